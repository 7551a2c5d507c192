//! Summary statistics for box plots, and grouping of rows by value.

use rustc_hash::FxHashMap;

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
        let group = *group_indices.entry((value + 0.0).to_bits()).or_insert(groups.len());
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
    fn rows_are_grouped_as_their_values_first_appear() {
        assert_eq!(rows_by_value(&[2.0, 0.0, f64::NAN, 2.0, -0.0]), [[0, 3], [1, 4]]);
    }
}
