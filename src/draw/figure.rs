//! The four plain shapes that every primitive is made of.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Arc, BezPath, Circle, Line, PathEl, Point, Rect, Shape as _, Vec2};

use super::element::{Element, FARTHEST};
use super::{accessibility, css, primitive, slot};
use crate::component::{Drawer, Pass};
use crate::diagnostic::Result;
use crate::geometry;
use crate::scene::{Node, Outline, Shape};
use crate::value::{Map, map};

/// How far the curves that stand for an arc may stray from it, in pixels.
pub const ARC_TOLERANCE: f64 = 0.01;

pub enum Figure {
    Path(BezPath),
    Line(Line),
    /// With the radii of its corners.
    Rect(Rect, Vec2),
    Circle(Circle),
    /// A path in Victory, which is cheaper to write and paint as the box or disc that it is.
    Simple(Outline),
}

impl Figure {
    /// A rectangle as SVG's attributes give it: a missing radius is as the other.
    pub fn rect(corner: Point, width: f64, height: f64, rx: Option<f64>, ry: Option<f64>) -> Figure {
        let radii = Vec2::new(rx.or(ry).unwrap_or(0.0), ry.or(rx).unwrap_or(0.0));
        Figure::Rect(Rect::new(corner.x, corner.y, corner.x + width, corner.y + height), radii)
    }

    /// What SVG would draw: nothing for a shape with no size or with a coordinate that is not a number.
    pub fn outline(self) -> Option<Outline> {
        match self {
            Figure::Path(mut path) => {
                path.elements_mut().iter_mut().for_each(bring_within_reach);
                (!path.elements().is_empty() && !path.is_nan()).then_some(Outline::Path(path))
            }
            Figure::Simple(Outline::Path(path)) => Figure::Path(path).outline(),
            Figure::Simple(Outline::Rect(rect)) => Figure::Rect(rect, Vec2::ZERO).outline(),
            Figure::Simple(Outline::Circle(circle)) => Figure::Circle(circle).outline(),
            Figure::Line(line) => Figure::Path(line.into_path(ARC_TOLERANCE)).outline(),
            Figure::Rect(rect, radii) => {
                let [from, to] = [(rect.x0, rect.y0), (rect.x1, rect.y1)].map(|corner| within_reach(corner.into()));
                (to.x > from.x && to.y > from.y).then(|| rounded(Rect::from_points(from, to), radii))
            }
            Figure::Circle(Circle { center, radius }) => (radius > 0.0 && !center.is_nan())
                .then(|| Outline::Circle(Circle::new(within_reach(center), radius.min(FARTHEST)))),
        }
    }

    /// Draws a part of a primitive, through the primitive's `pathComponent` or its like if it has one.
    pub fn draw(self, pass: &mut Pass, props: &Map, style: &Map) -> Result<Vec<Node>> {
        let (slot, default): (_, Drawer) = match self {
            Figure::Path(_) | Figure::Simple(_) => (props.get("pathComponent"), primitive::path),
            Figure::Line(_) => (props.get("lineComponent"), primitive::line),
            Figure::Rect(..) => (props.get("rectComponent"), primitive::rect),
            Figure::Circle(_) => (props.get("circleComponent"), primitive::circle),
        };
        if slot.is_undefined() {
            let rendering = props.entry("shapeRendering").map(|entry| Map::from_entries(vec![entry.clone()]));
            return self.paint(pass, props, rendering.as_ref(), style);
        }
        let mut handed = self.props().with("style", style.clone());
        for entry in props.entries() {
            let is_shared = matches!(&*entry.key, "transform" | "clipPath" | "shapeRendering" | "events" | "index");
            if is_shared || accessibility::attribute_name(&entry.key).is_some() {
                handed.set(entry.key.clone(), pass.env.evaluate(&entry.value, props)?);
            }
        }
        slot::draw(pass, slot, default, &Map::new(), Some(&handed))
    }

