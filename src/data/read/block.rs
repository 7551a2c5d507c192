//! Parses one block of lines for the parallel reader of delimited files, writing straight into the columns.

use std::borrow::Cow;

use super::records::{RecordReader, is_comment_start};
use crate::data::cell::{DecimalSeparator, TextCells, is_gap, plain_prefix, short_prefix};
use crate::format::parse_iso_date;

/// The part of one column that one block fills.
pub enum ColumnOutput<'a> {
    Numbers(&'a mut [f64]),
    Dates(&'a mut [f64]),
    TextCells(TextCells),
}

/// The delimiter and the decimal separator of a file.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub delimiter: u8,
    /// `None` if no fractions are to be read here, because the separator is unknown or is also the delimiter.
    pub decimal: Option<DecimalSeparator>,
}

impl Dialect {
    /// Parses the text into `outputs`. `None` unless it is exactly `rows` rows, each with a valid cell for every
    /// output.
    pub fn parse_rows(self, text: &str, rows: usize, outputs: &mut [ColumnOutput]) -> Option<()> {
        let (mut at, mut row) = (0, 0);
        while row < rows {
            (at, row) = self.short_rows(text.as_bytes(), at, row, outputs);
            // After a row that the fast path cannot read, the next ones usually fail too, so stay on the slow path for
            // a while.
            for _ in 0..(rows - row).min(32) {
                at = self.parse_row(text, at, row, outputs)?;
                row += 1;
            }
        }
        (at == text.len()).then_some(())
    }

    /// The fast path. Reads rows for as long as they hold only short numbers, and returns the byte offset and the index
    /// of the next row.
    #[inline(never)]
    fn short_rows(
        self,
        bytes: &[u8],
        mut start: usize,
        mut row: usize,
        outputs: &mut [ColumnOutput],
    ) -> (usize, usize) {
        let Some((last, others)) = outputs.split_last_mut() else { return (start, row) };
        loop {
            let at =
                others.iter_mut().try_fold(start, |at, output| self.short_cell(bytes, at, self.delimiter, output, row));
            match at.and_then(|at| self.short_cell(bytes, at, b'\n', last, row)) {
                Some(next) => (start, row) = (next, row + 1),
                None => return (start, row),
            }
        }
    }

    #[inline(always)]
    fn short_cell(self, bytes: &[u8], at: usize, end: u8, output: &mut ColumnOutput, row: usize) -> Option<usize> {
        let ColumnOutput::Numbers(numbers) = output else { return None };
        let window = bytes.get(at..)?.first_chunk()?;
        let (number, length) = short_prefix(window, self.decimal)?;
        *numbers.get_mut(row)? = number;
        Some(at + next_cell_start(window, length, end)?)
    }

    /// Reads any row, and returns where the next starts.
    fn parse_row(self, text: &str, mut at: usize, row: usize, outputs: &mut [ColumnOutput]) -> Option<usize> {
        let (bytes, last) = (text.as_bytes(), outputs.len() - 1);
        // Only the general reader can tell whether a row with no number or date in it is data.
        let mut is_data = false;
        for (index, output) in outputs.iter_mut().enumerate() {
            let end = if index == last { b'\n' } else { self.delimiter };
            if let ColumnOutput::Numbers(numbers) = output
                && let Some((number, length)) = plain_prefix(bytes.get(at..)?, self.decimal)
                && let Some(next) = next_cell_start(bytes, at + length, end)
            {
                (numbers[row], at, is_data) = (number, next, true);
            } else {
                let has_value;
                (at, has_value) = self.parse_cell(text, at, (index, end), output, row)?;
                is_data |= has_value;
            }
        }
        is_data.then_some(at)
    }

    /// Reads any cell, and returns where the next starts and whether this one held a number or a date.
    #[inline(never)]
    fn parse_cell(
        self,
        text: &str,
        at: usize,
        (index, end): (usize, u8),
        output: &mut ColumnOutput,
        row: usize,
    ) -> Option<(usize, bool)> {
        let (cell, next) = self.cell(text, at, end)?;
        let (value, slot) = match output {
            ColumnOutput::Numbers(numbers) => (plain_number(&cell, self.decimal), &mut numbers[row]),
            ColumnOutput::Dates(times) => (parse_iso_date(&cell), &mut times[row]),
            ColumnOutput::TextCells(cells) => {
                cells.push(&cell);
                return (index > 0 || !is_comment_start(cells.get(row))).then_some((next, false));
            }
        };
        *slot = value.or_else(|| is_gap(&cell).then_some(f64::NAN))?;
        Some((next, value.is_some()))
    }

    fn cell(self, text: &str, at: usize, end: u8) -> Option<(Cow<'_, str>, usize)> {
        let bytes = text.as_bytes();
        let length =
            bytes[at..].iter().take_while(|&&byte| byte != self.delimiter && !b"\r\n\"".contains(&byte)).count();
        if bytes.get(at + length) != Some(&b'"') {
            return Some((text[at..at + length].trim_ascii().into(), next_cell_start(bytes, at + length, end)?));
        }
        let (mut records, mut cells) = (RecordReader::new(text, at, self.delimiter), TextCells::default());
        let row_continues = records.cell(&mut cells).ok()?;
        let ends_line = bytes[records.place() - 1] != b'\r';
        (ends_line && row_continues == (end != b'\n')).then(|| (cells.get(0).to_owned().into(), records.place()))
    }
}

/// Where the next cell starts, if the one that stops at `at` is followed by `end`.
#[inline(always)]
fn next_cell_start(bytes: &[u8], at: usize, end: u8) -> Option<usize> {
    match bytes.get(at) {
        Some(&byte) if byte == end => Some(at + 1),
        Some(b'\r') if end == b'\n' && bytes.get(at + 1) == Some(&b'\n') => Some(at + 2),
        None if end == b'\n' => Some(at),
        _ => None,
    }
}

/// Parses a cell that holds a number as a program would write it, and nothing else.
pub fn plain_number(cell: &str, decimal: Option<DecimalSeparator>) -> Option<f64> {
    plain_prefix(cell.as_bytes(), decimal).filter(|(_, length)| *length == cell.len()).map(|(number, _)| number)
}
