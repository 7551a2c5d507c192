//! Sums the crossings of a row's scan lines into the coverage of its pixels.

use wide::f32x4;

use super::Coverage;

/// An x is in fixed point, with this many bits for the fraction of a pixel.
pub const FRACTION_BITS: u32 = 8;
pub const ONE_PIXEL: u32 = 1 << FRACTION_BITS;

pub const LANE_BITS: u32 = 4;
/// A number for each scan line of a row. With fewer scan lines than lanes, each takes several.
pub type Lanes = [f32x4; 4];

/// The row of pixels that is being scanned.
pub struct Row {
    /// It has `1 << sample_bits` scan lines.
    pub sample_bits: u32,
    /// For each column, how its coverage differs from the column before.
    changes: Vec<i32>,
    /// A bit for each column that was added to.
    touched: Vec<u64>,
}

impl Row {
    pub fn new(width: usize, sample_bits: u32) -> Row {
        // A crossing on the far side touches two more columns.
        let columns = width + 2;
        Row { sample_bits, changes: vec![0; columns], touched: vec![0; columns.div_ceil(u64::BITS as usize)] }
    }

    /// Adds what lies to the right of `x` on `weight` scan lines. A negative weight takes it away.
    #[inline]
    pub fn add_line(&mut self, x: u32, weight: i32) {
        let (column, fraction) = (x >> FRACTION_BITS, x % ONE_PIXEL);
        self.change(column, weight * (ONE_PIXEL - fraction) as i32);
        self.change(column + 1, weight * fraction as i32);
    }

    /// As [`Row::add_line`] for every scan line, each with a weight of `sign`.
    #[inline]
    pub fn add_lines(&mut self, xs: &Lanes, sign: i32) {
        let column = |pick: fn(f32x4, f32x4) -> f32x4| {
            let [a, b, c, d] = pick(pick(xs[0], xs[1]), pick(xs[2], xs[3])).to_array().map(f32x4::splat);
            pick(pick(a, b), pick(c, d)).fast_trunc_int().to_array()[0] as u32 >> FRACTION_BITS
        };
        let (first, end, pixel) =
            (column(f32x4::fast_min), column(f32x4::fast_max) + 1, f32x4::splat(ONE_PIXEL as f32));
        // How much of a column lies to the left of the edge, summed over the scan lines.
        let mut before = (ONE_PIXEL << self.sample_bits) as i32;
        for column in first..end {
            let share = |x: f32x4| (x - (column * ONE_PIXEL) as f32).fast_max(f32x4::ZERO).fast_min(pixel);
            let sum = (share(xs[0]) + share(xs[1])) + (share(xs[2]) + share(xs[3]));
            let left = sum.fast_trunc_int().reduce_add() >> (LANE_BITS - self.sample_bits);
            self.change(column, sign * (before - left));
            before = left;
        }
        self.change(end, sign * before);
    }

    #[inline]
    fn change(&mut self, column: u32, amount: i32) {
        self.changes[column as usize] += amount;
        self.touched[(column / u64::BITS) as usize] |= 1 << (column % u64::BITS);
    }

    /// Moves the sums to `coverage`, as a band that ends above the row `end`.
    pub fn end_band(&mut self, coverage: &mut Coverage, end: i32) {
        let (bits, mut covered, mut last) = (FRACTION_BITS + self.sample_bits, 0, 0);
        for (touched, word) in self.touched.iter_mut().zip(0..) {
            while *touched != 0 {
                let column = word * u64::BITS + touched.trailing_zeros();
                *touched &= *touched - 1;
                covered += std::mem::take(&mut self.changes[column as usize]);
                let alpha = ((covered * 255 + (1 << (bits - 1))) >> bits) as u8;
                if std::mem::replace(&mut last, alpha) != alpha {
                    coverage.step(column, alpha);
                }
            }
        }
        coverage.end_band(end);
    }
}
