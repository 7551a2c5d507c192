//! What a run of a script reports to its caller: frames, snapshots, the trace and the final state.

use std::ops::Range;
use std::rc::Rc;

use super::inspect;
use super::inspect::ElementInfo;
use super::plotted::{self, PlottedDatum};
use crate::component::Environment;
use crate::diagnostic::{Result, Span};
use crate::layout::Layout;
use crate::scene::Scene;
use crate::value::Value;

/// The optional outputs that an observer asks for. Snapshots and the end always come; the rest is computed only on
/// request.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interests {
    /// Film frames, this many in each second.
    pub fps: Option<f64>,
    /// Whether the frames show the pointer.
    pub pointer: bool,
    /// The moment at this time, in milliseconds. The clock runs on past the script's end if it has to.
    pub at: Option<f64>,
    /// Whether to report the lines of the trace.
    pub trace: bool,
}

/// Receives a run's pictures and events in the order of time. An error ends the run.
pub trait Observer {
    fn interests(&self) -> Interests {
        Interests::default()
    }

    /// Called before the script starts with a lower bound on its duration, for a progress bar.
    fn forecast(&mut self, _duration: f64) {}

    /// Called as each step of the script starts, but not for those inside an `each`.
    fn step(&mut self, _step: &Value, _time: f64) {}

    /// The times of which it wants frames. An end may be infinite at first, and be settled when the script reaches it.
    fn frame_range(&self) -> Range<f64> {
        0.0..f64::INFINITY
    }

    /// Receives one frame. Frame `n` comes `n * 1000 / fps` after the start of [`Observer::frame_range`], for as long
    /// as that is before its end and before [`Outcome::duration`]. A script that takes no time has one.
    ///
    /// `step` is the place of the step that is playing, for an error that the observer finds only later.
    fn frame(&mut self, _time: f64, _scene: &Scene, _step: Span) -> Result<()> {
        Ok(())
    }

    /// The moment that [`Interests::at`] asked for.
    fn moment(&mut self, _moment: &Moment) -> Result<()> {
        Ok(())
    }

    /// Receives the picture of a `snapshot` step. Names are unique, and safe as part of a file name.
    fn snapshot(&mut self, _name: &str, _moment: &Moment) -> Result<()> {
        Ok(())
    }

    /// One line of the trace.
    fn event(&mut self, _event: serde_json::Value) -> Result<()> {
        Ok(())
    }
}

/// The picture at one time, without the pointer. Cloning is cheap.
#[derive(Clone)]
pub struct Moment {
    /// In milliseconds since loading.
    pub time: f64,
    pub(super) layout: Rc<Layout>,
}

impl Moment {
    pub fn scene(&self) -> &Scene {
        &self.layout.scene
    }

    pub fn components(&self) -> &[Rc<crate::component::Component>] {
        &self.layout.components
    }

    /// The elements that are drawn, from the bottom up.
    pub fn elements(&self, env: &Environment) -> Result<Vec<ElementInfo>> {
        inspect::elements(env, &self.layout, None)
    }

    /// The data that the marks plot.
    pub fn plotted_data(&self) -> Vec<PlottedDatum> {
        plotted::data(&self.layout)
    }
}

/// How a script ended.
pub struct Outcome {
    /// The script's time in milliseconds, which is a film's length.
    pub duration: f64,
    /// The state after the last step, with every transition finished.
    pub end: Moment,
}
