//! Parses the text of cells into numbers, dates and categories.

mod amount;
mod column_cells;
mod date;
mod infer;
mod month_names;
mod number;
mod version;

use unicode_normalization::{UnicodeNormalization, is_nfc};

pub use amount::{is_amount, notation_of, split_unit};
pub use column_cells::ColumnCells;
pub use date::clock_time;
pub use infer::{
    ColumnType, DecimalHint, flag_serial_dates, read, reread_as_amounts, reread_as_dates, reread_as_numbers,
    serial_dates_warning,
};
pub use number::{DecimalSeparator, FixedPoint, has_leading_zero, is_currency, plain_number};
pub use version::are_versions;

use crate::format::{DAY, are_clock_times, iso_date_time, plain};
use crate::value::Value;

/// Words that stand for a missing value among numbers or dates.
const GAP_WORDS: &[&str] = &[
    "na",
    "n/a",
    "n.a.",
    "#n/a",
    "#na",
    "<na>",
    "nan",
    "-nan",
    "nat",
    "null",
    "none",
    "nil",
    "\\n",
    ".",
    "..",
    "...",
    "…",
    "?",
    "n.a",
    "n.d.",
    "n/d",
    "(na)",
    "(x)",
    "[x]",
    "[z]",
    "undefined",
];

/// What programs and spreadsheets write where a calculation failed.
const FAILURE_WORDS: &[&str] =
    &["inf", "infinity", ".inf", "∞", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!", "#error!"];

/// The text cells of a row or a column, stored end to end in one buffer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextCells {
    text: String,
    ends: Vec<usize>,
}

impl TextCells {
    /// Writes values as text that parses back to the same values with this decimal separator.
    pub fn from_values(
        values: impl Iterator<Item = impl std::borrow::Borrow<Value>>,
        decimal: Option<DecimalSeparator>,
    ) -> TextCells {
        let mut cells = TextCells::default();
        values.for_each(|value| cells.push_value(value.borrow(), decimal));
        cells
    }

    /// Adds a cell, trimmed and normalised to NFC so that equal words compare equal.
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

    pub fn push_value(&mut self, value: &Value, decimal: Option<DecimalSeparator>) {
        match value {
            Value::Text(text) => self.push(text),
            Value::Number(_) if decimal == Some(DecimalSeparator::Comma) => {
                self.push(&to_text(value).replace('.', ","))
            }
            _ => self.push(&to_text(value)),
        }
    }

    pub fn append(&mut self, other: &TextCells) {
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

    /// The text of a cell; empty past the end.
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

/// The type that one cell appears to have, without regard to its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellType {
    Gap,
    Number,
    Date,
    Text,
}

impl CellType {
    pub fn of(cell: &str) -> CellType {
        if is_gap(cell) || is_failure(cell) {
            CellType::Gap
        } else if is_number(cell) {
            CellType::Number
        } else if date::parse(cell).is_some() {
            CellType::Date
        } else {
            CellType::Text
        }
    }

