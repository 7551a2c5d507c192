//! Parses one block of regular delimited lines into its share of the columns.

use std::borrow::Cow;

use super::header::is_remark;
use super::records::Records;
use crate::data::cell::{Cells, Mark, is_gap, plain_prefix, short_prefix};
use crate::format::parse_iso_date;

/// Where one block puts one column.
pub enum Output<'a> {
    Numbers(&'a mut [f64]),
    Dates(&'a mut [f64]),
    Cells(Cells),
}

#[derive(Clone, Copy)]
pub struct Syntax {
    pub delimiter: u8,
    pub mark: Option<Mark>,
}

impl Syntax {
    /// `None` unless the text is just so many rows, each with a fitting cell for every output.
    pub fn parse_rows(self, text: &str, rows: usize, outputs: &mut [Output]) -> Option<()> {
        let (mut at, mut row) = (0, 0);
        while row < rows {
            (at, row) = self.short_rows(text.as_bytes(), at, row, outputs);
            // The rows after one that is not short are seldom short either.
            for _ in 0..(rows - row).min(32) {
                at = self.parse_row(text, at, row, outputs)?;
                row += 1;
            }
        }
        (at == text.len()).then_some(())
    }

    /// Reads rows for as long as they hold only short numbers, and returns the offset and index of the next.
    #[inline(never)]
    fn short_rows(self, bytes: &[u8], mut start: usize, mut row: usize, outputs: &mut [Output]) -> (usize, usize) {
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
    fn short_cell(self, bytes: &[u8], at: usize, end: u8, output: &mut Output, row: usize) -> Option<usize> {
        let Output::Numbers(numbers) = output else { return None };
        let window = bytes.get(at..)?.first_chunk()?;
        let (number, length) = short_prefix(window, self.mark)?;
        *numbers.get_mut(row)? = number;
        Some(at + after(window, length, end)?)
    }

    /// Reads any row, and returns where the next starts.
    fn parse_row(self, text: &str, mut at: usize, row: usize, outputs: &mut [Output]) -> Option<usize> {
        let (bytes, last) = (text.as_bytes(), outputs.len() - 1);
        // Only the general reader can tell whether a row with no number or date in it is data.
        let mut is_data = false;
        for (index, output) in outputs.iter_mut().enumerate() {
            let end = if index == last { b'\n' } else { self.delimiter };
            if let Output::Numbers(numbers) = output
                && let Some((number, length)) = plain_prefix(bytes.get(at..)?, self.mark)
                && let Some(next) = after(bytes, at + length, end)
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
        output: &mut Output,
        row: usize,
    ) -> Option<(usize, bool)> {
        let (cell, next) = self.cell(text, at, end)?;
        let (value, slot) = match output {
            Output::Numbers(numbers) => (plain_number(&cell, self.mark), &mut numbers[row]),
            Output::Dates(times) => (parse_iso_date(&cell), &mut times[row]),
            Output::Cells(cells) => {
                cells.push(&cell);
                return (index > 0 || !is_remark(cells.get(row))).then_some((next, false));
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
            return Some((text[at..at + length].trim_ascii().into(), after(bytes, at + length, end)?));
        }
        let (mut records, mut cells) = (Records::new(text, at, self.delimiter), Cells::default());
        let goes_on = records.cell(&mut cells).ok()?;
        let ends_line = bytes[records.place() - 1] != b'\r';
        (ends_line && goes_on == (end != b'\n')).then(|| (cells.get(0).to_owned().into(), records.place()))
    }
}

/// Where the next cell starts, if the one that stops at `at` is followed by `end`.
#[inline(always)]
fn after(bytes: &[u8], at: usize, end: u8) -> Option<usize> {
    match bytes.get(at) {
        Some(&byte) if byte == end => Some(at + 1),
        Some(b'\r') if end == b'\n' && bytes.get(at + 1) == Some(&b'\n') => Some(at + 2),
        None if end == b'\n' => Some(at),
        _ => None,
    }
}

/// The number that a cell is, if it is plain and nothing else.
pub fn plain_number(cell: &str, mark: Option<Mark>) -> Option<f64> {
    plain_prefix(cell.as_bytes(), mark).filter(|(_, length)| *length == cell.len()).map(|(number, _)| number)
}
