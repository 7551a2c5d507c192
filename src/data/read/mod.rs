//! Reads data files into tables: chooses the reader for a file's format, and types the columns that it returns.

mod block_cells;
mod block_column;
mod blocks;
mod bulk;
mod delimited;
mod document;
mod encoding;
mod grid;
mod header;
mod json;
mod keyed_rows;
mod masks;
mod records;
mod side_by_side;
mod spaced;
mod tables;
mod totals;
mod xlsx;

use std::fs::File;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use super::cell::{self, ColumnCells, ColumnType, DecimalHint, DecimalSeparator, TextCells};
use super::field::Field;
use super::file_columns::RowLocator;
use super::source::{DataFormat, ReadOptions};
use super::{Column, ExpectedColumns, Table};
use crate::diagnostic::{Diagnostic, Location, Result, Warnings};
use crate::files::read_within;
use crate::limits::{Limit, Limits};
use crate::value::Name;

/// The name of a file to read, and the options and limits to read it with.
pub struct ReadRequest<'a> {
    /// The file's name as the spec gives it.
    pub name: Name,
    pub options: &'a ReadOptions,
    pub limits: Limits,
    pub warnings: &'a Warnings,
    pub expected: &'a ExpectedColumns,
}

/// The content to read: an open file, or bytes in memory.
pub enum DataInput {
    /// A file and its length.
    File(File, u64),
    Bytes(Arc<Vec<u8>>),
}

impl DataInput {
    fn len(&self) -> usize {
        match self {
            DataInput::File(_, length) => *length as usize,
            DataInput::Bytes(bytes) => bytes.len(),
        }
    }

    fn try_clone(&self) -> Option<DataInput> {
        match self {
            DataInput::File(file, length) => Some(DataInput::File(file.try_clone().ok()?, *length)),
            DataInput::Bytes(bytes) => Some(DataInput::Bytes(bytes.clone())),
        }
    }

    /// Reads some bytes into the start of `buffer`. Many threads may do so at once.
    fn read_at<'a>(&self, range: Range<usize>, buffer: &'a mut Vec<u8>) -> Option<&'a [u8]> {
        buffer.resize(buffer.len().max(range.len()), 0);
        let block = &mut buffer[..range.len()];
        match self {
            DataInput::Bytes(bytes) => block.copy_from_slice(bytes.get(range)?),
            #[cfg(unix)]
            DataInput::File(file, _) => {
                std::os::unix::fs::FileExt::read_exact_at(file, block, range.start as u64).ok()?
            }
            // On other systems a positioned read moves the file's cursor, which the general reader needs at the start.
            #[cfg(not(unix))]
            DataInput::File(..) => return None,
        }
        Some(block)
    }

    fn modified(&self) -> Option<SystemTime> {
        if let DataInput::File(file, _) = self { file.metadata().ok()?.modified().ok() } else { None }
    }

    fn has_grown(&self) -> bool {
        matches!(self, DataInput::File(file, length) if file.metadata().is_ok_and(|now| now.len() > *length))
    }
}

/// A column as a reader returns it, before inference and `types` are applied.
enum RawColumn {
    Cells(ColumnCells),
    Typed(Column),
}

/// The decoded text of a file, with its name for diagnostics.
struct FileText {
    file: Name,
    content: String,
}

impl FileText {
    /// The location from the byte offset `start` to the end of its line.
    fn locate(&self, start: usize) -> Location {
        Location::in_text(&self.file, &self.content, start, self.content.len())
    }

    /// Locates rows by the offset that each starts at.
    fn locator(self, starts: Vec<usize>) -> RowLocator {
        Box::new(move |row| starts.get(row).map(|&start| self.locate(start)))
    }
}

/// Reads a file in the format that its options, its extension or its content gives.
pub fn table(request: &ReadRequest, input: DataInput) -> Result<Table> {
    let extension = Path::new(&*request.name).extension().and_then(|extension| extension.to_str());
    let format = request.options.format.or_else(|| DataFormat::named(extension?));
    if format.is_none_or(DataFormat::is_delimited)
        && let Some(table) = bulk::read(request, &input)?
    {
        return Ok(table);
    }
    let bytes = match input {
        DataInput::File(file, length) => read_within(file, length, &request.name, Limit::DataBytes, &request.limits)?,
        DataInput::Bytes(bytes) => Arc::unwrap_or_clone(bytes),
    };
    if bytes.starts_with(xlsx::SIGNATURE) {
        return xlsx::read(request, &bytes);
    }
    let text = FileText { file: request.name.clone(), content: encoding::decode(request, bytes)? };
    if text.content.trim().is_empty() {
        return Err(Diagnostic::error(format!("{} is empty", request.name))
            .hint("check the step that made it; a table with no rows still needs its header"));
    }
    // Exports are often misnamed, so if a "workbook" turns out to be text, its content decides the format.
    let format = match format {
        None | Some(DataFormat::Xlsx) => sniff(&text.content),
        Some(format @ (DataFormat::Delimited | DataFormat::Json | DataFormat::JsonLines | DataFormat::Yaml)) => format,
    };
    match format {
        DataFormat::Json => json::read(request, text, false),
        DataFormat::JsonLines => json::read(request, text, true),
        DataFormat::Yaml => document::read_yaml(request, text),
        DataFormat::Delimited | DataFormat::Xlsx => delimited::read(request, text),
    }
}

