//! Finds the types of node and their props in the JSON Schema that the command prints.

use std::sync::LazyLock;

use serde_json::Value;

use crate::support::{AssertExt, Project};

/// Props that are never chosen at random: a spec's outline sets them, or they name something that must exist.
const OUTLINE_PROPS: [&str; 9] = ["children", "data", "values", "file", "name", "fonts", "helpers", "state", "script"];

static SCHEMA: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(&Project::new().run("schema").success().stdout_text()).unwrap());

/// The definition `id`, which may go on as a path, as in `data/properties/x`.
pub fn definition(id: &str) -> &'static Value {
    SCHEMA["definitions"].pointer(&format!("/{id}")).unwrap_or_else(|| panic!("the schema has no {id}"))
}

/// The id in a `$ref`.
pub fn referent(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.strip_prefix("#/definitions/")
}

/// The record that declares a prop, if that is not the record that lists it.
pub fn declarer(prop: &Value) -> Option<&str> {
    Some(referent(prop)?.split_once("/properties/")?.0)
}

/// The props of a record that may be chosen at random.
pub fn props(record: &Value) -> impl Iterator<Item = (&String, &Value)> {
    // Styles and SVG elements go on to list hundreds of properties that only CSS and SVG give a meaning to.
    let is_foreign =
        |key: &str, prop| key.contains('-') || matches!(referent(prop), Some("css-value" | "attribute-value"));
    let declared = record["properties"].as_object().into_iter().flatten();
    declared.filter(move |(key, prop)| !OUTLINE_PROPS.contains(&key.as_str()) && !is_foreign(key, prop))
}

/// The names of the props of every record.
pub fn all_keys() -> impl Iterator<Item = &'static String> {
    SCHEMA["definitions"].as_object().unwrap().values().flat_map(props).map(|(key, _)| key)
}

/// The kinds of node that a spec selects by name.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Mark,
    /// A component that holds other nodes.
    Wrapper,
    /// Any other component.
    Guide,
    Primitive,
    Container,
}

impl Family {
    pub const ALL: [Family; 5] = [Family::Mark, Family::Wrapper, Family::Guide, Family::Primitive, Family::Container];

    /// The key that holds a member's name.
    pub fn key(self) -> &'static str {
        if self == Family::Primitive { "primitive" } else { "type" }
    }

    /// Each member's name and the id of its definition.
    pub fn members(self) -> Vec<(&'static str, &'static str)> {
        let union = definition(match self {
            Family::Container => "containers/anyOf/1/then",
            Family::Primitive => "node/else/then",
            _ => "node/else/else/else",
        });
        let member = |rule: &'static Value| {
            (rule["if"]["properties"][self.key()]["const"].as_str().unwrap(), referent(&rule["then"]).unwrap())
        };
        let members = union["allOf"].as_array().unwrap().iter().map(member);
        members.filter(|(_, id)| !id.starts_with("type-") || Family::of_component(id) == self).collect()
    }

    fn of_component(id: &str) -> Family {
        let props = &definition(id)["properties"];
        if props.get("groupBy").is_some() {
            Family::Mark
        } else if referent(&props["children"]["anyOf"][0]) == Some("nodes") {
            Family::Wrapper
        } else {
            Family::Guide
        }
    }
}
