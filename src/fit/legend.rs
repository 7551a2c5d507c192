//! The legend that lists a plot's series.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::measure::Measurer;
use super::{MARGIN, inline_legend};
use crate::component::theme::ink;
use crate::component::{ColorKey, Coloring, Derived, Environment, PlotChild, name_of, read, theme};
use crate::coord::{Dim, Frame, Padding, Side};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::plot::PlotContents;
use crate::text::Font;
use crate::text::wrap::{keep_distinct, shorten};
use crate::value::{Value, map};
use crate::{draw, format, guide};

/// The gap between the legend and the plot's labels.
const GAP: f64 = 10.0;
/// The share of the picture's width, or height, that a legend at its side may take.
const MAX_SHARE: f64 = 0.35;
/// A legend with more entries than this stands at the right.
const MAX_ENTRIES_ON_TOP: usize = 8;
/// With more entries than this the colours repeat, so the legend is cut to [`TRUNCATED_ENTRIES`].
const MAX_ENTRIES: usize = 24;
/// A picture narrower than this has no space for a legend beside the plot.
pub(super) const MIN_WIDTH_FOR_SIDE: f64 = 480.0;
const TRUNCATED_ENTRIES: usize = 12;
/// The same limit for the categories of `color`, whose colours never repeat.
const MAX_CATEGORIES: usize = 60;

/// Adds the plot's legend under a heading `top` pixels high, and returns the space that both take on each side.
pub fn add(measurer: Measurer, contents: &mut PlotContents, frame: &Rc<Frame>, top: f64) -> Result<Padding> {
    let (env, mut reserved) = (measurer.env, Padding { top, ..Padding::default() });
    let own: Vec<&PlotChild> =
        contents.children.iter().filter(|child| *child.def == guide::legend::DEF && !contents.is_lone).collect();
    for legend in &own {
        reserved =
            measurer.child(frame, legend, true)?.map_or(reserved, |bounds| reserve_for_placed(reserved, bounds, frame));
    }
    let prop = contents.tree.get("legend").clone();
    let has_categories =
        listed(contents).any(|child| matches!(child.derived.color_key.as_deref(), Some(ColorKey::Categories(_))));
    let has_keys = listed(contents).any(|child| {
        child.derived.size_scale.is_some() || matches!(child.derived.color_key.as_deref(), Some(ColorKey::Ramp(..)))
    });
    let has_series = has_categories || listed(contents).any(|child| child.derived.series.is_some());
    if !(prop.is_truthy() || (prop.is_nil() && has_series && own.is_empty())) {
        return Ok(reserved);
    }
    let given = prop.as_map().cloned().unwrap_or_default();
    let mut entries = given.get("data").as_list().map_or_else(|| entries(env, contents), |data| data.to_vec());
    inline_legend::add(env, contents, frame, top, &mut entries)?;
    if entries.is_empty() && (has_keys || prop.is_nil() || contents.inline_legend.is_some()) {
        return Ok(reserved);
    }
    if entries.is_empty() {
        let warning = Diagnostic::warning("the legend has nothing to list").at(contents.tree.span("legend"));
        env.warnings.push(warning.hint("give each mark a `name`, or use `series`"));
        return Ok(reserved);
    }
    let side = given_side(&prop).unwrap_or_else(|| default_side(contents, frame, entries.len(), has_keys));
    let mut legend = styled_legend(env, contents, frame, side, has_keys);

    let font = draw::font(&legend.resolved_props(env).map("style").map("labels"));
    let max_name_width = frame.size.width * if side.is_vertical() { MAX_SHARE } else { 2.0 * MAX_SHARE };
    shorten_names(env, &font, &mut entries, max_name_width);
    let available = Rect::new(MARGIN, MARGIN + top, frame.size.width - MARGIN, frame.size.height - MARGIN);
    let max_entries = if has_categories { MAX_CATEGORIES } else { MAX_ENTRIES };
    let Some(bounds) = wrap_entries(measurer, frame, &mut legend, &entries, max_entries, side, available)? else {
        return Ok(reserved);
    };
    let corner = match side {
        Side::Top | Side::Left => available.origin(),
        Side::Right => Point::new(available.x1 - bounds.width(), available.y0),
        Side::Bottom => Point::new(available.center().x - bounds.width() / 2.0, available.y1 - bounds.height()),
    };
    let is_placed = given.has("x") || given.has("y");
    let origin = if is_placed {
        Point::new(given.number("x").unwrap_or(0.0), given.number("y").unwrap_or(0.0))
    } else {
        (corner - bounds.origin().to_vec2()).round()
    };
    legend.props = legend.props.with("x", origin.x).with("y", origin.y);
    contents.legend = Some(contents.children.len());
    contents.children.push(legend);
    if is_placed {
        return Ok(reserve_for_placed(reserved, bounds + origin.to_vec2(), frame));
    }
    let depth = (if side.is_vertical() { bounds.width() } else { bounds.height() } + GAP).ceil();
    Ok(Padding::by_side(|other| reserved.side(other) + if other == side { depth } else { 0.0 }))
}

