//! Periods of the calendar, such as months, and the cycles that repeat in it, such as the days of the week.

use super::{CivilTime, DAY, DatePattern, HOUR, Locale, MINUTE, WEEK};

/// The first Monday of 1970.
const FIRST_MONDAY: f64 = 4.0 * DAY;
/// The mean length of a month in the Gregorian calendar.
const MEAN_MONTH: f64 = 365.2425 * DAY / 12.0;

/// A unit of the calendar. Weeks start on Monday.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Period {
    Year,
    Quarter,
    Month,
    Week,
    Day,
    Hour,
    Minute,
}

impl Period {
    /// Each period, with its name in a spec.
    pub const ALL: [(&str, Period); 7] = [
        ("year", Period::Year),
        ("quarter", Period::Quarter),
        ("month", Period::Month),
        ("week", Period::Week),
        ("day", Period::Day),
        ("hour", Period::Hour),
        ("minute", Period::Minute),
    ];

    /// Its mean length in milliseconds.
    pub fn length(self) -> f64 {
        match self {
            Period::Year => 12.0 * MEAN_MONTH,
            Period::Quarter => 3.0 * MEAN_MONTH,
            Period::Month => MEAN_MONTH,
            Period::Week => WEEK,
            Period::Day => DAY,
            Period::Hour => HOUR,
            Period::Minute => MINUTE,
        }
    }

    /// How many months it has, if it is made of whole months.
    pub fn months(self) -> Option<i64> {
        match self {
            Period::Year => Some(12),
            Period::Quarter => Some(3),
            Period::Month => Some(1),
            Period::Week | Period::Day | Period::Hour | Period::Minute => None,
        }
    }

    /// The number of the period that holds `time`. Consecutive periods have consecutive numbers. `None` for a gap.
    pub fn index(self, time: f64) -> Option<i64> {
        let date = CivilTime::from_ms(time)?;
        Some(match self.months() {
            Some(months) => (i64::from(date.year) * 12 + i64::from(date.month) - 1).div_euclid(months),
            None => ((time - FIRST_MONDAY) as i64).div_euclid(self.length() as i64),
        })
    }

    /// The time at which the period with this number starts.
    pub fn start(self, index: i64) -> f64 {
        match self.months().map(|months| index * months) {
            Some(month) => CivilTime::date(month.div_euclid(12) as i32, month.rem_euclid(12) as u32 + 1, 1).to_ms(),
            None => FIRST_MONDAY + index as f64 * self.length(),
        }
    }

    /// The name of the period that holds `time`, such as `Q2 2025`.
    pub fn label(self, time: f64, locale: Locale) -> String {
        let (write, language) = (|pattern| DatePattern::write(pattern, time, locale), locale.language());
        match self {
            Period::Year => write("%Y"),
            Period::Quarter => write("Q%q %Y"),
            Period::Month => write(language.month),
            Period::Week if locale.is_english() => format!("Week of {}", write(language.day_and_year)),
            Period::Week => {
                let last_day = DatePattern::write(language.day_and_year, time + WEEK - DAY, locale);
                [&write(language.day), locale.range_word(), &last_day].concat()
            }
            Period::Day => write(language.day_and_year),
            Period::Hour | Period::Minute => write(language.day_and_year) + &write(" %H:%M"),
        }
    }
}

/// A position in the calendar that comes round again, so that dates of different years or days can share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycle {
    MonthOfYear,
    DayOfMonth,
    DayOfWeek,
    HourOfDay,
}

impl Cycle {
    /// Each cycle, with its name in a spec.
    pub const ALL: [(&str, Cycle); 4] = [
        ("monthOfYear", Cycle::MonthOfYear),
        ("dayOfMonth", Cycle::DayOfMonth),
        ("dayOfWeek", Cycle::DayOfWeek),
        ("hourOfDay", Cycle::HourOfDay),
    ];

    /// The position of `time` in the cycle, from 0 for January, the 1st, Monday or midnight. `None` for a gap.
    pub fn index(self, time: f64) -> Option<i64> {
        let date = CivilTime::from_ms(time)?;
        Some(i64::from(match self {
            Cycle::MonthOfYear => date.month - 1,
            Cycle::DayOfMonth => date.day - 1,
            Cycle::DayOfWeek => (date.weekday() + 6) % 7,
            Cycle::HourOfDay => date.hour,
        }))
    }

    /// The name of a position, such as `Jan`, `1`, `Mon` or `0`.
    pub fn label(self, index: i64, locale: Locale) -> String {
        match self {
            Cycle::MonthOfYear => locale.dates().short_months[index as usize].to_owned(),
            Cycle::DayOfMonth => (index + 1).to_string(),
            Cycle::DayOfWeek => locale.dates().short_days[(index as usize + 1) % 7].to_owned(),
            Cycle::HourOfDay => index.to_string(),
        }
    }
}
