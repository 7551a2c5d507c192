//! Makes a table from the inline `values` of a source, parsing ISO dates and applying `missing` and `types`.

use super::cell::{self, DecimalHint, TextCells};
use super::missing::MissingWords;
use super::source::ReadOptions;
use super::{Table, path};
use crate::diagnostic::Result;
use crate::format::parse_iso_date;
use crate::value::{Entry, List, Map, Name, Value};

/// The table of a source's `values`.
pub fn convert(rows: &List, options: &ReadOptions) -> Result<Table> {
    let rows = &rows.with_values(rows.iter().map(|row| with_gaps(row, &options.missing)).collect());
    let raw = Table::from_rows(rows.clone());
    let mut names = raw.names();
    if names.is_empty() {
        let width = rows.iter().filter_map(Value::as_list).map(|row| row.len()).max().unwrap_or(0);
        names = (0..width).map(|index| Name::from(index.to_string())).collect();
    }
    let mut converted: Vec<Value> = rows.iter().map(with_dates).collect();
    for (name, column_type) in
        names.iter().zip(options.column_types(&names, "the data")?).filter(|(_, column_type)| column_type.is_some())
    {
        let cells = TextCells::from_values(rows.iter().map(|row| path::child(row, name)), options.decimal).into();
        let field =
            cell::read(name.clone(), &cells, column_type, DecimalHint::of_values(options.decimal), options.locale);
        if let Some((row, error)) = field.error_for_rows(None) {
            return Err(raw.at_row(row, error));
        }
        converted.iter_mut().zip(field.column.values()).for_each(|(row, value)| replace(row, name, value));
    }
    Ok(Table::from_rows(with_spans_of(converted, rows)))
}

/// The value with each missing word in it, at any depth, turned into null.
fn with_gaps(value: &Value, missing: &MissingWords) -> Value {
    match value {
        _ if missing.is_empty() => value.clone(),
        Value::List(items) => items.with_values(items.iter().map(|item| with_gaps(item, missing)).collect()).into(),
        Value::Map(map) => Value::Map(map.iter().map(|(key, item)| (key.clone(), with_gaps(item, missing))).collect()),
        cell => missing.blank_value(cell),
    }
}

/// The value with each ISO date in it, at any depth, turned from text into a date.
pub fn with_dates(value: &Value) -> Value {
    let is_date = |value: &Value| value.as_str().is_some_and(|text| parse_iso_date(text).is_some());
    match value {
        Value::Text(text) => parse_iso_date(text).map_or_else(|| value.clone(), Value::Date),
        Value::List(items) if value.contains(&is_date) => {
            with_spans_of(items.iter().map(with_dates).collect(), items).into()
        }
        Value::Map(map) if value.contains(&is_date) => {
            let entries = map.entries().iter().map(|entry| Entry { value: with_dates(&entry.value), ..entry.clone() });
            Map::from_entries(entries.collect()).into()
        }
        _ => value.clone(),
    }
}

fn replace(row: &mut Value, name: &Name, value: Value) {
    match row {
        Value::Map(map) if map.has(name) => map.set(name.clone(), value),
        Value::List(items) => {
            let mut values = items.to_vec();
            if let Some(slot) = name.parse().ok().and_then(|index: usize| values.get_mut(index)) {
                *slot = value;
            }
            *items = with_spans_of(values, items);
        }
        _ => {}
    }
}

fn with_spans_of(values: Vec<Value>, original: &List) -> List {
    List::with_spans(values, (0..original.len()).map(|index| original.span(index)).collect())
}
