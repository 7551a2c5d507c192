//! Builds the checker's error messages, with hints at what was probably meant.

use super::synonyms;
use crate::diagnostic::{Diagnostic, nearest_word};
use crate::format::plain;
use crate::spec::catalog::containers::CONTAINERS;
use crate::spec::catalog::root::ROOT;
use crate::spec::catalog::{
    self, PRIMITIVES, PropType, REMOVED_TYPES, RecordType, component_types, is_listed, style, svg,
};
use crate::spec::theme;
use crate::value::{Entry, List, Map, Value};

/// The most choices that a hint lists. Longer lists are left to the reference.
const MAX_LISTED: usize = 30;
const MAX_QUOTED_BYTES: usize = 60;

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
/// Other tools' names for style properties, in lower case. The nearest spelling would often be a wrong hint.
const STYLE_SYNONYMS: &[(&str, &str)] = &[
    ("colour colors", "`fill`, or `stroke` for a line"),
    ("fillcolor fillcolour facecolor fontcolor textcolor", "`fill`"),
    ("strokecolor strokecolour linecolor edgecolor", "`stroke`"),
    ("linewidth thickness", "`strokeWidth`"),
    ("linestyle dash dasharray", "`strokeDasharray`"),
    ("alpha", "`opacity`"),
];
const OLD_FLYOUT_STYLE: &str = "in Victory 37 this is the tooltip's `flyoutStyle`";

pub fn quoted(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(MAX_QUOTED_BYTES)];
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

/// Joins choices as "a, b or c".
fn join_with_or(choices: &[impl AsRef<str>]) -> String {
    let choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}

/// Adds a hint: the choice nearest to `found`, or else `fallback`, or else the list of all choices.
fn with_choices(error: Diagnostic, found: &str, choices: &[&str], fallback: Option<String>) -> Diagnostic {
    match fallback {
        _ if nearest_word(found, choices.iter().copied()).is_some() => error.suggest(found, choices.iter().copied()),
        Some(hint) => error.hint(hint),
        None if (1..=MAX_LISTED).contains(&choices.len()) => error.hint(format!("expected {}", join_with_or(choices))),
        None => error,
    }
}

pub fn unknown_word(what: &str, found: &str, choices: &[&str]) -> Diagnostic {
    with_choices(Diagnostic::error(format!("unknown {what} {}", quoted(found))), found, choices, None)
}

/// The error for a key that a channel does not have. Other tools' names for a summary point to ours.
pub fn unknown_operation(key: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown summary or period {}", quoted(key)));
    match synonyms::hint_in("channel", key) {
        Some(hint) => error.hint(hint),
        None => with_choices(error, key, &catalog::shaping::CHANNEL_MAP.keys(), None),
    }
}

pub fn unknown_theme(name: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown theme {}", quoted(name)));
    let is_path = [".yaml", ".yml", ".json"].iter().any(|ending| name.ends_with(ending));
    let as_file = is_path.then(|| format!("write `theme: {{file: {}}}`", quoted(name)));
    with_choices(error, name.trim_start_matches("VictoryTheme."), theme::NAMES, as_file)
}

pub fn unknown_type(what: &str, found: &str, records: &[&'static RecordType]) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown {what} {}", quoted(found)));
    if let Some(hint) = synonyms::hint_in(what, found) {
        return error.hint(hint);
    }
    let bare = found.trim_start_matches("Victory");
    let bare = if what == "container" { bare.trim_end_matches("Container") } else { bare };
    let elsewhere = [
        (
            catalog::find(component_types(), found).is_some(),
            format!("that is a component: write `type: {found}` as a child"),
        ),
        (catalog::find(PRIMITIVES, found).is_some(), format!("that is a primitive: write `primitive: {found}`")),
        (catalog::find(CONTAINERS, found).is_some(), format!("write `containerComponent: {found}` on the chart")),
        (is_listed(found, svg::TAGS), format!("that is an SVG element: write `svg: {found}`")),
    ];
    let removed = || REMOVED_TYPES.iter().find(|(name, _)| name.eq_ignore_ascii_case(bare));
    let hint = elsewhere.into_iter().find(|(applies, _)| *applies).map(|(_, hint)| hint);
    let hint = hint.or_else(|| removed().map(|(_, hint)| (*hint).to_owned()));
    with_choices(error, bare, &catalog::names(records), hint)
}

/// The error for a key that `record` does not have. `owner` is the key that holds the map, which the message names if
/// the record is not a component.
pub fn unknown_prop(key: &str, record: &'static RecordType, owner: &str) -> Diagnostic {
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
        return error.hint(match owner {
            "set" => "that is a setting of the whole spec, which `set` cannot change",
            _ => "only the root of a spec may have it",
        });
    }
    let keys = record.keys();
    let is_only_miscased = keys.iter().any(|known| known.eq_ignore_ascii_case(key));
    if let Some(hint) = synonyms::hint_for_key(key, record).filter(|_| !is_only_miscased) {
        return error.hint(hint);
    }
    let handler = format!("on{key}");
    let found = if keys.iter().any(|known| known.eq_ignore_ascii_case(&handler)) { &handler } else { key };
    with_choices(
        error,
        found,
        &keys,
        misplaced_key_hint(key, record).filter(|_| is_component || record.name == "Container"),
    )
}

