//! Stacks the layers of each `stack`, and tells its marks where their labels belong.

use super::contents::PlotContents;
use crate::component::{Environment, PlotChild, StackLabels, Stacking};
use crate::coord::{Dim, is_on_y2};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::Map;
use crate::{format, transform};

/// Stacks the series of every stack. If one is normalized, the value axis reads in percent.
pub fn arrange_stacks(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    for stack in &contents.stacks {
        let is_normalized = stack.props.flag("normalize");
        // A share has no baseline of its own.
        let take = |child: &mut PlotChild| {
            child.series.take().map(|series| if is_normalized { Series { y0: None, ..series } } else { series })
        };
        let mut layers: Vec<Vec<Series>> = stack
            .layers
            .iter()
            .map(|layer| contents.children[layer.clone()].iter_mut().filter_map(take).collect())
            .collect();
        let fills_holes = stack.props.get("fillInMissingData").as_bool().unwrap_or(true);
        let piles = transform::stack(&mut layers, fills_holes, &env.limits)
            .map_err(|error| error.at(stack.props.span("type")))?;
        let x_offset = stack.props.number("xOffset");
        for (index, (layer, stacked)) in stack.layers.iter().zip(layers).enumerate() {
            let marks = contents.children[layer.clone()].iter_mut().filter(|child| child.def.mark().is_some());
            for (child, mut series) in marks.zip(stacked) {
                let has_stack_labels =
                    stack.props.flag("labels") && child.props.get("labels") == stack.props.get("labels");
                let has_bars = child.def.is_mark_and(|mark| mark.from_baseline && !mark.continuous);
                let labels = match env.fit {
                    true if has_stack_labels => StackLabels::Totals,
                    true if has_bars && (is_normalized || stack.layers.len() > 1) => StackLabels::InSegments,
                    _ => StackLabels::BeyondValues,
                };
                piles.describe(&mut series, is_normalized, labels == StackLabels::Totals);
                if is_normalized {
                    warn_of_zero_total(env, &series, &stack.props);
                }
                child.derived.stacking = Some(Stacking { is_normalized, labels });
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

fn warn_of_zero_total(env: &Environment, series: &Series, stack: &Map) {
    let is_lost = |index: &usize| series.y[*index] == 0.0 && series.plotted_y(*index).is_nan();
    if let Some(index) = (0..series.len()).find(is_lost) {
        let x = format::plain(&series.x_label(index));
        let warning =
            Diagnostic::warning(format!("the stack's total at {x} is 0, so it has no shares and is left out"));
        env.warnings.push(warning.at(stack.span("normalize")).hint("leave those rows out with `filter`"));
    }
}
