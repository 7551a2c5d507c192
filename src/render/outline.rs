//! The part of an outline that can be drawn, on which SVG and pixels must agree.

use kurbo::{Affine, BezPath, PathEl};

use crate::scene::{Outline, Shape};

/// Coordinates are held within this: far outside any picture, and small enough for every viewer.
pub const FARTHEST: f64 = 1e9;

/// A path with a gap wherever it has a NaN.
pub fn drawable_elements(path: &BezPath) -> impl Iterator<Item = PathEl> {
    let mut has_pen = false;
    path.iter().filter_map(move |element| {
        let is_sound = !element.is_nan();
        let drawn = if has_pen { Some(element) } else { element.end_point().map(PathEl::MoveTo) };
        has_pen = is_sound && drawn.is_some();
        drawn.filter(|_| is_sound)
    })
}

/// As in SVG, a rectangle or circle with no area has no stroke either.
pub fn is_drawable(outline: &Outline) -> bool {
    match outline {
        Outline::Path(path) => !path.elements().is_empty(),
        Outline::Rect(rect) => !rect.is_nan() && rect.width() != 0.0 && rect.height() != 0.0,
        Outline::Circle(circle) => circle.is_finite() && circle.radius > 0.0,
    }
}

pub fn is_seen(shape: &Shape) -> bool {
    shape.style.shows() && is_drawable(&shape.outline)
}

/// How much a transform lengthens the axis that it lengthens most.
pub fn greatest_stretch(transform: Affine) -> f64 {
    let [a, b, c, d, ..] = transform.as_coeffs();
    (a * a + b * b).max(c * c + d * d).sqrt()
}
