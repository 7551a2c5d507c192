//! A mark's rows with its channels, and the steps that group them and put them in order.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::channel::{ChannelValues, MarkChannel, check_overflow};
use super::{FACET_CHANNELS, TIMELINE};
use crate::data::{Column, Interval, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Locale, plain, without_noise};
use crate::limits::{Limit, Limits};
use crate::transform::{Groups, Key, Summary, agreed_order};
use crate::value::Name;

/// The channels by which rows are ordered, the most significant first. A row with a gap in one of them is not drawn.
const ORDERING: [&str; 5] = ["series", FACET_CHANNELS[0], FACET_CHANNELS[1], TIMELINE, "x"];

/// The rows of a table, with the value that each has in every channel of a mark.
#[derive(Clone)]
pub struct MarkRows {
    pub table: Rc<Table>,
    pub channels: Vec<MarkChannel>,
}

/// One row of a grouped table.
struct GroupRow {
    /// `None` for a step of x that no row has.
    group: Option<u32>,
    /// A row of the group, or of its series if the group has none.
    row: u32,
    /// The code of its x.
    x: u32,
}

impl MarkRows {
    pub fn channel(&self, prop: &str) -> Option<&MarkChannel> {
        self.channels.iter().find(|channel| *channel.prop == *prop)
    }

    pub fn channel_mut(&mut self, prop: &str) -> Option<&mut MarkChannel> {
        self.channels.iter_mut().find(|channel| *channel.prop == *prop)
    }

    pub fn key(&self, prop: &str) -> Option<&Key> {
        self.channel(prop)?.key()
    }

    pub fn has_summary(&self) -> bool {
        self.channels.iter().any(|channel| channel.summary().is_some())
    }

    /// Whether two rows of one series have the same x.
    pub fn repeats_x(&self) -> bool {
        let mut keys = MarkRows { table: Rc::clone(&self.table), channels: Vec::new() };
        for mut channel in ORDERING.iter().filter_map(|prop| self.channel(prop)).cloned() {
            if matches!(&channel.values, ChannelValues::Plain(Column::Numbers(xs) | Column::Dates(xs)) if xs.is_sorted_by(|a, b| a < b))
            {
                return false;
            }
            channel.make_key();
            keys.channels.push(channel);
        }
        let groups = keys.groups();
        groups.len() < groups.of_row.iter().filter(|group| **group != Key::GAP).count()
    }

    /// Puts the categories of x in an order that suits every series, before grouping loses each one's own.
    pub fn reconcile_x(&mut self, locale: Locale) {
        let is_text = |x: &&mut MarkChannel| x.has_categories() && x.key().is_none_or(|key| !key.is_sequence);
        let Some(x) = self.channel_mut("x").filter(is_text).and_then(MarkChannel::make_key).cloned() else { return };
        let keys: Vec<&Key> = ORDERING[..4].iter().filter_map(|prop| self.key(prop)).collect();
        let groups = Groups::by(&keys, self.table.len(), |_| true);
        let mut series = vec![Vec::new(); groups.len()];
        groups.of_row.iter().zip(x.codes.iter()).for_each(|(group, code)| series[*group as usize].push(*code));
        let order = x.names().and_then(|names| agreed_order(names, series.into_iter().map(Vec::into_iter), locale));
        if let Some((order, channel)) = order.zip(self.channel_mut("x")) {
            channel.values = ChannelValues::Key(x.reordered(&order, None));
        }
    }

    /// Fails if the summary of several rows is negative, at the first negative one. Grouping loses which that is.
    pub fn check_slices(&self) -> Result<()> {
        let Some(ChannelValues::Summary(summary, Some(Column::Numbers(ys)))) = self.channel("y").map(|y| &y.values)
        else {
            return Ok(());
        };
        let mut keyed = self.clone();
        for channel in &mut keyed.channels {
            channel.make_key();
        }
        let groups = keyed.groups();
        let (slices, sizes) = (groups.summarize(ys, *summary), groups.sizes());
        let group = |row: usize| groups.of_row[row] as usize;
        let is_cause = |row: &usize| {
            ys[*row] < 0.0 && slices.get(group(*row)).is_some_and(|slice| *slice < 0.0) && sizes[group(*row)] > 1.0
        };
        let Some((row, x)) = (0..ys.len()).find(is_cause).zip(keyed.channel("x")) else { return Ok(()) };
        let error = Diagnostic::error(format!(
            "a slice must be a number of 0 or more, but \"{}\" comes to {}, with {} in row {}",
            plain(&column_of(x).get(row)),
            without_noise(slices[group(row)]),
            ys[row],
            self.table.row_number(row)
        ));
        Err(self.table.at_row(row, error.hint("filter the row out, or draw bars, which can be negative")))
    }

