//! Marks: the components that draw data, such as bars, lines and pies.
//!
//! Each mark has a file that reads in one order: its definition, how it reads its data, its style under `fit`, and the
//! props of its elements. docs/architecture.md has a recipe for adding one.
//!
//! The marks share these modules:
//!
//! - `scaled`: a mark's props, series and scales, from which its elements are made;
//! - `per_datum`: the trait of a mark that draws an element for each datum;
//! - `labels`: the text of labels;
//! - `segment_label`: the label of a bar, beyond its end or inside its segment of a stack;
//! - `outliers`: the points beyond a box plot's whiskers;
//! - `continuous`: the elements of lines and areas;
//! - `statistics`: the named values of box plots and candlesticks.

pub mod area;
pub mod bar;
pub mod box_plot;
pub mod candlestick;
pub mod cell;
pub mod continuous;
pub mod date_precision;
pub mod error_bar;
pub mod histogram;
pub mod labels;
pub mod line;
mod outliers;
mod per_datum;
pub mod pie;
mod scaled;
pub mod scatter;
mod segment_label;
mod statistics;
pub mod voronoi;

pub use segment_label::are_in_segments;
