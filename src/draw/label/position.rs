//! The position of a label or a tooltip, from its `x` and `y` or from its datum.

use kurbo::{Point, Vec2};

use crate::component::Pass;
use crate::coord::Dim;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::props::{Props, point_of, scales};
use crate::format;
use crate::value::Map;

/// The pixels in `x` and `y`, or where they are missing, those of `datum`.
pub fn position(pass: &Pass, props: &Map) -> Result<Point> {
    let read = Props::new(pass.env, props);
    let (x, y) = match (read.number("x")?, read.number("y")?) {
        (Some(x), Some(y)) => return Ok(Point::new(x, y)),
        partial => partial,
    };
    let datum = match props.get("datum").as_map() {
        Some(_) => datum_position(pass, props, [x.is_none(), y.is_none()])?,
        None => Point::ZERO,
    };
    Ok(Point::new(x.unwrap_or(datum.x), y.unwrap_or(datum.y)))
}

fn datum_position(pass: &Pass, props: &Map, [needs_x, needs_y]: [bool; 2]) -> Result<Point> {
    let [x, y] = Dim::BOTH.map(|dim| scaled(pass, props, dim));
    let origin = point_of(props.get("origin")).or_else(|| pass.scope.frame.as_ref()?.origin);
    if let Some(origin) = origin.filter(|_| props.flag("polar")) {
        return Ok(origin + Vec2::from_angle(-x?) * y?);
    }
    let (left, top) = if props.flag("horizontal") { (y, x) } else { (x, y) };
    Ok(Point::new(if needs_x { left? } else { 0.0 }, if needs_y { top? } else { 0.0 }))
}

/// One coordinate of the datum, through its scale.
fn scaled(pass: &Pass, props: &Map, dim: Dim) -> Result<f64> {
    let fields = match dim {
        Dim::X => ["_voronoiX", "_x1", "_x", "x"],
        Dim::Y => ["_voronoiY", "_y1", "_y", "y"],
    };
    let failure = |message: String| Diagnostic::error(message).at(props.span("datum"));
    let Some([x, y]) = scales(pass, props) else {
        return Err(failure("a label that is placed by `datum` needs a chart's scales".into())
            .hint("make it a child of a chart, or give `x` and `y` in pixels"));
    };
    let datum = props.get("datum");
    let Some(value) = fields.iter().map(|field| datum.get(field)).find(|value| !value.is_nil()) else {
        return Ok(f64::NAN);
    };
    let dimension = pass.scope.frame.as_ref().map(|frame| frame.dimension(dim));
    let date = || value.as_str().and_then(format::parse_iso_date);
    let number = dimension.map_or(value.as_number(), |dimension| dimension.number_of(value)).or_else(date);
    let number = number.ok_or_else(|| {
        let (name, categories) = (format::plain(value), dimension.map_or(&[][..], |dimension| &dimension.categories));
        failure(format!("the chart has no {} value \"{name}\"", dim.name()))
            .suggest(&name, categories.iter().map(|category| &**category))
    })?;
    Ok(if dim == Dim::X { x } else { y }.apply(number))
}

/// The datum's angle in degrees on a polar chart, anticlockwise from 3 o'clock.
pub fn datum_degrees(pass: &Pass, props: &Map) -> f64 {
    scaled(pass, props, Dim::X).map_or(f64::NAN, |radians| radians / 1f64.to_radians() % 360.0)
}
