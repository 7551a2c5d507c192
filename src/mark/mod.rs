//! The marks. Each file reports its kind's extent and makes its elements' props from finished scales.

pub mod area;
pub mod bar;
pub mod box_plot;
pub mod candlestick;
pub mod continuous;
pub mod error_bar;
pub mod histogram;
pub mod labels;
mod levels;
pub mod line;
pub mod pie;
mod plotted;
pub mod scatter;
pub mod voronoi;
