//! Ticks on the boundaries of the clock and the calendar.

use super::linear::tick_step;
use crate::format::{CivilTime, DAY, DatePattern, HOUR, Locale, MINUTE, SECOND, WEEK};

const MONTH: f64 = 30.0 * DAY;
const YEAR: f64 = 365.0 * DAY;
const FIRST_SUNDAY: f64 = 3.0 * DAY;

/// The spacing of time ticks, like d3-time's intervals.
#[derive(Clone, Copy)]
enum TimeInterval {
    /// Multiples of this many milliseconds.
    Every(f64),
    /// The 1st, 3rd, 5th and so on of each month.
    OddDays,
    Sundays,
    /// Multiples of this many months, counted from January of year 0.
    Months(i64),
}

const INTERVALS: [TimeInterval; 18] = [
    TimeInterval::Every(SECOND),
    TimeInterval::Every(5.0 * SECOND),
    TimeInterval::Every(15.0 * SECOND),
    TimeInterval::Every(30.0 * SECOND),
    TimeInterval::Every(MINUTE),
    TimeInterval::Every(5.0 * MINUTE),
    TimeInterval::Every(15.0 * MINUTE),
    TimeInterval::Every(30.0 * MINUTE),
    TimeInterval::Every(HOUR),
    TimeInterval::Every(3.0 * HOUR),
    TimeInterval::Every(6.0 * HOUR),
    TimeInterval::Every(12.0 * HOUR),
    TimeInterval::Every(DAY),
    TimeInterval::OddDays,
    TimeInterval::Sundays,
    TimeInterval::Months(1),
    TimeInterval::Months(3),
    TimeInterval::Months(12),
];

impl TimeInterval {
    /// The interval whose length is nearest, by ratio, to the domain's length divided by `count`.
    fn choose(low: f64, high: f64, count: f64) -> Option<TimeInterval> {
        const MAX_YEARS: f64 = 1e6;
        CivilTime::from_ms(low).and(CivilTime::from_ms(high)).filter(|_| count > 0.0)?;
        let target = (high - low) / count;
        Some(match INTERVALS.iter().position(|interval| interval.length() > target) {
            None => TimeInterval::Months(12 * tick_step(low / YEAR, high / YEAR, count).clamp(1.0, MAX_YEARS) as i64),
            Some(0) => TimeInterval::Every(tick_step(low, high, count).max(1.0).floor()),
            Some(index) => {
                let (shorter, longer) = (INTERVALS[index - 1], INTERVALS[index]);
                if target / shorter.length() < longer.length() / target { shorter } else { longer }
            }
        })
    }

    fn length(self) -> f64 {
        match self {
            TimeInterval::Every(length) => length,
            TimeInterval::OddDays => 2.0 * DAY,
            TimeInterval::Sundays => WEEK,
            TimeInterval::Months(months) => (months / 12) as f64 * YEAR + (months % 12) as f64 * MONTH,
        }
    }

    /// The last boundary at or before `time`.
    fn floor(self, time: f64) -> Option<f64> {
        Some(match self {
            TimeInterval::Every(length) => time - time.rem_euclid(length),
            TimeInterval::OddDays => {
                let CivilTime { year, month, day, .. } = CivilTime::from_ms(time)?;
                CivilTime::date(year, month, day - (day - 1) % 2).to_ms()
            }
            TimeInterval::Sundays => time - (time - FIRST_SUNDAY).rem_euclid(WEEK),
            TimeInterval::Months(months) => start_of_month(month_index(time)?.div_euclid(months) * months),
        })
    }

    /// The first boundary after `time`.
    fn next(self, time: f64) -> Option<f64> {
        match self {
            TimeInterval::Months(months) => Some(start_of_month((month_index(time)?.div_euclid(months) + 1) * months)),
            // From the 31st, two days on is the 2nd, whose floor is the 1st.
            _ => self.floor(self.floor(time)? + self.length()),
        }
    }

    fn ceil(self, time: f64) -> Option<f64> {
        if self.floor(time)? == time { Some(time) } else { self.next(time) }
    }
}

fn month_index(time: f64) -> Option<i64> {
    CivilTime::from_ms(time).map(|time| i64::from(time.year) * 12 + i64::from(time.month) - 1)
}

fn start_of_month(index: i64) -> f64 {
    CivilTime::date(index.div_euclid(12) as i32, index.rem_euclid(12) as u32 + 1, 1).to_ms()
}

pub(super) fn ticks(low: f64, high: f64, count: f64) -> Vec<f64> {
    let Some(interval) = TimeInterval::choose(low, high, count) else { return Vec::new() };
    std::iter::successors(interval.ceil(low), |&tick| interval.next(tick)).take_while(|&tick| tick <= high).collect()
}

pub(super) fn nice(low: f64, high: f64, count: f64) -> Option<(f64, f64)> {
    let interval = TimeInterval::choose(low, high, count)?;
    interval.floor(low).zip(interval.ceil(high))
}

/// d3's default label for a time tick, which shows the finest unit in which the time is not round.
pub(super) fn tick_label(time: f64, locale: Locale) -> String {
    let pattern = match CivilTime::from_ms(time) {
        Some(CivilTime { millisecond: 1.., .. }) => ".%L",
        Some(CivilTime { second: 1.., .. }) => ":%S",
        Some(CivilTime { minute: 1.., .. } | CivilTime { hour: 1.., .. }) if !locale.dates().time.contains("%p") => {
            "%H:%M"
        }
        Some(CivilTime { minute: 1.., .. }) => "%I:%M",
        Some(CivilTime { hour: 1.., .. }) => "%I %p",
        Some(date @ CivilTime { day: 2.., .. }) if date.weekday() > 0 => "%a %d",
        Some(CivilTime { day: 2.., .. }) if locale != Locale::DEFAULT => locale.language().day,
        Some(CivilTime { day: 2.., .. }) => "%b %d",
        Some(CivilTime { month: 2.., .. }) => "%B",
        _ => "%Y",
    };
    DatePattern::write(pattern, time, locale)
}
