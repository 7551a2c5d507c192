//! Filters and compresses a band of rows.

use std::ops::Range;

use super::deflate::Block;
use super::matcher::{Matcher, PADDING};
use crate::encode::{Pixel, straighten};

/// Pixels are compared this many at a time, to skip what is flat.
const STRETCH: usize = 16;

pub struct Band {
    /// Whole deflate blocks, none marked as the last.
    pub deflated: Vec<u8>,
    checksum: u32,
    filtered_length: usize,
}

impl Band {
    /// The Adler-32 of the bytes whose checksum is `before`, followed by this band's.
    pub fn continue_checksum(&self, before: u32) -> u32 {
        const MODULUS: u64 = 65_521;
        let halves = |checksum: u32| (u64::from(checksum & 0xffff), u64::from(checksum >> 16));
        let ((first_low, first_high), (second_low, second_high)) = (halves(before), halves(self.checksum));
        let carried = first_low + MODULUS - 1;
        let low = (carried + second_low) % MODULUS;
        let high = (first_high + second_high + self.filtered_length as u64 % MODULUS * carried) % MODULUS;
        (high << 16 | low) as u32
    }
}

/// Charts have few colours, which the matcher finds again only if they are left as they are. So a row is stored
/// plainly unless it is much like the row above.
#[derive(Clone, Copy)]
enum Filter {
    None = 0,
    Up = 2,
}

/// The buffers that one thread uses for band after band.
#[derive(Default)]
pub struct BandEncoder<const CHANNELS: usize> {
    filtered: Vec<u8>,
    matcher: Matcher<CHANNELS>,
    block: Block,
}

impl<const CHANNELS: usize> BandEncoder<CHANNELS> {
    pub fn encode(&mut self, pixels: &[Pixel], width: usize, rows: Range<usize>) -> Band {
        let stride = 1 + width * CHANNELS;
        let filtered_length = rows.len() * stride;
        self.filtered.clear();
        self.filtered.resize(filtered_length + PADDING, 0);
        self.matcher.reset();
        for (start, y) in (0..).step_by(stride).zip(rows) {
            let row = &pixels[y * width..][..width];
            let above = y.checked_sub(1).map(|y| &pixels[y * width..][..width]);
            let filter = Self::filter(row, above, self.filtered[start + 1..start + stride].as_chunks_mut().0);
            self.filtered[start] = filter as u8;
            self.block.literal(filter as u8);
            self.matcher.scan(&self.filtered, start + 1..start + stride, &mut self.block);
        }
        let checksum = simd_adler32::adler32(&&self.filtered[..filtered_length]);
        Band { deflated: self.block.take(), checksum, filtered_length }
    }

    /// Fills `line`, which starts as zeros.
    fn filter(row: &[Pixel], above: Option<&[Pixel]>, line: &mut [[u8; CHANNELS]]) -> Filter {
        let stored = |pixel: Pixel| if CHANNELS == 4 { straighten(pixel) } else { pixel };
        match above {
            Some(above) if above == row => Filter::Up,
            Some(above) if is_much_like(row, above) => {
                let stretches = row.chunks(STRETCH).zip(above.chunks(STRETCH)).zip(line.chunks_mut(STRETCH));
                for ((row, above), line) in stretches.filter(|((row, above), _)| row != above) {
                    for ((&pixel, &above), bytes) in row.iter().zip(above).zip(line) {
                        let (pixel, above) = (stored(pixel), stored(above));
                        *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
                    }
                }
                Filter::Up
            }
            _ => {
                for (&pixel, bytes) in row.iter().zip(line) {
                    bytes.copy_from_slice(&stored(pixel)[..CHANNELS]);
                }
                Filter::None
            }
        }
    }
}

/// Whether far fewer pixels stand out from the one above than differ from the one before.
fn is_much_like(row: &[Pixel], above: &[Pixel]) -> bool {
    let count = |others: &[Pixel], differs: fn(u32, u32) -> bool| -> u32 {
        let pairs = row.iter().zip(others);
        pairs.map(|(&pixel, &other)| u32::from(differs(u32::from_ne_bytes(pixel), u32::from_ne_bytes(other)))).sum()
    };
    // The low bits are left out so that smooth gradients count as alike.
    2 * count(above, |pixel, other| (pixel ^ other) & 0xf8f8_f8f8 != 0)
        < count(&row[1..], |pixel, other| pixel != other)
}
