//! The size of a picture in pixels.

use tiny_skia::Pixmap;

use super::raster::LONGEST_SIDE;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

/// A transparent picture of a scene's size, rounded to whole pixels.
pub fn blank_picture(width: f64, height: f64, scale: f64, limits: &Limits) -> Result<Pixmap> {
    let impossible = || {
        Diagnostic::error(format!("cannot paint a picture of {width} by {height} at a scale of {scale}"))
            .hint(format!("each side must come to more than 0 and at most {LONGEST_SIDE} pixels"))
    };
    if ![width, height, scale].iter().all(|length| *length > 0.0) {
        return Err(impossible());
    }
    let [across, down] = [width, height].map(|length| (length * scale).round().max(1.0));
    limits.check(Limit::Pixels, across * down)?;
    let fits = across.max(down) <= f64::from(LONGEST_SIDE);
    fits.then(|| Pixmap::new(across as u32, down as u32)).flatten().ok_or_else(impossible)
}
