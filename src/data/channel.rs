//! Channels: the values of one coordinate of a series, such as x or y, as numbers.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Column;
use super::stats::ChannelStats;
use crate::value::{Name, Value};

/// What a channel's numbers stand for.
#[derive(Clone, Debug, PartialEq)]
pub enum Unit {
    Number,
    Date,
    /// The number `n` is the category `names[n - 1]`.
    Category(Rc<Vec<Name>>),
}

/// A number for each datum, with the unit that says what the numbers mean. NaN is a gap. Cloning shares the numbers.
#[derive(Clone, Debug)]
pub struct Channel {
    values: Rc<Vec<f64>>,
    pub unit: Unit,
    /// The values to show for the data during a transition, when the numbers lie between those of categories.
    originals: Option<Rc<Vec<Value>>>,
    stats: Rc<OnceCell<ChannelStats>>,
}

impl Channel {
    pub fn new(values: impl Into<Rc<Vec<f64>>>, unit: Unit) -> Channel {
        Channel { values: values.into(), unit, originals: None, stats: Rc::default() }
    }

    /// The row indices from 0 up to `count`, which serve as x for rows that have none.
    pub fn indices(count: usize) -> Channel {
        Channel::new((0..count).map(|row| row as f64).collect::<Vec<_>>(), Unit::Number)
    }

    /// A column that shares these values. Categories become their numbers.
    pub fn to_column(&self) -> Column {
        let values = Rc::clone(&self.values);
        if self.unit == Unit::Date { Column::Dates(values) } else { Column::Numbers(values) }
    }

    /// Other values in the same unit.
    #[must_use]
    pub fn with_values(&self, values: Vec<f64>) -> Channel {
        Channel::new(values, self.unit.clone())
    }

    /// The same numbers, with what [`Channel::original`] is to give for each.
    #[must_use]
    pub fn with_originals(self, originals: Option<Vec<Value>>) -> Channel {
        Channel { originals: originals.map(Rc::new), ..self }
    }

    /// The lowest and highest finite value.
    pub fn extent(&self) -> Option<[f64; 2]> {
        self.stats().extent
    }

    pub fn has_gaps(&self) -> bool {
        self.stats().has_gaps
    }

    /// Whether no value is below the one before. A gap counts as out of order.
    pub fn is_ascending(&self) -> bool {
        self.stats().is_ascending
    }

    /// Whether no value has a fraction.
    pub fn is_whole(&self) -> bool {
        self.stats().is_whole
    }

    fn stats(&self) -> ChannelStats {
        *self.stats.get_or_init(|| ChannelStats::of(self))
    }

    pub fn categories(&self) -> &[Name] {
        match &self.unit {
            Unit::Category(names) => names,
            Unit::Number | Unit::Date => &[],
        }
    }

    /// A number in this channel's unit as a value: a date, a number, or null for a gap.
    pub fn to_value(&self, number: f64) -> Value {
        match self.unit {
            _ if number.is_nan() => Value::Null,
            Unit::Date => Value::Date(number),
            Unit::Number | Unit::Category(_) => Value::Number(number),
        }
    }

    /// The value that is plotted. For a category it is the category's number.
    pub fn value(&self, index: usize) -> Value {
        self.to_value(self[index])
    }

    /// The value as the user wrote it. For a category it is the category's name.
    pub fn original(&self, index: usize) -> Value {
        if let Some(originals) = &self.originals {
            return originals[index].clone();
        }
        category_at(self.categories(), self[index]).map_or_else(|| self.value(index), |name| name.clone().into())
    }

    /// The chosen values; an index past the end gives a gap.
    #[must_use]
    pub fn select(&self, indices: &[u32]) -> Channel {
        self.with_values(indices.iter().map(|index| self.get(*index as usize).copied().unwrap_or(f64::NAN)).collect())
    }

    /// The same values as categories, each named by `name_of`, in order of first appearance. `None` is a gap.
    #[must_use]
    pub fn named(&self, name_of: impl Fn(usize) -> Option<Name>) -> Channel {
        let (mut names, mut positions) = (Vec::new(), FxHashMap::default());
        let mut position = |name: Name| {
            *positions.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() as f64
            })
        };
        let values: Vec<f64> = (0..self.len()).map(|index| name_of(index).map_or(f64::NAN, &mut position)).collect();
        Channel::new(values, Unit::Category(Rc::new(names)))
    }

    /// The same categories, numbered by their places in `names`, which must hold them all.
    #[must_use]
    pub fn renumbered(&self, names: &Rc<Vec<Name>>) -> Channel {
        Channel::renumbering(names)(self)
    }

    /// [`Channel::renumbered`] for many channels, which indexes the names only once.
    pub fn renumbering(names: &Rc<Vec<Name>>) -> impl Fn(&Channel) -> Channel {
        let positions = std::cell::LazyCell::new(|| names.iter().zip(1_u32..).collect::<FxHashMap<&Name, u32>>());
        move |channel| {
            let Unit::Category(own) = &channel.unit else { return channel.clone() };
            if Rc::ptr_eq(names, own) || names.starts_with(own) {
                return Channel { unit: Unit::Category(Rc::clone(names)), ..channel.clone() };
            }
            let position = |value: &f64| category_at(own, *value).and_then(|name| positions.get(name)).copied();
            let values: Vec<f64> = channel.iter().map(|value| position(value).map_or(*value, f64::from)).collect();
            Channel::new(values, Unit::Category(Rc::clone(names)))
        }
    }
}

/// The category that stands at a number, counting from 1.
pub fn category_at(names: &[Name], number: f64) -> Option<&Name> {
    (number >= 1.0 && f64::from(number as u32) == number).then(|| names.get(number as usize - 1)).flatten()
}

impl Deref for Channel {
    type Target = [f64];

    #[inline]
    fn deref(&self) -> &[f64] {
        &self.values
    }
}

impl PartialEq for Channel {
    fn eq(&self, other: &Channel) -> bool {
        let same_bits = || self.iter().map(|value| value.to_bits()).eq(other.iter().map(|value| value.to_bits()));
        self.unit == other.unit && (Rc::ptr_eq(&self.values, &other.values) || same_bits())
    }
}
