//! Hides the series that have been switched off in a legend with `toggle`, and dims their entries.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::companions::have_same_data;
use crate::component::{Coloring, Environment, PlotChild, name_of, theme};
use crate::coord::{Dim, is_on_y2};
use crate::data::{Column, Series, category_at};
use crate::diagnostic::Result;
use crate::format;
use crate::guide::{annotation, legend};
use crate::plot::{self, PlotContents};
use crate::transform::{Key, NO_CATEGORY};
use crate::value::{Name, Value, map};

const DIMMED_SYMBOL_OPACITY: f64 = 0.25;
const DIMMED_NAME_OPACITY: f64 = 0.45;

/// Removes the data that belong to [`PlotContents::hidden`]. It runs once the colours and the legend have been chosen
/// for all the data, so that those stay as they are.
pub fn hide_series(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    let hidden = dim_entries(contents);
    if hidden.is_empty() {
        return Ok(());
    }
    let children = &contents.children;
    let is_named = |child: &PlotChild| name_of(&child.props).is_some_and(|name| hidden.contains(&name));
    // A mark with no name that draws another's data, as dots on a line do, goes with it.
    let follows = |child: &PlotChild| {
        !child.props.has("name") && children.iter().any(|other| is_named(other) && have_same_data(other, child))
    };
    let is_off: Vec<bool> = children.iter().map(|child| is_named(child) || follows(child)).collect();
    let kept: Vec<Option<Vec<u32>>> = children
        .iter()
        .zip(&is_off)
        .map(|(child, is_off)| if *is_off { child.series.as_ref().map(|_| Vec::new()) } else { kept(child, &hidden) })
        .collect();
    let is_emptied = |index: usize| kept[index].as_ref().is_some_and(Vec::is_empty);

    hold_unused_scales(contents, &is_emptied);
    let used_before = used_categories(contents);
    for (child, kept) in contents.children.iter_mut().zip(&kept) {
        kept.iter().for_each(|kept| keep_only(env, child, kept));
    }
    drop_emptied_categories(env, contents, &used_before);
    for group in &mut contents.groups {
        group.slots.retain(|slot| !slot.clone().all(|index| is_off[index]));
    }
    plot::restack(env, contents, &is_emptied)
}

/// The categories of x at which some mark has a row.
fn used_categories(contents: &PlotContents) -> FxHashSet<Name> {
    let mut used = FxHashSet::default();
    for series in contents.series().filter(|series| !series.x.categories().is_empty()) {
        let rows = (0..series.len()).filter(|index| series.row(*index).is_some());
        used.extend(rows.filter_map(|index| category_at(series.x.categories(), series.x[index])).cloned());
    }
    used
}

/// Takes the categories that have lost all their data off the x axis, unless an annotation or the axis may name them.
fn drop_emptied_categories(env: &Environment, contents: &mut PlotContents, used_before: &FxHashSet<Name>) {
    let used = used_categories(contents);
    let names_categories = |child: &PlotChild| {
        *child.def == annotation::DEF
            || child.props.has("tickValues")
            || child.props.get("tickFormat").as_list().is_some()
    };
    if contents.is_lone || used.is_empty() || used == *used_before || contents.children.iter().any(names_categories) {
        return;
    }
    let stays = |name: &Name| used.contains(name) || !used_before.contains(name);
    let names: Rc<Vec<Name>> = Rc::new(contents.categories[0].iter().filter(|name| stays(name)).cloned().collect());
    for child in &mut contents.children {
        let Some(series) = &child.series else { continue };
        // A stack has filled each layer's gaps, at those categories too.
        let is_kept = |index: &usize| category_at(series.x.categories(), series.x[*index]).is_none_or(stays);
        let kept: Vec<u32> = (0..series.len()).filter(is_kept).map(|index| index as u32).collect();
        if kept.len() < series.len() {
            keep_only(env, child, &kept);
        }
        child.series.iter_mut().for_each(|series| series.x = series.x.renumbered(&names));
    }
    contents.categories[0] = names;
}

