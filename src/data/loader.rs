//! Turns a `data` prop into a table, doing each piece of work once.

use std::cell::{OnceCell, RefCell};
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::rc::Rc;

use super::cache::Cache;
use super::read::{self, Input, Request};
use super::source::{Options, option};
use super::{Table, filter, inline};
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::files::{Files, read_within};
use crate::limits::{Limit, Limits};
use crate::value::{Function, List, Map, Name, Value};

/// Calls a JavaScript function.
pub type Call<'a> = &'a dyn Fn(&Function, &[Value]) -> Result<Value>;

const STANDARD_INPUT: &str = "standard input";

pub struct Loader {
    files: Rc<Files>,
    limits: Limits,
    stdin: RefCell<Option<Box<dyn Read>>>,
    piped: OnceCell<Result<Rc<Vec<u8>>>>,
    parsed: Cache<(Name, Options)>,
    derived: Cache<Derivation>,
}

/// What a table that needs no reading is made from.
#[derive(PartialEq, Eq, Hash)]
enum Derivation {
    Rows(Same<List>),
    Values(Same<List>, Options),
    /// The filter is a map, spelt out.
    Matching(Same<Rc<Table>>, String),
    Chosen(Same<Rc<Table>>, Vec<u32>),
}

/// A value that is compared by its address, which holding it keeps from being used again.
struct Same<T> {
    address: usize,
    _held: T,
}

impl Same<List> {
    fn list(list: &List) -> Self {
        Same { address: list.identity(), _held: list.clone() }
    }
}

impl Same<Rc<Table>> {
    fn table(table: &Rc<Table>) -> Self {
        Same { address: Rc::as_ptr(table).addr(), _held: table.clone() }
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address == other.address
    }
}

impl<T> Eq for Same<T> {}

impl<T> Hash for Same<T> {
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
            stdin: RefCell::new(stdin),
            piped: OnceCell::new(),
            parsed: Cache::with_room_for(128),
            derived: Cache::with_room_for(32),
        }
    }

    /// The table for a list of rows, a source, or an opaque `Rc<Table>`. The same `data` gives the same `Rc`.
    ///
    /// A `filter` that is a function may read the state, so it is called again for every row on each load.
    pub fn load(&self, data: &Value, call: Call, warnings: &Warnings) -> Result<Rc<Table>> {
        if let Some(table) = data.downcast::<Rc<Table>>() {
            return Ok(table.clone());
        }
        match data {
            Value::List(rows) => {
                self.limits.check(Limit::Rows, rows.len() as f64)?;
                self.derived.get_or_make(Derivation::Rows(Same::list(rows)), || Ok(Table::from_rows(rows.clone())))
            }
            Value::Map(source) => {
                let table = self.unfiltered(source, warnings)?;
                self.filtered(table, source.get("filter"), call).map_err(|error| error.at(source.span("filter")))
            }
            other => Err(Diagnostic::error(format!("`data` takes a list of rows or a source, not {}", other.kind()))
                .hint("to read a file, write `data: {file: sales.csv}`")),
        }
    }

    fn unfiltered(&self, source: &Map, warnings: &Warnings) -> Result<Rc<Table>> {
        let options = Options::parse(source)?;
        let file = option(source, "file", "a file's name", Value::as_str)?;
        match (file, option(source, "values", "a list of rows", Value::as_list)?) {
            (Some(file), None) => {
                let read = || self.read(file, &options, warnings).map_err(|error| error.at(source.span("file")));
                self.parsed.get_or_make((Name::new(file), options.clone()), read)
            }
            (None, Some(rows)) => {
                self.limits.check(Limit::Rows, rows.len() as f64)?;
                let convert = || inline::convert(rows, &options).map_err(|error| error.at(source.span("types")));
                self.derived.get_or_make(Derivation::Values(Same::list(rows), options.clone()), convert)
            }
            (Some(_), Some(_)) => {
                Err(Diagnostic::error("a data source takes `file` or `values`, not both").at(source.span("values")))
            }
            (None, None) => Err(Diagnostic::error("a data source needs `file` or `values`")),
        }
    }

    fn filtered(&self, table: Rc<Table>, filter: &Value, call: Call) -> Result<Rc<Table>> {
        match filter {
            Value::Undefined | Value::Null => Ok(table),
            Value::Map(wanted) => {
                let key = Derivation::Matching(Same::table(&table), format!("{wanted:?}"));
                self.derived.get_or_make(key, || Ok(table.select(&filter::matching(&table, wanted)?)))
            }
            Value::Function(function) => {
                let rows = filter::passing(&table, function, call)?;
                let key = Derivation::Chosen(Same::table(&table), rows.clone());
                self.derived.get_or_make(key, || Ok(table.select(&rows)))
            }
            other => Err(Diagnostic::error(format!(
                "`filter` takes a function of the row or a map of column to value, not {}",
                other.kind()
            ))
            .hint("write `filter: {region: North}` or `filter: \"(row) => row.sales > 0\"`")),
        }
    }

    fn read(&self, file: &str, options: &Options, warnings: &Warnings) -> Result<Table> {
        let (name, input) = match file {
            "-" => (STANDARD_INPUT, Input::Bytes(self.piped.get_or_init(|| self.drain_stdin()).clone()?)),
            _ => (file, self.files.open(file, Limit::DataBytes).map(|(file, length)| Input::File(file, length))?),
        };
        read::table(&Request { name: Name::new(name), options, limits: self.limits, warnings }, input)
    }

    fn drain_stdin(&self) -> Result<Rc<Vec<u8>>> {
        let stream = self.stdin.take().ok_or_else(|| {
            Diagnostic::error("standard input is not free to be read as data")
                .hint("pipe the data into a command that renders one spec, and give that spec as a file")
        })?;
        read_within(stream, 0, STANDARD_INPUT, Limit::DataBytes, &self.limits).map(Rc::new)
    }
}
