//! A bar race: a timeline whose categories are ranked anew at each value.
//!
//! Two categories swap places around the moment at which their totals cross. A place is computed from the position of
//! the timeline alone, so it does not depend on which frames are drawn.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::values::{Playhead, Timeline};
use crate::component::{Environment, ResolvedChild, SlidingTicks, Standings, TickId, TransitionState};
use crate::coord::{Dim, Ticks};
use crate::data::{Channel, Series, Unit, category_at};
use crate::diagnostic::Result;
use crate::draw;
use crate::guide::{annotation, axis};
use crate::plot::contents::PlotContents;
use crate::plot::resolved::{ResolvedPlot, clip_overflow};
use crate::value::{Map, Name, Value};

const SWAP_MS: f64 = 400.0;
/// The label of a bar that is overtaken is hidden within the first of these distances from the other, in slots, and
/// whole beyond the second.
const LABEL_FADE: [f64; 2] = [0.35, 0.8];
/// The opacity of a bar while another passes over it.
const OVERTAKEN_OPACITY: f64 = 0.45;
/// The field that keeps the number of a datum's category while its x is its place.
const CATEGORY: &str = "_category";

/// The text that an axis shows for each name, once it is wrapped or cut.
pub type TickTexts = FxHashMap<Name, Value>;

/// The standings at each value of a timeline.
pub struct Race {
    standings: Vec<Rc<Standings>>,
    /// The most categories that any value shows.
    slots: usize,
    /// Every category of the plot.
    categories: Rc<Vec<Name>>,
    /// The widest names, for which the axis is fitted.
    widest: Rc<Vec<Name>>,
    /// The changes of rank from each value to the next.
    changes: Vec<OnceCell<Vec<RankChange>>>,
}

/// A category's change of place.
struct RankChange {
    name: Name,
    /// The position of the timeline at which it is half done.
    at: f64,
    places: f64,
}

/// Where a category is at one moment.
#[derive(Clone, Copy, Default)]
struct BarState {
    place: f64,
    /// Above zero while it falls.
    speed: f64,
    /// From 0 when another bar is right over it, to 1 when it is clear.
    clearance: f64,
    opacity: f64,
}

impl Race {
    /// If a mark of the joined keyframes is ranked, moves each datum to its place, ready for `fit`. Those outside the
    /// top have no x until [`Race::restore`].
    pub fn line_up(env: &Environment, timeline: &Timeline, whole: &mut PlotContents) -> Option<Race> {
        let mark = whole.children.iter().find(|child| child.derived.is_racing())?.derived.timeline()?;
        let of_value = |own: Option<usize>| own.map(|own| Rc::clone(&mark.standings[own])).unwrap_or_default();
        let standings: Vec<Rc<Standings>> = timeline.own_indices(mark).into_iter().map(of_value).collect();
        let slots = standings.iter().map(|own| own.shown.len()).max().filter(|slots| *slots > 0)?;
        let categories = Rc::clone(&whole.categories[0]);
        let mut widest: Vec<Name> = categories.to_vec();
        widest.sort_by_cached_key(|name| draw::text_size(env, &name.clone().into(), &Map::new()).width as u64);
        let widest = Rc::new(widest.split_off(widest.len().saturating_sub(slots)));

        let places: Vec<FxHashMap<&Name, f64>> = standings.iter().map(|own| places(&own.shown)).collect();
        for child in &mut whole.children {
            let places = &places[places.len() - 1 - child.derived.later_keyframes];
            let Some(series) = child.series.as_mut().filter(|series| !series.x.categories().is_empty()) else {
                continue;
            };
            let place = |x: &f64| category_at(&categories, *x).and_then(|name| places.get(name)).copied();
            let xs: Vec<f64> = series.x.iter().map(|x| place(x).unwrap_or(f64::NAN)).collect();
            // The axis names the bars, so a legend of their colours would only repeat it.
            let titles = &child.derived.titles;
            if titles.has("color") && titles.get("color") == titles.get("x") && !whole.tree.flag("legend") {
                child.props.set_default("legend", false);
            }
            series.set_numbers(CATEGORY, &series.x.clone());
            series.x = Channel::new(xs, Unit::Category(Rc::clone(&widest)));
        }
        whole.categories[0] = Rc::clone(&widest);
        let changes = standings.iter().map(|_| OnceCell::new()).collect();
        Some(Race { standings, slots, categories, widest, changes })
    }

