//! Makes films of scenes: an animated SVG, or pixels for the encoders of the other formats.

use std::fs::File;
use std::io::{self, Write};
use std::num::NonZeroU32;

use super::renderer::Renderer;
use crate::diagnostic::{Result, Warnings};
use crate::encode::{Destination, FilmEncoder, FilmSettings, OutputFormat, PlayCount, Scratch};
use crate::limits::Stopwatch;
use crate::render::{AnimatedSvg, Painted};
use crate::scene::Scene;
use crate::spec::{Output, Repeat};

/// Takes the scenes of a film in order, and writes its files.
pub trait Film: Send {
    /// Adds the frame that appears at `time`, in milliseconds. All frames have the same size.
    fn push(&mut self, scene: &Scene, time: f64) -> Result<()>;

    /// Shows the last frame until `time`, and completes the files.
    fn finish(self: Box<Self>, time: f64, warnings: &Warnings) -> Result<()>;
}

/// A file that a film is written to. The destination names it in errors.
pub struct FilmFile<'a> {
    pub format: OutputFormat,
    pub file: &'a File,
    pub destination: &'a Destination,
}

/// The films that write these files. Those of pixels share one, so that each frame is painted once.
pub fn films<'a>(
    files: impl Iterator<Item = FilmFile<'a>>,
    renderer: Renderer<'a>,
    output: Output,
    stopwatch: &'a Stopwatch,
    scratch: &'a Scratch,
) -> Vec<Box<dyn Film + 'a>> {
    let (vectors, files): (Vec<_>, Vec<_>) = files.partition(|file| file.format == OutputFormat::AnimatedSvg);
    let mut films: Vec<Box<dyn Film>> = Vec::new();
    if !vectors.is_empty() {
        films.push(Box::new(VectorFilm { svg: renderer.animated_svg(), files: vectors }));
    }
    if !files.is_empty() {
        films.push(Box::new(PixelFilm { renderer, output, stopwatch, scratch, files, encoders: Vec::new() }));
    }
    films
}

struct VectorFilm<'a> {
    svg: AnimatedSvg<'a>,
    files: Vec<FilmFile<'a>>,
}

impl Film for VectorFilm<'_> {
    fn push(&mut self, scene: &Scene, time: f64) -> Result<()> {
        self.svg.push(scene, time)
    }

    fn finish(self: Box<Self>, time: f64, warnings: &Warnings) -> Result<()> {
        let svg = self.svg.finish(time, warnings);
        self.files.into_iter().try_for_each(|FilmFile { mut file, destination, .. }| {
            file.write_all(svg.as_bytes()).map_err(|error| destination.write_error(&error))
        })
    }
}

struct PixelFilm<'a> {
    /// It paints nothing else, because a frame's damage is relative to the last scene that it painted.
    renderer: Renderer<'a>,
    output: Output,
    stopwatch: &'a Stopwatch,
    scratch: &'a Scratch,
    files: Vec<FilmFile<'a>>,
    /// One for each file, started by the first frame.
    encoders: Vec<Box<dyn FilmEncoder>>,
}

impl Film for PixelFilm<'_> {
    fn push(&mut self, scene: &Scene, time: f64) -> Result<()> {
        let Painted { pixmap, damage } = self.renderer.paint(scene)?;
        for FilmFile { format, file, destination } in &self.files[self.encoders.len()..] {
            let plays = match self.output.repeat {
                Repeat::Forever => PlayCount::Forever,
                Repeat::Times(count) => PlayCount::Times(NonZeroU32::new(count.into()).unwrap_or(NonZeroU32::MIN)),
            };
            let settings = FilmSettings { width: pixmap.width(), height: pixmap.height(), fps: self.output.fps, plays };
            let encoder = file.try_clone().and_then(|file| settings.start(*format, file, self.scratch));
            self.encoders.push(encoder.map_err(|error| destination.write_error(&error))?);
        }
        let mut outputs = self.files.iter().zip(&mut self.encoders);
        outputs.try_for_each(|(file, encoder)| file.encode(self.stopwatch, || encoder.push(pixmap, damage, time)))
    }

    fn finish(self: Box<Self>, time: f64, _: &Warnings) -> Result<()> {
        let mut outputs = self.files.iter().zip(self.encoders);
        outputs.try_for_each(|(file, encoder)| file.encode(self.stopwatch, || encoder.finish(time)))
    }
}

impl FilmFile<'_> {
    /// Runs a step of its encoder. The time that ffmpeg takes does not count against the spec.
    fn encode(&self, stopwatch: &Stopwatch, step: impl FnOnce() -> io::Result<()>) -> Result<()> {
        let done = match self.format {
            OutputFormat::Mp4 | OutputFormat::Webm => stopwatch.paused(step),
            OutputFormat::Svg
            | OutputFormat::AnimatedSvg
            | OutputFormat::Png
            | OutputFormat::Pdf
            | OutputFormat::Text
            | OutputFormat::Gif
            | OutputFormat::Apng => step(),
        };
        done.map_err(|error| self.destination.write_error(&error))
    }
}
