//! One element's props to scene nodes: slots, primitives, labels, tooltips and `svg` nodes.

mod accessibility;
mod brush_line;
mod css;
mod element;
mod figure;
mod group;
mod label;
mod primitive;
mod props;
mod slot;
mod svg;
mod tooltip;

pub use brush_line::{BrushLine, NO_BRUSH};
pub use css::font;
pub use label::{label, lines_size, polar_turn, text_lines, text_size};
pub use primitive::{
    arc, area, background, bar, border, candle, circle, curve, error_bar, flyout, line, line_segment, path, point,
    point_symbol, rect, slice, voronoi, whisker,
};
pub use slot::{is_tooltip, tooltip_events, with_slot_props};
pub use svg::{Images, resolve_clips, root_svg};
pub use tooltip::{fallback_tooltip_theme, tooltip};

use super::Pass;
use crate::diagnostic::Result;
use crate::scene::Node;
use crate::value::Map;

/// Draws one element from its props, in which functions have not been called yet.
pub type Drawer = fn(&mut Pass, &Map) -> Result<Vec<Node>>;
