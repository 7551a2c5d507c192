//! The styles that `fit` prefers to a built-in theme's.

use crate::component::theme::ink;
use crate::component::{Category, Environment, MarkDef, PlotChild, PlotSummary};
use crate::coord::{Dim, is_on_y2};
use crate::data::Unit;
use crate::guide;
use crate::plot::{Placeholder, PlotContents, given_domain};
use crate::value::{Value, map};

/// How much of the text's colour the grid has; the rest is the background's.
const GRID_STRENGTH: f64 = 0.12;
const DEFAULT_SPOKES: f64 = 8.0;
/// The stroke in the background's colour that keeps a value readable over the data.
const HALO_WIDTH: f64 = 3.0;
const SPOKE_TITLE_SIZE: f64 = 12.0;

/// Sets the fitted styles of every mark and axis, and moves the axes that have a grid behind the data.
pub fn apply(env: &Environment, contents: &mut PlotContents) {
    let root = &contents.tree;
    let is_cropped = Dim::BOTH.iter().any(|dim| !given_domain(root, *dim).is_empty())
        || root.has("minDomain")
        || root.has("maxDomain");
    let is_polar = root.flag("polar");
    let mut behind = Vec::new();
    let is_lone = contents.is_lone;
    let with_symbols = contents.children.iter().filter(|child| child.def.is_mark_and(MarkDef::has_symbols));
    let at_once = with_symbols.filter(|child| child.derived.later_keyframes == 0);
    let symbol_count = at_once.filter_map(|child| Some(child.series.as_ref()?.len())).sum();
    let (value_axis_angle, has_tiles) = (value_axis_angle(contents), contents.has_tiles());
    let has_x_grid = env.theme_of(root).flag("scatterGrid") && is_scatter(contents);
    for (index, child) in contents.children.iter_mut().enumerate() {
        let label = child.props.map("labelComponent");
        if is_polar && label.text("type") == Some("tooltip") && !label.has("labelPlacement") {
            child.set_default(env, &["labelPlacement"], "vertical");
        }
        match child.def.category {
            Category::Mark(mark) => {
                (mark.fit_style)(env, child, PlotSummary { is_cropped, symbol_count });
                add_label_halo(env, child, mark);
            }
            Category::Axis if !is_lone => {
                let is_movable = !child.is_user_set(env, &["style", "grid", "stroke"]) || child.derived.is_default_axis;
                let has_categories = child.axis_dim().is_some_and(|dim| !contents.categories[dim as usize].is_empty());
                if *child.def == guide::axis::DEF {
                    style_axis(env, child, has_categories, has_tiles, has_x_grid)
                } else {
                    style_polar_axis(
                        env,
                        child,
                        (value_axis_angle + if is_on_y2(&child.props) { 180.0 } else { 0.0 }) % 360.0,
                    )
                }
                // An axis with a grid belongs under the data. The other axis' line belongs over it.
                if is_movable && has_grid(env, child) {
                    behind.push(index);
                }
            }
            Category::Axis | Category::Decoration => {}
        }
    }
    if has_x_grid {
        // The x axis' line lies over the grid of the other.
        behind.sort_by_key(|index| contents.children[*index].axis_dim() == Some(Dim::X));
    }
    draw_first(contents, &behind);
}

/// Gives plain value labels the theme's halo, so that they can be read over lines.
fn add_label_halo(env: &Environment, child: &mut PlotChild, mark: &MarkDef) {
    let halo = env.theme_of(&child.props).number("labelHalo").filter(|width| *width > 0.0);
    let is_plain = child.has_plain_labels() && !child.is_user_set(env, &["style", "labels", "fill"]);
    // A halo would hide the points that a label lies on.
    let suits = !(mark.has_slices() || mark.has_tiles() || mark.has_symbols());
    if let Some(width) = halo.filter(|_| is_plain && suits) {
        add_halo(env, child, "labels", width);
    }
}

/// Moves the children with these indexes behind the others, in this order.
fn draw_first(contents: &mut PlotContents, behind: &[usize]) {
    let layer = |child: &Value| {
        child
            .downcast::<Placeholder>()
            .and_then(|placeholder| placeholder.child_index)
            .and_then(|index| behind.iter().position(|axis| *axis == index))
            .unwrap_or(behind.len())
    };
    if let Some(children) = contents.tree.get("children").as_list() {
        let mut children = children.to_vec();
        children.sort_by_cached_key(layer);
        contents.tree.set("children", children);
    }
}

/// Strokes the text of one part in the background's colour, unless the user has given it a stroke.
fn add_halo(env: &Environment, child: &mut PlotChild, part: &'static str, width: f64) {
    if !child.is_user_set(env, &["style", part, "stroke"]) {
        let ground = ink(env.theme_of(&child.props), 0.0);
        let halo = [("stroke", ground), ("strokeWidth", width.into()), ("paintOrder", "stroke".into())];
        for (key, value) in halo.into_iter().chain([("strokeLinejoin", "round".into())]) {
            child.set_default(env, &["style", part, key], value);
        }
    }
}

/// Whether a plot is of points over two number axes, with at most a trend or a smoothed line beside them.
fn is_scatter(contents: &PlotContents) -> bool {
    let has_points = |child: &PlotChild| child.def.is_mark_and(MarkDef::has_symbols);
    let is_smoothed = |child: &PlotChild| child.derived.source.as_ref().is_some_and(|source| source.is_smoothed);
    contents.categories.iter().all(|names| names.is_empty())
        && contents.series().all(|series| series.x.unit == Unit::Number)
        && contents.children.iter().any(has_points)
        && contents.children.iter().all(|child| child.series.is_none() || has_points(child) || is_smoothed(child))
}

