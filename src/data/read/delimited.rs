//! The general reader of CSV, TSV and other delimited text. It detects the delimiter, the header and the decimal
//! separator.

use rustc_hash::FxHashSet;

use super::header::{HEAD_ROWS, TableHeader, filled_width, has_number_or_date};
use super::records::{Record, RecordReader, Spacing, UnclosedQuote};
use super::spaced::{SpacedTable, is_counts};
use super::tables::{RowSource, TableReader, first_header};
use super::{FileText, MemoryBudget, ReadRequest};
use crate::data::Table;
use crate::data::cell::{CellType, DecimalHint, TextCells, is_amount};
use crate::data::source::{HeaderOption, ReadOptions};
use crate::diagnostic::{Diagnostic, Result};

/// The delimiters that are detected, in order of preference. Commas come late because they often occur inside cells.
pub const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// The layout of a delimited file, as detected from its first lines.
pub struct DelimitedLayout {
    pub delimiter: u8,
    spacing: Spacing,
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
        let given = options.delimiter.or(announced);
        let has_delimiters = text[start..].contains(DELIMITERS.map(char::from));
        let is_counts = given.is_none_or(|byte| byte == b' ')
            && options.header != Some(HeaderOption::Present)
            && !matches!(&options.header, Some(HeaderOption::Names(names)) if names.len() != 2)
            && is_counts(&text[start..], given.is_none() && has_delimiters);
        let delimiter = if is_counts { b' ' } else { given.unwrap_or_else(|| sniff_delimiter(text, start, options)) };
        let spaced = (delimiter == b' ' && !is_counts).then(|| spaced_table(text, start, options)).flatten();
        let spacing = if is_counts { Spacing::First } else { spaced.as_ref().map_or(Spacing::Any, |found| found.0) };
        let table_start = spaced
            .filter(|_| options.skip.is_none())
            .map(|(_, rows, table)| spaced_start(text, &rows, &table, options));
        let records = RecordReader::new(text, table_start.unwrap_or(start), delimiter).with_spacing(spacing);
        let (mut head, end) = head(records);
        let known = ReadOptions {
            skip: options.skip.or((table_start.is_some() || is_counts).then_some(0)),
            header: options.header.clone().or(is_counts.then_some(HeaderOption::Absent)),
            ..options.clone()
        };
        let (mut header, length) = first_header(&head, &known);
        head.truncate(length);
        let sample = head.split_off(header.body);
        adapt_header(&mut header, &sample, delimiter);
        let cells = sample.iter().flat_map(|record| record.cells.iter());
        let decimal_hint = options.decimal.map_or_else(|| DecimalHint::of_sample(cells, delimiter), DecimalHint::Given);
        let body = sample.first().map_or(end, |record| record.place);
        DelimitedLayout { delimiter, spacing, header, decimal_hint, sample, body, seen: text.len() }
    }
}

pub fn read(request: &ReadRequest, text: FileText) -> Result<Table> {
    let layout = DelimitedLayout::detect(&text.content, request.options);
    let mut budget = MemoryBudget::new(request.limits, text.content.len());
    let records = RecordReader::new(&text.content, layout.body, layout.delimiter).with_spacing(layout.spacing);
    let rows = TextRows { text: &text, records, delimiter: layout.delimiter };
    let mut tables = TableReader::new(request, &layout.header, Vec::new(), rows);
    let header = tables.seek(layout.header, &mut budget)?;
    tables.collect(&header, &mut budget)?.finish(request, layout.decimal_hint, |starts| text.locator(starts))
}

/// The rows of delimited text.
struct TextRows<'a> {
    text: &'a FileText,
    records: RecordReader<'a>,
    delimiter: u8,
}

