//! Scan conversion: several scan lines cross each row of pixels, and coverage along each is exact.
//!
//! The cost is the number of times that scan lines cross edges, and two things keep it low. Rows that only upright
//! edges cross are worked out once, which makes bars and grid lines almost free. And a shape of many tall edges,
//! such as a line of noise, is scanned by columns.

use super::{Area, Coverage};

/// From one point to another, in pixels.
pub type Segment = [[f32; 2]; 2];

const FRACTION_BITS: u32 = 8;
const WHOLE: u32 = 1 << FRACTION_BITS;

/// Scan lines for each row, as a power of two, by how many rows the slanted edges cross in all.
const DETAIL: [(f32, u32); 4] = [(0.0, 8), (1e3, 4), (2e4, 3), (2e7, 2)];
/// Scanning by columns ends with a pass over the whole area, which costs about one crossing for this many pixels.
const PIXELS_PER_CROSSING: f32 = 128.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Rule {
    pub even_odd: bool,
    /// A pixel is covered wholly or not at all.
    pub crisp: bool,
    /// The segments that a column cannot cross have been left out, so rows would not do.
    pub columns_only: bool,
}

/// The coverage, within `area`, of closed outlines that are moved by `shift`.
pub fn sweep(segments: &[Segment], shift: [f32; 2], area: Area, rule: Rule) -> Coverage {
    if area.is_empty() {
        return Coverage::new(area);
    }
    let origin = [area.left as f32 - shift[0], area.top as f32 - shift[1]];
    let local = segments.iter().map(|segment| segment.map(|[x, y]| [x - origin[0], y - origin[1]]));
    let swapped = local.clone().map(|segment| segment.map(|[x, y]| [y, x]));
    let by_rows = slanted_travel(local.clone(), area);
    if rule.columns_only || by_rows > DETAIL[1].0 {
        let by_columns = slanted_travel(swapped.clone(), area.transposed());
        if rule.columns_only || by_columns + area.pixels() as f32 / PIXELS_PER_CROSSING < by_rows {
            return Scanner::new(area.transposed(), rule, by_columns).scan(swapped).transposed();
        }
    }
    Scanner::new(area, rule, by_rows).scan(local)
}

fn slanted_travel(segments: impl Iterator<Item = Segment>, area: Area) -> f32 {
    let height = area.height() as f32;
    let slanted = segments.filter(|[from, to]| from[0] != to[0]);
    slanted.map(|[from, to]| f64::from((to[1].clamp(0.0, height) - from[1].clamp(0.0, height)).abs())).sum::<f64>()
        as f32
}

#[derive(Clone, Copy)]
struct Edge {
    /// The scan lines that cross it.
    first: i32,
    end: i32,
    /// In fractions of a pixel: the place on the first scan line, and the shift to the next.
    x: f32,
    slope: f32,
    goes_down: bool,
}

struct Scanner {
    rule: Rule,
    /// A row has `1 << detail` scan lines.
    detail: u32,
    /// The place of each crossing on one scan line, with its direction in the lowest bit.
    crossings: Vec<u32>,
    /// For each column of the row, how its coverage differs from the column before.
    changes: Vec<i32>,
    changed_columns: Vec<u32>,
    coverage: Coverage,
}

impl Scanner {
    fn new(area: Area, rule: Rule, travel: f32) -> Scanner {
        let detail = DETAIL.iter().find(|(most, _)| travel <= *most && !rule.crisp).map_or(0, |(_, detail)| *detail);
        let (crossings, changed_columns) = (Vec::with_capacity(16), Vec::with_capacity(32));
        let changes = vec![0; area.width() + 2];
        Scanner { rule, detail, crossings, changes, changed_columns, coverage: Coverage::new(area) }
    }

    fn scan_lines(&self) -> i32 {
        (self.coverage.area.height() as i32) << self.detail
    }

