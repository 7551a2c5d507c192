//! Accessor props such as `x` and `y`: from a table to a column, and from a column to a channel.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::environment::Environment;
use crate::data::{Channel, Column, Table, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::transform::NO_CATEGORY;
use crate::value::{Map, Name, Value};

/// The column that the accessor prop `key` picks, or else the one named `key`; `None` if there is neither.
pub fn column(env: &Environment, props: &Map, key: &str, table: &Table) -> Result<Option<Column>> {
    let is_measure = !env.quirks.numeric_text_is_category && matches!(key, "y" | "y0");
    let by_name = |name: &str| match key {
        "x" => x_column(env, table, name),
        "timeline" => table.positions(name, true),
        _ if is_measure => table.measure(name),
        _ => table.column(name),
    };
    pick(env, props, key, table, by_name)
}

/// Whether a column such as `size` or `y0` does nothing for having that name.
pub fn is_ignored(env: &Environment, table: &Table, name: &str) -> bool {
    env.defaults.ignores_unnamed_columns && table.is_named_by_file(name)
}

/// A column by its name, to be plotted along x.
pub fn x_column(env: &Environment, table: &Table, name: &str) -> Result<Column> {
    table.positions(name, env.defaults.reads_periods)
}

/// As [`channel`], for positions. One text makes every value a category, and a gap among categories is a category too
/// in the rows for which `has_value` holds.
pub fn position_channel(
    env: &Environment,
    column: &Column,
    key: &str,
    table: &Table,
    has_value: impl Fn(usize) -> bool,
) -> Result<Channel> {
    let channel = channel(column, key, table)?;
    let is_mixed = matches!(column, Column::Values(_));
    let is_victory = env.quirks.only_text_is_category && !table.is_file();
    if channel.categories().is_empty() || is_victory || !(is_mixed || channel.has_gaps()) {
        return Ok(channel);
    }
    Ok(channel.named(|row| category_name(&column.get(row)).or_else(|| has_value(row).then(|| NO_CATEGORY.into()))))
}

/// What a value is called as a category. `None` for a gap.
pub fn category_name(value: &Value) -> Option<Name> {
    match value {
        Value::Undefined | Value::Null => None,
        Value::Text(text) => Some(text.clone()),
        other => Some(format::plain(other).into()),
    }
}

/// As [`column`], for values that cannot be categories: text that is all numbers is read as numbers.
pub fn numeric_column(env: &Environment, props: &Map, key: &str, table: &Table) -> Result<Option<Column>> {
    pick(env, props, key, table, |name| table.measure(name))
}

/// As [`numeric_column`], for a column that must hold only numbers or dates.
pub fn quantities(env: &Environment, props: &Map, key: &str, table: &Table) -> Result<Option<Channel>> {
    numeric_column(env, props, key, table)?.map(|column| quantity_channel(&column, key, table)).transpose()
}

fn pick(
    env: &Environment,
    props: &Map,
    key: &str,
    table: &Table,
    by_name: impl Fn(&str) -> Result<Column>,
) -> Result<Option<Column>> {
    let column = match props.get(key) {
        _ if table.is_empty() => Ok(Column::Numbers(Rc::default())),
        Value::Undefined if key == "y0" && is_ignored(env, table, key) => return Ok(None),
        Value::Undefined if table.find(key)?.is_none() => return Ok(None),
        Value::Undefined => by_name(key),
        Value::Null => Ok(whole_rows(table)),
        Value::Function(function) => {
            table.check_function(function)?;
            (0..table.len()).map(|row| env.sandbox.call(function, &[table.row(row)])).collect()
        }
        Value::Map(_) => Err(Diagnostic::error(format!("`{key}` cannot be a summary, a period or a bin here"))
            .hint("write it on the mark itself, and not in a theme or for one of its series")),
        Value::List(path) => by_name(&path.iter().map(format::plain).collect::<Vec<_>>().join(".")),
        name => by_name(&format::plain(name)),
    };
    column.map(Some).map_err(|error| error.at(props.span(key)))
}

/// A channel as the name of its operation, such as `sum`, and the accessor that it works on. An accessor on its own has
/// the operation `column`.
pub fn operation(channel: &Value) -> (&str, &Value) {
    let operation = channel.as_map().and_then(|map| map.iter().find(|(key, _)| &***key != "step"));
    operation.map_or(("column", channel), |(key, accessor)| (key, accessor))
}

/// Each row as one value, as when the data is a list of numbers.
pub fn whole_rows(table: &Table) -> Column {
    Column::from_values((0..table.len()).map(|row| table.row(row)).collect())
}

/// A column as numbers. `key` names it in the error for a value that cannot be plotted.
pub fn channel(column: &Column, key: &str, table: &Table) -> Result<Channel> {
    Ok(match column {
        Column::Numbers(values) => Channel::new(Rc::clone(values), Unit::Number),
        Column::Dates(values) => Channel::new(Rc::clone(values), Unit::Date),
        Column::Texts { codes, names } => {
            let position = |code: &u32| if *code == u32::MAX { f64::NAN } else { f64::from(*code) + 1.0 };
            Channel::new(codes.iter().map(position).collect::<Vec<_>>(), Unit::Category(Rc::clone(names)))
        }
        Column::Values(values) => mixed_channel(values, key, table)?,
    })
}

/// As [`channel`], with an error for the first row that holds anything but a number, a date or a gap.
pub fn quantity_channel(column: &Column, key: &str, table: &Table) -> Result<Channel> {
    let is_numeric = matches!(column, Column::Numbers(_) | Column::Dates(_));
    let mut cells = column.values().enumerate().take_while(|_| !is_numeric);
    let Some((row, invalid)) = cells.find(|(_, value)| !is_quantity(value)) else { return channel(column, key, table) };
    let message = format!("`{key}` must be a number or a date, but row {} gives {}", row + 1, describe_value(&invalid));
    Err(table.at_row(row, Diagnostic::error(message).hint(format!("name a column of numbers with `{key}: COLUMN`"))))
}

/// Whether a value is a number, a date or a gap.
pub fn is_quantity(value: &Value) -> bool {
    value.is_nil() || value.as_number().is_some()
}

/// Describes a cell's value for an error message.
pub fn describe_value(value: &Value) -> String {
    match value {
        Value::Text(text) => format!("\"{text}\""),
        Value::List(_) => format!("[{}]", format::plain(value)),
        other => other.kind().to_owned(),
    }
}

/// The error for an accessor that is not set and has no column to fall back on. `names` are the data's columns.
pub fn no_column_for(key: &str, names: &[Name]) -> Diagnostic {
    let names: Vec<&str> = names.iter().map(|name| &**name).collect();
    let error = Diagnostic::error(format!("the data has no column for `{key}`"));
    match names.is_empty() {
        true => error.hint(format!("write rows such as {{x: 1, {key}: 2}}")),
        false => error.hint(format!("name one with `{key}: COLUMN`; its columns are: {}", names.join(", "))),
    }
}

/// The channel of a column of mixed types. Numbers keep their values among categories, as in Victory.
fn mixed_channel(values: &[Value], key: &str, table: &Table) -> Result<Channel> {
    let (mut names, mut positions) = (Vec::new(), FxHashMap::<Name, f64>::default());
    let mut numbers = Vec::with_capacity(values.len());
    for (row, value) in values.iter().enumerate() {
        numbers.push(match value {
            Value::Undefined | Value::Null => f64::NAN,
            Value::Number(number) | Value::Date(number) => *number,
            Value::Text(_) | Value::Bool(_) => {
                *positions.entry(format::plain(value).into()).or_insert_with_key(|name| {
                    names.push(name.clone());
                    names.len() as f64
                })
            }
            other => {
                let error = Diagnostic::error(format!(
                    "`{key}` must be a number, a date or text, but this row gives {}",
                    other.kind()
                ));
                return Err(table.at_row(row, error.hint(format!("name the field to plot with `{key}: FIELD`"))));
            }
        });
    }
    let unit = match values.iter().any(|value| matches!(value, Value::Date(_))) {
        _ if !names.is_empty() => Unit::Category(Rc::new(names)),
        true => Unit::Date,
        false => Unit::Number,
    };
    Ok(Channel::new(numbers, unit))
}