impl RowSource for TextRows<'_> {
    fn read(&mut self, record: &mut Record, _: usize, _: &mut MemoryBudget) -> Result<bool> {
        self.records.read(record).map_err(|UnclosedQuote(at)| unclosed().located(self.text.locate(at)))
    }

    fn adapt_header(&self, header: &mut TableHeader, sample: &[Record]) {
        adapt_header(header, sample, self.delimiter);
    }

    /// In columns of spaces, the last column takes the words that are left on the line.
    fn fit(&self, header: &TableHeader, record: &mut Record) -> Option<Diagnostic> {
        let last = header.names.len().saturating_sub(1);
        let is_figure = |column| header.figure_columns.contains(&column) || is_amount(record.cells.get(column));
        let is_after_figure = last.checked_sub(1).is_some_and(is_figure);
        let takes_words = self.delimiter == b' ' && (header.has_remarks || is_after_figure);
        if !takes_words || CellType::of(record.cells.get(last)) != CellType::Text {
            return Some(overflow(header, self.delimiter, record).located(self.text.locate(record.place)));
        }
        let phrase = record.cells.iter().skip(last).collect::<Vec<_>>().join(" ");
        record.cells.truncate(last);
        record.cells.push(&phrase);
        None
    }
}

/// Adds the unnamed columns that a header leaves out: one of row names first, as R writes them, and in columns of
/// spaces one for remarks after the last figure.
fn adapt_header(header: &mut TableHeader, sample: &[Record], delimiter: u8) {
    if delimiter == b' ' && header.is_from_file {
        header.names.truncate(filled_width(&header.names));
    }
    if header.is_from_file && has_row_names(header.names.len(), sample, delimiter) {
        let mut names = TextCells::default();
        names.push("");
        names.append(&header.names);
        header.names = names;
    }
    let width = header.names.len();
    let starts_word = |letter: char| letter.is_alphabetic() || "/[".contains(letter);
    let ends_in_word = |row: &Record| row.cells.get(width - 1).starts_with(starts_word);
    let with_words = || sample.iter().filter(|row| ends_in_word(row)).count();
    header.has_remarks =
        delimiter == b' ' && width > 1 && !header.figure_columns.is_empty() && with_words() * 2 < sample.len();
    if header.has_remarks {
        header.names.push("");
    }
}

/// Whether every row starts with a name of its own, and has one cell more than the header has names.
fn has_row_names(names: usize, sample: &[Record], delimiter: u8) -> bool {
    let rows: Vec<&Record> = sample.iter().filter(|row| !row.cells.is_blank()).collect();
    let all = |test: &dyn Fn(&Record) -> bool| rows.iter().all(|row| test(row));
    // `free` ends its names with a colon, and has short rows.
    if delimiter == b' ' && all(&|row| row.cells.get(0).ends_with(':')) {
        return rows.iter().map(|row| filled_width(&row.cells)).max() == Some(names + 1);
    }
    let is_longer = |row: &Record| row.cells.len() > names && filled_width(&row.cells) <= names + 1;
    if !all(&is_longer) || all(&|row| row.cells.get(names).is_empty()) {
        return false;
    }
    let is_digits = |cell: &str| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
    let may_be_split_number = delimiter == b',' && all(&|row| row.cells.iter().rev().take(2).all(is_digits));
    let is_numbered = |from: usize| rows.iter().zip(from..).all(|(row, count)| row.cells.get(0).parse() == Ok(count));
    let is_label_and_figures = |row: &Record| {
        row.cells.iter().enumerate().all(|(column, cell)| (CellType::of(cell) == CellType::Text) == (column == 0))
    };
    let are_names = all(&|row| row.is_literal)
        || (delimiter != b','
            && names > 1
            && (is_numbered(0) || is_numbered(1))
            && !all(&|row| CellType::of(row.cells.get(names)) == CellType::Text))
        || (delimiter == b'\t' && all(&is_label_and_figures));
    let distinct: FxHashSet<&str> = rows.iter().map(|row| row.cells.get(0)).collect();
    are_names && !may_be_split_number && distinct.len() == rows.len()
}

/// The evident table in columns of spaces, with the spacing that gives it and the rows that it is among.
fn spaced_table(text: &str, start: usize, options: &ReadOptions) -> Option<(Spacing, Vec<Record>, SpacedTable)> {
    let find = |spacing| {
        let rows = head(RecordReader::new(text, start, b' ').with_spacing(spacing)).0;
        let table = SpacedTable::find(&rows, options).filter(|table| table.is_evident)?;
        Some((spacing, rows, table))
    };
    let wide = find(Spacing::Wide).filter(|(.., table)| table.header.is_some());
    // Of two that are as good, the last is taken.
    wide.into_iter().chain(find(Spacing::Any)).max_by_key(|(.., table)| (table.rows.len(), table.header.is_some()))
}

