//! Arcs as cubic Béziers. The number of curves is bounded however large the radius is.

use kurbo::{Arc, BezPath, PathEl, Point, Vec2};

/// How far, in pixels, the curves may deviate from the arc.
const TOLERANCE: f64 = 0.005;
/// The tolerance for huge arcs, as a fraction of the radius.
const RELATIVE_TOLERANCE: f64 = 1e-7;

/// Continues the path, which must be at the arc's start, along the arc.
pub(super) fn append(path: &mut BezPath, arc: Arc) {
    let radius = arc.radii.x.max(arc.radii.y);
    if radius.is_finite() && arc.sweep_angle.is_finite() {
        path.extend(arc.append_iter(TOLERANCE.max(radius * RELATIVE_TOLERANCE)));
    }
}

/// Draws a line to the start of a circular arc, or starts a subpath there if none is open, and then the arc.
/// Angles are clockwise from 3 o'clock.
pub(super) fn join_circular(path: &mut BezPath, center: Point, radius: f64, start_angle: f64, sweep_angle: f64) {
    const EPSILON: f64 = 1e-6;
    let start = center + Vec2::from_angle(start_angle) * radius;
    match path.elements().last().and_then(PathEl::end_point) {
        None => path.move_to(start),
        Some(pen) if pen.distance(start) > EPSILON => path.line_to(start),
        Some(_) => {}
    }
    append(path, Arc::new(center, (radius, radius), start_angle, sweep_angle, 0.0));
}
