//! Numbers and dates as text, as d3 and JavaScript write and read them. All time is UTC.

mod calendar;
mod clock;
mod date_parser;
mod date_pattern;
mod decimal;
mod iso;
mod locale;
mod month_ends;
mod notation;
mod number_style;
mod number_unit;
mod numeric;
mod period;
mod specifier;
mod template;
#[cfg(test)]
mod tests;
mod year;

pub use calendar::{CivilTime, DAY, HOUR, LATEST_TIME, MINUTE, MONTH_NAMES, SECOND, WEEK, WEEKDAY_NAMES};
pub use clock::{CLOCK_MIDNIGHT, are_clock_times, clock_label};
pub use date_pattern::DatePattern;
pub use decimal::{decimal_exponent, fixed, number, round_half_up, without_noise};
pub use iso::{iso_date, iso_date_time, parse_iso_date, period_start};
pub use locale::Locale;
pub use month_ends::MonthEnds;
pub use notation::Notation;
pub use number_style::{NumberStyle, names_identifiers};
pub use number_unit::NumberUnit;
pub use numeric::NumberFormat;
pub use period::{Cycle, Period};
pub use specifier::{Specifier, plain, plain_in};
pub use template::Template;
pub use year::{LIKELY_YEARS, POSSIBLE_YEARS, YEARS, parse_year};
