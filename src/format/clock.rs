//! Times of day with no date, such as `08:05`. They are held as times on 1 January 1900, where d3's patterns put them.

use super::{DAY, DatePattern, Locale, MINUTE, SECOND};

/// The midnight from which clock times count.
pub const CLOCK_MIDNIGHT: f64 = -25_567.0 * DAY;

/// Whether the times with this extent have no date. They may run into the next day, and an axis a little beyond.
pub fn are_clock_times([low, high]: [f64; 2]) -> bool {
    let is_near = |time: f64| (-DAY..3.0 * DAY).contains(&(time - CLOCK_MIDNIGHT));
    // A lone midnight is more likely the year 1900.
    is_near(low) && is_near(high) && (low != high || low % DAY != 0.0)
}

/// A time of day, with its seconds and milliseconds if it has any.
pub fn clock_label(time: f64) -> String {
    let patterns = [(MINUTE, "%H:%M"), (SECOND, "%H:%M:%S")];
    let pattern =
        patterns.into_iter().find(|(unit, _)| time % unit == 0.0).map_or("%H:%M:%S.%L", |(_, pattern)| pattern);
    DatePattern::write(pattern, time, Locale::DEFAULT)
}
