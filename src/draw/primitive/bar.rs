//! The `bar` primitive, and its outline on a cartesian chart.

use kurbo::{Affine, Arc, BezPath, Point, Rect, SvgArc, Vec2};

use super::corners::CornerRadii;
use super::{columns, custom_path, polar_bar};
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::css;
use crate::draw::figure::{ARC_TOLERANCE, Figure, MAX_COORDINATE, clamp_point};
use crate::draw::props::{Props, own_scales};
use crate::scene::{Node, Outline};
use crate::value::{Map, Value, map};

const DEFAULT_RATIO: f64 = 0.5;
/// The space in pixels that `barRatio` applies to when a bar has no neighbours.
const LONE_BAR_SPACE: f64 = 8.0;

pub fn bar(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = bar_style(read)?;
    let width = styled_width(read, &style)?;
    let resolved = || props.clone().with("style", style.clone()).with("barWidth", width);
    let sides = match props.get("cornerRadius") {
        radius if radius.contains(&Value::is_function) => corner_radii(Props::new(pass.env, &resolved()))?,
        _ => corner_radii(read)?,
    };
    if props.flag("polar") {
        return Figure::Path(polar_bar::outline(pass, props, &style, sides)).draw(pass, props, &style);
    }
    let (from, to) = corners(read, width)?;
    let with_corners = || {
        let [left, right] = sides;
        let radii = map! {
            "topLeft" => left.tip,
            "topRight" => right.tip,
            "bottomLeft" => left.base,
            "bottomRight" => right.base,
        };
        let edges = resolved().with("x0", from.x).with("y0", from.y).with("x1", to.x).with("y1", to.y);
        vec![edges.with("cornerRadius", radii).into()]
    };
    if let Some(path) = custom_path(read, "getPath", with_corners)? {
        return Figure::Path(path).draw(pass, props, &style);
    }
    if from.is_nan() || to.is_nan() {
        return Ok(Vec::new());
    }
    let (from, to) = (clamp_point(from), clamp_point(to));
    let figure = match sides == [CornerRadii::default(); 2] && from.x != to.x && from.y != to.y {
        true => Figure::Simple(Outline::Rect(Rect::from_points(from, to))),
        false => Figure::Path(outline(from, to, props.flag("horizontal"), sides)),
    };
    figure.draw(pass, props, &style)
}

/// A bar's outline has the colour of its fill unless it has one of its own.
fn bar_style(props: Props) -> Result<Map> {
    let style = props.style(&[("fill", "black")])?;
    Ok(match style.entry("stroke") {
        None if !style.is_empty() => style.clone().with("stroke", style.get("fill")),
        _ => style,
    })
}

fn styled_width(props: Props, style: &Map) -> Result<f64> {
    if props.map.get("barWidth").is_function() {
        let styled = props.map.clone().with("style", style.clone());
        return Props::new(props.env, &styled).number_or("barWidth", 0.0);
    }
    let is_set = |width: &f64| *width != 0.0;
    if let Some(width) = props.number("barWidth")?.filter(is_set).or(css::pixels(style.get("width")).filter(is_set)) {
        return Ok(width);
    }
    let space = match (columns::count(props.map), own_scales(props.map)) {
        (count @ 2.., Some([x, _])) => (x.range[1] - x.range[0]).abs() / (count + 2) as f64,
        _ => LONE_BAR_SPACE,
    };
    Ok((props.number("barRatio")?.filter(is_set).unwrap_or(DEFAULT_RATIO) * space).max(1.0))
}

/// The radii of the left side and the right side, as seen on a bar that grows upward.
fn corner_radii(props: Props) -> Result<[CornerRadii; 2]> {
    let clamped =
        |radius: Option<f64>| radius.filter(|radius| *radius > 0.0).map_or(0.0, |radius| radius.min(MAX_COORDINATE));
    let radius = props.value("cornerRadius")?;
    let Some(corners) = radius.as_map() else {
        return Ok([CornerRadii { base: 0.0, tip: clamped(css::pixels(&radius)) }; 2]);
    };
    let corner = |own, end| props.number_in(corners, if corners.get(own).is_nil() { end } else { own }).map(clamped);
    Ok([
        CornerRadii { base: corner("bottomLeft", "bottom")?, tip: corner("topLeft", "top")? },
        CornerRadii { base: corner("bottomRight", "bottom")?, tip: corner("topRight", "top")? },
    ])
}

