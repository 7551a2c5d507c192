//! What layout asks of whoever plays the events, and what it tells them in return.

use std::rc::Rc;

use kurbo::Affine;

use super::{Activity, Component, ComponentId, Environment, Frame, Listener, Mutations, Pass};
use crate::diagnostic::Result;
use crate::scene::{Node, Scene};
use crate::value::Value;

/// The state that pointer events have built up.
pub trait Interaction {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations>;

    /// How a plot's containers change what it shows. `frame` has the whole domain.
    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>>;

    /// What a plot's containers draw.
    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay>;
}

/// A window on a plot's data. Marks are clipped to the plot while there is one.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    /// The x domain and the y domain.
    pub domain: [[f64; 2]; 2],
    /// How many points of each series to draw at most.
    pub downsample: Option<usize>,
    /// The slot that clips the marks.
    pub clip: Value,
    /// How often the pointer has moved it. Transitions follow those moves without lag.
    pub steers: u64,
}

/// Nodes that go under and over a plot's children.
#[derive(Default)]
pub struct Overlay {
    pub below: Vec<Node>,
    pub above: Vec<Node>,
}

/// A chart, or a wrapper or a mark that stands alone: one coordinate system, with its containers.
pub struct Plot {
    /// Its `containerComponent` prop lists the containers.
    pub component: Rc<Component>,
    /// As drawn.
    pub frame: Rc<Frame>,
    /// Before any [`View`].
    pub whole_frame: Rc<Frame>,
    /// From the plot's pixels to the picture's.
    pub transform: Affine,
    /// Its marks and axes, in the order of the spec.
    pub leaves: Vec<Rc<Component>>,
}

/// One moment of a spec.
pub struct Layout {
    pub scene: Scene,
    /// Parents come before their children.
    pub components: Vec<Rc<Component>>,
    pub plots: Vec<Rc<Plot>>,
    pub listeners: Vec<Listener>,
    pub activity: Activity,
}

impl Layout {
    pub fn component(&self, id: ComponentId) -> Option<&Rc<Component>> {
        self.components.iter().find(|component| component.id == id)
    }

    /// A component and those that hold it, from the inside out.
    pub fn lineage(&self, id: ComponentId) -> impl Iterator<Item = &Rc<Component>> {
        std::iter::successors(self.component(id), |component| self.component(component.parent?))
    }
}
