//! Channels: what `x`, `y`, `series` and the like take from a table. That is a column, its periods, cycle or bins, or
//! a summary of it.

use std::rc::Rc;

use crate::component::{ENCODINGS, Environment, accessor};
use crate::data::{Column, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Cycle, Period};
use crate::transform::{Key, Summary};
use crate::value::{Entry, Map, Name, Value};

/// One channel of a mark, with a value for each row of its table.
#[derive(Clone)]
pub struct MarkChannel {
    /// The prop that it was given in.
    pub prop: Name,
    /// The exact name of its column, if it has one.
    pub column_name: Option<Name>,
    pub values: ChannelValues,
}

#[derive(Clone)]
pub enum ChannelValues {
    /// A column as it is.
    Plain(Column),
    /// A column that rows are grouped or ordered by.
    Key(Key),
    /// A column to summarise in each group; `None` counts the rows.
    Summary(Summary, Option<Column>),
}

impl MarkChannel {
    /// Reads the channel that a prop describes.
    pub fn read(env: &Environment, entry: &Entry, table: &Table) -> Result<MarkChannel> {
        let (operation, accessor) = accessor::operation(&entry.value);
        let props = Map::from_entries(vec![Entry { value: accessor.clone(), ..entry.clone() }]);
        let read = |read: fn(&Environment, &Map, &str, &Table) -> Result<Option<Column>>| {
            Ok(read(env, &props, &entry.key, table)?.unwrap_or_else(|| Column::from_values(Vec::new())))
        };
        let column_name = accessor.as_str().and_then(|name| table.own_name(name));
        let subject = || subject(&entry.key, column_name.as_ref());
        let times = || match &column_name {
            Some(name) => table.positions(name, true),
            None => read(accessor::column),
        };
        let dates = || dates(times()?, operation, column_name.as_ref(), &subject(), table);
        let values = || -> Result<ChannelValues> {
            if let Some((_, period)) = Period::ALL.into_iter().find(|(name, _)| *name == operation) {
                return Key::of_periods(&dates()?, period, env.locale, &env.limits).map(ChannelValues::Key);
            }
            if let Some((_, cycle)) = Cycle::ALL.into_iter().find(|(name, _)| *name == operation) {
                return Key::of_cycle(&dates()?, cycle, env.locale, &env.limits).map(ChannelValues::Key);
            }
            Ok(match Summary::parse(operation) {
                Some(Summary::Count) if accessor.as_bool().is_some() => ChannelValues::Summary(Summary::Count, None),
                Some(summary) => {
                    let column = read(if summary.takes_text() { accessor::column } else { accessor::numeric_column })?;
                    check_summary(summary, operation, &column, &subject(), table)?;
                    ChannelValues::Summary(summary, Some(column))
                }
                None if operation == "bin" => {
                    let column = read(accessor::numeric_column)?;
                    check_summary(Summary::Sum, operation, &column, &subject(), table)?;
                    let numbers = accessor::channel(&column, &entry.key, table)?;
                    ChannelValues::Key(Key::of_bins(
                        &numbers,
                        entry.value.get("step").as_number(),
                        env.locale,
                        &env.limits,
                    )?)
                }
                None => ChannelValues::Plain(read(accessor::column)?),
            })
        };
        let values = values().map_err(|error| error.at(entry.span))?;
        Ok(MarkChannel { prop: entry.key.clone(), column_name, values })
    }

    /// The name of its column in the shaped table. An encoding's leaves a column called `color` or `size` as it is.
    pub fn shaped_name(&self) -> Name {
        if ENCODINGS.contains(&&*self.prop) { format!("_{}", self.prop).into() } else { self.prop.clone() }
    }

    pub fn summary(&self) -> Option<Summary> {
        if let ChannelValues::Summary(summary, _) = self.values { Some(summary) } else { None }
    }

    /// Whether its values are names.
    pub fn has_categories(&self) -> bool {
        match &self.values {
            ChannelValues::Key(key) => key.names().is_some(),
            other => matches!(other, ChannelValues::Plain(Column::Texts { .. } | Column::Values(_))),
        }
    }

    /// Makes a plain column a key, and returns the key. `None` for a summary.
    pub fn make_key(&mut self) -> Option<&mut Key> {
        if let ChannelValues::Plain(column) = &self.values {
            let key = Key::of(column);
            self.values = ChannelValues::Key(if key.names().is_some() { key.into_categories() } else { key });
        }
        if let ChannelValues::Key(key) = &mut self.values { Some(key) } else { None }
    }