    pub fn is_number_or_date(self) -> bool {
        matches!(self, CellType::Number | CellType::Date)
    }
}

/// Whether a cell among numbers or dates stands for a missing value.
pub fn is_gap(cell: &str) -> bool {
    // An accounting format writes its dash after the currency sign.
    let is_dashes = number::strip_currency(cell).chars().all(number::is_minus);
    cell.is_empty()
        || (is_dashes && cell.contains(number::is_minus))
        || GAP_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
        || cell.bytes().all(|byte| byte == b'*')
        // Eurostat's mark, which may have a flag.
        || matches!(cell.as_bytes(), [b':'] | [b':', b' ', b'a'..=b'z'] | [b':', b' ', b'a'..=b'z', b'a'..=b'z'])
}

/// Whether a cell is the result of a failed calculation, such as `inf` or `#DIV/0!`.
fn is_failure(cell: &str) -> bool {
    let word = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    FAILURE_WORDS.iter().any(|own| own.eq_ignore_ascii_case(word))
}

/// Whether a cell among numbers has no place on a scale, and so is a gap with a warning: `inf`, `#DIV/0!` or `<1`.
pub fn is_unplottable(cell: &str) -> bool {
    is_failure(cell) || cell.strip_prefix(['<', '≤']).is_some_and(is_number)
}

/// Whether a cell names an open class of numbers, such as `3+`, `<1` or `5 or more`.
pub fn is_open_class(cell: &str) -> bool {
    let before = || ["+", " or more", " and over"].iter().find_map(|end| cell.strip_suffix(end));
    let after = || ["<=", ">=", "<", ">", "≤", "≥"].iter().find_map(|start| cell.strip_prefix(start));
    before().or_else(after).is_some_and(is_number)
}

fn is_number(text: &str) -> bool {
    [DecimalSeparator::Point, DecimalSeparator::Comma]
        .iter()
        .any(|&decimal| number::parse(text.trim(), decimal).is_some())
}

/// Whether a text is a number with a short unit, known or not, a rough number such as `~5` or `5 ± 1`, or a range.
pub fn looks_like_amount(text: &str) -> bool {
    const MAX_RANGE_BYTES: usize = 48;
    looks_like_one_amount(text) || (text.len() <= MAX_RANGE_BYTES && is_range(text))
}

/// Whether a text runs from one amount to another: `10-20`, `$5 to $8`, `1.5–2 kg`. A score or a season, such as `3-1`
/// or `2011-12`, does not rise and so is no range.
fn is_range(text: &str) -> bool {
    let value = |end: &str| number::parse(end, DecimalSeparator::Point).map(|number| number.value);
    let mut joints = ["-", "–", "—", "−", "~", "..", " to "].into_iter().flat_map(|joint| text.match_indices(joint));
    joints.any(|(at, joint)| {
        let (low, high) = (text[..at].trim(), text[at + joint.len()..].trim());
        looks_like_one_amount(low)
            && looks_like_one_amount(high)
            && value(low).zip(value(high)).is_none_or(|(low, high)| low < high)
    })
}

fn looks_like_one_amount(text: &str) -> bool {
    const MAX_UNIT_BYTES: usize = 6;
    let text = text.trim_start_matches(['~', '≈', '<', '>']);
    let text = text.split_once('±').or(text.split_once("+/-")).map_or(text, |(value, _)| value.trim_end());
    let (digits, unit) = text.split_at(text.trim_end_matches(|letter: char| !letter.is_ascii_digit()).len());
    let is_ordinal = ["st", "nd", "rd", "th"].contains(&unit);
    is_amount(text) || (is_number(digits) && !has_leading_zero(digits) && unit.len() <= MAX_UNIT_BYTES && !is_ordinal)
}

/// Parses one text as a number, a date or a boolean. `None` if it is none of those, or an ambiguous date.
pub fn parse_value(text: &str) -> Option<Value> {
    let number = || number::parse(text, DecimalSeparator::Point).map(|number| Value::Number(number.value));
    number().or_else(|| date::parse(text)?.unambiguous().map(Value::Date)).or_else(|| parse_bool(text).map(Value::Bool))
}

/// Whether a text in a spec stands for a value: it is how the value prints, or the value's time of day.
pub fn stands_for(text: &str, value: &Value) -> bool {
    let is_its_clock = |time: f64| {
        are_clock_times([time, time + 1.0]) && clock_time(text).is_some_and(|own| (time - own) % DAY == 0.0)
    };
    text == plain(value) || matches!(value, Value::Date(time) if is_its_clock(*time))
}

fn parse_bool(cell: &str) -> Option<bool> {
    [("true", true), ("false", false)].iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|(_, flag)| *flag)
}

/// A value as the text of a cell.
pub fn to_text(value: &Value) -> String {
    match value {
        Value::Undefined | Value::Null => String::new(),
        Value::Bool(flag) => flag.to_string(),
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text.to_string(),
        Value::Date(time) => iso_date_time(*time),
        other => other.kind().to_owned(),
    }
}
