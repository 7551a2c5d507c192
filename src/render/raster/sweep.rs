//! Scan conversion: several scan lines cross each row of pixels, and coverage along each is exact.
//!
//! The cost is the number of times that scan lines cross edges, and three things keep it low. Rows that only vertical
//! edges cross are worked out once, which makes bars and grid lines almost free. Where slanted edges keep their order,
//! all the scan lines of a row are taken at once. And a shape of many tall edges, such as a line of noise, is scanned
//! by columns.

use wide::f32x4;

use super::{Coverage, PixelRect};

/// A line segment: its start and its end, in pixels.
pub type Segment = [[f32; 2]; 2];

const FRACTION_BITS: u32 = 8;
const ONE_PIXEL: u32 = 1 << FRACTION_BITS;

/// Pairs of a bound on [`slanted_crossings`] and the log2 of the scan lines per row that are used up to that bound.
const SAMPLING: [(f32, u32); 4] = [(0.0, 8), (1e3, 4), (2e4, 3), (2e7, 2)];
/// Scanning by columns ends with a pass over the whole area, which costs about one crossing for this many pixels.
const PIXELS_PER_CROSSING: f32 = 128.0;

/// The most scan lines that a row with slanted edges has. They are the SIMD lanes of [`ScanConverter::cross_row`].
const LANE_BITS: u32 = 4;
/// An edge that crosses more columns than this in one row is faster to follow one scan line at a time.
const MAX_COLUMNS_PER_ROW: f32 = 24.0;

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

impl Edge {
    fn x_on(&self, line: i32) -> f32 {
        self.x + self.slope * (line - self.first) as f32
    }
}

/// How many more times a scan line has crossed the outline downward than upward.
#[derive(Default)]
struct Winding(i32);

impl Winding {
    /// Crosses an edge. Returns 1 if that enters the shape, -1 if it leaves it, and otherwise 0.
    fn cross(&mut self, goes_down: bool, even_odd: bool) -> i32 {
        let is_inside = |count: i32| i32::from(count & if even_odd { 1 } else { -1 } != 0);
        let before = is_inside(self.0);
        self.0 += i32::from(goes_down) * 2 - 1;
        is_inside(self.0) - before
    }
}

/// For each column of a row, how its coverage differs from the column before.
struct RowChanges {
    amounts: Vec<i32>,
    /// The columns that were added to, in no order.
    columns: Vec<u32>,
}

impl RowChanges {
    fn add(&mut self, column: u32, amount: i32) {
        let change = &mut self.amounts[column as usize];
        if *change == 0 {
            self.columns.push(column);
        }
        *change += amount;
    }
}

struct ScanConverter {
    options: ScanOptions,
    /// A row has `1 << sample_bits` scan lines.
    sample_bits: u32,
    /// The x of each crossing on one scan line, with its direction in the lowest bit.
    crossings: Vec<u32>,
    changes: RowChanges,
    coverage: Coverage,
}

