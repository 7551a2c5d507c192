//! CSS lists of font families.

/// The built-in face, and the families that have its metrics.
const SAME_METRICS: [&str; 3] = ["Liberation Sans", "Arial", "Helvetica"];

const GENERIC: [&str; 15] = [
    "sans-serif",
    "serif",
    "monospace",
    "cursive",
    "fantasy",
    "system-ui",
    "ui-sans-serif",
    "ui-serif",
    "ui-monospace",
    "ui-rounded",
    "math",
    "emoji",
    "-apple-system",
    "BlinkMacSystemFont",
    "inherit",
];

fn is_among(family: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(family))
}

/// The names in a list, without their quotes.
pub(super) fn names(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(|name| name.trim().trim_matches(['"', '\'']).trim()).filter(|name| !name.is_empty())
}

pub(super) fn is_generic(family: &str) -> bool {
    is_among(family, &GENERIC)
}

/// The families that may stand for a generic one, the best first. The built-in face stands for those that have none.
pub(super) fn members(generic: &str) -> &'static [&'static str] {
    if is_among(generic, &["monospace", "ui-monospace"]) {
        &["Liberation Mono", "Courier New", "DejaVu Sans Mono", "Menlo", "Consolas", "Noto Sans Mono"]
    } else if is_among(generic, &["serif", "ui-serif"]) {
        &["Liberation Serif", "Times New Roman", "Times", "DejaVu Serif", "Noto Serif"]
    } else {
        &[]
    }
}

pub(super) fn has_builtin_metrics(family: &str) -> bool {
    is_among(family, &SAME_METRICS)
}

/// The `font-family` for an SVG viewer: the given families, then those with the metrics of the built-in face.
pub fn with_fallbacks(list: Option<&str>) -> String {
    let asked = names(list.unwrap_or_default()).filter(|name| !is_among(name, &["inherit"]));
    let mut families: Vec<&str> = asked.take_while(|name| !is_among(name, &["sans-serif"])).collect();
    for fallback in SAME_METRICS.into_iter().chain(["sans-serif"]) {
        if !is_among(fallback, &families) {
            families.push(fallback);
        }
    }
    families.into_iter().map(quoted).collect::<Vec<_>>().join(",")
}

fn quoted(family: &str) -> String {
    let is_word = family.starts_with(char::is_alphabetic) && family.chars().all(char::is_alphanumeric);
    if is_word || is_generic(family) {
        family.to_owned()
    } else {
        format!("'{}'", family.replace(|it: char| it.is_control() || it == '\\' || it == '\'', ""))
    }
}
