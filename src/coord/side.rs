//! The four sides of a box, and the padding on each.

use kurbo::Point;

use crate::value::{Value, map};

/// A side of a box, such as the plot or a tooltip.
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

    /// Whether an axis on this side is vertical.
    pub fn is_vertical(self) -> bool {
        matches!(self, Side::Left | Side::Right)
    }

    /// The sign of the direction that leads out of the box.
    pub fn outward(self) -> f64 {
        if matches!(self, Side::Top | Side::Left) { -1.0 } else { 1.0 }
    }

    /// The point at `along` an axis on this side and at `across` it, both in the picture's pixels.
    pub fn point(self, along: f64, across: f64) -> Point {
        if self.is_vertical() { Point::new(across, along) } else { Point::new(along, across) }
    }

    /// The `textAnchor` and `verticalAnchor` of a label that lies on this side of a point.
    pub fn anchors(self) -> [&'static str; 2] {
        let facing = if self.outward() < 0.0 { "end" } else { "start" };
        if self.is_vertical() { [facing, "middle"] } else { ["middle", facing] }
    }

    #[must_use]
    pub fn opposite(self) -> Side {
        Side::ALL[(self as usize + 2) % 4]
    }
}

/// Space on the four sides of a box, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Padding {
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
    pub left: f64,
}

impl Padding {
    pub fn by_side(padding_at: impl Fn(Side) -> f64) -> Padding {
        let [top, right, bottom, left] = Side::ALL.map(padding_at);
        Padding { top, right, bottom, left }
    }

    pub fn side(&self, side: Side) -> f64 {
        [self.top, self.right, self.bottom, self.left][side as usize]
    }

    /// The larger padding on each side.
    #[must_use]
    pub fn max(self, other: Padding) -> Padding {
        Padding::by_side(|side| self.side(side).max(other.side(side)))
    }

    /// From a number for all sides, or a map in which a missing side is 0.
    pub fn of(prop: &Value) -> Padding {
        let side =
            |name| prop.as_number().or(prop.get(name).as_number()).filter(|side| side.is_finite()).unwrap_or(0.0);
        Padding { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") }
    }
}

impl From<Padding> for Value {
    fn from(Padding { top, right, bottom, left }: Padding) -> Value {
        map! { "top" => top, "bottom" => bottom, "left" => left, "right" => right }.into()
    }
}
