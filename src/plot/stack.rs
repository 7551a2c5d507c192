//! Stacks the layers of each `stack`, and tells its marks where their labels belong.

use std::ops::Range;
use std::rc::Rc;

use super::contents::PlotContents;
use crate::component::{Environment, Footprint, PlotChild, ResolvedChild, StackLabels, Stacking};
use crate::coord::{Dim, is_on_y2};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::{HoleFill, StackRules};
use crate::value::{Function, Map, Value};
use crate::{draw, format, interpolate, transform};

/// Stacks the series of every stack. If one is normalized, the value axis reads in percent.
pub fn arrange_stacks(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    // A polar bar reaches to its neighbours.
    let is_polar = contents.resolved_props(env).flag("polar");
    for (stack_index, stack) in contents.stacks.iter().enumerate() {
        let is_normalized = stack.props.flag("normalize");
        let marks = stack.layers.iter().flat_map(|layer| {
            let is_top = Some(layer) == stack.layers.last();
            contents.children[layer.clone()].iter().map(move |child| (child, is_top))
        });
        let rules: Vec<StackRules> = marks
            .filter_map(|(child, is_top)| {
                rules(env, child, &stack.props, is_polar || shows_holes(env, child, &stack.props, is_top))
            })
            .collect();
        // A share has no baseline of its own.
        let take = |child: &mut PlotChild| {
            child.series.take().map(|series| if is_normalized { Series { y0: None, ..series } } else { series })
        };
        let mut layers: Vec<Vec<Series>> = stack
            .layers
            .iter()
            .map(|layer| contents.children[layer.clone()].iter_mut().filter_map(take).collect())
            .collect();
        let has_baselines: Vec<bool> = layers.iter().map(|layer| layer.iter().any(|own| own.y0.is_some())).collect();
        let piles =
            transform::stack(&mut layers, &rules, &env.limits).map_err(|error| error.at(stack.props.span("type")))?;
        round_interpolated(&mut layers);
        let x_offset = stack.props.number("xOffset");
        let has_labels =
            |layer: &Range<usize>| contents.children[layer.clone()].iter().any(|child| child.props.flag("labels"));
        let are_lower_labelled = stack.layers.iter().rev().skip(1).any(has_labels);
        for (index, (layer, stacked)) in stack.layers.iter().zip(layers).enumerate() {
            let marks = contents.children[layer.clone()].iter_mut().filter(|child| child.def.mark().is_some());
            for (child, mut series) in marks.zip(stacked) {
                let labels = match env.fit {
                    true if has_stack_labels(child, &stack.props) => StackLabels::Totals,
                    true if !are_lower_labelled && index + 1 == stack.layers.len() && may_label_pile(&child.props) => {
                        StackLabels::BeyondValues
                    }
                    true if has_bars(child) && (is_normalized || stack.layers.len() > 1) => StackLabels::InSegments,
                    _ => StackLabels::BeyondValues,
                };
                piles.describe(&mut series, is_normalized, labels == StackLabels::Totals);
                if is_normalized {
                    warn_of_zero_total(env, &series, &stack.props);
                }
                let outlined_stack = (!env.quirks.areas_stack_like_bars).then_some(stack_index);
                child.derived.stacking =
                    Some(Stacking { is_normalized, labels, outlined_stack, has_own_baseline: has_baselines[index] });
                (child.series, child.is_stacked) = (Some(Series { x_offset, layer: Some(index + 1), ..series }), true);
            }
        }
    }
    for y2 in [false, true] {
        let on_scale = |child: &PlotChild| is_on_y2(&child.props) == y2;
        if contents.children.iter().any(|child| child.derived.is_normalized() && on_scale(child)) {
            for axis in contents.children.iter_mut().filter(|own| own.axis_dim() == Some(Dim::Y) && on_scale(own)) {
                axis.set_default(env, &["tickFormat"], "~%");
            }
        }
    }
    Ok(())
}

/// Undoes [`arrange_stacks`]. If the layer that labels the piles `is_emptied`, the last one that is not takes its labels.
pub fn unstack(contents: &mut PlotContents, is_emptied: &dyn Fn(usize) -> bool) {
    for stack in &contents.stacks {
        let marks = stack.layers.iter().flat_map(Clone::clone);
        let marks: Vec<usize> = marks.filter(|index| contents.children[*index].series.is_some()).collect();
        let labels_piles = |index: usize| contents.children[index].props.get("labels") == stack.props.get("labels");
        if let Some(labels) = stack.props.entry("labels")
            && marks.iter().any(|index| labels_piles(*index) && is_emptied(*index))
            && let Some(last) = marks.iter().rfind(|index| !is_emptied(**index))
        {
            contents.children[*last].props.insert(labels.clone());
        }
        for index in marks {
            let child = &mut contents.children[index];
            let Some(series) = &mut child.series else { continue };
            let has_y0 = child.derived.stacking.is_some_and(|stacking| stacking.has_own_baseline);
            let rows: Vec<u32> = (0..series.len() as u32).filter(|own| series.row(*own as usize).is_some()).collect();
            *series = series.select(&rows);
            series.fields.retain(|(name, _)| **name != *Series::FILLED_INDEX);
            (series.y0, series.y1) = (series.y0.take().filter(|_| has_y0), None);
        }
    }
}

