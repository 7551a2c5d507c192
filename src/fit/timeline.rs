//! What `fit` does for a timeline: it places the label of the present value, and finds the domains of a race.

use std::rc::Rc;

use kurbo::{Point, Rect, Size};

use super::MARGIN;
use super::domains::DomainFitter;
use crate::component::theme::{ink, text_style};
use crate::component::{Environment, PlotChild};
use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::diagnostic::Result;
use crate::draw;
use crate::plot::{PlotContents, Timeline};
use crate::value::{Map, Value, map};

/// The height of the band under the heading that holds the label when the plot has no room for it.
pub const BAND_HEIGHT: f64 = 32.0;
const BAND_FONT_SIZE: f64 = 24.0;
/// The largest shares of the plot's width and height that the label takes.
const MAX_SHARES: [f64; 2] = [0.42, 0.2];
/// How much of the text's colour the label has in the plot and in the band; the rest is the background's.
const STRENGTHS: [f64; 2] = [0.2, 0.45];
/// The share of the label that data may cover, on average.
const MAX_COVER: f64 = 0.12;
/// About how many values are looked at, to size the label and to choose its corner.
const SAMPLES: usize = 40;
/// Half the thickness that a line or a bar is taken to have, and the length that a bar's label adds.
const REACH: [f64; 2] = [6.0, 40.0];
/// The least space beyond the longest bar of a race.
const RACE_CLEARANCE: f64 = 8.0;

fn label(env: &Environment, chart: &Map, size: f64, strength: f64) -> Map {
    let theme = env.theme_of(chart);
    let style = map! {
        "fontFamily" => text_style(theme).get("fontFamily"),
        "fontSize" => size,
        "fontWeight" => "bold",
        "fill" => ink(theme, strength),
        "pointerEvents" => "none",
    };
    map! { "type" => "label", "verticalAnchor" => "middle", "style" => chart.map("timeline").map("style").over(&style) }
}

/// The label in the band under the heading, without its text.
pub fn label_in_band(env: &Environment, contents: &PlotContents) -> Option<Map> {
    let y = MARGIN + contents.timeline_band? + BAND_FONT_SIZE / 2.0;
    Some(label(env, &contents.tree, BAND_FONT_SIZE, STRENGTHS[1]).with("x", MARGIN).with("y", y))
}

/// The label in the corner of the plot that the data cover least, without its text, and whether it can be read there.
pub fn label_in_plot(
    env: &Environment,
    timeline: &Timeline,
    keyframes: &[(&PlotContents, &Rc<Frame>)],
) -> Result<(Map, bool)> {
    let (chart, area) = (&keyframes[0].0.tree, keyframes[0].1.plot_area().inset(-MARGIN / 2.0));
    let largest = label(env, chart, MAX_SHARES[1] * area.height(), STRENGTHS[0]).map("style");
    let mut width: f64 = 0.0;
    for index in (0..timeline.len()).rev().step_by(timeline.len().div_ceil(SAMPLES)) {
        let text = timeline.label_at(index as f64)?.map_or(Value::Null, Value::from);
        width = width.max(draw::text_size(env, &text, &largest).width);
    }
    let has_size = chart.map("timeline").map("style").has("fontSize");
    let shrink = if has_size { 1.0 } else { (MAX_SHARES[0] * area.width() / width).min(1.0) };
    let size = Size::new(width, draw::font(&largest).size) * shrink;
    let [left, top, right, bottom] = [area.x0, area.y0, area.x1 - size.width, area.y1 - size.height];
    let corners = [(right, bottom), (right, top), (left, top), (left, bottom)];
    let corners = corners.map(|corner| Rect::from_origin_size(corner, size));

    let sampled: Vec<_> = keyframes.iter().rev().step_by(keyframes.len().div_ceil(SAMPLES)).collect();
    let mut covers = [0.0; 4];
    for (index, (contents, frame)) in sampled.iter().enumerate() {
        // The last value is the still, and the film rests on it, so it counts as much as all the others together.
        let weight = if index == 0 { 0.5 } else { 0.0 } + 0.5 / sampled.len() as f64;
        let boxes: Vec<Rect> = contents.children.iter().flat_map(|child| boxes(child, frame)).collect();
        for (cover, corner) in covers.iter_mut().zip(corners) {
            let covered: f64 = boxes.iter().map(|own| own.intersect(corner).area()).sum();
            *cover += (covered / corner.area()).min(1.0) * weight;
        }
    }
    let best = (0..corners.len()).min_by(|a, b| covers[*a].total_cmp(&covers[*b])).unwrap_or(0);
    let (x, anchor) = if best < 2 { (corners[best].x1, "end") } else { (corners[best].x0, "start") };
    let node = label(env, chart, size.height.floor().max(1.0), STRENGTHS[0]).with("textAnchor", anchor);
    let is_clear = width == 0.0 || (covers[best] <= MAX_COVER && !keyframes[0].0.has_tiles());
    Ok((node.with("x", x.round()).with("y", corners[best].center().y.round()), is_clear))
}

