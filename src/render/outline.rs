//! Decides which shapes, and which parts of a path, can be drawn. The SVG writer and the painter share these rules.

use kurbo::{Affine, BezPath, PathEl};

use crate::scene::{Outline, Shape};

/// Coordinates are clamped to this magnitude: far outside any picture, and small enough for every viewer.
pub const MAX_COORDINATE: f64 = 1e9;

/// The elements of a path, with a gap wherever one has a NaN.
pub fn drawable_elements(path: &BezPath) -> impl Iterator<Item = PathEl> {
    let mut has_current_point = false;
    path.iter().filter_map(move |element| {
        let is_valid = !element.is_nan();
        let drawn = if has_current_point { Some(element) } else { element.end_point().map(PathEl::MoveTo) };
        has_current_point = is_valid && drawn.is_some();
        drawn.filter(|_| is_valid)
    })
}

/// Whether an outline draws anything. As in SVG, a rectangle or circle with no area has no stroke either.
pub fn is_drawable(outline: &Outline) -> bool {
    match outline {
        Outline::Path(path) => !path.elements().is_empty(),
        Outline::Rect(rect) => !rect.is_nan() && rect.width() != 0.0 && rect.height() != 0.0,
        Outline::Circle(circle) => circle.is_finite() && circle.radius > 0.0,
    }
}

pub fn is_visible(shape: &Shape) -> bool {
    shape.style.shows() && is_drawable(&shape.outline)
}

/// The larger of the factors by which a transform scales the x and y axes.
pub fn max_scale(transform: Affine) -> f64 {
    let [a, b, c, d, ..] = transform.as_coeffs();
    (a * a + b * b).max(c * c + d * d).sqrt()
}
