//! Numbers that are read while they move, and so keep as few decimals as they have at rest.

use std::ops::Range;

use super::mix;

const MOST_DECIMALS: u8 = 6;

/// The fewest decimals that write all these numbers.
pub fn decimals(numbers: impl Iterator<Item = f64>) -> u8 {
    let needed = |least: u8, number: f64| {
        (least..MOST_DECIMALS).find(|places| rounded(number, *places) == number).unwrap_or(MOST_DECIMALS)
    };
    numbers.filter(|number| number.is_finite()).fold(0, needed)
}

/// Numbers too small to show in [`MOST_DECIMALS`] stay as they are.
pub fn rounded(number: f64, decimals: u8) -> f64 {
    let unit = 10f64.powi(decimals.into());
    let rounded = (number * unit).round() / unit + 0.0;
    if rounded.is_finite() && (rounded != 0.0 || decimals < MOST_DECIMALS) { rounded } else { number }
}

/// The text between two that differ in nothing but their one number, such as "12 km" and "20 km".
pub fn count_in_text(from: &str, to: &str, t: f64) -> Option<String> {
    let (old, new) = (numeral(from)?, numeral(to)?);
    let (before, after) = (&to[..new.start], &to[new.end..]);
    if (&from[..old.start], &from[old.end..]) != (before, after) || after.contains(|mark: char| mark.is_ascii_digit()) {
        return None;
    }
    let numerals = [&from[old], &to[new]];
    let places = numerals.iter().filter_map(|numeral| Some(numeral.split_once('.')?.1.len())).max().unwrap_or(0);
    let number = mix(numerals[0].parse().ok()?, numerals[1].parse().ok()?, t).max(0.0);
    Some(format!("{before}{number:.places$}{after}"))
}

/// The place of the first number in a text, without its sign.
fn numeral(text: &str) -> Option<Range<usize>> {
    let start = text.find(|mark: char| mark.is_ascii_digit())?;
    let run = text[start..].split(|mark: char| !mark.is_ascii_digit() && mark != '.').next()?;
    Some(start..start + run.trim_end_matches('.').len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_fraction_decides() {
        assert_eq!(decimals([3.0, 1e300, f64::NAN].into_iter()), 0);
        assert_eq!(decimals([0.25, 4.1].into_iter()), 2);
        assert_eq!(decimals([1.0 / 3.0].into_iter()), MOST_DECIMALS);
        assert_eq!([rounded(2.345_678, 1), rounded(7e-11, MOST_DECIMALS)], [2.3, 7e-11]);
    }

    #[test]
    fn only_a_lone_number_in_the_same_words_counts() {
        assert_eq!(count_in_text("12 km.", "20 km.", 0.3).as_deref(), Some("14 km."));
        assert_eq!(count_in_text("$1.50", "$3", 0.5).as_deref(), Some("$2.25"));
        for (from, to) in [("1,200", "2,900"), ("12 km", "20 m"), ("a", "b"), ("1.2.3", "1.2.4")] {
            assert_eq!(count_in_text(from, to, 0.5), None);
        }
    }
}
