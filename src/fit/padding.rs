//! Fits the padding to what is drawn around the plot area.

use std::rc::Rc;

use kurbo::{Point, Rect, Size, Vec2};

use super::bands::{self, Bands};
use super::domains::{DomainFitter, edge_bubbles, point_radius};
use super::measure::Measurer;
use super::{FitSettings, MARGIN, MIN_PLOT_SHARE, inline_legend, label_size, shared_grid};
use crate::component::{MarkDef, PlotChild};
use crate::coord::{AxisDirection, Dim, Frame, Padding, Side, TickHints, clock_direction, is_on_y2};
use crate::diagnostic::Result;
use crate::mark::continuous::CLIP_PADDING;
use crate::plot::{PlotContents, props_on_scale, scales};
use crate::scale::Scale;
use crate::value::{Map, Value};

/// Labels depend on the space that they have, so padding is found by iteration. It only grows, and settles in two or
/// three steps.
const MAX_ITERATIONS: usize = 8;
/// The space that labels take on the left and at the bottom of most charts. It gives the first estimate of the domains.
const TYPICAL_LABEL_SPACE: f64 = 30.0;
/// The furthest beyond the plot that padding follows a custom point.
const MAX_SYMBOL_OVERHANG: f64 = 60.0;
/// A picture with a side shorter than this is a sparkline or an icon, and cannot spare the whole margin.
const MIN_SIDE_WITH_MARGIN: f64 = 48.0;

/// The clear space around everything in a picture of this size.
fn margin(size: Size) -> f64 {
    if size.min_side() < MIN_SIDE_WITH_MARGIN { (size.min_side() / 8.0).floor().max(1.0) } else { MARGIN }
}

/// The plot's frame. `reserved` is the space that its heading and legend take on each side.
pub fn fitted_frame(
    measurer: Measurer,
    contents: &mut PlotContents,
    props: &Map,
    reserved: Padding,
    settings: &mut FitSettings,
) -> Result<Frame> {
    let is_circular = props.flag("polar")
        || contents.tree.text("type") == Some("polarAxis")
        || contents.is_lone_and(MarkDef::has_slices);
    let given = |side: Side| props.get("padding").as_number().or(props.get("padding").get(side.name()).as_number());
    let with_given = |padding: Padding| Padding::by_side(|side| given(side).unwrap_or(padding.side(side)));
    let (min_padding, label_space) = (settings.min_padding, settings.label_space);
    let at_least = |padding: Padding| min_padding.map_or(padding, |min_padding| padding.max(min_padding));
    let margin = margin(scales::ranged_frame(contents, props).size);
    let (positions, reserved_below) = (bands::positions(contents), reserved.bottom);
    let mut fitter =
        FrameFitter { measurer, props, positions, hints: [None; 3], label_space, reserved_below, contents };

    let mut padding = with_given(Padding::by_side(|side| reserved.side(side) + margin));
    if Side::ALL.into_iter().all(|side| given(side).is_some()) {
        fitter.measure_label_space(padding)?;
    } else if is_circular {
        if props.flag("polar") {
            fitter.measure_label_space(padding)?;
        }
        padding = with_given(at_least(fitter.circle_padding(padding)?));
    } else {
        fitter.measure_label_space(Padding {
            left: padding.left + TYPICAL_LABEL_SPACE,
            bottom: padding.bottom + TYPICAL_LABEL_SPACE,
            ..padding
        })?;
        padding = with_given(at_least(padding));
        for _ in 0..MAX_ITERATIONS {
            let frame = fitter.frame(padding)?;
            let grown = with_given(grown_padding(measurer, fitter.contents, &frame, reserved)?);
            if grown == padding {
                break;
            }
            padding = grown;
        }
    }
    settings.label_space = fitter.label_space;
    fitter.finish(padding)
}

/// The frame that a plot has in a padding that is already settled.
pub fn frame_within(
    measurer: Measurer,
    contents: &mut PlotContents,
    props: &Map,
    padding: Padding,
    FitSettings { label_space, .. }: FitSettings,
) -> Result<Frame> {
    let positions = bands::positions(contents);
    FrameFitter { measurer, props, positions, hints: [None; 3], label_space, reserved_below: 0.0, contents }
        .frame(padding)
}

