//! The sources of rows for the PNG encoder: pixels in memory, or a still that is painted on demand.

use std::ops::Range;

use crate::encode::Pixel;
use crate::render::Still;

/// This many rows are read at once, so that their pixels stay in the cache.
const FEW_ROWS: usize = 16;
/// A still is read in a row more for each this many items, which then fill the cache sooner than its pixels do.
const ITEMS_PER_ROW: usize = 500;

/// A picture that can be read a few rows at a time.
pub trait RowSource: Sync {
    /// The width and the height.
    fn size(&self) -> [usize; 2];

    /// The columns in which a row may differ from the one above. The others need not be read.
    fn changing_columns(&self, _row: usize) -> Range<usize> {
        0..self.size()[0]
    }

    /// The most rows that are best read at once.
    fn rows_at_once(&self) -> usize {
        FEW_ROWS
    }

    /// The pixels of these rows, which may be put in `buffer`. `columns` include the changing ones of some row.
    fn read<'a>(&'a self, rows: Range<usize>, columns: Range<usize>, buffer: &'a mut Vec<Pixel>) -> &'a [Pixel];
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

    fn read<'a>(&'a self, rows: Range<usize>, _: Range<usize>, _: &'a mut Vec<Pixel>) -> &'a [Pixel] {
        &self.pixels[rows.start * self.width..rows.end * self.width]
    }
}

impl RowSource for Still {
    fn size(&self) -> [usize; 2] {
        Still::size(self)
    }

    fn changing_columns(&self, row: usize) -> Range<usize> {
        Still::changing_columns(self, row)
    }

    fn rows_at_once(&self) -> usize {
        FEW_ROWS + self.item_count() / ITEMS_PER_ROW
    }

    fn read<'a>(&'a self, rows: Range<usize>, columns: Range<usize>, buffer: &'a mut Vec<Pixel>) -> &'a [Pixel] {
        let count = rows.len() * columns.len();
        buffer.resize(buffer.len().max(count), Pixel::default());
        self.paint(rows, columns, &mut buffer[..count]);
        &buffer[..count]
    }
}
