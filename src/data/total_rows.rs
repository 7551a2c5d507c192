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
    pub fn find(fields: &[Field], chosen: Option<&[u32]>) -> Option<TotalRows> {
        fields.iter().filter(|field| !field.declared).find_map(|field| {
            let Column::Texts { codes, names } = &field.column else { return None };
            let labelled = |words: &[&[&str]]| -> Vec<bool> {
                let is_listed = |word: &str| words.iter().any(|list| list.contains(&word));
                let has_word = |name: &Name| name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(is_listed);
                names.iter().take_while(|_| names.len() <= MAX_LABELS).map(has_word).collect()
            };
            let totals = Some(labelled(&[TOTAL_WORDS, WEAKER_WORDS])).filter(|totals| totals.contains(&true))?;
            let statistics = labelled(&[STATISTICS]);
            let is_among = |flags: &[bool], row: usize| flags.get(codes[row] as usize) == Some(&true);
            let all =
                (0..chosen.map_or(codes.len(), <[u32]>::len)).map(|at| chosen.map_or(at, |rows| rows[at] as usize));
            let (total_rows, parts): (Vec<_>, Vec<_>) =
                all.filter(|row| !is_among(&statistics, *row)).partition(|row| is_among(&totals, *row));
            let adds_up = |field: &Field| {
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
