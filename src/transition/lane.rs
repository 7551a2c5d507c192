//! One column on its way from old values to new ones.

use std::rc::Rc;

use crate::color::Color;
use crate::data::Column;
use crate::interpolate::{JoinItem, Phase, Phases, interpolate, interpolate_number_in_text, mix};
use crate::value::Value;

/// Where each item of an alignment starts and ends.
#[derive(Clone)]
pub struct Lane<T> {
    pub from: Vec<T>,
    pub to: Vec<T>,
}

/// The items that are in sight at one moment: the index of each, and how far it has come.
pub struct Shares(Vec<(u32, f64)>);

/// A field of the rows, which stays a column of numbers if it can.
pub enum Field {
    Numbers(Lane<f64>),
    Dates(Lane<f64>),
    /// With whether a number in the text counts.
    Values(Lane<Value>, bool),
}

impl Shares {
    /// `progress` is `None` for a phase whose items are out of sight.
    pub fn new(pairs: &[JoinItem], progress: Phases<Option<f64>>) -> Shares {
        Shares(pairs.iter().zip(0..).filter_map(|(pair, index)| Some((index, progress[pair.phase()]?))).collect())
    }

    pub fn retain(&mut self, keep: impl Fn(usize, f64) -> bool) {
        self.0.retain(|(index, t)| keep(*index as usize, *t));
    }

    pub fn map<T>(&self, value: impl Fn(usize, f64) -> T) -> Vec<T> {
        self.0.iter().map(|(index, t)| value(*index as usize, *t)).collect()
    }
}

impl<T: Clone> Lane<T> {
    /// An item that leaves or enters has the same value at both ends.
    pub fn new(pairs: &[JoinItem], old: impl Fn(usize) -> T, new: impl Fn(usize) -> T) -> Lane<T> {
        let ends = |pair: &JoinItem| match *pair {
            JoinItem::Exit(index) => (old(index), old(index)),
            JoinItem::Update(from, to) => (old(from), new(to)),
            JoinItem::Enter(index) => (new(index), new(index)),
        };
        let (from, to) = pairs.iter().map(ends).unzip();
        Lane { from, to }
    }

    /// The end at which an item that changes in `phase` is out of sight, and the end at which it is at rest.
    pub fn hidden_and_resting(&mut self, index: usize, phase: Phase) -> (&mut T, &mut T) {
        let (from, to) = (&mut self.from[index], &mut self.to[index]);
        if phase == Phase::Exit { (to, from) } else { (from, to) }
    }

    pub fn hide_at(&mut self, index: usize, phase: Phase, value: T) {
        *self.hidden_and_resting(index, phase).0 = value;
    }

    /// For values that have none in between: they change as soon as their phase starts.
    pub fn stepped(&self, shares: &Shares) -> Vec<T> {
        shares.map(|index, t| if t == 0.0 { &self.from[index] } else { &self.to[index] }.clone())
    }
}

impl Lane<f64> {
    pub fn value(&self, index: usize, t: f64) -> f64 {
        mix(self.from[index], self.to[index], t)
    }

    pub fn at(&self, shares: &Shares) -> Vec<f64> {
        shares.map(|index, t| self.value(index, t))
    }

    pub fn moves(&self, index: usize) -> bool {
        let (from, to) = (self.from[index], self.to[index]);
        from != to && !(from.is_nan() && to.is_nan())
    }
}

impl Field {
    pub fn new(lane: Lane<Value>, counts: bool) -> Field {
        let all =
            |test: fn(&Value) -> bool| lane.from.iter().chain(&lane.to).all(|value| value.is_nil() || test(value));
        let numbers = |values: &[Value]| values.iter().map(|value| value.as_number().unwrap_or(f64::NAN)).collect();
        let narrowed = || Lane { from: numbers(&lane.from), to: numbers(&lane.to) };
        if all(|value| matches!(value, Value::Number(_))) {
            Field::Numbers(narrowed())
        } else if all(|value| matches!(value, Value::Date(_))) {
            Field::Dates(narrowed())
        } else {
            Field::Values(lane, counts)
        }
    }

    pub fn at(&self, shares: &Shares) -> Column {
        match self {
            Field::Numbers(lane) => Column::Numbers(Rc::new(lane.at(shares))),
            Field::Dates(lane) => Column::Dates(Rc::new(shares.map(|index, t| lane.value(index, t).trunc()))),
            Field::Values(Lane { from, to }, counts) => {
                Column::Values(Rc::new(shares.map(|index, t| cell_between(&from[index], &to[index], t, *counts))))
            }
        }
    }

    pub fn moves(&self, index: usize) -> bool {
        match self {
            Field::Numbers(lane) | Field::Dates(lane) => lane.moves(index),
            Field::Values(lane, _) => lane.from[index] != lane.to[index],
        }
    }
}

/// Text in a row is mostly a name, and there is no name between "Q1" and "Q2".
pub fn cell_between(from: &Value, to: &Value, t: f64, counts: bool) -> Value {
    match (from, to) {
        _ if t == 0.0 || from == to => from.clone(),
        (Value::Text(old), Value::Text(new)) if Color::parse(new).is_none() => {
            counts.then(|| interpolate_number_in_text(old, new, t)).flatten().map_or_else(|| to.clone(), Value::from)
        }
        _ => interpolate(from, to, t),
    }
}