    /// Its values as categories, with numbers and dates in ascending order. `None` for a summary.
    pub fn ordered_categories(&self) -> Option<Key> {
        match &self.values {
            ChannelValues::Plain(column) => Some(Key::of(column).into_ordered_categories()),
            ChannelValues::Key(key) => Some(key.clone().into_ordered_categories()),
            ChannelValues::Summary(..) => None,
        }
    }

    pub fn key(&self) -> Option<&Key> {
        if let ChannelValues::Key(key) = &self.values { Some(key) } else { None }
    }

    /// Makes a plain column the sum of each group.
    pub fn make_sum(&mut self, table: &Table) -> Result<()> {
        if let ChannelValues::Plain(column) = &self.values {
            let subject = subject(&self.prop, self.column_name.as_ref());
            let hint = "rows with the same x are summed; `aggregate: false` draws each of them";
            check_summary(Summary::Sum, "sum", column, &subject, table).map_err(|error| error.hint(hint))?;
            self.values = ChannelValues::Summary(Summary::Sum, Some(column.clone()));
        }
        Ok(())
    }

    /// The channel for the chosen rows.
    #[must_use]
    pub fn select(&self, rows: &[u32]) -> MarkChannel {
        let values = match &self.values {
            ChannelValues::Plain(column) => ChannelValues::Plain(column.select(rows)),
            ChannelValues::Key(key) => {
                let codes = Rc::new(rows.iter().map(|row| key.codes[*row as usize]).collect());
                ChannelValues::Key(Key { codes, ..key.clone() })
            }
            ChannelValues::Summary(summary, column) => {
                ChannelValues::Summary(*summary, column.as_ref().map(|column| column.select(rows)))
            }
        };
        MarkChannel { values, ..self.clone() }
    }
}

/// What an error calls a channel: its column, or else its prop.
fn subject(prop: &str, column_name: Option<&Name>) -> String {
    column_name.map_or(format!("`{prop}`"), |name| format!("column \"{name}\""))
}

/// The times in a column, or the error for the first row that holds anything else.
fn dates(column: Column, operation: &str, name: Option<&Name>, subject: &str, table: &Table) -> Result<Rc<Vec<f64>>> {
    let is_other = |value: &Value| !value.is_nil() && !matches!(value, Value::Date(_));
    if let Column::Dates(times) = column {
        return Ok(times);
    }
    let Some((row, value)) = column.values().enumerate().find(|(_, value)| is_other(value)) else {
        return Ok(Rc::new(vec![f64::NAN; column.len()]));
    };
    let (found, name) = (describe(&value), name.map_or("COLUMN", |name| name));
    let error = Diagnostic::error(format!("`{operation}` needs dates, but row {} of {subject} has {found}", row + 1));
    let hint =
        format!("say how its dates are written in the source's `types`, as in `types: {{{name:?}: \"%d/%m/%Y\"}}`");
    Err(table.at_row(row, error.hint(hint)))
}

/// Fails at the first row whose value the summary cannot take.
fn check_summary(summary: Summary, operation: &str, column: &Column, subject: &str, table: &Table) -> Result<()> {
    let is_refused = |value: &Value| match value {
        Value::Undefined | Value::Null | Value::Number(_) => false,
        Value::Date(_) => !summary.keeps_unit(),
        _ => true,
    };
    let needs_check = !summary.takes_text() && !matches!(column, Column::Numbers(_));
    let mut cells = column.values().enumerate().take_while(|_| needs_check);
    let Some((row, value)) = cells.find(|(_, value)| is_refused(value)) else { return Ok(()) };
    let message = format!("`{operation}` needs numbers, but row {} of {subject} has {}", row + 1, describe(&value));
    let hint = match value {
        Value::Date(_) => "group dates with a period, such as `{month: COLUMN}`, or take their `min` or `max`",
        _ => {
            "name a column of numbers, count the rows with `{count: true}`, or list this text in the source's `missing`"
        }
    };
    Err(table.at_row(row, Diagnostic::error(message).hint(hint)))
}

/// Fails if a sum of the channel `prop` has grown past the largest number.
pub fn check_overflow(sums: &[f64], prop: &str) -> Result<()> {
    if !sums.iter().any(|sum| sum.is_infinite()) {
        return Ok(());
    }
    let error = Diagnostic::error(format!("the values of `{prop}` add up to more than the largest number, 1.8e308"));
    Err(error.hint("if such a value stands for a gap, list it in the source's `missing`; otherwise use a larger unit"))
}

fn describe(value: &Value) -> String {
    match value {
        Value::Number(_) | Value::Bool(_) => crate::format::plain(value),
        other => accessor::describe_value(other),
    }
}
