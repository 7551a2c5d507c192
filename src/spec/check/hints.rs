//! The wording of problems, and guesses at what was meant.

use crate::diagnostic::{Diagnostic, nearest_word};
use crate::format::plain;
use crate::spec::catalog::containers::CONTAINERS;
use crate::spec::catalog::root::ROOT;
use crate::spec::catalog::{self, Kind, PRIMITIVES, Record, TYPES, is_listed, style, svg};
use crate::spec::theme;
use crate::value::{List, Map, Value};

/// A longer list of choices is left to the reference.
const MOST_LISTED: usize = 30;
const LONGEST_QUOTE: usize = 60;

/// Props of older Victory releases, each with what does its job now.
const RENAMED: &[(&str, &[&str])] = &[
    ("dimension", &["voronoiDimension", "cursorDimension", "zoomDimension", "brushDimension", "selectionDimension"]),
    ("onDomainChange", &["onZoomDomainChange", "onBrushDomainChange"]),
    ("onChange", &["onCursorChange"]),
    ("selectedDomain", &["brushDomain"]),
    ("selectionStyle", &["brushStyle"]),
    ("selectionComponent", &["brushComponent"]),
    ("sliceColors", &["colorScale"]),
    ("velocity", &["duration"]),
    ("label", &["labels"]),
];
const OLD_FLYOUT_STYLE: &str = "in Victory 37 this is the tooltip's `flyoutStyle`";

pub fn quoted(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(LONGEST_QUOTE)];
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// A value as a message shows it.
pub fn shown(value: &Value) -> String {
    match value {
        Value::Text(text) => quoted(text),
        Value::Number(_) | Value::Bool(_) => plain(value),
        _ => value.kind().to_owned(),
    }
}

/// "a, b or c".
fn either(choices: &[impl AsRef<str>]) -> String {
    let choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}

/// Adds the nearest of `choices`, or else `fallback`, or else all of the choices.
fn with_choices(error: Diagnostic, found: &str, choices: &[&str], fallback: Option<String>) -> Diagnostic {
    match fallback {
        _ if nearest_word(found, choices.iter().copied()).is_some() => error.suggest(found, choices.iter().copied()),
        Some(hint) => error.hint(hint),
        None if (1..=MOST_LISTED).contains(&choices.len()) => error.hint(format!("expected {}", either(choices))),
        None => error,
    }
}

pub fn unknown_word(what: &str, found: &str, choices: &[&str]) -> Diagnostic {
    with_choices(Diagnostic::error(format!("unknown {what} {}", quoted(found))), found, choices, None)
}

pub fn unknown_theme(name: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown theme {}", quoted(name)));
    let is_path = [".yaml", ".yml", ".json"].iter().any(|ending| name.ends_with(ending));
    let as_file = is_path.then(|| format!("write `theme: {{file: {}}}`", quoted(name)));
    with_choices(error, name.trim_start_matches("VictoryTheme."), theme::NAMES, as_file)
}

