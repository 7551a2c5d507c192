//! The styles that `fit` prefers to a built-in theme's.

use super::levels;
use crate::color::Color;
use crate::layout::axis::MARKS_ZERO;
use crate::layout::mark::pie::LEADER_COLOR;
use crate::layout::plot::domain::stated_domain;
use crate::layout::plot::gather::{Gathered, Member, Placeholder};
use crate::layout::{Dim, Environment};
use crate::value::{Map, Value, map};

/// How much of the text's colour the grid has; the rest is the background's.
const GRID_STRENGTH: f64 = 0.12;
const USUAL_SPOKES: f64 = 8.0;
/// The stroke in the background's colour that keeps a value readable over the data.
const HALO_WIDTH: f64 = 3.0;
const SPOKE_TITLE_SIZE: f64 = 12.0;
const MANY_POINTS: usize = 100;
const LARGEST_BUBBLE: f64 = 24.0;
/// Room round the plot for the width of a line and for the dot that stands for a lone datum.
pub const CLIP_PADDING: f64 = 4.0;

/// The colour of the theme's text, at a strength from 0 to 1 against its background.
pub fn ink(theme: &Map, strength: f64) -> Value {
    let color = |value: &Value| value.as_str().and_then(Color::parse);
    let text = color(theme.get("legend").get("style").get("labels").get("fill")).unwrap_or(Color::BLACK);
    let ground = color(theme.get("background")).filter(|ground| ground.alpha > 0).unwrap_or(Color::WHITE);
    ground.mix(text, strength).into()
}

pub fn refine(env: &Environment, gathered: &mut Gathered) {
    let root = &gathered.tree;
    let is_cropped = Dim::BOTH.iter().any(|axis| !stated_domain(root, *axis).is_empty())
        || root.has("minDomain")
        || root.has("maxDomain");
    let is_polar = root.flag("polar");
    let mut behind = Vec::new();
    let is_lone = gathered.is_lone();
    let scatters = gathered.members.iter().filter(|member| member.kind.name == "scatter");
    let points = scatters.filter_map(|member| Some(member.series.as_ref()?.len())).sum();
    let values_angle = values_angle(gathered);
    for (index, member) in gathered.members.iter_mut().enumerate() {
        let label = member.props.map("labelComponent");
        if is_polar && label.text("type") == Some("tooltip") && !label.has("labelPlacement") {
            member.offer(env, &["labelPlacement"], "vertical");
        }
        match member.kind.name {
            "bar" | "histogram" => bar(env, member),
            "line" | "area" => line(env, member, is_cropped),
            "scatter" => scatter(env, member, points),
            "boxPlot" => levels::box_plot(env, member),
            "candlestick" => levels::candlestick(env, member),
            "pie" => pie(env, member),
            "axis" | "polarAxis" if !is_lone => {
                let is_movable = !member.states(env, &["style", "grid", "stroke"]) || member.is_implied;
                let has_categories = member.axis().is_some_and(|axis| !gathered.categories[axis as usize].is_empty());
                if member.kind.name == "axis" {
                    axis(env, member, has_categories)
                } else {
                    polar_axis(env, member, values_angle)
                }
                // An axis with a grid belongs under the data. The other axis' line belongs over it.
                if is_movable && has_grid(env, member) {
                    behind.push(index);
                }
            }
            _ => {}
        }
    }
    let is_behind = |child: &Value| {
        child
            .get(Placeholder::KEY)
            .downcast::<Placeholder>()
            .and_then(|placed| placed.member)
            .is_some_and(|index| behind.contains(&index))
    };
    if let Some(children) = gathered.tree.get("children").as_list() {
        let mut children = children.to_vec();
        children.sort_by_cached_key(|child| !is_behind(child));
        gathered.tree.set("children", children);
    }
}

fn has_grid(env: &Environment, axis: &Member) -> bool {
    axis.dressed(env).get("style").get("grid").get("stroke").as_str().is_some_and(|stroke| stroke != "none")
}

fn bar(env: &Environment, member: &mut Member) {
    if !member.states(env, &["style", "data", "stroke"]) {
        member.offer(env, &["style", "data", "strokeWidth"], 0.0);
    }
    member.offer(env, &["style", "data", "fillOpacity"], 1.0);
    member.offer(env, &["cornerRadius"], 0.0);
    if member.kind.name == "histogram" {
        member.offer(env, &["binSpacing"], 1.0);
    }
}

fn line(env: &Environment, member: &mut Member, is_cropped: bool) {
    if !is_cropped {
        member.offer(env, &["groupComponent"], map! { "type" => "clipContainer", "clipPadding" => CLIP_PADDING });
    }
    member.offer(env, &["style", "data", "strokeLinejoin"], "round");
    if member.kind.name == "area" {
        // With no stroke of its own an area is outlined on all sides, and not only along its values.
        let fill = member.dressed(env).get("style").get("data").get("fill").clone();
        member.offer(env, &["style", "data", "stroke"], fill);
        member.offer(env, &["style", "data", "strokeWidth"], if member.is_stacked { 0.5 } else { 1.5 });
        member.offer(env, &["style", "data", "fillOpacity"], if member.is_stacked { 0.9 } else { 0.35 });
    }
}

