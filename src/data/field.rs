//! A named column of a file, with whatever kept it from being read cleanly.

use super::Column;
use crate::diagnostic::Diagnostic;
use crate::value::{Name, Value};

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub column: Column,
    /// A flaw is an error only once the column is used, so that it cannot spoil a chart of the other columns.
    pub flaw: Option<Flaw>,
    /// Whether `types` chose its kind, which is then never second-guessed.
    pub declared: bool,
}

#[derive(Clone, Debug)]
pub enum Flaw {
    /// Cells that are not of the column's kind, by rising row. They are gaps in the column.
    Strays { cells: Vec<(u32, Name)>, wanted: String },
    /// The column reads two ways, as this row shows. It is kept as it was written.
    Ambiguous { row: u32, error: Diagnostic },
}

impl Field {
    pub fn new(name: Name, column: Column) -> Field {
        Field { name, column, flaw: None, declared: false }
    }

    /// A row's value. A stray cell comes as it was written.
    pub fn get(&self, row: usize) -> Value {
        self.stray(row).map_or_else(|| self.column.get(row), |text| text.clone().into())
    }

    pub fn stray(&self, row: usize) -> Option<&Name> {
        let Some(Flaw::Strays { cells, .. }) = &self.flaw else { return None };
        cells.binary_search_by_key(&row, |(row, _)| *row as usize).ok().map(|index| &cells[index].1)
    }

    /// The error for using the chosen rows, or all of them, and the row to blame for it.
    pub fn fault(&self, chosen: Option<&[u32]>) -> Option<(usize, Diagnostic)> {
        let (cells, wanted) = match self.flaw.as_ref()? {
            Flaw::Ambiguous { row, error } => return Some((*row as usize, error.clone())),
            Flaw::Strays { cells, wanted } => (cells, wanted),
        };
        let row = match chosen {
            Some(rows) => *rows.iter().find(|&&row| self.stray(row as usize).is_some())?,
            None => cells.first()?.0,
        } as usize;
        let (name, word) = (&self.name, quote(self.stray(row)?));
        let error = Diagnostic::error(format!("column \"{name}\" holds {wanted}, but row {} has {word}", row + 1))
            .hint("mend the cell, empty it to leave a gap, or leave its row out with `filter`");
        let categories = format!("if the column holds categories, say so with `types: {{{name:?}: string}}`");
        Some((row, if self.declared { error } else { error.hint(categories) }))
    }
}

/// A cell's text for a message: in quotes, and cut short if it is long.
pub fn quote(text: &str) -> String {
    const MOST_BYTES: usize = 60;
    let shown = &text[..text.floor_char_boundary(MOST_BYTES)];
    format!("\"{shown}{}\"", if shown.len() < text.len() { "..." } else { "" })
}

/// Names for a message: in quotes, and only the first of very many.
pub fn quote_all<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 30;
    let mut names = names.into_iter();
    let listed = names.by_ref().take(MOST_LISTED).map(quote).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => listed,
        rest => format!("{listed} and {rest} more"),
    }
}
