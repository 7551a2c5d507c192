//! Layout: from a spec, its state and a time to a scene.
//!
//! `engine` starts each pass, and `walk` goes down the tree. At each plot, `plan` finds the children and their scales,
//! `plot` applies any zoom and transition, and `child` draws each mark and guide. `timeline` finds the plot at each
//! moment of a film. `facet` and `grid` set several plots side by side. In the finished scene, `value_labels` then
//! moves labels apart, and `legibility` recolours text that would be lost on the shape behind it.

mod child;
mod cut_text;
mod engine;
mod expression;
mod facet;
mod grid;
mod legibility;
mod plan;
mod plan_cache;
mod plot;
mod timeline;
mod types;
mod value_labels;
mod walk;

pub use cut_text::warn_of_cut_text;
pub use engine::{Engine, Layout};
pub use expression::evaluate_expressions;
pub use plan::ReservedSpace;
pub use types::TYPES;
pub use value_labels::label_with_leader;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::{Cache, ComponentId};
use crate::fit::SharedColors;
use crate::plot::ResolvedPlot;
use crate::transition::Transitions;
use child::CachedChild;
use plan_cache::CachedPlot;

/// Walks the tree for one run, and caches its plots and transitions from one pass to the next.
#[derive(Default)]
struct TreeWalker {
    plots: Cache<ComponentId, CachedPlot>,
    children: Cache<ComponentId, CachedChild>,
    transitions: Transitions,
    reserved: RefCell<ReservedSpace>,
    grid_colors: SharedColors,
    /// For each id under which a grid measures a chart, the id under which it draws it.
    drawn_ids: RefCell<FxHashMap<ComponentId, ComponentId>>,
    /// The id under which a grid has measured the chart that it is about to draw.
    measured_id: Cell<Option<ComponentId>>,
    /// The innermost plot that is being drawn, whose children the placeholders in its tree stand for.
    current_plot: RefCell<Option<Rc<ResolvedPlot>>>,
}
