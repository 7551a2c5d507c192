//! Parses dates as people and spreadsheets write them.

use crate::format::{
    CLOCK_MIDNIGHT, CivilTime, DAY, LATEST_TIME, LIKELY_YEARS, MINUTE, MONTH_NAMES, SECOND, WEEKDAY_NAMES,
    parse_iso_date,
};

/// A spreadsheet's serial number for 1970-01-01.
const EPOCH_SERIAL: f64 = 25_569.0;
/// Two-digit years from this one on are in the 1900s, as in d3 and POSIX.
const PIVOT_YEAR: i16 = 69;
/// Words that are skipped inside a date, as in "March 9th" or "9 of March".
const FILLERS: [&str; 7] = ["st", "nd", "rd", "th", "of", "at", "t"];

/// The order of day, month and year in a date such as 03/04/05.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

/// A parsed date: its time in milliseconds under each [`DateOrder`] for which it is valid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParsedDate([Option<f64>; 3]);

impl ParsedDate {
    pub fn time(self, order: DateOrder) -> Option<f64> {
        self.0[order as usize]
    }

    /// Whether it means the same under every order.
    pub fn is_order_independent(self) -> bool {
        self.0.iter().all(|time| *time == self.0[0])
    }

    /// Its time, if it can mean only one.
    pub fn unambiguous(self) -> Option<f64> {
        let mut times = self.0.into_iter().flatten();
        times.next().filter(|first| times.all(|time| time == *first))
    }
}

/// One number or month name in a date.
#[derive(Clone, Copy)]
enum DateToken {
    /// A number, and how many digits it was written with.
    Digits(i16, usize),
    Month(i16),
}

/// Reads a date, with or without a time. A bare year or month name is not one.
pub fn parse(cell: &str) -> Option<ParsedDate> {
    const LONGEST: usize = 100;
    if let Some(time) = parse_iso_date(cell) {
        return Some(ParsedDate([Some(time); 3]));
    }
    if cell.len() > LONGEST {
        return None;
    }
    let (date, time) = split_time(cell);
    let Some(days) = days(date) else { return parse(&with_year_before_time(date, time)?) };
    let time = if time.is_empty() { 0.0 } else { time_of_day(time)? };
    days.iter().any(Option::is_some).then(|| ParsedDate(days.map(|day| Some(day? + time))))
}

/// Reorders `Fri Aug 21 09:43:41 2026 -0400`, as git, `date` and C's `ctime` write it. `None` for any other date.
fn with_year_before_time(date: &str, time: &str) -> Option<String> {
    let is_year = |word: &&str| word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit());
    let year = time.split(' ').find(is_year)?;
    let rest: Vec<&str> = time.split(' ').filter(|word| !is_year(word)).collect();
    let lacks_year = matches!(tokens(date)?[..], [DateToken::Month(_), _] | [_, DateToken::Month(_)]);
    lacks_year.then(|| format!("{date}{year} {}", rest.join(" ")))
}

/// The start of a quarter such as `2024-Q1` or `Q1 2024`, or of a month such as `2024M03`.
pub fn period(cell: &str) -> Option<f64> {
    let separators = [' ', '-', '/'];
    let (before, after) = cell.split_once(['Q', 'q', 'M'])?;
    let (year, index) = match before.trim_end_matches(separators) {
        "" => after.split_at_checked(1).map(|(index, year)| (year.trim_start_matches(separators), index))?,
        year => (year, after),
    };
    let (year, index) = (year.parse().ok().filter(|_| year.len() == 4)?, i16::from(index.parse::<u8>().ok()?));
    midnight(year, if cell.contains('M') { index } else { index * 3 - 2 }, 1)
}

/// The start of a month written as a spreadsheet does: `Jan-24`. That could also be a day.
pub fn short_month(cell: &str) -> Option<f64> {
    match tokens(cell)?[..] {
        [DateToken::Month(month), DateToken::Digits(year, 2)] => midnight(full_year(year, 2), month, 1),
        _ => None,
    }
}

