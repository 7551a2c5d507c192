//! A scene as SVG or as pixels.

mod lettering;
mod outline;
#[cfg(test)]
mod samples;
mod svg;

pub use self::svg::{SvgOptions, svg};
