//! Planning a plot: finding its children, their data and its scales.

use std::rc::Rc;

use kurbo::Size;
use rustc_hash::FxHashMap;

use super::TreeWalker;
use super::timeline::{Keyframes, TimelineState};

use crate::component::{ComponentId, Environment, Pass, StateUse, View};
use crate::coord::{Frame, Padding};
use crate::diagnostic::Result;
use crate::fit::{self, FitSettings, Measurer, Palette};
use crate::plot::{self, CachedSeries, PlotContents, PlotNode, Race, ResolvedPlot, Splitter, Timeline};
use crate::value::{Map, Name};

/// The children and the scales of one plot.
pub struct Plan {
    /// `None` if it is not fitted.
    settings: Option<FitSettings>,
    pub contents: Rc<PlotContents>,
    /// The frame with the whole domain, before any zoom.
    pub whole_frame: Rc<Frame>,
    /// See [`PlanHistory::rearrangements`].
    pub rearrangements: u64,
    /// All the panels and keyframes, if it is one of several that share their scales.
    panels: Rc<[Rc<PlotContents>]>,
    /// With a `timeline`, the plan for each of its keyframes. This plan is then a copy of the last.
    pub keyframes: Vec<Plan>,
    pub timeline: Option<TimelineState>,
    /// The plot as it was last resolved, with the view that it was resolved for.
    resolved: Option<(Option<View>, Rc<ResolvedPlot>, StateUse)>,
}

/// What a plan takes over from the one before.
#[derive(Default)]
pub struct PlanHistory {
    pub splitter: Splitter,
    /// The series of each panel, or of the one plot.
    pub series: Vec<Vec<CachedSeries>>,
    pub palette: Palette,
    /// See [`PlotContents::hidden`].
    pub hidden: Vec<Name>,
    /// The names of the panels, in order.
    pub panels: Vec<Name>,
    /// How often panels have come or gone. The others then jump to their new places and scales, with no transition.
    pub rearrangements: u64,
}

impl Plan {
    pub fn new(contents: PlotContents, whole_frame: Frame, settings: Option<FitSettings>) -> Plan {
        Plan {
            settings,
            contents: Rc::new(contents),
            whole_frame: Rc::new(whole_frame),
            rearrangements: 0,
            panels: Rc::default(),
            keyframes: Vec::new(),
            timeline: None,
            resolved: None,
        }
    }

    /// The plan of a plot with a timeline. `label` shows the present value.
    pub fn of_keyframes(keyframes: Keyframes, label: Option<Map>, settings: Option<FitSettings>) -> Plan {
        let Keyframes { timeline, contents, frames, race } = keyframes;
        let last = Plan::new(contents[contents.len() - 1].clone(), (*frames[frames.len() - 1]).clone(), settings);
        let plan = |(contents, frame)| Plan::new(contents, Rc::unwrap_or_clone(frame), settings);
        let keyframes = contents.into_iter().zip(frames).map(plan).collect();
        let mut plan = Plan { keyframes, timeline: Some(TimelineState::new(timeline, race, label)), ..last };
        Plan::share_zoomed_scales(std::slice::from_mut(&mut plan));
        plan
    }

    /// Makes these plots and all their keyframes share their scales when zoomed. A race keeps a scale for each keyframe.
    pub fn share_zoomed_scales(plans: &mut [Plan]) {
        let is_still = |plan: &&mut Plan| !plan.timeline.as_ref().is_some_and(TimelineState::is_race);
        let mut drawn: Vec<&mut Plan> = Vec::new();
        for plan in plans.iter_mut().filter(is_still) {
            if plan.keyframes.is_empty() { drawn.push(plan) } else { drawn.extend(&mut plan.keyframes) }
        }
        let all: Rc<[_]> = drawn.iter().map(|plan| Rc::clone(&plan.contents)).collect();
        drawn.into_iter().for_each(|plan| plan.panels = Rc::clone(&all));
    }