pub fn unknown_type(what: &str, found: &str, records: &[&'static Record]) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown {what} {}", quoted(found)));
    let bare = found.trim_start_matches("Victory");
    let bare = if what == "container" { bare.trim_end_matches("Container") } else { bare };
    let elsewhere = [
        (catalog::find(TYPES, found).is_some(), format!("that is a component: write `type: {found}` as a child")),
        (catalog::find(PRIMITIVES, found).is_some(), format!("that is a primitive: write `primitive: {found}`")),
        (catalog::find(CONTAINERS, found).is_some(), format!("write `containerComponent: {found}` on the chart")),
        (is_listed(found, svg::TAGS), format!("that is an SVG element: write `svg: {found}`")),
        (
            bare.eq_ignore_ascii_case("voronoiTooltip"),
            "write `type: voronoi` with `labelComponent: tooltip`".to_owned(),
        ),
    ];
    with_choices(error, bare, &catalog::names(records), elsewhere.into_iter().find(|(is, _)| *is).map(|(_, hint)| hint))
}

/// `owner` is the key that holds the record, for those that are not components.
pub fn unknown_prop(key: &str, record: &'static Record, owner: &str) -> Diagnostic {
    let is_component = record.name.starts_with(char::is_lowercase);
    let error = Diagnostic::error(match is_component {
        true => format!("`{}` has no prop {}", record.name, quoted(key)),
        false => format!("unknown key {} in `{owner}`", quoted(key)),
    });
    let renamed = RENAMED.iter().filter(|(old, _)| *old == key).flat_map(|(_, new)| *new);
    if let Some(new) = renamed.into_iter().find(|new| record.prop(new).is_some()) {
        return error.hint(format!("in Victory 37 this is `{new}`"));
    }
    if is_component && ROOT.prop(key).is_some() {
        return error.hint("only the root of a spec may have it");
    }
    let keys = record.keys();
    let handler = format!("on{key}");
    let found = if keys.iter().any(|known| known.eq_ignore_ascii_case(&handler)) { &handler } else { key };
    with_choices(error, found, &keys, proper_place(key, record).filter(|_| is_component || record.name == "Container"))
}

/// Where a key belongs that `record` does not have.
fn proper_place(key: &str, record: &Record) -> Option<String> {
    let having = |records: &[&'static Record]| -> Vec<String> {
        records.iter().filter(|other| other.prop(key).is_some()).map(|other| format!("`{}`", other.name)).collect()
    };
    let (types, containers) = (having(TYPES), having(CONTAINERS));
    if style::STYLE.prop(key).is_some() && record.prop("style").is_some() {
        let has_parts = matches!(record.prop("style")?.kind, Kind::Keys(..));
        Some(if has_parts {
            format!("write `style: {{data: {{{key}: ...}}}}`")
        } else {
            format!("write `style: {{{key}: ...}}`")
        })
    } else if catalog::events::HANDLERS.prop(key).is_some() {
        Some("handlers go under `events`".to_owned())
    } else if !types.is_empty() {
        Some(format!("that is a prop of {}", either(&types)))
    } else {
        (!containers.is_empty()).then(|| format!("that is a prop of a container with the type {}", either(&containers)))
    }
}

pub fn unknown_part(key: &str, owner: &str, parts: &[&str]) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown key {} in `{owner}`", quoted(key)));
    if key == "flyout" {
        return error.hint(OLD_FLYOUT_STYLE);
    }
    let is_property = owner == "style" && style::kind_of(key).is_some();
    let nested = is_property.then(|| format!("say which part it styles: {}", either(parts)));
    with_choices(error, key, parts, nested)
}

pub fn unknown_style(key: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown style property {}", quoted(key)));
    if key == "flyout" {
        return error.hint(OLD_FLYOUT_STYLE);
    }
    let keys: Vec<&str> = style::STYLE.keys().into_iter().chain(style::other_keys()).collect();
    let flat = ["data", "labels", "parent"]
        .contains(&key)
        .then(|| "this style has no parts: write its properties directly".to_owned());
    with_choices(error, key, &keys, flat)
}

pub fn unknown_attribute(key: &str) -> Diagnostic {
    let keys: Vec<&str> = svg::ELEMENT.keys().into_iter().chain(svg::other_attributes()).collect();
    unknown_word("SVG attribute", key, &keys)
}

pub fn wrong_kind(kind: Kind, value: &Value, key: &str) -> Diagnostic {
    let mut wanted: Vec<String> = kind.alternatives().into_iter().flat_map(wanted).collect();
    wanted.dedup();
    let error = Diagnostic::error(format!("`{key}` takes {}, found {}", either(&wanted), shown(value)));
    let takes = |test: fn(Kind) -> bool| kind.any(&test);
    let words =
        kind.alternatives().into_iter().flat_map(|kind| if let Kind::Words(words) = kind { words } else { &[] });
    match value {
        Value::Text(text) if key == "data" => {
            error.hint(format!("to read a file, write `data: {{file: {}}}`", quoted(text)))
        }
        Value::Text(text) if text.starts_with("function") => error.hint("write a function as `(...) => ...`"),
        Value::Text(_) if takes(|kind| matches!(kind, Kind::Date)) => error.hint("write a date as YYYY-MM-DD"),
        Value::Text(text) if takes(|kind| matches!(kind, Kind::Bool)) => {
            error.suggest(text, words.copied().chain(["true", "false"]))
        }
        Value::Text(text) => error.suggest(text, words.copied()),
        Value::Function(_) => error.hint("to compute it, write `{expr: ...}`; if it is text, `{literal: ...}`"),
        Value::Map(_) if takes(|kind| matches!(kind, Kind::Template | Kind::TickFormat)) => {
            error.hint("put a template in quotes: unquoted, YAML reads its braces as a map")
        }
        Value::Map(_) if key == "events" => {
            error.hint("write `events: [{target: data, eventHandlers: {onClick: ...}}]`")
        }
        Value::Number(_) if takes(|kind| matches!(kind, Kind::Paint | Kind::Color)) => {
            error.hint("write a colour as \"#rrggbb\"")
        }
        _ => error,
    }
}

