//! The parallel reader of delimited files: parses the wanted columns of a large, regular file, in blocks.
//!
//! It gives exactly the table that the general reader in [`super::delimited`] would, or gives up and leaves the file to
//! that reader. A first pass counts the rows of each block, so that the second can write them in place and the file is
//! never held in memory whole. The second pass is run again for any column that was not expected to be used.

use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;
use std::time::SystemTime;

use rustc_hash::FxBuildHasher;

use super::block_cells::{BlockBuffers, BlockCells};
use super::block_column::{ColumnBuffer, ColumnPart, ParseMode};
use super::blocks::{self, Block, RowEnds, run_jobs};
use super::delimited::{DELIMITERS, DelimitedLayout};
use super::header::has_number_or_date;
use super::records::{Record, RecordReader};
use super::{DataInput, RawColumn, ReadRequest, encoding, field, grid, side_by_side, sniff, totals};
use crate::data::Table;
use crate::data::cell::{ColumnType, TextCells, are_versions, is_gap, plain_number};
use crate::data::field::Field;
use crate::data::file_columns::{ColumnReader, FileColumns};
use crate::data::source::ReadOptions;
use crate::diagnostic::{Location, Result};
use crate::format::parse_iso_date;
use crate::limits::Limit;
use crate::value::Name;

/// Small enough to stay in a core's cache between being read and being parsed.
const BLOCK_BYTES: usize = 64 << 10;
/// A file of fewer blocks has all its columns parsed at once.
const MIN_BLOCKS_TO_DEFER: usize = 16;
/// Blocks are parsed in at most this many runs. Each has its own dictionary of texts, so longer ones do less work.
const MAX_RUNS: usize = 48;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A file that has been split into blocks.
struct BlockFile {
    name: Name,
    input: DataInput,
    /// When the file was last changed, as of opening it.
    modified: Option<SystemTime>,
    /// What [`BlockFile::hash_samples`] gave when columns were left unread.
    samples: Vec<Option<u64>>,
    options: ReadOptions,
    layout: DelimitedLayout,
    columns: Vec<ColumnPlan>,
    blocks: Vec<Block>,
    needs_whole_rows: bool,
    /// The number of the first line of data.
    first_line: usize,
    /// How many line ends each block has, counted when a diagnostic first needs that.
    line_counts: OnceCell<Option<Vec<usize>>>,
}

/// How one column is to be read.
struct ColumnPlan {
    name: Name,
    declared_type: Option<ColumnType>,
    mode: ParseMode,
}

/// Reads the file. `None` if it is small, or has anything that only the general reader understands.
pub fn read(request: &ReadRequest, input: &DataInput) -> Result<Option<Table>> {
    read_in_blocks(request, input, BLOCK_BYTES)
}

fn read_in_blocks(request: &ReadRequest, input: &DataInput, block_bytes: usize) -> Result<Option<Table>> {
    let Some((mut file, body)) = BlockFile::open(request, input, block_bytes) else { return Ok(None) };
    for row_ends in [RowEnds::EveryLine, RowEnds::Unquoted] {
        let Some(blocks) = blocks::split(input, body.clone(), block_bytes, row_ends) else { continue };
        let earlier_rows = file.rows();
        file.blocks = blocks;
        let rows = file.rows();
        // Each cell takes at least a byte. If the lines are too short or too many, some may be blank, which only the
        // general reader can tell.
        if rows == earlier_rows
            || rows.saturating_mul(file.columns.len()) > input.len()
            || request.limits.check(Limit::Rows, rows as f64).is_err()
        {
            continue;
        }
        let Some(wanted) = file.wanted_columns(request) else { continue };
        if let Some(columns) = file.parse(&wanted) {
            return file.into_table(request, &wanted, columns).map(Some);
        }
    }
    Ok(None)
}

