//! Parses one column of a large delimited file, from the cells of its blocks straight into numbers or codes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::RawColumn;
use super::block_cells::BlockCells;
use crate::data::Column;
use crate::data::cell::{ColumnCells, DecimalSeparator, TextCells, is_gap, plain_prefix, short_prefix};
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
    /// Parses a column of a block into the rows of this part from `first_row` on.
    pub fn parse(&mut self, cells: &BlockCells, column: usize, first_row: usize, missing: &MissingWords) {
        let bytes = cells.text.as_bytes();
        self.is_valid = self.is_valid
            && match self.mode {
                ParseMode::Numbers(decimal) => {
                    let whole_cell = |text: &str, at: usize, length: usize| {
                        let (bytes, fills) = (&text.as_bytes()[at..], |found: &(f64, usize)| found.1 == length);
                        let short = bytes.first_chunk().and_then(|window| short_prefix(window, decimal)).filter(fills);
                        short.or_else(|| plain_prefix(bytes, decimal).filter(fills)).map(|(number, _)| number)
                    };
                    let slots = &mut self.numbers[first_row..];
                    parse_values(cells, column, slots, missing, whole_cell, |text| plain_number(text, decimal))
                }
                ParseMode::Dates => {
                    let whole_cell = |text: &str, at: usize, length: usize| parse_iso_date(&text[at..at + length]);
                    parse_values(cells, column, &mut self.numbers[first_row..], missing, whole_cell, parse_iso_date)
                }
                ParseMode::Texts => {
                    for (slot, cell) in self.codes[first_row..].iter_mut().zip(cells.column(column)) {
                        *slot = self.dictionary.code(&bytes[cell.clone()], |texts| cells.push_text(cell.start, texts));
                    }
                    true
                }
            };
    }

    /// The texts that this part's codes stand for. `None` if one of its cells does not suit the mode.
    pub fn finish(self) -> Option<TextCells> {
        self.is_valid.then_some(self.dictionary.texts)
    }
}

/// Fills the slots, and tells whether every cell is a value or a gap. `in_place` is given the block's text with a
/// cell's offset and length. Where it fails, `trimmed` is given the cell's own text.
#[inline(never)]
fn parse_values(
    cells: &BlockCells,
    column: usize,
    slots: &mut [f64],
    missing: &MissingWords,
    in_place: impl Fn(&str, usize, usize) -> Option<f64>,
    trimmed: impl Fn(&str) -> Option<f64>,
) -> bool {
    let mut texts = TextCells::default();
    for (slot, cell) in slots.iter_mut().zip(cells.column(column)) {
        let inner = cells.unquoted(cell.clone());
        *slot = match in_place(cells.text, inner.start, inner.len()) {
            Some(value) => value,
            None if inner.is_empty() => f64::NAN,
            None => {
                texts.truncate(0);
                cells.push_text(cell.start, &mut texts);
                match trimmed(texts.get(0)) {
                    Some(value) => value,
                    None if is_gap(texts.get(0)) || missing.contains(texts.get(0)) => f64::NAN,
                    None => return false,
                }
            }
        };
    }
    true
}

/// Parses a cell that holds a number as a program would write it, and nothing else.
pub fn plain_number(cell: &str, decimal: Option<DecimalSeparator>) -> Option<f64> {
    plain_prefix(cell.as_bytes(), decimal).filter(|(_, length)| *length == cell.len()).map(|(number, _)| number)
}
