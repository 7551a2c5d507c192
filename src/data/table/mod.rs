//! Tables: rows and columns, from a spec or from a file.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::field::{Field, quote_all};
use super::file_columns::{FileColumns, RowLocator};
use super::inline_rows::InlineRows;
use super::total_rows::TotalRows;
use super::{Column, cell, path};
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::format::Notation;
use crate::value::{Function, List, Map, Name, Value};

/// A view of inline rows or of a file's columns. It may select some of the rows and columns, and add computed columns.
pub struct Table {
    storage: Rc<Storage>,
    /// The rows of the store that this table has; all of them if `None`.
    chosen: Option<Vec<u32>>,
    /// The names of the stored columns that this table has; all of them if `None`.
    visible: Option<Vec<Name>>,
    /// Columns with a value for each of this table's rows. They hide stored columns of the same name.
    computed: Vec<(Name, Column)>,
    /// The columns that the spec made itself, with `derive`.
    derived_names: Vec<Name>,
    /// Caches [`Table::find`], since layout asks for the same columns in every frame.
    found: RefCell<FxHashMap<Name, Option<Column>>>,
    /// Caches [`Table::measure`].
    measured: RefCell<FxHashMap<Name, Column>>,
    names: OnceCell<Vec<Name>>,
    /// Caches [`Table::total_rows`].
    total_rows: OnceCell<Option<TotalRows>>,
    /// About the columns that were read, from this table or another view of its storage.
    warnings: Rc<Warnings>,
}

/// The data behind a table, which its selections share.
enum Storage {
    Inline(InlineRows),
    File(FileColumns),
}

impl Table {
    /// Inline rows: maps, lists or bare values.
    pub fn from_rows(rows: List) -> Table {
        Table::new(Rc::new(Storage::Inline(InlineRows::new(rows))), None)
    }

