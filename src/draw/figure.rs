//! The four basic shapes that every primitive is made of, and the clamping of their coordinates.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Arc, BezPath, Circle, Line, PathEl, Point, Rect, Shape as _, Vec2};

use crate::scene::Outline;

/// The largest coordinate, in pixels. Nothing beyond it affects the picture, and a painter would lose precision.
pub const MAX_COORDINATE: f64 = 1e7;
/// The largest distance between an arc and the Bézier curves that approximate it, in pixels.
pub const ARC_TOLERANCE: f64 = 0.01;

/// A shape as a primitive describes it, before it is checked and clamped into an [`Outline`].
pub enum Figure {
    Path(BezPath),
    Line(Line),
    /// A rectangle and the radii of its corners.
    Rect(Rect, Vec2),
    Circle(Circle),
    /// A rectangle or circle that Victory draws as a path. It is cheaper to write and paint as its own shape.
    Simple(Outline),
}

impl Figure {
    /// A rectangle as SVG's attributes give it: a missing radius equals the other.
    pub fn rect(corner: Point, width: f64, height: f64, rx: Option<f64>, ry: Option<f64>) -> Figure {
        let radii = Vec2::new(rx.or(ry).unwrap_or(0.0), ry.or(rx).unwrap_or(0.0));
        Figure::Rect(Rect::new(corner.x, corner.y, corner.x + width, corner.y + height), radii)
    }

    /// What SVG would draw: nothing for a shape with no size or with a coordinate that is not a number.
    pub fn outline(self) -> Option<Outline> {
        match self {
            Figure::Path(mut path) => {
                path.elements_mut().iter_mut().for_each(clamp_path_element);
                (!path.elements().is_empty() && !path.is_nan()).then_some(Outline::Path(path))
            }
            Figure::Simple(Outline::Path(path)) => Figure::Path(path).outline(),
            Figure::Simple(Outline::Rect(rect)) => Figure::Rect(rect, Vec2::ZERO).outline(),
            Figure::Simple(Outline::Circle(circle)) => Figure::Circle(circle).outline(),
            Figure::Line(line) => Figure::Path(line.into_path(ARC_TOLERANCE)).outline(),
            Figure::Rect(rect, radii) => {
                let [from, to] = [(rect.x0, rect.y0), (rect.x1, rect.y1)].map(|corner| clamp_point(corner.into()));
                (to.x > from.x && to.y > from.y).then(|| rounded(Rect::from_points(from, to), radii))
            }
            Figure::Circle(Circle { center, radius }) => (radius > 0.0 && !center.is_nan())
                .then(|| Outline::Circle(Circle::new(clamp_point(center), radius.min(MAX_COORDINATE)))),
        }
    }
}

pub fn bounds(outline: &Outline) -> Rect {
    match outline {
        Outline::Path(path) => path.bounding_box(),
        Outline::Rect(rect) => *rect,
        Outline::Circle(circle) => circle.bounding_box(),
    }
}

pub fn into_path(outline: Outline) -> BezPath {
    match outline {
        Outline::Path(path) => path,
        Outline::Rect(rect) => rect.into_path(ARC_TOLERANCE),
        Outline::Circle(circle) => circle.into_path(ARC_TOLERANCE),
    }
}

/// Clamps both coordinates to [`MAX_COORDINATE`]. NaN stays NaN.
pub fn clamp_point(point: Point) -> Point {
    Point::new(point.x.clamp(-MAX_COORDINATE, MAX_COORDINATE), point.y.clamp(-MAX_COORDINATE, MAX_COORDINATE))
}

fn clamp_path_element(element: &mut PathEl) {
    *element = match *element {
        PathEl::MoveTo(to) => PathEl::MoveTo(clamp_point(to)),
        PathEl::LineTo(to) => PathEl::LineTo(clamp_point(to)),
        PathEl::QuadTo(control, to) => PathEl::QuadTo(clamp_point(control), clamp_point(to)),
        PathEl::CurveTo(first, second, to) => PathEl::CurveTo(clamp_point(first), clamp_point(second), clamp_point(to)),
        PathEl::ClosePath => PathEl::ClosePath,
    };
}

/// Adds an arc to a path, with a line to its start. Angles run clockwise on the picture from 3 o'clock.
pub fn join_arc(path: &mut BezPath, center: Point, radii: Vec2, start_angle: f64, sweep_angle: f64) {
    let radii = clamp_point(radii.to_point()).to_vec2();
    let start = center + Vec2::new(radii.x * start_angle.cos(), radii.y * start_angle.sin());
    match path.elements().last().and_then(PathEl::end_point) {
        None => path.move_to(start),
        Some(pen) if pen.distance(start) > ARC_TOLERANCE => path.line_to(start),
        Some(_) => {}
    }
    if radii.x > 0.0 && radii.y > 0.0 && sweep_angle.is_finite() {
        path.extend(Arc { center, radii, start_angle, sweep_angle, x_rotation: 0.0 }.append_iter(ARC_TOLERANCE));
    }
}

fn rounded(rect: Rect, radii: Vec2) -> Outline {
    if !(radii.x > 0.0 && radii.y > 0.0) {
        return Outline::Rect(rect);
    }
    let radii = Vec2::new(radii.x.min(rect.width() / 2.0), radii.y.min(rect.height() / 2.0));
    let Rect { x0, y0, x1, y1 } = rect.inflate(-radii.x, -radii.y);
    let mut path = BezPath::new();
    for (center, quarter) in [(x1, y0), (x1, y1), (x0, y1), (x0, y0)].into_iter().zip(-1..) {
        join_arc(&mut path, center.into(), radii, f64::from(quarter) * FRAC_PI_2, FRAC_PI_2);
    }
    path.close_path();
    Outline::Path(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_without_size_or_position_have_no_outline() {
        assert_eq!(Figure::rect(Point::ZERO, -5.0, 5.0, None, None).outline(), None);
        assert_eq!(Figure::Circle(Circle::new((f64::NAN, 0.0), 3.0)).outline(), None);
        assert_eq!(Figure::Line(Line::new((0.0, 0.0), (f64::NAN, 1.0))).outline(), None);
    }

    #[test]
    fn huge_shapes_are_clamped() {
        let outline = Figure::rect(Point::ZERO, 1e300, 5.0, None, None).outline();
        assert_eq!(outline, Some(Outline::Rect(Rect::new(0.0, 0.0, MAX_COORDINATE, 5.0))));
    }

    #[test]
    fn corners_are_no_rounder_than_the_sides_allow() {
        let Some(Outline::Path(path)) = Figure::rect(Point::ZERO, 20.0, 10.0, Some(99.0), None).outline() else {
            panic!("a rounded rectangle is a path");
        };
        assert!((path.area() - std::f64::consts::PI * 10.0 * 5.0).abs() < 0.1);
    }
}
