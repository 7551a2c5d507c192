//! Decides whether the names of a plot's lines stand at their ends, and measures them there.

use std::f64::consts::FRAC_1_SQRT_2;
use std::rc::Rc;

use kurbo::Rect;

use super::MARGIN;
use super::domains::point_radius;
use super::hints::{HORIZONTAL_LABEL_SHARE, VERTICAL_LABEL_SHARE};
use crate::component::{Environment, MarkDef, PlotChild, ResolvedChild, is_tooltip, name_of};
use crate::coord::{Dim, Frame, Side};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::guide::inline_legend::{InlineLegend, LINE_HEIGHT, MAX_LINES, SPACING};
use crate::guide::legend::{self, series_name};
use crate::plot::{self, PlotContents, scales};
use crate::text::Font;
use crate::text::wrap::wrap;
use crate::value::{Name, Value, map};

/// With more series than this, the names are not inline unless the spec asks for it.
const MAX_NAMES: usize = 8;
/// The share of the picture's width that a name may take.
const MAX_SHARE: f64 = 0.25;
/// The same share if the spec asks for inline names.
const MAX_SHARE_IF_ASKED: f64 = 0.35;
/// The space between the end of a line and its name.
const GAP: f64 = 8.0;
/// Roughly what the axes take beside the plot and under it, before they have been measured.
const AXIS_SPACE: f64 = 30.0;

/// Gives the plot an inline legend if it asks for one, or by default if that suits it, and takes the names that it shows
/// out of `entries`. The heading is `top` pixels high.
pub fn add(
    env: &Environment,
    contents: &mut PlotContents,
    frame: &Frame,
    top: f64,
    entries: &mut Vec<Value>,
) -> Result<()> {
    let prop = contents.tree.get("legend");
    let is_asked = prop.as_str() == Some("inline");
    let is_default = env.defaults.names_lines_inline && env.medium.has_many_rows;
    if !(is_asked || (is_default && (prop.is_nil() || prop.as_bool() == Some(true)))) {
        return Ok(());
    }
    let names = line_names(contents);
    let MeasuredLegend { legend, plot, is_crowded, is_whole } = measure(env, contents, frame, top, &names, is_asked);
    let obstacle = match () {
        () if frame.is_polar() => Some("a polar chart has no ends for them"),
        () if names.is_empty() => Some("the chart has no line or area with a name"),
        () if is_crowded => Some("there is no room for them all"),
        () => None,
    };
    if let Some(obstacle) = obstacle {
        if is_asked && !entries.is_empty() {
            let warning = Diagnostic::warning(format!("the legend's names are not inline, as {obstacle}"));
            env.warnings.push(warning.at(contents.tree.span("legend")).hint("name a side, as in `legend: top`"));
        }
        return Ok(());
    }
    let is_shown = |entry: &Value| names.contains(&series_name(entry));
    if !is_asked {
        let has_value_labels =
            |child: &PlotChild| child.props.flag("labels") && !is_tooltip(child.props.get("labelComponent"));
        let suits = (entries.len() == names.len() && entries.iter().all(is_shown))
            && (names.len() <= MAX_NAMES && is_whole)
            && !(legend.is_inside || contents.tree.flag("facet") || contents.children.iter().any(has_value_labels));
        if !suits || is_crossed(env, contents, &legend, frame, plot)? {
            return Ok(());
        }
    }
    entries.retain(|entry| !is_shown(entry));
    contents.inline_legend = Some(legend);
    Ok(())
}

/// The different names of the lines and areas that belong in a legend.
fn line_names(contents: &PlotContents) -> Vec<Name> {
    let is_named = |child: &&PlotChild| child.def.is_mark_and(|mark| mark.continuous) && legend::lists(&child.props);
    let mut names: Vec<Name> =
        contents.children.iter().filter(is_named).filter_map(|own| name_of(&own.props)).collect();
    names.sort_by(|a, b| (**a).cmp(b));
    names.dedup();
    names
}

/// An inline legend, and how its names would fit.
struct MeasuredLegend {
    legend: InlineLegend,
    /// Roughly the part of the picture that is left for the plot.
    plot: Rect,
    /// Whether the names together are longer than the side of the plot that they stand on.
    is_crowded: bool,
    /// Whether no name has to be cut short.
    is_whole: bool,
}

