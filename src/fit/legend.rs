//! The legend that lists a plot's series.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::MARGIN;
use super::measure::Measurer;
use crate::component::theme::ink;
use crate::component::{Coloring, Derived, Environment, PlotChild, name_of, theme};
use crate::coord::{Frame, Padding, Side};
use crate::diagnostic::{Diagnostic, Result};
use crate::plot::PlotContents;
use crate::text::wrap::shorten;
use crate::value::{Value, map};
use crate::{draw, format, guide};

/// Between the legend and the plot's labels.
const GAP: f64 = 10.0;
/// The share of the picture's width, or height, that a legend at its side may take.
const LARGEST_SHARE: f64 = 0.35;
/// A legend with more entries than this stands at the right.
const FEW_ENTRIES: usize = 8;
/// With more entries than this, colours come again, and the legend shows only the first few.
const MOST_ENTRIES: usize = 24;
/// A picture narrower than this has no room for a legend beside the plot.
const NARROW: f64 = 480.0;
const FIRST_FEW: usize = 12;

/// Adds the legend that the plot asks for under a heading `top` pixels high, and returns the room taken on each side.
pub fn add(measurer: Measurer, contents: &mut PlotContents, frame: &Rc<Frame>, top: f64) -> Result<Padding> {
    let (env, mut taken) = (measurer.env, Padding { top, ..Padding::default() });
    let own: Vec<&PlotChild> =
        contents.members.iter().filter(|member| *member.def == guide::legend::DEF && !contents.is_lone).collect();
    for legend in &own {
        taken = measurer.child(frame, legend, true)?.map_or(taken, |bounds| make_way(taken, bounds, frame));
    }
    let asked = contents.tree.get("legend").clone();
    let has_series = contents.members.iter().any(|member| member.derived.series.is_some());
    if !(asked.is_truthy() || (asked.is_nil() && has_series && own.is_empty())) {
        return Ok(taken);
    }
    let stated = asked.as_map().cloned().unwrap_or_default();
    let mut entries = stated.get("data").as_list().map_or_else(|| entries(env, contents), |data| data.to_vec());
    if entries.is_empty() {
        let warning = Diagnostic::warning("the legend has nothing to list").at(contents.tree.span("legend"));
        env.warnings.push(warning.hint("give each mark a `name`, or use `series`"));
        return Ok(taken);
    }
    let is_tall = entries.len() > FEW_ENTRIES || contents.is_lone || stated.text("orientation") == Some("vertical");
    let is_wide = frame.size.width >= NARROW;
    let side = asked.as_str().and_then(Side::parse).unwrap_or(if is_tall && is_wide { Side::Right } else { Side::Top });
    let mut legend = PlotChild::new(
        &guide::legend::DEF,
        name_of(&stated).unwrap_or("legend".into()),
        stated.clone().with("theme", contents.tree.get("theme")),
        Derived::default(),
    );
    dress(env, &mut legend, side);

    let font = draw::font(&legend.resolved_props(env).map("style").map("labels"));
    let longest = frame.size.width * if side.is_upright() { LARGEST_SHARE } else { 2.0 * LARGEST_SHARE };
    for entry in entries.iter_mut().filter(|entry| entry.get("name").as_str().is_some()) {
        let short = shorten(&env.fonts, &font, &format::plain(entry.get("name")), longest);
        *entry = entry.as_map().cloned().unwrap_or_default().with("name", short).into();
    }
    let room = Rect::new(MARGIN, MARGIN + top, frame.size.width - MARGIN, frame.size.height - MARGIN);
    let Some(bounds) = arrange(measurer, frame, &mut legend, &entries, side, room)? else { return Ok(taken) };
    let corner = match side {
        Side::Top | Side::Left => room.origin(),
        Side::Right => Point::new(room.x1 - bounds.width(), room.y0),
        Side::Bottom => Point::new(room.center().x - bounds.width() / 2.0, room.y1 - bounds.height()),
    };
    let is_placed = stated.has("x") || stated.has("y");
    let origin = if is_placed {
        Point::new(stated.number("x").unwrap_or(0.0), stated.number("y").unwrap_or(0.0))
    } else {
        (corner - bounds.origin().to_vec2()).round()
    };
    legend.props = legend.props.with("x", origin.x).with("y", origin.y);
    contents.legend = Some(contents.members.len());
    contents.members.push(legend);
    if is_placed {
        return Ok(make_way(taken, bounds + origin.to_vec2(), frame));
    }
    let depth = (if side.is_upright() { bounds.width() } else { bounds.height() } + GAP).ceil();
    Ok(Padding::by_side(|other| taken.side(other) + if other == side { depth } else { 0.0 }))
}

