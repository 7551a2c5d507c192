//! Keys: columns as small integers, by which rows are grouped and ordered.

use std::hash::Hash;
use std::rc::Rc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{BinRounding, Bins};
use crate::data::{Channel, Column, Interval};
use crate::diagnostic::Result;
use crate::format::{self, Cycle, Locale, Period};
use crate::limits::{Limit, Limits};
use crate::value::{Name, Value};

/// The name of the category that holds the rows with a gap.
pub const NO_CATEGORY: &str = "(none)";

/// A column as its distinct values, in order, and the index among them of each row's value.
#[derive(Clone)]
pub struct Key {
    /// For each row an index into `values`, or [`Key::GAP`].
    pub codes: Rc<Vec<u32>>,
    /// Texts are in the order of their names here.
    pub values: Column,
    pub interval: Option<Interval>,
    /// Whether `values` has every step from the first to the last, even those that no row has.
    pub is_sequence: bool,
    /// The locale in which its intervals are named.
    pub locale: Locale,
}

impl Key {
    /// The code of a row that has no value.
    pub const GAP: u32 = Column::GAP;

    /// The values of a column, in order of first appearance. A column of mixed types becomes text.
    pub fn of(column: &Column) -> Key {
        let (codes, values) = match column {
            Column::Texts { codes, names } => (Rc::clone(codes), texts(names.to_vec())),
            Column::Numbers(numbers) | Column::Dates(numbers) => {
                // Adding zero turns -0 into 0.
                let (codes, rows) =
                    encode(numbers.iter().map(|number| number.is_finite().then(|| hash_key(number + 0.0))));
                (Rc::new(codes), column.select(&rows))
            }
            Column::Values(values) => {
                let text = |value: &Value| if value.is_nil() { Value::Null } else { format::plain(value).into() };
                return Key::of(&values.iter().map(text).collect());
            }
        };
        Key { codes, values, interval: None, is_sequence: false, locale: Locale::DEFAULT }
    }

    /// The start of the period that holds each time.
    pub fn of_periods(times: &[f64], period: Period, locale: Locale, limits: &Limits) -> Result<Key> {
        let (codes, steps) = sequence(times, |time| period.index(time), limits)?;
        let values = Column::Dates(Rc::new(steps.map(|index| period.start(index)).collect()));
        Ok(Key { codes, values, interval: Some(Interval::Period(period)), is_sequence: true, locale })
    }

    /// The name of each time's position in a cycle.
    pub fn of_cycle(times: &[f64], cycle: Cycle, locale: Locale, limits: &Limits) -> Result<Key> {
        let (codes, steps) = sequence(times, |time| cycle.index(time), limits)?;
        let values = texts(steps.map(|index| cycle.label(index, locale).into()).collect());
        Ok(Key { codes, values, interval: None, is_sequence: true, locale })
    }

    /// The middle of the bin that holds each number. Edges are multiples of `step`, which by default is a histogram's.
    /// As there, a bin includes its lower edge, and the last includes its upper edge too.
    pub fn of_bins(numbers: &Channel, step: Option<f64>, locale: Locale, limits: &Limits) -> Result<Key> {
        let step = step.unwrap_or_else(|| {
            match Bins::covering(std::slice::from_ref(numbers), None, BinRounding::Even).edges() {
                [first, .., last] if first == last => 1.0,
                [first, second, ..] => format::without_noise(second - first),
                _ => 1.0,
            }
        });
        let position = |number: f64| format::without_noise(number / step);
        let [first, last] =
            numbers.extent().map_or([0.0; 2], |[low, high]| [position(low).floor(), position(high).ceil() - 1.0]);
        limits.check(Limit::Ticks, last - first + 1.0)?;
        let bin = |number: f64| number.is_finite().then(|| position(number).floor().min(last).max(first) as i64);
        let (codes, steps) = sequence(numbers, bin, limits)?;
        let values =
            Column::Numbers(Rc::new(steps.map(|bin| format::without_noise((bin as f64 + 0.5) * step)).collect()));
        Ok(Key { codes, values, interval: Some(Interval::Bin(step)), is_sequence: true, locale })
    }

    /// How many distinct values there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The values in order, if they are text.
    pub fn names(&self) -> Option<&Rc<Vec<Name>>> {
        if let Column::Texts { names, .. } = &self.values { Some(names) } else { None }
    }

    /// The same rows as named categories, with one more for any gaps.
    #[must_use]
    pub fn into_categories(self) -> Key {
        let label = |value: Value| match (value, self.interval) {
            (Value::Text(name), _) => name,
            (Value::Number(number) | Value::Date(number), Some(interval)) => interval.label(number, self.locale).into(),
            (other, _) => format::plain(&other).into(),
        };
        let (mut names, mut codes): (Vec<Name>, _) = (self.values.values().map(label).collect(), self.codes);
        if codes.contains(&Key::GAP) {
            let none = names.iter().position(|name| **name == *NO_CATEGORY).unwrap_or(names.len());
            names.resize(names.len().max(none + 1), NO_CATEGORY.into());
            codes = Rc::new(codes.iter().map(|code| if *code == Key::GAP { none as u32 } else { *code }).collect());
        }
        Key { codes, values: texts(names), interval: None, is_sequence: self.is_sequence, locale: self.locale }
    }

