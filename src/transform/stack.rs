//! Piling series on one another.

use crate::data::Series;

/// Sets `y0` and `y1` of each series, so that each layer stands on those before it: values above zero pile upward
/// and those below it downward. The series of one layer share their baseline, and its first is the one that the
/// next layer stands on. Every series comes out in order of x, with a datum at each x that any has: a zero if
/// `fill_holes`, or else a gap.
pub fn stack(layers: &mut [Vec<Series>], fill_holes: bool) {
    let mut places: Vec<f64> = Vec::new();
    for series in layers.iter().flatten() {
        if places[..] != series.x[..] {
            places.extend(series.x.iter().filter(|x| x.is_finite()));
            places.sort_by(f64::total_cmp);
            places.dedup();
        }
    }
    let mut piles = vec![Pile::default(); places.len()];
    for (depth, layer) in layers.iter_mut().enumerate() {
        let mut raised = None;
        for series in layer {
            let (mut own, place_of) = (piles.clone(), align(series, &places, fill_holes));
            raise(series, &place_of, &mut own, depth == 0);
            raised.get_or_insert(own);
        }
        piles = raised.unwrap_or(piles);
    }
}

/// Where the next value at one x starts, above zero and below it.
#[derive(Clone, Copy, Default)]
struct Pile {
    up: f64,
    down: f64,
}

/// Orders the series by x and fills its holes. Returns each datum's index in `places`.
fn align(series: &mut Series, places: &[f64], fill_holes: bool) -> Vec<usize> {
    if series.x[..] == *places {
        return (0..places.len()).collect();
    }
    let mut present: Vec<u32> =
        (0..series.len() as u32).filter(|index| series.x[*index as usize].is_finite()).collect();
    present.sort_by(|a, b| series.x[*a as usize].total_cmp(&series.x[*b as usize]));
    let mut present = present.into_iter().peekable();
    let (mut order, mut place_of) = (Vec::new(), Vec::new());
    for (place, x) in places.iter().enumerate() {
        order.extend(std::iter::from_fn(|| present.next_if(|index| series.x[*index as usize] == *x)));
        if order.len() == place_of.len() {
            order.push(Series::NO_ROW);
        }
        place_of.resize(order.len(), place);
    }
    *series = series.select(&order);
    series.x = series.x.with_values(place_of.iter().map(|place| places[*place]).collect());
    if fill_holes {
        let filled =
            order.iter().zip(series.y.iter()).map(|(index, y)| if *index == Series::NO_ROW { 0.0 } else { *y });
        series.y = series.y.with_values(filled.collect());
    }
    place_of
}

fn raise(series: &mut Series, place_of: &[usize], piles: &mut [Pile], is_bottom: bool) {
    let (mut bottoms, mut tops) = (Vec::with_capacity(series.len()), Vec::with_capacity(series.len()));
    for (index, place) in place_of.iter().enumerate() {
        let (y, pile, own) = (series.y[index], &mut piles[*place], series.baseline(index).filter(|y0| *y0 != 0.0));
        if let Some(own) = own.filter(|_| is_bottom) {
            *pile = Pile { up: own, down: own };
        }
        let level = if y < 0.0 { &mut pile.down } else { &mut pile.up };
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
        stack(&mut layers, fill_holes);
        let spans = |series: &Series| {
            (0..series.len())
                .map(|i| format!("{}: {}..{}", series.x[i], series.baseline(i).unwrap(), series.plotted_y(i)))
                .collect()
        };
        layers.iter().map(|layer| spans(&layer[0])).collect()
    }

    #[test]
    fn values_below_zero_pile_downward() {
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
