//! Finds the points of a cloud that are near a place, without looking at the rest.

use kurbo::{Point, Rect};

use super::outline::reach;
use crate::scene::{Cloud, Shape};

const MOST_CELLS_A_SIDE: f64 = 512.0;

/// The points of a cloud, sorted into square cells that are no smaller than a symbol's reach.
#[derive(Debug)]
pub struct Grid {
    cells: Cells,
    /// Where each cell's stretch of `points` starts, and then where the last one ends.
    starts: Vec<u32>,
    /// Rising within each cell.
    points: Vec<u32>,
}

#[derive(Debug)]
struct Cells {
    origin: Point,
    side: f64,
    columns: usize,
    rows: usize,
}

impl Cells {
    /// The column and the row of a place; what lies outside belongs to the cells at the edge.
    fn of(&self, place: Point) -> (usize, usize) {
        let offset = (place - self.origin) / self.side;
        ((offset.x as usize).min(self.columns - 1), (offset.y as usize).min(self.rows - 1))
    }
}

/// How far from its centre a symbol can be hit, along either axis.
fn symbol_reach(Shape { outline, style }: &Shape) -> f64 {
    let Rect { x0, y0, x1, y1 } = outline.bounds().unwrap_or_default();
    [-x0, -y0, x1, y1].into_iter().fold(0.0, f64::max) + reach(style.stroke_width, style).max(0.0)
}

impl Grid {
    pub fn new(cloud: &Cloud) -> Grid {
        let places = cloud.centers.iter().map(|[x, y]| Point::new((*x).into(), (*y).into()));
        let drawn = places.zip(0u32..).filter(|(place, _)| place.is_finite());
        let first = drawn.clone().next().map_or(Point::ZERO, |(place, _)| place);
        let bounds = drawn.clone().fold(Rect::from_points(first, first), |bounds, (place, _)| bounds.union_pt(place));
        let most_cells = MOST_CELLS_A_SIDE.min((cloud.centers.len() as f64).sqrt().max(1.0));
        let least_side = (bounds.width().max(bounds.height()) / most_cells).max(1.0);
        let side = cloud.symbols.iter().map(symbol_reach).fold(least_side, f64::max);
        let [columns, rows] = [bounds.width(), bounds.height()].map(|length| (length / side) as usize + 1);
        let cells = Cells { origin: bounds.origin(), side, columns, rows };

        let cell_of = |place| {
            let (column, row) = cells.of(place);
            row * columns + column
        };
        let mut starts = vec![0u32; columns * rows + 1];
        drawn.clone().for_each(|(place, _)| starts[cell_of(place) + 1] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let (mut points, mut next) = (vec![0; starts[columns * rows] as usize], starts.clone());
        for (place, index) in drawn {
            let free = &mut next[cell_of(place)];
            points[*free as usize] = index;
            *free += 1;
        }
        Grid { cells, starts, points }
    }

    /// The highest index that `hits` accepts, among the points whose symbols could reach a place.
    pub fn topmost(&self, place: Point, hits: impl Fn(u32) -> bool) -> Option<u32> {
        let Cells { columns, rows, .. } = self.cells;
        let (column, row) = self.cells.of(place);
        let round = |middle: usize, count: usize| middle.saturating_sub(1)..count.min(middle + 2);
        let neighbours =
            round(row, rows).flat_map(|row| round(column, columns).map(move |column| row * columns + column));
        // Its own cell comes first, as a hit there cuts short the search in the others.
        std::iter::once(row * columns + column).chain(neighbours).fold(None, |best, cell| {
            let points = &self.points[self.starts[cell] as usize..self.starts[cell + 1] as usize];
            points.iter().rev().copied().take_while(|index| Some(*index) > best).find(|index| hits(*index)).or(best)
        })
    }
}
