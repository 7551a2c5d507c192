//! GIF, with a palette for each patch and no dithering.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::palette::{Census, TRANSPARENT_INDEX};
use super::patches::{Container, Patch};
use super::{FilmSettings, Plays};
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
        let mut frame = Frame {
            left: patch.area.left as u16,
            top: patch.area.top as u16,
            width: patch.area.width() as u16,
            height: patch.area.height() as u16,
            dispose: if patch.then_clear { DisposalMethod::Background } else { DisposalMethod::Keep },
            transparent: Some(TRANSPARENT_INDEX),
            palette: Some(palette),
            buffer: indices.into(),
            ..Frame::default()
        };
        frame.make_lzw_pre_encoded();
        frame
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

/// The patch as indices into a palette of red, green and blue bytes. Pixels that stay as they are become transparent.
fn index(patch: &Patch) -> (Vec<u8>, Vec<u8>) {
    let mut census = Census::default();
    // Each run of one colour that holds a change, from its first change to its last.
    let mut strokes = Vec::new();
    let mut start = 0;
    for run in patch.after.chunk_by(|a, b| a == b) {
        let (pixel, before) = (run[0], &patch.before[start..start + run.len()]);
        if is_shown(pixel) {
            let first = before.iter().position(|&old| old != pixel);
            match first.zip(first.and_then(|_| before.iter().rposition(|&old| old != pixel))) {
                Some((first, last)) => {
                    strokes.push((start + first..start + last + 1, census.need(over_white(pixel), run.len())));
                }
                None if run.len() > 1 => census.see(over_white(pixel), run.len()),
                None => {}
            }
        }
        start += run.len();
    }
    let palette = census.palette();
    let mut indices = vec![TRANSPARENT_INDEX; patch.after.len()];
    strokes.into_iter().for_each(|(stroke, color)| indices[stroke].fill(palette.index_of[color]));
    (indices, palette.colors.into_flattened())
}

fn io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