/// If any layer was interpolated, has labels show its values and the totals as finely as the rows have them, and with
/// at least three digits.
fn round_interpolated(layers: &mut [Vec<Series>]) {
    let is_interpolated = |series: &Series| {
        series.rows.is_some()
            && (0..series.len()).any(|index| series.row(index).is_none() && series.y[index].abs() > 0.0)
    };
    if !layers.iter().flatten().any(is_interpolated) {
        return;
    }
    let given = || {
        let each = layers.iter().flatten();
        each.flat_map(|series| (0..series.len()).filter_map(|index| series.row(index).map(|_| series.y[index])))
    };
    let magnitude = format::decimal_exponent(given().map(f64::abs).fold(0.0, f64::max)).unwrap_or(0);
    let decimals = interpolate::decimals(given()).max((2 - magnitude).clamp(0, u8::MAX.into()) as u8);
    for series in layers.iter_mut().flatten() {
        let total = (!series.has_field("total")).then_some("total");
        let names = total.into_iter().chain(is_interpolated(series).then_some("y"));
        series.decimals.extend(names.map(|name| (name.into(), decimals)));
    }
}

fn has_bars(child: &PlotChild) -> bool {
    child.def.is_mark_and(|mark| mark.from_baseline && !mark.continuous)
}

fn has_stack_labels(child: &PlotChild, stack: &Map) -> bool {
    stack.flag("labels") && child.props.get("labels") == stack.get("labels")
}

/// Whether a mark's picture depends on the data that fill its holes. A bar of 0 shows nothing, but may label its pile.
fn shows_holes(env: &Environment, child: &PlotChild, stack: &Map, is_top: bool) -> bool {
    let labels_piles = has_stack_labels(child, stack) || (is_top && child.props.flag("labels"));
    let counts_data = ["index", "data"].iter().any(|name| draw::may_read(&child.props, name));
    !(env.fit && has_bars(child)) || labels_piles || counts_data
}

/// How a child of `stack` is stacked, if it has a series.
fn rules(env: &Environment, child: &PlotChild, stack: &Map, needs_every_x: bool) -> Option<StackRules> {
    let (series, fills) = (child.series.as_ref()?, stack.get("fillInMissingData").as_bool());
    let is_continuous = child.def.is_mark_and(|mark| mark.continuous) && !env.quirks.areas_stack_like_bars;
    // With no row, a category, a period or a count is zero. A measurement is interpolated between its rows.
    let is_reading = series.x.categories().is_empty()
        && series.x_interval.is_none()
        && child.derived.shaping.as_ref().is_none_or(|shaping| !shaping.counts_rows);
    let curve = (is_continuous && is_reading && fills != Some(true))
        .then(|| step_curve(&child.resolved_props(env)).unwrap_or(|share| share));
    Some(StackRules {
        holes: HoleFill { is_zero: fills.unwrap_or(true), curve },
        needs_every_x,
        zero_keeps_side: is_continuous,
    })
}

/// The [`HoleFill::curve`] of a mark that is drawn in steps.
fn step_curve(props: &Map) -> Option<fn(f64) -> f64> {
    match props.text("interpolation")? {
        "stepBefore" => Some(|_| 1.0),
        "step" => Some(f64::round),
        "stepAfter" => Some(|_| 0.0),
        _ => None,
    }
}

/// Gives each stacked area its [outline](transform::stack_outlines), if it needs one. Steps need none, as they change
/// sides at one x.
pub fn outline_stacks(children: &mut [ResolvedChild]) {
    let stack_of = |child: &ResolvedChild| child.derived.stacking?.outlined_stack;
    let is_sloped_area = |child: &ResolvedChild| {
        child.def.is_mark_and(|mark| matches!(mark.footprint, Footprint::Area))
            && step_curve(&child.props).is_none()
            && !child.frame.is_polar()
    };
    let mut stacks: Vec<usize> = children.iter().filter(|child| is_sloped_area(child)).filter_map(stack_of).collect();
    stacks.dedup();
    for stack in stacks {
        let layers: Vec<&mut ResolvedChild> = children.iter_mut().filter(|own| stack_of(own) == Some(stack)).collect();
        let series: Vec<&Series> = layers.iter().filter_map(|layer| layer.series.as_deref()).collect();
        let mut outlines = transform::stack_outlines(&series).into_iter().flatten();
        for layer in layers {
            layer.derived.outline = outlines.next().filter(|_| is_sloped_area(layer)).map(Rc::new);
        }
    }
}

fn warn_of_zero_total(env: &Environment, series: &Series, stack: &Map) {
    let is_lost = |index: &usize| series.y[*index] == 0.0 && series.plotted_y(*index).is_nan();
    if let Some(index) = (0..series.len()).find(is_lost) {
        let x = format::plain(&series.x_label(index));
        let warning =
            Diagnostic::warning(format!("the stack's total at {x} is 0, so it has no shares and is left out"));
        env.warnings.push(warning.at(stack.span("normalize")).hint("leave those rows out with `filter`"));
    }
}

/// Whether a layer's `labels` may speak of the whole pile: they are a list, or they read its end or its total.
fn may_label_pile(layer: &Map) -> bool {
    let reads_pile = |text: &str| ["_y1", Series::TOTAL, "{total"].iter().any(|name| text.contains(name));
    match layer.get("labels") {
        Value::List(_) => true,
        Value::Text(template) => reads_pile(template),
        Value::Function(Function::Source(code)) => reads_pile(&code.text),
        _ => false,
    }
}
