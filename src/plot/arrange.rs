//! Bringing a plot's series into one space: shared categories, stacks, and the offsets of groups.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::contents::PlotContents;
use super::{scales, series};
use crate::component::read::along;
use crate::component::{Environment, PlotChild};
use crate::coord::Dim;
use crate::data::{Channel, Series, category_at};
use crate::diagnostic::{Diagnostic, Result};
use crate::scale::ScaleKind;
use crate::value::{Map, Name, Value};
use crate::{format, transform};

/// What Victory plots in place of zero on a log scale.
pub const ALMOST_ZERO: f64 = 1.0 / 9_007_199_254_740_991.0;

pub fn arrange(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    for axis in Dim::BOTH {
        share_categories(env, contents, axis)?;
    }
    stack(contents);
    for axis in Dim::BOTH.into_iter().filter(|axis| scales::kind(contents, *axis) == ScaleKind::Log).collect::<Vec<_>>()
    {
        let is_negative =
            contents.series().all(|series| along(series, axis).extent().is_none_or(|[_, high]| high < 0.0));
        for series in contents.members.iter_mut().filter_map(|member| member.series.as_mut()) {
            keep_on_log_scale(env, series, axis, if is_negative { -1.0 } else { 1.0 });
        }
    }
    offset_groups(env, contents);
    Ok(())
}

/// The categories that a `categories` prop lists for a dimension. A plain list is x's, unless only y has text.
pub fn stated_categories(contents: &PlotContents, props: &Map, axis: Dim) -> Vec<Name> {
    let has_text = |axis| contents.series().any(|series| !along(series, axis).categories().is_empty());
    match props.get("categories") {
        Value::List(_) if axis == Dim::Y && (has_text(Dim::X) || !has_text(Dim::Y)) => Vec::new(),
        Value::List(list) => texts(list),
        by_axis => texts(by_axis.get(axis.name()).items()),
    }
}

fn texts(values: &[Value]) -> Vec<Name> {
    values.iter().filter_map(|value| if let Value::Text(text) = value { Some(text.clone()) } else { None }).collect()
}

/// A dimension's categories: those stated, then those of its axis, then those of the data as they first appear.
fn categories(env: &Environment, contents: &PlotContents, axis: Dim) -> Rc<Vec<Name>> {
    let mut names = stated_categories(contents, &contents.tree, axis);
    if names.is_empty() {
        names.extend(contents.members.iter().flat_map(|member| stated_categories(contents, &member.props, axis)));
    }
    if let Some(member) = contents.axis(axis).filter(|_| !contents.is_lone) {
        let listed = member.props.get("tickValues").or(member.props.get("tickFormat"));
        let listed = listed.as_list().map(|list| texts(list)).unwrap_or_default();

        let mut in_data = contents.series().flat_map(|series| along(series, axis).categories().iter()).peekable();
        let relabels = !env.quirks.tick_format_adds_categories
            && !member.props.has("tickValues")
            && in_data.peek().is_some()
            && !in_data.any(|name| listed.contains(name));
        if !relabels {
            names.extend(listed);
        }
    }
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    for channel in
        contents.series().map(|series| along(series, axis)).filter(|channel| !channel.categories().is_empty())
    {
        let in_data = channel.iter().filter_map(|number| category_at(channel.categories(), *number));
        names.extend(in_data.filter(|name| !seen.contains(*name) && seen.insert((*name).clone())).cloned());
    }
    Rc::new(names)
}

