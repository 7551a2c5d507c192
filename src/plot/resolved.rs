//! Resolving a plot: giving each child its theme and the scales of the current view.

use std::cell::RefCell;
use std::f64::consts::TAU;
use std::rc::Rc;

use super::contents::PlotContents;
use super::{series, stack};
use crate::component::{Component, Derived, Environment, Footprint, MarkDef, PlotChild, ResolvedChild, View};
use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::diagnostic::Result;
use crate::guide::annotation;
use crate::value::{Map, Value, map};

/// A plot's children with the scales that they are drawn with now.
pub struct ResolvedPlot {
    pub frame: Rc<Frame>,
    /// In the order of the spec.
    pub children: Vec<ResolvedChild>,
    /// Children in their exit transition, each with the index of the child that it is drawn under.
    pub exiting: Vec<(usize, ResolvedChild)>,
    drawn: RefCell<Vec<(usize, Rc<Component>)>>,
}

impl ResolvedPlot {
    pub fn new(
        env: &Environment,
        contents: &PlotContents,
        whole: &Rc<Frame>,
        view: Option<&View>,
    ) -> Result<ResolvedPlot> {
        let mut frame = Rc::clone(whole);
        if let Some(View { domain: [x, y], .. }) = view {
            let frame = Rc::make_mut(&mut frame);
            (frame.x.scale.domain, frame.y.scale.domain) = (*x, *y);
            if let Some(y2) = &mut frame.y2 {
                y2.scale.domain = y.map(|end| whole.y2_at(end).unwrap_or(end));
            }
        }
        let mut children: Vec<ResolvedChild> = contents
            .children
            .iter()
            .map(|child| resolve_child(env, child, &frame, view, !contents.is_lone))
            .collect::<Result<_>>()?;
        let is_annotation = |child: &ResolvedChild| *child.def == annotation::DEF && child.is_in_chart;
        if children.iter().any(is_annotation) {
            // A view may leave out the datum that an annotation names.
            let marks = contents.children.iter().map(|child| resolve_child(env, child, &frame, None, true));
            let marks = marks.collect::<Result<Vec<ResolvedChild>>>()?;
            for child in children.iter_mut().filter(|child| is_annotation(child)) {
                child.derived.subject =
                    annotation::resolve_position(env, &mut child.props, &marks, &contents.timeline_data, whole)
                        .map_err(|error| error.at(child.props.span("type")))?;
                child.frame = frame.for_child(&child.props);
            }
            if env.fit {
                annotation::keep_apart(env, children.iter_mut().filter(|child| is_annotation(child)).collect())?;
            }
        }
        Ok(ResolvedPlot::of(frame, children, Vec::new()))
    }

    pub fn of(
        frame: Rc<Frame>,
        mut children: Vec<ResolvedChild>,
        exiting: Vec<(usize, ResolvedChild)>,
    ) -> ResolvedPlot {
        stack::outline_stacks(&mut children);
        ResolvedPlot { frame, children, exiting, drawn: RefCell::default() }
    }

    /// Records the component that the child at `index` was drawn as.
    pub fn note_drawn(&self, index: usize, component: &Rc<Component>) {
        self.drawn.borrow_mut().push((index, Rc::clone(component)));
    }

    /// The components that were drawn since the last call, in the order of the spec.
    pub fn take_drawn(&self) -> Vec<Rc<Component>> {
        let mut drawn = self.drawn.take();
        drawn.sort_by_key(|(index, _)| *index);
        drawn.into_iter().map(|(_, component)| component).collect()
    }
}

