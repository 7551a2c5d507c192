//! The edge of a fill or a stroke, as straight segments in pixels. tiny-skia dashes and widens strokes.

use kurbo::{Affine, Cap, Join, ParamCurve, PathEl, PathSeg, Point, Rect, Shape as _, Vec2};
use tiny_skia::{LineCap, LineJoin, Path, PathBuilder, PathSegment, Stroke, StrokeDash};

use super::envelope::{Envelope, envelope};
use super::sweep::{Rule, Segment, sweep};
use super::{Area, Coverage, accumulate};
use crate::diagnostic::Result;
use crate::render::outline::{FARTHEST, drawable_elements, greatest_stretch};
use crate::scene::{Outline, Style};

/// How far, in pixels, a segment may stray from its curve.
const TOLERANCE: f64 = 0.04;
const MOST_SEGMENTS_IN_A_CURVE: f64 = 1024.0;
/// tiny-skia's own limit. A stroke with more dashes than this is a blur of them, and is drawn solid.
const MOST_DASHES_IN_A_STROKE: f64 = 1e6;

#[derive(Default)]
pub struct Contour {
    segments: Vec<Segment>,
    rule: Rule,
}

impl Contour {
    /// The inside of an outline, by the non-zero rule.
    pub fn inside(outline: &Outline, transform: Affine) -> Contour {
        Contour::of_path(to_path(outline, Affine::IDENTITY).as_ref(), transform, Rule::default())
    }

    pub fn fill(outline: &Outline, style: &Style, transform: Affine) -> Contour {
        Contour {
            rule: Rule { even_odd: style.even_odd, crisp: style.crisp, columns_only: false },
            ..Contour::inside(outline, transform)
        }
    }

    /// `scale` is the picture's, which holds even for a non-scaling stroke. `admit` may refuse the number of dashes.
    pub fn stroke(
        outline: &Outline,
        style: &Style,
        (transform, scale): (Affine, f64),
        admit: impl FnOnce(f64) -> Result<()>,
    ) -> Result<Contour> {
        if let Outline::Path(path) = outline
            && style.join == Join::Round
            && !(style.is_dashed() || style.crisp || style.non_scaling_stroke)
            && let Some(Envelope { segments, advances_across }) =
                envelope(path, style.stroke_width, style.cap, transform)
        {
            return Ok(Contour { segments, rule: Rule { columns_only: advances_across, ..Rule::default() } });
        }
        let (before, after) = match style.non_scaling_stroke {
            true => (transform.then_scale(scale.recip()), Affine::scale(scale)),
            false => (Affine::IDENTITY, transform),
        };
        let stretch = greatest_stretch(after);
        let mut path = to_path(outline, before);
        if let Some(whole) = path.as_ref().filter(|_| style.is_dashed()) {
            let mut pattern: Vec<f32> = style.dashes.iter().map(|dash| dash.min(FARTHEST) as f32).collect();
            if pattern.len() % 2 == 1 {
                pattern.extend_from_within(..);
            }
            let count = dash_count(whole, &pattern);
            admit(count)?;
            let dash = StrokeDash::new(pattern, style.dash_offset as f32);
            if let Some(dash) = dash.filter(|_| count < MOST_DASHES_IN_A_STROKE) {
                path = whole.dash(&dash, stretch as f32);
            }
        }
        let widened = path.and_then(|path| path.stroke(&pen(style, stretch), stretch as f32));
        Ok(Contour::of_path(widened.as_ref(), after, Rule { crisp: style.crisp, ..Rule::default() }))
    }

    fn of_path(path: Option<&Path>, transform: Affine, rule: Rule) -> Contour {
        let mut segments = Vec::with_capacity(path.map_or(0, |path| 2 * path.len()));
        let narrow = |point: Point| [point.x, point.y].map(|at| at.clamp(-FARTHEST, FARTHEST) as f32);
        if let Some(path) = path {
            flatten(path, transform, true, |from, to| segments.push([narrow(from), narrow(to)]));
        }
        Contour { segments, rule }
    }

    /// The pixels that it touches when moved by `shift`.
    pub fn area(&self, shift: [f32; 2]) -> Area {
        let ([mut x0, mut y0], [mut x1, mut y1]) = ([f32::MAX; 2], [f32::MIN; 2]);
        for [[x, y], _] in &self.segments {
            (x0, y0, x1, y1) = (x0.min(*x), y0.min(*y), x1.max(*x), y1.max(*y));
        }
        Area::covering(
            Rect::new(x0.into(), y0.into(), x1.into(), y1.into()) + Vec2::new(shift[0].into(), shift[1].into()),
        )
    }

