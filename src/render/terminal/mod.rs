//! Renders a scene as lines of text: marks in block and braille characters, and labels as themselves.
//!
//! [`draw`] paints the scene on a [`canvas`] of cells, [`labels`] places its text over them, [`glyphs`] chooses each
//! cell's character, and [`ansi`] writes the lines.

mod ansi;
mod canvas;
mod draw;
mod glyphs;
mod labels;
mod settings;

pub use ansi::ColorDepth;
pub use settings::{MarkRole, TextSettings};

use crate::diagnostic::Warnings;
use crate::scene::Scene;

/// The scene as text. What cannot be shown is added to `warnings`.
pub fn text(scene: &Scene, settings: &TextSettings, warnings: &Warnings) -> String {
    let (canvas, labels) = draw::draw(scene, settings, warnings);
    let mut rows = glyphs::rows(&canvas, settings);
    labels::place(&mut rows, labels, warnings);
    ansi::lines(&rows, settings.colors)
}
