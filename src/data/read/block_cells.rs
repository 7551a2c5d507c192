//! Finds where each cell starts in one block of a large delimited file, without parsing any of them.

use std::ops::Range;

use super::DataInput;
use super::blocks::Block;
use super::grid::is_plain_data;
use super::header::has_number_or_date;
use super::masks::{MASK_BYTES, following, mask_of, quoted};
use super::records::{Record, RecordReader};
use crate::data::cell::TextCells;

/// Whether a cell that starts with a byte surely holds a value: it is no space, comment mark or part of a rule.
const STARTS_VALUE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'$' | 0xc3..=0xe0 | 0xe4..=0xee);
        byte += 1;
    }
    table
};

/// The memory that is reused from one block to the next.
#[derive(Default)]
pub struct BlockBuffers {
    bytes: Vec<u8>,
    rewritten: String,
    starts: Vec<u32>,
}

/// The cells of a block, which has as many in every row.
pub struct BlockCells<'a> {
    /// The rows, each with a line end, and then at least [`MASK_BYTES`] zeros.
    pub text: &'a str,
    /// Where each cell starts, row by row, and then where the last row ends.
    starts: &'a [u32],
    /// How many bytes each line end has.
    line_end: usize,
    width: usize,
    delimiter: u8,
}

impl<'a> BlockCells<'a> {
    /// Reads a block that lies under the header `names`. `None` unless it has the expected rows and columns.
    pub fn read(
        input: &DataInput,
        block: &Block,
        (names, delimiter): (&TextCells, u8),
        BlockBuffers { bytes, rewritten, starts }: &'a mut BlockBuffers,
    ) -> Option<BlockCells<'a>> {
        let (rows, width) = (block.rows.len(), names.len());
        let length = input.read_at(block.bytes.clone(), bytes)?.len();
        bytes.truncate(length);
        bytes.extend((bytes.last() != Some(&b'\n')).then_some(b'\n'));
        let length = bytes.len();
        bytes.resize(length + MASK_BYTES, 0);
        let mut text = std::str::from_utf8(bytes).ok()?;
        let mut line_end = find_cells(text.as_bytes(), delimiter, (rows, width), starts);
        if line_end.is_none() {
            rewrite(&text[..length], names, delimiter, rewritten)?;
            text = rewritten;
            line_end = find_cells(text.as_bytes(), delimiter, (rows, width), starts);
        }
        Some(BlockCells { text, line_end: line_end?, starts: &starts[..=rows * width], width, delimiter })
    }

    /// Where each cell of a column lies in the text, with its quotes if it has any.
    #[inline(always)]
    pub fn column(&self, column: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
        let (starts, width) = (self.starts, self.width);
        let separator = if column + 1 == width { self.line_end } else { 1 };
        (0..(starts.len() - 1) / width).map(move |row| {
            let cell = row * width + column;
            starts[cell] as usize..starts[cell + 1] as usize - separator
        })
    }

    /// Adds the text of the cell that starts at an offset, as the general reader gives it.
    pub fn push_text(&self, start: usize, texts: &mut TextCells) {
        // Every quote is known to be closed.
        RecordReader::new(self.text, start, self.delimiter).cell(texts).ok();
    }

    /// Whether [`is_plain_data`] holds for every row. The first bytes of two cells show that for nearly all.
    /// `has_full_column` says that some column has a number or a date in every row, which leaves only comments to find,
    /// unless the header has one too.
    pub fn are_plain_data(&self, names: &TextCells, has_full_column: bool) -> bool {
        let bytes = self.text.as_bytes();
        if has_full_column && !has_number_or_date(names) && memchr::memchr2(b'#', b'`', bytes).is_none() {
            return true;
        }
        let after = |byte: u8, at: usize| at + usize::from(bytes[at] == byte);
        let has_value = |start: &u32| STARTS_VALUE[usize::from(bytes[after(b'-', after(b'"', *start as usize))])];
        let first_name = names.get(0).split('"').next().unwrap_or_default().as_bytes();
        let mut record = Record::default();
        self.starts[..self.starts.len() - 1].chunks_exact(self.width).all(|starts| {
            let row = &bytes[after(b'"', starts[0] as usize)..];
            let may_be_header = row.first() == first_name.first() && row.starts_with(first_name);
            (has_value(&starts[0]) && (self.width == 1 || starts[1..].iter().any(has_value)) && !may_be_header)
                || (RecordReader::new(self.text, starts[0] as usize, self.delimiter).read(&mut record).is_ok()
                    && is_plain_data(&record, names))
        })
    }
}

