//! Laying a theme under a component's props.

use super::draw;
use crate::value::{Map, Value};

/// The palette when a theme has none of the name asked for.
const GRAYS: [&str; 4] = ["#cccccc", "#969696", "#636363", "#252525"];

/// `props` over the named sections of `theme`, the most specific first. Styles are merged part by part.
pub fn with_theme(props: &Map, theme: &Map, sections: &[&str]) -> Map {
    let mut style = props.map("style");
    if draw::is_tooltip(props.get("labelComponent")) {
        style = merge_styles(style, &Map::new().with("labels", theme.get("tooltip").get("style")));
    }
    let mut themed = props.clone();
    for section in sections.iter().filter_map(|section| theme.get(section).as_map()) {
        style = merge_styles(style, &section.map("style"));
        themed = themed.over(section);
    }
    themed.with("style", style)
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
