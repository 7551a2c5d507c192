//! Finds a table's column by its name, position or path, and fails if that column cannot be used.

use super::{Storage, Table};
use crate::data::field::{Field, quote_all};
use crate::data::file_columns::FileColumns;
use crate::data::inline_rows::InlineRows;
use crate::data::{Column, cell, path};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Function, Name, Value};

impl Table {
    /// A column by its exact name, then ignoring case and spacing, then as a path. A whole number indexes rows that
    /// are lists, or a file's columns. Fails if the column has an invalid cell or is ambiguous.
    pub fn find(&self, name: &str) -> Result<Option<Column>> {
        if let Some(known) = self.found.borrow().get(name) {
            return Ok(known.clone());
        }
        let is_plain = self.visible.is_none() && self.computed.is_empty();
        let own_name = if is_plain { None } else { self.own_name(name) };
        let (exact, steps) = (own_name.as_deref().unwrap_or(name), path::steps(name));
        let first_step = steps.first().filter(|_| own_name.is_none());
        let outer = first_step.and_then(|first| self.computed_column(first));
        let column = match (self.computed_column(exact), outer, &*self.storage) {
            (Some(column), ..) => Some(column.clone()),
            (None, Some(outer), _) => nested(outer, &steps[1..]),
            _ if first_step.is_some_and(|first| !self.shows(first)) => None,
            (None, None, Storage::Inline(inline)) => self.find_inline(inline, exact),
            (None, None, Storage::File(file)) => self.find_in_file(file, exact)?,
        };
        self.found.borrow_mut().insert(Name::new(name), column.clone());
        Ok(column)
    }

    /// As [`Table::find`], but a missing column is an error. In a table with no rows or columns, every column is empty.
    pub fn column(&self, name: &str) -> Result<Column> {
        if let Some(column) = self.find(name)? {
            return Ok(column);
        }
        let names = self.names();
        if names.is_empty() && self.is_empty() {
            return Ok(Column::from_values(Vec::new()));
        }
        let error = missing_column(name, self.title(), &names);
        let first_row = self.file().map(|_| self.row(0)).unwrap_or_default();
        let cells =
            first_row.as_map().into_iter().flat_map(|row| row.entries()).filter_map(|entry| entry.value.as_str());
        Err(match path::position(cells, name) {
            Some(_) => {
                let line = self.at_row(0, error.clone()).location().map_or(2, |location| location.line);
                let hint = "the row below those has that name; if it is the header, `skip` the lines above it";
                error.hint(format!("{hint}: `skip: {}`", line - 1))
            }
            None => error,
        })
    }

    /// The exact name of the column that `name` means, ignoring case and spacing if need be.
    pub fn own_name(&self, name: &str) -> Option<Name> {
        let names = self.names();
        path::position(names.iter().map(|name| &**name), name).map(|index| names[index].clone())
    }

    /// As [`Table::own_name`], but a whole number is also a position, and a missing column is an error.
    pub fn require(&self, name: &str) -> Result<Name> {
        let names = self.names();
        let by_position = || names.get(name.parse::<usize>().ok()?).cloned();
        self.own_name(name).or_else(by_position).ok_or_else(|| missing_column(name, self.title(), &names))
    }

    /// Whether any column may have an invalid cell or be ambiguous.
    pub fn may_have_flaws(&self) -> bool {
        self.file().is_some_and(FileColumns::may_have_flaws)
    }

    /// Fails if the function names a column that has an invalid cell or is ambiguous.
    pub fn check_function(&self, function: &Function) -> Result<()> {
        self.fields_named_by(function).into_iter().try_for_each(|field| self.check(field))
    }

    /// The file's field with this name or index, without checking it for flaws.
    pub(in crate::data) fn file_field(&self, name: &str) -> Option<&Field> {
        let (file, own_name) = (self.file()?, self.own_name(name));
        let by_position = || name.parse().ok().filter(|_| own_name.is_none());
        let index = file.position(own_name.as_deref().unwrap_or(name)).or_else(by_position)?;
        self.uses(file.names.get(index)?).then(|| file.field(index))
    }

    /// The flawed columns whose names stand in the function's text as whole words.
    pub(in crate::data) fn fields_named_by(&self, function: &Function) -> Vec<&Field> {
        let (Some(file), Function::Source(code)) = (self.file(), function) else { return Vec::new() };
        let named =
            file.names.iter().enumerate().filter(|(_, name)| path::has_word(&code.text, name) && self.uses(name));
        named.map(|(index, _)| file.field(index)).filter(|field| field.flaw.is_some()).collect()
    }

    /// Fails if the field is ambiguous, or has an invalid cell in this table's rows.
    pub(in crate::data) fn check(&self, field: &Field) -> Result<()> {
        for (row, warning) in field.warnings_for_rows(self.chosen.as_deref()) {
            self.warnings.push(self.storage.at_row(row, warning));
        }
        field.error_for_rows(self.chosen.as_deref()).map_or(Ok(()), |(row, error)| Err(self.storage.at_row(row, error)))
    }

    fn title(&self) -> &str {
        match &*self.storage {
            Storage::Inline(..) => "the data",
            Storage::File(file) => &file.name,
        }
    }

    fn find_inline(&self, inline: &InlineRows, name: &str) -> Option<Column> {
        let gather = |steps: &[&str]| inline.gather(steps, (0..self.len()).filter_map(|row| self.stored(row)));
        let loosely = || {
            let names = self.names();
            gather(&[&names[path::position(names.iter().map(|name| &**name), name)?]])
        };
        gather(&[name]).or_else(loosely).or_else(|| gather(&path::steps(name)))
    }

    fn find_in_file(&self, file: &FileColumns, name: &str) -> Result<Option<Column>> {
        if let Some(field) = self.file_field(name) {
            // A class such as `3+` is no slip: it makes the numbers beside it categories.
            let mut invalid = field.invalid_cells(self.chosen.as_deref()).peekable();
            if !field.declared && invalid.peek().is_some() && invalid.all(|(_, text)| cell::is_open_class(text)) {
                return Ok(Some(self.select_rows(field.as_written())));
            }
            self.check(field)?;
            return Ok(Some(self.select_rows(&field.column)));
        }
        let steps = path::steps(name);
        let Some((first, rest)) = steps.split_first() else { return Ok(None) };
        let Some(index) = file.position(first) else { return Ok(None) };
        Ok(nested(&file.field(index).column, rest).map(|column| self.select_rows(&column)))
    }
}

/// The values at a path inside a column's cells; `None` if no cell has one.
fn nested(column: &Column, steps: &[&str]) -> Option<Column> {
    let Column::Values(cells) = column else { return None };
    let values: Vec<Value> = cells.iter().map(|cell| path::follow(cell, steps).clone()).collect();
    values.iter().any(|value| !value.is_undefined()).then(|| Column::from_values(values))
}

/// The error for a column that is not among `names`.
pub fn missing_column(name: &str, title: &str, names: &[Name]) -> Diagnostic {
    let names = names.iter().map(|name| &**name);
    let error = Diagnostic::error(format!("there is no column \"{name}\" in {title}")).suggest(name, names.clone());
    match names.len() {
        0 => error.hint("its rows are not maps, so they have no named columns"),
        _ => error.hint(format!("the columns are {}", quote_all(names))),
    }
}
