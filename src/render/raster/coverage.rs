//! How much of each pixel a shape covers, stored as runs, so that its size follows the shape's edge and not its area.

use std::ops::Range;

use super::Area;

#[derive(Debug)]
pub struct Coverage {
    pub area: Area,
    bands: Vec<Band>,
    steps: Vec<Step>,
}

/// Rows that are all alike. It starts where the band before ends, in rows and in steps.
#[derive(Clone, Copy, Debug)]
struct Band {
    bottom: i32,
    steps_end: u32,
}

/// A column, counted from the area's left, and in the low byte the coverage from there on.
#[derive(Clone, Copy, Debug)]
struct Step(u32);

impl Step {
    fn new(column: u32, alpha: u8) -> Step {
        Step(column << u8::BITS | u32::from(alpha))
    }

    fn column(self) -> i32 {
        (self.0 >> u8::BITS) as i32
    }

    fn alpha(self) -> u8 {
        self.0 as u8
    }
}

impl Coverage {
    /// To be filled in from the top down with [`Coverage::step`] and [`Coverage::end_band`].
    pub(super) fn new(area: Area) -> Coverage {
        Coverage { area, bands: Vec::new(), steps: Vec::new() }
    }

    /// Changes the coverage from this column of the area on. Each band starts at 0.
    pub(super) fn step(&mut self, column: u32, alpha: u8) {
        self.steps.push(Step::new(column, alpha));
    }

    /// Ends the band above this row of the area.
    pub(super) fn end_band(&mut self, row: i32) {
        self.bands.push(Band { bottom: self.area.top + row, steps_end: self.steps.len() as u32 });
    }

    /// Visits every pixel that `window` shares with the area, as runs: row, columns, coverage.
    #[inline]
    pub fn for_each_run(&self, window: Area, mut visit: impl FnMut(i32, Range<i32>, u8)) {
        self.for_each_patch(window, |rows, columns, alpha| rows.for_each(|y| visit(y, columns.clone(), alpha)));
    }

    /// The same pixels as rectangles: rows, columns, coverage.
    #[inline]
    pub fn for_each_patch(&self, window: Area, mut visit: impl FnMut(Range<i32>, Range<i32>, u8)) {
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

    /// The rows that may differ from the one above, the first and the one after the last among them.
    pub fn changing_rows(&self) -> impl Iterator<Item = i32> {
        std::iter::once(self.area.top).chain(self.bands.iter().map(|band| band.bottom))
    }

    /// With x and y swapped.
    pub(super) fn transposed(&self) -> Coverage {
        const STRIDE: usize = 16;
        let (area, padded) = (self.area, self.area.width().next_multiple_of(STRIDE));
        let (mut above, mut row) = (vec![0; padded], vec![0; padded]);
        let mut columns = vec![Vec::new(); area.width()];
        for y in area.top..area.bottom {
            self.for_each_run(Area { top: y, bottom: y + 1, ..area }, |_, run, alpha| {
                row[(run.start - area.left) as usize..][..run.len()].fill(alpha);
            });
            let strides = row.as_chunks::<STRIDE>().0.iter().zip(above.as_chunks::<STRIDE>().0).enumerate();
            for (stride, _) in strides.filter(|(_, (row, above))| row != above) {
                for x in (stride * STRIDE..(stride + 1) * STRIDE).filter(|x| row[*x] != above[*x]) {
                    columns[x].push(Step::new((y - area.top) as u32, row[x]));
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
