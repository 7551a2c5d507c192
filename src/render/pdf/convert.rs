//! The scene's geometry and styles in krilla's types.

use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder, Transform};
use krilla::num::NormalizedF32;
use krilla::paint::{Fill, FillRule, LineCap, LineJoin, Stroke, StrokeDash};
use krilla::surface::Surface;
use kurbo::{Affine, Cap, Join, PathEl, Point, Shape as _};

use crate::render::outline::{MAX_COORDINATE, drawable_elements};
use crate::scene::{Outline, Paint, Style};

/// How far the curves of a circle may stray from it.
const CIRCLE_TOLERANCE: f64 = 0.02;

pub fn opacity(opacity: f64) -> NormalizedF32 {
    NormalizedF32::new(opacity.clamp(0.0, 1.0) as f32).unwrap_or(NormalizedF32::ONE)
}

pub fn transform(transform: Affine) -> Transform {
    let [a, b, c, d, x, y] = transform.as_coeffs().map(length);
    Transform::from_row(a, b, c, d, x, y)
}

fn length(length: f64) -> f32 {
    length.clamp(-MAX_COORDINATE, MAX_COORDINATE) as f32
}

/// `None` if there is nothing to draw.
pub fn path(outline: &Outline, transform: Affine) -> Option<Path> {
    let elements: Vec<PathEl> = match outline {
        Outline::Path(path) => drawable_elements(path).collect(),
        Outline::Rect(rect) => rect.abs().path_elements(0.0).collect(),
        Outline::Circle(circle) if circle.is_finite() => circle.path_elements(CIRCLE_TOLERANCE).collect(),
        Outline::Circle(_) => return None,
    };
    let at = |point: Point| {
        let clamped = |at: f64| at.clamp(-MAX_COORDINATE, MAX_COORDINATE);
        let Point { x, y } = transform * Point::new(clamped(point.x), clamped(point.y));
        [x, y].map(length)
    };
    let mut builder = PathBuilder::new();
    for element in elements {
        match element {
            PathEl::MoveTo(end) => builder.move_to(at(end)[0], at(end)[1]),
            PathEl::LineTo(end) => builder.line_to(at(end)[0], at(end)[1]),
            PathEl::QuadTo(control, end) => {
                let [[x1, y1], [x, y]] = [control, end].map(at);
                builder.quad_to(x1, y1, x, y);
            }
            PathEl::CurveTo(first, second, end) => {
                let [[x1, y1], [x2, y2], [x, y]] = [first, second, end].map(at);
                builder.cubic_to(x1, y1, x2, y2, x, y);
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}

fn color(paint: &Paint, strength: f64) -> Option<(krilla::paint::Paint, NormalizedF32)> {
    let Paint::Color(color) = paint else { return None };
    Some((
        rgb::Color::new(color.red, color.green, color.blue).into(),
        opacity(strength * f64::from(color.alpha) / 255.0),
    ))
}

/// A style's fill at a further opacity, if it shows and is a plain colour.
pub fn fill(style: &Style, opacity: f64) -> Option<Fill> {
    let (paint, opacity) = color(&style.fill, style.fill_opacity.min(1.0) * opacity.min(1.0))?;
    let rule = if style.even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
    style.shows_fill().then_some(Fill { paint, opacity, rule })
}

/// The same for its stroke.
pub fn stroke(style: &Style, opacity: f64) -> Option<Stroke> {
    let (paint, opacity) = color(&style.stroke, style.stroke_opacity.min(1.0) * opacity.min(1.0))?;
    let dash =
        || StrokeDash { array: style.dashes.iter().copied().map(length).collect(), offset: length(style.dash_offset) };
    style.shows_stroke().then(|| Stroke {
        paint,
        opacity,
        width: length(style.stroke_width),
        miter_limit: length(style.miter_limit.max(1.0)),
        line_cap: match style.cap {
            Cap::Butt => LineCap::Butt,
            Cap::Round => LineCap::Round,
            Cap::Square => LineCap::Square,
        },
        line_join: match style.join {
            Join::Miter => LineJoin::Miter,
            Join::Round => LineJoin::Round,
            Join::Bevel => LineJoin::Bevel,
        },
        dash: style.is_dashed().then(dash),
    })
}

/// Fills and strokes a path. With neither paint it draws nothing, where krilla would fill it with black.
pub fn draw_path(
    surface: &mut Surface,
    path: &Path,
    (fill, stroke): (Option<Fill>, Option<Stroke>),
    stroke_first: bool,
) {
    let passes = if stroke_first { [(None, stroke), (fill, None)] } else { [(fill, stroke), (None, None)] };
    for (fill, stroke) in passes.into_iter().filter(|(fill, stroke)| fill.is_some() || stroke.is_some()) {
        surface.set_fill(fill);
        surface.set_stroke(stroke);
        surface.draw_path(path);
    }
}
