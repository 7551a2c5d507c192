//! Text as a terminal sets it: in one size, on a grid of equal cells.

use kurbo::Size;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// The font size of all text.
pub const FONT_SIZE: f64 = 12.0;
/// The pixels of a chart that one cell stands for. Its height is that of a line of a wrapped label.
pub const CELL: Size = Size::new(0.6 * FONT_SIZE, 1.2 * FONT_SIZE);

/// The graphemes of a line that a terminal may be given, each with its width in cells.
pub fn graphemes(line: &str) -> Vec<(String, usize)> {
    let shown = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => Some(' '),
        '\u{ad}' | '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        _ => (!character.is_control()).then_some(character),
    };
    let line: String = line.chars().filter_map(shown).collect();
    let is_right_to_left = |character: char| matches!(bidi_class(character), BidiClass::R | BidiClass::AL);
    // Without a left-to-right mark, a viewer that reorders text would swap this label with the next in its row.
    let end = if line.chars().any(is_right_to_left) { "\u{200e}" } else { "" };
    let measured = line.graphemes(true).map(|grapheme| (grapheme.to_owned(), grapheme.width()));
    let mut graphemes: Vec<_> = measured.filter(|(_, width)| *width > 0).collect();
    graphemes.last_mut().into_iter().for_each(|(last, _)| *last += end);
    graphemes
}

/// The width of a line in cells.
pub fn columns(line: &str) -> usize {
    graphemes(line).iter().map(|(_, width)| width).sum()
}
