//! What cartesian and polar axes share: their parts, their ticks, and the props that their elements get.

use super::{fitted, ticks};
use crate::component::{Environment, Part, ResolvedChild};
use crate::coord::{Dim, Dimension, Ticks};
use crate::diagnostic::Result;
use crate::draw;
use crate::format::without_noise;
use crate::value::{Map, Value, map};

pub const LINE: Part = Part { target: "axis", slot: "axisComponent", default: draw::line_segment };
pub const TITLE: Part = Part { target: "axisLabel", slot: "axisLabelComponent", default: draw::label };
pub const GRID: Part = Part { target: "grid", slot: "gridComponent", default: draw::line_segment };
pub const TICK: Part = Part { target: "ticks", slot: "tickComponent", default: draw::line_segment };
pub const TICK_LABEL: Part = Part { target: "tickLabels", slot: "tickLabelComponent", default: draw::label };

/// The ticks of an axis. `skip_zero` leaves out the one where another axis crosses, unless the axis is fitted.
pub fn ticks_of(env: &Environment, axis: &ResolvedChild, skip_zero: bool) -> Result<Ticks> {
    let (props, dimension) = (&axis.props, axis.frame.dimension(Dim::of_axis(&axis.props)));
    if let Some(sliding) = axis.derived.transition.as_ref().and_then(|transition| transition.ticks.as_ref()) {
        return Ok(sliding.ticks.clone());
    }
    let props = &mut props.clone();
    if let Some(ticks) = level_ticks(axis) {
        props.set("tickValues", ticks);
        if axis.derived.tick_hints.is_none() {
            // Victory would print listed ticks without the separators that the other axis has.
            props.set_default("tickFormat", ",.12~r");
        }
    }
    match axis.derived.tick_hints {
        Some(hints) => fitted::ticks(env, props, dimension, hints),
        None => ticks::unfitted(env, props, dimension, skip_zero),
    }
}

/// The values that lie level with the ticks of the other value axis, if this axis follows that one and they are round.
/// In the middle of a transition they are not.
fn level_ticks(axis: &ResolvedChild) -> Option<Value> {
    /// How many decimals a tick may have beyond the first digit of the step.
    const EXTRA_DECIMALS: f64 = 2.0;
    let (hints, leader, own) = (axis.derived.leading_hints?, axis.frame.y2.as_ref()?, &axis.frame.y);
    let ticks = leader.scale.ticks(hints.count_within(leader.extent()));
    let level: Vec<f64> = ticks.iter().map(|tick| own.scale.invert(leader.scale.apply(*tick))).collect();
    let unit = 10f64.powf(without_noise((level.get(1)? - level[0]).abs()).log10().floor() - EXTRA_DECIMALS);
    let round = |value: &f64| {
        let units = (value / unit).round();
        ((value / unit - units).abs() < 1e-4).then(|| Value::Number(without_noise(units * unit) + 0.0))
    };
    level.iter().map(round).collect()
}

/// The props that describe the ticks to every element of an axis.
pub fn axis_props(ticks: &Ticks, props: &Map, dimension: &Dimension) -> Map {
    let has_names = |values: &&Value| values.items().iter().any(|value| value.as_str().is_some());
    map! {
        "ticks" => ticks.values.iter().map(|tick| dimension.value_of(*tick)).collect::<Value>(),
        "stringTicks" => Some(props.get("tickValues")).filter(has_names),
    }
}

/// The props of one tick's elements, over `shared`, which includes [`axis_props`].
pub fn tick_props(ticks: &Ticks, index: usize, dimension: &Dimension, shared: &Map) -> Map {
    let datum = dimension.value_of(ticks.values[index]);
    let tick = shared.get("stringTicks").items().get(index).unwrap_or(&datum);
    let own = map! {
        "tick" => tick,
        "tickValue" => &datum,
        "index" => index,
        "text" => &ticks.texts[index],
        "datum" => &datum,
    };
    own.over(shared)
}

/// How many elements one part of an axis has.
pub fn count(props: &Map, ticks: &Ticks, target: &str) -> usize {
    match target {
        "axis" => 1,
        "axisLabel" => usize::from(props.flag("label")),
        _ => ticks.values.len(),
    }
}

/// Whether an element of an axis is drawn. Invisible ticks and grid lines are left out, unless they handle events.
pub fn is_visible(axis: &Map, target: &str, props: &Map) -> bool {
    let style = props.get("style");
    let is_invisible = matches!(style.get("stroke").as_str(), Some("none" | "transparent"))
        || style.get("strokeWidth").as_number() == Some(0.0);
    let is_brush = target == "grid" && axis.get("gridComponent").get("type").as_str() == Some("brushLine");
    !matches!(target, "grid" | "ticks") || !is_invisible || is_brush || axis.has("events") || props.has("events")
}
