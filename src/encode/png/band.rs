//! Filters and compresses a band of rows.

use std::ops::Range;

use super::deflate::DeflateBlock;
use super::matcher::{Matcher, PADDING};
use super::rows::RowSource;
use crate::encode::{Pixel, unpremultiply};

/// Pixels are compared this many at a time, to skip what is flat.
const CHUNK_PIXELS: usize = 16;
/// The modulus of the Adler-32 checksum.
const ADLER_MODULUS: u64 = 65_521;
/// At most this many rows are read at once, so that their pixels stay in the cache.
const MAX_ROWS_READ: usize = 16;

/// A band of rows after filtering and deflate.
pub struct CompressedBand {
    /// Whole deflate blocks, none marked as the last.
    pub deflated: Vec<u8>,
    checksum: u32,
    filtered_length: usize,
}

impl CompressedBand {
    /// The Adler-32 of the bytes whose checksum is `before`, followed by this band's.
    pub fn continue_checksum(&self, before: u32) -> u32 {
        join_checksums(before, self.checksum, self.filtered_length)
    }
}

fn join_checksums(first: u32, second: u32, second_length: usize) -> u32 {
    let halves = |checksum: u32| (u64::from(checksum & 0xffff), u64::from(checksum >> 16));
    let ((first_low, first_high), (second_low, second_high)) = (halves(first), halves(second));
    let carried = first_low + ADLER_MODULUS - 1;
    let low = (carried + second_low) % ADLER_MODULUS;
    let high = (first_high + second_high + second_length as u64 % ADLER_MODULUS * carried) % ADLER_MODULUS;
    (high << 16 | low) as u32
}

/// The Adler-32 of the line for a row that is the same as the one above: its filter, and then zeros.
fn repeated_line_checksum(length: usize) -> u32 {
    let low = 1 + Filter::Up as u64;
    ((low * length as u64 % ADLER_MODULUS) << 16 | low) as u32
}

/// The PNG row filters in use. Charts have few colours, which the matcher finds again only if they are unfiltered, so
/// `Up` is used only for a row that resembles the one above.
#[derive(Clone, Copy)]
enum Filter {
    None = 0,
    Up = 2,
}

/// Compresses bands one after another, reusing its buffers. Each thread has its own.
#[derive(Default)]
pub struct BandEncoder<const CHANNELS: usize> {
    pixels: Vec<Pixel>,
    /// The last row that was read; empty at the top of the picture.
    above: Vec<Pixel>,
    /// The filtered rows. They are zeroed after each band, except for the filter bytes, so the line of a repeated row
    /// never has to be written, summed or searched.
    filtered: Vec<u8>,
    /// For each row of the band, whether it is the same as the one above.
    repeats: Vec<bool>,
    matcher: Matcher<CHANNELS>,
    block: DeflateBlock,
}

impl<const CHANNELS: usize> BandEncoder<CHANNELS> {
    pub fn encode(&mut self, picture: &dyn RowSource, rows: Range<usize>) -> CompressedBand {
        let [width, _] = picture.size();
        let stride = 1 + width * CHANNELS;
        let filtered_length = rows.len() * stride;
        if self.filtered.len() < filtered_length + PADDING {
            self.filtered = vec![0; filtered_length + PADDING];
        }
        self.filter_rows(picture, rows);
        self.matcher.reset();
        let (lines, mut checksum) = ((0..).step_by(stride).zip(&self.repeats), 1);
        for (start, &repeats) in lines.clone() {
            self.block.literal(self.filtered[start]);
            let own = if repeats {
                self.block.zeros(stride - 1);
                repeated_line_checksum(stride)
            } else {
                self.matcher.scan(&self.filtered, start + 1..start + stride, &mut self.block);
                simd_adler32::adler32(&&self.filtered[start..start + stride])
            };
            checksum = join_checksums(checksum, own, stride);
        }
        lines.filter(|(_, repeats)| !**repeats).for_each(|(start, _)| self.filtered[start..start + stride].fill(0));
        CompressedBand { deflated: self.block.flush(), checksum, filtered_length }
    }

