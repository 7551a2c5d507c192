//! Converts text to shapes, which need no font.

use kurbo::{Affine, BezPath, Rect, Shape as _};

use crate::scene::{Group, Node, Outline, Paint, PlacedRun, Shape, Style, Text};
use crate::text::Fonts;

/// The built-in face's decorations, in ems below the baseline.
const UNDERLINE_MIDDLE: f64 = 0.106;
const LINE_THROUGH_MIDDLE: f64 = -0.259;
const DECORATION_THICKNESS: f64 = 0.073;

/// A group of shapes that looks like the text.
pub fn text_to_shapes(text: &Text, fonts: &Fonts) -> Group {
    let runs = text.lines.iter().flat_map(|line| line.place(fonts)).filter(|placed| placed.run.style.shows());
    Group {
        transform: text.transform,
        ..Group::new(runs.map(|placed| outlined_run(&placed, &placed.run.style)).collect())
    }
}

/// The shapes of one run, in this style.
pub fn outlined_run(placed: &PlacedRun, style: &Style) -> Node {
    let font = &placed.run.font;
    let (mut glyph_path, mut shapes) = (BezPath::new(), Vec::<Node>::new());
    for (face, glyph, at) in placed.shaped.glyphs(font) {
        let transform = Affine::translate(placed.origin.to_vec2() + at) * Affine::scale(font.size);
        for layer in face.layers(glyph) {
            let path = transform * layer.path;
            match layer.color {
                Some(color) => {
                    let style = Style { fill: Paint::Color(color), ..Style::default() };
                    shapes.push(Shape { outline: Outline::Path(path), style }.into());
                }
                None => glyph_path.extend(path),
            }
        }
    }
    if !shapes.is_empty() && style.fill_opacity < 1.0 {
        shapes = vec![Group { opacity: style.fill_opacity, ..Group::new(shapes) }.into()];
    }
    let decorations = [(font.underline, UNDERLINE_MIDDLE), (font.line_through, LINE_THROUGH_MIDDLE)];
    for (_, middle) in decorations.into_iter().filter(|(is_on, _)| *is_on) {
        let top = (middle - DECORATION_THICKNESS / 2.0) * font.size;
        let bar = Rect::new(0.0, top, placed.width, top + DECORATION_THICKNESS * font.size) + placed.origin.to_vec2();
        glyph_path.extend(bar.path_elements(0.0));
    }
    if shapes.is_empty() {
        return Shape { outline: Outline::Path(glyph_path), style: Style { even_odd: false, ..style.clone() } }.into();
    }
    let glyph_style = Style { even_odd: false, opacity: 1.0, ..style.clone() };
    shapes.push(Shape { outline: Outline::Path(glyph_path), style: glyph_style }.into());
    Group { opacity: style.opacity, ..Group::new(shapes) }.into()
}
