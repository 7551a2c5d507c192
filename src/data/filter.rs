//! Chooses the rows that a source's `filter` keeps.

use super::field::Flaw;
use super::{Column, Table, cell};
use crate::diagnostic::Result;
use crate::value::{Function, Map, Value};

/// Calls a JavaScript function with the given arguments.
pub type CallFunction<'a> = &'a dyn Fn(&Function, &[Value]) -> Result<Value>;

/// The rows in which each named column has the given value, or one of a list of them. Undefined matches anything.
pub fn matching(table: &Table, wanted: &Map) -> Result<Vec<u32>> {
    let mut rows: Vec<u32> = (0..table.len() as u32).collect();
    for entry in wanted.entries().iter().filter(|entry| !entry.value.is_undefined()) {
        let choices = entry.value.as_list().map_or(std::slice::from_ref(&entry.value), |list| list);
        let choices: Vec<Value> = choices.iter().flat_map(equivalents).collect();
        match table.file_field(&entry.key) {
            // Filtering is a way to leave invalid cells out, so they are not an error here.
            Some(field) if matches!(field.flaw, Some(Flaw::InvalidCells { .. })) => {
                rows.retain(|&row| choices.contains(&table.field(row as usize, &field.name)));
            }
            _ => retain(&mut rows, &table.column(&entry.key).map_err(|error| error.at(entry.key_span))?, &choices),
        }
    }
    Ok(rows)
}

/// The rows for which the function, given the row and its index, returns something true.
pub fn passing(table: &Table, function: &Function, call: CallFunction) -> Result<Vec<u32>> {
    for field in
        table.fields_named_by(function).into_iter().filter(|field| matches!(field.flaw, Some(Flaw::Ambiguous { .. })))
    {
        table.check(field)?;
    }
    let mut rows = Vec::new();
    for row in 0..table.len() {
        if call(function, &[table.row(row), row.into()])?.is_truthy() {
            rows.push(row as u32);
        }
    }
    Ok(rows)
}

fn retain(rows: &mut Vec<u32>, column: &Column, choices: &[Value]) {
    match column {
        Column::Texts { codes, names } => {
            let kept: Vec<bool> = names.iter().map(|name| choices.contains(&name.clone().into())).collect();
            let keeps_gaps = choices.contains(&Value::Null);
            rows.retain(|&row| kept.get(codes[row as usize] as usize).copied().unwrap_or(keeps_gaps));
        }
        _ => rows.retain(|&row| choices.contains(&column.get(row as usize))),
    }
}

/// A value, and its equivalent as text or parsed from text, so that `year: 2024` matches in a column of either type.
fn equivalents(value: &Value) -> Vec<Value> {
    let converted = match value {
        Value::Text(text) => cell::parse_value(text),
        Value::Number(_) | Value::Bool(_) | Value::Date(_) => Some(cell::to_text(value).into()),
        _ => None,
    };
    std::iter::once(value.clone()).chain(converted).collect()
}
