//! Turns a line of text into glyphs: splits it by direction, then by face and script, and shapes each piece.

use std::ops::Range;
use std::sync::Arc;

use harfrust::{Buffer, Direction};
use kurbo::Vec2;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::Font;
use super::face::Face;

/// Whether the first letter that has a direction is read from right to left.
pub fn starts_right_to_left(text: &str) -> bool {
    !text.is_ascii() && unicode_bidi::get_base_direction_full(text) == unicode_bidi::Direction::Rtl
}

/// What shaping depends on besides the text and the faces.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ShapingOptions {
    pub right_to_left: bool,
    /// Letter spacing breaks ligatures.
    pub ligatures: bool,
}

/// The glyphs of a line from left to right. They serve for any size and letter spacing.
#[derive(Default)]
pub struct ShapedText {
    text: String,
    glyphs: Vec<Glyph>,
    /// In ems.
    advance: f64,
    clusters: u32,
    fixed_width: Option<f64>,
}

struct Glyph {
    face: Arc<Face>,
    id: u32,
    /// In ems.
    at: Vec2,
    clusters_before: u32,
    /// The byte of the text at which its cluster starts.
    start: u32,
}

/// A range of text in one face and script, which is shaped in one call.
struct ShapingRun {
    bytes: Range<usize>,
    face: Arc<Face>,
    /// `None` while it holds only digits, punctuation and the like.
    script: Option<Script>,
}

impl ShapedText {
    /// A line that has a width in pixels, whatever its font, and no glyphs.
    pub(super) fn of_width(width: f64) -> ShapedText {
        ShapedText { fixed_width: Some(width), ..ShapedText::default() }
    }

    /// The advance in pixels. As in a browser, letter spacing follows the last letter too.
    pub fn width(&self, font: &Font) -> f64 {
        self.fixed_width.unwrap_or(self.advance * font.size + f64::from(self.clusters) * font.letter_spacing)
    }

    /// Each glyph's face, id, and place in pixels from the left end of the baseline.
    pub fn glyphs(&self, font: &Font) -> impl Iterator<Item = (&Face, u32, Vec2)> {
        self.glyphs.iter().map(|glyph| {
            let spacing = Vec2::new(f64::from(glyph.clusters_before) * font.letter_spacing, 0.0);
            (&*glyph.face, glyph.id, glyph.at * font.size + spacing)
        })
    }

    /// The characters that were shaped, in reading order.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of [`Self::text`] that each glyph stands for. The glyphs of one cluster share them.
    pub fn text_ranges(&self) -> impl Iterator<Item = Range<usize>> {
        let mut starts: Vec<u32> = self.glyphs.iter().map(|glyph| glyph.start).collect();
        starts.sort_unstable();
        self.glyphs.iter().map(move |glyph| {
            let next = starts.get(starts.partition_point(|start| *start <= glyph.start));
            glyph.start as usize..next.map_or(self.text.len(), |next| *next as usize)
        })
    }

    /// `offset` is the byte of the text at which the buffer's part starts.
    fn append(&mut self, buffer: &Buffer, face: &Arc<Face>, offset: usize) {
        let (unit, mut cluster) = (face.unit(), None);
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            if cluster.replace(info.cluster) != Some(info.cluster) {
                self.clusters += 1;
            }
            let at = Vec2::new(self.advance, 0.0)
                + Vec2::new(position.x_offset.into(), -f64::from(position.y_offset)) * unit;
            let (clusters_before, start) = (self.clusters - 1, offset as u32 + info.cluster);
            self.glyphs.push(Glyph { face: face.clone(), id: info.glyph_id, at, clusters_before, start });
            self.advance += f64::from(position.x_advance) * unit;
        }
    }
}

pub(super) fn shape(text: &str, options: ShapingOptions, face_for: impl Fn(&str) -> Arc<Face>) -> ShapedText {
    let text = printable(text);
    let (mut shaped, mut buffer) = (ShapedText::default(), Buffer::new());
    for (bytes, direction) in visual_order(&text, options.right_to_left) {
        let part = &text[bytes.clone()];
        let mut runs = split_runs(part, &face_for);
        if direction == Direction::RightToLeft {
            runs.reverse();
        }
        for run in runs {
            buffer.clear();
            buffer.push_str(&part[run.bytes.clone()]);
            buffer.set_direction(direction);
            // Digits alone are shaped as Latin, as a browser does on an English page.
            buffer.set_script(run.script.unwrap_or(Script::Latin).short_name().parse().ok());
            run.face.shape(&mut buffer, options.ligatures);
            shaped.append(&buffer, &run.face, bytes.start + run.bytes.start);
        }
    }
    ShapedText { text, ..shaped }
}

/// Tabs and line breaks become spaces, and other control characters go.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => Some(' '),
        '\u{fffe}' | '\u{ffff}' => None,
        _ => (!character.is_control()).then_some(character),
    };
    text.chars().filter_map(shown).collect()
}

/// The ranges that have one direction, from left to right.
fn visual_order(text: &str, right_to_left: bool) -> Vec<(Range<usize>, Direction)> {
    if text.is_empty() || (text.is_ascii() && !right_to_left) {
        return vec![(0..text.len(), Direction::LeftToRight)];
    }
    let paragraph = ParagraphBidiInfo::new(text, Some(if right_to_left { Level::rtl() } else { Level::ltr() }));
    let (levels, ranges) = paragraph.visual_runs(0..text.len());
    let direction = |at: usize| if levels[at].is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight };
    ranges.into_iter().map(|bytes| (bytes.clone(), direction(bytes.start))).collect()
}

fn split_runs(text: &str, face_for: impl Fn(&str) -> Arc<Face>) -> Vec<ShapingRun> {
    let mut runs: Vec<ShapingRun> = Vec::new();
    for (start, grapheme) in text.grapheme_indices(true) {
        let (face, end) = (face_for(grapheme), start + grapheme.len());
        let script = grapheme.chars().next().map(|first| first.script());
        let script = script.filter(|script| !matches!(script, Script::Common | Script::Inherited | Script::Unknown));
        match runs.last_mut() {
            Some(run) if run.face.id == face.id && (script.is_none() || run.script.or(script) == script) => {
                run.bytes.end = end;
                run.script = run.script.or(script);
            }
            _ => runs.push(ShapingRun { bytes: start..end, face, script }),
        }
    }
    runs
}
