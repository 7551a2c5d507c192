//! The CSS that styles and presentation attributes are written in.

mod filter;
mod font;
mod length;
mod paint;
mod transform;

use std::borrow::Cow;

pub use filter::filter;
pub use font::{apply_text_transform, baseline_shift, font, font_of, keyword};
pub use length::{length, numbers, pixels};
pub use paint::{opacity, reference, shape_style, style_of};
pub use transform::transform;

use crate::value::{Entry, Map, Value};

/// The properties that a group passes down.
#[rustfmt::skip]
const INHERITED: [&str; 26] = [
    "fill", "fillOpacity", "fillRule", "stroke", "strokeOpacity", "strokeWidth", "strokeDasharray", "strokeDashoffset",
    "strokeLinecap", "strokeLinejoin", "strokeMiterlimit", "color", "visibility", "pointerEvents", "shapeRendering",
    "paintOrder", "fontFamily", "fontSize", "fontWeight", "fontStyle", "letterSpacing", "textAnchor", "textDecoration",
    "textTransform", "direction", "dominantBaseline",
];

/// What the children of a group inherit, given what it inherits itself and its own attributes and style.
pub fn inherit(outer: &Map, own: &[&Map]) -> Map {
    let mut inner = outer.clone();
    let font_size = || font_of(&[&[outer], own].concat()).size;
    for (key, entry) in declarations(own) {
        if let Some(key) = INHERITED.iter().copied().find(|inherited| *inherited == key) {
            // A relative size must not be applied again at each level.
            let value = if key == "fontSize" { font_size().into() } else { entry.value.clone() };
            inner.insert(Entry { key: key.into(), value, ..entry.clone() });
        }
    }
    inner
}

/// The entries that set a value, with their keys in camelCase. Later ones win.
pub fn declarations<'a>(layers: &[&'a Map]) -> impl Iterator<Item = (Cow<'a, str>, &'a Entry)> {
    let is_set = |entry: &&Entry| match &entry.value {
        Value::Undefined | Value::Null | Value::Bool(_) => false,
        Value::Text(text) => !matches!(&**text, "" | "inherit" | "unset" | "initial"),
        _ => true,
    };
    layers.iter().flat_map(|layer| layer.entries()).filter(is_set).map(|entry| (camel_case(&entry.key), entry))
}

#[inline]
fn camel_case(key: &str) -> Cow<'_, str> {
    if has_hyphen(key.as_bytes()) { Cow::Owned(crate::spec::camel_case(key)) } else { Cow::Borrowed(key) }
}

/// This runs for every key of every element, so keys of common lengths are tested as two chunks that may overlap.
fn has_hyphen(key: &[u8]) -> bool {
    fn at_either_end<const N: usize>(key: &[u8]) -> bool {
        let ends = key.first_chunk::<N>().zip(key.last_chunk::<N>());
        ends.is_some_and(|(start, end)| (0..N).fold(false, |found, at| found | (start[at] == b'-') | (end[at] == b'-')))
    }
    match key.len() {
        4..8 => at_either_end::<4>(key),
        8..=16 => at_either_end::<8>(key),
        _ => key.contains(&b'-'),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_group_passes_down_only_inherited_properties() {
        let outer = map! { "fill" => "red", "fontSize" => 20.0 };
        let own = map! { "stroke-width" => 2.0, "opacity" => 0.5, "fill" => "inherit", "fontSize" => "0.5em" };
        assert_eq!(inherit(&outer, &[&own]), map! { "fill" => "red", "fontSize" => 10.0, "strokeWidth" => 2.0 });
    }
}
