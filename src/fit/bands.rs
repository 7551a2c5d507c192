//! The width of bars, boxes and candles, and their positions side by side in a group.

use std::ops::Range;

use crate::component::{Band, Environment, FittedSlot, PlotChild};
use crate::coord::{Dim, Frame};
use crate::data::Interval;
use crate::diagnostic::Diagnostic;
use crate::plot::{PlotContents, scales};
use crate::scale::Scale;

/// The share of its slot that a bar, or a group of bars, takes.
pub const BAND_SHARE: f64 = 0.8;
/// The same for a bar that stands for a period or a bin, which it fills but for a thin gap.
const INTERVAL_SHARE: f64 = 0.92;
/// The maximum width of a slot, as a share of the axis, unless the theme has a `maxBandShare`. It keeps a chart of few
/// bars from getting huge ones.
const MAX_SLOT_SHARE: f64 = 0.25;
/// Bars of a group that are at least this wide have a pixel between them.
const MIN_WIDTH_WITH_GAP: f64 = 5.0;

fn band(child: &PlotChild) -> Option<Band> {
    child.def.mark()?.band()
}

pub fn is_banded(child: &PlotChild) -> bool {
    band(child).is_some()
}

/// The distinct x values of all the marks that stand in slots, in order.
pub fn positions(contents: &PlotContents) -> Vec<f64> {
    let series = contents.children.iter().filter(|child| is_banded(child)).filter_map(|child| child.series.as_ref());
    let mut positions: Vec<f64> =
        series.flat_map(|series| series.x.iter().copied()).filter(|x| x.is_finite()).collect();
    if !positions.is_empty() {
        positions.extend((1..=contents.categories[0].len()).map(|position| position as f64));
    }
    positions.sort_by(f64::total_cmp);
    positions.dedup();
    positions
}

/// The smallest distance between two positions once they are scaled; `None` if there are fewer than two.
pub fn slot(positions: &[f64], scale: Scale) -> Option<f64> {
    let scale = scale.mapper();
    positions
        .windows(2)
        .map(|pair| (scale.apply(pair[1]) - scale.apply(pair[0])).abs())
        .filter(|gap| *gap > 0.0)
        .reduce(f64::min)
}

/// The widest slot whose bars stay inside the plot, where the spec has set a domain that leaves them less than half a
/// slot. Bars on the very edge are ignored, as no width would keep them inside.
pub fn max_slot(positions: &[f64], scale: Scale) -> f64 {
    const EDGE_TOLERANCE: f64 = 2.0;
    let (low, high) = (scale.range[0].min(scale.range[1]), scale.range[0].max(scale.range[1]));
    let distances =
        positions.iter().map(|position| scale.apply(*position)).map(|pixel| (pixel - low).min(high - pixel));
    2.0 * distances.filter(|distance| *distance > EDGE_TOLERANCE).fold(f64::INFINITY, f64::min)
}

fn given_width(env: &Environment, child: &PlotChild) -> Option<f64> {
    let prop = band(child)?.width_prop;
    let props = (child.is_user_set(env, &[prop]) || child.is_user_set(env, &["style", "data", "width"]))
        .then(|| child.resolved_props(env))?;
    props
        .get("style")
        .get("data")
        .get("width")
        .as_number()
        .filter(|_| !child.is_user_set(env, &[prop]))
        .or(props.number(prop))
}

/// The widths and offsets of a plot's children, in pixels.
pub struct Bands {
    slot: f64,
    widths: Vec<f64>,
    offsets: Vec<Option<f64>>,
}

