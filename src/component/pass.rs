//! The context in which nodes are drawn, during one walk down the tree.

use std::rc::Rc;
use std::sync::Arc;

use kurbo::Affine;
use rustc_hash::FxHashMap;

use super::budget::ElementBudget;
use super::cache::{Cache, StateUse};
use super::child::ResolvedChild;
use super::derived::Derived;
use super::elements::Component;
use super::environment::Environment;
use super::ids::{ComponentId, ComponentIds};
use super::images::Images;
use super::interaction::{Interaction, Plot};
use super::mutations::PartMutations;
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::scene::{Cloud, Element, Group, Node, Owner};
use crate::value::{Function, Map, Name, Value};

/// Lays out any node of the spec. Drawing calls it for what is nested, such as the chart that a custom point returns.
pub trait Walker {
    /// Draws one of a node's `children`, whose expressions have been evaluated.
    fn draw(&self, pass: &mut Pass, node: &Value) -> Result<Vec<Node>>;
}

/// One layout while it is being drawn.
pub struct Pass<'a> {
    pub env: &'a Environment,
    pub interaction: &'a dyn Interaction,
    /// The virtual clock, in milliseconds.
    pub now: f64,
    pub scope: Scope,
    pub output: PassOutput,
    pub cache: &'a mut DrawCache,
    pub walker: &'a dyn Walker,
}

/// What drawing caches from one pass to the next, and its counts within a pass.
#[derive(Default)]
pub struct DrawCache {
    ids: ComponentIds,
    pub budget: ElementBudget,
    pub images: Images,
    /// The last drawing of each part, by component and target.
    pub parts: Cache<(ComponentId, &'static str), CachedPart>,
}

impl DrawCache {
    pub fn start_pass(&mut self) {
        self.ids.start_pass();
        self.budget = ElementBudget::default();
        self.parts.start_pass();
    }
}

/// One part of one component as it was last drawn.
pub struct CachedPart {
    pub component: Rc<Component>,
    pub scope: Scope,
    /// Whether the `active` prop can change how an element looks.
    pub reads_active: bool,
    /// The part as one batch of points, if it can be drawn so.
    pub cloud: Option<(Arc<Cloud>, StateUse)>,
    /// The drawing of each element by its index, with the mutation that it was drawn with.
    pub elements: FxHashMap<usize, (Option<Map>, RecordedDrawing)>,
    /// The drawing of the whole part, with the mutations that it was drawn with.
    pub whole: Option<(Option<PartMutations>, RecordedDrawing)>,
}

/// What a node inherits from the nodes around it.
#[derive(Clone, Default)]
pub struct Scope {
    /// The presentation attributes of the enclosing groups, in camelCase, as SVG passes them down.
    pub style: Map,
    /// The transform from local coordinates to the picture's pixels.
    pub transform: Affine,
    /// The size of the enclosing `svg` element, in its own units.
    pub viewport: Option<kurbo::Size>,
    /// The scales of the enclosing chart.
    pub frame: Option<Rc<Frame>>,
    /// The scales that the enclosing chart will have when its transition ends.
    pub destination: Option<Rc<Frame>>,
    /// Whether a transition around the node has advanced since the last pass.
    pub is_in_transition: bool,
    /// The enclosing component.
    pub component: Option<Rc<Component>>,
    /// The element that is being drawn, if this is inside a slot.
    pub owner: Option<Owner>,
    /// The name of the enclosing panel of a facet.
    pub panel: Option<Name>,
    /// The node's index among its siblings.
    pub position: usize,
    pub depth: u32,
    /// Whether there is a portal to draw in.
    pub has_portal: bool,
}

/// What drawing produces besides the nodes that it returns.
#[derive(Clone, Default)]
pub struct PassOutput {
    /// Nodes that are drawn last, over everything.
    pub portal: Vec<Node>,
    pub definitions: Vec<Arc<Element>>,
    pub listeners: Vec<Listener>,
    pub components: Vec<Rc<Component>>,
    pub plots: Vec<Rc<Plot>>,
    /// The size of the largest grid or faceted chart, which is more than that of its plots.
    pub size: kurbo::Size,
    pub activity: Activity,
    pub state_use: StateUse,
}

/// The result of some drawing, which a later pass can replay.
#[derive(Clone)]
pub struct RecordedDrawing {
    nodes: Vec<Node>,
    output: PassOutput,
}

impl RecordedDrawing {
    /// Whether drawing again, from the same props in the same scope, would give the same result. A recording
    /// with components in it never counts as current, as those have mutations and transitions of their own.
    pub fn is_current(&self, env: &Environment) -> bool {
        self.output.components.is_empty() && self.output.state_use.is_current(env)
    }
}

impl Scope {
    /// Makes `component` the parent of what is drawn next.
    pub fn enter(&mut self, component: &Rc<Component>) {
        self.component = Some(Rc::clone(component));
        self.owner = None;
        if component.frame.is_some() {
            self.frame.clone_from(&component.frame);
        }
    }

    /// Whether a drawing made in one scope is right in the other.
    pub fn draws_like(&self, other: &Scope) -> bool {
        (&self.style, self.transform, self.has_portal) == (&other.style, other.transform, other.has_portal)
    }

