//! The general reader of CSV, TSV and other delimited text. It detects the delimiter, the header and the decimal
//! separator.

use super::grid::GridCollector;
use super::header::{HEAD_ROWS, TableHeader, filled_width};
use super::records::{Record, RecordReader, UnclosedQuote};
use super::{FileText, MemoryBudget, ReadRequest};
use crate::data::Table;
use crate::data::cell::{CellType, DecimalHint};
use crate::data::source::ReadOptions;
use crate::diagnostic::{Diagnostic, Result};

/// The delimiters that are detected, in order of preference. Commas come late because they often occur inside cells.
pub const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// The layout of a delimited file, as detected from its first lines.
pub struct DelimitedLayout {
    pub delimiter: u8,
    pub header: TableHeader,
    pub decimal_hint: DecimalHint,
    /// The first rows of data.
    pub sample: Vec<Record>,
    /// The byte offset of the first row of data.
    pub body: usize,
    /// How many bytes of the text were examined.
    pub seen: usize,
}

impl DelimitedLayout {
    pub fn detect(text: &str, options: &ReadOptions) -> DelimitedLayout {
        let skipped = after_lines(text, 0, options.skip.unwrap_or(0));
        let (start, announced) =
            announced_delimiter(text, skipped).map_or((skipped, None), |(end, byte)| (end, Some(byte)));
        let comments = text[start..].lines().take_while(|line| line.starts_with('#')).count();
        // The last comments stay, as one may be the header.
        let start = after_lines(text, start, comments.saturating_sub(HEAD_ROWS / 2));
        let text = &text[..after_lines(text, start, HEAD_ROWS)];
        let delimiter = options.delimiter.or(announced).unwrap_or_else(|| sniff_delimiter(text, start));
        let (mut head, end) = head(text, start, delimiter);
        let header = TableHeader::detect(&head, options);
        let sample = head.split_off(header.body);
        let cells = sample.iter().flat_map(|record| record.cells.iter());
        let decimal_hint = options.decimal.map_or_else(|| DecimalHint::of_sample(cells, delimiter), DecimalHint::Given);
        let body = sample.first().map_or(end, |record| record.place);
        DelimitedLayout { delimiter, header, decimal_hint, sample, body, seen: text.len() }
    }
}

pub fn read(request: &ReadRequest, text: FileText) -> Result<Table> {
    let layout = DelimitedLayout::detect(&text.content, request.options);
    let mut budget = MemoryBudget::new(request.limits, text.content.len());
    let mut grid = GridCollector::new(&layout.header, &mut budget);
    let mut records = RecordReader::new(&text.content, layout.body, layout.delimiter);
    let mut record = Record::default();
    while records.read(&mut record).map_err(|UnclosedQuote(at)| unclosed().located(text.locate(at)))? {
        if grid.overflows(&record.cells) {
            return Err(overflow(&layout, &record).located(text.locate(record.place)));
        }
        grid.push(&record)?;
    }
    grid.finish(request, layout.decimal_hint, |starts| text.locator(starts))
}

fn unclosed() -> Diagnostic {
    Diagnostic::error("this quote is never closed").hint("inside quotes, a quote is written twice: \"5\"\" nail\"")
}

fn overflow(layout: &DelimitedLayout, record: &Record) -> Diagnostic {
    let (found, wanted) = (filled_width(&record.cells), layout.header.names.len());
    let reference = if layout.header.is_from_file { "the header has" } else { "the first rows have" };
    Diagnostic::error(format!("this row has {found} cells, but {reference} {wanted}"))
        .hint(format!("a cell with {:?} in it must be in double quotes", char::from(layout.delimiter)))
        .hint("if the delimiter or the header was mistaken, set `delimiter`, or `skip` the lines above the header")
}

fn after_lines(text: &str, start: usize, count: usize) -> usize {
    start + text[start..].split_inclusive('\n').take(count).map(str::len).sum::<usize>()
}

/// The end of Excel's `sep=;` line, and the delimiter in it.
fn announced_delimiter(text: &str, start: usize) -> Option<(usize, u8)> {
    let end = after_lines(text, start, 1);
    match text[start..end].trim_matches(['"', '\r', '\n']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, ..] if byte.is_ascii() && !b"\"\r".contains(byte) => {
            Some((end, *byte))
        }
        _ => None,
    }
}

/// The first records, up to the end of the text or an unclosed quote, and the offset at which they end.
fn head(text: &str, start: usize, delimiter: u8) -> (Vec<Record>, usize) {
    let (mut records, mut head) = (RecordReader::new(text, start, delimiter), Vec::new());
    loop {
        let (mut record, end) = (Record::default(), records.place());
        if head.len() == HEAD_ROWS || records.read(&mut record) != Ok(true) {
            return (head, end);
        }
        head.push(record);
    }
}

/// The delimiter that splits the rows most evenly.
fn sniff_delimiter(text: &str, start: usize) -> u8 {
    let rows = |delimiter| {
        let mut rows = head(text, start, delimiter).0;
        rows.retain(|row| !row.cells.is_blank() && !row.cells.get(0).starts_with("# "));
        rows
    };
    let present: Vec<u8> = DELIMITERS.into_iter().filter(|&byte| text[start..].contains(char::from(byte))).collect();
    match present[..] {
        [] if is_spaced(&rows(b' ')) => b' ',
        [] | [b','] => b',',
        _ => {
            let scores = present.iter().rev().map(|&delimiter| (evenness(&rows(delimiter)), delimiter));
            scores
                .filter(|((split, _), _)| *split > 0)
                .max_by_key(|(score, _)| *score)
                .map_or(b',', |(_, delimiter)| delimiter)
        }
    }
}

/// Scores a delimiter by how many rows it splits, and how many of those have the commonest number of cells. The score
/// is zero if it splits fewer than a quarter of the rows.
fn evenness(rows: &[Record]) -> (usize, usize) {
    let widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).filter(|width| *width > 1).collect();
    let alike = widths.iter().map(|width| widths.iter().filter(|other| *other == width).count()).max().unwrap_or(0);
    if widths.len() * 4 < rows.len() { (0, 0) } else { (widths.len() + alike, alike) }
}

/// Whether the rows are columns set apart by spaces, and not one column of phrases.
fn is_spaced(rows: &[Record]) -> bool {
    let width = rows.first().map_or(0, |row| filled_width(&row.cells));
    let has_number = |row: &Record| row.cells.iter().any(|cell| CellType::of(cell) == CellType::Number);
    width > 1 && rows.iter().all(|row| filled_width(&row.cells) == width) && rows.last().is_some_and(has_number)
}
