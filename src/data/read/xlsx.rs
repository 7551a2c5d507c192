//! Reads a sheet of an Excel workbook.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{CellErrorType, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use rustc_hash::FxHashMap;

use super::header::HEAD_ROWS;
use super::records::Record;
use super::tables::{RowSource, TableReader, first_header};
use super::{MemoryBudget, ReadRequest, decimal_of_texts};
use crate::data::cell::{DecimalHint, DecimalSeparator, TextCells};
use crate::data::field::quote_all;
use crate::data::source::Sheet;
use crate::data::{Table, path};
use crate::diagnostic::{Diagnostic, Location, Result};
use crate::format::{CivilTime, DAY, SECOND};
use crate::value::Value;

/// How a zip archive starts.
pub const SIGNATURE: &[u8] = b"PK\x03\x04";
/// How many copies of a cell's text exist on its way to a column, for the memory budget.
const COPIES_OF_TEXT: f64 = 4.0;
/// The most bytes allowed between two XML tags. Excel's cells hold 32,767 characters, so no real workbook comes near
/// it.
const MAX_TEXT_BYTES: usize = 16 << 20;
const MAX_COLUMNS: usize = 16_384;
/// How many of a sheet's first cells are searched for numbers written as text.
const SAMPLED_CELLS: usize = 2000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(request: &ReadRequest, bytes: &[u8]) -> Result<Table> {
    let has_merges = scan_archive(request, bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(request, error))?;
    let sheets = candidate_sheets(request, &workbook)?;
    let mut budget = MemoryBudget::new(request.limits, bytes.len());
    // A cover sheet or an empty one may come before the data.
    for min_columns in [2, 1, 0] {
        for sheet in &sheets {
            if let Some(table) = read_sheet(request, &mut workbook, sheet, has_merges, min_columns, &mut budget)? {
                return Ok(table);
            }
        }
    }
    Err(damaged(request, "it has no worksheet"))
}

fn damaged(request: &ReadRequest, cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("cannot read {} as an xlsx workbook: {cause}", request.name))
        .hint("save it again as .xlsx, or as CSV")
}

/// Refuses an archive that unpacks to too much. It checks the declared sizes first, and then the real ones, since the
/// declared sizes may be false. Returns whether there may be merged cells, which take another pass to find.
fn scan_archive(request: &ReadRequest, bytes: &[u8]) -> Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(request, error))?;
    let mut budget = MemoryBudget::new(request.limits, 0);
    for index in 0..archive.len() {
        budget.spend(archive.by_index_raw(index).map_err(|error| damaged(request, error))?.size() as f64)?;
    }
    let (mut block, mut has_merges) = (vec![0; 64 << 10], false);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(|error| damaged(request, error))?;
        let (mut unread, mut since_tag) = (part.size(), 0);
        while let length @ 1.. = part.read(&mut block).map_err(|error| damaged(request, error))? {
            unread =
                unread.checked_sub(length as u64).ok_or_else(|| damaged(request, "a part is larger than it says"))?;
            let block = &block[..length];
            since_tag = memchr::memrchr(b'<', block).map_or(since_tag + length, |tag| length - tag);
            if since_tag > MAX_TEXT_BYTES {
                return Err(damaged(request, "it holds a text far longer than a cell can"));
            }
            // No cell takes less memory than an empty one.
            budget.spend_gaps(memchr::memmem::find_iter(block, b"<c").count())?;
            // The word comes at least three times, so the end of a block cannot hide it.
            has_merges |= memchr::memmem::find(block, b"mergeCell").is_some();
            // Shared strings are all kept in memory.
            if memchr::memmem::find(block, b"si>").is_some() {
                budget.spend(length as f64 * COPIES_OF_TEXT)?;
            }
        }
    }
    Ok(has_merges)
}

/// The sheet that the source names, or else the visible ones.
fn candidate_sheets(request: &ReadRequest, workbook: &Workbook) -> Result<Vec<String>> {
    let sheets = workbook.sheets_metadata();
    let names = sheets.iter().map(|sheet| sheet.name.as_str());
    let by_name = |name: &str| path::position(names.clone(), name);
    let (written, index) = match &request.options.sheet {
        Some(Sheet::Named(name)) => (name.to_string(), by_name(name)),
        Some(Sheet::Numbered(number)) => (number.to_string(), by_name(&number.to_string()).or(number.checked_sub(1))),
        None => {
            let shown = sheets
                .iter()
                .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
            return Ok(shown.map(|sheet| sheet.name.clone()).collect());
        }
    };
    index.and_then(|index| sheets.get(index)).map(|sheet| vec![sheet.name.clone()]).ok_or_else(|| {
        Diagnostic::error(format!("there is no sheet \"{written}\" in {}", request.name))
            .suggest(&written, names.clone())
            .hint(format!("its sheets, numbered from 1, are {}", quote_all(names.clone())))
    })
}