/// The time that 8, 10, 12 or 14 digits spell, from `20240309` to `20240309213005`.
pub fn compact(number: f64) -> Option<f64> {
    let digits = (number.fract() == 0.0 && (1e7..1e14).contains(&number)).then_some(number as u64)?;
    let length = digits.ilog10() + 1;
    let full = length.is_multiple_of(2).then(|| digits * 10_u64.pow(14 - length))?;
    let pair = |index: u32| (full / 100_u64.pow(index) % 100) as u32;
    let year = Some((full / 10_u64.pow(10)) as i32).filter(|year| LIKELY_YEARS.contains(&f64::from(*year)))?;
    let mut time = CivilTime::date(year, pair(4), pair(3));
    (time.hour, time.minute, time.second) = (pair(2), pair(1), pair(0));
    time.checked_ms()
}

fn split_time(cell: &str) -> (&str, &str) {
    let before_hour = |colon| cell[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit()).len();
    cell.split_at(cell.find(':').map_or(cell.len(), before_hour))
}

/// The date's midnight under each [`DateOrder`].
fn days(date: &str) -> Option<[Option<f64>; 3]> {
    use DateToken::{Digits, Month};
    let fixed = |year, month, day| Some([midnight(year, month, day); 3]);
    let has_only = |separators: &[char]| date.contains(separators) && !date.trim().contains(' ');
    match tokens(date)?[..] {
        [Digits(year, 4), Digits(month, 1..=2) | Month(month), Digits(day, 1..=2)] => fixed(year, month, day),
        [Digits(day, 1..=2), Month(month), Digits(year, size @ (2 | 4))]
        | [Month(month), Digits(day, 1..=2), Digits(year, size @ (2 | 4))] => fixed(full_year(year, size), month, day),
        [Month(month), Digits(year, 4)] | [Digits(year, 4), Month(month)] => fixed(year, month, 1),
        [Digits(year @ 1500..=2500, 4), Digits(month, size)]
            if date.contains('月') || (size == 2 && has_only(&['-', '/'])) =>
        {
            fixed(year, month, 1)
        }
        [Digits(month, size), Digits(year @ 1900..=2100, 4)]
            if has_only(&['/']) || (size == 2 && has_only(&['-', '.'])) =>
        {
            fixed(year, month, 1)
        }
        // Locales that write dots put the day first. 1.2.10 is more likely a version number.
        [Digits(day, 1..=2), Digits(month, 1..=2), Digits(year, size @ 4)]
        | [Digits(day, 2), Digits(month, 2), Digits(year, size @ 2)]
            if date.contains('.') =>
        {
            fixed(full_year(year, size), month, day)
        }
        [Digits(first, first_size @ 1..=2), Digits(second, 1..=2), Digits(third, size @ (2 | 4))]
            if has_only(&['/', '-']) =>
        {
            let year = full_year(third, size);
            let year_first = midnight(full_year(first, 2), second, third).filter(|_| first_size == 2 && size == 2);
            Some([midnight(year, second, first), midnight(year, first, second), year_first])
        }
        _ => None,
    }
}

fn tokens(date: &str) -> Option<Vec<DateToken>> {
    let is_separator = |letter: char| letter.is_whitespace() || "-/.,'年月日년월일".contains(letter);
    let mut tokens = Vec::new();
    let mut rest = date.trim_start();
    while let Some(first) = rest.chars().next() {
        let is_same_class = if first.is_ascii_digit() { char::is_ascii_digit } else { char::is_ascii_alphabetic };
        let (word, after) = rest.split_at(rest.find(|letter| !is_same_class(&letter)).unwrap_or(rest.len()));
        let begins = |name: &&str| {
            word.len() >= 3 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        let is_filler = !tokens.is_empty() && FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word));
        if first.is_ascii_digit() {
            tokens.push(DateToken::Digits(word.parse().ok()?, word.len()));
        } else if let Some(index) = MONTH_NAMES.iter().position(begins) {
            tokens.push(DateToken::Month(index as i16 + 1));
        } else if !is_filler && !WEEKDAY_NAMES.iter().any(begins) {
            return None;
        }
        rest = after.trim_start_matches(is_separator);
    }
    Some(tokens)
}

fn full_year(year: i16, digits: usize) -> i16 {
    match digits {
        2 if year >= PIVOT_YEAR => 1900 + year,
        2 => 2000 + year,
        _ => year,
    }
}

