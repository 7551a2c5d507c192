//! Rectangles of whole pixels.

use std::ops::Range;

use tiny_skia::IntRect;

use crate::encode::Pixel;

/// A rectangle of whole pixels in a frame, never empty. `right` and `bottom` are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameRect {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl FrameRect {
    pub const FIRST_PIXEL: FrameRect = FrameRect::of_size(1, 1);

    pub const fn of_size(width: u32, height: u32) -> FrameRect {
        FrameRect { left: 0, top: 0, right: width as usize, bottom: height as usize }
    }

    pub fn width(self) -> usize {
        self.right - self.left
    }

    pub fn height(self) -> usize {
        self.bottom - self.top
    }

    pub fn pixels(self) -> usize {
        self.width() * self.height()
    }

    /// The part of this rectangle that lies in `rect`.
    pub fn clip(self, rect: IntRect) -> Option<FrameRect> {
        let [left, right] = [rect.left(), rect.right()].map(|x| (x.max(0) as usize).clamp(self.left, self.right));
        let [top, bottom] = [rect.top(), rect.bottom()].map(|y| (y.max(0) as usize).clamp(self.top, self.bottom));
        (left < right && top < bottom).then_some(FrameRect { left, top, right, bottom })
    }

    /// The smallest rectangle that holds all of `areas`.
    pub fn union(areas: impl IntoIterator<Item = Option<FrameRect>>) -> Option<FrameRect> {
        areas.into_iter().flatten().reduce(|a, b| FrameRect {
            left: a.left.min(b.left),
            top: a.top.min(b.top),
            right: a.right.max(b.right),
            bottom: a.bottom.max(b.bottom),
        })
    }

    /// The indices of each row, in a picture that is `stride` pixels wide.
    pub fn rows(self, stride: usize) -> impl Iterator<Item = Range<usize>> {
        (self.top..self.bottom).map(move |y| y * stride + self.left..y * stride + self.right)
    }

    /// The bounds of the pixels in this rectangle that differ between two pictures in a way that `matters`.
    pub fn changed_bounds(
        self,
        old: &[Pixel],
        new: &[Pixel],
        stride: usize,
        matters: impl Fn(Pixel, Pixel) -> bool,
    ) -> Option<FrameRect> {
        let pairs = |y: usize, columns: Range<usize>| {
            old[y * stride..][columns.clone()]
                .iter()
                .zip(&new[y * stride..][columns])
                .map(|(&old, &new)| matters(old, new))
        };
        // Without an early exit, many pixels are compared at once.
        let differs = |y, columns| pairs(y, columns).fold(false, |any, one| any | one);
        let top = (self.top..self.bottom).find(|y| differs(*y, self.left..self.right))?;
        let bottom = (top..self.bottom).rfind(|y| differs(*y, self.left..self.right))? + 1;
        let (mut left, mut right) = (self.right, self.left);
        for y in top..bottom {
            if differs(y, self.left..left) {
                left = self.left + pairs(y, self.left..left).position(|one| one)?;
            }
            if differs(y, right..self.right) {
                right += pairs(y, right..self.right).rposition(|one| one)? + 1;
            }
        }
        Some(FrameRect { left, top, right, bottom })
    }
}