    /// Gives a fitted keyframe its own categories: those that it shows, and then the rest.
    pub fn restore(&self, index: usize, keyframe: &mut PlotContents) {
        let (shown, places) = (&self.standings[index].shown, places(&self.standings[index].shown));
        let rest = self.categories.iter().filter(|name| !places.contains_key(name));
        keyframe.categories[0] = Rc::new(shown.iter().chain(rest).cloned().collect());
        let all = keyframe.children.iter_mut().filter_map(|child| child.series.as_mut());
        for series in all.filter(|series| series.column(CATEGORY).is_some()) {
            let x = Channel::new(series.numbers(CATEGORY).to_vec(), Unit::Category(Rc::clone(&self.categories)));
            series.x = x.renumbered(&keyframe.categories[0]);
            series.fields.retain(|(name, _)| **name != *CATEGORY);
        }
    }

    /// Moves the data, the names and the annotations of a plot to their places, and drops those that are out of view.
    /// The plot lies between the keyframes `ends`. `labels` caches the texts of each axis, by its index.
    pub fn place(
        &self,
        env: &Environment,
        children: &mut [ResolvedChild],
        ends: &[Rc<ResolvedPlot>; 2],
        playhead: Playhead,
        labels: &mut FxHashMap<usize, TickTexts>,
    ) -> Result<()> {
        let bars = self.bars(playhead);
        for (index, child) in children.iter_mut().enumerate() {
            if child.def.is_axis() && Dim::of_axis(&child.props) == Dim::X {
                let state = self.ticks(env, child, &bars, labels.entry(index).or_default())?;
                child.derived.transition = Some(Rc::new(state));
            } else if let Some(series) = child.series.clone().filter(|series| !series.x.categories().is_empty()) {
                place_data(child, &series, &bars);
                // A bar that fades in or out has its full length, which the axis may not have yet.
                if playhead.end.is_some() {
                    clip_overflow(child);
                }
            } else if let Some(category) = ends.iter().find_map(|end| annotated_category(&end.children[index])) {
                place_annotation(child, category, &bars);
            }
        }
        Ok(())
    }

    /// The ticks of the axis of names. Each name is wrapped or cut as it would be among the widest, so that it looks the
    /// same throughout.
    fn ticks(
        &self,
        env: &Environment,
        axis: &ResolvedChild,
        bars: &[(Name, BarState)],
        texts: &mut TickTexts,
    ) -> Result<TransitionState> {
        let ticks_for = |names: Rc<Vec<Name>>| {
            let mut axis = axis.clone();
            (axis.derived.transition, Rc::make_mut(&mut axis.frame).x.categories) = (None, names);
            axis::ticks_of(env, &axis, false)
        };
        let fitted = ticks_for(Rc::clone(&self.widest))?;
        let mut state = TransitionState::default();
        let (mut ticks, mut identities) = (Ticks { values: Vec::new(), texts: Vec::new(), ..fitted }, Vec::new());
        let [low, high] = axis.frame.x.extent();
        for (name, bar) in bars {
            let is_thinned_out = fitted.is_thinned && !fitted.values.contains(&bar.place.round());
            if is_thinned_out || !(low..=high).contains(&bar.place) {
                continue;
            }
            if !texts.contains_key(name) {
                let mut names = self.widest.to_vec();
                names.swap(0, self.widest.iter().position(|own| own == name).unwrap_or(0));
                names[0] = name.clone();
                let own = ticks_for(Rc::new(names))?;
                let is_first = own.values.first() == Some(&1.0) && own.slant == fitted.slant;
                let text = own.texts.first().filter(|_| is_first).cloned();
                texts.insert(name.clone(), text.unwrap_or_else(|| name.clone().into()));
            }
            ticks.texts.push(texts[name].clone());
            ticks.values.push(bar.place);
            identities.push(TickId::Category(name.clone()));
            state.opacity.push(bar.opacity * bar.clearance);
        }
        Ok(TransitionState { ticks: Some(SlidingTicks { ticks, identities }), ..state })
    }

