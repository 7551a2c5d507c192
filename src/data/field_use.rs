//! What a field gives once a chart uses it: its errors and warnings, and its readings as amounts or as dates.

use super::field::{Field, Flaw, quote};
use super::{Column, cell};
use crate::diagnostic::Diagnostic;
use crate::format::Notation;
use crate::listing::with_more;

impl Field {
    /// How the column writes its [`Field::amounts`], if it holds any.
    pub fn notation(&self) -> Option<Notation> {
        /// How many distinct cells are looked at.
        const SAMPLE: usize = 256;
        let Column::Numbers(numbers) = &self.amounts()?.column else { return None };
        let detect = || {
            let texts = if let Column::Texts { names, .. } = &self.column { &names[..] } else { &[] };
            let cells = texts.iter().chain(self.invalid_cells(None).map(|(_, text)| text)).map(|text| &**text);
            let amounts: Vec<&str> = cells.filter(|text| cell::is_amount(text)).take(SAMPLE).collect();
            cell::notation_of(&amounts, numbers.iter().fold(0f64, |largest, number| largest.max(number.abs())))
        };
        Some(*self.notation.get_or_init(detect))
    }

    /// The unit that a column of amounts has been plotted in: its cells' own, or an empty one for the base unit.
    pub fn plotted_unit(&self) -> Option<&str> {
        let Column::Texts { names, .. } = &self.column else { return None };
        let amount = names.first().filter(|first| cell::is_amount(first))?;
        Some(if self.amounts.get()?.is_some() { "" } else { cell::split_unit(amount).1 })
    }

    /// Whether the column has been read as dates, and names quarters.
    pub fn names_quarters(&self) -> bool {
        let has_quarters = matches!(&self.column, Column::Texts { names, .. } if names.first().is_some_and(|name| name.contains(['Q', 'q'])));
        has_quarters && self.dates[1].get().is_some_and(Option::is_some)
    }

    /// The column as counts, sizes or durations, if it holds those.
    pub fn amounts(&self) -> Option<&Field> {
        let read = || match &self.flaw {
            _ if self.declared => None,
            None => cell::reread_as_amounts(&self.name, &self.column),
            Some(Flaw::InvalidCells { cells, .. }) if cells.iter().any(|(_, text)| cell::is_amount(text)) => {
                cell::reread_as_amounts(&self.name, self.as_written())
            }
            Some(_) => None,
        };
        self.amounts.get_or_init(|| read().map(Box::new)).as_deref()
    }

    /// The column as dates, if it spells them as compact digits or, with `reads_periods`, as quarters or short months.
    pub fn dates(&self, reads_periods: bool) -> Option<&Column> {
        let read = || cell::reread_as_dates(&self.name, &self.column, reads_periods, self.locale);
        self.dates[usize::from(reads_periods)].get_or_init(read).as_ref()
    }

    /// The warnings to give if the `chosen` rows are used (all rows if `None`), each with the row that causes it.
    pub fn warnings_for_rows(&self, chosen: Option<&[u32]>) -> impl Iterator<Item = (usize, Diagnostic)> + use<> {
        self.unplottable_cell(chosen).into_iter().chain(self.second_currency(chosen))
    }

    /// Warns of the first row whose currency differs from those above it.
    fn second_currency(&self, chosen: Option<&[u32]>) -> Option<(usize, Diagnostic)> {
        let Column::Texts { codes, names } = self.currencies.as_ref().filter(|_| !self.declared)? else { return None };
        let rows = (0..chosen.map_or(codes.len(), <[u32]>::len)).map(|at| chosen.map_or(at, |rows| rows[at] as usize));
        let mut named = rows.filter_map(|row| Some((row, names.get(codes[row] as usize)?)));
        let (name, (_, first)) = (&self.name, named.next()?);
        let (row, second) = named.find(|(_, other)| *other != first)?;
        let warning =
            Diagnostic::warning(format!("column \"{name}\" mixes {first} and {second}, which are plotted as one unit"))
                .hint("convert the amounts to one currency, or keep the rows of one with the source's `filter`")
                .hint(format!("to plot the bare numbers, say so with `types: {{{name:?}: number}}`"));
        Some((row, warning))
    }

    /// Warns of cells such as `inf`, which are gaps.
    fn unplottable_cell(&self, chosen: Option<&[u32]>) -> Option<(usize, Diagnostic)> {
        let mut lost = self.invalid_cells(chosen).filter(|(_, text)| cell::is_unplottable(text));
        let (row, text) = lost.next()?;
        let (name, word, more) = (&self.name, quote(text), with_more(lost.count()));
        let warning =
            Diagnostic::warning(format!("{word} in column \"{name}\" cannot be plotted, so it is a gap{more}"));
        Some((row, warning.hint(format!("mend the cell, or confirm the gap with `missing: [{word}]` in the source"))))
    }

    /// The error to report if the `chosen` rows are used (all rows if `None`), and the row that causes it.
    pub fn error_for_rows(&self, chosen: Option<&[u32]>) -> Option<(usize, Diagnostic)> {
        let wanted = match self.flaw.as_ref()? {
            Flaw::Ambiguous { row, error } => return Some((*row as usize, error.clone())),
            Flaw::InvalidCells { wanted, .. } => wanted,
        };
        let (row, text) = self.invalid_cells(chosen).find(|(_, text)| !cell::is_unplottable(text))?;
        let (name, word) = (&self.name, quote(text));
        let error = Diagnostic::error(format!("column \"{name}\" holds {wanted}, but row {} has {word}", row + 1))
            .hint("mend the cell, empty it to leave a gap, or leave its row out with `filter`")
            .hint(format!("if it stands for a gap, add `missing: [{word}]` to the source"));
        let error = self.layout_hint.iter().fold(error, Diagnostic::hint);
        let categories = format!("if the column holds categories, say so with `types: {{{name:?}: string}}`");
        let pattern = format!("if it is a date, give its pattern, as in `types: {{{name:?}: \"%d %b %Y %H:%M\"}}`");
        let error = if wanted == "dates" { error.hint(pattern) } else { error };
        Some((row, if self.declared { error } else { error.hint(categories) }))
    }
}
