//! Writes a film as one SVG document, animated with SMIL.
//!
//! Each frame becomes a tree of elements (`frame`), which is merged into one tree of tracks (`track`). A track is an
//! element of the document, with the changes of its attributes. Any pairing of elements with tracks gives the right
//! frames, and a good one (`align`) gives a small file. At the end the changes become keyframes (`keyframes`), and the
//! tracks are written (`document`) with the values of the last frame, which a viewer that does not animate shows.

mod align;
mod attribute;
mod document;
mod frame;
mod keyframes;
mod track;

use self::document::{DocumentWriter, Timing};
use self::frame::FrameConverter;
use self::track::Tracks;
use super::markup::DefinedIds;
use super::{SvgOptions, SvgWriter};
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::limits::{Limit, Limits};
use crate::scene::Scene;
use crate::spec::Output;
use crate::text::Fonts;

/// Past either of these a browser is slow to load or to play the file.
const LARGE_BYTES: usize = 5_000_000;
const MANY_ANIMATIONS: usize = 10_000;
const SMALLER_FORMATS: &str = "a GIF or a video suits a film with so many shapes or changes: write .gif, .mp4 or .webm";

/// An animated SVG that takes a film's frames in order.
pub struct AnimatedSvg<'a> {
    fonts: &'a Fonts,
    output: Output,
    limits: Limits,
    converter: FrameConverter<'a>,
    tracks: Tracks,
    /// The time of each frame, in milliseconds.
    times: Vec<f64>,
    /// About how much memory the tracks hold.
    bytes: usize,
    last_scene: Scene,
}

impl<'a> AnimatedSvg<'a> {
    pub fn new(fonts: &'a Fonts, options: SvgOptions, output: Output, limits: Limits) -> AnimatedSvg<'a> {
        let (tracks, times, bytes, last_scene) = Default::default();
        let converter = FrameConverter::new(fonts, options);
        AnimatedSvg { fonts, output, limits, converter, tracks, times, bytes, last_scene }
    }

    /// Adds the frame that appears at `time`, in milliseconds.
    pub fn push(&mut self, scene: &Scene, time: f64) -> Result<()> {
        self.bytes += self.tracks.merge(&[self.converter.convert(scene)], self.times.len() as u32);
        // A trimmed film may start between two frames, but SMIL's first key time must be 0.
        self.times.push(if self.times.is_empty() { 0.0 } else { time });
        self.last_scene = scene.clone();
        let bytes = self.bytes + self.converter.definitions.len();
        self.limits.check(Limit::AnimationBytes, bytes as f64).map_err(|error| error.hint(SMALLER_FORMATS))
    }

    /// The document of a film that shows its last frame until `time`.
    pub fn finish(self, time: f64, warnings: &Warnings) -> String {
        let (scene, no_ids) = (&self.last_scene, DefinedIds::default());
        let mut writer = SvgWriter::new(self.fonts, &no_ids, SvgOptions::default());
        writer.open_document(scene, self.output.scale);
        let timing = Timing { times: &self.times, duration: time, repeat: self.output.repeat };
        let animations = DocumentWriter::new(&mut writer.xml, timing).write(&self.tracks, &self.converter.definitions);
        let document = writer.finish();
        if document.len() > LARGE_BYTES || animations > MANY_ANIMATIONS {
            let megabytes = document.len() as f64 / 1e6;
            let warning = Diagnostic::warning(format!(
                "the animated SVG has {animations} animations in {megabytes:.1} MB, and may play slowly"
            ));
            warnings.push(warning.hint(SMALLER_FORMATS));
        }
        document
    }
}
