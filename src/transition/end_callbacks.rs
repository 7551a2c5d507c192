//! When a transition ends, and when its `onEnd` functions are due.

use crate::component::Pass;
use crate::value::Function;

/// The end time of a transition, and the `onEnd` functions still to call, each with its time.
pub struct EndCallbacks {
    end: f64,
    calls: Vec<(f64, Function)>,
}

impl EndCallbacks {
    pub fn ending_at(end: f64) -> EndCallbacks {
        EndCallbacks { end, calls: Vec::new() }
    }

    /// Makes the transition last at least until `time`, and calls `on_end` then. Siblings that share one function call
    /// it once, when the last of them ends.
    pub fn add(&mut self, time: f64, on_end: Option<&Function>) {
        self.end = self.end.max(time);
        let Some(on_end) = on_end else { return };
        match self.calls.iter_mut().find(|(_, function)| function == on_end) {
            Some((due, _)) => *due = due.max(time),
            None => self.calls.push((time, on_end.clone())),
        }
    }

    /// Hands the pass the callbacks that are due, and the times still to come. Returns whether the transition is still
    /// running.
    pub fn report(&mut self, pass: &mut Pass) -> bool {
        let (now, activity) = (pass.now, &mut pass.output.activity);
        activity.callbacks.extend(self.calls.extract_if(.., |(due, _)| *due <= now).map(|(_, function)| function));
        activity.arrivals.extend(self.calls.iter().map(|(due, _)| *due).chain([self.end]).filter(|time| *time > now));
        now < self.end
    }
}
