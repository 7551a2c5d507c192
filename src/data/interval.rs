//! The range that one value stands for, once rows have been put in periods or bins.

use crate::format::{self, Locale, Period};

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
    pub fn label(self, value: f64, locale: Locale) -> String {
        match self {
            Interval::Period(period) => period.label(value, locale),
            Interval::Bin(width) => {
                let edges = [-0.5, 0.5].map(|side| format::without_noise((value / width + side).round() * width));
                let [low, high] = edges.map(|edge| locale.number(edge));
                [low, high].join(if edges[0] < 0.0 { locale.range_word() } else { "–" })
            }
        }
    }
}
