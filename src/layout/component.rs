//! Components as they stand in a finished layout, and the elements that events address.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::draw::Drawer;
use super::{Environment, Frame, Pass};
use crate::data::Series;
use crate::diagnostic::Result;
use crate::scene::{Cloud, Node, Owner};
use crate::value::{Map, Name, Value};

/// Names a component for as long as it stays in the tree.
pub type ComponentId = u32;

/// A chart, a wrapper, a mark, an axis, a legend, or an `svg` node or primitive outside any of those.
pub struct Component {
    pub id: ComponentId,
    pub parent: Option<ComponentId>,
    /// Its place among its parent's children.
    pub position: usize,
    /// Its `type`, or `svg`, `primitive` or `component`.
    pub kind: Name,
    /// Its `name`, or the one that Victory would make up, such as `chart-bar-0`.
    pub name: Name,
    /// With what it takes from its wrappers and its theme.
    pub props: Map,
    /// The scales that it is drawn with.
    pub frame: Option<Rc<Frame>>,
    pub series: Option<Rc<Series>>,
    /// `None` for what only holds other components.
    pub elements: Option<Box<dyn Elements>>,
}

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

/// A component that has its finished scales, seen as parts made of numbered elements.
pub trait Elements {
    /// From the bottom up.
    fn parts(&self) -> &'static [Part];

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

    /// Whether an element with these props, its mutation included, is drawn at all.
    fn is_drawn(&self, _target: &str, _index: usize, _props: &Map) -> bool {
        true
    }

    /// Whether the part shows nothing until a mutation comes, which spares making the props of every element.
    fn is_dormant(&self, _target: &str) -> bool {
        false
    }

    /// A whole part as one batch of points, if it is made of nothing else.
    fn cloud(&self, _pass: &mut Pass, _target: &str) -> Result<Option<Cloud>> {
        Ok(None)
    }

    /// Draws the component. Most draw their parts one after another.
    fn draw(&self, pass: &mut Pass, component: &Component) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for part in self.parts() {
            nodes.extend(pass.part(component, part)?);
        }
        Ok(nodes)
    }

    /// Draws enough of the component to have the bounds of it all.
    fn draw_outermost(&self, pass: &mut Pass, component: &Component) -> Result<Vec<Node>> {
        self.draw(pass, component)
    }
}

impl Component {
    /// Whether it is one of a chart's default axes.
    pub fn is_implied(&self) -> bool {
        self.props.flag(super::plot::IMPLIED)
    }

    pub fn part(&self, target: &str) -> Option<&'static Part> {
        self.elements.as_ref()?.parts().iter().find(|part| part.target == target)
    }

    /// An element's props as a handler sees them, before its mutation is laid on.
    pub fn element_props(&self, env: &Environment, part: &Part, index: usize) -> Result<Map> {
        let Some(elements) = &self.elements else { return Ok(Map::new()) };
        let base = elements.props(env, part.target, index)?.with("index", index);
        Ok(super::draw::with_slot_props(self.props.get(part.slot), base))
    }
}

/// The props that events have laid over a component's elements, by target and event key.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mutations(FxHashMap<&'static str, Rc<FxHashMap<Name, Map>>>);

impl Mutations {
    pub fn get(&self, target: &str, key: &str) -> Option<&Map> {
        self.0.get(target)?.get(key)
    }

    /// Replaces an element's mutation, or clears it.
    pub fn set(&mut self, target: &'static str, key: Name, mutation: Option<Map>) {
        let by_key = Rc::make_mut(self.0.entry(target).or_default());
        match mutation {
            Some(mutation) => by_key.insert(key, mutation),
            None => by_key.remove(&key),
        };
        if by_key.is_empty() {
            self.0.remove(target);
        }
    }

    /// The mutations of one part, by event key, in no order.
    pub fn of(&self, target: &str) -> Option<&Rc<FxHashMap<Name, Map>>> {
        self.0.get(target)
    }
}

/// The simple `events` of a primitive or an `svg` node.
#[derive(Clone, Debug)]
pub struct Listener {
    /// The owner of the nodes that it listens on.
    pub owner: Owner,
    /// Functions by event name.
    pub handlers: Map,
    /// The handlers' second argument.
    pub props: Value,
}
