//! A small shape that is painted many times, from masks made once for each position within a pixel.

use std::sync::OnceLock;

use kurbo::Point;

use super::blend::{BLOCK_PIXELS, Channels, Pixel, Shares, faded, in_255ths, left_by};
use super::{Area, Canvas, Contour, LONGEST_SIDE};

const SPOT_BITS: u32 = 8;
/// Up to this many pixels across, a stamp has 8 by 8 positions within a pixel. A larger one has 4 by 4.
const WIDEST_FINE_STAMP: usize = 12;

/// A place in 256ths of a pixel.
#[derive(Clone, Copy)]
pub struct Spot([i32; 2]);

impl Spot {
    /// A place far outside the picture, such as a NaN, is kept far outside it.
    pub fn new(point: Point) -> Spot {
        const FAR: f64 = 3.0 * LONGEST_SIDE as f64;
        let fixed = |at: f64| (if at.abs() < FAR { at } else { FAR } * f64::from(1 << SPOT_BITS)) as i32;
        Spot([fixed(point.x), fixed(point.y)])
    }

    #[inline]
    pub fn pixel(self) -> [i32; 2] {
        [self.0[0] >> SPOT_BITS, self.0[1] >> SPOT_BITS]
    }
}

/// The colours for a stamp's two contours.
#[derive(Clone, Copy)]
pub struct Ink {
    lower: Pixel,
    upper: Pixel,
    /// How much the upper colour hides of the lower.
    hiding: u8,
}

impl Ink {
    /// The opacity is that of both colours as one layer.
    pub fn new(lower: Pixel, upper: Pixel, opacity: u8) -> Ink {
        Ink { lower: faded(lower, opacity), upper: faded(upper, opacity), hiding: upper[3] }
    }
}

pub struct Stamp {
    lower: Contour,
    upper: Option<Contour>,
    /// How many pixels it can reach from the pixel of its spot.
    pub reach: i32,
    phase_bits: u32,
    masks: Vec<OnceLock<Box<Mask>>>,
}

/// Coverage in rows of whole blocks.
struct Mask {
    area: Area,
    lower: Vec<Shares>,
    upper: Vec<Shares>,
}

impl Stamp {
    /// The contours lie round the origin.
    pub fn new(lower: Contour, upper: Option<Contour>) -> Stamp {
        let area = Area::around([Some(&lower), upper.as_ref()].into_iter().flatten().map(|it| it.area([0.0; 2])));
        let reach = (-area.left).max(-area.top).max(area.right).max(area.bottom) + 1;
        let phase_bits = if area.width().max(area.height()) <= WIDEST_FINE_STAMP { 3 } else { 2 };
        let masks = std::iter::repeat_with(OnceLock::new).take(1 << (2 * phase_bits)).collect();
        Stamp { lower, upper, reach, phase_bits, masks }
    }

    /// About how much memory its masks can come to.
    pub fn most_bytes(&self) -> usize {
        let contours = 1 + usize::from(self.upper.is_some());
        (2 * self.reach as usize).pow(2) * size_of::<Pixel>() * contours * self.masks.len()
    }

    fn mask(&self, phase: [i32; 2]) -> Mask {
        let shift = phase.map(|phase| phase as f32 / (1 << self.phase_bits) as f32);
        let coverages = [Some(&self.lower), self.upper.as_ref()].map(|it| it.map(|it| it.shifted_coverage(shift)));
        let mut area = Area::around(coverages.iter().flatten().map(|coverage| coverage.area));
        area.right = area.left + area.width().next_multiple_of(BLOCK_PIXELS) as i32;
        let [lower, upper] = coverages.map(|coverage| {
            let Some(coverage) = coverage else { return Vec::new() };
            let mut blocks = vec![Shares::splat(0); area.pixels() / BLOCK_PIXELS];
            let pixels: &mut [[u16; 2]] = wide::bytemuck::cast_slice_mut(&mut blocks);
            coverage.for_each_run(area, |y, columns, alpha| pixels[area.indices(y, columns)].fill([alpha.into(); 2]));
            blocks
        });
        Mask { area, lower, upper }
    }

    #[inline]
    pub fn press(&self, canvas: &mut Canvas, spot: Spot, ink: &Ink) {
        let (bits, dropped) = (self.phase_bits, SPOT_BITS - self.phase_bits);
        let [x, y] = spot.0.map(|at| (at + (1 << (dropped - 1))) >> dropped);
        let phase = [x & ((1 << bits) - 1), y & ((1 << bits) - 1)];
        let mask = self.masks[(phase[1] << bits | phase[0]) as usize].get_or_init(|| Box::new(self.mask(phase)));
        let area = mask.area.moved([x >> bits, y >> bits]);
        let lower = Channels::splat(ink.lower);
        if mask.upper.is_empty() {
            return paint_blocks(canvas, area, |index| lower.times(mask.lower[index]));
        }
        let (upper, hiding) = (Channels::splat(ink.upper), Shares::splat(ink.hiding.into()));
        paint_blocks(canvas, area, |index| {
            let (below, above) = (mask.lower[index], mask.upper[index]);
            lower.times(in_255ths(below * left_by(hiding * above))).plus(upper.times(above))
        });
    }
}

/// Paints each block of an area with what `source` gives for its index.
#[inline]
fn paint_blocks(canvas: &mut Canvas, area: Area, source: impl Fn(usize) -> Channels) {
    let (seen, per_row) = (canvas.window().intersect(area), area.width() / BLOCK_PIXELS);
    let is_cut = seen.width() != area.width();
    for y in seen.top..seen.bottom {
        let (run, first) = (canvas.run(y, seen.left..seen.right), (y - area.top) as usize * per_row);
        if is_cut {
            paint_cut_row(run, first * BLOCK_PIXELS + (seen.left - area.left) as usize, &source);
        } else {
            (first..).zip(run.as_chunks_mut().0).for_each(|(index, block)| *block = source(index).over(*block));
        }
    }
}

/// Paints pixels that start `offset` pixels into a mask, and so need not fill whole blocks.
#[cold]
fn paint_cut_row(pixels: &mut [Pixel], offset: usize, source: &impl Fn(usize) -> Channels) {
    for (at, pixel) in (offset..).zip(pixels) {
        *pixel = source(at / BLOCK_PIXELS).over([*pixel; BLOCK_PIXELS])[at % BLOCK_PIXELS];
    }
}
