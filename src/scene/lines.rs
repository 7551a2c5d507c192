//! Positions the runs of a text, by the rules that an SVG viewer follows.

use std::sync::Arc;

use kurbo::{Point, Rect, Vec2};

use super::{Text, TextAnchor, TextLine, TextRun};
use crate::text::{Fonts, ShapedText};

/// A run of text that has been shaped and positioned.
pub struct PlacedRun<'a> {
    pub run: &'a TextRun,
    pub shaped: Arc<ShapedText>,
    /// The left end of the baseline, before the text's transform.
    pub origin: Point,
    pub width: f64,
}

/// The share of a line's box, above and below, that most letters leave empty.
const EMPTY_SHARE: f64 = 0.2;

impl Text {
    /// The part of each of [`Text::line_boxes`] that most letters fill.
    pub fn inked_lines(&self, fonts: &Fonts) -> impl Iterator<Item = Rect> + use<> {
        self.line_boxes(fonts).into_iter().map(|line| line.inflate(0.0, -EMPTY_SHARE * line.height()))
    }

    /// The box round [`Text::inked_lines`].
    pub fn inked_box(&self, fonts: &Fonts) -> Option<Rect> {
        self.inked_lines(fonts).reduce(|all, line| all.union(line))
    }

    /// The box of each line that is not blank, before `transform`: its advance by its ascent and descent.
    pub fn line_boxes(&self, fonts: &Fonts) -> Vec<Rect> {
        let line_box =
            |line: &TextLine| line.place(fonts).iter().map(|run| run.extent(fonts)).reduce(|a, b| a.union(b));
        self.lines.iter().filter_map(line_box).collect()
    }
}

impl TextLine {
    /// The text of each run as it is displayed: white space is collapsed, and trimmed from the ends of the line.
    pub fn displayed_text(&self) -> Vec<String> {
        let mut after_space = true;
        let mut collapse = |character: char| {
            let is_space = matches!(character, ' ' | '\t' | '\n' | '\r');
            let is_kept = if is_space { !after_space } else { !character.is_control() };
            after_space = if is_kept { is_space } else { after_space };
            is_kept.then_some(if is_space { ' ' } else { character })
        };
        let mut texts: Vec<String> =
            self.runs.iter().map(|run| run.text.chars().filter_map(&mut collapse).collect()).collect();
        for last in texts.iter_mut().rev() {
            last.truncate(last.trim_end_matches(' ').len());
            if !last.is_empty() {
                break;
            }
        }
        texts
    }

    /// Shapes and positions the runs that are not blank. The first one's offset moves the anchor.
    pub fn place(&self, fonts: &Fonts) -> Vec<PlacedRun<'_>> {
        let forward = if self.right_to_left { -1.0 } else { 1.0 };
        let (mut placed, mut pen, mut length) = (Vec::new(), self.at, 0.0);
        for (run, text) in self.runs.iter().zip(self.displayed_text()) {
            if text.is_empty() || !run.is_drawable() {
                continue;
            }
            let shaped = fonts.shape(&text, &run.font, self.right_to_left);
            let width = shaped.width(&run.font);
            length += width + if placed.is_empty() { 0.0 } else { forward * run.offset.x };
            let start = pen + run.offset;
            pen = start + Vec2::new(forward * width, 0.0);
            placed.push(PlacedRun { run, shaped, origin: if self.right_to_left { pen } else { start }, width });
        }
        let before_anchor = match self.anchor {
            TextAnchor::Start => 0.0,
            TextAnchor::Middle => length / 2.0,
            TextAnchor::End => length,
        };
        placed.iter_mut().for_each(|run| run.origin.x -= forward * before_anchor);
        placed
    }
}

impl TextRun {
    /// Whether its font size is positive, and its size, letter spacing and offset are finite.
    pub fn is_drawable(&self) -> bool {
        self.font.size > 0.0 && (self.font.size + self.font.letter_spacing).is_finite() && self.offset.is_finite()
    }
}

impl PlacedRun<'_> {
    /// The run's box: its advance by its ascent and descent.
    pub fn extent(&self, fonts: &Fonts) -> Rect {
        let (Point { x, y }, metrics) = (self.origin, fonts.line_metrics(&self.run.font));
        Rect::new(x, y - metrics.ascent, x + self.width, y + metrics.descent).abs()
    }
}
