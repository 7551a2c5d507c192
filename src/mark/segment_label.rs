//! Places a label by its own shape: beyond the end of a bar, or inside a cell or the segment of a stacked bar.

use kurbo::{Rect, Size, Vec2};

use super::scaled::ScaledMark;
use crate::color::Color;
use crate::component::theme::ink;
use crate::component::{Derived, Environment, StackLabels};
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, Value, map};

/// The keys by which a spec places a label itself, or draws something else in its place.
const PLACING_KEYS: [&str; 9] = ["x", "y", "dx", "dy", "textAnchor", "verticalAnchor", "svg", "primitive", "component"];

/// Whether the spec leaves the place of a mark's labels open.
pub fn is_unplaced(mark: &ScaledMark) -> bool {
    is_place_open(&mark.props, &mark.derived, &mark.frame)
}

/// Whether a bar's labels lie in their segments of a stack.
pub fn are_in_segments(props: &Map, derived: &Derived, series: &Series, frame: &Frame) -> bool {
    let is_piled = series.y1.is_some() && derived.color_key.is_some() && !props.flag("waterfall");
    derived.stacking.map_or(is_piled, |stacking| stacking.labels == StackLabels::InSegments)
        && is_place_open(props, derived, frame)
}

fn is_place_open(props: &Map, derived: &Derived, frame: &Frame) -> bool {
    let (slot, style) = (props.get("labelComponent"), derived.unthemed_style.map("labels"));
    let is_plain = |label: &Map| {
        label.text("type").is_none_or(|kind| kind == "label") && !PLACING_KEYS.iter().any(|key| label.has(key))
    };
    !frame.is_polar() && (slot.is_nil() || slot.as_map().is_some_and(is_plain)) && !style.has("verticalAnchor")
}

/// The props of a bar's label. In a stack it is centred in the visible part of its segment, in a colour that shows on
/// it, and has no text if that does not fit. `bar` gives the props of the bar.
pub fn label(env: &Environment, mark: &ScaledMark, index: usize, bar: impl FnOnce() -> Map) -> Result<Map> {
    let label = mark.label(env, index)?;
    if !is_unplaced(mark) || !mark.position(index).is_finite() {
        return Ok(label);
    }
    if !are_in_segments(&mark.props, &mark.derived, &mark.series, &mark.frame) {
        return if env.fit {
            over_neighbours(env, mark, beyond_end(env, mark.labelled(), index, label)?)
        } else {
            Ok(label)
        };
    }
    let bar = bar();
    let segment = segment(mark, &bar);
    let mut label = centered(&label, segment);
    let Size { width, height } = text_size(env, mark, &label)?;
    let is_sized = bar.number("barWidth").is_some();
    let [fits_width, fits_height] = [width <= segment.width(), height <= segment.height()];
    let [fits_along, fits_across] =
        if mark.frame.horizontal { [fits_width, fits_height] } else { [fits_height, fits_width] };
    if !fits_along || (is_sized && !fits_across) {
        label.set("text", Value::Null);
    }
    with_legible_text(env, mark, label, &bar.with("index", index))
}

/// A label that is drawn after all marks if it is wider than its bar of a group, so that the next bar cannot hide its
/// last digits.
fn over_neighbours(env: &Environment, mark: &ScaledMark, label: Map) -> Result<Map> {
    /// The pixels by which a label may be wider than its bar, and lose too little to be misread.
    const SLACK: f64 = 6.0;
    let is_grouped = mark.derived.ungrouped_style.is_some() || mark.series.x_offset.is_some();
    let Some(width) = mark.props.number("barWidth").filter(|_| is_grouped && !mark.frame.horizontal) else {
        return Ok(label);
    };
    Ok(if text_size(env, mark, &label)?.width > width + SLACK { label.with("renderInPortal", true) } else { label })
}