/// Reads one sheet. `None` if its first rows of data have too few columns.
fn read_sheet(
    request: &ReadRequest,
    workbook: &mut Workbook,
    sheet: &str,
    has_merges: bool,
    min_columns: usize,
    budget: &mut MemoryBudget,
) -> Result<Option<Table>> {
    let failed = |error| damaged(request, error);
    let merges = if has_merges { workbook.merge_cells_by_sheet_name(sheet).map_err(failed)? } else { Vec::new() };
    let merges = merges.iter().filter(|range| range.end.0 > range.start.0).map(|range| (range.start, range.end.0));
    let decimal = request.options.decimal.unwrap_or_else(|| sheet_decimal(workbook, sheet));
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(failed)?;
    let skip = request.options.skip.unwrap_or(0);
    let cells = std::iter::from_fn(|| reader.next_cell_with_formula_metadata().map_err(failed).transpose());
    let cells = cells
        .map(|cell| cell.map(|cell| SheetCell { at: cell.pos, is_formula: cell.formula.is_some(), value: cell.value }));
    let is_wanted = |cell: &SheetCell| (cell.value != DataRef::Empty || cell.is_formula) && cell.at.0 as usize >= skip;
    let mut clocks = FxHashMap::default();
    let mut rows = SheetRows {
        cells: cells.filter(|cell| cell.as_ref().map_or(true, is_wanted)).peekable(),
        decimal,
        next_row: skip,
        merges: merges.collect(),
        merged: BTreeMap::new(),
        clocks: &mut clocks,
    };
    let (mut head, mut record) = (Vec::new(), Record::default());
    while head.len() < HEAD_ROWS && rows.read(&mut record, MAX_COLUMNS, budget)? {
        head.push(std::mem::take(&mut record));
    }
    let (first, _) = first_header(&head, request.options);
    let body = head.split_off(first.body);
    let filled = |record: &Record| record.cells.iter().filter(|cell| !cell.is_empty()).count();
    if body.iter().map(filled).max().unwrap_or(0) < min_columns {
        return Ok(None);
    }
    let mut tables = TableReader::new(request, &first, body, rows);
    let header = tables.seek(first, budget)?;
    let hint = request.options.decimal.map_or(DecimalHint::Likely(decimal), DecimalHint::Given);
    let file = format!("{} ({sheet})", request.name);
    let mut grid = tables.collect(&header, budget)?;
    for (column, _) in clocks.iter().filter(|(_, clock)| clock.has_times && !clock.needs_seconds) {
        if let Some(cells) = grid.columns.get_mut(*column) {
            *cells = without_seconds(cells);
        }
    }
    let table = grid.finish(request, hint, |places| {
        Box::new(move |row| Some(Location { line: places.get(row)? + 1, ..Location::in_text(&file, "", 0, 0) }))
    });
    table.map(Some)
}

/// The decimal separator of the numbers that a sheet holds as text. Damage is left for the main pass to report.
fn sheet_decimal(workbook: &mut Workbook, sheet: &str) -> DecimalSeparator {
    let Ok(mut reader) = workbook.worksheet_cells_reader(sheet) else { return DecimalSeparator::Point };
    let cells: Vec<_> = std::iter::from_fn(|| reader.next_cell().ok()?).take(SAMPLED_CELLS).collect();
    decimal_of_texts(cells.iter().filter_map(|cell| match cell.get_value() {
        DataRef::SharedString(text) => Some(text.trim()),
        DataRef::String(text) => Some(text.trim()),
        _ => None,
    }))
}

struct SheetCell<'a> {
    /// The row and the column, from 0.
    at: (u32, u32),
    value: DataRef<'a>,
    is_formula: bool,
}

/// Groups a sheet's cells into rows, without allocating the empty cells far below or beside the data.
struct SheetRows<'c, I: Iterator> {
    cells: std::iter::Peekable<I>,
    decimal: DecimalSeparator,
    next_row: usize,
    /// The last row of each merged range that spans rows, by its first cell.
    merges: FxHashMap<(u32, u32), u32>,
    /// By column, the last row and the value of the merged ranges that reach the current row.
    merged: BTreeMap<usize, (usize, Value)>,
    clocks: &'c mut FxHashMap<usize, ClockColumn>,
}

/// What the dates and times of one column have been so far.
#[derive(Default)]
struct ClockColumn {
    /// Whether any was a duration or a time with no day.
    has_times: bool,
    /// Whether any of those was a duration, or not a whole minute.
    needs_seconds: bool,
}

