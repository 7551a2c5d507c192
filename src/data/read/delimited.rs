//! CSV and its kin, however they were saved.

use super::grid::Grid;
use super::header::{HEAD_ROWS, Heading, extent};
use super::records::{Record, Records, Unclosed};
use super::{Budget, Request, Text};
use crate::data::Table;
use crate::data::cell::{Look, Notation};
use crate::data::source::Options;
use crate::diagnostic::{Diagnostic, Result};

/// In order of preference: a text with commas in it is commoner than one with tabs.
pub const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// All that is detected from a file's first lines.
pub struct Plan {
    pub delimiter: u8,
    pub heading: Heading,
    pub notation: Notation,
    /// The first rows of data.
    pub sample: Vec<Record>,
    /// The offset of the data.
    pub body: usize,
    /// How much of the text was looked at.
    pub seen: usize,
}

impl Plan {
    pub fn detect(text: &str, options: &Options) -> Plan {
        let skipped = after_lines(text, 0, options.skip.unwrap_or(0));
        let (start, announced) =
            announced_delimiter(text, skipped).map_or((skipped, None), |(end, byte)| (end, Some(byte)));
        let comments = text[start..].lines().take_while(|line| line.starts_with('#')).count();
        // The last comments stay, as one may be the header.
        let start = after_lines(text, start, comments.saturating_sub(HEAD_ROWS / 2));
        let text = &text[..after_lines(text, start, HEAD_ROWS)];
        let delimiter = options.delimiter.or(announced).unwrap_or_else(|| sniff(text, start));
        let (mut head, end) = head(text, start, delimiter);
        let heading = Heading::detect(&head, options);
        let sample = head.split_off(heading.body);
        let cells = sample.iter().flat_map(|record| record.cells.iter());
        let notation = options.decimal.map_or_else(|| Notation::of_sample(cells, delimiter), Notation::Given);
        let body = sample.first().map_or(end, |record| record.place);
        Plan { delimiter, heading, notation, sample, body, seen: text.len() }
    }
}

pub fn read(request: &Request, text: Text) -> Result<Table> {
    let plan = Plan::detect(&text.content, request.options);
    let mut budget = Budget::new(request.limits, text.content.len());
    let mut grid = Grid::new(&plan.heading, &mut budget);
    let mut records = Records::new(&text.content, plan.body, plan.delimiter);
    let mut record = Record::default();
    while records.read(&mut record).map_err(|Unclosed(at)| unclosed().located(text.locate(at)))? {
        if grid.overflows(&record.cells) {
            return Err(overflow(&plan, &record).located(text.locate(record.place)));
        }
        grid.push(&record)?;
    }
    grid.finish(request, plan.notation, |starts| text.locator(starts))
}

fn unclosed() -> Diagnostic {
    Diagnostic::error("this quote is never closed").hint("inside quotes, a quote is written twice: \"5\"\" nail\"")
}

fn overflow(plan: &Plan, record: &Record) -> Diagnostic {
    let (found, wanted) = (extent(&record.cells), plan.heading.names.len());
    let measure = if plan.heading.is_written { "the header has" } else { "the first rows have" };
    Diagnostic::error(format!("this row has {found} cells, but {measure} {wanted}"))
        .hint(format!("a cell with {:?} in it must be in double quotes", char::from(plan.delimiter)))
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

/// The records up to the end of the text or an open quote, and where they end.
fn head(text: &str, start: usize, delimiter: u8) -> (Vec<Record>, usize) {
    let (mut records, mut head) = (Records::new(text, start, delimiter), Vec::new());
    loop {
        let (mut record, end) = (Record::default(), records.place());
        if head.len() == HEAD_ROWS || records.read(&mut record) != Ok(true) {
            return (head, end);
        }
        head.push(record);
    }
}

/// The delimiter that splits the rows most evenly.
fn sniff(text: &str, start: usize) -> u8 {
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

/// How many rows are split, and how many of those have the commonest number of cells. None count unless many are.
fn evenness(rows: &[Record]) -> (usize, usize) {
    let widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).filter(|width| *width > 1).collect();
    let alike = widths.iter().map(|width| widths.iter().filter(|other| *other == width).count()).max().unwrap_or(0);
    if widths.len() * 4 < rows.len() { (0, 0) } else { (widths.len() + alike, alike) }
}

/// Whether the rows are columns set apart by spaces, and not one column of phrases.
fn is_spaced(rows: &[Record]) -> bool {
    let width = rows.first().map_or(0, |row| extent(&row.cells));
    let has_number = |row: &Record| row.cells.iter().any(|cell| Look::of(cell) == Look::Number);
    width > 1 && rows.iter().all(|row| extent(&row.cells) == width) && rows.last().is_some_and(has_number)
}
