//! Arithmetic on premultiplied pixels, four at a time where it counts.

use wide::bytemuck::cast;
use wide::u16x8;

use crate::color::Color;

/// Premultiplied red, green, blue and alpha.
pub type Pixel = [u8; 4];

pub const BLOCK_PIXELS: usize = 4;
pub type Block = [Pixel; BLOCK_PIXELS];

/// A fraction of 255 for each pixel of a block, in two lanes each.
pub type Shares = u16x8;

const FULL: Shares = Shares::from_array([255; 8]);

/// The channels of a block, widened so that they can be multiplied by [`Shares`].
#[derive(Clone, Copy)]
pub struct Channels {
    even: u16x8,
    odd: u16x8,
    alpha: Shares,
}

impl Channels {
    #[inline]
    fn of(block: Block) -> Channels {
        let pairs: u16x8 = cast(block);
        let alpha = cast(block.map(|[.., alpha]| [u16::from(alpha); 2]));
        Channels { even: pairs & FULL, odd: pairs >> 8, alpha }
    }

    #[inline]
    pub fn splat(pixel: Pixel) -> Channels {
        Channels { alpha: Shares::splat(pixel[3].into()), ..Channels::of([pixel; BLOCK_PIXELS]) }
    }

    /// The result is in fractions of 255 squared.
    #[inline]
    pub fn times(self, shares: Shares) -> Channels {
        Channels { even: self.even * shares, odd: self.odd * shares, alpha: self.alpha * shares }
    }

    #[inline]
    pub fn plus(self, other: Channels) -> Channels {
        Channels { even: self.even + other.even, odd: self.odd + other.odd, alpha: self.alpha + other.alpha }
    }

    /// Paints channels that are in fractions of 255 squared.
    #[inline]
    pub fn over(self, block: Block) -> Block {
        let (pairs, kept): (u16x8, _) = (cast(block), left_by(self.alpha));
        cast(in_255ths(self.even + (pairs & FULL) * kept) | in_255ths(self.odd + (pairs >> 8) * kept) << 8)
    }
}

/// Divides by 255, rounding exactly.
#[inline]
pub fn in_255ths(products: u16x8) -> Shares {
    (products + u16x8::splat(128)).mul_keep_high(u16x8::splat(257))
}

/// What shows through a coat whose alpha is in fractions of 255 squared.
#[inline]
pub fn left_by(alpha: u16x8) -> Shares {
    FULL - in_255ths(alpha)
}

#[inline]
fn to_255ths(product: u32) -> u8 {
    (((product + 128) * 257) >> 16) as u8
}

/// The product of two fractions of 255.
#[inline]
pub fn times(a: u8, b: u8) -> u8 {
    to_255ths(a as u32 * b as u32)
}

pub fn to_byte(fraction: f64) -> u8 {
    (fraction * 255.0 + 0.5) as u8
}

#[inline]
pub fn faded([red, green, blue, alpha]: Pixel, by: u8) -> Pixel {
    [times(red, by), times(green, by), times(blue, by), times(alpha, by)]
}

pub fn premultiplied(color: Color, opacity: f64) -> Pixel {
    faded([color.red, color.green, color.blue, u8::MAX], times(color.alpha, to_byte(opacity)))
}

#[inline]
fn paint_pixel(source: Channels, pixel: &mut Pixel) {
    *pixel = source.over([*pixel; BLOCK_PIXELS])[0];
}

/// What paints one colour over a run of pixels, of each of which it covers the same share.
#[inline]
pub fn painter_of_runs(color: Pixel, share: u8) -> impl Fn(&mut [Pixel]) {
    let source = Channels::splat(color).times(Shares::splat(share.into()));
    move |pixels| match pixels {
        _ if color[3] & share == u8::MAX => pixels.fill(color),
        [pixel] => paint_pixel(source, pixel),
        _ => {
            let (blocks, rest) = pixels.as_chunks_mut();
            blocks.iter_mut().for_each(|block| *block = source.over(*block));
            rest.iter_mut().for_each(|pixel| paint_pixel(source, pixel));
        }
    }
}

/// Paints a row of a picture over as many pixels.
pub fn paint_row(pixels: &mut [Pixel], row: &[Pixel]) {
    let ((blocks, rest), (sources, rest_of_row)) = (pixels.as_chunks_mut(), row.as_chunks::<BLOCK_PIXELS>());
    for (block, source) in blocks.iter_mut().zip(sources).filter(|(_, source)| cast::<_, u128>(**source) != 0) {
        *block = Channels::of(*source).times(FULL).over(*block);
    }
    rest.iter_mut()
        .zip(rest_of_row)
        .for_each(|(pixel, source)| paint_pixel(Channels::splat(*source).times(FULL), pixel));
}

/// Keeps `share` of each pixel, and takes the rest from `before`.
pub fn mix_run(pixels: &mut [Pixel], before: &[Pixel], share: u8) {
    for (new, old) in pixels.as_flattened_mut().iter_mut().zip(before.as_flattened()) {
        *new = to_255ths(*new as u32 * share as u32 + *old as u32 * !share as u32);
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
            assert_eq!(times(a, b), (f64::from(a) * f64::from(b) / 255.0).round() as u8);
        }
    }

    #[test]
    fn painting_keeps_an_opaque_backdrop_opaque_and_white_white() {
        for (alpha, share) in all_pairs() {
            let mut pixels = [[255; 4]; 5];
            painter_of_runs([alpha, 0, alpha, alpha], share)(&mut pixels);
            assert_eq!(pixels, [[255, 255 - times(alpha, share), 255, 255]; 5]);
        }
    }
}