/// Whether the spec has placed an axis, or styled its line or its ticks.
fn needs_line(env: &Environment, axis: &PlotChild) -> bool {
    ["axisValue", "offsetX", "offsetY", "axisComponent"].iter().any(|key| axis.props.has(key))
        || [["axis", "stroke"], ["axis", "strokeWidth"], ["ticks", "stroke"]]
            .iter()
            .any(|[part, key]| axis.is_user_set(env, &["style", part, key]))
}

fn has_grid(env: &Environment, axis: &PlotChild) -> bool {
    axis.resolved_props(env).get("style").get("grid").get("stroke").as_str().is_some_and(|stroke| stroke != "none")
}

fn style_axis(env: &Environment, child: &mut PlotChild, has_categories: bool, has_tiles: bool, has_x_grid: bool) {
    let theme = env.theme_of(&child.props).clone();
    if has_tiles {
        // The tiles' own edges are the frame.
        child.set_default(env, &["style", "axis", "stroke"], "none");
    }
    let is_value_axis = child.axis_dim() == Some(Dim::Y) && !has_categories && !has_tiles;
    let has_line = !env.medium.shows_grid || theme.get("valueAxisLine").as_bool() != Some(false);
    if is_value_axis && !has_line && !needs_line(env, child) {
        // The stroke stays, since the grid line at zero takes it.
        child.set_default(env, &["style", "axis", "strokeOpacity"], 0.0);
    }
    if is_value_axis || has_x_grid {
        child.derived.marks_zero = !child.is_user_set(env, &["style", "grid", "stroke"]);
        child.set_default(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
        child.set_default(env, &["style", "grid", "strokeDasharray"], "none");
    } else {
        child.set_default(env, &["style", "grid", "stroke"], "none");
    }
    if has_tiles {
        child.set_default(
            env,
            &["style", "ticks", "stroke"],
            if has_categories { "none".into() } else { ink(&theme, 0.5) },
        );
    } else if (child.axis_dim() == Some(Dim::X) || !env.medium.shows_grid) && !has_categories {
        let line = child.resolved_props(env).get("style").get("axis").get("stroke").clone();
        child.set_default(env, &["style", "ticks", "stroke"], line);
    }
    if child.props.get("axisComponent").get("type").as_str() == Some("brushLine") {
        // Grid lines and ticks lie over the brush, and would end a drag that crosses them.
        for part in ["grid", "ticks"] {
            child.set_default(env, &["style", part, "pointerEvents"], "none");
        }
    }
    child.set_default(env, &["style", "ticks", "size"], 4.0);
    child.set_default(env, &["style", "tickLabels", "padding"], 4.0);
    child.set_default(env, &["style", "axisLabel", "padding"], Value::Null);
    for part in ["axis", "grid", "ticks"] {
        child.set_default(env, &["style", part, "shapeRendering"], "crispEdges");
    }
}

/// The angle of a polar chart's value axis: up between two spokes, clear of the labels at their ends.
fn value_axis_angle(contents: &PlotContents) -> f64 {
    let root = &contents.tree;
    if root.has("startAngle") || root.has("endAngle") {
        return root.number("startAngle").unwrap_or(0.0);
    }
    let spokes = contents.categories[Dim::X as usize].len();
    let step = 360.0 / if spokes == 0 { DEFAULT_SPOKES } else { spokes.max(3) as f64 };
    ((90.0 / step).floor() + 0.5) * step
}

fn style_polar_axis(env: &Environment, child: &mut PlotChild, value_axis_angle: f64) {
    let theme = env.theme_of(&child.props).clone();
    child.set_default(env, &["labelPlacement"], "vertical");
    child.set_default(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
    child.set_default(env, &["style", "grid", "strokeDasharray"], "none");
    child.set_default(env, &["style", "ticks", "stroke"], "none");
    if child.axis_dim() == Some(Dim::Y) {
        if !child.is_user_set(env, &["axisAngle"]) && value_axis_angle.to_radians().sin() > 0.1 {
            // The tick labels hang inward from their rings, so that the last stays inside the circle.
            child.set_default(
                env,
                &["style", "tickLabels", "textAnchor"],
                if value_axis_angle > 90.0 { "start" } else { "end" },
            );
            child.set_default(env, &["style", "tickLabels", "verticalAnchor"], "start");
            child.set_default(env, &["style", "tickLabels", "padding"], 0.0);
            child.set_default(env, &["style", "ticks", "size"], 0.0);
        }
        child.set_default(env, &["axisAngle"], value_axis_angle);
        child.set_default(env, &["style", "axis", "stroke"], "none");
        child.set_default(env, &["style", "tickLabels", "fill"], ink(&theme, 0.7));
        // The rings lie under the data, which would hide their values too.
        child.set_default(env, &["tickLabelComponent"], map! { "renderInPortal" => true });
        add_halo(env, child, "tickLabels", HALO_WIDTH);
        child.set_default(env, &["style", "axisLabel", "fill"], ink(&theme, 1.0));
        child.set_default(env, &["style", "axisLabel", "fontSize"], SPOKE_TITLE_SIZE);
        child.set_default(env, &["style", "axisLabel", "padding"], 2.0 * SPOKE_TITLE_SIZE);
    } else {
        child.set_default(env, &["style", "axis", "stroke"], ink(&theme, 2.0 * GRID_STRENGTH));
    }
}
