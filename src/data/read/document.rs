//! Finds the table in a parsed JSON or YAML document: a list of rows, a map of columns, or either inside a wrapper.

use std::ops::Range;

use super::keyed_rows::{KeyedRowCollector, detach};
use super::{FileText, ReadRequest};
use crate::data::field::quote_all;
use crate::data::source::HeaderOption;
use crate::data::{Table, cell, path};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::limits::{Limit, Limits};
use crate::spec::syntax::parse_yaml;
use crate::value::{List, Map, Name, Value};

pub fn read_yaml(request: &ReadRequest, text: FileText) -> Result<Table> {
    let root = parse_at(request, &text, 0..text.content.len(), parse_yaml)?;
    read(request, text, &root)
}

/// Parses a byte range of a file. The spans of the values are not places in the spec: only [`offset`] can read them.
pub fn parse_at(
    request: &ReadRequest,
    text: &FileText,
    part: Range<usize>,
    parse: fn(&str, u32, &Limits) -> Result<Value>,
) -> Result<Value> {
    parse(&text.content[part.clone()], span_at(part.start).start, &request.limits).map_err(|error| {
        let located = Diagnostic::error(error.message()).located(text.locate(offset(error.span())));
        error.hints().iter().fold(located, Diagnostic::hint)
    })
}

/// The span that [`offset`] turns back into this byte offset.
pub fn span_at(offset: usize) -> Span {
    let start = u32::try_from(offset + 1).unwrap_or(0);
    Span { start, end: start }
}

fn offset(span: Span) -> usize {
    span.start.saturating_sub(1) as usize
}

pub fn read(request: &ReadRequest, text: FileText, root: &Value) -> Result<Table> {
    let mut rows = KeyedRowCollector::new(request, &text);
    let mut found = follow_path(request, root)?;
    if let Value::Map(map) = found
        && !is_split(map)
    {
        found = wrapped_rows(request, map)?.unwrap_or(found);
    }
    match found {
        Value::List(items) if !items.iter().any(is_record) => {
            request.limits.check(Limit::Rows, items.len() as f64)?;
            return Ok(Table::from_rows(items.iter().map(detach).collect::<Vec<_>>().into()));
        }
        Value::List(items) => gather_rows(request, &text, items, None, &mut rows)?,
        Value::Map(map) => match map.get("data") {
            Value::List(items) if is_split(map) => {
                gather_rows(request, &text, items, Some(map.get("columns")), &mut rows)?
            }
            _ => gather_columns(request, map, &mut rows)?,
        },
        other => return Err(Diagnostic::error(format!("{} holds {}, not rows", request.name, other.kind()))),
    }
    rows.finish(request, text)
}

fn is_record(value: &Value) -> bool {
    matches!(value, Value::Map(_) | Value::List(_))
}

/// Whether the map is `{columns: [names], data: [rows]}`, as pandas (`orient="split"`) and many services write.
fn is_split(map: &Map) -> bool {
    let all = |key, test: fn(&Value) -> bool| map.get(key).as_list().is_some_and(|items| items.iter().all(test));
    all("columns", |name| !is_record(name)) && all("data", |row| row.as_list().is_some())
}

fn follow_path<'a>(request: &ReadRequest, root: &'a Value) -> Result<&'a Value> {
    let Some(path) = &request.options.path else { return Ok(root) };
    let steps = if root.get(path).is_undefined() { path::steps(path) } else { vec![&**path] };
    steps.into_iter().filter(|step| *step != "$").try_fold(root, |value, step| match path::child(value, step) {
        Value::Undefined => {
            let error = Diagnostic::error(format!("`path` leads nowhere in {}: there is no \"{step}\"", request.name));
            let keys = value.as_map().into_iter().flat_map(|map| map.entries()).map(|entry| &*entry.key);
            Err(match value {
                Value::Map(_) => {
                    error.suggest(step, keys.clone()).hint(format!("the keys there are {}", quote_all(keys)))
                }
                other => error.hint(format!("what is there is {}", other.kind())),
            })
        }
        child => Ok(child),
    })
}

/// The one list of rows inside a wrapper such as `{status: ok, data: {rows: [...]}}`.
fn wrapped_rows<'a>(request: &ReadRequest, wrapper: &'a Map) -> Result<Option<&'a Value>> {
    let mut lists = Vec::new();
    collect_row_lists(wrapper, "", &mut lists);
    match &lists[..] {
        [] => Ok(None),
        [(_, rows)] => Ok(Some(rows)),
        [(first, _), ..] => {
            let paths = quote_all(lists.iter().map(|(path, _)| path.as_str()));
            Err(Diagnostic::error(format!("{} holds several lists of rows: {paths}", request.name))
                .hint(format!("say which with `path: {first}`")))
        }
    }
}

