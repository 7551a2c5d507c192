//! Scan conversion: several scan lines cross each row of pixels, and coverage along each is exact.
//!
//! The cost is the number of times that scan lines cross edges, and two things keep it low. Rows that only vertical
//! edges cross are worked out once, which makes bars and grid lines almost free. And a shape of many tall edges,
//! such as a line of noise, is scanned by columns.

use super::{Coverage, PixelRect};

/// A line segment: its start and its end, in pixels.
pub type Segment = [[f32; 2]; 2];

const FRACTION_BITS: u32 = 8;
const ONE_PIXEL: u32 = 1 << FRACTION_BITS;

/// Pairs of a bound on [`slanted_crossings`] and the log2 of the scan lines per row that are used up to that bound.
const SAMPLING: [(f32, u32); 4] = [(0.0, 8), (1e3, 4), (2e4, 3), (2e7, 2)];
/// Scanning by columns ends with a pass over the whole area, which costs about one crossing for this many pixels.
const PIXELS_PER_CROSSING: f32 = 128.0;

/// How segments become coverage.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScanOptions {
    pub even_odd: bool,
    /// No anti-aliasing: a pixel is covered wholly or not at all.
    pub crisp: bool,
    /// The shape must be scanned by columns, because its vertical segments have been left out.
    pub columns_only: bool,
}

/// The coverage, within `area`, of closed outlines that are moved by `shift`.
pub fn sweep(segments: &[Segment], shift: [f32; 2], area: PixelRect, options: ScanOptions) -> Coverage {
    if area.is_empty() {
        return Coverage::new(area);
    }
    let origin = [area.left as f32 - shift[0], area.top as f32 - shift[1]];
    let local = segments.iter().map(|segment| segment.map(|[x, y]| [x - origin[0], y - origin[1]]));
    let swapped = local.clone().map(|segment| segment.map(|[x, y]| [y, x]));
    let by_rows = slanted_crossings(local.clone(), area);
    if options.columns_only || by_rows > SAMPLING[1].0 {
        let by_columns = slanted_crossings(swapped.clone(), area.transposed());
        if options.columns_only || by_columns + area.pixels() as f32 / PIXELS_PER_CROSSING < by_rows {
            return ScanConverter::new(area.transposed(), options, by_columns).scan(swapped).transposed();
        }
    }
    ScanConverter::new(area, options, by_rows).scan(local)
}

/// How many rows the edges that are not vertical cross in all, which estimates the cost of scanning by rows.
fn slanted_crossings(segments: impl Iterator<Item = Segment>, area: PixelRect) -> f32 {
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
    /// In fixed point: x on the first scan line. `slope` is its change from one scan line to the next.
    x: f32,
    slope: f32,
    goes_down: bool,
}

struct ScanConverter {
    options: ScanOptions,
    /// A row has `1 << detail` scan lines.
    sample_bits: u32,
    /// The x of each crossing on one scan line, with its direction in the lowest bit.
    crossings: Vec<u32>,
    /// For each column of the row, how its coverage differs from the column before.
    changes: Vec<i32>,
    changed_columns: Vec<u32>,
    coverage: Coverage,
}

impl ScanConverter {
    fn new(area: PixelRect, options: ScanOptions, work: f32) -> ScanConverter {
        let sample_bits =
            SAMPLING.iter().find(|(bound, _)| work <= *bound && !options.crisp).map_or(0, |(_, bits)| *bits);
        let (crossings, changed_columns) = (Vec::with_capacity(16), Vec::with_capacity(32));
        let changes = vec![0; area.width() + 2];
        ScanConverter { options, sample_bits, crossings, changes, changed_columns, coverage: Coverage::new(area) }
    }

    fn scan_lines(&self) -> i32 {
        (self.coverage.area.height() as i32) << self.sample_bits
    }

