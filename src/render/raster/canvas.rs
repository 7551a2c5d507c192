//! Pixel buffers to paint on.

use std::ops::Range;

use rayon::prelude::*;

use super::blend::{Pixel, mix_run, multiply, paint_row, run_painter};
use super::{Coverage, PixelRect};

/// A borrowed pixel buffer with a clip rectangle, its `window`.
///
/// Painting changes only the pixels in the window, and each gets the value that it would get with any other window.
pub struct Canvas<'a> {
    pixels: &'a mut [Pixel],
    /// Where `pixels` lie in the picture.
    extent: PixelRect,
    window: PixelRect,
}

/// An offscreen buffer for a part of the picture. It starts transparent.
pub struct Layer {
    pub bytes: Vec<u8>,
    pub area: PixelRect,
}

impl Layer {
    pub fn new(area: PixelRect) -> Layer {
        Layer { bytes: vec![0; area.pixels() * size_of::<Pixel>()], area }
    }

    /// Extends it to contain `area`, and keeps its pixels.
    pub fn include(&mut self, area: PixelRect) {
        if !area.is_empty() && !self.area.contains(area) {
            let old = std::mem::replace(self, Layer::new(self.area.union(area)));
            self.canvas().draw_layer(&old);
        }
    }

    pub fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(&mut self.bytes, self.area)
    }
}

impl<'a> Canvas<'a> {
    pub fn new(bytes: &'a mut [u8], extent: PixelRect) -> Canvas<'a> {
        Canvas { pixels: bytes.as_chunks_mut().0, extent, window: extent }
    }

    pub fn window(&self) -> PixelRect {
        self.window
    }

    /// The same canvas, clipped further to `area`.
    pub fn within(&mut self, area: PixelRect) -> Canvas<'_> {
        Canvas { pixels: self.pixels, extent: self.extent, window: self.window.intersect(area) }
    }

    /// Splits the window into bands of this many rows, and paints them in parallel.
    pub fn in_bands(&mut self, rows: usize, paint: impl Fn(&mut Canvas) + Sync) {
        let (extent, window) = (self.extent, self.window);
        if window.height() <= rows {
            return paint(self);
        }
        let pixels = &mut self.pixels[(window.top - extent.top) as usize * extent.width()..];
        let pixels = &mut pixels[..window.height() * extent.width()];
        pixels.par_chunks_mut(rows * extent.width()).enumerate().for_each(|(band, pixels)| {
            let top = window.top + (band * rows) as i32;
            let extent = PixelRect { top, bottom: top + (pixels.len() / extent.width()) as i32, ..extent };
            paint(&mut Canvas { pixels, extent, window: window.intersect(extent) });
        });
    }

    #[inline]
    pub(super) fn run(&mut self, y: i32, columns: Range<i32>) -> &mut [Pixel] {
        &mut self.pixels[self.extent.indices(y, columns)]
    }

    /// Overwrites every pixel in the window.
    pub fn clear(&mut self, color: Pixel) {
        let PixelRect { left, top, right, bottom } = self.window;
        if top < bottom {
            let first = self.extent.indices(top, left..right);
            self.pixels[first.clone()].fill(color);
            (top + 1..bottom)
                .for_each(|y| self.pixels.copy_within(first.clone(), self.extent.indices(y, left..right).start));
        }
    }

    pub fn fill(&mut self, coverage: &Coverage, [x, y]: [i32; 2], color: Pixel) {
        coverage.for_each_rect(self.window.moved([-x, -y]), |rows, columns, alpha| {
            if alpha != 0 {
                let paint = run_painter(color, alpha);
                rows.for_each(|row| paint(self.run(row + y, columns.start + x..columns.end + x)));
            }
        });
    }

    pub fn draw_layer(&mut self, layer: &Layer) {
        let PixelRect { left, top, right, bottom } = self.window.intersect(layer.area);
        let source = layer.bytes.as_chunks().0;
        (top..bottom).for_each(|y| paint_row(self.run(y, left..right), &source[layer.area.indices(y, left..right)]));
    }

    /// Paints as if on a layer that is then clipped and given an opacity.
    ///
    /// It paints in place and blends the old pixels back in. That gives the same result, and for an opaque rectangular
    /// clip it touches only the border.
    pub fn with_clip_and_opacity(&mut self, clip: Option<&Coverage>, opacity: u8, paint: impl FnOnce(&mut Canvas)) {
        let mut canvas = self.within(clip.map_or(PixelRect::EVERYWHERE, |clip| clip.area));
        let (window, mut mixed, mut before) = (canvas.window, Vec::new(), Vec::new());
        let mut save = |y: i32, columns: Range<i32>, weight: u8| {
            if weight != u8::MAX {
                before.extend_from_slice(canvas.run(y, columns.clone()));
                mixed.push((y, columns, weight));
            }
        };
        match clip {
            Some(clip) => clip.for_each_run(window, |y, columns, alpha| save(y, columns, multiply(alpha, opacity))),
            None => (window.top..window.bottom).for_each(|y| save(y, window.left..window.right, opacity)),
        }
        paint(&mut canvas);
        let mut before = before.as_slice();
        for (y, columns, weight) in mixed {
            let (old, rest) = before.split_at(columns.len());
            mix_run(canvas.run(y, columns), old, weight);
            before = rest;
        }
    }
}
