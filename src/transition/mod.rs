//! Transitions: the `animate` prop, and the `animation` and `dataset` nodes.
//!
//! A transition is planned once, at the change that starts it. Every later picture is computed from that plan and the
//! clock alone, so the result does not depend on which frames are drawn.
//!
//! For `animate`, `plot` detects the change and `plan` schedules it. Each child of the plot gets a `ChildTransition`,
//! which is made of tweens for its `series`, its `props` and its `ticks`. The scales are interpolated in `frame`, and
//! titles and legends in `guides`. `keyframes` uses the same tweens for a timeline.

mod animation;
mod attribute;
mod child;
mod column;
mod dataset;
mod end_callbacks;
mod entrance;
mod frame;
mod glide;
mod guides;
mod keyframes;
mod matching;
mod options;
mod plan;
mod plot;
mod props;
mod series;
mod stack;
mod ticks;

pub use keyframes::KeyframeTween;

use std::rc::Rc;

use crate::component::{Cache, ComponentId, Pass};
use crate::plot::ResolvedPlot;

/// The state of all transitions, which lasts from one pass to the next.
#[derive(Default)]
pub struct Transitions {
    plots: Cache<ComponentId, plot::CachedPlotTransition>,
    /// Each plot as the last pass resolved it, and whether a `zoom` step was moving it.
    last_targets: Cache<ComponentId, (Rc<ResolvedPlot>, bool)>,
    animations: Cache<ComponentId, animation::AnimationState>,
    datasets: Cache<ComponentId, dataset::CachedDataset>,
    guides: Cache<ComponentId, guides::CachedGuide>,
    /// Whether the spec or its state is new in this pass.
    is_fresh: bool,
}

impl Transitions {
    pub fn start_pass(&mut self, is_fresh: bool) {
        self.plots.start_pass();
        self.last_targets.start_pass();
        self.animations.start_pass();
        self.datasets.start_pass();
        self.guides.start_pass();
        self.is_fresh = is_fresh;
    }

    /// Whether a change here is caused only by an enclosing transition. Such a change takes effect at once: a
    /// transition of its own would restart with each frame, and so depend on which frames are drawn.
    fn is_driven_from_outside(&self, pass: &Pass) -> bool {
        pass.scope.is_in_transition && !self.is_fresh
    }
}
