//! Parses a date by a pattern. Unlike d3, it rejects a day or a time that does not exist.

use super::calendar::{CivilTime, DAY, LATEST_TIME, SECOND};
use super::date_pattern::{DatePattern, PatternPiece};
use super::iso::zone_offset;
use super::locale::Locale;

const DEFAULT_YEAR: i32 = 1900;
/// A two-digit year up to this one is in the 2000s.
const LAST_SHORT_YEAR: u32 = 68;
const MAX_WEEKS: u32 = 53;

impl DatePattern {
    /// Milliseconds since 1970, if the whole of `text` fits the pattern.
    pub fn read(&self, text: &str) -> Option<f64> {
        let mut parser = DateParser::new(text);
        self.read_into(&mut parser)?;
        parser.finish().filter(|time| time.abs() <= LATEST_TIME)
    }

    fn read_into(&self, parser: &mut DateParser) -> Option<()> {
        for &piece in &self.pieces {
            match piece {
                PatternPiece::Literal(character) => {
                    parser.rest = parser.rest.strip_prefix(character.encode_utf8(&mut [0; 4]).as_bytes())?;
                }
                PatternPiece::Directive(letter, _) if let Some(inner) = self.expansion(letter) => {
                    inner.read_into(parser)?
                }
                PatternPiece::Directive(letter, _) => parser.read_directive(letter, self.locale)?,
            }
        }
        Some(())
    }
}

/// The ways to name a day without its month.
#[derive(Clone, Copy)]
enum DayInYear {
    Day(u32),
    SundayWeek(u32),
    MondayWeek(u32),
    IsoWeek(u32),
}

struct DateParser<'a> {
    rest: &'a [u8],
    time: CivilTime,
    month: Option<u32>,
    day_in_year: Option<DayInYear>,
    weekday: Option<u32>,
    period: Option<u32>,
    offset: f64,
    timestamp: Option<f64>,
}

