//! The channel that a chart's `timeline` gives each mark: the value at which each row is shown.

use std::rc::Rc;

use super::TIMELINE;
use super::channel::{ChannelValues, MarkChannel};
use super::rows::MarkRows;
use crate::component::{Environment, MarkDef, RepeatedRows};
use crate::data::Column;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::listing::with_more;
use crate::transform::{Groups, Key, agreed_order};
use crate::value::Map;

/// How a mark shows the rows of earlier values.
#[derive(Clone, Copy, PartialEq)]
pub enum Trail {
    None,
    /// The timeline is the mark's x, so the mark is shaped once and revealed datum by datum.
    AlongX,
    /// The same for a mark with a datum for each row.
    ByRow,
    /// Each value has its own copy of the rows so far, since their summary changes as more arrive.
    Accumulated,
}

impl Trail {
    pub fn of(mark: &MarkDef, props: &Map, rows: &MarkRows) -> Trail {
        let has_points = mark.continuous || mark.has_symbols();
        let is_ranked = props.flag("top") || props.flag("sort");
        let draws_rows = has_points || mark.has_tiles() || (mark.from_baseline && mark.band().is_some());
        let is_grouped = rows.has_summary() || props.flag("groupBy") || props.flag("aggregate");
        match () {
            () if !props.flag("trail") || !props.has(TIMELINE) => Trail::None,
            () if !draws_rows || props.flag("trend") || (is_ranked && !mark.continuous) => Trail::Accumulated,
            () if props.get("x") == props.get(TIMELINE) => Trail::AlongX,
            () if has_points && mark.repeated_rows == RepeatedRows::Drawn && !is_grouped && !is_ranked => Trail::ByRow,
            () => Trail::Accumulated,
        }
    }
}

/// The rows with their timeline as a key in order of time, and with the copies that `trail` needs.
pub fn prepare(env: &Environment, mut rows: MarkRows, trail: Trail) -> Result<MarkRows> {
    let Some(index) = rows.channels.iter().position(|channel| *channel.prop == *TIMELINE) else { return Ok(rows) };
    let mut channel = rows.channels.remove(index);
    if trail == Trail::AlongX {
        return Ok(rows);
    }
    let mut key = in_order(env, &channel, &rows)?;
    let mut lost = (0..key.codes.len()).filter(|row| key.codes[*row] == Key::GAP);
    if let Some(row) = lost.next() {
        let message = format!("this row has no value for `timeline`, so it is left out{}", with_more(lost.count()));
        let warning = Diagnostic::warning(message).hint("fill the cell, or drop such rows with the source's `filter`");
        env.warnings.push(rows.table.at_row(row, warning));
    }
    if trail == Trail::Accumulated {
        let count = key.len() as u32;
        let copies: f64 = key.codes.iter().map(|code| f64::from(count.saturating_sub(*code))).sum();
        env.limits.check(Limit::Rows, copies).map_err(|error| {
            error.hint(
                "`trail` summarises the rows so far at each value; take fewer values, as in `by: {month: COLUMN}`",
            )
        })?;
        let copies = key.codes.iter().zip(0..).flat_map(|(code, row)| (*code..count).map(move |code| (row, code)));
        let (sources, codes): (Vec<u32>, Vec<u32>) = copies.unzip();
        (rows, key.codes) = (rows.select(&sources), Rc::new(codes));
    }
    channel.values = ChannelValues::Key(key);
    rows.channels.push(channel);
    Ok(rows)
}

/// Gives shaped rows their x as their timeline.
pub fn copy_x(env: &Environment, rows: &mut MarkRows) -> Result<()> {
    let Some(x) = rows.channel("x") else { return Ok(()) };
    let values = ChannelValues::Key(in_order(env, x, rows)?);
    rows.channels.push(MarkChannel { prop: TIMELINE.into(), column_name: None, values });
    Ok(())
}

/// A channel as a key of the values that some row has. Numbers and dates ascend. Texts keep the order that they have in
/// each category and series.
fn in_order(env: &Environment, channel: &MarkChannel, rows: &MarkRows) -> Result<Key> {
    let key_of = |channel: &MarkChannel| match &channel.values {
        ChannelValues::Plain(column) => Some(Key::of(column)),
        _ => channel.key().cloned(),
    };
    let key = key_of(channel).ok_or_else(|| {
        Diagnostic::error("`timeline` takes a column, a period or bins, and not a summary")
            .hint("write `timeline: COLUMN` or `timeline: {by: {month: COLUMN}}`")
    })?;
    let mut order: Vec<u32> = (0..key.len() as u32).collect();
    match &key.values {
        Column::Numbers(values) | Column::Dates(values) => {
            order.sort_by(|a, b| values[*a as usize].total_cmp(&values[*b as usize]));
        }
        Column::Texts { names, .. } if !key.is_sequence => {
            let others: Vec<Key> = ["series", "x"].iter().filter_map(|prop| key_of(rows.channel(prop)?)).collect();
            let groups = Groups::by(&Vec::from_iter(&others), key.codes.len(), |row| key.codes[row] != Key::GAP);
            let mut runs = vec![Vec::new(); groups.len()];
            for (group, code) in groups.of_row.iter().zip(key.codes.iter()).filter(|(_, code)| **code != Key::GAP) {
                runs[*group as usize].push(*code);
            }
            order = agreed_order(names, runs.into_iter().map(Vec::into_iter), env.locale).unwrap_or(order);
        }
        _ => {}
    }
    let mut new_codes = vec![Key::GAP; key.len()];
    key.codes.iter().filter(|code| **code != Key::GAP).for_each(|code| new_codes[*code as usize] = 0);
    order.retain(|code| new_codes[*code as usize] == 0);
    order.iter().zip(0..).for_each(|(old, new)| new_codes[*old as usize] = new);
    let codes = key.codes.iter().map(|code| new_codes.get(*code as usize).copied().unwrap_or(Key::GAP)).collect();
    Ok(Key { codes: Rc::new(codes), values: key.values.select(&order), is_sequence: false, ..key })
}