fn measure(
    env: &Environment,
    contents: &PlotContents,
    frame: &Frame,
    top: f64,
    names: &[Name],
    is_asked: bool,
) -> MeasuredLegend {
    let labels = env.theme_of(&contents.tree).map("legend").map("style").map("labels");
    let style = map! { "fontFamily" => labels.get("fontFamily"), "fontSize" => labels.get("fontSize") };
    let (font, max_width) =
        (draw::font(&style), frame.size.width * if is_asked { MAX_SHARE_IF_ASKED } else { MAX_SHARE });
    let wrapped: Vec<Vec<String>> = names.iter().map(|name| wrap(&env.fonts, &font, name, max_width)).collect();
    let width = |lines: &Vec<String>| lines.iter().map(|line| env.fonts.width(line, &font)).fold(0.0, f64::max);
    let height = |lines: &Vec<String>| lines.len().min(MAX_LINES) as f64 * font.size * LINE_HEIGHT;
    let [widest, tallest] =
        [wrapped.iter().map(width).fold(0.0, f64::max), wrapped.iter().map(height).fold(0.0, f64::max)];
    let gap = GAP.max(point_radius(env, contents) + GAP / 2.0);
    let (side, depth) = if frame.horizontal { (Side::Top, tallest) } else { (Side::Right, widest.min(max_width)) };
    let plot = Rect::new(
        MARGIN + AXIS_SPACE,
        MARGIN + top,
        frame.size.width - MARGIN,
        frame.size.height - MARGIN - AXIS_SPACE,
    );
    let category_space = category_space(env, contents, frame, &font, plot.width() - gap - depth);
    let is_crowded = match frame.horizontal {
        true => {
            wrapped.iter().map(|lines| width(lines).min(max_width) + SPACING.width).sum::<f64>()
                > plot.width() - AXIS_SPACE - category_space
        }
        false => {
            wrapped.iter().map(|lines| height(lines) + SPACING.height).sum::<f64>() > plot.height() - category_space
        }
    };
    let legend = InlineLegend { style, max_width, gap, is_inside: !has_room(env, contents, frame, side, gap + depth) };
    let is_whole = widest <= max_width && wrapped.iter().all(|lines| lines.len() <= MAX_LINES);
    let plot = Rect { x1: plot.x1 - if frame.horizontal { 0.0 } else { gap + depth }, ..plot };
    MeasuredLegend { legend, plot, is_crowded, is_whole }
}

/// Roughly what the names of x's categories take beyond [`AXIS_SPACE`]: beside a horizontal chart, or slanted under a
/// plot of this width.
fn category_space(env: &Environment, contents: &PlotContents, frame: &Frame, font: &Font, width: f64) -> f64 {
    const MAX_MEASURED: usize = 100;
    let names = &contents.categories[Dim::X as usize];
    let widest = names.iter().take(MAX_MEASURED).map(|name| env.fonts.width(name, font)).fold(0.0, f64::max);
    let space = match frame.horizontal {
        true => widest.min(VERTICAL_LABEL_SHARE * frame.size.width),
        false if widest * names.len() as f64 <= 2.0 * width => 0.0,
        false => (FRAC_1_SQRT_2 * widest).min(HORIZONTAL_LABEL_SHARE * frame.size.height),
    };
    (space + MARGIN - AXIS_SPACE).max(0.0)
}

/// The box round the names of a plot that has this frame; `None` if it has no inline legend.
pub fn bounds(env: &Environment, contents: &PlotContents, frame: &Rc<Frame>) -> Result<Option<Rect>> {
    let Some(legend) = &contents.inline_legend else { return Ok(None) };
    Ok(legend.bounds(env, &Vec::from_iter(&resolved_lines(env, contents, frame)?), frame))
}

/// Whether names that are `depth` pixels deep can stand on a side of the plot: it has no axis, and its padding can grow.
fn has_room(env: &Environment, contents: &PlotContents, frame: &Frame, side: Side, depth: f64) -> bool {
    let is_there = |child: &PlotChild| {
        child.axis_dim() == Some(Dim::Y) && Dim::Y.axis_side(Some(&child.props), frame.horizontal) == side
    };
    let padding = contents.tree.get("padding");
    let given = padding.as_number().or(padding.get(side.name()).as_number());
    let fixed = given.or((!env.fit).then(|| frame.padding.side(side)));
    // A grid gives its charts the padding that they have asked for, which is less where the lines end early.
    !contents.children.iter().any(is_there)
        && fixed.is_none_or(|fixed| fixed >= depth || contents.tree.flag("_isAligned"))
}

/// Whether a name would lie on another line or on a point, if the plot covered this part of the picture.
fn is_crossed(
    env: &Environment,
    contents: &PlotContents,
    legend: &InlineLegend,
    frame: &Frame,
    plot: Rect,
) -> Result<bool> {
    let mut rough = Frame { size: frame.size, ..scales::frame(env, &mut contents.clone()) };
    let (across, up) = ([plot.x0, plot.x1], [plot.y1, plot.y0]);
    (rough.x.scale.range, rough.y.scale.range) = if frame.horizontal { (up, across) } else { (across, up) };
    let rough = Rc::new(rough);
    let lines = resolved_lines(env, contents, &rough)?;
    let lines = Vec::from_iter(&lines);
    let mut names = legend.names(env, &lines, &rough);
    names.retain(|name| plot.overlaps(name.area));
    let covers_point = |child: &PlotChild| {
        let (project, Some(series)) = (rough.for_child(&child.props).projector(), &child.series) else { return false };
        let mut points = (0..series.len()).map(|index| project(series.plotted_x(index), series.plotted_y(index)));
        !names.is_empty() && points.any(|point| names.iter().any(|name| name.area.contains(point)))
    };
    let mut scatters = contents.children.iter().filter(|child| child.def.is_mark_and(MarkDef::has_symbols));
    Ok(legend.is_crossed(env, &lines, &rough) || scatters.any(covers_point))
}

fn resolved_lines(env: &Environment, contents: &PlotContents, frame: &Rc<Frame>) -> Result<Vec<ResolvedChild>> {
    let lines = contents.children.iter().filter(|child| child.def.is_mark_and(|mark| mark.continuous));
    lines.map(|child| plot::resolve_child(env, child, frame, None, true)).collect()
}
