//! Dates in a tooltip, which are written as finely as the data have them.

use crate::data::{Series, Unit};
use crate::format::{DAY, DatePattern, Locale, MINUTE, Period, SECOND};

/// How many of a column's dates are looked at.
const SAMPLE: usize = 512;

/// The coarsest unit that tells some dates apart. The finest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum DatePrecision {
    Millisecond,
    Second,
    Minute,
    Day,
    Month,
    Year,
}

impl DatePrecision {
    /// Each precision but the finest, with the length of its shortest step.
    const STEPS: [(DatePrecision, f64); 5] = [
        (DatePrecision::Year, 360.0 * DAY),
        (DatePrecision::Month, 28.0 * DAY),
        (DatePrecision::Day, DAY),
        (DatePrecision::Minute, MINUTE),
        (DatePrecision::Second, SECOND),
    ];

    /// The precision for `time`, which is one of `column`.
    pub fn of(time: f64, column: impl Iterator<Item = f64>) -> DatePrecision {
        let others = column.filter(|other| other.is_finite() && *other != time).take(SAMPLE);
        // One date alone does not show that the data are by month or by year.
        others.map(DatePrecision::of_one).min().unwrap_or(DatePrecision::Day).min(DatePrecision::of_one(time))
    }

    /// The precision for a datum's x, if that is a date and not a period.
    pub fn of_x(series: &Series, index: usize) -> Option<DatePrecision> {
        let is_date = series.x.unit == Unit::Date && series.x_interval.is_none();
        let exact = is_date.then(|| DatePrecision::of(series.x[index], series.x.iter().copied()))?;
        // In a transition the dates lie between those of the data, and only their usual spacing is kept.
        let is_moving = series.decimals_of("x").is_some() && exact < DatePrecision::Day;
        let pairs = series.x.windows(2).take(if is_moving { SAMPLE } else { 0 });
        let mut gaps: Vec<f64> = pairs.map(|pair| (pair[1] - pair[0]).abs()).filter(|gap| *gap > 0.0).collect();
        gaps.sort_by(f64::total_cmp);
        let gap = gaps.get(gaps.len() / 2).copied().unwrap_or(0.0);
        Some(DatePrecision::STEPS.into_iter().find(|(_, step)| gap >= *step).map_or(exact, |(coarse, _)| coarse))
    }

    fn of_one(time: f64) -> DatePrecision {
        let starts = |period: Period| period.index(time).is_some_and(|index| period.start(index) == time);
        let is_exact = |(precision, step): &(DatePrecision, f64)| match precision {
            DatePrecision::Year => starts(Period::Year),
            DatePrecision::Month => starts(Period::Month),
            _ => time % step == 0.0,
        };
        DatePrecision::STEPS.into_iter().find(is_exact).map_or(DatePrecision::Millisecond, |(precision, _)| precision)
    }

    /// The pattern for the time of day, if that is shown.
    pub fn clock_pattern(self) -> Option<&'static str> {
        match self {
            DatePrecision::Millisecond => Some("%H:%M:%S.%L"),
            DatePrecision::Second => Some("%H:%M:%S"),
            DatePrecision::Minute => Some("%H:%M"),
            DatePrecision::Day | DatePrecision::Month | DatePrecision::Year => None,
        }
    }

    /// A date in words, such as `2017` or `Mar 1, 2025 12:30`.
    pub fn label(self, time: f64, locale: Locale) -> String {
        let period = match self {
            DatePrecision::Year => Period::Year,
            DatePrecision::Month => Period::Month,
            _ => Period::Day,
        };
        let clock = self.clock_pattern().and_then(|pattern| DatePattern::parse(pattern).ok());
        clock.map_or_else(
            || period.label(time, locale),
            |clock| format!("{} {}", period.label(time, locale), clock.apply(time)),
        )
    }
}
