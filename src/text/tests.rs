//! Measuring, shaping and font fallback.

use super::*;

/// At this size a pixel is a font unit of the built-in face.
fn in_units() -> Font {
    Font { size: 2048.0, ..Font::default() }
}

fn named(family: &'static str) -> Font {
    Font { family: Some(family.into()), ..in_units() }
}

fn glyph_ids(fonts: &Fonts, text: &str, right_to_left: bool) -> Vec<u32> {
    fonts.shape(text, &in_units(), right_to_left).glyphs(&in_units()).map(|(_, id, _)| id).collect()
}

#[test]
fn width_is_the_sum_of_advances_with_kerning() {
    let fonts = Fonts::default();
    assert_eq!(fonts.width("20 5", &in_units()), 3.0 * 1139.0 + 569.0);
    assert_eq!(fonts.width("AV", &in_units()), 2.0 * 1366.0 - 152.0);
    assert_eq!(fonts.width("11", &in_units()), 2.0 * 1139.0 - 152.0);
    assert_eq!(fonts.width("A", &Font { weight: 600, ..in_units() }), 1479.0);
}

#[test]
fn letter_spacing_follows_each_grapheme() {
    let (fonts, text) = (Fonts::default(), "ax\u{301}c");
    assert_eq!(fonts.width(text, &Font { letter_spacing: 2.0, ..in_units() }), fonts.width(text, &in_units()) + 6.0);
}

#[test]
fn line_metrics_are_rounded_one_by_one() {
    let metrics = Fonts::default().line_metrics(&Font { size: 12.0, ..Font::default() });
    assert_eq!(metrics, super::fonts::LineMetrics { ascent: 11.0, descent: 3.0 });
}

#[test]
fn right_to_left_text_is_put_in_visual_order() {
    let fonts = Fonts::default();
    let one_by_one =
        |text: &str| text.chars().map(|it| glyph_ids(&fonts, &it.to_string(), false)[0]).collect::<Vec<_>>();
    assert_eq!(glyph_ids(&fonts, "a\u{5d0}\u{5d1}", false), one_by_one("a\u{5d1}\u{5d0}"));
    assert_eq!(glyph_ids(&fonts, "a\u{5d0}\u{5d1}", true), one_by_one("\u{5d1}\u{5d0}a"));
}

#[test]
fn an_emoji_sequence_is_one_colour_glyph() {
    let fonts = Fonts::default();
    for emoji in ["😀", "🇫🇷", "👍🏽", "👩‍🚀", "❤️", "1️⃣", "🏳️‍🌈", "⚡"] {
        let text = format!("a{emoji}");
        assert_eq!(fonts.width(&text, &in_units()), 1139.0 + 2048.0, "{emoji}");
        let (shaped, font) = (fonts.shape(&text, &in_units(), false), in_units());
        let (face, id, _) = shaped.glyphs(&font).nth(1).unwrap();
        assert!(face.layers(id).iter().all(|layer| layer.color.is_some()), "{emoji}");
    }
    assert_eq!(fonts.missing(), []);
}

#[test]
fn missing_families_and_characters_get_warnings() {
    let fonts = Fonts::default();
    for family in ["Arial, Nope", "'helvetica'", "system-ui", "Brand, sans-serif"] {
        assert_eq!(fonts.width("A\u{1b}", &named(family)), 1366.0);
    }
    fonts.width("漢\u{200b}", &in_units());
    let messages: Vec<String> = fonts.missing().iter().map(|warning| warning.message().to_owned()).collect();
    assert_eq!(
        messages,
        ["there is no font of the family \"Brand\", so another stands in", "no font has '漢' (U+6F22)"]
    );
}

#[test]
fn added_faces_are_found_by_family_and_fall_back_to_the_built_in_face() {
    let dirs = vec![concat!(env!("CARGO_MANIFEST_DIR"), "/assets/fonts").into()];
    let fonts = Fonts::new(FontSources { dirs, ..FontSources::default() }).unwrap();
    assert_eq!(fonts.width("©A", &named("twemoji mozilla")), 2048.0 + 1366.0);
    assert_eq!(fonts.width("A", &Font { weight: 600, ..named("Liberation Sans") }), 1479.0);
    assert_eq!(fonts.missing(), []);
}

#[test]
fn a_file_that_is_no_font_is_an_error() {
    let faces = vec![("brand.ttf".to_owned(), b"hello".to_vec())];
    let error = Fonts::new(FontSources { faces, ..FontSources::default() }).err().unwrap();
    assert_eq!(error.message(), "brand.ttf is not a TrueType or OpenType font");
}

#[test]
fn viewers_get_fallbacks_of_the_same_metrics() {
    assert_eq!(with_fallbacks(None), "'Liberation Sans',Arial,Helvetica,sans-serif");
    assert_eq!(
        with_fallbacks(Some("\"A 1\", Arial, sans-serif")),
        "'A 1',Arial,'Liberation Sans',Helvetica,sans-serif"
    );
}