    /// The same plan, with the history's count of [`PlanHistory::rearrangements`].
    #[must_use]
    pub fn after(self, history: &PlanHistory) -> Plan {
        Plan { rearrangements: history.rearrangements, ..self }
    }

    fn resolve(&self, env: &Environment, view: Option<View>) -> Result<ResolvedPlot> {
        let (mut contents, mut whole) = (Rc::clone(&self.contents), Rc::clone(&self.whole_frame));
        let Some(mut view) = view else { return ResolvedPlot::new(env, &contents, &whole, None) };
        if let Some(fitted) = view.fitted {
            let (dim, panels) = (fitted.other(), &self.panels[..]);
            let zoomed =
                fit::ZoomedPlot { contents: &contents, panels, whole: &whole, dim, domain: view.domain[dim as usize] };
            if let Some((fitted_contents, frame)) = zoomed.fit_other(measurer(env), self.settings)? {
                view.domain[fitted as usize] = frame.dimension(fitted).scale.domain;
                (contents, whole) = (Rc::new(fitted_contents), Rc::new(frame));
            }
        }
        let zoomed = fit::zoomed(env, &contents, &self.whole_frame, view.domain[0]);
        ResolvedPlot::new(env, zoomed.as_ref().unwrap_or(&contents), &whole, Some(&view))
    }
}

/// The most space that each fitted plot needs for its labels at any moment of a script.
///
/// A dry run of the script records it. The real run then keeps that much from the start, so that no plot moves.
#[derive(Clone, Default)]
pub struct ReservedSpace {
    by_plot: FxHashMap<ComponentId, PlotSpace>,
    is_recording: bool,
}

#[derive(Clone, Copy, Default)]
struct PlotSpace {
    padding: Padding,
    /// See [`FitSettings::label_space`].
    label_space: [f64; 2],
    /// See [`FitSettings::min_size`].
    size: Size,
}

impl ReservedSpace {
    /// An empty record, for a dry run to fill in.
    pub fn recording() -> ReservedSpace {
        ReservedSpace { is_recording: true, ..ReservedSpace::default() }
    }

    /// The same record, to be used and no longer added to.
    #[must_use]
    pub fn finished(self) -> ReservedSpace {
        ReservedSpace { is_recording: false, ..self }
    }
}

impl TreeWalker {
    /// The plot's children with the scales of `view`, or of the whole domain if there is none.
    pub fn resolve(
        &self,
        env: &Environment,
        id: ComponentId,
        plan: &mut Plan,
        view: Option<View>,
    ) -> Result<Rc<ResolvedPlot>> {
        if let Some((earlier_view, resolved, state_use)) = &plan.resolved
            && *earlier_view == view
            && state_use.is_current(env)
        {
            return Ok(Rc::clone(resolved));
        }
        let state_use = StateUse::watch(env);
        let resolved = Rc::new(plan.resolve(env, view.clone())?);
        self.reserve_space(env, id, plan, &resolved.frame)?;
        plan.resolved = Some((view, Rc::clone(&resolved), state_use()));
        Ok(resolved)
    }

    /// `None` if the plot is not to be fitted. `fit` applies to every chart, and to whatever else is the whole picture
    /// or a cell of a grid.
    pub fn fit_settings(&self, pass: &Pass, id: ComponentId, node: &Map) -> Option<FitSettings> {
        let is_whole =
            pass.scope.component.as_ref().is_none_or(|parent| parent.parent.is_none() && &*parent.kind == "component");
        let is_fitted = node.text("type") == Some("chart")
            || ((is_whole || is_in_grid(pass)) && node.text("type") != Some("legend"));
        let root = pass.output.components.first().map(|root| &root.props);
        let fills_picture =
            is_whole || root.is_some_and(|root| root.has("svg") && !root.has("width") && !root.has("viewBox"));
        let reserved = self.reserved.borrow();
        let space = reserved.by_plot.get(&id).copied().filter(|_| !reserved.is_recording);
        (pass.env.fit && is_fitted).then(|| FitSettings {
            size: fills_picture.then_some(pass.env.medium.size),
            min_padding: space.map(|space| space.padding),
            label_space: space.unwrap_or_default().label_space,
            min_size: space.unwrap_or_default().size,
        })
    }

