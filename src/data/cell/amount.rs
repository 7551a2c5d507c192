//! Parses amounts that carry a unit: `1.2M`, `187 MiB`, `1h 30m`, `1:23:45`.

use super::number::{self, DecimalSeparator};
use crate::format::Notation;

/// Parses a cell as one kind of amount, in that kind's base unit.
type AmountParser = fn(&str, DecimalSeparator) -> Option<f64>;

const PARSERS: [AmountParser; 4] = [count, bytes, seconds, clock];

/// The parser for a column, if all its cells are one kind of amount. `None` too if two kinds fit and disagree, as for
/// `5m`, which may be minutes or millions.
pub fn parser_for<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<impl Fn(&str) -> Option<f64>> {
    let fitting = [DecimalSeparator::Point, DecimalSeparator::Comma].into_iter().find_map(|decimal| {
        let fits = |parse: &AmountParser| cells.clone().all(|cell| parse(cell, decimal).is_some());
        let parsers: Vec<AmountParser> = PARSERS.into_iter().filter(fits).collect();
        Some((*parsers.first()?, parsers, decimal))
    });
    let (parse, rivals, decimal) = fitting?;
    let agrees = |rival: &AmountParser| cells.clone().all(|cell| rival(cell, decimal) == parse(cell, decimal));
    rivals[1..].iter().all(agrees).then_some(move |cell: &str| parse(cell, decimal))
}

/// Whether a cell is a number with the unit of a count, a size or a duration.
pub fn is_amount(cell: &str) -> bool {
    let reads = |decimal| PARSERS.iter().any(|parse| parse(cell, decimal).is_some());
    let is_bare = |decimal| number::parse(cell, decimal).is_some();
    let decimals = [DecimalSeparator::Point, DecimalSeparator::Comma];
    decimals.into_iter().any(reads) && !decimals.into_iter().any(is_bare)
}

/// A cell's number, and the letters after it.
pub fn split_unit(cell: &str) -> (&str, &str) {
    let (number, unit) = cell.split_at(cell.trim_end_matches(char::is_alphabetic).len());
    (number.trim_end(), unit)
}

/// The notation of a column of amounts, of which `largest` is the largest.
pub fn notation_of(amounts: &[&str], largest: f64) -> Notation {
    const HOUR: f64 = 3600.0;
    let all = |parse: AmountParser| {
        let decimals = [DecimalSeparator::Point, DecimalSeparator::Comma];
        amounts.iter().all(|cell| decimals.iter().any(|decimal| parse(cell, *decimal).is_some()))
    };
    let has_unit = |test: fn(&str) -> bool| amounts.iter().any(|cell| test(split_unit(cell).1));
    let multiples = |base, suffixes: &'static [&'static str]| Notation::Multiples { base, suffixes };
    match amounts.iter().map(|cell| cell.matches(':').count()).max() {
        // `75:30` may be hours and minutes, and must then not be shown as 1:15:30.
        Some(1) => Notation::Clock { hours_from: f64::INFINITY },
        Some(2) => Notation::Clock { hours_from: if largest < HOUR { HOUR } else { 0.0 } },
        // These may be counts or sizes, so a thousand M are called neither B nor G.
        _ if !has_unit(|unit| !matches!(unit, "K" | "M")) => multiples(1e3, &["", "K", "M"]),
        _ if all(count) => multiples(1e3, &["", "k", "M", "B", "T"]),
        _ if !all(bytes) => Notation::TimeUnits,
        _ if has_unit(|unit| unit.ends_with("iB")) => {
            multiples(1024.0, &[" B", " KiB", " MiB", " GiB", " TiB", " PiB"])
        }
        _ if has_unit(|unit| unit.ends_with('i')) => multiples(1024.0, &["", "Ki", "Mi", "Gi", "Ti", "Pi"]),
        _ if has_unit(|unit| unit.len() > 1) => multiples(1e3, &[" B", " KB", " MB", " GB", " TB", " PB"]),
        _ => multiples(1e3, &["", "K", "M", "G", "T", "P"]),
    }
}

fn split_sign(cell: &str) -> (f64, &str) {
    cell.strip_prefix('-').map_or((1.0, cell), |rest| (-1.0, rest))
}

/// The product, without the noise that `1.1 * 1e9` has.
fn scaled(number: f64, factor: f64) -> Option<f64> {
    Some(crate::format::without_noise(number * factor)).filter(|value| value.is_finite())
}

