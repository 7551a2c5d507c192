//! Columns: a value for each row of a table, stored in the most compact form that holds them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::value::{Name, Value};

/// One column of a table. Cloning shares the values.
#[derive(Clone, Debug)]
pub enum Column {
    /// NaN is a gap.
    Numbers(Rc<Vec<f64>>),
    /// Milliseconds since 1970 in UTC. NaN is a gap.
    Dates(Rc<Vec<f64>>),
    /// Dictionary-encoded text. Each code is [`Column::GAP`] or an index into `names`, which are in order of first
    /// appearance.
    Texts { codes: Rc<Vec<u32>>, names: Rc<Vec<Name>> },
    /// Anything else: mixed types, lists, maps and booleans.
    Values(Rc<Vec<Value>>),
}

impl Column {
    /// The code of a gap among texts.
    pub const GAP: u32 = u32::MAX;

    /// Stores the values in the most compact form. Null and undefined are gaps, and a column of only gaps holds
    /// numbers.
    pub fn from_values(values: Vec<Value>) -> Column {
        let all = |test: fn(&Value) -> bool| values.iter().all(|value| value.is_nil() || test(value));
        let numbers = || Rc::new(values.iter().map(|value| value.as_number().unwrap_or(f64::NAN)).collect());
        if all(|value| matches!(value, Value::Number(_))) {
            Column::Numbers(numbers())
        } else if all(|value| matches!(value, Value::Date(_))) {
            Column::Dates(numbers())
        } else if all(|value| matches!(value, Value::Text(_))) {
            Column::from_texts(values.iter().map(Value::as_str))
        } else {
            Column::Values(Rc::new(values))
        }
    }

    /// A column of texts, in which `None` is a gap.
    pub fn from_texts<'a>(texts: impl Iterator<Item = Option<&'a str>>) -> Column {
        let mut names = Vec::new();
        let mut known = FxHashMap::default();
        let mut code_of = |text| {
            *known.entry(text).or_insert_with(|| {
                names.push(Name::new(text));
                names.len() as u32 - 1
            })
        };
        let codes = texts.map(|text| text.map_or(Column::GAP, &mut code_of)).collect();
        Column::Texts { codes: Rc::new(codes), names: Rc::new(names) }
    }

    /// As [`Column::from_texts`], for indices into `names`. Each name is looked up once, however many rows have it.
    pub fn from_codes(codes: impl Iterator<Item = u32>, names: &[Name]) -> Column {
        let (mut used, mut known) = (Vec::new(), FxHashMap::default());
        let mut new_code = |code: u32| {
            let Some(name) = names.get(code as usize) else { return Column::GAP };
            *known.entry(name).or_insert_with(|| {
                used.push(name.clone());
                used.len() as u32 - 1
            })
        };
        let mut new_codes = FxHashMap::default();
        let codes = codes.map(|code| *new_codes.entry(code).or_insert_with(|| new_code(code))).collect();
        Column::Texts { codes: Rc::new(codes), names: Rc::new(used) }
    }

    pub fn len(&self) -> usize {
        match self {
            Column::Numbers(numbers) | Column::Dates(numbers) => numbers.len(),
            Column::Texts { codes, .. } => codes.len(),
            Column::Values(values) => values.len(),
        }
    }

    /// How many cells are not gaps.
    pub fn count_filled(&self) -> usize {
        match self {
            Column::Numbers(numbers) | Column::Dates(numbers) => {
                numbers.iter().filter(|number| !number.is_nan()).count()
            }
            Column::Texts { codes, .. } => codes.iter().filter(|code| **code != Column::GAP).count(),
            Column::Values(values) => values.iter().filter(|value| !value.is_nil()).count(),
        }
    }

    /// A row's value; null for a gap and past the end.
    pub fn get(&self, row: usize) -> Value {
        let number = |numbers: &[f64]| numbers.get(row).copied().filter(|number| !number.is_nan());
        let value = match self {
            Column::Numbers(numbers) => number(numbers).map(Value::Number),
            Column::Dates(times) => number(times).map(Value::Date),
            Column::Texts { codes, names } => {
                codes.get(row).and_then(|&code| names.get(code as usize)).cloned().map(Value::Text)
            }
            Column::Values(values) => values.get(row).filter(|value| !value.is_undefined()).cloned(),
        };
        value.unwrap_or(Value::Null)
    }

    /// Every row's value, with null for a gap.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        (0..self.len()).map(|row| self.get(row))
    }

    /// The chosen rows, in the order given. Texts that no chosen row has are dropped from the names.
    #[must_use]
    pub fn select(&self, rows: &[u32]) -> Column {
        let pick = |numbers: &[f64]| Rc::new(rows.iter().map(|&row| numbers[row as usize]).collect());
        match self {
            Column::Numbers(numbers) => Column::Numbers(pick(numbers)),
            Column::Dates(times) => Column::Dates(pick(times)),
            Column::Texts { codes, names } => Column::from_codes(rows.iter().map(|&row| codes[row as usize]), names),
            Column::Values(values) => {
                Column::from_values(rows.iter().map(|&row| values[row as usize].clone()).collect())
            }
        }
    }
}

/// As [`Column::from_values`], in a third of the memory while they are all numbers.
impl FromIterator<Value> for Column {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Column {
        let (mut values, mut numbers) = (values.into_iter().peekable(), Vec::new());
        while let Some(Value::Number(number)) = values.next_if(|value| matches!(value, Value::Number(_))) {
            numbers.push(number);
        }
        match values.peek() {
            None => Column::Numbers(Rc::new(numbers)),
            Some(_) => Column::from_values(numbers.into_iter().map(Value::Number).chain(values).collect()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_take_the_narrowest_form() {
        assert!(matches!(Column::from_values(vec![1.0.into(), Value::Null]), Column::Numbers(_)));
        assert!(matches!(Column::from_values(vec![Value::Undefined, Value::Date(0.0)]), Column::Dates(_)));
        assert!(matches!(Column::from_values(vec!["a".into(), Value::Null]), Column::Texts { .. }));
        let mixed = Column::from_values(vec!["a".into(), 1.0.into(), Value::Undefined]);
        assert_eq!(mixed.values().collect::<Vec<_>>(), ["a".into(), 1.0.into(), Value::Null]);
    }

    #[test]
    fn chosen_texts_are_named_in_their_new_order_of_appearance() {
        let column = Column::from_texts([Some("a"), Some("b"), None, Some("c")].into_iter());
        let Column::Texts { codes, names } = column.select(&[3, 2, 0, 3]) else { panic!("not texts") };
        assert_eq!(*codes, [0, Column::GAP, 1, 0]);
        assert_eq!(*names, ["c".into(), "a".into()]);
    }
}
