//! The transition of one child of a plot: its props, and its data or its ticks.

use std::rc::Rc;

use super::entrance::Entrance;
use super::matching::match_data;
use super::options::AnimateOptions;
use super::props::{self, PropsTween};
use super::series::{SeriesEndpoints, SeriesTween};
use super::ticks::TicksTween;
use crate::component::{Derived, Environment, MarkEntrance, ResolvedChild, TransitionState};
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::guide::annotation;
use crate::interpolate::{Phase, Phases, Timing, mix};

/// What all the children of one transition share.
pub struct TransitionContext<'a> {
    pub env: &'a Environment,
    pub is_loading: bool,
    /// Whether data are matched by key or category, and not by index, so that ticks slide with their data.
    pub ticks_slide: bool,
    /// Whether all ticks fade and slide, those that follow from the domain too.
    pub guides_move: bool,
    /// Whether it runs between two values of a timeline. A datum that one of them lacks then fades, since a bar that
    /// shrank would count through values that it never had.
    pub is_timeline: bool,
}

/// How one child of a plot changes in a transition.
pub struct ChildTransition {
    /// `None` if it is not animated, and only follows the frame.
    pub options: Option<AnimateOptions>,
    /// The phase in which its props change: enter or exit if all its data do that, and otherwise move.
    phase: Phase,
    props: PropsTween,
    data: Option<SeriesTween>,
    ticks: Option<TicksTween>,
    /// See [`TransitionState::covered`].
    covered: f64,
    /// The start and end opacity of a child that has no data to fade.
    opacity: [f64; 2],
    /// Whether entering data appear, at no size, as soon as the others start to move. Victory's bars do.
    enters_early: bool,
}

impl ChildTransition {
    /// `old` is `None` for a child that enters. For one that exits, `stays` is false and `new` is the same as `old`.
    pub fn new(
        context: &TransitionContext,
        old: Option<&ResolvedChild>,
        new: &ResolvedChild,
        stays: bool,
    ) -> Result<ChildTransition> {
        let (env, options) = (context.env, AnimateOptions::of(new, context.is_loading));
        let ticks = match old.filter(|_| stays && new.def.is_axis() && (context.ticks_slide || context.guides_move)) {
            Some(old) => TicksTween::new(env, old, new, context.guides_move)?,
            None => None,
        };
        let mut transition = ChildTransition {
            options: options.clone(),
            phase: Phase::Move,
            props: PropsTween::default(),
            data: None,
            ticks,
            covered: 0.0,
            opacity: [1.0; 2],
            enters_early: env.quirks.entering_bars_appear_early
                && new.def.is_mark_and(|mark| mark.entrance == MarkEntrance::Grow && mark.band().is_some()),
        };
        let Some(options) = options else { return Ok(transition) };
        let (old, new) = (old.map(|old| props::pinned(env, old)), props::pinned(env, new));
        let state = old.as_ref().and_then(|old| old.derived.transition.as_deref()).cloned().unwrap_or_default();
        if let Some(old) = &old {
            (transition.props, transition.covered) = (PropsTween::new(env, old, &new.props, &options), state.covered);
        }
        if *new.def == annotation::DEF {
            let current = state.opacity.first().copied().unwrap_or(1.0);
            (transition.phase, transition.opacity) = match (&old, stays) {
                (None, _) => (Phase::Enter, [0.0, 1.0]),
                // An annotation whose datum enters or exits fades in place.
                (Some(old), true) if annotation::is_hidden(&new.props) => {
                    transition.props = PropsTween::held(&old.props);
                    (Phase::Move, [current, 0.0])
                }
                (Some(old), true) if annotation::is_hidden(&old.props) => {
                    transition.props = PropsTween::held(&new.props);
                    (Phase::Move, [0.0, 1.0])
                }
                (Some(_), true) => (Phase::Move, [current, 1.0]),
                (Some(_), false) => (Phase::Exit, [current, 0.0]),
            };
        }
        if let Some((series, mark)) = new.series.as_ref().zip(new.def.mark()).filter(|_| options.allows("data")) {
            let empty = || Rc::new(series.select(&[]));
            let from = old.as_ref().and_then(|old| old.series.clone()).unwrap_or_else(empty);
            let to = if stays { Rc::clone(series) } else { empty() };

            // The points of two trends share an x only by chance.
            let is_refitted = context.is_timeline && new.props.flag("trend");
            let endpoints = SeriesEndpoints::new(
                &from,
                &state,
                &to,
                match_data(&from, &to, mark, !env.quirks.categories_match_by_index && !is_refitted),
            );
            transition.plan_data(context, &options, endpoints, [old.as_ref().unwrap_or(&new), &new])?;
        }
        Ok(transition)
    }

