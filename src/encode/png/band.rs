//! Reads and compresses a band of rows.

use std::cell::Cell;
use std::io::Write;
use std::ops::Range;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::ZLIB_HEADER;
use super::filter::RowFilter;
use super::rows::RowSource;
use crate::encode::Pixel;

/// Level 1 gives a quarter more bytes. Level 6 takes twice as long, for a few percent fewer (docs/performance.md).
const LEVEL: Compression = Compression::new(2);
/// The modulus of the Adler-32 checksum.
const ADLER_MODULUS: u64 = 65_521;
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

type Compressor = ZlibEncoder<Vec<u8>>;

thread_local! {
    /// The compressor of the thread's last band. Setting one up takes as long as compressing a band of a plain chart.
    static SPARE_COMPRESSOR: Cell<Option<Compressor>> = const { Cell::new(None) };
}

/// Compresses one band, a few rows at a time.
pub struct BandEncoder<'a, const CHANNELS: usize> {
    picture: &'a dyn RowSource,
    next_row: usize,
    buffer: Vec<Pixel>,
    filter: RowFilter<CHANNELS>,
    compressor: Compressor,
}

impl<'a, const CHANNELS: usize> BandEncoder<'a, CHANNELS> {
    pub fn new(picture: &'a dyn RowSource, top: usize) -> Self {
        let ([width, _], mut buffer) = (picture.size(), Vec::new());
        let filter = RowFilter::new(width, (top > 0).then(|| picture.read(top - 1..top, 0..width, &mut buffer)));
        let compressor = SPARE_COMPRESSOR.take().unwrap_or_else(|| Compressor::new(Vec::new(), LEVEL));
        BandEncoder { picture, next_row: top, buffer, filter, compressor }
    }

    /// Adds the rows above `bottom` to the band.
    pub fn extend_to(&mut self, bottom: usize) {
        while self.next_row < bottom {
            let (rows, columns) = changing_block(self.picture, self.next_row..bottom);
            self.next_row = rows.end;
            let pixels: &[Pixel] = match columns.is_empty() {
                true => &[],
                false => self.picture.read(rows.clone(), columns.clone(), &mut self.buffer),
            };
            for index in 0..rows.len() {
                let line = self.filter.next_line(columns.clone(), &pixels[index * columns.len()..][..columns.len()]);
                self.compressor.write_all(line).expect(IN_MEMORY);
            }
        }
    }

    /// The size of the deflate blocks that the band has completed.
    pub fn compressed_bytes(&self) -> u64 {
        self.compressor.total_out()
    }

    /// Ends the band's zlib stream, and takes from it what a longer stream needs.
    pub fn finish(self) -> CompressedBand {
        let mut compressor = self.compressor;
        // Flushing ends the blocks at a whole byte. After them come only an empty last block and the checksum.
        compressor.flush().expect(IN_MEMORY);
        let (blocks, filtered_length) = (ZLIB_HEADER.len()..compressor.get_ref().len(), compressor.total_in());
        let stream = compressor.reset(Vec::new()).expect(IN_MEMORY);
        SPARE_COMPRESSOR.set(Some(compressor));
        let checksum = u32::from_be_bytes(*stream.last_chunk().expect(IN_MEMORY));
        CompressedBand { deflated: stream[blocks].to_vec(), checksum, filtered_length }
    }
}

/// The first few of these rows, and the columns in which they may change. They end before a row that would leave more
/// than half of the columns needless for one of them.
fn changing_block(picture: &dyn RowSource, rows: Range<usize>) -> (Range<usize>, Range<usize>) {
    let mut columns = picture.changing_columns(rows.start);
    let (mut narrowest, mut end) = (columns.len(), rows.start + 1);
    while end < rows.end.min(rows.start + picture.rows_at_once()) {
        let own = picture.changing_columns(end);
        let both = columns.start.min(own.start)..columns.end.max(own.end);
        narrowest = narrowest.min(own.len());
        if both.len() > 2 * narrowest {
            break;
        }
        (columns, end) = (both, end + 1);
    }
    (rows.start..end, columns)
}