    /// In a dry run, records the size that a faceted chart has grown to.
    pub fn reserve_size(&self, id: ComponentId, size: Size) {
        let mut reserved = self.reserved.borrow_mut();
        if reserved.is_recording {
            let space = reserved.by_plot.entry(id).or_default();
            space.size = space.size.max(size);
        }
    }

    /// In a dry run, records the space that a plot needs to show `frame`.
    fn reserve_space(&self, env: &Environment, id: ComponentId, plan: &Plan, frame: &Rc<Frame>) -> Result<()> {
        let mut reserved = self.reserved.borrow_mut();
        let Some(settings) = plan.settings.as_ref().filter(|_| reserved.is_recording) else { return Ok(()) };
        let is_zoomed = !Rc::ptr_eq(frame, &plan.whole_frame) && !frame.is_polar();
        let needed = if is_zoomed { fit::needed_padding(measurer(env), &plan.contents, frame)? } else { frame.padding };
        // A grid sets a chart's padding from what it measured under another id, with no zoom.
        for (measured, _) in self.drawn_ids.borrow().iter().filter(|(_, drawn)| is_zoomed && **drawn == id) {
            let space = reserved.by_plot.entry(*measured).or_default();
            space.padding = space.padding.max(needed);
        }
        let space = reserved.by_plot.entry(id).or_default();
        space.padding = space.padding.max(needed);
        space.label_space = [0, 1].map(|end| space.label_space[end].max(settings.label_space[end]));
        Ok(())
    }
}

pub fn is_in_grid(pass: &Pass) -> bool {
    pass.scope.component.as_ref().is_some_and(|parent| &*parent.kind == "grid")
}

/// Plans an expanded plot that has no panels.
pub fn single(
    env: &Environment,
    (tree, name): (PlotNode, Name),
    history: &mut PlanHistory,
    mut settings: Option<FitSettings>,
) -> Result<Plan> {
    let (timeline, cached) = (Timeline::of(env, &tree)?, &mut std::mem::take(&mut history.series).into_iter());
    let (mut contents, series) = plot::gather_keyframes(
        env,
        &mut history.splitter,
        (tree, name),
        timeline.as_ref(),
        settings.is_some(),
        cached,
    )?;
    history.series = series;
    contents.hidden.clone_from(&history.hidden);
    prepare(env, &mut contents)?;
    let Some(timeline) = timeline.map(Rc::new) else {
        let frame = fit::frame(measurer(env), &mut contents, &mut history.palette, settings.as_mut())?;
        return Ok(Plan::new(contents, frame, settings));
    };
    let race = Race::line_up(env, &timeline, &mut contents).map(Rc::new);
    // If the data leave no corner for the label, the plot is fitted again under a band that holds it.
    loop {
        let mut whole = contents.clone();
        let frame = fit::frame(measurer(env), &mut whole, &mut history.palette, settings.as_mut())?;
        let (in_band, label_space) = (fit::label_in_band(env, &whole), settings.unwrap_or_default().label_space);
        let keyframes =
            Keyframes::new(env, (&timeline, race.as_ref()), (whole, frame), contents.children.len(), label_space);
        let (label, is_clear) = in_band.map_or_else(|| keyframes.label_in_plot(env), |label| Ok((label, true)))?;
        if is_clear || settings.is_none() {
            return Ok(Plan::of_keyframes(keyframes, Some(label), settings));
        }
        contents.timeline_band = Some(0.0);
    }
}

/// The steps between gathering a plot's children and fitting them.
pub fn prepare(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    contents.add_tooltip_container();
    plot::warn_about_data(env, contents);
    plot::arrange(env, contents)
}

pub fn measurer(env: &Environment) -> Measurer<'_> {
    Measurer { env, new_walker: || Box::new(TreeWalker::default()) }
}
