//! A plot's title, subtitle and legend, and the space that they take.

use std::rc::Rc;

use super::measure::Measurer;
use super::{MARGIN, keys, legend};
use crate::component::MarkDef;
use crate::component::theme::ink;
use crate::coord::{Frame, Padding};
use crate::diagnostic::Result;
use crate::guide::axis::fitted::LINE_HEIGHT;
use crate::plot::PlotContents;
use crate::text::wrap::wrap_within;
use crate::value::{Map, Value, map};
use crate::{draw, format};

const MAX_LINES: usize = 3;
/// The gap between the heading and what is under it.
const GAP: f64 = 8.0;
/// A label that the spec places this near the top, as a share of the height, is taken for a heading.
const TOP_BAND: f64 = 0.12;

/// Adds the heading and the legend to a plot, and returns the space that they take on each side, less the margin.
/// In Victory a `title` is not drawn, so without `is_fitted` it is drawn only with a `subtitle`.
pub fn add(measurer: Measurer, contents: &mut PlotContents, frame: &Frame, is_fitted: bool) -> Result<Padding> {
    let (env, root, frame) = (measurer.env, contents.tree.clone(), Rc::new(frame.clone()));
    let theme = env.theme_of(&root);
    let base = map! { "fontFamily" => theme.get("legend").get("style").get("labels").get("fontFamily") };
    let title = map! { "fontSize" => 16.0, "fontWeight" => "bold", "fill" => ink(theme, 1.0) }.over(&base);
    let subtitle = map! { "fontSize" => 12.0, "fill" => ink(theme, 0.72) }.over(&base);

    let has_heading = matches!(root.text("type"), Some("chart" | "group")) || contents.is_lone_and(MarkDef::has_slices);
    let mut top = 0.0;
    for (key, style) in
        [("title", title), ("subtitle", subtitle)].into_iter().filter(|_| is_fitted || root.has("subtitle"))
    {
        if !root.flag(key) || !has_heading {
            continue;
        }
        let style = root.get("style").get(key).as_map().cloned().unwrap_or_default().over(&style);
        let font = draw::font(&style);
        let lines =
            wrap_within(&env.fonts, &font, &format::plain(root.get(key)), frame.size.width - 2.0 * MARGIN, MAX_LINES);
        let height = lines.len() as f64 * font.size * LINE_HEIGHT;
        contents.heading.push(map! {
            "type" => "label",
            "text" => lines.into_iter().map(Value::from).collect::<Value>(),
            "x" => MARGIN,
            "y" => MARGIN + top + height / 2.0,
            "verticalAnchor" => "middle",
            "lineHeight" => LINE_HEIGHT,
            "style" => style,
        });
        top += (height + 2.0).ceil();
    }
    if top > 0.0 {
        top += GAP;
    }
    let reserved = legend::add(measurer, contents, &frame, top)?;
    let mut reserved = keys::add(measurer, contents, &frame, top, reserved)?;
    for label in root
        .get("children")
        .items()
        .iter()
        .filter_map(Value::as_map)
        .filter(|child| is_fitted && is_at_top(child, &frame))
    {
        // Its text may change with the state, so only its place and its size count.
        let sample = label
            .clone()
            .with("text", if label.get("text").items().len() > 1 { label.get("text").clone() } else { "X".into() });
        reserved.top =
            measurer.label(&frame, &sample)?.map_or(reserved.top, |bounds| reserved.top.max(bounds.y1.ceil()));
    }
    Ok(reserved)
}

fn is_at_top(node: &Map, frame: &Frame) -> bool {
    node.text("type") == Some("label") && node.number("y").is_some_and(|y| y <= TOP_BAND * frame.size.height)
}
