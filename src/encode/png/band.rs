//! Filters and compresses a band of rows.

use std::io::{self, Write};
use std::ops::Range;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::ZLIB_HEADER;
use super::rows::RowSource;
use crate::encode::{Pixel, unpremultiply};

/// Level 1 gives a quarter more bytes. Level 6 takes twice as long, for a few percent fewer (docs/performance.md).
const LEVEL: Compression = Compression::new(2);
/// The modulus of the Adler-32 checksum.
const ADLER_MODULUS: u64 = 65_521;
/// At most this many rows are read at once, so that their pixels stay in the cache.
const MAX_ROWS_READ: usize = 16;

/// A band of rows after filtering and deflate.
pub struct CompressedBand {
    /// Whole deflate blocks, none marked as the last.
    pub deflated: Vec<u8>,
    /// The Adler-32 of the filtered rows.
    checksum: u32,
    filtered_length: usize,
}

impl CompressedBand {
    /// Compresses the rows as a zlib stream of their own, and takes from it what a longer stream needs.
    fn new(filtered: &[u8]) -> io::Result<CompressedBand> {
        let mut encoder = ZlibEncoder::new(Vec::new(), LEVEL);
        encoder.write_all(filtered)?;
        // Flushing ends the blocks at a whole byte. After them come only an empty last block and the checksum.
        encoder.flush()?;
        let blocks = ZLIB_HEADER.len()..encoder.get_ref().len();
        let stream = encoder.finish()?;
        let checksum = u32::from_be_bytes(*stream.last_chunk().ok_or(io::ErrorKind::UnexpectedEof)?);
        Ok(CompressedBand { deflated: stream[blocks].to_vec(), checksum, filtered_length: filtered.len() })
    }

    /// The Adler-32 of the bytes whose checksum is `before`, followed by this band's.
    pub fn continue_checksum(&self, before: u32) -> u32 {
        let halves = |checksum: u32| (u64::from(checksum & 0xffff), u64::from(checksum >> 16));
        let ((first_low, first_high), (second_low, second_high)) = (halves(before), halves(self.checksum));
        let carried = first_low + ADLER_MODULUS - 1;
        let low = (carried + second_low) % ADLER_MODULUS;
        let high = (first_high + second_high + self.filtered_length as u64 % ADLER_MODULUS * carried) % ADLER_MODULUS;
        (high << 16 | low) as u32
    }
}

/// The PNG row filters in use. Charts have few colours, which deflate finds again only if they are unfiltered, so `Up`
/// is used only for a row that resembles the one above.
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
    /// A line for each row of the band: its filter, and then its filtered bytes.
    filtered: Vec<u8>,
}

impl<const CHANNELS: usize> BandEncoder<CHANNELS> {
    pub fn encode(&mut self, picture: &dyn RowSource, rows: Range<usize>) -> CompressedBand {
        self.filter_rows(picture, rows);
        CompressedBand::new(&self.filtered).expect("compressing into memory cannot fail")
    }

    fn filter_rows(&mut self, picture: &dyn RowSource, mut rows: Range<usize>) {
        let [width, _] = picture.size();
        let stride = 1 + width * CHANNELS;
        // A repeated row is all zeros after the `Up` filter, so only its filter has to be written.
        self.filtered.clear();
        self.filtered.resize(rows.len() * stride, 0);
        let mut lines = self.filtered.chunks_exact_mut(stride);
        self.above.clear();
        if rows.start > 0 {
            self.above.extend_from_slice(picture.read(rows.start - 1..rows.start, &mut self.pixels));
        }
        while !rows.is_empty() {
            let repeated = rows.clone().take_while(|row| picture.repeats(*row)).count();
            lines.by_ref().take(repeated).for_each(|line| line[0] = Filter::Up as u8);
            rows.start += repeated;
            let to_read = rows.clone().take(MAX_ROWS_READ).take_while(|row| !picture.repeats(*row)).count();
            if to_read == 0 {
                break;
            }
            let pixels = picture.read(rows.start..rows.start + to_read, &mut self.pixels);
            let mut above = (rows.start > 0).then_some(self.above.as_slice());
            for (row, line) in pixels.chunks(width).zip(&mut lines) {
                line[0] = Self::filter(row, above.replace(row), line[1..].as_chunks_mut().0) as u8;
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
            Some(above) if above == row => Filter::Up,
            Some(above) if resembles_row_above(row, above) => {
                for ((&pixel, &above), bytes) in row.iter().zip(above).zip(line).filter(|((a, b), _)| a != b) {
                    let (pixel, above) = (stored(pixel), stored(above));
                    *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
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
