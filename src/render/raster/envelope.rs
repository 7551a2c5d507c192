//! A fast path for stroking a dense line that is monotonic in x or y, with round joins and round or butt caps.
//!
//! If the line is monotonic in x, any vertical line crosses its stroke in one interval. So the stroke is defined by its
//! highest and lowest point in each narrow column, and the thousands of edges inside it are never made.

use kurbo::{Affine, BezPath, Cap, PathEl};

use super::MAX_SIDE;
use super::sweep::Segment;

const COLUMNS_PER_PIXEL: f64 = 8.0;
const MIN_POINTS: usize = 128;
/// The most pixels that a line may advance for each point, on average.
const MAX_POINT_SPACING: f64 = 1.0;
/// In pixels. The work for each point grows with the stroke's width.
const MAX_STROKE_WIDTH: f64 = 64.0;

/// The two sides of a stroke, as segments parallel to the axis along which the line is monotonic.
pub struct Envelope {
    pub segments: Vec<Segment>,
    pub is_along_x: bool,
}

/// The envelope of a stroke; `None` unless the path is such a line and the transform keeps circles round.
pub fn envelope(path: &BezPath, width: f64, cap: Cap, transform: Affine) -> Option<Envelope> {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let radius = width * a.hypot(b) / 2.0;
    let keeps_circles = (a, b) == (d, -c) || (a, b) == (-d, c);
    if path.elements().len() < MIN_POINTS || !keeps_circles || cap == Cap::Square || radius > MAX_STROKE_WIDTH / 2.0 {
        return None;
    }
    let mut subpaths = polylines(path, transform)?;
    if cap == Cap::Butt {
        // A butt cap needs a direction, and a subpath with none is not drawn.
        subpaths.iter_mut().for_each(Vec::dedup);
        subpaths.retain(|subpath| subpath.len() > 1);
    }
    let is_along_x = subpaths.iter().all(|subpath| is_monotonic(subpath));
    if !is_along_x {
        subpaths.iter_mut().flatten().for_each(|point| point.reverse());
    }
    let advance: f64 = subpaths.iter().map(|subpath| (subpath[subpath.len() - 1][0] - subpath[0][0]).abs()).sum();
    if !subpaths.iter().all(|subpath| is_monotonic(subpath))
        || advance > path.elements().len() as f64 * MAX_POINT_SPACING
    {
        return None;
    }
    let mut segments: Vec<Segment> =
        subpaths.iter().flat_map(|subpath| ColumnExtents::of(subpath, radius, cap).segments()).collect();
    if !is_along_x {
        segments.iter_mut().flatten().for_each(|point| point.reverse());
    }
    Some(Envelope { segments, is_along_x })
}

/// The subpaths of two or more points; `None` unless the path is all straight, open and near the picture.
fn polylines(path: &BezPath, transform: Affine) -> Option<Vec<Vec<[f64; 2]>>> {
    let mut subpaths: Vec<Vec<[f64; 2]>> = Vec::new();
    for element in path.iter() {
        let (PathEl::MoveTo(to) | PathEl::LineTo(to)) = element else { return None };
        if matches!(element, PathEl::MoveTo(_)) {
            subpaths.push(Vec::new());
        }
        let to = Some(transform * to).filter(|to| to.x.abs() + to.y.abs() < f64::from(MAX_SIDE))?;
        subpaths.last_mut()?.push([to.x, to.y]);
    }
    subpaths.retain(|subpath| subpath.len() > 1);
    Some(subpaths)
}

fn is_monotonic(points: &[[f64; 2]]) -> bool {
    points.is_sorted_by(|a, b| a[0] <= b[0]) || points.is_sorted_by(|a, b| a[0] >= b[0])
}

/// The least and the greatest y of a stroke in the middle of each column.
struct ColumnExtents {
    left: f64,
    ranges: Vec<[f64; 2]>,
}

impl ColumnExtents {
    fn of(points: &[[f64; 2]], radius: f64, cap: Cap) -> ColumnExtents {
        let ends = [points[0][0], points[points.len() - 1][0]];
        let left = (ends[0].min(ends[1]) - radius).floor();
        let columns = ((ends[0].max(ends[1]) + radius - left) * COLUMNS_PER_PIXEL) as usize + 2;
        let mut extents = ColumnExtents { left, ranges: vec![[f64::MAX, f64::MIN]; columns] };
        let butt_ends = (cap == Cap::Butt).then(|| [[0, 1], [points.len() - 1, points.len() - 2]]);
        for [[x, y], [next_x, next_y]] in butt_ends.into_iter().flatten().map(|pair| pair.map(|index| points[index])) {
            let (run, rise) = (next_x - x, next_y - y);
            let reach = radius * rise.abs() / run.hypot(rise);
            extents.include(x - reach, x + reach, |at| [y - (at - x) * run / rise; 2]);
        }
        for [x, y] in if cap == Cap::Butt { &points[1..points.len() - 1] } else { points } {
            extents.include(x - radius, x + radius, |at| {
                let height = (radius * radius - (at - x) * (at - x)).abs().sqrt();
                [y - height, y + height]
            });
        }
        for [[x0, y0], [x1, y1]] in points.array_windows().filter(|[from, to]| from[0] != to[0]) {
            let slope = (y1 - y0) / (x1 - x0);
            let across = radius / (1.0 + slope * slope).sqrt();
            for [x, y] in [[x0 - across * slope, y0 + across], [x0 + across * slope, y0 - across]] {
                let end = x + (x1 - x0);
                extents.include(x.min(end), x.max(end), |at| [y + slope * (at - x); 2]);
            }
        }
        extents
    }

    /// Widens the columns whose middles lie between two values of x.
    #[inline]
    fn include(&mut self, from: f64, to: f64, range_at: impl Fn(f64) -> [f64; 2]) {
        let [first, end] = [from, to].map(|x| ((x - self.left) * COLUMNS_PER_PIXEL + 0.5) as i32);
        for (column, [min, max]) in (first..).zip(&mut self.ranges[first as usize..end as usize]) {
            let [low, high] = range_at(self.left + (f64::from(column) + 0.5) / COLUMNS_PER_PIXEL);
            // Not `min` and `max`, whose care for NaN doubles the time.
            *min = if low < *min { low } else { *min };
            *max = if high > *max { high } else { *max };
        }
    }

    fn segments(self) -> impl Iterator<Item = Segment> {
        let covered = self.ranges.into_iter().enumerate().filter(|(_, [min, max])| min < max);
        covered.flat_map(move |(column, range)| {
            let [from, to] = [column, column + 1].map(|edge| (self.left + edge as f64 / COLUMNS_PER_PIXEL) as f32);
            let [min, max] = range.map(|y| y as f32);
            [[[from, min], [to, min]], [[to, max], [from, max]]]
        })
    }
}
