//! The sources of rows for the PNG encoder: pixels in memory, or a still that is painted on demand.

use std::ops::Range;

use crate::encode::Pixel;
use crate::render::Still;

/// A picture that can be read a few rows at a time.
pub trait RowSource: Sync {
    /// The width and the height.
    fn size(&self) -> [usize; 2];

    /// True only if the row is sure to be the same as the one above, so that it need not be read.
    fn repeats(&self, _row: usize) -> bool {
        false
    }

    /// The pixels of these rows, which may be put in `buffer`.
    fn read<'a>(&'a self, rows: Range<usize>, buffer: &'a mut Vec<Pixel>) -> &'a [Pixel];
}

/// A picture that is in memory.
pub struct PixelRows<'a> {
    pub pixels: &'a [Pixel],
    pub width: usize,
}

impl RowSource for PixelRows<'_> {
    fn size(&self) -> [usize; 2] {
        [self.width, self.pixels.len() / self.width]
    }

    fn read<'a>(&'a self, rows: Range<usize>, _: &'a mut Vec<Pixel>) -> &'a [Pixel] {
        &self.pixels[rows.start * self.width..rows.end * self.width]
    }
}

impl RowSource for Still {
    fn size(&self) -> [usize; 2] {
        Still::size(self)
    }

    fn repeats(&self, row: usize) -> bool {
        Still::repeats(self, row)
    }

    fn read<'a>(&'a self, rows: Range<usize>, buffer: &'a mut Vec<Pixel>) -> &'a [Pixel] {
        let count = rows.len() * self.size()[0];
        buffer.resize(buffer.len().max(count), Pixel::default());
        self.paint(rows, &mut buffer[..count]);
        &buffer[..count]
    }
}
