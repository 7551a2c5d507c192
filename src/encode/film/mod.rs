//! Encodes films: GIF, APNG and video. Frames are encoded as they arrive, so memory does not grow with a film's length.

mod apng;
mod ffmpeg;
mod gif;
mod lzw;
mod palette;
mod patches;
mod queue;
mod rect;
mod runs;
#[cfg(test)]
mod tests;
mod video;

use std::fs::File;
use std::io;
use std::num::NonZeroU32;

use tiny_skia::{IntRect, Pixmap};

use super::{OutputFormat, Scratch};
pub(super) use palette::ColorHistogram;
use patches::PatchFilm;
use video::{Video, VideoFormat};

/// How many times a GIF or an APNG plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayCount {
    Forever,
    Times(NonZeroU32),
}

/// A film's size in pixels, frame rate and looping.
#[derive(Clone, Copy, Debug)]
pub struct FilmSettings {
    pub width: u32,
    pub height: u32,
    pub fps: f64,
    pub plays: PlayCount,
}

/// An encoder that takes a film's frames in order.
pub trait FilmEncoder: Send {
    /// Adds the frame that appears at `time`, in milliseconds. It has the film's size, and equals the frame before it
    /// outside `damage`.
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()>;

    /// Shows the last frame until `time`, and completes the file.
    fn finish(self: Box<Self>, time: f64) -> io::Result<()>;
}

impl FilmSettings {
    /// Starts a film in an empty file.
    pub fn start(self, format: OutputFormat, file: File, scratch: &Scratch) -> io::Result<Box<dyn FilmEncoder>> {
        Ok(match format {
            OutputFormat::Gif => Box::new(PatchFilm::new(gif::Gif::new(file, self)?, self)),
            OutputFormat::Apng => Box::new(PatchFilm::new(apng::Apng::new(file, self)?, self)),
            OutputFormat::Mp4 => Box::new(Video::start(VideoFormat::Mp4, file, self, scratch)?),
            OutputFormat::Webm => Box::new(Video::start(VideoFormat::Webm, file, self, scratch)?),
            OutputFormat::AnimatedSvg => return Err(io::Error::other("this format is not made of pixels")),
            OutputFormat::Svg | OutputFormat::Png | OutputFormat::Pdf | OutputFormat::Text => {
                return Err(io::Error::other("this format holds only one picture"));
            }
        })
    }
}
