//! Where a label or a tooltip stands, and how a polar chart turns it.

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
    let [x, y] = Dim::BOTH.map(|axis| scaled(pass, props, axis));
    let origin = point_of(props.get("origin")).or_else(|| pass.scope.frame.as_ref()?.origin);
    if let Some(origin) = origin.filter(|_| props.flag("polar")) {
        return Ok(origin + Vec2::from_angle(-x?) * y?);
    }
    let (across, down) = if props.flag("horizontal") { (y, x) } else { (x, y) };
    Ok(Point::new(if needs_x { across? } else { 0.0 }, if needs_y { down? } else { 0.0 }))
}

/// One coordinate of the datum, through its scale.
fn scaled(pass: &Pass, props: &Map, axis: Dim) -> Result<f64> {
    let fields = match axis {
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
    let dimension = pass.scope.frame.as_ref().map(|frame| frame.dimension(axis));
    let date = || value.as_str().and_then(format::parse_iso_date);
    let number = dimension.map_or(value.as_number(), |dimension| dimension.number_of(value)).or_else(date);
    let number = number.ok_or_else(|| {
        let (name, categories) = (format::plain(value), dimension.map_or(&[][..], |dimension| &dimension.categories));
        failure(format!("the chart has no {} value \"{name}\"", axis.name()))
            .suggest(&name, categories.iter().map(|category| &**category))
    })?;
    Ok(if axis == Dim::X { x } else { y }.apply(number))
}

/// The datum's angle on a polar chart, anticlockwise from 3 o'clock.
pub fn polar_degrees(pass: &Pass, props: &Map) -> f64 {
    scaled(pass, props, Dim::X).map_or(f64::NAN, |radians| radians / 1f64.to_radians() % 360.0)
}

/// The clockwise turn that `labelPlacement` gives to text at an angle of a polar chart, keeping it upright.
pub fn polar_turn(placement: Option<&str>, degrees: f64) -> f64 {
    let Some(placement) = placement.filter(|placement| *placement != "vertical") else { return 0.0 };
    let tangent = match degrees {
        0.0 | 180.0 => 90.0,
        0.0..180.0 => 90.0 - degrees,
        180.0..360.0 => 270.0 - degrees,
        _ => 0.0,
    };
    match placement {
        "perpendicular" => tangent,
        _ if (degrees > 90.0 && degrees < 180.0) || degrees > 270.0 => tangent + 90.0,
        _ => tangent - 90.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polar_text_never_stands_on_its_head() {
        let turns = |placement| [30.0, 150.0, 210.0, 330.0].map(|degrees| polar_turn(Some(placement), degrees));
        assert_eq!(turns("perpendicular"), [60.0, -60.0, 60.0, -60.0]);
        assert_eq!(turns("parallel"), [-30.0, 30.0, -30.0, 30.0]);
        assert_eq!(turns("vertical"), [0.0; 4]);
    }
}
