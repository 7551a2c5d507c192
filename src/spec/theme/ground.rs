//! The picture's background, and the recolouring of a theme whose text could not be read on it.

use crate::color::Color;
use crate::value::{Entry, Map, Value};

/// These sections are drawn on a box of their own.
const BOXED: [&str; 2] = ["tooltip", "voronoi"];
/// A colour whose channels differ by no more than this is a gray.
const MAX_GRAY_SPREAD: u8 = 32;

/// The colour behind the picture: that of a `mutation` of the root, of its containers, of its style, or of the theme.
pub fn background(root: &Map, theme: &Map, mutation: &Map) -> Option<Color> {
    let containers = root.get("containerComponent").items().iter().map(|container| container.get("style"));
    let own = if root.has("svg") { root.get("style") } else { root.get("style").get("parent") };
    let styles = [mutation.get("style")].into_iter().chain(containers).chain([own]);
    let given = styles.flat_map(|style| [style.get("backgroundColor"), style.get("background")]);
    given.chain([theme.get("background")]).find_map(|color| Color::parse(color.as_str()?))
}

/// `light` or its counterpart, whichever suits `ground`, with what the user has set. Other themes are unchanged.
/// `default` is the name of the spec's default theme.
pub fn counterpart_for(theme: Map, ground: Color, default: &str) -> Map {
    let name = theme.text("extends").unwrap_or_default();
    if ground.alpha < u8::MAX || !(name == "light" || (name == "dark" && default == "light")) {
        return theme;
    }
    let suited = if ground.contrast(Color::WHITE) > ground.contrast(Color::BLACK) { "dark" } else { "light" };
    let [old, new] = [name, suited].map(|name| super::builtin(name, "light").unwrap_or_default());
    let theme = if name == suited { theme } else { rebased(&theme, &old, &new).with("extends", suited) };
    if theme.text("background").and_then(Color::parse) == Some(ground) {
        theme
    } else {
        theme.with("background", ground.css())
    }
}

/// `section` with the values of `new` wherever it still has those of `old`.
fn rebased(section: &Map, old: &Map, new: &Map) -> Map {
    let entry = |entry: &Entry| {
        let value = match &entry.value {
            Value::Map(inner) => rebased(inner, &old.map(&entry.key), &new.map(&entry.key)).into(),
            own if !entry.is_user_set && own == old.get(&entry.key) => new.get(&entry.key).or(own).clone(),
            own => own.clone(),
        };
        Entry { value, ..entry.clone() }
    };
    Map::from_entries(section.entries().iter().map(entry).collect())
}

/// The theme for a picture on `ground`. If its text is legible there, it is unchanged. Otherwise its text turns light
/// or dark, and its gray lines and fills keep their strength against the new background. The user's values are kept.
pub fn on_ground(theme: Map, ground: Color) -> Map {
    let is_lost = |(section, part): (&str, &str)| {
        let style = theme.get(section).get("style").get(part).as_map().filter(|style| !style.is_user_set("fill"));
        let fill = style.and_then(|style| Color::parse(style.text("fill")?));
        fill.is_some_and(|fill| fill.contrast(ground) < Color::TEXT_CONTRAST)
    };
    if ground.alpha < u8::MAX || ![("axis", "tickLabels"), ("legend", "labels")].into_iter().any(is_lost) {
        return theme;
    }
    let built_in = super::builtin(theme.text("extends").unwrap_or_default(), super::NAMES[0]);
    let designed_for = built_in.and_then(|base| Color::parse(base.text("background")?)).unwrap_or(Color::WHITE);
    let has_ground = theme.text("background").and_then(Color::parse) == Some(ground);
    let theme = recolored(&theme, designed_for, ground);
    if has_ground { theme } else { theme.with("background", ground.css()) }
}

fn recolored(section: &Map, old_ground: Color, ground: Color) -> Map {
    let ink = ground.legible_text();
    let gray = |color: &Value| -> Option<Value> {
        let Color { red, green, blue, .. } = Color::parse(color.as_str()?).filter(|color| color.alpha == u8::MAX)?;
        let is_gray = red.max(green).max(blue) - red.min(green).min(blue) <= MAX_GRAY_SPREAD;
        is_gray.then(|| ground.mix(ink, f64::from(green.abs_diff(old_ground.green)) / 255.0).into())
    };
    let value = |entry: &Entry| match (&*entry.key, &entry.value) {
        (key, Value::Map(inner)) if !BOXED.contains(&key) => Some(recolored(inner, old_ground, ground).into()),
        _ if entry.is_user_set => None,
        ("fill", _) if section.has("fontSize") => Some(ink.css().into()),
        ("fill" | "stroke" | "backgroundColor", color) => gray(color),
        (_, Value::List(palette)) => Some(palette.iter().map(|color| gray(color).unwrap_or(color.clone())).collect()),
        _ => None,
    };
    let entry = |entry: &Entry| Entry { value: value(entry).unwrap_or_else(|| entry.value.clone()), ..entry.clone() };
    Map::from_entries(section.entries().iter().map(entry).collect())
}
