//! The text of a fitted axis' tick labels, where the spec gives no `tickFormat`.

use super::{dates, numbers};
use crate::component::Environment;
use crate::coord::{Dimension, TickHints};
use crate::diagnostic::Result;
use crate::format::{self, Locale, NumberStyle};
use crate::guide::axis::ticks::given_texts;
use crate::scale::ScaleKind;
use crate::value::{Map, Value};

/// The label of each tick: the name that the spec or the data gives it, or else its date or its number.
pub fn default_texts(
    env: &Environment,
    props: &Map,
    dimension: &Dimension,
    hints: TickHints,
    values: &[f64],
    indices: &[usize],
) -> Result<Vec<Value>> {
    if let Some(texts) = given_texts(props, dimension, values, indices) {
        return Ok(texts);
    }
    let kind = dimension.scale.kind;
    let style = NumberStyle::of(env.theme_of(props), env.locale).for_identifiers(hints.has_identifiers);
    let labels = match hints.period.filter(|period| kind == ScaleKind::Time && period.months().is_some()) {
        Some(period) => values.iter().map(|tick| period.label(*tick, env.locale)).collect(),
        None if let Some(notation) = hints.notation => amount_labels(notation, kind, values, style)?,
        None if kind == ScaleKind::Time => labels(kind, values, style)?,
        None => unit_labels(hints.unit, kind, values, style)?,
    };
    Ok(labels.into_iter().map(Value::from).collect())
}

/// Short labels for values of a scale that are read together.
pub fn labels(kind: ScaleKind, values: &[f64], style: NumberStyle) -> Result<Vec<String>> {
    match kind {
        ScaleKind::Time => dates::labels(values, style.locale),
        ScaleKind::Log => Ok(translated(numbers::log_labels(values, style), style.locale)),
        ScaleKind::Linear | ScaleKind::Sqrt => Ok(translated(numbers::labels(values, style), style.locale)),
    }
}

fn translated(numbers: Vec<String>, locale: Locale) -> Vec<String> {
    numbers.into_iter().map(|number| locale.translate_number(number)).collect()
}

/// Labels for durations or sizes. Except on a log scale, sizes are all in the unit of the largest.
fn amount_labels(
    notation: format::Notation,
    kind: ScaleKind,
    values: &[f64],
    style: NumberStyle,
) -> Result<Vec<String>> {
    let Some((unit, suffix)) = notation.multiple(largest(values)).filter(|_| kind != ScaleKind::Log) else {
        return Ok(notation.texts(values, style.locale));
    };
    let scaled: Vec<f64> = values.iter().map(|value| format::without_noise(value / unit)).collect();
    let with_suffix = |(label, value): (String, &f64)| if *value == 0.0 { "0".to_owned() } else { label + suffix };
    Ok(labels(kind, &scaled, style)?.into_iter().zip(values).map(with_suffix).collect())
}

/// Labels for numbers in the unit of the marks' labels. Except on a log scale, all have the SI prefix of the largest.
fn unit_labels(unit: format::NumberUnit, kind: ScaleKind, values: &[f64], style: NumberStyle) -> Result<Vec<String>> {
    let (size, prefix) = unit.multiple(if kind == ScaleKind::Log { 0.0 } else { largest(values) });
    let scale = |value: &f64| if size == 1.0 { *value } else { format::without_noise(value / size) };
    let scaled: Vec<f64> = values.iter().map(scale).collect();
    let finish = |(label, value): (String, &f64)| {
        unit.apply(&if *value == 0.0 && !prefix.is_empty() { "0".to_owned() } else { label + prefix })
    };
    Ok(labels(kind, &scaled, style)?.into_iter().zip(values).map(finish).collect())
}

/// The largest magnitude.
fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0f64, |largest, value| largest.max(value.abs()))
}
