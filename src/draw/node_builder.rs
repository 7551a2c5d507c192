//! Applying what any SVG element may have besides geometry and paint: a transform, effects, attributes and handlers.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::figure::MAX_COORDINATE;
use super::{accessibility, css};
use crate::component::Pass;
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Attributes, Group, Node, Outline};
use crate::value::{Entry, Map, Name, Value};
use crate::{format, scene};

/// Draws what is inside a group.
pub type DrawChildren<'a> = &'a mut dyn FnMut(&mut Pass) -> Result<Vec<Node>>;

/// The transform, clip, effects, attributes and handlers of one element, ready to be applied to its scene nodes.
pub struct NodeBuilder<'a> {
    props: &'a Map,
    style: &'a Map,
    /// The second argument of its handlers.
    pub handler_props: &'a Map,
    pub transform: Affine,
    pub clip: Option<Outline>,
    pub attributes: Attributes,
    effects: Vec<(Name, Name)>,
    /// The SVG `filter` definition made from CSS filter functions.
    definition: Option<scene::Element>,
    displayed: bool,
}

impl<'a> NodeBuilder<'a> {
    /// `style` has had its functions called, and wins over `props`. `bounds` is the element's own box, if it is known.
    pub fn new(
        pass: &Pass,
        props: &'a Map,
        style: &'a Map,
        bounds: &dyn Fn() -> Option<Rect>,
    ) -> Result<NodeBuilder<'a>> {
        let attributes = accessibility::attributes(pass.env, props)?;
        let (transform, effects) = (Affine::IDENTITY, Vec::new());
        let mut builder = NodeBuilder {
            props,
            style,
            handler_props: props,
            transform,
            clip: None,
            attributes,
            effects,
            definition: None,
            displayed: true,
        };
        let mut origin = None;
        let layers = [props, style];
        for (key, entry) in css::declarations(&layers) {
            let value = || pass.env.evaluate(&entry.value, props);
            match &*key {
                "transform" => builder.transform = css::transform(entry, &value()?)?,
                "transformOrigin" => origin = entry.value.as_str(),
                "display" => builder.displayed = value()?.as_str() != Some("none"),
                "clipPath" => builder.add_effect(pass, "clip-path", entry, &value()?),
                "filter" => {
                    builder.add_filter(pass, entry, &value()?, bounds().unwrap_or(viewport_size(pass).to_rect()))
                }
                "mask" => builder.add_effect(pass, "mask", entry, &value()?),
                "markerStart" => builder.add_effect(pass, "marker-start", entry, &value()?),
                "markerMid" => builder.add_effect(pass, "marker-mid", entry, &value()?),
                "markerEnd" => builder.add_effect(pass, "marker-end", entry, &value()?),
                _ => {}
            }
        }
        if let Some(origin) = origin {
            let own_box = (style.text("transformBox") == Some("fill-box")).then(bounds).flatten();
            let pivot = pivot(origin, own_box.unwrap_or(viewport_size(pass).to_rect())).to_vec2();
            builder.transform = Affine::translate(pivot) * builder.transform * Affine::translate(-pivot);
        }
        Ok(builder)
    }

    /// Adds a `<title>`, which a viewer shows when the pointer rests on the element.
    pub fn set_title(&mut self, title: &Value) {
        if !title.is_nil() {
            self.attributes.push(("title".into(), format::plain(title)));
        }
    }

    /// Whether lengths in the element differ from those in the picture.
    pub fn is_scaled(&self, pass: &Pass) -> bool {
        let [a, b, c, d, ..] = (pass.scope.transform * self.transform).as_coeffs();
        (a * a + b * b - 1.0).abs() + (c * c + d * d - 1.0).abs() > 1e-9
    }

    /// Finishes the element as one shape or text.
    pub fn leaf(self, pass: &mut Pass, node: Node) -> Vec<Node> {
        if !self.is_shown() {
            return Vec::new();
        }
        self.finish(pass, vec![node], 1.0)
    }

    /// Finishes the element as a group, whose content inherits its style.
    pub fn group(self, pass: &mut Pass, content: impl FnOnce(&mut Pass) -> Result<Vec<Node>>) -> Result<Vec<Node>> {
        if !self.is_shown() {
            return Ok(Vec::new());
        }
        let layers = [self.props, self.style];
        let children = pass.scoped(
            |scope| {
                scope.style = css::inherit(&scope.style, &layers);
                scope.transform *= self.transform;
            },
            |pass| content(pass),
        )?;
        let opacity = css::declarations(&layers).filter(|(key, _)| key == "opacity").last();
        let opacity = opacity.map_or(1.0, |(_, entry)| css::opacity(&entry.value));
        Ok(self.finish(pass, children, opacity))
    }

    /// An element is hidden by `display: none`, and by a transform that is singular or too large.
    fn is_shown(&self) -> bool {
        let is_in_range = self.transform.as_coeffs().iter().all(|coefficient| coefficient.abs() <= MAX_COORDINATE);
        self.displayed && is_in_range && self.transform.determinant() != 0.0
    }

    fn add_filter(&mut self, pass: &Pass, entry: &Entry, value: &Value, bounds: Rect) {
        let Some((id, definition)) = value.as_str().and_then(|functions| css::filter(functions, bounds)) else {
            return self.add_effect(pass, "filter", entry, value);
        };
        self.definition = Some(definition);
        self.add_effect(pass, "filter", entry, &format!("url(#{id})").into());
    }

    fn add_effect(&mut self, pass: &Pass, name: &'static str, entry: &Entry, value: &Value) {
        self.effects.retain(|(earlier, _)| **earlier != *name);
        let Some(text) = value.as_str().filter(|text| *text != "none") else { return };
        match css::reference(text) {
            Some(id) => self.effects.push((name.into(), id)),
            None => pass.env.warnings.push(
                Diagnostic::warning(format!("this `{}` is not drawn", entry.key))
                    .at(entry.span)
                    .hint("define it in an `svg` node with an id, and name that as url(#id)"),
            ),
        }
    }

    fn finish(self, pass: &mut Pass, mut nodes: Vec<Node>, opacity: f64) -> Vec<Node> {
        let NodeBuilder { props, handler_props, transform, clip, attributes, effects, definition, .. } = self;
        pass.output.definitions.extend(definition.map(Arc::new));
        let handlers = props.get("events").as_map().filter(|handlers| !handlers.is_empty());
        let needs_group = transform != Affine::IDENTITY || clip.is_some() || !effects.is_empty() || opacity < 1.0;
        if nodes.is_empty() || (!needs_group && attributes.is_empty() && handlers.is_none()) {
            return nodes;
        }
        let is_one_bare_node = matches!(&nodes[..], [Node { owner: None, attributes: None, .. }]);
        let mut node = match is_one_bare_node && !needs_group {
            true => nodes.swap_remove(0),
            false => Group { children: nodes, transform, clip, opacity, effects }.into(),
        };
        node.attributes = (!attributes.is_empty()).then(|| Arc::new(attributes));
        node.owner = handlers.map(|handlers| pass.listen(handlers.clone(), handler_props.clone()));
        vec![node]
    }
}