impl DateParser<'_> {
    fn new(text: &str) -> DateParser<'_> {
        DateParser {
            rest: text.as_bytes(),
            time: CivilTime::date(DEFAULT_YEAR, 1, 1),
            month: None,
            day_in_year: None,
            weekday: None,
            period: None,
            offset: 0.0,
            timestamp: None,
        }
    }

    fn read_directive(&mut self, letter: char, locale: Locale) -> Option<()> {
        let names = locale.dates();
        match letter {
            'Y' | 'G' => self.time.year = self.number(4)? as i32,
            'y' | 'g' => {
                let year = self.number(2)?;
                self.time.year = year as i32 + if year > LAST_SHORT_YEAR { 1900 } else { 2000 };
            }
            'q' => self.time.month = self.number(1)?.checked_sub(1)? * 3 + 1,
            'm' => self.month = Some(self.number(2)?),
            'b' => self.month = Some(self.month(&names.short_months, locale)? + 1),
            'B' => self.month = Some(self.month(&names.months, locale)? + 1),
            'j' => self.day_in_year = Some(DayInYear::Day(self.number(3)?)),
            'U' => self.day_in_year = Some(DayInYear::SundayWeek(self.week()?)),
            'W' => self.day_in_year = Some(DayInYear::MondayWeek(self.week()?)),
            'V' => self.day_in_year = Some(DayInYear::IsoWeek(self.week().filter(|&week| week > 0)?)),
            'a' => self.weekday = Some(self.name(&names.short_days)?),
            'A' => self.weekday = Some(self.name(&names.days)?),
            'u' | 'w' => self.weekday = Some(self.number(1).filter(|&day| day <= 7)? % 7),
            'H' | 'I' => self.time.hour = self.number(2)?,
            'p' => self.period = Some(self.name(&names.periods)?),
            'M' => self.time.minute = self.number(2)?,
            'S' => self.time.second = self.number(2)?,
            'L' => self.time.millisecond = self.milliseconds(3)?,
            'f' => self.time.millisecond = self.milliseconds(6)?,
            'Z' => (self.offset, self.rest) = zone_offset(self.rest)?,
            'Q' => self.timestamp = Some(self.digits(usize::MAX)?.0),
            's' => self.timestamp = Some(self.digits(usize::MAX)?.0 * SECOND),
            _ => self.time.day = self.number(2)?,
        }
        Some(())
    }

    /// A number within `width` characters, leading spaces included, and how many digits it has.
    fn digits(&mut self, width: usize) -> Option<(f64, usize)> {
        let field = &self.rest[..width.min(self.rest.len())];
        let unpadded = field.trim_ascii_start();
        let digits = &unpadded[..unpadded.iter().take_while(|digit| digit.is_ascii_digit()).count()];
        self.rest = &self.rest[field.len() - unpadded.len() + digits.len()..];
        let value = digits.iter().fold(0.0, |value, digit| value * 10.0 + f64::from(digit - b'0'));
        (!digits.is_empty()).then_some((value, digits.len()))
    }

    fn number(&mut self, width: usize) -> Option<u32> {
        Some(self.digits(width)?.0 as u32)
    }

    fn week(&mut self) -> Option<u32> {
        self.number(2).filter(|&week| week <= MAX_WEEKS)
    }

    /// Reads the digits as a fraction of a second, so that `.5` is 500.
    fn milliseconds(&mut self, width: usize) -> Option<u32> {
        let (value, length) = self.digits(width)?;
        Some(value as u32 * 1000 / 10u32.pow(length as u32))
    }

    /// Reads the longest of `names` that comes next, ignoring case, and returns its index.
    fn name(&mut self, names: &[&str]) -> Option<u32> {
        let comes_next = |name: &str| {
            let Some(word) = self.rest.get(..name.len()) else { return false };
            word.eq_ignore_ascii_case(name.as_bytes())
                || (!word.is_ascii()
                    && str::from_utf8(word).is_ok_and(|word| word.to_lowercase() == name.to_lowercase()))
        };
        let (name, index) =
            names.iter().zip(0..).filter(|(name, _)| comes_next(name)).max_by_key(|(name, _)| name.len())?;
        self.rest = &self.rest[name.len()..];
        Some(index)
    }

    /// Reads a month. Outside English it may have any of its forms, as files seldom shorten it the way that d3 does.
    fn month(&mut self, names: &[&str], locale: Locale) -> Option<u32> {
        if locale.is_english() {
            return self.name(names);
        }
        let text = str::from_utf8(self.rest).ok()?;
        let word = text.split(|letter: char| !letter.is_alphabetic()).next()?;
        // A name may go on past its letters, as "janv." does.
        let is_longer = names.iter().any(|name| name.len() > word.len() && text.starts_with(name));
        let Some(month) = locale.month_named(word).filter(|_| !is_longer) else { return self.name(names) };
        self.rest = &self.rest[word.len()..];
        Some(month as u32)
    }

    fn finish(mut self) -> Option<f64> {
        if !self.rest.is_empty() {
            return None;
        }
        if let Some(timestamp) = self.timestamp {
            return Some(timestamp + f64::from(self.time.millisecond));
        }
        if let Some(period) = self.period {
            self.time.hour = (self.time.hour < 24).then_some(self.time.hour % 12 + period * 12)?;
        }
        let time = match self.day_in_year {
            Some(day_in_year) => {
                CivilTime { month: 1, day: 1, ..self.time }.checked_ms()? + self.days_into_year(day_in_year)? * DAY
            }
            None => CivilTime { month: self.month.unwrap_or(self.time.month), ..self.time }.checked_ms()?,
        };
        Some(time - self.offset)
    }

    fn days_into_year(&self, day_in_year: DayInYear) -> Option<f64> {
        let new_year = CivilTime::date(self.time.year, 1, 1).weekday();
        let since_monday = self.weekday.map_or(0, |weekday| (weekday + 6) % 7);
        // Each arm gives the day of the year, counted from 0, plus 7 so that it is never negative.
        let days = match day_in_year {
            DayInYear::Day(day) => {
                (1..=CivilTime::date(self.time.year, 12, 31).day_of_year()).contains(&day).then_some(day + 6)?
            }
            DayInYear::SundayWeek(week) => week * 7 + (7 - new_year) % 7 + self.weekday.unwrap_or(0),
            DayInYear::MondayWeek(week) => week * 7 + (8 - new_year) % 7 + since_monday,
            DayInYear::IsoWeek(week) => week * 7 + (11 - new_year) % 7 + since_monday - 3,
        };
        Some(f64::from(days) - 7.0)
    }
}
