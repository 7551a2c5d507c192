//! Dates in labels and tooltips, which are written as finely as the data have them.

use crate::data::{Channel, Series};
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
    fn among(time: f64, column: impl Iterator<Item = f64>) -> DatePrecision {
        let others = column.filter(|other| other.is_finite() && *other != time).take(SAMPLE);
        // One date alone does not show that the data are by month or by year.
        others.map(DatePrecision::of_one).min().unwrap_or(DatePrecision::Day).min(DatePrecision::of_one(time))
    }

    /// The precision for `time`, which a datum has in the field that a template calls `name`.
    pub fn of_field(series: &Series, index: usize, name: &str, time: f64) -> DatePrecision {
        // The rows keep their dates while a transition moves the data.
        let of_row = |index: usize| series.table.field(series.row(index)?, name).as_number();
        match name {
            "x" => DatePrecision::of_channel(&series.x, time, series.decimals_of("x").is_some()),
            "y" | "y0" => DatePrecision::of_channel(&series.y, time, series.decimals_of("y").is_some()),
            _ => DatePrecision::among(of_row(index).unwrap_or(time), (0..series.len().min(SAMPLE)).filter_map(of_row)),
        }
    }

    fn of_channel(times: &Channel, time: f64, is_moving: bool) -> DatePrecision {
        let exact = DatePrecision::among(time, times.iter().copied());
        if !is_moving || exact >= DatePrecision::Day {
            return exact;
        }
        // In a transition the dates lie between those of the data, and only their usual spacing is kept.
        let pairs = times.windows(2).take(SAMPLE);
        let mut gaps: Vec<f64> = pairs.map(|pair| (pair[1] - pair[0]).abs()).filter(|gap| *gap > 0.0).collect();
        gaps.sort_by(f64::total_cmp);
        let gap = gaps.get(gaps.len() / 2).copied().unwrap_or(DAY);
        DatePrecision::STEPS.into_iter().find(|(_, step)| gap >= *step).map_or(exact, |(coarse, _)| coarse)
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
    fn clock_pattern(self) -> Option<&'static str> {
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
        self.with_clock(period.label(time, locale), time)
    }

    /// The text of a day, followed by the time of day if that is shown.
    pub fn with_clock(self, day: String, time: f64) -> String {
        match self.clock_pattern().and_then(|pattern| DatePattern::parse(pattern).ok()) {
            Some(clock) => format!("{day} {}", clock.apply(time)),
            None => day,
        }
    }
}
