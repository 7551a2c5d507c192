//! The cursor's label.

use kurbo::{Point, Size, Vec2};

use super::datum;
use crate::component::{Environment, Pass, Plot, is_tooltip, with_slot_props};
use crate::coord::{Dim, Dimension, Frame};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{DAY, DatePattern, MINUTE, NumberStyle, Template};
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::region::clamped;
use crate::scale::ScaleKind;
use crate::scene::Node;
use crate::value::{Map, Value, map};
use crate::{draw, format};

const DEFAULT_OFFSET: Vec2 = Vec2::new(5.0, -10.0);
/// Pixels between the text and the edge of its background.
const BACKGROUND_PADDING: f64 = 2.0;
/// Pixels between the text and the edge of the picture.
const MARGIN: f64 = 4.0;
/// On a time axis shorter than this, the label also shows the time of day.
const SHORT_SPAN: f64 = 4.0 * DAY;
const MAX_DECIMALS: f64 = 20.0;

pub fn draw(pass: &mut Pass, props: &Map, plot: &Plot, at: [f64; 2]) -> Result<Vec<Node>> {
    let (env, frame, slot) = (pass.env, &plot.frame, props.get("cursorLabelComponent"));
    if !props.flag("cursorLabel") {
        return Ok(Vec::new());
    }
    let (cursor, offset) = (frame.project(at[0], at[1]), offset(props.get("cursorLabelOffset")));
    let mut base =
        map! { "x" => cursor.x + offset.x, "y" => cursor.y + offset.y, "datum" => datum(frame, at), "active" => true };
    let mut overrides = map! { "active" => true };
    let text = match props.get("cursorLabel") {
        Value::Text(template) => {
            fill_template(env, template, frame, at).map_err(|error| error.at(props.span("cursorLabel")))?.into()
        }
        other => env.evaluate(other, &with_slot_props(slot, base.clone()))?,
    };
    base.set("text", text);
    let theme = env.theme_of(&plot.component.props);
    if is_tooltip(slot) {
        let size = map! { "width" => frame.size.width, "height" => frame.size.height };
        base =
            base.over(&theme.map("tooltip")).over(&if env.quirks.tooltip_leaves_picture { Map::new() } else { size });
    } else if !env.quirks.plain_cursor_label && is_plain_label(slot) {
        let user_props = slot.as_map().cloned().unwrap_or_default();
        let style = user_props.map("style").over(&theme.map("tooltip").map("style").with("pointerEvents", "none"));
        let size = draw::text_size(env, base.get("text"), &env.evaluate_style(&style.clone().into(), &base)?);
        let background_style =
            map! { "fill" => ThemeColors::of(env, plot).background, "fillOpacity" => 0.85, "pointerEvents" => "none" };
        base = base.with("backgroundStyle", background_style).with("backgroundPadding", BACKGROUND_PADDING);
        if !(user_props.has("textAnchor") || style.has("textAnchor")) {
            base = kept_inside(cursor, offset, size, frame).over(&base);
        }
        if user_props.get("style").as_list().is_none() {
            overrides.set("style", style);
        }
    }
    draw::slot(pass, slot, draw::label, &base, Some(&overrides))
}

fn is_plain_label(slot: &Value) -> bool {
    let is_other = |key| !slot.get(key).is_nil();
    matches!(slot, Value::Undefined | Value::Map(_)) && !["svg", "primitive", "component"].into_iter().any(is_other)
}

fn offset(prop: &Value) -> Vec2 {
    let along = |key, fallback| prop.as_number().or(prop.get(key).as_number()).unwrap_or(fallback);
    Vec2::new(along("x", DEFAULT_OFFSET.x), along("y", DEFAULT_OFFSET.y))
}

/// The position props of the label. It flips to the other side of the cursor if it would leave the picture.
fn kept_inside(cursor: Point, offset: Vec2, text: Size, frame: &Frame) -> Map {
    let bounds = frame.size.to_rect().inset(-MARGIN).inflate(0.0, -text.height / 2.0);
    // A label of several lines grows away from the cursor.
    let rise = offset.y.signum() * (text.height / 2.0 + BACKGROUND_PADDING).max(offset.y.abs());
    let mut start = cursor + Vec2::new(offset.x, if offset.y == 0.0 { 0.0 } else { rise });
    if start.x + text.width > bounds.x1 {
        start.x = cursor.x - offset.x.abs() - text.width;
    }
    if !(bounds.y0..=bounds.y1).contains(&start.y) {
        start.y = cursor.y - rise;
    }
    let start = clamped(start, bounds);
    map! { "x" => start.x, "y" => start.y, "textAnchor" => "start", "verticalAnchor" => "middle" }
}

/// Fills a label's template with the cursor's values.
fn fill_template(env: &Environment, source: &str, frame: &Frame, at: [f64; 2]) -> Result<String> {
    let style = NumberStyle::of(&env.theme, env.locale);
    let (template, datum) = (Template::parse(source)?.in_style(style), datum(frame, at));
    template.fill(|name, specifier| match Dim::parse(name) {
        Some(axis) if !env.quirks.cursor_label_unrounded && specifier.is_none() => {
            match datum.get(&format!("{name}Name")) {
                Value::Undefined => rounded_for_axis(frame.dimension(axis), at[axis as usize], style),
                category => Ok(category.clone()),
            }
        }
        None if let Some((y2, value)) = frame.y2.as_ref().zip(frame.y2_at(at[1]))
            && name == "y2"
            && specifier.is_none() =>
        {
            rounded_for_axis(y2, value, style)
        }
        _ if datum.has(name) => Ok(datum.get(name).clone()),
        _ => Err(Diagnostic::error(format!("the label names \"{name}\", which a cursor does not have"))
            .hint("it can name x and y, and y2 if a mark has `axis: y2`")),
    })
}

/// A value with no more digits than one pixel of its axis can tell apart.
fn rounded_for_axis(dimension: &Dimension, value: f64, style: NumberStyle) -> Result<Value> {
    let (scale, [low, high]) = (dimension.scale, dimension.extent());
    let step = (scale.invert(scale.apply(value) + 1.0) - value).abs().min((high - low) / 100.0);
    Ok(match scale.kind {
        ScaleKind::Time if high - low >= SHORT_SPAN => Value::Date(value),
        ScaleKind::Time if step >= MINUTE / 4.0 && format::are_clock_times([low, high]) => {
            DatePattern::parse("%H:%M")?.apply(value).into()
        }
        ScaleKind::Time if step >= MINUTE / 4.0 => DatePattern::parse("%Y-%m-%d %H:%M")?.apply(value).into(),
        ScaleKind::Time => DatePattern::parse("%H:%M:%S")?.apply(value).into(),
        _ => {
            let decimals = (-step.log10()).ceil().clamp(0.0, MAX_DECIMALS) as usize;
            let are_years = [low, high].iter().all(|end| format::YEARS.contains(end));
            style.for_identifiers(are_years).apply(format::fixed(value, decimals).parse().unwrap_or(value).into())
        }
    })
}
