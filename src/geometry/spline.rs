//! Smooth curves through points, as cubic Béziers.

use kurbo::{BezPath, Point, Vec2};

use super::polyline::{polygon, polyline};

/// A spline in which each piece depends on four consecutive points, and runs between the middle two.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spline {
    /// The uniform B-spline, which passes near its points.
    Basis,
    Cardinal,
    /// The centripetal kind, which makes no loops.
    CatmullRom,
}

impl Spline {
    /// Adds the curve from the first point to the last. There must be three or more.
    pub fn end_to_end(self, path: &mut BezPath, points: &[Point]) {
        let last = points.len() - 1;
        // An end needs a neighbour beyond it. As in d3, it repeats itself, or for a cardinal its inner neighbour.
        let inset = usize::from(self == Spline::Cardinal);
        let padded = [&[points[inset]], points, &[points[last - inset]]].concat();
        path.move_to(points[0]);
        if self == Spline::Basis {
            path.line_to(self.knot(padded[0], padded[1], padded[2]));
        }
        self.add_pieces(path, &padded);
        if self == Spline::Basis {
            path.line_to(points[last]);
        }
    }

    /// Adds the curve from the second point to the last but one.
    pub fn open(self, path: &mut BezPath, points: &[Point]) {
        if let [before, at, after, ..] = *points {
            path.move_to(self.knot(before, at, after));
            self.add_pieces(path, points);
        }
    }

    pub fn closed(self, path: &mut BezPath, points: &[Point]) {
        match *points {
            [first, second] if self == Spline::Basis => {
                polygon(path, [second.lerp(first, 1.0 / 3.0), first.lerp(second, 1.0 / 3.0)]);
            }
            [_] | [_, _] => polygon(path, points.iter().rev().copied()),
            _ => self.open(path, &[points, &points[..3]].concat()),
        }
    }

    fn add_pieces(self, path: &mut BezPath, points: &[Point]) {
        for &[before, from, to, after] in points.array_windows() {
            path.curve_to(self.control(before, from, to), self.control(after, to, from), self.knot(from, to, after));
        }
    }

    /// Where the curve passes `at`.
    fn knot(self, before: Point, at: Point, after: Point) -> Point {
        if self == Spline::Basis { at + ((before - at) + (after - at)) / 6.0 } else { at }
    }

    /// The control point beside `at` of the piece that leads to `toward`.
    fn control(self, behind: Point, at: Point, toward: Point) -> Point {
        const EPSILON: f64 = 1e-12;
        match self {
            Spline::Basis => at.lerp(toward, 1.0 / 3.0),
            Spline::Cardinal => at + (toward - behind) / 6.0,
            Spline::CatmullRom => {
                let (back, ahead) = (at.distance(behind), at.distance(toward));
                if back.sqrt() <= EPSILON {
                    return at;
                }
                at + ((toward - at) * back + (at - behind) * ahead) / (3.0 * (back + (back * ahead).sqrt()))
            }
        }
    }
}

/// Steffen's curve (1990), which never overshoots in y. `orient` may swap the axes, and must be its own inverse.
pub(super) fn monotone(path: &mut BezPath, points: &[Point], orient: impl Fn(Point) -> Point) {
    let mut points: Vec<Point> = points.iter().copied().map(&orient).collect();
    points.dedup();
    if points.len() < 3 {
        return polyline(path, points.into_iter().map(orient));
    }
    let last = points.len() - 1;
    let mut slopes = vec![0.0];
    slopes.extend(points.array_windows().map(|&[before, at, after]| inner_slope(at - before, after - at)));
    slopes[0] = end_slope(points[1] - points[0], slopes[1]);
    slopes.push(end_slope(points[last] - points[last - 1], slopes[last - 1]));
    path.move_to(orient(points[0]));
    for (&[from, to], &[from_slope, to_slope]) in points.array_windows().zip(slopes.array_windows()) {
        let third = (to.x - from.x) / 3.0;
        let controls = [from + Vec2::new(1.0, from_slope) * third, to - Vec2::new(1.0, to_slope) * third];
        path.curve_to(orient(controls[0]), orient(controls[1]), orient(to));
    }
}

fn inner_slope(before: Vec2, after: Vec2) -> f64 {
    // A vertical step takes the sign of its neighbour's direction in x.
    let secant = |step: Vec2, other: Vec2| step.y / if step.x == 0.0 { 0f64.copysign(other.x) } else { step.x };
    let (first, second) = (secant(before, after), secant(after, before));
    let parabola = (first * after.x + second * before.x) / (before.x + after.x);
    if parabola.is_nan() || (first < 0.0) != (second < 0.0) {
        return 0.0;
    }
    (2.0 * first.abs().min(second.abs())).min(parabola.abs()).copysign(first)
}

fn end_slope(step: Vec2, neighbour_slope: f64) -> f64 {
    if step.x == 0.0 { neighbour_slope } else { (3.0 * step.y / step.x - neighbour_slope) / 2.0 }
}

/// The natural cubic spline, which has no curvature at its ends, through three or more points.
pub(super) fn natural(path: &mut BezPath, points: &[Point]) {
    // The tangents solve a tridiagonal system with 1 beside the diagonal: eliminate forward, then substitute back.
    let last = points.len() - 1;
    let mut rows: Vec<(f64, Vec2)> = Vec::with_capacity(points.len());
    for index in 0..=last {
        let diagonal = if index == 0 || index == last { 2.0 } else { 4.0 };
        let chord = points[last.min(index + 1)] - points[index.saturating_sub(1)];
        let (factor, handle) = rows.last().copied().unwrap_or_default();
        let scale = 1.0 / (diagonal - factor);
        rows.push((scale, (chord - handle) * scale));
    }
    for index in (0..last).rev() {
        let (factor, handle) = rows[index];
        rows[index].1 = handle - rows[index + 1].1 * factor;
    }
    path.move_to(points[0]);
    for (&[from, to], &[(_, leaving), (_, arriving)]) in points.array_windows().zip(rows.array_windows()) {
        path.curve_to(from + leaving, to - arriving, to);
    }
}
