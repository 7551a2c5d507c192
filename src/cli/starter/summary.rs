//! Chooses how the rows that share an x become one value: by which period, and as a sum or a mean.

use std::collections::BTreeSet;

use super::candidates::{Candidates, MAX_EVENTS};
use super::choice::{Channel, Choice};
use super::field::{Field, Role};
use super::words;
use crate::cli::args::ChartType;
use crate::format::Period;

/// The most periods that repeated dates or events are grouped into.
pub const MAX_PERIODS: usize = 100;
/// So many periods are readable, however few dates fall in them.
const FEW_PERIODS: usize = 24;
/// The most periods that a long run of noisy readings is grouped into.
const MAX_READINGS: usize = 400;

/// Sums or averages the rows that share an x, by a period if x is dates.
pub fn summarize(chart: &mut Candidates, kind: ChartType, given: &Choice) {
    use ChartType::*;
    let Some(x) = chart.x().filter(|_| matches!(kind, Line | Area | Bar | Pie | Cell)) else { return };
    let keys: Vec<&Field> = chart.y().filter(|_| kind == Cell).into_iter().chain([x]).collect();
    let is_many = chart.choice.y.iter().any(Channel::is_summary)
        || !chart.is_key(&keys)
        || (kind == Bar && x.count() > MAX_EVENTS)
        || (x.count() * 2 > chart.fields.rows && chart.is_events(x));
    let most = if is_many {
        Some(MAX_PERIODS)
    } else {
        is_noise(chart, x).then(|| MAX_READINGS / chart.choice.y.len().min(3))
    };
    if let Some((period, _)) = most.filter(|_| given.x.is_none()).and_then(|most| period_for(x, most)) {
        chart.choice.x = Some(Channel { operation: Some(period.into()), ..Channel::plain(&x.name) });
    }
    let has_periods = chart.choice.channels().any(|(_, channel)| channel.operation.is_some() && !channel.is_summary());
    if chart.uniqueness(&keys) == 1.0 && !has_periods {
        return;
    }
    let has_other_times = chart.free(&[Role::Date, Role::Year]).iter().any(|time| time.count() > 1);
    let is_finer = |field: &&Field| field.words.has("quarter month week day") && field.count() > 1;
    let has_finer_times =
        x.role == Role::Year && chart.free(&[Role::Step, Role::Level, Role::Category]).iter().any(is_finer);
    let spans_time = has_periods || has_finer_times || (has_other_times && !x.is_time());
    let is_whole = kind == Pie || chart.choice.stack == Some(true);
    let summary = |measure: &Field| {
        // Bars of a column that the user names are summed, as they are in a spec.
        let is_summed =
            measure.is_additive() || is_whole || (kind == Bar && (!given.y.is_empty() || measure.is_main()));
        let is_stock = spans_time && measure.words.has(words::STOCKS);
        if is_summed && !measure.is_rate() && !is_stock { "sum" } else { "mean" }
    };
    let fields = chart.fields;
    let values = if kind == Cell { chart.choice.color.as_mut_slice() } else { &mut chart.choice.y[..] };
    for value in values.iter_mut().filter(|value| value.operation.is_none()) {
        value.operation = value.column.as_ref().and_then(|name| fields.named(name)).map(|field| summary(field).into());
    }
}

/// Whether the lines have so many points, and go up and down so often, that they would be a solid block.
fn is_noise(chart: &Candidates, x: &Field) -> bool {
    const MAX_POINTS: usize = 2000;
    const MAX_CROSSINGS: f64 = 200.0;
    let lines = chart.choice.y.len();
    let is_jagged =
        |y: &Field| y.roughness() > 0.8 || y.travel() * lines as f64 > (y.extent()[1] - y.extent()[0]) * MAX_CROSSINGS;
    x.count() * lines > MAX_POINTS && chart.choice.series.is_none() && chart.y().is_some_and(is_jagged)
}

/// The shortest period that gives at most `most` points, and their number. `None` if the dates are readable as they are.
pub fn period_for(x: &Field, most: usize) -> Option<(&'static str, usize)> {
    if x.role != Role::Date || (x.count() <= most && x.count() < x.column.len() && x.is_regular()) {
        return None;
    }
    let [first, last] = x.extent();
    let count = |period: Period| ((last - first) / period.length()) as usize + 1;
    // Quarters are only for years that would make too few points.
    let is_usual = |period: Period| period != Period::Quarter || count(Period::Year) < 16;
    let fits =
        |(_, period): &(&str, Period)| is_usual(*period) && count(*period) <= most.min(x.count().max(FEW_PERIODS));
    let (name, period) = Period::ALL.into_iter().rev().find(fits).unwrap_or(Period::ALL[0]);
    let is_coarser = count(period) < x.count() || (count(period) <= most && !x.is_regular());
    (is_coarser && count(period) >= 3).then(|| (name, count(period)))
}

/// Whether so many periods have no rows that a line of their means would be in pieces.
pub fn is_sparse(chart: &Candidates) -> bool {
    let Choice { x, y, series, .. } = &chart.choice;
    let Some((x, (_, period))) = chart.x().zip(x.as_ref().and_then(Channel::period)) else { return false };
    let filled: BTreeSet<i64> = x.numbers().filter_map(|time| period.index(time)).collect();
    let span = filled.first().zip(filled.last()).map_or(0, |(first, last)| last - first + 1);
    series.is_none() && y.len() == 1 && (filled.len() as f64) < span as f64 * 0.85
}

/// Says which end of a run of sums or counts looks low only because the file covers a part of its period.
pub fn partial_periods(chart: &Candidates) -> Option<String> {
    /// A period may lack this share of its length, and a usual gap between rows, and still be whole.
    const SLACK: f64 = 0.2;
    let (x, (name, period)) = chart.x().zip(chart.choice.x.as_ref()?.period())?;
    let [first, last] = x.extent();
    let missing = [first - period.start(period.index(first)?), period.start(period.index(last)? + 1) - last];
    let is_total = chart.choice.y.iter().any(Channel::is_total);
    match missing.map(|missing| is_total && missing > period.length() * SLACK + x.usual_gap() * 1.1) {
        [true, true] => Some(format!("The first and last {name}s are partial")),
        [true, false] => Some(format!("The first {name} is partial")),
        [false, true] => Some(format!("The last {name} is partial")),
        [false, false] => None,
    }
}
