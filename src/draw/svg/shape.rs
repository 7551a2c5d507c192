//! The outlines of SVG's basic shapes.

use kurbo::{BezPath, Circle, Line, Point, Size, Vec2};

use super::SvgNode;
use crate::draw::css;
use crate::draw::figure::{Figure, join_arc};
use crate::geometry;
use crate::scene::Outline;

pub const TAGS: [&str; 7] = ["rect", "circle", "ellipse", "line", "polyline", "polygon", "path"];

/// `None` for any other element, and for a shape with nothing to draw.
pub(super) fn outline(svg: &SvgNode, viewport: Size) -> Option<Outline> {
    let length =
        |key, whole| css::pixels(svg.style.get(key)).filter(|_| key.starts_with('r')).or(svg.length(key, whole));
    let (x_length, y_length) = (|key| length(key, viewport.width), |key| length(key, viewport.height));
    let point = |x, y| Point::new(x_length(x).unwrap_or(0.0), y_length(y).unwrap_or(0.0));
    let figure = match svg.tag {
        "rect" => {
            Figure::rect(point("x", "y"), x_length("width")?, y_length("height")?, x_length("rx"), y_length("ry"))
        }
        "circle" => {
            let diagonal = viewport.to_vec2().hypot() / std::f64::consts::SQRT_2;
            Figure::Circle(Circle::new(point("cx", "cy"), length("r", diagonal)?))
        }
        "ellipse" => ellipse(
            point("cx", "cy"),
            Vec2::new(x_length("rx").or(y_length("ry"))?, y_length("ry").or(x_length("rx"))?),
        )?,
        "line" => Figure::Line(Line::new(point("x1", "y1"), point("x2", "y2"))),
        "polyline" | "polygon" => polyline(&css::numbers(svg.attributes.get("points")), svg.tag == "polygon")?,
        "path" => Figure::Path(geometry::parse_path_data(svg.attributes.text("d")?)),
        _ => return None,
    };
    figure.outline()
}

fn ellipse(center: Point, radii: Vec2) -> Option<Figure> {
    let mut path = BezPath::new();
    join_arc(&mut path, center, radii, 0.0, std::f64::consts::TAU);
    path.close_path();
    (radii.x > 0.0 && radii.y > 0.0).then_some(Figure::Path(path))
}

fn polyline(coordinates: &[f64], is_closed: bool) -> Option<Figure> {
    let mut points = coordinates.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1]));
    let mut path = BezPath::new();
    path.move_to(points.next()?);
    points.for_each(|point| path.line_to(point));
    if is_closed {
        path.close_path();
    }
    Some(Figure::Path(path))
}
