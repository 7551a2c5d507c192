//! Reading the series of a plot's marks: loading or sampling, sorting, event keys and caching.

use std::cmp::Ordering;
use std::rc::Rc;

use super::props::given_domain;
use super::shape::along_x;
use super::{encoding, tiles};
use crate::component::accessor::{channel, is_ignored};
use crate::component::read::{load, read_series};
use crate::component::{Environment, MarkDef, PlotChild, StateUse};
use crate::coord::{Dim, Frame};
use crate::data::{Channel, Column, Interval, Series, Table, Unit};
use crate::diagnostic::Result;
use crate::format::{self, Period};
use crate::limits::Limit;
use crate::value::{Map, Value};

pub const DEFAULT_SAMPLES: f64 = 50.0;
/// Props that often change and do not affect the series, so the cache ignores them.
const DRAWING_PROPS: [&str; 5] = ["style", "labels", "labelComponent", "dataComponent", "containerComponent"];

/// A series with the props that it was read with.
#[derive(Clone)]
pub struct CachedSeries {
    props: Map,
    pub series: Series,
    pub is_sampled: bool,
    pub state_use: StateUse,
}

/// Reads a child's series, or reuses `cached` if it is still valid. `root` is the plot's node.
pub fn read_cached(
    env: &Environment,
    child: &PlotChild,
    root: &Map,
    cached: Option<&CachedSeries>,
) -> Result<CachedSeries> {
    let mut props = child.resolved_props(env);
    DRAWING_PROPS.into_iter().for_each(|key| drop(props.remove(key)));
    let is_sampled = !props.has("data");
    if is_sampled && !env.quirks.samples_ignore_chart_domain {
        props.set_default("domain", root.get("domain"));
    }
    if let Some(cached) = cached.filter(|cached| cached.props == props && cached.state_use.is_current(env)) {
        check_functions(&cached.series.table, child, root)?;
        return Ok(CachedSeries { props, ..cached.clone() });
    }
    let state_use = StateUse::watch(env);
    let table = match props.get("data") {
        Value::Undefined => samples(env, &props, Dim::BOTH.map(|dim| given_domain(&props, dim).to_vec()))?,
        data => load(env, data)?,
    };
    check_functions(&table, child, root)?;
    let series = read_table(env, child, &props, table)?;
    Ok(CachedSeries { props, series, is_sampled, state_use: state_use() })
}

/// Fails if a function that will be handed the table's rows names a column with an unreadable cell.
fn check_functions(table: &Table, child: &PlotChild, root: &Map) -> Result<()> {
    fn check(table: &Table, value: &Value) -> Result<()> {
        match value {
            Value::Function(function) => table.check_function(function),
            Value::List(list) => list.iter().try_for_each(|item| check(table, item)),
            Value::Map(map) => map.iter().try_for_each(|(_, item)| check(table, item)),
            _ => Ok(()),
        }
    }
    if !table.may_have_flaws() {
        return Ok(());
    }
    // A source's `filter` may name such a column to get rid of those very cells.
    let own = child.props.iter().filter(|(key, _)| &***key != "data").map(|(_, value)| value);
    own.chain([root.get("containerComponent")]).try_for_each(|value| check(table, value))
}

/// A child's function, sampled across the domain that it is drawn in.
pub fn resample(env: &Environment, child: &PlotChild, frame: &Frame) -> Result<Series> {
    let props = child.resolved_props(env);
    let table = samples(env, &props, [&frame.x, &frame.y].map(|dimension| dimension.domain_value().items().to_vec()))?;
    read_table(env, child, &props, table)
}

/// A child's series with its x converted, and what depends on x worked out again.
pub fn with_x(
    env: &Environment,
    child: &PlotChild,
    series: &Series,
    convert: &dyn Fn(&Channel) -> Channel,
) -> Result<Series> {
    let props = child.resolved_props(env);
    match along_x::first_step(&props) {
        Some(_) => read_table_as(env, child, &props, load(env, props.get("data"))?, convert),
        None => sorted(env, &props, Series { x: convert(&series.x), ..series.clone() }),
    }
}

fn read_table(env: &Environment, child: &PlotChild, props: &Map, table: Rc<Table>) -> Result<Series> {
    read_table_as(env, child, props, table, &Channel::clone)
}

