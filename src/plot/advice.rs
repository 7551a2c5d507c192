//! Warnings about data that is legal but probably not what was meant.

use super::contents::PlotContents;
use crate::component::{Environment, PlotChild};
use crate::data::Series;
use crate::diagnostic::Diagnostic;
use crate::value::{Name, Value};

pub fn warn_of_data(env: &Environment, contents: &PlotContents) {
    for member in &contents.members {
        let Some(series) = &member.series else { continue };
        // Data that an expression gives comes and goes with the state, and a mark beside others may be idle on purpose.
        let is_all_empty = contents.series().all(Series::is_empty);
        let place = member.props.span("data").or(member.props.span("type"));
        if series.is_empty() && (is_all_empty || member.props.get("data").as_map().is_some()) {
            let warning = Diagnostic::warning(format!("this {} has no rows to draw", member.def.name));
            env.warnings.push(warning.at(place).hint("check the data, and its `filter` if it has one"));
        } else if !series.is_empty() && [&series.x, &series.y].iter().any(|channel| channel.extent().is_none()) {
            let key = if series.y.extent().is_none() { "y" } else { "x" };
            let warning = Diagnostic::warning(format!(
                "every `{key}` of this {} is empty, so nothing of it is drawn",
                member.def.name
            ));
            env.warnings.push(
                warning.at(member.props.span(key).or(place)).hint(format!("check that `{key}` names the right column")),
            );
        }
        let of_mark = member.def.mark().and_then(|mark| (mark.warning)(series));
        let warnings = [of_mark, guessed_text(member, series), unsplit_series(member, series)];
        warnings.into_iter().flatten().for_each(|warning| env.warnings.push(warning));
    }
}

/// A file's second column stands in for a missing `y`, and may well hold names.
fn guessed_text(member: &PlotChild, series: &Series) -> Option<Diagnostic> {
    let is_guessed = series.table.is_file()
        && !member.props.has("y")
        && !series.table.names().iter().any(|name| name.eq_ignore_ascii_case("y"));
    let first = series.y.categories().first().filter(|_| is_guessed)?;
    let warning =
        Diagnostic::warning(format!("there is no `y`, and the column taken for it holds text such as \"{first}\""));
    Some(warning.at(member.props.span("data")).hint("name the column to plot with `y: COLUMN`"))
}

/// A line through the rows of several series zigzags between them at each x.
fn unsplit_series(member: &PlotChild, series: &Series) -> Option<Diagnostic> {
    const ROWS_JUDGED: usize = 200;
    let judged = series.len().min(ROWS_JUDGED);
    let repeats: Vec<usize> = (1..judged).filter(|index| series.x[*index] == series.x[index - 1]).collect();
    let is_continuous = member.def.is_mark_and(|mark| mark.continuous);
    if !is_continuous || !series.table.is_file() || member.props.has("series") || repeats.len() < (judged / 2).max(2) {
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
    let warning = Diagnostic::warning(format!("this {} joins several rows at each x", member.def.name));
    Some(
        warning
            .at(member.props.span("data"))
            .hint(format!("draw one for each \"{column}\" with `series: {column}`, or `filter` the rows")),
    )
}
