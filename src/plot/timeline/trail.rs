//! `trail` for marks that are revealed datum by datum, such as a line that draws itself.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::values::{Playhead, Timeline};
use crate::component::{MarkDef, ResolvedChild, TransitionState};
use crate::data::{Channel, Column, Series};
use crate::format;
use crate::interpolate::{self, mix};
use crate::plot::shape::TIMELINE;

/// How many values are sampled to find the decimals that a moving point counts with.
const DECIMALS_SAMPLE: usize = 1000;

/// The trail of each child of a plot that is revealed.
#[derive(Default)]
pub struct Trails(Vec<Option<MarkTrail>>);

/// A mark's whole series, and when each datum appears.
struct MarkTrail {
    series: Rc<Series>,
    /// The index of each datum's value of the timeline.
    times: Vec<usize>,
    /// For each point of a scatter, the earlier one that it glides out of.
    origins: Vec<Option<usize>>,
}

/// A datum on its way from another, both by index.
struct Arrival {
    index: usize,
    origin: usize,
    share: f64,
}

impl Trails {
    /// Cuts the marks that are revealed down to what shows at a position of the timeline. An annotation appears with
    /// the datum that it names.
    pub fn reveal(&mut self, timeline: &Timeline, children: &mut [ResolvedChild], playhead: Playhead) {
        let (position, is_playing) = (playhead.position, playhead.end.is_some());
        self.0.resize_with(children.len(), || None);
        for (child, cached) in children.iter_mut().zip(&mut self.0) {
            let is_revealed = child.derived.timeline().is_some_and(|own| own.is_revealed);
            let Some(series) = child.series.clone().filter(|_| is_revealed) else { continue };
            let kept = cached.take().filter(|known| known.series == series);
            let has_points = child.def.is_mark_and(MarkDef::has_symbols);
            let trail = cached.insert(kept.unwrap_or_else(|| MarkTrail::new(timeline, series, has_points)));
            let is_line = child.def.is_mark_and(|mark| mark.continuous);
            let (series, state) = match is_line && is_playing {
                true => trail.traced(position),
                false => trail.so_far(position, is_playing),
            };
            child.series = Some(Rc::new(series));
            child.derived.transition = (position.fract() != 0.0).then(|| Rc::new(state));
        }
        for child in children {
            let time = |(mark, index): (usize, usize)| self.0[mark].as_ref()?.times.get(index).copied();
            if let Some(time) = child.derived.subject.and_then(time) {
                child.derived.fade(opacity_at(position, time));
            }
        }
    }
}

/// The opacity of what fades in on the way to the value with the index `time`.
fn opacity_at(position: f64, time: usize) -> f64 {
    (position + 1.0 - time as f64).clamp(0.0, 1.0)
}

impl MarkTrail {
    fn new(timeline: &Timeline, series: Rc<Series>, has_points: bool) -> MarkTrail {
        // A datum that fills a hole in a stack has no row, and appears at its x.
        let time = |index| timeline.index_of(series.field(index, TIMELINE).or(&series.x.original(index)));
        let times: Vec<usize> = (0..series.len()).map(|index| time(index).unwrap_or(0)).collect();
        let mut origins = vec![None; series.len()];
        if has_points {
            // Points with one key, or else with one category of colour, are a path if no two of them share a time.
            let mut paths = FxHashMap::<String, Vec<usize>>::default();
            for index in (0..series.len()).filter(|index| (series.x[*index] + series.y[*index]).is_finite()) {
                let name = match &timeline.key {
                    Some(key) => format::plain(&series.field(index, key)),
                    None => series.field(index, Series::COLOR).as_str().unwrap_or_default().to_owned(),
                };
                paths.entry(name).or_default().push(index);
            }
            for path in paths.values_mut() {
                path.sort_by_key(|index| times[*index]);
                if path.windows(2).all(|pair| times[pair[0]] < times[pair[1]]) {
                    path.windows(2).for_each(|pair| origins[pair[1]] = Some(pair[0]));
                }
            }
        }
        MarkTrail { series, times, origins }
    }

