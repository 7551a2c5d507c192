//! A plot's size, ranges and scales.

use std::rc::Rc;

use kurbo::{Point, Size};

use super::contents::{Grouping, PlotContents};
use super::domain::{DomainRules, for_axis, stated_domain};
use crate::component::read::along;
use crate::component::{Environment, theme};
use crate::coord::{Dim, Dimension, Frame, Padding};
use crate::data::Unit;
use crate::scale::{Scale, ScaleKind};
use crate::value::{Map, Value, map};

/// The share of its slot that a bar in a group takes by default.
const GROUPED_BAR_RATIO: f64 = 0.5;

/// The plot's coordinate system by Victory's rules. Bars in groups get their default width from it.
pub fn frame(env: &Environment, contents: &mut PlotContents) -> Frame {
    let mut props = contents.resolved_props(env);
    let mut frame = ranged_frame(contents, &props);
    let length = (frame.x.scale.range[1] - frame.x.scale.range[0]).abs();
    if let Some(padding) = room_for_group(contents, length).filter(|_| !frame.is_polar()) {
        props.set_default("domainPadding", map! { "x" => padding });
    }
    for axis in Dim::BOTH {
        let domain = DomainRules { env, contents, props: &props, axis, dimension: frame.dimension(axis) }.domain();
        frame.dimension_mut(axis).scale.domain = domain;
    }
    size_grouped_bars(contents, length);
    frame
}

/// The frame that `props` give, with domains of 0 to 1.
pub fn ranged_frame(contents: &PlotContents, props: &Map) -> Frame {
    let size = Size::new(props.number("width").unwrap_or(0.0), props.number("height").unwrap_or(0.0));
    let (padding, is_polar) =
        (Padding::of(props.get("padding")), props.flag("polar") || contents.tree.text("type") == Some("polarAxis"));
    let radius = (size.width - padding.left - padding.right).min(size.height - padding.top - padding.bottom) / 2.0;
    let range = |side: Dim| {
        let angle = |key, usual: f64| props.number(key).filter(|degrees| *degrees != 0.0).unwrap_or(usual).to_radians();
        match (for_axis(props.get("range"), side).items(), side) {
            ([Value::Number(start), Value::Number(end)], _) => [*start, *end],
            (_, Dim::X) if is_polar => [angle("startAngle", 0.0), angle("endAngle", 360.0)],
            (_, Dim::Y) if is_polar => [props.number("innerRadius").unwrap_or(0.0), radius],
            (_, Dim::X) => [padding.left, size.width - padding.right],
            (_, Dim::Y) => [size.height - padding.bottom, padding.top],
        }
    };
    let horizontal = contents.is_horizontal() && !is_polar;
    let dimension = |axis: Dim| Dimension {
        scale: Scale {
            kind: kind(contents, axis),
            domain: [0.0, 1.0],
            range: range(if horizontal { axis.other() } else { axis }),
        },
        categories: Rc::clone(&contents.categories[axis as usize]),
    };
    let origin = is_polar.then(|| polar_origin(props, size, padding, radius));
    Frame { size, padding, horizontal, origin, x: dimension(Dim::X), y: dimension(Dim::Y) }
}

fn polar_origin(props: &Map, size: Size, padding: Padding, radius: f64) -> Point {
    let along = |key, length: f64, shift: f64| {
        let usual = if length / 2.0 + shift + radius > length { radius + shift } else { length / 2.0 + shift };
        props.get("origin").get(key).as_number().unwrap_or(usual)
    };
    Point::new(
        along("x", size.width, padding.left - padding.right),
        along("y", size.height, padding.top - padding.bottom),
    )
}

/// The plot's own `scale`, or the one that all its members state, or else time for dates and linear for the rest.
pub fn kind(contents: &PlotContents, axis: Dim) -> ScaleKind {
    let stated = |props: &Map| match for_axis(props.get("scale"), axis) {
        Value::Text(name) => ScaleKind::parse(name),
        other => other.downcast::<Scale>().map(|scale| scale.kind),
    };
    let mut of_marks =
        contents.members.iter().filter(|member| member.series.is_some()).map(|member| stated(&member.props));
    let agreed = of_marks.next().flatten().filter(|first| of_marks.all(|kind| kind == Some(*first)));
    let of_axis = contents.axis(axis).map(|member| &member.props);
    stated(&contents.tree).or(agreed).or(of_axis.and_then(stated)).unwrap_or_else(|| {
        let ticks = of_axis.map_or(&[][..], |props| props.get("tickValues").items());
        let mut written = stated_domain(&contents.tree, axis).iter().chain(ticks);
        let has_dates = contents.series().any(|series| along(series, axis).unit == Unit::Date)
            || written.any(|value| matches!(value, Value::Date(_)));
        if has_dates { ScaleKind::Time } else { ScaleKind::Linear }
    })
}

fn grouped_bar_width(length: f64, bars: usize) -> f64 {
    (GROUPED_BAR_RATIO * length / bars.max(1) as f64).round()
}

/// The domain padding that keeps the first group's outer bars inside the plot.
fn room_for_group(contents: &PlotContents, length: f64) -> Option<f64> {
    let group = contents.groups.iter().find(|group| group.is_outermost)?;
    let offset = group.props.number("offset").filter(|offset| *offset != 0.0)?;
    let (count, slot) = (group.slots.len(), group.slots.first()?);
    let first = &contents.members[slot.start];
    // For a stack Victory counts its layers, where it means its rows.
    let rows = if first.is_stacked {
        slot.len()
    } else if group.props.has("data") {
        1
    } else {
        first.series.as_ref()?.len()
    };
    let width = first.props.number("barWidth").unwrap_or_else(|| grouped_bar_width(length, count * rows));
    Some(width / 2.0 + offset)
}

fn size_grouped_bars(contents: &mut PlotContents, length: f64) {
    // The outermost group decides, and it is the last.
    for Grouping { slots, presumed_rows, .. } in contents.groups.iter().rev() {
        let Some((first, last)) = slots.first().zip(slots.last()) else { continue };
        let members = &mut contents.members[first.start..last.end];
        let rows = members.iter().find_map(|member| member.series.as_ref()).map_or(1, |series| series.len());
        let width = map! { "data" => map! { "width" => grouped_bar_width(length, slots.len() * presumed_rows.unwrap_or(rows)) } };
        for member in members.iter_mut().filter(|member| member.def.is_mark_and(|mark| !mark.continuous)) {
            member.props.set("style", theme::merge_styles(member.props.map("style"), &width));
        }
    }
}