    /// The categories in view, in order of place.
    fn bars(&self, Playhead { position, range, step_ms, end }: Playhead) -> Vec<(Name, BarState)> {
        // A swap stays within its step, so that each value is exact. If steps are too short, it stays within the play.
        let half = SWAP_MS / 2.0 / step_ms;
        let [low, high] = if half <= 0.5 || end.is_none() { [position; 2] } else { range };
        let [low, high] = [low.floor(), high.ceil()];
        let half = half.min((high - low) / 2.0);
        let steps =
            (position - 2.0 * half).floor().max(low) as usize..(position + 2.0 * half).ceil().min(high) as usize;

        let outside = BarState { place: self.slots as f64 + 1.0, ..BarState::default() };
        let start = places(&self.standings[steps.start].shown);
        let mut bars: FxHashMap<&Name, BarState> =
            start.into_iter().map(|(name, place)| (name, BarState { place, ..outside })).collect();
        for RankChange { name, at, places } in
            steps.flat_map(|step| self.changes[step].get_or_init(|| self.changes_after(step)))
        {
            let t = ((position - at.min(high - half).max(low + half)) / (2.0 * half) + 0.5).clamp(0.0, 1.0);
            let bar = bars.entry(name).or_insert(outside);
            bar.place += places * t * t * (3.0 - 2.0 * t);
            bar.speed += places * t * (1.0 - t);
        }
        let mut bars: Vec<(Name, BarState)> = bars.into_iter().map(|(name, own)| (name.clone(), own)).collect();
        bars.iter_mut().for_each(|(_, own)| own.opacity = (2.0 * (outside.place - own.place) - 1.0).min(1.0));
        bars.retain(|(_, own)| own.opacity > 0.0);
        bars.sort_by(|a, b| a.1.place.total_cmp(&b.1.place).then_with(|| (*a.0).cmp(&b.0)));
        for index in 0..bars.len() {
            let own = bars[index].1;
            let passing = bars.iter().filter(|(_, other)| other.speed < own.speed);
            let distance = passing.map(|(_, other)| (other.place - own.place).abs()).fold(1.0, f64::min);
            bars[index].1.clearance = ((distance - LABEL_FADE[0]) / (LABEL_FADE[1] - LABEL_FADE[0])).clamp(0.0, 1.0);
        }
        bars
    }

    /// The changes of rank from one value to the next: one for each bar that a category passes or is passed by.
    fn changes_after(&self, step: usize) -> Vec<RankChange> {
        let (before, after) = (&self.standings[step], &self.standings[step + 1]);
        let shown = [before, after].map(|own| places(&own.shown));
        let [start, end] = [(0, before, after), (1, after, before)].map(|(side, own, other)| {
            let hidden = other.shown.iter().filter(|name| !shown[side].contains_key(name));
            own.shown.iter().chain(hidden).cloned().collect::<Vec<Name>>()
        });
        let (end, outside) = (places(&end), self.slots as f64 + 1.0);
        let end: Vec<f64> = start.iter().map(|name| end[name]).collect();
        let crossing = |one: &Name, other: &Name| {
            let lead = |own: &Standings| Some(own.totals.get(one)? - own.totals.get(other)?);
            let share = lead(before).zip(lead(after)).map(|(from, to)| from / (from - to));
            step as f64 + share.filter(|share| (0.0..=1.0).contains(share)).unwrap_or(0.5)
        };
        let mut changes = Vec::new();
        for (index, name) in start.iter().enumerate() {
            let passed = (0..start.len()).filter(|other| (*other < index) != (end[*other] < end[index]));
            let mut crossings: Vec<(f64, f64)> =
                passed.map(|other| (crossing(name, &start[other]), if other < index { -1.0 } else { 1.0 })).collect();
            crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
            let [from, to] = [0, 1].map(|side| shown[side].get(name).copied().unwrap_or(outside));
            let (mut rank, mut rest) = (index as f64 + 1.0, to - from);
            for (at, change) in crossings {
                let places = (rank + change).min(outside) - rank.min(outside);
                (rank, rest) = (rank + change, rest - places);
                changes.push(RankChange { name: name.clone(), at, places });
            }
            // While slots are empty, a bar has further to go than the bars that it passes.
            changes.push(RankChange { name: name.clone(), at: step as f64 + 0.5, places: rest });
        }
        changes.retain(|own| own.places != 0.0);
        changes
    }
}