/// Writes where each cell starts, and returns the length of a line end. `None` unless there are just so many rows and
/// columns, written as RFC 4180 asks, and all with LF or all with CRLF.
fn find_cells(bytes: &[u8], delimiter: u8, (rows, width): (usize, usize), starts: &mut Vec<u32>) -> Option<usize> {
    let wanted = rows * width;
    if wanted > bytes.len() || u32::try_from(bytes.len()).is_err() {
        return None;
    }
    starts.resize(starts.len().max(1 + wanted + MASK_BYTES), 0);
    // Always writing a few slots too many is cheaper than a loop whose length the processor cannot predict.
    let usual_groups = (wanted * MASK_BYTES / bytes.len() + 2).div_ceil(4);
    let (mut count, mut faults, mut any_returns) = (0, 0, 0);
    // These are the masks of the bytes before. A block starts after the end of a cell.
    let (mut inside, mut last_ends, mut last_closes, mut last_returns) = (0, u64::MAX, 0, 0);
    for (bytes, offset) in bytes.as_chunks::<MASK_BYTES>().0.iter().zip((1_u32..).step_by(MASK_BYTES)) {
        let (quotes, lines, returns) = (mask_of(bytes, b'"'), mask_of(bytes, b'\n'), mask_of(bytes, b'\r'));
        let mut ends = lines | mask_of(bytes, delimiter);
        if quotes | returns | ((inside | last_closes | last_returns) >> 63) != 0 {
            inside = quoted(quotes, inside);
            ends &= !inside;
            let (opens, closes) = (quotes & inside, quotes & !inside);
            faults |= opens & !following(ends | closes, last_ends | last_closes);
            faults |= following(closes, last_closes) & !(ends | opens | returns);
            faults |= following(returns, last_returns) & !lines;
            any_returns |= returns & !inside;
            (last_closes, last_returns) = (closes, returns);
        }
        last_ends = ends;
        let slots = starts[1 + count..].first_chunk_mut::<MASK_BYTES>()?;
        count += ends.count_ones() as usize;
        for (index, group) in slots.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            if index >= usual_groups && ends == 0 {
                break;
            }
            for slot in group {
                *slot = offset + ends.trailing_zeros();
                ends &= ends.wrapping_sub(1);
            }
        }
    }
    let ends_line = |start: &u32| match bytes[..*start as usize] {
        [.., b'\r', b'\n'] => true,
        [.., last] => last == b'\n' && any_returns == 0,
        [] => false,
    };
    let is_tidy = faults | (inside >> 63) == 0 && count == wanted;
    (is_tidy && (1..=rows).all(|row| ends_line(&starts[row * width]))).then_some(if any_returns == 0 { 1 } else { 2 })
}

/// Writes untidy rows as RFC 4180 asks: short ones, and those with stray quotes or with spaces around quotes.
fn rewrite(text: &str, names: &TextCells, delimiter: u8, tidy: &mut String) -> Option<()> {
    let (mut records, mut record) = (RecordReader::new(text, 0, delimiter), Record::default());
    tidy.clear();
    while records.read(&mut record).ok()? {
        if !is_plain_data(&record, names) || record.cells.iter().any(|cell| cell.contains('\r')) {
            return None;
        }
        for column in 0..names.len() {
            tidy.push('"');
            for piece in record.cells.get(column).split_inclusive('"') {
                tidy.extend([piece, if piece.ends_with('"') { "\"" } else { "" }]);
            }
            tidy.extend(['"', if column + 1 == names.len() { '\n' } else { char::from(delimiter) }]);
        }
    }
    tidy.extend(['\0'; MASK_BYTES]);
    Some(())
}