    /// A copy with only what [`Scope::draws_like`] compares, so that a cache keeps no component alive.
    pub fn for_cache(&self) -> Scope {
        Scope { style: self.style.clone(), transform: self.transform, has_portal: self.has_portal, ..Scope::default() }
    }
}

impl PassOutput {
    fn append(&mut self, other: &PassOutput) {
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

    /// Runs `draw`, and holds back all that it produces until [`Pass::replay`].
    pub fn record(&mut self, draw: impl FnOnce(&mut Self) -> Result<Vec<Node>>) -> Result<RecordedDrawing> {
        let (outer, state_use) = (std::mem::take(&mut self.output), StateUse::watch(self.env));
        let nodes = draw(self);
        let mut output = std::mem::replace(&mut self.output, outer);
        output.state_use = output.state_use.and(state_use());
        Ok(RecordedDrawing { nodes: nodes?, output })
    }

    pub fn replay(&mut self, recording: &RecordedDrawing) -> Vec<Node> {
        self.output.append(&recording.output);
        recording.nodes.clone()
    }

    /// Draws any node whose expressions have been evaluated.
    pub fn node(&mut self, node: &Map) -> Result<Vec<Node>> {
        self.walker.draw(self, &node.clone().into())
    }

    /// Draws a node's `children`.
    pub fn children(&mut self, node: &Map) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for (position, child) in node.get("children").items().iter().enumerate() {
            nodes.extend(self.scoped(|scope| scope.position = position, |pass| pass.walker.draw(pass, child))?);
        }
        Ok(nodes)
    }

    /// Moves nodes to the portal, above everything else. Returns them instead if there is no portal.
    pub fn portal(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        if !self.scope.has_portal || nodes.is_empty() {
            return nodes;
        }
        let lifted = Node::from(Group { transform: self.scope.transform, ..Group::new(nodes) });
        self.output.portal.push(Node { owner: self.scope.owner, ..lifted });
        Vec::new()
    }

    /// Registers simple `events`, and returns the owner for the nodes that they listen on.
    pub fn listen(&mut self, handlers: Map, props: impl Into<Value>) -> Owner {
        let component = self.scope.component.as_ref().map_or(0, |component| component.id);
        let element = self.scope.owner.unwrap_or(Owner { component, target: "parent", index: 0, listener: 0 });
        let is_sibling = |other: &Owner| Owner { listener: 0, ..*other } == element;
        // An element's listeners come one after another, but a component's have others between them.
        let searched = if self.scope.owner.is_some() { 1 } else { usize::MAX };
        let last = self.output.listeners.iter().rev().take(searched).map(|other| other.owner).find(is_sibling);
        let owner = Owner { listener: last.map_or(1, |last| last.listener + 1), ..element };
        self.output.listeners.push(Listener { owner, handlers, props: props.into() });
        owner
    }

    /// The id of the next component of this kind and name in the present scope.
    pub fn identify(&mut self, kind: &str, name: Option<&str>) -> ComponentId {
        let parent = self.scope.component.as_ref().map(|component| component.id);
        self.cache.budget.add_component();
        self.cache.ids.next(parent, self.scope.owner, kind, name)
    }

    /// A component with no elements and no scales, in the present scope.
    pub fn bare_component(&self, id: ComponentId, kind: Name, name: Name, props: &Map) -> Component {
        Component {
            id,
            parent: self.scope.component.as_ref().map(|parent| parent.id),
            position: self.scope.position,
            panel: self.scope.panel.clone(),
            kind,
            def: None,
            name,
            props: props.clone(),
            derived: Derived::default(),
            frame: None,
            series: None,
            elements: None,
        }
    }

    /// The component for a child of a plot, with its elements, in the present scope.
    pub fn component_of(&self, id: ComponentId, child: &ResolvedChild) -> Result<Rc<Component>> {
        let elements =
            (child.def.create_elements)(self.env, child).map_err(|error| error.at(child.props.span("type")))?;
        Ok(Rc::new(Component {
            def: Some(child.def),
            derived: child.derived.clone(),
            frame: Some(Rc::clone(&child.frame)),
            series: child.series.clone(),
            elements: Some(elements),
            ..self.bare_component(id, child.def.name.into(), child.name.clone(), &child.props)
        }))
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

/// What the transitions of one moment report to the clock.
#[derive(Clone, Default)]
pub struct Activity {
    /// The future times at which a transition ends or has something to call.
    pub arrivals: Vec<f64>,
    /// The `onEnd` functions that have fallen due. Each is reported once.
    pub callbacks: Vec<Function>,
}

impl Activity {
    /// Whether a later moment would look different.
    pub fn is_moving(&self) -> bool {
        !self.arrivals.is_empty()
    }

    pub fn next_arrival(&self) -> Option<f64> {
        self.arrivals.iter().copied().reduce(f64::min)
    }

    pub fn last_arrival(&self) -> Option<f64> {
        self.arrivals.iter().copied().reduce(f64::max)
    }

    pub fn append(&mut self, other: &Activity) {
        self.arrivals.extend_from_slice(&other.arrivals);
        self.callbacks.extend_from_slice(&other.callbacks);
    }
}
