//! Generates the JSON Schema of a spec from the catalog. It uses draft 7, which every editor reads.

use serde_json::{Map, Value, json};

use super::catalog::containers::{BASE_CONTAINER, CONTAINERS};
use super::catalog::root::{ROOT, theme_record};
use super::catalog::script::{BARE_ACTIONS, STEP};
use super::catalog::svg::kebab_case;
use super::catalog::{
    self, Bounds, CUSTOM, IDENTITY, PRIMITIVES, Prop, PropType, RecordType, component_types, index, style, svg,
};
use super::theme;
use crate::interpolate::Easing;

/// The JSON Schema of a spec, with which an editor completes and checks one.
pub fn json_schema() -> Value {
    let mut definitions: Map<String, Value> =
        index::all().into_iter().map(|record| (record.id(), record_schema(record))).collect();
    definitions.extend(shared_definitions().into_iter().map(|(name, schema)| (name.to_owned(), schema)));
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "chartgen spec",
        "description": "A chart in Victory's terms, with a script of what the pointer does.",
        "properties": ROOT.own.iter().map(|prop| (prop.name.to_owned(), prop_ref(&ROOT, prop))).collect::<Map<_, _>>(),
        "anyOf": [definition_ref("node"), definition_ref("function"), {"type": "object", "required": ["expr"]}],
        "definitions": definitions,
    })
}

/// A `$ref` to a definition.
fn definition_ref(id: &str) -> Value {
    json!({"$ref": format!("#/definitions/{id}")})
}

/// A `$ref` to the schema of a prop in the record that declares it.
fn prop_ref(record: &RecordType, prop: &Prop) -> Value {
    definition_ref(&format!("{}/properties/{}", record.id(), prop.name))
}

fn shared_definitions() -> Vec<(&'static str, Value)> {
    let escape = |key: &str, description: &str| {
        let text = json!({"type": ["string", "number", "boolean"], "description": description});
        json!({"type": "object", "properties": {key: text}, "required": [key], "additionalProperties": false})
    };
    let is_not_root = json!({"propertyNames": {"not": {"enum": ROOT.keys()}}});
    let names: Vec<&str> = [component_types(), PRIMITIVES].into_iter().flat_map(names_and_aliases).collect();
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
        ("easing", enum_schema(easings)),
        ("css-value", value_schema(style::CSS_VALUE)),
        ("attribute-value", value_schema(svg::ATTRIBUTE_VALUE)),
        ("node", node_schema()),
        (
            "nodes",
            json!({"anyOf": [
                {"allOf": [definition_ref("node"), {"anyOf": [is_not_root, {"required": ["component"]}]}]},
                enum_schema(names), definition_ref("function"), definition_ref("computed"), {"const": false},
                {"type": "array", "items": definition_ref("nodes")},
            ]}),
        ),
        (
            "containers",
            json!({"anyOf": [
                enum_schema(names_and_aliases(CONTAINERS)),
                {"type": "object", "if": {"required": ["type"]}, "then": tagged_union("type", CONTAINERS), "else": definition_ref(&BASE_CONTAINER.id())},
                {"type": "array", "items": value_schema(PropType::Container)},
            ]}),
        ),
    ]
}

fn enum_schema(words: impl IntoIterator<Item = impl Into<String>>) -> Value {
    let mut seen = rustc_hash::FxHashSet::default();
    json!({"enum": words.into_iter().map(Into::into).filter(|word| seen.insert(word.clone())).collect::<Vec<String>>()})
}

