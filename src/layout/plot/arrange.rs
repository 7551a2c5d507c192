//! Bringing a plot's series into one space: shared categories, stacks, and the offsets of groups.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::gather::{Gathered, Member};
use super::{read, scales};
use crate::data::{Channel, Series, category_at};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::layout::{Dim, Environment};
use crate::scale::ScaleKind;
use crate::transform;
use crate::value::{Map, Name, Value};

/// What Victory plots in place of zero on a log scale.
pub const ALMOST_ZERO: f64 = 1.0 / 9_007_199_254_740_991.0;

pub fn arrange(env: &Environment, gathered: &mut Gathered) -> Result<()> {
    for axis in Dim::BOTH {
        share_categories(env, gathered, axis)?;
    }
    stack(gathered);
    for axis in Dim::BOTH.into_iter().filter(|axis| scales::kind(gathered, *axis) == ScaleKind::Log).collect::<Vec<_>>()
    {
        let is_negative =
            gathered.series().all(|series| along(series, axis).extent().is_none_or(|[_, high]| high < 0.0));
        for series in gathered.members.iter_mut().filter_map(|member| member.series.as_mut()) {
            keep_on_log_scale(env, series, axis, if is_negative { -1.0 } else { 1.0 });
        }
    }
    offset_groups(env, gathered);
    Ok(())
}

pub fn along(series: &Series, axis: Dim) -> &Channel {
    match axis {
        Dim::X => &series.x,
        Dim::Y => &series.y,
    }
}

/// The categories that a `categories` prop lists for a dimension. A plain list is x's, unless only y has text.
pub fn stated_categories(gathered: &Gathered, props: &Map, axis: Dim) -> Vec<Name> {
    let has_text = |axis| gathered.series().any(|series| !along(series, axis).categories().is_empty());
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
fn categories(env: &Environment, gathered: &Gathered, axis: Dim) -> Rc<Vec<Name>> {
    let mut names = stated_categories(gathered, &gathered.tree, axis);
    if names.is_empty() {
        names.extend(gathered.members.iter().flat_map(|member| stated_categories(gathered, &member.props, axis)));
    }
    if let Some(member) = gathered.axis(axis).filter(|_| !gathered.is_lone()) {
        let listed = member.props.get("tickValues").or(member.props.get("tickFormat"));
        let listed = listed.as_list().map(|list| texts(list)).unwrap_or_default();
        // Victory gives these words places of their own, even when they are meant as labels for the data's.
        let mut in_data = gathered.series().flat_map(|series| along(series, axis).categories().iter()).peekable();
        let relabels = env.fit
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
        gathered.series().map(|series| along(series, axis)).filter(|channel| !channel.categories().is_empty())
    {
        let in_data = channel.iter().filter_map(|number| category_at(channel.categories(), *number));
        names.extend(in_data.filter(|name| !seen.contains(*name) && seen.insert((*name).clone())).cloned());
    }
    Rc::new(names)
}

fn share_categories(env: &Environment, gathered: &mut Gathered, axis: Dim) -> Result<()> {
    // Victory numbers a lone mark's categories before it sorts by x or y.
    let keeps_numbers =
        |member: &Member| matches!(member.props.text("sortKey"), Some("x" | "y")) && !member.props.has("categories");
    let names = match &gathered.members[..] {
        [lone @ Member { series: Some(series), .. }] if gathered.is_lone() && !env.fit && keeps_numbers(lone) => {
            Rc::new(along(series, axis).categories().to_vec())
        }
        _ => categories(env, gathered, axis),
    };
    for member in gathered.members.iter_mut().filter(|_| !names.is_empty()) {
        let props = member.dressed(env);
        let Some(mut series) = member.series.take() else { continue };
        match axis {
            Dim::X => series.x = series.x.renumbered(&names),
            Dim::Y => (series.y, series.y0) = (series.y.renumbered(&names), series.y0.map(|y0| y0.renumbered(&names))),
        }
        let is_sorted_by_it = props.text("sortKey") == Some(axis.name());
        member.series = Some(if is_sorted_by_it { read::sorted(env, &props, series)? } else { series });
    }
    gathered.categories[axis as usize] = names;
    Ok(())
}

fn stack(gathered: &mut Gathered) {
    for stack in &gathered.stacks {
        let take = |member: &mut Member| member.series.take();
        let mut layers: Vec<Vec<Series>> = stack
            .layers
            .iter()
            .map(|layer| gathered.members[layer.clone()].iter_mut().filter_map(take).collect())
            .collect();
        transform::stack(&mut layers, stack.props.get("fillInMissingData").as_bool().unwrap_or(true));
        let x_offset = stack.props.number("xOffset");
        for (index, (layer, stacked)) in stack.layers.iter().zip(layers).enumerate() {
            let marks = gathered.members[layer.clone()].iter_mut().filter(|member| member.kind.mark().is_some());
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
    let zero = if env.fit { f64::NAN } else { sign * ALMOST_ZERO };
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
        env.warnings.push(series.blame(index, warning.hint("filter such rows out, or use a linear or sqrt scale")));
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

fn offset_groups(env: &Environment, gathered: &mut Gathered) {
    for group in &gathered.groups {
        let offset = group.props.get("offset").or(env.theme_of(&group.props).get("group").get("offset"));
        let (offset, middle) = (offset.as_number().unwrap_or(0.0), (group.slots.len() as f64 - 1.0) / 2.0);
        for (index, slot) in group.slots.iter().enumerate() {
            for member in &mut gathered.members[slot.clone()] {
                *member.offset.get_or_insert(0.0) += (index as f64 - middle) * offset;
                if let Some(series) = member.series.as_mut().filter(|_| !group.props.has("data")) {
                    series.layer.get_or_insert(index + 1);
                }
            }
        }
    }
}
