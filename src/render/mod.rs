//! Renders a scene as SVG, as PDF, as pixels or as text.

#[cfg(test)]
mod fixtures;
mod outline;
mod paint;
mod pdf;
mod raster;
mod resvg;
mod size;
mod svg;
mod terminal;
mod text_outline;

pub use self::paint::{Painted, Painter, Still, same_nodes};
pub use self::pdf::pdf;
pub use self::resvg::rasterize_svg;
pub use self::svg::{AnimatedSvg, SvgOptions, svg};
pub use self::terminal::{ColorDepth, MarkRole, TextSettings, text};
