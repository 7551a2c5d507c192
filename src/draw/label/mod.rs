//! Labels: lines of text at a point, with their backgrounds.

mod background;
mod block;
mod content;
mod place;

pub(super) use content::{collapse_spaces, evaluate_text};
pub use content::{lines_size, text_lines, text_size};
pub use place::polar_turn;
pub(super) use place::{polar_degrees, position};

use kurbo::{Affine, Vec2};

use self::block::Block;
use super::element::Element;
use super::figure::within_reach;
use super::props::Props;
use super::{css, group, slot};
use crate::component::{Environment, Pass};
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Node, Paint, Text, TextAnchor, TextLine, TextRun};
use crate::value::Map;

pub fn label(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let wording = evaluate_text(pass.env, props)?;
    pass.cache.budget.add_text(&wording, &pass.env.limits)?;
    let lines = text_lines(&wording);
    if lines.is_empty() {
        return Ok(Vec::new());
    }
    let block = Block::new(pass, props, lines)?;
    let nodes = match props.flag("backgroundStyle") {
        true => group::draw(pass, props.get("groupComponent"), &Map::new(), &mut |pass| {
            let mut nodes = background::draw(pass, &block)?;
            nodes.extend(text(pass, &block)?);
            Ok(nodes)
        })?,
        false => text(pass, &block)?,
    };
    Ok(if props.flag("renderInPortal") { pass.portal(nodes) } else { nodes })
}

/// A run of text in the style that comes of laying these maps over one another.
pub(super) fn text_run(text: String, layers: &[&Map]) -> Result<TextRun> {
    let mut style = css::style_of(layers)?;
    // Text is hit by its box, so a stroke that cannot be seen does nothing at all.
    if matches!(style.stroke, Paint::Color(color) if color.alpha == 0) {
        style.stroke = Paint::None;
    }
    Ok(TextRun { text: css::cased(text, layers), offset: Vec2::ZERO, font: css::font_of(layers), style })
}

pub(super) fn text_anchor(word: &str) -> Option<TextAnchor> {
    match word {
        "start" | "inherit" => Some(TextAnchor::Start),
        "middle" => Some(TextAnchor::Middle),
        "end" => Some(TextAnchor::End),
        _ => None,
    }
}

fn text(pass: &mut Pass, block: &Block) -> Result<Vec<Node>> {
    let (text_attributes, text_style) = inner_element(pass.env, &block.props, "textComponent")?;
    let (span_attributes, _) = inner_element(pass.env, &block.props, "tspanComponent")?;
    let inherited = css::inherit(&pass.scope.style, &[&text_attributes, &text_style]);
    let mut lines: Vec<TextLine> = Vec::with_capacity(block.lines.len());
    for (line, baseline) in block.lines.iter().zip(block.baselines()) {
        let layers = [&inherited, &span_attributes, &line.style];
        let mut run = text_run(line.text.clone(), &layers)?;
        let indent = block.shift.x + if block.inline { line.padding.left } else { 0.0 };
        if let Some(first) = lines.first_mut().filter(|_| block.inline) {
            run.offset.x = indent;
            first.runs.push(run);
            continue;
        }
        let drop = baseline + css::baseline_shift(&pass.env.fonts, &run.font, &layers);
        let anchor = line.style.text("textAnchor").and_then(text_anchor).unwrap_or(block.anchor);
        let at = within_reach(block.at + Vec2::new(indent, drop));
        lines.push(TextLine { at, anchor, right_to_left: block.right_to_left, runs: vec![run] });
    }
    lines.retain(|line| line.at.is_finite() && line.runs.iter().any(|run| !run.text.trim().is_empty()));
    if lines.is_empty() || !block.transform.is_finite() {
        return Ok(Vec::new());
    }
    let props = block.props.clone().over(&text_attributes);
    let mut element = Element::new(pass, &props, &block.lines[0].style, &|| None)?;
    // The block has worked the transform out together with the angle.
    element.transform = Affine::IDENTITY;
    element.set_title(&Props::new(pass.env, &props).value("title")?);
    Ok(element.leaf(pass, Text { lines, transform: block.transform }.into()))
}

/// The attributes and the style that `textComponent` or `tspanComponent` states.
fn inner_element(env: &Environment, props: &Map, key: &str) -> Result<(Map, Map)> {
    let node = props.map(key);
    if matches!(slot::NodeForm::of(&node), slot::NodeForm::Custom(_)) {
        let warning = Diagnostic::warning(format!("a function in `{key}` is not called"));
        env.warnings.push(warning.at(props.span(key)).hint("put a custom component in the label's own slot"));
        return Ok((Map::new(), Map::new()));
    }
    Ok((super::svg::evaluate_attributes(env, &node, props)?, env.evaluate_style(node.get("style"), props)?))
}
