//! Summary statistics: one number for many.

use rustc_hash::FxHashMap;

use super::key::hash_key;
use crate::format::without_noise;

/// A way to make one number of many.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Summary {
    Sum,
    Mean,
    /// The value below which this share of them lie, from 0 for the lowest to 1 for the highest.
    Quantile(f64),
    First,
    Last,
    /// The standard deviation of a sample, which divides by n - 1.
    Stdev,
    Count,
    /// How many different values there are.
    Distinct,
}

impl Summary {
    /// The summaries that have a name of their own. `p1` to `p99` are the others.
    pub const NAMED: [(&str, Summary); 12] = [
        ("sum", Summary::Sum),
        ("mean", Summary::Mean),
        ("median", Summary::Quantile(0.5)),
        ("min", Summary::Quantile(0.0)),
        ("max", Summary::Quantile(1.0)),
        ("q1", Summary::Quantile(0.25)),
        ("q3", Summary::Quantile(0.75)),
        ("first", Summary::First),
        ("last", Summary::Last),
        ("stdev", Summary::Stdev),
        ("count", Summary::Count),
        ("distinct", Summary::Distinct),
    ];

    pub fn parse(name: &str) -> Option<Summary> {
        let percentile = || name.strip_prefix('p')?.parse::<u8>().ok().filter(|rank| (1..=99).contains(rank));
        let named = Summary::NAMED.into_iter().find(|(own, _)| *own == name).map(|(_, summary)| summary);
        named.or_else(|| percentile().map(|rank| Summary::Quantile(f64::from(rank) / 100.0)))
    }

    /// Whether it has a meaning for text too.
    pub fn takes_text(self) -> bool {
        matches!(self, Summary::First | Summary::Last | Summary::Count | Summary::Distinct)
    }

    /// Whether the summary of dates is a date.
    pub fn keeps_unit(self) -> bool {
        matches!(self, Summary::Mean | Summary::Quantile(_) | Summary::First | Summary::Last)
    }

    /// Whether the result has about as many decimals as the values. A mean may have any number.
    pub fn is_exact(self) -> bool {
        !matches!(self, Summary::Mean | Summary::Stdev)
    }

    /// Whether [`Summary::of_sum`] gives it, so that the values need not be kept.
    pub(super) fn needs_only_sum(self) -> bool {
        matches!(self, Summary::Sum | Summary::Mean | Summary::Count)
    }

    /// The summary of `count` values that add up to `sum`.
    pub(super) fn of_sum(self, sum: f64, count: usize) -> f64 {
        without_noise(match self {
            Summary::Count => count as f64,
            _ if count == 0 => f64::NAN,
            Summary::Mean => sum / count as f64,
            _ => sum,
        })
    }

    /// The summary of values that have no gaps, which it may reorder. With none it is a gap, but a count is 0.
    pub fn of(self, values: &mut [f64]) -> f64 {
        let count = values.len() as f64;
        let result = match self {
            Summary::Sum | Summary::Mean | Summary::Count => {
                return self.of_sum(sum(values.iter().copied()), values.len());
            }
            Summary::Distinct if values.is_empty() => 0.0,
            _ if values.is_empty() => f64::NAN,
            Summary::First => return values[0],
            Summary::Last => return values[values.len() - 1],
            Summary::Quantile(probability) => quantile(values, probability),
            Summary::Stdev => {
                let mean = sum(values.iter().copied()) / count;
                (sum(values.iter().map(|value| (value - mean).powi(2))) / (count - 1.0)).sqrt()
            }
            Summary::Distinct => {
                values.sort_unstable_by(f64::total_cmp);
                values.chunk_by(|a, b| a == b).count() as f64
            }
        };
        without_noise(result)
    }
}

/// A running sum that keeps its rounding error, so that it stays accurate over millions of terms (Neumaier, 1974).
#[derive(Clone, Copy, Default)]
pub(super) struct CompensatedSum {
    sum: f64,
    error: f64,
}

impl CompensatedSum {
    pub fn add(&mut self, term: f64) {
        let sum = self.sum + term;
        self.error += if self.sum.abs() >= term.abs() { (self.sum - sum) + term } else { (term - sum) + self.sum };
        self.sum = sum;
    }

    /// Infinite once the sum has overflowed.
    pub fn total(self) -> f64 {
        if self.sum.is_finite() { self.sum + self.error } else { self.sum }
    }
}

fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    let mut sum = CompensatedSum::default();
    terms.for_each(|term| sum.add(term));
    sum.total()
}

/// As [`Summary::Quantile`], of at least one value, in ascending order.
pub(super) fn quantile_of_sorted(values: &[f64], probability: f64) -> f64 {
    let rank = (values.len() - 1) as f64 * probability;
    let (below, above) = (values[rank.floor() as usize], values[rank.ceil() as usize]);
    without_noise(below + (above - below) * rank.fract())
}

/// The lowest value, the three quartiles and the highest value; all NaN if no value is finite.
pub fn five_number_summary(mut values: Vec<f64>) -> [f64; 5] {
    values.retain(|value| value.is_finite());
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|probability| quantile(&mut values, probability))
}

/// Interpolates between the two nearest ranks, as R's default and d3 do.
fn quantile(values: &mut [f64], probability: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    let rank = last as f64 * probability;
    let (_, below, above) = values.select_nth_unstable_by(rank as usize, f64::total_cmp);
    match rank.fract() {
        0.0 => *below,
        part => *below + (above.iter().copied().fold(f64::INFINITY, f64::min) - *below) * part,
    }
}

/// The rows that have each value, in order of first appearance. A gap belongs to no group.
pub fn rows_by_value(values: &[f64]) -> Vec<Vec<u32>> {
    let (mut groups, mut group_indices) = (Vec::<Vec<u32>>::new(), FxHashMap::default());
    for (row, value) in values.iter().enumerate().filter(|(_, value)| value.is_finite()) {
        // Adding zero turns -0 into 0.
        let group = *group_indices.entry(hash_key(value + 0.0)).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(row as u32);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_are_interpolated_and_gaps_skipped() {
        assert_eq!(five_number_summary(vec![10.0, 3.0, f64::NAN, 2.0, 8.0]), [2.0, 2.75, 5.5, 8.5, 10.0]);
        assert_eq!(five_number_summary(vec![4.0]), [4.0; 5]);
        assert!(five_number_summary(vec![f64::NAN]).iter().all(|number| number.is_nan()));
    }

    #[test]
    fn a_sum_of_ten_million_values_is_exact() {
        let mut values = vec![0.1; 10_000_000];
        assert!((values.iter().sum::<f64>() - 1e6).abs() > 1e-4, "a plain sum drifts");
        assert_eq!([Summary::Sum, Summary::Mean].map(|summary| summary.of(&mut values)), [1e6, 0.1]);
    }

    #[test]
    fn rows_are_grouped_as_their_values_first_appear() {
        assert_eq!(rows_by_value(&[2.0, 0.0, f64::NAN, 2.0, -0.0]), [[0, 3], [1, 4]]);
    }
}
