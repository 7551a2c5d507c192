//! The marks. Each file reports its kind's extent and makes its elements' props from finished scales.

pub mod area;
pub mod bar;
mod continuous;
pub mod labels;
pub mod line;
pub mod pie;
mod plotted;
pub mod scatter;

pub use plotted::Plotted;
