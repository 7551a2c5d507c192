//! The components of a finished layout, and their elements, which events address.

use std::rc::Rc;

use super::definition::ComponentDef;
use super::derived::Derived;
use super::environment::Environment;
use super::ids::ComponentId;
use super::mark::MarkDef;
use super::node::with_slot_props;
use super::pass::Pass;
use super::theme;
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::scene::{Cloud, Node};
use crate::value::{Map, Name};

/// A node of the spec as it was laid out: a chart, a wrapper, a mark or a guide, or an `svg` node or a primitive that
/// is outside all of those.
pub struct Component {
    pub id: ComponentId,
    pub parent: Option<ComponentId>,
    /// Its index among its parent's children.
    pub position: usize,
    /// The name of the panel that it is, or is in, if its chart has a `facet`.
    pub panel: Option<Name>,
    /// Its `type`, or `svg`, `primitive` or `component`.
    pub kind: Name,
    /// The definition of its type, if it is a mark or a guide.
    pub def: Option<&'static ComponentDef>,
    /// Its `name`, or the one that Victory would generate, such as `chart-bar-0`.
    pub name: Name,
    /// Its own props, over those of its wrappers and its theme.
    pub props: Map,
    pub derived: Derived,
    /// The scales that it is drawn with.
    pub frame: Option<Rc<Frame>>,
    pub series: Option<Rc<Series>>,
    /// `None` if it only holds other components.
    pub elements: Option<Box<dyn Elements>>,
}

/// Draws one element from its props, in which functions have not been called yet.
pub type Drawer = fn(&mut Pass, &Map) -> Result<Vec<Node>>;

/// One kind of element of a component, such as its bars or its tick labels.
#[derive(Clone, Copy)]
pub struct Part {
    /// The name that events use.
    pub target: &'static str,
    /// The prop that holds the component to draw it with.
    pub slot: &'static str,
    /// What draws it when the slot names no component.
    pub default: Drawer,
}

/// The elements of a component that has its scales. They come in parts, and are numbered from 0 within each.
pub trait Elements {
    /// Its parts, in drawing order. Their targets are the ones that events can name.
    fn parts(&self) -> &'static [Part];

    /// How many elements a part has.
    fn count(&self, target: &str) -> usize;

    /// An element's props before its slot's own and any mutation are laid on.
    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map>;

    /// An element's event key.
    fn key(&self, _target: &str, index: usize) -> Name {
        index.to_string().into()
    }

    /// The element that has an event key.
    fn find(&self, target: &str, key: &str) -> Option<usize> {
        key.parse().ok().filter(|index| *index < self.count(target))
    }

    /// The index in the series of the datum that an element belongs to, if the element has a datum of its own, as an
    /// outlier of a box has.
    fn parent_datum(&self, _target: &str, _index: usize) -> Option<usize> {
        None
    }

    /// Whether an element with these props, its mutation included, is drawn at all.
    fn is_drawn(&self, _target: &str, _index: usize, _props: &Map) -> bool {
        true
    }

    /// Whether the part shows nothing unless it is mutated, as tooltips do. Its other elements are then skipped.
    fn is_dormant(&self, _target: &str) -> bool {
        false
    }

    /// Whether one element is sure to show nothing unless it is mutated, so that its props need not be made.
    fn is_absent(&self, _target: &str, _index: usize) -> bool {
        false
    }

    /// A whole part as one batch of points, if it is made of nothing else.
    fn cloud(&self, _pass: &mut Pass, _target: &str) -> Result<Option<Cloud>> {
        Ok(None)
    }

    /// Draws the component in a way of its own. `None` means the default way: one part after another.
    fn draw(&self, _pass: &mut Pass, _component: &Component) -> Result<Option<Vec<Node>>> {
        Ok(None)
    }

    /// Draws only the elements that set the component's bounds, to measure it quickly. `None` means that all may.
    fn draw_outermost(&self, _pass: &mut Pass, _component: &Component) -> Result<Option<Vec<Node>>> {
        Ok(None)
    }
}

impl Component {
    /// Whether it is one panel of a faceted chart. The spec has no node for that.
    pub fn is_panel(&self) -> bool {
        self.panel.is_some() && &*self.kind == "chart"
    }
    /// Its definition as a mark, if it is one.
    pub fn mark(&self) -> Option<&'static MarkDef> {
        self.def?.mark()
    }

    /// The style that a mark in a group would have outside it; `None` for any other component.
    pub fn ungrouped_style(&self, env: &Environment) -> Option<Map> {
        let props = self.props.clone().with("style", self.derived.ungrouped_style.clone()?);
        let theme = env.theme_of(&props);
        let props = self.def?.with_tooltip_styles(&props, theme);
        Some(theme::with_theme(&props, theme, &[&self.kind]).map("style"))
    }

    /// See [`Elements::parent_datum`].
    pub fn parent_datum(&self, target: &str, index: usize) -> Option<usize> {
        self.elements.as_ref()?.parent_datum(target, index)
    }

    pub fn part(&self, target: &str) -> Option<&'static Part> {
        self.elements.as_ref()?.parts().iter().find(|part| part.target == target)
    }

    /// An element's props as a handler sees them, before its mutation is laid on.
    pub fn element_props(&self, env: &Environment, part: &Part, index: usize) -> Result<Map> {
        let Some(elements) = &self.elements else { return Ok(Map::new()) };
        let base = elements.props(env, part.target, index)?.with("index", index);
        Ok(with_slot_props(self.props.get(part.slot), base))
    }
}
