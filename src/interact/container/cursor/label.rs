//! The cursor's label.

use kurbo::{Point, Size, Vec2};

use super::datum;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, DAY, DatePattern, MINUTE, Template};
use crate::interact::container::guides::Inks;
use crate::interact::container::region::clamped;
use crate::layout::{Dim, Dimension, Environment, Frame, Pass, Plot, draw};
use crate::scale::ScaleKind;
use crate::scene::Node;
use crate::value::{Map, Value, map};

const USUAL_OFFSET: Vec2 = Vec2::new(5.0, -10.0);
/// Pixels between the text and the edge of the patch behind it.
const PATCH_PADDING: f64 = 2.0;
/// Pixels between the text and the edge of the picture.
const MARGIN: f64 = 4.0;
/// On a time axis shorter than this, a date alone says too little.
const SHORT_SPAN: f64 = 4.0 * DAY;
const MOST_DECIMALS: f64 = 20.0;

pub fn draw(pass: &mut Pass, props: &Map, plot: &Plot, at: [f64; 2]) -> Result<Vec<Node>> {
    let (env, frame, slot) = (pass.env, &plot.frame, props.get("cursorLabelComponent"));
    if !props.flag("cursorLabel") {
        return Ok(Vec::new());
    }
    let (cursor, offset) = (frame.project(at[0], at[1]), offset(props.get("cursorLabelOffset")));
    let mut base =
        map! { "x" => cursor.x + offset.x, "y" => cursor.y + offset.y, "datum" => datum(frame, at), "active" => true };
    let mut imposed = map! { "active" => true };
    let text = match props.get("cursorLabel") {
        Value::Text(template) => {
            fill(env, template, frame, at).map_err(|error| error.at(props.span("cursorLabel")))?.into()
        }
        other => env.evaluate(other, &draw::with_slot_props(slot, base.clone()))?,
    };
    base.set("text", text);
    let theme = env.theme_of(&plot.component.props);
    if draw::is_tooltip(slot) {
        let size = map! { "width" => frame.size.width, "height" => frame.size.height };
        base = base.over(&theme.map("tooltip")).over(&if env.fit { size } else { Map::new() });
    } else if env.fit && is_plain_label(slot) {
        let stated = slot.as_map().cloned().unwrap_or_default();
        let style = stated.map("style").over(&theme.map("tooltip").map("style").with("pointerEvents", "none"));
        let size = draw::text_size(env, base.get("text"), &env.evaluate_style(&style.clone().into(), &base)?);
        let patch = map! { "fill" => Inks::of(env, plot).ground, "fillOpacity" => 0.85, "pointerEvents" => "none" };
        base = base.with("backgroundStyle", patch).with("backgroundPadding", PATCH_PADDING);
        if !(stated.has("textAnchor") || style.has("textAnchor")) {
            base = kept_inside(cursor, offset, size, frame).over(&base);
        }
        if stated.get("style").as_list().is_none() {
            imposed.set("style", style);
        }
    }
    pass.slot(slot, draw::label, &base, Some(&imposed))
}

fn is_plain_label(slot: &Value) -> bool {
    let is_other = |key| !slot.get(key).is_nil();
    matches!(slot, Value::Undefined | Value::Map(_)) && !["svg", "primitive", "component"].into_iter().any(is_other)
}

fn offset(prop: &Value) -> Vec2 {
    let along = |key, usual| prop.as_number().or(prop.get(key).as_number()).unwrap_or(usual);
    Vec2::new(along("x", USUAL_OFFSET.x), along("y", USUAL_OFFSET.y))
}

/// The place of a label that crosses to the other side of the cursor rather than leave the picture.
fn kept_inside(cursor: Point, offset: Vec2, text: Size, frame: &Frame) -> Map {
    let room = frame.size.to_rect().inset(-MARGIN).inflate(0.0, -text.height / 2.0);
    // A label of several lines grows away from the cursor.
    let rise = offset.y.signum() * (text.height / 2.0 + PATCH_PADDING).max(offset.y.abs());
    let mut start = cursor + Vec2::new(offset.x, if offset.y == 0.0 { 0.0 } else { rise });
    if start.x + text.width > room.x1 {
        start.x = cursor.x - offset.x.abs() - text.width;
    }
    if !(room.y0..=room.y1).contains(&start.y) {
        start.y = cursor.y - rise;
    }
    let start = clamped(start, room);
    map! { "x" => start.x, "y" => start.y, "textAnchor" => "start", "verticalAnchor" => "middle" }
}

fn fill(env: &Environment, source: &str, frame: &Frame, at: [f64; 2]) -> Result<String> {
    let (template, datum) = (Template::parse(source)?, datum(frame, at));
    template.fill(|name| match Dim::parse(name) {
        Some(axis) if env.fit && !template.formats(name) => match datum.get(&format!("{name}Name")) {
            Value::Undefined => readable(frame.dimension(axis), at[axis as usize]),
            category => Ok(category.clone()),
        },
        _ if datum.has(name) => Ok(datum.get(name).clone()),
        _ => Err(Diagnostic::error(format!("the label names \"{name}\", which a cursor does not have"))
            .hint("it can name x and y")),
    })
}

/// A value with no more digits than one pixel of its axis can tell apart.
fn readable(dimension: &Dimension, value: f64) -> Result<Value> {
    let (scale, [low, high]) = (dimension.scale, dimension.extent());
    let step = (scale.invert(scale.apply(value) + 1.0) - value).abs().min((high - low) / 100.0);
    Ok(match scale.kind {
        ScaleKind::Time if high - low >= SHORT_SPAN => Value::Date(value),
        ScaleKind::Time if step >= MINUTE / 4.0 => DatePattern::parse("%Y-%m-%d %H:%M")?.apply(value).into(),
        ScaleKind::Time => DatePattern::parse("%H:%M:%S")?.apply(value).into(),
        _ => {
            let decimals = (-step.log10()).ceil().clamp(0.0, MOST_DECIMALS) as usize;
            format::fixed(value, decimals).parse().unwrap_or(value).into()
        }
    })
}
