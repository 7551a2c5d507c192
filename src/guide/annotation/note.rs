//! The text of an annotation, wrapped and set in a box.

use kurbo::{Point, Rect, Size};

use crate::component::{Environment, Pass};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::Node;
use crate::text::wrap;
use crate::value::{Map, Value, map};

/// The longest line, in font sizes.
const MAX_LINE_LENGTH: f64 = 15.0;
/// From one baseline to the next, in font sizes.
const LINE_HEIGHT: f64 = 1.25;
const PADDING: f64 = 5.0;

/// An annotation's title and subtitle, broken into lines, and the box around them.
pub struct Note {
    /// The lines of the title and then of the subtitle, each with its style.
    lines: Vec<(String, Map)>,
    padding: f64,
    pub area: Rect,
    /// The `textAnchor` of every line.
    pub alignment: &'static str,
}

impl Note {
    /// A note at the origin that is no larger than `space`; `None` if it has no text.
    pub fn new(env: &Environment, props: &Map, space: Size) -> Result<Option<Note>> {
        let styles = props.get("styles");
        let padding = env.evaluate(styles.get("background").get("padding"), props)?.as_number().unwrap_or(PADDING);
        let space = space - Size::new(2.0 * padding, 2.0 * padding);
        let (mut lines, mut size) = (Vec::new(), Size::ZERO);
        for key in ["title", "subtitle"] {
            let text = draw::text_lines(&env.evaluate(props.get(key), props)?).join("\n");
            let style = env.evaluate_style(styles.get(key), props)?;
            let font = draw::font(&style);
            let max_lines = ((space.height - size.height) / (font.size * LINE_HEIGHT)) as usize;
            if text.trim().is_empty() || (max_lines == 0 && !lines.is_empty()) {
                continue;
            }
            let width = space.width.min(MAX_LINE_LENGTH * font.size);
            let balanced = wrap::balanced(&env.fonts, &font, &text, width);
            for line in wrap::wrap_within(&env.fonts, &font, &balanced, space.width, max_lines) {
                size = Size::new(size.width.max(env.fonts.width(&line, &font)), size.height + font.size * LINE_HEIGHT);
                lines.push((line, style.clone()));
            }
        }
        let area = (size + Size::new(2.0 * padding, 2.0 * padding)).to_rect();
        Ok((!lines.is_empty()).then_some(Note { lines, padding, area, alignment: "start" }))
    }

    pub fn text_width(&self) -> f64 {
        self.area.width() - 2.0 * self.padding
    }

    /// Draws the text over a box in the style `background`.
    pub fn draw(&self, pass: &mut Pass, background: Map) -> Result<Vec<Node>> {
        let (area, inner) = (self.area, self.area.inset(-self.padding));
        let shape = map! { "x" => area.x0, "y" => area.y0, "width" => area.width(), "height" => area.height() };
        let mut nodes = draw::rect(pass, &shape.with("style", background))?;
        let mut at = match self.alignment {
            "start" => inner.origin(),
            "end" => Point::new(inner.x1, inner.y0),
            _ => Point::new(inner.center().x, inner.y0),
        };
        for (text, style) in &self.lines {
            let height = draw::font(style).size * LINE_HEIGHT;
            let label = map! {
                "text" => Value::from(text.clone()),
                "x" => at.x,
                "y" => at.y + height / 2.0,
                "textAnchor" => self.alignment,
                "verticalAnchor" => "middle",
                "style" => style.clone(),
            };
            nodes.extend(draw::label(pass, &label)?);
            at.y += height;
        }
        Ok(nodes)
    }
}
