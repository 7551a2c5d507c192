//! Transitions: the `animate` prop, and the `animation` and `dataset` nodes.
//!
//! A transition is planned once, at the moment of the change that starts it. Every later picture is worked out from
//! that plan and the clock alone, so it does not matter which moments are looked at.

mod actor;
mod animation;
mod cues;
mod dataset;
mod entrance;

mod frame;
mod lane;
mod matching;
mod morph;
mod options;
mod piles;
mod plan;
mod plot;
mod props;
mod ticks;
mod tween;

use crate::component::{Cache, ComponentId, Pass};

/// The transitions that are remembered from one pass to the next.
#[derive(Default)]
pub struct Transitions {
    plots: Cache<ComponentId, plot::CachedMotion>,
    animations: Cache<ComponentId, animation::Playback>,
    datasets: Cache<ComponentId, dataset::CachedDataset>,
    /// Whether the spec or its state is new in this pass.
    is_fresh: bool,
}

impl Transitions {
    pub fn start_pass(&mut self, is_fresh: bool) {
        self.plots.start_pass();
        self.animations.start_pass();
        self.datasets.start_pass();
        self.is_fresh = is_fresh;
    }
}

impl Transitions {
    /// Whether a change here comes only of a transition further out. It is followed at once: a transition of its own
    /// would start again with each frame, and so depend on which frames are drawn.
    fn is_carried(&self, pass: &Pass) -> bool {
        pass.scope.is_in_motion && !self.is_fresh
    }
}