fn midnight(year: i16, month: i16, day: i16) -> Option<f64> {
    CivilTime::date(year.into(), month.try_into().ok()?, day.try_into().ok()?).checked_ms()
}

/// A time of day with no date, such as `08:05` or `9:30:15 PM`.
pub fn clock_time(cell: &str) -> Option<f64> {
    let has_minutes = matches!(cell.split_once(':')?.1.as_bytes(), [b'0'..=b'9', b'0'..=b'9', ..]);
    // What looks like a zone in `08:00-09:00` is the end of a range.
    Some(CLOCK_MIDNIGHT + time_of_day(cell).filter(|_| has_minutes && !cell.contains(['-', '+']))?)
}

/// The milliseconds from midnight in UTC of a time such as `9:30 PM` or `21:30:00.5 +0100`.
fn time_of_day(text: &str) -> Option<f64> {
    let end = text.find(|letter: char| !letter.is_ascii_digit() && !":.,".contains(letter)).unwrap_or(text.len());
    let mut clock = text[..end].splitn(3, ':');
    let (hour, minute) = (clock.next()?.parse::<u8>().ok()?, clock.next()?.parse::<u8>().ok()?);
    let second = clock.next().map_or(Some(0.0), |second| second.replace(',', ".").parse::<f64>().ok())?;
    let rest = text[end..].trim().to_ascii_lowercase().replace('.', "");
    let (hour, zone) = match (rest.strip_prefix("am"), rest.strip_prefix("pm")) {
        (Some(zone), _) if hour <= 12 => (hour % 12, zone),
        (_, Some(zone)) if hour <= 12 => (hour % 12 + 12, zone),
        _ => (hour, &rest[..]),
    };
    let minutes = f64::from(hour) * 60.0 + f64::from(minute);
    let time = (minutes - offset_minutes(zone)?) * MINUTE + (second * SECOND + 1e-6).floor();
    (minutes <= 24.0 * 60.0 && minute < 60 && second <= 60.0).then_some(time)
}

fn offset_minutes(zone: &str) -> Option<f64> {
    // JavaScript and Java add the zone's name in brackets.
    let zone = zone.split(['(', '[']).next()?.trim();
    let zone = ["utc", "gmt", "z"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    if zone.is_empty() {
        return Some(0.0);
    }
    let digits = zone.strip_prefix(['+', '-'])?.trim_end_matches(" utc").replace(':', "");
    let number = digits.parse::<u16>().ok()?;
    let (hours, minutes) = if digits.len() > 2 { (number / 100, number % 100) } else { (number, 0) };
    let sign = if zone.starts_with('-') { -1.0 } else { 1.0 };
    (hours < 24 && minutes < 60).then(|| sign * f64::from(hours * 60 + minutes))
}

/// Whether the cells are like 2010-11 and 2011-12, which are seasons and not months.
pub fn are_seasons<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let is_season = |cell: &str| {
        let years =
            cell.split_once(['-', '/']).and_then(|(from, to)| from.parse::<u32>().ok().zip(to.parse::<u32>().ok()));
        years.is_some_and(|(from, to)| (from % 100 + 1) % 100 == to)
    };
    cells.filter(|cell| !cell.is_empty()).all(is_season)
}

/// The `types` pattern that reads a cell of three numbers, and maybe a time, in the given order.
pub fn pattern(cell: &str, order: DateOrder) -> String {
    let (date, time) = split_time(cell);
    let is_short = !matches!(tokens(date).as_deref(), Some([.., DateToken::Digits(_, 4)]));
    let year = if is_short { "%y" } else { "%Y" };
    let fields = match order {
        DateOrder::Dmy => ["%d", "%m", year],
        DateOrder::Mdy => ["%m", "%d", year],
        DateOrder::Ymd => [year, "%m", "%d"],
    };
    let seconds = if time.matches(':').count() > 1 { ":%S" } else { "" };
    let clock = match time {
        "" => String::new(),
        _ if time.ends_with(['m', 'M']) => format!(" %I:%M{seconds} %p"),
        _ => format!(" %H:%M{seconds}"),
    };
    fields.join(if date.contains('/') { "/" } else { "-" }) + &clock
}

