//! `top` and `sort`: which of a mark's categories or series are drawn, and in what order.

use super::channel::{ChannelValues, MarkChannel};
use super::rows::MarkRows;
use crate::component::{Environment, MarkDef};
use crate::data::Column;
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::{self, Groups, SortOrder};
use crate::value::{Map, Name};

/// What a mark's `top` and `sort` ask for.
pub struct Ranking {
    top: Option<usize>,
    /// The name under which the rows outside the top are drawn, if they are.
    pub other: Option<Name>,
    order: SortOrder,
}

impl Ranking {
    /// `None` if the mark has neither prop.
    pub fn of(props: &Map) -> Option<Ranking> {
        let top = props.number("top").or(props.get("top").get("n").as_number()).map(|count| count as usize);
        let order = match props.text("sort") {
            Some("ascending") => SortOrder::Ascending,
            Some("name") => SortOrder::Name,
            None if top.is_none() => return None,
            _ => SortOrder::Descending,
        };
        Some(Ranking { top, other: props.get("top").get("other").as_str().map(Name::new), order })
    }

    /// Orders the categories of x, or the series if x is not categories. Returns the channel that it ordered.
    pub fn apply(&self, env: &Environment, mark: &MarkDef, rows: &mut MarkRows) -> Result<&'static str> {
        let prop = ranked_channel(mark, rows)?;
        let Some(key) = rows.channel_mut(prop).and_then(|channel| channel.make_key()) else { return Ok(prop) };
        *key = key.clone().into_categories();
        let key = key.clone();
        let names = key.names().map_or(&[][..], |names| names);
        let totals = totals(&rows.clone().finished(false, &env.limits)?, prop, mark, names.len());
        // A real category that is called like the rest joins the rest.
        let kept = transform::rank(names, &totals, self.top, self.order, |name| self.other.as_ref() == Some(name));
        if let Some(channel) = rows.channel_mut(prop) {
            channel.values = ChannelValues::Key(key.reordered(&kept, self.other.clone()));
        }
        Ok(prop)
    }
}

/// With no series to order, an x of numbers or dates becomes categories, unless a line would then run through them.
fn ranked_channel(mark: &MarkDef, rows: &MarkRows) -> Result<&'static str> {
    let x = rows.channel("x").filter(|x| x.summary().is_none());
    let has_categories = x.is_some_and(MarkChannel::has_categories);
    match rows.channel("series") {
        Some(_) if !has_categories => Ok("series"),
        _ if has_categories || rows.table.is_empty() || (x.is_some() && !mark.continuous) => Ok("x"),
        _ => Err(Diagnostic::error("`top` and `sort` order categories or series, and this mark has neither")
            .hint("give `x` a column of text, or split the rows with `series`")),
    }
}

/// The total of the mark's values in each category of the channel `prop`, or its number of rows if those are not numbers.
fn totals(rows: &MarkRows, prop: &str, mark: &MarkDef, count: usize) -> Vec<f64> {
    let mut totals = vec![f64::NAN; count];
    let Some(key) = rows.key(prop) else { return totals };
    let groups = Groups::by(&[key], rows.table.len(), |_| true);
    let by_group = match rows.channel(if mark.has_tiles() { "color" } else { "y" }).map(|y| &y.values) {
        Some(ChannelValues::Plain(Column::Numbers(ys) | Column::Dates(ys))) => groups.summarize(ys, mark.ranked_by),
        _ => groups.sizes(),
    };
    groups.first_rows.iter().zip(by_group).for_each(|(row, total)| totals[key.codes[*row as usize] as usize] = total);
    totals
}
