//! Text as a terminal sets it: in one size, on a grid of equal cells.

use kurbo::Size;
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
    // A CI runner would obey these in its log.
    let line = line.replace("##[", "## [").replace("##vso[", "##vso [");
    let line = if line.trim_start().starts_with("::") { line.replacen("::", ": :", 1) } else { line };
    let measured = line.graphemes(true).map(|grapheme| (grapheme.to_owned(), grapheme.width()));
    measured.filter(|(_, width)| *width > 0).collect()
}

/// The width of a line in cells.
pub fn columns(line: &str) -> usize {
    graphemes(line).iter().map(|(_, width)| width).sum()
}
