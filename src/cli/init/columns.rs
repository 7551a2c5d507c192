//! Picks a kind of chart, and its columns, to suit a table.

use rustc_hash::FxHashSet;

use super::starter::{SeriesColumn, StarterSpec};
use crate::cli::args::ChartType;
use crate::data::{Column, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::partition;
use crate::value::Name;

/// More series than this cannot be told apart by colour.
const MAX_SERIES: usize = 8;
/// Past this many rows a bar is too thin to see.
const MAX_BARS: usize = 60;

type NamedColumn = (Name, Column);

pub fn choose(kind: Option<ChartType>, file: &str, table: &Table) -> Result<StarterSpec> {
    let names = table.names();
    let columns: Vec<NamedColumn> =
        names.iter().filter_map(|name| Some((name.clone(), table.column(name).ok()?))).collect();
    let columns_where = |test: fn(&Column) -> bool| columns.iter().filter(move |(_, column)| test(column));
    let numbers: Vec<&NamedColumn> =
        columns_where(|column| matches!(column, Column::Numbers(values) if values.iter().any(|value| !value.is_nan())))
            .collect();
    let date = columns_where(|column| matches!(column, Column::Dates(_))).next();
    let text = columns_where(|column| matches!(column, Column::Texts { .. })).next();
    let Some(&number) = numbers.first() else {
        // The error of a column that could not be read is the more helpful one.
        let unread = names.iter().find_map(|name| table.column(name).err());
        return Err(unread.unwrap_or_else(|| Diagnostic::error(format!("{file} has no column of numbers to plot"))));
    };
    // Numbers can be x only if that leaves some for y.
    let spare_number = numbers.get(1).map(|_| number);
    let kind = kind.unwrap_or(match (date, text, spare_number) {
        (Some(_), _, _) => ChartType::Line,
        (_, _, Some((name, _))) if name.eq_ignore_ascii_case("year") && is_ascending(&number.1) => ChartType::Line,
        (_, Some(_), _) if table.len() <= MAX_BARS => ChartType::Bar,
        (_, _, Some(_)) => ChartType::Scatter,
        _ => ChartType::Histogram,
    });
    let x = match kind {
        ChartType::Histogram => Some(number),
        ChartType::Bar | ChartType::Pie => {
            text.filter(|(_, column)| !has_duplicates(column)).or(date).or(text).or(spare_number)
        }
        ChartType::Line | ChartType::Area => {
            date.or(spare_number.filter(|(_, column)| is_ascending(column))).or(text).or(spare_number)
        }
        ChartType::Scatter | ChartType::Voronoi => spare_number.or(date).or(text),
        ChartType::BoxPlot | ChartType::ErrorBar => text.or(date).or(spare_number),
        ChartType::Candlestick => date.or(text).or(spare_number),
    };
    let (x, x_column) =
        x.ok_or_else(|| Diagnostic::error(format!("{file} has only one column to plot")).hint("try a histogram"))?;
    let mut free = numbers.iter().map(|(name, _)| name.clone()).filter(|name| name != x);
    // A candlestick finds its open, high, low and close by their names.
    let y = free.next().filter(|_| !matches!(kind, ChartType::Histogram | ChartType::Candlestick));
    let error = match kind {
        ChartType::ErrorBar => Some(
            free.next()
                .ok_or_else(|| Diagnostic::error(format!("{file} has no second column of numbers for the errors")))?,
        ),
        _ => None,
    };
    let splits = kind == ChartType::Scatter
        || (matches!(kind, ChartType::Bar | ChartType::Line | ChartType::Area) && has_duplicates(x_column));
    let (series, rows) = columns.iter().filter(|(name, _)| splits && name != x).find_map(as_series).unzip();
    let is_summed = series.is_none() && matches!(kind, ChartType::Bar | ChartType::Pie) && has_duplicates(x_column);
    let rows = rows.unwrap_or(if is_summed { partition(x_column).len() } else { table.len() });
    let title = y.as_ref().map_or(x.to_string(), |y| format!("{y} by {x}"));
    Ok(StarterSpec { kind, title, file: Some(file.to_owned()), x: x.clone(), y, error, series, rows, is_summed })
}

fn is_ascending(column: &Column) -> bool {
    matches!(column, Column::Numbers(values) if values.is_sorted())
}

fn has_duplicates(column: &Column) -> bool {
    match column {
        Column::Numbers(values) | Column::Dates(values) => {
            let mut seen = FxHashSet::default();
            !values.iter().all(|value| seen.insert(value.to_bits()))
        }
        Column::Texts { codes, names } => names.len() < codes.len(),
        Column::Values(_) => false,
    }
}

/// The column as a series column, if it holds a few distinct texts, and the number of rows in its first series.
fn as_series((name, column): &NamedColumn) -> Option<(SeriesColumn, usize)> {
    let Column::Texts { codes, names } = column else { return None };
    let is_few = (2..=MAX_SERIES.min(codes.len() / 2)).contains(&names.len());
    is_few.then(|| {
        (
            SeriesColumn { column: name.clone(), first: names[0].clone() },
            codes.iter().filter(|&&code| code == 0).count(),
        )
    })
}
