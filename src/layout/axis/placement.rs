//! Which side of the plot an axis is on, and where it crosses the other.

use kurbo::Point;

use crate::layout::{Axis, Dimension, Frame};
use crate::scale::ScaleKind;
use crate::value::Map;

/// A side of the plot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Top,
    Right,
    Bottom,
    Left,
}

impl Side {
    pub const ALL: [Side; 4] = [Side::Top, Side::Right, Side::Bottom, Side::Left];

    pub fn name(self) -> &'static str {
        match self {
            Side::Top => "top",
            Side::Right => "right",
            Side::Bottom => "bottom",
            Side::Left => "left",
        }
    }

    pub fn parse(name: &str) -> Option<Side> {
        Side::ALL.into_iter().find(|side| side.name() == name)
    }

    /// Whether an axis on this side runs up the picture.
    pub fn is_upright(self) -> bool {
        matches!(self, Side::Left | Side::Right)
    }

    /// The sign of the direction that leads out of the plot.
    pub fn outward(self) -> f64 {
        if matches!(self, Side::Top | Side::Left) { -1.0 } else { 1.0 }
    }

    /// The point at `along` an axis on this side and at `across` it, both in the picture's pixels.
    pub fn point(self, along: f64, across: f64) -> Point {
        if self.is_upright() { Point::new(across, along) } else { Point::new(along, across) }
    }

    /// Where this edge of the plot is, across an axis on it.
    pub fn edge(self, frame: &Frame) -> f64 {
        match self {
            Side::Top => frame.padding.top,
            Side::Right => frame.size.width - frame.padding.right,
            Side::Bottom => frame.size.height - frame.padding.bottom,
            Side::Left => frame.padding.left,
        }
    }

    /// The `textAnchor` and `verticalAnchor` of a label that lies on this side of a point.
    pub fn anchors(self) -> [&'static str; 2] {
        let facing = if self.outward() < 0.0 { "end" } else { "start" };
        if self.is_upright() { [facing, "middle"] } else { ["middle", facing] }
    }

    #[must_use]
    pub fn opposite(self) -> Side {
        Side::ALL[(self as usize + 2) % 4]
    }
}

/// Whether an axis runs up the picture, as Victory judges from its props alone.
pub fn is_upright(props: &Map) -> bool {
    props.text("orientation").and_then(Side::parse).map_or(props.flag("dependentAxis"), Side::is_upright)
}

/// The stated side, or else the one away from the data: an axis of all-negative values is on the far side.
pub fn side(props: &Map, frame: &Frame, axis: Axis, crosses: bool) -> Side {
    let other = frame.dimension(axis.other());
    let usual = if (axis == Axis::Y) != frame.horizontal { Side::Left } else { Side::Bottom };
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
    crossing.map_or(side.edge(frame), |other| other.scale.apply(0.0))
}
