//! Chooses a PNG filter for each row, and applies it.

use std::ops::Range;

use crate::encode::{Pixel, unpremultiply};

/// Pixels are compared this many at a time, to skip those that are the same as in the row above.
const CHUNK_PIXELS: usize = 8;

/// The PNG row filters in use. Charts have few colours, which deflate finds again only if they are unfiltered, so `Up`
/// is used only for a row that resembles the one above.
#[derive(Clone, Copy)]
enum Filter {
    None = 0,
    Up = 2,
}

/// Turns rows into lines, from the top down. A line is a row's filter and then its filtered bytes.
pub struct RowFilter<const CHANNELS: usize> {
    /// The last row; empty at the top of the picture.
    row: Vec<Pixel>,
    /// The pixels that the last row replaced.
    replaced: Vec<Pixel>,
    line: Vec<u8>,
    /// The pixels of the line that may not be zeros.
    written: Range<usize>,
}

impl<const CHANNELS: usize> RowFilter<CHANNELS> {
    pub fn new(width: usize, above: Option<&[Pixel]>) -> Self {
        let row = above.unwrap_or_default().to_vec();
        RowFilter { row, replaced: Vec::new(), line: vec![0; 1 + width * CHANNELS], written: 0..0 }
    }

    /// The line of a row that has `pixels` in these columns, and is like the one above in the rest.
    pub fn next_line(&mut self, columns: Range<usize>, pixels: &[Pixel]) -> &[u8] {
        let RowFilter { row, replaced, line, written } = self;
        let was_unfiltered = written.end > 0 && line[0] == Filter::None as u8;
        let bytes = line[1..].as_chunks_mut::<CHANNELS>().0;
        let is_first = row.is_empty();
        if is_first {
            pixels.clone_into(row);
        } else {
            row[columns.clone()].clone_into(replaced);
            row[columns.clone()].copy_from_slice(pixels);
        }
        let filter = if !is_first && (replaced == pixels || resembles_row_above(row, pixels, replaced)) {
            bytes[std::mem::replace(written, columns.clone())].as_flattened_mut().fill(0);
            subtract(pixels, replaced, &mut bytes[columns]);
            Filter::Up
        } else {
            // After another unfiltered row, the line is right but for these columns.
            let stale = if was_unfiltered { columns } else { 0..row.len() };
            bytes[stale.clone()].iter_mut().zip(&row[stale]).for_each(|(bytes, pixel)| *bytes = stored(*pixel));
            *written = 0..row.len();
            Filter::None
        };
        line[0] = filter as u8;
        line
    }
}

/// The bytes that the file has for a pixel.
fn stored<const CHANNELS: usize>(pixel: Pixel) -> [u8; CHANNELS] {
    let pixel = if CHANNELS == 4 { unpremultiply(pixel) } else { pixel };
    *pixel.first_chunk().expect("a pixel has four channels")
}

/// Writes the differences from the pixels above into `line`, which starts as zeros.
fn subtract<const CHANNELS: usize>(pixels: &[Pixel], above: &[Pixel], line: &mut [[u8; CHANNELS]]) {
    let each = |pixels: &[Pixel], above: &[Pixel], line: &mut [[u8; CHANNELS]]| {
        for ((&pixel, &above), bytes) in pixels.iter().zip(above).zip(line) {
            let (pixel, above) = (stored::<CHANNELS>(pixel), stored::<CHANNELS>(above));
            *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
        }
    };
    let ((pixels, last_pixels), (above, last_above)) =
        (pixels.as_chunks::<CHUNK_PIXELS>(), above.as_chunks::<CHUNK_PIXELS>());
    let (line, line_end) = line.as_chunks_mut::<CHUNK_PIXELS>();
    for ((pixels, above), line) in pixels.iter().zip(above).zip(line).filter(|((a, b), _)| a != b) {
        each(pixels, above, line);
    }
    each(last_pixels, last_above, line_end);
}

/// How many pairs of pixels differ in any of these bits.
#[inline]
fn count_differing(pixels: &[Pixel], others: &[Pixel], bits: u32) -> u32 {
    let differs = |(&pixel, &other)| (u32::from_ne_bytes(pixel) ^ u32::from_ne_bytes(other)) & bits != 0;
    pixels.iter().zip(others).map(|pair| u32::from(differs(pair))).sum()
}

/// Whether far fewer pixels of `row` differ from the one above them than from the one to their left. Only `pixels` may
/// differ from those `above`.
fn resembles_row_above(row: &[Pixel], pixels: &[Pixel], above: &[Pixel]) -> bool {
    const COUNTED_AT_ONCE: usize = 128;
    // The low bits are left out so that smooth gradients count as alike.
    let (vertical, mut horizontal) = (count_differing(pixels, above, 0xf8f8_f8f8), 0);
    row.chunks(COUNTED_AT_ONCE).zip(row[1..].chunks(COUNTED_AT_ONCE)).any(|(left, right)| {
        horizontal += count_differing(left, right, u32::MAX);
        2 * vertical < horizontal
    })
}
