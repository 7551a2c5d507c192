//! Stacks series on one another.

use crate::data::Series;
use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};

/// Sets `y0` and `y1` of each series, so that each layer starts where those before it end: values above zero stack
/// upward and those below zero downward. The series of one layer share a baseline, and the next layer is stacked on the
/// first of them. Every series comes out sorted by x, with a datum at each x that any series has. An added datum is
/// zero if `fill_holes`, or else a gap. Fails if the added data would pass the `rows` limit.
pub fn stack(layers: &mut [Vec<Series>], fill_holes: bool, limits: &Limits) -> Result<()> {
    let xs = distinct_xs(layers);
    let holes: usize = layers.iter().flatten().map(|series| xs.len().saturating_sub(series.len())).sum();
    limits.check(Limit::Rows, holes as f64).map_err(|error| {
        error.hint(format!("each layer of a stack gets a row for each of its {} different x; round or bin x", xs.len()))
    })?;
    let mut baselines = vec![Baseline::default(); xs.len()];
    for (depth, layer) in layers.iter_mut().enumerate() {
        let mut next_baselines = None;
        for series in layer {
            let (mut own, x_indices) = (baselines.clone(), align(series, &xs, fill_holes));
            stack_series(series, &x_indices, &mut own, depth == 0);
            next_baselines.get_or_insert(own);
        }
        baselines = next_baselines.unwrap_or(baselines);
    }
    Ok(())
}

/// Every finite x of the series, once and in order.
fn distinct_xs(layers: &[Vec<Series>]) -> Vec<f64> {
    let (mut xs, mut previous): (Vec<f64>, &[f64]) = (Vec::new(), &[]);
    for series in layers.iter().flatten() {
        if *previous != series.x[..] {
            xs.extend(series.x.iter().filter(|x| x.is_finite()));
        }
        previous = &series.x[..];
    }
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    xs
}

/// The baselines at one x for the next positive value and the next negative one.
#[derive(Clone, Copy, Default)]
struct Baseline {
    positive: f64,
    negative: f64,
}

/// Sorts the series by x and fills its holes. Returns each datum's index in `xs`.
fn align(series: &mut Series, xs: &[f64], fill_holes: bool) -> Vec<usize> {
    if series.x[..] == *xs {
        return (0..xs.len()).collect();
    }
    let mut present: Vec<u32> =
        (0..series.len() as u32).filter(|index| series.x[*index as usize].is_finite()).collect();
    present.sort_by(|a, b| series.x[*a as usize].total_cmp(&series.x[*b as usize]));
    let mut present = present.into_iter().peekable();
    let (mut order, mut x_indices) = (Vec::new(), Vec::new());
    for (x_index, x) in xs.iter().enumerate() {
        order.extend(std::iter::from_fn(|| present.next_if(|index| series.x[*index as usize] == *x)));
        if order.len() == x_indices.len() {
            order.push(Series::NO_ROW);
        }
        x_indices.resize(order.len(), x_index);
    }
    *series = series.select(&order);
    series.x = series.x.with_values(x_indices.iter().map(|x_index| xs[*x_index]).collect());
    if fill_holes {
        let filled =
            order.iter().zip(series.y.iter()).map(|(index, y)| if *index == Series::NO_ROW { 0.0 } else { *y });
        series.y = series.y.with_values(filled.collect());
    }
    x_indices
}

/// Sets the series' `y0` and `y1` from the baselines, and moves the baselines past its values.
fn stack_series(series: &mut Series, x_indices: &[usize], baselines: &mut [Baseline], is_bottom: bool) {
    let (mut bottoms, mut tops) = (Vec::with_capacity(series.len()), Vec::with_capacity(series.len()));
    for (index, x_index) in x_indices.iter().enumerate() {
        let (y, baseline, own) =
            (series.y[index], &mut baselines[*x_index], series.baseline(index).filter(|y0| *y0 != 0.0));
        if let Some(own) = own.filter(|_| is_bottom) {
            *baseline = Baseline { positive: own, negative: own };
        }
        let level = if y < 0.0 { &mut baseline.negative } else { &mut baseline.positive };
        let bottom = own.unwrap_or(*level);
        if y.is_finite() {
            *level += y;
        }
        bottoms.push(bottom);
        tops.push(bottom + y);
    }
    (series.y0, series.y1) = (Some(series.y.with_values(bottoms)), Some(series.y.with_values(tops)));
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::data::{Channel, Table, Unit};

    fn stacked(layers: &[&[(f64, f64)]], fill_holes: bool) -> Vec<Vec<String>> {
        let series = |points: &[(f64, f64)]| {
            let (x, y): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
            Series::new(
                Rc::new(Table::from_rows(Default::default())),
                Channel::new(x, Unit::Number),
                Channel::new(y, Unit::Number),
            )
        };
        let mut layers: Vec<Vec<Series>> = layers.iter().map(|points| vec![series(points)]).collect();
        stack(&mut layers, fill_holes, &Limits::default()).unwrap();
        let spans = |series: &Series| {
            (0..series.len())
                .map(|i| format!("{}: {}..{}", series.x[i], series.baseline(i).unwrap(), series.plotted_y(i)))
                .collect()
        };
        layers.iter().map(|layer| spans(&layer[0])).collect()
    }

    #[test]
    fn values_below_zero_stack_downward() {
        let layers = stacked(&[&[(1.0, 2.0)], &[(1.0, -3.0)], &[(1.0, 4.0)], &[(1.0, -1.0)]], true);
        assert_eq!(layers, [["1: 0..2"], ["1: 0..-3"], ["1: 2..6"], ["1: -3..-4"]]);
    }

    #[test]
    fn rows_in_another_order_meet_at_their_x() {
        let layers = stacked(&[&[(1.0, 1.0), (2.0, 2.0)], &[(2.0, 20.0), (1.0, 10.0)]], true);
        assert_eq!(layers[1], ["1: 1..11", "2: 2..22"]);
    }

    #[test]
    fn a_hole_is_a_zero_or_a_gap_and_a_null_is_always_a_gap() {
        let layers: [&[(f64, f64)]; 2] = [&[(1.0, f64::NAN), (2.0, 2.0)], &[(1.0, 5.0)]];
        assert_eq!(stacked(&layers, true), [["1: 0..NaN", "2: 0..2"], ["1: 0..5", "2: 2..2"]]);
        assert_eq!(stacked(&layers, false)[1], ["1: 0..5", "2: 2..NaN"]);
    }

    #[test]
    fn an_x_that_comes_twice_keeps_both() {
        assert_eq!(
            stacked(&[&[(1.0, 1.0), (1.0, 2.0)], &[(1.0, 4.0)]], true),
            [vec!["1: 0..1", "1: 1..3"], vec!["1: 3..7"]]
        );
    }
}