/// The place of each name, from 1.
fn places(names: &[Name]) -> FxHashMap<&Name, f64> {
    names.iter().zip(1..).map(|(name, place)| (name, f64::from(place))).collect()
}

/// The category that an annotation names, or whose datum it does, and how far it stands from the middle of its slot.
fn annotated_category(child: &ResolvedChild) -> Option<(&Name, f64)> {
    let is_named = child.derived.subject.is_some() || child.props.get("datum").get("x").as_str().is_some();
    if *child.def != annotation::DEF || !is_named {
        return None;
    }
    let x = annotation::coordinates(&child.frame, &child.props).ok()?[0]?;
    Some((child.frame.x.category_at(x.round())?, x - x.round()))
}

/// Keeps an annotation at its category, and fades it with that.
fn place_annotation(child: &mut ResolvedChild, (name, offset): (&Name, f64), bars: &[(Name, BarState)]) {
    let Some((_, bar)) = bars.iter().find(|(own, _)| own == name) else {
        return annotation::hide(&mut child.props);
    };
    let datum = child.props.map("datum").with("x", bar.place + offset);
    child.props.set("datum", datum);
    child.derived.fade(bar.opacity);
}

/// Moves a mark's data to their places. A bar that is overtaken is drawn under the other, and fades.
fn place_data(child: &mut ResolvedChild, series: &Series, bars: &[(Name, BarState)]) {
    let by_name: FxHashMap<&str, BarState> = bars.iter().map(|(name, bar)| (&**name, *bar)).collect();
    let bar = |index: usize| Some((index, *by_name.get(series.x.original(index).as_str()?)?));
    let mut shown: Vec<(usize, BarState)> = (0..series.len()).filter_map(bar).collect();
    let is_line = child.def.is_mark_and(|mark| mark.continuous);
    let is_on_top = |bar: &BarState| is_line || bar.clearance == 1.0;
    shown.sort_by(|(_, a), (_, b)| is_on_top(a).cmp(&is_on_top(b)).then(a.place.total_cmp(&b.place)));

    let mut placed = series.select(&shown.iter().map(|(index, _)| *index as u32).collect::<Vec<_>>());
    let names = shown.iter().map(|(index, _)| series.x.original(*index)).collect();
    placed.x = series.x.with_values(shown.iter().map(|(_, own)| own.place).collect()).with_originals(Some(names));
    let earlier = child.derived.transition.as_deref().cloned().unwrap_or_default();
    let faded = |earlier: &[f64], own: fn(&BarState) -> f64| {
        let opacity = |(index, bar): &(usize, BarState)| earlier.get(*index).unwrap_or(&1.0) * own(bar);
        Some(shown.iter().map(opacity).collect::<Vec<f64>>()).filter(|all| !is_line && all.iter().any(|own| *own < 1.0))
    };
    let opacity =
        faded(&earlier.opacity, |own| own.opacity * (OVERTAKEN_OPACITY + (1.0 - OVERTAKEN_OPACITY) * own.clearance));
    let label_opacity = faded(&earlier.label_opacity, |own| own.clearance);
    child.derived.transition = (opacity.is_some() || label_opacity.is_some()).then(|| {
        let [opacity, label_opacity] = [opacity, label_opacity].map(Option::unwrap_or_default);
        Rc::new(TransitionState { opacity, label_opacity, ..TransitionState::default() })
    });
    child.series = Some(Rc::new(placed));
}
