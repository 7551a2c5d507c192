//! One walk down the tree of nodes.

use std::rc::Rc;
use std::sync::Arc;

use kurbo::Affine;

use super::memory::{Memory, StateUse};
use super::plot::Stage;
use super::{Activity, Component, ComponentId, Environment, Frame, Interaction, Listener, Plot};
use crate::diagnostic::Result;
use crate::scene::{Element, Group, Node, Owner};
use crate::value::{Map, Value};

/// The state of one layout while it is being made.
pub struct Pass<'a> {
    pub env: &'a Environment,
    pub interaction: &'a dyn Interaction,
    /// The virtual clock, in milliseconds.
    pub now: f64,
    pub scope: Scope,
    pub found: Found,
    pub(super) memory: &'a mut Memory,
}

/// What a node inherits from the nodes round it.
#[derive(Clone, Default)]
pub struct Scope {
    /// The presentation attributes of the enclosing groups, in camelCase, as SVG passes them down.
    pub style: Map,
    /// From here to the picture's pixels.
    pub transform: Affine,
    /// The size of the enclosing `svg` element, in its own units.
    pub viewport: Option<kurbo::Size>,
    /// The scales of the enclosing chart.
    pub frame: Option<Rc<Frame>>,
    /// Those that it is on its way to.
    pub destination: Option<Rc<Frame>>,
    /// Whether a transition round the node has moved on since the last pass.
    pub is_in_motion: bool,
    /// The enclosing component.
    pub component: Option<Rc<Component>>,
    /// The element that is being drawn, if this is inside a slot.
    pub owner: Option<Owner>,
    /// The node's place among its siblings.
    pub position: usize,
    pub depth: u32,
    /// Whether there is a portal to draw in.
    pub has_portal: bool,
    /// The marks and axes of the enclosing chart.
    pub(super) stage: Option<Rc<Stage>>,
}

/// What drawing yields beside the nodes in their places.
#[derive(Clone, Default)]
pub struct Found {
    /// Drawn last, over everything.
    pub portal: Vec<Node>,
    pub definitions: Vec<Arc<Element>>,
    pub listeners: Vec<Listener>,
    pub components: Vec<Rc<Component>>,
    pub plots: Vec<Rc<Plot>>,
    pub activity: Activity,
    pub(super) state_use: StateUse,
}

/// What one stretch of drawing gave, in a form that a later pass can use again.
#[derive(Clone)]
pub(super) struct Recording {
    nodes: Vec<Node>,
    found: Found,
}

impl Recording {
    /// Whether drawing again, from the same props in the same scope, would give the same. Components inside it have
    /// mutations and transitions of their own, so it never holds with those.
    pub fn holds(&self, env: &Environment) -> bool {
        self.found.components.is_empty() && self.found.state_use.is_current(env)
    }
}

impl Scope {
    /// Whether a drawing made in one scope is right in the other.
    pub(super) fn draws_like(&self, other: &Scope) -> bool {
        (&self.style, self.transform, self.has_portal) == (&other.style, other.transform, other.has_portal)
    }

    /// What [`Scope::draws_like`] compares, which keeps no component alive.
    pub(super) fn look(&self) -> Scope {
        Scope { style: self.style.clone(), transform: self.transform, has_portal: self.has_portal, ..Scope::default() }
    }
}

impl Found {
    fn append(&mut self, other: &Found) {
        self.portal.extend_from_slice(&other.portal);
        self.definitions.extend_from_slice(&other.definitions);
        self.listeners.extend_from_slice(&other.listeners);
        self.components.extend_from_slice(&other.components);
        self.plots.extend_from_slice(&other.plots);
        self.activity.append(&other.activity);
        self.state_use = self.state_use.and(other.state_use);
    }
}

impl Pass<'_> {
    /// Runs `draw` with the scope changed by `enter`.
    pub fn scoped<T>(&mut self, enter: impl FnOnce(&mut Scope), draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        enter(&mut self.scope);
        let drawn = draw(self);
        self.scope = outer;
        drawn
    }

    /// Runs `draw`, and sets aside all that it yields until that is replayed.
    pub(super) fn record(&mut self, draw: impl FnOnce(&mut Self) -> Result<Vec<Node>>) -> Result<Recording> {
        let (outer, state_use) = (std::mem::take(&mut self.found), StateUse::watch(self.env));
        let nodes = draw(self);
        let mut found = std::mem::replace(&mut self.found, outer);
        found.state_use = found.state_use.and(state_use());
        Ok(Recording { nodes: nodes?, found })
    }

    pub(super) fn replay(&mut self, recording: &Recording) -> Vec<Node> {
        self.found.append(&recording.found);
        recording.nodes.clone()
    }

    /// Draws a node's `children`.
    pub fn children(&mut self, node: &Map) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for (position, child) in node.get("children").items().iter().enumerate() {
            if let Some(child) = child.as_map() {
                nodes.extend(self.scoped(|scope| scope.position = position, |pass| pass.node(child))?);
            }
        }
        Ok(nodes)
    }

    /// Lifts nodes over everything else, and returns those that stay in place: all of them if there is no portal.
    pub fn portal(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        if !self.scope.has_portal || nodes.is_empty() {
            return nodes;
        }
        let lifted = Node::from(Group { transform: self.scope.transform, ..Group::new(nodes) });
        self.found.portal.push(Node { owner: self.scope.owner, ..lifted });
        Vec::new()
    }

    /// Registers simple `events`, and returns the owner for the nodes that they listen on.
    pub fn listen(&mut self, handlers: Map, props: impl Into<Value>) -> Owner {
        let component = self.scope.component.as_ref().map_or(0, |component| component.id);
        let element = self.scope.owner.unwrap_or(Owner { component, target: "parent", index: 0, listener: 0 });
        let is_sibling = |other: &Owner| Owner { listener: 0, ..*other } == element;
        // An element's listeners come one after another, but a component's have others between them.
        let searched = if self.scope.owner.is_some() { 1 } else { usize::MAX };
        let last = self.found.listeners.iter().rev().take(searched).map(|other| other.owner).find(is_sibling);
        let owner = Owner { listener: last.map_or(1, |last| last.listener + 1), ..element };
        self.found.listeners.push(Listener { owner, handlers, props: props.into() });
        owner
    }

    /// The id of the next component of this kind and name in the present scope.
    pub fn identify(&mut self, kind: &str, name: Option<&str>) -> ComponentId {
        let parent = self.scope.component.as_ref().map(|component| component.id);
        self.memory.tally.add_component();
        self.memory.identities.next(parent, self.scope.owner, kind, name)
    }
}
