//! Tells apart the tables that are in one file or sheet, and reads the one that `table` picks.

use std::collections::VecDeque;
use std::ops::Range;

use super::grid::GridCollector;
use super::header::{HEAD_ROWS, TableHeader, is_header_of, is_units_of};
use super::records::Record;
use super::{MemoryBudget, ReadRequest, side_by_side};
use crate::data::cell::TextCells;
use crate::data::field::quote_all;
use crate::data::source::ReadOptions;
use crate::diagnostic::{Diagnostic, Result};

/// How many of the other tables a hint describes.
const MAX_DESCRIBED: usize = 5;

/// The rows of delimited text or of a sheet.
pub trait RowSource {
    /// Reads the next row into `record`, and tells whether there was one. Cells beyond `width` are not needed.
    fn read(&mut self, record: &mut Record, width: usize, budget: &mut MemoryBudget) -> Result<bool>;

    /// Adapts a header to the format, given the first rows below it.
    fn adapt_header(&self, _header: &mut TableHeader, _sample: &[Record]) {}

    /// The error for a row with text beyond the last column, unless the format has a place for that text.
    fn fit(&self, _header: &TableHeader, _record: &mut Record) -> Option<Diagnostic> {
        None
    }
}

/// What lies between the last row of data and the next row.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Separation {
    Nothing,
    CommentOrRule,
    Blank,
}

impl Separation {
    /// The separation below a row. A title keeps the one that is above it.
    fn after(self, record: &Record) -> Separation {
        if record.cells.is_blank() {
            Separation::Blank
        } else if self == Separation::Nothing {
            if record.has_comment_mark() || record.is_rule() { Separation::CommentOrRule } else { self }
        } else if record.has_comment_mark() || record.is_rule() || record.is_title() {
            self
        } else {
            Separation::Nothing
        }
    }
}

/// Whether the first of these rows is a header over data, which may come after a rule or a row of units.
fn opens_table<'a>(mut rows: impl Iterator<Item = &'a Record>, options: &ReadOptions) -> bool {
    let (Some(names), Some(second)) = (rows.next(), rows.next()) else { return false };
    let third = rows.next().filter(|third| second.is_rule() || is_units_of(&second.cells, &third.cells, options));
    // In a single column an empty row is a gap, and a word under it a wrong value.
    let has_columns = names.cells.iter().filter(|name| !name.is_empty()).count() > 1;
    has_columns && !names.has_comment_mark() && is_header_of(&names.cells, &third.unwrap_or(second).cells, options)
}

/// Detects the header of the first table, and returns it with how many rows of `head` come before any other table.
pub fn first_header(head: &[Record], options: &ReadOptions) -> (TableHeader, usize) {
    let (mut separation, mut doubtful) = (Separation::Nothing, None);
    for (index, record) in head.iter().enumerate() {
        if separation != Separation::Nothing && opens_table(head[index..].iter(), options) {
            let header = TableHeader::detect(&head[..index], options);
            if header.has_regular_rows(&head[..index], &record.cells) {
                return (header, index);
            }
            if doubtful.is_none() && header.has_lone_row(&head[..index]) {
                if options.table.is_some() {
                    return (header, index);
                }
                doubtful = Some((header.names, index));
            }
        }
        separation = separation.after(record);
    }
    let mut header = TableHeader::detect(head, options);
    if let Some((names, _)) = doubtful.filter(|(_, end)| header.body > *end) {
        let warning = Diagnostic::warning("two rows above this table were left out, but may be a table of their own");
        header.warning = Some(warning.hint("confirm that with `table: 2`").hint(describe(1, &names)));
    }
    (header, head.len())
}

fn describe(number: usize, names: &TextCells) -> String {
    format!("`table: {number}` has the columns {}", quote_all(names.iter().filter(|name| !name.is_empty())))
}

/// Reads rows up to the end of each table in turn.
pub struct TableReader<'a, S> {
    source: S,
    request: &'a ReadRequest<'a>,
    /// Rows that were read to see what follows them.
    ahead: VecDeque<Record>,
    /// The current table's column names.
    names: TextCells,
    separation: Separation,
    has_rows: bool,
    /// The columns of the table that `table` picks, if others stand beside it.
    picked: Option<Range<usize>>,
}

