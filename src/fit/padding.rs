//! Padding that follows what is drawn round the plot.

use std::rc::Rc;

use kurbo::{Point, Rect, Vec2};

use super::bands::Bands;
use super::domains::{Fitter, point_radius};
use super::measure::Measurer;
use super::{FitSettings, LEAST_PLOT, MARGIN, bands};
use crate::component::MarkDef;
use crate::coord::{AxisDirection, Dim, Frame, Padding, Side, TickHints, clock_direction};
use crate::diagnostic::Result;
use crate::mark::continuous::CLIP_PADDING;
use crate::plot::{PlotContents, scales};
use crate::value::{Map, Value};

/// Labels change with the room that they have, so padding is found in rounds. It only grows, and settles in two or three.
const MOST_ROUNDS: usize = 8;
/// What labels take on the left and at the bottom of most charts, from which the domains are first judged.
const TYPICAL_LABELS: f64 = 30.0;
/// The furthest beyond the plot that padding follows a custom point.
const POINT_REACH: f64 = 60.0;

/// The plot's frame. `taken` is the room that its heading and legend have on each side.
pub fn fitted_frame(
    measurer: Measurer,
    contents: &mut PlotContents,
    props: &Map,
    taken: Padding,
    settings: &mut FitSettings,
) -> Result<Frame> {
    let is_round = props.flag("polar")
        || contents.tree.text("type") == Some("polarAxis")
        || contents.is_lone_and(MarkDef::has_slices);
    let stated = |side: Side| props.get("padding").as_number().or(props.get("padding").get(side.name()).as_number());
    let with_stated = |padding: Padding| Padding::by_side(|side| stated(side).unwrap_or(padding.side(side)));
    let (least, label_room) = (settings.least_padding, settings.label_room);
    let at_least = |padding: Padding| least.map_or(padding, |least| padding.max(least));
    let mut sizing =
        Sizing { measurer, props, places: bands::places(contents), hints: [None; 2], label_room, contents };

    let mut padding = with_stated(Padding::by_side(|side| taken.side(side) + MARGIN));
    if Side::ALL.into_iter().all(|side| stated(side).is_some()) {
        sizing.judge_labels(padding)?;
    } else if is_round {
        if props.flag("polar") {
            sizing.judge_labels(padding)?;
        }
        padding = with_stated(at_least(sizing.round_padding(padding)?));
    } else {
        sizing.judge_labels(Padding {
            left: padding.left + TYPICAL_LABELS,
            bottom: padding.bottom + TYPICAL_LABELS,
            ..padding
        })?;
        padding = with_stated(at_least(padding));
        for _ in 0..MOST_ROUNDS {
            let frame = sizing.frame(padding)?;
            let grown = with_stated(grown_padding(measurer, sizing.contents, &frame, taken)?);
            if grown == padding {
                break;
            }
            padding = grown;
        }
    }
    settings.label_room = sizing.label_room;
    sizing.finish(padding)
}

/// The frame's padding, with more on each side where what is drawn comes too near the picture's edge or to `taken`.
pub fn grown_padding(measurer: Measurer, contents: &PlotContents, frame: &Frame, taken: Padding) -> Result<Padding> {
    let (area, radius) = (frame.plot_area(), point_radius(measurer.env, contents));
    // A point on the edge may reach into the margin, but not to the end of it.
    let points = area.inflate((radius - MARGIN / 2.0).max(0.0), (radius - MARGIN / 2.0).max(0.0));
    let drawn = drawn_bounds(measurer, contents, frame, points)?;
    let overhang = Padding {
        top: area.y0 - drawn.y0,
        right: drawn.x1 - area.x1,
        bottom: drawn.y1 - area.y1,
        left: area.x0 - drawn.x0,
    };
    let needed =
        Padding::by_side(|side| (taken.side(side) + MARGIN + overhang.side(side) - 0.01).ceil()).max(frame.padding);
    Ok(Padding::by_side(|side| {
        let length = if side.is_upright() { frame.size.width } else { frame.size.height };
        let (total, most) = (needed.side(side) + needed.side(side.opposite()), length * (1.0 - LEAST_PLOT));
        if total > most { (needed.side(side) * most / total).floor() } else { needed.side(side) }
    }))
}

