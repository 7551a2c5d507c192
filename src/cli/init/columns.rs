//! Picks a kind of chart, and its columns, to suit a table.

use rustc_hash::FxHashSet;

use super::Kind;
use super::starter::{Series, Starter};
use crate::data::{Column, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::Name;

/// More series than this cannot be told apart by colour.
const MOST_SERIES: usize = 8;
/// Past this many rows a bar is too thin to see.
const MOST_BARS: usize = 60;

type Named = (Name, Column);

pub fn choose(kind: Option<Kind>, file: &str, table: &Table) -> Result<Starter> {
    let names = table.names();
    let columns: Vec<Named> = names.iter().filter_map(|name| Some((name.clone(), table.column(name).ok()?))).collect();
    let those = |test: fn(&Column) -> bool| columns.iter().filter(move |(_, column)| test(column));
    let numbers: Vec<&Named> =
        those(|column| matches!(column, Column::Numbers(values) if values.iter().any(|value| !value.is_nan())))
            .collect();
    let date = those(|column| matches!(column, Column::Dates(_))).next();
    let text = those(|column| matches!(column, Column::Texts { .. })).next();
    let Some(&number) = numbers.first() else {
        // A column that could not be read explains itself better.
        let unread = names.iter().find_map(|name| table.column(name).err());
        return Err(unread.unwrap_or_else(|| Diagnostic::error(format!("{file} has no column of numbers to plot"))));
    };
    // Numbers can be x only if that leaves some for y.
    let spare_number = numbers.get(1).map(|_| number);
    let kind = kind.unwrap_or(match (date, text, spare_number) {
        (Some(_), _, _) => Kind::Line,
        (_, _, Some((name, _))) if name.eq_ignore_ascii_case("year") && ascends(&number.1) => Kind::Line,
        (_, Some(_), _) if table.len() <= MOST_BARS => Kind::Bar,
        (_, _, Some(_)) => Kind::Scatter,
        _ => Kind::Histogram,
    });
    let x = match kind {
        Kind::Histogram => Some(number),
        Kind::Bar | Kind::Pie => text.filter(|(_, column)| !repeats(column)).or(date).or(text).or(spare_number),
        Kind::Line | Kind::Area => {
            date.or(spare_number.filter(|(_, column)| ascends(column))).or(text).or(spare_number)
        }
        Kind::Scatter | Kind::Voronoi => spare_number.or(date).or(text),
        Kind::BoxPlot | Kind::ErrorBar => text.or(date).or(spare_number),
        Kind::Candlestick => date.or(text).or(spare_number),
    };
    let (x, x_column) =
        x.ok_or_else(|| Diagnostic::error(format!("{file} has only one column to plot")).hint("try a histogram"))?;
    let mut free = numbers.iter().map(|(name, _)| name.clone()).filter(|name| name != x);
    // A candlestick finds its open, high, low and close by their names.
    let y = free.next().filter(|_| !matches!(kind, Kind::Histogram | Kind::Candlestick));
    let error = match kind {
        Kind::ErrorBar => Some(
            free.next()
                .ok_or_else(|| Diagnostic::error(format!("{file} has no second column of numbers for the errors")))?,
        ),
        _ => None,
    };
    let splits = kind == Kind::Scatter || (matches!(kind, Kind::Bar | Kind::Line | Kind::Area) && repeats(x_column));
    let (series, rows) = columns.iter().filter(|(name, _)| splits && name != x).find_map(as_series).unzip();
    let title = y.as_ref().map_or(x.to_string(), |y| format!("{y} by {x}"));
    Ok(Starter {
        kind,
        title,
        file: Some(file.to_owned()),
        x: x.clone(),
        y,
        error,
        series,
        rows: rows.unwrap_or(table.len()),
    })
}

fn ascends(column: &Column) -> bool {
    matches!(column, Column::Numbers(values) if values.is_sorted())
}

fn repeats(column: &Column) -> bool {
    match column {
        Column::Numbers(values) | Column::Dates(values) => {
            let mut seen = FxHashSet::default();
            !values.iter().all(|value| seen.insert(value.to_bits()))
        }
        Column::Texts { codes, names } => names.len() < codes.len(),
        Column::Values(_) => false,
    }
}

/// A column of a few texts as series, with the number of rows in the first.
fn as_series((name, column): &Named) -> Option<(Series, usize)> {
    let Column::Texts { codes, names } = column else { return None };
    let is_few = (2..=MOST_SERIES.min(codes.len() / 2)).contains(&names.len());
    is_few.then(|| {
        (Series { column: name.clone(), first: names[0].clone() }, codes.iter().filter(|&&code| code == 0).count())
    })
}
