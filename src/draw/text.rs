//! What labels and SVG's `text` element share: styled runs, anchors and white space.

use kurbo::Vec2;

use super::css;
use crate::diagnostic::Result;
use crate::scene::{Paint, TextAnchor, TextRun};
use crate::value::Map;

/// As in SVG, consecutive white space becomes one space.
pub fn collapse_spaces(text: &str) -> String {
    let mut collapsed = String::with_capacity(text.len());
    for letter in text.chars() {
        if !letter.is_ascii_whitespace() {
            collapsed.push(letter);
        } else if !collapsed.ends_with(' ') {
            collapsed.push(' ');
        }
    }
    collapsed
}

/// A run of text in the style that these maps give together. Later maps win.
pub fn text_run(text: String, layers: &[&Map]) -> Result<TextRun> {
    let mut style = css::style_of(layers)?;
    // Hit testing uses the text's box, so a transparent stroke has no effect and can be dropped.
    if matches!(style.stroke, Paint::Color(color) if color.alpha == 0) {
        style.stroke = Paint::None;
    }
    Ok(TextRun { text: css::apply_text_transform(text, layers), offset: Vec2::ZERO, font: css::font_of(layers), style })
}

pub fn text_anchor(word: &str) -> Option<TextAnchor> {
    match word {
        "start" | "inherit" => Some(TextAnchor::Start),
        "middle" => Some(TextAnchor::Middle),
        "end" => Some(TextAnchor::End),
        _ => None,
    }
}