/// A bar's label on the side that the bar points to. That is not the side of its value's sign if the bar runs back from
/// its `y0`, or if the axis is inverted.
fn beyond_end(env: &Environment, mark: &ScaledMark, index: usize, label: Map) -> Result<Map> {
    let ScaledMark { series, frame, .. } = mark;
    let is_negative = series.y[index] < 0.0;
    let length = series.baseline(index).map_or(0.0, |baseline| series.plotted_y(index) - baseline);
    let is_falling = if length == 0.0 { is_negative } else { length < 0.0 };
    let [low, high] = frame.y.extent().map(|value| frame.y.scale.apply(value));
    let is_inverted = if frame.horizontal { high < low } else { high > low };
    let points_back = is_falling != is_inverted;
    if points_back == is_negative || series.style_field(index, "verticalAnchor").is_truthy() {
        return Ok(label);
    }
    let (offset, anchor) = if frame.horizontal { ("dx", "textAnchor") } else { ("dy", "verticalAnchor") };
    let mirrored = -label.number(offset).unwrap_or(0.0);
    // The domain is not widened across zero, so the label of a bar that ends there must avoid the tick labels.
    let size = text_size(env, mark, &label)?;
    let room = (frame.y.scale.apply(series.plotted_y(index)) - frame.y.scale.apply(0.0)).abs();
    let is_cramped = room < mirrored.abs() + if frame.horizontal { size.width } else { size.height };
    if is_falling != is_negative && is_cramped && frame.y.extent().contains(&0.0) {
        return Ok(label);
    }
    Ok(label.with(offset, mirrored).with(anchor, if points_back == frame.horizontal { "end" } else { "start" }))
}

/// A label that lies on an element, in dark or light text to suit it, unless the spec has coloured the label.
pub fn with_legible_text(env: &Environment, mark: &ScaledMark, mut label: Map, element: &Map) -> Result<Map> {
    let style = label.map("style");
    let is_colored = style.is_user_set("fill") || mark.derived.unthemed_style.map("labels").has("fill");
    if !is_colored
        && !mark.props.map("labelComponent").has("backgroundStyle")
        && let Some(ground) = ground(env, mark, element)?
    {
        let has_halo = style.has("paintOrder") && !style.is_user_set("stroke");
        let style = if has_halo { style.with("stroke", "none") } else { style };
        label.set("style", style.with("fill", ground.legible_text().css()));
    }
    Ok(label)
}

/// The size of a label's text, at its angle.
pub fn text_size(env: &Environment, mark: &ScaledMark, label: &Map) -> Result<Size> {
    let slot = mark.props.map("labelComponent");
    let text = env.evaluate(slot.get("text").or(label.get("text")), label)?;
    let style = env.evaluate_style(slot.get("style").or(label.get("style")), label)?;
    let angle = env.evaluate(slot.get("angle").or(label.get("angle")), label)?;
    Ok(draw::text_size(env, &text, &style.with("angle", angle)))
}

/// A label, moved to the middle of an area.
pub fn centered(label: &Map, area: Rect) -> Map {
    let place = map! { "x" => area.center().x, "y" => area.center().y, "dx" => 0.0, "dy" => 0.0 };
    place.with("textAnchor", "middle").with("verticalAnchor", "middle").over(label)
}

/// The part of a bar that lies in the y domain, in pixels. It has no breadth unless `barWidth` is a number.
fn segment(mark: &ScaledMark, bar: &Map) -> Rect {
    let (frame, pixel) = (&mark.frame, |key| bar.number(key).unwrap_or(0.0));
    let ([start, end], width) = (frame.y.scale.range, pixel("barWidth"));
    let [across, base, tip] = if frame.horizontal { ["y", "x0", "x"] } else { ["x", "y0", "y"] }.map(pixel);
    let [base, tip] = [base, tip].map(|along| frame.place(across, along.max(start.min(end)).min(start.max(end))));
    let before = match bar.text("alignment") {
        Some("start") => 0.0,
        Some("end") => width,
        _ => width / 2.0,
    };
    let direction = if frame.horizontal { Vec2::new(0.0, -1.0) } else { Vec2::new(1.0, 0.0) };
    Rect::from_points(base - direction * before, tip + direction * (width - before))
}

/// The colour that a bar shows over the background; `None` if its fill is not a plain colour.
fn ground(env: &Environment, mark: &ScaledMark, bar: &Map) -> Result<Option<Color>> {
    let style = env.evaluate_style(bar.get("style"), bar)?;
    let opacity: f64 = ["opacity", "fillOpacity"].iter().filter_map(|key| style.number(key)).product();
    let color = |value: &Value| Color::parse(value.as_str()?);
    let blend = |(fill, background): (Color, Color)| {
        let cover = (opacity * f64::from(fill.alpha) / 255.0).clamp(0.0, 1.0);
        Color::parse(&background.mix(Color { alpha: 255, ..fill }, cover))
    };
    Ok(color(style.get("fill")).zip(color(&ink(env.theme_of(&mark.props), 0.0))).and_then(blend))
}