/// Rough boxes round what a child draws.
fn boxes(child: &PlotChild, frame: &Rc<Frame>) -> Vec<Rect> {
    const POINTS_ALONG_LINE: usize = 60;
    let (Some(mark), Some(series), frame) = (child.def.mark(), &child.series, frame.for_child(&child.props)) else {
        return Vec::new();
    };
    if mark.has_slices() || frame.is_polar() {
        let area = frame.plot_area();
        let side = area.size().min_side() + 2.0 * REACH[1];
        return vec![Rect::from_center_size(area.center(), (side, side))];
    }
    let [bottom, top] = frame.y.extent();
    let ends = |index: usize| {
        let (x, y) = (series.plotted_x(index), series.plotted_y(index));
        let base = if mark.from_baseline { series.baseline(index).unwrap_or(0.0).max(bottom).min(top) } else { y };
        [frame.project(x, base), frame.project(x, y)]
    };
    let slot =
        child.derived.fitted_slot.as_ref().filter(|_| mark.band().is_some()).map_or(0.0, |slot| slot.width / 2.0);
    let parts = if mark.continuous { POINTS_ALONG_LINE.div_ceil(series.len().max(1)) } else { 1 };
    let mut boxes = Vec::new();
    for (index, part) in (0..series.len()).flat_map(|index| (0..parts).map(move |part| (index, part))) {
        let (own, next) = (ends(index), ends((index + 1).min(series.len() - 1)));
        let between =
            |end: usize| if part == 0 { own[end] } else { own[end].lerp(next[end], part as f64 / parts as f64) };
        let [base, mut tip]: [Point; 2] = [0, 1].map(between);
        if child.props.has("labels") && base != tip {
            tip += (tip - base).normalize() * REACH[1];
        }
        let reach = REACH[0].max(series.number(index, Series::RADIUS));
        let [across, down] = if frame.horizontal { [reach, reach.max(slot)] } else { [reach.max(slot), reach] };
        boxes.extend((base.is_finite() && tip.is_finite()).then(|| Rect::from_points(base, tip).inflate(across, down)));
    }
    boxes
}

/// The value domain of one keyframe of a race. It is not rounded, so it follows the leader without stops.
pub fn race_domain(env: &Environment, keyframe: &PlotContents, frame: &Frame, label_space: [f64; 2]) -> [f64; 2] {
    let mut contents = keyframe.clone();
    for series in contents.children.iter_mut().filter_map(|child| child.series.as_mut()) {
        *series = series.with_known_x();
    }
    let (props, label_space) = (contents.resolved_props(env), label_space.map(|space| space.max(RACE_CLEARANCE)));
    let fitter = DomainFitter {
        env,
        contents: &contents,
        props: &props,
        frame,
        dim: Dim::Y,
        positions: &[],
        label_space,
        reserved_below: 0.0,
    };
    let is_still = frame.y2.is_some()
        || fitter.rules().given(&props).is_some()
        || contents.series().all(|series| series.y.extent().is_none())
        || contents.children.iter().any(|child| child.derived.is_normalized())
        || !frame.y.categories.is_empty();
    if is_still { frame.y.scale.domain } else { fitter.unrounded() }
}
