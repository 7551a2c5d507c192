//! Short, distinct labels for numbers, and round ticks for a log scale.

use crate::format::{self, NumberFormat, NumberStyle, decimal_exponent};

const MINUS: &str = "\u{2212}";
const SUFFIXES: [(i32, &str); 3] = [(12, "T"), (9, "B"), (6, "M")];
/// The powers of ten outside which a number is written with an exponent.
const POSITIONAL: std::ops::Range<i32> = -4..15;
/// Below this, a number has no thousands separator unless the style asks for one, so that years look like years.
const MIN_GROUPED: f64 = 10_000.0;
const MAX_SUFFIXED_DECIMALS: i32 = 3;
const MAX_DIGITS: i32 = 15;

/// Labels for ticks that are read together, all in one notation.
pub fn labels(ticks: &[f64], style: NumberStyle) -> Vec<String> {
    let largest = ticks.iter().fold(0f64, |largest, tick| largest.max(tick.abs()));
    let magnitude = decimal_exponent(largest).unwrap_or(0);
    let last_place = ticks.iter().map(|tick| last_place(*tick, magnitude)).min().unwrap_or(0);
    let suffix =
        SUFFIXES.into_iter().find(|(power, _)| magnitude >= *power && power - last_place <= MAX_SUFFIXED_DECIMALS);
    let is_grouped = style.groups_digits || largest >= MIN_GROUPED;
    let finished = |digits: String| if style.equal_decimals { digits } else { trimmed(digits) };
    let label = |tick: &f64| {
        let size = tick.abs();
        let digits = match suffix {
            _ if size < 10f64.powi(last_place) / 2.0 || size == 0.0 => {
                return if suffix.is_none() && POSITIONAL.contains(&magnitude) {
                    finished(format::fixed(0.0, decimals(last_place)))
                } else {
                    "0".into()
                };
            }
            _ if !POSITIONAL.contains(&magnitude) => with_exponent(size, last_place),
            Some((power, suffix)) => {
                finished(format::fixed(size / 10f64.powi(power), decimals(last_place - power))) + suffix
            }
            None if is_grouped => finished(NumberFormat::grouped(decimals(last_place)).apply(size)),
            None => finished(format::fixed(size, decimals(last_place))),
        };
        if *tick < 0.0 { format!("{MINUS}{digits}") } else { digits }
    };
    ticks.iter().map(label).collect()
}

/// Labels for the ticks of a log scale, each in the notation that suits its own size.
pub fn log_labels(ticks: &[f64], style: NumberStyle) -> Vec<String> {
    let is_grouped =
        |tick: f64| (1000.0..MIN_GROUPED).contains(&tick.abs()) && ticks.iter().any(|other| other.abs() >= MIN_GROUPED);
    ticks
        .iter()
        .map(|tick| labels(&[*tick, if is_grouped(*tick) { MIN_GROUPED } else { *tick }], style).swap_remove(0))
        .collect()
}

fn decimals(last_place: i32) -> usize {
    (-last_place).max(0) as usize
}

/// The power of ten of a number's last digit, ignoring the noise of binary fractions.
fn last_place(number: f64, magnitude: i32) -> i32 {
    let Some(own) = decimal_exponent(number).filter(|own| number != 0.0 && magnitude - own < MAX_DIGITS) else {
        return magnitude;
    };
    let whole = number.abs() as u64;
    if magnitude < MAX_DIGITS && whole as f64 == number.abs() {
        return (1..=own).take_while(|place| whole.is_multiple_of(10_u64.pow(*place as u32))).count() as i32;
    }
    let written = format!("{:.*e}", (MAX_DIGITS - 1 - (magnitude - own)) as usize, number.abs());
    let Some((digits, exponent)) = written.split_once('e') else { return magnitude };
    exponent.parse().unwrap_or(own) - digits.trim_end_matches('0').len().saturating_sub(2) as i32
}

fn with_exponent(size: f64, last_place: i32) -> String {
    let written = format!("{:.*e}", decimals(last_place - decimal_exponent(size).unwrap_or(0)), size);
    written
        .split_once('e')
        .map_or_else(String::new, |(digits, exponent)| format!("{}e{exponent}", trimmed(digits.to_owned())))
}

fn trimmed(digits: String) -> String {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.').to_owned() } else { digits }
}

/// The leading digits of a log scale's ticks: 1, 2 and 5 if it spans so few decades that 1 alone would be sparse.
pub fn log_multiples([low, high]: [f64; 2]) -> &'static [u8] {
    const FEW_DECADES: f64 = 3.0;
    if (high / low).log10().abs() < FEW_DECADES { &[1, 2, 5] } else { &[1] }
}

/// The round values from the decade under `low` to the one over `high`, which must be positive.
pub fn log_steps([low, high]: [f64; 2], multiples: &[u8]) -> Vec<f64> {
    let decades = decimal_exponent(low).unwrap_or(0) - 1..=decimal_exponent(high).unwrap_or(0) + 1;
    let steps =
        decades.flat_map(|decade| multiples.iter().filter_map(move |digit| format!("{digit}e{decade}").parse().ok()));
    steps.filter(|step: &f64| step.is_normal()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_short_and_distinct() {
        let cases: [(&[f64], &[&str]); 9] = [
            (&[1.0, 1.5, 2.0], &["1", "1.5", "2"]),
            (&[0.1, 0.1 + 0.2, 0.35], &["0.1", "0.3", "0.35"]),
            (&[2023.0, 2024.0], &["2023", "2024"]),
            (&[-5000.0, 0.0, 20000.0], &["\u{2212}5,000", "0", "20,000"]),
            (&[0.0, 5e8, 2.5e9], &["0", "0.5B", "2.5B"]),
            (&[1e9, 1e9 + 1.0], &["1,000,000,000", "1,000,000,001"]),
            (&[0.0, 7e-11, 1.05e-10], &["0", "7e-11", "1.05e-10"]),
            (&[1e300, 1.5e300], &["1e300", "1.5e300"]),
            (&[0.0], &["0"]),
        ];
        for (ticks, expected) in cases {
            assert_eq!(labels(ticks, NumberStyle::default()), expected);
        }
    }
}
