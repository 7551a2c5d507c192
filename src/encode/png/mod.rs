//! Writes PNG. The rows are filtered and deflated in bands, so that a still can be painted as it is compressed, and a
//! large one on several threads.

mod band;
mod filter;
mod rows;

use rayon::prelude::*;
use tiny_skia::Pixmap;

use super::{Pixel, pixels_of};
use crate::render::Still;
use band::{BandEncoder, CompressedBand};
use rows::{PixelRows, RowSource};

/// The pixels in each band of rows that is compressed in parallel. Each is compressed on its own, so the bytes do not
/// depend on the number of threads.
const BAND_PIXELS: usize = 64 * 1024;
/// A picture starts as one long band. Once that compresses to more than this, the rest is worth starting threads for.
const NOISY_BYTES: u64 = 24 * 1024;
/// A picture with more bands than this is compressed in parallel from the start.
const MANY_BANDS: usize = 48;

const ZLIB_HEADER: [u8; 2] = [0x78, 0x01];
/// An empty block with fixed codes, marked as the last.
const FINAL_BLOCK: [u8; 2] = [0x03, 0x00];

/// The colour type in a PNG header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ColorType {
    Rgb = 2,
    Rgba = 6,
}

/// The picture as a PNG file, with no alpha channel if it is opaque.
pub fn png(picture: &Pixmap) -> Vec<u8> {
    let pixels = pixels_of(picture);
    let color_type = if is_opaque(pixels) { ColorType::Rgb } else { ColorType::Rgba };
    file(&PixelRows { pixels, width: picture.width() as usize }, color_type)
}

/// The same file as [`png`] gives, for a picture with an opaque background. It is painted as it is compressed.
pub fn opaque_png(picture: &Still) -> Vec<u8> {
    file(picture, ColorType::Rgb)
}

fn file(picture: &dyn RowSource, color_type: ColorType) -> Vec<u8> {
    let [width, height] = picture.size();
    let mut file = header(width as u32, height as u32, color_type);
    push_chunk(&mut file, b"IDAT", &[&compress_rows(picture, color_type)]);
    push_chunk(&mut file, b"IEND", &[]);
    file
}

fn is_opaque(pixels: &[Pixel]) -> bool {
    // With no early exit inside a chunk, the loop is vectorised.
    let common_bits = |chunk: &[Pixel]| chunk.iter().fold(u32::MAX, |bits, &pixel| bits & u32::from_le_bytes(pixel));
    pixels.chunks(4096).all(|chunk| common_bits(chunk) >> 24 == 0xff)
}

/// The signature and the IHDR chunk.
pub(super) fn header(width: u32, height: u32, color_type: ColorType) -> Vec<u8> {
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    push_chunk(&mut file, b"IHDR", &[&width.to_be_bytes(), &height.to_be_bytes(), &[8, color_type as u8, 0, 0, 0]]);
    file
}

/// Appends a chunk whose content is `parts`, one after another.
pub(super) fn push_chunk(file: &mut Vec<u8>, name: &[u8; 4], parts: &[&[u8]]) {
    let length: usize = parts.iter().map(|part| part.len()).sum();
    file.reserve(length + 24);
    file.extend((length as u32).to_be_bytes());
    let start = file.len();
    file.extend(name);
    parts.iter().for_each(|part| file.extend_from_slice(part));
    let mut checksum = flate2::Crc::new();
    checksum.update(&file[start..]);
    file.extend(checksum.sum().to_be_bytes());
}

/// The zlib stream of a picture's filtered rows.
pub(super) fn compress(pixels: &[Pixel], width: usize, color_type: ColorType) -> Vec<u8> {
    compress_rows(&PixelRows { pixels, width }, color_type)
}

fn compress_rows(picture: &dyn RowSource, color_type: ColorType) -> Vec<u8> {
    let bands = match color_type {
        ColorType::Rgb => compress_bands::<3>(picture),
        ColorType::Rgba => compress_bands::<4>(picture),
    };
    let mut stream = Vec::with_capacity(bands.iter().map(|band| band.deflated.len()).sum::<usize>() + 8);
    stream.extend(ZLIB_HEADER);
    bands.iter().for_each(|band| stream.extend_from_slice(&band.deflated));
    stream.extend(FINAL_BLOCK);
    stream.extend(bands.iter().fold(1, |checksum, band| band.continue_checksum(checksum)).to_be_bytes());
    stream
}