/// `points` counts those of all the plot's scatters.
fn scatter(env: &Environment, member: &mut Member, points: usize) {
    let Some(series) = &member.series else { return };
    let has_bubbles = member.props.has("bubbleProperty") || series.has_field("z");
    if (has_bubbles || points > MANY_POINTS) && !member.states(env, &["style", "data", "opacity"]) {
        member.offer(env, &["style", "data", "fillOpacity"], 0.75);
    }
    if has_bubbles {
        member.offer(env, &["maxBubbleSize"], LARGEST_BUBBLE);
    }
    member.offer(env, &["style", "labels", "padding"], 8.0);
}

fn pie(env: &Environment, member: &mut Member) {
    member.offer(env, &["style", "labels", "fontSize"], 12.0);
    if !member.props.flag("labelIndicator") {
        member.offer(env, &["style", "labels", "padding"], 10.0);
    }
    member.impose(&[LEADER_COLOR], ink(env.theme_of(&member.props), 0.4));
}

fn axis(env: &Environment, member: &mut Member, has_categories: bool) {
    let theme = env.theme_of(&member.props).clone();
    if member.axis() == Some(Dim::Y) && !has_categories {
        member.impose(&[MARKS_ZERO], !member.states(env, &["style", "grid", "stroke"]));
        member.offer(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
        member.offer(env, &["style", "grid", "strokeDasharray"], "none");
    } else {
        member.offer(env, &["style", "grid", "stroke"], "none");
    }
    if member.axis() == Some(Dim::X) && !has_categories {
        let line = member.dressed(env).get("style").get("axis").get("stroke").clone();
        member.offer(env, &["style", "ticks", "stroke"], line);
    }
    if member.props.get("axisComponent").get("type").as_str() == Some("brushLine") {
        // They lie over the brush, and would end a drag that crosses them.
        for part in ["grid", "ticks"] {
            member.offer(env, &["style", part, "pointerEvents"], "none");
        }
    }
    member.offer(env, &["style", "ticks", "size"], 4.0);
    member.offer(env, &["style", "tickLabels", "padding"], 4.0);
    member.offer(env, &["style", "axisLabel", "padding"], Value::Null);
    for part in ["axis", "grid", "ticks"] {
        member.offer(env, &["style", part, "shapeRendering"], "crispEdges");
    }
}

/// The angle of a polar chart's value axis: up between two spokes, clear of the labels at their ends.
fn values_angle(gathered: &Gathered) -> f64 {
    let root = &gathered.tree;
    if root.has("startAngle") || root.has("endAngle") {
        return root.number("startAngle").unwrap_or(0.0);
    }
    let spokes = gathered.categories[Dim::X as usize].len();
    let step = 360.0 / if spokes == 0 { USUAL_SPOKES } else { spokes.max(3) as f64 };
    ((90.0 / step).floor() + 0.5) * step
}

fn polar_axis(env: &Environment, member: &mut Member, values_angle: f64) {
    let theme = env.theme_of(&member.props).clone();
    member.offer(env, &["labelPlacement"], "vertical");
    member.offer(env, &["style", "grid", "stroke"], ink(&theme, GRID_STRENGTH));
    member.offer(env, &["style", "grid", "strokeDasharray"], "none");
    member.offer(env, &["style", "ticks", "stroke"], "none");
    if member.axis() == Some(Dim::Y) {
        if !member.states(env, &["axisAngle"]) && values_angle.to_radians().sin() > 0.1 {
            // They hang inward from their rings, so that the last stays inside the circle.
            member.offer(
                env,
                &["style", "tickLabels", "textAnchor"],
                if values_angle > 90.0 { "start" } else { "end" },
            );
            member.offer(env, &["style", "tickLabels", "verticalAnchor"], "start");
            member.offer(env, &["style", "tickLabels", "padding"], 0.0);
            member.offer(env, &["style", "ticks", "size"], 0.0);
        }
        member.offer(env, &["axisAngle"], values_angle);
        member.offer(env, &["style", "axis", "stroke"], "none");
        member.offer(env, &["style", "tickLabels", "fill"], ink(&theme, 0.7));
        // The rings lie under the data, which would hide their values too.
        member.offer(env, &["tickLabelComponent"], map! { "renderInPortal" => true });
        if !member.states(env, &["style", "tickLabels", "stroke"]) {
            let halo =
                [("stroke", ink(&theme, 0.0)), ("strokeWidth", HALO_WIDTH.into()), ("paintOrder", "stroke".into())];
            for (key, value) in halo.into_iter().chain([("strokeLinejoin", "round".into())]) {
                member.offer(env, &["style", "tickLabels", key], value);
            }
        }
        member.offer(env, &["style", "axisLabel", "fill"], ink(&theme, 1.0));
        member.offer(env, &["style", "axisLabel", "fontSize"], SPOKE_TITLE_SIZE);
        member.offer(env, &["style", "axisLabel", "padding"], 2.0 * SPOKE_TITLE_SIZE);
    } else {
        member.offer(env, &["style", "axis", "stroke"], ink(&theme, 2.0 * GRID_STRENGTH));
    }
}
