//! Arranges a plot's series in one coordinate system: shared categories, stacks, log scales and group offsets.

use std::ops::Range;

use super::categories::share_categories;
use super::contents::PlotContents;
use super::domain::ALMOST_ZERO;
use super::stack::{arrange_stacks, unstack};
use super::waterfall::{arrange_waterfalls, close_gaps};
use super::{encoding, scales, x_type};
use crate::component::Environment;
use crate::component::read::along;
use crate::coord::{Dim, is_on_y2};
use crate::data::{Channel, Interval, Series};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::scale::ScaleKind;

/// Gives the series shared categories, stacks them, masks what a log scale cannot show, and offsets those in groups.
pub fn arrange(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    check_second_scale(contents)?;
    x_type::read_clock_times(env, contents)?;
    for dim in Dim::BOTH {
        share_categories(env, contents, dim)?;
    }
    x_type::name_sparse_numbers(env, contents);
    arrange_waterfalls(env, contents)?;
    arrange_stacks(env, contents)?;
    center_periods(contents);
    let is_ranked =
        contents.children.iter().any(|child| child.derived.shaping.as_ref().is_some_and(|shaping| shaping.is_ranked));
    contents.is_top_down = contents.is_horizontal()
        && (!contents.categories[Dim::X as usize].is_empty() || contents.shared_period(Dim::X).is_some())
        && (is_ranked || env.defaults.lists_top_down);
    mask_for_log_scales(env, contents);
    offset_groups(env, contents);
    Ok(())
}

/// Stacks the series again after some of their data have been hidden. `is_emptied` tells by its index whether a child
/// has lost them all.
pub fn restack(env: &Environment, contents: &mut PlotContents, is_emptied: &dyn Fn(usize) -> bool) -> Result<()> {
    unstack(contents, is_emptied);
    for child in contents.children.iter_mut().filter(|child| child.derived.has_hidden_data) {
        let Some(mut series) = child.series.take() else { continue };
        encoding::pile(child, &mut series);
        close_gaps(&mut series);
        child.series = Some(series);
    }
    arrange_stacks(env, contents)?;
    for (index, child) in contents.children.iter_mut().enumerate() {
        let Some((stacking, series)) = child.derived.stacking.as_mut().zip(child.series.as_mut()) else { continue };
        if child.derived.period_shift != 0.0 {
            *series.x_offset.get_or_insert(0.0) += child.derived.period_shift;
        }
        // Stacking has filled its holes with zeros.
        if is_emptied(index) {
            (*series, stacking.outlined_stack) = (series.select(&[]), None);
        }
    }
    mask_for_log_scales(env, contents);
    Ok(())
}

/// Where periods share a plot with other dates, each datum is drawn in the middle of its period, so that a bar covers
/// the dates that it sums. Otherwise it stays at the period's start, under the tick that names it.
fn center_periods(contents: &mut PlotContents) {
    if contents.shared_period(Dim::X).is_some() || !contents.categories[0].is_empty() {
        return;
    }
    for child in &mut contents.children {
        if let Some(series) = &mut child.series
            && let Some(Interval::Period(period)) = series.x_interval
        {
            child.derived.period_shift = period.length() / 2.0;
            *series.x_offset.get_or_insert(0.0) += child.derived.period_shift;
        }
    }
}

/// Fails if a mark on the second scale has text for y, or is stacked with one on the first.
fn check_second_scale(contents: &PlotContents) -> Result<()> {
    let marks = |range: Range<usize>| contents.children[range].iter().filter(|child| child.series.is_some());
    for mark in marks(0..contents.children.len()).filter(|mark| is_on_y2(&mark.props)) {
        if let Some(text) = mark.series.as_ref().and_then(|series| series.y.categories().first()) {
            let error = Diagnostic::error(format!("the second scale needs numbers or dates, but y has \"{text}\""));
            return Err(error.at(mark.props.span("axis")).hint("keep the mark with categories on the first scale"));
        }
    }
    for stack in &contents.stacks {
        let layers = || stack.layers.iter().cloned().flat_map(marks);
        if let Some(mark) = layers().find(|mark| is_on_y2(&mark.props))
            && layers().any(|mark| !is_on_y2(&mark.props))
        {
            let error = Diagnostic::error("marks on different scales cannot be stacked").at(mark.props.span("axis"));
            return Err(error.hint("give the whole stack `axis: y2`, or move this mark out of it"));
        }
    }
    Ok(())
}