/// A child with its theme applied, and with the scales of `frame`.
pub fn resolve_child(
    env: &Environment,
    child: &PlotChild,
    frame: &Rc<Frame>,
    view: Option<&View>,
    is_in_chart: bool,
) -> Result<ResolvedChild> {
    let (mut props, frame) = (child.resolved_props(env), &frame.for_child(&child.props));
    let mut derived = Derived { unthemed_style: child.props.map("style"), ..child.derived.clone() };
    let mut series = match child.is_sampled && !child.is_stacked {
        true => Some(series::resample(env, child, frame)?),
        false => child.series.clone(),
    };
    if let Some(series) = &mut series {
        series.x_offset =
            child.offset.map(|pixels| offset_in_data(pixels, frame) + derived.period_shift).or(series.x_offset);
        if let Some(mark) = child.def.mark().filter(|mark| mark.has_ranges && env.fit && !props.has("groupComponent")) {
            derived.is_cropped = Dim::BOTH.map(|dim| leaves_domain(mark, series, frame, dim));
            if derived.is_cropped.contains(&true) {
                props.set("groupComponent", clip_along(derived.is_cropped, frame));
            }
        }
        if let Some(view) = view {
            let is_partial = env.quirks.partial_zoom_clip;
            if is_in_chart || !is_partial {
                let clip = view.keeps_edges_whole.then(|| clip_around_points(child, &props, series)).flatten();
                props.set(
                    "groupComponent",
                    clip.unwrap_or_else(|| view.clip.or(&map! { "type" => "clipContainer" }.into()).clone()),
                );
            }
            derived.keeps_labels_whole = view.keeps_edges_whole || env.theme_of(&props).flag("wholeLabels");
            derived.is_clipped_by_wrapper = is_partial && (child.is_stacked || child.offset.is_some());
            if let Some(max_points) = view.downsample.filter(|_| !child.is_stacked) {
                *series = downsampled(series, frame.x.extent(), max_points);
            }
        }
    }
    Ok(ResolvedChild {
        def: child.def,
        name: child.name.clone(),
        props,
        derived,
        series: series.map(Rc::new),
        frame: Rc::clone(frame),
        is_in_chart,
    })
}

/// A clip container that leaves whole the points on the plot's edges. `None` for a mark that has no points.
fn clip_around_points(child: &PlotChild, props: &Map, series: &Series) -> Option<Value> {
    /// A larger point would cover the tick labels.
    const MAX_RADIUS: f64 = 8.0;
    let Footprint::Symbol { radius } = child.def.mark()?.footprint else { return None };
    let radius = if child.derived.size_scale.is_some() { MAX_RADIUS } else { radius(props, series).min(MAX_RADIUS) };
    Some(map! { "type" => "clipContainer", "clipPadding" => radius + 1.0 }.into())
}

/// Cuts a mark off at the ends of the y axis, if it reaches beyond them and nothing else does so.
pub fn clip_overflow(child: &mut ResolvedChild) {
    let (Some(mark), Some(series)) = (child.def.mark(), &child.series) else { return };
    let is_cut = child.props.has("groupComponent") || child.derived.is_cropped.contains(&true);
    if !is_cut && leaves_domain(mark, series, &child.frame, Dim::Y) {
        child.props.set("groupComponent", clip_along([false, true], &child.frame));
        child.derived.keeps_labels_whole = true;
    }
}

/// Whether any of a mark's ranges reaches outside the domain. Along x, a datum in a slot is drawn whole or not at all.
fn leaves_domain(mark: &MarkDef, series: &Series, frame: &Frame, dim: Dim) -> bool {
    let [low, high] = frame.dimension(dim).extent();
    (dim == Dim::Y || mark.band().is_none())
        && (mark.extent)(series, dim).is_some_and(|[start, end]| start < low || end > high)
}

/// A clip container that cuts at the plot's edges along x, along y, or both.
fn clip_along([x, y]: [bool; 2], frame: &Frame) -> Map {
    let cuts = if frame.horizontal { [y, x] } else { [x, y] };
    let [across, down] = cuts.map(|cuts| if cuts { 0.0 } else { frame.size.max_side() });
    let padding = map! { "left" => across, "right" => across, "top" => down, "bottom" => down };
    map! { "type" => "clipContainer", "clipPadding" => padding }
}

fn offset_in_data(pixels: f64, frame: &Frame) -> f64 {
    let ([low, high], [start, end]) = (frame.x.extent(), frame.x.scale.range);
    let offset = match frame.is_polar() {
        true => pixels / (TAU * frame.plot_area().width() / 2.0) * (end - start).abs(),
        false => pixels * (high - low) / (end - start).abs(),
    };
    if offset.is_finite() { offset } else { 0.0 }
}

/// The data in view, and one more on each side. The stride is a power of two, so the same points stay while panning.
fn downsampled(series: &Series, [low, high]: [f64; 2], max_points: usize) -> Series {
    let first = series.x.iter().position(|x| *x >= low).unwrap_or(series.len()).saturating_sub(1);
    let end = series.x.iter().position(|x| *x > high).map_or(series.len(), |index| index + 1).max(first);
    let stride = (end - first).div_ceil(max_points.max(1)).next_power_of_two();
    series.select(&(first.next_multiple_of(stride)..end).step_by(stride).map(|index| index as u32).collect::<Vec<_>>())
}