/// A hint that says where a key belongs, if another component, a style or `events` has it.
fn misplaced_key_hint(key: &str, record: &RecordType) -> Option<String> {
    let having = |records: &[&'static RecordType]| -> Vec<String> {
        records.iter().filter(|other| other.prop(key).is_some()).map(|other| format!("`{}`", other.name)).collect()
    };
    let (types, containers) = (having(component_types()), having(CONTAINERS));
    if style::STYLE.prop(key).is_some() && record.prop("style").is_some() {
        let key = if key == "color" { "fill" } else { key };
        Some(match record.prop("style")?.prop_type {
            PropType::Keys(parts, _) if !parts.contains(&"data") => {
                format!("write it in `style`, under {}", join_with_or(parts))
            }
            PropType::Keys(..) => format!("write `style: {{data: {{{key}: ...}}}}`"),
            _ => format!("write `style: {{{key}: ...}}`"),
        })
    } else if catalog::events::HANDLERS.prop(key).is_some() {
        Some("handlers go under `events`".to_owned())
    } else if !types.is_empty() {
        Some(format!("that is a prop of {}", join_with_or(&types)))
    } else {
        (!containers.is_empty())
            .then(|| format!("that is a prop of a container with the type {}", join_with_or(&containers)))
    }
}

pub fn unknown_part(key: &str, owner: &str, parts: &[&str]) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown key {} in `{owner}`", quoted(key)));
    if key == "flyout" {
        return error.hint(OLD_FLYOUT_STYLE);
    }
    let is_property = owner == "style" && style::type_of(key).is_some();
    let nested = is_property.then(|| format!("say which part it styles: {}", join_with_or(parts)));
    with_choices(error, key, parts, nested)
}

