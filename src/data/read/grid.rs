//! Gathers the rows below a heading into columns, and leaves out those that are not data.

use super::header::{Heading, extent, has_measure, is_remark};
use super::records::Record;
use super::{Budget, Raw, Request, fields, totals};
use crate::data::Table;
use crate::data::cell::{Cells, Look, Notation};
use crate::data::table::Locate;
use crate::diagnostic::Result;
use crate::limits::Limit;
use crate::value::Name;

pub struct Grid<'a> {
    heading: &'a Heading,
    /// Each ends at its last cell with text.
    columns: Vec<Cells>,
    places: Vec<usize>,
    /// The first of the notes that have come since the last row of data.
    notes: Option<usize>,
    follows_blank: bool,
    pub budget: &'a mut Budget,
}

impl<'a> Grid<'a> {
    pub fn new(heading: &'a Heading, budget: &'a mut Budget) -> Grid<'a> {
        let columns = vec![Cells::default(); heading.names.len()];
        Grid { heading, columns, places: Vec::new(), notes: None, follows_blank: false, budget }
    }

    /// Whether a row has text beyond the last column.
    pub fn overflows(&self, cells: &Cells) -> bool {
        cells.len() > self.columns.len() && extent(cells) > self.columns.len() && !self.is_noise(cells)
    }

    /// Adds a row, less any cells beyond the last column.
    pub fn push(&mut self, record: &Record) -> Result<()> {
        let (cells, row) = (&record.cells, self.places.len());
        if cells.iter().take(self.columns.len()).all(str::is_empty) {
            self.follows_blank = true;
            return Ok(());
        }
        if self.is_noise(cells) {
            return Ok(());
        }
        self.notes = self.is_note(cells).then(|| self.notes.unwrap_or(row));
        self.follows_blank = false;
        for (column, cell) in self.columns.iter_mut().zip(cells.iter()).filter(|(_, cell)| !cell.is_empty()) {
            if column.len() < row {
                self.budget.spend_gaps(row - column.len())?;
                column.pad_to(row);
            }
            column.push_trimmed(cell);
        }
        self.places.push(record.place);
        self.budget.limits.check(Limit::Rows, self.places.len() as f64)
    }

    /// Comments, rules, and the header again where files were joined.
    fn is_noise(&self, cells: &Cells) -> bool {
        let first = cells.get(0);
        let is_comment = || is_remark(first) && (first.starts_with("# ") || cells.len() != self.columns.len());
        let is_rule = |cell: &str| cell.trim_matches(['-', '=', ':', '+']).is_empty();
        let is_header = || *cells == self.heading.names && !has_measure(cells);
        is_comment() || (self.columns.len() > 1 && (cells.iter().all(is_rule) || is_header()))
    }

    /// Whether a row would be a footnote, such as "Source: ...", if no data came after it.
    fn is_note(&self, cells: &Cells) -> bool {
        let is_set_off = self.follows_blank || self.notes.is_some() || cells.get(0).contains(": ");
        is_set_off && self.columns.len() > 1 && extent(cells) == 1 && Look::of(cells.get(0)) == Look::Word
    }

    /// `locator` is given the place of each row.
    pub fn finish(
        mut self,
        request: &Request,
        notation: Notation,
        locator: impl FnOnce(Vec<usize>) -> Locate,
    ) -> Result<Table> {
        self.places.truncate(self.notes.unwrap_or(usize::MAX));
        let rows = self.places.len();
        for (column, name) in self.columns.iter_mut().zip(self.heading.names.iter()) {
            column.truncate(rows);
            if !column.is_blank() || !name.is_empty() {
                self.budget.spend_gaps(rows - column.len())?;
                column.pad_to(rows);
            }
        }
        table(request, self.heading, self.columns.into_iter().map(Raw::Cells).collect(), notation, locator(self.places))
    }
}

/// The table of the columns below a heading. Those with neither a name nor a value are left out.
pub fn table(
    request: &Request,
    heading: &Heading,
    columns: Vec<Raw>,
    notation: Notation,
    locate: Locate,
) -> Result<Table> {
    let is_used = |((_, raw), written): &((Name, Raw), &str)| {
        !written.is_empty() || !matches!(raw, Raw::Cells(cells) if cells.is_blank())
    };
    let named = heading.distinct_names().into_iter().zip(columns).zip(heading.names.iter());
    let fields = fields(request, named.filter(is_used).map(|(column, _)| column).collect(), notation)?;
    let totals = totals::warning(&fields);
    let table = Table::from_fields(request.name.clone(), fields, locate);
    if let Some(doubt) = &heading.doubt {
        request.warnings.push(table.at_row(0, doubt.clone()));
    }
    let Some(warning) = totals else { return Ok(table) };
    let last = table.len() - 1;
    request.warnings.push(table.at_row(last, warning));
    Ok(table.select(&(0..last as u32).collect::<Vec<_>>()))
}