fn wanted(kind: Kind) -> Vec<String> {
    let phrase = match kind {
        Kind::Words(words) => return words.iter().map(|word| format!("`{word}`")).collect(),
        Kind::Keys(keys, _) if keys.len() <= 4 => return vec![format!("a map of {}", keys.join(", "))],
        Kind::Bool => return vec!["`true`".to_owned(), "`false`".to_owned()],
        Kind::Any | Kind::Data | Kind::Raw | Kind::OneOf(_) => "any value",
        Kind::Number(_) | Kind::Length(_) => "a number",
        Kind::Time => "a time",
        Kind::Date => "a date",
        Kind::Text => "text",
        Kind::Color | Kind::Paint => "a colour",
        Kind::Template => "a template",
        Kind::TickFormat => "a format",
        Kind::Easing | Kind::SnapshotName | Kind::Tag => "a name",
        Kind::Function => "a function",
        Kind::List(_) => "a list",
        Kind::Pair(_) => "a list of two",
        Kind::Keys(..)
        | Kind::Dictionary(_)
        | Kind::Record(_)
        | Kind::Style
        | Kind::Attributes(_)
        | Kind::Replacement => "a map",
        Kind::Children | Kind::Slot(_) => "a node",
        Kind::Container | Kind::Theme | Kind::Step => return vec!["a name".to_owned(), "a map".to_owned()],
    };
    vec![phrase.to_owned()]
}

pub fn not_a_pair(list: &List, key: &str) -> Diagnostic {
    let found = if list.len() == 2 { "an empty one".to_owned() } else { list.len().to_string() };
    let error = Diagnostic::error(format!("`{key}` takes two values here, found {found}"));
    if key == "domain" { error.hint("to fix one end only, use `minDomain` or `maxDomain`") } else { error }
}

pub fn not_a_node(value: &Value) -> Diagnostic {
    Diagnostic::error(format!("expected a node, found {}", shown(value)))
        .hint("a node is a map with `type`, `primitive` or `svg`; text is drawn by `{type: label, text: ...}`")
}

pub fn not_a_spec(value: &Value) -> Diagnostic {
    let message = match value {
        Value::Null => "the spec is empty".to_owned(),
        _ => format!("a spec is a map with a `type`, found {}", shown(value)),
    };
    Diagnostic::error(message)
        .hint("`chartgen init` prints one to start from, and `chartgen init --data FILE` one for your data")
}

pub fn no_type(props: &Map) -> Diagnostic {
    let error = Diagnostic::error("this node has no `type`");
    match props.entries().iter().find(|entry| nearest_word(&entry.key, ["type", "primitive", "component"]).is_some()) {
        Some(entry) => error.at(entry.key_span).suggest(&entry.key, ["type", "primitive", "component"]),
        None => error.hint(format!("add `type:` with {}", either(&catalog::names(TYPES)))),
    }
}

pub fn not_written_out(key: &str) -> Diagnostic {
    match key {
        "script" => Diagnostic::error("each step of `script` must be written out")
            .hint("a step's value may be an `{expr: ...}`, and `each` repeats steps"),
        _ => Diagnostic::error(format!("`{key}` cannot be an expression, because it is read before any is evaluated")),
    }
}
