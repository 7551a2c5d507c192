//! Where a tooltip's flyout lies in relation to the point that it explains.

use kurbo::{Point, Rect, Size, Vec2};

/// What `fit` keeps clear between a flyout and the edge of the picture.
pub const MARGIN: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Top,
    Bottom,
    Right,
    Left,
}

impl Side {
    const ALL: [Side; 4] = [Side::Top, Side::Bottom, Side::Right, Side::Left];
    pub const NAMES: &[&str] = &["top", "bottom", "right", "left"];

    pub fn parse(name: &str) -> Option<Side> {
        Side::ALL.into_iter().find(|side| side.name() == name)
    }

    pub fn name(self) -> &'static str {
        Side::NAMES[self as usize]
    }

    pub fn opposite(self) -> Side {
        match self {
            Side::Top => Side::Bottom,
            Side::Bottom => Side::Top,
            Side::Right => Side::Left,
            Side::Left => Side::Right,
        }
    }

    /// The side that faces away from a polar chart's centre, once `labelPlacement` has turned the tooltip.
    pub fn outward(degrees: f64, placement: Option<&str>) -> Side {
        match (placement.unwrap_or("vertical"), degrees) {
            ("vertical", 45.0..=135.0) => Side::Top,
            ("vertical", 135.0..225.0) => Side::Left,
            ("vertical", 225.0..=315.0) => Side::Bottom,
            ("parallel", 90.0..=270.0) => Side::Left,
            ("vertical" | "parallel", _) => Side::Right,
            _ if degrees > 180.0 => Side::Bottom,
            _ => Side::Top,
        }
    }

    fn direction(self) -> Vec2 {
        match self {
            Side::Top => Vec2::new(0.0, -1.0),
            Side::Bottom => Vec2::new(0.0, 1.0),
            Side::Right => Vec2::new(1.0, 0.0),
            Side::Left => Vec2::new(-1.0, 0.0),
        }
    }

    /// How far a point lies beyond this side of a box.
    fn beyond(self, rect: Rect, point: Point) -> f64 {
        let direction = self.direction();
        direction.dot(point - rect.center()) - direction.dot(rect.size().to_vec2()).abs() / 2.0
    }
}

#[derive(Clone, Copy)]
pub struct Placement {
    pub anchor: Point,
    pub shift: Vec2,
    /// Of the flyout.
    pub size: Size,
    pub side: Side,
    pub pointer_length: f64,
    /// Whether the flyout may change sides rather than cover its point.
    pub may_flip: bool,
}

impl Placement {
    /// The flyout's centre. `fixed` coordinates replace the computed ones, and the flyout is kept within `room`.
    pub fn center(&self, fixed: [Option<f64>; 2], offset: Vec2, room: Option<Rect>) -> Point {
        let on = |side: Side| {
            let direction = side.direction();
            let reach = self.pointer_length + direction.dot(self.size.to_vec2()).abs() / 2.0;
            let center = self.anchor + self.shift + direction * reach;
            Point::new(fixed[0].unwrap_or(center.x), fixed[1].unwrap_or(center.y)) + offset
        };
        let Some(room) = room else { return on(self.side) };
        let centers = Rect {
            x0: room.x0 + self.size.width / 2.0,
            y0: room.y0 + self.size.height / 2.0,
            x1: room.x1 - self.size.width / 2.0,
            y1: room.y1 - self.size.height / 2.0,
        };
        let fits = |side: Side| side.beyond(centers, on(side)) <= 0.0;
        let flips = self.may_flip && !fits(self.side) && fits(self.side.opposite());
        let center = on(if flips { self.side.opposite() } else { self.side });
        let inward = |at: f64, low: f64, high: f64| (at + (low - at).max(0.0) - (at - high).max(0.0) + 0.5).floor();
        Point::new(inward(center.x, centers.x0, centers.x1), inward(center.y, centers.y0, centers.y1))
    }

    /// The side of the flyout that the anchor is farthest beyond.
    pub fn pointer_side(&self, center: Point) -> Side {
        let flyout = Rect::from_center_size(center, self.size);
        let gap = |side: Side| side.beyond(flyout, self.anchor).max(0.0);
        Side::ALL.into_iter().fold(Side::Top, |best, side| if gap(side) > gap(best) { side } else { best })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEAR_TOP_LEFT: Placement = Placement {
        anchor: Point::new(10.0, 15.0),
        shift: Vec2::ZERO,
        size: Size::new(40.0, 20.0),
        side: Side::Top,
        pointer_length: 10.0,
        may_flip: false,
    };
    const PICTURE: Option<Rect> = Some(Rect::new(0.0, 0.0, 200.0, 100.0));

    #[test]
    fn a_constrained_flyout_slides_into_the_picture() {
        assert_eq!(NEAR_TOP_LEFT.center([None; 2], Vec2::ZERO, None), Point::new(10.0, -5.0));
        assert_eq!(NEAR_TOP_LEFT.center([None; 2], Vec2::ZERO, PICTURE), Point::new(20.0, 10.0));
    }

    #[test]
    fn a_flyout_with_no_room_changes_sides_and_points_back() {
        let placement = Placement { may_flip: true, ..NEAR_TOP_LEFT };
        let center = placement.center([None; 2], Vec2::ZERO, PICTURE);
        assert_eq!((center, placement.pointer_side(center)), (Point::new(20.0, 35.0), Side::Top));
    }
}