impl Bands {
    /// Shares out a slot of this many pixels on an axis of `length`.
    pub fn new(env: &Environment, contents: &PlotContents, slot: f64, length: f64) -> Bands {
        let children = &contents.children;
        let max_slot = env.theme_of(&contents.tree).number("maxBandShare").unwrap_or(MAX_SLOT_SHARE) * length;
        let width = |child: &PlotChild| match child.series.as_ref().and_then(|series| series.x_interval) {
            // One or two periods would give huge bars, but a bin must reach the edges that the axis shows.
            Some(interval)
                if (slot < length / 2.0 || matches!(interval, Interval::Bin(_))) && !child.props.has("barRatio") =>
            {
                slot * INTERVAL_SHARE
            }
            _ => slot.min(max_slot) * BAND_SHARE,
        };
        let mut bands =
            Bands { slot, widths: children.iter().map(width).collect(), offsets: vec![None; children.len()] };
        // In text, the bars of a group are whole cells apart.
        let is_horizontal = || scales::ranged_frame(contents, &contents.resolved_props(env)).horizontal;
        let cell = env.medium.cell.map(|cell| if is_horizontal() { cell.height } else { cell.width });
        for group in contents.groups.iter().rev() {
            let given_offset = group.props.number("offset");
            let is_moved =
                |slot: &&Range<usize>| given_offset.is_some() || children[(*slot).clone()].iter().any(is_banded);
            let slots: Vec<&Range<usize>> = group.slots.iter().filter(is_moved).collect();
            let Some(first) = slots.first().filter(|_| slots.len() > 1 && given_offset != Some(0.0)) else { continue };
            let widest = slots
                .iter()
                .flat_map(|slot| &children[(*slot).clone()])
                .filter_map(|child| given_width(env, child))
                .reduce(f64::max);
            let shared = bands.widths[first.start].min(slot * BAND_SHARE).max(if group.is_outermost {
                slot.min(2.0 * max_slot) * BAND_SHARE
            } else {
                0.0
            });
            let step = given_offset.or(widest.map(|widest| widest + 1.0)).unwrap_or(shared / slots.len() as f64);
            let step = cell.filter(|cell| step > *cell).map_or(step, |cell| (step / cell).floor() * cell);
            let width = if step.abs() >= MIN_WIDTH_WITH_GAP { step.abs() - 1.0 } else { step.abs() };
            for (position, index) in slots
                .iter()
                .enumerate()
                .flat_map(|(position, slot)| (*slot).clone().map(move |index| (position, index)))
            {
                bands.widths[index] = width.min(bands.widths[index]);
                *bands.offsets[index].get_or_insert(0.0) += (position as f64 - (slots.len() as f64 - 1.0) / 2.0) * step;
            }
        }
        for (width, child) in bands.widths.iter_mut().zip(children) {
            let given_ratio = child.props.number("barRatio").or(child.props.number("candleRatio"));
            let ratio =
                given_ratio.map(|ratio| ratio / BAND_SHARE).or(band(child).map(|band| band.share)).unwrap_or(0.0);
            *width = given_width(env, child).unwrap_or((*width * ratio).max(if is_banded(child) { 1.0 } else { 0.0 }));
        }
        bands
    }

    /// How far the marks extend from the middle of their slot.
    pub fn half_width(&self, contents: &PlotContents) -> f64 {
        let half_width = |(index, child): (usize, &PlotChild)| {
            let is_off_center = matches!(child.props.text("alignment"), Some("start" | "end"));
            self.offsets[index].unwrap_or(0.0).abs() + self.widths[index] * if is_off_center { 1.0 } else { 0.5 }
        };
        contents.children.iter().enumerate().map(half_width).fold(0.0, f64::max)
    }

    /// Gives the children their offsets, and their widths unless those are user-set.
    pub fn apply(&self, env: &Environment, contents: &mut PlotContents, is_polar: bool) {
        // A polar bar with no width reaches to its neighbours, and those differ from panel to panel.
        let fills_circle = is_polar && !contents.tree.flag("facet");
        for (index, child) in contents.children.iter_mut().enumerate() {
            child.offset = self.offsets[index].or(child.offset);
            let mut props = Vec::new();
            let is_sized =
                child.is_user_set(env, &["style", "data", "width"]) || (fills_circle && self.offsets[index].is_none());
            if let Some(band) = band(child).filter(|band| !is_sized && !child.is_user_set(env, &[band.width_prop])) {
                for (prop, share) in band.other_widths.iter().chain(&[(band.width_prop, 1.0)]) {
                    if !child.is_user_set(env, &[prop]) {
                        child.set(&[prop], self.widths[index] * share);
                        props.push(*prop);
                    }
                }
            }
            child.derived.fitted_slot = Some(FittedSlot { width: self.slot, props });
        }
    }
}

