//! Transitions: the `animate` prop, and the `animation` and `dataset` nodes.
//!
//! A transition is planned once, at the moment of the change that starts it. Every later picture is worked out from
//! that plan and the clock alone, so it does not matter which moments are looked at.

mod actor;
mod animation;
mod cues;
mod dataset;
mod entrance;
mod flux;
mod frame;
mod lane;
mod matching;
mod morph;
mod options;
mod piles;
mod plan;
mod props;
mod ticks;
mod transition;
mod tween;

pub use flux::Flux;

use super::memory::Kept;
use super::{ComponentId, Pass};
use crate::value::Function;

/// The transitions that are remembered from one pass to the next.
#[derive(Default)]
pub struct Motions {
    plots: Kept<ComponentId, transition::KeptMotion>,
    animations: Kept<ComponentId, animation::Playback>,
    datasets: Kept<ComponentId, dataset::KeptDataset>,
    /// Whether the spec or its state is new in this pass.
    is_fresh: bool,
}

impl Motions {
    pub fn start_pass(&mut self, is_fresh: bool) {
        self.plots.start_pass();
        self.animations.start_pass();
        self.datasets.start_pass();
        self.is_fresh = is_fresh;
    }
}

/// What the transitions of one moment tell whoever runs the clock.
#[derive(Clone, Default)]
pub struct Activity {
    /// The times to come at which a transition ends or has something to call.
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

    pub(super) fn append(&mut self, other: &Activity) {
        self.arrivals.extend_from_slice(&other.arrivals);
        self.callbacks.extend_from_slice(&other.callbacks);
    }
}

impl Pass<'_> {
    /// Whether a change here comes only of a transition further out. It is followed at once: a transition of its own
    /// would start again with each frame, and so depend on which frames are drawn.
    fn is_carried(&self) -> bool {
        self.scope.is_in_motion && !self.memory.motions.is_fresh
    }
}
