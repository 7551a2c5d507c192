//! Lines and areas through points, with the outlines that d3 gives them.

use kurbo::{BezPath, PathEl, Point};

use super::Interpolation;
use super::polyline::{polygon, polyline};
use super::spline::{self, Spline};

/// Adds a line through one unbroken run of points.
pub fn line(path: &mut BezPath, points: &[Point], interpolation: Interpolation) {
    let start = path.elements().len();
    add_curve(path, points, interpolation);
    // Closing a lone point lets a round cap show it.
    if path.elements().len() == start + 1 {
        path.close_path();
    }
}

/// Adds the area between two runs that go the same way. A closed curve gives two loops that turn opposite ways.
pub fn area(path: &mut BezPath, top: &[Point], base: &[Point], interpolation: Interpolation) {
    let base: Vec<Point> = base.iter().rev().copied().collect();
    if interpolation.is_closed() {
        line(path, top, interpolation);
        line(path, &base, interpolation);
        return;
    }
    let start = path.elements().len();
    add_curve(path, top, interpolation);
    let joint = path.elements().len();
    if joint == start {
        return;
    }
    add_curve(path, &base, interpolation.reversed());
    if let Some(element) = path.elements_mut().get_mut(joint)
        && let PathEl::MoveTo(corner) = *element
    {
        *element = PathEl::LineTo(corner);
    }
    path.close_path();
}

/// Adds one subpath, or nothing if there are too few points.
fn add_curve(path: &mut BezPath, points: &[Point], interpolation: Interpolation) {
    use Interpolation::*;
    if points.is_empty() {
        return;
    }
    match interpolation {
        Linear => polyline(path, points.iter().copied()),
        LinearClosed => polygon(path, points.iter().copied()),
        Step => centered_steps(path, points),
        StepAfter => steps(path, points, |from, to| Point::new(to.x, from.y)),
        StepBefore => steps(path, points, |from, to| Point::new(from.x, to.y)),
        BumpX => bumps(path, points, |end, middle| Point::new(middle.x, end.y)),
        BumpY => bumps(path, points, |end, middle| Point::new(end.x, middle.y)),
        BasisOpen => Spline::Basis.open(path, points),
        CardinalOpen => Spline::Cardinal.open(path, points),
        CatmullRomOpen => Spline::CatmullRom.open(path, points),
        BasisClosed => Spline::Basis.closed(path, points),
        CardinalClosed => Spline::Cardinal.closed(path, points),
        CatmullRomClosed => Spline::CatmullRom.closed(path, points),
        Bundle if points.len() == 1 => {}
        _ if points.len() < 3 => polyline(path, points.iter().copied()),
        Basis => Spline::Basis.end_to_end(path, points),
        Bundle => Spline::Basis.end_to_end(path, &straightened(points)),
        Cardinal => Spline::Cardinal.end_to_end(path, points),
        CatmullRom => Spline::CatmullRom.end_to_end(path, points),
        MonotoneX => spline::monotone(path, points, |point| point),
        MonotoneY => spline::monotone(path, points, |point| Point::new(point.y, point.x)),
        Natural => spline::natural(path, points),
    }
}

fn steps(path: &mut BezPath, points: &[Point], corner: impl Fn(Point, Point) -> Point) {
    path.move_to(points[0]);
    for &[from, to] in points.array_windows() {
        path.line_to(corner(from, to));
        path.line_to(to);
    }
}

fn centered_steps(path: &mut BezPath, points: &[Point]) {
    path.move_to(points[0]);
    for &[from, to] in points.array_windows() {
        let middle = from.midpoint(to).x;
        path.line_to((middle, from.y));
        path.line_to((middle, to.y));
    }
    if let [_, .., last] = *points {
        path.line_to(last);
    }
}

fn bumps(path: &mut BezPath, points: &[Point], control: impl Fn(Point, Point) -> Point) {
    path.move_to(points[0]);
    for &[from, to] in points.array_windows() {
        let middle = from.midpoint(to);
        path.curve_to(control(from, middle), control(to, middle), to);
    }
}

/// The points moved a little toward the straight line from the first to the last, as d3's `curveBundle` does.
fn straightened(points: &[Point]) -> Vec<Point> {
    const PULL: f64 = 0.15;
    let last = points.len() - 1;
    let on_chord = |index: usize| points[0].lerp(points[last], index as f64 / last as f64);
    points.iter().enumerate().map(|(index, point)| point.lerp(on_chord(index), PULL)).collect()
}
