//! Splits delimited text into rows of cells.
//!
//! Beyond RFC 4180 it accepts spaces around quoted cells, any line ending, and undoubled quotes inside a cell.

use crate::data::cell::{CellType, TextCells};

/// One row of a sheet or of delimited text.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// A byte offset in text, or a row's number in a sheet.
    pub place: usize,
    pub cells: TextCells,
    /// Whether the first cell was in quotes or in a sheet, and so cannot start a comment.
    pub is_literal: bool,
    /// The columns in which a sheet has a formula with no saved value.
    pub unsaved: Vec<usize>,
}

impl Record {
    pub fn has_comment_mark(&self) -> bool {
        !self.is_literal && is_comment_start(self.cells.get(0))
    }

    /// Whether the row is a horizontal line.
    pub fn is_rule(&self) -> bool {
        let is_line = |cell: &str| cell.chars().all(|letter| "-=:+_─═".contains(letter));
        // This is asked of every row, and nearly all are told by their first byte.
        let starts_as_value = matches!(self.cells.get(0).as_bytes(), [first, ..] if first.is_ascii_alphanumeric());
        !starts_as_value && self.cells.iter().all(is_line) && !self.cells.is_blank()
    }

    /// Whether the row has words in one cell, and nothing else.
    pub fn is_title(&self) -> bool {
        let mut filled = self.cells.iter().filter(|cell| !cell.is_empty());
        matches!((filled.next(), filled.next()), (Some(only), None) if CellType::of(only) == CellType::Text)
    }

    /// Whether the row is the header with these names.
    pub fn repeats(&self, names: &TextCells) -> bool {
        self.cells.get(0) == names.get(0)
            && (1..self.cells.len().max(names.len())).all(|column| self.cells.get(column) == names.get(column))
            && !names.is_blank()
    }
}

/// Whether a row's first cell starts as a comment or a code fence does. A value such as `#1` or `#f00` does too.
fn is_comment_start(first: &str) -> bool {
    first.starts_with('#') || first.starts_with("```")
}

/// The error for a quoted cell that is never closed. It holds the offset of the opening quote.
#[derive(Debug, PartialEq)]
pub struct UnclosedQuote(pub usize);

/// Which spaces end a cell, where a space is the delimiter.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    Any,
    /// Only runs of two or more, so that a cell can hold several words.
    Wide,
    /// Only those after the first word, so that the rest of the line is one cell.
    First,
}

/// Reads delimited text one [`Record`] at a time.
pub struct RecordReader<'a> {
    text: &'a str,
    at: usize,
    /// An ASCII character. A space stands for any run of them.
    delimiter: u8,
    spacing: Spacing,
}

impl<'a> RecordReader<'a> {
    pub fn new(text: &'a str, start: usize, delimiter: u8) -> RecordReader<'a> {
        RecordReader { text, at: start, delimiter, spacing: Spacing::Any }
    }

    pub fn with_spacing(self, spacing: Spacing) -> RecordReader<'a> {
        RecordReader { spacing, ..self }
    }

    /// Where the next record starts.
    pub fn place(&self) -> usize {
        self.at
    }

    /// Reads the next row into `record`, and tells whether there was one.
    pub fn read(&mut self, record: &mut Record) -> Result<bool, UnclosedQuote> {
        if self.at >= self.text.len() {
            return Ok(false);
        }
        record.place = self.at;
        record.cells.truncate(0);
        record.is_literal = self.text.as_bytes().get(self.skip_spaces(self.at)) == Some(&b'"');
        while self.cell(&mut record.cells)? {
            if self.spacing == Spacing::First {
                let rest = &self.text[self.at..];
                let line = rest.split_inclusive('\n').next().unwrap_or(rest);
                let inner = line.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
                record.cells.push(inner.filter(|inner| !inner.contains('"')).unwrap_or(line));
                self.at += line.len();
                break;
            }
        }
        Ok(true)
    }

    /// Adds the next cell to `cells`, and tells whether its row goes on.
    pub fn cell(&mut self, cells: &mut TextCells) -> Result<bool, UnclosedQuote> {
        let bytes = self.text.as_bytes();
        let start = self.skip_spaces(self.at);
        let end = match bytes.get(start) {
            Some(b'"') => self.quoted(start, cells)?,
            _ => self.unquoted(start, cells),
        };
        let row_continues = bytes.get(end) == Some(&self.delimiter);
        self.at = (end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 }).min(bytes.len());
        Ok(row_continues)
    }

    fn skip_spaces(&self, from: usize) -> usize {
        from + self.text.as_bytes()[from..].iter().take_while(|byte| **byte == b' ').count()
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.delimiter || byte == b'\n' || byte == b'\r'
    }

    fn unquoted(&self, start: usize, cells: &mut TextCells) -> usize {
        let bytes = self.text.as_bytes();
        let end_from = |from: usize| from + bytes[from..].iter().take_while(|byte| !self.ends_cell(**byte)).count();
        let mut end = end_from(start);
        while self.spacing == Spacing::Wide && matches!(bytes[end..], [b' ', next, ..] if !self.ends_cell(next)) {
            end = end_from(end + 1);
        }
        let cell = &self.text[start..end];
        // ="007" is how exports keep a spreadsheet from dropping the zeros.
        cells.push(cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell));
        end
    }

    fn quoted(&self, start: usize, cells: &mut TextCells) -> Result<usize, UnclosedQuote> {
        let bytes = self.text.as_bytes();
        let mut from = start + 1;
        let close = loop {
            let quote = from + memchr::memchr(b'"', &bytes[from..]).ok_or(UnclosedQuote(start))?;
            if bytes.get(quote + 1) != Some(&b'"') {
                break quote;
            }
            from = quote + 2;
        };
        let inner = &self.text[start + 1..close];
        let end = if self.delimiter == b' ' { close + 1 } else { self.skip_spaces(close + 1) };
        if bytes.get(end).is_some_and(|byte| !self.ends_cell(*byte)) {
            // The quotes are part of the text, as in `"Heroes" (live)`, unless they swallowed other rows.
            return if inner.contains('\n') { Err(UnclosedQuote(start)) } else { Ok(self.unquoted(start, cells)) };
        }
        match inner.contains(['"', '\r']) {
            true => cells.push(&inner.replace("\"\"", "\"").replace("\r\n", "\n")),
            false => cells.push(inner),
        }
        Ok(end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, delimiter: u8) -> Result<Vec<String>, UnclosedQuote> {
        let (mut records, mut record, mut rows) =
            (RecordReader::new(text, 0, delimiter), Record::default(), Vec::new());
        while records.read(&mut record)? {
            rows.push(record.cells.iter().collect::<Vec<_>>().join("|"));
        }
        Ok(rows)
    }

    #[test]
    fn quotes_hold_delimiters_line_ends_and_quotes() {
        let rows = split("a, \"b, c\" ,\"d\r\ne\"\r\n\"5\"\" nail\",6\" nail,\r\"Heroes\" (live),=\"007\"", b',');
        assert_eq!(rows.unwrap(), ["a|b, c|d\ne", "5\" nail|6\" nail|", "\"Heroes\" (live)|007"]);
    }

    #[test]
    fn a_run_of_spaces_is_one_delimiter() {
        assert_eq!(split("  a   \"b c\"  d\n", b' ').unwrap(), ["a|b c|d"]);
    }

    #[test]
    fn a_quote_that_swallows_rows_is_refused() {
        assert_eq!(split("a,\"b\nc,d\n", b','), Err(UnclosedQuote(2)));
        assert_eq!(split("a,\"b\nc,\"d\"\n", b','), Err(UnclosedQuote(2)));
    }
}