fn collect_row_lists<'a>(map: &'a Map, prefix: &str, lists: &mut Vec<(String, &'a Value)>) {
    for (key, value) in map.iter() {
        match value {
            Value::List(items) if items.iter().any(is_record) => lists.push((format!("{prefix}{key}"), value)),
            Value::Map(inner) => collect_row_lists(inner, &format!("{prefix}{key}."), lists),
            _ => {}
        }
    }
}

fn gather_rows(
    request: &ReadRequest,
    text: &FileText,
    items: &List,
    names: Option<&Value>,
    rows: &mut KeyedRowCollector,
) -> Result<()> {
    let is_all_text = |row: &Value| row.as_list().is_some_and(|cells| cells.iter().all(|cell| cell.as_str().is_some()));
    let as_names = |names: &Value| names.items().iter().map(|name| Name::from(cell::to_text(name))).collect();
    let (names, skipped): (Vec<Name>, usize) = match (&request.options.header, names, &items[..]) {
        (Some(HeaderOption::Names(given)), ..) => (given.clone(), 0),
        (_, Some(names), _) => (as_names(names), 0),
        (Some(HeaderOption::Present), _, [first @ Value::List(_), ..]) => (as_names(first), 1),
        (None, _, [first, second, ..]) if is_all_text(first) && !is_all_text(second) => (as_names(first), 1),
        _ => (Vec::new(), 0),
    };
    for (index, item) in items.iter().enumerate().skip(skipped) {
        let start = offset(items.span(index));
        match item {
            Value::Map(row) => row.iter().try_for_each(|(key, value)| rows.set(key, value))?,
            Value::List(row) => row.iter().enumerate().try_for_each(|(column, value)| match names.get(column) {
                Some(name) => rows.set(name, value),
                None => rows.set(&column.to_string(), value),
            })?,
            Value::Null => continue,
            other => {
                let message = format!("row {} is {}, but other rows have fields", index + 1, other.kind());
                return Err(Diagnostic::error(message).located(text.locate(start)));
            }
        }
        rows.end_row(start)?;
    }
    Ok(())
}

/// Reads `{x: [1, 2], y: [3, 4]}`, the same with `{"0": 1, "1": 2}` for each list as pandas writes, or a lone row.
fn gather_columns(request: &ReadRequest, map: &Map, rows: &mut KeyedRowCollector) -> Result<()> {
    let cells = |value: &Value| -> Option<Vec<(Value, Span)>> {
        match value {
            Value::List(items) => {
                Some(items.iter().enumerate().map(|(row, item)| (item.clone(), items.span(row))).collect())
            }
            Value::Map(items) if items.iter().all(|(key, item)| key.parse::<u64>().is_ok() && !is_record(item)) => {
                Some(items.entries().iter().map(|entry| (entry.value.clone(), entry.span)).collect())
            }
            _ => None,
        }
    };
    let mut columns: Vec<_> = map.iter().filter_map(|(name, value)| Some((name, cells(value)?))).collect();
    if columns.is_empty() {
        if map.iter().any(|(_, value)| is_record(value)) {
            return Err(Diagnostic::error(format!("there is no list of rows in {}", request.name)).hint(format!(
                "lead to the data with `path`; the keys are {}",
                quote_all(map.iter().map(|(key, _)| &**key))
            )));
        }
        columns = map.entries().iter().map(|entry| (&entry.key, vec![(entry.value.clone(), entry.span)])).collect();
    }
    let Some((first_name, first)) = columns.first() else { return Ok(()) };
    if let Some((name, cells)) = columns.iter().find(|(_, cells)| cells.len() != first.len()) {
        let lengths = format!("\"{first_name}\" has {} values and \"{name}\" has {}", first.len(), cells.len());
        return Err(Diagnostic::error(format!("the columns of {} differ in length: {lengths}", request.name))
            .hint("fill the missing places with null, or choose one list with `path`"));
    }
    first.iter().enumerate().try_for_each(|(row, (_, span))| {
        columns.iter().try_for_each(|(name, cells)| rows.set(name, &cells[row].0))?;
        rows.end_row(offset(*span))
    })
}