/// Dims the entries of the hidden series, and returns their names. A series that no legend can bring back is shown.
fn dim_entries(contents: &mut PlotContents) -> Vec<Name> {
    let (hidden, mut dimmed) = (&contents.hidden, Vec::new());
    for child in contents.children.iter_mut().filter(|child| legend::toggles(child.def, &child.props)) {
        let Some(entries) = child.props.get("data").as_list().filter(|_| !hidden.is_empty()) else { continue };
        let dim = |entry: &Value| {
            let name = legend::series_name(entry);
            if !hidden.contains(&name) {
                return entry.clone();
            }
            dimmed.push(name);
            let entry = entry.as_map().cloned().unwrap_or_else(|| map! { "name" => entry });
            let symbol = entry.map("symbol").with("opacity", DIMMED_SYMBOL_OPACITY);
            let labels = entry.map("labels").with("opacity", DIMMED_NAME_OPACITY);
            entry.with("symbol", symbol).with("labels", labels).into()
        };
        let entries: Value = entries.iter().map(dim).collect();
        child.props.set("data", entries);
    }
    dimmed
}

/// The data of a mark that stay, if it has an entry for each category or slice and some of those are hidden.
fn kept(child: &PlotChild, hidden: &[Name]) -> Option<Vec<u32>> {
    let series = child.series.as_ref()?;
    let categories = series.column(Series::COLOR).map(|column| Key::of(column).into_categories());
    if categories.is_none() && !is_colored_by_datum(child) {
        return None;
    }
    let name = |index: usize| -> Name {
        match &categories {
            Some(key) => key
                .names()
                .and_then(|names| names.get(key.codes[index] as usize).cloned())
                .unwrap_or(NO_CATEGORY.into()),
            None => format::plain(&series.x_label(index)).into(),
        }
    };
    let stays = |index: &usize| match series.row(*index) {
        Some(_) => !hidden.contains(&name(*index)),
        None => series.field(*index, Series::IS_TOTAL).is_truthy(),
    };
    let kept: Vec<u32> = (0..series.len()).filter(stays).map(|index| index as u32).collect();
    (kept.len() < series.len()).then_some(kept)
}

fn is_colored_by_datum(child: &PlotChild) -> bool {
    child.def.is_mark_and(|mark| mark.coloring == Coloring::Datum)
}

/// Cuts a mark's series down to the data at `kept`, which keep their colours, their labels and their event keys.
fn keep_only(env: &Environment, child: &mut PlotChild, kept: &[u32]) {
    let Some(mut series) = child.series.take() else { return };
    if is_colored_by_datum(child) && !kept.is_empty() {
        let colors = theme::palette(child.resolved_props(env).get("colorScale"), env.theme_of(&child.props));
        let own: Value = kept.iter().map(|index| colors[*index as usize % colors.len()].clone()).collect();
        child.set(&["colorScale"], own);
    }
    if !kept.is_empty() {
        let indices = 0..series.len();
        let places = indices.clone().map(|index| series.place(index) as f64).collect::<Vec<_>>();
        series.keys = Some(Column::from_values(indices.map(|index| series.key_value(index)).collect()));
        series.set_field(Series::PLACE, Column::Numbers(places.into()));
    }
    (child.series, child.is_sampled, child.derived.has_hidden_data) = (Some(series.select(kept)), false, true);
}

/// Keeps the domain of a scale whose marks are all hidden, which would otherwise run from 0 to 1.
fn hold_unused_scales(contents: &mut PlotContents, is_emptied: &dyn Fn(usize) -> bool) {
    let is_in_use = |y2: bool| {
        let shows = |(index, child): (usize, &PlotChild)| {
            is_on_y2(&child.props) == y2
                && !is_emptied(index)
                && child.series.as_ref().is_some_and(|own| !own.is_empty())
        };
        contents.children.iter().enumerate().any(shows)
    };
    let in_use = [false, true].map(is_in_use);
    for child in &mut contents.children {
        let Some((mark, series)) = child.def.mark().zip(child.series.as_ref()) else { continue };
        let is_unused = [in_use == [false; 2], !in_use[usize::from(is_on_y2(&child.props))]];
        child.derived.held_extents =
            Dim::BOTH.map(|dim| is_unused[dim as usize].then(|| (mark.extent)(series, dim)).flatten());
    }
}
