//! Continuous scales with d3's mapping, ticks and tick labels, and the scales of colours and sizes. All time is UTC.

mod encoding;
mod linear;
mod log;
mod mapper;
mod scheme;
#[cfg(test)]
mod tests;
mod time;

pub use encoding::{Ramp, SizeScale};
pub use mapper::Mapper;
pub use scheme::{Gradient, Scheme};

/// The count that d3 assumes when it is given none.
pub const DEFAULT_TICK_COUNT: f64 = 10.0;
/// Larger tick counts are clamped to this. It is far above the `ticks` limit, which callers check.
const MAX_TICK_COUNT: f64 = 1e7;
use crate::format::Locale;

/// The type of a continuous scale.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ScaleKind {
    #[default]
    Linear,
    Log,
    Sqrt,
    /// Over milliseconds since 1970.
    Time,
}

impl ScaleKind {
    pub const NAMES: &[&str] = &["linear", "log", "sqrt", "time"];
    const ALL: [ScaleKind; 4] = [ScaleKind::Linear, ScaleKind::Log, ScaleKind::Sqrt, ScaleKind::Time];

    pub fn parse(name: &str) -> Option<ScaleKind> {
        ScaleKind::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        ScaleKind::NAMES[self as usize]
    }
}

/// Maps a domain of values onto a range of pixels. Either may run backwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub kind: ScaleKind,
    pub domain: [f64; 2],
    pub range: [f64; 2],
}

impl Scale {
    /// The scale made ready for many values.
    pub fn mapper(&self) -> Mapper {
        Mapper::new(self.kind, self.ends(), self.range)
    }

    /// A domain of no extent maps everything to the middle of the range.
    pub fn apply(&self, value: f64) -> f64 {
        self.mapper().apply(value)
    }

    pub fn invert(&self, position: f64) -> f64 {
        let value = self.mapper().invert(position);
        if self.kind == ScaleKind::Time { value.trunc() } else { value }
    }

    /// About `count` round values within the domain, in its direction. There are none unless the domain is finite.
    pub fn ticks(&self, count: f64) -> Vec<f64> {
        let Some((low, high)) = self.extent().filter(|_| count > 0.0) else { return Vec::new() };
        let count = count.min(MAX_TICK_COUNT);
        let mut ticks = match self.kind {
            ScaleKind::Linear | ScaleKind::Sqrt => linear::ticks(low, high, count),
            ScaleKind::Log => log::ticks(low, high, count),
            ScaleKind::Time => time::ticks(low, high, count),
        };
        if self.is_reversed() {
            ticks.reverse();
        }
        ticks
    }

    /// The scale with its domain widened to round values, where it can be.
    #[must_use]
    pub fn nice(&self, count: f64) -> Scale {
        let widened = self.extent().and_then(|(low, high)| match self.kind {
            ScaleKind::Linear | ScaleKind::Sqrt => linear::nice(low, high, count),
            ScaleKind::Log => log::nice(low, high),
            ScaleKind::Time => time::nice(low, high, count),
        });
        match widened.filter(|(low, high)| low.is_finite() && high.is_finite()) {
            Some((low, high)) => Scale { domain: if self.is_reversed() { [high, low] } else { [low, high] }, ..*self },
            None => *self,
        }
    }

    /// d3's labels for about `count` ticks. A log scale leaves the crowded ones empty.
    pub fn tick_format(&self, count: Option<f64>, locale: Locale) -> impl Fn(f64) -> String + use<> {
        let count = count.unwrap_or(DEFAULT_TICK_COUNT);
        let label: Box<dyn Fn(f64) -> String> = match self.kind {
            ScaleKind::Linear | ScaleKind::Sqrt => Box::new(linear::tick_format(self.domain, count, locale)),
            ScaleKind::Log => Box::new(log::tick_format(self.ticks(DEFAULT_TICK_COUNT).len(), count, locale)),
            ScaleKind::Time => Box::new(move |time| time::tick_label(time, locale)),
        };
        label
    }

    /// The domain as it is used: dates are whole milliseconds.
    fn ends(&self) -> [f64; 2] {
        if self.kind == ScaleKind::Time { self.domain.map(f64::trunc) } else { self.domain }
    }

    fn extent(&self) -> Option<(f64, f64)> {
        let [start, stop] = self.ends();
        (start.is_finite() && stop.is_finite()).then(|| (start.min(stop), start.max(stop)))
    }

    fn is_reversed(&self) -> bool {
        self.domain[1] < self.domain[0]
    }
}
