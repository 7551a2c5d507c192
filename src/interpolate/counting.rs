//! Interpolates numbers that are shown as text, with no more decimals than their start and end values have.

use std::ops::Range;

use super::mix;

const MAX_DECIMALS: u8 = 6;

/// The fewest decimals that write all these numbers.
pub fn decimals(numbers: impl Iterator<Item = f64>) -> u8 {
    let needed = |least: u8, number: f64| {
        (least..MAX_DECIMALS).find(|places| rounded(number, *places) == number).unwrap_or(MAX_DECIMALS)
    };
    numbers.filter(|number| number.is_finite()).fold(0, needed)
}

/// Rounds to this many decimals. A number too small to show in [`MAX_DECIMALS`] is left as it is.
pub fn rounded(number: f64, decimals: u8) -> f64 {
    let unit = 10f64.powi(decimals.into());
    let rounded = (number * unit).round() / unit + 0.0;
    if rounded.is_finite() && (rounded != 0.0 || decimals < MAX_DECIMALS) { rounded } else { number }
}

/// Interpolates between two texts that differ only in their one number, such as "12 km" and "20 km".
pub fn interpolate_number_in_text(from: &str, to: &str, t: f64) -> Option<String> {
    let (old, new) = (numeral(from)?, numeral(to)?);
    let (before, after) = (&to[..new.start], &to[new.end..]);
    if (&from[..old.start], &from[old.end..]) != (before, after)
        || after.contains(|character: char| character.is_ascii_digit())
    {
        return None;
    }
    let numerals = [&from[old], &to[new]];
    let places = numerals.iter().filter_map(|numeral| Some(numeral.split_once('.')?.1.len())).max().unwrap_or(0);
    let number = mix(numerals[0].parse().ok()?, numerals[1].parse().ok()?, t).max(0.0);
    Some(format!("{before}{number:.places$}{after}"))
}

/// The byte range of the first number in a text, without its sign.
fn numeral(text: &str) -> Option<Range<usize>> {
    let start = text.find(|character: char| character.is_ascii_digit())?;
    let run = text[start..].split(|character: char| !character.is_ascii_digit() && character != '.').next()?;
    Some(start..start + run.trim_end_matches('.').len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_those_of_the_longest_fraction() {
        assert_eq!(decimals([3.0, 1e300, f64::NAN].into_iter()), 0);
        assert_eq!(decimals([0.25, 4.1].into_iter()), 2);
        assert_eq!(decimals([1.0 / 3.0].into_iter()), MAX_DECIMALS);
        assert_eq!([rounded(2.345_678, 1), rounded(7e-11, MAX_DECIMALS)], [2.3, 7e-11]);
    }

    #[test]
    fn text_is_interpolated_only_if_its_one_number_is_all_that_differs() {
        assert_eq!(interpolate_number_in_text("12 km.", "20 km.", 0.3).as_deref(), Some("14 km."));
        assert_eq!(interpolate_number_in_text("$1.50", "$3", 0.5).as_deref(), Some("$2.25"));
        for (from, to) in [("1,200", "2,900"), ("12 km", "20 m"), ("a", "b"), ("1.2.3", "1.2.4")] {
            assert_eq!(interpolate_number_in_text(from, to, 0.5), None);
        }
    }
}
