//! The text of cells to numbers, dates and categories.

mod date;
mod infer;
mod number;

use unicode_normalization::{UnicodeNormalization, is_nfc};

pub use infer::{Kind, Notation, doubt_serial_dates, read, reread_as_numbers};
pub use number::{Mark, is_currency, plain_prefix, short_prefix};

use crate::value::Value;

const GAP_WORDS: &[&str] = &[
    "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "nat", "null", "none", "nil", "\\n", ".", "..", "...",
    "…", "?",
];

/// The texts of a row or a column, in one buffer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    /// Spells out values so that they read back the same under the `decimal` mark.
    pub fn from_values(values: impl Iterator<Item = impl std::borrow::Borrow<Value>>, decimal: Option<Mark>) -> Cells {
        let mut cells = Cells::default();
        values.for_each(|value| cells.push_value(value.borrow(), decimal));
        cells
    }

    /// Adds a cell, less the spaces and padding round it, and with its accents composed so that equal words compare equal.
    pub fn push(&mut self, cell: &str) {
        let is_padding = |letter: char| letter.is_whitespace() || matches!(letter, '\0' | '\u{feff}' | '\u{200b}');
        match cell.trim_matches(is_padding) {
            cell if cell.is_ascii() || is_nfc(cell) => self.push_trimmed(cell),
            cell => self.push_trimmed(&cell.nfc().collect::<String>()),
        }
    }

    pub fn push_trimmed(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    /// Adds empty cells until there are `count`.
    pub fn pad_to(&mut self, count: usize) {
        self.ends.resize(count.max(self.len()), self.text.len());
    }

    pub fn push_value(&mut self, value: &Value, decimal: Option<Mark>) {
        match value {
            Value::Text(text) => self.push(text),
            Value::Number(_) if decimal == Some(Mark::Comma) => self.push(&spell(value).replace('.', ",")),
            _ => self.push(&spell(value)),
        }
    }

    pub fn append(&mut self, other: &Cells) {
        let offset = self.text.len();
        self.text.push_str(&other.text);
        self.ends.extend(other.ends.iter().map(|end| offset + end));
    }

    pub fn truncate(&mut self, count: usize) {
        self.ends.truncate(count);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether no cell has any text.
    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// Empty past the end.
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).and_then(|before| self.ends.get(before)).copied().unwrap_or(0);
        self.ends.get(index).map_or("", |&end| &self.text[start..end])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    fn has_digits(&self) -> bool {
        self.text.chars().any(|letter| letter.is_ascii_digit() || ('０'..='９').contains(&letter))
    }
}

/// What a cell looks like, taken alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Gap,
    Number,
    Date,
    Word,
}

impl Look {
    pub fn of(cell: &str) -> Look {
        if is_gap(cell) {
            Look::Gap
        } else if [Mark::Point, Mark::Comma].into_iter().any(|mark| number::parse(cell, mark).is_some()) {
            Look::Number
        } else if date::parse(cell).is_some() {
            Look::Date
        } else {
            Look::Word
        }
    }

    pub fn is_measure(self) -> bool {
        matches!(self, Look::Number | Look::Date)
    }
}

/// Whether a cell among numbers or dates stands for a missing value.
pub fn is_gap(cell: &str) -> bool {
    // An accounting format writes its dash after the currency sign.
    let is_dashes = number::strip_currency(cell).chars().all(number::is_minus);
    cell.is_empty()
        || (is_dashes && cell.contains(number::is_minus))
        || GAP_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The number, date or boolean that a lone text spells, if it can be read only one way.
pub fn parse_value(text: &str) -> Option<Value> {
    let number = || number::parse(text, Mark::Point).map(|number| Value::Number(number.value));
    number().or_else(|| date::parse(text)?.only().map(Value::Date)).or_else(|| parse_bool(text).map(Value::Bool))
}

fn parse_bool(cell: &str) -> Option<bool> {
    [("true", true), ("false", false)].iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|(_, flag)| *flag)
}

/// A value as a file would hold it.
pub fn spell(value: &Value) -> String {
    match value {
        Value::Undefined | Value::Null => String::new(),
        Value::Bool(flag) => flag.to_string(),
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text.to_string(),
        Value::Date(time) => date::spell(*time),
        other => other.kind().to_owned(),
    }
}
