//! Tests that load data files, as people save them, through the [`Loader`].

mod delimited;
mod documents;
mod sources;
mod workbooks;

use std::io::Cursor;
use std::path::Path;
use std::rc::Rc;

use super::filter::CallFunction;
use super::{Loader, Table, cell};
use crate::diagnostic::{Result, Warnings};
use crate::files::Files;
use crate::limits::Limits;
use crate::spec::syntax::parse_yaml;
use crate::value::{Function, Value};

fn yaml(text: &str) -> Value {
    parse_yaml(text, 0, &Limits::default()).unwrap()
}

fn no_functions(_: &Function, _: &[Value]) -> Result<Value> {
    panic!("no function should be called")
}

impl Loader {
    /// Reads and filters.
    fn load(&self, data: &Value, call: CallFunction, warnings: &Warnings) -> Result<Rc<Table>> {
        self.filter(self.read(data, warnings)?, &data.as_map().cloned().unwrap_or_default(), call)
    }
}

fn loader(stdin: impl AsRef<[u8]>, limits: Limits) -> Loader {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("specs/data");
    let stdin = Box::new(Cursor::new(stdin.as_ref().to_vec()));
    Loader::new(Rc::new(Files::new(&examples, &[], limits)), limits, Some(stdin))
}

/// Reads the content from standard input, with more keys of the source in YAML.
fn load_within(content: impl AsRef<[u8]>, keys: &str, limits: Limits) -> (Result<Rc<Table>>, Vec<String>) {
    let warnings = Warnings::default();
    let table = loader(content, limits).load(&yaml(&format!("{{file: '-', {keys}}}")), &no_functions, &warnings);
    (table, warnings.to_vec().iter().map(ToString::to_string).collect())
}

fn load(content: impl AsRef<[u8]>, keys: &str) -> Result<Rc<Table>> {
    load_within(content, keys, Limits::default()).0
}

/// Each column as `name: values`, with text in quotes and `_` for a gap, or the first error.
pub(super) fn show(table: Result<Rc<Table>>) -> String {
    let value = |value: Value| match value {
        Value::Null => "_".to_owned(),
        Value::Text(text) => format!("'{text}'"),
        other => cell::to_text(&other),
    };
    let columns = table.and_then(|table| {
        let values = |name| Ok(table.column(name)?.values().map(value).collect::<Vec<_>>().join(" "));
        table.names().iter().map(|name| Ok(format!("{name}: {}", values(name)?))).collect::<Result<Vec<_>>>()
    });
    columns.map_or_else(|error| error.to_string(), |columns| columns.join("; "))
}

fn read(content: impl AsRef<[u8]>, keys: &str) -> String {
    show(load(content, keys))
}

#[track_caller]
fn assert_contains_all(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not all in: {message}");
}
