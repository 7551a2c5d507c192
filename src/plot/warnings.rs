//! Warnings about data that is legal but probably not what was meant.

use rustc_hash::FxHashMap;

use super::contents::PlotContents;
use super::text_warnings::{ranks_in_y, warn_about_spellings};
use crate::component::{Environment, Footprint, PlotChild, RepeatedRows};
use crate::data::Series;
use crate::diagnostic::Diagnostic;
use crate::format;
use crate::transform::hash_key;
use crate::value::{Name, Value};

/// Warns about each mark that has nothing to draw, or whose data looks misread.
pub fn warn_about_data(env: &Environment, contents: &PlotContents) {
    warn_about_spellings(env, contents);
    if let Some(warning) = contents.children.iter().find_map(row_without_x) {
        env.warnings.push(warning);
    }
    for (index, child) in contents.children.iter().enumerate() {
        let Some(series) = &child.series else { continue };
        // Data that an expression gives comes and goes with the state, and a mark beside others may be idle on purpose.
        let is_all_empty = contents.series().all(Series::is_empty);
        let span = child.props.span("data").or(child.props.span("type"));
        if series.is_empty() && (is_all_empty || child.props.get("data").as_map().is_some()) {
            let warning = Diagnostic::warning(format!("this {} has no rows to draw", child.def.name));
            env.warnings.push(warning.at(span).hint("check the data, and its `filter` if it has one"));
        } else if !series.is_empty()
            && !child.props.flag("trend")
            && [&series.x, &series.y].iter().any(|channel| channel.extent().is_none())
            && !has_values_at_other_times(contents, child)
        {
            let key = if series.y.extent().is_none() { "y" } else { "x" };
            let warning = Diagnostic::warning(format!(
                "every `{key}` of this {} is empty, so nothing of it is drawn",
                child.def.name
            ));
            env.warnings.push(
                warning.at(child.props.span(key).or(span)).hint(format!("check that `{key}` names the right column")),
            );
        }
        let repeats = unsplit_series(child, series).or_else(|| repeated_x(child, series, contents.is_in_stack(index)));
        series.table.warnings().into_iter().for_each(|warning| env.warnings.push(warning));
        let text_in_y = text_in_default_y(child, series).or_else(|| ranks_in_y(env, contents, child, series));
        let of_mark = child.def.mark().and_then(|mark| (mark.warning)(series));
        let warnings = [
            of_mark,
            repeats,
            text_in_y,
            size_column(env, child, series),
            unlike_units(contents, child, series),
            total_among_parts(child, series, contents.is_in_stack(index)),
        ];
        warnings.into_iter().flatten().for_each(|warning| env.warnings.push(warning));
    }
}

/// Whether a mark is in a timeline, and has something to draw at some value of it.
fn has_values_at_other_times(contents: &PlotContents, child: &PlotChild) -> bool {
    let mut copies =
        contents.children.iter().filter(|own| own.name == child.name).filter_map(|own| own.series.as_ref());
    child.props.has("timeline") && copies.any(|series| series.x.extent().and(series.y.extent()).is_some())
}

/// Warns if a file's column called `size`, which the spec does not name, makes points that hide the plot.
fn size_column(env: &Environment, child: &PlotChild, series: &Series) -> Option<Diagnostic> {
    const MAX_LIKELY_RADIUS: f64 = 100.0;
    let Footprint::Symbol { radius } = child.def.mark()?.footprint else { return None };
    let is_unasked = series.table.is_file() && !child.props.is_user_set("size") && series.has_style_field("size");
    let largest = is_unasked
        .then(|| radius(&child.resolved_props(env), series))
        .filter(|largest| *largest > MAX_LIKELY_RADIUS)?;
    let warning = Diagnostic::warning(format!(
        "column \"size\" is taken for each point's radius, which reaches {largest} pixels"
    ));
    Some(warning.at(child.props.span("data")).hint("scale the points by it with `size: size`, or rename the column"))
}

