//! A short cut to the stroke of a dense line that never turns back, with round joins and round or flat ends.
//!
//! Any upright line meets such a stroke in one stretch. So the stroke is known from its highest and lowest place
//! in each narrow column, and the thousands of edges that hide inside it need never be made.

use kurbo::{Affine, BezPath, Cap, PathEl};

use super::LONGEST_SIDE;
use super::sweep::Segment;

const COLUMNS_PER_PIXEL: f64 = 8.0;
const FEWEST_POINTS: usize = 128;
/// The most pixels that a line may advance for each point, on average.
const WIDEST_SPACING: f64 = 1.0;
/// In pixels. The work for each point grows with the width.
const WIDEST_STROKE: f64 = 64.0;

/// The two sides of a stroke, as segments that lie along the axis that the line advances on.
pub struct Envelope {
    pub segments: Vec<Segment>,
    pub advances_across: bool,
}

/// `None` unless the path is such a line, and the transform keeps circles round.
pub fn envelope(path: &BezPath, width: f64, cap: Cap, transform: Affine) -> Option<Envelope> {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let radius = width * a.hypot(b) / 2.0;
    let keeps_circles = (a, b) == (d, -c) || (a, b) == (-d, c);
    if path.elements().len() < FEWEST_POINTS || !keeps_circles || cap == Cap::Square || radius > WIDEST_STROKE / 2.0 {
        return None;
    }
    let mut parts = polylines(path, transform)?;
    if cap == Cap::Butt {
        // A flat end needs a direction, and a part with none is not drawn.
        parts.iter_mut().for_each(Vec::dedup);
        parts.retain(|part| part.len() > 1);
    }
    let advances_across = parts.iter().all(|part| is_one_way(part));
    if !advances_across {
        parts.iter_mut().flatten().for_each(|point| point.reverse());
    }
    let advance: f64 = parts.iter().map(|part| (part[part.len() - 1][0] - part[0][0]).abs()).sum();
    if !parts.iter().all(|part| is_one_way(part)) || advance > path.elements().len() as f64 * WIDEST_SPACING {
        return None;
    }
    let mut segments: Vec<Segment> = parts.iter().flat_map(|part| Sides::of(part, radius, cap).segments()).collect();
    if !advances_across {
        segments.iter_mut().flatten().for_each(|point| point.reverse());
    }
    Some(Envelope { segments, advances_across })
}

/// The parts of a path that have a length, if it is all straight, open and near the picture.
fn polylines(path: &BezPath, transform: Affine) -> Option<Vec<Vec<[f64; 2]>>> {
    let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
    for element in path.iter() {
        let (PathEl::MoveTo(to) | PathEl::LineTo(to)) = element else { return None };
        if matches!(element, PathEl::MoveTo(_)) {
            parts.push(Vec::new());
        }
        let to = Some(transform * to).filter(|to| to.x.abs() + to.y.abs() < f64::from(LONGEST_SIDE))?;
        parts.last_mut()?.push([to.x, to.y]);
    }
    parts.retain(|part| part.len() > 1);
    Some(parts)
}

fn is_one_way(points: &[[f64; 2]]) -> bool {
    points.is_sorted_by(|a, b| a[0] <= b[0]) || points.is_sorted_by(|a, b| a[0] >= b[0])
}

/// The least and the greatest y of a stroke in the middle of each column.
struct Sides {
    left: f64,
    reaches: Vec<[f64; 2]>,
}

impl Sides {
    fn of(points: &[[f64; 2]], radius: f64, cap: Cap) -> Sides {
        let ends = [points[0][0], points[points.len() - 1][0]];
        let left = (ends[0].min(ends[1]) - radius).floor();
        let columns = ((ends[0].max(ends[1]) + radius - left) * COLUMNS_PER_PIXEL) as usize + 2;
        let mut sides = Sides { left, reaches: vec![[f64::MAX, f64::MIN]; columns] };
        let flat_ends = (cap == Cap::Butt).then(|| [[0, 1], [points.len() - 1, points.len() - 2]]);
        for [[x, y], [next_x, next_y]] in flat_ends.into_iter().flatten().map(|pair| pair.map(|index| points[index])) {
            let (run, rise) = (next_x - x, next_y - y);
            let reach = radius * rise.abs() / run.hypot(rise);
            sides.include(x - reach, x + reach, |at| [y - (at - x) * run / rise; 2]);
        }
        for [x, y] in if cap == Cap::Butt { &points[1..points.len() - 1] } else { points } {
            sides.include(x - radius, x + radius, |at| {
                let height = (radius * radius - (at - x) * (at - x)).abs().sqrt();
                [y - height, y + height]
            });
        }
        for [[x0, y0], [x1, y1]] in points.array_windows().filter(|[from, to]| from[0] != to[0]) {
            let slope = (y1 - y0) / (x1 - x0);
            let across = radius / (1.0 + slope * slope).sqrt();
            for [x, y] in [[x0 - across * slope, y0 + across], [x0 + across * slope, y0 - across]] {
                let end = x + (x1 - x0);
                sides.include(x.min(end), x.max(end), |at| [y + slope * (at - x); 2]);
            }
        }
        sides
    }

    /// Widens the columns whose middles lie between two values of x.
    #[inline]
    fn include(&mut self, from: f64, to: f64, reach_at: impl Fn(f64) -> [f64; 2]) {
        let [first, end] = [from, to].map(|x| ((x - self.left) * COLUMNS_PER_PIXEL + 0.5) as i32);
        for (column, [least, greatest]) in (first..).zip(&mut self.reaches[first as usize..end as usize]) {
            let [low, high] = reach_at(self.left + (f64::from(column) + 0.5) / COLUMNS_PER_PIXEL);
            // Not `min` and `max`, whose care for NaN doubles the time.
            *least = if low < *least { low } else { *least };
            *greatest = if high > *greatest { high } else { *greatest };
        }
    }

    fn segments(self) -> impl Iterator<Item = Segment> {
        let reached = self.reaches.into_iter().enumerate().filter(|(_, [least, greatest])| least < greatest);
        reached.flat_map(move |(column, reach)| {
            let [from, to] = [column, column + 1].map(|edge| (self.left + edge as f64 / COLUMNS_PER_PIXEL) as f32);
            let [least, greatest] = reach.map(|y| y as f32);
            [[[from, least], [to, least]], [[to, greatest], [from, greatest]]]
        })
    }
}
