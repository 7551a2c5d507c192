//! A spatial index that finds the points of a cloud in a rectangle of pixels.

use crate::render::raster::{PixelRect, SubpixelPoint};

/// A cell is 4 pixels square.
const CELL_BITS: u32 = 2;

/// The indices of a cloud's points, sorted into square cells.
pub struct PointGrid {
    area: PixelRect,
    columns: usize,
    /// Where each cell's points start in `points`, and at the end how many there are.
    starts: Vec<u32>,
    points: Vec<u32>,
}

impl PointGrid {
    /// Indexes the positions that lie in `area`.
    pub fn new(positions: &[SubpixelPoint], area: PixelRect) -> PointGrid {
        let (columns, rows) = ((area.width() >> CELL_BITS) + 1, (area.height() >> CELL_BITS) + 1);
        let mut grid = PointGrid { area, columns, starts: Vec::new(), points: Vec::new() };
        let mut starts = vec![0; columns * rows + 1];
        positions.iter().filter_map(|position| grid.cell(position.pixel())).for_each(|cell| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        grid.points = vec![0; starts[columns * rows] as usize];
        for (point, position) in positions.iter().enumerate().rev() {
            if let Some(cell) = grid.cell(position.pixel()) {
                starts[cell] -= 1;
                grid.points[starts[cell] as usize] = point as u32;
            }
        }
        PointGrid { starts, ..grid }
    }

    fn cell(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let along = |at: i32, start: i32| ((at - start) >> CELL_BITS) as usize;
        self.area.contains_pixel([x, y]).then(|| along(y, self.area.top) * self.columns + along(x, self.area.left))
    }

    /// The indices, in ascending order, of the points in an area.
    pub fn within(&self, area: PixelRect, positions: &[SubpixelPoint]) -> Vec<u32> {
        let PixelRect { left, top, right, bottom } = area.intersect(self.area);
        let mut found = Vec::new();
        if let [Some(first), Some(row_end), Some(last)] = [[left, top], [right - 1, top], [right - 1, bottom - 1]]
            .map(|pixel| self.cell(pixel).filter(|_| left < right))
        {
            for start in (first..=last).step_by(self.columns) {
                let end = start + row_end - first + 1;
                found.extend(&self.points[self.starts[start] as usize..self.starts[end] as usize]);
            }
        }
        found.retain(|point: &u32| area.contains_pixel(positions[*point as usize].pixel()));
        found.sort_unstable();
        found
    }
}
