//! Puts the names of months into English, so that dates in any locale have one parser.

use crate::format::{Locale, MONTH_NAMES};

/// Small words inside dates, as in "9 de marzo de 2024", "1er mars" and "9 марта 2024 г.".
const FILLERS: [&str; 15] = ["de", "del", "d", "der", "den", "er", "º", "г", "р", "r", "um", "à", "kl", "klo", "uhr"];

/// A date with its month in English, and with no weekday. `None` unless the cell has a digit, names a month in
/// `locale`, and has no word that is out of place in a date.
pub fn in_english(cell: &str, locale: Locale) -> Option<String> {
    if locale == Locale::DEFAULT || !cell.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let words = || cell.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
    // A weekday comes before the month, and may be spelt like one, as the Spanish "mar" is.
    let (name, month) = words().rev().find_map(|word| Some((word, locale.month_named(word)?)))?;
    let (before, after) = cell.split_at(cell.rfind(name)?);
    let (mut english, mut rest) = (String::new(), &after[name.len()..]);
    let is_filler = |word: &str| FILLERS.contains(&&*word.to_lowercase());
    for word in before.split(|letter: char| !letter.is_alphanumeric()) {
        let (digits, letters) = word.split_at(word.bytes().take_while(u8::is_ascii_digit).count());
        let is_weekday = || locale.weekday_named(letters).is_some() || letters == "feira";
        (letters.is_empty() || is_filler(letters) || is_weekday()).then_some(())?;
        english.extend([digits, " "]);
    }
    english.push_str(MONTH_NAMES[month]);
    // What follows may hold a time and its zone, so only the fillers go.
    while let Some(start) = rest.find(char::is_alphabetic) {
        let end = rest[start..].find(|letter: char| !letter.is_alphabetic()).map_or(rest.len(), |end| start + end);
        english.push_str(&rest[..if is_filler(&rest[start..end]) { start } else { end }]);
        rest = &rest[end..];
    }
    Some((english + rest).trim().to_owned())
}