/// Warns if the series of one scale come from columns whose amounts are in different units.
fn unlike_units(contents: &PlotContents, child: &PlotChild, series: &Series) -> Option<Diagnostic> {
    let [first, second] =
        series.table.unlike_units().filter(|_| contents.series().nth(1).is_some() && !contents.has_y2())?;
    let warning = Diagnostic::warning(format!("columns \"{first}\" and \"{second}\" are plotted in different units"));
    let hint = format!("read both in seconds, bytes or ones with `types: {{{first:?}: number, {second:?}: number}}`");
    Some(warning.at(child.props.span("data")).hint(hint))
}

/// Warns if a file's total is a slice beside its parts, or a layer on top of them.
fn total_among_parts(child: &PlotChild, series: &Series, is_stacked: bool) -> Option<Diagnostic> {
    if child.def.mark()?.has_slices() {
        return series.table.total_rows().map(|(_, warning)| warning);
    }
    let origin = child.derived.series.as_ref().filter(|origin| is_stacked && origin.index == 0)?;
    let (labels, warning) = origin.table.as_ref()?.total_rows()?;
    // One layer has a single label if the labels tell the layers apart.
    (1..series.table.len())
        .all(|row| series.table.field(row, labels) == series.table.field(0, labels))
        .then_some(warning)
}

/// Warns if a file's row has a value to draw, but no number or date to say where. A scatter's x is a measurement
/// as its y is, so a gap in it is only a gap.
fn row_without_x(child: &PlotChild) -> Option<Diagnostic> {
    let (mark, series) = (child.def.mark()?, child.series.as_ref()?);
    let needs_x = mark.band().is_some() || mark.continuous;
    let may_lack_x = needs_x && series.table.is_file() && series.x.has_gaps();
    let is_lost = |index: &usize| series.x[*index].is_nan() && series.y[*index].is_finite();
    let index = (0..series.len()).take_while(|_| may_lack_x).find(is_lost)?;
    let column = child.props.text("x").filter(|_| child.derived.shaping.is_none());
    let column = column.and_then(|name| series.table.require(name).ok());
    let warning = Diagnostic::warning("this row has no value for `x`, so it is left out").hint(format!(
        "fill the cell, or drop such rows with the source's `filter`, as in `(row) => row[{:?}] != null`",
        column.as_deref().unwrap_or("COLUMN")
    ));
    Some(series.at_datum(index, warning))
}

/// Warns if there is no `y` and the file's second column, which is used instead, holds text.
fn text_in_default_y(child: &PlotChild, series: &Series) -> Option<Diagnostic> {
    let is_guessed = series.table.is_file()
        && !child.props.has("y")
        && !series.table.names().iter().any(|name| name.eq_ignore_ascii_case("y"));
    let first = series.y.categories().first().filter(|_| is_guessed)?;
    let warning =
        Diagnostic::warning(format!("there is no `y`, and the column taken for it holds text such as \"{first}\""));
    Some(warning.at(child.props.span("data")).hint("name the column to plot with `y: COLUMN`"))
}

/// Warns if a line runs through the rows of several series, so that it zigzags between them at each x.
fn unsplit_series(child: &PlotChild, series: &Series) -> Option<Diagnostic> {
    const MAX_ROWS_CHECKED: usize = 200;
    let checked = series.len().min(MAX_ROWS_CHECKED);
    let repeats: Vec<usize> = (1..checked).filter(|index| series.x[*index] == series.x[index - 1]).collect();
    let is_continuous = child.def.is_mark_and(|mark| mark.continuous);
    let is_raw_file = series.table.is_file() && series.x_interval.is_none();
    if !is_continuous || !is_raw_file || child.props.has("series") || repeats.len() < (checked / 2).max(2) {
        return None;
    }
    let tells_apart = |name: &Name| {
        let differs = |index: &usize| {
            matches!(series.field(*index, name), Value::Text(_))
                && series.field(*index, name) != series.field(index - 1, name)
        };
        series.y.categories().is_empty() && repeats.iter().all(differs)
    };
    let column = series.table.names().into_iter().find(tells_apart)?;
    let warning = Diagnostic::warning(format!("this {} joins several rows at each x", child.def.name));
    Some(
        warning
            .at(child.props.span("data"))
            .hint(format!("draw one for each \"{column}\" with `series: {column}`, or `filter` the rows")),
    )
}

