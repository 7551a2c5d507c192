//! Writes GIF, with a palette for each patch and no dithering.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::lzw::{self, IndexRuns};
use super::palette::{ColorHistogram, Rgb, TRANSPARENT_INDEX};
use super::patches::{Patch, PatchFormat};
use super::{FilmSettings, PlayCount};
use crate::encode::{Pixel, over_white};

/// GIF has no partial transparency. Pixels with less alpha than this are left out, and the rest are composited over
/// white.
const MIN_ALPHA: u8 = 32;

/// A GIF file that is being written.
pub struct Gif(Encoder<BufWriter<File>>);

impl Gif {
    pub fn new(file: File, settings: FilmSettings) -> io::Result<Gif> {
        let (Ok(width), Ok(height)) = (u16::try_from(settings.width), u16::try_from(settings.height)) else {
            return Err(io::Error::other(format!("a GIF can be at most {} pixels wide and high", u16::MAX)));
        };
        let mut encoder = Encoder::new(BufWriter::new(file), width, height, &[]).map_err(io_error)?;
        // A GIF counts the plays after the first.
        let repeat = match settings.plays {
            PlayCount::Forever => Some(Repeat::Infinite),
            PlayCount::Times(count) if count.get() == 1 => None,
            PlayCount::Times(count) => Some(Repeat::Finite(u16::try_from(count.get() - 1).unwrap_or(u16::MAX))),
        };
        repeat.map_or(Ok(()), |repeat| encoder.set_repeat(repeat)).map_err(io_error)?;
        Ok(Gif(encoder))
    }
}

impl PatchFormat for Gif {
    type Compressed = Frame<'static>;

    const TICK: f64 = 10.0;
    /// Browsers stretch shorter delays to 100 ms.
    const MIN_DELAY: u64 = 2;

    fn must_clear(old: Pixel, new: Pixel) -> bool {
        is_visible(old) & !is_visible(new)
    }

    fn compress(patch: &Patch) -> Frame<'static> {
        let (indices, palette) = to_indices(patch);
        Frame {
            left: patch.area.left as u16,
            top: patch.area.top as u16,
            width: patch.area.width() as u16,
            height: patch.area.height() as u16,
            dispose: if patch.then_clear { DisposalMethod::Background } else { DisposalMethod::Keep },
            transparent: Some(TRANSPARENT_INDEX),
            buffer: lzw::compress(&indices, palette.len()).into(),
            palette: Some(palette.into_flattened()),
            ..Frame::default()
        }
    }

    fn write(&mut self, frame: Frame<'static>, delay: u16) -> io::Result<()> {
        self.0.write_lzw_pre_encoded_frame(&Frame { delay, ..frame }).map_err(io_error)
    }

    fn finish(self) -> io::Result<()> {
        self.0.into_inner().map_err(io_error)?.flush()
    }
}

/// The pixel is compared as one number, which lets a loop take many at once.
fn is_visible(pixel: Pixel) -> bool {
    u32::from_le_bytes(pixel) >> 24 >= MIN_ALPHA.into()
}

/// Consecutive pixels of one colour.
struct ColorRun {
    /// The colour's number in the histogram.
    color: usize,
    whole: Range<usize>,
    /// From the first pixel that changes to the last.
    changed: Range<usize>,
}

/// The patch as indices into a palette.
///
/// Unchanged pixels can be left transparent or painted again, and the cheaper of the two is chosen. Transparency
/// compresses best over a busy picture. Over a flat one it breaks up the runs along the outline of whatever has moved
/// away.
fn to_indices(patch: &Patch) -> (IndexRuns, Vec<Rgb>) {
    let mut histogram = ColorHistogram::default();
    let runs = runs(patch, &mut histogram);
    let palette = histogram.palette();
    let spans = |repaint: bool| {
        let palette = &palette;
        let spans = runs.iter().map(move |run| {
            let index = palette.index_of[run.color];
            let is_exact = index != TRANSPARENT_INDEX && usize::from(index) < palette.exact;
            (if repaint && is_exact { run.whole.clone() } else { run.changed.clone() }, index)
        });
        spans.filter(|(pixels, _)| !pixels.is_empty())
    };
    // A span costs about as many bytes as the gap before it.
    let cost = |repaint| {
        spans(repaint)
            .fold((0, 0), |(cost, end), (pixels, _)| (cost + 1 + usize::from(pixels.start > end), pixels.end))
            .0
    };
    let (mut indices, mut end) = (IndexRuns::default(), 0);
    for (pixels, index) in spans(cost(true) < cost(false)) {
        indices.push(TRANSPARENT_INDEX, pixels.start - end);
        indices.push(index, pixels.len());
        end = pixels.end;
    }
    indices.push(TRANSPARENT_INDEX, patch.area.pixels() - end);
    (indices, palette.colors)
}

/// The visible runs of a patch, except single pixels that do not change. Counts their colours in `histogram`.
fn runs(patch: &Patch, histogram: &mut ColorHistogram) -> Vec<ColorRun> {
    let (mut runs, mut end) = (Vec::with_capacity(patch.runs.len()), 0);
    for parts in patch.runs.chunk_by(|a, b| a.pixel == b.pixel) {
        let (pixel, start) = (parts[0].pixel, end);
        let mut changed = start..start;
        for part in parts {
            let from = if changed.is_empty() { end } else { changed.start };
            end += part.length as usize;
            if part.is_changed {
                changed = from..end;
            }
        }
        if is_visible(pixel) && (!changed.is_empty() || end - start > 1) {
            let color = histogram.add(over_white(pixel), end - start, !changed.is_empty());
            runs.push(ColorRun { color, whole: start..end, changed });
        }
    }
    runs
}

fn io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
