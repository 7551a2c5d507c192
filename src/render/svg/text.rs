//! Writes text as `<text>` elements, with a `<tspan>` for each run if there are several.

use kurbo::Vec2;

use super::SvgWriter;
use crate::scene::{Attributes, Style, Text, TextAnchor, TextLine, TextRun};
use crate::text::Font;

/// A run with its text as it is displayed.
struct Tspan<'a> {
    /// The run's line, if this is the first run of it.
    starts_line: Option<&'a TextLine>,
    run: &'a TextRun,
    content: String,
}

fn spans(line: &TextLine) -> impl Iterator<Item = Tspan<'_>> {
    let runs =
        line.runs.iter().zip(line.displayed_text()).filter(|(run, content)| run.is_drawable() && !content.is_empty());
    runs.enumerate().map(move |(index, (run, content))| Tspan {
        starts_line: (index == 0).then_some(line),
        run,
        content,
    })
}

/// Moves `opacity` into the fill and stroke opacities, because not every viewer applies it to a `<tspan>`.
fn with_opacity_in_paint(style: &Style) -> Style {
    let [fill_opacity, stroke_opacity] =
        [style.fill_opacity, style.stroke_opacity].map(|own| own.clamp(0.0, 1.0) * style.opacity.clamp(0.0, 1.0));
    Style { fill_opacity, stroke_opacity, opacity: 1.0, ..style.clone() }
}

impl SvgWriter<'_> {
    pub(super) fn text(&mut self, text: &Text, attributes: &Attributes) {
        let spans: Vec<Tspan> = text.lines.iter().filter(|line| line.at.is_finite()).flat_map(spans).collect();
        if !text.transform.is_finite() || (attributes.is_empty() && !spans.iter().any(|span| span.run.style.shows())) {
            return;
        }
        self.xml.raw("<text");
        self.transform(text.transform);
        self.keyword("direction", text.lines.iter().any(|line| line.right_to_left).then_some("rtl"));
        self.scaled_by(text.transform, |writer| {
            if let [only] = &spans[..] {
                writer.span_attributes(only);
                writer.end_start_tag(attributes);
                writer.xml.escaped(&only.content);
                return;
            }
            writer.end_start_tag(attributes);
            for span in &spans {
                writer.xml.raw("<tspan");
                writer.span_attributes(span);
                writer.xml.raw(">").escaped(&span.content).raw("</tspan>");
            }
        });
        self.xml.raw("</text>\n");
    }

    fn span_attributes(&mut self, Tspan { starts_line, run, content }: &Tspan) {
        if let Some(line) = starts_line {
            let at = line.at + run.offset;
            self.xml.numeric("x", at.x, self.decimals);
            self.xml.numeric("y", at.y, self.decimals);
            match line.anchor {
                TextAnchor::Start => {}
                TextAnchor::Middle => self.xml.attribute("text-anchor", "middle"),
                TextAnchor::End => self.xml.attribute("text-anchor", "end"),
            }
        } else {
            let Vec2 { x, y } = run.offset;
            self.xml.numeric_unless(0.0, "dx", x, self.decimals);
            self.xml.numeric_unless(0.0, "dy", y, self.decimals);
        }
        self.font(&run.font);
        self.style(&with_opacity_in_paint(&run.style));
        if !content.is_ascii() || run.font.family.is_some() {
            // Measuring records a missing family or character, for the warnings.
            self.fonts.width(content, &run.font);
        }
    }

    fn font(&mut self, font: &Font) {
        if font.family.is_some() {
            self.xml.attribute("font-family", &self.fonts.svg_families(font));
        }
        self.xml.numeric("font-size", font.size, self.decimals);
        self.xml.numeric_unless(400.0, "font-weight", font.weight.into(), 0);
        self.keyword("font-style", font.italic.then_some("italic"));
        self.xml.numeric_unless(0.0, "letter-spacing", font.letter_spacing, self.decimals);
        match (font.underline, font.line_through) {
            (false, false) => {}
            (true, false) => self.xml.attribute("text-decoration", "underline"),
            (false, true) => self.xml.attribute("text-decoration", "line-through"),
            (true, true) => self.xml.attribute("text-decoration", "underline line-through"),
        }
    }
}
