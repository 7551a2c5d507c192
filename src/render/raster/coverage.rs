//! How much of each pixel a shape covers.

use std::ops::Range;

use super::PixelRect;

/// A run-length encoded alpha mask. Its size grows with the shape's edge and not with its area.
#[derive(Debug)]
pub struct Coverage {
    pub area: PixelRect,
    bands: Vec<RowBand>,
    steps: Vec<CoverageStep>,
}

/// Consecutive rows with the same coverage. Its rows and its steps start where those of the previous band end.
#[derive(Clone, Copy, Debug)]
struct RowBand {
    bottom: i32,
    steps_end: u32,
}

/// A change of coverage along a row: the column, counted from the area's left, and the new alpha in the low byte.
#[derive(Clone, Copy, Debug)]
struct CoverageStep(u32);

impl CoverageStep {
    fn new(column: u32, alpha: u8) -> CoverageStep {
        CoverageStep(column << u8::BITS | u32::from(alpha))
    }

    fn column(self) -> i32 {
        (self.0 >> u8::BITS) as i32
    }

    fn alpha(self) -> u8 {
        self.0 as u8
    }
}

impl Coverage {
    /// An empty mask, to fill from the top down with [`Coverage::step`] and [`Coverage::end_band`].
    pub(super) fn new(area: PixelRect) -> Coverage {
        Coverage { area, bands: Vec::new(), steps: Vec::new() }
    }

    /// As [`Coverage::new`], with room for this many steps.
    pub(super) fn with_capacity(area: PixelRect, steps: usize) -> Coverage {
        Coverage { area, bands: Vec::with_capacity(area.height().min(steps)), steps: Vec::with_capacity(steps) }
    }

    /// Changes the coverage from this column of the area on. Each band starts at 0.
    pub(super) fn step(&mut self, column: u32, alpha: u8) {
        self.steps.push(CoverageStep::new(column, alpha));
    }

    /// Ends the band above this row of the area.
    pub(super) fn end_band(&mut self, row: i32) {
        self.bands.push(RowBand { bottom: self.area.top + row, steps_end: self.steps.len() as u32 });
    }

    /// How many pixels it covers, wholly or in part.
    pub fn pixels(&self) -> usize {
        self.pixels_from(1)
    }

    /// How many pixels have at least this coverage.
    pub fn pixels_from(&self, least: u8) -> usize {
        let mut pixels = 0;
        self.for_each_rect(self.area, |rows, columns, alpha| {
            pixels += usize::from(alpha >= least) * rows.len() * columns.len()
        });
        pixels
    }

    /// Visits every pixel that `window` shares with the area, as runs: row, columns, coverage.
    #[inline]
    pub fn for_each_run(&self, window: PixelRect, mut visit: impl FnMut(i32, Range<i32>, u8)) {
        self.for_each_rect(window, |rows, columns, alpha| rows.for_each(|y| visit(y, columns.clone(), alpha)));
    }

    /// Visits the pixels of [`Coverage::for_each_run`] as rectangles: rows, columns, coverage.
    #[inline]
    pub fn for_each_rect(&self, window: PixelRect, mut visit: impl FnMut(Range<i32>, Range<i32>, u8)) {
        let window = window.intersect(self.area);
        let mut row = window.top;
        let first = self.bands.partition_point(|band| band.bottom <= row);
        let mut steps_start = first.checked_sub(1).map_or(0, |before| self.bands[before].steps_end);
        for band in &self.bands[first..] {
            if row >= window.bottom {
                break;
            }
            let steps = &self.steps[steps_start as usize..band.steps_end as usize];
            let (passed, ahead) =
                steps.split_at(steps.partition_point(|step| self.area.left + step.column() <= window.left));
            let rows = row..band.bottom.min(window.bottom);
            let (mut from, mut alpha) = (window.left, passed.last().map_or(0, |step| step.alpha()));
            for step in ahead {
                let to = self.area.left + step.column();
                if to >= window.right {
                    break;
                }
                visit(rows.clone(), from..to, alpha);
                (from, alpha) = (to, step.alpha());
            }
            visit(rows, from..window.right, alpha);
            (row, steps_start) = (band.bottom, band.steps_end);
        }
    }

    /// The rows that may differ from the row above. They include the first row, and the one after the last.
    pub fn changing_rows(&self) -> impl Iterator<Item = i32> {
        std::iter::once(self.area.top).chain(self.bands.iter().map(|band| band.bottom))
    }

    /// The mask with x and y swapped.
    pub(super) fn transposed(&self) -> Coverage {
        const STRIDE: usize = 16;
        let (area, padded) = (self.area, self.area.width().next_multiple_of(STRIDE));
        let (mut above, mut row) = (vec![0; padded], vec![0; padded]);
        let mut columns = vec![Vec::new(); area.width()];
        for y in area.top..area.bottom {
            self.for_each_run(PixelRect { top: y, bottom: y + 1, ..area }, |_, run, alpha| {
                row[(run.start - area.left) as usize..][..run.len()].fill(alpha);
            });
            let strides = row.as_chunks::<STRIDE>().0.iter().zip(above.as_chunks::<STRIDE>().0).enumerate();
            for (stride, _) in strides.filter(|(_, (row, above))| row != above) {
                for x in (stride * STRIDE..(stride + 1) * STRIDE).filter(|x| row[*x] != above[*x]) {
                    columns[x].push(CoverageStep::new((y - area.top) as u32, row[x]));
                }
            }
            std::mem::swap(&mut above, &mut row);
        }
        let mut transposed = Coverage::new(area.transposed());
        for (steps, end) in columns.into_iter().zip(1..) {
            transposed.steps.extend(steps);
            transposed.end_band(end);
        }
        transposed
    }
}