    fn plan_data(
        &mut self,
        context: &TransitionContext,
        options: &AnimateOptions,
        mut endpoints: SeriesEndpoints,
        [old, new]: [&ResolvedChild; 2],
    ) -> Result<()> {
        for (phase, child, other) in [(Phase::Exit, old, Phase::Enter), (Phase::Enter, new, Phase::Exit)] {
            if !endpoints.pairs.iter().any(|pair| pair.phase() == phase) {
                continue;
            }
            let is_whole = endpoints.series(other).is_empty();
            let keeps_shape = child.def.is_mark_and(|mark| (mark.continuous || mark.has_slices()) && !is_whole);
            let entrance = match context.is_timeline && !keeps_shape {
                true => Entrance::Fade,
                false => Entrance::of(child, options, phase, is_whole, is_whole && !context.is_loading),
            };
            entrance.apply(context.env, &mut endpoints, child, options, phase)?;
            if is_whole {
                (self.phase, self.props) = (phase, PropsTween::held(&child.props));
            }
            match entrance {
                Entrance::Reveal => self.covered = 1.0,
                Entrance::Sweep => {
                    self.props.add("endAngle", child.props.get("startAngle").into(), child.props.get("endAngle").into())
                }
                _ => {}
            }
        }
        if context.is_timeline && new.def.is_mark_and(|mark| !mark.continuous) {
            endpoints.fade_gaps();
        }
        self.data = Some(SeriesTween::new(endpoints));
        Ok(())
    }

    /// Whether the whole child enters or exits.
    pub fn enters_or_exits(&self) -> bool {
        self.phase != Phase::Move
    }

    pub fn is_sliding(&self) -> bool {
        self.ticks.is_some()
    }

    /// Whether anything of it changes in a phase.
    pub fn changes_in(&self, phase: Phase) -> bool {
        (phase == self.phase && (self.props.moves() || self.covered > 0.0 || self.opacity != [1.0; 2]))
            || (phase == Phase::Move && self.ticks.is_some())
            || self.data.as_ref().is_some_and(|data| data.changes_in(phase))
    }

    /// `child` as it is at the time `now`, when the plot has this frame.
    pub fn at(&self, child: &ResolvedChild, timings: Phases<Timing>, now: f64, frame: &Rc<Frame>) -> ResolvedChild {
        let progress = Phases::new(|phase| {
            let is_visible = match phase {
                Phase::Exit => now < timings[phase].end(),
                Phase::Move => true,
                Phase::Enter if self.enters_early => now >= timings[Phase::Move].start,
                Phase::Enter => now >= timings[phase].start,
            };
            is_visible.then(|| timings[phase].progress(now))
        });
        let t = timings[self.phase].progress(now);
        let mut props = self.props.at(&child.props, t);
        let (series, state): (Option<Rc<Series>>, TransitionState) = match (&self.data, &self.ticks) {
            (Some(data), _) => {
                let (series, state) = data.at(progress);
                props = props::with_slice_colors(props, &series);
                (Some(Rc::new(series)), state)
            }
            (None, Some(ticks)) => (None, ticks.at(progress, frame)),
            (None, None) => {
                let opacity = (self.opacity != [1.0; 2]).then(|| mix(self.opacity[0], self.opacity[1], t));
                (
                    child.series.clone(),
                    TransitionState { opacity: opacity.into_iter().collect(), ..TransitionState::default() },
                )
            }
        };
        let covered = if self.phase == Phase::Exit { self.covered } else { mix(self.covered, 0.0, t) };
        let derived =
            Derived { transition: Some(Rc::new(TransitionState { covered, ..state })), ..child.derived.clone() };
        ResolvedChild { props, derived, series, frame: Rc::clone(frame), ..child.clone() }
    }
}