/// Guesses the format of a text from its first lines.
fn sniff(text: &str) -> DataFormat {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let opens_json =
        |rest: &str| rest.trim_start().chars().next().is_none_or(|next| "{[]\"-0123456789n".contains(next));
    if first.starts_with('{') || first.strip_prefix('[').is_some_and(opens_json) {
        DataFormat::Json
    } else if first == "---" || first.starts_with("- ") || (first.ends_with(':') && second.starts_with("- ")) {
        DataFormat::Yaml
    } else {
        DataFormat::Delimited
    }
}

/// The decimal separator of the numbers that a workbook or a document holds as text.
fn decimal_of_texts<'a>(texts: impl Iterator<Item = &'a str>) -> DecimalSeparator {
    DecimalHint::of_sample(texts, b',').separator().unwrap_or(DecimalSeparator::Point)
}

/// Gives each column its type: the one that `types` declares, or else the inferred one.
fn fields(request: &ReadRequest, columns: Vec<(Name, RawColumn)>, decimal_hint: DecimalHint) -> Result<Vec<Field>> {
    let names: Vec<Name> = columns.iter().map(|(name, _)| name.clone()).collect();
    let column_types = request.options.column_types(&names, &request.name)?;
    let typed = |((name, raw), column_type)| field(name, raw, column_type, request.options, decimal_hint);
    Ok(columns.into_iter().zip(column_types).map(typed).collect())
}

/// A column with the words of `missing` as gaps, and with its declared type or else the inferred one.
fn field(
    name: Name,
    raw: RawColumn,
    column_type: Option<&ColumnType>,
    options: &ReadOptions,
    decimal_hint: DecimalHint,
) -> Field {
    let ReadOptions { missing, decimal, locale, .. } = options;
    let field = match raw {
        RawColumn::Cells(cells) => {
            cell::flag_serial_dates(cell::read(name, &missing.blank_cells(cells), column_type, decimal_hint, *locale))
        }
        RawColumn::Typed(column) => match (missing.blank_column(column), column_type) {
            (column, None) => cell::flag_serial_dates(Field::new(name, column)),
            (column @ Column::Numbers(_), Some(ColumnType::Number))
            | (column @ Column::Dates(_), Some(ColumnType::Date)) => {
                Field { declared: true, ..Field::new(name, column) }
            }
            (column, _) => {
                let cells = TextCells::from_values(column.values(), *decimal).into();
                cell::read(name, &cells, column_type, DecimalHint::of_values(*decimal), *locale)
            }
        },
    };
    // Only once it is parsed can `-999.0` be seen to be the missing `-999`.
    Field { column: missing.blank_column(field.column), ..field }
}

/// Counts the memory that a file expands to against the `data-bytes` limit, so that a small file cannot describe a vast
/// and empty table.
struct MemoryBudget {
    limits: Limits,
    /// How many more empty cells are free of charge: at first, one for each byte of the file.
    free_gaps: usize,
    spent: f64,
}

impl MemoryBudget {
    /// The most memory that an empty cell takes, over all the buffers that it passes through.
    const GAP_BYTES: f64 = 64.0;

    fn new(limits: Limits, file_bytes: usize) -> MemoryBudget {
        MemoryBudget { limits, free_gaps: file_bytes, spent: 0.0 }
    }

    fn spend(&mut self, bytes: f64) -> Result<()> {
        self.spent += bytes;
        self.limits.check(Limit::DataBytes, self.spent).map_err(|error| error.hint("that is its size once unpacked"))
    }

    fn spend_gaps(&mut self, count: usize) -> Result<()> {
        let free = count.min(self.free_gaps);
        self.free_gaps -= free;
        self.spend((count - free) as f64 * MemoryBudget::GAP_BYTES)
    }
}
