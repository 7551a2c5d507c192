//! The interface between layout and the events: what layout asks for, and the plots that it reports.

use std::rc::Rc;

use kurbo::Affine;

use super::elements::Component;
use super::environment::Environment;
use super::ids::ComponentId;
use super::mutations::Mutations;
use super::pass::Pass;
use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::diagnostic::{Result, Span};
use crate::scene::Node;
use crate::value::{Map, Name, Value};

/// The state that a script's events and steps have built up.
pub trait Interaction {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations>;

    /// The props that `set` steps have given to single series, by the name of the series.
    fn series_props(&self) -> Map;

    /// The names of the series that have been switched off in a plot's legend.
    fn hidden_series(&self, _plot: ComponentId) -> &[Name] {
        &[]
    }

    /// The `play` steps so far, in order.
    fn plays(&self) -> &[Play] {
        &[]
    }

    /// How a plot's containers change what it shows. `frame` has the whole domain.
    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>>;

    /// What a plot's containers draw.
    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay>;
}

/// A `play` step, which runs every timeline.
pub struct Play {
    pub start: f64,
    /// The value to stop at; nil for the last.
    pub to: Value,
    /// The time that it takes, in place of that which the timeline's `step` gives.
    pub duration: Option<f64>,
    pub span: Span,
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
    /// How many times the pointer has moved the view. Those moves take effect at once, with no transition.
    pub pointer_moves: u64,
    /// The dimension whose domain is replaced by one that fits the data in view.
    pub fitted: Option<Dim>,
    /// The `animate` options with which a `zoom` step is moving the plot to this view.
    pub glide: Option<Map>,
    /// Whether a point or a label on the edge of the view is drawn whole, and not cut by `clip`.
    pub keeps_edges_whole: bool,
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
    /// The frame that it was drawn with.
    pub frame: Rc<Frame>,
    /// The frame with the whole domain, before any [`View`].
    pub whole_frame: Rc<Frame>,
    /// From the plot's pixels to the picture's.
    pub transform: Affine,
    /// The box in which the pointer is its own, in the plot's pixels.
    pub area: kurbo::Rect,
    /// Its marks and guides, in the order of the spec.
    pub children: Vec<Rc<Component>>,
    /// The name and the data of each mark at every value of its timeline. Empty if it has none.
    pub timeline_data: Rc<[(Name, Series)]>,
}