fn share_categories(env: &Environment, contents: &mut PlotContents, axis: Dim) -> Result<()> {
    let keeps_numbers =
        |member: &PlotChild| matches!(member.props.text("sortKey"), Some("x" | "y")) && !member.props.has("categories");
    let names = match &contents.members[..] {
        [lone @ PlotChild { series: Some(series), .. }]
            if contents.is_lone && env.quirks.categories_numbered_before_sort && keeps_numbers(lone) =>
        {
            Rc::new(along(series, axis).categories().to_vec())
        }
        _ => categories(env, contents, axis),
    };
    for member in contents.members.iter_mut().filter(|_| !names.is_empty()) {
        let props = member.resolved_props(env);
        let Some(mut series) = member.series.take() else { continue };
        match axis {
            Dim::X => series.x = series.x.renumbered(&names),
            Dim::Y => (series.y, series.y0) = (series.y.renumbered(&names), series.y0.map(|y0| y0.renumbered(&names))),
        }
        let is_sorted_by_it = props.text("sortKey") == Some(axis.name());
        member.series = Some(if is_sorted_by_it { series::sorted(env, &props, series)? } else { series });
    }
    contents.categories[axis as usize] = names;
    Ok(())
}

fn stack(contents: &mut PlotContents) {
    for stack in &contents.stacks {
        let take = |member: &mut PlotChild| member.series.take();
        let mut layers: Vec<Vec<Series>> = stack
            .layers
            .iter()
            .map(|layer| contents.members[layer.clone()].iter_mut().filter_map(take).collect())
            .collect();
        transform::stack(&mut layers, stack.props.get("fillInMissingData").as_bool().unwrap_or(true));
        let x_offset = stack.props.number("xOffset");
        for (index, (layer, stacked)) in stack.layers.iter().zip(layers).enumerate() {
            let marks = contents.members[layer.clone()].iter_mut().filter(|member| member.def.mark().is_some());
            for (member, series) in marks.zip(stacked) {
                (member.series, member.is_stacked) =
                    (Some(Series { x_offset, layer: Some(index + 1), ..series }), true);
            }
        }
    }
}

/// Makes gaps of what a log scale cannot show, with a warning. `sign` is that of the values that it can.
fn keep_on_log_scale(env: &Environment, series: &mut Series, axis: Dim, sign: f64) {
    let is_lost = |value: f64| value * sign <= 0.0;
    let zero = if env.quirks.zero_is_tiny_on_log_scale { sign * ALMOST_ZERO } else { f64::NAN };
    let kept = |channel: &Channel, zero: f64| match channel.iter().any(|value| is_lost(*value)) {
        true => channel.with_values(
            channel
                .iter()
                .map(|&value| {
                    if value == 0.0 {
                        zero
                    } else if is_lost(value) {
                        f64::NAN
                    } else {
                        value
                    }
                })
                .collect(),
        ),
        false => channel.clone(),
    };
    let plotted = series.y1.as_ref().filter(|_| axis == Dim::Y).unwrap_or(along(series, axis));
    if let Some(index) = (0..series.len()).find(|index| is_lost(plotted[*index]) && series.row(*index).is_some()) {
        let (name, value, row) = (axis.name(), format::number(plotted[index]), series.row(index).unwrap_or(index) + 1);
        let warning = Diagnostic::warning(format!("{name} is {value} in row {row}, which a log scale cannot show"));
        env.warnings.push(series.at_datum(index, warning.hint("filter such rows out, or use a linear or sqrt scale")));
    }
    match axis {
        Dim::X => series.x = kept(&series.x, zero),
        Dim::Y => {
            series.y0 = series.y0.as_ref().map(|y0| kept(y0, f64::NAN));
            match &series.y1 {
                Some(y1) => series.y1 = Some(kept(y1, zero)),
                None => series.y = kept(&series.y, zero),
            }
        }
    }
}

fn offset_groups(env: &Environment, contents: &mut PlotContents) {
    for group in &contents.groups {
        let offset = group.props.get("offset").or(env.theme_of(&group.props).get("group").get("offset"));
        let (offset, middle) = (offset.as_number().unwrap_or(0.0), (group.slots.len() as f64 - 1.0) / 2.0);
        for (index, slot) in group.slots.iter().enumerate() {
            for member in &mut contents.members[slot.clone()] {
                *member.offset.get_or_insert(0.0) += (index as f64 - middle) * offset;
                if let Some(series) = member.series.as_mut().filter(|_| !group.props.has("data")) {
                    series.layer.get_or_insert(index + 1);
                }
            }
        }
    }
}
