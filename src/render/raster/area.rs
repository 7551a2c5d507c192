//! Rectangles of whole pixels.

use kurbo::Rect;

use super::LONGEST_SIDE;

/// `right` and `bottom` lie just outside. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    /// Holds any picture.
    pub const EVERYWHERE: Area =
        Area { left: -2 * LONGEST_SIDE, top: -2 * LONGEST_SIDE, right: 2 * LONGEST_SIDE, bottom: 2 * LONGEST_SIDE };

    pub fn of_size(width: u32, height: u32) -> Area {
        Area { left: 0, top: 0, right: width as i32, bottom: height as i32 }
    }

    /// The pixels that a rectangle touches.
    pub fn covering(rect: Rect) -> Area {
        let [left, top, right, bottom] = [rect.x0.floor(), rect.y0.floor(), rect.x1.ceil(), rect.y1.ceil()];
        Area { left: left as i32, top: top as i32, right: right as i32, bottom: bottom as i32 }
            .intersect(Area::EVERYWHERE)
    }

    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub fn width(self) -> usize {
        (self.right - self.left) as usize
    }

    pub fn height(self) -> usize {
        (self.bottom - self.top) as usize
    }

    pub fn pixels(self) -> usize {
        self.width() * self.height()
    }

    pub fn contains(self, other: Area) -> bool {
        self.left <= other.left && self.top <= other.top && self.right >= other.right && self.bottom >= other.bottom
    }

    #[inline]
    pub fn holds(self, [x, y]: [i32; 2]) -> bool {
        (self.top <= y) & (y < self.bottom) & (self.left <= x) & (x < self.right)
    }

    pub fn overlaps(self, other: Area) -> bool {
        !self.intersect(other).is_empty()
    }

    #[must_use]
    pub fn intersect(self, other: Area) -> Area {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let shared = Area { left, top, right: self.right.min(other.right), bottom: self.bottom.min(other.bottom) };
        if shared.is_empty() { Area::default() } else { shared }
    }

    #[must_use]
    pub fn union(self, other: Area) -> Area {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Area { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    #[must_use]
    pub fn moved(self, [x, y]: [i32; 2]) -> Area {
        Area { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    #[must_use]
    pub fn inflated(self, by: i32) -> Area {
        Area { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    /// With x and y swapped.
    #[must_use]
    pub fn transposed(self) -> Area {
        Area { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    /// The least area that holds them all.
    pub fn around(areas: impl IntoIterator<Item = Area>) -> Area {
        areas.into_iter().fold(Area::default(), Area::union)
    }
}
