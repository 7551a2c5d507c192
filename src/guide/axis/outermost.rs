//! The few ticks that set the bounds of a plain axis, so that fitting need not draw the rest.

use super::shared::{GRID, TICK, TICK_LABEL};
use crate::component::Environment;
use crate::coord::Ticks;
use crate::draw;
use crate::value::{Map, Value};

/// With one of these in their style, any label may be the one that reaches farthest.
const SHIFTING_KEYS: [&str; 5] = ["angle", "textAnchor", "verticalAnchor", "textTransform", "transform"];

/// The indices, in ascending order, of the ticks and labels at either end, the widest label and the tallest. `None`
/// unless the labels are all drawn alike, and fitting has kept them apart.
pub fn ticks(env: &Environment, props: &Map, ticks: &Ticks) -> Option<Vec<usize>> {
    let style = props.get("style").get(TICK_LABEL.target).as_map()?;
    let is_plain = ticks.slant.is_none()
        && ticks.values.is_sorted()
        && ticks.texts.iter().all(|text| text.is_nil() || text.as_str().is_some())
        && ![GRID, TICK, TICK_LABEL].iter().any(|part| props.has(part.slot))
        && !SHIFTING_KEYS.iter().any(|key| style.has(key))
        && !props.get("style").contains(&Value::is_function);
    if !is_plain {
        return None;
    }
    let font = draw::font(style);
    let texts = ticks.texts.iter().map(|text| text.as_str().unwrap_or_default());
    let labels = texts.enumerate().filter(|(_, text)| !text.trim().is_empty());
    let line_width = |line: &str| env.fonts.width(draw::collapse_spaces(line).trim_matches(' '), &font);
    let width = |text: &str| text.lines().map(line_width).fold(0.0, f64::max);
    let widths = labels.clone().map(|(index, text)| (index, width(text)));
    let widest = widths.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index);
    let tallest = labels.clone().max_by_key(|(_, text)| text.lines().count());
    let others =
        [labels.clone().next(), labels.clone().next_back(), tallest].into_iter().flatten().map(|(index, _)| index);
    let mut outermost: Vec<usize> = others.chain(widest).chain([0, ticks.values.len().checked_sub(1)?]).collect();
    outermost.sort_unstable();
    outermost.dedup();
    Some(outermost)
}
