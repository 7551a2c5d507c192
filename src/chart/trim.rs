//! The part of a script that films and numbered frames show.

use std::ops::Range;

use super::moment::{At, no_snapshot};
use crate::diagnostic::{Diagnostic, Result};

/// The start and the end of a film. One that names a snapshot becomes a time when the script reaches it.
#[derive(Clone, Debug, Default)]
pub struct Trim {
    pub from: Option<At>,
    pub to: Option<At>,
}

impl Trim {
    pub fn is_set(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    pub(super) fn reach_snapshot(&mut self, name: &str, time: f64) {
        for end in [&mut self.from, &mut self.to].into_iter().flatten() {
            if matches!(end, At::Snapshot(wanted) if wanted == name) {
                *end = At::Time(time);
            }
        }
    }

    /// The times that are shown. A snapshot that has not been reached is infinitely far off.
    pub(super) fn range(&self) -> Range<f64> {
        let time = |at: &At| if let At::Time(time) = at { *time } else { f64::INFINITY };
        self.from.as_ref().map_or(0.0, time)..self.to.as_ref().map_or(f64::INFINITY, time)
    }

    /// The film's length, once a script of this duration and with these snapshots has ended.
    pub(super) fn length(&self, duration: f64, snapshots: &[String]) -> Result<f64> {
        for end in [&self.from, &self.to] {
            if let Some(At::Snapshot(name)) = end {
                return Err(no_snapshot(name, snapshots));
            }
        }
        let (Range { start, end }, last) = (self.range(), self.range().end.min(duration));
        if self.is_set() && start >= last {
            let hint = match start >= end {
                true => "--from must be earlier than --to".to_owned(),
                false => format!("the script ends at {duration:.0} ms; add a `wait` step to make it longer"),
            };
            return Err(
                Diagnostic::error(format!("a film from {start:.0} ms to {last:.0} ms has no frames")).hint(hint)
            );
        }
        Ok(last - start)
    }
}
