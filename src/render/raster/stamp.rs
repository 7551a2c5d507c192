//! Stamps: small shapes that are painted many times, from alpha masks made once for each subpixel position.

use std::sync::OnceLock;

use kurbo::Point;

use super::blend::{BLOCK_PIXELS, BlockFactors, Channels, Pixel, div_255, inverse_alpha, with_opacity};
use super::{Canvas, Contour, MAX_SIDE, PixelRect};

const SUBPIXEL_BITS: u32 = 8;
/// Up to this many pixels across, a stamp has 8 by 8 positions within a pixel. A larger one has 4 by 4.
const MAX_FINE_STAMP_SIZE: usize = 12;

/// A position in 256ths of a pixel.
#[derive(Clone, Copy)]
pub struct SubpixelPoint([i32; 2]);

impl SubpixelPoint {
    /// A point that is far outside the picture, or NaN, gets a position that is still far outside it.
    pub fn new(point: Point) -> SubpixelPoint {
        const FAR: f64 = 3.0 * MAX_SIDE as f64;
        let fixed = |at: f64| (if at.abs() < FAR { at } else { FAR } * f64::from(1 << SUBPIXEL_BITS)) as i32;
        SubpixelPoint([fixed(point.x), fixed(point.y)])
    }

    #[inline]
    pub fn pixel(self) -> [i32; 2] {
        [self.0[0] >> SUBPIXEL_BITS, self.0[1] >> SUBPIXEL_BITS]
    }
}

/// The colours for a stamp's two contours.
#[derive(Clone, Copy)]
pub struct StampColors {
    lower: Pixel,
    upper: Pixel,
    /// The upper colour's alpha before the opacity is applied: how much it hides of the lower.
    upper_alpha: u8,
}

impl StampColors {
    /// The opacity applies to both colours as one layer.
    pub fn new(lower: Pixel, upper: Pixel, opacity: u8) -> StampColors {
        StampColors { lower: with_opacity(lower, opacity), upper: with_opacity(upper, opacity), upper_alpha: upper[3] }
    }
}

/// A symbol's one or two contours (its fill and stroke, in painting order), and their masks, made on first use.
pub struct Stamp {
    lower: Contour,
    upper: Option<Contour>,
    /// How many pixels it can extend from the pixel of its position.
    pub reach: i32,
    phase_bits: u32,
    masks: Vec<OnceLock<Box<Mask>>>,
}

/// Coverage in rows of whole blocks.
struct Mask {
    area: PixelRect,
    lower: Vec<BlockFactors>,
    upper: Vec<BlockFactors>,
}

impl Stamp {
    /// The contours are centred on the origin.
    pub fn new(lower: Contour, upper: Option<Contour>) -> Stamp {
        let area =
            PixelRect::union_of([Some(&lower), upper.as_ref()].into_iter().flatten().map(|it| it.area([0.0; 2])));
        let reach = (-area.left).max(-area.top).max(area.right).max(area.bottom) + 1;
        let phase_bits = if area.width().max(area.height()) <= MAX_FINE_STAMP_SIZE { 3 } else { 2 };
        let masks = std::iter::repeat_with(OnceLock::new).take(1 << (2 * phase_bits)).collect();
        Stamp { lower, upper, reach, phase_bits, masks }
    }

    /// About how much memory its masks take once they are all made.
    pub fn max_bytes(&self) -> usize {
        let contours = 1 + usize::from(self.upper.is_some());
        (2 * self.reach as usize).pow(2) * size_of::<Pixel>() * contours * self.masks.len()
    }

    fn mask(&self, phase: [i32; 2]) -> Mask {
        let shift = phase.map(|phase| phase as f32 / (1 << self.phase_bits) as f32);
        let coverages = [Some(&self.lower), self.upper.as_ref()].map(|it| it.map(|it| it.shifted_coverage(shift)));
        let mut area = PixelRect::union_of(coverages.iter().flatten().map(|coverage| coverage.area));
        area.right = area.left + area.width().next_multiple_of(BLOCK_PIXELS) as i32;
        let [lower, upper] = coverages.map(|coverage| {
            let Some(coverage) = coverage else { return Vec::new() };
            let mut blocks = vec![BlockFactors::splat(0); area.pixels() / BLOCK_PIXELS];
            let pixels: &mut [[u16; 2]] = wide::bytemuck::cast_slice_mut(&mut blocks);
            coverage.for_each_run(area, |y, columns, alpha| pixels[area.indices(y, columns)].fill([alpha.into(); 2]));
            blocks
        });
        Mask { area, lower, upper }
    }

    #[inline]
    pub fn draw(&self, canvas: &mut Canvas, position: SubpixelPoint, colors: &StampColors) {
        let (bits, dropped) = (self.phase_bits, SUBPIXEL_BITS - self.phase_bits);
        let [x, y] = position.0.map(|at| (at + (1 << (dropped - 1))) >> dropped);
        let phase = [x & ((1 << bits) - 1), y & ((1 << bits) - 1)];
        let mask = self.masks[(phase[1] << bits | phase[0]) as usize].get_or_init(|| Box::new(self.mask(phase)));
        let area = mask.area.moved([x >> bits, y >> bits]);
        let lower = Channels::splat(colors.lower);
        if mask.upper.is_empty() {
            return paint_blocks(canvas, area, |index| lower.multiply(mask.lower[index]));
        }
        let (upper, upper_alpha) = (Channels::splat(colors.upper), BlockFactors::splat(colors.upper_alpha.into()));
        paint_blocks(canvas, area, |index| {
            let (below, above) = (mask.lower[index], mask.upper[index]);
            lower.multiply(div_255(below * inverse_alpha(upper_alpha * above))).plus(upper.multiply(above))
        });
    }
}

/// Paints each block of an area with what `source` gives for its index.
#[inline]
fn paint_blocks(canvas: &mut Canvas, area: PixelRect, source: impl Fn(usize) -> Channels) {
    let (visible, per_row) = (canvas.window().intersect(area), area.width() / BLOCK_PIXELS);
    let is_clipped = visible.width() != area.width();
    for y in visible.top..visible.bottom {
        let (run, first) = (canvas.run(y, visible.left..visible.right), (y - area.top) as usize * per_row);
        if is_clipped {
            paint_clipped_row(run, first * BLOCK_PIXELS + (visible.left - area.left) as usize, &source);
        } else {
            (first..).zip(run.as_chunks_mut().0).for_each(|(index, block)| *block = source(index).over(*block));
        }
    }
}

/// Paints pixels that start `offset` pixels into a mask, and so need not fill whole blocks.
#[cold]
fn paint_clipped_row(pixels: &mut [Pixel], offset: usize, source: &impl Fn(usize) -> Channels) {
    for (at, pixel) in (offset..).zip(pixels) {
        *pixel = source(at / BLOCK_PIXELS).over([*pixel; BLOCK_PIXELS])[at % BLOCK_PIXELS];
    }
}
