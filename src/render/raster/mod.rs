//! The rasteriser: outlines to coverage, and coverage to pixels. It knows nothing of the scene's tree.
//!
//! A shape's coverage is computed once, and can then be painted under any clip rectangle with the same result. That is
//! what lets a film repaint only what changed.

mod accumulate;
mod blend;
mod canvas;
mod chains;
mod contour;
mod coverage;
mod envelope;
mod pixel_rect;
mod row;
mod stamp;
mod sweep;

pub use blend::{BLOCK_PIXELS, Pixel, premultiplied, to_byte};
pub use canvas::{Canvas, Layer};
pub use contour::{Contour, dash_count};
pub use coverage::Coverage;
pub use pixel_rect::PixelRect;
pub use stamp::{Stamp, StampColors, SubpixelPoint};

/// The longest side of a picture, which leaves room for fractions of a pixel in 32 bits.
pub const MAX_SIDE: i32 = 1 << 20;
