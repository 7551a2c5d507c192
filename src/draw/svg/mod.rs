//! `svg` nodes: raw SVG elements. Shapes, text and groups become scene nodes, and the rest is passed on as markup.

mod clip;
mod markup;
mod shape;
mod text;
mod viewport;

use std::sync::Arc;

pub use clip::resolve_clips;
pub use viewport::root_svg;

use super::node_builder::{DrawChildren, NodeBuilder, viewport_size};
use super::props::evaluate_attributes;
use super::{css, figure};
use crate::component::{Environment, Pass};
use crate::diagnostic::Result;
use crate::format;
use crate::scene::{Node, Shape};
use crate::value::{Map, Value};

/// An `svg` node whose functions have been called.
struct SvgNode<'a> {
    tag: &'a str,
    attributes: Map,
    style: Map,
    /// The props that its functions were called with, which its handlers get too.
    given: &'a Map,
}

/// Draws an `svg` node, whose functions get `given`. `children` draws what is inside a container.
pub fn draw(pass: &mut Pass, node: &Map, given: &Map, children: DrawChildren) -> Result<Vec<Node>> {
    let svg = SvgNode::new(pass.env, node, given)?;
    let drawn = match svg.tag {
        "g" | "a" | "switch" => svg.builder(pass, &|| None)?.group(pass, children),
        "svg" => viewport::draw(pass, &svg, children),
        "text" => text::draw(pass, &svg),
        "title" | "desc" | "metadata" => Ok(Vec::new()),
        "defs" => svg.children(pass.env).try_for_each(|child| define(pass, &child?)).map(|()| Vec::new()),
        "linearGradient" | "radialGradient" | "pattern" | "clipPath" | "mask" | "marker" | "filter" | "symbol" => {
            define(pass, &svg).map(|()| Vec::new())
        }
        tag if shape::TAGS.contains(&tag) => draw_shape(pass, &svg),
        _ => markup::draw(pass, &svg),
    };
    drawn.map_err(|error| error.at(node.span("svg")))
}

impl<'a> SvgNode<'a> {
    fn new(env: &Environment, node: &'a Map, given: &'a Map) -> Result<SvgNode<'a>> {
        let attributes = evaluate_attributes(env, node, given)?;
        let style = env.evaluate_style(attributes.get("style"), given)?;
        Ok(SvgNode { tag: node.text("svg").unwrap_or_default(), attributes, style, given })
    }

    /// The `svg` nodes among the children.
    fn children(&self, env: &Environment) -> impl Iterator<Item = Result<SvgNode<'_>>> {
        let nodes = self.attributes.get("children").items().iter().filter_map(Value::as_map);
        nodes.filter(|node| node.has("svg")).map(|node| SvgNode::new(env, node, self.given))
    }

    fn text(&self) -> String {
        let words =
            self.attributes.get("text").items().iter().filter(|word| !word.is_nil() && word.as_bool().is_none());
        words.map(format::plain).collect()
    }

    /// A length in pixels, of which 100% is `whole`.
    fn length(&self, key: &str, whole: f64) -> Option<f64> {
        let value = self.attributes.get(key);
        value.as_number().or_else(|| css::length(value, css::font_of(&[&self.attributes, &self.style]).size, whole))
    }

    fn builder(&self, pass: &Pass, bounds: &dyn Fn() -> Option<kurbo::Rect>) -> Result<NodeBuilder<'_>> {
        let mut builder = NodeBuilder::new(pass, &self.attributes, &self.style, bounds)?;
        builder.handler_props = self.given;
        let children = self.attributes.get("children").items().iter().filter_map(Value::as_map);
        for node in children.filter(|node| matches!(node.text("svg"), Some("title" | "desc"))) {
            let child = SvgNode::new(pass.env, node, self.given)?;
            builder.attributes.push((child.tag.to_owned().into(), child.text()));
        }
        Ok(builder)
    }
}

fn draw_shape(pass: &mut Pass, svg: &SvgNode) -> Result<Vec<Node>> {
    let Some(outline) = shape::outline(svg, viewport_size(pass)) else { return Ok(Vec::new()) };
    let builder = svg.builder(pass, &|| Some(figure::bounds(&outline)))?;
    let style = css::style_of(&[&pass.scope.style, &svg.attributes, &svg.style])?;
    Ok(builder.leaf(pass, Shape { outline, style }.into()))
}

fn define(pass: &mut Pass, svg: &SvgNode) -> Result<()> {
    let definition = markup::element(pass, svg)?;
    pass.output.definitions.push(Arc::new(definition));
    Ok(())
}
