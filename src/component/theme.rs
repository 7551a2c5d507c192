//! Applying a theme to a component's props, and reading the theme's colours.

use super::node::is_tooltip;
use crate::color::Color;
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

/// The colours of a `colorScale`: a list, or the name of one of the theme's palettes. Never empty.
pub fn palette(color_scale: &Value, theme: &Map) -> Vec<Value> {
    let named = |name| theme.get("palette").get(name).items();
    let chosen = match color_scale {
        Value::List(colors) => colors,
        other => other.as_str().map_or(&[][..], named),
    };
    match [chosen, named("grayscale")].into_iter().find(|colors| !colors.is_empty()) {
        Some(colors) => colors.to_vec(),
        None => GRAYS.map(Value::from).to_vec(),
    }
}

/// The colour of the theme's text, at a strength from 0 to 1 against its background.
pub fn ink(theme: &Map, strength: f64) -> Value {
    let color = |value: &Value| value.as_str().and_then(Color::parse);
    let text = color(theme.get("legend").get("style").get("labels").get("fill")).unwrap_or(Color::BLACK);
    let background = color(theme.get("background")).filter(|background| background.alpha > 0).unwrap_or(Color::WHITE);
    background.mix(text, strength).into()
}
