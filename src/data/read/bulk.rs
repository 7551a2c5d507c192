//! Reads a large, regular delimited file straight into columns, a block at a time and on every core.
//!
//! It gives exactly what the general reader would, or gives up and leaves the file to it. One pass counts the rows of
//! each block, so that the second can write them in place and the file is never held whole.

use std::fs::File;
use std::ops::Range;
use std::rc::Rc;

use rayon::prelude::*;

use super::block::{Output, Syntax, plain_number};
use super::delimited::{DELIMITERS, Plan};
use super::{Input, Raw, Request, encoding, grid, sniff};
use crate::data::cell::{Cells, Kind, Mark, is_gap};
use crate::data::source::Format;
use crate::data::table::Locate;
use crate::data::{Column, Table};
use crate::diagnostic::{Location, Result};
use crate::format::parse_iso_date;
use crate::limits::Limit;

/// Small enough to stay in a core's cache between being read and being parsed.
const BLOCK_BYTES: usize = 64 << 10;
/// Fewer blocks are parsed sooner than threads start.
const FEWEST_SHARED_BLOCKS: usize = 12;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Bytes that many threads can read at once.
#[derive(Clone, Copy)]
enum Store<'a> {
    File(&'a File),
    Memory(&'a [u8]),
}

impl<'a> Store<'a> {
    fn of(input: &'a Input) -> Store<'a> {
        match input {
            Input::File(file, _) => Store::File(file),
            Input::Bytes(bytes) => Store::Memory(bytes),
        }
    }

    fn read<'b>(self, range: Range<usize>, buffer: &'b mut Vec<u8>) -> Option<&'b [u8]>
    where
        'a: 'b,
    {
        match self {
            Store::Memory(bytes) => bytes.get(range),
            Store::File(file) => {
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

/// Elsewhere such a read moves the cursor that the general reader starts from, so files are left to that.
#[cfg(not(unix))]
fn read_at(_: &File, _: &mut [u8], _: u64) -> bool {
    false
}

/// Whole lines.
#[derive(Clone)]
struct Block {
    bytes: Range<usize>,
    rows: Range<usize>,
}

/// `None` if the file is small, or has anything that only the general reader understands.
pub fn read(request: &Request, input: &Input) -> Result<Option<Table>> {
    read_in_blocks(request, input, BLOCK_BYTES)
}

fn read_in_blocks(request: &Request, input: &Input, block_bytes: usize) -> Result<Option<Table>> {
    let store = Store::of(input);
    let Some((plan, body, first_line)) = survey(request, store, input.len(), block_bytes) else { return Ok(None) };
    let (Some(lanes), Some(blocks)) = (lanes(request, &plan), blocks(store, body, block_bytes)) else {
        return Ok(None);
    };
    let rows = blocks.last().map_or(0, |block| block.rows.end);
    // Each cell takes a byte at least. Lines that are too short, or too many, may yet prove to be blank.
    if rows.saturating_mul(lanes.len()) > input.len() || request.limits.check(Limit::Rows, rows as f64).is_err() {
        return Ok(None);
    }
    let syntax = Syntax { delimiter: plan.delimiter, mark: decimal_mark(&plan) };
    let (Some(columns), Some(input)) = (parse(store, &blocks, &lanes, syntax), input.try_clone()) else {
        return Ok(None);
    };
    let locate = locator(request, input, blocks, first_line);
    grid::table(request, &plan.heading, columns, plan.notation, locate).map(Some)
}

/// The plan, the bytes of the data less any blank lines after it, and the number of its first line.
fn survey(request: &Request, store: Store, length: usize, block_bytes: usize) -> Option<(Plan, Range<usize>, usize)> {
    if length <= block_bytes || request.options.encoding.is_some_and(|encoding| encoding != encoding_rs::UTF_8) {
        return None;
    }
    let mut buffer = Vec::new();
    let marked = store.read(0..length.min(BLOCK_BYTES), &mut buffer)?.utf8_chunks().next()?.valid();
    let start = marked.strip_prefix(BYTE_ORDER_MARK).unwrap_or(marked);
    if request.options.format.is_none() && sniff(start) != Format::Delimited {
        return None;
    }
    let plan = Plan::detect(start, request.options);
    let saw_enough = plan.seen < start.len() || marked.len() == length;
    if !saw_enough || !encoding::is_plain(&start[..plan.seen]) || !DELIMITERS.contains(&plan.delimiter) {
        return None;
    }
    let body = marked.len() - start.len() + plan.body;
    let first_line = 1 + start[..plan.body].matches('\n').count();
    let tail = store.read(length - (length - body).min(256)..length, &mut buffer)?;
    let end = length - tail.iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
    Some((plan, body..end, first_line))
}

fn decimal_mark(plan: &Plan) -> Option<Mark> {
    plan.notation.mark().filter(|mark| mark.byte() != plan.delimiter)
}

/// How a column is read.
#[derive(Clone, Copy, PartialEq)]
enum Lane {
    Numbers,
    Dates,
    /// Kept as text, for the general inference.
    Cells,
}

fn lanes(request: &Request, plan: &Plan) -> Option<Vec<Lane>> {
    let kinds = request.options.kinds(&plan.heading.distinct_names(), &request.name).ok()?;
    // `types` may count columns after the unnamed and empty ones have been left out.
    if plan.heading.names.iter().any(str::is_empty) && kinds.iter().any(Option::is_some) {
        return None;
    }
    let lane = |(index, kind): (usize, &Option<&Kind>)| {
        let cells = plan.sample.iter().map(|record| record.cells.get(index)).filter(|cell| !is_gap(cell));
        let all = |test: &dyn Fn(&str) -> bool| cells.clone().next().is_some() && cells.clone().all(test);
        match kind {
            None | Some(Kind::Number) if all(&|cell| plain_number(cell, decimal_mark(plan)).is_some()) => Lane::Numbers,
            None | Some(Kind::Date) if all(&|cell| parse_iso_date(cell).is_some()) => Lane::Dates,
            _ => Lane::Cells,
        }
    };
    let lanes: Vec<Lane> = kinds.iter().enumerate().map(lane).collect();
    lanes.iter().any(|lane| *lane != Lane::Cells).then_some(lanes)
}

/// Does each job with a buffer to read into, and stops at the first that fails.
fn run<J: Send, T: Send>(jobs: Vec<J>, work: impl Fn(&mut Vec<u8>, J) -> Option<T> + Sync + Send) -> Option<Vec<T>> {
    if jobs.len() >= FEWEST_SHARED_BLOCKS {
        return jobs.into_par_iter().map_init(Vec::new, work).collect();
    }
    let mut buffer = Vec::new();
    jobs.into_iter().map(|job| work(&mut buffer, job)).collect()
}

fn blocks(store: Store, body: Range<usize>, block_bytes: usize) -> Option<Vec<Block>> {
    let stretches = body.clone().step_by(block_bytes).map(|start| start..body.end.min(start + block_bytes));
    let ends = run(stretches.collect(), |buffer, stretch: Range<usize>| {
        let bytes = store.read(stretch.clone(), buffer)?;
        let count = memchr::memchr_iter(b'\n', bytes).count();
        Some(memchr::memrchr(b'\n', bytes).map(|last| (stretch.start + last + 1, count)))
    })?;
    let (mut start, mut row) = (body.start, 0);
    let block = |(end, count): (usize, usize)| {
        let block = Block { bytes: start..end, rows: row..row + count };
        (start, row) = (end, row + count);
        block
    };
    Some(ends.into_iter().flatten().chain([(body.end, 1)]).map(block).collect())
}

fn parse(store: Store, blocks: &[Block], lanes: &[Lane], syntax: Syntax) -> Option<Vec<Raw>> {
    let rows = blocks.last()?.rows.end;
    let mut numbers: Vec<Vec<f64>> =
        lanes.iter().map(|lane| vec![0.0; if *lane == Lane::Cells { 0 } else { rows }]).collect();
    let mut unfilled: Vec<&mut [f64]> = numbers.iter_mut().map(Vec::as_mut_slice).collect();
    let mut outputs = |block: &Block| {
        let outputs = lanes.iter().zip(&mut unfilled).map(|(lane, rest)| match lane {
            Lane::Numbers => rest.split_off_mut(..block.rows.len()).map(Output::Numbers),
            Lane::Dates => rest.split_off_mut(..block.rows.len()).map(Output::Dates),
            Lane::Cells => Some(Output::Cells(Cells::default())),
        });
        outputs.collect::<Option<Vec<_>>>()
    };
    let jobs = blocks.iter().map(|block| Some((block, outputs(block)?))).collect::<Option<_>>()?;
    let filled = run(jobs, |buffer, (block, mut outputs): (&Block, Vec<Output>)| {
        let text = std::str::from_utf8(store.read(block.bytes.clone(), buffer)?).ok()?;
        syntax.parse_rows(text, block.rows.len(), &mut outputs).map(|()| outputs)
    })?;
    let mut texts = vec![Cells::default(); lanes.len()];
    for (index, output) in filled.into_iter().flat_map(|outputs| outputs.into_iter().enumerate()) {
        if let Output::Cells(cells) = output {
            texts[index].append(&cells);
        }
    }
    let raw = |((lane, numbers), cells): ((&Lane, Vec<f64>), Cells)| match lane {
        Lane::Numbers => Raw::Typed(Column::Numbers(Rc::new(numbers))),
        Lane::Dates => Raw::Typed(Column::Dates(Rc::new(numbers))),
        Lane::Cells => Raw::Cells(cells),
    };
    Some(lanes.iter().zip(numbers).zip(texts).map(raw).collect())
}

fn locator(request: &Request, input: Input, blocks: Vec<Block>, first_line: usize) -> Locate {
    let file = request.name.clone();
    Box::new(move |row| {
        let (block, mut buffer) = (blocks.iter().find(|block| block.rows.contains(&row))?, Vec::new());
        let text = std::str::from_utf8(Store::of(&input).read(block.bytes.clone(), &mut buffer)?).ok()?;
        let line = text.lines().nth(row - block.rows.start)?;
        Some(Location { line: first_line + row, ..Location::in_text(&file, line, 0, line.len()) })
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::data::read::{Text, delimited};
    use crate::data::source::Options;
    use crate::data::tests::show;
    use crate::diagnostic::{Diagnostic, Warnings};
    use crate::limits::Limits;

    /// The table and the place of its last row: from this reader if it takes the file, and from the general one.
    fn both(file: &str, block_bytes: usize) -> (Option<String>, String) {
        let (options, warnings) = (Options::default(), Warnings::default());
        let request =
            Request { name: "a.csv".into(), options: &options, limits: Limits::default(), warnings: &warnings };
        let describe = |table: Result<Table>| {
            let last = table.as_ref().ok().map(|table| table.at_row(table.len().max(1) - 1, Diagnostic::error("")));
            format!("{} at {last:?}", show(table.map(Rc::new)))
        };
        let ours = read_in_blocks(&request, &Input::Bytes(Rc::new(file.into())), block_bytes).transpose().map(describe);
        (ours, describe(delimited::read(&request, Text { file: "a.csv".into(), content: file.to_owned() })))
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

    fn cell(kind: usize) -> impl Strategy<Value = String> {
        let usual =
            ["-?[1-9][0-9]{0,3}(\\.[0-9]{1,3})?", "[0-9]{1,2}(,[0-9]{3})?", "2024-0[1-9]-1[0-9]", "[a-cé]{1,2}"][kind];
        let odd = "(|NA|-| |\"|\"1\"|\"a\n\"|#|# a|007|1e5|1\\.|5%|,|;|\n|\r|\t|Total|a: b|---|x|\u{a0}){1,2}";
        prop_oneof![25 => usual, 1 => odd]
    }

    proptest! {
        #[test]
        fn any_file_that_is_taken_is_read_as_the_general_reader_would(
            rows in prop::collection::vec(0..4_usize, 1..4).prop_flat_map(|kinds| {
                prop::collection::vec(kinds.into_iter().map(cell).collect::<Vec<_>>(), 1..14)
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