/// A corner at the base, and the opposite one at the tip.
fn corners(props: Props, width: f64) -> Result<(Point, Point)> {
    let (before, after) = match props.map.text("alignment") {
        Some("start") => (0.0, width),
        Some("end") => (width, 0.0),
        _ => (width / 2.0, width / 2.0),
    };
    let tip = props.point("x", "y")?;
    Ok(match props.map.flag("horizontal") {
        true => (Point::new(props.number_or("x0", 0.0)?, tip.y + before), Point::new(tip.x, tip.y - after)),
        false => (Point::new(tip.x - before, props.number_or("y0", 0.0)?), Point::new(tip.x + after, tip.y)),
    })
}

fn outline(from: Point, to: Point, horizontal: bool, sides: [CornerRadii; 2]) -> BezPath {
    let span = to - from;
    let (width, length, place) = match horizontal {
        true => (-span.y, span.x, Affine::new([0.0, 1.0, span.x.signum(), 0.0, from.x, to.y])),
        false => (span.x, span.y, Affine::new([1.0, 0.0, 0.0, span.y.signum(), from.x, from.y])),
    };
    place * vertical_outline(width, length.abs(), sides)
}

/// A bar from its base at y = 0 to its tip at y = `length`, with its left side at x = 0.
fn vertical_outline(width: f64, length: f64, [left, right]: [CornerRadii; 2]) -> BezPath {
    let [a, b, c, d] = profile(length, left);
    let [h, g, f, e] = profile(length, right).map(|point| Point::new(width - point.x, point.y));
    let edges = [(b, left.base), (c, 0.0), (d, left.tip), (e, 0.0), (f, right.tip), (g, 0.0), (h, right.base)];
    let mut path = BezPath::new();
    path.move_to(a);
    let mut from = a;
    for (to, radius) in edges {
        let radii = Vec2::splat(radius);
        match Arc::from_svg_arc(&SvgArc { from, to, radii, x_rotation: 0.0, large_arc: false, sweep: false }) {
            Some(arc) => path.extend(arc.append_iter(ARC_TOLERANCE)),
            None if from != to => path.line_to(to),
            None => {}
        }
        from = to;
    }
    path.close_path();
    path
}

/// Where the base's corner starts and ends and where the tip's does, on the left side. On a bar too short for both,
/// the corners keep their radii and are cut off where they meet each other or the far end.
fn profile(length: f64, CornerRadii { base, tip }: CornerRadii) -> [Point; 4] {
    let (start, end) = (Point::new(base, 0.0), Point::new(tip, length));
    if base + tip <= length {
        return [start, Point::new(0.0, base), Point::new(0.0, length - tip), end];
    }
    let (base_center, tip_center) = (Point::new(base, base), Point::new(tip, length - tip));
    let apart = base_center.distance(tip_center);
    if apart > 0.0 && ((tip - base).abs()..=tip + base).contains(&apart) {
        let direction = (tip_center - base_center) / apart;
        let along = (base * base - tip * tip + apart * apart) / (2.0 * apart);
        let aside = direction.turn_90() * (base * base - along * along).max(0.0).sqrt();
        let meeting = base_center + direction * along + if aside.x < 0.0 { aside } else { -aside };
        return [start, meeting, meeting, end];
    }
    let inset = |radius: f64| radius - (radius * radius - (radius - length).powi(2)).max(0.0).sqrt();
    match tip > base {
        true => [Point::new(inset(tip), 0.0), Point::new(inset(tip), 0.0), Point::new(inset(tip), 0.0), end],
        false => {
            [start, Point::new(inset(base), length), Point::new(inset(base), length), Point::new(inset(base), length)]
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use kurbo::Shape;

    use super::*;

    #[test]
    fn a_round_tip_is_at_the_far_end_whichever_way_the_bar_grows() {
        let sides = [CornerRadii { base: 0.0, tip: 5.0 }; 2];
        for (from, to, horizontal) in [((0.0, 50.0), (10.0, 0.0), false), ((50.0, 10.0), (0.0, 0.0), true)] {
            let path = outline(from.into(), to.into(), horizontal, sides);
            assert!((path.area().abs() - (450.0 + PI * 12.5)).abs() < 0.1);
            assert!(!path.contains(Point::new(0.5, 0.5)));
        }
    }

    #[test]
    fn a_short_bar_cuts_its_corners_off_at_the_base() {
        assert_eq!(profile(2.0, CornerRadii { base: 0.0, tip: 5.0 })[0], Point::new(1.0, 0.0));
        let meeting = profile(4.0, CornerRadii { base: 5.0, tip: 5.0 })[1];
        assert!(meeting.distance(Point::new(1.0, 2.0)) < 1e-9);
    }
}
