//! Applying a theme to a component's props, and reading the theme's colours.

use super::node::is_tooltip;
use crate::color::Color;
use crate::scale::Scheme;
use crate::value::{Map, Value};

/// The palette when a theme has none of the name asked for.
const GRAYS: [&str; 4] = ["#cccccc", "#969696", "#636363", "#252525"];

/// Each cartesian axis section of a theme, with the polar section whose style replaces it on a polar axis.
const POLAR_SECTIONS: [(&str, &str); 3] =
    [("axis", "polarAxis"), ("dependentAxis", "polarDependentAxis"), ("independentAxis", "polarIndependentAxis")];

/// `props` over the named sections of `theme`, the most specific first. Styles are merged part by part.
pub fn with_theme(props: &Map, theme: &Map, sections: &[&str]) -> Map {
    let mut style = props.map("style");
    let mut themed = props.clone();
    let is_styled = |name: &str| sections.contains(&name) && !theme.get(name).get("style").is_nil();
    for (name, section) in sections.iter().filter_map(|name| Some((name, theme.get(name).as_map()?))) {
        if !POLAR_SECTIONS.iter().any(|(cartesian, polar)| cartesian == name && is_styled(polar)) {
            style = merge_styles(style, &section.map("style"));
        }
        themed = themed.over(section);
    }
    themed.with("style", style)
}

/// `props` with the theme's tooltip style under the style of each label that is a tooltip.
pub fn with_tooltip_styles(props: &Map, theme: &Map) -> Map {
    let tooltips = props.iter().filter(|(key, slot)| key.ends_with("Component") && is_tooltip(slot));
    tooltips.filter_map(|(key, _)| label_style_of(key)).fold(props.clone(), |props, part| {
        let style = merge_styles(props.map("style"), &Map::new().with(part, theme.get("tooltip").get("style")));
        props.with("style", style)
    })
}

/// The part of a mark's `style` that is for the labels in a slot.
fn label_style_of(slot: &str) -> Option<String> {
    match slot.strip_suffix("LabelComponent") {
        None => (slot == "labelComponent").then(|| "labels".to_owned()),
        Some("tick" | "axis") => None,
        Some(statistic) => Some(format!("{statistic}Labels")),
    }
}

/// Each part of `style`, such as `data` or `labels`, over the same part of `fallback`.
pub fn merge_styles(mut style: Map, fallback: &Map) -> Map {
    for (part, under) in fallback.iter() {
        match (style.get(part), under) {
            (Value::Map(own), Value::Map(under)) => style.set(part.clone(), own.clone().over(under)),
            (Value::Undefined | Value::Null, _) => style.set(part.clone(), under),
            _ => {}
        }
    }
    style
}

/// The colours of a `colorScale`, for a caller that does not know how many it will use. Never empty.
pub fn palette(color_scale: &Value, theme: &Map) -> Vec<Value> {
    const TYPICAL_COUNT: usize = 6;
    palette_of(color_scale, theme, TYPICAL_COUNT)
}

/// The colours of a `colorScale`: a list, one of the theme's palettes, or `count` from a scheme. Never empty.
pub fn palette_of(color_scale: &Value, theme: &Map, count: usize) -> Vec<Value> {
    let named = |name| theme.get("palette").get(name).items();
    let mut colors = match (color_scale.get("colors").or(color_scale), scheme(color_scale)) {
        (Value::List(colors), _) => colors.to_vec(),
        (_, Some(scheme)) => scheme.colors(count.max(1)).into_iter().map(|color| color.css().into()).collect(),
        (Value::Map(_), _) => named(color_scale.get("scheme").as_str().unwrap_or("qualitative")).to_vec(),
        (other, _) => other.as_str().map_or(&[][..], named).to_vec(),
    };
    if colors.is_empty() {
        colors = Some(named("grayscale").to_vec())
            .filter(|grays| !grays.is_empty())
            .unwrap_or(GRAYS.map(Value::from).to_vec());
    }
    if color_scale.get("reverse").is_truthy() {
        colors.reverse();
    }
    colors
}

/// The scheme of d3's that a `colorScale` names, unless it lists its colours.
pub fn scheme(color_scale: &Value) -> Option<Scheme> {
    let name = color_scale.get("scheme").or(color_scale).as_str();
    Scheme::parse(name.filter(|_| color_scale.get("colors").as_list().is_none())?)
}

/// Whether a `colorScale` lists colours or names a set of them.
pub fn names_colors(color_scale: &Value) -> bool {
    matches!(color_scale.get("scheme").or(color_scale.get("colors")).or(color_scale), Value::Text(_) | Value::List(_))
}

/// The colour that the map under a `colorScale`'s `colors` gives a value.
pub fn named_color(color_scale: &Value, name: &str) -> Option<Value> {
    Some(color_scale.get("colors").get(name).clone()).filter(|color| !color.is_nil())
}

/// Whether the theme's background is nearer to black than to white.
pub fn is_dark(theme: &Map) -> bool {
    let ground = ink(theme, 0.0).as_str().and_then(Color::parse).unwrap_or(Color::WHITE);
    ground.contrast(Color::WHITE) > ground.contrast(Color::BLACK)
}

/// The style of the theme's plain text, which is that of the names in its legend.
pub fn text_style(theme: &Map) -> &Value {
    theme.get("legend").get("style").get("labels")
}

/// The colour of the theme's text, at a strength from 0 to 1 against its background.
pub fn ink(theme: &Map, strength: f64) -> Value {
    let color = |value: &Value| value.as_str().and_then(Color::parse);
    let text = color(text_style(theme).get("fill")).unwrap_or(Color::BLACK);
    let background = color(theme.get("background")).filter(|background| background.alpha > 0).unwrap_or(Color::WHITE);
    background.mix(text, strength).into()
}

/// The colour that stands for a faint mark in a legend.
pub fn faint(theme: &Map, color: &Value) -> Value {
    const STRENGTH: f64 = 0.35;
    let [ground, own] = [&ink(theme, 0.0), color].map(|color| color.as_str().and_then(Color::parse));
    ground.zip(own).map_or(color.clone(), |(ground, own)| ground.mix(own, STRENGTH).into())
}
