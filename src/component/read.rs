//! Reads a mark's series from its props and its table. Most marks share this.

use std::rc::Rc;

use super::accessor::{channel, column, no_column_for, operation, position_channel, whole_rows, x_column};
use super::environment::Environment;
use super::source;
use crate::coord::Dim;
use crate::data::{Channel, Column, Series, Table};
use crate::diagnostic::Result;
use crate::value::{List, Map, Name, Value};

/// The table that a `data` prop gives. It is the same `Rc` until the prop, or the state that it reads, changes.
pub fn load(env: &Environment, data: &Value) -> Result<Rc<Table>> {
    match data {
        Value::Undefined | Value::Null => Ok(Rc::new(Table::from_rows(List::default()))),
        Value::Map(keys) => source::shape(env, env.data.read(data, &env.warnings)?, keys),
        _ => env.data.read(data, &env.warnings),
    }
}

/// Reads `x`, `y` and `y0`, in the order of the rows.
pub fn read_series(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let [x, y] = plotted_columns(env, props, &table)?;
    let y = channel(&y.unwrap_or_else(|| whole_rows(&table)), "y", &table);
    let x = match x {
        Some(x) => position_channel(env, &x, "x", &table, |row| y.as_ref().is_ok_and(|y| !y[row].is_nan()))?,
        None => Channel::indices(table.len()),
    };
    let y = y?;
    let y0 = match column(env, props, "y0", &table)? {
        None if env.quirks.private_baseline_field => table.find("_y0")?.map(|_| table.column("_y0")).transpose()?,
        given => given,
    };
    let y0 = y0.map(|y0| channel(&y0, "y0", &table)).transpose()?;
    let y_notation = y_notation(props, &table);
    let mut series = Series { y0, y_notation, ..Series::new(table, x, y) };
    if !props.has("data") && props.has("y") {
        // A sampled row holds its position along the domain in `y`. Replace that with the function's result.
        series.set_field("y", (0..series.len()).map(|index| series.y.original(index)).collect());
    }
    Ok(series)
}

/// See [`Series::y_notation`].
pub fn y_notation(props: &Map, table: &Table) -> Option<crate::format::Notation> {
    table.is_file().then(|| table.notation(&y_name(props, table)?))?
}

/// The name or the position of the column that a mark's y comes from, unless a function gives it.
fn y_name(props: &Map, table: &Table) -> Option<Name> {
    let has = |key| props.has(key) || table.own_name(key).is_some();
    match props.get("y") {
        Value::Undefined => default_columns(props, table, [has("x"), has("y")])[1].clone().or(Some("y".into())),
        name @ (Value::Text(_) | Value::Number(_)) => Some(crate::format::plain(name).into()),
        _ => None,
    }
}

/// The x of a mark whose values are in the columns `taken`: `x`, or a source's first other column, or the index.
pub fn x_channel(env: &Environment, props: &Map, table: &Table, taken: &[&str]) -> Result<Channel> {
    let free = || table.names().into_iter().find(|name| is_free(name, taken));
    let x = match column(env, props, "x", table)? {
        None if props.get("data").as_list().is_none() => free().map(|name| x_column(env, table, &name)).transpose()?,
        x => x,
    };
    x.map_or_else(|| Ok(Channel::indices(table.len())), |x| position_channel(env, &x, "x", table, |_| true))
}

fn is_free(name: &str, taken: &[&str]) -> bool {
    !taken.iter().any(|taken| taken.trim().eq_ignore_ascii_case(name.trim()))
}

/// The columns of x and y. If one has no accessor and no column of its name, it takes the first unused column.
pub fn plotted_columns(env: &Environment, props: &Map, table: &Table) -> Result<[Option<Column>; 2]> {
    let (x, y) = (column(env, props, "x", table)?, column(env, props, "y", table)?);
    let [default_x, default_y] = default_columns(props, table, [x.is_some(), y.is_some()]);
    let x = default_x.map(|name| x_column(env, table, &name)).transpose()?.or(x);
    let y = default_y.map(|name| table.measure(&name)).transpose()?.or(y);
    match (&y, column_names(table)) {
        (None, Some(names)) => Err(no_column_for("y", &names)),
        _ => Ok([x, y]),
    }
}

/// The names of the columns that stand in for x and for y, if the mark does not have them.
pub fn default_columns(props: &Map, table: &Table, [has_x, has_y]: [bool; 2]) -> [Option<Name>; 2] {
    let Some(names) = (!has_x || !has_y).then(|| column_names(table)).flatten() else { return [None, None] };
    let taken = ["x", "y", "y0", "series"].map(|key| operation(props.get(key)).1.as_str().unwrap_or(key));
    let mut free = names.into_iter().filter(|name| is_free(name, &taken));
    // Rows written in the spec with a y and no x are plotted against their index, as in Victory.
    let by_index = if has_y { props.get("data").as_list().is_some() } else { free.clone().count() < 2 };
    [!has_x && !by_index, !has_y].map(|is_needed| is_needed.then(|| free.next()).flatten())
}

/// The names of a table's columns, which are indices if its rows are lists. `None` if its rows are bare values.
fn column_names(table: &Table) -> Option<Vec<Name>> {
    match table.sample_row() {
        Value::List(cells) => Some((0..cells.len()).map(|index| index.to_string().into()).collect()),
        Value::Map(_) => Some(table.names()),
        _ => None,
    }
}

/// The extent of a series' values, baselines and stacked tops, before and after a stack's `xOffset`.
pub fn series_extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    match dim {
        Dim::X => series.x.extent().and_then(|ends| union([ends, ends.map(|x| x + series.x_offset.unwrap_or(0.0))])),
        Dim::Y => union(series.y0.iter().chain([series.y1.as_ref().unwrap_or(&series.y)]).filter_map(Channel::extent)),
    }
}

/// The extent that covers all the given extents.
pub fn union(extents: impl IntoIterator<Item = [f64; 2]>) -> Option<[f64; 2]> {
    let ordered = extents.into_iter().map(|[a, b]| [a.min(b), a.max(b)]);
    ordered.reduce(|[low, high], [start, end]| [low.min(start), high.max(end)])
}

/// A series' values along one dimension.
pub fn along(series: &Series, dim: Dim) -> &Channel {
    match dim {
        Dim::X => &series.x,
        Dim::Y => &series.y,
    }
}