/// `12k`, `$1.2M`, `3 bn`.
fn count(cell: &str, decimal: DecimalSeparator) -> Option<f64> {
    let (digits, unit) = split_unit(cell);
    let factor = match unit {
        "" => 1.0,
        "k" | "K" | "thousand" => 1e3,
        "m" | "M" | "mn" | "million" => 1e6,
        // `du` writes an empty file as 0B.
        "b" | "B" | "bn" | "billion" if digits != "0" => 1e9,
        "T" | "tn" | "trillion" => 1e12,
        _ => return None,
    };
    scaled(number::parse(digits, decimal)?.value, factor)
}

/// `512B`, `187M`, `1.2 GB`, `64Mi`. Only a prefix with an `i` is a power of 1024.
fn bytes(cell: &str, decimal: DecimalSeparator) -> Option<f64> {
    let (digits, unit) = split_unit(cell);
    let number = number::parse(digits, decimal).filter(|_| number::strip_currency(digits) == digits)?.value;
    if matches!(unit, "" | "B" | "byte" | "bytes") {
        return (number.fract() == 0.0).then_some(number);
    }
    let prefix = unit.strip_suffix(['B', 'b']).unwrap_or(unit);
    let (prefix, base) = prefix.strip_suffix('i').map_or((prefix, 1000_f64), |prefix| (prefix, 1024.0));
    let power = ["K", "M", "G", "T", "P"].iter().position(|own| own.eq_ignore_ascii_case(prefix));
    // On their own, m, g, t and p are metres, grams, tonnes and pence.
    let power = power.filter(|_| !matches!(unit, "m" | "g" | "t" | "p"))?;
    scaled(number, base.powi(power as i32 + 1))
}

/// `250ms`, `2 min`, `1h 30m`, `0m1.5s`, and ISO 8601's `PT1H30M`.
fn seconds(cell: &str, decimal: DecimalSeparator) -> Option<f64> {
    if let Some(parts) = cell.strip_prefix("PT").filter(|parts| !parts.contains("PT")) {
        return seconds(&parts.to_ascii_lowercase(), decimal);
    }
    let (sign, mut rest) = split_sign(cell);
    let (mut total, mut previous) = (0.0, f64::INFINITY);
    while !rest.is_empty() && cell != "0" {
        let (digits, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, after) = after.split_at(after.find(|letter: char| !letter.is_alphabetic()).unwrap_or(after.len()));
        let factor = match unit {
            "ns" => 1e-9,
            "us" | "µs" | "μs" => 1e-6,
            "ms" => 1e-3,
            "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
            "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
            "d" | "day" | "days" => 86_400.0,
            "w" | "week" | "weeks" => 604_800.0,
            _ => return None,
        };
        let is_next_part = factor < previous && digits.starts_with(|letter: char| letter.is_ascii_digit());
        total += number::parse(digits.trim_end(), decimal).filter(|_| is_next_part)?.value * factor;
        (previous, rest) = (factor, after.trim_start_matches([' ', ',']));
    }
    scaled(total, sign).filter(|_| !cell.trim_start_matches('-').is_empty())
}

/// `1:23:45` or `3:45.2`, counted in the unit of the last part. Days may lead, as in `2 days, 1:23:45`.
fn clock(cell: &str, decimal: DecimalSeparator) -> Option<f64> {
    let (sign, cell) = split_sign(cell);
    let (days, time) = cell.rsplit_once(' ').unwrap_or(("0", cell));
    let parts: Vec<&str> = time.split(':').take(4).collect();
    let (last, leading) = parts.split_last().filter(|_| parts.len() == 3 || (parts.len() == 2 && days == "0"))?;
    let is_sixtieths = |part: &&str| {
        matches!(part.as_bytes(), [b'0'..=b'5', b'0'..=b'9'] | [b'0'..=b'5', b'0'..=b'9', b'.' | b',', ..])
    };
    let whole = leading.iter().try_fold(0.0, |sum, part| Some((sum + f64::from(part.parse::<u32>().ok()?)) * 60.0))?;
    let total = seconds(days, decimal).filter(|days| *days >= 0.0)? + whole + number::parse(last, decimal)?.value;
    scaled(total, sign).filter(|_| parts[1..].iter().all(is_sixtieths))
}