    /// The rows grouped if any channel is a summary, and in order of series and x as far as those are keys.
    ///
    /// `fills_x` gives each series a row for every x, even if x is no sequence, and makes the sum of only gaps 0.
    pub fn finished(mut self, fills_x: bool, limits: &Limits) -> Result<MarkRows> {
        if !self.has_summary() {
            let mut order: Vec<u32> = (0..self.table.len() as u32).collect();
            // The sorts are stable, so the last one gives the primary order.
            for Key { codes, .. } in ORDERING.iter().rev().filter_map(|prop| self.key(prop)) {
                order.retain(|row| codes[*row as usize] != Key::GAP);
                order.sort_by_key(|row| codes[*row as usize]);
            }
            return Ok(self.select(&order));
        }
        for channel in &mut self.channels {
            channel.make_key();
        }
        let groups = self.groups();
        let rows = self.group_rows(&groups, fills_x, limits)?;
        let source_rows: Vec<u32> = rows.iter().map(|row| row.row).collect();
        let by_group = |values: &[f64], empty: f64| {
            rows.iter().map(|row| row.group.map_or(empty, |group| values[group as usize])).collect::<Vec<f64>>()
        };
        let sizes = groups.sizes();
        let grouped = |channel: &MarkChannel| {
            let values = match (&channel.values, &*channel.prop) {
                (ChannelValues::Summary(summary, column), _) => {
                    let empty = if matches!(summary, Summary::Sum | Summary::Count) { 0.0 } else { f64::NAN };
                    let filled = |value: f64| if fills_x && value.is_nan() { empty } else { value };
                    let of_values = |values: &[f64]| {
                        by_group(&groups.summarize(values, *summary), empty).into_iter().map(filled).collect()
                    };
                    let counted = || Column::Numbers(Rc::new(by_group(&sizes, 0.0)));
                    ChannelValues::Plain(
                        column.as_ref().map_or_else(counted, |column| summarized(column, *summary, of_values)),
                    )
                }
                (ChannelValues::Key(key), "x") => {
                    ChannelValues::Key(Key { codes: Rc::new(rows.iter().map(|row| row.x).collect()), ..key.clone() })
                }
                _ => return channel.select(&source_rows),
            };
            MarkChannel { values, prop: channel.prop.clone(), column_name: channel.column_name.clone() }
        };
        let channels: Vec<MarkChannel> = self.channels.iter().map(grouped).collect();
        for (raw, channel) in self.channels.iter().zip(&channels) {
            if let (Some(_), ChannelValues::Plain(Column::Numbers(values))) = (raw.summary(), &channel.values) {
                check_overflow(values, &channel.prop)?;
            }
        }
        let count = ("count".into(), Column::Numbers(Rc::new(by_group(&sizes, 0.0))));
        let table = self.table.project(&[]).select(&source_rows).with_columns([count]);
        let mut grouped = MarkRows { table: Rc::new(table), channels };
        // A group also has each channel under the name of its column. The first channel of a column wins.
        let named = grouped
            .channels
            .iter()
            .rev()
            .filter_map(|channel| Some((channel.column_name.clone()?, column_of(channel))));
        grouped.table = Rc::new(grouped.table.with_columns(named));
        grouped.channels.retain(|channel| *channel.prop != *"groupBy");
        Ok(grouped)
    }

    /// The table, with each channel as a column that has the name of its prop.
    pub fn into_table(self) -> Table {
        self.table.with_columns(self.channels.iter().map(|channel| (channel.shaped_name(), column_of(channel))))
    }

    #[must_use]
    pub fn select(&self, rows: &[u32]) -> MarkRows {
        let channels = self.channels.iter().map(|channel| channel.select(rows)).collect();
        MarkRows { table: Rc::new(self.table.select(rows)), channels }
    }

    /// The order of a channel's categories, if it has any.
    pub fn category_order(&self, prop: &str) -> Option<Rc<Vec<Name>>> {
        self.key(prop)?.names().cloned()
    }

    fn groups(&self) -> Groups {
        let keys: Vec<&Key> = self.channels.iter().filter_map(MarkChannel::key).collect();
        let ordering: Vec<&Key> = ORDERING.iter().filter_map(|prop| self.key(prop)).collect();
        Groups::by(&keys, self.table.len(), |row| ordering.iter().all(|key| key.codes[row] != Key::GAP))
    }

