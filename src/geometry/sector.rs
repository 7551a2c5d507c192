//! Pie and donut slices, with the padding and rounded corners of d3's arc.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Affine, BezPath, Point, Vec2};

use super::arc::join_circular;

const EPSILON: f64 = 1e-12;

/// A slice of a disc or a ring. Angles are in radians, clockwise from 12 o'clock.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sector {
    pub inner_radius: f64,
    pub outer_radius: f64,
    pub start_angle: f64,
    pub end_angle: f64,
    pub pad_angle: f64,
    pub corner_radius: f64,
}

/// The outline of a sector. It is empty if a radius or an angle is not finite.
pub fn sector(center: Point, sector: Sector) -> BezPath {
    let Sector { inner_radius, outer_radius, start_angle, end_angle, .. } = sector;
    let sweep = end_angle - start_angle;
    if !(inner_radius + outer_radius + sweep).is_finite() {
        return BezPath::new();
    }
    let (inner, outer) = (inner_radius.min(outer_radius), inner_radius.max(outer_radius));
    let half_angle = sweep.abs().min(TAU) / 2.0;
    let mut path = BezPath::new();
    if outer <= EPSILON {
        path.move_to(Point::ZERO);
    } else if sweep.abs() > TAU - EPSILON {
        join_circular(&mut path, Point::ZERO, outer, -PI, TAU);
        if inner > EPSILON {
            path.move_to((-inner, 0.0));
            join_circular(&mut path, Point::ZERO, inner, PI, -TAU);
        }
    } else {
        Wedge::new(inner, outer, half_angle, sector.pad_angle).draw(&mut path, sector.corner_radius);
    }
    path.close_path();
    let direction = if sweep < 0.0 { -1.0 } else { 1.0 };
    let turn = Affine::rotate(start_angle + direction * half_angle - FRAC_PI_2);
    path.apply_affine(Affine::translate(center.to_vec2()) * turn * Affine::scale_non_uniform(1.0, direction));
    path
}

/// One of the two curved sides, which reaches `half_angle` either way from the x axis.
#[derive(Clone, Copy)]
struct Rim {
    radius: f64,
    half_angle: f64,
}

impl Rim {
    /// The end at the positive angle.
    fn end(self) -> Vec2 {
        Vec2::from_angle(self.half_angle) * self.radius
    }
}

/// A sector rotated so that it is symmetric about the x axis.
struct Wedge {
    inner: Rim,
    outer: Rim,
    is_convex: bool,
}

impl Wedge {
    fn new(inner: f64, outer: f64, half_angle: f64, pad_angle: f64) -> Wedge {
        // Each straight side moves in by the same distance at both rims, so that gaps have parallel sides.
        let inset = inner.hypot(outer) * (pad_angle / 2.0).sin();
        let rim = |radius: f64| {
            let lost = if pad_angle > EPSILON { (inset / radius).clamp(-1.0, 1.0).asin() } else { 0.0 };
            Rim { radius, half_angle: (half_angle - lost).clamp(0.0, PI) }
        };
        Wedge { inner: rim(inner), outer: rim(outer), is_convex: half_angle < FRAC_PI_2 }
    }

    fn draw(&self, path: &mut BezPath, corner_radius: f64) {
        let wanted = corner_radius.max(0.0).min((self.outer.radius - self.inner.radius) / 2.0);
        let [inner_corner, outer_corner] = self.largest_corners().map(|largest| wanted.min(largest));
        if self.outer.half_angle > EPSILON {
            self.draw_rim(path, self.outer, outer_corner, 1.0);
        } else {
            path.move_to(self.outer.end().to_point());
        }
        if self.inner.radius > EPSILON && self.inner.half_angle > EPSILON {
            self.draw_rim(path, self.inner, inner_corner, -1.0);
        } else {
            path.line_to(self.inner.end().to_point());
        }
    }

    /// The unit vector outward along the straight side at the positive angle.
    fn side(&self) -> Vec2 {
        (self.outer.end() - self.inner.end()).normalize()
    }

    /// The radii at which the two corners of the inner rim, and of the outer, would meet.
    fn largest_corners(&self) -> [f64; 2] {
        if !self.is_convex {
            return [f64::INFINITY; 2];
        }
        let (side, foot) = (self.side(), self.inner.end());
        let sine = side.y.abs();
        if sine.is_nan() || sine <= EPSILON {
            return [0.0; 2];
        }
        let apex = (foot.x - foot.y * side.x / side.y).abs();
        [(self.inner.radius - apex) * sine / (1.0 - sine), (self.outer.radius - apex) * sine / (1.0 + sine)]
    }

    /// Draws a rim with its corners: the outer one forward (`direction` 1), the inner one back (-1).
    fn draw_rim(&self, path: &mut BezPath, rim: Rim, corner: f64, direction: f64) {
        let along_rim = |path: &mut BezPath, half_angle: f64| {
            join_circular(path, Point::ZERO, rim.radius, -direction * half_angle, 2.0 * direction * half_angle);
        };
        if corner <= EPSILON {
            return along_rim(path, rim.half_angle);
        }
        // A corner's centre is one corner radius from the straight side, and as far from the rim.
        let side = self.side();
        let normal = side.turn_90();
        let across = self.outer.end().dot(normal) - corner;
        let reach = rim.radius - direction * corner;
        let center = normal * across + side * (reach * reach - across * across).max(0.0).sqrt();
        let half_angle = rim.half_angle + rim.end().cross(center).atan2(rim.end().dot(center));
        let at_rim = (center * direction).atan2();
        let turn = (direction * (normal.atan2() - at_rim)).rem_euclid(TAU);
        let at_side = normal.atan2();
        join_circular(path, Point::new(center.x, -direction * center.y), corner, -direction * at_side, turn);
        if half_angle > EPSILON {
            along_rim(path, half_angle);
        }
        join_circular(path, Point::new(center.x, direction * center.y), corner, direction * at_rim, turn);
    }
}
