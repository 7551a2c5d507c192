//! What every SVG element has beside its geometry and paint: a transform, effects, attributes and handlers.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::{accessibility, css};
use crate::component::Pass;
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Attributes, Group, Node, Outline};
use crate::value::{Entry, Map, Name, Value};
use crate::{format, scene};

/// Farther out than this, in pixels, nothing can matter to the picture, and a painter's arithmetic would break down.
pub const FARTHEST: f64 = 1e7;

pub struct Element<'a> {
    props: &'a Map,
    style: &'a Map,
    /// The second argument of its handlers.
    pub handler_props: &'a Map,
    pub transform: Affine,
    pub clip: Option<Outline>,
    pub attributes: Attributes,
    effects: Vec<(Name, Name)>,
    /// The filter that CSS functions stand for.
    definition: Option<scene::Element>,
    displayed: bool,
}

impl<'a> Element<'a> {
    /// `style` has had its functions called, and wins over `props`. `bounds` is the element's own box, if it is known.
    pub fn new(pass: &Pass, props: &'a Map, style: &'a Map, bounds: &dyn Fn() -> Option<Rect>) -> Result<Element<'a>> {
        let attributes = accessibility::attributes(pass.env, props)?;
        let (transform, effects) = (Affine::IDENTITY, Vec::new());
        let mut element = Element {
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
                "transform" => element.transform = css::transform(entry, &value()?)?,
                "transformOrigin" => origin = entry.value.as_str(),
                "display" => element.displayed = value()?.as_str() != Some("none"),
                "clipPath" => element.add_effect(pass, "clip-path", entry, &value()?),
                "filter" => element.add_filter(pass, entry, &value()?, bounds().unwrap_or(viewport(pass).to_rect())),
                "mask" => element.add_effect(pass, "mask", entry, &value()?),
                "markerStart" => element.add_effect(pass, "marker-start", entry, &value()?),
                "markerMid" => element.add_effect(pass, "marker-mid", entry, &value()?),
                "markerEnd" => element.add_effect(pass, "marker-end", entry, &value()?),
                _ => {}
            }
        }
        if let Some(origin) = origin {
            let own_box = (style.text("transformBox") == Some("fill-box")).then(bounds).flatten();
            let pivot = pivot(origin, own_box.unwrap_or(viewport(pass).to_rect())).to_vec2();
            element.transform = Affine::translate(pivot) * element.transform * Affine::translate(-pivot);
        }
        Ok(element)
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

    /// The element as one shape or text.
    pub fn leaf(self, pass: &mut Pass, node: Node) -> Vec<Node> {
        if !self.is_shown() {
            return Vec::new();
        }
        self.finish(pass, vec![node], 1.0)
    }

    /// The element as a group, whose content inherits its style.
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

    /// A transform that flattens the element, or throws it out of reach, hides it.
    fn is_shown(&self) -> bool {
        let is_moderate = self.transform.as_coeffs().iter().all(|coefficient| coefficient.abs() <= FARTHEST);
        self.displayed && is_moderate && self.transform.determinant() != 0.0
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
        let Element { props, handler_props, transform, clip, attributes, effects, definition, .. } = self;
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

/// The size that percentages are of.
pub fn viewport(pass: &Pass) -> Size {
    pass.scope.viewport.or(pass.scope.frame.as_ref().map(|frame| frame.size)).unwrap_or_default()
}

/// The point of a box that CSS's `transform-origin` names.
fn pivot(origin: &str, bounds: Rect) -> Point {
    let mut words = origin.split_whitespace();
    let (mut across, mut down) = (words.next().unwrap_or("center"), words.next().unwrap_or("center"));
    if matches!(across, "top" | "bottom") || matches!(down, "left" | "right") {
        std::mem::swap(&mut across, &mut down);
    }
    let offset = |word: &str, whole: f64| match word {
        "center" => whole / 2.0,
        "right" | "bottom" => whole,
        length => css::length(&length.to_owned().into(), 0.0, whole).unwrap_or(0.0),
    };
    bounds.origin() + Vec2::new(offset(across, bounds.width()), offset(down, bounds.height()))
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
