//! Films, encoded as their frames arrive so that memory does not grow with their length.

mod apng;
mod area;
mod gif;
mod lzw;
mod palette;
mod patches;
mod pipeline;
#[cfg(test)]
mod tests;
mod video;

use std::fs::File;
use std::io;
use std::num::NonZeroU32;

use tiny_skia::{IntRect, Pixmap};

use super::{Format, Scratch};
use patches::PatchFilm;
use video::Video;

/// How many times a GIF or an APNG plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plays {
    Forever,
    Times(NonZeroU32),
}

#[derive(Clone, Copy, Debug)]
pub struct FilmSettings {
    pub width: u32,
    pub height: u32,
    pub fps: f64,
    pub plays: Plays,
}

pub trait Film {
    /// Adds the frame that appears at `time`, in milliseconds. It has the film's size, and equals the frame before it
    /// outside `damage`.
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()>;

    /// Shows the last frame until `time`, and completes the file.
    fn finish(self: Box<Self>, time: f64) -> io::Result<()>;
}

impl FilmSettings {
    /// Starts a film in an empty file.
    pub fn start(self, format: Format, file: File, scratch: &Scratch) -> io::Result<Box<dyn Film>> {
        Ok(match format {
            Format::Gif => Box::new(PatchFilm::new(gif::Gif::new(file, self)?, self)),
            Format::Apng => Box::new(PatchFilm::new(apng::Apng::new(file, self)?, self)),
            Format::Mp4 | Format::Webm => Box::new(Video::start(format, file, self, scratch)?),
            Format::Svg | Format::Png => return Err(io::Error::other("this format holds only one picture")),
        })
    }
}
