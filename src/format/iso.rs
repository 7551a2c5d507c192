//! ISO 8601 dates, the only form that is read as a date everywhere in a spec.

use super::calendar::{CivilTime, HOUR, MINUTE};

/// What JavaScript prints for a date that is out of range.
pub(super) const INVALID_DATE: &str = "Invalid Date";

/// Writes milliseconds since 1970 as `YYYY-MM-DD`.
pub fn iso_date(time: f64) -> String {
    match CivilTime::from_ms(time) {
        Some(CivilTime { year, month, day, .. }) => {
            format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.abs())
        }
        None => INVALID_DATE.to_owned(),
    }
}

/// A time in ISO form, with no time of day at midnight.
pub fn iso_date_time(time: f64) -> String {
    let Some(CivilTime { hour, minute, second, millisecond, .. }) = CivilTime::from_ms(time) else {
        return String::new();
    };
    let clock = format!("T{hour:02}:{minute:02}:{second:02}.{millisecond:03}");
    iso_date(time) + clock.trim_end_matches(".000").trim_end_matches("T00:00:00")
}

/// Reads `YYYY-MM-DD` as milliseconds since 1970. `T` or a space, `HH:MM[:SS[.fff]]` and an offset may follow.
#[inline]
pub fn parse_iso_date(text: &str) -> Option<f64> {
    let &[y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1, ref rest @ ..] = text.as_bytes() else { return None };
    let year = two_digits(y0, y1)? * 100 + two_digits(y2, y3)?;
    let date = CivilTime::date(year as i32, two_digits(m0, m1)?, two_digits(d0, d1)?);
    match rest {
        [] => date.checked_ms(),
        [b'T' | b't' | b' ', clock @ ..] => at_time(date, clock),
        _ => None,
    }
}

fn at_time(mut time: CivilTime, clock: &[u8]) -> Option<f64> {
    let &[h0, h1, b':', m0, m1, ref after_minutes @ ..] = clock else { return None };
    (time.hour, time.minute) = (two_digits(h0, h1)?, two_digits(m0, m1)?);
    let mut rest = after_minutes;
    if let &[b':', s0, s1, ref after_seconds @ ..] = rest {
        (time.second, rest) = (two_digits(s0, s1)?, after_seconds);
        if let [b'.' | b',', fraction @ ..] = rest
            && let length @ 1.. = fraction.iter().take_while(|digit| digit.is_ascii_digit()).count()
        {
            let places = fraction[..length].iter().zip([100, 10, 1]);
            time.millisecond = places.map(|(digit, place)| u32::from(digit - b'0') * place).sum();
            rest = &fraction[length..];
        }
    }
    if rest.is_empty() {
        return time.checked_ms();
    }
    let (offset, after) = zone_offset(rest.strip_prefix(b" ").unwrap_or(rest))?;
    Some(time.checked_ms().filter(|_| after.is_empty())? - offset)
}

/// Reads `Z`, `UTC` or `±HH[[:]MM]` as milliseconds ahead of UTC, and returns what follows too.
pub(super) fn zone_offset(text: &[u8]) -> Option<(f64, &[u8])> {
    let (sign, hours, rest) = match *text {
        [b'Z' | b'z', ref rest @ ..] | [b'U', b'T', b'C', ref rest @ ..] => return Some((0.0, rest)),
        [b'+', h0, h1, ref rest @ ..] => (1.0, two_digits(h0, h1)?, rest),
        [b'-', h0, h1, ref rest @ ..] => (-1.0, two_digits(h0, h1)?, rest),
        _ => return None,
    };
    let (minutes, rest) = match *rest.strip_prefix(b":").unwrap_or(rest) {
        [m0, m1, ref after @ ..] if m0.is_ascii_digit() => (two_digits(m0, m1)?, after),
        _ => (0, rest),
    };
    (hours < 24 && minutes < 60).then(|| (sign * (f64::from(hours) * HOUR + f64::from(minutes) * MINUTE), rest))
}

#[inline]
fn two_digits(tens: u8, ones: u8) -> Option<u32> {
    (tens.is_ascii_digit() && ones.is_ascii_digit()).then(|| u32::from((tens - b'0') * 10 + (ones - b'0')))
}

/// The time at which a year, a month such as `2024-03` or a date starts.
pub fn period_start(text: &str) -> Option<f64> {
    ["", "-01", "-01-01"].iter().find_map(|rest| parse_iso_date(&format!("{text}{rest}")))
}