impl BlockFile {
    /// Detects the file's layout from its start. Also returns the byte range of the data, without trailing blank lines.
    /// `None` if this reader cannot take the file.
    fn open(request: &ReadRequest, input: &DataInput, block_bytes: usize) -> Option<(BlockFile, Range<usize>)> {
        let (options, length) = (request.options, input.len());
        if length <= block_bytes
            || options.table.is_some_and(|number| number != 1)
            || options.encoding.is_some_and(|encoding| encoding != encoding_rs::UTF_8)
        {
            return None;
        }
        let (mut buffer, modified) = (Vec::new(), input.modified());
        // The layout is detected from a number of lines, so long lines need more bytes.
        let (layout, body, first_line) = [1, 8, 64].into_iter().find_map(|blocks| {
            let head = input.read_at(0..length.min(blocks * BLOCK_BYTES), &mut buffer)?.utf8_chunks().next()?.valid();
            let start = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
            if options.format.is_none() && !sniff(start).is_delimited() {
                return Some(None);
            }
            let layout = DelimitedLayout::detect(start, options);
            (layout.seen < start.len() || head.len() == length).then(|| {
                let (body, lines) =
                    (head.len() - start.len() + layout.body, start[..layout.body].matches('\n').count());
                encoding::is_plain(&start[..layout.seen]).then_some((layout, body, lines + 1))
            })
        })??;
        let tail = input.read_at(length - (length - body).min(256)..length, &mut buffer)?;
        let end = length - tail.iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
        if !DELIMITERS.contains(&layout.delimiter)
            || layout.sample.is_empty()
            || tail.ends_with(b"\x1a")
            || !side_by_side::tables(&layout.header.names, layout.sample.first()).is_empty()
        {
            return None;
        }
        let file = BlockFile {
            name: request.name.clone(),
            input: input.try_clone()?,
            modified,
            samples: Vec::new(),
            options: options.clone(),
            columns: plan_columns(request, &layout)?,
            layout,
            blocks: Vec::new(),
            needs_whole_rows: request.expected.needs_whole_rows(),
            first_line,
            line_counts: OnceCell::new(),
        };
        Some((file, body..end))
    }

