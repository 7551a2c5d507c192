//! Grouping rows by their keys, and summarising each group.

use super::key::{Key, encode};
use super::summary::{CompensatedSum, Summary};

/// The groups of rows that agree in every key, numbered in order of first appearance.
pub struct Groups {
    /// For each row its group, or [`Key::GAP`] if it is in none.
    pub of_row: Vec<u32>,
    /// The first row of each group.
    pub first_rows: Vec<u32>,
}

impl Groups {
    /// Groups the rows for which `is_included` holds, out of `row_count`. A gap in a key is a value like any other.
    pub fn by(keys: &[&Key], row_count: usize, is_included: impl Fn(usize) -> bool) -> Groups {
        let of_row: Vec<u32> = (0..row_count).map(|row| if is_included(row) { 0 } else { Key::GAP }).collect();
        let first_rows = Vec::from_iter(of_row.iter().position(|group| *group == 0).map(|row| row as u32));
        keys.iter().fold(Groups { of_row, first_rows }, Groups::split)
    }

    /// Divides each group by one more key.
    fn split(mut self, key: &&Key) -> Groups {
        let width = key.len() + 1;
        // A table with a slot for each pair of a group and a code is quicker than hashing, but may be far too large.
        let Some(pairs) = self.len().checked_mul(width).filter(|pairs| *pairs <= 2 * self.of_row.len()) else {
            let pairs = self.of_row.iter().zip(key.codes.iter());
            let (of_row, first_rows) =
                encode(pairs.map(|(group, code)| (*group != Key::GAP).then_some((*group, *code))));
            return Groups { of_row, first_rows };
        };
        let (mut of_pair, mut first_rows) = (vec![Key::GAP; pairs], Vec::new());
        for (row, (group, code)) in self.of_row.iter_mut().zip(key.codes.iter()).enumerate() {
            if *group != Key::GAP {
                let known = &mut of_pair[*group as usize * width + (*code as usize).min(width - 1)];
                if *known == Key::GAP {
                    *known = first_rows.len() as u32;
                    first_rows.push(row as u32);
                }
                *group = *known;
            }
        }
        Groups { first_rows, ..self }
    }

    pub fn len(&self) -> usize {
        self.first_rows.len()
    }

    /// How many rows each group has.
    pub fn sizes(&self) -> Vec<f64> {
        let mut sizes = vec![0.0; self.len()];
        self.of_row.iter().filter(|group| **group != Key::GAP).for_each(|group| sizes[*group as usize] += 1.0);
        sizes
    }

    /// The summary of each group's values, of which there is one for each row. Gaps are skipped.
    pub fn summarize(&self, values: &[f64], summary: Summary) -> Vec<f64> {
        let present =
            || self.of_row.iter().zip(values).filter(|(group, value)| **group != Key::GAP && value.is_finite());
        if summary.needs_only_sum() {
            let mut sums = vec![(CompensatedSum::default(), 0); self.len()];
            for (group, value) in present() {
                let (sum, count) = &mut sums[*group as usize];
                sum.add(*value);
                *count += 1;
            }
            return sums.into_iter().map(|(sum, count)| summary.of_sum(sum.total(), count)).collect();
        }
        // A counting sort puts the values of each group side by side, in the order of their rows.
        let mut starts = vec![0; self.len() + 1];
        present().for_each(|(group, _)| starts[*group as usize + 1] += 1);
        (0..self.len()).for_each(|group| starts[group + 1] += starts[group]);
        let (mut sorted, mut next) = (vec![0.0; starts[self.len()]], starts.clone());
        for (group, value) in present() {
            sorted[next[*group as usize]] = *value;
            next[*group as usize] += 1;
        }
        starts.windows(2).map(|range| summary.of(&mut sorted[range[0]..range[1]])).collect()
    }
}
