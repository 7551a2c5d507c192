//! Tick labels for dates, with as much detail as the spacing of the ticks needs.

use crate::diagnostic::Result;
use crate::format::{CivilTime, DAY, DatePattern, HOUR, Locale, MINUTE, Period, SECOND, are_clock_times};

pub const MONTH: f64 = 30.0 * DAY;
pub const YEAR: f64 = 365.0 * DAY;

/// The length in milliseconds of the largest calendar unit such that every time is at the start of one.
pub fn granularity(times: &[f64]) -> f64 {
    let all_at = |length: f64| times.iter().all(|time| time.is_nan() || time % length == 0.0);
    let all = |test: fn(CivilTime) -> bool| times.iter().filter_map(|time| CivilTime::from_ms(*time)).all(test);
    match [DAY, HOUR, MINUTE, SECOND].into_iter().find(|length| all_at(*length)) {
        Some(DAY) if all(|date| date.day == 1 && date == CivilTime::date(date.year, 1, 1)) => YEAR,
        Some(DAY) if all(|date| date.day == 1) => MONTH,
        length => length.unwrap_or(1.0),
    }
}

/// The starts of all the periods in a domain, if there are about `count` or fewer. Otherwise the first start at or after
/// each of `round_ticks`.
pub fn period_starts(period: Period, [low, high]: [f64; 2], count: f64, round_ticks: Vec<f64>) -> Vec<f64> {
    let next = |time: f64| period.index(time).map(|index| index + i64::from(period.start(index) < time));
    let (Some(first), Some(last)) = (next(low), period.index(high)) else { return round_ticks };
    let mut indices: Vec<i64> = match (last - first) as f64 <= count {
        true => (first..=last).collect(),
        false => round_ticks.into_iter().filter_map(next).filter(|index| *index <= last).collect(),
    };
    indices.dedup();
    indices.into_iter().map(|index| period.start(index)).collect()
}

pub fn labels(ticks: &[f64], locale: Locale) -> Result<Vec<String>> {
    let (granularity, span) =
        (granularity(ticks), ticks.last().zip(ticks.first()).map_or(0.0, |(last, first)| (last - first).abs()));
    let language = locale.language();
    let day = if span >= YEAR { language.day_and_year } else { language.day };
    let day_and_time = format!("{}, %H:%M", language.day);
    let is_clock = granularity < DAY && are_clock_times([ticks[0], ticks[ticks.len() - 1]]);
    let pattern = match granularity {
        YEAR.. => "%Y",
        MONTH.. => language.month,
        DAY.. => day,
        MINUTE.. if span >= DAY && !is_clock => &day_and_time,
        MINUTE.. => "%H:%M",
        SECOND.. => "%H:%M:%S",
        _ => "%H:%M:%S.%L",
    };
    let (default, at_midnight) =
        (DatePattern::parse(pattern)?.in_locale(locale), DatePattern::parse(day)?.in_locale(locale));
    let is_new_day = |tick: f64| (MINUTE..DAY).contains(&granularity) && tick % DAY == 0.0 && !is_clock;
    Ok(ticks
        .iter()
        .map(|tick| if is_new_day(*tick) { at_midnight.apply(*tick) } else { default.apply(*tick) })
        .collect())
}

/// Whether each label is the month and the year of its tick.
pub fn name_months(ticks: &[f64], labels: &[String], locale: Locale) -> bool {
    ticks.iter().zip(labels).all(|(tick, label)| *label == Period::Month.label(*tick, locale))
}

/// The months of the ticks, with the year only on the first of each year: `Nov 2024`, `Dec`, `Jan 2025`.
pub fn short_months(ticks: &[f64], locale: Locale) -> Vec<String> {
    let mut last_year = None;
    let label = |tick: &f64| match std::mem::replace(&mut last_year, Period::Year.index(*tick)) == last_year {
        true => DatePattern::write("%b", *tick, locale),
        false => Period::Month.label(*tick, locale),
    };
    ticks.iter().map(label).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::parse_iso_date;

    #[test]
    fn labels_follow_the_spacing_of_the_ticks() {
        let labelled =
            |dates: [&str; 2]| labels(&dates.map(|date| parse_iso_date(date).unwrap()), Locale::DEFAULT).unwrap();
        assert_eq!(labelled(["2024-01-01", "2025-01-01"]), ["2024", "2025"]);
        assert_eq!(labelled(["2024-01-01", "2024-04-01"]), ["Jan 2024", "Apr 2024"]);
        assert_eq!(labelled(["2024-03-01", "2024-03-09"]), ["Mar 1", "Mar 9"]);
        assert_eq!(labelled(["2024-03-09T18:00", "2024-03-10"]), ["18:00", "Mar 10"]);
    }
}