/// The plot with its bars sized for a view of this x domain; `None` if they suit it as they are.
pub fn zoomed(env: &Environment, contents: &PlotContents, whole: &Frame, domain: [f64; 2]) -> Option<PlotContents> {
    let slot = contents.children.iter().find_map(|child| child.derived.fitted_slot.as_ref())?.width;
    let scale = whole.x.scale;
    if domain == scale.domain || whole.is_polar() {
        return None;
    }
    let length = (scale.range[1] - scale.range[0]).abs();
    let magnification = length / (scale.apply(domain[1]) - scale.apply(domain[0])).abs();
    let mut contents = Some(contents).filter(|_| magnification.is_finite())?.clone();
    for child in &mut contents.children {
        for prop in child.derived.fitted_slot.take().into_iter().flat_map(|fitted| fitted.props) {
            child.props.remove(prop);
        }
    }
    Bands::new(env, &contents, slot * magnification, length).apply(env, &mut contents, false);
    Some(contents)
}

/// Has the bars among `children` end at the plot's edge along a dimension, unless they have a clip of their own.
pub fn crop<'a>(children: impl Iterator<Item = &'a mut PlotChild>, dim: Dim) {
    for child in children.filter(|child| is_croppable(child)) {
        child.derived.is_cropped[dim as usize] = true;
    }
}

fn is_croppable(child: &PlotChild) -> bool {
    child.def.is_mark_and(|mark| mark.from_baseline && !mark.continuous)
        && child.props.map("groupComponent").text("type") != Some("clipContainer")
}

/// Warns of a bar that ends at a set end of the y domain and has no label, so that it seems to have that value.
pub fn warn_about_cut_bars(env: &Environment, contents: &PlotContents, [low, high]: [Option<f64>; 2]) {
    /// A bar that passes the end by less than this share of it is as good as whole.
    const SLACK: f64 = 0.02;
    let is_cut = |y: f64| {
        high.is_some_and(|high| high > 0.0 && y > high * (1.0 + SLACK))
            || low.is_some_and(|low| low < 0.0 && y < low * (1.0 + SLACK))
    };
    if contents.stacks.iter().any(|stack| stack.props.has("labels")) {
        return;
    }
    let bars = contents.children.iter().filter(|child| is_croppable(child) && !child.props.has("labels"));
    let cut = bars.filter_map(|child| child.series.as_ref()).find_map(|series| {
        let is_unlabelled = |index: &usize| series.style_field(*index, "label").is_nil();
        Some((series, (0..series.len()).filter(|index| is_cut(series.plotted_y(*index))).find(is_unlabelled)?))
    });
    if let Some((series, index)) = cut {
        let warning = Diagnostic::warning("this bar is cut off by the set domain, and nothing shows its value")
            .hint("widen the domain, or give the bars `labels: true`")
            .hint("if that is meant, say so with `groupComponent: {type: clipContainer}`");
        env.warnings.push(series.at_datum(index, warning));
    }
}

/// Without `fit`, sets the bars of a `series` side by side at the width that Victory gives those of a group.
pub fn spread_series(env: &Environment, contents: &mut PlotContents, frame: &Frame) {
    for group in contents.groups.iter().filter(|group| group.holds_series && !group.props.has("offset")) {
        let middle = (group.slots.len() as f64 - 1.0) / 2.0;
        for (position, slot) in group.slots.iter().enumerate() {
            for child in
                contents.children[slot.clone()].iter_mut().filter(|child| is_banded(child) && !frame.is_polar())
            {
                child.offset = given_width(env, child).map(|width| (position as f64 - middle) * width);
            }
        }
    }
}