fn mask_for_log_scales(env: &Environment, contents: &mut PlotContents) {
    let has_y2 = contents.has_y2();
    for (dim, y2) in [(Dim::X, false), (Dim::Y, false), (Dim::Y, true)].into_iter().filter(|(_, y2)| has_y2 || !y2) {
        let part = (has_y2 && dim == Dim::Y).then(|| contents.on_scale(y2));
        let own = part.as_ref().unwrap_or(contents);
        if scales::kind(own, dim) != ScaleKind::Log {
            continue;
        }
        let is_negative = own.series().all(|series| along(series, dim).extent().is_none_or(|[_, high]| high < 0.0));
        let children = contents.children.iter_mut().filter(|child| part.is_none() || is_on_y2(&child.props) == y2);
        for series in children.filter_map(|child| child.series.as_mut()) {
            mask_for_log_scale(env, series, dim, if is_negative { -1.0 } else { 1.0 });
        }
    }
}

/// Turns the values that a log scale cannot show into gaps, with a warning. `sign` is the sign of the valid values.
fn mask_for_log_scale(env: &Environment, series: &mut Series, dim: Dim, sign: f64) {
    let is_invalid = |value: f64| value * sign <= 0.0;
    let zero = if env.quirks.zero_is_tiny_on_log_scale { sign * ALMOST_ZERO } else { f64::NAN };
    let masked = |channel: &Channel, zero: f64| match channel.iter().any(|value| is_invalid(*value)) {
        true => channel.with_values(
            channel
                .iter()
                .map(|&value| {
                    if value == 0.0 {
                        zero
                    } else if is_invalid(value) {
                        f64::NAN
                    } else {
                        value
                    }
                })
                .collect(),
        ),
        false => channel.clone(),
    };
    let plotted = series.y1.as_ref().filter(|_| dim == Dim::Y).unwrap_or(along(series, dim));
    if let Some(index) = (0..series.len()).find(|index| is_invalid(plotted[*index]) && series.row(*index).is_some()) {
        let (name, value, row) = (dim.name(), format::number(plotted[index]), series.row(index).unwrap_or(index) + 1);
        let warning = Diagnostic::warning(format!("{name} is {value} in row {row}, which a log scale cannot show"));
        env.warnings.push(series.at_datum(index, warning.hint("filter such rows out, or use a linear or sqrt scale")));
    }
    match dim {
        Dim::X => series.x = masked(&series.x, zero),
        Dim::Y => {
            series.y0 = series.y0.as_ref().map(|y0| masked(y0, f64::NAN));
            match &series.y1 {
                Some(y1) => series.y1 = Some(masked(y1, zero)),
                None => series.y = masked(&series.y, zero),
            }
        }
    }
}

fn offset_groups(env: &Environment, contents: &mut PlotContents) {
    for group in &contents.groups {
        let offset = group.props.get("offset").or(env.theme_of(&group.props).get("group").get("offset"));
        let (offset, middle) = (offset.as_number().unwrap_or(0.0), (group.slots.len() as f64 - 1.0) / 2.0);
        for (index, slot) in group.slots.iter().enumerate() {
            for child in &mut contents.children[slot.clone()] {
                *child.offset.get_or_insert(0.0) += (index as f64 - middle) * offset;
                if let Some(series) = child.series.as_mut().filter(|_| !group.props.has("data")) {
                    series.layer.get_or_insert(index + 1);
                }
            }
        }
    }
}