    /// Computed columns of one length. `title` is what diagnostics call them.
    pub fn from_columns(title: &'static str, columns: impl IntoIterator<Item = (&'static str, Column)>) -> Table {
        let fields = columns.into_iter().map(|(name, column)| Field::new(name.into(), column)).collect();
        Table::from_fields(title.into(), fields, Box::new(|_| None))
    }

    /// The columns of a file, which are all of one length.
    pub(super) fn from_fields(name: Name, fields: Vec<Field>, locate: RowLocator) -> Table {
        Table::from_file(FileColumns::new(name, fields, locate))
    }

    pub(super) fn from_file(columns: FileColumns) -> Table {
        Table::new(Rc::new(Storage::File(columns)), None)
    }

    fn new(storage: Rc<Storage>, chosen: Option<Vec<u32>>) -> Table {
        Table {
            storage,
            chosen,
            visible: None,
            computed: Vec::new(),
            derived_names: Vec::new(),
            found: RefCell::default(),
            measured: RefCell::default(),
            names: OnceCell::new(),
            total_rows: OnceCell::new(),
            warnings: Rc::default(),
        }
    }

    /// Another view of the same storage.
    fn view(&self, chosen: Option<Vec<u32>>) -> Table {
        Table {
            warnings: Rc::clone(&self.warnings),
            derived_names: self.derived_names.clone(),
            ..Table::new(self.storage.clone(), chosen)
        }
    }

    /// The warnings about the columns that have been read so far.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.to_vec().into_iter().chain(self.file().and_then(FileColumns::change_warning)).collect()
    }

    pub fn len(&self) -> usize {
        match (&self.chosen, &*self.storage) {
            (Some(rows), _) => rows.len(),
            (None, Storage::Inline(inline)) => inline.rows.len(),
            (None, Storage::File(file)) => file.rows,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the rows are a file's, and so all have the same columns.
    pub fn is_file(&self) -> bool {
        matches!(*self.storage, Storage::File(_))
    }

    /// An inline row as it was written, or a file's row as a map. Undefined past the end.
    ///
    /// An invalid cell gives its text, so call [`Table::check_function`] on a function before passing rows to it. In a
    /// spec with no JavaScript, the row of a large file may lack the columns that the spec does not name.
    pub fn row(&self, row: usize) -> Value {
        if (self.visible.is_none() && self.computed.is_empty()) || row >= self.len() {
            return self.stored_row(row);
        }
        let is_left_out = |name: &Name| self.file().is_some_and(|file| file.leaves_out(name)) && self.uses(name);
        let names = self.names().into_iter().filter(|name| !is_left_out(name));
        let cells = names.map(|name| (self.field(row, &name), name));
        Value::Map(cells.filter(|(value, _)| !value.is_undefined()).map(|(value, name)| (name, value)).collect())
    }

    /// The first row, to tell what kind of rows these are. A file's is an empty map, since that needs no column.
    pub fn sample_row(&self) -> Value {
        if self.is_file() && !self.is_empty() { Map::new().into() } else { self.row(0) }
    }

    fn stored_row(&self, row: usize) -> Value {
        match (self.stored(row), &*self.storage) {
            (None, _) => Value::Undefined,
            (Some(row), Storage::Inline(inline)) => inline.rows[row].clone(),
            (Some(row), Storage::File(file)) => Value::Map(file.row(row)),
        }
    }

    /// The names of the columns, in order of first appearance.
    pub fn names(&self) -> Vec<Name> {
        let all = || {
            let mut names = self.visible.clone().unwrap_or_else(|| self.stored_names());
            let added: Vec<Name> =
                self.computed.iter().map(|(name, _)| name.clone()).filter(|name| !names.contains(name)).collect();
            names.extend(added);
            names
        };
        self.names.get_or_init(all).clone()
    }

    fn stored_names(&self) -> Vec<Name> {
        match &*self.storage {
            Storage::File(file) => file.names.clone(),
            Storage::Inline(inline) => inline.names().to_vec(),
        }
    }

    /// One value, by its column's exact name. Undefined if there is none.
    pub fn field(&self, row: usize, name: &str) -> Value {
        if let Some(column) = self.computed_column(name) {
            return column.get(row);
        }
        match (self.stored(row).filter(|_| self.shows(name)), &*self.storage) {
            (None, _) => Value::Undefined,
            (Some(row), Storage::Inline(inline)) => path::child(&inline.rows[row], name).clone(),
            (Some(row), Storage::File(file)) => {
                file.names.iter().position(|own| **own == *name).map(|index| file.field(index).get(row)).into()
            }
        }
    }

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

    /// A row's number, from 1, among the rows as they were written.
    pub fn row_number(&self, row: usize) -> usize {
        self.stored(row).unwrap_or(row) + 1
    }

    fn file(&self) -> Option<&FileColumns> {
        if let Storage::File(file) = &*self.storage { Some(file) } else { None }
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

    /// Whether any column may have an invalid cell or be ambiguous.
    pub fn may_have_flaws(&self) -> bool {
        self.file().is_some_and(FileColumns::may_have_flaws)
    }

    /// Fails if the function names a column that has an invalid cell or is ambiguous.
    pub fn check_function(&self, function: &Function) -> Result<()> {
        self.fields_named_by(function).into_iter().try_for_each(|field| self.check(field))
    }

    /// A table of the chosen rows. Diagnostics still point to where those rows were written.
    #[must_use]
    pub fn select(&self, rows: &[u32]) -> Table {
        let stored = rows.iter().filter_map(|&row| self.stored(row as usize)).map(|row| row as u32);
        let computed = self.computed.iter().map(|(name, column)| (name.clone(), column.select(rows))).collect();
        Table { visible: self.visible.clone(), computed, ..self.view(Some(stored.collect())) }
    }

    /// This table with more columns, each with a value for every row. One replaces a column of the same name.
    #[must_use]
    pub fn with_columns(&self, columns: impl IntoIterator<Item = (Name, Column)>) -> Table {
        let mut computed = self.computed.clone();
        for (name, column) in columns {
            computed.retain(|(earlier, _)| *earlier != name);
            computed.push((name, column));
        }
        // Rows that are lists become maps, in which their cells are named by position.
        let by_position = |cells: &List| (0..cells.len()).map(|index| index.to_string().into()).collect();
        let listed = || (!self.is_file()).then(|| self.stored_row(0))?.as_list().map(by_position);
        let visible = self.visible.clone().or_else(listed);
        Table { visible, computed, ..self.view(self.chosen.clone()) }
    }

    /// This table with a column that the spec has named itself.
    #[must_use]
    pub fn with_derived(&self, name: Name, column: Column) -> Table {
        let mut table = self.with_columns([(name.clone(), column)]);
        table.derived_names.push(name);
        table
    }

    /// Whether a column of this name would have it from a file, and not from the spec.
    pub fn is_named_by_file(&self, name: &str) -> bool {
        self.is_file() && !self.derived_names.iter().any(|own| **own == *name)
    }

    /// This table with only the columns of these exact names.
    #[must_use]
    pub fn project(&self, names: &[Name]) -> Table {
        let computed = self.computed.iter().filter(|(name, _)| names.contains(name)).cloned().collect();
        Table { visible: Some(names.to_vec()), computed, ..self.view(self.chosen.clone()) }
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

    /// Whether a stored field is part of this table, and not hidden by a computed column.
    fn uses(&self, name: &str) -> bool {
        self.shows(name) && self.computed_column(name).is_none()
    }

    fn computed_column(&self, name: &str) -> Option<&Column> {
        self.computed.iter().find(|(own, _)| **own == *name).map(|(_, column)| column)
    }

    /// Whether the stored column of this exact name, if there is one, is part of this table.
    fn shows(&self, name: &str) -> bool {
        self.visible.as_ref().is_none_or(|visible| visible.iter().any(|own| **own == *name))
    }

    /// Places a diagnostic at a row: in the spec, or at its line of the file.
    #[must_use]
    pub fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self.stored(row) {
            Some(row) => self.storage.at_row(row, diagnostic),
            None => diagnostic,
        }
    }

    /// The file's field with this name or index, without checking it for flaws.
    pub(super) fn file_field(&self, name: &str) -> Option<&Field> {
        let (file, own_name) = (self.file()?, self.own_name(name));
        let by_position = || name.parse().ok().filter(|_| own_name.is_none());
        let index = file.position(own_name.as_deref().unwrap_or(name)).or_else(by_position)?;
        self.uses(file.names.get(index)?).then(|| file.field(index))
    }

    /// The flawed columns whose names stand in the function's text as whole words.
    pub(super) fn fields_named_by(&self, function: &Function) -> Vec<&Field> {
        let (Some(file), Function::Source(code)) = (self.file(), function) else { return Vec::new() };
        let named =
            file.names.iter().enumerate().filter(|(_, name)| path::has_word(&code.text, name) && self.uses(name));
        named.map(|(index, _)| file.field(index)).filter(|field| field.flaw.is_some()).collect()
    }

    /// Fails if the field is ambiguous, or has an invalid cell in this table's rows.
    pub(super) fn check(&self, field: &Field) -> Result<()> {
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

    /// The index in the storage of one of this table's rows.
    fn stored(&self, row: usize) -> Option<usize> {
        match &self.chosen {
            Some(rows) => rows.get(row).map(|&row| row as usize),
            None => (row < self.len()).then_some(row),
        }
    }

    fn select_rows(&self, column: &Column) -> Column {
        self.chosen.as_ref().map_or_else(|| column.clone(), |rows| column.select(rows))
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

impl Storage {
    fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Storage::Inline(inline) => diagnostic.at(inline.rows.span(row)),
            Storage::File(file) => file.at_row(row, diagnostic),
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;
    use crate::value::map;

    fn values(column: Result<Column>) -> Vec<Value> {
        column.unwrap().values().collect()
    }

    #[test]
    fn a_column_is_found_by_name_then_loosely_then_by_path() {
        let row = map! {"a" => 1.0, "A" => 2.0, " Net Sales" => 3.0, "m" => vec![map! {"b" => 4.0}.into()]};
        let table = Table::from_rows(vec![row.into()].into());
        for (name, expected) in [("a", 1.0), ("A", 2.0), ("net sales", 3.0), ("m[0].b", 4.0)] {
            assert_eq!(values(table.column(name)), [expected.into()], "{name}");
        }
        let error = table.column("net sale").unwrap_err().to_string();
        assert!(error.contains("did you mean \" Net Sales\"") && error.contains("\"a\", \"A\""), "{error}");
    }

    #[test]
    fn a_number_indexes_rows_that_are_lists() {
        let table = Table::from_rows(vec![vec![1.0.into(), 2.0.into()].into()].into());
        assert_eq!(values(table.column("1")), [2.0.into()]);
    }

    #[test]
    fn numeric_text_is_numbers_only_when_measured_and_only_if_all_of_it_is() {
        let rows = [("12", "1"), ("1,200", "many")].map(|(y, z)| map! {"y" => y, "z" => z}.into());
        let table = Table::from_rows(rows.to_vec().into());
        assert_eq!(values(table.column("y")), ["12".into(), "1,200".into()]);
        assert_eq!(values(table.measure("y")), [12.0.into(), 1200.0.into()]);
        assert_eq!(values(table.measure("z")), ["1".into(), "many".into()]);
    }

    #[test]
    fn chosen_rows_keep_their_places() {
        let spans = [1, 2, 3].map(|start| Span { start, end: start + 1 });
        let table = Table::from_rows(List::with_spans(vec![1.0.into(), 2.0.into(), 3.0.into()], spans.to_vec()));
        let last = table.select(&[1, 2]).select(&[1]);
        assert_eq!(last.row(0), 3.0.into());
        assert_eq!(last.at_row(0, Diagnostic::error("")).span(), spans[2]);
    }
}
