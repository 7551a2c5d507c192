//! Arithmetic on premultiplied pixels. It works on blocks of bytes, so that it compiles to vector instructions.

use crate::color::Color;

/// Premultiplied red, green, blue and alpha.
pub type Pixel = [u8; 4];

pub const BLOCK_PIXELS: usize = 4;
pub const BLOCK_BYTES: usize = BLOCK_PIXELS * size_of::<Pixel>();
pub type Block = [u8; BLOCK_BYTES];

/// The product of two fractions of 255, rounded exactly.
#[inline(always)]
pub fn times(a: u8, b: u8) -> u8 {
    (((a as u16 * b as u16 + 128) as u32 * 257) >> 16) as u8
}

#[inline(always)]
pub fn over(source: u8, source_alpha: u8, backdrop: u8) -> u8 {
    source.saturating_add(times(backdrop, !source_alpha))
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

#[inline(always)]
pub fn repeated([r, g, b, a]: Pixel) -> Block {
    [r, g, b, a, r, g, b, a, r, g, b, a, r, g, b, a]
}

#[inline(always)]
fn pixel_over(source: Pixel, pixel: &mut Pixel) {
    let ([red, green, blue, alpha], old) = (source, *pixel);
    *pixel =
        [over(red, alpha, old[0]), over(green, alpha, old[1]), over(blue, alpha, old[2]), over(alpha, alpha, old[3])];
}

/// Paints one colour over a run of pixels.
#[inline]
pub fn paint_run(pixels: &mut [Pixel], color: Pixel) {
    let [.., alpha] = color;
    if alpha == u8::MAX {
        return pixels.fill(color);
    }
    let (blocks, rest) = pixels.as_flattened_mut().as_chunks_mut::<BLOCK_BYTES>();
    let source = repeated(color);
    for block in blocks {
        *block = std::array::from_fn(|lane| over(source[lane], alpha, block[lane]));
    }
    rest.as_chunks_mut().0.iter_mut().for_each(|pixel| pixel_over(color, pixel));
}

/// Paints a row of a picture over a run of pixels.
pub fn paint_row(pixels: &mut [Pixel], row: &[Pixel]) {
    for (pixel, source) in pixels.iter_mut().zip(row) {
        match source[3] {
            0 => {}
            u8::MAX => *pixel = *source,
            _ => pixel_over(*source, pixel),
        }
    }
}

/// Keeps `share` of each pixel, and takes the rest from `before`.
pub fn mix_run(pixels: &mut [Pixel], before: &[Pixel], share: u8) {
    for (new, old) in pixels.as_flattened_mut().iter_mut().zip(before.as_flattened()) {
        let sum = *new as u16 * share as u16 + *old as u16 * !share as u16;
        *new = (((sum + 128) as u32 * 257) >> 16) as u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_rounded_exactly() {
        for (a, b) in (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b))) {
            assert_eq!(times(a, b), (f64::from(a) * f64::from(b) / 255.0).round() as u8);
        }
    }
}
