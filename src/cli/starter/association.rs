//! Measures how strongly one field goes with another. It works on the ranks of a sample, so outliers and size matter little.

use super::field::Field;

const SAMPLE: usize = 2000;

/// Rows from all over a table. They are unevenly spaced, so as not to fall in step with a series.
fn sample(rows: usize) -> impl Iterator<Item = usize> {
    let count = rows.min(SAMPLE);
    (0..count).map(move |index| index * rows / count + index * 7919 % (rows / count))
}

/// The rank of each sampled number, from 0 to 1. Ties share one, and a gap is NaN.
pub fn ranks(numbers: &[f64]) -> Vec<f64> {
    let sampled = || sample(numbers.len()).map(|row| numbers[row]);
    let mut sorted: Vec<f64> = sampled().filter(|number| number.is_finite()).collect();
    sorted.sort_by(f64::total_cmp);
    let rank = |own: f64| sorted.partition_point(|other| *other < own) + sorted.partition_point(|other| *other <= own);
    sampled().map(|own| if own.is_finite() { rank(own) as f64 / (2 * sorted.len()) as f64 } else { f64::NAN }).collect()
}

/// The size of Spearman's correlation, less what chance would give.
pub fn correlation(one: &Field, other: &Field) -> f64 {
    let pairs = || one.ranks().iter().zip(other.ranks()).filter(|(x, y)| !(*x + *y).is_nan());
    let count = pairs().count() as f64;
    let mean = |term: fn(f64, f64) -> f64| pairs().map(|(x, y)| term(*x, *y)).sum::<f64>() / count;
    let (x, y) = (mean(|x, _| x), mean(|_, y| y));
    let variances = (mean(|x, _| x * x) - x * x) * (mean(|_, y| y * y) - y * y);
    let size = ((mean(|x, y| x * y) - x * y) / variances.sqrt()).abs().clamp(0.0, 1.0);
    (size - (1.0 - size) / count.sqrt()).max(0.0)
}

/// The share of a measure's variance that lies between the values of `by`, less what chance would give (epsilon squared).
/// Many numbers or dates are taken in a few runs.
pub fn explained(measure: &Field, by: &Field) -> f64 {
    const RUNS: usize = 12;
    let is_cut = by.count() > RUNS && !by.ranks().is_empty();
    let mut groups = vec![(0.0, 0.0); by.count()];
    let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
    for (index, (row, rank)) in sample(by.column.len()).zip(measure.ranks()).enumerate() {
        let code = by.key().codes[row] as usize;
        if !rank.is_nan() && code < groups.len() {
            let group = &mut groups[if is_cut { (by.ranks()[index] * RUNS as f64) as usize } else { code }];
            *group = (group.0 + 1.0, group.1 + rank);
            (count, sum, squares) = (count + 1.0, sum + rank, squares + rank * rank);
        }
    }
    groups.retain(|(count, _)| *count > 0.0);
    let within = squares - groups.iter().map(|(count, sum)| sum * sum / count).sum::<f64>();
    (1.0 - within / (count - groups.len() as f64) / ((squares - sum * sum / count) / (count - 1.0))).max(0.0)
}

/// How evenly a field's numbers fill an axis, from 0 to 1: the entropy of their histogram.
pub fn evenness(field: &Field, is_log: bool) -> f64 {
    const BINS: usize = 16;
    let scaled = |number: f64| if is_log { number.ln() } else { number };
    let ([low, high], mut bins) = (field.extent().map(scaled), [0.0; BINS]);
    for number in field.numbers().step_by(field.column.len() / SAMPLE + 1) {
        bins[(((scaled(number) - low) / (high - low) * BINS as f64) as usize).min(BINS - 1)] += 1.0;
    }
    let count: f64 = bins.iter().sum();
    bins.iter().filter(|bin| **bin > 0.0).map(|bin| -bin / count * (bin / count).log(BINS as f64)).sum()
}