fn compress_bands<const CHANNELS: usize>(picture: &dyn RowSource) -> Vec<CompressedBand> {
    let [width, height] = picture.size();
    let band_height = BAND_PIXELS.div_ceil(width);
    let count = height.div_ceil(band_height);
    let top_of = |index: usize| height.min(index * band_height);
    let (mut bands, mut done) = (Vec::new(), 0);
    if count <= MANY_BANDS {
        let mut encoder = BandEncoder::<CHANNELS>::new(picture, 0);
        while done < count && (encoder.compressed_bytes() <= NOISY_BYTES || count - done <= 2) {
            done += 1;
            encoder.extend_to(top_of(done));
        }
        bands.push(encoder.finish());
    }
    if done < count {
        let encode = |index| {
            let mut encoder = BandEncoder::<CHANNELS>::new(picture, top_of(index));
            encoder.extend_to(top_of(index + 1));
            encoder.finish()
        };
        bands.par_extend((done..count).into_par_iter().map(encode));
    }
    bands
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::encode::unpremultiply;

    fn picture(width: u32, height: u32, pixel_at: impl Fn(u32, u32) -> Pixel) -> Pixmap {
        let bytes = (0..width * height).flat_map(|at| pixel_at(at % width, at / width)).collect();
        Pixmap::from_vec(bytes, tiny_skia::IntSize::from_wh(width, height).unwrap()).unwrap()
    }

    fn noise(x: u32, y: u32) -> Pixel {
        let mixed = (x.wrapping_mul(0x9e37_79b9) ^ y.wrapping_mul(0x85eb_ca6b)).wrapping_mul(x ^ 0xc2b2_ae35);
        (mixed >> 8 | 0xff00_0000).to_le_bytes()
    }

    fn assert_round_trip(picture: &Pixmap) {
        let mut options = ::png::DecodeOptions::default();
        options.set_ignore_adler32(false);
        let file = std::io::Cursor::new(png(picture));
        let mut reader = ::png::Decoder::new_with_options(file, options).read_info().unwrap();
        let mut decoded = vec![0; reader.output_buffer_size().unwrap()];
        let channels = reader.next_frame(&mut decoded).unwrap().color_type.samples();
        assert_eq!(channels == 3, pixels_of(picture).iter().all(|pixel| pixel[3] == 255));
        let expected = pixels_of(picture).iter().flat_map(|&pixel| unpremultiply(pixel).into_iter().take(channels));
        assert!(decoded.into_iter().eq(expected));
    }

    #[test]
    fn noise_gradients_and_very_wide_rows_decode_exactly() {
        assert_round_trip(&picture(700, 500, noise));
        assert_round_trip(&picture(300, 300, |x, y| [(x / 2) as u8, (y / 2) as u8, ((x + y) / 3) as u8, 255]));
        assert_round_trip(&picture(70_000, 3, |x, _| noise(x % 12_000, 0)));
        assert_round_trip(&picture(1, 1, |_, _| [9, 0, 3, 20]));
    }

    #[test]
    fn flat_bars_compress_well() {
        let bars = picture(900, 600, |x, y| if x % 25 < 20 && y > x / 25 * 13 { noise(x / 25, 1) } else { [255; 4] });
        assert_round_trip(&bars);
        assert!(png(&bars).len() < 8_000, "{}", png(&bars).len());
    }

    #[test]
    fn a_picture_has_the_same_bytes_whatever_was_compressed_before() {
        let [first, other] = [300, 301].map(|width| picture(width, 200, |x, y| noise(x / 9, y / 7)));
        let bytes = png(&first);
        png(&other);
        assert!(png(&first) == bytes);
    }

    #[test]
    fn the_number_of_threads_changes_no_byte() {
        let picture = picture(700, 500, noise);
        let on =
            |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| png(&picture));
        assert!(on(1) == on(3));
    }

    proptest! {
        #[test]
        fn runs_of_any_length_decode_exactly(
            width in 1..400_u32,
            runs in prop::collection::vec((1..300_usize, 0..6_u8), 1..40),
            alpha in prop::sample::select(vec![255_u8, 130]),
        ) {
            let pixels: Vec<Pixel> = runs.iter().flat_map(|&(length, shade)| vec![[shade * 20, shade, 7, alpha]; length]).collect();
            assert_round_trip(&picture(width, 9, |x, y| pixels[(y * width + x) as usize % pixels.len()]));
        }
    }
}