impl ScanConverter {
    fn new(area: PixelRect, options: ScanOptions, work: f32) -> ScanConverter {
        let sample_bits =
            SAMPLING.iter().find(|(bound, _)| work <= *bound && !options.crisp).map_or(0, |(_, bits)| *bits);
        let changes = RowChanges { amounts: vec![0; area.width() + 2], columns: Vec::with_capacity(32) };
        ScanConverter {
            options,
            sample_bits,
            crossings: Vec::with_capacity(16),
            changes,
            coverage: Coverage::new(area),
        }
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
            let same_until = active.iter().try_fold(next_start, vertical_until);
            if same_until.is_none() && line & within_row == 0 {
                let end = self.scan_ordered_rows(&mut active, line, next_start);
                if std::mem::replace(&mut line, end) != end {
                    continue;
                }
            }
            let same_until = same_until.unwrap_or(line + 1);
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

    /// Scans the whole rows from `line` on in which no edge starts, ends or passes another, and returns the line after
    /// them. The same edges bound the shape all through them, so no scan line needs sorting.
    fn scan_ordered_rows(&mut self, active: &mut [Edge], line: i32, next_start: i32) -> i32 {
        let bits = self.sample_bits;
        let mut rows = (active.iter().fold(next_start, |until, edge| until.min(edge.end)) - line) >> bits;
        let is_steep = |edge: &Edge| edge.slope.abs() * (1 << bits) as f32 <= MAX_COLUMNS_PER_ROW * ONE_PIXEL as f32;
        if rows == 0 || !(1..=LANE_BITS).contains(&bits) || !active.iter().all(is_steep) {
            return line;
        }
        active.sort_unstable_by(|a, b| a.x_on(line).total_cmp(&b.x_on(line)).then(a.slope.total_cmp(&b.slope)));
        while rows > 0 && !active.is_sorted_by_key(|edge| edge.x_on(line + (rows << bits) - 1)) {
            rows /= 2;
        }
        // With fewer scan lines than lanes, each takes several.
        let lanes = [0, 4, 8, 12]
            .map(|first| f32x4::from_array([0, 1, 2, 3].map(|lane| ((first + lane) << bits >> LANE_BITS) as f32)));
        let first_row = line >> bits;
        for row in first_row..first_row + rows {
            let mut winding = Winding::default();
            for edge in &*active {
                match winding.cross(edge.goes_down, self.options.even_odd) {
                    0 => {}
                    sign => self.cross_row(edge, row << bits, &lanes, sign),
                }
            }
            self.end_band(row + 1);
        }
        line + (rows << bits)
    }

    /// Adds what lies to the right of an edge, times `sign`, on all the scan lines of the row that starts at `line`.
    #[inline]
    fn cross_row(&mut self, edge: &Edge, line: i32, lanes: &[f32x4; 4], sign: i32) {
        let (right, pixel) = (self.coverage.area.width() as f32 * ONE_PIXEL as f32, f32x4::splat(ONE_PIXEL as f32));
        let xs = lanes.map(|lane| {
            let x = edge.x + edge.slope * ((line - edge.first) as f32 + lane) + 0.5;
            x.fast_max(f32x4::ZERO).fast_min(f32x4::splat(right)).fast_trunc_int()
        });
        let [top, bottom] = [xs[0].to_array()[0], xs[3].to_array()[3]].map(|x| x as u32 >> FRACTION_BITS);
        let (first, last) = (top.min(bottom), top.max(bottom));
        let mut xs = xs.map(|x| x.round_float() - (first * ONE_PIXEL) as f32);
        // How much of a column lies to the left of the edge, summed over the scan lines.
        let mut before = (ONE_PIXEL << self.sample_bits) as i32;
        for column in first..=last {
            let [a, b, c, d] = xs.map(|x| x.fast_max(f32x4::ZERO).fast_min(pixel));
            let left = ((a + b) + (c + d)).fast_trunc_int().reduce_add() >> (LANE_BITS - self.sample_bits);
            self.changes.add(column, sign * (before - left));
            (before, xs) = (left, xs.map(|x| x - pixel));
        }
        self.changes.add(last + 1, sign * before);
    }

    /// Adds the parts of one scan line that are inside the shape. The line stands for `weight` identical lines.
    fn cross(&mut self, active: &[Edge], line: i32, weight: i32) {
        let right = self.coverage.area.width() as i32 * ONE_PIXEL as i32;
        let (half, keep) = if self.options.crisp { (ONE_PIXEL as f32 / 2.0, !(ONE_PIXEL - 1)) } else { (0.5, !0) };
        self.crossings.clear();
        self.crossings.extend(active.iter().map(|edge| {
            let x = ((edge.x_on(line) + half) as i32).clamp(0, right) as u32;
            (x & keep) << 1 | u32::from(edge.goes_down)
        }));
        self.crossings.sort_unstable();
        let mut winding = Winding::default();
        for crossing in &self.crossings {
            let (x, weight) = (crossing >> 1, weight * winding.cross(crossing & 1 == 1, self.options.even_odd));
            if weight != 0 {
                let (column, fraction) = (x >> FRACTION_BITS, x % ONE_PIXEL);
                self.changes.add(column, weight * (ONE_PIXEL - fraction) as i32);
                self.changes.add(column + 1, weight * fraction as i32);
            }
        }
    }

    fn end_band(&mut self, row: i32) {
        let (bits, mut covered, mut last) = (FRACTION_BITS + self.sample_bits, 0, 0);
        self.changes.columns.sort_unstable();
        for column in self.changes.columns.drain(..) {
            covered += std::mem::take(&mut self.changes.amounts[column as usize]);
            let alpha = ((covered * 255 + (1 << (bits - 1))) >> bits) as u8;
            if std::mem::replace(&mut last, alpha) != alpha {
                self.coverage.step(column, alpha);
            }
        }
        self.coverage.end_band(row);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_rows_get_the_coverage_of_single_scan_lines() {
        let area = PixelRect::of_size(60, 50);
        let alphas = |segments: &[Segment], even_odd, work| {
            let options = ScanOptions { even_odd, ..ScanOptions::default() };
            let mut alphas = vec![0; area.pixels()];
            let coverage = ScanConverter::new(area, options, work).scan(segments.iter().copied());
            coverage.for_each_run(area, |y, columns, alpha| alphas[area.indices(y, columns)].fill(alpha));
            alphas
        };
        // A star whose edges cross one another and leave the area.
        let corners = [[30.3, -4.0], [47.1, 48.2], [-6.5, 11.7], [66.0, 21.4], [12.9, 55.0], [30.3, -4.0]];
        let star: Vec<Segment> = corners.windows(2).map(|ends| [ends[0], ends[1]]).collect();
        // Edges that cancel out and end in every row leave no row to be scanned whole.
        let halves = (0..50_u8).map(f32::from).map(|y| [[0.0, y], [0.0, y + 0.5]]);
        let interrupted: Vec<Segment> = halves.flat_map(|[a, b]| [[a, b], [b, a]]).chain(star.clone()).collect();
        for (even_odd, work) in [(false, 1.0), (true, 1.0), (false, 1e4), (true, 1e6)] {
            assert!(alphas(&star, even_odd, work).contains(&u8::MAX));
            assert_eq!(alphas(&star, even_odd, work), alphas(&interrupted, even_odd, work));
        }
    }
}
