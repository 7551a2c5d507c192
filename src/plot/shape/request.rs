//! The steps that shape one mark's table: reading its channels, summing, ranking and grouping.

use std::rc::Rc;

use super::channel::{ChannelValues, MarkChannel};
use super::ranking::Ranking;
use super::rows::MarkRows;
use super::timeline::{self, Trail};
use super::{FACET_CHANNELS, TIMELINE};
use crate::component::{Environment, Footprint, MarkDef, MarkTimeline, RepeatedRows, Shaping, Standings, accessor};
use crate::data::{Column, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::listing::with_more;
use crate::transform::{Key, Summary};
use crate::value::{Entry, Map, Name, Value};

/// All that shaping one mark depends on.
#[derive(Clone)]
pub struct ShapeRequest {
    pub mark: &'static MarkDef,
    pub table: Rc<Table>,
    /// The mark's channels, and the other props that shaping reads.
    pub props: Map,
    pub is_stacked: bool,
}

/// Whether the spec asks for one of these steps.
pub fn is_asked_to_shape(mark: &MarkDef, props: &Map) -> bool {
    let is_map = |key: &&str| props.get(key).items().iter().any(|channel| channel.as_map().is_some());
    mark.channels.iter().chain(&["series"]).any(is_map)
        || ["groupBy", "aggregate", "top", "sort"].iter().any(|key| props.flag(key))
}

/// Whether the mark's rows are shared out among panels, or among the values of a timeline.
pub fn is_shared_out(props: &Map) -> bool {
    FACET_CHANNELS.iter().chain(&[TIMELINE]).any(|key| props.has(key))
}

impl ShapeRequest {
    pub fn is_same(&self, other: &ShapeRequest) -> bool {
        let rules = |request: &ShapeRequest| {
            (request.mark.repeated_rows, request.mark.ranked_by, request.mark.continuous, request.is_stacked)
        };
        Rc::ptr_eq(&self.table, &other.table) && self.props == other.props && rules(self) == rules(other)
    }

    /// Applies the steps. Returns the props to change in the mark, and what was done.
    pub fn run(&self, env: &Environment) -> Result<Option<(Map, Shaping)>> {
        let (mark, props, ranking) = (self.mark, &self.props, Ranking::of(&self.props));
        let rows = self.read_rows(env)?;
        let trail = Trail::of(mark, props, &rows);
        let mut rows = timeline::prepare(env, rows, trail).map_err(|error| error.at(props.span(TIMELINE)))?;
        let sums_repeats = self.sums_repeated_x(env, &rows);
        if !rows.has_summary() && self.needs_sums(&rows, ranking.as_ref(), sums_repeats) {
            self.sum_y(&mut rows)?;
        }
        let is_grouped = rows.has_summary();
        if !is_grouped && !is_asked_to_shape(mark, props) && !is_shared_out(props) {
            return Ok(sums_repeats.then(|| (Map::new(), Shaping { is_grouped: true, ..Shaping::default() })));
        }

        self.check_channels(&rows)?;
        self.counted_twice(&rows).into_iter().for_each(|warning| env.warnings.push(warning));
        let rounded_fields = rounded_fields(&rows);
        self.prepare_keys(env, &mut rows);
        if is_grouped && ranking.is_none() && !env.quirks.categories_ignore_later_series {
            rows.reconcile_x(env.locale);
        }
        let span = props.span("top").or(props.span("sort"));
        let ranked =
            ranking.map(|ranking| ranking.apply(env, mark, &mut rows)).transpose().map_err(|error| error.at(span))?;
        let (ranked, standings) = ranked.unzip();
        if mark.has_slices() {
            rows.check_slices()?;
        }
        let mut rows = rows.finished(self.fills_x(), &env.limits)?;
        if trail == Trail::AlongX {
            timeline::copy_x(env, &mut rows)?;
        }
        let is_ranked = ranked == Some("x");
        let standings = standings.filter(|_| is_ranked).unwrap_or_default();
        let timeline = mark_timeline(&rows, trail, standings).map(Rc::new);
        let is_grouped = is_grouped || sums_repeats;
        let shaping = Shaping { timeline, is_grouped, rounded_fields, is_ranked, ..self.describe(&rows) };
        let changes: Map =
            rows.channels.iter().map(|channel| (channel.prop.clone(), channel.shaped_name().into())).collect();
        Ok(Some((changes.with("data", Value::opaque(Rc::new(rows.into_table()))), shaping)))
    }

    /// Whether each series gets a row at every x. In a stack, a running total must go on where its series has none.
    fn fills_x(&self) -> bool {
        self.is_stacked && self.props.flag("cumulative") && self.props.flag("series")
    }

    /// Whether rows that have the same x are to be summed.
    fn sums_repeated_x(&self, env: &Environment, rows: &MarkRows) -> bool {
        let has_ranges = rows.channel("y0").is_some() || self.props.flag("waterfall");
        let is_additive = self.mark.repeated_rows != RepeatedRows::Drawn && !has_ranges;
        self.props.get("aggregate").as_bool().unwrap_or(env.defaults.sums_repeated_x && is_additive)
    }

    /// Whether the rows must be grouped and summed, though no channel names a summary.
    fn needs_sums(&self, rows: &MarkRows, ranking: Option<&Ranking>, sums_repeats: bool) -> bool {
        let sums_others = ranking.is_some_and(|ranking| ranking.other.is_some())
            && !self.props.has("y0")
            && (self.mark.repeated_rows != RepeatedRows::Drawn || self.mark.continuous);
        sums_others
            || self.fills_x()
            || self.props.flag("groupBy")
            || (sums_repeats && rows.channel("x").is_some() && rows.repeats_x())
    }

    /// Makes y a sum, and `color` too if it shows the same column.
    fn sum_y(&self, rows: &mut MarkRows) -> Result<()> {
        let table = Rc::clone(&rows.table);
        for prop in ["y", "color"].into_iter().filter(|prop| self.props.get(prop) == self.props.get("y")) {
            rows.channel_mut(prop).map_or(Ok(()), |channel| channel.make_sum(&table))?;
        }
        Ok(())
    }

    /// What the finished rows say about the mark's axes, colours and panels.
    fn describe(&self, rows: &MarkRows) -> Shaping {
        Shaping {
            color_order: rows.category_order("color"),
            y_notation: self.y_notation(),
            counts_rows: self.props.get("y").get("count").as_bool().is_some(),
            x_interval: rows.key("x").and_then(|x| x.interval),
            y_interval: rows.key("y").and_then(|y| y.interval),
            category_orders: ["x", "y"].map(|prop| rows.category_order(prop)),
            panel_orders: FACET_CHANNELS.map(|prop| rows.category_order(prop)),
            ..Shaping::default()
        }
    }

    /// Fails for channels that are each valid, but from which this mark would draw a false picture.
    fn check_channels(&self, rows: &MarkRows) -> Result<()> {
        let Some(x) = rows.channel("x") else { return Ok(()) };
        let has_text_y = rows.channel("y").is_some_and(MarkChannel::has_categories);
        let error = if matches!(self.mark.footprint, Footprint::Bin) && !matches!(x.values, ChannelValues::Plain(_)) {
            Diagnostic::error("a histogram makes its own bins, so its `x` must be a plain column")
                .hint("for the count in each period or bin, use `type: bar` with this `x` and `y: {count: true}`")
        } else if self.mark.repeated_rows != RepeatedRows::Drawn && x.summary().is_some() && has_text_y {
            Diagnostic::error("this mark takes its categories in `x` and its values in `y`")
                .hint("swap them; for bars that run across, set `horizontal: true`")
        } else {
            return Ok(());
        };
        Err(error.at(self.props.span("x")))
    }

    /// Warns if a file's rows of totals are summed together with their parts.
    fn counted_twice(&self, rows: &MarkRows) -> Option<Diagnostic> {
        rows.channel("y")?.summary().filter(|summary| matches!(summary, Summary::Sum))?;
        let (labels, warning) = self.table.total_rows()?;
        let sets_apart = |channel: &MarkChannel| match &*channel.prop {
            _ if channel.column_name.as_ref() != Some(labels) => false,
            "x" => !(self.mark.has_slices() || (self.table.repeats_subtotals() && rows.repeats_x())),
            "series" | "color" => !self.is_stacked,
            _ => true,
        };
        (!rows.channels.iter().any(sets_apart)).then_some(warning)
    }

    /// The notation of the column that y is, or summarises other than by counting.
    fn y_notation(&self) -> Option<format::Notation> {
        let listed = self.props.get("series").as_list().and_then(|columns| columns.first());
        let (operation, column) = accessor::operation(listed.unwrap_or(self.props.get("y")));
        self.table.notation(&format::plain(column)).filter(|_| !matches!(operation, "count" | "distinct"))
    }

    /// The table with the mark's channels. If `series` lists columns, each row comes once for each of them.
    fn read_rows(&self, env: &Environment) -> Result<MarkRows> {
        let (props, table) = (&self.props, &self.table);
        let listed = props.get("series").as_list().filter(|_| self.mark.series.is_some());
        let value_prop = self.mark.series.map_or("y", |series| series.value_prop);
        let given = self
            .mark
            .channels
            .iter()
            .chain(&FACET_CHANNELS)
            .chain(&[TIMELINE])
            .filter(|key| listed.is_none() || **key != value_prop);
        let series = props
            .entry("series")
            .filter(|entry| listed.is_none() && self.mark.series.is_some() && entry.value.is_truthy());
        let mut entries: Vec<Entry> = given.filter_map(|key| props.entry(key)).chain(series).cloned().collect();
        let with_value = |entry: &Entry, key: &'static str, value: &Value| Entry {
            key: key.into(),
            value: value.clone(),
            ..entry.clone()
        };
        if let Some(entry) = props.entry("groupBy") {
            entries.extend(entry.value.items().iter().map(|column| with_value(entry, "groupBy", column)));
        }
        let channels = entries.iter().map(|entry| MarkChannel::read(env, entry, table)).collect::<Result<_>>()?;
        let mut rows = MarkRows { table: Rc::clone(table), channels };
        for channel in rows.channels.iter_mut().filter(|channel| FACET_CHANNELS.contains(&&*channel.prop)) {
            let error = || {
                Diagnostic::error("`facet` takes a column, a period or bins, and not a summary")
                    .hint("write `facet: COLUMN` or `facet: {year: COLUMN}`")
            };
            let key = channel.ordered_categories().ok_or_else(|| error().at(props.span(&channel.prop)))?;
            channel.values = ChannelValues::Key(key);
        }
        if self.mark.channels.contains(&"y") && !props.has("y") && table.sample_row().as_number().is_some() {
            // Rows that are bare numbers are their own y.
            let values = ChannelValues::Plain(accessor::whole_rows(table));
            rows.channels.push(MarkChannel { prop: "y".into(), column_name: None, values });
        }
        if rows.channel("x").is_none() {
            // Rows with no x stand at their index, and a summary of them all under its name.
            let name = Some(format::plain(accessor::operation(props.get("y")).1)).filter(|_| rows.has_summary());
            let x = (0..table.len()).map(|row| name.clone().map_or(row.into(), Value::from)).collect();
            rows.channels.push(MarkChannel { prop: "x".into(), column_name: None, values: ChannelValues::Plain(x) });
        }
        let (Some(listed), Some(entry)) = (listed, props.entry("series")) else { return Ok(rows) };
        let columns = listed.iter().map(|column| MarkChannel::read(env, &with_value(entry, value_prop, column), table));
        let names = listed.iter().map(|column| format::plain(accessor::operation(column).1).into());
        unpivoted(rows, value_prop, names.collect(), &columns.collect::<Result<Vec<_>>>()?)
            .map_err(|error| error.at(entry.span))
    }

    /// Names the series, and warns of rows that have no x to be grouped by.
    fn prepare_keys(&self, env: &Environment, rows: &mut MarkRows) {
        if let Some(series) = rows.channel_mut("series").and_then(MarkChannel::make_key) {
            *series = Key { interval: series.interval, ..series.clone().into_categories() };
        }
        if rows.has_summary() {
            rows.channel_mut("x").and_then(MarkChannel::make_key);
        }
        let Some(x) = rows.key("x") else { return };
        let mut lost = (0..x.codes.len()).filter(|row| x.codes[*row] == Key::GAP);
        if let Some(row) = lost.next() {
            let more = with_more(lost.count());
            let warning = Diagnostic::warning(format!("this row has no value for `x`, so it is left out{more}"));
            env.warnings.push(
                rows.table.at_row(row, warning.hint("fill the cell, or drop such rows with the source's `filter`")),
            );
        }
    }
}

