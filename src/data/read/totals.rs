//! Detects the row of totals that a spreadsheet often has below its data.

use crate::data::cell::is_amount;
use crate::data::field::Field;
use crate::data::total_rows::{TOTAL_WORDS, figures};
use crate::diagnostic::Diagnostic;

/// The warning for leaving the last row out, if it is labelled as a total and holds one. `has_formula` says
/// that the row has a formula whose value is unknown, which is then taken for the sum.
pub fn warning(fields: &[Field], has_formula: bool) -> Option<Diagnostic> {
    let last = fields.first()?.column.len().checked_sub(1).filter(|last| *last >= 2)?;
    let labelled = fields.iter().find(|field| !field.declared && field.get(last).as_str().is_some_and(is_label))?;
    let label = labelled.get(last);
    let is_alone = (0..last).all(|row| labelled.get(row) != label);
    let is_total = has_formula
        || labelled.invalid_cell(last).is_some()
        || fields.iter().any(ends_in_sum)
        || (label.as_str() == Some("total") && fields.iter().any(ends_in_total_of_nested));
    (is_alone && is_total).then(|| {
        Diagnostic::warning("the last row holds totals, and was left out")
            .hint(format!("delete it, or keep it with `types: {{{:?}: string}}`", labelled.name))
    })
}

/// Whether a cell is just a word for a total.
pub fn is_label(text: &str) -> bool {
    TOTAL_WORDS.contains(&text.trim_end_matches(':').to_lowercase().trim_start_matches("grand "))
}

fn ends_in_sum(field: &Field) -> bool {
    /// The largest share of a total that is put down to its parts being rounded to whole numbers.
    const MAX_ROUNDING: f64 = 0.02;
    let Some((numbers, tolerance)) = figures(field) else { return false };
    numbers.split_last().is_some_and(|(total, parts)| {
        let parts = parts.iter().filter(|part| !part.is_nan());
        let rounding = match parts.clone().all(|part| part.fract() == 0.0) {
            true => (parts.clone().count() as f64).min(total.abs() * MAX_ROUNDING),
            false => 0.0,
        };
        (parts.sum::<f64>() - total).abs() < rounding.max(total.abs() * tolerance)
    })
}

/// Whether the last amount lies between the largest above it and their sum, as when `du -ch` lists folders in folders.
fn ends_in_total_of_nested(field: &Field) -> bool {
    let amounts = figures(field).filter(|_| field.get(0).as_str().is_some_and(is_amount));
    let Some((total, parts)) = amounts.as_ref().and_then(|(numbers, _)| numbers.split_last()) else { return false };
    parts.iter().all(|part| part <= total) && *total <= parts.iter().sum()
}
