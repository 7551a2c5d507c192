//! A scene as SVG or as pixels.

mod foreign;
mod lettering;
mod outline;
mod paint;
mod raster;
#[cfg(test)]
mod samples;
mod size;
mod svg;

pub use self::foreign::rasterize_svg;
pub use self::paint::{Painted, Painter, Still};
pub use self::svg::{SvgOptions, svg};
