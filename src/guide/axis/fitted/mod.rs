//! The ticks of a fitted axis. They are chosen from the scale that is drawn, so they follow a zoom or a transition.

mod dates;
mod numbers;
mod spacing;

pub use dates::granularity as date_granularity;
pub use numbers::{log_labels, log_multiples, log_steps};
pub use spacing::LINE_HEIGHT;

use self::spacing::{LabelSpacer, TickLabelLayout};
use super::ticks::{formatted_texts, given_in_domain, given_texts};
use crate::component::Environment;
use crate::coord::{AxisDirection, Dimension, TickHints, Ticks};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Locale, NumberStyle, Period};
use crate::scale::{Scale, ScaleKind};
use crate::value::{Map, Value};
use crate::{draw, format};

/// The ticks of an axis, with labels that do not overlap.
pub fn ticks(env: &Environment, props: &Map, dimension: &Dimension, hints: TickHints) -> Result<Ticks> {
    let given = given_in_domain(env, props, dimension)?;
    let is_given = given.is_some();
    let (indices, mut values): (Vec<usize>, Vec<f64>) = match given {
        Some(given) => given.into_iter().unzip(),
        None => round_values(dimension, hints).into_iter().enumerate().unzip(),
    };
    if matches!(hints.direction, AxisDirection::Angular { .. })
        && values.len() > 1
        && closes_circle(dimension.scale, &values)
    {
        values.pop();
    }
    let formatted = formatted_texts(env, props, dimension, &values, &indices)?;
    let omits_years =
        formatted.is_none() && dimension.scale.kind == ScaleKind::Time && env.theme_of(props).flag("yearOnce");
    let texts = match formatted {
        Some(texts) => texts,
        None => default_texts(env, props, dimension, hints, &values, &indices)?,
    };

    let style = props.get("style").get("tickLabels").as_map().cloned().unwrap_or_default();
    let slot = props.get("tickLabelComponent");
    let mut spacer = LabelSpacer {
        fonts: &env.fonts,
        font: env.fonts.as_drawn(draw::font(&slot.get("style").as_map().cloned().unwrap_or_default().over(&style))),
        can_slant: env.medium.turns_labels,
        hints,
        positions: values.iter().map(|value| dimension.scale.apply(*value)).collect(),
        // Horizontal labels along a slanted radius are as crowded as slanted ones along a vertical axis.
        angle: slot
            .get("angle")
            .or(style.get("angle"))
            .as_number()
            .or(props.number("axisAngle").map(|degrees| 90.0 - degrees))
            .filter(|_| env.medium.turns_labels),
    };
    let written: Vec<String> =
        texts.iter().map(|text| text.items().iter().map(format::plain).collect::<Vec<_>>().join("\n")).collect();
    let are_names =
        (!dimension.categories.is_empty() && !hints.is_counting) || props.get("tickFormat").as_list().is_some();
    let arrange = |spacer: &LabelSpacer| match are_names {
        true => spacer.arrange_names(&written),
        false => spacer.thin(&written, roundest(dimension.scale.kind, &values).unwrap_or(0)),
    };
    let (mut layout, font_size) = match dimension.categories.is_empty() {
        true => (arrange(&spacer), None),
        false => spacer.at_best_size(arrange),
    };
    let omits_years = omits_years && dates::name_months(&values, &written, env.locale);
    if omits_years {
        layout = with_each_year_once(&spacer, &values, layout, env.locale);
    }

    if are_names && layout.stride > 1 && env.medium.cell.is_some() && !dimension.categories.is_empty() {
        let warning = Diagnostic::warning(format!("the text has room to name only some of {} categories", texts.len()));
        env.warnings.push(warning.hint("give it more columns with --width, or make the chart horizontal"));
    }

    // Ticks that the spec lists keep their lines when they lose their labels.
    let keeps_lines = is_given && props.has("tickValues");
    let mut ticks = Ticks {
        slant: layout.slant,
        font_size,
        reach: layout.reach,
        is_thinned: layout.stride > 1,
        ..Ticks::default()
    };
    let mut shown = layout.lines.into_iter();
    for (index, (value, text)) in values.into_iter().zip(texts).enumerate() {
        let lines = (index % layout.stride == layout.first).then(|| shown.next()).flatten();
        if lines.is_some() || keeps_lines {
            ticks.values.push(value);
            let shown = |lines: Vec<String>| if are_names || omits_years { lines.join("\n").into() } else { text };
            ticks.texts.push(lines.map_or(Value::Null, shown));
        }
    }
    Ok(ticks)
}

/// The layout of months that name each year once, given that of their full names. More of them may then fit.
fn with_each_year_once(spacer: &LabelSpacer, months: &[f64], full: TickLabelLayout, locale: Locale) -> TickLabelLayout {
    let is_next = |pair: &[f64]| Period::Month.index(pair[0]).map(|month| month + 1) == Period::Month.index(pair[1]);
    // Periods that all have room for their names keep them.
    if spacer.hints.period.is_some() && full.stride == 1 && months.windows(2).all(is_next) {
        return full;
    }
    Some(spacer.thin(&dates::short_months(months, locale), 0)).filter(|all| all.stride == 1).unwrap_or_else(|| {
        let shown: Vec<f64> = months.iter().copied().skip(full.first).step_by(full.stride).collect();
        TickLabelLayout {
            lines: dates::short_months(&shown, locale).into_iter().map(|line| vec![line]).collect(),
            ..full
        }
    })
}

