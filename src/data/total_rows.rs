//! Finds totals and subtotals that stand among the rows of a file.

use std::rc::Rc;

use super::field::{Field, quote};
use super::{Column, cell};
use crate::diagnostic::Diagnostic;
use crate::value::Name;

/// The words that name a total, in lower case.
pub const TOTAL_WORDS: &[&str] =
    &["total", "totals", "sum", "summe", "gesamt", "totale", "totaal", "итого", "合計", "合计", "总计"];
/// Words that name a total only if the figures bear it out.
const WEAKER_WORDS: &[&str] = &["subtotal", "all", "overall", "insgesamt", "zusammen", "ensemble"];
/// Phrases in which such a word is part of the answer to a question.
const ANSWERS: &[&str] = &["at all", "all of the", "all the time"];
/// The names of rows that are neither totals nor their parts.
const STATISTICS: &[&str] = &["average", "avg", "mean", "median", "min", "minimum", "max", "maximum", "count"];

/// The relative error allowed in a total, since rounded figures do not add up exactly.
const TOLERANCE: f64 = 0.005;
/// The same for amounts such as `1.1G`, which may have only two digits, be rounded up, and count in 1024s.
const AMOUNT_TOLERANCE: f64 = 0.1;
/// How many times the totals may hold each row: once in a subtotal, once in the grand total, and so on.
const MAX_LEVELS: f64 = 3.0;
/// A column with more distinct texts than this is not searched.
const MAX_LABELS: usize = 10_000;

/// A column's numbers or amounts, and the relative error that is allowed in their total.
pub fn figures(field: &Field) -> Option<(Rc<Vec<f64>>, f64)> {
    let (column, tolerance) = match &field.column {
        Column::Numbers(numbers) => return Some((Rc::clone(numbers), TOLERANCE)),
        column => match cell::reread_as_amounts(&field.name, column) {
            Some(amounts) => (amounts.column, AMOUNT_TOLERANCE),
            None => (cell::reread_as_numbers(&field.name, column)?.column, TOLERANCE),
        },
    };
    if let Column::Numbers(numbers) = column { Some((numbers, tolerance)) } else { None }
}

/// Whether a text has a word that may name a total.
pub fn is_total_label(text: &str) -> bool {
    has_word(text, &[TOTAL_WORDS, WEAKER_WORDS]) && !ANSWERS.iter().any(|answer| text.to_lowercase().contains(answer))
}

/// Whether some text of a column may name a total.
pub fn has_total_label(field: &Field) -> bool {
    matches!(&field.column, Column::Texts { names, .. } if labelled(names, is_total_label).contains(&true))
}

/// Where a total is if there is any: in the first or the last of the `chosen` rows (all `rows` if `None`), or where one
/// of these columns is largest.
pub fn likely_rows(fields: &[&Field], chosen: Option<&[u32]>, rows: usize) -> Vec<usize> {
    let all = (0..chosen.map_or(rows, <[u32]>::len)).map(|at| chosen.map_or(at, |rows| rows[at] as usize));
    let largest = |field: &&Field| {
        let Column::Numbers(numbers) = &field.column else { return None };
        let larger =
            |best: (usize, f64), row: usize| if numbers[row].abs() > best.1 { (row, numbers[row].abs()) } else { best };
        Some(all.clone().fold((0, 0.0), larger).0)
    };
    all.clone().next().into_iter().chain(all.clone().next_back()).chain(fields.iter().filter_map(largest)).collect()
}

fn has_word(text: &str, lists: &[&[&str]]) -> bool {
    text.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| lists.iter().any(|list| list.contains(&word)))
}

/// Whether each name passes the test. Empty if there are too many to search.
fn labelled(names: &[Name], test: fn(&str) -> bool) -> Vec<bool> {
    names.iter().take_while(|_| names.len() <= MAX_LABELS).map(|name| test(name)).collect()
}

/// Rows that are labelled as totals, and hold the sum of the other rows.
#[derive(Clone)]
pub struct TotalRows {
    /// The column that labels them.
    pub column: Name,
    /// The first of them, in the file.
    pub row: usize,
    /// Whether several have one label, though each totals other categories.
    pub are_subtotals: bool,
    /// For a mark that adds them to their own parts.
    pub warning: Diagnostic,
}

impl TotalRows {
    /// Looks among the `chosen` rows (all rows if `None`).
    pub fn find(fields: &[&Field], chosen: Option<&[u32]>) -> Option<TotalRows> {
        fields.iter().filter(|field| !field.declared).find_map(|field| {
            let Column::Texts { codes, names } = &field.column else { return None };
            let totals = Some(labelled(names, is_total_label)).filter(|totals| totals.contains(&true))?;
            let statistics = labelled(names, |name| has_word(name, &[STATISTICS]));
            let is_among = |flags: &[bool], row: usize| flags.get(codes[row] as usize) == Some(&true);
            let all =
                (0..chosen.map_or(codes.len(), <[u32]>::len)).map(|at| chosen.map_or(at, |rows| rows[at] as usize));
            let (total_rows, parts): (Vec<_>, Vec<_>) =
                all.filter(|row| !is_among(&statistics, *row)).partition(|row| is_among(&totals, *row));
            let adds_up = |field: &&Field| {
                let Some((numbers, tolerance)) = figures(field) else { return false };
                let sum = |rows: &[usize]| rows.iter().map(|row| numbers[*row]).filter(|it| !it.is_nan()).sum::<f64>();
                let levels = sum(&total_rows) / sum(&parts);
                (1.0..=MAX_LEVELS.min(total_rows.len() as f64)).contains(&levels.round())
                    && (levels / levels.round() - 1.0).abs() < tolerance
            };
            let row = *total_rows.first().filter(|_| parts.len() > total_rows.len() && fields.iter().any(adds_up))?;
            let (column, label) = (&field.name, &names[codes[row] as usize]);
            let warning =
                Diagnostic::warning(format!("{} is a total of other rows, so they count twice", quote(label)))
                    .hint(format!(
                        "leave each total out with the source's `filter`, as in `(row) => row[{column:?}] != {label:?}`"
                    ))
                    .hint(format!("if it is no total, say so with `types: {{{column:?}: string}}`"));
            let mut counts = vec![0_usize; names.len()];
            for row in total_rows.iter().chain(&parts) {
                counts.get_mut(codes[*row] as usize).into_iter().for_each(|count| *count += 1);
            }
            let count = |row: &usize| counts.get(codes[*row] as usize).copied().unwrap_or(0);
            let are_subtotals = count(&row) > 1
                && (label.to_lowercase().starts_with("sub") || parts.iter().all(|part| count(part) < count(&row)));
            Some(TotalRows { column: column.clone(), row, are_subtotals, warning })
        })
    }
}