/// A tall legend goes on the right, if the picture is wide enough. `has_keys` is for a colour bar or a size key.
fn default_side(contents: &PlotContents, frame: &Frame, entry_count: usize, has_keys: bool) -> Side {
    let is_vertical = contents.tree.get("legend").get("orientation").as_str() == Some("vertical");
    let is_tall = entry_count > MAX_ENTRIES_ON_TOP || has_keys || contents.is_lone || is_vertical;
    if is_tall && frame.size.width >= MIN_WIDTH_FOR_SIDE { Side::Right } else { Side::Top }
}

/// The legend that the plot's `legend` prop describes, with no entries or place yet.
fn styled_legend(env: &Environment, contents: &PlotContents, frame: &Frame, side: Side, has_keys: bool) -> PlotChild {
    let given = contents.tree.get("legend").as_map().cloned().unwrap_or_default();
    let mut legend = PlotChild::new(
        &guide::legend::DEF,
        name_of(&given).unwrap_or("legend".into()),
        given.clone().with("theme", contents.tree.get("theme")),
        Derived::default(),
    );
    apply_default_style(env, &mut legend, side);
    if env.defaults.legend_follows_stack && side.is_vertical() && !given.has("data") && stacks_upward(contents, frame) {
        legend.set_default(env, &["reverse"], true);
    }
    if let Some(title) = category_title(contents, has_keys).filter(|_| !given.has("data")) {
        legend.set_default(env, &["title"], title);
    }
    legend
}

/// Whether a plot has a stack whose later layers lie higher in the picture.
fn stacks_upward(contents: &PlotContents, frame: &Frame) -> bool {
    let layers = listed(contents).filter(|child| child.is_stacked).filter_map(|child| child.series.as_ref());
    let Some([_, highest]) = read::union(layers.filter_map(|series| series.y.extent())) else { return false };
    let is_inverted = contents.axis(Dim::Y).is_some_and(|axis| axis.props.flag("invertAxis"));
    !frame.horizontal && !frame.is_polar() && (highest > 0.0) != is_inverted
}

/// The side that a `legend` prop asks for. A legend that toggles stands at the top unless it names another.
pub(super) fn given_side(prop: &Value) -> Option<Side> {
    let named = prop.get("side").or(prop).as_str().and_then(Side::parse);
    named.or(prop.get("toggle").is_truthy().then_some(Side::Top))
}

