//! Fields: the named columns of a file, each with any flaw that was found while parsing it.

use super::Column;
use crate::diagnostic::Diagnostic;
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
        Field { name, column, flaw: None, declared: false }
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

    /// The error to report if the `chosen` rows are used (all rows if `None`), and the row that causes it.
    pub fn error_for_rows(&self, chosen: Option<&[u32]>) -> Option<(usize, Diagnostic)> {
        let (cells, wanted) = match self.flaw.as_ref()? {
            Flaw::Ambiguous { row, error } => return Some((*row as usize, error.clone())),
            Flaw::InvalidCells { cells, wanted } => (cells, wanted),
        };
        let row = match chosen {
            Some(rows) => *rows.iter().find(|&&row| self.invalid_cell(row as usize).is_some())?,
            None => cells.first()?.0,
        } as usize;
        let (name, word) = (&self.name, quote(self.invalid_cell(row)?));
        let error = Diagnostic::error(format!("column \"{name}\" holds {wanted}, but row {} has {word}", row + 1))
            .hint("mend the cell, empty it to leave a gap, or leave its row out with `filter`")
            .hint(format!("if it stands for a gap, add `missing: [{word}]` to the source"));
        let categories = format!("if the column holds categories, say so with `types: {{{name:?}: string}}`");
        Some((row, if self.declared { error } else { error.hint(categories) }))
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
