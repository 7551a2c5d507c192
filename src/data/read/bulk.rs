//! The parallel reader of delimited files: parses a large, regular file straight into columns, in blocks.
//!
//! It gives exactly the table that the general reader in [`super::delimited`] would, or gives up and leaves the file to
//! that reader. A first pass counts the rows of each block, so that the second can write them in place and the file is
//! never held in memory whole.

use std::fs::File;
use std::ops::Range;
use std::rc::Rc;

use rayon::prelude::*;

use super::block::{ColumnOutput, Dialect, plain_number};
use super::delimited::{DELIMITERS, DelimitedLayout};
use super::{DataInput, RawColumn, ReadRequest, encoding, grid, side_by_side, sniff};
use crate::data::cell::{ColumnType, DecimalSeparator, TextCells, are_versions, is_gap};
use crate::data::table::RowLocator;
use crate::data::{Column, Table};
use crate::diagnostic::{Location, Result};
use crate::format::parse_iso_date;
use crate::limits::Limit;

/// Small enough to stay in a core's cache between being read and being parsed.
const BLOCK_BYTES: usize = 64 << 10;
/// With fewer blocks than this, starting threads takes longer than parsing on one.
const MIN_PARALLEL_BLOCKS: usize = 12;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Bytes that many threads can read at once.
#[derive(Clone, Copy)]
enum ByteSource<'a> {
    File(&'a File),
    Memory(&'a [u8]),
}

impl<'a> ByteSource<'a> {
    fn of(input: &'a DataInput) -> ByteSource<'a> {
        match input {
            DataInput::File(file, _) => ByteSource::File(file),
            DataInput::Bytes(bytes) => ByteSource::Memory(bytes),
        }
    }

    fn read<'b>(self, range: Range<usize>, buffer: &'b mut Vec<u8>) -> Option<&'b [u8]>
    where
        'a: 'b,
    {
        match self {
            ByteSource::Memory(bytes) => bytes.get(range),
            ByteSource::File(file) => {
                buffer.resize(buffer.len().max(range.len()), 0);
                let block = &mut buffer[..range.len()];
                read_at(file, block, range.start as u64).then_some(block)
            }
        }
    }
}

#[cfg(unix)]
fn read_at(file: &File, block: &mut [u8], offset: u64) -> bool {
    std::os::unix::fs::FileExt::read_exact_at(file, block, offset).is_ok()
}

/// On other systems a positioned read moves the file's cursor, which the general reader needs at the start. So this
/// fails, and the general reader takes the file.
#[cfg(not(unix))]
fn read_at(_: &File, _: &mut [u8], _: u64) -> bool {
    false
}

/// A range of whole lines, and the rows that they hold.
#[derive(Clone)]
struct LineBlock {
    bytes: Range<usize>,
    rows: Range<usize>,
}

/// Reads the file. `None` if it is small, or has anything that only the general reader understands.
pub fn read(request: &ReadRequest, input: &DataInput) -> Result<Option<Table>> {
    read_in_blocks(request, input, BLOCK_BYTES)
}

fn read_in_blocks(request: &ReadRequest, input: &DataInput, block_bytes: usize) -> Result<Option<Table>> {
    let source = ByteSource::of(input);
    let Some((layout, body, first_line)) = detect_layout(request, source, input.len(), block_bytes) else {
        return Ok(None);
    };
    let (Some(modes), Some(blocks)) = (parse_modes(request, &layout), blocks(source, body, block_bytes)) else {
        return Ok(None);
    };
    let rows = blocks.last().map_or(0, |block| block.rows.end);
    // Each cell takes at least a byte. If the lines are too short or too many, some may be blank, which only the
    // general reader can tell.
    if rows.saturating_mul(modes.len()) > input.len() || request.limits.check(Limit::Rows, rows as f64).is_err() {
        return Ok(None);
    }
    let dialect = Dialect { delimiter: layout.delimiter, decimal: decimal_separator(&layout) };
    let (Some(columns), Some(input)) = (parse(source, &blocks, &modes, dialect), input.try_clone()) else {
        return Ok(None);
    };
    let locate = locator(request, input, blocks, first_line);
    grid::table(request, &layout.header, columns, layout.decimal_hint, locate, &[]).map(Some)
}

/// Detects the file's layout from its start. Also returns the byte range of the data, without trailing blank lines, and
/// the number of its first line. `None` if this reader cannot take the file.
fn detect_layout(
    request: &ReadRequest,
    source: ByteSource,
    length: usize,
    block_bytes: usize,
) -> Option<(DelimitedLayout, Range<usize>, usize)> {
    let is_first_table = request.options.table.is_none_or(|number| number == 1);
    if length <= block_bytes
        || !is_first_table
        || request.options.encoding.is_some_and(|encoding| encoding != encoding_rs::UTF_8)
    {
        return None;
    }
    let mut buffer = Vec::new();
    let with_bom = source.read(0..length.min(BLOCK_BYTES), &mut buffer)?.utf8_chunks().next()?.valid();
    let start = with_bom.strip_prefix(BYTE_ORDER_MARK).unwrap_or(with_bom);
    if request.options.format.is_none() && !sniff(start).is_delimited() {
        return None;
    }
    let layout = DelimitedLayout::detect(start, request.options);
    let saw_enough = layout.seen < start.len() || with_bom.len() == length;
    if !saw_enough || !encoding::is_plain(&start[..layout.seen]) || !DELIMITERS.contains(&layout.delimiter) {
        return None;
    }
    if !side_by_side::tables(&layout.header.names, layout.sample.first()).is_empty() {
        return None;
    }
    let body = with_bom.len() - start.len() + layout.body;
    let first_line = 1 + start[..layout.body].matches('\n').count();
    let tail = source.read(length - (length - body).min(256)..length, &mut buffer)?;
    let end = length - tail.iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
    Some((layout, body..end, first_line))
}

fn decimal_separator(layout: &DelimitedLayout) -> Option<DecimalSeparator> {
    layout.decimal_hint.separator().filter(|decimal| decimal.byte() != layout.delimiter)
}

/// How the cells of a column are parsed.
#[derive(Clone, Copy, PartialEq)]
enum ParseMode {
    Numbers,
    Dates,
    /// Kept as text, for the general inference.
    TextCells,
}

/// The mode of each column, judged from the first rows. `None` if all are text, as this reader would then gain nothing.
fn parse_modes(request: &ReadRequest, layout: &DelimitedLayout) -> Option<Vec<ParseMode>> {
    let column_types = request.options.column_types(&layout.header.distinct_names(), &request.name).ok()?;
    // `types` may count columns after the unnamed and empty ones have been left out.
    if layout.header.names.iter().any(str::is_empty) && column_types.iter().any(Option::is_some) {
        return None;
    }
    let mode = |(index, column_type): (usize, &Option<&ColumnType>)| {
        let cells = layout.sample.iter().map(|record| record.cells.get(index)).filter(|cell| !is_gap(cell));
        let all = |test: &dyn Fn(&str) -> bool| cells.clone().next().is_some() && cells.clone().all(test);
        match column_type {
            None if are_versions(layout.header.names.get(index), cells.clone()) => ParseMode::TextCells,
            None | Some(ColumnType::Number) if all(&|cell| plain_number(cell, decimal_separator(layout)).is_some()) => {
                ParseMode::Numbers
            }
            None | Some(ColumnType::Date) if all(&|cell| parse_iso_date(cell).is_some()) => ParseMode::Dates,
            _ => ParseMode::TextCells,
        }
    };
    let modes: Vec<ParseMode> = column_types.iter().enumerate().map(mode).collect();
    modes.iter().any(|mode| *mode != ParseMode::TextCells).then_some(modes)
}

/// Runs the jobs, in parallel if there are many, each with a buffer to read into. Stops at the first that fails.
fn run_jobs<J: Send, T: Send>(
    jobs: Vec<J>,
    work: impl Fn(&mut Vec<u8>, J) -> Option<T> + Sync + Send,
) -> Option<Vec<T>> {
    if jobs.len() >= MIN_PARALLEL_BLOCKS {
        return jobs.into_par_iter().map_init(Vec::new, work).collect();
    }
    let mut buffer = Vec::new();
    jobs.into_iter().map(|job| work(&mut buffer, job)).collect()
}

/// The first pass: splits the data into blocks of whole lines, and counts their rows.
fn blocks(source: ByteSource, body: Range<usize>, block_bytes: usize) -> Option<Vec<LineBlock>> {
    let chunks = body.clone().step_by(block_bytes).map(|start| start..body.end.min(start + block_bytes));
    let ends = run_jobs(chunks.collect(), |buffer, chunk: Range<usize>| {
        let bytes = source.read(chunk.clone(), buffer)?;
        let count = memchr::memchr_iter(b'\n', bytes).count();
        Some(memchr::memrchr(b'\n', bytes).map(|last| (chunk.start + last + 1, count)))
    })?;
    let (mut start, mut row) = (body.start, 0);
    let block = |(end, count): (usize, usize)| {
        let block = LineBlock { bytes: start..end, rows: row..row + count };
        (start, row) = (end, row + count);
        block
    };
    Some(ends.into_iter().flatten().chain([(body.end, 1)]).map(block).collect())
}

fn parse(source: ByteSource, blocks: &[LineBlock], modes: &[ParseMode], dialect: Dialect) -> Option<Vec<RawColumn>> {
    let rows = blocks.last()?.rows.end;
    let mut numbers: Vec<Vec<f64>> =
        modes.iter().map(|mode| vec![0.0; if *mode == ParseMode::TextCells { 0 } else { rows }]).collect();
    let mut unfilled: Vec<&mut [f64]> = numbers.iter_mut().map(Vec::as_mut_slice).collect();
    let mut outputs = |block: &LineBlock| {
        let outputs = modes.iter().zip(&mut unfilled).map(|(mode, rest)| match mode {
            ParseMode::Numbers => rest.split_off_mut(..block.rows.len()).map(ColumnOutput::Numbers),
            ParseMode::Dates => rest.split_off_mut(..block.rows.len()).map(ColumnOutput::Dates),
            ParseMode::TextCells => Some(ColumnOutput::TextCells(TextCells::default())),
        });
        outputs.collect::<Option<Vec<_>>>()
    };
    let jobs = blocks.iter().map(|block| Some((block, outputs(block)?))).collect::<Option<_>>()?;
    let filled = run_jobs(jobs, |buffer, (block, mut outputs): (&LineBlock, Vec<ColumnOutput>)| {
        let text = std::str::from_utf8(source.read(block.bytes.clone(), buffer)?).ok()?;
        dialect.parse_rows(text, block.rows.len(), &mut outputs).map(|()| outputs)
    })?;
    let mut texts = vec![TextCells::default(); modes.len()];
    for (index, output) in filled.into_iter().flat_map(|outputs| outputs.into_iter().enumerate()) {
        if let ColumnOutput::TextCells(cells) = output {
            texts[index].append(&cells);
        }
    }
    let raw = |((mode, numbers), cells): ((&ParseMode, Vec<f64>), TextCells)| match mode {
        ParseMode::Numbers => RawColumn::Typed(Column::Numbers(Rc::new(numbers))),
        ParseMode::Dates => RawColumn::Typed(Column::Dates(Rc::new(numbers))),
        ParseMode::TextCells => RawColumn::TextCells(cells),
    };
    Some(modes.iter().zip(numbers).zip(texts).map(raw).collect())
}

fn locator(request: &ReadRequest, input: DataInput, blocks: Vec<LineBlock>, first_line: usize) -> RowLocator {
    let file = request.name.clone();
    Box::new(move |row| {
        let (block, mut buffer) = (blocks.iter().find(|block| block.rows.contains(&row))?, Vec::new());
        let text = std::str::from_utf8(ByteSource::of(&input).read(block.bytes.clone(), &mut buffer)?).ok()?;
        let line = text.lines().nth(row - block.rows.start)?;
        Some(Location { line: first_line + row, ..Location::in_text(&file, line, 0, line.len()) })
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::data::read::{FileText, delimited};
    use crate::data::source::ReadOptions;
    use crate::data::tests::show;
    use crate::diagnostic::{Diagnostic, Warnings};
    use crate::limits::Limits;

    /// The table and the place of its last row: from this reader if it takes the file, and from the general one.
    fn both(file: &str, block_bytes: usize) -> (Option<String>, String) {
        let (options, warnings) = (ReadOptions::default(), Warnings::default());
        let request =
            ReadRequest { name: "a.csv".into(), options: &options, limits: Limits::default(), warnings: &warnings };
        let describe = |table: Result<Table>| {
            let last = table.as_ref().ok().map(|table| table.at_row(table.len().max(1) - 1, Diagnostic::error("")));
            format!("{} at {last:?}", show(table.map(Rc::new)))
        };
        let ours =
            read_in_blocks(&request, &DataInput::Bytes(Vec::from(file).into()), block_bytes).transpose().map(describe);
        (ours, describe(delimited::read(&request, FileText { file: "a.csv".into(), content: file.to_owned() })))
    }

    #[test]
    fn a_regular_file_is_read_alike_in_blocks_of_any_size() {
        let row = |row: usize| {
            format!("2024-03-{:02};\"k;{}\";{row},5;{}\r\n", 1 + row % 28, row % 3, ["NA", "1e3"][row % 2])
        };
        let file = format!("Title\r\n\r\nday;kind;v;w\r\n{}\r\n", (0..3000).map(row).collect::<String>());
        for block_bytes in [7, 1000, BLOCK_BYTES] {
            let (ours, general) = both(&file, block_bytes);
            assert_eq!(ours, Some(general));
        }
    }

    fn cell(shape: usize) -> impl Strategy<Value = String> {
        let usual =
            ["-?[1-9][0-9]{0,3}(\\.[0-9]{1,3})?", "[0-9]{1,2}(,[0-9]{3})?", "2024-0[1-9]-1[0-9]", "[a-cé]{1,2}"][shape];
        let odd = "(|NA|-| |\"|\"1\"|\"a\n\"|#|# a|007|1e5|1\\.|5%|,|;|\n|\r|\t|Total|a: b|---|x|\u{a0}){1,2}";
        prop_oneof![25 => usual, 1 => odd]
    }

    proptest! {
        #[test]
        fn any_file_that_is_taken_is_read_as_the_general_reader_would(
            rows in prop::collection::vec(0..4_usize, 1..4).prop_flat_map(|shapes| {
                prop::collection::vec(shapes.into_iter().map(cell).collect::<Vec<_>>(), 1..14)
            }),
            delimiter in "[,;\t]",
            line_end in "\r?\n",
            block_bytes in prop_oneof![1..12_usize, 30..80_usize],
        ) {
            let header = ["x", "y", "z"][..rows[0].len()].join(&delimiter);
            let file = rows.iter().fold(header, |file, row| file + &line_end + &row.join(&delimiter));
            if let (Some(ours), general) = both(&file, block_bytes) {
                prop_assert_eq!(ours, general);
            }
        }
    }
}