/// The frame's padding, with more on each side where what is drawn comes too near the picture's edge or to `reserved`.
pub fn grown_padding(measurer: Measurer, contents: &PlotContents, frame: &Frame, reserved: Padding) -> Result<Padding> {
    let (area, radius) = (frame.plot_area(), point_radius(measurer.env, contents));
    let margin = margin(frame.size);
    // A point on the edge may reach into the margin, but not to the end of it.
    let mut points = area.inflate((radius - margin / 2.0).max(0.0), (radius - margin / 2.0).max(0.0));
    for child in contents.children.iter().filter(|child| child.derived.size_scale.is_some()) {
        let frame = Rc::new(frame.clone()).for_child(&child.props);
        // The sides of a polar plot are not the ends of its scales, so there every bubble counts.
        let range = |scale: Scale| if frame.is_polar() { [0.0; 2] } else { scale.range };
        let near = |dim| {
            edge_bubbles(child, dim, Scale { range: range(frame.dimension(dim).scale), ..frame.dimension(dim).scale })
        };
        let project = frame.projector();
        let placed = Dim::BOTH
            .into_iter()
            .flat_map(near)
            .map(|([x, y], radius)| (project(x, y), (2.0 * radius - margin).max(0.0)));
        let in_view = placed.filter(|(center, _)| area.inflate(1.0, 1.0).contains(*center));
        points = in_view.fold(points, |all, (center, side)| all.union(Rect::from_center_size(center, (side, side))));
    }
    let drawn = drawn_bounds(measurer, contents, frame, points)?;
    let overhang = Padding {
        top: area.y0 - drawn.y0,
        right: drawn.x1 - area.x1,
        bottom: drawn.y1 - area.y1,
        left: area.x0 - drawn.x0,
    };
    let needed =
        Padding::by_side(|side| (reserved.side(side) + margin + overhang.side(side) - 0.01).ceil()).max(frame.padding);
    Ok(Padding::by_side(|side| {
        let length = if side.is_vertical() { frame.size.width } else { frame.size.height };
        let (total, max_total) = (needed.side(side) + needed.side(side.opposite()), length * (1.0 - MIN_PLOT_SHARE));
        if total > max_total { (needed.side(side) * max_total / total).floor() } else { needed.side(side) }
    }))
}

/// The box around `core`, the axes, inline names, the marks' labels and custom points.
fn drawn_bounds(measurer: Measurer, contents: &PlotContents, frame: &Frame, core: Rect) -> Result<Rect> {
    let (frame, is_in_chart) = (Rc::new(frame.clone()), !contents.is_lone);
    let limit = core.inflate(MAX_SYMBOL_OVERHANG, MAX_SYMBOL_OVERHANG);
    // The keyframes of a timeline all take the axes of the first.
    let is_axis = |child: &PlotChild| {
        child.axis_dim().is_some() && child.derived.later_keyframes == contents.children[0].derived.later_keyframes
    };
    let mut children = contents.children.iter().filter(|child| child.series.is_some() || is_axis(child));
    let core = inline_legend::bounds(measurer.env, contents, &frame)?.map_or(core, |names| core.union(names));
    children.try_fold(core, |all, child| {
        let points = measurer.custom_symbols(&frame, child, is_in_chart)?.map(|points| points.intersect(limit));
        let found = [measurer.child(&frame, child, is_in_chart)?, points.filter(|points| !points.is_zero_area())];
        Ok(found.into_iter().flatten().fold(all, |all, one| all.union(one)))
    })
}

/// Builds a plot's frame for each padding that is tried, and holds the tick hints and label space between tries.
struct FrameFitter<'a> {
    measurer: Measurer<'a>,
    contents: &'a mut PlotContents,
    props: &'a Map,
    positions: Vec<f64>,
    /// For x, y and y2.
    hints: [Option<TickHints>; 3],
    label_space: [f64; 2],
    reserved_below: f64,
}

