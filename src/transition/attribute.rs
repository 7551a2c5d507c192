//! Interpolates one attribute of one `dataset` item.

use super::options::easing;
use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Result};
use crate::interpolate::{Easing, Timing, interpolate};
use crate::value::{Function, Value};

/// When and how an attribute moves.
pub struct MoveSchedule {
    timing: Timing,
    /// The user's easing function, which replaces the timing's easing.
    curve: Option<Function>,
}

struct AttributeMove {
    from: Value,
    to: Value,
    schedule: MoveSchedule,
}

/// The moves of one attribute. As in d3, a move continues until the delay of the next one is over.
pub struct Tween {
    resting: Value,
    /// In the order in which they start.
    moves: Vec<AttributeMove>,
}

impl MoveSchedule {
    /// `curve` is the name of an easing, or a function.
    pub fn new(start: f64, duration: f64, curve: &Value) -> MoveSchedule {
        let timing = Timing { start, duration, easing: easing(curve).unwrap_or(Easing::CUBIC_IN_OUT) };
        MoveSchedule { timing, curve: curve.as_function().cloned() }
    }

    fn progress(&self, env: &Environment, now: f64) -> Result<f64> {
        let elapsed = self.timing.elapsed(now);
        let Some(curve) = self.curve.as_ref().filter(|_| elapsed < 1.0) else { return Ok(self.timing.progress(now)) };
        let eased = env.sandbox.call(curve, &[elapsed.into()])?;
        eased.as_number().ok_or_else(|| {
            let error = Diagnostic::error(format!("an easing must return a number, but gave {}", eased.kind()));
            error.at(curve.span()).hint("it takes the share of the time that has passed, as in (t) => t * t")
        })
    }
}

impl Tween {
    pub fn at_rest(value: Value) -> Tween {
        Tween { resting: value, moves: Vec::new() }
    }

    /// When it comes to rest, if it has moved.
    pub fn end(&self) -> Option<f64> {
        self.moves.last().map(|last| last.schedule.timing.end())
    }

    pub fn target(&self) -> &Value {
        self.moves.last().map_or(&self.resting, |last| &last.to)
    }

    pub fn at(&self, env: &Environment, now: f64) -> Result<Value> {
        let Some(AttributeMove { from, to, schedule }) = self.moves.iter().rfind(|it| it.schedule.timing.start <= now)
        else {
            return Ok(self.resting.clone());
        };
        Ok(interpolate(from, to, schedule.progress(env, now)?))
    }

    /// Adds a move to `to`, from the value at the time that `schedule` starts. Moves that have not begun by `now` are
    /// cancelled.
    pub fn move_to(&mut self, env: &Environment, to: Value, schedule: MoveSchedule, now: f64) -> Result<()> {
        let running = self.moves.drain(..).rfind(|it| it.schedule.timing.start <= now);
        self.moves.extend(running);
        let from = self.at(env, schedule.timing.start)?;
        self.moves.push(AttributeMove { from, to, schedule });
        Ok(())
    }
}
