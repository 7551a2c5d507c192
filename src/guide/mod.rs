//! Guides: the axes, legends and annotations that explain a plot.

pub mod annotation;
pub mod axis;
pub mod inline_legend;
pub mod key;
pub mod legend;
