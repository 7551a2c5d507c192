//! Running totals and rolling summaries along a series that is in order of x.

use std::ops::Range;

use super::summary::{CompensatedSum, Summary, quantile_of_sorted};
use crate::format::without_noise;

/// Which neighbours of a point are summarised with it.
#[derive(Clone, Copy)]
pub struct Window {
    pub size: WindowSize,
    /// Whether it lies round the point. Otherwise it ends at the point.
    pub is_centered: bool,
}

#[derive(Clone, Copy)]
pub enum WindowSize {
    /// This many points. A centred window of an even size has one more before the point than after it.
    Points(usize),
    /// This distance along x. The window includes its upper end, and not its lower one.
    Span(f64),
}

impl Window {
    /// The indices of the points in the window of the one at `index`.
    fn range(self, xs: &[f64], index: usize) -> Range<usize> {
        match self.size {
            WindowSize::Points(count) => {
                let end = (index + 1).saturating_add(if self.is_centered { (count - 1) / 2 } else { 0 });
                end.saturating_sub(count)..end.min(xs.len())
            }
            WindowSize::Span(span) => {
                let end = xs[index] + if self.is_centered { span / 2.0 } else { 0.0 };
                xs.partition_point(|x| *x <= end - span)..xs.partition_point(|x| *x <= end)
            }
        }
    }
}

/// The sum of each value and all before it. A gap stays a gap, and adds nothing.
pub fn cumulative(values: &[f64]) -> Vec<f64> {
    let mut sum = CompensatedSum::default();
    let running = |value: &f64| {
        if !value.is_finite() {
            return f64::NAN;
        }
        sum.add(*value);
        without_noise(sum.total())
    };
    values.iter().map(running).collect()
}

/// The summary of the values in each point's window. `xs` must ascend. Gaps in `values` are skipped.
pub fn rolling(xs: &[f64], values: &[f64], window: Window, summary: Summary) -> Vec<f64> {
    let present: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
    let mut present_before = vec![0];
    values.iter().for_each(|value| {
        present_before.push(present_before[present_before.len() - 1] + usize::from(value.is_finite()))
    });

    // Both ends of the window only move forward, so sums and quantiles are updated and not found afresh.
    let (mut held, mut sum, mut sorted) = (0..0, CompensatedSum::default(), Vec::<f64>::new());
    let is_quantile = matches!(summary, Summary::Quantile(_));
    let summarize = |index: usize| {
        let points = window.range(xs, index);
        let range = present_before[points.start]..present_before[points.end];
        for value in &present[held.end..range.end] {
            sum.add(*value);
            if is_quantile {
                sorted.insert(sorted.partition_point(|other| other < value), *value);
            }
        }
        for value in &present[held.start..range.start] {
            sum.add(-value);
            if is_quantile {
                sorted.remove(sorted.partition_point(|other| other < value));
            }
        }
        held = range.clone();
        match summary {
            _ if range.is_empty() => summary.of(&mut []),
            Summary::Sum => without_noise(sum.total()),
            Summary::Mean => without_noise(sum.total() / range.len() as f64),
            Summary::Quantile(probability) => quantile_of_sorted(&sorted, probability),
            _ => summary.of(&mut present[range].to_vec()),
        }
    };
    (0..values.len()).map(summarize).collect()
}
