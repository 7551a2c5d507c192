//! The range that one value stands for, once rows have been put in periods or bins.

use crate::format::{self, Period};

/// What each value of a channel stands for, when it is more than a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interval {
    /// The value is the start of this period.
    Period(Period),
    /// The value is the middle of a bin of this width.
    Bin(f64),
}

impl Interval {
    /// The name of the interval that `value` stands for, such as `Q2 2025` or `10–20`.
    pub fn label(self, value: f64) -> String {
        match self {
            Interval::Period(period) => period.label(value),
            Interval::Bin(width) => {
                let edges = [-0.5, 0.5].map(|side| format::without_noise((value / width + side).round() * width));
                let [low, high] = edges.map(format::number);
                if edges[0] < 0.0 { format!("{low} to {high}") } else { format!("{low}–{high}") }
            }
        }
    }
}
