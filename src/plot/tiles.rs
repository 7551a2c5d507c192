//! The extents of data that tile both axes, as the cells of a heatmap do.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::data::{Channel, Column, Interval, Series, Unit};
use crate::format::{DAY, Period};
use crate::transform::hash_key;

/// Sets the fields [`Series::TILE_REACH`].
pub fn measure(series: &mut Series) {
    let reaches = [reach(&series.x, series.x_interval), reach(&series.y, series.y_interval)];
    for (name, distances) in Series::TILE_REACH.into_iter().flatten().zip(reaches.into_iter().flatten()) {
        series.set_field(name, Column::Numbers(distances));
    }
}

/// How far each tile extends below its value and above it: halfway to the neighbour that it has, or would have.
fn reach(channel: &Channel, interval: Option<Interval>) -> [Rc<Vec<f64>>; 2] {
    let even = |step: f64| {
        let halves = Rc::new(vec![step / 2.0; channel.len()]);
        [Rc::clone(&halves), halves]
    };
    let by_calendar = |period: Period, step: i64| {
        let half =
            |time: f64, step| period.index(time).map_or(f64::NAN, |own| (period.start(own + step) - time).abs() / 2.0);
        [-step, step].map(|step| Rc::new(channel.iter().map(|time| half(*time, step)).collect()))
    };
    match (interval, &channel.unit) {
        (_, Unit::Category(_)) => even(1.0),
        (Some(Interval::Bin(width)), _) => even(width),
        (Some(Interval::Period(period)), _) => by_calendar(period, 1),
        (None, Unit::Number) => even(smallest_step(channel).unwrap_or(1.0)),
        (None, Unit::Date) => {
            let month = |time: &f64| Period::Month.index(*time).filter(|index| Period::Month.start(*index) == *time);
            let months = channel.iter().filter(|time| time.is_finite()).map(|time| Some(month(time)? as f64));
            match months.collect::<Option<Vec<f64>>>().and_then(|months| smallest_step(&months)) {
                Some(step) => by_calendar(Period::Month, step as i64),
                None => even(smallest_step(channel).unwrap_or(DAY)),
            }
        }
    }
}

/// The smallest distance between two values, but for those that only rounding has set apart.
fn smallest_step(values: &[f64]) -> Option<f64> {
    const NOISE: f64 = 1e-9;
    let mut seen = FxHashSet::default();
    let mut values: Vec<f64> =
        values.iter().copied().filter(|it| it.is_finite() && seen.insert(hash_key(*it))).collect();
    values.sort_unstable_by(f64::total_cmp);
    let span = values.last()? - values.first()?;
    values.windows(2).map(|pair| pair[1] - pair[0]).filter(|step| *step > span * NOISE).reduce(f64::min)
}