    /// The data so far. While the timeline plays, the next point of each path glides out of its last. Other data of
    /// the next value fade in.
    fn so_far(&self, position: f64, is_playing: bool) -> (Series, TransitionState) {
        let (mut shown, mut arrivals, mut state) = (Vec::new(), Vec::new(), TransitionState::default());
        for (index, time) in self.times.iter().copied().enumerate() {
            let arrival = self.origins[index].filter(|_| is_playing).map(|origin| {
                let start = self.times[origin] as f64;
                Arrival { index, origin, share: (position - start) / (time as f64 - start) }
            });
            let arrival = arrival.filter(|own| own.share > 0.0 && own.share < 1.0);
            let opacity = if arrival.is_some() { 1.0 } else { opacity_at(position, time) };
            if opacity > 0.0 {
                shown.push(index as u32);
                state.opacity.push(opacity);
                state.label_opacity.push(arrival.as_ref().map_or(1.0, |own| own.share));
                arrivals.extend(arrival);
            }
        }
        let mut chosen = self.with_arrivals(&shown, &arrivals);
        chosen.keys.get_or_insert_with(|| shown.iter().map(|index| (*index as usize).into()).collect());
        (chosen, state)
    }

    /// The line so far, with its tip on the way to the next point. The tip keeps moving through values at which the
    /// line has no row.
    fn traced(&self, position: f64) -> (Series, TransitionState) {
        let times = &self.times;
        let reached = times.partition_point(|time| *time as f64 <= position);
        if !times.is_sorted() || reached == 0 || reached == times.len() || position == times[reached - 1] as f64 {
            return self.so_far(position.floor(), false);
        }
        let [last, next] = [times[reached - 1], times[reached]];
        let arriving = times[reached..].partition_point(|time| *time == next);
        let length = arriving as f64 * (position - last as f64) / (next - last) as f64;
        let (tip, share) = (reached + length as usize, length.fract());
        let shown: Vec<u32> = (0..=tip as u32).collect();
        let line = self.with_arrivals(&shown, &[Arrival { index: tip, origin: tip - 1, share }]);
        let label_opacity = (0..=tip).map(|index| if index == tip { share } else { 1.0 }).collect();
        (line, TransitionState { label_opacity, ..TransitionState::default() })
    }

    /// The data at the ascending indices `shown`, with those that are arriving part of the way from their origins.
    fn with_arrivals(&self, shown: &[u32], arrivals: &[Arrival]) -> Series {
        let (whole, mut chosen) = (&*self.series, self.series.select(shown));
        if arrivals.is_empty() {
            return chosen;
        }
        let numbers = |all: &[f64]| {
            let mut values: Vec<f64> = shown.iter().map(|index| all[*index as usize]).collect();
            for &Arrival { index, origin, share } in arrivals {
                values[shown.partition_point(|own| (*own as usize) < index)] = mix(all[origin], all[index], share);
            }
            values
        };
        let moved = |channel: &Channel| {
            let names = || shown.iter().map(|index| channel.original(*index as usize)).collect();
            channel.with_values(numbers(channel)).with_originals((!channel.categories().is_empty()).then(names))
        };
        (chosen.x, chosen.y) = (moved(&whole.x), moved(&whole.y));
        (chosen.y0, chosen.y1) = (whole.y0.as_ref().map(moved), whole.y1.as_ref().map(moved));
        if let radii @ [_, ..] = whole.numbers(Series::RADIUS) {
            chosen.set_field(Series::RADIUS, Column::Numbers(Rc::new(numbers(radii))));
        }
        for (name, channel) in [("x", &whole.x), ("y", &whole.y)] {
            chosen.decimals.push((name.into(), interpolate::decimals(channel.iter().copied().take(DECIMALS_SAMPLE))));
        }
        chosen
    }
}
