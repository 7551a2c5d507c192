//! Stacks series on one another.

use super::holes::HoleFill;
use crate::data::{Channel, Series, Unit};
use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};

/// A stack fills this many holes that it need not, or as many as it has rows, before it leaves them all out.
const MAX_NEEDLESS_HOLES: usize = 5000;

/// How one series is stacked.
#[derive(Clone, Copy)]
pub struct StackRules {
    pub holes: HoleFill,
    /// Whether it is drawn wrongly without a datum at each x.
    pub needs_every_x: bool,
    /// Whether a zero stays on the side of the values before it, as one in an area must. Otherwise it is positive.
    pub zero_keeps_side: bool,
}

/// Sets `y0` and `y1` of each series, so that each layer starts where those before it end: values above zero stack
/// upward and those below zero downward. The series of one layer share a baseline, and the next layer is stacked on the
/// first of them. Every series comes out sorted by x, with a datum at each x that any series has, unless it does not need
/// them and they are many. `rules` has an entry for each series, in order. Fails if the added data would pass the `rows`
/// limit.
pub fn stack(layers: &mut [Vec<Series>], rules: &[StackRules], limits: &Limits) -> Result<Piles> {
    let xs = distinct_xs(layers);
    let [needed, needless] = [true, false].map(|is_needed| {
        let chosen = layers.iter().flatten().zip(rules).filter(|(_, rules)| rules.needs_every_x == is_needed);
        chosen.map(|(series, _)| xs.len().saturating_sub(series.len())).sum::<usize>()
    });
    let fills_all = needless <= MAX_NEEDLESS_HOLES.max(layers.iter().flatten().map(Series::len).sum());
    let holes = if fills_all { needed + needless } else { needed };
    limits.check(Limit::Rows, holes as f64).map_err(|error| {
        error.hint(format!("each layer of a stack gets a row for each of its {} different x; round or bin x", xs.len()))
    })?;
    let mut baselines = vec![Baseline::default(); xs.len()];
    let mut sums = vec![Sum::default(); xs.len()];
    let mut rules = rules.iter();
    for (depth, layer) in layers.iter_mut().enumerate() {
        let members: Vec<(&mut Series, &StackRules)> = layer.iter_mut().zip(&mut rules).collect();
        // The first comes last, as it alone leaves the baselines moved.
        for (position, (series, rules)) in members.into_iter().enumerate().rev() {
            let x_indices = align(series, &xs, Some(rules.holes).filter(|_| fills_all || rules.needs_every_x));
            let to_restore: Vec<Baseline> =
                x_indices.iter().take_while(|_| position > 0).map(|at| baselines[*at]).collect();
            stack_series(series, &x_indices, &mut baselines, depth == 0, rules.zero_keeps_side);
            x_indices.iter().zip(to_restore).for_each(|(x_index, baseline)| baselines[*x_index] = baseline);
            if position == 0 {
                x_indices.iter().zip(series.y.iter()).for_each(|(x_index, y)| sums[*x_index].add(*y));
            }
        }
    }
    let column = |value: fn(&Sum) -> f64| Channel::new(sums.iter().map(value).collect::<Vec<_>>(), Unit::Number);
    let totals = column(|sum| if sum.is_empty { f64::NAN } else { sum.value() });
    Ok(Piles { xs, totals, sizes: column(|sum| sum.size), ends: baselines })
}

/// The piles of a stack: what all its layers come to at each x.
pub struct Piles {
    xs: Vec<f64>,
    /// A gap where every layer has one.
    totals: Channel,
    /// The sums of the values without their signs.
    sizes: Channel,
    ends: Vec<Baseline>,
}

impl Piles {
    /// Gives a stacked series the fields [`Series::TOTAL`] and [`Series::PERCENT`], and with `with_ends`
    /// [`Series::PILE_END`]. With `as_shares` it is [normalized](normalize) too.
    pub fn describe(&self, series: &mut Series, as_shares: bool, with_ends: bool) {
        // A series that has each x once can share the piles' columns.
        let pile_of = |x: &f64| self.xs.partition_point(|other| other < x) as u32;
        let piles: Option<Vec<u32>> = (series.x[..] != self.xs[..]).then(|| series.x.iter().map(pile_of).collect());
        let own = |all: &Channel| piles.as_ref().map_or_else(|| all.clone(), |piles| all.select(piles));
        let (totals, sizes) = (own(&self.totals), own(&self.sizes));
        series.set_numbers(Series::TOTAL, &totals);
        series.set_numbers(Series::PERCENT, &shares(&series.y, &sizes));
        if with_ends {
            let end = |(end, total): (&Baseline, &f64)| if *total < 0.0 { end.negative } else { end.positive };
            let ends = own(&totals.with_values(self.ends.iter().zip(self.totals.iter()).map(end).collect()));
            series.set_numbers(Series::PILE_END, &if as_shares { shares(&ends, &sizes) } else { ends });
        }
        if as_shares {
            normalize(series, &sizes);
        }
    }
}

/// Turns a stacked series' `y0` and `y1` into shares of the size of each datum's pile. A pile of no size is a gap.
pub fn normalize(series: &mut Series, sizes: &[f64]) {
    for end in [&mut series.y0, &mut series.y1].into_iter().flatten() {
        *end = shares(end, sizes);
    }
}

