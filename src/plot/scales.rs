//! A plot's size, ranges and scales.

use std::rc::Rc;

use kurbo::{Point, Size};

use super::contents::{GroupLayout, PlotContents, props_on_scale};
use super::domain::DomainRules;
use super::props::{for_dim, given_domain};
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
    if let Some(padding) = group_domain_padding(contents, length).filter(|_| !frame.is_polar()) {
        props.set_default("domainPadding", map! { "x" => padding });
    }
    let domain = |contents: &PlotContents, props: &Map, dim: Dim, dimension: &mut Dimension| {
        dimension.scale.domain = DomainRules { env, contents, props, dim, dimension }.domain();
    };
    domain(contents, &props, Dim::X, &mut frame.x);
    match &mut frame.y2 {
        None => domain(contents, &props, Dim::Y, &mut frame.y),
        Some(y2) => {
            domain(&contents.on_scale(false), &props, Dim::Y, &mut frame.y);
            domain(&contents.on_scale(true), &props_on_scale(&props, true), Dim::Y, y2);
        }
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
    let range = |dim: Dim| {
        let angle =
            |key, default: f64| props.number(key).filter(|degrees| *degrees != 0.0).unwrap_or(default).to_radians();
        match (for_dim(props.get("range"), dim).items(), dim) {
            ([Value::Number(start), Value::Number(end)], _) => [*start, *end],
            (_, Dim::X) if is_polar => [angle("startAngle", 0.0), angle("endAngle", 360.0)],
            (_, Dim::Y) if is_polar => [props.number("innerRadius").unwrap_or(0.0), radius],
            (_, Dim::X) => [padding.left, size.width - padding.right],
            (_, Dim::Y) => [size.height - padding.bottom, padding.top],
        }
    };
    let horizontal = contents.is_horizontal() && !is_polar;
    let dimension = |contents: &PlotContents, dim: Dim| Dimension {
        scale: Scale {
            kind: kind(contents, dim),
            domain: [0.0, 1.0],
            range: range(if horizontal { dim.other() } else { dim }),
        },
        categories: Rc::clone(&contents.categories[dim as usize]),
    };
    let origin = is_polar.then(|| polar_origin(props, size, padding, radius));
    let [y, y2] = [false, true].map(|y2| contents.has_y2().then(|| dimension(&contents.on_scale(y2), Dim::Y)));
    let (x, y) = (dimension(contents, Dim::X), y.unwrap_or_else(|| dimension(contents, Dim::Y)));
    Frame { size, padding, horizontal, origin, x, y, y2 }
}

fn polar_origin(props: &Map, size: Size, padding: Padding, radius: f64) -> Point {
    let along = |key, length: f64, shift: f64| {
        let default = if length / 2.0 + shift + radius > length { radius + shift } else { length / 2.0 + shift };
        props.get("origin").get(key).as_number().unwrap_or(default)
    };
    Point::new(
        along("x", size.width, padding.left - padding.right),
        along("y", size.height, padding.top - padding.bottom),
    )
}

/// The kind of a dimension's scale: the plot's own `scale`, or the one that all its marks set, or its axis'.
/// The default is time for dates and linear for the rest.
pub fn kind(contents: &PlotContents, dim: Dim) -> ScaleKind {
    let given = |props: &Map| match for_dim(props.get("scale"), dim) {
        Value::Text(name) => ScaleKind::parse(name),
        other => other.downcast::<Scale>().map(|scale| scale.kind),
    };
    let mut of_marks = contents.children.iter().filter(|child| child.series.is_some()).map(|child| given(&child.props));
    let agreed = of_marks.next().flatten().filter(|first| of_marks.all(|kind| kind == Some(*first)));
    let axis_props = contents.axis(dim).map(|child| &child.props);
    given(&contents.tree).or(agreed).or(axis_props.and_then(given)).unwrap_or_else(|| {
        let ticks = axis_props.map_or(&[][..], |props| props.get("tickValues").items());
        let mut written = given_domain(&contents.tree, dim).iter().chain(ticks);
        let has_dates = contents.series().any(|series| along(series, dim).unit == Unit::Date)
            || written.any(|value| matches!(value, Value::Date(_)));
        if has_dates { ScaleKind::Time } else { ScaleKind::Linear }
    })
}

fn grouped_bar_width(length: f64, bars: usize) -> f64 {
    (GROUPED_BAR_RATIO * length / bars.max(1) as f64).round()
}

/// The domain padding that keeps the first group's outer bars inside the plot.
fn group_domain_padding(contents: &PlotContents, length: f64) -> Option<f64> {
    let group = contents.groups.iter().find(|group| group.is_outermost)?;
    let offset = group.props.number("offset").filter(|offset| *offset != 0.0)?;
    let (count, slot) = (group.slots.len(), group.slots.first()?);
    let first = &contents.children[slot.start];
    // Victory counts a stack's layers here, though it should count its rows.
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
    for GroupLayout { slots, assumed_rows, .. } in contents.groups.iter().rev() {
        let Some((first, last)) = slots.first().zip(slots.last()) else { continue };
        let children = &mut contents.children[first.start..last.end];
        let rows = children.iter().find_map(|child| child.series.as_ref()).map_or(1, |series| series.len());
        let width = grouped_bar_width(length, slots.len() * assumed_rows.unwrap_or(rows));
        let style = map! { "data" => map! { "width" => width } };
        for child in children.iter_mut().filter(|child| child.def.is_mark_and(|mark| !mark.continuous)) {
            child.props.set("style", theme::merge_styles(child.props.map("style"), &style));
        }
    }
}
