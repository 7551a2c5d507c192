//! A source's `missing`: more spellings of a gap.

use std::rc::Rc;

use super::Column;
use super::cell::{self, ColumnCells, TextCells};
use crate::value::{Name, Value};

/// The words that stand for a gap in any column. One that is a number or a date also matches its other spellings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MissingWords(Vec<Name>);

impl MissingWords {
    /// Reads one word or a list of them.
    pub fn parse(value: &Value) -> Option<MissingWords> {
        let word = |word: &Value| {
            matches!(word, Value::Text(_) | Value::Number(_) | Value::Date(_))
                .then(|| TextCells::from_values([word].into_iter(), None).get(0).to_owned().into())
        };
        value.items().iter().map(word).collect::<Option<_>>().map(MissingWords)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, cell: &str) -> bool {
        self.0.iter().any(|word| **word == *cell)
    }

    /// The value, or null if it is one of the words.
    pub fn blank_value(&self, value: &Value) -> Value {
        if self.contains(cell::to_text(value).trim()) { Value::Null } else { value.clone() }
    }

    /// The cells, with the words emptied. Do this before their type is inferred.
    pub fn blank_cells(&self, cells: ColumnCells) -> ColumnCells {
        if self.is_empty() {
            return cells;
        }
        cells.rewritten(|cell, blanked| blanked.push_trimmed(if self.contains(cell) { "" } else { cell }))
    }

    /// The column, with gaps in place of the words.
    pub fn blank_column(&self, column: Column) -> Column {
        let blank = |mut numbers: Rc<Vec<f64>>, wrap: fn(f64) -> Value| {
            let words: Vec<Value> = self.0.iter().filter_map(|word| cell::parse_value(word)).collect();
            Rc::make_mut(&mut numbers)
                .iter_mut()
                .filter(|own| words.contains(&wrap(**own)))
                .for_each(|own| *own = f64::NAN);
            numbers
        };
        match column {
            _ if self.is_empty() => column,
            Column::Numbers(numbers) => Column::Numbers(blank(numbers, Value::Number)),
            Column::Dates(times) => Column::Dates(blank(times, Value::Date)),
            other => other.values().map(|value| self.blank_value(&value)).collect(),
        }
    }
}