    /// As [`Key::into_categories`], with numbers and dates in ascending order.
    #[must_use]
    pub fn into_ordered_categories(self) -> Key {
        let (Column::Numbers(values) | Column::Dates(values)) = self.values.clone() else {
            return self.into_categories();
        };
        let key = self.into_categories();
        let mut order: Vec<u32> = (0..key.len() as u32).collect();
        order[..values.len()].sort_by(|a, b| values[*a as usize].total_cmp(&values[*b as usize]));
        key.reordered(&order, None)
    }

    /// A key of categories with only those that have the codes `kept`, in that order. The rows of all the rest join a
    /// last category called `other`, or with no such name become gaps.
    #[must_use]
    pub fn reordered(&self, kept: &[u32], other: Option<Name>) -> Key {
        let own = self.names().map_or(&[][..], |names| names);
        let other = other.filter(|_| kept.len() < own.len());
        let mut new_codes = vec![if other.is_some() { kept.len() as u32 } else { Key::GAP }; own.len()];
        kept.iter().zip(0..).for_each(|(old, new)| new_codes[*old as usize] = new);
        let codes = self.codes.iter().map(|code| new_codes.get(*code as usize).copied().unwrap_or(Key::GAP));
        let names = kept.iter().map(|code| own[*code as usize].clone()).chain(other).collect();
        Key { codes: Rc::new(codes.collect()), values: texts(names), ..*self }
    }

    /// The column that these codes stand for.
    pub fn decode(&self, codes: impl Iterator<Item = u32>) -> Column {
        let number = |numbers: &[f64], code: u32| numbers.get(code as usize).copied().unwrap_or(f64::NAN);
        match &self.values {
            Column::Dates(times) => Column::Dates(Rc::new(codes.map(|code| number(times, code)).collect())),
            Column::Texts { names, .. } => Column::from_codes(codes, names),
            values => codes.map(|code| values.get(code as usize)).collect(),
        }
    }
}

/// A number as a key for a hash table. A round number has only high bits, which the hasher spreads poorly.
pub fn hash_key(number: f64) -> u64 {
    number.to_bits().swap_bytes()
}

/// Numbers items in order of first appearance. Returns each item's number, and the index at which each number first
/// appears. `None` gets [`Key::GAP`].
pub(super) fn encode<T: Hash + Eq>(items: impl Iterator<Item = Option<T>>) -> (Vec<u32>, Vec<u32>) {
    let (mut known, mut first_indices) = (FxHashMap::default(), Vec::new());
    let code = |(item, index): (Option<T>, u32)| {
        item.map_or(Key::GAP, |item| {
            *known.entry(item).or_insert_with(|| {
                first_indices.push(index);
                first_indices.len() as u32 - 1
            })
        })
    };
    (items.zip(0..).map(code).collect(), first_indices)
}

/// The codes of values that fall into numbered steps, and the steps from the lowest to the highest.
fn sequence(
    values: &[f64],
    step_of: impl Fn(f64) -> Option<i64> + Sync,
    limits: &Limits,
) -> Result<(Rc<Vec<u32>>, std::ops::Range<i64>)> {
    /// With no more values than this, threads are not started.
    const CHUNK_LENGTH: usize = 1 << 16;
    // Until the lowest step is known, codes count from a step that is far below any that the limit allows.
    let Some(origin) = values.iter().find_map(|value| step_of(*value)).map(|step| step.wrapping_sub(1 << 31)) else {
        return Ok((Rc::new(vec![Key::GAP; values.len()]), 0..0));
    };
    let widest = |a: (i64, i64), b: (i64, i64)| (a.0.min(b.0), a.1.max(b.1));
    let fill = |(codes, values): (&mut [u32], &[f64])| {
        codes.iter_mut().zip(values).fold((i64::MAX, i64::MIN), |ends, (code, value)| {
            let step = step_of(*value);
            *code = step.map_or(Key::GAP, |step| step.wrapping_sub(origin) as u32);
            step.map_or(ends, |step| widest(ends, (step, step)))
        })
    };
    let mut codes = vec![0; values.len()];
    let (first, last) = match values.len() {
        ..=CHUNK_LENGTH => fill((&mut codes, values)),
        _ => (codes.par_chunks_mut(CHUNK_LENGTH).zip(values.par_chunks(CHUNK_LENGTH)).map(fill))
            .reduce(|| (i64::MAX, i64::MIN), widest),
    };
    let range = first..last.saturating_add(1);
    limits.check(Limit::Rows, range.end as f64 - range.start as f64)?;
    let lowest = first.wrapping_sub(origin) as u32;
    codes.iter_mut().for_each(|code| *code = if *code == Key::GAP { Key::GAP } else { code.wrapping_sub(lowest) });
    Ok((Rc::new(codes), range))
}

fn texts(names: Vec<Name>) -> Column {
    Column::Texts { codes: Rc::new((0..names.len() as u32).collect()), names: Rc::new(names) }
}
