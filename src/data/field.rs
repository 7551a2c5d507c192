//! Fields: the named columns of a file, each with any flaw that was found while parsing it.

use std::cell::OnceCell;

use super::Column;
use crate::diagnostic::Diagnostic;
use crate::format::{Locale, Notation};
use crate::value::{Name, Value};

/// A named column of a file.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub column: Column,
    /// A flaw is an error only once the column is used, so that it cannot spoil a chart of the other columns.
    pub flaw: Option<Flaw>,
    /// Whether `types` declared the column's type. A declared type is never changed by inference.
    pub declared: bool,
    /// The currency of each row, if the cells name more than one.
    pub currencies: Option<Column>,
    /// The locale in which its cells may name months.
    pub locale: Locale,
    /// A hint for the error about an invalid cell, if the file's header may have been mistaken.
    pub layout_hint: Option<String>,
    /// Caches [`Field::amounts`].
    pub amounts: OnceCell<Option<Box<Field>>>,
    /// Caches [`Field::notation`].
    pub notation: OnceCell<Notation>,
    /// Caches [`Field::dates`], without periods and with them.
    pub dates: [OnceCell<Option<Column>>; 2],
    /// Caches [`Field::as_written`].
    pub written: OnceCell<Column>,
}

/// A problem in the cells of a column.
#[derive(Clone, Debug)]
pub enum Flaw {
    /// Cells that do not parse as the column's type, with their rows in ascending order. They are gaps in the column.
    /// `wanted` names the type for the message.
    InvalidCells { cells: Vec<(u32, Name)>, wanted: String },
    /// The column can be parsed in two ways, which give this row different values. It is kept as it was written.
    Ambiguous { row: u32, error: Diagnostic },
}

impl Field {
    pub fn new(name: Name, column: Column) -> Field {
        Field {
            name,
            column,
            flaw: None,
            declared: false,
            currencies: None,
            locale: Locale::DEFAULT,
            layout_hint: None,
            amounts: OnceCell::new(),
            notation: OnceCell::new(),
            dates: Default::default(),
            written: OnceCell::new(),
        }
    }

    /// A row's value. An invalid cell gives its text.
    pub fn get(&self, row: usize) -> Value {
        self.invalid_cell(row).map_or_else(|| self.column.get(row), |text| text.clone().into())
    }

    /// The text of a row's cell, if it does not parse as the column's type.
    pub fn invalid_cell(&self, row: usize) -> Option<&Name> {
        let Some(Flaw::InvalidCells { cells, .. }) = &self.flaw else { return None };
        cells.binary_search_by_key(&row, |(row, _)| *row as usize).ok().map(|index| &cells[index].1)
    }

    /// The column with the text of its invalid cells in place of their gaps.
    pub fn as_written(&self) -> &Column {
        self.written.get_or_init(|| (0..self.column.len()).map(|row| self.get(row)).collect())
    }

    /// The invalid cells among the `chosen` rows (all rows if `None`).
    pub fn invalid_cells<'a>(&'a self, chosen: Option<&'a [u32]>) -> Box<dyn Iterator<Item = (usize, &'a Name)> + 'a> {
        match (&self.flaw, chosen) {
            (Some(Flaw::InvalidCells { cells, .. }), None) => {
                Box::new(cells.iter().map(|(row, text)| (*row as usize, text)))
            }
            (Some(Flaw::InvalidCells { .. }), Some(rows)) => {
                Box::new(rows.iter().filter_map(|&row| Some((row as usize, self.invalid_cell(row as usize)?))))
            }
            _ => Box::new(std::iter::empty()),
        }
    }
}

/// A cell's text for a message: in quotes, and cut short if it is long.
pub fn quote(text: &str) -> String {
    const MAX_BYTES: usize = 60;
    let shown = &text[..text.floor_char_boundary(MAX_BYTES)];
    format!("\"{shown}{}\"", if shown.len() < text.len() { "..." } else { "" })
}

/// Names for a message: in quotes, and only the first of very many.
pub fn quote_all<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MAX_LISTED: usize = 30;
    let mut names = names.into_iter();
    let listed = names.by_ref().take(MAX_LISTED).map(quote).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => listed,
        rest => format!("{listed} and {rest} more"),
    }
}
