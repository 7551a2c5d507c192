//! Turns a `data` prop into a table, and caches the result.

use std::cell::{OnceCell, RefCell};
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::rc::Rc;
use std::sync::Arc;

use super::cache::TableCache;
use super::filter::CallFunction;
use super::read::{self, DataInput, ReadRequest};
use super::source::{DataFormat, ReadOptions, option};
use super::{ExpectedColumns, Table, filter, inline};
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::files::{Files, read_within};
use crate::format::Locale;
use crate::limits::{Limit, Limits};
use crate::value::{List, Map, Name, Value};

const STANDARD_INPUT: &str = "standard input";

/// Loads the tables of one spec. While a table stays cached, its file is not parsed nor its filter map applied again.
pub struct Loader {
    files: Rc<Files>,
    limits: Limits,
    locale: Locale,
    expected: RefCell<ExpectedColumns>,
    stdin: RefCell<Option<Box<dyn Read>>>,
    /// The content of standard input, which can be read only once.
    piped: OnceCell<Result<Arc<Vec<u8>>>>,
    /// Tables read from files.
    parsed: TableCache<(Name, ReadOptions)>,
    /// Tables made from inline rows or from other tables.
    derived: TableCache<Derivation>,
}

/// The cache key of a table that is made from inline rows or from another table.
#[derive(PartialEq, Eq, Hash)]
enum Derivation {
    Rows(ByAddress<List>),
    Values(ByAddress<List>, ReadOptions),
    /// A table filtered by a map, which is keyed by its `Debug` text.
    Matching(ByAddress<Rc<Table>>, String),
    /// A table, and the rows of it that a filter function kept.
    Chosen(ByAddress<Rc<Table>>, Vec<u32>),
}

/// A key that compares by address. It holds the value, so that no other value can be allocated at that address.
struct ByAddress<T> {
    address: usize,
    _held: T,
}

impl ByAddress<List> {
    fn list(list: &List) -> Self {
        ByAddress { address: list.identity(), _held: list.clone() }
    }
}

impl ByAddress<Rc<Table>> {
    fn table(table: &Rc<Table>) -> Self {
        ByAddress { address: Rc::as_ptr(table).addr(), _held: table.clone() }
    }
}

impl<T> PartialEq for ByAddress<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address == other.address
    }
}

impl<T> Eq for ByAddress<T> {}

impl<T> Hash for ByAddress<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address.hash(state);
    }
}

impl Loader {
    /// `stdin` is what `file: "-"` reads, if it is free to be read.
    pub fn new(files: Rc<Files>, limits: Limits, stdin: Option<Box<dyn Read>>) -> Loader {
        Loader {
            files,
            limits,
            locale: Locale::DEFAULT,
            expected: RefCell::default(),
            stdin: RefCell::new(stdin),
            piped: OnceCell::new(),
            parsed: TableCache::with_room_for(128),
            derived: TableCache::with_room_for(32),
        }
    }

    /// Lets dates name their months in this locale, as well as in English.
    #[must_use]
    pub fn in_locale(self, locale: Locale) -> Loader {
        Loader { locale, ..self }
    }

    /// Says which columns to parse at once in the large files that are read from now on. At first it is all of them.
    pub fn expect(&self, columns: ExpectedColumns) {
        self.expected.replace(columns);
    }

    /// The table for a list of rows, a source, or an opaque `Rc<Table>`. The same `data` gives the same `Rc`.
    ///
    /// A source is only read: its `filter` and its other steps are left to the caller.
    pub fn read(&self, data: &Value, warnings: &Warnings) -> Result<Rc<Table>> {
        if let Some(table) = data.downcast::<Rc<Table>>() {
            return Ok(table.clone());
        }
        match data {
            Value::List(rows) => {
                self.limits.check(Limit::Rows, rows.len() as f64)?;
                self.derived.get_or_make(Derivation::Rows(ByAddress::list(rows)), || Ok(Table::from_rows(rows.clone())))
            }
            Value::Map(source) => self.read_source(source, warnings),
            other => Err(Diagnostic::error(format!("`data` takes a list of rows or a source, not {}", other.kind()))
                .hint("to read a file, write `data: {file: sales.csv}`")),
        }
    }