/// The tick that thinning must keep: zero, or the first date at which the largest unit of time starts.
fn roundest(kind: ScaleKind, values: &[f64]) -> Option<usize> {
    match kind {
        ScaleKind::Time => (0..values.len()).rev().max_by_key(|index| date_granularity(&[values[*index]]) as u64),
        _ => values.iter().position(|value| *value == 0.0),
    }
}

fn closes_circle(scale: Scale, values: &[f64]) -> bool {
    ((scale.apply(values[values.len() - 1]) - scale.apply(values[0])).abs() - std::f64::consts::TAU).abs() < 1e-6
}

/// About `count` round values of a scale. A log scale's are 1, 2 and 5 times a power of ten, unless it is too narrow.
pub fn round_ticks(scale: Scale, count: f64) -> Vec<f64> {
    /// Below this ratio of its ends, a log scale has at most two such values.
    const MIN_LOG_RATIO: f64 = 4.0;
    if scale.kind != ScaleKind::Log {
        return scale.ticks(count);
    }
    let [low, high] = [scale.domain[0].min(scale.domain[1]), scale.domain[0].max(scale.domain[1])];
    let (sign, sizes) = if high < 0.0 { (-1.0, [-high, -low]) } else { (1.0, [low, high]) };
    let steps = log_steps(sizes, log_multiples(sizes)).into_iter().filter(|step| (sizes[0]..=sizes[1]).contains(step));
    Some(steps.map(|step| sign * step).collect::<Vec<_>>())
        .filter(|steps| steps.len() > 1 && sizes[1] / sizes[0] >= MIN_LOG_RATIO)
        .unwrap_or_else(|| Scale { kind: ScaleKind::Linear, ..scale }.ticks(count))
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

fn round_values(dimension: &Dimension, hints: TickHints) -> Vec<f64> {
    let (scale, [low, high]) = (dimension.scale, dimension.extent());
    let evenly = |kind| Scale { kind, ..scale }.ticks(hints.count_within([low, high]));
    let values = match scale.kind {
        ScaleKind::Log => round_ticks(scale, hints.count_within([low, high])),
        ScaleKind::Time if let Some(ends) = hints.month_ends => ends.ticks([low, high], hints.count),
        ScaleKind::Time if let Some(period) = hints.period => {
            dates::period_starts(period, [low, high], hints.count, evenly(ScaleKind::Time))
        }
        _ if let Some((unit, _, scale)) = hints.in_larger_unit(scale) => {
            scale.ticks(hints.count).into_iter().map(|tick| format::without_noise(tick * unit)).collect()
        }
        kind => evenly(kind),
    };
    let bars: Vec<f64> = hints.bar_positions.into_iter().flatten().filter(|bar| (low..=high).contains(bar)).collect();
    // Round ticks suit the bars if each bar has one, and some bars are at neighbouring ticks.
    let has_neighbours = bars.len() < 2 || values.windows(2).any(|pair| pair.iter().all(|tick| bars.contains(tick)));
    if !has_neighbours || !bars.iter().all(|bar| values.contains(bar)) {
        return bars;
    }
    if values.is_empty() { vec![low, high] } else { values }
}

/// Labels for durations or sizes. Except on a log scale, sizes are all in the unit of the largest.
fn amount_labels(
    notation: format::Notation,
    kind: ScaleKind,
    values: &[f64],
    style: NumberStyle,
) -> Result<Vec<String>> {
    let largest = values.iter().fold(0f64, |largest, value| largest.max(value.abs()));
    let Some((unit, suffix)) = notation.multiple(largest).filter(|_| kind != ScaleKind::Log) else {
        return Ok(notation.texts(values, style.locale));
    };
    let scaled: Vec<f64> = values.iter().map(|value| format::without_noise(value / unit)).collect();
    let with_suffix = |(label, value): (String, &f64)| if *value == 0.0 { "0".to_owned() } else { label + suffix };
    Ok(labels(kind, &scaled, style)?.into_iter().zip(values).map(with_suffix).collect())
}

/// Labels for numbers in the unit of the marks' labels. Except on a log scale, all have the SI prefix of the largest.
fn unit_labels(unit: format::NumberUnit, kind: ScaleKind, values: &[f64], style: NumberStyle) -> Result<Vec<String>> {
    let largest = values.iter().fold(0f64, |largest, value| largest.max(value.abs()));
    let (size, prefix) = unit.multiple(if kind == ScaleKind::Log { 0.0 } else { largest });
    let scale = |value: &f64| if size == 1.0 { *value } else { format::without_noise(value / size) };
    let scaled: Vec<f64> = values.iter().map(scale).collect();
    let finish = |(label, value): (String, &f64)| {
        unit.apply(&if *value == 0.0 && !prefix.is_empty() { "0".to_owned() } else { label + prefix })
    };
    Ok(labels(kind, &scaled, style)?.into_iter().zip(values).map(finish).collect())
}

fn default_texts(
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
