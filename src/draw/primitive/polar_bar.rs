//! A bar on a polar chart: a sector of a ring.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Affine, BezPath, Point, Vec2};

use super::columns::DataColumns;
use super::corners::CornerRadii;
use super::{center, columns};
use crate::component::Pass;
use crate::coord::Dim;
use crate::draw::figure::join_arc;
use crate::draw::{css, props};
use crate::geometry::{self, Sector};
use crate::scale::Scale;
use crate::value::Map;

const NEGLIGIBLE_ANGLE: f64 = 1e-9;

pub(super) fn outline(pass: &Pass, props: &Map, style: &Map, sides: [CornerRadii; 2]) -> BezPath {
    let Some([x, y]) = props::scales(pass, props) else { return BezPath::new() };
    let frame = pass.scope.frame.as_deref();
    let field = |fields: &[&str], dim| columns::field(props.get("datum"), fields, dim, frame);
    let base = Some(field(&["_y0"], Dim::Y)).filter(|base| !base.is_nan());
    let base = base.unwrap_or_else(|| 0f64.max(y.domain[0].min(y.domain[1])));
    let radii = [y.apply(base), y.apply(field(&["_y1", "_y", "y"], Dim::Y))];
    let angle = x.apply(field(&["_x1", "_x", "x"], Dim::X));
    let alignment = props.text("alignment");
    let pixels = |width| css::pixels(width).filter(|width| *width != 0.0);

    let bar_width = pixels(props.get("barWidth")).filter(|_| !pass.env.quirks.polar_bars_ignore_width);
    let width = pixels(style.get("width")).map(|width| (width, alignment));
    let width = width.or(bar_width.map(|width| (width, alignment.or(Some("middle")))));
    let [start, end] = match width {
        Some((width, alignment)) => {
            let share = width / (TAU * y.range[0].max(y.range[1]));
            angles_by_width(angle, share * (x.range[1] - x.range[0]).abs(), alignment)
        }
        None => {
            let index = props.number("index").unwrap_or(0.0) as usize;
            angles_by_neighbours(angle, &DataColumns::of(props, frame), index, x, alignment)
        }
    };
    if !(radii[0] + radii[1] + start + end).is_finite() {
        return BezPath::new();
    }
    let [inner, outer] = [radii[0].min(radii[1]), radii[0].max(radii[1])].map(|radius| radius.max(0.0));
    let center = center(pass, props);
    if sides == [CornerRadii::default(); 2] || (end - start).abs() > TAU - NEGLIGIBLE_ANGLE {
        let [start_angle, end_angle] = [start, end].map(|angle| FRAC_PI_2 - angle);
        let sector = Sector { inner_radius: inner, outer_radius: outer, start_angle, end_angle, ..Sector::default() };
        return geometry::sector(center, sector);
    }
    let turn = Affine::FLIP_Y * Affine::rotate(start) * Affine::scale_non_uniform(1.0, (end - start).signum());
    turn.then_translate(center.to_vec2()) * rounded(inner, outer, (end - start).abs(), sides)
}

/// With no alignment, Victory lays the whole width on each side of the datum.
fn angles_by_width(angle: f64, width: f64, alignment: Option<&str>) -> [f64; 2] {
    match alignment {
        Some("start") => [angle, angle + width],
        Some("end") => [angle - width, angle],
        Some(_) => [angle - width / 2.0, angle + width / 2.0],
        None => [angle - width, angle + width],
    }
}

fn angles_by_neighbours(angle: f64, data: &DataColumns, index: usize, x: Scale, alignment: Option<&str>) -> [f64; 2] {
    let angle_of = |value: Option<&f64>| value.map_or(angle, |value| x.apply(value + data.x_offset));
    let (is_first, is_last) = (index == 0, index.saturating_add(1) >= data.x.len());
    let previous = if is_first { angle_of(data.x.last()) - TAU } else { angle_of(data.x.get(index - 1)) };
    let next = if is_last { angle_of(data.x.first()) + TAU } else { angle_of(data.x.get(index + 1)) };
    let [start, end] = match alignment {
        Some("start") => [previous, angle],
        Some("end") => [angle, next],
        _ => [angle.midpoint(previous), angle.midpoint(next)],
    };
    if (x.range[1] - x.range[0]).abs() > TAU - NEGLIGIBLE_ANGLE {
        return [start, end];
    }
    let last_end = if x.range[1] == TAU { next } else { x.range[1] };
    [if is_first { x.range[0] } else { start }, if is_last { last_end } else { end }]
}

/// A sector from the angle 0 to `sweep`, whose right side is the one at 0.
fn rounded(inner: f64, outer: f64, sweep: f64, [left, right]: [CornerRadii; 2]) -> BezPath {
    // Two corners of one radius touch when their centres lie on the sector's middle line.
    let half_sweep_sine = if sweep < PI { (sweep / 2.0).sin() } else { 1.0 };
    let limit = (outer - inner) / 2.0;
    let outer_corner = |radius: f64| {
        let radius = radius.min(limit).min(outer * half_sweep_sine / (1.0 + half_sweep_sine));
        (radius, if radius > 0.0 { (radius / (outer - radius)).min(1.0).asin() } else { 0.0 })
    };
    let inner_corner = |radius: f64| {
        let radius =
            if inner > 0.0 { radius.min(limit).min(inner * half_sweep_sine / (1.0 - half_sweep_sine)) } else { 0.0 };
        (radius, if radius > 0.0 { (radius / (inner + radius)).asin() } else { 0.0 })
    };
    // As in Victory, an end too narrow for two different corners has the larger on both sides.
    let pair = |ring: f64, a: f64, b: f64| if ring * sweep < 2.0 * (a + b) { [a.max(b); 2] } else { [a, b] };
    let [(first, first_turn), (second, second_turn)] = pair(outer, right.tip, left.tip).map(outer_corner);
    let [(third, third_turn), (fourth, fourth_turn)] = pair(inner, left.base, right.base).map(inner_corner);
    let at = |radius: f64, angle: f64| (Vec2::from_angle(angle) * radius).to_point();
    let arcs = [
        (at(outer - first, first_turn), first, -FRAC_PI_2, first_turn),
        (Point::ZERO, outer, first_turn, sweep - second_turn),
        (at(outer - second, sweep - second_turn), second, sweep - second_turn, sweep + FRAC_PI_2),
        (at(inner + third, sweep - third_turn), third, sweep + FRAC_PI_2, sweep - third_turn + PI),
        (Point::ZERO, inner, sweep - third_turn, fourth_turn),
        (at(inner + fourth, fourth_turn), fourth, fourth_turn + PI, PI + FRAC_PI_2),
    ];
    let mut path = BezPath::new();
    for (center, radius, from, to) in arcs {
        join_arc(&mut path, center, Vec2::splat(radius), from, to - from);
    }
    path.close_path();
    path
}

#[cfg(test)]
mod tests {
    use kurbo::Shape;

    use super::*;

    #[test]
    fn equal_corners_give_the_sector_of_a_pie() {
        let ours = rounded(30.0, 80.0, 1.0, [CornerRadii { base: 8.0, tip: 8.0 }; 2]);
        let pie =
            Sector { inner_radius: 30.0, outer_radius: 80.0, end_angle: 1.0, corner_radius: 8.0, ..Sector::default() };
        assert!((ours.area().abs() - geometry::sector(Point::ZERO, pie).area().abs()).abs() < 1.0);
    }
}
