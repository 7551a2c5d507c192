//! The JSON Schema of a spec, made from the catalog. It is draft 7, which every editor reads.

use serde_json::{Map, Value, json};

use super::catalog::containers::{CONTAINERS, PLAIN};
use super::catalog::root::{ROOT, THEME};
use super::catalog::script::{BARE_ACTIONS, STEP};
use super::catalog::{self, Bounds, CUSTOM, IDENTITY, Kind, PRIMITIVES, Prop, Record, TYPES, index, style, svg};
use super::theme;
use crate::interpolate::Easing;

/// The JSON Schema of a spec, with which an editor completes and checks one.
pub fn json_schema() -> Value {
    let mut definitions: Map<String, Value> = index::all().into_iter().map(|one| (one.id(), record(one))).collect();
    definitions.extend(shared_definitions().into_iter().map(|(name, schema)| (name.to_owned(), schema)));
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "chartgen spec",
        "description": "A chart in Victory's terms, with a script of what the pointer does.",
        "properties": ROOT.own.iter().map(|prop| (prop.name.to_owned(), pointer(&ROOT, prop))).collect::<Map<_, _>>(),
        "anyOf": [named("node"), named("function"), {"type": "object", "required": ["expr"]}],
        "definitions": definitions,
    })
}

fn named(id: &str) -> Value {
    json!({"$ref": format!("#/definitions/{id}")})
}

fn pointer(record: &Record, prop: &Prop) -> Value {
    named(&format!("{}/properties/{}", record.id(), prop.name))
}

fn shared_definitions() -> Vec<(&'static str, Value)> {
    let escape = |key: &str, about: &str| {
        let text = json!({"type": ["string", "number", "boolean"], "description": about});
        json!({"type": "object", "properties": {key: text}, "required": [key], "additionalProperties": false})
    };
    let is_not_root = json!({"propertyNames": {"not": {"enum": ROOT.keys()}}});
    let names: Vec<&str> = [TYPES, PRIMITIVES].into_iter().flat_map(words).collect();
    let easings = Easing::names().flat_map(|name| [name.to_owned(), kebab_case(name)]);
    vec![
        ("function", json!({"type": "string", "pattern": r"^\s*\([\s\S]*\)\s*=>"})),
        (
            "computed",
            json!({"anyOf": [
                {"type": "null"},
                escape("expr", "JavaScript, evaluated again when the state changes."),
                escape("literal", "Text that is never read as a function, a template or a date."),
            ]}),
        ),
        ("easing", words_schema(easings)),
        ("css-value", value(style::CSS_VALUE)),
        ("attribute-value", value(svg::ATTRIBUTE_VALUE)),
        ("node", node()),
        (
            "nodes",
            json!({"anyOf": [
                {"allOf": [named("node"), {"anyOf": [is_not_root, {"required": ["component"]}]}]},
                words_schema(names), named("function"), named("computed"), {"const": false},
                {"type": "array", "items": named("nodes")},
            ]}),
        ),
        (
            "containers",
            json!({"anyOf": [
                words_schema(words(CONTAINERS)),
                {"type": "object", "if": {"required": ["type"]}, "then": selected("type", CONTAINERS), "else": named(&PLAIN.id())},
                {"type": "array", "items": value(Kind::Container)},
            ]}),
        ),
    ]
}

fn words_schema(words: impl IntoIterator<Item = impl Into<String>>) -> Value {
    let mut seen = rustc_hash::FxHashSet::default();
    json!({"enum": words.into_iter().map(Into::into).filter(|word| seen.insert(word.clone())).collect::<Vec<String>>()})
}

