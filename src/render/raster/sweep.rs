//! Scan conversion: several scan lines cross each row of pixels, and coverage along each is exact.
//!
//! The cost is the number of times that scan lines cross edges, and three things keep it low. Rows that only vertical
//! edges cross are worked out once, which makes bars and grid lines almost free. Where chains of edges keep their order,
//! all the scan lines of a row are taken at once. And a shape of many tall edges, such as a line of noise, is scanned
//! by columns.

use wide::bytemuck::cast;
use wide::f32x4;

use super::chains::{self, Chains, Edge};
use super::row::{LANE_BITS, Lanes, ONE_PIXEL, Row};
use super::{Coverage, PixelRect};

/// A line segment: its start and its end, in pixels.
pub type Segment = [[f32; 2]; 2];

/// Pairs of a bound on [`slanted_crossings`] and the log2 of the scan lines per row that are used up to that bound.
const SAMPLING: [(f32, u32); 4] = [(0.0, 8), (1e3, 4), (2e4, 3), (2e7, 2)];
/// Scanning by columns ends with a pass over the whole area, which costs about one crossing for this many pixels.
const PIXELS_PER_CROSSING: f32 = 128.0;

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

struct ScanConverter {
    options: ScanOptions,
    /// The edges that the present scan line crosses, roughly from left to right.
    active: Vec<Edge>,
    /// The x of each crossing on one scan line, with its direction in the lowest bit.
    crossings: Vec<u32>,
    /// The x of each active chain on all the scan lines of a row.
    row_crossings: Vec<Lanes>,
    row: Row,
    coverage: Coverage,
}

impl ScanConverter {
    fn new(area: PixelRect, options: ScanOptions, work: f32) -> ScanConverter {
        let sample_bits =
            SAMPLING.iter().find(|(bound, _)| work <= *bound && !options.crisp).map_or(0, |(_, bits)| *bits);
        ScanConverter {
            options,
            active: Vec::with_capacity(8),
            crossings: Vec::with_capacity(16),
            row_crossings: Vec::new(),
            row: Row::new(area.width(), sample_bits),
            // A slanted edge makes about two steps in each row that it crosses.
            coverage: Coverage::with_capacity(area, 2 * work.min(SAMPLING[1].0) as usize),
        }
    }

    fn scan_lines(&self) -> i32 {
        (self.coverage.area.height() as i32) << self.row.sample_bits
    }

    fn edge(&self, [from, to]: Segment) -> Option<Edge> {
        let goes_down = from[1] < to[1];
        let (top, bottom) = if goes_down { (from, to) } else { (to, from) };
        let in_lines = |y: f32| f64::from(y) * f64::from(1 << self.row.sample_bits);
        let (y0, y1) = (in_lines(top[1]), in_lines(bottom[1]));
        let [first, end] = [y0, y1].map(|y| ((y + 0.5) as i32).clamp(0, self.scan_lines()));
        (first < end).then(|| {
            let slope = (f64::from(bottom[0]) - f64::from(top[0])) * f64::from(ONE_PIXEL) / (y1 - y0);
            let x = f64::from(top[0]) * f64::from(ONE_PIXEL) + slope * (f64::from(first) + 0.5 - y0);
            Edge { first, end, x: x as f32, slope: slope as f32, goes_down, next: Edge::NONE }
        })
    }

    fn scan(mut self, segments: impl Iterator<Item = Segment>) -> Coverage {
        let mut edges = Vec::with_capacity(segments.size_hint().0);
        edges.extend(segments.filter_map(|segment| self.edge(segment)));
        let mut chains = Chains::new(edges);
        let (mut line, within_row) = (0, (1 << self.row.sample_bits) - 1);
        while line < self.scan_lines() {
            chains.advance(&mut self.active, line);
            let next_start = chains.next_start().unwrap_or(self.scan_lines());
            let vertical_until = |until: i32, edge: &Edge| (edge.slope == 0.0).then(|| until.min(edge.end));
            let same_until = self.active.iter().try_fold(next_start, vertical_until).unwrap_or(line + 1);
            let (row_end, starts_row) = ((line | within_row) + 1, line & within_row == 0);
            if starts_row && same_until < row_end && next_start >= row_end && self.cross_row(&chains, line) {
                line = row_end;
            } else {
                let weight = same_until.min(row_end) - line;
                self.cross(line, weight);
                line = if starts_row && same_until >= row_end { same_until & !within_row } else { line + weight };
            }
            if line & within_row == 0 {
                self.row.end_band(&mut self.coverage, line >> self.row.sample_bits);
            }
        }
        self.coverage
    }

    /// Adds the parts of all the scan lines of a row that are inside the shape. The row starts at `line`, and no chain
    /// starts after that. Does nothing and returns false if a chain ends in it, passes another or is nearly level.
    fn cross_row(&mut self, chains: &Chains, line: i32) -> bool {
        let bits = self.row.sample_bits;
        if !(1..=LANE_BITS).contains(&bits) {
            return false;
        }
        let right = f32x4::splat(self.coverage.area.width() as f32 * ONE_PIXEL as f32);
        let lanes: Lanes = cast(std::array::from_fn::<_, 16, _>(|lane| ((lane as i32) << bits >> LANE_BITS) as f32));
        let mut previous = [f32x4::ZERO; 4];
        self.row_crossings.clear();
        for mut edge in &self.active {
            let mut xs = previous;
            loop {
                if edge.slope.abs() * (1 << bits) as f32 > MAX_COLUMNS_PER_ROW * ONE_PIXEL as f32 {
                    return false;
                }
                for (x, lane) in xs.iter_mut().zip(lanes) {
                    let lines = (line - edge.first) as f32 + lane;
                    *x = lines.simd_lt(f32x4::ZERO).select(*x, edge.x + edge.slope * lines + 0.5);
                }
                if edge.end >= line + (1 << bits) {
                    break;
                }
                let Some(next) = chains.below(edge) else { return false };
                edge = next;
            }
            let mut passes = f32x4::ZERO;
            for (x, previous) in xs.iter().zip(&mut previous) {
                let x = x.fast_max(f32x4::ZERO).fast_min(right).fast_trunc_int().round_float();
                passes |= x.simd_lt(std::mem::replace(previous, x));
            }
            if passes.any() {
                return false;
            }
            self.row_crossings.push(previous);
        }
        let mut winding = Winding::default();
        for (edge, xs) in self.active.iter().zip(&self.row_crossings) {
            match winding.cross(edge.goes_down, self.options.even_odd) {
                0 => {}
                sign => self.row.add_lines(xs, sign),
            }
        }
        true
    }

    /// Adds the parts of one scan line that are inside the shape. The line stands for `weight` identical lines.
    fn cross(&mut self, line: i32, weight: i32) {
        let right = self.coverage.area.width() as i32 * ONE_PIXEL as i32;
        let (half, keep) = if self.options.crisp { (ONE_PIXEL as f32 / 2.0, !(ONE_PIXEL - 1)) } else { (0.5, !0) };
        self.crossings.clear();
        self.crossings.extend(self.active.iter().map(|edge| {
            let x = ((edge.x + edge.slope * (line - edge.first) as f32 + half) as i32).clamp(0, right) as u32;
            (x & keep) << 1 | u32::from(edge.goes_down)
        }));
        chains::sort(&mut self.crossings, &mut self.active);
        let mut winding = Winding::default();
        for crossing in &self.crossings {
            match winding.cross(crossing & 1 == 1, self.options.even_odd) {
                0 => {}
                sign => self.row.add_line(crossing >> 1, sign * weight),
            }
        }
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
