//! From a mark's props to its series.

use std::cmp::Ordering;
use std::rc::Rc;

use super::accessor::{channel, column, no_column_for, whole_rows};
use super::domain::stated_domain;
use super::gather::Member;
use super::wrapper::UNGROUPED_STYLE;
use crate::data::{Channel, Column, Series, Table};
use crate::diagnostic::Result;
use crate::format;
use crate::layout::memory::StateUse;
use crate::layout::{Dim, Environment, Frame};
use crate::limits::Limit;
use crate::value::{List, Map, Value};

pub const DEFAULT_SAMPLES: f64 = 50.0;
/// Props that never bear on what is read, and that often change.
const ONLY_DRAWN: [&str; 6] =
    ["style", UNGROUPED_STYLE, "labels", "labelComponent", "dataComponent", "containerComponent"];

/// A series with the props that it was read with.
#[derive(Clone)]
pub struct KeptSeries {
    props: Map,
    pub series: Series,
    pub is_sampled: bool,
    pub state_use: StateUse,
}

/// Reads a member's series, unless `earlier` is still right. `root` is the plot's node.
pub fn read_member(env: &Environment, member: &Member, root: &Map, earlier: Option<&KeptSeries>) -> Result<KeptSeries> {
    let mut props = member.dressed(env);
    ONLY_DRAWN.into_iter().for_each(|key| drop(props.remove(key)));
    let is_sampled = !props.has("data");
    if is_sampled && env.fit {
        props.set_default("domain", root.get("domain"));
    }
    if let Some(earlier) = earlier.filter(|earlier| earlier.props == props && earlier.state_use.is_current(env)) {
        vet_functions(&earlier.series.table, member, root)?;
        return Ok(KeptSeries { props, ..earlier.clone() });
    }
    let state_use = StateUse::watch(env);
    let table = match props.get("data") {
        Value::Undefined => samples(env, &props, Dim::BOTH.map(|axis| stated_domain(&props, axis).to_vec()))?,
        data => load(env, data)?,
    };
    vet_functions(&table, member, root)?;
    let series = read_table(env, member, &props, table)?;
    Ok(KeptSeries { props, series, is_sampled, state_use: state_use() })
}

/// Fails if a function that will be handed the table's rows names a column with an unreadable cell.
fn vet_functions(table: &Table, member: &Member, root: &Map) -> Result<()> {
    fn vet(table: &Table, value: &Value) -> Result<()> {
        match value {
            Value::Function(function) => table.vet(function),
            Value::List(list) => list.iter().try_for_each(|item| vet(table, item)),
            Value::Map(map) => map.iter().try_for_each(|(_, item)| vet(table, item)),
            _ => Ok(()),
        }
    }
    if !table.has_flaws() {
        return Ok(());
    }
    // A source's `filter` may name such a column to get rid of those very cells.
    let own = member.props.iter().filter(|(key, _)| &***key != "data").map(|(_, value)| value);
    own.chain([root.get("containerComponent")]).try_for_each(|value| vet(table, value))
}

/// The table that a `data` prop gives.
pub fn load(env: &Environment, data: &Value) -> Result<Rc<Table>> {
    match data.is_nil() {
        true => Ok(Rc::new(Table::from_rows(List::default()))),
        false => env.data.load(data, &|function, arguments| env.sandbox.call(function, arguments), &env.warnings),
    }
}

/// A member's function, sampled across the domain that it is drawn in.
pub fn resample(env: &Environment, member: &Member, frame: &Frame) -> Result<Series> {
    let props = member.dressed(env);
    let table = samples(env, &props, [&frame.x, &frame.y].map(|dimension| dimension.domain_value().items().to_vec()))?;
    read_table(env, member, &props, table)
}

fn read_table(env: &Environment, member: &Member, props: &Map, table: Rc<Table>) -> Result<Series> {
    let read = member.kind.mark().map_or(read_series as fn(_, _, _) -> _, |mark| mark.read);
    let mut series = sorted(env, props, read(env, props, table)?)?;
    series.keys = event_keys(env, props, &series)?;
    Ok(series)
}

/// Rows that run evenly across both domains, which are [0, 1] where they are empty.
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

/// Reads `x`, `y` and `y0`, in the order of the rows.
pub fn read_series(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let [x, y] = plotted_columns(env, props, &table)?;
    let x = match x {
        Some(x) => channel(&x, "x", &table)?,
        None => Channel::counting(table.len()),
    };
    let y = channel(&y.unwrap_or_else(|| whole_rows(&table)), "y", &table)?;
    let y0 = column(env, props, "y0", &table)?.map(|y0| channel(&y0, "y0", &table)).transpose()?;
    let mut series = Series { y0, ..Series::new(table, x, y) };
    if !props.has("data") && props.has("y") {
        // A sample's own `y` is only a step along the domain.
        series.set_field("y", (0..series.len()).map(|index| series.y.written(index)).collect());
    }
    Ok(series)
}

/// The x of a mark whose values are in the columns `taken`: `x`, or a source's first other column, or the index.
pub fn places(env: &Environment, props: &Map, table: &Table, taken: &[&str]) -> Result<Channel> {
    let free = || table.names().into_iter().find(|name| is_free(name, taken));
    let x = match column(env, props, "x", table)? {
        None if props.get("data").as_list().is_none() => free().map(|name| table.column(&name)).transpose()?,
        x => x,
    };
    x.map_or_else(|| Ok(Channel::counting(table.len())), |x| channel(&x, "x", table))
}

fn is_free(name: &str, taken: &[&str]) -> bool {
    !taken.iter().any(|taken| taken.trim().eq_ignore_ascii_case(name.trim()))
}

/// The columns of x and y. One that is neither stated nor so named is the first that is still free.
pub fn plotted_columns(env: &Environment, props: &Map, table: &Table) -> Result<[Option<Column>; 2]> {
    let (mut x, mut y) = (column(env, props, "x", table)?, column(env, props, "y", table)?);
    if x.is_some() && y.is_some() {
        return Ok([x, y]);
    }
    let names = match table.row(0) {
        Value::List(cells) => (0..cells.len()).map(|index| index.to_string().into()).collect(),
        Value::Map(_) => table.names(),
        _ => return Ok([x, y]),
    };
    let taken = ["x", "y", "y0", "series"].map(|key| props.text(key).unwrap_or(key));
    let mut free = names.iter().filter(|name| is_free(name, &taken));
    // Rows written in the spec with a y and no x are plotted against their index, as in Victory.
    let by_index = if y.is_some() { props.get("data").as_list().is_some() } else { free.clone().count() < 2 };
    if x.is_none() && !by_index {
        x = free.next().map(|name| table.column(name)).transpose()?;
    }
    if y.is_none() {
        y = Some(table.measure(free.next().ok_or_else(|| no_column_for("y", &names))?)?);
    }
    Ok([x, y])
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

/// What an accessor gives for each datum, as opposed to each row.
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
