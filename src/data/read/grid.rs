//! Builds a table from the rows of cells below a header, leaving out comments, rules, footnotes and totals.

use super::header::{TableHeader, filled_width, has_number_or_date, is_comment_start};
use super::records::Record;
use super::{MemoryBudget, RawColumn, ReadRequest, fields, totals};
use crate::data::Table;
use crate::data::cell::{CellType, DecimalHint, TextCells};
use crate::data::table::RowLocator;
use crate::diagnostic::Result;
use crate::limits::Limit;
use crate::value::Name;

/// Collects rows of text cells, from delimited text or a sheet, into columns.
pub struct GridCollector<'a> {
    header: &'a TableHeader,
    /// Each column ends at its last cell with text, and is padded when another comes.
    columns: Vec<TextCells>,
    /// The [`Record::place`] of each row.
    places: Vec<usize>,
    /// The row at which the current run of possible footnotes starts. They are dropped if no data follows.
    first_footnote: Option<usize>,
    follows_blank: bool,
    pub budget: &'a mut MemoryBudget,
}

impl<'a> GridCollector<'a> {
    pub fn new(header: &'a TableHeader, budget: &'a mut MemoryBudget) -> GridCollector<'a> {
        let columns = vec![TextCells::default(); header.names.len()];
        GridCollector { header, columns, places: Vec::new(), first_footnote: None, follows_blank: false, budget }
    }

    /// Whether a row has text beyond the last column.
    pub fn overflows(&self, cells: &TextCells) -> bool {
        cells.len() > self.columns.len() && filled_width(cells) > self.columns.len() && !self.is_noise(cells)
    }

    /// Adds a row, less any cells beyond the last column.
    pub fn push(&mut self, record: &Record) -> Result<()> {
        let (cells, row) = (&record.cells, self.places.len());
        if cells.iter().take(self.columns.len()).all(str::is_empty) {
            self.follows_blank = true;
            return Ok(());
        }
        if self.is_noise(cells) {
            return Ok(());
        }
        self.first_footnote = self.is_footnote(cells).then(|| self.first_footnote.unwrap_or(row));
        self.follows_blank = false;
        for (column, cell) in self.columns.iter_mut().zip(cells.iter()).filter(|(_, cell)| !cell.is_empty()) {
            if column.len() < row {
                self.budget.spend_gaps(row - column.len())?;
                column.pad_to(row);
            }
            column.push_trimmed(cell);
        }
        self.places.push(record.place);
        self.budget.limits.check(Limit::Rows, self.places.len() as f64)
    }

    /// Whether a row is a comment, a horizontal rule, or the header repeated where files were joined.
    fn is_noise(&self, cells: &TextCells) -> bool {
        let first = cells.get(0);
        let is_comment = || is_comment_start(first) && (first.starts_with("# ") || cells.len() != self.columns.len());
        let is_rule = |cell: &str| cell.trim_matches(['-', '=', ':', '+']).is_empty();
        let is_header = || *cells == self.header.names && !has_number_or_date(cells);
        is_comment() || (self.columns.len() > 1 && (cells.iter().all(is_rule) || is_header()))
    }

    /// Whether a row would be a footnote, such as "Source: ...", if no data came after it.
    fn is_footnote(&self, cells: &TextCells) -> bool {
        let is_set_off = self.follows_blank || self.first_footnote.is_some() || cells.get(0).contains(": ");
        is_set_off && self.columns.len() > 1 && filled_width(cells) == 1 && CellType::of(cells.get(0)) == CellType::Text
    }

    /// Makes the table. `locator` is given the [`Record::place`] of each row.
    pub fn finish(
        mut self,
        request: &ReadRequest,
        decimal_hint: DecimalHint,
        locator: impl FnOnce(Vec<usize>) -> RowLocator,
    ) -> Result<Table> {
        self.places.truncate(self.first_footnote.unwrap_or(usize::MAX));
        let rows = self.places.len();
        for (column, name) in self.columns.iter_mut().zip(self.header.names.iter()) {
            column.truncate(rows);
            if !column.is_blank() || !name.is_empty() {
                self.budget.spend_gaps(rows - column.len())?;
                column.pad_to(rows);
            }
        }
        table(
            request,
            self.header,
            self.columns.into_iter().map(RawColumn::TextCells).collect(),
            decimal_hint,
            locator(self.places),
        )
    }
}

/// Makes a table of the columns below a header. Columns with neither a name nor a value are left out.
pub fn table(
    request: &ReadRequest,
    header: &TableHeader,
    columns: Vec<RawColumn>,
    decimal_hint: DecimalHint,
    locate: RowLocator,
) -> Result<Table> {
    let is_used = |((_, raw), written): &((Name, RawColumn), &str)| {
        !written.is_empty() || !matches!(raw, RawColumn::TextCells(cells) if cells.is_blank())
    };
    let named = header.distinct_names().into_iter().zip(columns).zip(header.names.iter());
    let fields = fields(request, named.filter(is_used).map(|(column, _)| column).collect(), decimal_hint)?;
    let totals = totals::warning(&fields);
    let table = Table::from_fields(request.name.clone(), fields, locate);
    if let Some(warning) = &header.warning {
        request.warnings.push(table.at_row(0, warning.clone()));
    }
    let Some(warning) = totals else { return Ok(table) };
    let last = table.len() - 1;
    request.warnings.push(table.at_row(last, warning));
    Ok(table.select(&(0..last as u32).collect::<Vec<_>>()))
}
