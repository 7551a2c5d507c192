//! Which numbers are taken for years. The less else there is to go on, the narrower the range.

use std::ops::RangeInclusive;

/// Numbers that may be years, and so are shown as such.
pub const YEARS: RangeInclusive<f64> = 1500.0..=2200.0;

/// Numbers that are years if their place suggests it, as in the name of a column.
pub const POSSIBLE_YEARS: RangeInclusive<f64> = 1000.0..=2999.0;

/// Numbers that are so likely to be years that they decide how a file is read.
pub const LIKELY_YEARS: RangeInclusive<f64> = 1800.0..=2199.0;

/// The year that a text is, if it is a whole number among `years`.
pub fn parse_year(text: &str, years: RangeInclusive<f64>) -> Option<u16> {
    text.parse().ok().filter(|year| years.contains(&f64::from(*year)))
}
