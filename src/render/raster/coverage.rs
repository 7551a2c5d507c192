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
        self.steps.push(Step(column << u8::BITS | u32::from(alpha)));
    }

    /// Ends the band above this row of the area.
    pub(super) fn end_band(&mut self, row: i32) {
        self.bands.push(Band { bottom: self.area.top + row, steps_end: self.steps.len() as u32 });
    }

    /// Visits every pixel that `window` shares with the area, as runs: row, columns, coverage.
    #[inline]
    pub fn for_each_run(&self, window: Area, mut visit: impl FnMut(i32, Range<i32>, u8)) {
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
            for y in row..band.bottom.min(window.bottom) {
                let (mut from, mut alpha) = (window.left, passed.last().map_or(0, |step| step.alpha()));
                for step in ahead {
                    let to = self.area.left + step.column();
                    if to >= window.right {
                        break;
                    }
                    visit(y, from..to, alpha);
                    (from, alpha) = (to, step.alpha());
                }
                visit(y, from..window.right, alpha);
            }
            (row, steps_start) = (band.bottom, band.steps_end);
        }
    }

    /// With x and y swapped.
    pub(super) fn transposed(&self) -> Coverage {
        let (area, width) = (self.area, self.area.width());
        let mut alphas = vec![0; area.pixels()];
        self.for_each_run(area, |y, columns, alpha| {
            if alpha != 0 {
                let start = (y - area.top) as usize * width + (columns.start - area.left) as usize;
                alphas[start..start + columns.len()].fill(alpha);
            }
        });
        let mut transposed = Coverage::new(area.transposed());
        for row in 0..width {
            let mut last = 0;
            for (column, alpha) in alphas[row..].iter().step_by(width).enumerate() {
                if std::mem::replace(&mut last, *alpha) != *alpha {
                    transposed.step(column as u32, *alpha);
                }
            }
            transposed.end_band(row as i32 + 1);
        }
        transposed
    }
}
