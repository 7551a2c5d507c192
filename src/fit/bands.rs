//! The width of bars, boxes and candles, and their places side by side in a group.

use std::ops::Range;

use crate::component::{Band, Environment, PlotChild};
use crate::coord::Frame;
use crate::plot::PlotContents;
use crate::scale::Scale;

/// The share of its slot that a bar, or a group of bars, takes.
const FILL: f64 = 0.8;
/// The widest that a slot counts, as a share of the axis, so that two bars are not two walls.
const WIDEST_SLOT: f64 = 0.25;
/// Bars of a group that are at least this wide have a pixel between them.
const NARROWEST_PARTED: f64 = 5.0;

fn band(member: &PlotChild) -> Option<Band> {
    member.def.mark()?.band()
}

pub fn is_banded(member: &PlotChild) -> bool {
    band(member).is_some()
}

/// The distinct x values of all the marks that stand in slots, in order.
pub fn places(contents: &PlotContents) -> Vec<f64> {
    let series = contents.members.iter().filter(|member| is_banded(member)).filter_map(|member| member.series.as_ref());
    let mut places: Vec<f64> = series.flat_map(|series| series.x.iter().copied()).filter(|x| x.is_finite()).collect();
    if !places.is_empty() {
        places.extend((1..=contents.categories[0].len()).map(|place| place as f64));
    }
    places.sort_by(f64::total_cmp);
    places.dedup();
    places
}

/// The least distance between two places once they are scaled; `None` if there are not two.
pub fn slot(places: &[f64], scale: Scale) -> Option<f64> {
    let scale = scale.mapper();
    places
        .windows(2)
        .map(|pair| (scale.apply(pair[1]) - scale.apply(pair[0])).abs())
        .filter(|gap| *gap > 0.0)
        .reduce(f64::min)
}

/// The widest slot whose bars stay inside the plot, where the spec has set a domain that leaves them less than half a
/// slot. Bars that it puts on the very edge cannot be helped.
pub fn widest_slot(places: &[f64], scale: Scale) -> f64 {
    const ON_THE_EDGE: f64 = 2.0;
    let (low, high) = (scale.range[0].min(scale.range[1]), scale.range[0].max(scale.range[1]));
    let rooms = places.iter().map(|place| scale.apply(*place)).map(|pixel| (pixel - low).min(high - pixel));
    2.0 * rooms.filter(|room| *room > ON_THE_EDGE).fold(f64::INFINITY, f64::min)
}

fn stated_width(env: &Environment, member: &PlotChild) -> Option<f64> {
    let prop = band(member)?.width_prop;
    let dressed = (member.is_user_set(env, &[prop]) || member.is_user_set(env, &["style", "data", "width"]))
        .then(|| member.resolved_props(env))?;
    dressed
        .get("style")
        .get("data")
        .get("width")
        .as_number()
        .filter(|_| !member.is_user_set(env, &[prop]))
        .or(dressed.number(prop))
}

/// The widths and offsets of a plot's members, in pixels.
pub struct Bands {
    widths: Vec<f64>,
    offsets: Vec<Option<f64>>,
}

impl Bands {
    /// Shares out a slot of this many pixels on an axis of `length`.
    pub fn new(env: &Environment, contents: &PlotContents, slot: f64, length: f64) -> Bands {
        let members = &contents.members;
        let mut bands = Bands {
            widths: vec![slot.min(WIDEST_SLOT * length) * FILL; members.len()],
            offsets: vec![None; members.len()],
        };
        for group in contents.groups.iter().rev() {
            let stated_offset = group.props.number("offset");
            let is_moved =
                |slot: &&Range<usize>| stated_offset.is_some() || members[(*slot).clone()].iter().any(is_banded);
            let slots: Vec<&Range<usize>> = group.slots.iter().filter(is_moved).collect();
            let Some(first) = slots.first().filter(|_| slots.len() > 1 && stated_offset != Some(0.0)) else { continue };
            let widest = slots
                .iter()
                .flat_map(|slot| &members[(*slot).clone()])
                .filter_map(|member| stated_width(env, member))
                .reduce(f64::max);
            let shared = bands.widths[first.start].max(if group.is_outermost {
                slot.min(2.0 * WIDEST_SLOT * length) * FILL
            } else {
                0.0
            });
            let step = stated_offset.or(widest.map(|widest| widest + 1.0)).unwrap_or(shared / slots.len() as f64);
            let width = if step.abs() >= NARROWEST_PARTED { step.abs() - 1.0 } else { step.abs() };
            for (place, index) in
                slots.iter().enumerate().flat_map(|(place, slot)| (*slot).clone().map(move |index| (place, index)))
            {
                bands.widths[index] = width.min(bands.widths[index]);
                *bands.offsets[index].get_or_insert(0.0) += (place as f64 - (slots.len() as f64 - 1.0) / 2.0) * step;
            }
        }
        for (width, member) in bands.widths.iter_mut().zip(members) {
            let stated_ratio = member.props.number("barRatio").or(member.props.number("candleRatio"));
            let ratio = stated_ratio.map(|ratio| ratio / FILL).or(band(member).map(|band| band.share)).unwrap_or(0.0);
            *width =
                stated_width(env, member).unwrap_or((*width * ratio).max(if is_banded(member) { 1.0 } else { 0.0 }));
        }
        bands
    }

    /// How far the marks reach from the middle of their slot.
    pub fn reach(&self, contents: &PlotContents) -> f64 {
        let reach = |(index, member): (usize, &PlotChild)| {
            let is_aside = matches!(member.props.text("alignment"), Some("start" | "end"));
            self.offsets[index].unwrap_or(0.0).abs() + self.widths[index] * if is_aside { 1.0 } else { 0.5 }
        };
        contents.members.iter().enumerate().map(reach).fold(0.0, f64::max)
    }

    /// Gives the members their places, and the widths that they do not state.
    pub fn apply(&self, env: &Environment, contents: &mut PlotContents, is_polar: bool) {
        for (index, member) in contents.members.iter_mut().enumerate() {
            member.offset = self.offsets[index].or(member.offset);
            let is_sized =
                member.is_user_set(env, &["style", "data", "width"]) || (is_polar && self.offsets[index].is_none());
            if let Some(band) = band(member).filter(|band| !is_sized && !member.is_user_set(env, &[band.width_prop])) {
                for (prop, share) in band.other_widths {
                    member.set_default(env, &[prop], self.widths[index] * share);
                }
                member.set(&[band.width_prop], self.widths[index]);
            }
        }
    }
}

/// Without `fit`, sets the bars of a `series` side by side at the width that Victory gives those of a group.
pub fn spread_series(env: &Environment, contents: &mut PlotContents, frame: &Frame) {
    for group in contents.groups.iter().filter(|group| group.holds_series && !group.props.has("offset")) {
        let middle = (group.slots.len() as f64 - 1.0) / 2.0;
        for (place, slot) in group.slots.iter().enumerate() {
            for member in
                contents.members[slot.clone()].iter_mut().filter(|member| is_banded(member) && !frame.is_polar())
            {
                member.offset = stated_width(env, member).map(|width| (place as f64 - middle) * width);
            }
        }
    }
}
