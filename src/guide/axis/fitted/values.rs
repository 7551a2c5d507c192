//! The values at which a fitted axis has its ticks.

use super::dates;
use super::numbers::{log_multiples, log_steps};
use crate::coord::{Dimension, TickHints};
use crate::format;
use crate::scale::{Scale, ScaleKind};

/// The ticks of an axis that lists none: round values, or the positions of its bars if those suit it better.
pub fn round_values(dimension: &Dimension, hints: TickHints) -> Vec<f64> {
    let (scale, [low, high]) = (dimension.scale, dimension.extent());
    let evenly = |kind| Scale { kind, ..scale }.ticks(hints.count_within([low, high]));
    let values = match scale.kind {
        ScaleKind::Log => round_ticks(scale, hints.count_within([low, high])),
        ScaleKind::Time if let Some(ends) = hints.month_ends => ends.ticks([low, high], hints.count),
        ScaleKind::Time if let Some(period) = hints.period => {
            dates::period_starts(period, [low, high], hints.count, evenly(ScaleKind::Time))
        }
        _ if let Some((unit, _, scale)) = hints.in_larger_unit(scale) => {
            scale.ticks(hints.count).into_iter().map(|tick| format::without_noise(tick * unit)).collect()
        }
        kind => evenly(kind),
    };
    let bars: Vec<f64> = hints.bar_positions.into_iter().flatten().filter(|bar| (low..=high).contains(bar)).collect();
    // Round ticks suit the bars if each bar has one, and some bars are at neighbouring ticks.
    let has_neighbours = bars.len() < 2 || values.windows(2).any(|pair| pair.iter().all(|tick| bars.contains(tick)));
    if !has_neighbours || !bars.iter().all(|bar| values.contains(bar)) {
        return bars;
    }
    if values.is_empty() { vec![low, high] } else { values }
}

/// The tick that thinning must keep: zero, or the first date at which the largest unit of time starts.
pub fn roundest(kind: ScaleKind, values: &[f64]) -> Option<usize> {
    match kind {
        ScaleKind::Time => (0..values.len()).rev().max_by_key(|index| dates::granularity(&[values[*index]]) as u64),
        _ => values.iter().position(|value| *value == 0.0),
    }
}

/// Whether the last of these ticks of an angular axis lies on the first.
pub fn closes_circle(scale: Scale, values: &[f64]) -> bool {
    ((scale.apply(values[values.len() - 1]) - scale.apply(values[0])).abs() - std::f64::consts::TAU).abs() < 1e-6
}

/// About `count` round values of a scale. A log scale's are 1, 2 and 5 times a power of ten, unless it is too narrow.
pub fn round_ticks(scale: Scale, count: f64) -> Vec<f64> {
    /// Below this ratio of its ends, a log scale has at most two such values.
    const MIN_LOG_RATIO: f64 = 4.0;
    if scale.kind != ScaleKind::Log {
        return scale.ticks(count);
    }
    let [low, high] = [scale.domain[0].min(scale.domain[1]), scale.domain[0].max(scale.domain[1])];
    let (sign, sizes) = if high < 0.0 { (-1.0, [-high, -low]) } else { (1.0, [low, high]) };
    let steps = log_steps(sizes, log_multiples(sizes)).into_iter().filter(|step| (sizes[0]..=sizes[1]).contains(step));
    Some(steps.map(|step| sign * step).collect::<Vec<_>>())
        .filter(|steps| steps.len() > 1 && sizes[1] / sizes[0] >= MIN_LOG_RATIO)
        .unwrap_or_else(|| Scale { kind: ScaleKind::Linear, ..scale }.ticks(count))
}
