//! d3-time-format's patterns, such as `%b %Y`, and formatting a date by one.

use super::calendar::{CivilTime, SECOND};
use super::iso::INVALID_DATE;
use super::locale::Locale;
use crate::diagnostic::{Diagnostic, Result};

const DIRECTIVES: &str = "aAbBcdefgGHIjLmMpqQsSuUVwWxXyYZ";

/// One element of a date pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PatternPiece {
    Literal(char),
    /// One of [`DIRECTIVES`], and what its number is padded with.
    Directive(char, Option<char>),
}

/// A parsed d3-time-format pattern, which formats and parses dates.
#[derive(Clone, Debug, PartialEq)]
pub struct DatePattern {
    pub(super) pieces: Vec<PatternPiece>,
    pub(super) locale: Locale,
}

impl DatePattern {
    pub fn parse(pattern: &str) -> Result<DatePattern> {
        let mut pieces = Vec::new();
        let mut characters = pattern.chars().peekable();
        while let Some(character) = characters.next() {
            if character != '%' {
                pieces.push(PatternPiece::Literal(character));
                continue;
            }
            let modifier = characters.next_if(|character| matches!(character, '-' | '_' | '0'));
            match characters.next() {
                Some('%') => pieces.push(PatternPiece::Literal('%')),
                Some(letter) if DIRECTIVES.contains(letter) => {
                    let fill = match (modifier, letter) {
                        (Some('-'), _) => None,
                        (Some('_'), _) | (None, 'e') => Some(' '),
                        _ => Some('0'),
                    };
                    pieces.push(PatternPiece::Directive(letter, fill));
                }
                unknown => return Err(unknown_directive(pattern, unknown)),
            }
        }
        Ok(DatePattern { pieces, locale: Locale::DEFAULT })
    }

    #[must_use]
    pub fn in_locale(self, locale: Locale) -> DatePattern {
        DatePattern { locale, ..self }
    }

    /// Writes a time by a pattern that is known to be valid.
    pub fn write(pattern: &str, time: f64, locale: Locale) -> String {
        DatePattern::parse(pattern).map(|pattern| pattern.in_locale(locale).apply(time)).unwrap_or_default()
    }

    /// The locale's own pattern that `%c`, `%x` or `%X` stands for. `None` for any other directive.
    pub(super) fn expansion(&self, letter: char) -> Option<DatePattern> {
        let dates = self.locale.dates();
        let pattern = match letter {
            'c' => dates.date_time,
            'x' => dates.date,
            'X' => dates.time,
            _ => return None,
        };
        Some(DatePattern::parse(pattern).ok()?.in_locale(self.locale))
    }

    /// Writes milliseconds since 1970.
    pub fn apply(&self, time: f64) -> String {
        let Some(civil) = CivilTime::from_ms(time) else { return INVALID_DATE.to_owned() };
        let mut text = String::new();
        for &piece in &self.pieces {
            match piece {
                PatternPiece::Literal(character) => text.push(character),
                PatternPiece::Directive(letter, _) if let Some(inner) = self.expansion(letter) => {
                    text += &inner.apply(time)
                }
                PatternPiece::Directive(letter, _) if let Some(name) = name(letter, civil, self.locale) => text += name,
                PatternPiece::Directive(letter, fill) => write_directive(&mut text, letter, fill, civil),
            }
        }
        text
    }
}

fn unknown_directive(pattern: &str, letter: Option<char>) -> Diagnostic {
    let letter = letter.map(String::from).unwrap_or_default();
    Diagnostic::error(format!("\"%{letter}\" means nothing in the date format \"{pattern}\""))
        .hint("use %Y (year), %m or %b (month), %d (day), %H, %M and %S (time), or %% for a percent sign")
}

/// The name that a directive writes. `None` if it writes digits.
fn name(letter: char, time: CivilTime, locale: Locale) -> Option<&'static str> {
    let (names, month) = (locale.dates(), time.month as usize - 1);
    Some(match letter {
        'a' => names.short_days[time.weekday() as usize],
        'A' => names.days[time.weekday() as usize],
        'b' => names.short_months[month],
        'B' => names.months[month],
        'p' => names.periods[usize::from(time.hour >= 12)],
        _ => return None,
    })
}

fn write_directive(text: &mut String, letter: char, fill: Option<char>, time: CivilTime) {
    match letter {
        'Z' => text.push_str("+0000"),
        'Q' => write_number(text, time.to_ms() as i64, None, 0),
        's' => write_number(text, (time.to_ms() / SECOND).floor() as i64, None, 0),
        'y' => write_number(text, i64::from(time.year % 100), fill, 2),
        'Y' => write_number(text, i64::from(time.year % 10_000), fill, 4),
        'g' => write_directive(text, 'y', fill, time.iso_thursday()),
        'G' => write_directive(text, 'Y', fill, time.iso_thursday()),
        'f' => {
            write_directive(text, 'L', fill, time);
            text.push_str("000");
        }
        _ => {
            let (count, width) = counted_field(letter, time);
            write_number(text, i64::from(count), fill, width);
        }
    }
}

/// The value and the width of a directive that counts something within a year.
fn counted_field(letter: char, time: CivilTime) -> (u32, usize) {
    let days_since_monday = || (time.weekday() + 6) % 7;
    match letter {
        'q' => (time.month.div_ceil(3), 1),
        'm' => (time.month, 2),
        'U' => ((time.day_of_year() + 6 - time.weekday()) / 7, 2),
        'W' => ((time.day_of_year() + 6 - days_since_monday()) / 7, 2),
        'V' => (time.iso_thursday().day_of_year().div_ceil(7), 2),
        'j' => (time.day_of_year(), 3),
        'u' => (days_since_monday() + 1, 1),
        'w' => (time.weekday(), 1),
        'H' => (time.hour, 2),
        'I' => ((time.hour + 11) % 12 + 1, 2),
        'M' => (time.minute, 2),
        'S' => (time.second, 2),
        'L' => (time.millisecond, 3),
        _ => (time.day, 2),
    }
}

fn write_number(text: &mut String, value: i64, fill: Option<char>, width: usize) {
    let digits = value.unsigned_abs().to_string();
    if value < 0 {
        text.push('-');
    }
    text.extend(fill.iter().cycle().take(width.saturating_sub(digits.len())));
    text.push_str(&digits);
}
