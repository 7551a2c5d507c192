//! Which axes a chart has: those among its children, its default ones, and what `xAxis`, `yAxis` and `y2Axis` change.

use super::split::PlotNode;
use crate::component::{ComponentDef, Environment, kind_of, theme};
use crate::coord::{Dim, is_on_y2};
use crate::diagnostic::Diagnostic;
use crate::value::{Map, Value, map};

const X_AXIS: &str = "xAxis";
const Y_AXIS: &str = "yAxis";
const Y2_AXIS: &str = "y2Axis";

/// Gives a chart the axes that it lacks, and applies its axis props.
pub fn complete(env: &Environment, chart: &mut PlotNode) {
    let props = chart.props.clone();
    if &*kind_of(&props) != "chart" {
        return;
    }
    let [uses_y, uses_y2] = [false, true].map(|y2| has_mark(env, chart, y2, false));
    let (kind, defaults_key) =
        if props.flag("polar") { ("polarAxis", "defaultPolarAxes") } else { ("axis", "defaultAxes") };
    let is_all_pies = env.fit && (uses_y || uses_y2) && has_only_pies(env, chart);
    let default_axis = |which: &str| match props.get(defaults_key) {
        _ if has_nested_axis(env, &props) => None,
        Value::Undefined if is_all_pies => None,
        Value::Undefined => Some(Map::new()),
        given => given.get(which).as_map().cloned(),
    };
    let defaults = [
        (X_AXIS, default_axis("independent")),
        (Y_AXIS, default_axis("dependent").filter(|_| uses_y || !uses_y2)),
        (Y2_AXIS, uses_y2.then(Map::new)),
    ];
    let mut added = Vec::new();
    for (key, default) in defaults {
        let given = props.get(key).as_map().cloned().unwrap_or_default();
        if props.get(key).as_bool() == Some(false) {
            remove_axes(env, chart, key);
        } else if let Some(written) = find_axis(env, chart, key) {
            written.props = merged(written.props.clone(), &given);
        } else if key == Y2_AXIS && props.flag(key) && !uses_y2 {
            let warning = Diagnostic::warning("`y2Axis` does nothing, as no mark is on the second scale");
            env.warnings.push(warning.at(props.span(key)).hint("give a mark `axis: y2`"));
        } else if let Some(default) = default.or_else(|| props.flag(key).then(Map::new)) {
            let own = if key == Y2_AXIS { given.with("axis", "y2") } else { given };
            let mut axis = PlotNode::new(merged(own, &default).over(&map! { "type" => kind }));
            if !axis.props.has("dependentAxis") || props.flag(key) {
                axis.props.set("dependentAxis", key != X_AXIS);
            }
            axis.derived.is_default_axis = true;
            added.push(axis);
        }
    }
    let at = if props.flag("prependDefaultAxes") { 0 } else { chart.children.len() };
    chart.children.splice(at..at, added);
}

fn merged(own: Map, fallback: &Map) -> Map {
    match own.has("style") && fallback.has("style") {
        true => own.clone().over(fallback).with("style", theme::merge_styles(own.map("style"), &fallback.map("style"))),
        false => own.over(fallback),
    }
}

/// Whether there is a mark on the second scale, or with `y2` false on the first. `inherited` is the wrappers' choice.
fn has_mark(env: &Environment, node: &PlotNode, y2: bool, inherited: bool) -> bool {
    let own = if node.props.has("axis") { is_on_y2(&node.props) } else { inherited };
    (own == y2 && env.def_of(&node.props).is_some_and(|def| def.mark().is_some()))
        || node.children.iter().any(|child| has_mark(env, child, y2, own))
}

/// Whether every mark under a node is a pie, which has no use for axes.
fn has_only_pies(env: &Environment, node: &PlotNode) -> bool {
    env.def_of(&node.props).and_then(ComponentDef::mark).is_none_or(|mark| mark.has_slices())
        && node.children.iter().all(|child| has_only_pies(env, child))
}

/// Whether an axis of x or y is anywhere under a node, even in an inner chart, which is what Victory asks.
fn has_nested_axis(env: &Environment, node: &Map) -> bool {
    let mut children = node.get("children").items().iter().filter_map(Value::as_map);
    children.any(|child| axis_key(env, child).is_some_and(|key| key != Y2_AXIS) || has_nested_axis(env, child))
}

/// The chart's prop that applies to a node, if the node is an axis.
fn axis_key(env: &Environment, node: &Map) -> Option<&'static str> {
    env.def_of(node).is_some_and(ComponentDef::is_axis).then(|| match Dim::of_axis(node) {
        _ if is_on_y2(node) => Y2_AXIS,
        Dim::X => X_AXIS,
        Dim::Y => Y_AXIS,
    })
}

fn find_axis<'a>(env: &Environment, node: &'a mut PlotNode, key: &str) -> Option<&'a mut PlotNode> {
    if axis_key(env, &node.props) == Some(key) {
        return Some(node);
    }
    node.children.iter_mut().find_map(|child| find_axis(env, child, key))
}

fn remove_axes(env: &Environment, node: &mut PlotNode, key: &str) {
    node.children.retain(|child| axis_key(env, &child.props) != Some(key));
    node.children.iter_mut().for_each(|child| remove_axes(env, child, key));
}
