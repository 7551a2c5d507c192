//! SVG geometry as polylines. It shares no code with chartgen, so a bug there cannot affect both sides.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Affine, Arc, BezPath, Ellipse, PathEl, Point, Rect, Shape, Size};
use roxmltree::Node;
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use crate::style::{number, property};

/// How far a flattened curve may be from the true one, in pixels.
const FLATNESS: f64 = 0.02;

/// One subpath, flattened to straight segments.
pub type Polyline = Vec<Point>;

pub fn transform(element: Node) -> Affine {
    let parsed = property(element, "transform").and_then(|text| text.parse().ok());
    let svgtypes::Transform { a, b, c, d, e, f } = parsed.unwrap_or_default();
    Affine::new([a, b, c, d, e, f])
}

/// The outline of a drawable element on the page. Other elements have none.
pub fn polylines(element: Node, page: Size, matrix: Affine) -> Vec<Polyline> {
    let mut lines: Vec<Polyline> = Vec::new();
    kurbo::flatten(matrix * shape(element, page), FLATNESS, |piece| match (piece, lines.last_mut()) {
        (PathEl::MoveTo(start), _) => lines.push(vec![start]),
        (piece, Some(line)) => line.push(piece.end_point().unwrap_or(line[0])),
        (_, None) => {}
    });
    lines.retain(|line| line.len() > 1);
    lines
}

fn shape(element: Node, page: Size) -> BezPath {
    let text = |name| property(element, name).unwrap_or_default();
    let get = |name| number(property(element, name)).unwrap_or(0.0);
    let either = |name, other| if get(name) == 0.0 { get(other) } else { get(name) };
    let extent = |name, whole: f64| get(name) * if text(name).ends_with('%') { whole / 100.0 } else { 1.0 };
    match element.tag_name().name() {
        "path" => path(text("d")),
        "line" => kurbo::Line::new((get("x1"), get("y1")), (get("x2"), get("y2"))).to_path(FLATNESS),
        "polyline" => path(&format!("M{}", text("points"))),
        "polygon" => path(&format!("M{}z", text("points"))),
        "circle" | "ellipse" if either("r", "rx") > 0.0 => {
            Ellipse::new((get("cx"), get("cy")), (either("r", "rx"), either("r", "ry")), 0.0).to_path(FLATNESS)
        }
        "rect" if get("width") > 0.0 && get("height") > 0.0 => {
            let size = (extent("width", page.width), extent("height", page.height));
            rounded_rect(Rect::from_origin_size((get("x"), get("y")), size), either("rx", "ry"), either("ry", "rx"))
        }
        _ => BezPath::new(),
    }
}

/// Stops at the first error, as browsers do.
fn path(data: &str) -> BezPath {
    let element = |segment| match segment {
        SimplePathSegment::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        SimplePathSegment::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        SimplePathSegment::Quadratic { x1, y1, x, y } => PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
            PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        SimplePathSegment::ClosePath => PathEl::ClosePath,
    };
    SimplifyingPathParser::from(data).map_while(Result::ok).map(element).collect()
}

fn rounded_rect(rect: Rect, rx: f64, ry: f64) -> BezPath {
    if rx <= 0.0 || ry <= 0.0 {
        return rect.to_path(FLATNESS);
    }
    let (rx, ry) = (rx.min(rect.width() / 2.0), ry.min(rect.height() / 2.0));
    let Rect { x0, y0, x1, y1 } = rect.inflate(-rx, -ry);
    let corners = [((x1, y1), (rx, 0.0)), ((x0, y1), (0.0, ry)), ((x0, y0), (-rx, 0.0)), ((x1, y0), (0.0, -ry))];
    let mut path = BezPath::new();
    path.move_to((rect.x1, y0));
    for (quarter, (center, start)) in (0..).zip(corners) {
        path.line_to(Point::from(center) + start);
        path.extend(Arc::new(center, (rx, ry), f64::from(quarter) * FRAC_PI_2, FRAC_PI_2, 0.0).append_iter(FLATNESS));
    }
    path
}

pub fn bounds(lines: &[Polyline]) -> Option<Rect> {
    lines.iter().flatten().map(|&point| Rect::from_points(point, point)).reduce(|a, b| a.union(b))
}

/// The common part of two boxes, if it has an area.
pub fn overlap(a: Rect, b: Rect) -> Option<Rect> {
    Some(a.intersect(b)).filter(|common| common.area() > 0.0)
}

pub fn has_area(line: &Polyline) -> bool {
    const LEAST_DOUBLED_AREA: f64 = 0.1;
    line.array_windows().map(|&[a, b]| (a - line[0]).cross(b - line[0]).abs()).sum::<f64>() > LEAST_DOUBLED_AREA
}

pub fn has_length(line: &Polyline) -> bool {
    const LEAST_LENGTH: f64 = 0.01;
    line.iter().any(|point| point.distance(line[0]) > LEAST_LENGTH)
}