/// Warns of rows with one x that should have been summarised: bars that hide one another, slices of one name, or an
/// outline that zigzags. `aggregate: false` says that they are meant.
fn repeated_x(child: &PlotChild, series: &Series, is_stacked: bool) -> Option<Diagnostic> {
    let mark = child.def.mark().filter(|_| series.y0.is_none() && !child.props.has("aggregate"))?;
    let (has_categories, is_file) = (!series.x.categories().is_empty(), series.table.is_file());
    let allowed = match mark.repeated_rows {
        _ if mark.continuous && series.x_interval.is_some() => 1,
        RepeatedRows::Drawn if mark.continuous && zigzags(child, series) => 1,
        RepeatedRows::Drawn => return None,
        // Slices that are written in the spec may share a number or a blank name, as the parts of a gauge do.
        _ if mark.has_slices() && !is_file && series.x.categories().iter().all(|name| name.trim().is_empty()) => {
            return None;
        }
        // Two points at one x make a step.
        _ if mark.continuous && !has_categories && !zigzags(child, series) => 2,
        // A stack piles them up to their total.
        _ if is_stacked && !has_categories => return None,
        _ => 1,
    };
    if series.x.is_sorted_by(|a, b| a < b) {
        return None;
    }
    // Bars on opposite sides of zero do not hide one another.
    let place = |index: usize| (hash_key(series.x[index]), !mark.continuous && series.y[index] < 0.0);
    let mut counts = FxHashMap::<_, usize>::default();
    let index = (0..series.len()).filter(|index| (series.x[*index] + series.y[*index]).is_finite()).find(|index| {
        let count = counts.entry(place(*index)).or_default();
        *count += 1;
        *count > allowed
    })?;
    let (name, x) = (child.def.name, format::plain(&series.x_label(index)));
    let subject = if has_categories { format!("the category \"{x}\"") } else { format!("the x {x}") };
    let warning = Diagnostic::warning(match mark.continuous {
        true => format!("this {name} joins several rows at {subject}"),
        false if mark.has_slices() => format!("{subject} comes twice in this {name}, so no slice shows its total"),
        false => format!("{subject} comes twice in one {name} series, so its {name}s share a place"),
    });
    let summary = if mark.repeated_rows == RepeatedRows::Drawn { "mean" } else { "sum" };
    let column = child.props.text("y").filter(|_| child.derived.shaping.is_none()).unwrap_or("COLUMN");
    let warning = warning
        .hint(format!("take a summary such as `y: {{{summary}: {column}}}`, or add them up with `aggregate: true`"));
    let hint = match mark.series {
        Some(_) => "to draw each row, set `series` to the column that tells them apart, or `aggregate: false`",
        None => "to draw each row, set `aggregate: false`",
    };
    Some(series.at_datum(index, warning.hint(hint)))
}

/// Whether most x of a line have several rows, and it is not a staircase or a path in an order of its own.
fn zigzags(child: &PlotChild, series: &Series) -> bool {
    if series.x.is_sorted_by(|a, b| a < b) || child.props.has("sortKey") {
        return false;
    }
    let (mut start, mut places, mut repeated, mut is_staircase) = (0, 0, 0, true);
    for run in series.x.chunk_by(|a, b| a == b) {
        let ys = &series.y[start..start + run.len()];
        is_staircase &= run.len() <= 2 && (start == 0 || series.y[start - 1] == ys[0]);
        repeated += usize::from(ys.iter().any(|y| (y - ys[0]).abs() > 0.0));
        (start, places) = (start + run.len(), places + 1);
    }
    repeated > 1 && 2 * repeated > places && !is_staircase
}
