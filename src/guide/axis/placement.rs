//! Which side of the plot an axis is on, and where it crosses the other.

use crate::coord::{Dim, Dimension, Frame, Side};
use crate::scale::ScaleKind;
use crate::value::Map;

/// Whether an axis runs up the picture, as Victory judges from its props alone.
pub fn is_upright(props: &Map) -> bool {
    props.text("orientation").and_then(Side::parse).map_or(props.flag("dependentAxis"), Side::is_upright)
}

/// The stated side, or else the one away from the data: an axis of all-negative values is on the far side.
pub fn side(props: &Map, frame: &Frame, axis: Dim, crosses: bool) -> Side {
    let other = frame.dimension(axis.other());
    let usual = if (axis == Dim::Y) != frame.horizontal { Side::Left } else { Side::Bottom };
    let is_flipped = crosses && other.scale.kind != ScaleKind::Time && other.extent()[1] <= 0.0;
    props.text("orientation").and_then(Side::parse).unwrap_or(if is_flipped { usual.opposite() } else { usual })
}

/// Where the axis line lies, across itself: at its offset, or where the other dimension is zero, or at the edge.
pub fn position(props: &Map, frame: &Frame, side: Side, other: Option<&Dimension>) -> f64 {
    let (key, length) = if side.is_upright() { ("offsetX", frame.size.width) } else { ("offsetY", frame.size.height) };
    if let Some(offset) = props.number(key) {
        return if side.outward() < 0.0 { offset } else { length - offset };
    }
    let crossing =
        other.filter(|other| other.scale.kind != ScaleKind::Time && other.extent()[0] < 0.0 && other.extent()[1] > 0.0);
    crossing.map_or(frame.edge(side), |other| other.scale.apply(0.0))
}
