//! SVG's `text`, with the `tspan`s inside it.

use kurbo::{Affine, Point, Vec2};

use super::{SvgNode, markup};
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::css;
use crate::draw::figure::clamp_point;
use crate::draw::node_builder::viewport_size;
use crate::draw::text::{collapse_spaces, text_anchor, text_run};
use crate::scene::{Node, Text, TextLine};
use crate::value::{Map, Value};

pub(super) fn draw(pass: &mut Pass, svg: &SvgNode) -> Result<Vec<Node>> {
    let follows_path = |value: &Value| value.get("svg").as_str() == Some("textPath");
    if svg.attributes.get("children").contains(&follows_path) || svg.attributes.has("textLength") {
        return markup::draw(pass, svg);
    }
    let mut typesetter = Typesetter::default();
    typesetter.add(pass, svg, &pass.scope.style.clone(), 1.0)?;
    let lines = typesetter.finish();
    if lines.is_empty() {
        return Ok(Vec::new());
    }
    Ok(svg.builder(pass, &|| None)?.leaf(pass, Text { lines, transform: Affine::IDENTITY }.into()))
}

/// Turns a `text` element and its `tspan`s into lines of runs, following SVG's current text position.
#[derive(Default)]
struct Typesetter {
    lines: Vec<TextLine>,
    /// Where the next run starts if it opens a line. Otherwise only its y counts.
    pen: Point,
    continues_line: bool,
    /// The `dx` that the next run takes.
    gap: f64,
    /// The baseline of the last run.
    baseline: f64,
}

impl Typesetter {
    fn add(&mut self, pass: &mut Pass, svg: &SvgNode, inherited: &Map, opacity: f64) -> Result<()> {
        pass.cache.budget.add_text(svg.attributes.get("text"), &pass.env.limits)?;
        let layers = [inherited, &svg.attributes, &svg.style];
        let mut run = text_run(collapse_spaces(&svg.text()), &layers)?;
        run.style.opacity *= opacity;
        let opacity = run.style.opacity;
        self.move_pen(pass, &svg.attributes, run.font.size);
        let ends_in_space =
            || self.lines.last().and_then(|line| line.runs.last()).is_some_and(|run| run.text.ends_with(' '));
        if !self.continues_line || ends_in_space() {
            run.text = run.text.trim_start_matches(' ').to_owned();
        }
        if !run.text.is_empty() {
            let baseline = self.pen.y + css::baseline_shift(&pass.env.fonts, &run.font, &layers);
            match self.lines.last_mut().filter(|_| self.continues_line) {
                Some(line) => {
                    run.offset = clamp_point(Point::new(self.gap, baseline - self.baseline)).to_vec2();
                    line.runs.push(run);
                }
                None => self.lines.push(TextLine {
                    at: clamp_point(Point::new(self.pen.x + self.gap, baseline)),
                    anchor: css::keyword(&layers, "textAnchor").and_then(text_anchor).unwrap_or_default(),
                    right_to_left: css::keyword(&layers, "direction") == Some("rtl"),
                    runs: vec![run],
                }),
            }
            (self.continues_line, self.gap, self.baseline) = (true, 0.0, baseline);
        }
        let inherited = css::inherit(inherited, &layers[1..]);
        for child in svg.children(pass.env) {
            let child = child?;
            if matches!(child.tag, "tspan" | "a") {
                self.add(pass, &child, &inherited, opacity)?;
            }
        }
        Ok(())
    }

    fn move_pen(&mut self, pass: &Pass, attributes: &Map, em: f64) {
        let size = viewport_size(pass);
        let length = |key, whole| {
            css::length(attributes.get(key), em, whole).or(css::numbers(attributes.get(key)).first().copied())
        };
        if let Some(x) = length("x", size.width) {
            (self.pen.x, self.continues_line, self.gap) = (x, false, 0.0);
        }
        self.pen.y = length("y", size.height).unwrap_or(self.pen.y) + length("dy", size.height).unwrap_or(0.0);
        self.gap += length("dx", size.width).unwrap_or(0.0);
    }

    fn finish(mut self) -> Vec<TextLine> {
        for run in self.lines.iter_mut().filter_map(|line| line.runs.last_mut()) {
            run.text.truncate(run.text.trim_end_matches(' ').len());
        }
        self.lines.retain(|line| line.at.is_finite() && line.runs.iter().all(|run| Vec2::is_finite(run.offset)));
        self.lines
    }
}