/// How a number encodes a date, in a column that `types` declares to hold dates.
#[derive(Clone, Copy)]
pub enum DateEncoding {
    Years,
    /// 202403
    YearMonth,
    /// 20240309
    YearMonthDay,
    /// 202403092130, and the same with only the hour or with seconds.
    Compact,
    /// A spreadsheet's serial numbers.
    Days,
    Seconds,
    Milliseconds,
}

impl DateEncoding {
    /// The first encoding whose usual range holds all the numbers.
    pub fn detect(numbers: &[f64]) -> DateEncoding {
        let ranges = [
            (DateEncoding::Years, 1.0..3000.0),
            (DateEncoding::Days, 3000.0..100_000.0),
            (DateEncoding::YearMonth, 150_000.0..250_000.0),
            (DateEncoding::YearMonthDay, 15e6..25e6),
            (DateEncoding::Seconds, -1e10..1e10),
        ];
        if numbers.iter().all(|number| number.is_nan() || (*number >= 1e9 && compact(*number).is_some())) {
            return DateEncoding::Compact;
        }
        let holds =
            |range: &std::ops::Range<f64>| numbers.iter().all(|number| number.is_nan() || range.contains(number));
        ranges.into_iter().find(|(_, range)| holds(range)).map_or(DateEncoding::Milliseconds, |(encoding, _)| encoding)
    }

    /// The time in milliseconds that a number encodes, if it is a valid one.
    pub fn time(self, number: f64) -> Option<f64> {
        let whole = (number.fract() == 0.0).then_some(number as i32);
        let time = match self {
            DateEncoding::Years => midnight(whole? as i16, 1, 1)?,
            DateEncoding::YearMonth => midnight((whole? / 100) as i16, (whole? % 100) as i16, 1)?,
            DateEncoding::YearMonthDay => {
                midnight((whole? / 10_000) as i16, (whole? / 100 % 100) as i16, (whole? % 100) as i16)?
            }
            DateEncoding::Compact => compact(number)?,
            DateEncoding::Days => (number - EPOCH_SERIAL) * DAY,
            DateEncoding::Seconds => number * SECOND,
            DateEncoding::Milliseconds => number,
        };
        (time.abs() <= LATEST_TIME).then(|| time.round())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn iso(cell: &str) -> Option<String> {
        parse(cell)?.unambiguous().map(crate::format::iso_date_time)
    }

    #[test]
    fn spellings_of_a_day() {
        let cells = "2024-03-09|2024/03/09|2024.3.9|9 Mar 2024|Mar 9 2024|March 9th, 2024|09.03.2024|9. 3. 2024|09-Mar-24\
                     |09MAR2024|Saturday, 9 March 2024|2024年3月9日|09.03.24";
        cells.split('|').for_each(|cell| assert_eq!(iso(cell).as_deref(), Some("2024-03-09"), "{cell}"));
    }

    #[test]
    fn spellings_of_a_month() {
        for cell in ["2024-03", "2024/03", "Mar 2024", "March 2024", "3/2024", "03.2024", "2024年3月"] {
            assert_eq!(iso(cell).as_deref(), Some("2024-03-01"), "{cell}");
        }
    }

    #[test]
    fn times_are_converted_to_utc() {
        let cells = "2024/03/19 21:30|3/19/2024 9:30:00 PM|2024-03-19 22:30:00 +0100|2024-03-19 16:30:00-05\
                     |Tue, 19 Mar 2024 21:30:00 GMT|Wed Mar 20 2024 03:00:00 GMT+0530 (India Standard Time)";
        cells.split('|').for_each(|cell| assert_eq!(iso(cell).as_deref(), Some("2024-03-19T21:30:00"), "{cell}"));
    }

    #[test]
    fn near_misses_are_not_dates() {
        for cell in ["2024", "March", "Mar 9", "12:30", "2024-02-30", "1.2.10", "10-20", "Q1 2024", "2024-13", "1/2"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }

    proptest! {
        #[test]
        fn any_date_read_is_finite(cell in "([0-9]{1,5}|[-/.:, T+月é]|Mar|pm|GMT){0,14}") {
            prop_assert!(parse(&cell).into_iter().flat_map(|date| date.0).flatten().all(f64::is_finite));
        }
    }
}
