//! Paths to and from the text of SVG's `d` attribute.

use std::fmt::Write;

use kurbo::{Arc, BezPath, PathEl, Point, SvgArc, Vec2};
use svgtypes::{PathParser, PathSegment};

use super::arc;

/// Writes a path as d3 does, in absolute commands with at most three decimals: `M0,1L2.5,3Z`.
pub fn svg_path_data(path: &BezPath) -> String {
    let mut data = String::new();
    for element in path.iter() {
        let (command, points): (char, &[Point]) = match element {
            PathEl::MoveTo(to) => ('M', &[to]),
            PathEl::LineTo(to) => ('L', &[to]),
            PathEl::QuadTo(control, to) => ('Q', &[control, to]),
            PathEl::CurveTo(first, second, to) => ('C', &[first, second, to]),
            PathEl::ClosePath => ('Z', &[]),
        };
        data.push(command);
        for (index, point) in points.iter().enumerate() {
            let separator = if index == 0 { "" } else { "," };
            // Writing to a string cannot fail.
            let _ = write!(data, "{separator}{},{}", rounded(point.x), rounded(point.y));
        }
    }
    data
}

fn rounded(coordinate: f64) -> f64 {
    // Adding zero turns -0 into 0.
    if coordinate.fract() == 0.0 { coordinate + 0.0 } else { (coordinate * 1000.0).round() / 1000.0 + 0.0 }
}

/// Reads path data up to its first error, as browsers do.
pub fn parse_path_data(data: &str) -> BezPath {
    let mut builder = PathDataBuilder::default();
    for segment in PathParser::from(data).map_while(Result::ok) {
        let drawn = builder.path.elements().len();
        builder.draw(segment);
        if !builder.path.elements()[drawn..].iter().all(PathEl::is_finite) {
            builder.path.truncate(drawn);
            break;
        }
    }
    builder.path
}

/// Builds a path of absolute lines and curves from SVG's path commands.
#[derive(Default)]
struct PathDataBuilder {
    path: BezPath,
    at: Point,
    subpath_start: Point,
    /// The previous element, whose control point a smooth curve reflects.
    previous: Option<PathEl>,
}

impl PathDataBuilder {
    fn draw(&mut self, segment: PathSegment) {
        use PathSegment::*;
        if self.previous == Some(PathEl::ClosePath) && !matches!(segment, MoveTo { .. } | ClosePath { .. }) {
            self.path.move_to(self.at);
        }
        let at = self.at;
        let origin = if segment.is_abs() { Point::ZERO } else { at };
        let point = |x, y| origin + Vec2::new(x, y);
        let (smooth_cubic, smooth_quadratic) = match self.previous {
            Some(PathEl::CurveTo(_, control, _)) => (at + (at - control), at),
            Some(PathEl::QuadTo(control, _)) => (at, at + (at - control)),
            _ => (at, at),
        };
        self.add(match segment {
            MoveTo { x, y, .. } => PathEl::MoveTo(point(x, y)),
            LineTo { x, y, .. } => PathEl::LineTo(point(x, y)),
            HorizontalLineTo { x, .. } => PathEl::LineTo(Point::new(origin.x + x, at.y)),
            VerticalLineTo { y, .. } => PathEl::LineTo(Point::new(at.x, origin.y + y)),
            CurveTo { x1, y1, x2, y2, x, y, .. } => PathEl::CurveTo(point(x1, y1), point(x2, y2), point(x, y)),
            SmoothCurveTo { x2, y2, x, y, .. } => PathEl::CurveTo(smooth_cubic, point(x2, y2), point(x, y)),
            Quadratic { x1, y1, x, y, .. } => PathEl::QuadTo(point(x1, y1), point(x, y)),
            SmoothQuadratic { x, y, .. } => PathEl::QuadTo(smooth_quadratic, point(x, y)),
            EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                let (radii, x_rotation) = (Vec2::new(rx, ry), x_axis_rotation.to_radians());
                return self.add_arc(&SvgArc { from: at, to: point(x, y), radii, x_rotation, large_arc, sweep });
            }
            ClosePath { .. } => PathEl::ClosePath,
        });
    }

    fn add(&mut self, element: PathEl) {
        if let PathEl::MoveTo(start) = element {
            self.subpath_start = start;
        }
        self.at = element.end_point().unwrap_or(self.subpath_start);
        self.previous = Some(element);
        self.path.push(element);
    }

    fn add_arc(&mut self, svg_arc: &SvgArc) {
        // Beyond this, the squares that find the centre overflow.
        const MAX_SIZE: f64 = 1e30;
        let is_moderate = svg_arc.radii.length() + svg_arc.from.distance(svg_arc.to) < MAX_SIZE;
        match is_moderate.then(|| Arc::from_svg_arc(svg_arc)).flatten() {
            Some(arc) => arc::append(&mut self.path, arc),
            None => self.path.line_to(svg_arc.to),
        }
        (self.at, self.previous) = (svg_arc.to, None);
    }
}