    pub fn coverage(&self, visible: Area) -> Coverage {
        sweep(&self.segments, [0.0; 2], self.area([0.0; 2]).intersect(visible), self.rule)
    }

    /// The coverage of a small contour, moved by a fraction of a pixel.
    pub fn shifted_coverage(&self, shift: [f32; 2]) -> Coverage {
        sweep(&self.segments, shift, self.area(shift), self.rule)
    }

    /// As [`Contour::shifted_coverage`], for a glyph.
    pub fn glyph_coverage(&self, shift: [f32; 2]) -> Coverage {
        let area = self.area(shift);
        if area.is_empty() || area.pixels() > accumulate::MOST_PIXELS {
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

fn pen(style: &Style, stretch: f64) -> Stroke {
    // With no smoothing, a stroke under a pixel wide could miss every pixel.
    let thinnest = if style.crisp { stretch.recip() } else { 0.0 };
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
    let width = style.stroke_width.max(thinnest).min(FARTHEST) as f32;
    Stroke { width, miter_limit: style.miter_limit.max(1.0) as f32, line_cap, line_join, dash: None }
}

fn to_path(outline: &Outline, transform: Affine) -> Option<Path> {
    /// Of a circle's radius; four curves are enough for it.
    const CIRCLE_TOLERANCE: f64 = 1e-3;
    let mut builder = PathBuilder::new();
    let narrow = |at: f64| at.clamp(-FARTHEST, FARTHEST) as f32;
    let add = |element: PathEl| match if transform == Affine::IDENTITY { element } else { transform * element } {
        PathEl::MoveTo(to) => builder.move_to(narrow(to.x), narrow(to.y)),
        PathEl::LineTo(to) => builder.line_to(narrow(to.x), narrow(to.y)),
        PathEl::QuadTo(a, to) => builder.quad_to(narrow(a.x), narrow(a.y), narrow(to.x), narrow(to.y)),
        PathEl::CurveTo(a, b, to) => {
            builder.cubic_to(narrow(a.x), narrow(a.y), narrow(b.x), narrow(b.y), narrow(to.x), narrow(to.y));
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

/// Gives a path as straight segments. With `closed`, each of its parts ends where it began.
fn flatten(path: &Path, transform: Affine, closed: bool, mut segment: impl FnMut(Point, Point)) {
    let place = |point: tiny_skia::Point| transform * Point::new(point.x.into(), point.y.into());
    let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
    for piece in path.segments() {
        pen = match piece {
            PathSegment::MoveTo(to) => {
                if closed && pen != start {
                    segment(pen, start);
                }
                start = place(to);
                start
            }
            PathSegment::LineTo(to) => {
                segment(pen, place(to));
                place(to)
            }
            PathSegment::QuadTo(a, to) => divide(kurbo::QuadBez::new(pen, place(a), place(to)).into(), &mut segment),
            PathSegment::CubicTo(a, b, to) => {
                divide(kurbo::CubicBez::new(pen, place(a), place(b), place(to)).into(), &mut segment)
            }
            PathSegment::Close => divide(kurbo::Line::new(pen, start).into(), &mut segment),
        };
    }
    if closed && pen != start {
        segment(pen, start);
    }
}

/// Cuts a curve into equal steps, as many as Wang's formula asks for, and returns its end.
#[inline]
fn divide(curve: PathSeg, segment: &mut impl FnMut(Point, Point)) -> Point {
    let bend = |a: Point, b: Point, c: Point| ((a - b) + (c - b)).hypot2().sqrt();
    let stray = match curve {
        PathSeg::Line(_) => 0.0,
        PathSeg::Quad(quad) => 0.25 * bend(quad.p0, quad.p1, quad.p2),
        PathSeg::Cubic(cubic) => 0.75 * bend(cubic.p0, cubic.p1, cubic.p2).max(bend(cubic.p1, cubic.p2, cubic.p3)),
    };
    let mut pen = curve.start();
    if stray > TOLERANCE {
        let steps = (stray / TOLERANCE).sqrt().min(MOST_SEGMENTS_IN_A_CURVE) as u32 + 1;
        for step in 1..steps {
            let next = curve.eval(f64::from(step) / f64::from(steps));
            segment(std::mem::replace(&mut pen, next), next);
        }
    }
    segment(pen, curve.end());
    curve.end()
}
