//! Rows and columns, from a spec or from a file.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::field::{Field, quote_all};
use super::{Column, cell, path};
use crate::diagnostic::{Diagnostic, Location, Result};
use crate::value::{Entry, Function, List, Map, Name, Value};

/// Finds the place of a row in its file. It may be slow, as only a diagnostic asks.
pub type Locate = Box<dyn Fn(usize) -> Option<Location>>;

/// Inline rows or a file's columns, or some rows of either.
pub struct Table {
    store: Rc<Store>,
    /// The rows of the store that this table has; all of them if `None`.
    chosen: Option<Vec<u32>>,
    /// Layout asks for the same columns in every frame.
    found: RefCell<FxHashMap<Name, Option<Column>>>,
    measured: RefCell<FxHashMap<Name, Column>>,
    names: OnceCell<Vec<Name>>,
}

enum Store {
    Inline(List),
    File(File),
}

struct File {
    name: Name,
    fields: Vec<Field>,
    locate: Locate,
    located: RefCell<FxHashMap<usize, Option<Location>>>,
}

impl Table {
    /// Inline rows: maps, lists or bare values.
    pub fn from_rows(rows: List) -> Table {
        Table::over(Rc::new(Store::Inline(rows)), None)
    }

    /// Computed columns of one length. `title` is what diagnostics call them.
    pub fn from_columns(title: &'static str, columns: impl IntoIterator<Item = (&'static str, Column)>) -> Table {
        let fields = columns.into_iter().map(|(name, column)| Field::new(name.into(), column)).collect();
        Table::from_fields(title.into(), fields, Box::new(|_| None))
    }

    /// The columns of a file, which are all of one length.
    pub(super) fn from_fields(name: Name, fields: Vec<Field>, locate: Locate) -> Table {
        Table::over(Rc::new(Store::File(File { name, fields, locate, located: RefCell::default() })), None)
    }

    fn over(store: Rc<Store>, chosen: Option<Vec<u32>>) -> Table {
        Table { store, chosen, found: RefCell::default(), measured: RefCell::default(), names: OnceCell::new() }
    }

    pub fn len(&self) -> usize {
        match (&self.chosen, &*self.store) {
            (Some(rows), _) => rows.len(),
            (None, Store::Inline(rows)) => rows.len(),
            (None, Store::File(file)) => file.fields.first().map_or(0, |field| field.column.len()),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the rows are a file's, and so all have the same columns.
    pub fn is_file(&self) -> bool {
        matches!(*self.store, Store::File(_))
    }

    /// An inline row as it was written, or a file's row as a map. Undefined past the end.
    ///
    /// A cell that could not be read comes as its text, so [`Table::check_function`] a function before it sees rows.
    pub fn row(&self, row: usize) -> Value {
        match (self.stored(row), &*self.store) {
            (None, _) => Value::Undefined,
            (Some(row), Store::Inline(rows)) => rows[row].clone(),
            (Some(row), Store::File(file)) => {
                Value::Map(file.fields.iter().map(|field| (field.name.clone(), field.get(row))).collect())
            }
        }
    }

    /// The names of the columns, in order of first appearance.
    pub fn names(&self) -> Vec<Name> {
        self.names.get_or_init(|| self.gather_names()).clone()
    }

    fn gather_names(&self) -> Vec<Name> {
        match &*self.store {
            Store::File(file) => file.fields.iter().map(|field| field.name.clone()).collect(),
            Store::Inline(rows) => {
                let mut seen = FxHashSet::default();
                let mut before: &[Entry] = &[];
                // Most rows have the very keys of the row before, which is quicker to see than to hash them.
                let unlike = rows.iter().filter_map(Value::as_map).map(Map::entries).filter(|row| {
                    let before = std::mem::replace(&mut before, *row);
                    row.len() > before.len() || row.iter().zip(before).any(|(own, other)| own.key != other.key)
                });
                let keys = unlike.flatten().map(|entry| &entry.key);
                keys.filter(|key| seen.insert(*key)).cloned().collect()
            }
        }
    }

    /// One value, by its column's exact name. Undefined if there is none.
    pub fn field(&self, row: usize, name: &str) -> Value {
        match (self.stored(row), &*self.store) {
            (None, _) => Value::Undefined,
            (Some(row), Store::Inline(rows)) => path::child(&rows[row], name).clone(),
            (Some(row), Store::File(file)) => {
                file.fields.iter().find(|field| *field.name == *name).map(|field| field.get(row)).into()
            }
        }
    }

    /// A column by its exact name, then ignoring case and spacing, then as a path. A whole number indexes rows that
    /// are lists, or a file's columns. Fails if the column has a stray cell or reads two ways.
    pub fn find(&self, name: &str) -> Result<Option<Column>> {
        if let Some(known) = self.found.borrow().get(name) {
            return Ok(known.clone());
        }
        let column = match &*self.store {
            Store::Inline(rows) => self.find_inline(rows, name),
            Store::File(file) => self.find_in_file(file, name)?,
        };
        self.found.borrow_mut().insert(Name::new(name), column.clone());
        Ok(column)
    }

    /// As [`Table::find`], for a column that must be there. Where there are no columns or rows at all, each is empty.
    pub fn column(&self, name: &str) -> Result<Column> {
        if let Some(column) = self.find(name)? {
            return Ok(column);
        }
        let names = self.names();
        if names.is_empty() && self.is_empty() {
            return Ok(Column::from_values(Vec::new()));
        }
        let error = missing_column(name, self.title(), &names);
        let first_row = self.row(0);
        let cells =
            first_row.as_map().into_iter().flat_map(|row| row.entries()).filter_map(|entry| entry.value.as_str());
        Err(match path::position(cells, name).filter(|_| self.is_file()) {
            Some(_) => error.hint("the row below those has that name; if it is the header, `skip` the lines above it"),
            None => error,
        })
    }

    /// As [`Table::column`], for when numbers or dates are expected: text that is all numbers is read as numbers.
    pub fn measure(&self, name: &str) -> Result<Column> {
        if let Some(known) = self.measured.borrow().get(name) {
            return Ok(known.clone());
        }
        let mut column = self.column(name)?;
        let declared = self.file_field(name).is_some_and(|field| field.declared);
        if let Some(field) = (!declared).then(|| cell::reread_as_numbers(name, &column)).flatten() {
            match field.fault(None) {
                None => column = field.column,
                Some((row, error)) if self.is_file() => return Err(self.at_row(row, error)),
                // Victory lets inline rows mix numbers with categories.
                Some(_) => {}
            }
        }
        self.measured.borrow_mut().insert(Name::new(name), column.clone());
        Ok(column)
    }

    /// Whether any column has a stray cell or reads two ways.
    pub fn has_flaws(&self) -> bool {
        matches!(&*self.store, Store::File(file) if file.fields.iter().any(|field| field.flaw.is_some()))
    }

    /// Fails if the function names a column that has a stray cell or reads two ways.
    pub fn check_function(&self, function: &Function) -> Result<()> {
        self.fields_named_by(function).try_for_each(|field| self.check(field))
    }

    /// The chosen rows, which keep their places.
    #[must_use]
    pub fn select(&self, rows: &[u32]) -> Table {
        let stored = rows.iter().filter_map(|&row| self.stored(row as usize)).map(|row| row as u32);
        Table::over(self.store.clone(), Some(stored.collect()))
    }

    /// Places a diagnostic at a row: in the spec, or at its line of the file.
    #[must_use]
    pub fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self.stored(row) {
            Some(row) => self.store.at_row(row, diagnostic),
            None => diagnostic,
        }
    }

    /// The file's column of this name or number, flaws and all.
    pub(super) fn file_field(&self, name: &str) -> Option<&Field> {
        let Store::File(file) = &*self.store else { return None };
        let by_name = path::position(file.fields.iter().map(|field| &*field.name), name);
        file.fields.get(by_name.or_else(|| name.parse().ok())?)
    }

    /// The flawed columns whose names stand in the function's text as whole words.
    pub(super) fn fields_named_by(&self, function: &Function) -> impl Iterator<Item = &Field> {
        let (fields, code) = match (&*self.store, function) {
            (Store::File(file), Function::Source(code)) => (&file.fields[..], &code.text[..]),
            _ => (&[][..], ""),
        };
        fields.iter().filter(move |field| field.flaw.is_some() && has_word(code, &field.name))
    }

    pub(super) fn check(&self, field: &Field) -> Result<()> {
        field.fault(self.chosen.as_deref()).map_or(Ok(()), |(row, error)| Err(self.store.at_row(row, error)))
    }

    fn title(&self) -> &str {
        match &*self.store {
            Store::Inline(_) => "the data",
            Store::File(file) => &file.name,
        }
    }

    fn stored(&self, row: usize) -> Option<usize> {
        match &self.chosen {
            Some(rows) => rows.get(row).map(|&row| row as usize),
            None => (row < self.len()).then_some(row),
        }
    }

    fn narrow(&self, column: &Column) -> Column {
        self.chosen.as_ref().map_or_else(|| column.clone(), |rows| column.select(rows))
    }

    fn find_inline(&self, rows: &List, name: &str) -> Option<Column> {
        let gather = |steps: &[&str]| {
            let reaches = !steps.is_empty() && rows.iter().any(|row| !path::follow(row, steps).is_undefined());
            let chosen = (0..self.len()).filter_map(|row| self.stored(row));
            reaches.then(|| Column::from_values(chosen.map(|row| path::follow(&rows[row], steps).clone()).collect()))
        };
        let loosely = || {
            let names = self.names();
            gather(&[&names[path::position(names.iter().map(|name| &**name), name)?]])
        };
        gather(&[name]).or_else(loosely).or_else(|| gather(&path::steps(name)))
    }

    fn find_in_file(&self, file: &File, name: &str) -> Result<Option<Column>> {
        if let Some(field) = self.file_field(name) {
            self.check(field)?;
            return Ok(Some(self.narrow(&field.column)));
        }
        let steps = path::steps(name);
        let Some((first, rest)) = steps.split_first() else { return Ok(None) };
        let Some(index) = path::position(file.fields.iter().map(|field| &*field.name), first) else { return Ok(None) };
        let Column::Values(values) = &file.fields[index].column else { return Ok(None) };
        let values: Vec<Value> = values.iter().map(|value| path::follow(value, rest).clone()).collect();
        Ok(values.iter().any(|value| !value.is_undefined()).then(|| self.narrow(&Column::from_values(values))))
    }
}

impl Store {
    fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Store::Inline(rows) => diagnostic.at(rows.span(row)),
            Store::File(file) => match file.located.borrow_mut().entry(row).or_insert_with(|| (file.locate)(row)) {
                Some(location) => diagnostic.located(location.clone()),
                None => diagnostic.hint(format!("this is row {} of {}", row + 1, file.name)),
            },
        }
    }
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

fn has_word(code: &str, word: &str) -> bool {
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    code.match_indices(word)
        .any(|(at, _)| !code[..at].ends_with(in_word) && !code[at + word.len()..].starts_with(in_word))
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