    fn edge(&self, [from, to]: Segment) -> Option<Edge> {
        let goes_down = from[1] < to[1];
        let (top, bottom) = if goes_down { (from, to) } else { (to, from) };
        let in_lines = |y: f32| f64::from(y) * f64::from(1 << self.detail);
        let (y0, y1) = (in_lines(top[1]), in_lines(bottom[1]));
        let [first, end] = [y0, y1].map(|y| ((y + 0.5) as i32).clamp(0, self.scan_lines()));
        (first < end).then(|| {
            let slope = (f64::from(bottom[0]) - f64::from(top[0])) * f64::from(WHOLE) / (y1 - y0);
            let x = f64::from(top[0]) * f64::from(WHOLE) + slope * (f64::from(first) + 0.5 - y0);
            Edge { first, end, x: x as f32, slope: slope as f32, goes_down }
        })
    }

    fn scan(mut self, segments: impl Iterator<Item = Segment>) -> Coverage {
        let mut edges = Vec::with_capacity(segments.size_hint().0);
        edges.extend(segments.filter_map(|segment| self.edge(segment)));
        edges.sort_unstable_by_key(|edge| edge.first);
        let (mut waiting, mut active) = (edges.into_iter().peekable(), Vec::<Edge>::with_capacity(8));
        let (mut line, within_row) = (0, (1 << self.detail) - 1);
        while line < self.scan_lines() {
            active.retain(|edge| edge.end > line);
            active.extend(std::iter::from_fn(|| waiting.next_if(|edge| edge.first <= line)));
            let next_start = waiting.peek().map_or(self.scan_lines(), |edge| edge.first);
            let steady = |until: i32, edge: &Edge| (edge.slope == 0.0).then(|| until.min(edge.end));
            let alike_until = active.iter().try_fold(next_start, steady).unwrap_or(line + 1);
            let row_end = (line | within_row) + 1;
            let weight = alike_until.min(row_end) - line;
            self.cross(&active, line, weight);
            let fills_rows = line & within_row == 0 && alike_until >= row_end;
            line = if fills_rows { alike_until & !within_row } else { line + weight };
            if line & within_row == 0 {
                self.end_band(line >> self.detail);
            }
        }
        self.coverage
    }

    /// Adds what is inside the shape on one scan line, which stands for `weight` lines.
    fn cross(&mut self, active: &[Edge], line: i32, weight: i32) {
        let right = self.coverage.area.width() as i32 * WHOLE as i32;
        let (half, keep) = if self.rule.crisp { (WHOLE as f32 / 2.0, !(WHOLE - 1)) } else { (0.5, !0) };
        self.crossings.clear();
        self.crossings.extend(active.iter().map(|edge| {
            let x = ((edge.x + edge.slope * (line - edge.first) as f32 + half) as i32).clamp(0, right) as u32;
            (x & keep) << 1 | u32::from(edge.goes_down)
        }));
        self.crossings.sort_unstable();
        let (mut winding, counted) = (0, if self.rule.even_odd { 1 } else { -1 });
        for crossing in &self.crossings {
            let was_inside = winding & counted != 0;
            winding += (crossing & 1) as i32 * 2 - 1;
            if was_inside == (winding & counted != 0) {
                continue;
            }
            let (x, weight) = (crossing >> 1, if was_inside { -weight } else { weight });
            let (column, fraction) = (x >> FRACTION_BITS, x % WHOLE);
            for (column, share) in [(column, WHOLE - fraction), (column + 1, fraction)] {
                let change = &mut self.changes[column as usize];
                if *change == 0 {
                    self.changed_columns.push(column);
                }
                *change += weight * share as i32;
            }
        }
    }

    fn end_band(&mut self, row: i32) {
        let (bits, mut covered, mut last) = (FRACTION_BITS + self.detail, 0, 0);
        self.changed_columns.sort_unstable();
        for column in self.changed_columns.drain(..) {
            covered += std::mem::take(&mut self.changes[column as usize]);
            let alpha = ((covered * 255 + (1 << (bits - 1))) >> bits) as u8;
            if std::mem::replace(&mut last, alpha) != alpha {
                self.coverage.step(column, alpha);
            }
        }
        self.coverage.end_band(row);
    }
}