    /// Draws the shape itself, with `style` over its presentation `attributes`.
    pub fn paint(self, pass: &mut Pass, props: &Map, attributes: Option<&Map>, style: &Map) -> Result<Vec<Node>> {
        let keeps_stroke_width = !matches!(self, Figure::Path(_) | Figure::Simple(_));
        let Some(outline) = self.outline() else { return Ok(Vec::new()) };
        let element = Element::new(pass, props, style, &|| Some(bounds(&outline)))?;
        let mut paint = match attributes {
            Some(attributes) => css::style_of(&[&pass.scope.style, attributes, style])?,
            None => css::shape_style(pass, style)?,
        };
        if keeps_stroke_width && element.is_scaled(pass) {
            paint.non_scaling_stroke |= !style.has("vectorEffect") && !props.has("vectorEffect");
        }
        Ok(element.leaf(pass, Shape { outline, style: paint }.into()))
    }

    fn props(self) -> Map {
        match self {
            Figure::Path(_) | Figure::Simple(_) => {
                map! { "d" => geometry::svg_path_data(&self.outline().map(into_path).unwrap_or_default()) }
            }
            Figure::Line(Line { p0, p1 }) => map! { "x1" => p0.x, "y1" => p0.y, "x2" => p1.x, "y2" => p1.y },
            Figure::Rect(rect, radii) => {
                let radius = |radius: f64| (radius > 0.0).then_some(radius);
                let size = map! { "x" => rect.x0, "y" => rect.y0, "width" => rect.width(), "height" => rect.height() };
                size.with("rx", radius(radii.x)).with("ry", radius(radii.y))
            }
            Figure::Circle(Circle { center, radius }) => map! { "cx" => center.x, "cy" => center.y, "r" => radius },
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

/// Keeps NaN.
pub fn within_reach(point: Point) -> Point {
    Point::new(point.x.clamp(-FARTHEST, FARTHEST), point.y.clamp(-FARTHEST, FARTHEST))
}

fn bring_within_reach(element: &mut PathEl) {
    *element = match *element {
        PathEl::MoveTo(to) => PathEl::MoveTo(within_reach(to)),
        PathEl::LineTo(to) => PathEl::LineTo(within_reach(to)),
        PathEl::QuadTo(control, to) => PathEl::QuadTo(within_reach(control), within_reach(to)),
        PathEl::CurveTo(first, second, to) => {
            PathEl::CurveTo(within_reach(first), within_reach(second), within_reach(to))
        }
        PathEl::ClosePath => PathEl::ClosePath,
    };
}

/// Adds an arc to a path, with a line to its start. Angles run clockwise on the picture from 3 o'clock.
pub fn join_arc(path: &mut BezPath, center: Point, radii: Vec2, start_angle: f64, sweep_angle: f64) {
    let radii = within_reach(radii.to_point()).to_vec2();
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
    fn shapes_without_size_or_place_have_no_outline() {
        assert_eq!(Figure::rect(Point::ZERO, -5.0, 5.0, None, None).outline(), None);
        assert_eq!(Figure::Circle(Circle::new((f64::NAN, 0.0), 3.0)).outline(), None);
        assert_eq!(Figure::Line(Line::new((0.0, 0.0), (f64::NAN, 1.0))).outline(), None);
    }

    #[test]
    fn huge_shapes_are_cut_to_size() {
        let outline = Figure::rect(Point::ZERO, 1e300, 5.0, None, None).outline();
        assert_eq!(outline, Some(Outline::Rect(Rect::new(0.0, 0.0, FARTHEST, 5.0))));
    }

    #[test]
    fn corners_are_no_rounder_than_the_sides_allow() {
        let Some(Outline::Path(path)) = Figure::rect(Point::ZERO, 20.0, 10.0, Some(99.0), None).outline() else {
            panic!("a rounded rectangle is a path");
        };
        assert!((path.area() - std::f64::consts::PI * 10.0 * 5.0).abs() < 0.1);
    }
}
