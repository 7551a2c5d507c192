//! Finds keys that are legal but do nothing where they stand: CSS that has no effect in SVG, and slips in a mutation.

use super::messages::quoted;
use super::{Checker, MAX_PROBLEMS, ValueOrigin, node};
use crate::diagnostic::{Diagnostic, nearest_word};
use crate::spec::catalog::{self, PRIMITIVES, PropType, RecordType, component_types, style};
use crate::value::{Entry, Map, Value};

/// The parts of a style that are only lines.
const STROKED_PARTS: [&str; 5] = ["axis", "grid", "ticks", "connector", "connectors"];
/// A shorter key is near to too many props to be taken for a slip.
const MIN_MISSPELT_LENGTH: usize = 4;

impl Checker<'_> {
    /// Notes a style's entry if it is a property of HTML. `part` is the key that holds the style.
    pub(super) fn note_idle_style(&mut self, entry: &Entry, part: &str) {
        let instead = match &*entry.key {
            "color" if STROKED_PARTS.contains(&part) => "`stroke`",
            "color" if part == "data" => "`fill`, or `stroke` for a line",
            "color" if part == "parent" => "`fill` in the style of each part",
            "color" => "`fill`",
            // These may style the whole picture, which on a page is an HTML box.
            _ if matches!(part, "parent" | "style") => return,
            "backgroundColor" if part == "caption" => return,
            "background" | "backgroundColor" if part.to_lowercase().contains("label") => "a label's `backgroundStyle`",
            "background" | "backgroundColor" => "`fill`",
            "border" => "`stroke` and `strokeWidth`",
            "borderColor" => "`stroke`",
            "borderWidth" => "`strokeWidth`",
            "borderStyle" => "`strokeDasharray`",
            "borderRadius" => "the prop `cornerRadius`, or `rx` for a rectangle",
            "textAlign" => "`textAnchor`",
            _ => return,
        };
        self.note_idle(entry, instead);
    }

    /// Notes a size in `style.data` that this mark takes from elsewhere.
    pub(super) fn note_idle_sizes(&mut self, record: &RecordType, props: &Map) {
        let Some(style) = props.get("style").get("data").as_map() else { return };
        let Some(PropType::Slot(shape)) = record.prop("dataComponent").map(|prop| prop.prop_type) else { return };
        for entry in style.entries() {
            match &*entry.key {
                "size" | "r" if record.prop("size").is_some() => self.note_idle(entry, "the mark's own `size`"),
                "width" | "size" if shape.prop("interpolation").is_some() => self.note_idle(entry, "`strokeWidth`"),
                _ => {}
            }
        }
    }

    fn note_idle(&mut self, entry: &Entry, instead: &str) {
        if self.origin == ValueOrigin::Written && !entry.value.is_nil() && self.idle_styles.len() < MAX_PROBLEMS {
            let warning = Diagnostic::warning(format!("`{}` does nothing in this style", entry.key));
            self.idle_styles.push((entry.key.clone(), warning.at(entry.key_span).hint(format!("use {instead}"))));
        }
    }

    /// Warns of the noted properties, but for those that a function or a `currentColor` in `spec` may read.
    pub(super) fn warn_of_idle_styles(&mut self, spec: &[&Value]) {
        for (key, warning) in std::mem::take(&mut self.idle_styles) {
            let reads = |text: &str| {
                (text.contains(&*key) && (text.contains("=>") || text.contains("return")))
                    || (*key == *"color" && text.to_lowercase().contains("currentcolor"))
            };
            if !spec.iter().any(|part| part.contains(&|value| value.as_str().is_some_and(reads))) {
                self.warnings.push(warning);
            }
        }
    }
}

/// A warning if a mutation's `key` is a slip: a misspelt prop, or a style property outside `style`. Any other unknown
/// key may be the user's own.
pub fn mutation_slip(key: &str, has_own_component: bool) -> Option<Diagnostic> {
    let warning = || Diagnostic::warning(format!("{} does nothing in this mutation", quoted(key)));
    let texts = || ["label", "tooltip"].into_iter().filter_map(|name| catalog::find(component_types(), name));
    if !has_own_component && style::PRESENTATION.prop(key).is_some() && texts().all(|text| text.prop(key).is_none()) {
        let property = if key == "color" { "fill" } else { key };
        return Some(warning().hint(format!("write `style: {{{property}: ...}}`")));
    }
    if key.len() < MIN_MISSPELT_LENGTH || node::every_record().any(|record| record.prop(key).is_some()) {
        return None;
    }
    let keys: Vec<&str> = texts().chain(PRIMITIVES.iter().copied()).flat_map(RecordType::keys).collect();
    nearest_word(key, keys.iter().copied()).map(|_| warning().suggest(key, keys))
}
