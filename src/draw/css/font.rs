//! CSS's font and text properties.

use super::declarations;
use super::length::{length, pixels};
use crate::format;
use crate::text::{Font, Fonts};
use crate::value::{Map, Value};

/// The largest font size in pixels, as in browsers.
const MAX_FONT_SIZE: f64 = 10_000.0;
const RELATIVE_SIZE_STEP: f64 = 1.2;
const NAMED_SIZES: [(&str, f64); 7] = [
    ("xx-small", 9.0),
    ("x-small", 10.0),
    ("small", 13.0),
    ("medium", 16.0),
    ("large", 18.0),
    ("x-large", 24.0),
    ("xx-large", 32.0),
];

/// The font of a style whose functions have been called.
pub fn font(style: &Map) -> Font {
    font_of(&[style])
}

/// The font that these maps give together. Later maps win.
pub fn font_of(layers: &[&Map]) -> Font {
    let mut font = Font::default();
    let mut spacing = None;
    for (key, entry) in declarations(layers) {
        let value = &entry.value;
        let word = value.as_str().unwrap_or_default();
        match &*key {
            "fontFamily" => {
                font.family =
                    Some(if let Value::Text(text) = value { text.clone() } else { format::plain(value).into() })
            }
            "fontSize" => font.size = size(value, font.size),
            "fontWeight" => font.weight = weight(value).unwrap_or(font.weight),
            "fontStyle" => font.italic = word == "italic" || word.starts_with("oblique"),
            "letterSpacing" => spacing = Some(value),
            "textDecoration" | "textDecorationLine" => {
                (font.underline, font.line_through) = (word.contains("underline"), word.contains("line-through"));
            }
            _ => {}
        }
    }
    let spacing = spacing.and_then(|spacing| length(spacing, font.size, font.size));
    Font { letter_spacing: spacing.filter(|spacing| spacing.abs() <= MAX_FONT_SIZE).unwrap_or(0.0), ..font }
}

/// The value of a property in the last layer that sets it, if that is text.
pub fn keyword<'a>(layers: &[&'a Map], property: &str) -> Option<&'a str> {
    declarations(layers).filter(|(key, _)| key == property).last()?.1.value.as_str()
}

/// The text after `textTransform`.
pub fn apply_text_transform(text: String, layers: &[&Map]) -> String {
    let capitalize = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    match keyword(layers, "textTransform") {
        Some("uppercase") => text.to_uppercase(),
        Some("lowercase") => text.to_lowercase(),
        Some("capitalize") => text.split_inclusive([' ', '-']).map(capitalize).collect(),
        _ => text,
    }
}

/// How far `dominantBaseline` or `alignmentBaseline` moves text down.
pub fn baseline_shift(fonts: &Fonts, font: &Font, layers: &[&Map]) -> f64 {
    const X_HEIGHT: f64 = 0.528;
    const HANGING_SHARE_OF_ASCENT: f64 = 0.8;
    let declared = declarations(layers).filter(|(key, _)| matches!(&**key, "alignmentBaseline" | "dominantBaseline"));
    let strongest = declared.max_by_key(|(key, _)| key == "alignmentBaseline");
    let Some(baseline) = strongest.and_then(|(_, entry)| entry.value.as_str()) else { return 0.0 };
    let metrics = fonts.line_metrics(font);
    match baseline {
        "middle" => font.size * X_HEIGHT / 2.0,
        "central" => (metrics.ascent - metrics.descent) / 2.0,
        "hanging" => metrics.ascent * HANGING_SHARE_OF_ASCENT,
        "mathematical" => metrics.ascent / 2.0,
        "text-before-edge" | "before-edge" | "text-top" => metrics.ascent,
        "text-after-edge" | "after-edge" | "text-bottom" | "ideographic" => -metrics.descent,
        _ => 0.0,
    }
}

fn size(value: &Value, outer: f64) -> f64 {
    let size = match value.as_str() {
        Some("smaller") => Some(outer / RELATIVE_SIZE_STEP),
        Some("larger") => Some(outer * RELATIVE_SIZE_STEP),
        word => NAMED_SIZES.iter().find(|(name, _)| Some(*name) == word).map(|(_, size)| *size),
    };
    size.or(length(value, outer, outer)).filter(|size| *size >= 0.0).map_or(outer, |size| size.min(MAX_FONT_SIZE))
}

fn weight(value: &Value) -> Option<u16> {
    match value.as_str() {
        Some("normal") => Some(400),
        Some("bold" | "bolder") => Some(700),
        Some("lighter") => Some(100),
        _ => pixels(value).filter(|weight| (1.0..=1000.0).contains(weight)).map(|weight| weight as u16),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn relative_sizes_follow_the_layer_below() {
        let own = map! { "letter-spacing" => "0.1em", "fontSize" => "150%", "fontWeight" => "600" };
        let font = font_of(&[&map! { "fontSize" => 20.0, "fontStyle" => "italic" }, &own]);
        assert_eq!((font.size, font.letter_spacing, font.weight, font.italic), (30.0, 3.0, 600, true));
    }

    #[test]
    fn text_transform_changes_the_letters() {
        assert_eq!(
            apply_text_transform("north-east side".into(), &[&map! { "textTransform" => "capitalize" }]),
            "North-East Side"
        );
    }
}
