//! Flattens fills and strokes into line segments in pixels. tiny-skia does the dashing and stroking.

use kurbo::{Affine, Cap, Join, ParamCurve, PathEl, PathSeg, Point, Rect, Shape as _, Vec2};
use tiny_skia::{LineCap, LineJoin, Path, PathBuilder, PathSegment, Stroke, StrokeDash};

use super::envelope::{Envelope, envelope};
use super::sweep::{ScanOptions, Segment, sweep};
use super::{Coverage, PixelRect, accumulate};
use crate::diagnostic::Result;
use crate::render::outline::{MAX_COORDINATE, drawable_elements, max_scale};
use crate::scene::{Outline, Style};

/// How far, in pixels, a segment may stray from its curve.
const TOLERANCE: f64 = 0.04;
const MAX_SEGMENTS_PER_CURVE: f64 = 1024.0;
/// tiny-skia's own limit. A stroke with more dashes than this is a blur of them, and is drawn solid.
const MAX_DASHES_PER_STROKE: f64 = 1e6;

/// The boundary of a fill or a stroke, as line segments in pixels.
#[derive(Default)]
pub struct Contour {
    segments: Vec<Segment>,
    options: ScanOptions,
}

impl Contour {
    /// The inside of an outline, by the non-zero rule.
    pub fn inside(outline: &Outline, transform: Affine) -> Contour {
        Contour::of_path(to_path(outline, Affine::IDENTITY).as_ref(), transform, ScanOptions::default())
    }

    pub fn fill(outline: &Outline, style: &Style, transform: Affine) -> Contour {
        Contour {
            options: ScanOptions { even_odd: style.even_odd, crisp: style.crisp, columns_only: false },
            ..Contour::inside(outline, transform)
        }
    }

    /// The boundary of a stroke. `scale` is the picture's, which applies even to a non-scaling stroke. `check_dashes`
    /// is given the number of dashes, and may fail.
    pub fn stroke(
        outline: &Outline,
        style: &Style,
        (transform, scale): (Affine, f64),
        check_dashes: impl FnOnce(f64) -> Result<()>,
    ) -> Result<Contour> {
        if let Outline::Path(path) = outline
            && style.join == Join::Round
            && !(style.is_dashed() || style.crisp || style.non_scaling_stroke)
            && let Some(Envelope { segments, is_along_x }) = envelope(path, style.stroke_width, style.cap, transform)
        {
            return Ok(Contour {
                segments,
                options: ScanOptions { columns_only: is_along_x, ..ScanOptions::default() },
            });
        }
        let (before, after) = match style.non_scaling_stroke {
            true => (transform.then_scale(scale.recip()), Affine::scale(scale)),
            false => (Affine::IDENTITY, transform),
        };
        let stretch = max_scale(after);
        let mut path = to_path(outline, before);
        if let Some(whole) = path.as_ref().filter(|_| style.is_dashed()) {
            let mut pattern: Vec<f32> = style.dashes.iter().map(|dash| dash.min(MAX_COORDINATE) as f32).collect();
            if pattern.len() % 2 == 1 {
                pattern.extend_from_within(..);
            }
            let count = dash_count(whole, &pattern);
            check_dashes(count)?;
            let dash = StrokeDash::new(pattern, style.dash_offset as f32);
            if let Some(dash) = dash.filter(|_| count < MAX_DASHES_PER_STROKE) {
                path = whole.dash(&dash, stretch as f32);
            }
        }
        let stroked = path.and_then(|path| path.stroke(&skia_stroke(style, stretch), stretch as f32));
        Ok(Contour::of_path(stroked.as_ref(), after, ScanOptions { crisp: style.crisp, ..ScanOptions::default() }))
    }

    fn of_path(path: Option<&Path>, transform: Affine, options: ScanOptions) -> Contour {
        let mut segments = Vec::with_capacity(path.map_or(0, |path| 2 * path.len()));
        let to_f32 = |point: Point| [point.x, point.y].map(|at| at.clamp(-MAX_COORDINATE, MAX_COORDINATE) as f32);
        if let Some(path) = path {
            flatten(path, transform, true, |from, to| segments.push([to_f32(from), to_f32(to)]));
        }
        Contour { segments, options }
    }

    /// The pixels that it touches when moved by `shift`.
    pub fn area(&self, shift: [f32; 2]) -> PixelRect {
        let ([mut x0, mut y0], [mut x1, mut y1]) = ([f32::MAX; 2], [f32::MIN; 2]);
        for [[x, y], _] in &self.segments {
            (x0, y0, x1, y1) = (x0.min(*x), y0.min(*y), x1.max(*x), y1.max(*y));
        }
        PixelRect::covering(
            Rect::new(x0.into(), y0.into(), x1.into(), y1.into()) + Vec2::new(shift[0].into(), shift[1].into()),
        )
    }

    pub fn coverage(&self, visible: PixelRect) -> Coverage {
        sweep(&self.segments, [0.0; 2], self.area([0.0; 2]).intersect(visible), self.options)
    }

    /// The coverage of a small contour, moved by a fraction of a pixel.
    pub fn shifted_coverage(&self, shift: [f32; 2]) -> Coverage {
        sweep(&self.segments, shift, self.area(shift), self.options)
    }

