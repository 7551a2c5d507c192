//! Builds a table from rows of named values, such as the objects of JSON and YAML.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::header::HEAD_ROWS;
use super::{FileText, MemoryBudget, RawColumn, ReadRequest, decimal_of_texts, fields};
use crate::data::cell::{self, DecimalHint, DecimalSeparator, TextCells};
use crate::data::{Column, Table};
use crate::diagnostic::Result;
use crate::format::{Locale, parse_iso_date};
use crate::limits::Limit;
use crate::value::{Name, Value};

/// Collects rows of named values into columns, a field at a time.
pub struct KeyedRowCollector {
    columns: Vec<(Name, PartialColumn)>,
    indices: FxHashMap<Name, usize>,
    /// The column after the one last set, which is nearly always the next one wanted.
    expected: usize,
    /// Where each finished row starts in the text.
    starts: Vec<usize>,
    decimal: Option<DecimalSeparator>,
    /// Whether a real number with a fraction was written among texts, which fixes their decimal separator.
    has_written_fraction: bool,
    budget: MemoryBudget,
}

/// A column being built, in the most compact form that holds its values so far.
enum PartialColumn {
    Numbers(Vec<f64>),
    TextCells(TextCells),
    Values(Vec<Value>),
}

impl KeyedRowCollector {
    pub fn new(request: &ReadRequest, text: &FileText) -> KeyedRowCollector {
        KeyedRowCollector {
            columns: Vec::new(),
            indices: FxHashMap::default(),
            expected: 0,
            starts: Vec::new(),
            decimal: request.options.decimal,
            has_written_fraction: false,
            budget: MemoryBudget::new(request.limits, text.content.len()),
        }
    }

    pub fn set_text(&mut self, key: &str, text: &str) -> Result<()> {
        let decimal = self.decimal;
        let column = self.column(key)?;
        let mut has_fraction = false;
        if let PartialColumn::Numbers(numbers) = column {
            has_fraction = numbers.iter().any(|number| number.fract().abs() > 0.0);
            *column = PartialColumn::TextCells(TextCells::from_values(
                numbers.iter().map(|&number| number_or_null(number)),
                decimal,
            ));
        }
        match column {
            PartialColumn::TextCells(cells) => cells.push(text),
            _ => column.values(decimal).push(detach(&Name::new(text).into())),
        }
        self.has_written_fraction |= has_fraction;
        Ok(())
    }

    /// Sets a field of the current row.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let decimal = self.decimal;
        if let Value::Text(text) = value {
            return self.set_text(key, text);
        }
        match (self.column(key)?, value) {
            (PartialColumn::Numbers(numbers), Value::Number(_) | Value::Null) => {
                numbers.push(value.as_number().unwrap_or(f64::NAN))
            }
            (PartialColumn::TextCells(cells), Value::Number(_) | Value::Null) => {
                cells.push_value(value, decimal);
                self.has_written_fraction |= value.as_number().is_some_and(|number| number.fract().abs() > 0.0);
            }
            (column, _) => column.values(decimal).push(detach(value)),
        }
        Ok(())
    }

    /// Ends the row that starts at this offset.
    pub fn end_row(&mut self, start: usize) -> Result<()> {
        self.starts.push(start);
        self.expected = 0;
        self.budget.limits.check(Limit::Rows, self.starts.len() as f64)
    }

    /// The key's column, padded with gaps up to the current row.
    fn column(&mut self, key: &str) -> Result<&mut PartialColumn> {
        let is_expected = self.columns.get(self.expected).is_some_and(|(name, _)| **name == *key);
        let index = if is_expected { Some(self.expected) } else { self.indices.get(key).copied() };
        let index = index.unwrap_or_else(|| {
            self.indices.insert(Name::new(key), self.columns.len());
            self.columns.push((Name::new(key), PartialColumn::Numbers(Vec::new())));
            self.columns.len() - 1
        });
        self.expected = index + 1;
        let column = &mut self.columns[index].1;
        column.resize(self.starts.len(), &mut self.budget)?;
        Ok(column)
    }

    pub fn finish(mut self, request: &ReadRequest, text: FileText) -> Result<Table> {
        let mut columns = Vec::new();
        for (name, mut column) in self.columns {
            column.resize(self.starts.len(), &mut self.budget)?;
            let raw = match column {
                PartialColumn::Numbers(numbers) => RawColumn::Typed(Column::Numbers(Rc::new(numbers))),
                PartialColumn::TextCells(cells) => RawColumn::Cells(cells.into()),
                PartialColumn::Values(values) => RawColumn::Typed(Column::from_values(values)),
            };
            columns.push((name, raw));
        }
        let texts = columns.iter().filter_map(|(_, raw)| match raw {
            RawColumn::Cells(cells) if !self.has_written_fraction => Some(cells.iter().take(HEAD_ROWS)),
            _ => None,
        });
        let hint = self.decimal.map_or(DecimalHint::Likely(decimal_of_texts(texts.flatten())), DecimalHint::Given);
        let fields = fields(request, columns, hint)?;
        Ok(Table::from_fields(request.name.clone(), fields, text.locator(self.starts)))
    }
}

impl PartialColumn {
    /// Adds gaps for the rows that lacked this key, or drops the value of a key that a row has twice.
    fn resize(&mut self, rows: usize, budget: &mut MemoryBudget) -> Result<()> {
        let length = match self {
            PartialColumn::Numbers(numbers) => numbers.len(),
            PartialColumn::TextCells(cells) => cells.len(),
            PartialColumn::Values(values) => values.len(),
        };
        if length == rows {
            return Ok(());
        }
        budget.spend_gaps(rows.saturating_sub(length))?;
        match self {
            PartialColumn::Numbers(numbers) => numbers.resize(rows, f64::NAN),
            PartialColumn::Values(values) => values.resize(rows, Value::Null),
            PartialColumn::TextCells(cells) => {
                cells.truncate(rows);
                cells.pad_to(rows);
            }
        }
        Ok(())
    }

    /// Widens the column so that it can hold anything.
    fn values(&mut self, decimal: Option<DecimalSeparator>) -> &mut Vec<Value> {
        let values = match self {
            PartialColumn::Values(values) => return values,
            PartialColumn::Numbers(numbers) => numbers.iter().map(|&number| number_or_null(number)).collect(),
            PartialColumn::TextCells(cells) => {
                let cells = std::mem::take(cells).into();
                let field = cell::read("".into(), &cells, None, DecimalHint::of_values(decimal), Locale::DEFAULT);
                (0..field.column.len()).map(|row| field.get(row)).collect()
            }
        };
        *self = PartialColumn::Values(values);
        self.values(decimal)
    }
}

fn number_or_null(number: f64) -> Value {
    if number.is_nan() { Value::Null } else { Value::Number(number) }
}

/// A copy of a value with its ISO dates parsed and its spans removed, since those would be taken for places in the
/// spec.
pub fn detach(value: &Value) -> Value {
    match value {
        Value::Text(text) => parse_iso_date(text).map_or_else(|| value.clone(), Value::Date),
        Value::List(items) => items.iter().map(detach).collect(),
        Value::Map(map) => Value::Map(map.iter().map(|(key, value)| (key.clone(), detach(value))).collect()),
        _ => value.clone(),
    }
}
