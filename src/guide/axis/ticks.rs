//! The values and labels of ticks: those that the spec gives, and Victory's defaults.

use crate::component::Environment;
use crate::coord::{Dimension, Ticks};
use crate::diagnostic::Result;
use crate::format::{self, Locale, NumberStyle, Specifier, Template};
use crate::limits::Limit;
use crate::scale::ScaleKind;
use crate::value::{Map, Value};

const DEFAULT_COUNT: f64 = 5.0;

/// The ticks that `tickValues`, the categories or a list in `tickFormat` give, in and out of the domain.
pub fn given_ticks(props: &Map, dimension: &Dimension) -> Option<Vec<f64>> {
    let has_text = |values: &[Value]| values.iter().any(|value| value.as_str().is_some());
    let sequence = |first: usize, count: usize| (first..first + count).map(|index| index as f64).collect();
    let distinct_numbers = |values: &[Value]| {
        let mut seen = rustc_hash::FxHashSet::default();
        let numbers = values.iter().filter_map(|value| dimension.number_of(value));
        numbers.filter(|number| number.is_finite() && seen.insert(number.to_bits())).collect()
    };
    let has_categories = !dimension.categories.is_empty();
    Some(match (props.get("tickValues"), props.get("tickFormat")) {
        (Value::List(values), _) if has_text(values) && !has_categories => sequence(1, values.len()),
        (Value::List(values), _) if has_text(values) || values.is_empty() || !has_categories => {
            distinct_numbers(values)
        }
        _ if has_categories => sequence(1, dimension.categories.len()),
        (_, Value::List(texts)) if has_text(texts) => sequence(0, texts.len()),
        (_, Value::List(values)) if !values.is_empty() => distinct_numbers(values),
        _ => return None,
    })
}

/// The given ticks that lie in the domain, as many as `tickCount` allows, each with its index among all the given
/// ticks.
pub fn given_in_domain(env: &Environment, props: &Map, dimension: &Dimension) -> Result<Option<Vec<(usize, f64)>>> {
    let count = props.number("tickCount").unwrap_or(0.0);
    env.limits.check(Limit::Ticks, count).map_err(|error| error.at(props.span("tickCount")))?;
    let Some(all) = given_ticks(props, dimension) else { return Ok(None) };
    env.limits.check(Limit::Ticks, all.len() as f64)?;
    let [low, high] = dimension.extent();
    Ok(Some(limit_to_count(
        props,
        all.into_iter().enumerate().filter(|(_, tick)| (low..=high).contains(tick)).collect(),
    )))
}

/// Every nth tick, if there are more than `tickCount`.
fn limit_to_count(props: &Map, ticks: Vec<(usize, f64)>) -> Vec<(usize, f64)> {
    let stride =
        props.number("tickCount").filter(|count| *count > 0.0).map_or(1, |count| (ticks.len() as f64 / count) as usize);
    ticks.into_iter().step_by(stride.max(1)).collect()
}

/// The ticks of an axis without `fit`, as Victory chooses them.
pub fn unfitted(env: &Environment, props: &Map, dimension: &Dimension, skip_zero: bool) -> Result<Ticks> {
    let ticks = given_in_domain(env, props, dimension)?.unwrap_or_else(|| round_ticks(props, dimension, skip_zero));
    let (indices, values): (Vec<usize>, Vec<f64>) = ticks.into_iter().unzip();
    let texts = formatted_texts(env, props, dimension, &values, &indices)?
        .or_else(|| given_texts(props, dimension, &values, &indices))
        .unwrap_or_else(|| default_texts(props, dimension, &values, env.locale));
    Ok(Ticks { values, texts, ..Ticks::default() })
}

fn round_ticks(props: &Map, dimension: &Dimension, skip_zero: bool) -> Vec<(usize, f64)> {
    let all =
        match dimension.scale.ticks(props.number("tickCount").filter(|count| *count > 0.0).unwrap_or(DEFAULT_COUNT)) {
            ticks if ticks.is_empty() => dimension.scale.domain.to_vec(),
            ticks => ticks,
        };
    let mut ticks = limit_to_count(props, all.into_iter().enumerate().collect());
    if skip_zero && dimension.scale.kind != ScaleKind::Time && ticks.iter().any(|(_, tick)| *tick != 0.0) {
        ticks.retain(|(_, tick)| *tick != 0.0);
    }
    ticks
}

/// A tick as functions see it: a category's name, a date or a number.
fn tick_value(dimension: &Dimension, tick: f64) -> Value {
    dimension.category_at(tick).map_or_else(|| dimension.value_of(tick), |name| name.clone().into())
}

/// The labels that `tickFormat` gives, if it is set. `indices` are the ticks' indices among all the given ticks.
pub fn formatted_texts(
    env: &Environment,
    props: &Map,
    dimension: &Dimension,
    ticks: &[f64],
    indices: &[usize],
) -> Result<Option<Vec<Value>>> {
    let values: Vec<Value> = ticks.iter().map(|tick| tick_value(dimension, *tick)).collect();
    let style = NumberStyle::of(env.theme_of(props), env.locale);
    let are_years = ticks.iter().all(|tick| format::YEARS.contains(tick));
    let show = |specifier: Option<&Specifier>, value: &Value| match specifier.is_some() {
        true => value.clone(),
        false => style.for_identifiers(are_years).apply(value.clone()),
    };
    let texts: Result<Vec<Value>> = match props.get("tickFormat") {
        Value::List(texts) => Ok(indices.iter().map(|index| texts.get(*index).into()).collect()),
        Value::Function(function) => {
            let all = Value::from(values.clone());
            let call = |(index, value): (usize, &Value)| {
                env.sandbox.call(function, &[value.clone(), index.into(), all.clone()])
            };
            values.iter().enumerate().map(call).collect()
        }
        Value::Text(text) if text.contains('{') => {
            Template::parse(text).map(|template| template.in_style(style)).and_then(|template| {
                values
                    .iter()
                    .map(|value| Ok(template.fill(|_, specifier| Ok(show(specifier, value)))?.into()))
                    .collect()
            })
        }
        Value::Text(text) if !text.is_empty() => Specifier::parse(text)
            .map(|specifier| specifier.in_style(style))
            .and_then(|specifier| values.iter().map(|value| Ok(specifier.apply(value)?.into())).collect()),
        _ => return Ok(None),
    };
    texts.map(Some).map_err(|error| error.at(props.span("tickFormat")))
}

/// The names of the ticks, if they are categories or `tickValues` holds text.
pub fn given_texts(props: &Map, dimension: &Dimension, ticks: &[f64], indices: &[usize]) -> Option<Vec<Value>> {
    let given = props.get("tickValues").items();
    if !dimension.categories.is_empty() {
        return Some(ticks.iter().map(|tick| tick_value(dimension, *tick)).collect());
    }
    given
        .iter()
        .any(|value| value.as_str().is_some())
        .then(|| indices.iter().map(|index| given.get(*index).into()).collect())
}

/// Victory prints given numbers as they are, and lets the scale format the rest.
fn default_texts(props: &Map, dimension: &Dimension, ticks: &[f64], locale: Locale) -> Vec<Value> {
    let by_scale = dimension.scale.tick_format(None, locale);
    let are_plain = matches!(props.get("tickValues").items().first(), Some(Value::Number(_)));
    ticks.iter().map(|tick| if are_plain { locale.number(*tick) } else { by_scale(*tick) }.into()).collect()
}