    fn rows(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.rows.end)
    }

    /// The columns to parse at once. `None` if the file ends in something other than data.
    fn wanted_columns(&self, request: &ReadRequest) -> Option<Vec<usize>> {
        let (names, sample) = (&self.layout.header.names, &self.layout.sample);
        let last = self.records(self.blocks.last()?)?.1.pop().filter(|last| grid::is_plain_data(last, names))?;
        // It takes every column to tell a row of totals, or a header that was mistaken for data.
        let figure_rows = sample.iter().filter(|record| has_number_or_date(&record.cells)).count();
        let needs_all = self.blocks.len() < MIN_BLOCKS_TO_DEFER
            || last.cells.iter().any(totals::is_label)
            || (1..sample.len()).contains(&figure_rows);
        let is_expected = |index: &usize| request.expected.includes(&self.columns[*index].name);
        // A mark that names no columns takes the first two.
        let leading = if (0..names.len()).filter(is_expected).count() < 2 { 2 } else { 0 };
        let is_wanted =
            |index: &usize| needs_all || *index < leading || is_expected(index) || may_be_blank(&self.layout, *index);
        Some((0..names.len()).filter(is_wanted).collect())
    }

    /// Parses the columns at these indices. `None` if some row is not plain data.
    fn parse(&self, indices: &[usize]) -> Option<Vec<RawColumn>> {
        let planned: Vec<_> = indices.iter().map(|index| (*index, self.columns[*index].mode)).collect();
        let columns = self.parse_as(&planned)?;
        let unfit = indices.iter().zip(&columns).filter(|(_, column)| column.is_none());
        let unfit: Vec<_> = unfit.map(|(index, _)| (*index, ParseMode::Texts)).collect();
        let mut as_texts = if unfit.is_empty() { Vec::new() } else { self.parse_as(&unfit)? }.into_iter();
        columns.into_iter().map(|column| column.or_else(|| as_texts.next()?)).collect()
    }

    /// One pass over the file. A column is `None` if one of its cells does not suit its mode.
    fn parse_as(&self, columns: &[(usize, ParseMode)]) -> Option<Vec<Option<RawColumn>>> {
        let runs = || self.blocks.chunks(self.blocks.len().div_ceil(MAX_RUNS));
        let lengths: Vec<usize> = runs().map(|run| run.iter().map(|block| block.rows.len()).sum()).collect();
        let mut buffers: Vec<_> = columns.iter().map(|(_, mode)| ColumnBuffer::new(*mode, self.rows())).collect();
        let mut parts: Vec<_> = buffers.iter_mut().map(|buffer| buffer.parts(&lengths)).collect();
        let jobs = runs().map(|run| (run, parts.iter_mut().filter_map(Iterator::next).collect())).collect();
        drop(parts);
        let (input, missing) = (&self.input, &self.options.missing);
        let dialect = (&self.layout.header.names, self.layout.delimiter);
        let work = |reused: &mut BlockBuffers, (run, mut parts): (&[Block], Vec<ColumnPart>)| {
            for block in run {
                let cells = BlockCells::read(input, block, dialect, reused)?;
                let mut has_full_column = false;
                for (part, (index, _)) in parts.iter_mut().zip(columns) {
                    has_full_column |= part.parse(&cells, *index, block.rows.start - run[0].rows.start, missing);
                }
                cells.are_plain_data(dialect.0, has_full_column).then_some(())?;
            }
            Some(parts.into_iter().map(ColumnPart::finish).collect::<Vec<_>>())
        };
        let mut by_run = run_jobs(jobs, work)?;
        let finish = |(column, buffer): (usize, ColumnBuffer)| {
            let texts = by_run.iter_mut().map(|texts| texts[column].take()).collect::<Option<_>>()?;
            Some(buffer.finish(&lengths, texts))
        };
        Some(buffers.into_iter().enumerate().map(finish).collect())
    }

    /// The table, given the columns at the indices `read`.
    fn into_table(mut self, request: &ReadRequest, read: &[usize], columns: Vec<RawColumn>) -> Result<Table> {
        if read.len() < self.columns.len() {
            self.samples = self.hash_samples();
        }
        let file = Rc::new(self);
        let (header, located) = (&file.layout.header, Rc::clone(&file));
        let locate = Box::new(move |row| located.locate(row));
        if read.len() == file.columns.len() {
            return grid::table(request, header, columns, file.layout.decimal_hint, locate, &[]);
        }
        let (mut names, mut fields): (Vec<Name>, _) = (header.distinct_names(), Vec::new());
        for (&index, raw) in read.iter().zip(columns) {
            match grid::is_left_out(header.names.get(index), &raw) {
                true => names.retain(|name| *name != file.columns[index].name),
                false => fields.push(file.field(index, raw)),
            }
        }
        let columns = FileColumns::new(file.name.clone(), fields, locate).with_unread(names, file.rows(), file.clone());
        if let Some(warning) = &header.warning {
            request.warnings.push(columns.at_row(0, warning.clone()));
        }
        Ok(Table::from_file(columns))
    }

    fn field(&self, index: usize, raw: RawColumn) -> Field {
        let ColumnPlan { name, declared_type, .. } = &self.columns[index];
        field(name.clone(), raw, declared_type.as_ref(), &self.options, self.layout.decimal_hint)
    }

    /// The hashes of a few evenly spaced blocks.
    fn hash_samples(&self) -> Vec<Option<u64>> {
        const SAMPLES: usize = 8;
        let mut buffer = Vec::new();
        let hash = |block: &Block| Some(FxBuildHasher.hash_one(self.input.read_at(block.bytes.clone(), &mut buffer)?));
        self.blocks.iter().step_by(self.blocks.len().div_ceil(SAMPLES)).map(hash).collect()
    }

    /// A block's text and its rows.
    fn records(&self, block: &Block) -> Option<(String, Vec<Record>)> {
        let text = String::from_utf8(self.input.read_at(block.bytes.clone(), &mut Vec::new())?.to_vec()).ok()?;
        let (mut reader, mut records) = (RecordReader::new(&text, 0, self.layout.delimiter), Vec::new());
        let mut record = Record::default();
        while reader.read(&mut record).ok()? {
            records.push(record.clone());
        }
        Some((text, records))
    }

    fn locate(&self, row: usize) -> Option<Location> {
        let count_lines = |buffer: &mut Vec<u8>, bytes: Range<usize>, input: &DataInput| {
            Some(memchr::memchr_iter(b'\n', input.read_at(bytes, buffer)?).count())
        };
        let (input, ranges) = (&self.input, self.blocks.iter().map(|block| block.bytes.clone()));
        let count_all = || run_jobs(ranges.collect(), |buffer, bytes| count_lines(buffer, bytes, input));
        let index = self.blocks.iter().position(|block| block.rows.contains(&row))?;
        let lines_above: usize = self.line_counts.get_or_init(count_all).as_ref()?[..index].iter().sum();
        let (text, records) = self.records(&self.blocks[index])?;
        let start = records.get(row - self.blocks[index].rows.start)?.place;
        let location = Location::in_text(&self.name, &text, start, text.len());
        Some(Location { line: self.first_line + lines_above + location.line - 1, ..location })
    }
}

impl ColumnReader for BlockFile {
    fn read(&self, names: &[Name]) -> Option<Vec<Field>> {
        let position = |name: &Name| self.columns.iter().position(|column| column.name == *name);
        let indices = names.iter().map(position).collect::<Option<Vec<usize>>>()?;
        let columns = self.parse(&indices)?;
        // A log may grow while it is read, which leaves its earlier rows as they were.
        let is_intact =
            self.input.modified() == self.modified || (self.input.has_grown() && self.hash_samples() == self.samples);
        is_intact.then(|| indices.into_iter().zip(columns).map(|(index, raw)| self.field(index, raw)).collect())
    }

    fn rows_around(&self, row: usize) -> Vec<TextCells> {
        const REACH: usize = 8;
        let Some(block) = self.blocks.iter().find(|block| block.rows.contains(&row)) else { return Vec::new() };
        let records = self.records(block).into_iter().flat_map(|(_, records)| records).zip(block.rows.clone());
        records.filter(|(_, own)| own.abs_diff(row) <= REACH).map(|(record, _)| record.cells).collect()
    }

