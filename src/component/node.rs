//! Reading a node of the spec, and the slots among its props.
//!
//! A slot is a prop, such as `dataComponent`, that holds the node which draws an element.

use crate::value::{Map, Name, Value};

/// A node's `type`, or else `svg`, `primitive` or `component`.
pub fn kind_of(node: &Map) -> Name {
    match (["svg", "primitive", "component"].into_iter().find(|key| node.has(key)), node.get("type")) {
        (None, Value::Text(name)) => name.clone(),
        (form, _) => form.unwrap_or_default().into(),
    }
}

/// A node's `name`, if it has one.
pub fn name_of(node: &Map) -> Option<Name> {
    match node.get("name") {
        Value::Text(name) => Some(name.clone()),
        Value::Number(number) => Some(crate::format::number(*number).into()),
        _ => None,
    }
}

/// `base` under the props that a slot's node sets. A list, an `svg` node and an empty slot set none.
pub fn with_slot_props(slot: &Value, base: Map) -> Map {
    match slot.as_map() {
        Some(node) if !node.has("svg") => with_node_props(node, base),
        _ => base,
    }
}

/// Whether the slot holds a tooltip and nothing else.
pub fn is_tooltip(slot: &Value) -> bool {
    slot.get("type").as_str() == Some("tooltip")
}

/// `base` under the node's props, leaving out those that only say what type of node it is.
pub fn with_node_props(node: &Map, mut base: Map) -> Map {
    let is_prop = |key: &str| !matches!(key, "type" | "primitive" | "component" | "defaultEvents");
    for entry in node.entries().iter().filter(|entry| is_prop(&entry.key) && !entry.value.is_undefined()) {
        base.insert(entry.clone());
    }
    base
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_slot_passes_on_its_props_but_not_its_type() {
        let slot = map! { "type" => "label", "dy" => 4.0, "dx" => Value::Undefined }.into();
        let base = map! { "dx" => 1.0, "dy" => 2.0 };
        assert_eq!(with_slot_props(&slot, base.clone()), map! { "dx" => 1.0, "dy" => 4.0 });
        assert_eq!(with_slot_props(&map! { "svg" => "text", "dy" => 4.0 }.into(), base.clone()), base);
    }
}
