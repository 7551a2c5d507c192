//! Slots: the props, such as `dataComponent`, that say what draws an element.

use super::brush_line::brush_line;
use super::{Drawer, group, label, primitive, svg, tooltip};
use crate::diagnostic::{Diagnostic, Result};
use crate::layout::Pass;
use crate::limits::Limit;
use crate::scene::Node;
use crate::spec;
use crate::value::{Function, Map, Value};

/// What a node asks for.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Svg,
    Primitive(&'a str),
    Custom(&'a Function),
    Type(&'a str),
    /// Whatever its slot usually holds.
    Usual,
}

impl<'a> Kind<'a> {
    /// `type` comes last, as a custom component may spread props that have one of their own into any node.
    pub(super) fn of(node: &'a Map) -> Kind<'a> {
        if node.has("svg") {
            return Kind::Svg;
        }
        let primitive = node.text("primitive").map(Kind::Primitive);
        let custom = || node.get("component").as_function().map(Kind::Custom);
        primitive.or_else(custom).or_else(|| node.text("type").map(Kind::Type)).unwrap_or(Kind::Usual)
    }
}

/// `base` under the props that a slot's node states. A list, an `svg` node and an empty slot state none.
pub fn with_slot_props(slot: &Value, base: Map) -> Map {
    match slot.as_map() {
        Some(node) if !node.has("svg") => stated_over(node, base),
        _ => base,
    }
}

/// Whether the slot holds a tooltip and nothing else.
pub fn is_tooltip(slot: &Value) -> bool {
    slot.get("type").as_str() == Some("tooltip")
}

/// Whether the slot brings a tooltip's default events, and if so whether they activate the data too.
pub fn tooltip_events(slot: &Value) -> Option<bool> {
    let brings_events = |node: &&Value| is_tooltip(node) || node.get("defaultEvents").is_truthy();
    slot.items().iter().filter(brings_events).map(|node| node.get("activateData").is_truthy()).reduce(|a, b| a || b)
}

fn stated_over(node: &Map, mut base: Map) -> Map {
    let is_prop = |key: &str| !matches!(key, "type" | "primitive" | "component" | "defaultEvents");
    for entry in node.entries().iter().filter(|entry| is_prop(&entry.key) && !entry.value.is_undefined()) {
        base.insert(entry.clone());
    }
    base
}

fn mutated(mut props: Map, mutation: Option<&Map>) -> Map {
    for entry in mutation.map_or(&[][..], Map::entries).iter().filter(|entry| !entry.value.is_undefined()) {
        props.insert(entry.clone());
    }
    props
}

impl Pass<'_> {
    /// Draws whatever a slot holds, or `default` if it names no component. Props win in the order `mutation`, the
    /// slot's own, `base`.
    pub fn slot(&mut self, slot: &Value, default: Drawer, base: &Map, mutation: Option<&Map>) -> Result<Vec<Node>> {
        match slot {
            Value::Undefined => default(self, &mutated(base.clone(), mutation)),
            Value::Map(node) => self.deeper(node, |pass| pass.slot_node(node, default, base, mutation)),
            Value::Function(component) => self.custom(component, &mutated(base.clone(), mutation)),
            Value::List(entries) => {
                let mut nodes = Vec::new();
                for entry in entries.iter() {
                    nodes.extend(self.slot(entry, default, base, mutation)?);
                }
                Ok(nodes)
            }
            _ => Ok(Vec::new()),
        }
    }

    /// Draws a node that has no data or scales of its own: a label, tooltip, primitive, `svg` node, custom
    /// component, portal, accessible group or clip container. `given` is what its chart or its slot hands it.
    pub fn plain_node(&mut self, node: &Map, given: &Map) -> Result<Vec<Node>> {
        let props = || stated_over(node, given.clone());
        match Kind::of(node) {
            Kind::Svg => svg::draw(self, node, given, &mut |pass| pass.children(node)),
            Kind::Custom(component) => self.custom(component, &props()),
            Kind::Type(name) if group::is_wrapper(name) => group::wrap(self, node, &mut |pass| pass.children(node)),
            kind => drawer(kind, node)?(self, &props()),
        }
    }

    fn slot_node(&mut self, node: &Map, default: Drawer, base: &Map, mutation: Option<&Map>) -> Result<Vec<Node>> {
        let props = || mutated(stated_over(node, base.clone()), mutation);
        match Kind::of(node) {
            Kind::Usual => default(self, &props()),
            Kind::Svg => self.slot_svg(node, &mutated(base.clone(), mutation)),
            Kind::Custom(component) => self.custom(component, &props()),
            Kind::Type(name) if group::is_wrapper(name) => {
                group::wrap(self, node, &mut |pass| pass.slot(node.get("children"), default, base, mutation))
            }
            kind @ (Kind::Primitive(_) | Kind::Type("label" | "tooltip" | "brushLine")) => {
                drawer(kind, node)?(self, &props())
            }
            Kind::Type(_) => self.node(node),
        }
    }

    /// An `svg` node hands its slot's props to the `svg` nodes inside it, and to nothing else.
    fn slot_svg(&mut self, node: &Map, props: &Map) -> Result<Vec<Node>> {
        svg::draw(self, node, props, &mut |pass| {
            let mut nodes = Vec::new();
            for child in node.get("children").items().iter().filter_map(Value::as_map) {
                nodes.extend(match Kind::of(child) {
                    Kind::Svg => pass.deeper(child, |pass| pass.slot_svg(child, props))?,
                    _ => pass.node(child)?,
                });
            }
            Ok(nodes)
        })
    }

    fn custom(&mut self, component: &Function, props: &Map) -> Result<Vec<Node>> {
        if self.scope.owner.is_none() {
            self.memory.tally.add_component();
        }
        let mut nodes = Vec::new();
        for node in self.call_component(component, props)? {
            nodes.extend(self.node(&node).map_err(|error| error.at(component.span()))?);
        }
        Ok(nodes)
    }

    /// The nodes that a custom component returns.
    pub(super) fn call_component(&self, component: &Function, props: &Map) -> Result<Vec<Map>> {
        let returned = self.env.sandbox.call(component, &[props.clone().into()])?;
        spec::check_computed_nodes(returned, &self.env.limits).map_err(|error| error.at(component.span()))
    }

    /// A theme can put a component in its own slot, so slots count toward the depth too.
    pub(super) fn deeper(
        &mut self,
        node: &Map,
        draw: impl FnOnce(&mut Self) -> Result<Vec<Node>>,
    ) -> Result<Vec<Node>> {
        let place = || node.entries().first().map(|entry| entry.span).unwrap_or_default();
        self.env.limits.check(Limit::Depth, self.scope.depth.into()).map_err(|error| error.at(place()))?;
        self.memory.tally.add_elements(1, &self.env.limits).map_err(|error| error.at(place()))?;
        self.scope.depth += 1;
        let drawn = draw(self);
        self.scope.depth -= 1;
        drawn.map_err(|error| error.at(place()))
    }
}

fn drawer(kind: Kind, node: &Map) -> Result<Drawer> {
    let drawer = match kind {
        Kind::Type("label") => Some(label as Drawer),
        Kind::Type("tooltip") => Some(tooltip as Drawer),
        Kind::Type("brushLine") => Some(brush_line as Drawer),
        Kind::Primitive(name) => primitive::named(name),
        _ => None,
    };
    drawer.ok_or_else(|| {
        Diagnostic::error("this node cannot be drawn here")
            .at(node.span("primitive").or(node.span("type")))
            .hint("use a label, a tooltip, a primitive, an `svg` node or a function")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_slot_states_its_props_but_not_its_kind() {
        let slot = map! { "type" => "label", "dy" => 4.0, "dx" => Value::Undefined }.into();
        let base = map! { "dx" => 1.0, "dy" => 2.0 };
        assert_eq!(with_slot_props(&slot, base.clone()), map! { "dx" => 1.0, "dy" => 4.0 });
        assert_eq!(with_slot_props(&map! { "svg" => "text", "dy" => 4.0 }.into(), base.clone()), base);
    }

    #[test]
    fn a_tooltip_in_a_list_brings_its_events() {
        let label = Value::from(map! { "type" => "label" });
        let list = Value::from(vec![label.clone(), map! { "type" => "tooltip", "activateData" => true }.into()]);
        assert_eq!((tooltip_events(&list), is_tooltip(&list)), (Some(true), false));
        assert_eq!(tooltip_events(&label), None);
    }
}