    /// The rows that a source's `filter` keeps. A function may read the state, so it is called again for every row.
    pub fn filter(&self, table: Rc<Table>, source: &Map, call: CallFunction) -> Result<Rc<Table>> {
        self.filtered(table, source.get("filter"), call).map_err(|error| error.at(source.span("filter")))
    }

    fn read_source(&self, source: &Map, warnings: &Warnings) -> Result<Rc<Table>> {
        let options = ReadOptions { locale: self.locale, ..ReadOptions::parse(source)? };
        let file = option(source, "file", "a file's name", Value::as_str)?;
        match (file, option(source, "values", "a list of rows", Value::as_list)?) {
            (Some(file), None) => {
                let read = || self.read_file(file, &options, warnings).map_err(|error| error.at(source.span("file")));
                self.parsed.get_or_make((Name::new(file), options.clone()), read)
            }
            (None, Some(rows)) => {
                self.limits.check(Limit::Rows, rows.len() as f64)?;
                let convert = || inline::convert(rows, &options).map_err(|error| error.at(source.span("types")));
                self.derived.get_or_make(Derivation::Values(ByAddress::list(rows), options.clone()), convert)
            }
            (Some(_), Some(_)) => {
                Err(Diagnostic::error("a data source takes `file` or `values`, not both").at(source.span("values")))
            }
            (None, None) => Err(Diagnostic::error("a data source needs `file` or `values`")),
        }
    }

    fn filtered(&self, table: Rc<Table>, filter: &Value, call: CallFunction) -> Result<Rc<Table>> {
        match filter {
            Value::Undefined | Value::Null => Ok(table),
            Value::Map(wanted) => {
                let key = Derivation::Matching(ByAddress::table(&table), format!("{wanted:?}"));
                self.derived.get_or_make(key, || Ok(table.select(&filter::matching(&table, wanted)?)))
            }
            Value::Function(function) => {
                let rows = filter::passing(&table, function, call)?;
                let key = Derivation::Chosen(ByAddress::table(&table), rows.clone());
                self.derived.get_or_make(key, || Ok(table.select(&rows)))
            }
            other => Err(Diagnostic::error(format!(
                "`filter` takes a function of the row or a map of column to value, not {}",
                other.kind()
            ))
            .hint("write `filter: {region: North}` or `filter: \"(row) => row.sales > 0\"`")),
        }
    }

    fn read_file(&self, file: &str, options: &ReadOptions, warnings: &Warnings) -> Result<Table> {
        let held = self.files.in_memory(file);
        let input = match (held, file) {
            (Some(held), _) => DataInput::Bytes(held.bytes(Limit::DataBytes, &self.limits)?),
            (None, "-") => DataInput::Bytes(self.piped.get_or_init(|| self.drain_stdin()).clone()?),
            (None, _) => self.files.open(file, Limit::DataBytes).map(|(file, length)| DataInput::File(file, length))?,
        };
        let format = if held.is_some_and(|held| held.is_rows) { Some(DataFormat::Json) } else { options.format };
        let (name, options) =
            (if file == "-" { STANDARD_INPUT } else { file }, &ReadOptions { format, ..options.clone() });
        let expected = &self.expected.borrow();
        read::table(&ReadRequest { name: Name::new(name), options, limits: self.limits, warnings, expected }, input)
    }

    fn drain_stdin(&self) -> Result<Arc<Vec<u8>>> {
        let stream = self.stdin.take().ok_or_else(|| {
            Diagnostic::error("standard input is not free to be read as data")
                .hint("pipe the data into a command that renders one spec, and give that spec as a file")
        })?;
        read_within(stream, 0, STANDARD_INPUT, Limit::DataBytes, &self.limits).map(Arc::new)
    }
}
