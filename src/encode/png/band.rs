//! Filters and compresses a band of rows.

use std::io::Write;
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
/// Pixels are compared this many at a time, to skip those that are the same as in the row above.
const CHUNK_PIXELS: usize = 8;
const IN_MEMORY: &str = "compressing into memory cannot fail";

/// A band of rows after filtering and deflate.
pub struct CompressedBand {
    /// Whole deflate blocks, none marked as the last.
    pub deflated: Vec<u8>,
    /// The Adler-32 of the filtered rows.
    checksum: u32,
    filtered_length: u64,
}

impl CompressedBand {
    /// The Adler-32 of the bytes whose checksum is `before`, followed by this band's.
    pub fn continue_checksum(&self, before: u32) -> u32 {
        let halves = |checksum: u32| (u64::from(checksum & 0xffff), u64::from(checksum >> 16));
        let ((first_low, first_high), (second_low, second_high)) = (halves(before), halves(self.checksum));
        let carried = first_low + ADLER_MODULUS - 1;
        let low = (carried + second_low) % ADLER_MODULUS;
        let high = (first_high + second_high + self.filtered_length % ADLER_MODULUS * carried) % ADLER_MODULUS;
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

/// Compresses bands one after another. Each thread has its own, as setting up a compressor takes as long as
/// compressing a band of a plain chart.
pub struct BandEncoder<'a, const CHANNELS: usize> {
    picture: &'a dyn RowSource,
    pixels: Vec<Pixel>,
    /// The row above `next_row`; empty at the top of the picture.
    above: Vec<Pixel>,
    next_row: usize,
    /// A row's filter and then its filtered bytes, which are all zeros between rows.
    line: Vec<u8>,
    stream: ZlibEncoder<Vec<u8>>,
}

impl<'a, const CHANNELS: usize> BandEncoder<'a, CHANNELS> {
    pub fn new(picture: &'a dyn RowSource) -> Self {
        let (line, stream) = (vec![0; 1 + picture.size()[0] * CHANNELS], ZlibEncoder::new(Vec::new(), LEVEL));
        BandEncoder { picture, pixels: Vec::new(), above: Vec::new(), next_row: 0, line, stream }
    }

    /// Adds rows to the band.
    pub fn push(&mut self, mut rows: Range<usize>) {
        let BandEncoder { picture, pixels, above, next_row, line, stream } = self;
        if std::mem::replace(next_row, rows.end) != rows.start {
            picture.read(rows.start.saturating_sub(1)..rows.start, pixels).clone_into(above);
        }
        while !rows.is_empty() {
            let count = rows.clone().take(picture.rows_at_once()).take_while(|row| !picture.repeats(*row)).count();
            if count == 0 {
                // A repeated row is all zeros after the `Up` filter.
                line[0] = Filter::Up as u8;
                stream.write_all(line).expect(IN_MEMORY);
                rows.start += 1;
                continue;
            }
            let (read, width) = (picture.read(rows.start..rows.start + count, pixels), picture.size()[0]);
            let mut last = (rows.start > 0).then_some(above.as_slice());
            for row in read.chunks(width) {
                line[0] = Self::filter(row, last.replace(row), line[1..].as_chunks_mut().0) as u8;
                stream.write_all(line).expect(IN_MEMORY);
                line.fill(0);
            }
            read[read.len() - width..].clone_into(above);
            rows.start += count;
        }
    }

    /// The size of the deflate blocks that the band has completed.
    pub fn compressed_bytes(&self) -> u64 {
        self.stream.total_out()
    }

    /// Ends the band's zlib stream, and takes from it what a longer stream needs.
    pub fn finish(&mut self) -> CompressedBand {
        // Flushing ends the blocks at a whole byte. After them come only an empty last block and the checksum.
        self.stream.flush().expect(IN_MEMORY);
        let (blocks, filtered_length) = (ZLIB_HEADER.len()..self.stream.get_ref().len(), self.stream.total_in());
        let stream = self.stream.reset(Vec::new()).expect(IN_MEMORY);
        let checksum = u32::from_be_bytes(*stream.last_chunk().expect(IN_MEMORY));
        CompressedBand { deflated: stream[blocks].to_vec(), checksum, filtered_length }
    }

    /// Chooses a filter for `row`, and writes the filtered bytes to `line`, which starts as zeros.
    fn filter(row: &[Pixel], above: Option<&[Pixel]>, line: &mut [[u8; CHANNELS]]) -> Filter {
        let stored = |pixel: Pixel| if CHANNELS == 4 { unpremultiply(pixel) } else { pixel };
        match above {
            Some(above) if above == row => Filter::Up,
            Some(above) if resembles_row_above(row, above) => {
                let subtract = |row: &[Pixel], above: &[Pixel], line: &mut [[u8; CHANNELS]]| {
                    for ((&pixel, &above), bytes) in row.iter().zip(above).zip(line) {
                        let (pixel, above) = (stored(pixel), stored(above));
                        *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
                    }
                };
                let ((row, row_end), (above, above_end)) =
                    (row.as_chunks::<CHUNK_PIXELS>(), above.as_chunks::<CHUNK_PIXELS>());
                let (line, line_end) = line.as_chunks_mut::<CHUNK_PIXELS>();
                for ((row, above), line) in row.iter().zip(above).zip(line).filter(|((a, b), _)| a != b) {
                    subtract(row, above, line);
                }
                subtract(row_end, above_end, line_end);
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
