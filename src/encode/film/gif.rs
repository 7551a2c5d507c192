//! GIF, with a palette for each patch and no dithering.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::palette::{Census, Rgb, TRANSPARENT_INDEX};
use super::patches::{Container, Patch};
use super::{FilmSettings, Plays, lzw};
use crate::encode::{Pixel, over_white};

/// A GIF's pixel is either there or not. Fainter ones are left out, and the rest look as they would on white.
const FAINTEST_ALPHA: u8 = 32;

pub struct Gif(Encoder<BufWriter<File>>);

impl Gif {
    pub fn new(file: File, settings: FilmSettings) -> io::Result<Gif> {
        let (Ok(width), Ok(height)) = (u16::try_from(settings.width), u16::try_from(settings.height)) else {
            return Err(io::Error::other(format!("a GIF can be at most {} pixels wide and high", u16::MAX)));
        };
        let mut encoder = Encoder::new(BufWriter::new(file), width, height, &[]).map_err(io_error)?;
        // A GIF counts the plays after the first.
        let repeat = match settings.plays {
            Plays::Forever => Some(Repeat::Infinite),
            Plays::Times(count) if count.get() == 1 => None,
            Plays::Times(count) => Some(Repeat::Finite(u16::try_from(count.get() - 1).unwrap_or(u16::MAX))),
        };
        repeat.map_or(Ok(()), |repeat| encoder.set_repeat(repeat)).map_err(io_error)?;
        Ok(Gif(encoder))
    }
}

impl Container for Gif {
    type Compressed = Frame<'static>;

    const TICK: f64 = 10.0;
    /// Browsers stretch shorter delays to 100 ms.
    const SHORTEST_DELAY: u64 = 2;

    fn must_clear(old: Pixel, new: Pixel) -> bool {
        is_shown(old) && !is_shown(new)
    }

    fn compress(patch: &Patch) -> Frame<'static> {
        let (indices, palette) = index(patch);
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

fn is_shown(pixel: Pixel) -> bool {
    pixel[3] >= FAINTEST_ALPHA
}

/// Pixels of one colour, one after another.
struct Run {
    /// The colour's number in the census.
    color: usize,
    whole: Range<usize>,
    /// From the first pixel that changes to the last.
    changed: Range<usize>,
}

/// The patch as indices into a palette.
///
/// What stays as it is can be left transparent. That is best over a busy picture, but over a flat one it traces the
/// outline of whatever has moved away, so there it is painted again.
fn index(patch: &Patch) -> (Vec<u8>, Vec<Rgb>) {
    let mut census = Census::default();
    let runs = runs(patch, &mut census);
    let palette = census.palette();
    let strokes = |repaint: bool| {
        let palette = &palette;
        let strokes = runs.iter().map(move |run| {
            let index = palette.index_of[run.color];
            let is_exact = index != TRANSPARENT_INDEX && usize::from(index) < palette.exact;
            (if repaint && is_exact { run.whole.clone() } else { run.changed.clone() }, index)
        });
        strokes.filter(|(pixels, _)| !pixels.is_empty())
    };
    // Each stroke costs about as much as each gap before one.
    let cost = |repaint| {
        strokes(repaint)
            .fold((0, 0), |(cost, end), (pixels, _)| (cost + 1 + usize::from(pixels.start > end), pixels.end))
            .0
    };
    let mut indices = vec![TRANSPARENT_INDEX; patch.after.len()];
    strokes(cost(true) < cost(false)).for_each(|(pixels, index)| indices[pixels].fill(index));
    (indices, palette.colors)
}

/// The runs that can be seen, but for single pixels that do not change.
fn runs(patch: &Patch, census: &mut Census) -> Vec<Run> {
    let (mut runs, mut end) = (Vec::new(), 0);
    for pixels in patch.after.chunk_by(|a, b| a == b) {
        let (pixel, start) = (pixels[0], end);
        end += pixels.len();
        if !is_shown(pixel) {
            continue;
        }
        let changes = |at: &usize| patch.before[*at] != pixel;
        if let Some(first) = (start..end).find(changes) {
            let changed = first..(first..end).rfind(changes).unwrap_or(first) + 1;
            runs.push(Run { color: census.need(over_white(pixel), pixels.len()), whole: start..end, changed });
        } else if pixels.len() > 1 {
            runs.push(Run {
                color: census.see(over_white(pixel), pixels.len()),
                whole: start..end,
                changed: start..start,
            });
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
