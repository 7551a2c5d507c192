//! Rectangles of whole pixels.

use std::ops::Range;

use kurbo::Rect;

use super::MAX_SIDE;

/// A rectangle of whole pixels. `right` and `bottom` are exclusive, and the default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PixelRect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl PixelRect {
    /// A rectangle that contains any picture.
    pub const EVERYWHERE: PixelRect =
        PixelRect { left: -2 * MAX_SIDE, top: -2 * MAX_SIDE, right: 2 * MAX_SIDE, bottom: 2 * MAX_SIDE };

    pub fn of_size(width: u32, height: u32) -> PixelRect {
        PixelRect { left: 0, top: 0, right: width as i32, bottom: height as i32 }
    }

    /// The pixels that a rectangle touches.
    pub fn covering(rect: Rect) -> PixelRect {
        let [left, top, right, bottom] = [rect.x0.floor(), rect.y0.floor(), rect.x1.ceil(), rect.y1.ceil()];
        PixelRect { left: left as i32, top: top as i32, right: right as i32, bottom: bottom as i32 }
            .intersect(PixelRect::EVERYWHERE)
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

    pub fn contains(self, other: PixelRect) -> bool {
        self.left <= other.left && self.top <= other.top && self.right >= other.right && self.bottom >= other.bottom
    }

    #[inline]
    pub fn contains_pixel(self, [x, y]: [i32; 2]) -> bool {
        (self.top <= y) & (y < self.bottom) & (self.left <= x) & (x < self.right)
    }

    pub fn overlaps(self, other: PixelRect) -> bool {
        !self.intersect(other).is_empty()
    }

    #[must_use]
    pub fn intersect(self, other: PixelRect) -> PixelRect {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let shared = PixelRect { left, top, right: self.right.min(other.right), bottom: self.bottom.min(other.bottom) };
        if shared.is_empty() { PixelRect::default() } else { shared }
    }

    #[must_use]
    pub fn union(self, other: PixelRect) -> PixelRect {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        PixelRect { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    #[must_use]
    pub fn moved(self, [x, y]: [i32; 2]) -> PixelRect {
        PixelRect { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    #[must_use]
    pub fn inflated(self, by: i32) -> PixelRect {
        PixelRect { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    /// The rectangle with x and y swapped.
    #[must_use]
    pub fn transposed(self) -> PixelRect {
        PixelRect { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    /// The smallest rectangle that contains them all.
    pub fn union_of(areas: impl IntoIterator<Item = PixelRect>) -> PixelRect {
        areas.into_iter().fold(PixelRect::default(), PixelRect::union)
    }

    /// The indices of some columns of row `y`, in a row-major buffer of this rectangle's pixels.
    #[inline]
    pub(super) fn indices(self, y: i32, columns: Range<i32>) -> Range<usize> {
        let start = (y - self.top) as usize * self.width() + (columns.start - self.left) as usize;
        start..start + (columns.end - columns.start) as usize
    }
}
