//! Gathers rows of named values, as JSON and YAML have, into columns.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Budget, Raw, Request, Text, fields};
use crate::data::cell::{self, Cells, Mark, Notation};
use crate::data::{Column, Table};
use crate::diagnostic::Result;
use crate::format::parse_iso_date;
use crate::limits::Limit;
use crate::value::{Name, Value};

pub struct Gather {
    columns: Vec<(Name, Slot)>,
    indices: FxHashMap<Name, usize>,
    /// The column after the one last set, which is nearly always the next one wanted.
    expected: usize,
    /// Where each finished row starts in the text.
    starts: Vec<usize>,
    decimal: Option<Mark>,
    budget: Budget,
}

/// A column so far, in the cheapest form that holds it.
enum Slot {
    Numbers(Vec<f64>),
    Cells(Cells),
    Values(Vec<Value>),
}

impl Gather {
    pub fn new(request: &Request, text: &Text) -> Gather {
        Gather {
            columns: Vec::new(),
            indices: FxHashMap::default(),
            expected: 0,
            starts: Vec::new(),
            decimal: request.options.decimal,
            budget: Budget::new(request.limits, text.content.len()),
        }
    }

    pub fn set_text(&mut self, key: &str, text: &str) -> Result<()> {
        let decimal = self.decimal;
        let slot = self.slot(key)?;
        if let Slot::Numbers(numbers) = slot {
            *slot = Slot::Cells(Cells::from_values(numbers.iter().map(|&number| gap_or(number)), decimal));
        }
        match slot {
            Slot::Cells(cells) => cells.push(text),
            _ => slot.values(decimal).push(detach(&Name::new(text).into())),
        }
        Ok(())
    }

    /// Sets a field of the row in hand.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let decimal = self.decimal;
        if let Value::Text(text) = value {
            return self.set_text(key, text);
        }
        match (self.slot(key)?, value) {
            (Slot::Numbers(numbers), Value::Number(_) | Value::Null) => {
                numbers.push(value.as_number().unwrap_or(f64::NAN))
            }
            (Slot::Cells(cells), Value::Number(_) | Value::Null) => cells.push_value(value, decimal),
            (slot, _) => slot.values(decimal).push(detach(value)),
        }
        Ok(())
    }

    /// Ends the row that starts at this offset.
    pub fn end_row(&mut self, start: usize) -> Result<()> {
        self.starts.push(start);
        self.expected = 0;
        self.budget.limits.check(Limit::Rows, self.starts.len() as f64)
    }

    /// The key's column, filled up to the row in hand.
    fn slot(&mut self, key: &str) -> Result<&mut Slot> {
        let is_expected = self.columns.get(self.expected).is_some_and(|(name, _)| **name == *key);
        let index = if is_expected { Some(self.expected) } else { self.indices.get(key).copied() };
        let index = index.unwrap_or_else(|| {
            self.indices.insert(Name::new(key), self.columns.len());
            self.columns.push((Name::new(key), Slot::Numbers(Vec::new())));
            self.columns.len() - 1
        });
        self.expected = index + 1;
        let slot = &mut self.columns[index].1;
        slot.resize(self.starts.len(), &mut self.budget)?;
        Ok(slot)
    }

    pub fn finish(mut self, request: &Request, text: Text) -> Result<Table> {
        let mut columns = Vec::new();
        for (name, mut slot) in self.columns {
            slot.resize(self.starts.len(), &mut self.budget)?;
            let raw = match slot {
                Slot::Numbers(numbers) => Raw::Typed(Column::Numbers(Rc::new(numbers))),
                Slot::Cells(cells) => Raw::Cells(cells),
                Slot::Values(values) => Raw::Typed(Column::from_values(values)),
            };
            columns.push((name, raw));
        }
        let fields = fields(request, columns, Notation::of_values(self.decimal))?;
        Ok(Table::from_fields(request.name.clone(), fields, text.locator(self.starts)))
    }
}

impl Slot {
    /// Adds gaps for the rows that lacked this key, or drops the value of a key that a row has twice.
    fn resize(&mut self, rows: usize, budget: &mut Budget) -> Result<()> {
        let length = match self {
            Slot::Numbers(numbers) => numbers.len(),
            Slot::Cells(cells) => cells.len(),
            Slot::Values(values) => values.len(),
        };
        if length == rows {
            return Ok(());
        }
        budget.spend_gaps(rows.saturating_sub(length))?;
        match self {
            Slot::Numbers(numbers) => numbers.resize(rows, f64::NAN),
            Slot::Values(values) => values.resize(rows, Value::Null),
            Slot::Cells(cells) => {
                cells.truncate(rows);
                cells.pad_to(rows);
            }
        }
        Ok(())
    }

    /// Widens the column so that it can hold anything.
    fn values(&mut self, decimal: Option<Mark>) -> &mut Vec<Value> {
        let values = match self {
            Slot::Values(values) => return values,
            Slot::Numbers(numbers) => numbers.iter().map(|&number| gap_or(number)).collect(),
            Slot::Cells(cells) => {
                let field = cell::read("".into(), cells, None, Notation::of_values(decimal));
                (0..cells.len()).map(|row| field.get(row)).collect()
            }
        };
        *self = Slot::Values(values);
        self.values(decimal)
    }
}

fn gap_or(number: f64) -> Value {
    if number.is_nan() { Value::Null } else { Value::Number(number) }
}

/// A value with its ISO dates read, and without its spans, which would be taken for places in the spec.
pub fn detach(value: &Value) -> Value {
    match value {
        Value::Text(text) => parse_iso_date(text).map_or_else(|| value.clone(), Value::Date),
        Value::List(items) => items.iter().map(detach).collect(),
        Value::Map(map) => Value::Map(map.iter().map(|(key, value)| (key.clone(), detach(value))).collect()),
        _ => value.clone(),
    }
}
