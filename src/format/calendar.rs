//! The Gregorian calendar in UTC, over all the years that a JavaScript date can hold.

/// Milliseconds in a second.
pub const SECOND: f64 = 1000.0;
pub const MINUTE: f64 = 60.0 * SECOND;
pub const HOUR: f64 = 60.0 * MINUTE;
pub const DAY: f64 = 24.0 * HOUR;
pub const WEEK: f64 = 7.0 * DAY;
/// The greatest distance of a date from 1970, before or after, in milliseconds.
pub const LATEST_TIME: f64 = 1e8 * DAY;

pub const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub const WEEKDAY_NAMES: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

// Counting years from March puts the leap day last, and the calendar then repeats every 400 years.
const DAYS_IN_ERA: i64 = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_ZERO_TO_1970: i64 = 719_468;
const THURSDAY: i64 = 4;

/// A date and a time of day, as calendar and clock fields. Months and days count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CivilTime {
    pub year: i32,
    pub month: u32,
    pub day: u32,
    pub hour: u32,
    pub minute: u32,
    pub second: u32,
    pub millisecond: u32,
}

impl CivilTime {
    /// Midnight at the start of a day.
    pub const fn date(year: i32, month: u32, day: u32) -> CivilTime {
        CivilTime { year, month, day, hour: 0, minute: 0, second: 0, millisecond: 0 }
    }

    /// Converts milliseconds since 1970; `None` for NaN and beyond [`LATEST_TIME`].
    pub fn from_ms(time: f64) -> Option<CivilTime> {
        let time = (time.abs() <= LATEST_TIME).then_some(time as i64)?;
        let clock = time.rem_euclid(DAY as i64) as u32;
        Some(CivilTime {
            hour: clock / HOUR as u32,
            minute: clock / MINUTE as u32 % 60,
            second: clock / SECOND as u32 % 60,
            millisecond: clock % SECOND as u32,
            ..CivilTime::from_days(time.div_euclid(DAY as i64))
        })
    }

    /// Milliseconds since 1970. Days and clock fields past their range carry over.
    #[inline]
    pub fn to_ms(self) -> f64 {
        let seconds = (i64::from(self.hour) * 60 + i64::from(self.minute)) * 60 + i64::from(self.second);
        self.days() as f64 * DAY + seconds as f64 * SECOND + f64::from(self.millisecond)
    }

    /// [`CivilTime::to_ms`], if the calendar has such a day and the clock such a time. `24:00` ends the day.
    #[inline]
    pub fn checked_ms(self) -> Option<f64> {
        let ends_day = (self.hour, self.minute, self.second, self.millisecond) == (24, 0, 0, 0);
        let is_time = ends_day || (self.hour < 24 && self.minute < 60 && self.second < 60 && self.millisecond < 1000);
        let is_day = (1..=12).contains(&self.month)
            && ((1..=28).contains(&self.day) || (1..=self.days_in_month()).contains(&self.day));
        (is_day && is_time).then(|| self.to_ms())
    }

    /// From 0 for Sunday to 6.
    pub fn weekday(self) -> u32 {
        (self.days() + THURSDAY).rem_euclid(7) as u32
    }

    /// From 1 for the first of January.
    pub fn day_of_year(self) -> u32 {
        (self.days() - CivilTime::date(self.year, 1, 1).days()) as u32 + 1
    }

    /// The Thursday of this day's ISO week, which decides the week's year and number.
    pub(super) fn iso_thursday(self) -> CivilTime {
        CivilTime::from_days(self.days() - i64::from((self.weekday() + 6) % 7) + 3)
    }

    fn days_in_month(self) -> u32 {
        match self.month {
            2 => 28 + u32::from(self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    /// Whole days since 1970.
    fn days(self) -> i64 {
        let year = i64::from(self.year) - i64::from(self.month <= 2);
        let year_of_era = year.rem_euclid(400);
        let day_of_year = (153 * ((i64::from(self.month) + 9) % 12) + 2) / 5 + i64::from(self.day) - 1;
        let day_of_era = year_of_era * 365 + year_of_era / 4 - year_of_era / 100 + day_of_year;
        year.div_euclid(400) * DAYS_IN_ERA + day_of_era - DAYS_FROM_MARCH_OF_YEAR_ZERO_TO_1970
    }

    fn from_days(days: i64) -> CivilTime {
        let days = days + DAYS_FROM_MARCH_OF_YEAR_ZERO_TO_1970;
        let day_of_era = days.rem_euclid(DAYS_IN_ERA);
        let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
        let day_of_year = day_of_era - (year_of_era * 365 + year_of_era / 4 - year_of_era / 100);
        let months_from_march = (5 * day_of_year + 2) / 153;
        let month = (months_from_march + 2) % 12 + 1;
        let year = days.div_euclid(DAYS_IN_ERA) * 400 + year_of_era + i64::from(month <= 2);
        CivilTime::date(year as i32, month as u32, (day_of_year - (153 * months_from_march + 2) / 5 + 1) as u32)
    }
}
