//! `trail` for marks that are revealed datum by datum, such as a line that draws itself.

use std::rc::Rc;

use super::values::{Playhead, Timeline};
use crate::component::{ResolvedChild, TransitionState};
use crate::data::{Channel, Series};
use crate::interpolate::{self, mix};
use crate::plot::shape::TIMELINE;

/// How many values are sampled to find the decimals that the tip of a line counts with.
const DECIMALS_SAMPLE: usize = 1000;

/// For each child of a plot that is revealed, its whole series and the index of the value at which each datum appears.
#[derive(Default)]
pub struct Trails(Vec<Option<(Rc<Series>, Vec<usize>)>>);

impl Trails {
    /// Cuts the marks that are revealed down to what shows at a position of the timeline.
    pub fn reveal(&mut self, timeline: &Timeline, children: &mut [ResolvedChild], playhead: Playhead) {
        let position = playhead.position;
        self.0.resize(children.len(), None);
        for (child, cached) in children.iter_mut().zip(&mut self.0) {
            let is_revealed = child.derived.shape.iter().flat_map(|shape| &shape.timeline).any(|own| own.is_revealed);
            let Some(series) = child.series.clone().filter(|_| is_revealed) else { continue };
            let kept = cached.take().filter(|(known, _)| *known == series);
            let (_, times) = cached.insert(kept.unwrap_or_else(|| (Rc::clone(&series), times(timeline, &series))));
            let is_line = child.def.is_mark_and(|mark| mark.continuous);
            let (series, opacity) = match is_line && playhead.end.is_some() {
                true => traced(&series, times, position),
                false => faded(&series, times, position),
            };
            let state = match is_line {
                true => TransitionState { label_opacity: opacity, ..TransitionState::default() },
                false => TransitionState { opacity, ..TransitionState::default() },
            };
            child.series = Some(Rc::new(series));
            child.derived.transition = (position.fract() != 0.0).then(|| Rc::new(state));
        }
    }
}

/// A datum that fills a hole in a stack has no row, and appears at its x.
fn times(timeline: &Timeline, series: &Series) -> Vec<usize> {
    let time = |index| timeline.index_of(series.field(index, TIMELINE).or(&series.x.original(index)));
    (0..series.len()).map(|index| time(index).unwrap_or(0)).collect()
}

/// The data so far, and the opacity of each. Those of the next value are fading in.
fn faded(series: &Series, times: &[usize], position: f64) -> (Series, Vec<f64>) {
    let opacity = |index: &u32| (position + 1.0 - times[*index as usize] as f64).min(1.0);
    let shown: Vec<u32> = (0..series.len() as u32).filter(|index| opacity(index) > 0.0).collect();
    let mut chosen = series.select(&shown);
    chosen.keys.get_or_insert_with(|| shown.iter().map(|index| (*index as usize).into()).collect());
    (chosen, shown.iter().map(opacity).collect())
}

/// The line so far, with its tip on the way to the next point, and the opacity of each label. The tip keeps moving
/// through values at which the line has no row.
fn traced(series: &Series, times: &[usize], position: f64) -> (Series, Vec<f64>) {
    let reached = times.partition_point(|time| *time as f64 <= position);
    if !times.is_sorted() || reached == 0 || reached == times.len() || position == times[reached - 1] as f64 {
        return faded(series, times, position.floor());
    }
    let [last, next] = [times[reached - 1], times[reached]];
    let arriving = times[reached..].partition_point(|time| *time == next);
    let length = arriving as f64 * (position - last as f64) / (next - last) as f64;
    let (tip, share) = (reached + length as usize, length.fract());
    let mut line = series.select(&(0..=tip as u32).collect::<Vec<_>>());
    let pull_back = |channel: &mut Channel| {
        let (mut values, is_named) = (channel.to_vec(), !channel.categories().is_empty());
        values[tip] = mix(values[tip - 1], values[tip], share);
        let names = is_named.then(|| (0..=tip).map(|index| channel.original(index)).collect());
        *channel = channel.with_values(values).with_originals(names);
    };
    [&mut line.x, &mut line.y].into_iter().chain(&mut line.y0).chain(&mut line.y1).for_each(pull_back);
    for (name, channel) in [("x", &series.x), ("y", &series.y)] {
        line.decimals.push((name.into(), interpolate::decimals(channel.iter().copied().take(DECIMALS_SAMPLE))));
    }
    (line, (0..=tip).map(|index| if index == tip { share } else { 1.0 }).collect())
}
