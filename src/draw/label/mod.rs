//! Labels: lines of text at a point, with their backgrounds.

mod background;
mod content;
mod layout;
mod position;

pub(super) use content::{evaluate_text, lines_size};
pub use content::{text_lines, text_size};
pub(super) use position::{datum_degrees, position};

use kurbo::{Affine, Vec2};

use super::figure::clamp_point;
use super::node_builder::NodeBuilder;
use super::props::{Props, evaluate_attributes};
use super::text::{text_anchor, text_run};
use super::{css, group, slot};
use crate::component::{Environment, Pass};
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Node, Text, TextAnchor, TextLine};
use crate::value::Map;
use layout::LabelLayout;

/// Draws a label: its backgrounds, if it has any, and then its text.
pub fn label(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let content = evaluate_text(pass.env, props)?;
    pass.cache.budget.add_text(&content, &pass.env.limits)?;
    let lines = text_lines(&content);
    if lines.is_empty() {
        return Ok(Vec::new());
    }
    let layout = LabelLayout::new(pass, props, lines)?;
    let nodes = match props.flag("backgroundStyle") {
        true => group::draw(pass, props.get("groupComponent"), &Map::new(), &mut |pass| {
            let mut nodes = background::draw(pass, &layout)?;
            nodes.extend(text(pass, &layout)?);
            Ok(nodes)
        })?,
        false => text(pass, &layout)?,
    };
    Ok(if props.flag("renderInPortal") { pass.portal(nodes) } else { nodes })
}

fn text(pass: &mut Pass, layout: &LabelLayout) -> Result<Vec<Node>> {
    let (text_attributes, text_style) = inner_element(pass.env, &layout.props, "textComponent")?;
    let (span_attributes, _) = inner_element(pass.env, &layout.props, "tspanComponent")?;
    let inherited = css::inherit(&pass.scope.style, &[&text_attributes, &text_style]);
    let mut lines: Vec<TextLine> = Vec::with_capacity(layout.lines.len());
    for (line, baseline) in layout.lines.iter().zip(layout.baselines()) {
        let layers = [&inherited, &span_attributes, &line.style];
        let mut run = text_run(line.text.clone(), &layers)?;
        let indent = layout.shift.x + if layout.inline { line.padding.left } else { 0.0 };
        if let Some(first) = lines.first_mut().filter(|_| layout.inline) {
            run.offset.x = indent;
            first.runs.push(run);
            continue;
        }
        let drop = baseline + css::baseline_shift(&pass.env.fonts, &run.font, &layers);
        let anchor = line.style.text("textAnchor").and_then(text_anchor).unwrap_or(layout.anchor);
        let at = clamp_point(layout.at + Vec2::new(indent, drop));
        // Viewers disagree on which end of a right-to-left line is its start, but not on its middle.
        let to_middle = || pass.env.fonts.width(&run.text, &run.font) / 2.0;
        let (at, anchor) = match (anchor, layout.is_implicitly_right_to_left) {
            (TextAnchor::Start, true) => (at + Vec2::new(to_middle(), 0.0), TextAnchor::Middle),
            (TextAnchor::End, true) => (at - Vec2::new(to_middle(), 0.0), TextAnchor::Middle),
            _ => (at, anchor),
        };
        let right_to_left = layout.right_to_left || layout.is_implicitly_right_to_left;
        lines.push(TextLine { at, anchor, right_to_left, runs: vec![run] });
    }
    lines.retain(|line| line.at.is_finite() && line.runs.iter().any(|run| !run.text.trim().is_empty()));
    if lines.is_empty() || !layout.transform.is_finite() {
        return Ok(Vec::new());
    }
    let props = layout.props.clone().over(&text_attributes);
    let mut builder = NodeBuilder::new(pass, &props, &layout.lines[0].style, &|| None)?;
    // The layout's transform already includes this one, together with the angle.
    builder.transform = Affine::IDENTITY;
    builder.set_title(&Props::new(pass.env, &props).value("title")?);
    Ok(builder.leaf(pass, Text { lines, transform: layout.transform }.into()))
}

/// The attributes and the style that `textComponent` or `tspanComponent` sets.
fn inner_element(env: &Environment, props: &Map, key: &str) -> Result<(Map, Map)> {
    let node = props.map(key);
    if matches!(slot::NodeForm::of(&node), slot::NodeForm::Custom(_)) {
        let warning = Diagnostic::warning(format!("a function in `{key}` is not called"));
        env.warnings.push(warning.at(props.span(key)).hint("put a custom component in the label's own slot"));
        return Ok((Map::new(), Map::new()));
    }
    Ok((evaluate_attributes(env, &node, props)?, env.evaluate_style(node.get("style"), props)?))
}
