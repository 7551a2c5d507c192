//! Reads a sheet of an Excel workbook.

use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{Cell, CellErrorType, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::GridCollector;
use super::header::{HEAD_ROWS, TableHeader};
use super::records::Record;
use super::{MemoryBudget, ReadRequest};
use crate::data::cell::{DecimalHint, DecimalSeparator};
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
const MAX_COLUMNS: u32 = 16_384;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(request: &ReadRequest, bytes: &[u8]) -> Result<Table> {
    check_unpacked_size(request, bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(request, error))?;
    let sheets = candidate_sheets(request, &workbook)?;
    let mut budget = MemoryBudget::new(request.limits, bytes.len());
    // A cover sheet or an empty one may come before the data.
    for min_columns in [2, 1, 0] {
        for sheet in &sheets {
            if let Some(table) = read_sheet(request, &mut workbook, sheet, min_columns, &mut budget)? {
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
/// declared sizes may be false.
fn check_unpacked_size(request: &ReadRequest, bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(request, error))?;
    let mut budget = MemoryBudget::new(request.limits, 0);
    for index in 0..archive.len() {
        budget.spend(archive.by_index_raw(index).map_err(|error| damaged(request, error))?.size() as f64)?;
    }
    let mut block = vec![0; 64 << 10];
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
            // Shared strings are all kept in memory.
            if memchr::memmem::find(block, b"si>").is_some() {
                budget.spend(length as f64 * COPIES_OF_TEXT)?;
            }
        }
    }
    Ok(())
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
    min_columns: usize,
    budget: &mut MemoryBudget,
) -> Result<Option<Table>> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(request, error))?;
    let skip = request.options.skip.unwrap_or(0);
    let cells = std::iter::from_fn(|| reader.next_cell().map_err(|error| damaged(request, error)).transpose());
    let is_wanted =
        |cell: &Cell<DataRef>| *cell.get_value() != DataRef::Empty && cell.get_position().0 as usize >= skip;
    let cells = cells.filter(|cell| cell.as_ref().map_or(true, is_wanted)).peekable();
    let mut rows = SheetRows { cells, decimal: request.options.decimal, next_row: skip };
    let mut head = Vec::new();
    while head.len() < HEAD_ROWS
        && let Some(record) = rows.next(MAX_COLUMNS as usize, budget)?
    {
        head.push(record);
    }
    let header = TableHeader::detect(&head, request.options);
    let filled = |record: &Record| record.cells.iter().filter(|cell| !cell.is_empty()).count();
    if head[header.body..].iter().map(filled).max().unwrap_or(0) < min_columns {
        return Ok(None);
    }
    let mut grid = GridCollector::new(&header, budget);
    head[header.body..].iter().try_for_each(|record| grid.push(record))?;
    while let Some(record) = rows.next(header.names.len(), grid.budget)? {
        grid.push(&record)?;
    }
    let file = format!("{} ({sheet})", request.name);
    grid.finish(request, DecimalHint::of_values(request.options.decimal), |places| {
        Box::new(move |row| Some(Location { line: places.get(row)? + 1, ..Location::in_text(&file, "", 0, 0) }))
    })
    .map(Some)
}

/// Groups a sheet's cells into rows, without allocating the empty cells far below or beside the data.
struct SheetRows<I: Iterator> {
    cells: std::iter::Peekable<I>,
    decimal: Option<DecimalSeparator>,
    next_row: usize,
}

impl<'a, I: Iterator<Item = Result<Cell<DataRef<'a>>>>> SheetRows<I> {
    /// The first `width` cells of the next row. A run of empty rows comes as one.
    fn next(&mut self, width: usize, budget: &mut MemoryBudget) -> Result<Option<Record>> {
        let place = match self.cells.peek() {
            None => return Ok(None),
            Some(Err(error)) => return Err(error.clone()),
            Some(Ok(cell)) => cell.get_position().0 as usize,
        };
        let mut record = Record { place, ..Record::default() };
        if std::mem::replace(&mut self.next_row, place) < place {
            return Ok(Some(record));
        }
        let is_in_row =
            |cell: &Result<Cell<DataRef>>| cell.as_ref().is_ok_and(|cell| cell.get_position().0 as usize == place);
        while let Some(cell) = self.cells.next_if(is_in_row).transpose()? {
            let column = cell.get_position().1 as usize;
            if (record.cells.len()..width).contains(&column) {
                let value = value(cell.get_value());
                budget.spend_gaps(column - record.cells.len())?;
                budget.spend(value.as_str().map_or(0, str::len) as f64 * COPIES_OF_TEXT)?;
                record.cells.pad_to(column);
                record.cells.push_value(&value, self.decimal);
            }
        }
        self.next_row = place + 1;
        Ok(Some(record))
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
        DataRef::DateTime(moment) => date_or_clock(moment),
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// A date, or for a duration or a time with no day, the text that the sheet shows.
fn date_or_clock(moment: &ExcelDateTime) -> Value {
    const LAST_SERIAL: f64 = 2_958_465.0;
    let serial = moment.as_f64();
    if !(0.0..=LAST_SERIAL).contains(&serial) {
        return Value::Number(serial);
    }
    if moment.is_duration() || serial < 1.0 {
        let seconds = (serial * DAY / SECOND).round() as u64;
        let clock = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        return clock.strip_suffix(":00").unwrap_or(&clock).to_owned().into();
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let [hour, minute, second] = [hour, minute, second].map(u32::from);
    let date = CivilTime::date(year.into(), month.into(), day.into());
    Value::Date(CivilTime { hour, minute, second, millisecond: millisecond.into(), ..date }.to_ms())
}