/// See [`Shaping::rounded_fields`].
fn rounded_fields(rows: &MarkRows) -> Vec<Name> {
    let inexact = rows.channels.iter().filter(|channel| channel.summary().is_some_and(|own| !own.is_exact()));
    inexact.flat_map(|channel| channel.column_name.iter().chain([&channel.prop])).cloned().collect()
}

/// The mark's part in its chart's `timeline`, if its rows have that channel.
fn mark_timeline(rows: &MarkRows, trail: Trail, standings: Vec<Rc<Standings>>) -> Option<MarkTimeline> {
    rows.key(TIMELINE).map(|key| MarkTimeline {
        values: key.values.values().collect(),
        interval: key.interval,
        is_revealed: matches!(trail, Trail::AlongX | Trail::ByRow),
        standings,
    })
}

/// The rows once for each of `columns`, whose values become the channel `prop`, and whose names become the series.
fn unpivoted(rows: MarkRows, prop: &'static str, names: Vec<Name>, columns: &[MarkChannel]) -> Result<MarkRows> {
    let (count, summary) = (rows.table.len(), columns.first().and_then(MarkChannel::summary));
    let mut values = Vec::with_capacity(count * columns.len());
    for channel in columns {
        match &channel.values {
            ChannelValues::Plain(column) | ChannelValues::Summary(_, Some(column)) if channel.summary() == summary => {
                values.extend(column.values());
            }
            _ => {
                let error = Diagnostic::error("a list in `series` takes plain columns, or the same summary of each");
                return Err(error.hint("write `series: [{mean: high}, {mean: low}]`, or use a mark for each summary"));
            }
        }
    }
    let values = Column::from_values(values);
    let values = summary
        .map_or(ChannelValues::Plain(values.clone()), |summary: Summary| ChannelValues::Summary(summary, Some(values)));
    let series = Column::from_texts(names.iter().flat_map(|name| std::iter::repeat_n(Some(&**name), count)));
    let mut rows = rows.select(&(0..count as u32).cycle().take(count * columns.len()).collect::<Vec<_>>());
    for (prop, values) in [(prop, values), ("series", ChannelValues::Plain(series))] {
        rows.channels.retain(|channel| *channel.prop != *prop);
        rows.channels.push(MarkChannel { prop: prop.into(), column_name: None, values });
    }
    Ok(rows)
}
