//! Unpivoting: turns columns into rows, as for a table that has a column for each year.

use crate::data::{CellType, Column, Table, has_leading_zero};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{POSSIBLE_YEARS, parse_year};
use crate::value::{Name, Value};

/// A row for each row of the table and each of `columns`, with the `keep` columns and two more. `names` has a label for
/// each of `columns`, and `values` gets their cells. All names are exact, and diagnostics still point to the old rows.
pub fn unpivot(table: &Table, columns: &[Name], keep: &[Name], names: (Name, Column), values: Name) -> Result<Table> {
    let measured = columns.iter().map(|name| table.measure(name)).collect::<Result<Vec<Column>>>()?;
    let has_numbers = measured.iter().any(|column| column.values().any(|cell| matches!(cell, Value::Number(_))));
    let (rows, picks): (Vec<u32>, Vec<u32>) =
        (0..table.len() as u32).flat_map(|row| (0..columns.len() as u32).map(move |pick| (row, pick))).unzip();
    let cell = |(&row, &pick): (&u32, &u32)| match measured[pick as usize].get(row as usize) {
        Value::Number(number) => Ok(Value::Number(number)),
        // NaN lets the column be collected as bare numbers.
        gap if has_numbers && cell_type(&gap) == CellType::Gap => Ok(Value::Number(f64::NAN)),
        other if has_numbers => {
            let (name, found) = (&columns[pick as usize], crate::format::plain(&other));
            let message =
                format!("the unpivoted columns hold numbers, but \"{name}\" has \"{found}\" in row {}", row + 1);
            let hint = format!("if that stands for a gap, add `missing: [{found:?}]`; or list the column in `keep`");
            Err(table.at_row(row as usize, Diagnostic::error(message).hint(hint)))
        }
        other => Ok(other),
    };
    let cells = rows.iter().zip(&picks).map(cell).collect::<Result<Column>>()?;
    Ok(table.project(keep).select(&rows).with_columns([(names.0, names.1.select(&picks)), (values, cells)]))
}

/// The candidates that are unpivoted by default: those that hold numbers or are named after a year or a date, and any
/// empty ones among them.
pub fn value_columns(table: &Table, mut candidates: Vec<Name>) -> Vec<Name> {
    candidates.retain(|name| !is_row_index(table, name));
    let found: Vec<CellType> = candidates.iter().map(|name| column_type(table, name)).collect();
    let is_number = |found: &CellType| *found == CellType::Number;
    let span = found.iter().position(is_number).zip(found.iter().rposition(is_number));
    let is_chosen = |index: &usize| match found[*index] {
        CellType::Gap => table.is_empty() || span.is_some_and(|(first, last)| (first..last).contains(index)),
        other => is_number(&other),
    };
    (0..candidates.len()).filter(is_chosen).map(|index| candidates[index].clone()).collect()
}

/// A column that is probably not of a kind with the rest: a total, or a word among years or dates.
pub fn odd_column(columns: &[Name]) -> Option<&Name> {
    let are_periods = columns.iter().filter(|name| is_period(name)).count() * 2 > columns.len();
    columns.iter().find(|name| name.eq_ignore_ascii_case("total") || (are_periods && !is_period(name)))
}

fn is_period(name: &str) -> bool {
    parse_year(name, POSSIBLE_YEARS).is_some() || CellType::of(name) == CellType::Date
}

/// Whether it is the unnamed first column in which pandas and R number the rows.
fn is_row_index(table: &Table, name: &str) -> bool {
    let counts_from = |first: usize| (0..table.len()).all(|row| table.field(row, name) == (first + row).into());
    name == "0" && table.own_name("1").is_none() && (counts_from(0) || counts_from(1))
}

/// `Number` for a period or a column of mostly numbers, `Gap` for an empty one, and otherwise `Text`.
fn column_type(table: &Table, name: &str) -> CellType {
    const SAMPLE_SIZE: usize = 1000;
    if is_period(name) {
        return CellType::Number;
    }
    let cells = (0..table.len()).map(|row| cell_type(&table.field(row, name)));
    let filled: Vec<CellType> = cells.filter(|found| *found != CellType::Gap).take(SAMPLE_SIZE).collect();
    let numbers = filled.iter().filter(|found| **found == CellType::Number).count();
    let is_code = |row| table.field(row, name).as_str().is_some_and(has_leading_zero);
    match filled.len() {
        0 => CellType::Gap,
        count if numbers * 2 >= count && !(0..table.len()).any(is_code) => CellType::Number,
        _ => CellType::Text,
    }
}

fn cell_type(cell: &Value) -> CellType {
    match cell {
        Value::Undefined | Value::Null => CellType::Gap,
        Value::Number(_) => CellType::Number,
        Value::Text(text) => CellType::of(text),
        _ => CellType::Text,
    }
}
