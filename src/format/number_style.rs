//! How a theme has numbers written in ticks and labels.

use super::{Locale, NumberFormat, number, without_noise};
use crate::value::{Map, Value};

/// A column whose name ends in one of these words holds numbers that name things.
const IDENTIFIER_WORDS: [&str; 7] = ["year", "yr", "id", "zip", "code", "postcode", "zipcode"];

/// A theme's `numbers`, and the spec's locale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct NumberStyle {
    /// Whether labels and formats write U+2212 for a minus, as the default ticks always do.
    pub true_minus: bool,
    /// Whether digits are grouped from 1,000, in ticks and labels. Otherwise only ticks are grouped, from 10,000.
    pub groups_digits: bool,
    /// Whether the ticks of an axis keep their trailing zeros, so that all have as many decimals.
    pub equal_decimals: bool,
    pub locale: Locale,
}

impl NumberStyle {
    pub fn of(theme: &Map, locale: Locale) -> NumberStyle {
        let numbers = theme.map("numbers");
        NumberStyle {
            true_minus: numbers.flag("trueMinus"),
            groups_digits: numbers.flag("groupDigits"),
            equal_decimals: numbers.flag("equalDecimals"),
            locale,
        }
    }

    /// The same style, without grouping if the numbers are years or other identifiers.
    #[must_use]
    pub fn for_identifiers(self, are_identifiers: bool) -> NumberStyle {
        NumberStyle { groups_digits: self.groups_digits && !are_identifiers, ..self }
    }

    /// A number as text in this style, with all its digits. Any other value is returned as it is.
    pub fn apply(self, value: Value) -> Value {
        let amount = match value {
            Value::Number(amount) if amount.is_finite() && (self.true_minus || self.groups_digits) => amount,
            other => return other,
        };
        let plain = number(without_noise(amount));
        if plain.contains('e') {
            return value;
        }
        let decimals = plain.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let format = NumberFormat::grouped(decimals).with_grouping(self.groups_digits).in_locale(self.locale);
        if self.true_minus { format.with_typographic_minus() } else { format }.apply(amount).into()
    }
}

/// Whether a column's name says that its numbers are years, codes or the like, and not amounts.
pub fn names_identifiers(column: &str) -> bool {
    let column = column.to_lowercase();
    let words: Vec<&str> = column.split(|letter: char| !letter.is_alphanumeric()).filter(|it| !it.is_empty()).collect();
    words.last().is_some_and(|last| IDENTIFIER_WORDS.contains(last))
        && !words.iter().any(|word| ["per", "by"].contains(word))
}
