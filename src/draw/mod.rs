//! Turns one element's props into scene nodes: slots, primitives, labels, tooltips and `svg` nodes.
//!
//! Any slot may hold any node, so `slot` calls the drawers, and those with slots of their own call it back.

mod accessibility;
mod brush_line;
mod css;
mod error;
mod figure;
mod group;
mod label;
mod node_builder;
mod part;
mod polar;
mod primitive;
mod props;
mod slot;
mod svg;
mod text;
mod tooltip;

pub use brush_line::{BrushLine, NO_BRUSH};
pub use css::font;
pub use group::draw as group;
pub use label::{label, text_lines, text_size};
pub use part::{element, elements, may_read, may_read_active, part};
pub use polar::{polar_anchors, polar_degrees, polar_rotation, round_to_12_digits};
pub use primitive::{
    arc, area, background, bar, border, candle, circle, curve, error_bar, line, line_segment, path, point,
    point_outline, point_symbol, rect, segment, slice, slice_geometry, voronoi, whisker,
};
pub use slot::{draw as slot, plain_node, tooltip_events};
pub use svg::{resolve_clips, root_svg};
pub use text::{collapse_spaces, text_run};
pub use tooltip::tooltip;
