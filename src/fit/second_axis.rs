//! How the two value axes of a chart with `axis: y2` are told apart, and the warning for a chart that needs two.

use crate::component::{Coloring, Environment, PlotChild};
use crate::coord::{Dim, is_on_y2};
use crate::diagnostic::Diagnostic;
use crate::plot::{PlotContents, given_domain};
use crate::value::{Value, map};

/// A mark that reaches less than this share of the domain cannot be read.
const FLAT_SHARE: f64 = 0.02;

/// Puts the second axis opposite the first and takes its grid away. An axis with one series gets that series' colour.
pub fn style(env: &Environment, contents: &mut PlotContents) {
    if !contents.has_y2() {
        return;
    }
    let first = contents.axis(Dim::Y);
    let side = Dim::Y.axis_side(first.map(|axis| &axis.props), contents.is_horizontal());
    let (has_first, colors) = (first.is_some(), [false, true].map(|y2| only_color(env, contents, y2)));
    for axis in contents.children.iter_mut().filter(|child| child.axis_dim() == Some(Dim::Y)) {
        let y2 = is_on_y2(&axis.props);
        if y2 {
            axis.set_default(env, &["orientation"], side.opposite().name());
        }
        if y2 && has_first && axis.props.get("style").get("grid").get("stroke").is_nil() {
            axis.set(&["style", "grid", "stroke"], "none");
        }
        for (part, color) in ["tickLabels", "axisLabel"].into_iter().zip(colors[usize::from(y2)].iter().cycle()) {
            if axis.props.get("style").get(part).get("fill").is_nil() {
                axis.set(&["style", part, "fill"], color);
            }
        }
    }
}

/// The colour of the marks on one scale, if they all have the same.
fn only_color(env: &Environment, contents: &PlotContents, y2: bool) -> Option<Value> {
    let color = |child: &PlotChild| match child.def.mark()?.coloring {
        // Its data have several colours.
        _ if child.derived.color_key.is_some() || child.props.flag("waterfall") => Some(Value::Undefined),
        Coloring::Series(key) | Coloring::AlwaysSeries(key) => {
            Some(child.resolved_props(env).get("style").get("data").get(key).clone())
        }
        _ => None,
    };
    let mut colors = contents.children.iter().filter(|child| is_on_y2(&child.props) == y2).filter_map(color);
    let is_solid = |color: &Value| color.as_str().and_then(crate::color::Color::parse).is_some_and(|it| it.alpha > 0);
    colors.next().filter(|first| is_solid(first) && colors.all(|other| other == *first))
}

/// Drops, with a warning, a `domain` that was meant for one mark or for a second axis, but would push other marks out
/// of the plot.
pub fn release_domains(env: &Environment, contents: &mut PlotContents) {
    if !given_domain(&contents.tree, Dim::Y).is_empty() {
        return;
    }
    let is_on_y = |child: &PlotChild| !is_on_y2(&child.props);
    let domain = |child: &PlotChild| match given_domain(&child.props, Dim::Y) {
        [Value::Number(start), Value::Number(end)] => Some([start.min(*end), start.max(*end)]),
        _ => None,
    };
    let axes = contents.children.iter().filter(|child| is_on_y(child) && child.axis_dim() == Some(Dim::Y));
    let hint = "for a second scale give a mark `axis: y2`, and set its domain in the chart's `y2Axis`";
    let fixed: Vec<&PlotChild> = axes.clone().filter(|axis| domain(axis).is_some()).collect();
    if !fixed.is_empty() && fixed.len() == axes.count() {
        if let Some(other) = fixed.iter().find(|axis| domain(axis) != domain(fixed[0])) {
            let warning =
                Diagnostic::warning("this axis shares the y scale with another, so it has no `domain` of its own");
            env.warnings.push(warning.at(other.props.span("domain")).hint(hint));
        }
        return;
    }
    // A mark's domain may be meant to crop the others a little, but that of a second axis is not.
    let tolerance = if fixed.is_empty() { 1.0 } else { 0.0 };
    let is_fixing = |child: &PlotChild| {
        is_on_y(child) && (child.series.is_some() || child.axis_dim() == Some(Dim::Y)) && domain(child).is_some()
    };
    let fixing = || contents.children.iter().filter(|child| is_fixing(child));
    let Some([low, high]) = crate::component::read::union(fixing().filter_map(domain)) else { return };
    let extent = |child: &PlotChild| (child.def.mark()?.extent)(child.series.as_ref()?, Dim::Y);
    let is_far_out = |child: &&PlotChild| {
        extent(child).is_some_and(|[start, end]| (low - start).max(end - high) > tolerance * (high - low))
    };
    let mut free = contents.children.iter().filter(|child| is_on_y(child) && !is_fixing(child));
    let Some((lost, cause)) = free.clone().find(is_far_out).zip(fixing().next()) else {
        let is_flat = |child: &&PlotChild| {
            extent(child).is_some_and(|[start, end]| start != end && end.max(-start) < FLAT_SHARE * (high - low))
        };
        if let Some((flat, axis)) = free.find(is_flat).zip(fixed.first()) {
            let message = format!("this `domain` applies to both y axes, and leaves \"{}\" flat", flat.name);
            env.warnings.push(Diagnostic::warning(message).at(axis.props.span("domain")).hint(hint));
        }
        return;
    };
    let message = format!("this `domain` is ignored: \"{}\" shares the y scale, and reaches outside it", lost.name);
    env.warnings.push(Diagnostic::warning(message).at(cause.props.span("domain")).hint(hint));
    for child in contents.children.iter_mut().filter(|child| is_fixing(child)) {
        let x = child.props.get("domain").get("x").clone();
        child.props.set("domain", map! { "x" => x });
        if child.axis_dim().is_some() {
            // These props were written for a scale of its own, and would mislabel the shared scale.
            for key in ["tickFormat", "tickValues", "label"] {
                child.props.remove(key);
            }
        }
    }
}
