//! Outlines to coverage, and coverage to pixels. Nothing here knows of scenes' structure.
//!
//! Coverage is worked out once for a shape and can then be painted through any window with the same result, which
//! is what lets a film repaint only what changed.

mod accumulate;
mod area;
mod blend;
mod canvas;
mod contour;
mod coverage;
mod envelope;
mod stamp;
mod sweep;

pub use area::Area;
pub use blend::{BLOCK_PIXELS, Pixel, premultiplied, to_byte};
pub use canvas::{Canvas, Layer};
pub use contour::{Contour, dash_count};
pub use coverage::Coverage;
pub use stamp::{Ink, Spot, Stamp};

/// The longest side of a picture, which leaves room for fractions of a pixel in 32 bits.
pub const LONGEST_SIDE: i32 = 1 << 20;