pub fn unknown_style(key: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown style property {}", quoted(key)));
    if key == "flyout" {
        return error.hint(OLD_FLYOUT_STYLE);
    }
    if let Some((_, ours)) = STYLE_SYNONYMS.iter().find(|(others, _)| is_listed(&key.to_lowercase(), others)) {
        return error.hint(format!("use {ours}"));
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

pub fn wrong_type(prop_type: PropType, value: &Value, key: &str) -> Diagnostic {
    let mut wanted: Vec<String> = prop_type.alternatives().into_iter().flat_map(wanted).collect();
    wanted.dedup();
    let error = Diagnostic::error(format!("`{key}` takes {}, found {}", join_with_or(&wanted), shown(value)));
    let takes = |test: fn(PropType) -> bool| prop_type.any(&test);
    let words = prop_type
        .alternatives()
        .into_iter()
        .flat_map(|prop_type| if let PropType::Enum(words) = prop_type { words } else { &[] });
    match value {
        _ if let Some(hint) = synonyms::hint_in("value", key) => error.hint(hint),
        Value::Text(text) if key == "data" => {
            error.hint(format!("to read a file, write `data: {{file: {}}}`", quoted(text)))
        }
        Value::Text(text)
            if is_listed(text, "none hidden") && takes(|prop_type| matches!(prop_type, PropType::Bool)) =>
        {
            error.hint(format!("write `{key}: false`"))
        }
        Value::Text(text) if is_listed(key, "xAxis yAxis y2Axis") => {
            error.hint(format!("to give the axis a title, write `{key}: {{label: {}}}`", quoted(text)))
        }
        Value::Text(text) if text.starts_with("function") => error.hint("write a function as `(...) => ...`"),
        Value::Text(_) if takes(|prop_type| matches!(prop_type, PropType::Date)) => {
            error.hint("write a date as YYYY-MM-DD")
        }
        Value::Text(text)
            if let Some(word) = words.clone().find(|word| text.len() > 2 && word.starts_with(&**text)) =>
        {
            error.hint(format!("did you mean \"{word}\"?"))
        }
        Value::Text(_) if matches!(prop_type, PropType::Function) => error.hint("write a function as `(...) => ...`"),
        Value::Text(text) if takes(|prop_type| matches!(prop_type, PropType::Bool)) => {
            error.suggest(text, words.copied().chain(["true", "false"]))
        }
        Value::Text(text) => error.suggest(text, words.copied()),
        Value::Function(_) => error.hint("to compute it, write `{expr: ...}`; if it is text, `{literal: ...}`"),
        Value::Map(_) if takes(|prop_type| matches!(prop_type, PropType::Template | PropType::TickFormat)) => {
            error.hint("put a template in quotes: unquoted, YAML reads its braces as a map")
        }
        Value::Map(_) if key == "events" => {
            error.hint("write `events: [{target: data, eventHandlers: {onClick: ...}}]`")
        }
        Value::Number(_) if takes(|prop_type| matches!(prop_type, PropType::Paint | PropType::Color)) => {
            error.hint("write a colour as \"#rrggbb\"")
        }
        _ => error,
    }
}

/// Says what the prop `key` is for, if the error is about its value and has no better hint.
pub fn describe_prop(error: &mut Diagnostic, record: &RecordType, key: &str) {
    if error.hints().is_empty()
        && error.message().starts_with(&format!("`{key}` "))
        && let Some(prop) = record.prop(key)
    {
        *error = error.clone().hint(format!("the reference says of `{key}`: {}", prop.description));
    }
}

/// How a message describes the values that a type accepts.
fn wanted(prop_type: PropType) -> Vec<String> {
    let phrase = match prop_type {
        PropType::Enum(words) => return words.iter().map(|word| format!("`{word}`")).collect(),
        PropType::Keys(keys, _) if keys.len() <= 4 => return vec![format!("a map of {}", keys.join(", "))],
        PropType::Derived(derive) => return wanted(derive()),
        PropType::Bool => return vec!["`true`".to_owned(), "`false`".to_owned()],
        PropType::Any | PropType::Data | PropType::RawData | PropType::OneOf(_) => "any value",
        PropType::Number(_) | PropType::Length(_) => "a number",
        PropType::Duration => "a time",
        PropType::Date => "a date",
        PropType::Text => "text",
        PropType::Color | PropType::Paint => "a colour",
        PropType::Template => "a template",
        PropType::TickFormat => "a format",
        PropType::Easing | PropType::SnapshotName | PropType::Tag => "a name",
        PropType::Function => "a function",
        PropType::List(_) => "a list",
        PropType::Pair(_) => "a list of two",
        PropType::Keys(..)
        | PropType::Dictionary(_)
        | PropType::Record(_)
        | PropType::Style
        | PropType::Attributes(_)
        | PropType::SetProps => "a map",
        PropType::Children | PropType::Slot(_) => "a node",
        PropType::Container | PropType::Theme | PropType::Step => return vec!["a name".to_owned(), "a map".to_owned()],
    };
    vec![phrase.to_owned()]
}

pub fn not_a_pair(list: &List, key: &str) -> Diagnostic {
    let found = if list.len() == 2 { "an empty one".to_owned() } else { list.len().to_string() };
    let error = Diagnostic::error(format!("`{key}` takes two values here, found {found}"));
    match key {
        "domain" => error.hint("to fix one end only, use `minDomain` or `maxDomain`"),
        "datum" => error.hint("a band takes `[from, to]`; to run it to the plot's edge, give an end beyond the data"),
        _ => error,
    }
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
    let names_marks = |entry: &&Entry| is_listed(&entry.key, "mark marks layer geom kind");
    if let Some(entry) = props.entries().iter().find(names_marks) {
        let example = "`type: chart, children: [{type: bar, x: region, y: amount}]`";
        return error.at(entry.key_span).hint(format!("in place of `{}`, write {example}", entry.key));
    }
    match props.entries().iter().find(|entry| nearest_word(&entry.key, ["type", "primitive", "component"]).is_some()) {
        Some(entry) => error.at(entry.key_span).suggest(&entry.key, ["type", "primitive", "component"]),
        None => error.hint(format!("add `type:` with {}", join_with_or(&catalog::names(component_types())))),
    }
}

pub fn expression_not_allowed(key: &str) -> Diagnostic {
    match key {
        "script" => Diagnostic::error("each step of `script` must be written out")
            .hint("a step's value may be an `{expr: ...}`, and `each` repeats steps"),
        _ => Diagnostic::error(format!("`{key}` cannot be an expression, because it is read before any is evaluated"))
            .hint("write the value itself; `--set` can change it for one run"),
    }
}
