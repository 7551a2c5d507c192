//! Finds the points of a cloud that lie in an area.

use crate::render::raster::{Area, Spot};

/// A cell is 4 pixels square.
const CELL_BITS: u32 = 2;

pub struct Grid {
    area: Area,
    columns: usize,
    /// Where each cell's points start in `points`, and at the end how many there are.
    starts: Vec<u32>,
    points: Vec<u32>,
}

impl Grid {
    /// Spots outside the area are left out.
    pub fn new(spots: &[Spot], area: Area) -> Grid {
        let (columns, rows) = ((area.width() >> CELL_BITS) + 1, (area.height() >> CELL_BITS) + 1);
        let mut grid = Grid { area, columns, starts: Vec::new(), points: Vec::new() };
        let mut starts = vec![0; columns * rows + 1];
        spots.iter().filter_map(|spot| grid.cell(spot.pixel())).for_each(|cell| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        grid.points = vec![0; starts[columns * rows] as usize];
        for (point, spot) in spots.iter().enumerate().rev() {
            if let Some(cell) = grid.cell(spot.pixel()) {
                starts[cell] -= 1;
                grid.points[starts[cell] as usize] = point as u32;
            }
        }
        Grid { starts, ..grid }
    }

    fn cell(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let along = |at: i32, start: i32| ((at - start) >> CELL_BITS) as usize;
        self.area.holds([x, y]).then(|| along(y, self.area.top) * self.columns + along(x, self.area.left))
    }

    /// The indices, in rising order, of the points in an area.
    pub fn within(&self, area: Area, spots: &[Spot]) -> Vec<u32> {
        let Area { left, top, right, bottom } = area.intersect(self.area);
        let mut found = Vec::new();
        if let [Some(first), Some(row_end), Some(last)] = [[left, top], [right - 1, top], [right - 1, bottom - 1]]
            .map(|pixel| self.cell(pixel).filter(|_| left < right))
        {
            for start in (first..=last).step_by(self.columns) {
                let end = start + row_end - first + 1;
                found.extend(&self.points[self.starts[start] as usize..self.starts[end] as usize]);
            }
        }
        found.retain(|point: &u32| area.holds(spots[*point as usize].pixel()));
        found.sort_unstable();
        found
    }
}
