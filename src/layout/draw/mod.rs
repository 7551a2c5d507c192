//! One element's props to scene nodes: slots, primitives, labels, tooltips and `svg` nodes.

use super::Pass;
use crate::diagnostic::Result;
use crate::scene::Node;
use crate::value::{Map, Value};

/// Draws one element from its props, in which functions have not been called yet.
pub type Drawer = fn(&mut Pass, &Map) -> Result<Vec<Node>>;

/// `base` under the props that a slot's node states. A list, an `svg` node and an empty slot state none.
pub fn with_slot_props(slot: &Value, base: Map) -> Map {
    todo!()
}

/// Whether the slot holds a tooltip and nothing else.
pub fn is_tooltip(slot: &Value) -> bool {
    todo!()
}

/// Whether the slot brings a tooltip's default events, and if so whether they activate the data too.
pub fn tooltip_events(slot: &Value) -> Option<bool> {
    todo!()
}

impl Pass<'_> {
    /// Draws whatever a slot holds, or `default` if it names no component. Props win in the order `mutation`, the
    /// slot's own, `base`.
    pub fn slot(&mut self, slot: &Value, default: Drawer, base: &Map, mutation: Option<&Map>) -> Result<Vec<Node>> {
        todo!()
    }

    /// Draws a node that has no data or scales of its own: a label, tooltip, primitive, `svg` node, custom
    /// component, portal, accessible group or clip container. `given` is what its chart or its slot hands it.
    pub fn plain_node(&mut self, node: &Map, given: &Map) -> Result<Vec<Node>> {
        todo!()
    }

    /// Wraps what `content` draws in a component's `groupComponent`: nothing, an `svg` node, an accessible group, a
    /// portal or a clip container, which clips to the frame in scope unless it says otherwise. `props` are the
    /// component's, for its accessibility attributes.
    pub fn group(
        &mut self,
        slot: &Value,
        props: &Map,
        content: &mut dyn FnMut(&mut Pass) -> Result<Vec<Node>>,
    ) -> Result<Vec<Node>> {
        todo!()
    }
}

pub fn bar(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn curve(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn area(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn point(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn slice(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn line_segment(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn label(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn background(_: &mut Pass, _: &Map) -> Result<Vec<Node>> {
    todo!()
}

pub fn point_symbol(_: &Pass, _: &Value, _: f64, _: &Map) -> Result<crate::scene::Shape> {
    todo!()
}
pub fn root_svg(_: &Map) -> Result<(kurbo::Size, kurbo::Affine)> {
    todo!()
}
pub fn text_size(_: &super::Environment, _: &Value, _: &Map) -> kurbo::Size {
    todo!()
}
