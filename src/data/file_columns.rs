//! The columns of a file. Those of a large file may stay unread until they are first used.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cell::TextCells;
use super::field::{Field, Flaw};
use super::total_rows::{self, TotalRows};
use super::{Column, path};
use crate::diagnostic::{Diagnostic, Location};
use crate::value::{Map, Name};

/// Each use of an unread column takes a pass over the file. After this many, the next pass reads all that are left.
const MAX_PARTIAL_PASSES: usize = 3;

/// Finds the location of a row in its file. It may be slow, since only diagnostics call it.
pub type RowLocator = Box<dyn Fn(usize) -> Option<Location>>;

/// Goes back to a file for what was left unread.
pub trait ColumnReader {
    /// The columns with these names. `None` if the file is no longer what it was.
    fn read(&self, names: &[Name]) -> Option<Vec<Field>>;

    /// The cells of a row and of a few beside it.
    fn rows_around(&self, row: usize) -> Vec<TextCells>;

    /// See [`FileColumns::needs_whole_rows`].
    fn needs_whole_rows(&self) -> bool;
}

/// Named columns of one length, with the places of their rows.
pub struct FileColumns {
    pub name: Name,
    pub names: Vec<Name>,
    pub rows: usize,
    /// One for each name. Only with a `reader` can any be empty.
    fields: Vec<OnceCell<Field>>,
    reader: Option<Rc<dyn ColumnReader>>,
    passes: Cell<usize>,
    has_changed: Cell<bool>,
    locate: RowLocator,
    located: RefCell<FxHashMap<usize, Option<Location>>>,
}

impl FileColumns {
    pub fn new(name: Name, fields: Vec<Field>, locate: RowLocator) -> FileColumns {
        FileColumns {
            name,
            names: fields.iter().map(|field| field.name.clone()).collect(),
            rows: fields.first().map_or(0, |field| field.column.len()),
            fields: fields.into_iter().map(OnceCell::from).collect(),
            reader: None,
            passes: Cell::new(0),
            has_changed: Cell::new(false),
            locate,
            located: RefCell::default(),
        }
    }

    /// Adds the columns that `reader` can give. `names` are all the columns in order, and there are `rows` rows.
    pub fn with_unread(self, names: Vec<Name>, rows: usize, reader: Rc<dyn ColumnReader>) -> FileColumns {
        let mut read: FxHashMap<Name, OnceCell<Field>> = self.names.into_iter().zip(self.fields).collect();
        let fields = names.iter().map(|name| read.remove(name).unwrap_or_default()).collect();
        FileColumns { names, rows, fields, reader: Some(reader), ..self }
    }

    /// The index of the column that `name` means, ignoring case and spacing if need be.
    pub fn position(&self, name: &str) -> Option<usize> {
        path::position(self.names.iter().map(|name| &**name), name)
    }

    /// The column at an index of [`FileColumns::names`].
    pub fn field(&self, index: usize) -> &Field {
        if self.fields[index].get().is_none() {
            match self.passes.replace(self.passes.get() + 1) {
                ..MAX_PARTIAL_PASSES => self.read(std::iter::once(index)),
                _ => self.read_all(),
            }
        }
        self.fields[index].get_or_init(|| self.lost_field(index))
    }

    /// The columns that have been read so far.
    pub fn read_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter_map(OnceCell::get)
    }

    /// Whether any column has a flaw, or is unread and may have one.
    pub fn may_have_flaws(&self) -> bool {
        self.fields.iter().any(|field| field.get().is_none_or(|field| field.flaw.is_some()))
    }

    /// A row as a map of the columns that have been read so far.
    pub fn row(&self, row: usize) -> Map {
        self.read_fields().map(|field| (field.name.clone(), field.get(row))).collect()
    }

    pub fn is_unread(&self, name: &Name) -> bool {
        self.reader.is_some() && self.read_fields().all(|field| field.name != *name)
    }

    /// Whether a datum must have the unread columns too, because JavaScript may look for any of them.
    pub fn needs_whole_rows(&self) -> bool {
        self.reader.as_ref().is_some_and(|reader| reader.needs_whole_rows())
    }

    /// Looks for totals among the `chosen` rows (all rows if `None`). The unread columns are read for that only if a
    /// row that is likely to be a total has the label of one.
    pub fn total_rows(&self, chosen: Option<&[u32]>) -> Option<TotalRows> {
        if let Some(reader) = &self.reader {
            let read: Vec<&Field> = self.read_fields().collect();
            let mut likely = total_rows::likely_rows(&read, chosen, self.rows).into_iter();
            let is_labelled = |cells: &TextCells| cells.iter().any(total_rows::is_total_label);
            if read.iter().any(|field| total_rows::has_total_label(field))
                || likely.any(|row| reader.rows_around(row).iter().any(is_labelled))
            {
                self.read_all();
            }
        }
        TotalRows::find(&self.read_fields().collect::<Vec<_>>(), chosen)
    }

    /// Places a diagnostic at a row's line.
    pub fn at_row(&self, row: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self.located.borrow_mut().entry(row).or_insert_with(|| (self.locate)(row)) {
            Some(location) => diagnostic.located(location.clone()),
            None => diagnostic.hint(format!("this is row {} of {}", row + 1, self.name)),
        }
    }

    /// The warning that some columns are empty because the file changed before they were read.
    pub fn change_warning(&self) -> Option<Diagnostic> {
        self.has_changed.get().then(|| self.changed(Diagnostic::warning))
    }

    fn changed(&self, make: fn(String) -> Diagnostic) -> Diagnostic {
        make(format!("{} changed while it was being read", self.name)).hint("try again once it is complete")
    }

    pub fn read_all(&self) {
        self.read(0..self.fields.len());
    }

    fn read(&self, indices: impl Iterator<Item = usize>) {
        let unread: Vec<usize> = indices.filter(|index| self.fields[*index].get().is_none()).collect();
        let Some(reader) = self.reader.as_ref().filter(|_| !unread.is_empty()) else { return };
        let names: Vec<Name> = unread.iter().map(|index| self.names[*index].clone()).collect();
        let mut fields = reader.read(&names).into_iter().flatten();
        for index in unread {
            self.fields[index].get_or_init(|| fields.next().unwrap_or_else(|| self.lost_field(index)));
        }
    }

    /// Stands in for a column that could not be read. Using it is an error.
    fn lost_field(&self, index: usize) -> Field {
        self.has_changed.set(true);
        let flaw = Some(Flaw::Ambiguous { row: 0, error: self.changed(Diagnostic::error) });
        Field { flaw, ..Field::new(self.names[index].clone(), Column::Numbers(Rc::new(vec![f64::NAN; self.rows]))) }
    }
}
