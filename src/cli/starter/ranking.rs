//! Chooses which categories or series to keep, their order, and which way the bars run.

use super::candidates::{Candidates, MAX_CATEGORIES, MAX_GROUPED_BARS, MAX_SERIES};
use super::choice::Channel;
use super::field::{Field, Role};
use crate::cli::args::{ChartType, Sort};

/// How many categories are kept when there are too many.
pub const TOP_CATEGORIES: usize = 20;

/// Keeps the largest of many categories or series, orders categories, and turns the chart to fit their names.
pub fn rank(chart: &mut Candidates, kind: ChartType) {
    use ChartType::*;
    /// About as many letters as fit side by side under a chart.
    const LETTERS_ACROSS: usize = 80;
    let plain = |channel: &Option<Channel>| chart.field(channel.as_ref().filter(|channel| channel.operation.is_none()));
    let (x, series) = (plain(&chart.choice.x), plain(&chart.choice.series).map(Field::count));
    let (is_key, choice) = (chart.fields.rows == x.map_or(0, Field::count), &mut chart.choice);
    let is_named = |x: &&Field| kind == Pie || matches!(x.role, Role::Category | Role::Id | Role::Level);
    let Some(x) = x.filter(is_named).filter(|_| matches!(kind, Bar | Pie | BoxPlot)) else {
        if series.is_some_and(|count| count > MAX_SERIES)
            && kind != Scatter
            && x.is_none_or(|x| x.role != Role::Category)
        {
            choice.top.get_or_insert(MAX_SERIES);
        }
        return;
    };
    let in_group = if choice.stack == Some(true) { 1 } else { series.unwrap_or(choice.y.len()).max(1) };
    let (most, kept) = match kind {
        Pie => (MAX_SERIES, MAX_SERIES - 1),
        _ => (
            (MAX_GROUPED_BARS / in_group).clamp(6, MAX_CATEGORIES),
            (MAX_GROUPED_BARS / in_group).clamp(6, TOP_CATEGORIES),
        ),
    };
    let is_ordered = x.is_ordered_text() && kind != Pie;
    if x.count() > most && (!is_ordered || x.count() > 4 * MAX_CATEGORIES) {
        choice.top.get_or_insert(if choice.timeline.is_some() { 10 } else { kept });
    }
    let shown = choice.top.filter(|top| *top > 0).map_or(x.count(), |top| top.min(x.count()));
    if shown == x.count() && choice.sort.is_none() {
        // A few rows that were written by hand are in the order that their author meant.
        let is_tally = choice.y.iter().any(|y| matches!(y.column.as_deref(), Some("count" | "size")));
        let is_arranged = is_key && x.count() <= 6 && !is_tally;
        choice.sort = match x.role {
            Role::Level => Some(Sort::Name),
            Role::Id if x.is_ascending() => Some(Sort::Name),
            Role::Category if is_ordered && !is_key && x.texts()[0].starts_with(char::is_numeric) => Some(Sort::Name),
            Role::Category if is_ordered || is_arranged => None,
            _ => Some(Sort::Descending),
        };
    }
    let longest = x.texts().iter().map(|text| text.chars().count()).max().unwrap_or(4);
    if kind != Pie && !is_ordered && shown * (longest + 1) > LETTERS_ACROSS {
        choice.horizontal.get_or_insert(true);
    }
}