fn read_table_as(
    env: &Environment,
    child: &PlotChild,
    props: &Map,
    table: Rc<Table>,
    convert_x: &dyn Fn(&Channel) -> Channel,
) -> Result<Series> {
    let read = child.def.mark().map_or(read_series as fn(_, _, _) -> _, |mark| mark.read);
    let mut series = encoding::read(env, child, props, read(env, props, table)?)?;
    if let Some(shaping) = &child.derived.shaping {
        (series.x_interval, series.is_grouped) = (shaping.x_interval, shaping.is_grouped);
        series.y_interval = shaping.y_interval;
        series.y_notation = series.y_notation.or(shaping.y_notation);
        if let Some(order) = &shaping.category_orders[Dim::X as usize] {
            series.x = series.x.renumbered(order);
        }
        shaping.rounded_fields.iter().for_each(|field| series.round_labels(field));
    }
    series.x = convert_x(&series.x);
    let starts_quarter =
        |time: &f64| Period::Quarter.index(*time).is_none_or(|index| Period::Quarter.start(index) == *time);
    if series.x.unit == Unit::Date && series.table.has_read_quarters() && series.x.iter().all(starts_quarter) {
        series.x_interval.get_or_insert(Interval::Period(Period::Quarter));
    }
    let mut series = sorted(env, props, along_x::apply(env, props, series)?)?;
    series.locale = env.locale;
    series.ignored_styles = Series::STYLE_FIELDS.map(|name| is_ignored(env, &series.table, name));
    series.keys = event_keys(env, props, &series)?;
    if child.def.is_mark_and(MarkDef::has_tiles) {
        tiles::measure(&mut series);
    }
    Ok(encoding::uncovered(env, child, series))
}

/// Rows that are evenly spaced across both domains. An empty domain counts as [0, 1].
fn samples(env: &Environment, props: &Map, domains: [Vec<Value>; 2]) -> Result<Rc<Table>> {
    let count = props.number("samples").filter(|count| *count >= 1.0).unwrap_or(DEFAULT_SAMPLES).ceil();
    env.limits.check(Limit::Rows, count).map_err(|error| error.at(props.span("samples")))?;
    let column = |domain: &[Value]| {
        let [start, end] = [0, 1].map(|side| domain.get(side).and_then(Value::as_number).unwrap_or(side as f64));
        let (low, high) = (start.min(end), start.max(end));
        let at = |step: usize| if step as f64 == count { high } else { low + step as f64 * ((high - low) / count) };
        let numbers = Rc::new((0..=count as usize).map(at).collect());
        if matches!(domain.first(), Some(Value::Date(_))) { Column::Dates(numbers) } else { Column::Numbers(numbers) }
    };
    let x = column(&domains[0]);
    let y = if domains[0] == domains[1] { x.clone() } else { column(&domains[1]) };
    Ok(Rc::new(Table::from_columns("the samples", [("x", x), ("y", y)])))
}

/// The series in the order of `sortKey` and `sortOrder`. Gaps in the key go last.
pub fn sorted(env: &Environment, props: &Map, series: Series) -> Result<Series> {
    let descending = props.text("sortOrder") == Some("descending");
    let directed = |order: Ordering| if descending { order.reverse() } else { order };
    let keys = props.get("sortKey").items().iter().map(|key| sort_key(env, key, &series));
    let keys = keys.collect::<Result<Vec<Channel>>>().map_err(|error| error.at(props.span("sortKey")))?;
    if keys.is_empty() || matches!(&keys[..], [key] if !descending && key.is_ascending()) {
        return Ok(series);
    }
    let compare = |key: &Channel, a: u32, b: u32| {
        let (a, b) = (key[a as usize], key[b as usize]);
        a.partial_cmp(&b).map_or_else(|| a.is_nan().cmp(&b.is_nan()), directed)
    };
    let mut order: Vec<u32> = (0..series.len() as u32).collect();
    order.sort_by(|a, b| {
        keys.iter().map(|key| compare(key, *a, *b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    });
    Ok(series.select(&order))
}

/// Numbers that sort as the key does.
fn sort_key(env: &Environment, key: &Value, series: &Series) -> Result<Channel> {
    match key.as_str() {
        Some("x" | "_x") => return Ok(series.x.clone()),
        Some("y" | "_y") => return Ok(series.y.clone()),
        _ => {}
    }
    let key = channel(&by_datum(env, key, series)?, "sortKey", &series.table)?;
    let mut alphabetical = key.categories().to_vec();
    alphabetical.sort_by(|a, b| (**a).cmp(b));
    Ok(key.renumbered(&Rc::new(alphabetical)))
}

fn event_keys(env: &Environment, props: &Map, series: &Series) -> Result<Option<Column>> {
    let keys = match props.get("eventKey") {
        _ if series.has_field("eventKey") => by_datum(env, &"eventKey".into(), series),
        Value::Undefined | Value::Null => return Ok(None),
        accessor => by_datum(env, accessor, series),
    };
    keys.map(Some).map_err(|error| error.at(props.span("eventKey")))
}

/// An accessor's value for each datum of the series, which need not match the table's rows one to one.
fn by_datum(env: &Environment, accessor: &Value, series: &Series) -> Result<Column> {
    let indices = 0..series.len();
    let values = match (accessor, &*format::plain(accessor)) {
        (Value::Function(function), _) => indices
            .map(|index| env.sandbox.call(function, &[series.datum(index).into(), index.into()]))
            .collect::<Result<_>>()?,
        (_, name @ ("x" | "y" | "_x" | "_y")) => indices.map(|index| series.datum(index).get(name).clone()).collect(),
        _ if series.is_empty() => Vec::new(),
        (_, name) => {
            let column = series.table.column(name)?;
            indices.map(|index| series.row(index).map_or(Value::Null, |row| column.get(row))).collect()
        }
    };
    Ok(Column::from_values(values))
}
