//! Which side of the plot an axis is on, and where it crosses the other.

use crate::coord::{Dim, Dimension, Frame, Side};
use crate::scale::ScaleKind;
use crate::value::Map;

/// Whether an axis is vertical, as Victory judges from its props alone.
pub fn is_vertical(props: &Map) -> bool {
    props.text("orientation").and_then(Side::parse).map_or(props.flag("dependentAxis"), Side::is_vertical)
}

/// The side that `orientation` gives, or else the one away from the data: with only negative values it is the far side.
pub fn side(props: &Map, frame: &Frame, dim: Dim, crosses: bool) -> Side {
    let other = frame.dimension(dim.other());
    let default = if (dim == Dim::Y) != frame.horizontal { Side::Left } else { Side::Bottom };
    let is_flipped = crosses && other.scale.kind != ScaleKind::Time && other.extent()[1] <= 0.0;
    props.text("orientation").and_then(Side::parse).unwrap_or(if is_flipped { default.opposite() } else { default })
}

/// The pixel coordinate of the axis line: at its offset, or where the other dimension is zero, or at the plot's edge.
pub fn position(props: &Map, frame: &Frame, side: Side, other: Option<&Dimension>) -> f64 {
    let (key, length) = if side.is_vertical() { ("offsetX", frame.size.width) } else { ("offsetY", frame.size.height) };
    if let Some(offset) = props.number(key) {
        return if side.outward() < 0.0 { offset } else { length - offset };
    }
    let crossing =
        other.filter(|other| other.scale.kind != ScaleKind::Time && other.extent()[0] < 0.0 && other.extent()[1] > 0.0);
    crossing.map_or(frame.edge(side), |other| other.scale.apply(0.0))
}
