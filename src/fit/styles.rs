//! The styles that `fit` prefers to a built-in theme's.

use crate::component::theme::ink;
use crate::component::{Category, Environment, MarkDef, PlotChild, PlotSummary};
use crate::coord::Dim;
use crate::guide;
use crate::plot::{Placeholder, PlotContents, stated_domain};
use crate::value::{Value, map};

/// How much of the text's colour the grid has; the rest is the background's.
const GRID_STRENGTH: f64 = 0.12;
const USUAL_SPOKES: f64 = 8.0;
/// The stroke in the background's colour that keeps a value readable over the data.
const HALO_WIDTH: f64 = 3.0;
const SPOKE_TITLE_SIZE: f64 = 12.0;

pub fn refine(env: &Environment, contents: &mut PlotContents) {
    let root = &contents.tree;
    let is_cropped = Dim::BOTH.iter().any(|axis| !stated_domain(root, *axis).is_empty())
        || root.has("minDomain")
        || root.has("maxDomain");
    let is_polar = root.flag("polar");
    let mut behind = Vec::new();
    let is_lone = contents.is_lone;
    let with_symbols = contents.members.iter().filter(|member| member.def.is_mark_and(MarkDef::has_symbols));
    let symbol_count = with_symbols.filter_map(|member| Some(member.series.as_ref()?.len())).sum();
    let values_angle = values_angle(contents);
    for (index, member) in contents.members.iter_mut().enumerate() {
        let label = member.props.map("labelComponent");
        if is_polar && label.text("type") == Some("tooltip") && !label.has("labelPlacement") {
            member.set_default(env, &["labelPlacement"], "vertical");
        }
        match member.def.category {
            Category::Mark(mark) => (mark.fit_style)(env, member, PlotSummary { is_cropped, symbol_count }),
            Category::Axis if !is_lone => {
                let is_movable =
                    !member.is_user_set(env, &["style", "grid", "stroke"]) || member.derived.is_default_axis;
                let has_categories =
                    member.axis_dim().is_some_and(|axis| !contents.categories[axis as usize].is_empty());
                if *member.def == guide::axis::DEF {
                    axis(env, member, has_categories)
                } else {
                    polar_axis(env, member, values_angle)
                }
                // An axis with a grid belongs under the data. The other axis' line belongs over it.
                if is_movable && has_grid(env, member) {
                    behind.push(index);
                }
            }
            Category::Axis | Category::Decoration => {}
        }
    }
    let is_behind = |child: &Value| {
        child.downcast::<Placeholder>().and_then(|placed| placed.member).is_some_and(|index| behind.contains(&index))
    };
    if let Some(children) = contents.tree.get("children").as_list() {
        let mut children = children.to_vec();
        children.sort_by_cached_key(|child| !is_behind(child));
        contents.tree.set("children", children);
    }
}

fn has_grid(env: &Environment, axis: &PlotChild) -> bool {
    axis.resolved_props(env).get("style").get("grid").get("stroke").as_str().is_some_and(|stroke| stroke != "none")
}

fn axis(env: &Environment, member: &mut PlotChild, has_categories: bool) {
    let theme = env.theme_of(&member.props).clone();
    if member.axis_dim() == Some(Dim::Y) && !has_categories {
        member.derived.marks_zero = !member.is_user_set(env, &["style", "grid", "stroke"]);
        member.set_default(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
        member.set_default(env, &["style", "grid", "strokeDasharray"], "none");
    } else {
        member.set_default(env, &["style", "grid", "stroke"], "none");
    }
    if member.axis_dim() == Some(Dim::X) && !has_categories {
        let line = member.resolved_props(env).get("style").get("axis").get("stroke").clone();
        member.set_default(env, &["style", "ticks", "stroke"], line);
    }
    if member.props.get("axisComponent").get("type").as_str() == Some("brushLine") {
        // They lie over the brush, and would end a drag that crosses them.
        for part in ["grid", "ticks"] {
            member.set_default(env, &["style", part, "pointerEvents"], "none");
        }
    }
    member.set_default(env, &["style", "ticks", "size"], 4.0);
    member.set_default(env, &["style", "tickLabels", "padding"], 4.0);
    member.set_default(env, &["style", "axisLabel", "padding"], Value::Null);
    for part in ["axis", "grid", "ticks"] {
        member.set_default(env, &["style", part, "shapeRendering"], "crispEdges");
    }
}

/// The angle of a polar chart's value axis: up between two spokes, clear of the labels at their ends.
fn values_angle(contents: &PlotContents) -> f64 {
    let root = &contents.tree;
    if root.has("startAngle") || root.has("endAngle") {
        return root.number("startAngle").unwrap_or(0.0);
    }
    let spokes = contents.categories[Dim::X as usize].len();
    let step = 360.0 / if spokes == 0 { USUAL_SPOKES } else { spokes.max(3) as f64 };
    ((90.0 / step).floor() + 0.5) * step
}

fn polar_axis(env: &Environment, member: &mut PlotChild, values_angle: f64) {
    let theme = env.theme_of(&member.props).clone();
    member.set_default(env, &["labelPlacement"], "vertical");
    member.set_default(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
    member.set_default(env, &["style", "grid", "strokeDasharray"], "none");
    member.set_default(env, &["style", "ticks", "stroke"], "none");
    if member.axis_dim() == Some(Dim::Y) {
        if !member.is_user_set(env, &["axisAngle"]) && values_angle.to_radians().sin() > 0.1 {
            // They hang inward from their rings, so that the last stays inside the circle.
            member.set_default(
                env,
                &["style", "tickLabels", "textAnchor"],
                if values_angle > 90.0 { "start" } else { "end" },
            );
            member.set_default(env, &["style", "tickLabels", "verticalAnchor"], "start");
            member.set_default(env, &["style", "tickLabels", "padding"], 0.0);
            member.set_default(env, &["style", "ticks", "size"], 0.0);
        }
        member.set_default(env, &["axisAngle"], values_angle);
        member.set_default(env, &["style", "axis", "stroke"], "none");
        member.set_default(env, &["style", "tickLabels", "fill"], ink(&theme, 0.7));
        // The rings lie under the data, which would hide their values too.
        member.set_default(env, &["tickLabelComponent"], map! { "renderInPortal" => true });
        if !member.is_user_set(env, &["style", "tickLabels", "stroke"]) {
            let halo =
                [("stroke", ink(&theme, 0.0)), ("strokeWidth", HALO_WIDTH.into()), ("paintOrder", "stroke".into())];
            for (key, value) in halo.into_iter().chain([("strokeLinejoin", "round".into())]) {
                member.set_default(env, &["style", "tickLabels", key], value);
            }
        }
        member.set_default(env, &["style", "axisLabel", "fill"], ink(&theme, 1.0));
        member.set_default(env, &["style", "axisLabel", "fontSize"], SPOKE_TITLE_SIZE);
        member.set_default(env, &["style", "axisLabel", "padding"], 2.0 * SPOKE_TITLE_SIZE);
    } else {
        member.set_default(env, &["style", "axis", "stroke"], ink(&theme, 2.0 * GRID_STRENGTH));
    }
}