/// Keeps the plot clear of a legend that the spec has placed by an edge. One placed further in is meant to lie on it.
fn make_way(taken: Padding, legend: Rect, frame: &Frame) -> Padding {
    const BY_THE_EDGE: f64 = 3.0 * MARGIN;
    let (width, height) = (frame.size.width, frame.size.height);
    let sides = [
        (Side::Top, legend.y0 - taken.top, legend.y1, height),
        (Side::Bottom, height - legend.y1, height - legend.y0, height),
        (Side::Right, width - legend.x1, width - legend.x0, width),
        (Side::Left, legend.x0, legend.x1, width),
    ];
    let near = sides
        .into_iter()
        .filter(|(_, distance, depth, length)| *distance <= BY_THE_EDGE && *depth <= LARGEST_SHARE * length);
    let cheapest = near.min_by(|a, b| (a.2 / a.3).total_cmp(&(b.2 / b.3)));
    cheapest.map_or(taken, |(side, _, depth, _)| {
        taken.max(Padding::by_side(|other| if other == side { depth.ceil() } else { 0.0 }))
    })
}

fn dress(env: &Environment, legend: &mut PlotChild, side: Side) {
    legend.set_default(env, &["orientation"], if side.is_upright() { "vertical" } else { "horizontal" });
    legend.set_default(env, &["gutter"], 16.0);
    legend.set_default(env, &["rowGutter"], 0.0);
    legend.set_default(env, &["symbolSpacer"], 6.0);
    legend.set_default(env, &["centerTitle"], false);
    legend.set_default(env, &["style", "title", "fontSize"], 12.0);
    legend.set_default(env, &["style", "title", "fontWeight"], "bold");
    legend.set_default(env, &["style", "title", "padding"], 1.0);
    if !legend.is_user_set(env, &["style", "border", "stroke"]) {
        legend.set(&["style", "border", "stroke"], "none");
        legend.set_default(env, &["borderPadding"], 0.0);
    }
}

/// Finds the longest rows or columns that fit `room`, and as many entries as fit at all. Returns the legend's box.
fn arrange(
    measurer: Measurer,
    frame: &Rc<Frame>,
    legend: &mut PlotChild,
    entries: &[Value],
    side: Side,
    room: Rect,
) -> Result<Option<Rect>> {
    let stated_run = legend.props.number("itemsPerRow").map(|count| count as usize);
    let (mut shown, mut run) =
        (if entries.len() > MOST_ENTRIES { FIRST_FEW } else { entries.len() }, stated_run.unwrap_or(MOST_ENTRIES));
    loop {
        let left_out =
            map! { "name" => format!("and {} more", entries.len() - shown), "symbol" => map! { "fill" => "none" } };
        let data = entries[..shown].iter().cloned().chain((shown < entries.len()).then(|| left_out.into()));
        let data: Vec<Value> = data.collect();
        run = run.clamp(1, data.len());
        legend.props = legend.props.clone().with("data", data).with("itemsPerRow", run).with("x", 0.0).with("y", 0.0);
        let Some(bounds) = measurer.child(frame, legend, true)? else { return Ok(None) };
        let (along, across) = match side.is_upright() {
            true => (bounds.height() / room.height(), bounds.width() / (room.width() * (LARGEST_SHARE + 0.05))),
            false => (bounds.width() / room.width(), bounds.height() / (room.height() * LARGEST_SHARE)),
        };
        if along > 1.0 && run > 1 && stated_run.is_none() {
            run = ((run as f64 / along).ceil() as usize).min(run - 1);
        } else if across > 1.0 && shown >= run && shown > 1 && shown + usize::from(shown < entries.len()) > run {
            shown = (shown / run * run).min(shown).saturating_sub(1).max(1);
        } else {
            return Ok(Some(bounds));
        }
    }
}

/// An entry for each slice of a pie, or for each name among the marks.
fn entries(env: &Environment, contents: &PlotContents) -> Vec<Value> {
    let entry = |name: Value, fill: &Value, symbol: &Value| {
        Value::from(map! { "name" => name, "symbol" => map! { "fill" => fill, "type" => symbol } })
    };
    let (mut entries, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    for member in &contents.members {
        let (Some(series), Some(mark)) = (&member.series, member.def.mark()) else { continue };
        let (props, theme) = (member.resolved_props(env), env.theme_of(&member.props));
        if mark.coloring == Coloring::Datum {
            let colors = theme::palette(props.get("colorScale"), theme);
            let slices = (0..series.len()).zip(colors.iter().cycle());
            entries.extend(
                slices.map(|(index, color)| {
                    entry(format::plain(&series.x.original(index)).into(), color, &"square".into())
                }),
            );
        } else if let Some(name) = name_of(&member.props).filter(|name| seen.insert(name.clone())) {
            // An auxiliary mark's neutral colour is not the colour of a series.
            let is_colored = |key: &&str| {
                !matches!(mark.coloring, Coloring::Auxiliary(_)) || member.is_user_set(env, &["style", "data", key])
            };
            let color = mark
                .coloring
                .style_key()
                .filter(is_colored)
                .map(|property| props.get("style").get("data").get(property).clone());
            let symbol = (mark.legend_symbol)(&props);
            entries.push(entry(
                name.into(),
                &color.filter(|color| color.as_str().is_some()).unwrap_or_else(|| ink(theme, 0.5)),
                &symbol,
            ));
        }
    }
    entries
}
