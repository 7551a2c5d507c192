//! One leaf's part in a transition.

use std::rc::Rc;

use super::entrance::Entrance;
use super::matching::match_data;
use super::morph::{Ends, Morph};
use super::options::Options;
use super::props;
use super::props::PropMorph;
use super::ticks::TickMorph;
use crate::component::{Derived, Environment, MarkEntrance, ResolvedChild, TransitionState};
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::guide::annotation;
use crate::interpolate::{Phase, Phases, Timing, mix};

/// What holds for all the actors of one transition.
pub struct Occasion<'a> {
    pub env: &'a Environment,
    pub is_loading: bool,
    /// Whether data are matched by something other than their index, so that their ticks go with them.
    pub ticks_slide: bool,
}

pub struct Actor {
    /// `None` if it is not animated, and only follows the frame.
    pub options: Option<Options>,
    /// The phase in which its props change: that of its data, if they all come or go.
    phase: Phase,
    props: PropMorph,
    data: Option<Morph>,
    ticks: Option<TickMorph>,
    /// See [`TransitionState::covered`].
    covered: f64,
    /// The opacity at both ends of a leaf that has no data to fade.
    opacity: [f64; 2],
    /// Whether new data take their places, at no size, as soon as the rest start to move. Victory's bars do.
    waits_in_sight: bool,
}

impl Actor {
    /// `old` is `None` for a leaf that comes, and `stays` is false for one that goes, which is then `new` too.
    pub fn new(occasion: &Occasion, old: Option<&ResolvedChild>, new: &ResolvedChild, stays: bool) -> Result<Actor> {
        let (env, options) = (occasion.env, Options::of(new, occasion.is_loading));
        let ticks = match old.filter(|_| stays && new.def.is_axis() && occasion.ticks_slide) {
            Some(old) => TickMorph::new(env, old, new)?,
            None => None,
        };
        let mut actor = Actor {
            options: options.clone(),
            phase: Phase::Move,
            props: PropMorph::default(),
            data: None,
            ticks,
            covered: 0.0,
            opacity: [1.0; 2],
            waits_in_sight: env.quirks.entering_bars_appear_early
                && new.def.is_mark_and(|mark| mark.entrance == MarkEntrance::Grow && mark.band().is_some()),
        };
        let Some(options) = options else { return Ok(actor) };
        let (old, new) = (old.map(|old| props::pinned(env, old)), props::pinned(env, new));
        let flux = old.as_ref().and_then(|old| old.derived.transition.as_deref()).cloned().unwrap_or_default();
        if let Some(old) = &old {
            (actor.props, actor.covered) = (PropMorph::new(env, old, &new.props, &options), flux.covered);
        }
        if *new.def == annotation::DEF {
            let present = flux.opacity.first().copied().unwrap_or(1.0);
            (actor.phase, actor.opacity) = match (&old, stays) {
                (None, _) => (Phase::Enter, [0.0, 1.0]),
                (Some(_), true) => (Phase::Move, [present, 1.0]),
                (Some(_), false) => (Phase::Exit, [present, 0.0]),
            };
        }
        if let Some(series) = new.series.as_ref().filter(|_| options.allows("data")) {
            let nothing = || Rc::new(series.select(&[]));
            let from = old.as_ref().and_then(|old| old.series.clone()).unwrap_or_else(nothing);
            let to = if stays { Rc::clone(series) } else { nothing() };
            let joined = new.def.is_mark_and(|mark| mark.continuous || mark.has_slices());
            let ends =
                Ends::new(&from, &flux, &to, match_data(&from, &to, !env.quirks.categories_match_by_index, joined));
            actor.plan_data(occasion, &options, ends, [old.as_ref().unwrap_or(&new), &new])?;
        }
        Ok(actor)
    }

    fn plan_data(
        &mut self,
        occasion: &Occasion,
        options: &Options,
        mut ends: Ends,
        [old, new]: [&ResolvedChild; 2],
    ) -> Result<()> {
        for (phase, leaf, other) in [(Phase::Exit, old, Phase::Enter), (Phase::Enter, new, Phase::Exit)] {
            if !ends.pairs.iter().any(|pair| pair.phase() == phase) {
                continue;
            }
            let is_whole = ends.series(other).is_empty();
            let entrance = Entrance::of(leaf, options, phase, is_whole, is_whole && !occasion.is_loading);
            entrance.apply(occasion.env, &mut ends, leaf, options, phase)?;
            if is_whole {
                (self.phase, self.props) = (phase, PropMorph::held(&leaf.props));
            }
            match entrance {
                Entrance::Reveal => self.covered = 1.0,
                Entrance::Sweep => {
                    self.props.add("endAngle", leaf.props.get("startAngle").into(), leaf.props.get("endAngle").into())
                }
                _ => {}
            }
        }
        self.data = Some(Morph::new(ends));
        Ok(())
    }

    /// Whether it comes or goes whole.
    pub fn is_passing(&self) -> bool {
        self.phase != Phase::Move
    }

    pub fn is_sliding(&self) -> bool {
        self.ticks.is_some()
    }

    /// Whether it needs time in a phase.
    pub fn acts_in(&self, phase: Phase) -> bool {
        (phase == self.phase && (self.props.moves() || self.covered > 0.0 || self.opacity != [1.0; 2]))
            || (phase == Phase::Move && self.ticks.is_some())
            || self.data.as_ref().is_some_and(|data| data.acts_in(phase))
    }

    /// `leaf` as it is at the time `now`, when the plot has this frame.
    pub fn at(&self, leaf: &ResolvedChild, timings: Phases<Timing>, now: f64, frame: &Rc<Frame>) -> ResolvedChild {
        let progress = Phases::new(|phase| {
            let is_in_sight = match phase {
                Phase::Exit => now < timings[phase].end(),
                Phase::Move => true,
                Phase::Enter if self.waits_in_sight => now >= timings[Phase::Move].start,
                Phase::Enter => now >= timings[phase].start,
            };
            is_in_sight.then(|| timings[phase].progress(now))
        });
        let t = timings[self.phase].progress(now);
        let mut props = self.props.at(&leaf.props, t);
        let (series, flux): (Option<Rc<Series>>, TransitionState) = match (&self.data, &self.ticks) {
            (Some(data), _) => {
                let (series, flux) = data.at(progress);
                props = props::with_slice_colors(props, &series);
                (Some(Rc::new(series)), flux)
            }
            (None, Some(ticks)) => (None, ticks.at(progress, frame)),
            (None, None) => {
                let opacity = (self.opacity != [1.0; 2]).then(|| mix(self.opacity[0], self.opacity[1], t));
                (
                    leaf.series.clone(),
                    TransitionState { opacity: opacity.into_iter().collect(), ..TransitionState::default() },
                )
            }
        };
        let covered = if self.phase == Phase::Exit { self.covered } else { mix(self.covered, 0.0, t) };
        let derived =
            Derived { transition: Some(Rc::new(TransitionState { covered, ..flux })), ..leaf.derived.clone() };
        ResolvedChild { props, derived, series, frame: Rc::clone(frame), ..leaf.clone() }
    }
}
