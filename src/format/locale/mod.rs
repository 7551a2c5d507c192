//! Locales: the marks in numbers, and the names and the order of the parts of dates.

mod definition;

use std::fmt;
use std::hash::{Hash, Hasher};

use self::definition::{ALL, DateSymbols, Definition, ENGLISH, Language, NumberSymbols, language_of};
use super::decimal::number;
use crate::diagnostic::{Diagnostic, Result};

/// One of the built-in locales. The default is `en-US`.
#[derive(Clone, Copy)]
pub struct Locale(&'static Definition);

impl Locale {
    pub const DEFAULT: Locale = Locale(&ENGLISH);

    /// The locale with a tag such as `de-CH`, in any case and with `_` or `-`, or the main one of a language.
    pub fn named(name: &str) -> Result<Locale> {
        let tag = name.to_ascii_lowercase().replace('_', "-");
        if matches!(&*tag, "en" | "en-us") {
            return Ok(Locale::DEFAULT);
        }
        let kin: Vec<&Definition> = ALL.iter().filter(|known| language_of(known.tag) == language_of(&tag)).collect();
        let exactly = |tag: &str| kin.iter().find(|known| known.tag.eq_ignore_ascii_case(tag));
        let main = || exactly(&format!("{tag}-{tag}")).or(kin.first()).filter(|_| !tag.contains('-'));
        if let Some(&found) = exactly(&tag).or_else(main) {
            return Ok(Locale(found));
        }
        let error = Diagnostic::error(format!("unknown locale \"{name:.40}\""));
        if !kin.is_empty() {
            let tags: Vec<&str> = kin.iter().map(|known| known.tag).collect();
            return Err(error.hint(format!("in that language there are: {}", tags.join(", "))));
        }
        let mut languages: Vec<&str> = ALL.iter().map(|known| language_of(known.tag)).collect();
        languages.dedup();
        // `jp` or `cz` is a country, written where its language belongs.
        let country = format!("-{}", language_of(&tag).to_ascii_uppercase());
        let meant = ALL.iter().find(|known| known.tag.ends_with(&country)).map_or(name, |known| known.tag);
        let hint = format!("write a tag such as de-CH, or only the language: {}", languages.join(", "));
        Err(error.suggest(meant, ALL.iter().map(|known| known.tag)).hint(hint))
    }

    pub fn tag(self) -> &'static str {
        self.0.tag
    }

    pub fn is_english(self) -> bool {
        language_of(self.0.tag) == "en"
    }

    pub fn numbers(self) -> &'static NumberSymbols {
        &self.0.numbers
    }

    pub fn dates(self) -> &'static DateSymbols {
        &self.0.dates
    }

    pub fn language(self) -> &'static Language {
        &self.0.language
    }

    /// A number with all its digits, as JavaScript writes it but for the decimal mark and the numerals.
    pub fn number(self, value: f64) -> String {
        self.translate_number(number(value))
    }

    /// A number that is written in English, such as `-1,234.5` or `2.5B`, as this locale writes it.
    pub fn translate_number(self, english: String) -> String {
        let Some(start) = english.find(|letter: char| letter.is_ascii_digit()).filter(|_| self != Locale::DEFAULT)
        else {
            return english;
        };
        let (sign, rest) = english.split_at(start);
        let (whole, rest) =
            rest.split_at(rest.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b',').count());
        let whole = if whole.contains(',') { self.grouped(&whole.replace(',', "")) } else { whole.to_owned() };
        let mut units = ENGLISH.language.large.into_iter().zip(self.language().large);
        let (rest, unit) = units
            .find_map(|(english, own)| Some((rest.strip_suffix(english)?, own)))
            .or_else(|| Some((rest.strip_suffix('%')?, self.percent_sign())))
            .unwrap_or((rest, ""));
        self.with_numerals([sign, &whole, &rest.replace('.', self.numbers().decimal), unit].concat())
    }

    pub fn percent_sign(self) -> &'static str {
        self.numbers().percent.unwrap_or("%")
    }

    /// What stands between the ends of a range, where a bare dash could be taken for a minus or a hyphen.
    pub fn range_word(self) -> &'static str {
        if self.is_english() { " to " } else { " – " }
    }

    /// The digits of a whole number, with the group mark among them.
    pub(super) fn grouped(self, whole: &str) -> String {
        let NumberSymbols { thousands, grouping: [lowest, higher], .. } = *self.numbers();
        let mut grouped = String::with_capacity(whole.len() * 4 / 3);
        for (index, digit) in whole.char_indices() {
            let above_lowest = (whole.len() - index).checked_sub(lowest);
            if index > 0 && above_lowest.is_some_and(|count| count.is_multiple_of(higher)) {
                grouped.push_str(thousands);
            }
            grouped.push(digit);
        }
        grouped
    }

    pub(super) fn with_numerals(self, text: String) -> String {
        let Some(numerals) = &self.numbers().numerals else { return text };
        let mut written = String::with_capacity(2 * text.len());
        for letter in text.chars() {
            match letter.to_digit(10) {
                Some(digit) => written.push_str(numerals[digit as usize]),
                None => written.push(letter),
            }
        }
        written
    }

    /// The month that a word names or is short for, from 0 for January.
    pub fn month_named(self, word: &str) -> Option<usize> {
        let dates = self.dates();
        let forms = [&dates.short_months, &dates.months].into_iter().chain(&self.language().other_months);
        position_named(word, forms.flat_map(|names| names.iter().copied().enumerate()))
    }

    /// The day of the week that a word names or is short for, from 0 for Sunday.
    pub fn weekday_named(self, word: &str) -> Option<usize> {
        let forms = [&self.dates().short_days, &self.dates().days].into_iter();
        position_named(word, forms.flat_map(|names| names.iter().copied().enumerate()))
    }
}

/// The position of the name that `word` is, or else of all the names that start with it. Case and a last dot do not
/// count.
fn position_named(word: &str, names: impl Iterator<Item = (usize, &'static str)> + Clone) -> Option<usize> {
    const MIN_ABBREVIATION: usize = 3;
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.trim().trim_end_matches('.').chars().flat_map(char::to_lowercase)
    }
    let length = letters(word).count();
    if let Some((position, _)) = names.clone().find(|(_, name)| letters(name).eq(letters(word))) {
        return Some(position);
    }
    let begins = |name: &str| length >= MIN_ABBREVIATION && letters(name).take(length).eq(letters(word));
    let mut positions = names.filter(|(_, name)| begins(name)).map(|(position, _)| position);
    positions.next().filter(|first| positions.all(|other| other == *first))
}

impl Default for Locale {
    fn default() -> Locale {
        Locale::DEFAULT
    }
}

impl PartialEq for Locale {
    fn eq(&self, other: &Locale) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Locale {}

impl Hash for Locale {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.tag.hash(state);
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0.tag)
    }
}
