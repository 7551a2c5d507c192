//! Renders a scene as SVG or as pixels.

#[cfg(test)]
mod fixtures;
mod outline;
mod paint;
mod raster;
mod resvg;
mod size;
mod svg;
mod text_outline;

pub use self::paint::{Painted, Painter, Still};
pub use self::resvg::rasterize_svg;
pub use self::svg::{AnimatedSvg, SvgOptions, svg};