/// The box round `core`, the axes, the marks' labels and custom points.
fn drawn_bounds(measurer: Measurer, contents: &PlotContents, frame: &Frame, core: Rect) -> Result<Rect> {
    let (frame, is_in_chart) = (Rc::new(frame.clone()), !contents.is_lone);
    let reach = core.inflate(POINT_REACH, POINT_REACH);
    let mut members = contents.members.iter().filter(|member| member.series.is_some() || member.axis_dim().is_some());
    members.try_fold(core, |all, member| {
        let points = measurer.custom_symbols(&frame, member, is_in_chart)?.map(|points| points.intersect(reach));
        let found = [measurer.child(&frame, member, is_in_chart)?, points.filter(|points| !points.is_zero_area())];
        Ok(found.into_iter().flatten().fold(all, |all, one| all.union(one)))
    })
}

struct Sizing<'a> {
    measurer: Measurer<'a>,
    contents: &'a mut PlotContents,
    props: &'a Map,
    places: Vec<f64>,
    hints: [Option<TickHints>; 2],
    label_room: [f64; 2],
}

impl Sizing<'_> {
    /// The frame that this padding gives. The axes get their hints for it.
    fn frame(&mut self, padding: Padding) -> Result<Frame> {
        let mut frame = scales::ranged_frame(self.contents, &self.props.clone().with("padding", padding));
        if frame.is_polar() && !self.props.has("origin") {
            frame.origin = Some(frame.padded_area().center());
        }
        for axis in Dim::BOTH {
            let label_room = if axis == Dim::Y { self.label_room } else { [0.0; 2] };
            let fitter = Fitter {
                env: self.measurer.env,
                contents: self.contents,
                props: self.props,
                frame: &frame,
                axis,
                places: &self.places,
                label_room,
            };
            let mut hints = self.hints[axis as usize].unwrap_or_else(|| fitter.hints());
            if let AxisDirection::Angular { radius } = &mut hints.direction {
                *radius = frame.plot_area().width() / 2.0;
            }
            frame.dimension_mut(axis).scale.domain = fitter.domain(&mut hints)?;
            self.hints[axis as usize] = Some(hints);
            for member in self.contents.members.iter_mut().filter(|member| member.axis_dim() == Some(axis)) {
                member.derived.tick_hints = Some(hints);
            }
        }
        Ok(frame)
    }

    /// Finds how far the marks' labels and curves reach beyond their values, which the value domain must then make room for.
    fn judge_labels(&mut self, padding: Padding) -> Result<()> {
        let frame = Rc::new(self.frame(padding)?);
        for member in &self.contents.members {
            let extent =
                member.def.mark().zip(member.series.as_ref()).and_then(|(mark, series)| (mark.extent)(series, Dim::Y));
            let Some(extent) = extent.filter(|_| !member.def.is_mark_and(MarkDef::has_slices)) else { continue };
            let labels = self.measurer.child(&frame, member, true)?;
            if frame.is_polar() {
                // Beyond the outer ring they would meet the axis' own labels.
                self.label_room[1] = labels.map_or(self.label_room[1], |_| TYPICAL_LABELS);
                continue;
            }
            let swing = self.measurer.overshoot(&frame, member)?.map(|curve| curve.inset(-CLIP_PADDING).abs());
            let Some(labels) = labels.into_iter().chain(swing).reduce(|a, b| a.union(b)) else { continue };
            let [start, end] = frame.y.scale.range;
            let upward =
                (end - start).signum() * if frame.y.scale.domain[1] < frame.y.scale.domain[0] { -1.0 } else { 1.0 };
            let edges = if frame.horizontal { [labels.x0, labels.x1] } else { [labels.y0, labels.y1] }
                .map(|edge| edge * upward);
            let [low, high] = extent.map(|value| frame.y.scale.apply(value) * upward);
            let [below, above] = self.label_room;
            self.label_room = [below.max(low - edges[0].min(edges[1])), above.max(edges[0].max(edges[1]) - high)];
        }
        Ok(())
    }

    /// The padding round the largest circle that fits with its labels in the room that `least` leaves.
    fn round_padding(&mut self, least: Padding) -> Result<Padding> {
        let first = self.frame(least)?;
        let (size, room) = (first.size, first.padded_area());
        let round = |center: Point, radius: f64| Padding {
            top: center.y - radius,
            right: size.width - center.x - radius,
            bottom: size.height - center.y - radius,
            left: center.x - radius,
        };
        let shape = self.unit_shape(&first);
        let stated = self.props.number("radius");
        let smallest = size.min_side() * LEAST_PLOT / 2.0;
        let mut radius =
            stated.unwrap_or((room.width() / shape.width()).min(room.height() / shape.height()).max(smallest));
        let mut center = room.center() - shape.center().to_vec2() * radius;
        for _ in 0..MOST_ROUNDS {
            if let Some(pie) =
                self.contents.members.first_mut().filter(|member| member.def.is_mark_and(MarkDef::has_slices))
            {
                pie.derived.label_padding = Some(least);
            }
            let frame = self.frame(round(center, radius))?;
            let drawn =
                drawn_bounds(self.measurer, self.contents, &frame, shape.scale_from_origin(radius) + center.to_vec2())?;
            let excess =
                ((drawn.width() - room.width()) / shape.width()).max((drawn.height() - room.height()) / shape.height());
            // The circle stays in the middle unless its labels need it to move.
            let shift = |low: f64, high: f64| {
                if low > 0.0 && high < 0.0 { (low + high) / 2.0 } else { low.max(0.0) + high.min(0.0) }
            };
            let nudge =
                Vec2::new(shift(room.x0 - drawn.x0, room.x1 - drawn.x1), shift(room.y0 - drawn.y0, room.y1 - drawn.y1));
            center += nudge;
            if excess > 0.0 && stated.is_none() && radius > smallest {
                radius = (radius - excess).floor().max(smallest);
            } else if nudge.hypot() < 0.5 {
                break;
            }
        }
        Ok(round(center, radius))
    }

    /// The box round the part of a circle of radius 1 that the plot covers.
    fn unit_shape(&self, frame: &Frame) -> Rect {
        const STEPS: u32 = 360;
        let degrees = |key, usual| self.props.number(key).filter(|degrees| degrees.is_finite()).unwrap_or(usual);
        let start = degrees("startAngle", 0.0);
        let turn = (degrees("endAngle", 360.0) - start).clamp(-360.0, 360.0);
        // A pie whose angles are animated, as a progress ring's are, must not move, so only half circles count as less.
        if frame.is_polar() && turn.abs() > 180.0
            || !frame.is_polar() && turn.abs() != 180.0
            || self.props.has("animate")
        {
            return Rect::new(-1.0, -1.0, 1.0, 1.0);
        }
        let angles = (0..=STEPS).map(|step| (start + turn * f64::from(step) / f64::from(STEPS)).to_radians());
        let points =
            angles.map(|angle| if frame.is_polar() { Vec2::from_angle(-angle) } else { clock_direction(angle) });
        points.fold(Rect::new(-0.01, -0.01, 0.01, 0.01), |shape, point| shape.union_pt(point.to_point()))
    }

    fn finish(mut self, padding: Padding) -> Result<Frame> {
        let frame = self.frame(padding)?;
        let [start, end] = frame.x.scale.range;
        let per_unit = if frame.is_polar() { frame.plot_area().width() / 2.0 } else { 1.0 };
        let length = (end - start).abs() * per_unit;
        let slot = bands::slot(&self.places, frame.x.scale).map_or(length, |slot| slot * per_unit);
        if !self.places.is_empty() {
            let slot = if frame.is_polar() { slot } else { slot.min(bands::widest_slot(&self.places, frame.x.scale)) };
            let env = self.measurer.env;
            Bands::new(env, self.contents, slot, length).apply(env, self.contents, frame.is_polar());
        }
        if self.contents.is_lone {
            let size: [(_, Value); 3] =
                [("width", frame.size.width.into()), ("height", frame.size.height.into()), ("padding", padding.into())];
            size.into_iter().for_each(|(key, value)| self.contents.members[0].props.set(key, value));
        }
        Ok(frame)
    }
}
