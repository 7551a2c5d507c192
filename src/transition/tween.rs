//! One attribute of one element on its way to a value.

use super::options::easing;
use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Result};
use crate::interpolate::{Easing, Timing, interpolate};
use crate::value::{Function, Value};

/// When and how an attribute moves.
pub struct Pace {
    timing: Timing,
    /// An easing function, which stands in for that of the timing.
    curve: Option<Function>,
}

struct Move {
    from: Value,
    to: Value,
    pace: Pace,
}

/// As in d3, a move goes on until the one that follows it has waited out its delay.
pub struct Tween {
    resting: Value,
    /// In the order in which they start.
    moves: Vec<Move>,
}

impl Pace {
    /// `curve` is the name of an easing, or a function.
    pub fn new(start: f64, duration: f64, curve: &Value) -> Pace {
        let timing = Timing { start, duration, easing: easing(curve).unwrap_or(Easing::CUBIC_IN_OUT) };
        Pace { timing, curve: curve.as_function().cloned() }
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
        self.moves.last().map(|last| last.pace.timing.end())
    }

    pub fn target(&self) -> &Value {
        self.moves.last().map_or(&self.resting, |last| &last.to)
    }

    pub fn at(&self, env: &Environment, now: f64) -> Result<Value> {
        let Some(Move { from, to, pace }) = self.moves.iter().rfind(|it| it.pace.timing.start <= now) else {
            return Ok(self.resting.clone());
        };
        Ok(interpolate(from, to, pace.progress(env, now)?))
    }

    /// Sends it on from wherever it will be when `pace` starts. Moves that have not begun by `now` never do.
    pub fn send(&mut self, env: &Environment, to: Value, pace: Pace, now: f64) -> Result<()> {
        let running = self.moves.drain(..).rfind(|it| it.pace.timing.start <= now);
        self.moves.extend(running);
        let from = self.at(env, pace.timing.start)?;
        self.moves.push(Move { from, to, pace });
        Ok(())
    }
}
