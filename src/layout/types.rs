//! The table of types. A new mark or guide is one row here.

use crate::component::ComponentDef;
use crate::{guide, mark};

/// Every type of component that draws elements of its own.
pub const TYPES: &[&ComponentDef] = &[
    &mark::bar::DEF,
    &mark::line::DEF,
    &mark::area::DEF,
    &mark::scatter::DEF,
    &mark::pie::DEF,
    &mark::histogram::DEF,
    &mark::box_plot::DEF,
    &mark::candlestick::DEF,
    &mark::error_bar::DEF,
    &mark::cell::DEF,
    &mark::voronoi::DEF,
    &guide::axis::DEF,
    &guide::axis::polar::DEF,
    &guide::legend::DEF,
    &guide::annotation::DEF,
];