    /// A row for each group, in order. If x and the series are the only keys, the steps of x that a series lacks get
    /// rows too.
    fn group_rows(&self, groups: &Groups, fills_x: bool, limits: &Limits) -> Result<Vec<GroupRow>> {
        let keys @ [of_series @ .., x] = ORDERING.map(|prop| self.key(prop));
        let code = |key: Option<&Key>, row: u32| key.map_or(0, |key| key.codes[row as usize]);
        // Each panel has series of its own.
        let series = |row: &GroupRow| of_series.map(|key| code(key, row.row));
        let of_group = |(row, group): (&u32, u32)| GroupRow { group: Some(group), row: *row, x: code(x, *row) };
        let mut rows: Vec<GroupRow> = groups.first_rows.iter().zip(0..).map(of_group).collect();
        rows.sort_by_key(|row| (series(row), row.x));

        let series_column = self.channel("series").and_then(|series| series.column_name.as_ref());
        let repeats_series = |channel: &&MarkChannel| {
            *channel.prop == *"color" && series_column.is_some() && channel.column_name.as_ref() == series_column
        };
        let has_other_keys =
            self.channels.iter().filter(|channel| !repeats_series(channel)).filter_map(MarkChannel::key).count()
                > keys.iter().flatten().count();
        let Some(x) = x.filter(|x| (x.is_sequence || fills_x) && !has_other_keys) else { return Ok(rows) };
        let by_series = || rows.chunk_by(|a, b| series(a) == series(b));
        limits.check(Limit::Rows, by_series().count() as f64 * x.len() as f64)?;
        // Where the timeline is x too, the rest of x belongs to other values, and is not empty.
        let [x_column, time_column] = ["x", TIMELINE].map(|prop| self.channel(prop)?.column_name.as_ref());
        let is_timed = x_column.is_some() && x_column == time_column && x.interval.is_some();
        let filled = |own: &[GroupRow]| {
            let steps = if is_timed { own[0].x..own[own.len() - 1].x + 1 } else { 0..x.len() as u32 };
            let (by_x, any_row): (FxHashMap<u32, &GroupRow>, _) =
                (own.iter().map(|row| (row.x, row)).collect(), own[0].row);
            let at = |x| by_x.get(&x).map_or(GroupRow { group: None, row: any_row, x }, |row| GroupRow { ..**row });
            steps.map(at).collect::<Vec<_>>()
        };
        let mut all: Vec<GroupRow> = by_series().flat_map(filled).collect();
        // With a line for each year over the months, the months before the data starts and after it ends are not zero.
        let periods = self.key("series").filter(|series| matches!(series.interval, Some(Interval::Period(_))));
        if periods.is_some() && x.names().is_some() && !fills_x {
            let time = |row: &GroupRow| Some((code(periods, row.row), row.x));
            let covered = rows.iter().filter_map(time).min()..=rows.iter().filter_map(time).max();
            all.retain(|row| covered.contains(&time(row)));
        }
        Ok(all)
    }
}

/// A channel's value in each row. A summary must have been applied first.
fn column_of(channel: &MarkChannel) -> Column {
    match &channel.values {
        ChannelValues::Key(key) => key.decode(key.codes.iter().copied()),
        ChannelValues::Plain(column) | ChannelValues::Summary(_, Some(column)) => column.clone(),
        ChannelValues::Summary(_, None) => Column::from_values(Vec::new()),
    }
}

/// A column's summary, given the function that finds it from numbers. Text goes through that as codes.
fn summarized(column: &Column, summary: Summary, of_values: impl Fn(&[f64]) -> Vec<f64>) -> Column {
    match column {
        Column::Dates(times) if summary.keeps_unit() => {
            Column::Dates(Rc::new(of_values(times).into_iter().map(f64::round).collect()))
        }
        Column::Numbers(numbers) | Column::Dates(numbers) => Column::Numbers(Rc::new(of_values(numbers))),
        Column::Texts { .. } | Column::Values(_) => {
            let key = Key::of(column);
            let codes: Vec<f64> =
                key.codes.iter().map(|code| if *code == Key::GAP { f64::NAN } else { f64::from(*code) }).collect();
            let results = of_values(&codes);
            match summary.keeps_unit() {
                true => key.decode(results.into_iter().map(|code| if code.is_nan() { Key::GAP } else { code as u32 })),
                false => Column::Numbers(Rc::new(results)),
            }
        }
    }
}
