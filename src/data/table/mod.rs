//! Tables: rows and columns, from a spec or from a file, and views of some of them.

mod lookup;
mod readings;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::lookup::missing_column;
use super::field::Field;
use super::file_columns::{FileColumns, RowLocator};
use super::inline_rows::InlineRows;
use super::total_rows::TotalRows;
use super::{Column, path};
use crate::diagnostic::{Diagnostic, Warnings};
use crate::value::{List, Map, Name, Value};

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
    /// An invalid cell gives its text, so call [`Table::check_function`] on a function before passing rows to it.
    pub fn row(&self, row: usize) -> Value {
        self.file().into_iter().for_each(FileColumns::read_all);
        self.row_as_read(row)
    }

    /// As [`Table::row`], for a mark's datum. In a spec with no JavaScript it may lack a large file's unused columns.
    pub fn datum_row(&self, row: usize) -> Value {
        if self.file().is_some_and(FileColumns::needs_whole_rows) { self.row(row) } else { self.row_as_read(row) }
    }

    /// A row without the columns of a file that are still unread.
    fn row_as_read(&self, row: usize) -> Value {
        if (self.visible.is_none() && self.computed.is_empty()) || row >= self.len() {
            return self.stored_row(row);
        }
        let is_left_out = |name: &Name| self.file().is_some_and(|file| file.is_unread(name)) && self.uses(name);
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

    /// A row's number, from 1, among the rows as they were written.
    pub fn row_number(&self, row: usize) -> usize {
        self.stored(row).unwrap_or(row) + 1
    }

    fn file(&self) -> Option<&FileColumns> {
        if let Storage::File(file) = &*self.storage { Some(file) } else { None }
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
}

impl Storage {
    fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Storage::Inline(inline) => diagnostic.at(inline.rows.span(row)),
            Storage::File(file) => file.at_row(row, diagnostic),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Result, Span};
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
