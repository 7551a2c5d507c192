//! Durations, sizes and counts, written the way their column has them: `1:23:45`, `1h 30m`, `1.2G`.

use super::{Locale, decimal_exponent, fixed, without_noise};

const MINUS: &str = "\u{2212}";
const MAX_DECIMALS: usize = 6;

/// How a column writes amounts that are plotted in seconds, bytes or ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    /// `3:45`, or `1:03:45` from `hours_from` seconds on.
    Clock { hours_from: f64 },
    /// `1h 30m` or `250ms`.
    TimeUnits,
    /// `1.2G`. There is a suffix for each power of `base`, from 0.
    Multiples { base: f64, suffixes: &'static [&'static str] },
}

impl Notation {
    pub fn is_duration(self) -> bool {
        !matches!(self, Notation::Multiples { .. })
    }

    /// The notation for a scale that has amounts in both, if they are of one kind.
    pub fn shared_with(self, other: Notation) -> Option<Notation> {
        match (self, other) {
            (Notation::Multiples { suffixes: ours, .. }, Notation::Multiples { suffixes: theirs, .. }) => {
                Some(if theirs.len() > ours.len() { other } else { self })
            }
            _ => (self.is_duration() && other.is_duration()).then_some(self),
        }
    }

    /// The size and the suffix of the largest multiple that `value` reaches. `None` for a duration.
    pub fn multiple(self, value: f64) -> Option<(f64, &'static str)> {
        let Notation::Multiples { base, suffixes } = self else { return None };
        let power = (1..suffixes.len()).take_while(|power| value.abs() >= base.powi(*power as i32)).count();
        Some((base.powi(power as i32), suffixes[power]))
    }

    /// One amount as text.
    pub fn text(self, value: f64, locale: Locale) -> String {
        self.texts(&[value], locale).concat()
    }

    /// Amounts that are read together. Clock times all get the same parts and decimals.
    pub fn texts(self, values: &[f64], locale: Locale) -> Vec<String> {
        let largest = values.iter().fold(0f64, |largest, value| largest.max(value.abs()));
        let decimals = values.iter().map(|value| fraction(*value).len()).max().unwrap_or(0);
        let text = |value: &f64| {
            let size = value.abs();
            let digits = match (self, self.multiple(size)) {
                (_, Some((unit, suffix))) => locale.translate_number(short(size / unit)) + suffix,
                (Notation::Clock { hours_from }, _) => {
                    locale.translate_number(clock(size, largest >= hours_from, decimals))
                }
                _ => locale.translate_number(in_time_units(size)),
            };
            if *value < 0.0 { format!("{MINUS}{digits}") } else { digits }
        };
        values.iter().map(text).collect()
    }
}

/// The digits after a number's point.
fn fraction(number: f64) -> String {
    fixed(number, MAX_DECIMALS).split_once('.').map_or("", |(_, digits)| digits.trim_end_matches('0')).to_owned()
}

/// A number with at most four significant digits, unless its whole part has more.
fn short(number: f64) -> String {
    let digits = fixed(number, (3 - decimal_exponent(number).unwrap_or(0)).clamp(1, 15) as usize);
    digits.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// The whole minutes in a duration, and the seconds that are left.
fn split_minutes(seconds: f64) -> (u64, f64) {
    let steps = 10f64.powi(MAX_DECIMALS as i32);
    let rounded = (seconds * steps).round();
    ((rounded / (60.0 * steps)) as u64, rounded % (60.0 * steps) / steps)
}

fn clock(duration: f64, has_hours: bool, decimals: usize) -> String {
    let (minutes, seconds) = split_minutes(duration);
    let seconds = format!("{seconds:0width$.decimals$}", width = 2 + decimals + decimals.min(1));
    if has_hours { format!("{}:{:02}:{seconds}", minutes / 60, minutes % 60) } else { format!("{minutes}:{seconds}") }
}

fn in_time_units(duration: f64) -> String {
    if duration > 0.0 && duration < 1.0 {
        let (unit, name) =
            [(1e-3, "ms"), (1e-6, "µs")].into_iter().find(|(unit, _)| duration >= *unit).unwrap_or((1e-9, "ns"));
        return short(without_noise(duration / unit)) + name;
    }
    let (minutes, seconds) = split_minutes(duration);
    let parts = [((minutes / 60) as f64, "h"), ((minutes % 60) as f64, "m"), (seconds, "s")];
    let parts: Vec<String> =
        parts.iter().filter(|(count, _)| *count > 0.0).map(|(count, unit)| format!("{count}{unit}")).collect();
    if parts.is_empty() { "0s".to_owned() } else { parts.join(" ") }
}