fn shares(values: &[f64], sizes: &[f64]) -> Channel {
    // Sums that are added in different orders may differ in the last digit, which must not push a pile past 100%.
    let share = |(value, size): (&f64, &f64)| (value / size).clamp(-1.0, 1.0);
    Channel::new(values.iter().zip(sizes).map(share).collect::<Vec<_>>(), Unit::Number)
}

/// A running total that skips gaps.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    net: f64,
    /// The sum of the values without their signs.
    size: f64,
    is_empty: bool,
}

impl Default for Sum {
    fn default() -> Sum {
        Sum { net: 0.0, size: 0.0, is_empty: true }
    }
}

impl Sum {
    pub fn add(&mut self, value: f64) {
        if value.is_finite() {
            *self = Sum { net: self.net + value, size: self.size + value.abs(), is_empty: false };
        }
    }

    /// The total without the noise of binary fractions, so that 0.1 and 0.2 make 0.3 in a label.
    pub fn value(&self) -> f64 {
        const STEPS: f64 = 1e6;
        let rounded = (self.net * STEPS).round() / STEPS + 0.0;
        let is_noise = self.net.fract() != 0.0 && (rounded - self.net).abs() <= 8.0 * f64::EPSILON * self.size;
        if is_noise { rounded } else { self.net }
    }
}

/// The indices of the data that have an x, in its order.
pub fn order_by_x(series: &Series) -> Vec<u32> {
    let mut present: Vec<u32> =
        (0..series.len() as u32).filter(|index| series.x[*index as usize].is_finite()).collect();
    present.sort_by(|a, b| series.x[*a as usize].total_cmp(&series.x[*b as usize]));
    present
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

/// Sorts the series by x and fills its holes, if it is told how. Returns each datum's index in `xs`.
fn align(series: &mut Series, xs: &[f64], holes: Option<HoleFill>) -> Vec<usize> {
    if series.x[..] == *xs {
        return (0..xs.len()).collect();
    }
    let Some(holes) = holes else { return sort_with_holes(series, xs) };
    let mut present = order_by_x(series).into_iter().peekable();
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
    if holes.is_zero || holes.curve.is_some() {
        let rows: Vec<usize> = (0..order.len()).filter(|index| order[*index] != Series::NO_ROW).collect();
        series.y = series.y.with_values(holes.apply(&series.x, &series.y, &rows));
    }
    x_indices
}

/// [`align`] for a series whose holes are left out. Its data remember the indices that they would have had.
fn sort_with_holes(series: &mut Series, xs: &[f64]) -> Vec<usize> {
    *series = series.select(&order_by_x(series));
    let x_indices: Vec<usize> = series.x.iter().map(|x| xs.partition_point(|other| other < x)).collect();
    let mut repeats = 0;
    let filled = x_indices.iter().enumerate().map(|(index, x_index)| {
        repeats += usize::from(x_indices[..index].last() == Some(x_index));
        (x_index + repeats) as f64
    });
    series.set_numbers(Series::FILLED_INDEX, &Channel::new(filled.collect::<Vec<_>>(), Unit::Number));
    x_indices
}

/// Sets the series' `y0` and `y1` from the baselines, and moves the baselines past its values.
fn stack_series(
    series: &mut Series,
    x_indices: &[usize],
    baselines: &mut [Baseline],
    is_bottom: bool,
    zero_keeps_side: bool,
) {
    let mut is_negative = series.y.iter().find(|y| y.abs() > 0.0).is_some_and(|y| *y < 0.0);
    let (mut bottoms, mut tops) = (Vec::with_capacity(series.len()), Vec::with_capacity(series.len()));
    for (index, x_index) in x_indices.iter().enumerate() {
        let (y, baseline, own) =
            (series.y[index], &mut baselines[*x_index], series.baseline(index).filter(|y0| *y0 != 0.0));
        if let Some(own) = own.filter(|_| is_bottom) {
            *baseline = Baseline { positive: own, negative: own };
        }
        if y.abs() > 0.0 || !zero_keeps_side {
            is_negative = y < 0.0;
        }
        let level = if is_negative { &mut baseline.negative } else { &mut baseline.positive };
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
    use crate::data::Table;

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
        let rules = StackRules {
            holes: HoleFill { is_zero: fill_holes, curve: None },
            needs_every_x: true,
            zero_keeps_side: false,
        };
        let rules = vec![rules; layers.len()];
        stack(&mut layers, &rules, &Limits::default()).unwrap();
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
    fn data_whose_holes_are_left_out_count_them_in_their_keys() {
        let column = |values: &[f64]| Channel::new(values.to_vec(), Unit::Number);
        let table = Rc::new(Table::from_rows(Default::default()));
        let mut series = Series::new(table, column(&[5.0, 2.0, 2.0]), column(&[1.0; 3]));
        assert_eq!(align(&mut series, &[1.0, 2.0, 3.0, 5.0], None), [1, 1, 3]);
        assert_eq!([0, 1, 2].map(|index| series.key(index).to_string()), ["1", "2", "4"]);
        assert_eq!(["4", "3"].map(|key| series.find_key(key)), [Some(2), None]);
    }

    #[test]
    fn an_x_that_comes_twice_keeps_both() {
        assert_eq!(
            stacked(&[&[(1.0, 1.0), (1.0, 2.0)], &[(1.0, 4.0)]], true),
            [vec!["1: 0..1", "1: 1..3"], vec!["1: 3..7"]]
        );
    }
}
