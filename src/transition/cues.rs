//! The end of a transition, and the functions that it calls on the way.

use crate::component::Pass;
use crate::value::Function;

pub struct Cues {
    end: f64,
    calls: Vec<(f64, Function)>,
}

impl Cues {
    pub fn ending_at(end: f64) -> Cues {
        Cues { end, calls: Vec::new() }
    }

    /// Makes the transition last until `time`, and call `on_end` then. Siblings that share one function call it once,
    /// when the last of them has arrived.
    pub fn add(&mut self, time: f64, on_end: Option<&Function>) {
        self.end = self.end.max(time);
        let Some(on_end) = on_end else { return };
        match self.calls.iter_mut().find(|(_, function)| function == on_end) {
            Some((due, _)) => *due = due.max(time),
            None => self.calls.push((time, on_end.clone())),
        }
    }

    /// Tells the pass what is due and what is still to come. Returns whether the transition goes on.
    pub fn report(&mut self, pass: &mut Pass) -> bool {
        let (now, activity) = (pass.now, &mut pass.output.activity);
        activity.callbacks.extend(self.calls.extract_if(.., |(due, _)| *due <= now).map(|(_, function)| function));
        activity.arrivals.extend(self.calls.iter().map(|(due, _)| *due).chain([self.end]).filter(|time| *time > now));
        now < self.end
    }
}