/// The size that percentages refer to.
pub fn viewport_size(pass: &Pass) -> Size {
    pass.scope.viewport.or(pass.scope.frame.as_ref().map(|frame| frame.size)).unwrap_or_default()
}

/// The point of a box that CSS's `transform-origin` names.
fn pivot(origin: &str, bounds: Rect) -> Point {
    let mut words = origin.split_whitespace();
    let (mut horizontal, mut vertical) = (words.next().unwrap_or("center"), words.next().unwrap_or("center"));
    if matches!(horizontal, "top" | "bottom") || matches!(vertical, "left" | "right") {
        std::mem::swap(&mut horizontal, &mut vertical);
    }
    let offset = |word: &str, whole: f64| match word {
        "center" => whole / 2.0,
        "right" | "bottom" => whole,
        length => css::length(&length.to_owned().into(), 0.0, whole).unwrap_or(0.0),
    };
    bounds.origin() + Vec2::new(offset(horizontal, bounds.width()), offset(vertical, bounds.height()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_origin_takes_words_in_either_order_and_lengths() {
        let bounds = Rect::new(10.0, 20.0, 110.0, 60.0);
        assert_eq!(pivot("center", bounds), Point::new(60.0, 40.0));
        assert_eq!(pivot("bottom left", bounds), Point::new(10.0, 60.0));
        assert_eq!(pivot("25% 4px", bounds), Point::new(35.0, 24.0));
    }
}
