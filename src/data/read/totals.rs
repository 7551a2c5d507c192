//! Detects the row of totals that a spreadsheet often has below its data.

use crate::data::Column;
use crate::data::field::Field;
use crate::data::total_rows::{TOLERANCE, TOTAL_WORDS};
use crate::diagnostic::Diagnostic;

/// The warning for leaving the last row out, if it is labelled as a total and holds one. `has_formula` says
/// that the row has a formula whose value is unknown, which is then taken for the sum.
pub fn warning(fields: &[Field], has_formula: bool) -> Option<Diagnostic> {
    let last = fields.first()?.column.len().checked_sub(1).filter(|last| *last >= 2)?;
    let is_label =
        |text: &str| TOTAL_WORDS.contains(&text.trim_end_matches(':').to_lowercase().trim_start_matches("grand "));
    let labelled = fields.iter().find(|field| !field.declared && field.get(last).as_str().is_some_and(is_label))?;
    let label = labelled.get(last);
    let is_alone = (0..last).all(|row| labelled.get(row) != label);
    let is_total =
        has_formula || labelled.invalid_cell(last).is_some() || fields.iter().any(|field| ends_in_sum(&field.column));
    (is_alone && is_total).then(|| {
        Diagnostic::warning("the last row holds totals, and was left out")
            .hint(format!("delete it, or keep it with `types: {{{:?}: string}}`", labelled.name))
    })
}

fn ends_in_sum(column: &Column) -> bool {
    let Column::Numbers(numbers) = column else { return false };
    numbers.split_last().is_some_and(|(total, parts)| {
        let sum: f64 = parts.iter().filter(|part| !part.is_nan()).sum();
        (sum - total).abs() < total.abs() * TOLERANCE
    })
}