impl<'a, I: Iterator<Item = Result<SheetCell<'a>>>> RowSource for SheetRows<'_, I> {
    /// A run of empty rows comes as one.
    fn read(&mut self, record: &mut Record, width: usize, budget: &mut MemoryBudget) -> Result<bool> {
        let place = match self.cells.peek() {
            None => return Ok(false),
            Some(Err(error)) => return Err(error.clone()),
            Some(Ok(cell)) => cell.at.0 as usize,
        };
        *record = Record { place, is_literal: true, ..Record::default() };
        if std::mem::replace(&mut self.next_row, place) < place {
            return Ok(true);
        }
        let width = width.min(MAX_COLUMNS);
        self.merged.retain(|_, (last_row, _)| *last_row >= place);
        let is_in_row = |cell: &Result<SheetCell>| cell.as_ref().is_ok_and(|cell| cell.at.0 as usize == place);
        while let Some(cell) = self.cells.next_if(is_in_row).transpose()? {
            let column = cell.at.1 as usize;
            if (record.cells.len()..width).contains(&column) {
                self.fill_merged(record, column, budget)?;
                let value = match &cell.value {
                    DataRef::Empty => {
                        record.unsaved.push(column);
                        "#N/A".to_owned().into()
                    }
                    DataRef::DateTime(moment) => self.date_or_clock(moment, column),
                    other => value(other),
                };
                self.put(record, column, &value, budget)?;
                if let Some(&last_row) = self.merges.get(&cell.at) {
                    self.merged.insert(column, (last_row as usize, value));
                }
            }
        }
        self.fill_merged(record, width, budget)?;
        self.next_row = place + 1;
        Ok(true)
    }
}

impl<I: Iterator> SheetRows<'_, I> {
    fn put(&self, record: &mut Record, column: usize, value: &Value, budget: &mut MemoryBudget) -> Result<()> {
        budget.spend_gaps(column - record.cells.len())?;
        budget.spend(value.as_str().map_or(0, str::len) as f64 * COPIES_OF_TEXT)?;
        record.cells.pad_to(column);
        record.cells.push_value(value, Some(self.decimal));
        Ok(())
    }

    /// Adds the values of the ranges merged down from above, in the columns before `end`.
    fn fill_merged(&self, record: &mut Record, end: usize, budget: &mut MemoryBudget) -> Result<()> {
        self.merged.range(record.cells.len()..end).try_for_each(|(&column, (_, value))| {
            budget.spend_gaps(1)?;
            self.put(record, column, value, budget)
        })
    }

    /// A date, or the text of a duration or of a time with no day.
    fn date_or_clock(&mut self, moment: &ExcelDateTime, column: usize) -> Value {
        const LAST_SERIAL: f64 = 2_958_465.0;
        /// A time past midnight is stored as a day in January 1900. Its column tells it from a real date.
        const LAST_CLOCK_SERIAL: f64 = 32.0;
        let serial = moment.as_f64();
        if !(if moment.is_duration() { -LAST_SERIAL } else { 0.0 }..=LAST_SERIAL).contains(&serial) {
            return Value::Number(serial);
        }
        let may_be_time = self.clocks.get(&column).map_or(serial.fract() != 0.0, |clock| clock.has_times);
        let seen = self.clocks.entry(column).or_default();
        if !(moment.is_duration() || serial < 1.0 || (may_be_time && serial < LAST_CLOCK_SERIAL)) {
            return date(moment);
        }
        let text = clock(serial);
        seen.has_times = true;
        seen.needs_seconds |= moment.is_duration() || !text.ends_with(":00");
        text.into()
    }
}

fn value(cell: &DataRef) -> Value {
    match cell {
        DataRef::Empty | DataRef::Error(CellErrorType::NA) => Value::Null,
        DataRef::Int(number) => Value::Number(*number as f64),
        DataRef::Float(number) => Value::Number(*number),
        DataRef::Bool(flag) => Value::Bool(*flag),
        DataRef::SharedString(text) => (*text).to_owned().into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone().into(),
        DataRef::DateTime(moment) => date(moment),
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// A number of days as `30:00:00` or `00:01:23.21`.
fn clock(days: f64) -> String {
    let milliseconds = (days.abs() * DAY).round() as u64;
    let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, milliseconds / SECOND as u64);
    let fraction = format!(".{:03}", milliseconds % SECOND as u64);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// Times in whole minutes as a sheet shows them: `21:30`.
fn without_seconds(times: &TextCells) -> TextCells {
    let mut cells = TextCells::default();
    for time in times.iter() {
        cells.push_trimmed(
            time.strip_suffix(":00")
                .filter(|rest| rest.matches(':').count() == 1 && !rest.contains('T'))
                .unwrap_or(time),
        );
    }
    cells
}

fn date(moment: &ExcelDateTime) -> Value {
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let [hour, minute, second] = [hour, minute, second].map(u32::from);
    let date = CivilTime::date(year.into(), month.into(), day.into());
    Value::Date(CivilTime { hour, minute, second, millisecond: millisecond.into(), ..date }.to_ms())
}