/// Cuts the entries' names to a width, and keeps them distinct.
fn shorten_names(env: &Environment, font: &Font, entries: &mut [Value], width: f64) {
    let names: Vec<&str> = entries.iter().filter_map(|entry| entry.get("name").as_str()).collect();
    let mut cut: Vec<Vec<String>> = names.iter().map(|name| vec![shorten(&env.fonts, font, name, width)]).collect();
    keep_distinct(&env.fonts, font, &names, &mut cut);
    for (entry, lines) in entries.iter_mut().filter(|entry| entry.get("name").as_str().is_some()).zip(cut) {
        let whole = entry.as_map().cloned().unwrap_or_default().with(guide::legend::WHOLE_NAME, entry.get("name"));
        *entry = whole.with("name", lines.concat()).into();
    }
}

/// Keeps the plot clear of a legend that the spec has placed by an edge. One placed further in is meant to lie on it.
fn reserve_for_placed(reserved: Padding, legend: Rect, frame: &Frame) -> Padding {
    const MAX_EDGE_DISTANCE: f64 = 3.0 * MARGIN;
    let (width, height) = (frame.size.width, frame.size.height);
    let sides = [
        (Side::Top, legend.y0 - reserved.top, legend.y1, height),
        (Side::Bottom, height - legend.y1, height - legend.y0, height),
        (Side::Right, width - legend.x1, width - legend.x0, width),
        (Side::Left, legend.x0, legend.x1, width),
    ];
    let near = sides
        .into_iter()
        .filter(|(_, distance, depth, length)| *distance <= MAX_EDGE_DISTANCE && *depth <= MAX_SHARE * length);
    let cheapest = near.min_by(|a, b| (a.2 / a.3).total_cmp(&(b.2 / b.3)));
    cheapest.map_or(reserved, |(side, _, depth, _)| {
        reserved.max(Padding::by_side(|other| if other == side { depth.ceil() } else { 0.0 }))
    })
}

fn apply_default_style(env: &Environment, legend: &mut PlotChild, side: Side) {
    legend.set_default(env, &["orientation"], if side.is_vertical() { "vertical" } else { "horizontal" });
    legend.set_default(env, &["gutter"], 16.0);
    legend.set_default(env, &["rowGutter"], env.medium.legend_row_gap);
    legend.set_default(env, &["symbolSpacer"], env.medium.legend_symbol_gap);
    legend.set_default(env, &["centerTitle"], false);
    legend.set_default(env, &["style", "title", "fontSize"], 12.0);
    legend.set_default(env, &["style", "title", "fontWeight"], "bold");
    legend.set_default(env, &["style", "title", "padding"], 1.0);
    if !legend.is_user_set(env, &["style", "border", "stroke"]) {
        legend.set(&["style", "border", "stroke"], "none");
        legend.set_default(env, &["borderPadding"], 0.0);
    }
}

/// Wraps the entries into the longest rows or columns that fit `available`, and drops those that still do not fit.
/// Returns the legend's bounds.
fn wrap_entries(
    measurer: Measurer,
    frame: &Rc<Frame>,
    legend: &mut PlotChild,
    entries: &[Value],
    max_entries: usize,
    side: Side,
    available: Rect,
) -> Result<Option<Rect>> {
    let given_per_row = legend.props.number("itemsPerRow").map(|count| count as usize);
    let (mut shown, mut per_row) = (
        if entries.len() > max_entries { TRUNCATED_ENTRIES } else { entries.len() },
        given_per_row.unwrap_or(MAX_ENTRIES),
    );
    loop {
        let left_out =
            map! { "name" => format!("and {} more", entries.len() - shown), "symbol" => map! { "fill" => "none" } };
        let data = entries[..shown].iter().cloned().chain((shown < entries.len()).then(|| left_out.into()));
        let data: Vec<Value> = data.collect();
        per_row = per_row.clamp(1, data.len());
        legend.props =
            legend.props.clone().with("data", data).with("itemsPerRow", per_row).with("x", 0.0).with("y", 0.0);
        let Some(bounds) = measurer.child(frame, legend, true)? else { return Ok(None) };
        let (along, across) = match side.is_vertical() {
            true => (bounds.height() / available.height(), bounds.width() / (available.width() * (MAX_SHARE + 0.05))),
            false => (bounds.width() / available.width(), bounds.height() / (available.height() * MAX_SHARE)),
        };
        if along > 1.0 && per_row > 1 && given_per_row.is_none() {
            per_row = ((per_row as f64 / along).ceil() as usize).min(per_row - 1);
        } else if across > 1.0 && shown >= per_row && shown > 1 && shown + usize::from(shown < entries.len()) > per_row
        {
            shown = (shown / per_row * per_row).min(shown).saturating_sub(1).max(1);
        } else {
            return Ok(Some(bounds));
        }
    }
}