/// The names of the records, and of their canvas twins.
fn words(records: &[&'static Record]) -> Vec<&'static str> {
    let twins = catalog::CANVAS_TWINS.iter().map(|(canvas, _)| *canvas);
    catalog::names(records).into_iter().chain(twins.filter(|name| catalog::find(records, name).is_some())).collect()
}

fn node() -> Value {
    let when =
        |key: &str, then: Value, otherwise: Value| json!({"if": {"required": [key]}, "then": then, "else": otherwise});
    let component = when("component", named(&CUSTOM.id()), selected("type", TYPES));
    let mut node =
        when("svg", named(&svg::ELEMENT.id()), when("primitive", selected("primitive", PRIMITIVES), component));
    node["type"] = json!("object");
    node["properties"] = json!({
        "svg": described(kind(Kind::Tag), "An SVG element."),
        "primitive": described(words_schema(words(PRIMITIVES)), "One of Victory's primitives."),
        "component": pointer(&CUSTOM, &CUSTOM.own[0]),
    });
    node
}

/// A map that has the props of whichever of `records` its `key` names.
fn selected(key: &str, records: &[&'static Record]) -> Value {
    let choices = words(records).into_iter().filter_map(|word| Some((word, catalog::find(records, word)?)));
    let (meanings, rules): (Vec<Value>, Vec<Value>) = choices
        .map(|(word, record)| {
            let is_chosen = json!({"required": [key], "properties": {key: {"const": word}}});
            (json!({"const": word, "description": record.about}), json!({"if": is_chosen, "then": named(&record.id())}))
        })
        .unzip();
    json!({"required": [key], "properties": {key: {"anyOf": meanings}}, "allOf": rules})
}

fn described(mut schema: Value, about: &str) -> Value {
    schema["description"] = json!(about);
    schema
}

fn record(record: &'static Record) -> Value {
    let mut properties = Map::new();
    for (owner, prop) in record.props() {
        let default = if prop.default.is_empty() { String::new() } else { format!(" Default: {}.", prop.default) };
        let schema = match std::ptr::eq(owner, record) {
            true => described(value(prop.kind), &format!("{}{default}", prop.about)),
            false => pointer(owner, prop),
        };
        properties.insert(prop.name.to_owned(), schema);
    }
    let mut patterns = json!({"^x-": {}});
    if std::ptr::eq(record, &style::STYLE) {
        add_spellings(record, &mut properties, style::other_keys(), "css-value");
    } else if record.includes(&svg::ELEMENT) {
        let others =
            svg::other_attributes().chain(svg::RESPELT.map(|(other, _)| other)).chain(["xlink:href", "xmlns:xlink"]);
        add_spellings(record, &mut properties, others, "attribute-value");
    }
    if record.includes(&IDENTITY) {
        // As patterns these are allowed without being offered as completions. The node and the root check them.
        let heads = ["type", "primitive", "svg"].into_iter().chain(ROOT.keys()).collect::<Vec<_>>().join("|");
        patterns[format!("^({})$", heads.replace('$', r"\$"))] = json!({});
        patterns["^(aria|data)-"] = named("attribute-value");
    }
    json!({
        "description": record.about,
        "type": "object",
        "properties": properties,
        "patternProperties": patterns,
        "additionalProperties": record.is_open,
        "required": record.required,
    })
}

/// Adds `others`, whose values are the definition `id`, and then every key again in kebab-case.
fn add_spellings(
    record: &Record,
    properties: &mut Map<String, Value>,
    others: impl Iterator<Item = &'static str>,
    id: &str,
) {
    for key in others {
        properties.entry(key).or_insert_with(|| named(id));
    }
    for key in properties.keys().cloned().collect::<Vec<_>>() {
        properties.entry(kebab_case(&key)).or_insert_with(|| named(&format!("{}/properties/{key}", record.id())));
    }
}

fn kebab_case(name: &str) -> String {
    let spelt = |letter: char| letter.is_ascii_uppercase().then_some('-').into_iter().chain(letter.to_lowercase());
    name.chars().flat_map(spelt).collect()
}

/// A value of this kind, or what may stand for any value.
fn value(wanted: Kind) -> Value {
    let choices = wanted.alternatives().into_iter().map(kind).chain([named("computed")]);
    json!({"anyOf": choices.collect::<Vec<_>>()})
}

fn kind(wanted: Kind) -> Value {
    let text = |pattern: &str| json!({"type": "string", "pattern": pattern});
    match wanted {
        Kind::Any | Kind::Data | Kind::Raw => json!({}),
        Kind::OneOf(_) => value(wanted),
        Kind::Bool => json!({"type": "boolean"}),
        Kind::Number(bounds) => number(bounds),
        Kind::Length(bounds) => json!({"anyOf": [number(bounds), text(r"^\s*[-+.0-9]")]}),
        Kind::Time => json!({"anyOf": [{"type": "number", "minimum": 0}, text(r"^[.0-9]+ *(ms|s)?$")]}),
        Kind::Date => text("^[0-9]{4}-[0-9]{2}-[0-9]{2}"),
        Kind::Text => json!({"type": ["string", "number"]}),
        Kind::Color | Kind::Paint | Kind::Template | Kind::TickFormat => json!({"type": "string"}),
        Kind::Words(words) => json!({"enum": words}),
        Kind::SnapshotName => json!({"type": ["string", "number"], "pattern": r"^[^\s/\\.:]+$"}),
        Kind::Tag => words_schema(svg::TAGS.split(' ')),
        Kind::Easing => named("easing"),
        Kind::Function => named("function"),
        Kind::List(item) => json!({"type": "array", "items": value(*item)}),
        Kind::Pair(item) => json!({"type": "array", "items": value(*item), "minItems": 2, "maxItems": 2}),
        Kind::Keys(keys, item) => {
            let properties: Map<_, _> = keys.iter().map(|key| ((*key).to_owned(), value(*item))).collect();
            json!({"type": "object", "properties": properties, "additionalProperties": false})
        }
        Kind::Dictionary(item) | Kind::Attributes(Some(item)) => {
            json!({"type": "object", "additionalProperties": value(*item)})
        }
        Kind::Replacement => json!({"type": "object"}),
        Kind::Attributes(None) => named(&svg::ELEMENT.id()),
        Kind::Record(record) => named(&record.id()),
        Kind::Style => named(&style::STYLE.id()),
        Kind::Children => named("nodes"),
        Kind::Slot(usual) => slot(usual),
        Kind::Container => named("containers"),
        Kind::Theme => json!({"anyOf": [{"enum": theme::NAMES}, named(&THEME.id())]}),
        Kind::Step => json!({"anyOf": [{"enum": BARE_ACTIONS}, named(&STEP.id())]}),
    }
}

fn slot(usual: &Record) -> Value {
    let is_typeless = json!({"propertyNames": {"not": {"enum": ["type", "primitive", "svg"]}}});
    let entry = json!({"anyOf": [named("nodes"), {"allOf": [named(&usual.id()), is_typeless]}]});
    json!({"anyOf": [entry, {"type": "array", "items": entry}]})
}

fn number(bounds: Bounds) -> Value {
    let mut schema = json!({"type": if bounds.is_whole { "integer" } else { "number" }});
    for (key, bound) in [("minimum", bounds.least), ("maximum", bounds.most)] {
        if bound.abs() < f64::MAX {
            schema[key] = json!(bound);
        }
    }
    schema
}

#[cfg(test)]
mod tests;
