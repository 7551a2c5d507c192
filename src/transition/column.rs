//! Interpolates one column from its old values to its new ones.

use std::rc::Rc;

use crate::color::Color;
use crate::data::Column;
use crate::interpolate::{JoinItem, Phase, Phases, interpolate, interpolate_number_in_text, mix};
use crate::value::Value;

/// The start and end value of each item of a join.
#[derive(Clone)]
pub struct ColumnTween<T> {
    pub from: Vec<T>,
    pub to: Vec<T>,
}

/// The items of a join that are visible at one moment: the index of each, and its progress.
pub struct ItemProgress(Vec<(u32, f64)>);

/// The tween of one field of the rows. It stays a column of numbers or dates if it can.
pub enum FieldTween {
    Numbers(ColumnTween<f64>),
    Dates(ColumnTween<f64>),
    /// The flag is whether a number inside a text is interpolated.
    Values(ColumnTween<Value>, bool),
}

impl ItemProgress {
    /// `progress` is `None` for a phase whose items are not visible.
    pub fn new(pairs: &[JoinItem], progress: Phases<Option<f64>>) -> ItemProgress {
        ItemProgress(pairs.iter().zip(0..).filter_map(|(pair, index)| Some((index, progress[pair.phase()]?))).collect())
    }

    pub fn retain(&mut self, keep: impl Fn(usize, f64) -> bool) {
        self.0.retain(|(index, t)| keep(*index as usize, *t));
    }

    pub fn map<T>(&self, value: impl Fn(usize, f64) -> T) -> Vec<T> {
        self.0.iter().map(|(index, t)| value(*index as usize, *t)).collect()
    }
}

impl<T: Clone> ColumnTween<T> {
    /// An item that exits or enters has the same start and end value.
    pub fn new(pairs: &[JoinItem], old: impl Fn(usize) -> T, new: impl Fn(usize) -> T) -> ColumnTween<T> {
        let ends = |pair: &JoinItem| match *pair {
            JoinItem::Exit(index) => (old(index), old(index)),
            JoinItem::Update(from, to) => (old(from), new(to)),
            JoinItem::Enter(index) => (new(index), new(index)),
        };
        let (from, to) = pairs.iter().map(ends).unzip();
        ColumnTween { from, to }
    }

    /// For an item that enters or exits in `phase`: its value when hidden, and its value at rest.
    pub fn hidden_and_resting(&mut self, index: usize, phase: Phase) -> (&mut T, &mut T) {
        let (from, to) = (&mut self.from[index], &mut self.to[index]);
        if phase == Phase::Exit { (to, from) } else { (from, to) }
    }

    pub fn hide_at(&mut self, index: usize, phase: Phase, value: T) {
        *self.hidden_and_resting(index, phase).0 = value;
    }

    /// The values of a column that cannot be interpolated. Each changes as soon as its phase starts.
    pub fn stepped(&self, visible: &ItemProgress) -> Vec<T> {
        visible.map(|index, t| if t == 0.0 { &self.from[index] } else { &self.to[index] }.clone())
    }
}

impl ColumnTween<f64> {
    pub fn value(&self, index: usize, t: f64) -> f64 {
        mix(self.from[index], self.to[index], t)
    }

    pub fn at(&self, visible: &ItemProgress) -> Vec<f64> {
        visible.map(|index, t| self.value(index, t))
    }

    pub fn moves(&self, index: usize) -> bool {
        let (from, to) = (self.from[index], self.to[index]);
        from != to && !(from.is_nan() && to.is_nan())
    }
}

impl FieldTween {
    pub fn new(column: ColumnTween<Value>, interpolates_text: bool) -> FieldTween {
        let all =
            |test: fn(&Value) -> bool| column.from.iter().chain(&column.to).all(|value| value.is_nil() || test(value));
        let numbers = |values: &[Value]| values.iter().map(|value| value.as_number().unwrap_or(f64::NAN)).collect();
        let narrowed = || ColumnTween { from: numbers(&column.from), to: numbers(&column.to) };
        if all(|value| matches!(value, Value::Number(_))) {
            FieldTween::Numbers(narrowed())
        } else if all(|value| matches!(value, Value::Date(_))) {
            FieldTween::Dates(narrowed())
        } else {
            FieldTween::Values(column, interpolates_text)
        }
    }

    pub fn at(&self, visible: &ItemProgress) -> Column {
        match self {
            FieldTween::Numbers(column) => Column::Numbers(Rc::new(column.at(visible))),
            FieldTween::Dates(column) => Column::Dates(Rc::new(visible.map(|index, t| column.value(index, t).trunc()))),
            FieldTween::Values(ColumnTween { from, to }, interpolates_text) => Column::Values(Rc::new(
                visible.map(|index, t| interpolate_cell(&from[index], &to[index], t, *interpolates_text)),
            )),
        }
    }

    pub fn moves(&self, index: usize) -> bool {
        match self {
            FieldTween::Numbers(column) | FieldTween::Dates(column) => column.moves(index),
            FieldTween::Values(column, _) => column.from[index] != column.to[index],
        }
    }
}

/// Interpolates one value of a row. Text is usually a name, with nothing between "Q1" and "Q2", so it jumps unless it
/// is a colour or `interpolates_text` is set.
pub fn interpolate_cell(from: &Value, to: &Value, t: f64, interpolates_text: bool) -> Value {
    match (from, to) {
        _ if t == 0.0 || from == to => from.clone(),
        (Value::Text(old), Value::Text(new)) if Color::parse(new).is_none() => interpolates_text
            .then(|| interpolate_number_in_text(old, new, t))
            .flatten()
            .map_or_else(|| to.clone(), Value::from),
        _ => interpolate(from, to, t),
    }
}
