//! Parses one column of a large delimited file, from the cells of its blocks straight into numbers or codes.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::RawColumn;
use super::block_cells::BlockCells;
use crate::data::Column;
use crate::data::cell::{ColumnCells, DecimalSeparator, FixedPoint, TextCells, is_gap, plain_number};
use crate::data::missing::MissingWords;
use crate::format::parse_iso_date;

/// How the cells of a column are parsed.
#[derive(Clone, Copy, PartialEq)]
pub enum ParseMode {
    /// As a program writes them. With no separator, which may be unknown or also the delimiter, they must be whole.
    Numbers(Option<DecimalSeparator>),
    Dates,
    /// Kept as text, for the general inference.
    Texts,
}

/// The memory for a whole column: its numbers, or the codes of its texts.
pub struct ColumnBuffer {
    mode: ParseMode,
    numbers: Vec<f64>,
    codes: Vec<u32>,
}

/// The rows of a column that one job fills.
pub struct ColumnPart<'a> {
    mode: ParseMode,
    numbers: &'a mut [f64],
    codes: &'a mut [u32],
    dictionary: Dictionary,
    is_valid: bool,
}

/// Numbers texts in order of first appearance.
#[derive(Default)]
struct Dictionary {
    texts: TextCells,
    codes: FxHashMap<Box<[u8]>, u32>,
}

impl Dictionary {
    /// Texts past this many, which are probably all different, get a new code each time.
    const MAX_KNOWN: usize = 1 << 12;

    /// The code of a text, which `push` adds if its `key` is new.
    #[inline(always)]
    fn code(&mut self, key: &[u8], push: impl FnOnce(&mut TextCells)) -> u32 {
        self.codes.get(key).copied().unwrap_or_else(|| {
            let code = self.texts.len() as u32;
            push(&mut self.texts);
            if self.codes.len() < Dictionary::MAX_KNOWN {
                self.codes.insert(key.into(), code);
            }
            code
        })
    }
}

impl ColumnBuffer {
    pub fn new(mode: ParseMode, rows: usize) -> ColumnBuffer {
        let (numbers, codes) = if mode == ParseMode::Texts { (0, rows) } else { (rows, 0) };
        ColumnBuffer { mode, numbers: vec![0.0; numbers], codes: vec![0; codes] }
    }

    /// Divides the column into parts with these numbers of rows.
    pub fn parts(&mut self, lengths: &[usize]) -> impl Iterator<Item = ColumnPart<'_>> {
        let (mode, mut numbers, mut codes) = (self.mode, &mut self.numbers[..], &mut self.codes[..]);
        lengths.iter().map(move |length| ColumnPart {
            mode,
            numbers: numbers.split_off_mut(..*length).unwrap_or_default(),
            codes: codes.split_off_mut(..*length).unwrap_or_default(),
            dictionary: Dictionary::default(),
            is_valid: true,
        })
    }

    /// The column, given the length of each part and what [`ColumnPart::finish`] gave for it.
    pub fn finish(mut self, lengths: &[usize], parts: Vec<TextCells>) -> RawColumn {
        match self.mode {
            ParseMode::Numbers(_) => RawColumn::Typed(Column::Numbers(Rc::new(self.numbers))),
            ParseMode::Dates => RawColumn::Typed(Column::Dates(Rc::new(self.numbers))),
            ParseMode::Texts => {
                let mut all = Dictionary::default();
                for (part, texts) in self.parts(lengths).zip(parts) {
                    let code = |text: &str| all.code(text.as_bytes(), |texts| texts.push_trimmed(text));
                    let new_codes: Vec<u32> = texts.iter().map(code).collect();
                    part.codes.iter_mut().for_each(|code| *code = new_codes[*code as usize]);
                }
                RawColumn::Cells(ColumnCells::coded(all.texts, self.codes))
            }
        }
    }
}

impl ColumnPart<'_> {
    /// Parses a column of a block into the rows of this part from `first_row` on. Tells whether each of them has a
    /// number or a date.
    pub fn parse(&mut self, cells: &BlockCells, column: usize, first_row: usize, missing: &MissingWords) -> bool {
        let (text, bytes) = (cells.text, cells.text.as_bytes());
        let rows = first_row..first_row + cells.column(column).len();
        let gaps = match self.mode {
            _ if !self.is_valid => None,
            ParseMode::Numbers(decimal) => {
                // Where trailing zeros are dropped, the most decimals are also the most usual.
                let sample = cells.column(column).take(8).map(|cell| FixedPoint::like(&bytes[cell], decimal));
                let format = sample.max_by_key(|format| format.shortest).unwrap_or(FixedPoint::like(b"", decimal));
                let slots = &mut self.numbers[rows];
                let is_full =
                    fill(slots, cells.column(column), move |cell| format.digits(bytes.get(..cell.end)?, cell.start));
                // In a loop of their own the divisions are vectorised, and do not hold up the parsing.
                slots.iter_mut().for_each(|slot| *slot /= format.divisor);
                if is_full {
                    Some(0)
                } else {
                    fill_rest(slots, cells, column, missing, |cell| plain_number(cell, decimal))
                }
            }
            ParseMode::Dates => {
                let slots = &mut self.numbers[rows];
                let is_full = fill(slots, cells.column(column), |cell| parse_iso_date(&text[cell]));
                if is_full { Some(0) } else { fill_rest(slots, cells, column, missing, parse_iso_date) }
            }
            ParseMode::Texts => {
                for (slot, cell) in self.codes[rows].iter_mut().zip(cells.column(column)) {
                    *slot = self.dictionary.code(&bytes[cell.clone()], |texts| cells.push_text(cell.start, texts));
                }
                return false;
            }
        };
        self.is_valid = gaps.is_some();
        gaps == Some(0)
    }

    /// The texts that this part's codes stand for. `None` if one of its cells does not suit the mode.
    pub fn finish(self) -> Option<TextCells> {
        self.is_valid.then_some(self.dictionary.texts)
    }
}

/// Parses each cell as it stands, and leaves NaN for those that fail. Tells whether none did.
#[inline(never)]
fn fill(
    slots: &mut [f64],
    cells: impl Iterator<Item = Range<usize>>,
    parse: impl Fn(Range<usize>) -> Option<f64>,
) -> bool {
    let mut is_full = true;
    for (slot, cell) in slots.iter_mut().zip(cells) {
        *slot = parse(cell).unwrap_or_else(|| {
            is_full = false;
            f64::NAN
        });
    }
    is_full
}

/// Parses the cells that [`fill`] left, which may be long, quoted or padded, and counts the gaps among them. `None` if
/// one is neither a value nor a gap.
fn fill_rest(
    slots: &mut [f64],
    cells: &BlockCells,
    column: usize,
    missing: &MissingWords,
    parse: impl Fn(&str) -> Option<f64>,
) -> Option<usize> {
    let (mut buffer, mut gaps) = (TextCells::default(), 0);
    for (slot, cell) in slots.iter_mut().zip(cells.column(column)).filter(|(slot, _)| slot.is_nan()) {
        let written = &cells.text[cell.clone()];
        let unquoted = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(written);
        *slot = parse(unquoted.trim_ascii_start()).or_else(|| {
            buffer.truncate(0);
            cells.push_text(cell.start, &mut buffer);
            let text = buffer.get(0);
            parse(text).or_else(|| {
                gaps += 1;
                (text.is_empty() || is_gap(text) || missing.contains(text)).then_some(f64::NAN)
            })
        })?;
    }
    Some(gaps)
}