    fn needs_whole_rows(&self) -> bool {
        self.needs_whole_rows
    }
}

/// Whether a column has neither a name nor a value in the first rows, so that the table may not have it at all.
fn may_be_blank(layout: &DelimitedLayout, index: usize) -> bool {
    layout.header.names.get(index).is_empty() && layout.sample.iter().all(|record| record.cells.get(index).is_empty())
}

/// How to read each column, judged from the first rows.
fn plan_columns(request: &ReadRequest, layout: &DelimitedLayout) -> Option<Vec<ColumnPlan>> {
    let (names, missing) = (layout.header.distinct_names(), &request.options.missing);
    let column_types = request.options.column_types(&names, &request.name).ok()?;
    // `types` may count columns after the unnamed and empty ones have been left out.
    if names.is_empty()
        || (!request.options.types.is_empty() && (0..names.len()).any(|index| may_be_blank(layout, index)))
    {
        return None;
    }
    let decimal = layout.decimal_hint.separator().filter(|decimal| decimal.byte() != layout.delimiter);
    let plan = |(index, (name, column_type)): (usize, (Name, Option<&ColumnType>))| {
        let cells = layout.sample.iter().map(|record| record.cells.get(index));
        let cells = cells.filter(|cell| !is_gap(cell) && !missing.contains(cell));
        let all = |test: &dyn Fn(&str) -> bool| cells.clone().next().is_some() && cells.clone().all(test);
        let mode = match column_type {
            None if are_versions(&name, cells.clone()) => ParseMode::Texts,
            None | Some(ColumnType::Number) if all(&|cell| plain_number(cell, decimal).is_some()) => {
                ParseMode::Numbers(decimal)
            }
            None | Some(ColumnType::Date) if all(&|cell| parse_iso_date(cell).is_some()) => ParseMode::Dates,
            _ => ParseMode::Texts,
        };
        ColumnPlan { name, declared_type: column_type.cloned(), mode }
    };
    Some(names.into_iter().zip(column_types).enumerate().map(plan).collect())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use proptest::prelude::*;

    use super::*;
    use crate::data::ExpectedColumns;
    use crate::data::read::{FileText, delimited};
    use crate::data::tests::show;
    use crate::diagnostic::{Diagnostic, Warnings};
    use crate::limits::Limits;
    use crate::value::map;

    /// The table and the place of its last row: from this reader if it takes the file, and from the general one.
    fn both(file: &str, block_bytes: usize) -> (Option<String>, String) {
        let (options, warnings) = (ReadOptions::default(), Warnings::default());
        let (name, limits, expected) = ("a.csv".into(), Limits::default(), &ExpectedColumns::named_in("y".into()));
        let request = ReadRequest { name, options: &options, limits, warnings: &warnings, expected };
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

    #[test]
    fn an_unexpected_column_is_read_when_asked_for_unless_the_file_has_changed() {
        let content = (0..200).fold("a,b,c,d,e\n".to_owned(), |file, row| file + &format!("{row},1,2,3,4\n"));
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(content.as_bytes()).unwrap();
        let (options, warnings) = (ReadOptions::default(), Warnings::default());
        let (name, limits, expected) = ("a.csv".into(), Limits::default(), &ExpectedColumns::named_in("A, c".into()));
        let request = ReadRequest { name, options: &options, limits, warnings: &warnings, expected };
        let input = DataInput::File(file.try_clone().unwrap(), content.len() as u64);
        let table = read_in_blocks(&request, &input, 64).unwrap().unwrap();
        assert_eq!(table.datum_row(7), map! { "a" => 7.0, "c" => 2.0 }.into());
        assert_eq!(table.column("d").unwrap().get(199), 3.0.into());
        file.set_len(100).unwrap();
        assert!(table.column("e").unwrap_err().to_string().contains("a.csv changed while it was being read"));
    }

    fn cell(shape: usize) -> impl Strategy<Value = String> {
        let usual =
            ["-?[1-9][0-9]{0,3}(\\.[0-9]{1,3})?", "[0-9]{1,2}(,[0-9]{3})?", "2024-0[1-9]-1[0-9]", "[a-cé]{1,2}"][shape];
        let odd =
            "(|NA|-| |\"|\"1\"|\"a\n\"|\"a,\"\"\"|#|# a|007|1e5|1\\.|5%|,|;|\n|\r|\t|Total|a: b|---|x|\u{a0}){1,2}";
        prop_oneof![40 => usual, 1 => odd]
    }

    proptest! {
        #[test]
        fn any_file_that_is_taken_is_read_as_the_general_reader_would(
            rows in prop::collection::vec(0..4_usize, 1..4).prop_flat_map(|shapes| {
                prop::collection::vec(shapes.into_iter().map(cell).collect::<Vec<_>>(), 1..24)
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
