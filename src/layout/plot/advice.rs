//! Warnings about data that is legal but probably not what was meant.

use rustc_hash::FxHashSet;

use super::gather::{Gathered, Member};
use crate::data::Series;
use crate::diagnostic::Diagnostic;
use crate::format;
use crate::layout::Environment;

pub fn warn_of_data(env: &Environment, gathered: &Gathered) {
    for member in &gathered.members {
        let Some(series) = &member.series else { continue };
        // Data that an expression gives comes and goes with the state, and a mark beside others may be idle on purpose.
        let is_all_empty = gathered.series().all(Series::is_empty);
        let place = member.props.span("data").or(member.props.span("type"));
        if series.is_empty() && (is_all_empty || member.props.get("data").as_map().is_some()) {
            let warning = Diagnostic::warning(format!("this {} has no rows to draw", member.kind.name));
            env.warnings.push(warning.at(place).hint("check the data, and its `filter` if it has one"));
        } else if !series.is_empty() && [&series.x, &series.y].iter().any(|channel| channel.extent().is_none()) {
            let key = if series.y.extent().is_none() { "y" } else { "x" };
            let warning = Diagnostic::warning(format!(
                "every `{key}` of this {} is empty, so nothing of it is drawn",
                member.kind.name
            ));
            env.warnings.push(
                warning.at(member.props.span(key).or(place)).hint(format!("check that `{key}` names the right column")),
            );
        }
        if let Some(warning) = repeated_category(member, series) {
            env.warnings.push(warning);
        }
    }
}

fn repeated_category(member: &Member, series: &Series) -> Option<Diagnostic> {
    if member.kind.name != "bar" || series.x.categories().is_empty() || series.y0.is_some() {
        return None;
    }
    let mut seen = FxHashSet::default();
    let index =
        (0..series.len()).find(|index| series.x[*index].is_finite() && !seen.insert(series.x[*index].to_bits()))?;
    let name = format::plain(&series.x.written(index));
    let warning = Diagnostic::warning(format!(
        "the category \"{name}\" comes twice in one bar series, so its bars share a place"
    ));
    Some(
        series.blame(index, warning.hint("set `series` to the column that tells the rows apart, or add them up first")),
    )
}
