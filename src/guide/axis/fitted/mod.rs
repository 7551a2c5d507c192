//! The ticks of a fitted axis. They are chosen from the scale that is drawn, so they follow a zoom or a transition.

mod dates;
mod numbers;
mod spacing;
mod texts;
mod values;

pub use dates::granularity as date_granularity;
pub use numbers::{log_labels, log_multiples, log_steps};
pub use spacing::LINE_HEIGHT;
pub use texts::labels;
pub use values::round_ticks;

use self::spacing::{LabelSpacer, TickLabelLayout};
use self::texts::default_texts;
use self::values::{closes_circle, round_values, roundest};
use super::ticks::{formatted_texts, given_in_domain};
use crate::component::Environment;
use crate::coord::{AxisDirection, Dimension, TickHints, Ticks};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::format::{self, Locale, Period};
use crate::scale::{Scale, ScaleKind};
use crate::value::{Map, Value};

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

    let mut spacer = label_spacer(env, props, dimension.scale, hints, &values);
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
    let label = |text: Value, lines: Vec<String>| if are_names || omits_years { lines.join("\n").into() } else { text };
    Ok(Ticks { font_size, ..shown_ticks(values.into_iter().zip(texts), layout, keeps_lines, label) })
}

/// A spacer for labels at `values`, with the font and the angle that the axis gives them.
fn label_spacer<'a>(
    env: &'a Environment,
    props: &Map,
    scale: Scale,
    hints: TickHints,
    values: &[f64],
) -> LabelSpacer<'a> {
    let style = props.get("style").get("tickLabels").as_map().cloned().unwrap_or_default();
    let slot = props.get("tickLabelComponent");
    LabelSpacer {
        fonts: &env.fonts,
        font: env.fonts.as_drawn(draw::font(&slot.get("style").as_map().cloned().unwrap_or_default().over(&style))),
        can_slant: env.medium.turns_labels,
        hints,
        positions: values.iter().map(|value| scale.apply(*value)).collect(),
        // Horizontal labels along a slanted radius are as crowded as slanted ones along a vertical axis.
        angle: slot
            .get("angle")
            .or(style.get("angle"))
            .as_number()
            .or(props.number("axisAngle").map(|degrees| 90.0 - degrees))
            .filter(|_| env.medium.turns_labels),
    }
}

/// The ticks that `layout` gives a label, and with `keeps_lines` the others too. `label` makes a tick's label from its
/// text and the lines that it was broken into.
fn shown_ticks(
    all: impl Iterator<Item = (f64, Value)>,
    layout: TickLabelLayout,
    keeps_lines: bool,
    label: impl Fn(Value, Vec<String>) -> Value,
) -> Ticks {
    let mut ticks =
        Ticks { slant: layout.slant, reach: layout.reach, is_thinned: layout.stride > 1, ..Ticks::default() };
    let mut shown = layout.lines.into_iter();
    for (index, (value, text)) in all.enumerate() {
        let lines = (index % layout.stride == layout.first).then(|| shown.next()).flatten();
        if lines.is_some() || keeps_lines {
            ticks.values.push(value);
            ticks.texts.push(lines.map_or(Value::Null, |lines| label(text, lines)));
        }
    }
    ticks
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
