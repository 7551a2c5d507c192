//! What a run of a script shows to those who watch it.

use std::rc::Rc;

use super::inspect::{self, ElementInfo};
use crate::diagnostic::Result;
use crate::layout::{Environment, Layout};
use crate::scene::Scene;

/// What an observer wants beside the snapshots and the end. Nothing else is paid for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interests {
    /// Film frames, this many in each second.
    pub fps: Option<f64>,
    /// Whether the frames show the pointer.
    pub pointer: bool,
    /// The moment at this time, in milliseconds. The clock runs on past the script's end if it has to.
    pub at: Option<f64>,
    pub trace: bool,
}

/// Receives a run's pictures and events in the order of time. An error ends the run.
pub trait Observer {
    fn interests(&self) -> Interests {
        Interests::default()
    }

    /// The least time that the script will take, told before it starts, for a progress bar.
    fn forecast(&mut self, _duration: f64) {}

    /// Frame `n` comes at `n * 1000 / fps`, for as long as that is before [`Outcome::duration`]. There is at least one.
    fn frame(&mut self, _time: f64, _scene: &Scene) -> Result<()> {
        Ok(())
    }

    /// The moment that [`Interests::at`] asked for.
    fn moment(&mut self, _moment: &Moment) -> Result<()> {
        Ok(())
    }

    /// No name comes twice, and each is safe as part of a file name.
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

    /// The elements that are drawn, from the bottom up.
    pub fn elements(&self, env: &Environment) -> Result<Vec<ElementInfo>> {
        inspect::elements(env, &self.layout)
    }
}

/// How a script ended.
pub struct Outcome {
    /// The script's time in milliseconds, which is a film's length.
    pub duration: f64,
    /// The state after the last step, with every transition finished.
    pub end: Moment,
}
