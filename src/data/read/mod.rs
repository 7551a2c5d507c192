//! Files to tables.

mod block;
mod bulk;
mod delimited;
mod document;
mod encoding;
mod gather;
mod grid;
mod header;
mod json;
mod records;
mod totals;
mod xlsx;

use std::fs::File;
use std::path::Path;
use std::rc::Rc;

use super::cell::{self, Cells, Kind, Notation};
use super::field::Field;
use super::source::{Format, Options};
use super::table::Locate;
use super::{Column, Table};
use crate::diagnostic::{Diagnostic, Location, Result, Warnings};
use crate::files::read_within;
use crate::limits::{Limit, Limits};
use crate::value::Name;

/// What to read, and how.
pub struct Request<'a> {
    /// The file's name as the spec gives it.
    pub name: Name,
    pub options: &'a Options,
    pub limits: Limits,
    pub warnings: &'a Warnings,
}

pub enum Input {
    /// A file and its length.
    File(File, u64),
    Bytes(Rc<Vec<u8>>),
}

impl Input {
    fn len(&self) -> usize {
        match self {
            Input::File(_, length) => *length as usize,
            Input::Bytes(bytes) => bytes.len(),
        }
    }

    fn try_clone(&self) -> Option<Input> {
        match self {
            Input::File(file, length) => Some(Input::File(file.try_clone().ok()?, *length)),
            Input::Bytes(bytes) => Some(Input::Bytes(bytes.clone())),
        }
    }
}

/// A column as a reader leaves it.
enum Raw {
    Cells(Cells),
    Typed(Column),
}

/// The text of a file, in which places are byte offsets.
struct Text {
    file: Name,
    content: String,
}

impl Text {
    /// The place from `start` to the end of its line.
    fn locate(&self, start: usize) -> Location {
        Location::in_text(&self.file, &self.content, start, self.content.len())
    }

    /// Locates rows by the offset that each starts at.
    fn locator(self, starts: Vec<usize>) -> Locate {
        Box::new(move |row| starts.get(row).map(|&start| self.locate(start)))
    }
}

pub fn table(request: &Request, input: Input) -> Result<Table> {
    let extension = Path::new(&*request.name).extension().and_then(|extension| extension.to_str());
    let format = request.options.format.or_else(|| Format::named(extension?));
    if matches!(format, None | Some(Format::Delimited))
        && let Some(table) = bulk::read(request, &input)?
    {
        return Ok(table);
    }
    let bytes = match input {
        Input::File(file, length) => read_within(file, length, &request.name, Limit::DataBytes, &request.limits)?,
        Input::Bytes(bytes) => Rc::unwrap_or_clone(bytes),
    };
    if bytes.starts_with(xlsx::SIGNATURE) {
        return xlsx::read(request, &bytes);
    }
    let text = Text { file: request.name.clone(), content: encoding::decode(request, bytes)? };
    if text.content.trim().is_empty() {
        return Err(Diagnostic::error(format!("{} is empty", request.name))
            .hint("check the step that made it; a table with no rows still needs its header"));
    }
    // Exports are often misnamed, so the content of a "workbook" that is text decides.
    match format.filter(|format| *format != Format::Xlsx).unwrap_or_else(|| sniff(&text.content)) {
        Format::Json => json::read(request, text, false),
        Format::JsonLines => json::read(request, text, true),
        Format::Yaml => document::read_yaml(request, text),
        Format::Delimited | Format::Xlsx => delimited::read(request, text),
    }
}

/// The format of text whose name does not tell.
fn sniff(text: &str) -> Format {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let opens_json =
        |rest: &str| rest.trim_start().chars().next().is_none_or(|next| "{[]\"-0123456789n".contains(next));
    if first.starts_with('{') || first.strip_prefix('[').is_some_and(opens_json) {
        Format::Json
    } else if first == "---" || first.starts_with("- ") || (first.ends_with(':') && second.starts_with("- ")) {
        Format::Yaml
    } else {
        Format::Delimited
    }
}

/// Gives each column its kind: the one that `types` declares, or else the one that it seems to have.
fn fields(request: &Request, columns: Vec<(Name, Raw)>, notation: Notation) -> Result<Vec<Field>> {
    let names: Vec<Name> = columns.iter().map(|(name, _)| name.clone()).collect();
    let kinds = request.options.kinds(&names, &request.name)?;
    let field = |((name, raw), kind): ((Name, Raw), Option<&Kind>)| match (raw, kind) {
        (Raw::Cells(cells), _) => cell::doubt_serial_dates(cell::read(name, &cells, kind, notation)),
        (Raw::Typed(column), None) => cell::doubt_serial_dates(Field::new(name, column)),
        (Raw::Typed(column @ Column::Numbers(_)), Some(Kind::Number))
        | (Raw::Typed(column @ Column::Dates(_)), Some(Kind::Date)) => {
            Field { declared: true, ..Field::new(name, column) }
        }
        (Raw::Typed(column), _) => {
            let decimal = request.options.decimal;
            cell::read(name, &Cells::from_values(column.values(), decimal), kind, Notation::of_values(decimal))
        }
    };
    Ok(columns.into_iter().zip(kinds).map(field).collect())
}

/// Counts what a file grows by in memory, so that a small one cannot stand for a vast and empty table.
struct Budget {
    limits: Limits,
    /// Empty cells that the file's own size accounts for.
    free_gaps: usize,
    spent: f64,
}

impl Budget {
    /// What an empty cell may come to, between the buffers that it passes through.
    const GAP_BYTES: f64 = 64.0;

    fn new(limits: Limits, file_bytes: usize) -> Budget {
        Budget { limits, free_gaps: file_bytes, spent: 0.0 }
    }

    fn spend(&mut self, bytes: f64) -> Result<()> {
        self.spent += bytes;
        self.limits.check(Limit::DataBytes, self.spent).map_err(|error| error.hint("that is its size once unpacked"))
    }

    fn spend_gaps(&mut self, count: usize) -> Result<()> {
        let free = count.min(self.free_gaps);
        self.free_gaps -= free;
        self.spend((count - free) as f64 * Budget::GAP_BYTES)
    }
}
