//! Warnings about data that is legal but probably not what was meant.

use super::contents::PlotContents;
use crate::component::{Environment, PlotChild};
use crate::data::Series;
use crate::diagnostic::Diagnostic;
use crate::value::{Name, Value};

/// Warns about each mark that has nothing to draw, or whose data looks misread.
pub fn warn_about_data(env: &Environment, contents: &PlotContents) {
    for child in &contents.children {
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
        let of_mark = child.def.mark().and_then(|mark| (mark.warning)(series));
        let warnings = [of_mark, text_in_default_y(child, series), unsplit_series(child, series)];
        warnings.into_iter().flatten().for_each(|warning| env.warnings.push(warning));
    }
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
    if !is_continuous || !series.table.is_file() || child.props.has("series") || repeats.len() < (checked / 2).max(2) {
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
