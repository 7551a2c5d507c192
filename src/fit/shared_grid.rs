//! Lines up two value scales, so that one set of grid lines marks round values of both, and their zeros meet.

use crate::component::Environment;
use crate::coord::{AxisDirection, Dim, Frame, TickHints, is_on_y2};
use crate::format::NumberUnit;
use crate::format::without_noise;
use crate::plot::{DomainRules, PlotContents};
use crate::scale::{Scale, ScaleKind};

/// The leading digits of the steps that the following scale may take, each with how well it reads.
const STEPS: [(f64, f64); 6] = [(1.0, 1.0), (2.0, 1.0), (2.5, 0.9), (3.0, 0.8), (4.0, 0.85), (5.0, 1.0)];
/// How much an axis that has its zero on the other's is preferred to one that is better filled.
const SHARED_ZERO_BONUS: f64 = 1.4;
/// Rounding error that is forgiven, in steps.
const TOLERANCE: f64 = 1e-9;
/// The ticks of an axis without `fit`.
const UNFITTED_HINTS: TickHints = TickHints {
    direction: AxisDirection::Vertical,
    count: 5.0,
    period: None,
    month_ends: None,
    bar_positions: [None; _],
    is_counting: false,
    unit: NumberUnit::NONE,
    min_font_size: None,
    has_fixed_padding: false,
    notation: None,
    has_identifiers: false,
    min_step: 0.0,
    max_label_extent: 0.0,
};

/// What one value scale asks of the alignment.
#[derive(Clone, Copy)]
pub struct ScaleNeeds {
    /// The values that must be in its domain.
    pub extent: [f64; 2],
    /// The ends that the spec has fixed.
    pub bounds: [Option<f64>; 2],
    pub hints: TickHints,
}

/// [`align`] for a frame that follows Victory's rules.
pub fn align_unfitted(env: &Environment, contents: &mut PlotContents, frame: &mut Frame) {
    let Some(y2) = frame.y2.as_ref() else { return };
    let needs = [(false, &frame.y), (true, y2)].map(|(y2, dimension)| {
        let own = contents.on_scale(y2);
        let props = own.resolved_props(env);
        let rules = DomainRules { env, contents: &own, props: &props, dim: Dim::Y, dimension };
        ScaleNeeds { extent: dimension.extent(), bounds: rules.fixed_ends(), hints: UNFITTED_HINTS }
    });
    align(contents, frame, needs);
}

/// Adjusts the two value domains of `frame`. One scale leads with its own ticks, and the other's axis follows them.
/// Scales that cannot be lined up, such as a log scale, keep their domains.
pub fn align(contents: &mut PlotContents, frame: &mut Frame, needs: [ScaleNeeds; 2]) {
    let Frame { y, y2: Some(y2), .. } = frame else { return };
    let axes = [false, true].map(|y2| {
        contents.children.iter().position(|own| own.axis_dim() == Some(Dim::Y) && is_on_y2(&own.props) == y2)
    });
    if !contents.children.iter().any(|child| child.series.is_some() && !is_on_y2(&child.props)) && axes[0].is_none() {
        *y = y2.clone();
    }
    let [Some(first), Some(second)] = axes else { return };
    let has = |axis: usize, key| contents.children[axis].props.has(key);
    let is_inverted = |scale: Scale| scale.domain[0] > scale.domain[1];
    if [y.scale.kind, y2.scale.kind] != [ScaleKind::Linear; 2]
        || !y.categories.is_empty()
        || is_inverted(y.scale) != is_inverted(y2.scale)
        || has(first, "tickValues")
        || has(second, "tickValues")
    {
        return;
    }
    let constraints = |needs: ScaleNeeds, axis: usize| {
        needs.bounds.iter().flatten().count() + 2 * usize::from(has(axis, "tickCount"))
    };
    let mut scales = [(y, needs[0], first), (y2, needs[1], second)];
    if constraints(needs[1], second) > constraints(needs[0], first).max(1) {
        scales.reverse();
    }
    let [(leader, mut leading, leading_axis), (follower, following, following_axis)] = scales;
    leading.extent = leader.extent();
    let ticks = Scale { domain: leading.extent, ..leader.scale }.ticks(leading.hints.count_within(leading.extent));
    let [first_tick, next_tick, ..] = ticks[..] else { return };
    let Some(domains) = best_domains(leading, next_tick - first_tick, following) else { return };
    if domains[0] != leading.extent && contents.children[leading_axis].derived.tick_hints.is_some() {
        leading.hints.count = (domains[0][1] - domains[0][0]) / (next_tick - first_tick);
    }
    for (dimension, [low, high]) in [leader, follower].into_iter().zip(domains) {
        dimension.scale.domain = if is_inverted(dimension.scale) { [high, low] } else { [low, high] };
    }
    contents.children[leading_axis].derived.tick_hints.iter_mut().for_each(|hints| *hints = leading.hints);
    contents.children[following_axis].derived.leading_hints = Some(leading.hints);
}

/// The domains of both scales that leave the least of the plot empty. The leader's may grow by whole steps.
fn best_domains(leader: ScaleNeeds, leading_step: f64, follower: ScaleNeeds) -> Option<[[f64; 2]; 2]> {
    let ([start, end], [low, high]) = (leader.extent.map(|end| end / leading_step), follower.extent);
    let decade = ((high - low) / (end - start)).log10().floor();
    let extra = |side: usize| 0..=if leader.bounds[side].is_some() { 0 } else { (end - start).ceil().min(12.0) as u32 };
    let mut best: Option<(f64, [[f64; 2]; 2])> = None;
    for (below, above) in extra(0).flat_map(|below| extra(1).map(move |above| (below, above))) {
        let lines = [start - f64::from(below), end + f64::from(above)];
        for (power, (digits, quality)) in (-1..=1).flat_map(|power| STEPS.map(|step| (power, step))) {
            let step = digits * 10f64.powf(decade + f64::from(power));
            let is_too_fine = follower.hints.min_step > 0.0 && step.fract() != 0.0;
            // The follower's value at the leader's line `n` is `(n + shift) * step`, so with no shift the zeros meet.
            for shift in [0.0, (low / step - lines[0] + TOLERANCE).floor()].into_iter().filter(|_| !is_too_fine) {
                let own = lines.map(|line| line + shift);
                let shows_zero = |[start, end]: [f64; 2]| start <= TOLERANCE && end >= -TOLERANCE;
                let keeps =
                    |side: usize| follower.bounds[side].is_none_or(|at| (at / step - own[side]).abs() < TOLERANCE);
                let is_valid = own[0] <= low / step + TOLERANCE
                    && own[1] >= high / step - TOLERANCE
                    && keeps(0)
                    && keeps(1)
                    && (shift == 0.0 || !(shows_zero(lines) && shows_zero(own)));
                let span = lines[1] - lines[0];
                let bonus = if shows_zero(lines) && shows_zero(own) { SHARED_ZERO_BONUS } else { 1.0 };
                let score = bonus * quality * (high - low) / (span * step) * ((end - start) / span).powi(2);
                if is_valid && score.is_finite() && best.is_none_or(|(other, _)| score > other) {
                    let moved = |side: usize, count: u32| {
                        if count == 0 { leader.extent[side] } else { without_noise(lines[side] * leading_step) }
                    };
                    let domain = own.map(|line| if line.abs() < TOLERANCE { 0.0 } else { without_noise(line * step) });
                    best = Some((score, [[moved(0, below), moved(1, above)], domain]));
                }
            }
        }
    }
    best.map(|(_, domains)| domains)
}