    fn edge(&self, [from, to]: Segment) -> Option<Edge> {
        let goes_down = from[1] < to[1];
        let (top, bottom) = if goes_down { (from, to) } else { (to, from) };
        let in_lines = |y: f32| f64::from(y) * f64::from(1 << self.sample_bits);
        let (y0, y1) = (in_lines(top[1]), in_lines(bottom[1]));
        let [first, end] = [y0, y1].map(|y| ((y + 0.5) as i32).clamp(0, self.scan_lines()));
        (first < end).then(|| {
            let slope = (f64::from(bottom[0]) - f64::from(top[0])) * f64::from(ONE_PIXEL) / (y1 - y0);
            let x = f64::from(top[0]) * f64::from(ONE_PIXEL) + slope * (f64::from(first) + 0.5 - y0);
            Edge { first, end, x: x as f32, slope: slope as f32, goes_down }
        })
    }

    fn scan(mut self, segments: impl Iterator<Item = Segment>) -> Coverage {
        let mut edges = Vec::with_capacity(segments.size_hint().0);
        edges.extend(segments.filter_map(|segment| self.edge(segment)));
        edges.sort_unstable_by_key(|edge| edge.first);
        let (mut waiting, mut active) = (edges.into_iter().peekable(), Vec::<Edge>::with_capacity(8));
        let (mut line, within_row) = (0, (1 << self.sample_bits) - 1);
        while line < self.scan_lines() {
            active.retain(|edge| edge.end > line);
            active.extend(std::iter::from_fn(|| waiting.next_if(|edge| edge.first <= line)));
            let next_start = waiting.peek().map_or(self.scan_lines(), |edge| edge.first);
            let vertical_until = |until: i32, edge: &Edge| (edge.slope == 0.0).then(|| until.min(edge.end));
            let same_until = active.iter().try_fold(next_start, vertical_until).unwrap_or(line + 1);
            let row_end = (line | within_row) + 1;
            let weight = same_until.min(row_end) - line;
            self.cross(&active, line, weight);
            let fills_rows = line & within_row == 0 && same_until >= row_end;
            line = if fills_rows { same_until & !within_row } else { line + weight };
            if line & within_row == 0 {
                self.end_band(line >> self.sample_bits);
            }
        }
        self.coverage
    }

    /// Adds the parts of one scan line that are inside the shape. The line stands for `weight` identical lines.
    fn cross(&mut self, active: &[Edge], line: i32, weight: i32) {
        let right = self.coverage.area.width() as i32 * ONE_PIXEL as i32;
        let (half, keep) = if self.options.crisp { (ONE_PIXEL as f32 / 2.0, !(ONE_PIXEL - 1)) } else { (0.5, !0) };
        self.crossings.clear();
        self.crossings.extend(active.iter().map(|edge| {
            let x = ((edge.x + edge.slope * (line - edge.first) as f32 + half) as i32).clamp(0, right) as u32;
            (x & keep) << 1 | u32::from(edge.goes_down)
        }));
        self.crossings.sort_unstable();
        let (mut winding, winding_mask) = (0, if self.options.even_odd { 1 } else { -1 });
        for crossing in &self.crossings {
            let was_inside = winding & winding_mask != 0;
            winding += (crossing & 1) as i32 * 2 - 1;
            if was_inside == (winding & winding_mask != 0) {
                continue;
            }
            let (x, weight) = (crossing >> 1, if was_inside { -weight } else { weight });
            let (column, fraction) = (x >> FRACTION_BITS, x % ONE_PIXEL);
            for (column, share) in [(column, ONE_PIXEL - fraction), (column + 1, fraction)] {
                let change = &mut self.changes[column as usize];
                if *change == 0 {
                    self.changed_columns.push(column);
                }
                *change += weight * share as i32;
            }
        }
    }

    fn end_band(&mut self, row: i32) {
        let (bits, mut covered, mut last) = (FRACTION_BITS + self.sample_bits, 0, 0);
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
