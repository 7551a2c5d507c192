//! `svg` nodes: raw SVG elements, as scene nodes wherever the scene has a word for them.

mod clip;

mod markup;
mod shape;
mod text;
mod viewport;

use std::sync::Arc;

pub use clip::resolve_clips;

pub use viewport::root_svg;

use super::element::Element;
use super::element::viewport;
use super::group::Content;
use super::{css, figure};
use crate::component::{Environment, Pass};
use crate::diagnostic::Result;
use crate::format;
use crate::scene::{Node, Shape};
use crate::value::{Entry, Map, Value};

/// An `svg` node whose functions have been called.
struct Source<'a> {
    tag: &'a str,
    attributes: Map,
    style: Map,
    /// What the functions got, and the handlers will.
    given: &'a Map,
}

/// Draws an `svg` node, whose functions get `given`. `children` draws what is inside a container.
pub fn draw(pass: &mut Pass, node: &Map, given: &Map, children: Content) -> Result<Vec<Node>> {
    let source = Source::new(pass.env, node, given)?;
    let drawn = match source.tag {
        "g" | "a" | "switch" => source.element(pass, &|| None)?.group(pass, children),
        "svg" => viewport::draw(pass, &source, children),
        "text" => text::draw(pass, &source),
        "title" | "desc" | "metadata" => Ok(Vec::new()),
        "defs" => source.children(pass.env).try_for_each(|child| define(pass, &child?)).map(|()| Vec::new()),
        "linearGradient" | "radialGradient" | "pattern" | "clipPath" | "mask" | "marker" | "filter" | "symbol" => {
            define(pass, &source).map(|()| Vec::new())
        }
        tag if shape::TAGS.contains(&tag) => draw_shape(pass, &source),
        _ => markup::draw(pass, &source),
    };
    drawn.map_err(|error| error.at(node.span("svg")))
}

/// A node's attributes with their functions called.
pub fn evaluate_attributes(env: &Environment, node: &Map, given: &Map) -> Result<Map> {
    let mut attributes = node.clone();
    for entry in node.entries().iter().filter(|entry| entry.value.is_function()) {
        attributes.insert(Entry { value: env.evaluate(&entry.value, given)?, ..entry.clone() });
    }
    Ok(attributes)
}

impl<'a> Source<'a> {
    fn new(env: &Environment, node: &'a Map, given: &'a Map) -> Result<Source<'a>> {
        let attributes = evaluate_attributes(env, node, given)?;
        let style = env.evaluate_style(attributes.get("style"), given)?;
        Ok(Source { tag: node.text("svg").unwrap_or_default(), attributes, style, given })
    }

    /// The `svg` nodes among the children.
    fn children(&self, env: &Environment) -> impl Iterator<Item = Result<Source<'_>>> {
        let nodes = self.attributes.get("children").items().iter().filter_map(Value::as_map);
        nodes.filter(|node| node.has("svg")).map(|node| Source::new(env, node, self.given))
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

    fn element(&self, pass: &Pass, bounds: &dyn Fn() -> Option<kurbo::Rect>) -> Result<Element<'_>> {
        let mut element = Element::new(pass, &self.attributes, &self.style, bounds)?;
        element.handler_props = self.given;
        let children = self.attributes.get("children").items().iter().filter_map(Value::as_map);
        for node in children.filter(|node| matches!(node.text("svg"), Some("title" | "desc"))) {
            let child = Source::new(pass.env, node, self.given)?;
            element.attributes.push((child.tag.to_owned().into(), child.text()));
        }
        Ok(element)
    }
}

fn draw_shape(pass: &mut Pass, source: &Source) -> Result<Vec<Node>> {
    let Some(outline) = shape::outline(source, viewport(pass)) else { return Ok(Vec::new()) };
    let element = source.element(pass, &|| Some(figure::bounds(&outline)))?;
    let style = css::style_of(&[&pass.scope.style, &source.attributes, &source.style])?;
    Ok(element.leaf(pass, Shape { outline, style }.into()))
}

fn define(pass: &mut Pass, source: &Source) -> Result<()> {
    let definition = markup::element(pass, source)?;
    pass.output.definitions.push(Arc::new(definition));
    Ok(())
}