/// An entry for each category of a `color`, for each slice of a pie, or for each name among the marks.
fn entries(env: &Environment, contents: &PlotContents) -> Vec<Value> {
    let entry = |name: Value, fill: &Value, symbol: &Value| {
        Value::from(map! { "name" => name, "symbol" => map! { "fill" => fill, "type" => symbol } })
    };
    let (mut entries, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    for child in listed(contents) {
        let (Some(series), Some(mark)) = (&child.series, child.def.mark()) else { continue };
        let (props, theme) = (child.resolved_props(env), env.theme_of(&child.props));
        if series.column(Series::COLOR).is_some() {
            if let Some(ColorKey::Categories(categories)) = child.derived.color_key.as_deref() {
                let (unseen, symbol) =
                    (categories.iter().filter(|(name, _)| seen.insert(name.clone())), (mark.legend_symbol)(&props));
                entries.extend(unseen.map(|(name, color)| entry(name.clone().into(), color, &symbol)));
            }
        } else if mark.coloring == Coloring::Datum {
            let colors = theme::palette(props.get("colorScale"), theme);
            let slices = (0..series.len()).zip(colors.iter().cycle());
            entries
                .extend(slices.map(|(index, color)| {
                    entry(format::plain(&series.x_label(index)).into(), color, &"square".into())
                }));
        } else if let Some(name) = name_of(&child.props).filter(|name| seen.insert(name.clone())) {
            // An auxiliary mark's neutral colour is not the colour of a series.
            let is_colored = |key: &&str| {
                !matches!(mark.coloring, Coloring::Auxiliary(_)) || child.is_user_set(env, &["style", "data", key])
            };
            let color = mark
                .coloring
                .style_key()
                .filter(is_colored)
                .map(|property| props.get("style").get("data").get(property).clone());
            let symbol = (mark.legend_symbol)(&props);
            let color = color.filter(|color| color.as_str().is_some()).unwrap_or_else(|| ink(theme, 0.5));
            let color = if child.derived.is_faint && child.derived.series.is_none() {
                theme::faint(theme, &color)
            } else {
                color
            };
            entries.push(entry(name.into(), &color, &symbol));
        }
    }
    entries
}

/// The column that a legend's categories come from, if they are numbers or flags, or stand with titled keys.
fn category_title(contents: &PlotContents, has_keys: bool) -> Option<&Value> {
    let mut marks = listed(contents).filter(|child| child.derived.color_key.is_some() || child.props.has("name"));
    let first = &marks.find(|child| child.series.is_some())?.derived;
    let Some(ColorKey::Categories(categories)) = first.color_key.as_deref() else { return None };
    let is_bare = |name: &str| name.parse::<f64>().is_ok() || name.parse::<bool>().is_ok();
    let title = first.titles.get("color");
    let is_shared = marks.all(|other| other.series.is_none() || other.derived.titles.get("color") == title);
    (is_shared && (has_keys || categories.iter().any(|(name, _)| is_bare(name)))).then_some(title)
}

/// The children that `legend: false` does not leave out.
pub(super) fn listed(contents: &PlotContents) -> impl Iterator<Item = &PlotChild> {
    contents.children.iter().filter(|child| guide::legend::lists(&child.props))
}
