//! A spatial index that finds the points of a cloud near the pointer.

use kurbo::{Point, Rect};

use super::outline::reach;
use crate::scene::{Cloud, Shape};

const MAX_CELLS_PER_SIDE: f64 = 512.0;

/// The points of a cloud, sorted into square cells that are at least as wide as a symbol extends from its centre.
#[derive(Debug)]
pub struct PickGrid {
    cells: CellLayout,
    /// Where each cell's range of `points` starts, and then where the last one ends.
    starts: Vec<u32>,
    /// Point indices, ascending within each cell.
    points: Vec<u32>,
}

#[derive(Debug)]
struct CellLayout {
    origin: Point,
    side: f64,
    columns: usize,
    rows: usize,
}

impl CellLayout {
    /// The column and the row of a position. A position outside the grid belongs to the nearest cell at the edge.
    fn of(&self, position: Point) -> (usize, usize) {
        let offset = (position - self.origin) / self.side;
        ((offset.x as usize).min(self.columns - 1), (offset.y as usize).min(self.rows - 1))
    }
}

/// How far from its centre a symbol can be hit, along either axis.
fn symbol_reach(Shape { outline, style }: &Shape) -> f64 {
    let Rect { x0, y0, x1, y1 } = outline.bounds().unwrap_or_default();
    [-x0, -y0, x1, y1].into_iter().fold(0.0, f64::max) + reach(style.stroke_width, style).max(0.0)
}

impl PickGrid {
    pub fn new(cloud: &Cloud) -> PickGrid {
        let positions = cloud.centers.iter().map(|[x, y]| Point::new((*x).into(), (*y).into()));
        let drawn = positions.zip(0u32..).filter(|(position, _)| position.is_finite());
        let first = drawn.clone().next().map_or(Point::ZERO, |(position, _)| position);
        let bounds =
            drawn.clone().fold(Rect::from_points(first, first), |bounds, (position, _)| bounds.union_pt(position));
        let max_cells = MAX_CELLS_PER_SIDE.min((cloud.centers.len() as f64).sqrt().max(1.0));
        let min_side = (bounds.width().max(bounds.height()) / max_cells).max(1.0);
        let side = cloud.symbols.iter().map(symbol_reach).fold(min_side, f64::max);
        let [columns, rows] = [bounds.width(), bounds.height()].map(|length| (length / side) as usize + 1);
        let cells = CellLayout { origin: bounds.origin(), side, columns, rows };

        let cell_of = |position| {
            let (column, row) = cells.of(position);
            row * columns + column
        };
        let mut starts = vec![0u32; columns * rows + 1];
        drawn.clone().for_each(|(position, _)| starts[cell_of(position) + 1] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let (mut points, mut next) = (vec![0; starts[columns * rows] as usize], starts.clone());
        for (position, index) in drawn {
            let free = &mut next[cell_of(position)];
            points[*free as usize] = index;
            *free += 1;
        }
        PickGrid { cells, starts, points }
    }

    /// The highest index that `hits` accepts, among the points whose symbols could cover a position.
    pub fn topmost(&self, position: Point, hits: impl Fn(u32) -> bool) -> Option<u32> {
        let CellLayout { columns, rows, .. } = self.cells;
        let (column, row) = self.cells.of(position);
        let adjacent = |middle: usize, count: usize| middle.saturating_sub(1)..count.min(middle + 2);
        let neighbours =
            adjacent(row, rows).flat_map(|row| adjacent(column, columns).map(move |column| row * columns + column));
        // The position's own cell comes first, since a hit there shortens the search in the others.
        std::iter::once(row * columns + column).chain(neighbours).fold(None, |best, cell| {
            let points = &self.points[self.starts[cell] as usize..self.starts[cell + 1] as usize];
            points.iter().rev().copied().take_while(|index| Some(*index) > best).find(|index| hits(*index)).or(best)
        })
    }
}
