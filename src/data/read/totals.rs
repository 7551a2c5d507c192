//! Detects the row of totals that a spreadsheet often has below its data.

use crate::data::Column;
use crate::data::field::Field;
use crate::diagnostic::Diagnostic;

const LABELS: &[&str] =
    &["total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal", "итого", "合計", "合计", "总计"];

/// The relative error allowed in a total, since rounded figures do not add up exactly.
const TOLERANCE: f64 = 0.005;

/// The warning for leaving the last row out, if it is labelled as a total and holds one. `has_formula` says
/// that the row has a formula whose value is unknown, which is then taken for the sum.
pub fn warning(fields: &[Field], has_formula: bool) -> Option<Diagnostic> {
    let last = fields.first()?.column.len().checked_sub(1).filter(|last| *last >= 2)?;
    let is_label = |text: &str| LABELS.contains(&text.trim_end_matches(':').to_lowercase().as_str());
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