/// The names of the records, and their canvas aliases.
fn names_and_aliases(records: &[&'static RecordType]) -> Vec<&'static str> {
    let aliases = catalog::CANVAS_ALIASES.iter().map(|(canvas, _)| *canvas);
    catalog::names(records).into_iter().chain(aliases.filter(|name| catalog::find(records, name).is_some())).collect()
}

fn node_schema() -> Value {
    let when =
        |key: &str, then: Value, otherwise: Value| json!({"if": {"required": [key]}, "then": then, "else": otherwise});
    let component = when("component", definition_ref(&CUSTOM.id()), tagged_union("type", component_types()));
    let mut node = when(
        "svg",
        definition_ref(&svg::ELEMENT.id()),
        when("primitive", tagged_union("primitive", PRIMITIVES), component),
    );
    node["type"] = json!("object");
    node["properties"] = json!({
        "svg": described(type_schema(PropType::Tag), "An SVG element."),
        "primitive": described(enum_schema(names_and_aliases(PRIMITIVES)), "One of Victory's primitives."),
        "component": prop_ref(&CUSTOM, &CUSTOM.own[0]),
    });
    node
}

/// The schema of a map whose `key` names one of `records`, and which has that record's props.
fn tagged_union(key: &str, records: &[&'static RecordType]) -> Value {
    let choices = names_and_aliases(records).into_iter().filter_map(|word| Some((word, catalog::find(records, word)?)));
    let (meanings, rules): (Vec<Value>, Vec<Value>) = choices
        .map(|(word, record)| {
            let is_chosen = json!({"required": [key], "properties": {key: {"const": word}}});
            (
                json!({"const": word, "description": record.description}),
                json!({"if": is_chosen, "then": definition_ref(&record.id())}),
            )
        })
        .unzip();
    json!({"required": [key], "properties": {key: {"anyOf": meanings}}, "allOf": rules})
}

fn described(mut schema: Value, description: &str) -> Value {
    schema["description"] = json!(description);
    schema
}

fn record_schema(record: &'static RecordType) -> Value {
    let mut properties = Map::new();
    for (owner, prop) in record.props() {
        let default = if prop.default.is_empty() { String::new() } else { format!(" Default: {}.", prop.default) };
        let schema = match std::ptr::eq(owner, record) {
            true => described(value_schema(prop.prop_type), &format!("{}{default}", prop.description)),
            false => prop_ref(owner, prop),
        };
        properties.insert(prop.name.to_owned(), schema);
    }
    let mut patterns = json!({"^x-": {}});
    if std::ptr::eq(record, &style::STYLE) {
        add_spellings(record, &mut properties, style::other_keys(), "css-value");
    } else if record.includes(&svg::ELEMENT) {
        let others = svg::other_attributes()
            .chain(svg::ATTRIBUTE_ALIASES.map(|(other, _)| other))
            .chain(["xlink:href", "xmlns:xlink"]);
        add_spellings(record, &mut properties, others, "attribute-value");
    }
    if record.includes(&IDENTITY) {
        // As patterns these are allowed without being offered as completions. The node and the root check them.
        let type_keys = ["type", "primitive", "svg"].into_iter().chain(ROOT.keys()).collect::<Vec<_>>().join("|");
        patterns[format!("^({})$", type_keys.replace('$', r"\$"))] = json!({});
        patterns["^(aria|data)-"] = definition_ref("attribute-value");
    }
    json!({
        "description": record.description,
        "type": "object",
        "properties": properties,
        "patternProperties": patterns,
        "additionalProperties": record.allows_other_keys,
        "required": record.required,
    })
}

/// Adds `others`, whose values are the definition `id`, and then every key again in kebab-case.
fn add_spellings(
    record: &RecordType,
    properties: &mut Map<String, Value>,
    others: impl Iterator<Item = &'static str>,
    id: &str,
) {
    for key in others {
        properties.entry(key).or_insert_with(|| definition_ref(id));
    }
    for key in properties.keys().cloned().collect::<Vec<_>>() {
        properties
            .entry(kebab_case(&key))
            .or_insert_with(|| definition_ref(&format!("{}/properties/{key}", record.id())));
    }
}

/// The schema of a prop's value: its own type, or null, `{expr}` or `{literal}`.
fn value_schema(wanted: PropType) -> Value {
    let choices = wanted.alternatives().into_iter().map(type_schema).chain([definition_ref("computed")]);
    json!({"anyOf": choices.collect::<Vec<_>>()})
}

fn type_schema(wanted: PropType) -> Value {
    let text = |pattern: &str| json!({"type": "string", "pattern": pattern});
    match wanted {
        PropType::Any | PropType::Data | PropType::RawData => json!({}),
        PropType::OneOf(_) => value_schema(wanted),
        PropType::Derived(derive) => type_schema(derive()),
        PropType::Bool => json!({"type": "boolean"}),
        PropType::Number(bounds) => number_schema(bounds),
        PropType::Length(bounds) => json!({"anyOf": [number_schema(bounds), text(r"^\s*[-+.0-9]")]}),
        PropType::Duration => json!({"anyOf": [{"type": "number", "minimum": 0}, text(r"^[.0-9]+ *(ms|s)?$")]}),
        PropType::Date => text("^[0-9]{4}-[0-9]{2}-[0-9]{2}"),
        PropType::Text => json!({"type": ["string", "number"]}),
        PropType::Color | PropType::Paint | PropType::Template | PropType::TickFormat => json!({"type": "string"}),
        PropType::Enum(words) => json!({"enum": words}),
        PropType::SnapshotName => json!({"type": ["string", "number"], "pattern": r"^[^\s/\\.:]+$"}),
        PropType::Tag => enum_schema(svg::TAGS.split(' ')),
        PropType::Easing => definition_ref("easing"),
        PropType::Function => definition_ref("function"),
        PropType::List(item) => json!({"type": "array", "items": value_schema(*item)}),
        PropType::Pair(item) => json!({"type": "array", "items": value_schema(*item), "minItems": 2, "maxItems": 2}),
        PropType::Keys(keys, item) => {
            let properties: Map<_, _> = keys.iter().map(|key| ((*key).to_owned(), value_schema(*item))).collect();
            json!({"type": "object", "properties": properties, "additionalProperties": false})
        }
        PropType::Dictionary(item) | PropType::Attributes(Some(item)) => {
            json!({"type": "object", "additionalProperties": value_schema(*item)})
        }
        PropType::SetProps => json!({"type": "object"}),
        PropType::Attributes(None) => definition_ref(&svg::ELEMENT.id()),
        PropType::Record(record) => definition_ref(&record.id()),
        PropType::Style => definition_ref(&style::STYLE.id()),
        PropType::Children => definition_ref("nodes"),
        PropType::Slot(default_record) => slot_schema(default_record),
        PropType::Container => definition_ref("containers"),
        PropType::Theme => json!({"anyOf": [{"enum": theme::NAMES}, definition_ref(&theme_record().id())]}),
        PropType::Step => json!({"anyOf": [{"enum": BARE_ACTIONS}, definition_ref(&STEP.id())]}),
    }
}

fn slot_schema(default_record: &RecordType) -> Value {
    let is_typeless = json!({"propertyNames": {"not": {"enum": ["type", "primitive", "svg"]}}});
    let entry =
        json!({"anyOf": [definition_ref("nodes"), {"allOf": [definition_ref(&default_record.id()), is_typeless]}]});
    json!({"anyOf": [entry, {"type": "array", "items": entry}]})
}

fn number_schema(bounds: Bounds) -> Value {
    let mut schema = json!({"type": if bounds.is_integer { "integer" } else { "number" }});
    for (key, bound) in [("minimum", bounds.min), ("maximum", bounds.max)] {
        if bound.abs() < f64::MAX {
            schema[key] = json!(bound);
        }
    }
    schema
}

#[cfg(test)]
mod tests;
