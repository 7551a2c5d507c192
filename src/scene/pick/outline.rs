//! Tests whether a point is in an outline's fill or on its stroke.

use kurbo::{
    BezPath, Join, Line, ParamCurve, ParamCurveNearest, PathEl, PathSeg, Point, Rect, Shape as _, Stroke, StrokeOpts,
    Vec2,
};

use crate::scene::{Outline, Shape, Style};

/// How far, in pixels, an approximation may deviate from its curve.
const TOLERANCE: f64 = 0.01;
/// Enough to follow a quarter of a circle as large as a picture to a tenth of a pixel.
const CURVE_PIECES: u32 = 48;
const MAX_DASHES: f64 = 20_000.0;

pub fn fill_contains(outline: &Outline, point: Point, even_odd: bool) -> bool {
    match outline {
        Outline::Rect(rect) => rect.abs().contains(point),
        Outline::Circle(circle) => circle.contains(point),
        Outline::Path(path) if even_odd => winding(path, point) % 2 != 0,
        Outline::Path(path) => winding(path, point) != 0,
    }
}

/// The winding number of a path whose open subpaths are closed, as they are when it is filled.
fn winding(path: &BezPath, point: Point) -> i32 {
    if !path.control_box().contains(point) {
        return 0;
    }
    let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    subpaths.map(|subpath| BezPath::from_iter(subpath.iter().copied().chain([PathEl::ClosePath])).winding(point)).sum()
}

pub fn stroke_contains(outline: &Outline, point: Point, width: f64, style: &Style) -> bool {
    if !(width > 0.0 && width.is_finite()) {
        return false;
    }
    let path = match outline {
        Outline::Circle(circle) if (circle.center.distance(point) - circle.radius).abs() > width / 2.0 => return false,
        Outline::Circle(circle) => &circle.to_path(TOLERANCE),
        Outline::Rect(rect) => &rect.to_path(TOLERANCE),
        Outline::Path(path) => path,
    };
    let pen = Stroke::new(width).with_caps(style.cap).with_join(style.join).with_miter_limit(style.miter_limit);
    let is_on = |path: &BezPath| {
        let near = near_part(path, point, reach(width, style));
        !near.is_empty() && kurbo::stroke(near, &pen, &StrokeOpts::default(), TOLERANCE).winding(point) != 0
    };
    is_on(path) && dashes(path, style).is_none_or(|dashes| is_on(&dashes))
}

/// The dashes of a path, whose gaps cannot be hit; `None` if it is solid or has too many dashes to test.
fn dashes(path: &BezPath, style: &Style) -> Option<BezPath> {
    let period: f64 = style.dashes.iter().sum();
    let are_few = || path.perimeter(1.0) / period * style.dashes.len() as f64 <= MAX_DASHES;
    let offset = style.dash_offset.rem_euclid(2.0 * period);
    (style.is_dashed() && offset.is_finite() && are_few())
        .then(|| kurbo::dash(path.iter(), offset, &style.dashes).collect())
}

/// How far a stroke may extend from its path, at a square cap or a mitre.
pub fn reach(width: f64, style: &Style) -> f64 {
    let corner = if style.join == Join::Miter { style.miter_limit } else { 0.0 };
    width / 2.0 * corner.max(std::f64::consts::SQRT_2)
}

/// The flattened segments of a path that come within `reach` of a point. Their cut ends are too far away to be hit.
fn near_part(path: &BezPath, point: Point, reach: f64) -> BezPath {
    let window = Rect::from_points(point - Vec2::new(reach, reach), point + Vec2::new(reach, reach));
    let mut near = BezPath::new();
    if !path.control_box().overlaps(window) {
        return near;
    }
    let mut add = |from: Point, to: Point| {
        let is_near = || Line::new(from, to).nearest(point, TOLERANCE).distance_sq <= reach * reach;
        if (to - from).is_finite() && Rect::from_points(from, to).overlaps(window) && is_near() {
            if near.current_position() != Some(from) {
                near.move_to(from);
            }
            near.line_to(to);
        }
    };
    for subpath in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
        // A closed subpath repeats its first segment, so that the corner at its start gets a join.
        let again = subpath.get(1).filter(|_| subpath.last() == Some(&PathEl::ClosePath));
        for segment in kurbo::segments(subpath.iter().chain(again).copied()) {
            match segment {
                PathSeg::Line(line) => add(line.p0, line.p1),
                curve if curve.to_cubic().bounding_box().overlaps(window) => {
                    let at = |piece: u32| curve.eval(f64::from(piece) / f64::from(CURVE_PIECES));
                    (0..CURVE_PIECES).for_each(|piece| add(at(piece), at(piece + 1)));
                }
                _ => {}
            }
        }
    }
    near
}

impl Shape {
    /// Whether a point lies in the area that the shape's fill covers.
    pub fn fill_contains(&self, point: Point) -> bool {
        fill_contains(&self.outline, point, self.style.even_odd)
    }
}
