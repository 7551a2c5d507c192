//! Numbers with units.

use svgtypes::{Length, LengthListParser, LengthUnit};

use crate::diagnostic::Result;
use crate::text::Font;
use crate::value::Value;

const PIXELS_PER_INCH: f64 = 96.0;

/// A length in pixels. `em` is the font's size, and `whole` is what 100% stands for.
pub fn length(value: &Value, em: f64, whole: f64) -> Option<f64> {
    let Value::Text(text) = value else { return value.as_number() };
    match text.trim().strip_suffix("rem") {
        Some(count) => count.parse::<f64>().ok().map(|count| count * Font::default().size),
        None => text.trim().parse().ok().map(|length| in_pixels(length, em, whole)),
    }
}

/// A length where there is no font or box to measure against. 100% is 1, as for an opacity.
pub fn pixels(value: &Value) -> Option<f64> {
    length(value, Font::default().size, 1.0)
}

/// The lengths in a list, or in text that separates them with spaces or commas.
pub fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Text(text) => {
            let lengths = LengthListParser::from(text.trim()).map_while(Result::ok);
            lengths.map(|length| in_pixels(length, Font::default().size, 1.0)).collect()
        }
        Value::List(items) => items.iter().flat_map(numbers).collect(),
        other => other.as_number().into_iter().collect(),
    }
}

pub(super) fn in_pixels(length: Length, em: f64, whole: f64) -> f64 {
    let unit = match length.unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::Em => em,
        LengthUnit::Ex => em / 2.0,
        LengthUnit::In => PIXELS_PER_INCH,
        LengthUnit::Cm => PIXELS_PER_INCH / 2.54,
        LengthUnit::Mm => PIXELS_PER_INCH / 25.4,
        LengthUnit::Pt => PIXELS_PER_INCH / 72.0,
        LengthUnit::Pc => PIXELS_PER_INCH / 6.0,
        LengthUnit::Percent => return length.number * whole / 100.0,
    };
    length.number * unit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_become_pixels() {
        for (text, expected) in [("12px", 12.0), (" 1.5em", 15.0), ("50%", 100.0), ("2rem", 32.0), ("3pc", 48.0)] {
            assert_eq!(length(&text.into(), 10.0, 200.0), Some(expected), "{text}");
        }
        assert_eq!(pixels(&"wide".into()), None);
    }

    #[test]
    fn lists_may_be_text_or_nested() {
        assert_eq!(numbers(&"4, 2px 1".into()), [4.0, 2.0, 1.0]);
        assert_eq!(numbers(&vec![Value::from("1 2"), Value::from(3.0)].into()), [1.0, 2.0, 3.0]);
    }
}