impl FrameFitter<'_> {
    /// The frame that this padding gives. The axes get their hints for it.
    fn frame(&mut self, padding: Padding) -> Result<Frame> {
        let mut frame = scales::ranged_frame(self.contents, &self.props.clone().with("padding", padding));
        if frame.is_polar() && !self.props.has("origin") {
            frame.origin = Some(frame.padded_area().center());
        }
        let (has_y2, mut needs) = (frame.y2.is_some(), Vec::new());
        let scales = [(Dim::X, false), (Dim::Y, false), (Dim::Y, true)];
        for (index, (dim, y2)) in scales.into_iter().enumerate().filter(|(_, (_, y2))| has_y2 || !y2) {
            let part = (has_y2 && dim == Dim::Y).then(|| self.contents.on_scale(y2));
            let own_frame = Frame { y: frame.y2.as_ref().filter(|_| y2).unwrap_or(&frame.y).clone(), ..frame.clone() };
            let fitter = DomainFitter {
                env: self.measurer.env,
                contents: part.as_ref().unwrap_or(self.contents),
                props: &props_on_scale(self.props, y2),
                frame: &own_frame,
                dim,
                positions: &self.positions,
                label_space: if dim == Dim::Y { self.label_space } else { [0.0; 2] },
                reserved_below: self.reserved_below,
            };
            let mut hints = self.hints[index].unwrap_or_else(|| fitter.hints());
            if let AxisDirection::Angular { radius } = &mut hints.direction {
                *radius = frame.plot_area().width() / 2.0;
            }
            let domain = fitter.domain(&mut hints)?;
            let is_cropped = fitter.rules().fixed_ends() != [None; 2] && !frame.is_polar();
            if is_cropped && dim == Dim::Y {
                bands::warn_about_cut_bars(fitter.env, fitter.contents, fitter.rules().fixed_ends());
            }
            needs.extend(part.is_some().then(|| fitter.needs(hints)));
            match &mut frame.y2 {
                Some(second) if y2 => second.scale.domain = domain,
                _ => frame.dimension_mut(dim).scale.domain = domain,
            }
            self.hints[index] = Some(hints);
            if is_cropped {
                let is_on_scale = |child: &&mut PlotChild| dim == Dim::X || (has_y2 && is_on_y2(&child.props)) == y2;
                bands::crop(self.contents.children.iter_mut().filter(is_on_scale), dim);
            }
            let is_own =
                |child: &&mut PlotChild| child.axis_dim() == Some(dim) && (has_y2 && is_on_y2(&child.props)) == y2;
            for child in self.contents.children.iter_mut().filter(is_own) {
                (child.derived.tick_hints, child.derived.leading_hints) = (Some(hints), None);
            }
        }
        if let [first, second] = needs[..] {
            shared_grid::align(self.contents, &mut frame, [first, second]);
        }
        Ok(frame)
    }

    /// Measures how far the marks' labels and curves extend beyond their values, so that the y domain can include them.
    fn measure_label_space(&mut self, padding: Padding) -> Result<()> {
        let frame = Rc::new(self.frame(padding)?);
        // An axis of shares ends at 100%, and labels beyond that stand in the padding.
        for child in self.contents.children.iter().filter(|child| !child.derived.is_normalized()) {
            let in_top =
                child.series.as_ref().filter(|_| child.derived.is_racing()).map(|series| series.with_known_x());
            let drawn = in_top.as_ref().or(child.series.as_ref());
            let extent = child.def.mark().zip(drawn).and_then(|(mark, series)| (mark.extent)(series, Dim::Y));
            let Some(extent) = extent.filter(|_| !child.def.is_mark_and(MarkDef::has_slices)) else { continue };
            let labels = self.measurer.child(&frame, child, true)?;
            if frame.is_polar() {
                // Beyond the outer ring the labels would meet the axis' own labels.
                self.label_space[1] = labels.map_or(self.label_space[1], |_| TYPICAL_LABEL_SPACE);
                continue;
            }
            let overshoot = self.measurer.overshoot(&frame, child)?.map(|curve| curve.inset(-CLIP_PADDING).abs());
            let Some(labels) = labels.into_iter().chain(overshoot).reduce(|a, b| a.union(b)) else { continue };
            let frame = frame.for_child(&child.props);
            let [start, end] = frame.y.scale.range;
            let upward =
                (end - start).signum() * if frame.y.scale.domain[1] < frame.y.scale.domain[0] { -1.0 } else { 1.0 };
            let edges = if frame.horizontal { [labels.x0, labels.x1] } else { [labels.y0, labels.y1] }
                .map(|edge| edge * upward);
            let [low, high] = extent.map(|value| frame.y.scale.apply(value) * upward);
            let [below, above] = self.label_space;
            self.label_space = [below.max(low - edges[0].min(edges[1])), above.max(edges[0].max(edges[1]) - high)];
        }
        Ok(())
    }

    /// The padding around the largest circle that fits, with its labels, inside `min_padding`.
    fn circle_padding(&mut self, min_padding: Padding) -> Result<Padding> {
        let first = self.frame(min_padding)?;
        let (size, available) = (first.size, first.padded_area());
        let padding_around = |center: Point, radius: f64| Padding {
            top: center.y - radius,
            right: size.width - center.x - radius,
            bottom: size.height - center.y - radius,
            left: center.x - radius,
        };
        let shape = self.unit_bounds(&first);
        let given = self.props.number("radius");
        let min_radius = size.min_side() * MIN_PLOT_SHARE / 2.0;
        let mut radius = given
            .unwrap_or((available.width() / shape.width()).min(available.height() / shape.height()).max(min_radius));
        let mut center = available.center() - shape.center().to_vec2() * radius;
        for _ in 0..MAX_ITERATIONS {
            if let Some(pie) =
                self.contents.children.first_mut().filter(|child| child.def.is_mark_and(MarkDef::has_slices))
            {
                pie.derived.label_padding = Some(min_padding);
            }
            let frame = self.frame(padding_around(center, radius))?;
            let drawn =
                drawn_bounds(self.measurer, self.contents, &frame, shape.scale_from_origin(radius) + center.to_vec2())?;
            let excess = ((drawn.width() - available.width()) / shape.width())
                .max((drawn.height() - available.height()) / shape.height());
            // The circle stays in the middle unless its labels need it to move.
            let shift = |low: f64, high: f64| {
                if low > 0.0 && high < 0.0 { (low + high) / 2.0 } else { low.max(0.0) + high.min(0.0) }
            };
            let nudge = Vec2::new(
                shift(available.x0 - drawn.x0, available.x1 - drawn.x1),
                shift(available.y0 - drawn.y0, available.y1 - drawn.y1),
            );
            center += nudge;
            if excess > 0.0 && given.is_none() && radius > min_radius {
                radius = (radius - excess).floor().max(min_radius);
            } else if nudge.hypot() < 0.5 {
                break;
            }
        }
        Ok(padding_around(center, radius))
    }

    /// The box around the part of a circle of radius 1 that the plot covers.
    fn unit_bounds(&self, frame: &Frame) -> Rect {
        const STEPS: u32 = 360;
        let degrees = |key, default| self.props.number(key).filter(|degrees| degrees.is_finite()).unwrap_or(default);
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

    /// The final frame. Bars get their widths from it, and a lone mark its size and padding.
    fn finish(mut self, padding: Padding) -> Result<Frame> {
        let frame = self.frame(padding)?;
        let [start, end] = frame.x.scale.range;
        let per_unit = if frame.is_polar() { frame.plot_area().width() / 2.0 } else { 1.0 };
        let length = (end - start).abs() * per_unit;
        let slot = bands::slot(&self.positions, frame.x.scale).map_or(length, |slot| slot * per_unit);
        if !self.positions.is_empty() {
            let slot = if frame.is_polar() { slot } else { slot.min(bands::max_slot(&self.positions, frame.x.scale)) };
            let env = self.measurer.env;
            Bands::new(env, self.contents, slot, length).apply(env, self.contents, frame.is_polar());
            label_size::shrink(self.measurer, self.contents, &frame)?;
        }
        if self.contents.is_lone {
            let size: [(_, Value); 3] =
                [("width", frame.size.width.into()), ("height", frame.size.height.into()), ("padding", padding.into())];
            size.into_iter().for_each(|(key, value)| self.contents.children[0].props.set(key, value));
        }
        Ok(frame)
    }
}
