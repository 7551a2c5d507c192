//! Which ticks an axis has, and what they say.

use super::fitted;
use crate::component::{Environment, ResolvedChild};
use crate::coord::{Dim, Dimension, Ticks};
use crate::diagnostic::Result;
use crate::format;
use crate::format::{Specifier, Template};
use crate::limits::Limit;
use crate::scale::ScaleKind;
use crate::value::{Map, Value, map};

const DEFAULT_COUNT: f64 = 5.0;

/// The ticks that `tickValues`, the categories or a list in `tickFormat` give, in and out of the domain.
pub fn stated_ticks(props: &Map, dimension: &Dimension) -> Option<Vec<f64>> {
    let has_text = |values: &[Value]| values.iter().any(|value| value.as_str().is_some());
    let counted = |first: usize, count: usize| (first..first + count).map(|place| place as f64).collect();
    let numbered = |values: &[Value]| {
        let mut seen = rustc_hash::FxHashSet::default();
        let numbers = values.iter().filter_map(|value| dimension.number_of(value));
        numbers.filter(|number| number.is_finite() && seen.insert(number.to_bits())).collect()
    };
    let has_categories = !dimension.categories.is_empty();
    Some(match (props.get("tickValues"), props.get("tickFormat")) {
        (Value::List(values), _) if has_text(values) && !has_categories => counted(1, values.len()),
        (Value::List(values), _) if has_text(values) || values.is_empty() || !has_categories => numbered(values),
        _ if has_categories => counted(1, dimension.categories.len()),
        (_, Value::List(texts)) if has_text(texts) => counted(0, texts.len()),
        (_, Value::List(values)) if !values.is_empty() => numbered(values),
        _ => return None,
    })
}

/// The stated ticks that lie in the domain, as many as `tickCount` allows, each with its index among them all.
pub fn stated_within(env: &Environment, props: &Map, dimension: &Dimension) -> Result<Option<Vec<(usize, f64)>>> {
    let count = props.number("tickCount").unwrap_or(0.0);
    env.limits.check(Limit::Ticks, count).map_err(|error| error.at(props.span("tickCount")))?;
    let Some(all) = stated_ticks(props, dimension) else { return Ok(None) };
    env.limits.check(Limit::Ticks, all.len() as f64)?;
    let [low, high] = dimension.extent();
    Ok(Some(counted(props, all.into_iter().enumerate().filter(|(_, tick)| (low..=high).contains(tick)).collect())))
}

/// Every nth tick, if there are more than `tickCount`.
fn counted(props: &Map, ticks: Vec<(usize, f64)>) -> Vec<(usize, f64)> {
    let stride =
        props.number("tickCount").filter(|count| *count > 0.0).map_or(1, |count| (ticks.len() as f64 / count) as usize);
    ticks.into_iter().step_by(stride.max(1)).collect()
}

/// The ticks of an axis. `skip_zero` leaves out the one where another axis crosses, unless the axis is fitted.
pub fn of(env: &Environment, axis: &ResolvedChild, skip_zero: bool) -> Result<Ticks> {
    let (props, dimension) = (&axis.props, axis.frame.dimension(Dim::of_axis(&axis.props)));
    if let Some(sliding) = axis.derived.transition.as_ref().and_then(|transition| transition.ticks.as_ref()) {
        return Ok(sliding.ticks.clone());
    }
    if let Some(hints) = axis.derived.tick_hints {
        return fitted::ticks(env, props, dimension, hints);
    }
    let ticks = stated_within(env, props, dimension)?.unwrap_or_else(|| round_ticks(props, dimension, skip_zero));
    let (places, values): (Vec<usize>, Vec<f64>) = ticks.into_iter().unzip();
    let texts = formatted(env, props, dimension, &values, &places)?
        .or_else(|| stated_texts(props, dimension, &values, &places))
        .unwrap_or_else(|| usual_texts(props, dimension, &values));
    Ok(Ticks { values, texts, ..Ticks::default() })
}