/// Where a table in columns of spaces starts: at its header, after any comment mark, or else at its first row.
fn spaced_start(text: &str, rows: &[Record], table: &SpacedTable, options: &ReadOptions) -> usize {
    let header = table.header.filter(|_| options.header.as_ref().is_none_or(|header| *header == HeaderOption::Present));
    let place = rows[header.unwrap_or(table.rows[0])].place;
    text.len() - text[place..].trim_start_matches([' ', '#']).len()
}

fn unclosed() -> Diagnostic {
    Diagnostic::error("this quote is never closed").hint("inside quotes, a quote is written twice: \"5\"\" nail\"")
}

fn overflow(header: &TableHeader, delimiter: u8, record: &Record) -> Diagnostic {
    let (found, wanted) = (filled_width(&record.cells), header.names.len() - usize::from(header.has_remarks));
    let reference = if header.is_from_file { "the header has" } else { "the first rows have" };
    Diagnostic::error(format!("this row has {found} cells, but {reference} {wanted}"))
        .hint(format!("a cell with {:?} in it must be in double quotes", char::from(delimiter)))
        .hint("if the delimiter or the header was mistaken, set `delimiter`, or `skip` the lines above the header")
        .hint("if the header lacks a name, `skip` it too and list all the names in `header`")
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
fn head(mut records: RecordReader) -> (Vec<Record>, usize) {
    let mut head = Vec::new();
    loop {
        let (mut record, end) = (Record::default(), records.place());
        if head.len() == HEAD_ROWS || records.read(&mut record) != Ok(true) {
            return (head, end);
        }
        head.push(record);
    }
}

/// The delimiter that splits the rows most evenly.
fn sniff_delimiter(text: &str, start: usize, options: &ReadOptions) -> u8 {
    let rows = |delimiter| {
        let mut rows = head(RecordReader::new(text, start, delimiter)).0;
        rows.retain(|row| !row.cells.is_blank() && (row.is_literal || !row.cells.get(0).starts_with("# ")));
        rows
    };
    let present: Vec<u8> = DELIMITERS.into_iter().filter(|&byte| text[start..].contains(char::from(byte))).collect();
    let has_figures = |row: &&Record| row.cells.len() > 1 && !row.has_comment_mark() && has_number_or_date(&row.cells);
    let delimited_rows = present.iter().map(|&delimiter| rows(delimiter).iter().filter(has_figures).count()).max();
    if has_spaced_table(text, start, delimited_rows.unwrap_or(0), options) {
        return b' ';
    }
    let ends_in_date =
        || text.trim_end().lines().last().is_some_and(|line| CellType::of(line.trim()) == CellType::Date);
    match present[..] {
        [] if is_spaced(&rows(b' ')) && !ends_in_date() => b' ',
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

/// Whether a table in columns of spaces accounts for the text better than the `delimited_rows` rows of figures that a
/// delimiter gives.
fn has_spaced_table(text: &str, start: usize, delimited_rows: usize, options: &ReadOptions) -> bool {
    let line = |place: usize| text[place..].lines().next().unwrap_or_default();
    let is_delimited = |line: &str| line.contains(DELIMITERS.map(char::from));
    // Under a header that has no delimiter, rows that all line up with it may hold any number of them.
    if !is_delimited(line(start)) {
        let mut rows = head(RecordReader::new(text, start, b' ').with_spacing(Spacing::Wide)).0;
        rows.retain(|row| !row.cells.is_blank());
        if is_spaced(&rows) && !rows.iter().any(|row| line(row.place).contains('\t')) {
            return true;
        }
    }
    if text[start..].lines().filter(|line| !is_delimited(line)).count() <= delimited_rows * 2 {
        return false;
    }
    spaced_table(text, start, options).is_some_and(|(_, rows, table)| {
        let is_columns =
            |line: &str| !is_delimited(line) && CellType::of(line.trim()) == CellType::Text && !is_amount(line.trim());
        let spaced = table.rows.iter().filter(|&&row| is_columns(line(rows[row].place))).count();
        let below = rows[table.rows[0]..].iter().filter(|row| !row.has_comment_mark() && is_delimited(line(row.place)));
        spaced > delimited_rows * 2 && spaced > below.count()
    })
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
