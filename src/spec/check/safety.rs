//! Rejects SVG and CSS that could run a script or load a resource from outside the picture.

use super::messages;
use crate::diagnostic::{Diagnostic, Result};
use crate::spec::catalog::{is_listed, svg};
use crate::value::Value;

const FORBIDDEN_TAGS: &[&str] = &["script", "foreignObject", "style", "iframe", "object", "embed", "link"];
const EMBEDDED_IMAGES: &[&str] = &["data:image/png", "data:image/jpeg", "data:image/gif", "data:image/webp"];
/// The CSS functions, besides `url`, that can fetch something.
const FETCHING_FUNCTIONS: &[&str] = &["src(", "image(", "image-set(", "@import"];
/// Attributes that hold plain text, which is never followed as a link.
const TEXT_ATTRIBUTES: &[&str] = &["text", "name", "desc", "title", "ariaLabel", "className", "id"];

/// Refuses an element that an `svg` node may not make.
pub fn check_svg_tag(tag: &str) -> Result<()> {
    if FORBIDDEN_TAGS.iter().any(|forbidden| forbidden.eq_ignore_ascii_case(tag)) {
        return Err(Diagnostic::error(format!("an `svg` node cannot make a `{tag}` element"))
            .hint("pictures hold no scripts, style sheets or HTML: use `events`, `style` and `label` instead"));
    }
    if is_listed(tag, svg::TAGS) {
        return Ok(());
    }
    Err(messages::unknown_word("SVG element", tag, &svg::TAGS.split(' ').collect::<Vec<_>>()))
}

/// Refuses an attribute of the SVG element `tag` that would run a script or reach outside the picture.
pub fn check_svg_attribute(tag: &str, name: &str, value: &Value) -> Result<()> {
    if is_handler(name) {
        return Err(Diagnostic::error(format!("an `svg` node cannot have the attribute {}", messages::quoted(name)))
            .hint("handlers go under `events`, as in `events: {onClick: ...}`"));
    }
    match value {
        _ if TEXT_ATTRIBUTES.contains(&name) || svg::is_aria_or_data(name) => Ok(()),
        Value::Text(link) if name.to_ascii_lowercase().ends_with("href") => check_link(tag, link.trim()),
        Value::Text(text) => check_css(text),
        Value::List(items) => items.iter().try_for_each(|item| check_svg_attribute(tag, name, item)),
        Value::Map(style) if name == "style" => {
            style.iter().filter_map(|(_, value)| value.as_str()).try_for_each(check_css)
        }
        _ => Ok(()),
    }
}

pub fn is_handler(name: &str) -> bool {
    name.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("on"))
}

fn check_link(tag: &str, link: &str) -> Result<()> {
    let is_local_file = !link.contains(':') && !link.replace('\\', "/").starts_with("//");
    let is_embedded = EMBEDDED_IMAGES.iter().any(|start| link.starts_with(start));
    match tag {
        _ if link.starts_with('#') => Ok(()),
        "image" if is_local_file || is_embedded => Ok(()),
        "image" => {
            Err(external_link_error(link)
                .hint("save the image beside the spec and name that file, which is then embedded"))
        }
        _ => Err(external_link_error(link).hint("only a link within the picture, such as \"#id\", is allowed")),
    }
}

/// Refuses a CSS value that refers to anything but an element of the picture.
pub fn check_css(text: &str) -> Result<()> {
    if !text.contains(['(', '@']) {
        return Ok(());
    }
    let lower = text.to_ascii_lowercase();
    let is_inside = |after: &str| after.trim_start_matches([' ', '"', '\'']).starts_with('#');
    // A backslash could spell `url` in CSS escapes.
    let is_safe = !lower.contains('\\')
        && !FETCHING_FUNCTIONS.iter().any(|function| lower.contains(function))
        && lower.split("url(").skip(1).all(is_inside);
    if is_safe { Ok(()) } else { Err(external_link_error(text).hint("only url(#id) is allowed")) }
}

fn external_link_error(link: &str) -> Diagnostic {
    Diagnostic::error(format!("{} links outside the picture", messages::quoted(link)))
}