    /// As [`Contour::shifted_coverage`], for a glyph.
    pub fn glyph_coverage(&self, shift: [f32; 2]) -> Coverage {
        let area = self.area(shift);
        if area.is_empty() || area.pixels() > accumulate::MAX_PIXELS {
            return self.shifted_coverage(shift);
        }
        accumulate::coverage(&self.segments, shift, area)
    }
}

/// How many dashes a pattern of an even number of lengths makes of a path.
pub fn dash_count(path: &Path, pattern: &[f32]) -> f64 {
    let mut length = 0.0;
    flatten(path, Affine::IDENTITY, false, |from, to| length += from.distance(to));
    let period: f64 = pattern.iter().copied().map(f64::from).sum();
    if length > 0.0 { length / period * (pattern.len() / 2) as f64 } else { 0.0 }
}

fn skia_stroke(style: &Style, stretch: f64) -> Stroke {
    // Without anti-aliasing, a stroke under a pixel wide could miss every pixel.
    let min_width = if style.crisp { stretch.recip() } else { 0.0 };
    let line_cap = match style.cap {
        Cap::Butt => LineCap::Butt,
        Cap::Round => LineCap::Round,
        Cap::Square => LineCap::Square,
    };
    let line_join = match style.join {
        Join::Miter => LineJoin::Miter,
        Join::Round => LineJoin::Round,
        Join::Bevel => LineJoin::Bevel,
    };
    let width = style.stroke_width.max(min_width).min(MAX_COORDINATE) as f32;
    Stroke { width, miter_limit: style.miter_limit.max(1.0) as f32, line_cap, line_join, dash: None }
}

fn to_path(outline: &Outline, transform: Affine) -> Option<Path> {
    /// As a fraction of the radius. Four curves meet it.
    const CIRCLE_TOLERANCE: f64 = 1e-3;
    let mut builder = PathBuilder::new();
    let to_f32 = |at: f64| at.clamp(-MAX_COORDINATE, MAX_COORDINATE) as f32;
    let add = |element: PathEl| match if transform == Affine::IDENTITY { element } else { transform * element } {
        PathEl::MoveTo(to) => builder.move_to(to_f32(to.x), to_f32(to.y)),
        PathEl::LineTo(to) => builder.line_to(to_f32(to.x), to_f32(to.y)),
        PathEl::QuadTo(a, to) => builder.quad_to(to_f32(a.x), to_f32(a.y), to_f32(to.x), to_f32(to.y)),
        PathEl::CurveTo(a, b, to) => {
            builder.cubic_to(to_f32(a.x), to_f32(a.y), to_f32(b.x), to_f32(b.y), to_f32(to.x), to_f32(to.y));
        }
        PathEl::ClosePath => builder.close(),
    };
    match outline {
        Outline::Path(path) => drawable_elements(path).for_each(add),
        Outline::Rect(rect) => rect.abs().path_elements(0.0).for_each(add),
        Outline::Circle(circle) => {
            // A tolerance that underflows to 0 would ask for curves without end.
            circle.path_elements((circle.radius * CIRCLE_TOLERANCE).max(f64::MIN_POSITIVE)).for_each(add);
        }
    }
    builder.finish()
}

/// Calls `segment` for each line segment of the flattened path. With `closed`, every subpath is closed.
fn flatten(path: &Path, transform: Affine, closed: bool, mut segment: impl FnMut(Point, Point)) {
    let to_pixels = |point: tiny_skia::Point| transform * Point::new(point.x.into(), point.y.into());
    let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
    for piece in path.segments() {
        pen = match piece {
            PathSegment::MoveTo(to) => {
                if closed && pen != start {
                    segment(pen, start);
                }
                start = to_pixels(to);
                start
            }
            PathSegment::LineTo(to) => {
                segment(pen, to_pixels(to));
                to_pixels(to)
            }
            PathSegment::QuadTo(a, to) => {
                subdivide(kurbo::QuadBez::new(pen, to_pixels(a), to_pixels(to)).into(), &mut segment)
            }
            PathSegment::CubicTo(a, b, to) => {
                subdivide(kurbo::CubicBez::new(pen, to_pixels(a), to_pixels(b), to_pixels(to)).into(), &mut segment)
            }
            PathSegment::Close => subdivide(kurbo::Line::new(pen, start).into(), &mut segment),
        };
    }
    if closed && pen != start {
        segment(pen, start);
    }
}

/// Cuts a curve into equal steps, as many as Wang's formula asks for, and returns its end.
#[inline]
fn subdivide(curve: PathSeg, segment: &mut impl FnMut(Point, Point)) -> Point {
    let bend = |a: Point, b: Point, c: Point| ((a - b) + (c - b)).hypot2().sqrt();
    let deviation = match curve {
        PathSeg::Line(_) => 0.0,
        PathSeg::Quad(quad) => 0.25 * bend(quad.p0, quad.p1, quad.p2),
        PathSeg::Cubic(cubic) => 0.75 * bend(cubic.p0, cubic.p1, cubic.p2).max(bend(cubic.p1, cubic.p2, cubic.p3)),
    };
    let mut pen = curve.start();
    if deviation > TOLERANCE {
        let steps = (deviation / TOLERANCE).sqrt().min(MAX_SEGMENTS_PER_CURVE) as u32 + 1;
        for step in 1..steps {
            let next = curve.eval(f64::from(step) / f64::from(steps));
            segment(std::mem::replace(&mut pen, next), next);
        }
    }
    segment(pen, curve.end());
    curve.end()
}
