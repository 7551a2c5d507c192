//! Finding the boxes that may contain a point, among many of similar size.

use kurbo::{Point, Rect, Size};

const MAX_CELLS_PER_SIDE: f64 = 512.0;
/// How much larger than the largest box a cell is, so that rounding cannot make a box span three.
const CELL_MARGIN: f64 = 1.001;

/// The indices of boxes, sorted by their top left corners into cells that are larger than any box.
#[derive(Debug)]
pub struct BoxGrid {
    cells: CellLayout,
    /// Where each cell's range of `indices` starts, and then where the last one ends.
    starts: Vec<u32>,
    /// Ascending within each cell.
    indices: Vec<u32>,
}

#[derive(Debug)]
struct CellLayout {
    origin: Point,
    size: Size,
    columns: usize,
    rows: usize,
}

impl CellLayout {
    /// The column and the row of a position. A position outside the grid belongs to the nearest cell at the edge.
    fn of(&self, position: Point) -> (usize, usize) {
        let offset = position - self.origin;
        let (column, row) = (offset.x / self.size.width, offset.y / self.size.height);
        ((column as usize).min(self.columns - 1), (row as usize).min(self.rows - 1))
    }
}

impl BoxGrid {
    /// Indexes `count` boxes, whose axes may have different units. One that is not finite is never found.
    pub fn new(count: usize, box_of: impl Fn(usize) -> Rect) -> BoxGrid {
        let boxes = || (0..count).map(&box_of).zip(0u32..).filter(|(own, _)| own.is_finite());
        let first = boxes().next().map_or(Point::ZERO, |(own, _)| own.origin());
        let (corners, largest) = boxes().fold((Rect::from_points(first, first), Size::ZERO), |all, (own, _)| {
            (all.0.union_pt(own.origin()), all.1.max(own.size()))
        });
        let max_cells = MAX_CELLS_PER_SIDE.min((count as f64).sqrt().max(1.0));
        let size = (largest * CELL_MARGIN).max(corners.size() / max_cells);
        let [columns, rows] = [corners.width() / size.width, corners.height() / size.height]
            .map(|cells| (cells as usize).min(max_cells as usize) + 1);
        let cells = CellLayout { origin: corners.origin(), size, columns, rows };

        let cell_of = |own: Rect| {
            let (column, row) = cells.of(own.origin());
            row * columns + column
        };
        let mut starts = vec![0u32; columns * rows + 1];
        boxes().for_each(|(own, _)| starts[cell_of(own) + 1] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let (mut indices, mut next) = (vec![0; starts[columns * rows] as usize], starts.clone());
        for (own, index) in boxes() {
            let free = &mut next[cell_of(own)];
            indices[*free as usize] = index;
            *free += 1;
        }
        BoxGrid { cells, starts, indices }
    }

    /// The indices of the boxes that contain a position, and of some that are near it, in no particular order.
    pub fn near(&self, position: Point) -> impl Iterator<Item = usize> + use<'_> {
        self.cells_near(position).flatten().map(|index| *index as usize)
    }

    /// The highest of the indices [near](BoxGrid::near) a position that `hits` accepts.
    pub fn topmost(&self, position: Point, hits: impl Fn(u32) -> bool) -> Option<u32> {
        self.cells_near(position).fold(None, |best, cell| {
            cell.iter().rev().copied().take_while(|index| Some(*index) > best).find(|index| hits(*index)).or(best)
        })
    }

    fn cells_near(&self, position: Point) -> impl Iterator<Item = &[u32]> + use<'_> {
        let ((column, row), columns) = (self.cells.of(position), self.cells.columns);
        let with_previous = |own: usize| own.saturating_sub(1)..=own;
        let cells =
            with_previous(row).flat_map(move |row| with_previous(column).map(move |column| row * columns + column));
        cells.map(|cell| &self.indices[self.starts[cell] as usize..self.starts[cell + 1] as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_box_at_a_position_is_found_among_few_others() {
        let tile =
            |index: usize| Rect::from_origin_size(((index % 100) as f64 * 1e9, (index / 100) as f64 * 0.1), (1e9, 0.1));
        let grid = BoxGrid::new(10_000, tile);
        for index in (0..10_000).step_by(37) {
            for position in [tile(index).origin(), tile(index).center(), Point::new(tile(index).x1, tile(index).y1)] {
                let near: Vec<usize> = grid.near(position).collect();
                assert!(near.contains(&index) && near.len() <= 16, "{index} {near:?}");
            }
        }
    }

    #[test]
    fn boxes_may_be_flat_or_missing() {
        let span =
            |index: usize| Rect::new(if index == 1 { f64::NAN } else { index as f64 }, 0.0, index as f64 + 1.0, 0.0);
        assert_eq!(BoxGrid::new(3, span).topmost(Point::new(1.5, 0.0), |index| index < 2), Some(0));
        assert_eq!(BoxGrid::new(0, span).near(Point::ZERO).count(), 0);
    }
}
