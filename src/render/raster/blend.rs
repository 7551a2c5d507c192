//! Alpha blending of premultiplied pixels, four at a time with SIMD where speed matters.

use wide::bytemuck::cast;
use wide::u16x8;

use crate::color::Color;

/// Premultiplied red, green, blue and alpha.
pub type Pixel = [u8; 4];

pub const BLOCK_PIXELS: usize = 4;
/// The pixels that are blended at once.
pub type PixelBlock = [Pixel; BLOCK_PIXELS];

/// A factor from 0 to 255 for each pixel of a block. Each factor fills two SIMD lanes.
pub type BlockFactors = u16x8;

const FULL: BlockFactors = BlockFactors::from_array([255; 8]);

/// The channels of a block, widened so that they can be multiplied by [`BlockFactors`].
#[derive(Clone, Copy)]
pub struct Channels {
    even: u16x8,
    odd: u16x8,
    alpha: BlockFactors,
}

impl Channels {
    #[inline]
    fn of(block: PixelBlock) -> Channels {
        let pairs: u16x8 = cast(block);
        let alpha = cast(block.map(|[.., alpha]| [u16::from(alpha); 2]));
        Channels { even: pairs & FULL, odd: pairs >> 8, alpha }
    }

    #[inline]
    pub fn splat(pixel: Pixel) -> Channels {
        Channels { alpha: BlockFactors::splat(pixel[3].into()), ..Channels::of([pixel; BLOCK_PIXELS]) }
    }

    /// Multiplies each pixel by its factor. The result's full scale is 255 squared.
    #[inline]
    pub fn multiply(self, factors: BlockFactors) -> Channels {
        Channels { even: self.even * factors, odd: self.odd * factors, alpha: self.alpha * factors }
    }

    #[inline]
    pub fn plus(self, other: Channels) -> Channels {
        Channels { even: self.even + other.even, odd: self.odd + other.odd, alpha: self.alpha + other.alpha }
    }

    /// Composites these channels, whose full scale is 255 squared, over a block.
    #[inline]
    pub fn over(self, block: PixelBlock) -> PixelBlock {
        let (pairs, backdrop): (u16x8, _) = (cast(block), inverse_alpha(self.alpha));
        cast(div_255(self.even + (pairs & FULL) * backdrop) | div_255(self.odd + (pairs >> 8) * backdrop) << 8)
    }
}

/// Divides by 255, rounding exactly.
#[inline]
pub fn div_255(products: u16x8) -> BlockFactors {
    (products + u16x8::splat(128)).mul_keep_high(u16x8::splat(257))
}

/// One minus alpha: how much of the backdrop shows through. The full scale of `alpha` is 255 squared.
#[inline]
pub fn inverse_alpha(alpha: u16x8) -> BlockFactors {
    FULL - div_255(alpha)
}

#[inline]
fn div_255_scalar(product: u32) -> u8 {
    (((product + 128) * 257) >> 16) as u8
}

/// The product of two fractions of 255.
#[inline]
pub fn multiply(a: u8, b: u8) -> u8 {
    div_255_scalar(a as u32 * b as u32)
}

pub fn to_byte(fraction: f64) -> u8 {
    (fraction * 255.0 + 0.5) as u8
}

#[inline]
pub fn with_opacity([red, green, blue, alpha]: Pixel, by: u8) -> Pixel {
    [multiply(red, by), multiply(green, by), multiply(blue, by), multiply(alpha, by)]
}

pub fn premultiplied(color: Color, opacity: f64) -> Pixel {
    with_opacity([color.red, color.green, color.blue, u8::MAX], multiply(color.alpha, to_byte(opacity)))
}

#[inline]
fn paint_pixel(source: Channels, pixel: &mut Pixel) {
    *pixel = source.over([*pixel; BLOCK_PIXELS])[0];
}

/// Returns a function that paints one colour, with the same coverage throughout, over a run of pixels.
#[inline]
pub fn run_painter(color: Pixel, weight: u8) -> impl Fn(&mut [Pixel]) {
    let source = Channels::splat(color).multiply(BlockFactors::splat(weight.into()));
    move |pixels| match pixels {
        _ if color[3] & weight == u8::MAX => pixels.fill(color),
        [pixel] => paint_pixel(source, pixel),
        _ => {
            let (blocks, rest) = pixels.as_chunks_mut();
            blocks.iter_mut().for_each(|block| *block = source.over(*block));
            rest.iter_mut().for_each(|pixel| paint_pixel(source, pixel));
        }
    }
}

/// Composites `row` over the same number of `pixels`.
pub fn paint_row(pixels: &mut [Pixel], row: &[Pixel]) {
    let ((blocks, rest), (sources, rest_of_row)) = (pixels.as_chunks_mut(), row.as_chunks::<BLOCK_PIXELS>());
    for (block, source) in blocks.iter_mut().zip(sources).filter(|(_, source)| cast::<_, u128>(**source) != 0) {
        *block = Channels::of(*source).multiply(FULL).over(*block);
    }
    rest.iter_mut()
        .zip(rest_of_row)
        .for_each(|(pixel, source)| paint_pixel(Channels::splat(*source).multiply(FULL), pixel));
}

/// Blends each pixel with its old value in `before`. `weight` is the weight of the new value, out of 255.
pub fn mix_run(pixels: &mut [Pixel], before: &[Pixel], weight: u8) {
    for (new, old) in pixels.as_flattened_mut().iter_mut().zip(before.as_flattened()) {
        *new = div_255_scalar(*new as u32 * weight as u32 + *old as u32 * !weight as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all_pairs() -> impl Iterator<Item = (u8, u8)> {
        (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b)))
    }

    #[test]
    fn products_are_rounded_exactly() {
        for (a, b) in all_pairs() {
            assert_eq!(multiply(a, b), (f64::from(a) * f64::from(b) / 255.0).round() as u8);
        }
    }

    #[test]
    fn painting_keeps_an_opaque_backdrop_opaque_and_white_white() {
        for (alpha, weight) in all_pairs() {
            let mut pixels = [[255; 4]; 5];
            run_painter([alpha, 0, alpha, alpha], weight)(&mut pixels);
            assert_eq!(pixels, [[255, 255 - multiply(alpha, weight), 255, 255]; 5]);
        }
    }
}
