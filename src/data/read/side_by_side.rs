//! Tells apart the tables that stand side by side, with an empty column between them.

use std::ops::Range;

use super::header::year;
use super::records::Record;
use crate::data::cell::{CellType, TextCells};

/// The columns of each table under a row of `names`, given the first row of data. Empty if there is only one table.
///
/// An empty column may also set off a group of figures, so each further table must start with labels, dates or years.
pub fn tables(names: &TextCells, data: Option<&Record>) -> Vec<Range<usize>> {
    let Some(Record { cells, .. }) = data else { return Vec::new() };
    let gaps =
        (0..=names.len()).filter(|&at| at == names.len() || (names.get(at).is_empty() && cells.get(at).is_empty()));
    let mut start = 0;
    let runs: Vec<Range<usize>> =
        gaps.map(|gap| std::mem::replace(&mut start, gap + 1)..gap).filter(|run| run.len() > 1).collect();
    let starts_table = |run: &Range<usize>| {
        let first = cells.get(run.start);
        matches!(CellType::of(first), CellType::Text | CellType::Date)
            || year(first).is_some()
            || names.get(run.start) == names.get(runs[0].start)
    };
    if runs.len() > 1 && runs[1..].iter().all(starts_table) { runs } else { Vec::new() }
}

/// Whether reading the tables as one may mislead: they differ in length, or a name means a column in several.
pub fn clash(tables: &[Range<usize>], names: &TextCells, columns: &[TextCells]) -> bool {
    let length = |table: &Range<usize>| columns[table.clone()].iter().map(TextCells::len).max();
    let shares_name = |ours: &Range<usize>, theirs: &Range<usize>| {
        ours.clone().any(|our| theirs.clone().any(|their| names.get(our) == names.get(their)))
    };
    tables.windows(2).any(|pair| length(&pair[0]) != length(&pair[1]) || shares_name(&pair[0], &pair[1]))
}

/// A row with every cell outside `columns` emptied.
pub fn only(cells: &TextCells, columns: &Range<usize>) -> TextCells {
    let mut kept = TextCells::default();
    kept.pad_to(columns.start);
    columns.clone().for_each(|column| kept.push_trimmed(cells.get(column)));
    kept
}
