//! The size of a picture in pixels.

use tiny_skia::Pixmap;

use super::raster::{MAX_SIDE, PixelRect};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

/// A transparent picture of a scene's size.
pub fn blank_picture(width: f64, height: f64, scale: f64, limits: &Limits) -> Result<Pixmap> {
    let PixelRect { right, bottom, .. } = picture_area(width, height, scale, limits)?;
    Pixmap::new(right as u32, bottom as u32)
        .ok_or_else(|| Diagnostic::error(format!("cannot hold a picture of {right} by {bottom} pixels")))
}

/// A scene's size, rounded to whole pixels. Fails if it is not positive or is too large.
pub fn picture_area(width: f64, height: f64, scale: f64, limits: &Limits) -> Result<PixelRect> {
    let impossible = || {
        Diagnostic::error(format!("cannot paint a picture of {width} by {height} at a scale of {scale}"))
            .hint(format!("each side must come to more than 0 and at most {MAX_SIDE} pixels"))
    };
    if ![width, height, scale].iter().all(|length| *length > 0.0) {
        return Err(impossible());
    }
    let [columns, rows] = [width, height].map(|length| (length * scale).round().max(1.0));
    limits.check(Limit::Pixels, columns * rows)?;
    let fits = columns.max(rows) <= f64::from(MAX_SIDE);
    fits.then(|| PixelRect::of_size(columns as u32, rows as u32)).ok_or_else(impossible)
}
