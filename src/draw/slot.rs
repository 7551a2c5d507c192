//! Slots: the props, such as `dataComponent`, that say what draws an element.

use super::brush_line::brush_line;
use super::label::label;
use super::tooltip::tooltip;
use super::{group, primitive, svg};
use crate::component::{Drawer, Pass, is_tooltip, with_node_props};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::scene::Node;
use crate::spec;
use crate::value::{Function, Map, Value};

/// The form of a node, which decides what draws it.
#[derive(Clone, Copy)]
pub(super) enum NodeForm<'a> {
    Svg,
    Primitive(&'a str),
    Custom(&'a Function),
    Type(&'a str),
    /// It names no component, so its slot's default draws it.
    Default,
}

impl<'a> NodeForm<'a> {
    /// `type` comes last, as a custom component may spread props that have one of their own into any node.
    pub(super) fn of(node: &'a Map) -> NodeForm<'a> {
        if node.has("svg") {
            return NodeForm::Svg;
        }
        let primitive = node.text("primitive").map(NodeForm::Primitive);
        let custom = || node.get("component").as_function().map(NodeForm::Custom);
        primitive.or_else(custom).or_else(|| node.text("type").map(NodeForm::Type)).unwrap_or(NodeForm::Default)
    }
}

/// Whether the slot brings a tooltip's default events, and if so whether they activate the data too.
pub fn tooltip_events(slot: &Value) -> Option<bool> {
    let brings_events = |node: &&Value| is_tooltip(node) || node.get("defaultEvents").is_truthy();
    slot.items().iter().filter(brings_events).map(|node| node.get("activateData").is_truthy()).reduce(|a, b| a || b)
}

fn with_mutation(mut props: Map, mutation: Option<&Map>) -> Map {
    for entry in mutation.map_or(&[][..], Map::entries).iter().filter(|entry| !entry.value.is_undefined()) {
        props.insert(entry.clone());
    }
    props
}

/// Draws whatever a slot holds, or `default` if it names no component. Props win in the order `mutation`, the
/// slot's own, `base`.
pub fn draw(pass: &mut Pass, slot: &Value, default: Drawer, base: &Map, mutation: Option<&Map>) -> Result<Vec<Node>> {
    match slot {
        Value::Undefined => default(pass, &with_mutation(base.clone(), mutation)),
        Value::Map(node) => nested(pass, node, |pass| slot_node(pass, node, default, base, mutation)),
        Value::Function(component) => custom(pass, component, &with_mutation(base.clone(), mutation)),
        Value::List(entries) => {
            let mut nodes = Vec::new();
            for entry in entries.iter() {
                nodes.extend(draw(pass, entry, default, base, mutation)?);
            }
            Ok(nodes)
        }
        _ => Ok(Vec::new()),
    }
}

/// Draws a node that has no data or scales of its own: a label, tooltip, primitive, `svg` node, custom
/// component, portal, accessible group or clip container. `given` is what its chart or its slot hands it.
pub fn plain_node(pass: &mut Pass, node: &Map, given: &Map) -> Result<Vec<Node>> {
    let props = || with_node_props(node, given.clone());
    match NodeForm::of(node) {
        NodeForm::Svg => svg::draw(pass, node, given, &mut |pass| pass.children(node)),
        NodeForm::Custom(component) => custom(pass, component, &props()),
        NodeForm::Type(name) if group::is_wrapper(name) => group::wrap(pass, node, &mut |pass| pass.children(node)),
        form => drawer(form, node)?(pass, &props()),
    }
}

fn slot_node(pass: &mut Pass, node: &Map, default: Drawer, base: &Map, mutation: Option<&Map>) -> Result<Vec<Node>> {
    let props = || with_mutation(with_node_props(node, base.clone()), mutation);
    match NodeForm::of(node) {
        NodeForm::Default => default(pass, &props()),
        NodeForm::Svg => slot_svg(pass, node, &with_mutation(base.clone(), mutation)),
        NodeForm::Custom(component) => custom(pass, component, &props()),
        NodeForm::Type(name) if group::is_wrapper(name) => {
            group::wrap(pass, node, &mut |pass| draw(pass, node.get("children"), default, base, mutation))
        }
        form @ (NodeForm::Primitive(_) | NodeForm::Type("label" | "tooltip" | "brushLine")) => {
            drawer(form, node)?(pass, &props())
        }
        NodeForm::Type(_) => pass.node(node),
    }
}

/// An `svg` node hands its slot's props to the `svg` nodes inside it, and to nothing else.
fn slot_svg(pass: &mut Pass, node: &Map, props: &Map) -> Result<Vec<Node>> {
    svg::draw(pass, node, props, &mut |pass| {
        let mut nodes = Vec::new();
        for child in node.get("children").items().iter().filter_map(Value::as_map) {
            nodes.extend(match NodeForm::of(child) {
                NodeForm::Svg => nested(pass, child, |pass| slot_svg(pass, child, props))?,
                _ => pass.node(child)?,
            });
        }
        Ok(nodes)
    })
}

fn custom(pass: &mut Pass, component: &Function, props: &Map) -> Result<Vec<Node>> {
    if pass.scope.owner.is_none() {
        pass.cache.budget.add_component();
    }
    let mut nodes = Vec::new();
    for node in call_component(pass, component, props)? {
        nodes.extend(pass.node(&node).map_err(|error| error.at(component.span()))?);
    }
    Ok(nodes)
}

/// The nodes that a custom component returns.
pub(super) fn call_component(pass: &Pass, component: &Function, props: &Map) -> Result<Vec<Map>> {
    let returned = pass.env.sandbox.call(component, &[props.clone().into()])?;
    spec::check_computed_nodes(returned, &pass.env.limits, pass.env.defaults.theme)
        .map_err(|error| error.at(component.span()))
}

/// Runs `draw` one level deeper, within the limits on depth and elements.
///
/// A theme can put a component in its own slot, so slots count toward the depth too.
pub(super) fn nested(
    pass: &mut Pass,
    node: &Map,
    draw: impl FnOnce(&mut Pass) -> Result<Vec<Node>>,
) -> Result<Vec<Node>> {
    let span = || node.entries().first().map(|entry| entry.span).unwrap_or_default();
    pass.env.limits.check(Limit::Depth, pass.scope.depth.into()).map_err(|error| error.at(span()))?;
    pass.cache.budget.add_elements(1, &pass.env.limits).map_err(|error| error.at(span()))?;
    pass.scope.depth += 1;
    let drawn = draw(pass);
    pass.scope.depth -= 1;
    drawn.map_err(|error| error.at(span()))
}

fn drawer(form: NodeForm, node: &Map) -> Result<Drawer> {
    let drawer = match form {
        NodeForm::Type("label") => Some(label as Drawer),
        NodeForm::Type("tooltip") => Some(tooltip as Drawer),
        NodeForm::Type("brushLine") => Some(brush_line as Drawer),
        NodeForm::Primitive(name) => primitive::named(name),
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
    fn a_tooltip_in_a_list_brings_its_events() {
        let label = Value::from(map! { "type" => "label" });
        let list = Value::from(vec![label.clone(), map! { "type" => "tooltip", "activateData" => true }.into()]);
        assert_eq!((tooltip_events(&list), is_tooltip(&list)), (Some(true), false));
        assert_eq!(tooltip_events(&label), None);
    }
}
