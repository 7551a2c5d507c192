//! Writes rows of characters as lines, with the escape sequences for their colours.

use std::fmt::Write;

use crate::color::Color;

/// The colours that a terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorDepth {
    /// No escape sequence is written.
    None,
    /// xterm's 256 colours.
    Indexed,
    True,
}

/// How a character is written. Without a colour, it has the terminal's own.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Pen {
    pub color: Option<Color>,
    pub background: Option<Color>,
    pub bold: bool,
    pub dim: bool,
}

/// What one cell shows. The cells that a wide character runs into have no text.
#[derive(Clone)]
pub struct Glyph {
    pub text: String,
    pub pen: Pen,
    /// The colour that fills the cell, if one does.
    pub fill: Option<Color>,
}

impl Glyph {
    pub fn new(character: char, color: Option<Color>) -> Glyph {
        Glyph { text: character.into(), pen: Pen { color, ..Pen::default() }, fill: None }
    }

    fn is_blank(&self) -> bool {
        self.text == " " && self.pen.background.is_none()
    }
}

/// The rows as lines, without the blank ones above and below, and without trailing spaces.
pub fn lines(rows: &[Vec<Glyph>], depth: ColorDepth) -> String {
    let mut text = String::new();
    for row in rows {
        let end = row.iter().rposition(|glyph| !glyph.is_blank()).map_or(0, |last| last + 1);
        let (mut pen, mut line) = (Pen::default(), String::new());
        for glyph in &row[..end] {
            if depth != ColorDepth::None && glyph.pen != pen {
                pen = glyph.pen;
                select(&mut line, pen, depth);
            }
            line += &glyph.text;
        }
        text += &without_ci_commands(&line);
        text += if pen == Pen::default() { "\n" } else { "\x1b[0m\n" };
    }
    format!("{}\n", text.trim_matches('\n'))
}

/// A line in which what a CI runner would obey has a look-alike character. A pattern may be part of such a command.
fn without_ci_commands(line: &str) -> String {
    let line = line.replace("##[", "##⁅").replace("##vso[", "##vso⁅");
    if line.trim_start().starts_with("::") { line.replacen(':', "∶", 1) } else { line }
}

fn select(text: &mut String, pen: Pen, depth: ColorDepth) {
    *text += "\x1b[0";
    *text += if pen.bold { ";1" } else { "" };
    *text += if pen.dim { ";2" } else { "" };
    for (layer, color) in [(38, pen.color), (48, pen.background)] {
        let Some(color @ Color { red, green, blue, .. }) = color else { continue };
        let _ = match depth {
            ColorDepth::True => write!(text, ";{layer};2;{red};{green};{blue}"),
            ColorDepth::Indexed | ColorDepth::None => write!(text, ";{layer};5;{}", nearest_index(color)),
        };
    }
    text.push('m');
}

/// The nearest of xterm's colour cube and grays. The first sixteen colours are left out, as each terminal has its own.
fn nearest_index(color: Color) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let channels = |index: u8| match index.checked_sub(232) {
        Some(gray) => [8 + 10 * gray; 3],
        None => [36, 6, 1].map(|unit| LEVELS[usize::from((index - 16) / unit % 6)]),
    };
    (16..=u8::MAX).min_by_key(|index| distance(color, channels(*index))).unwrap_or(0)
}

/// The squared distance between two colours.
pub fn distance(Color { red, green, blue, .. }: Color, other: [u8; 3]) -> u32 {
    [red, green, blue].into_iter().zip(other).map(|(own, other)| u32::from(own.abs_diff(other)).pow(2)).sum()
}

/// A colour that shows on both a white and a black terminal. A very light or dark gray is left to the terminal.
pub fn on_any_ground(color: Color) -> Option<Color> {
    const MIN_CONTRAST: [(Color, f64); 2] = [(Color::WHITE, 1.9), (Color::BLACK, 3.4)];
    const STEPS: u8 = 20;
    let shows = |color: &Color| MIN_CONTRAST.iter().all(|(ground, least)| color.contrast(*ground) >= *least);
    if is_gray(color) {
        return Some(color).filter(shows);
    }
    let toward = color.legible_text();
    (0..STEPS).filter_map(|step| Color::parse(&color.mix(toward, f64::from(step) / f64::from(STEPS)))).find(shows)
}

/// A colour of a ramp, moved away from black and white. The ramp keeps its order, as all its colours move alike.
pub fn off_black_and_white(color: Color) -> Color {
    const RANGE: [u16; 2] = [56, 232];
    let [red, green, blue] = [color.red, color.green, color.blue]
        .map(|channel| (RANGE[0] + u16::from(channel) * (RANGE[1] - RANGE[0]) / 255) as u8);
    Color { red, green, blue, ..color }
}

pub fn is_gray(Color { red, green, blue, .. }: Color) -> bool {
    const MAX_SPREAD: u8 = 32;
    red.max(green).max(blue) - red.min(green).min(blue) <= MAX_SPREAD
}
