//! Pixels to paint on, seen through a window.

use std::ops::Range;

use rayon::prelude::*;

use super::blend::{Pixel, mix_run, paint_row, painter_of_runs, times};
use super::{Area, Coverage};

/// Painting changes only the pixels in the window, and changes each as it would with any other window.
pub struct Canvas<'a> {
    pixels: &'a mut [Pixel],
    /// Where `pixels` lie in the picture.
    extent: Area,
    window: Area,
}

/// A part of the picture that is painted apart, starting from transparent.
pub struct Layer {
    pub bytes: Vec<u8>,
    pub area: Area,
}

impl Layer {
    pub fn new(area: Area) -> Layer {
        Layer { bytes: vec![0; area.pixels() * size_of::<Pixel>()], area }
    }

    pub fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(&mut self.bytes, self.area)
    }
}

impl Area {
    /// Where a run of this area's pixels lies among them all.
    #[inline]
    pub(super) fn indices(self, y: i32, columns: Range<i32>) -> Range<usize> {
        let start = (y - self.top) as usize * self.width() + (columns.start - self.left) as usize;
        start..start + (columns.end - columns.start) as usize
    }
}

impl<'a> Canvas<'a> {
    pub fn new(bytes: &'a mut [u8], extent: Area) -> Canvas<'a> {
        Canvas { pixels: bytes.as_chunks_mut().0, extent, window: extent }
    }

    pub fn window(&self) -> Area {
        self.window
    }

    /// The same pixels through a narrower window.
    pub fn within(&mut self, area: Area) -> Canvas<'_> {
        Canvas { pixels: self.pixels, extent: self.extent, window: self.window.intersect(area) }
    }

    /// Paints bands of rows at the same time.
    pub fn in_bands(&mut self, bands: usize, paint: impl Fn(&mut Canvas) + Sync) {
        let (extent, window) = (self.extent, self.window);
        if bands <= 1 || window.is_empty() {
            return paint(self);
        }
        let rows = window.height().div_ceil(bands);
        let pixels = &mut self.pixels[(window.top - extent.top) as usize * extent.width()..];
        let pixels = &mut pixels[..window.height() * extent.width()];
        pixels.par_chunks_mut(rows * extent.width()).enumerate().for_each(|(band, pixels)| {
            let top = window.top + (band * rows) as i32;
            let extent = Area { top, bottom: top + (pixels.len() / extent.width()) as i32, ..extent };
            paint(&mut Canvas { pixels, extent, window: window.intersect(extent) });
        });
    }

    #[inline]
    pub(super) fn run(&mut self, y: i32, columns: Range<i32>) -> &mut [Pixel] {
        &mut self.pixels[self.extent.indices(y, columns)]
    }

    /// Sets every pixel, whatever was there.
    pub fn clear(&mut self, color: Pixel) {
        let Area { left, top, right, bottom } = self.window;
        if top < bottom {
            let first = self.extent.indices(top, left..right);
            self.pixels[first.clone()].fill(color);
            (top + 1..bottom)
                .for_each(|y| self.pixels.copy_within(first.clone(), self.extent.indices(y, left..right).start));
        }
    }

    pub fn fill(&mut self, coverage: &Coverage, [x, y]: [i32; 2], color: Pixel) {
        coverage.for_each_patch(self.window.moved([-x, -y]), |rows, columns, alpha| {
            if alpha != 0 {
                let paint = painter_of_runs(color, alpha);
                rows.for_each(|row| paint(self.run(row + y, columns.start + x..columns.end + x)));
            }
        });
    }

    pub fn draw_layer(&mut self, layer: &Layer) {
        let Area { left, top, right, bottom } = self.window.intersect(layer.area);
        let source = layer.bytes.as_chunks().0;
        (top..bottom).for_each(|y| paint_row(self.run(y, left..right), &source[layer.area.indices(y, left..right)]));
    }

    /// Paints as if on a layer that is then clipped and faded. In fact it paints in place and mixes the old pixels
    /// back in, which comes to the same, and for a rectangle touches only the border.
    pub fn through(&mut self, clip: Option<&Coverage>, opacity: u8, paint: impl FnOnce(&mut Canvas)) {
        let mut canvas = self.within(clip.map_or(Area::EVERYWHERE, |clip| clip.area));
        let (window, mut mixed, mut before) = (canvas.window, Vec::new(), Vec::new());
        let mut keep = |y: i32, columns: Range<i32>, share: u8| {
            if share != u8::MAX {
                before.extend_from_slice(canvas.run(y, columns.clone()));
                mixed.push((y, columns, share));
            }
        };
        match clip {
            Some(clip) => clip.for_each_run(window, |y, columns, alpha| keep(y, columns, times(alpha, opacity))),
            None => (window.top..window.bottom).for_each(|y| keep(y, window.left..window.right, opacity)),
        }
        paint(&mut canvas);
        let mut before = before.as_slice();
        for (y, columns, share) in mixed {
            let (old, rest) = before.split_at(columns.len());
            mix_run(canvas.run(y, columns), old, share);
            before = rest;
        }
    }
}
