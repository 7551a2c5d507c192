//! The position of a tooltip's flyout relative to its anchor point.

use kurbo::{Point, Rect, Size, Vec2};

use crate::coord::Side;

/// The gap in pixels that `fit` leaves between a flyout and the edge of the picture.
pub const MARGIN: f64 = 2.0;

/// The sides that a pointer may leave from. Of two that are equally good, the earlier wins.
const POINTER_SIDES: [Side; 4] = [Side::Top, Side::Bottom, Side::Right, Side::Left];

/// The side that faces away from a polar chart's centre, once `labelPlacement` has rotated the tooltip.
pub fn outward_side(degrees: f64, placement: Option<&str>) -> Side {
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

/// The unit vector that points out of a box through one side.
fn normal(side: Side) -> Vec2 {
    side.point(0.0, side.outward()).to_vec2()
}

/// How far a point lies beyond one side of a box.
fn distance_beyond(side: Side, rect: Rect, point: Point) -> f64 {
    let direction = normal(side);
    direction.dot(point - rect.center()) - direction.dot(rect.size().to_vec2()).abs() / 2.0
}

/// What decides the position of a flyout: its anchor, its size and the side of the anchor that it goes on.
#[derive(Clone, Copy)]
pub struct FlyoutPlacement {
    pub anchor: Point,
    /// The `dx` and `dy` props.
    pub shift: Vec2,
    /// The size of the flyout.
    pub size: Size,
    pub side: Side,
    pub pointer_length: f64,
    /// Whether the flyout may change sides rather than cover its point.
    pub may_flip: bool,
}

impl FlyoutPlacement {
    /// The flyout's centre. `fixed` coordinates replace the computed ones, and the flyout is kept within `bounds`.
    pub fn center(&self, fixed: [Option<f64>; 2], offset: Vec2, bounds: Option<Rect>) -> Point {
        let on = |side: Side| {
            let direction = normal(side);
            let distance = self.pointer_length + direction.dot(self.size.to_vec2()).abs() / 2.0;
            let center = self.anchor + self.shift + direction * distance;
            Point::new(fixed[0].unwrap_or(center.x), fixed[1].unwrap_or(center.y)) + offset
        };
        let Some(bounds) = bounds else { return on(self.side) };
        let centers = Rect {
            x0: bounds.x0 + self.size.width / 2.0,
            y0: bounds.y0 + self.size.height / 2.0,
            x1: bounds.x1 - self.size.width / 2.0,
            y1: bounds.y1 - self.size.height / 2.0,
        };
        let fits = |side: Side| distance_beyond(side, centers, on(side)) <= 0.0;
        let flips = self.may_flip && !fits(self.side) && fits(self.side.opposite());
        let center = on(if flips { self.side.opposite() } else { self.side });
        let inward = |at: f64, low: f64, high: f64| (at + (low - at).max(0.0) - (at - high).max(0.0) + 0.5).floor();
        Point::new(inward(center.x, centers.x0, centers.x1), inward(center.y, centers.y0, centers.y1))
    }

    /// The side of the flyout that the anchor is farthest beyond.
    pub fn pointer_side(&self, center: Point) -> Side {
        let flyout = Rect::from_center_size(center, self.size);
        let gap = |side: Side| distance_beyond(side, flyout, self.anchor).max(0.0);
        POINTER_SIDES.into_iter().fold(Side::Top, |best, side| if gap(side) > gap(best) { side } else { best })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEAR_TOP_LEFT: FlyoutPlacement = FlyoutPlacement {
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
    fn a_flyout_that_does_not_fit_changes_sides_and_points_back() {
        let placement = FlyoutPlacement { may_flip: true, ..NEAR_TOP_LEFT };
        let center = placement.center([None; 2], Vec2::ZERO, PICTURE);
        assert_eq!((center, placement.pointer_side(center)), (Point::new(20.0, 35.0), Side::Top));
    }
}
