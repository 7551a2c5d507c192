//! Stamps: small shapes that are painted many times, from alpha masks made once for each subpixel position.

use std::sync::OnceLock;

use kurbo::Point;

use super::blend::{BLOCK_PIXELS, BlockFactors, Channels, Pixel, div_255, inverse_alpha, with_opacity};
use super::{Canvas, Contour, Coverage, MAX_SIDE, PixelRect};

const SUBPIXEL_BITS: u32 = 8;
/// Up to this many pixels across, a stamp has 8 by 8 positions within a pixel. A larger one has 4 by 4.
const MAX_FINE_STAMP_SIZE: usize = 12;
/// With no more blocks than this in a mask, trying each is faster than searching for those that are in view.
const FEW_BLOCKS: usize = 64;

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

/// Coverage as blocks of pixels, from the top down. The pixels between them are not covered.
struct Mask {
    area: PixelRect,
    blocks: Vec<MaskBlock>,
    /// The upper contour's coverage of each block; empty if there is none.
    upper: Vec<BlockFactors>,
}

struct MaskBlock {
    /// Where its first pixel lies in the mask's area.
    column: u16,
    row: u16,
    /// The lower contour's [`BlockFactors`], without their alignment.
    lower: [u16; 2 * BLOCK_PIXELS],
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
        Mask::new([Some(&self.lower), self.upper.as_ref()].map(|it| it.map(|it| it.shifted_coverage(shift))))
    }

    #[inline]
    pub fn draw(&self, canvas: &mut Canvas, position: SubpixelPoint, colors: &StampColors) {
        let (bits, dropped) = (self.phase_bits, SUBPIXEL_BITS - self.phase_bits);
        let [x, y] = position.0.map(|at| (at + (1 << (dropped - 1))) >> dropped);
        let phase = [x & ((1 << bits) - 1), y & ((1 << bits) - 1)];
        let mask = self.masks[(phase[1] << bits | phase[0]) as usize].get_or_init(|| Box::new(self.mask(phase)));
        let (pixel, lower) = ([x >> bits, y >> bits], Channels::splat(colors.lower));
        if mask.upper.is_empty() {
            return mask.paint(canvas, pixel, |_, below| lower.multiply(below));
        }
        let (upper, upper_alpha) = (Channels::splat(colors.upper), BlockFactors::splat(colors.upper_alpha.into()));
        mask.paint(canvas, pixel, |index, below| {
            let above = mask.upper[index];
            lower.multiply(div_255(below * inverse_alpha(upper_alpha * above))).plus(upper.multiply(above))
        });
    }
}

impl Mask {
    fn new(coverages: [Option<Coverage>; 2]) -> Mask {
        let mut area = PixelRect::union_of(coverages.iter().flatten().map(|coverage| coverage.area));
        let width = area.width();
        area.right += BLOCK_PIXELS as i32 - 1;
        let mut alphas = vec![[0; 2]; area.pixels()];
        for (contour, coverage) in coverages.iter().flatten().enumerate() {
            coverage.for_each_run(area, |y, columns, alpha| {
                alphas[area.indices(y, columns)].iter_mut().for_each(|pixel| pixel[contour] = alpha);
            });
        }
        let mut mask = Mask { area, blocks: Vec::with_capacity(area.pixels() / BLOCK_PIXELS), upper: Vec::new() };
        for (alphas, row) in alphas.chunks(area.width()).zip(0..) {
            let mut start = 0;
            while let Some(column) = (start..width).find(|column| alphas[*column] != [0; 2]) {
                let factors = |contour: usize| std::array::from_fn(|lane| alphas[column + lane / 2][contour].into());
                mask.blocks.push(MaskBlock { column: column as u16, row, lower: factors(0) });
                mask.upper.extend(coverages[1].is_some().then(|| BlockFactors::from_array(factors(1))));
                start = column + BLOCK_PIXELS;
            }
        }
        mask
    }

    /// Paints each block, moved by `shift`, with what `source` gives for its index and its lower coverage.
    #[inline]
    fn paint(&self, canvas: &mut Canvas, shift: [i32; 2], source: impl Fn(usize, BlockFactors) -> Channels) {
        let (area, window) = (self.area.moved(shift), canvas.window());
        let mut shown = 0..self.blocks.len();
        if shown.len() > FEW_BLOCKS {
            let above = |y: i32| self.blocks.partition_point(|block| area.top + i32::from(block.row) < y);
            shown = above(window.top)..above(window.bottom);
        }
        let blocks = shown.clone().zip(&self.blocks[shown]);
        let sources = blocks.map(|(index, block)| (block, source(index, BlockFactors::from_array(block.lower))));
        if area.left < window.left || area.right > window.right {
            return sources.for_each(|(block, source)| paint_clipped_block(canvas, area, block, source));
        }
        let (pixels, corner, stride) = canvas.window_rows([area.left, area.top]);
        for (block, source) in sources {
            // A block above the window or below it has no place among these pixels.
            let start = corner.wrapping_add(usize::from(block.row) * stride + usize::from(block.column));
            if let Some(pixels) = pixels.get_mut(start..).and_then(<[Pixel]>::first_chunk_mut) {
                *pixels = source.over(*pixels);
            }
        }
    }
}

/// Paints the pixels of a block that lie in the canvas's window. `area` is where its mask lies.
#[cold]
fn paint_clipped_block(canvas: &mut Canvas, area: PixelRect, block: &MaskBlock, source: Channels) {
    let (left, y) = (area.left + i32::from(block.column), area.top + i32::from(block.row));
    let shown = canvas.window().intersect(PixelRect::of_size(BLOCK_PIXELS as u32, 1).moved([left, y]));
    if !shown.is_empty() {
        let (run, start) = (canvas.run(y, shown.left..shown.right), (shown.left - left) as usize);
        let mut pixels = [Pixel::default(); BLOCK_PIXELS];
        pixels[start..][..run.len()].copy_from_slice(run);
        run.copy_from_slice(&source.over(pixels)[start..][..shown.width()]);
    }
}