/// What every element of an axis with these `props` is told of its ticks.
pub fn shared_props(ticks: &Ticks, props: &Map, dimension: &Dimension) -> Map {
    let has_names = |values: &&Value| values.items().iter().any(|value| value.as_str().is_some());
    map! {
        "ticks" => ticks.values.iter().map(|tick| dimension.value_of(*tick)).collect::<Value>(),
        "stringTicks" => Some(props.get("tickValues")).filter(has_names),
    }
}

/// What the elements of one tick are told, over `shared`, which includes [`shared_props`].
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

fn round_ticks(props: &Map, dimension: &Dimension, skip_zero: bool) -> Vec<(usize, f64)> {
    let all =
        match dimension.scale.ticks(props.number("tickCount").filter(|count| *count > 0.0).unwrap_or(DEFAULT_COUNT)) {
            ticks if ticks.is_empty() => dimension.scale.domain.to_vec(),
            ticks => ticks,
        };
    let mut ticks = counted(props, all.into_iter().enumerate().collect());
    if skip_zero && dimension.scale.kind != ScaleKind::Time && ticks.iter().any(|(_, tick)| *tick != 0.0) {
        ticks.retain(|(_, tick)| *tick != 0.0);
    }
    ticks
}

/// A tick as functions see it: a category's name, a date or a number.
pub fn tick_value(dimension: &Dimension, tick: f64) -> Value {
    dimension.category_at(tick).map_or_else(|| dimension.value_of(tick), |name| name.clone().into())
}

/// What `tickFormat` makes of the ticks, if it is set. `places` are their indices among all the stated ticks.
pub fn formatted(
    env: &Environment,
    props: &Map,
    dimension: &Dimension,
    ticks: &[f64],
    places: &[usize],
) -> Result<Option<Vec<Value>>> {
    let values: Vec<Value> = ticks.iter().map(|tick| tick_value(dimension, *tick)).collect();
    let texts: Result<Vec<Value>> = match props.get("tickFormat") {
        Value::List(texts) => Ok(places.iter().map(|place| texts.get(*place).into()).collect()),
        Value::Function(function) => {
            let all = Value::from(values.clone());
            let call = |(index, value): (usize, &Value)| {
                env.sandbox.call(function, &[value.clone(), index.into(), all.clone()])
            };
            values.iter().enumerate().map(call).collect()
        }
        Value::Text(text) if text.contains('{') => Template::parse(text)
            .and_then(|template| values.iter().map(|value| Ok(template.fill(|_| Ok(value.clone()))?.into())).collect()),
        Value::Text(text) if !text.is_empty() => Specifier::parse(text)
            .and_then(|specifier| values.iter().map(|value| Ok(specifier.apply(value)?.into())).collect()),
        _ => return Ok(None),
    };
    texts.map(Some).map_err(|error| error.at(props.span("tickFormat")))
}

/// The names of the ticks, if they are categories or `tickValues` holds text.
pub fn stated_texts(props: &Map, dimension: &Dimension, ticks: &[f64], places: &[usize]) -> Option<Vec<Value>> {
    let stated = props.get("tickValues").items();
    if !dimension.categories.is_empty() {
        return Some(ticks.iter().map(|tick| tick_value(dimension, *tick)).collect());
    }
    stated
        .iter()
        .any(|value| value.as_str().is_some())
        .then(|| places.iter().map(|place| stated.get(*place).into()).collect())
}

/// Victory prints stated numbers as they are, and leaves the rest to the scale.
fn usual_texts(props: &Map, dimension: &Dimension, ticks: &[f64]) -> Vec<Value> {
    let by_scale = dimension.scale.tick_format(None);
    let are_plain = matches!(props.get("tickValues").items().first(), Some(Value::Number(_)));
    ticks.iter().map(|tick| if are_plain { format::number(*tick) } else { by_scale(*tick) }.into()).collect()
}