    fn filter_rows(&mut self, picture: &dyn RowSource, mut rows: Range<usize>) {
        let [width, _] = picture.size();
        let mut lines = self.filtered.chunks_exact_mut(1 + width * CHANNELS);
        self.repeats.clear();
        self.above.clear();
        if rows.start > 0 {
            self.above.extend_from_slice(picture.read(rows.start - 1..rows.start, &mut self.pixels));
        }
        while !rows.is_empty() {
            let repeated = rows.clone().take_while(|row| picture.repeats(*row)).count();
            lines.by_ref().take(repeated).for_each(|line| line[0] = Filter::Up as u8);
            self.repeats.extend(std::iter::repeat_n(true, repeated));
            rows.start += repeated;
            let to_read = rows.clone().take(MAX_ROWS_READ).take_while(|row| !picture.repeats(*row)).count();
            if to_read == 0 {
                break;
            }
            let pixels = picture.read(rows.start..rows.start + to_read, &mut self.pixels);
            let mut above = (rows.start > 0).then_some(self.above.as_slice());
            for (row, line) in pixels.chunks(width).zip(&mut lines) {
                let (above, bytes) = (above.replace(row), line[1..].as_chunks_mut().0);
                let repeats = above == Some(row);
                line[0] = if repeats { Filter::Up } else { Self::filter(row, above, bytes) } as u8;
                self.repeats.push(repeats);
            }
            self.above.clear();
            self.above.extend_from_slice(&pixels[pixels.len() - width..]);
            rows.start += to_read;
        }
    }

    /// Chooses a filter for `row`, and writes the filtered bytes to `line`, which starts as zeros.
    fn filter(row: &[Pixel], above: Option<&[Pixel]>, line: &mut [[u8; CHANNELS]]) -> Filter {
        let stored = |pixel: Pixel| if CHANNELS == 4 { unpremultiply(pixel) } else { pixel };
        match above {
            Some(above) if resembles_row_above(row, above) => {
                let chunks =
                    row.chunks(CHUNK_PIXELS).zip(above.chunks(CHUNK_PIXELS)).zip(line.chunks_mut(CHUNK_PIXELS));
                for ((row, above), line) in chunks.filter(|((row, above), _)| !are_equal(row, above)) {
                    for ((&pixel, &above), bytes) in row.iter().zip(above).zip(line) {
                        let (pixel, above) = (stored(pixel), stored(above));
                        *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
                    }
                }
                Filter::Up
            }
            _ => {
                // Each pixel is written whole, and the next one covers its alpha if that is not wanted.
                let bytes = line.as_flattened_mut();
                for (start, &pixel) in (0..).step_by(CHANNELS).zip(row) {
                    match bytes[start..].first_chunk_mut() {
                        Some(whole) => *whole = stored(pixel),
                        None => bytes[start..].copy_from_slice(&pixel[..CHANNELS]),
                    }
                }
                Filter::None
            }
        }
    }
}

/// Compares two chunks. A whole chunk is compared without a call to `memcmp`.
fn are_equal(pixels: &[Pixel], others: &[Pixel]) -> bool {
    match (pixels.as_array::<CHUNK_PIXELS>(), others.as_array::<CHUNK_PIXELS>()) {
        (Some(pixels), Some(others)) => count_differing(pixels, others, u32::MAX) == 0,
        _ => pixels == others,
    }
}

/// How many pairs of pixels differ in any of these bits.
#[inline]
fn count_differing(pixels: &[Pixel], others: &[Pixel], bits: u32) -> u32 {
    let differs = |(&pixel, &other)| (u32::from_ne_bytes(pixel) ^ u32::from_ne_bytes(other)) & bits != 0;
    pixels.iter().zip(others).map(|pair| u32::from(differs(pair))).sum()
}

/// Whether far fewer pixels differ from the one above them than from the one to their left.
fn resembles_row_above(row: &[Pixel], above: &[Pixel]) -> bool {
    // The low bits are left out so that smooth gradients count as alike.
    2 * count_differing(row, above, 0xf8f8_f8f8) < count_differing(row, &row[1..], u32::MAX)
}
