//! Unpivoting: turns columns into rows, as for a table that has a column for each year.

use crate::data::{CellType, Column, Table, has_leading_zero};
use crate::diagnostic::{Diagnostic, Result};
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

/// Whether a column is unpivoted by default: it is named after a year or a date, or most of its cells are numbers.
pub fn is_value_column(table: &Table, name: &str) -> bool {
    const SAMPLE_SIZE: usize = 1000;
    if name.parse().is_ok_and(|year: u16| (1000..3000).contains(&year)) || CellType::of(name) == CellType::Date {
        return true;
    }
    let cells = (0..table.len()).map(|row| cell_type(&table.field(row, name)));
    let filled: Vec<CellType> = cells.filter(|found| *found != CellType::Gap).take(SAMPLE_SIZE).collect();
    let numbers = filled.iter().filter(|found| **found == CellType::Number).count();
    let is_code = |row| table.field(row, name).as_str().is_some_and(has_leading_zero);
    table.is_empty() || (numbers > 0 && numbers * 2 >= filled.len() && !(0..table.len()).any(is_code))
}

fn cell_type(cell: &Value) -> CellType {
    match cell {
        Value::Undefined | Value::Null => CellType::Gap,
        Value::Number(_) => CellType::Number,
        Value::Text(text) => CellType::of(text),
        _ => CellType::Text,
    }
}