impl<'a, S: RowSource> TableReader<'a, S> {
    /// `ahead` and then `source` hold the rows below the header of the first table.
    pub fn new(request: &'a ReadRequest, first: &TableHeader, ahead: Vec<Record>, source: S) -> TableReader<'a, S> {
        let (ahead, names) = (ahead.into(), first.names.clone());
        TableReader { source, request, ahead, names, separation: Separation::Nothing, has_rows: false, picked: None }
    }

    /// Passes over the tables before the one that `table` picks, and returns that one's header.
    pub fn seek(&mut self, first: TableHeader, budget: &mut MemoryBudget) -> Result<TableHeader> {
        let wanted = self.request.options.table.unwrap_or(1);
        let (mut header, mut count) = (first, 0);
        loop {
            let beside = self.side_by_side(budget)?;
            if wanted <= count + beside.len().max(1) {
                self.picked = self.request.options.table.and_then(|_| beside.into_iter().nth(wanted - count - 1));
                if let Some(columns) = &self.picked {
                    header.names = side_by_side::only(&header.names, columns);
                    header.figure_columns.retain(|column| columns.contains(column));
                    header.has_remarks = false;
                }
                return Ok(header);
            }
            count += beside.len().max(1);
            header = self.next_table(budget)?.ok_or_else(|| {
                Diagnostic::error(format!("there is no table {wanted} in {}, which has {count}", self.request.name))
                    .hint("tables are counted from 1, and each has a header after an empty row; `skip` reaches others")
            })?;
        }
    }

    /// Reads the current table. Unless `table` picked it, the rest is searched for other tables to warn of.
    pub fn collect<'h>(mut self, header: &'h TableHeader, budget: &'h mut MemoryBudget) -> Result<GridCollector<'h>> {
        let beside = self.side_by_side(budget)?;
        let (mut grid, mut record) = (GridCollector::new(header, budget), Record::default());
        while self.read(&mut record, grid.budget)? {
            if let Some(columns) = &self.picked {
                record.cells = side_by_side::only(&record.cells, columns);
            }
            let overflow = grid.overflows(&record).then(|| self.source.fit(header, &mut record)).flatten();
            grid.push(&record, overflow)?;
        }
        if self.request.options.table.is_some() {
            return Ok(grid);
        }
        let (mut count, mut hints) = (0, Vec::new());
        let mut list = |names: &TextCells, beside: &[Range<usize>]| {
            let each = beside.iter().map(|columns| side_by_side::only(names, columns));
            for names in each.chain(beside.is_empty().then(|| names.clone())) {
                count += 1;
                if hints.len() <= MAX_DESCRIBED {
                    hints.push(describe(count, &names));
                }
            }
        };
        list(&header.names, &beside);
        while let Some(other) = self.next_table(grid.budget)? {
            list(&other.names, &self.side_by_side(grid.budget)?);
        }
        if count > beside.len().max(1) || side_by_side::clash(&beside, &header.names, &grid.columns) {
            let holds = format!("{} holds {count} tables, and", self.request.name);
            let warning = match beside.len() {
                0 => {
                    Diagnostic::warning(format!("{holds} only the first was read")).hint("confirm that with `table: 1`")
                }
                joined => Diagnostic::warning(format!("{holds} the {joined} that stand side by side were read as one")),
            };
            grid.other_tables = Some(hints.iter().skip(usize::from(beside.is_empty())).fold(warning, Diagnostic::hint));
        }
        Ok(grid)
    }

    /// The tables that stand [side by side](side_by_side::tables) under the header that was just read.
    fn side_by_side(&mut self, budget: &mut MemoryBudget) -> Result<Vec<Range<usize>>> {
        self.look_ahead(1, budget)?;
        Ok(side_by_side::tables(&self.names, self.ahead.front()))
    }

    /// Passes over the rest of the current table, and reads the header of the next.
    fn next_table(&mut self, budget: &mut MemoryBudget) -> Result<Option<TableHeader>> {
        let mut record = Record::default();
        while self.read(&mut record, budget)? {}
        self.look_ahead(HEAD_ROWS, budget)?;
        let rows = self.ahead.make_contiguous();
        if rows.is_empty() {
            return Ok(None);
        }
        let head = &rows[..rows.iter().position(|row| row.cells.is_blank()).unwrap_or(rows.len())];
        let mut header = TableHeader::from_first_row(head, self.request.options);
        let sample = &head[header.body..];
        self.source.adapt_header(&mut header, sample);
        self.ahead.drain(..header.body);
        (self.names, self.separation, self.has_rows) = (header.names.clone(), Separation::Nothing, false);
        Ok(Some(header))
    }

    /// Reads the next row of the current table into `record`, and tells whether there was one.
    fn read(&mut self, record: &mut Record, budget: &mut MemoryBudget) -> Result<bool> {
        if self.separation != Separation::Nothing && self.has_rows && self.is_at_header(budget)? {
            return Ok(false);
        }
        match self.ahead.pop_front() {
            Some(next) => *record = next,
            None if self.source.read(record, self.names.len(), budget)? => {}
            None => return Ok(false),
        }
        self.separation = self.separation.after(record);
        self.has_rows |= self.separation == Separation::Nothing;
        Ok(true)
    }

    /// Whether the next row starts another table. The same header again does so only after an empty row, since it is
    /// also what joining files leaves behind.
    fn is_at_header(&mut self, budget: &mut MemoryBudget) -> Result<bool> {
        self.look_ahead(3, budget)?;
        let (Some(first), Some(second)) = (self.ahead.front(), self.ahead.get(1)) else { return Ok(false) };
        Ok(match first.repeats(&self.names) {
            true => self.separation == Separation::Blank && !second.cells.is_blank(),
            false => !second.cells.is_blank() && opens_table(self.ahead.iter(), self.request.options),
        })
    }

    fn look_ahead(&mut self, count: usize, budget: &mut MemoryBudget) -> Result<()> {
        let mut record = Record::default();
        while self.ahead.len() < count && self.source.read(&mut record, usize::MAX, budget)? {
            self.ahead.push_back(std::mem::take(&mut record));
        }
        Ok(())
    }
}
