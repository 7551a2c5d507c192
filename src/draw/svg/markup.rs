//! The SVG elements that reach the output as markup. A function may have computed any part, so each is checked here.

use kurbo::Rect;

use super::SvgNode;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::node_builder::viewport_size;
use crate::draw::{accessibility, css};
use crate::scene::{Attributes, Element, Markup, Node};
use crate::value::{Entry, Name, Value};
use crate::{format, spec};

/// The attributes that move from a piece of markup to the group around it.
const GROUP_ATTRIBUTES: [&str; 7] = ["transform", "clip-path", "filter", "mask", "title", "desc", "display"];

/// Draws an element that has no scene node of its own type.
pub(super) fn draw(pass: &mut Pass, svg: &SvgNode) -> Result<Vec<Node>> {
    let mut markup = element(pass, svg)?;
    let size = viewport_size(pass);
    let corner = (svg.length("x", size.width).unwrap_or(0.0), svg.length("y", size.height).unwrap_or(0.0));
    let extent = svg.length("width", size.width).zip(svg.length("height", size.height));
    let bounds = extent.map(|extent| Rect::from_origin_size(corner, extent)).filter(Rect::is_finite);
    let wrapper = svg.builder(pass, &|| bounds)?;
    let is_on_group =
        |name: &Name| GROUP_ATTRIBUTES.contains(&&**name) || wrapper.attributes.iter().any(|(own, _)| own == name);
    markup.attributes.retain(|(name, _)| !is_on_group(name));
    for entry in pass.scope.style.entries() {
        if let Some((name, value)) = attribute(&entry.key, entry)?
            && markup.attributes.iter().all(|(own, _)| *own != name)
        {
            markup.attributes.push((name, value));
        }
    }
    let takes_pointer =
        css::keyword(&[&pass.scope.style, &svg.attributes, &svg.style], "pointerEvents") != Some("none");
    Ok(wrapper.leaf(pass, Markup { element: markup, bounds: bounds.filter(|_| takes_pointer) }.into()))
}

/// An element and all inside it, with its style turned into attributes.
pub(super) fn element(pass: &mut Pass, svg: &SvgNode) -> Result<Element> {
    spec::check_svg_tag(svg.tag).map_err(|error| error.at(svg.attributes.span("svg")))?;
    let mut attributes = Attributes::new();
    for (key, entry) in css::declarations(&[&svg.attributes, &svg.style]) {
        let attribute = match &*key {
            "href" | "xlinkHref" => Some(("href".into(), link(pass, svg.tag, entry)?)),
            _ => attribute(&key, entry)?,
        };
        if let Some((name, value)) = attribute {
            attributes.retain(|(earlier, _)| *earlier != name);
            attributes.push((name, value));
        }
    }
    let env = pass.env;
    pass.cache.budget.add_markup(attributes.iter().map(|(_, value)| value.len()).sum(), &env.limits)?;
    pass.cache.budget.add_text(svg.attributes.get("text"), &env.limits)?;
    let children = svg.children(env).map(|child| element(pass, &child?)).collect::<Result<_>>()?;
    Ok(Element { tag: svg.tag.to_owned(), attributes, text: svg.text(), children })
}

/// `None` for a key that is not an attribute of SVG, and for a value that cannot be written as one.
fn attribute(key: &str, entry: &Entry) -> Result<Option<(Name, String)>> {
    let name = accessibility::attribute_name(&entry.key)
        .filter(|name| **name != *"desc")
        .or_else(|| spec::svg_attribute_name(key));
    let is_void = |value: &Value| {
        matches!(value, Value::Map(_) | Value::Opaque(_)) || value.as_number().is_some_and(|number| !number.is_finite())
    };
    let Some(name) = name.filter(|_| !entry.value.contains(&is_void)) else { return Ok(None) };
    let value = format::plain(&entry.value);
    spec::check_svg_attribute("", &name, &value.clone().into()).map_err(|error| error.at(entry.span))?;
    Ok(Some((name, value)))
}

/// The checked value of an `href`: the id of an element of the picture, or an embedded image.
fn link(pass: &mut Pass, tag: &str, entry: &Entry) -> Result<String> {
    let address = entry.value.as_str().unwrap_or_default().trim();
    spec::check_svg_attribute(tag, "href", &address.to_owned().into()).map_err(|error| error.at(entry.span))?;
    if address.starts_with('#') {
        return Ok(address.to_owned());
    }
    pass.cache.images.embed(&pass.env.files, address).map_err(|error| error.at(entry.span))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_computed_value_cannot_link_outside() {
        assert!(attribute("fill", &Entry::computed("fill", "url(#a)")).is_ok());
        assert!(attribute("fill", &Entry::computed("fill", "url(other.svg#a)")).is_err());
    }

    #[test]
    fn handlers_and_ill_formed_names_are_not_attributes() {
        let name = |key: &'static str| attribute(key, &Entry::computed(key, "1")).unwrap().map(|(name, _)| name);
        assert_eq!((name("onload"), name("x=\"1\" y"), name("style")), (None, None, None));
        assert_eq!((name("stopColor"), name("viewBox")), (Some("stop-color".into()), Some("viewBox".into())));
    }
}
