//! Chooses a histogram's bins, and counts values into them.

use std::rc::Rc;

use crate::data::{Channel, Unit};
use crate::format::DAY;
use crate::scale::{DEFAULT_TICK_COUNT, Scale, ScaleKind};

/// Consecutive ranges of values. Each includes its lower edge, and the last includes its upper edge too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bins {
    /// Ascending and distinct.
    edges: Rc<[f64]>,
}

/// How the edges of bins are chosen when the spec does not list them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinRounding {
    /// As in Victory: the outer edges are rounded separately from the inner ones, so the outer bins may be narrower.
    Victory,
    /// Every edge is a tick of one scale, and for dates a boundary of the calendar.
    Even,
}

impl Bins {
    /// The bins between these edges. Repeated edges count once. `None` unless they ascend and make at least one bin.
    pub fn between(mut edges: Vec<f64>) -> Option<Bins> {
        edges.dedup();
        let is_valid = edges.len() > 1 && edges.is_sorted() && edges.iter().all(|edge| edge.is_finite());
        is_valid.then(|| Bins { edges: edges.into() })
    }

    /// About `count` bins with round edges that cover all the samples. There are no bins if the samples have no values.
    pub fn covering(samples: &[Channel], count: Option<f64>, rounding: BinRounding) -> Bins {
        let ends = || samples.iter().filter_map(Channel::extent).flatten();
        let Some((low, high)) = ends().reduce(f64::min).zip(ends().reduce(f64::max)) else { return Bins::default() };
        let has_dates = samples.iter().any(|values| values.unit == Unit::Date);
        if low == high {
            let half_width = if has_dates { DAY / 2.0 } else { (low.abs() * f64::EPSILON).max(0.5) };
            return Bins::between(vec![low - half_width, high + half_width]).unwrap_or_default();
        }
        let kind = if has_dates { ScaleKind::Time } else { ScaleKind::Linear };
        let scale = Scale { kind, domain: [low, high], range: [0.0, 1.0] };
        let default_count = || if has_dates { DEFAULT_TICK_COUNT } else { sturges(samples) };
        let wanted = count.unwrap_or_else(default_count).max(1.0);
        let scale = match (rounding, count) {
            (BinRounding::Even, _) => scale.nice(wanted),
            (BinRounding::Victory, None) => scale.nice(DEFAULT_TICK_COUNT),
            (BinRounding::Victory, Some(_)) => Scale { kind: ScaleKind::Linear, ..scale.nice(DEFAULT_TICK_COUNT) },
        };
        let [start, end] = scale.domain;
        Bins::between([vec![start], scale.ticks(wanted), vec![end]].concat()).unwrap_or_default()
    }

    pub fn edges(&self) -> &[f64] {
        &self.edges
    }

    /// The bin that holds a value; `None` for a gap and for a value outside them all.
    #[inline]
    pub fn bin_of(&self, value: f64) -> Option<usize> {
        let [first, inner @ .., last] = &self.edges[..] else { return None };
        (*first..=*last).contains(&value).then(|| inner.partition_point(|edge| *edge <= value))
    }

    /// How many of the values each bin holds.
    pub fn count(&self, values: &[f64]) -> Vec<usize> {
        let mut counts = vec![0; self.edges.len().saturating_sub(1)];
        values.iter().filter_map(|value| self.bin_of(*value)).for_each(|bin| counts[bin] += 1);
        counts
    }
}

/// Sturges' rule for how many bins a sample needs.
fn sturges(samples: &[Channel]) -> f64 {
    let present = |values: &Channel| match values.has_gaps() {
        true => values.iter().filter(|value| value.is_finite()).count(),
        false => values.len(),
    };
    (samples.iter().map(present).sum::<usize>() as f64).log2().ceil() + 1.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edges(values: &[f64], count: Option<f64>, rounding: BinRounding) -> Vec<f64> {
        Bins::covering(&[Channel::new(values.to_vec(), Unit::Number)], count, rounding).edges().to_vec()
    }

    #[test]
    fn a_bin_holds_its_lower_edge_and_the_last_both() {
        let bins = Bins::between(vec![0.0, 5.0, 5.0, 20.0]).unwrap();
        assert_eq!(bins.count(&[-1.0, 0.0, 4.9, 5.0, 20.0, 20.1, f64::NAN, f64::INFINITY]), [2, 2]);
    }

    #[test]
    fn edges_must_ascend_and_make_a_bin() {
        for edges in [vec![], vec![1.0], vec![1.0, 1.0], vec![0.0, 2.0, 1.0], vec![0.0, f64::INFINITY]] {
            assert_eq!(Bins::between(edges), None);
        }
    }

    #[test]
    fn only_victory_has_narrow_outer_bins() {
        assert_eq!(edges(&[2.0, 23.0], Some(5.0), BinRounding::Victory), [2.0, 5.0, 10.0, 15.0, 20.0, 24.0]);
        assert_eq!(edges(&[2.0, 23.0], Some(5.0), BinRounding::Even), [0.0, 5.0, 10.0, 15.0, 20.0, 25.0]);
    }

    #[test]
    fn equal_values_get_one_bin_and_no_values_none() {
        assert_eq!(edges(&[3.0, 3.0], None, BinRounding::Victory), [2.5, 3.5]);
        assert_eq!(edges(&[1e300], None, BinRounding::Even).len(), 2);
        assert!(edges(&[f64::NAN], None, BinRounding::Even).is_empty());
    }

    #[test]
    fn values_far_apart_are_all_counted() {
        let values = [-1e308, 0.0, 1e308];
        let bins = Bins::covering(&[Channel::new(values.to_vec(), Unit::Number)], None, BinRounding::Even);
        assert_eq!(bins.count(&values).iter().sum::<usize>(), 3);
    }
}
