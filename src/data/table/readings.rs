//! Other ways to read a table's columns: as amounts, as dates along x, and as labels of totals.

use super::Table;
use crate::data::field::Field;
use crate::data::file_columns::FileColumns;
use crate::data::{Column, cell};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::Notation;
use crate::value::Name;

impl Table {
    /// As [`Table::column`], for when numbers or dates are expected: text that is all numbers, sizes or durations
    /// is read as numbers.
    pub fn measure(&self, name: &str) -> Result<Column> {
        if let Some(known) = self.measured.borrow().get(name) {
            return Ok(known.clone());
        }
        // The whole column decides the unit, so that all the series of a file have the same one.
        let mut column = match self.file_field(name).and_then(Field::amounts) {
            Some(amounts) => self.check(amounts).map(|()| self.select_rows(&amounts.column))?,
            None => self.column(name)?,
        };
        let reread = || cell::reread_as_amounts(name, &column).or_else(|| cell::reread_as_numbers(name, &column));
        if let Some(field) = (!self.is_declared(name)).then(reread).flatten() {
            match field.error_for_rows(None) {
                None => {
                    for (row, warning) in field.warnings_for_rows(None) {
                        self.warnings.push(self.at_row(row, warning));
                    }
                    column = field.column;
                }
                Some((row, error)) if self.is_file() => return Err(self.at_row(row, error)),
                // Victory lets inline rows mix numbers with categories.
                Some(_) => {}
            }
        }
        self.measured.borrow_mut().insert(Name::new(name), column.clone());
        Ok(column)
    }

    /// As [`Table::column`], for positions along x: a file's compact dates, such as 20240309, are read as dates. So are
    /// its quarters and short months, if `reads_periods`.
    pub fn positions(&self, name: &str, reads_periods: bool) -> Result<Column> {
        let column = self.column(name)?;
        let Some(field) = self.file_field(name).filter(|field| !field.declared) else { return Ok(column) };
        let dates = field.dates(reads_periods).filter(|_| field.flaw.is_none());
        if let Some((row, warning)) = cell::serial_dates_warning(field) {
            self.warnings.push(self.storage.at_row(row, warning));
        }
        Ok(dates.map_or(column, |dates| self.select_rows(dates)))
    }

    /// How a file's column writes its amounts, if [`Table::measure`] reads it as durations, sizes or counts.
    pub fn notation(&self, name: &str) -> Option<Notation> {
        self.file_field(name)?.notation()
    }

    /// Whether [`Table::positions`] has read a column of the file as quarters.
    pub fn has_read_quarters(&self) -> bool {
        self.read_fields().any(Field::names_quarters)
    }

    /// The names of two columns of amounts that [`Table::measure`] has read in different units.
    pub fn unlike_units(&self) -> Option<[&Name; 2]> {
        let mut measured = self.read_fields().filter_map(|field| Some((&field.name, field.plotted_unit()?)));
        let (first, unit) = measured.next()?;
        measured.find(|(_, other)| *other != unit).map(|(second, _)| [first, second])
    }

    /// If some rows of the file are totals of the others: the column that labels them, and the warning for a mark that
    /// adds them up.
    pub fn total_rows(&self) -> Option<(&Name, Diagnostic)> {
        let found = self.total_rows.get_or_init(|| self.file()?.total_rows(self.chosen.as_deref())).as_ref()?;
        Some((&found.column, self.storage.at_row(found.row, found.warning.clone())))
    }

    /// Whether [`Table::total_rows`] has found subtotals that share a label.
    pub fn repeats_subtotals(&self) -> bool {
        self.total_rows.get().and_then(Option::as_ref).is_some_and(|found| found.are_subtotals)
    }

    /// The columns of the file that have been read so far, if the rows are a file's.
    fn read_fields(&self) -> impl Iterator<Item = &Field> {
        self.file().into_iter().flat_map(FileColumns::read_fields)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.file_field(name).is_some_and(|field| field.declared)
    }

    /// Whether the text is in a column that `types` declares to be text.
    pub fn declares_text(&self, text: &Name) -> bool {
        let has_text = |field: &Field| matches!(&field.column, Column::Texts { names, .. } if names.contains(text));
        self.read_fields().any(|field| field.declared && has_text(field))
    }
}
