//! Builds a table from the rows of cells below a header, leaving out comments, rules, footnotes and totals.

use super::header::{HEAD_ROWS, TableHeader, filled_width, has_number_or_date};
use super::records::Record;
use super::{MemoryBudget, RawColumn, ReadRequest, fields, totals};
use crate::data::Table;
use crate::data::cell::{CellType, DecimalHint, TextCells};
use crate::data::field::{Field, Flaw};
use crate::data::file_columns::RowLocator;
use crate::diagnostic::{Diagnostic, Location, Result};
use crate::limits::Limit;
use crate::value::{Name, Value};

/// How the lines of a footer start, in lower case.
const NOTE_STARTS: &[&str] = &["©", "(c) ", "copyright ", "source:", "sources:", "note:", "notes:"];

/// A run of rows that are footnotes, unless data follows them.
struct Footer {
    first_row: usize,
    is_under_rule: bool,
    /// Whether one of them has several cells, and so may be a row with faulty values.
    is_doubtful: bool,
    /// Whether each is just a short label, and so may be a row with no values.
    are_labels: bool,
    /// The error for the first that is too long to be a row.
    overflow: Option<Diagnostic>,
}

/// Collects rows of text cells, from delimited text or a sheet, into columns.
pub struct GridCollector<'a> {
    header: &'a TableHeader,
    /// Each column ends at its last cell with text, and is padded when another comes.
    pub columns: Vec<TextCells>,
    /// The [`Record::place`] of each row.
    places: Vec<usize>,
    footer: Option<Footer>,
    follows_blank: bool,
    follows_rule: bool,
    /// For each column, the first row that has a formula with no saved value.
    unsaved: Vec<Option<usize>>,
    /// The warning that there are more tables below this one.
    pub other_tables: Option<Diagnostic>,
    pub budget: &'a mut MemoryBudget,
}

impl<'a> GridCollector<'a> {
    pub fn new(header: &'a TableHeader, budget: &'a mut MemoryBudget) -> GridCollector<'a> {
        let columns = vec![TextCells::default(); header.names.len()];
        GridCollector {
            header,
            unsaved: vec![None; columns.len()],
            columns,
            places: Vec::new(),
            footer: None,
            follows_blank: false,
            follows_rule: false,
            other_tables: None,
            budget,
        }
    }

    /// Whether a row has text beyond the last named column.
    pub fn overflows(&self, record: &Record) -> bool {
        let width = self.columns.len() - usize::from(self.header.has_remarks);
        // Locating an error takes long, so only the first in a footer is asked for.
        let is_known = || self.footer.as_ref().is_some_and(|footer| footer.overflow.is_some());
        record.cells.len() > width
            && filled_width(&record.cells) > width
            && !is_known()
            && !record.is_rule()
            && !self.is_noise(record)
    }

    /// Adds a row, less any cells beyond the last column. `overflow` is the error for those, if the row is data.
    pub fn push(&mut self, record: &Record, overflow: Option<Diagnostic>) -> Result<()> {
        let (cells, row) = (&record.cells, self.places.len());
        if overflow.is_none() && cells.iter().take(self.columns.len()).all(str::is_empty) {
            self.follows_blank = true;
            return Ok(());
        }
        if self.columns.len() > 1 && record.is_rule() {
            self.follows_rule = row > 0;
            return Ok(());
        }
        if self.is_noise(record) {
            return Ok(());
        }
        if self.is_footnote(record) {
            let first = self.first_column();
            let new = Footer {
                first_row: row,
                is_under_rule: self.follows_rule,
                is_doubtful: false,
                are_labels: true,
                overflow: None,
            };
            let footer = self.footer.get_or_insert(new);
            footer.is_doubtful |=
                !footer.is_under_rule && filled_width(cells) > first + 1 && !is_note(cells.get(first));
            footer.are_labels &=
                !footer.is_under_rule && !self.header.figure_columns.contains(&first) && is_label(cells.get(first));
            footer.overflow = footer.overflow.take().or(overflow);
        } else if let Some(error) = self.footer.take().and_then(|footer| footer.overflow).or(overflow) {
            return Err(error);
        }
        (self.follows_blank, self.follows_rule) = (false, false);
        for &column in record.unsaved.iter().filter(|column| **column < self.columns.len()) {
            self.unsaved[column].get_or_insert(row);
        }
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

    /// The column in which the table starts. A sheet often leaves a margin of empty ones.
    fn first_column(&self) -> usize {
        self.columns.iter().position(|column| !column.is_blank()).unwrap_or(0)
    }

    /// Whether a row is a comment, or the header repeated where files were joined.
    fn is_noise(&self, record: &Record) -> bool {
        let cells = &record.cells;
        let is_value = || {
            let has_figure = || cells.iter().skip(1).any(|cell| CellType::of(cell).is_number_or_date());
            let is_sentence = cells.get(0) == "#" && cells.len() > 1 && CellType::of(cells.get(1)) == CellType::Text;
            match cells.get(0).strip_prefix("# ") {
                Some(rest) => rest.starts_with("of ") && has_figure(),
                None => {
                    cells.len() == self.columns.len()
                        || (cells.len() < self.columns.len() && !is_sentence && has_figure())
                }
            }
        };
        let is_header = || record.repeats(&self.header.names) && !has_number_or_date(cells);
        (record.has_comment_mark() && !is_value()) || (self.columns.len() > 1 && is_header())
    }

    /// Whether a row would be a footnote, such as "Source: ...", if no data came after it.
    fn is_footnote(&self, record: &Record) -> bool {
        let (cells, first) = (&record.cells, record.cells.get(self.first_column()));
        let is_set_off = self.follows_blank || self.follows_rule || self.footer.is_some();
        if self.columns.len() < 2 || self.places.is_empty() && !is_set_off {
            return false;
        }
        // In columns of spaces, a sentence is split into cells.
        if !is_set_off && self.header.has_remarks {
            return cells.iter().all(|cell| CellType::of(cell) == CellType::Text);
        }
        if !is_set_off {
            let labels = &self.columns[self.first_column()];
            let is_prose = || is_sentence(first) && !labels.iter().take(HEAD_ROWS).any(is_sentence);
            return record.is_title() && (first.contains(": ") || is_note(first) || is_prose());
        }
        let types = || self.header.figure_columns.iter().map(|&column| CellType::of(cells.get(column)));
        let has_words_for_figures =
            || !types().any(CellType::is_number_or_date) && types().any(|found| found == CellType::Text);
        is_note(first) || record.is_title() || (!self.places.is_empty() && has_words_for_figures())
    }

    /// Makes the table. `locator` is given the [`Record::place`] of each row.
    pub fn finish(
        mut self,
        request: &ReadRequest,
        decimal_hint: DecimalHint,
        locator: impl FnOnce(Vec<usize>) -> RowLocator,
    ) -> Result<Table> {
        let first_footnote = self.footer.as_ref().map_or(usize::MAX, |footer| footer.first_row);
        let is_doubtful = self.footer.is_some_and(|footer| footer.is_doubtful || footer.are_labels)
            && request.options.table.is_none();
        let (rows, footnotes) =
            (self.places.len().min(first_footnote), self.places.len().saturating_sub(first_footnote));
        for (column, name) in self.columns.iter_mut().zip(self.header.names.iter()) {
            column.truncate(rows);
            if !column.is_blank() || !name.is_empty() {
                self.budget.spend_gaps(rows - column.len())?;
                column.pad_to(rows);
            }
        }
        let locate = locator(self.places);
        if let Some(warning) = &self.other_tables {
            request.warnings.push(at(warning.clone(), locate(0)));
        } else if is_doubtful {
            let message = format!("the table ends above this row; rows left out as footnotes: {footnotes}");
            let warning = Diagnostic::warning(message)
                .hint("confirm that with `table: 1`, or list words that stand for gaps in `missing`")
                .hint("if they are data, remove the empty row above them");
            request.warnings.push(at(warning, locate(rows)));
        }
        let columns = self.columns.into_iter().map(|cells| RawColumn::Cells(cells.into())).collect();
        table(request, self.header, columns, decimal_hint, locate, &self.unsaved)
    }
}

fn at(diagnostic: Diagnostic, location: Option<Location>) -> Diagnostic {
    location.into_iter().fold(diagnostic, Diagnostic::located)
}

/// Whether a text is a few words, with none of the punctuation of a note.
fn is_label(text: &str) -> bool {
    const MAX_WORDS: usize = 3;
    text.starts_with(char::is_alphanumeric)
        && !text.contains([':', '='])
        && !text.ends_with('.')
        && !is_note(text)
        && text.split_whitespace().count() <= MAX_WORDS
}

fn is_sentence(text: &str) -> bool {
    const MIN_WORDS: usize = 5;
    text.ends_with('.') && text.split_whitespace().count() >= MIN_WORDS
}

fn is_note(first: &str) -> bool {
    let is_row_count = first.starts_with('(') && first.ends_with(" rows)");
    is_row_count
        || NOTE_STARTS.iter().any(|start| first.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start)))
}

/// Whether a row under the header `names` is data, if all the rows around it are too.
pub fn is_plain_data(record: &Record, names: &TextCells) -> bool {
    let cells = &record.cells;
    let starts_footer = |cell: &str| cell.contains(": ") || is_note(cell) || is_sentence(cell);
    let is_footnote = names.len() > 1 && record.is_title() && cells.iter().any(starts_footer);
    (1..=names.len()).contains(&filled_width(cells))
        && !(record.is_rule() || record.has_comment_mark() || record.repeats(names) || is_footnote)
}

/// Whether a column has neither a name nor a value.
pub fn is_left_out(written_name: &str, column: &RawColumn) -> bool {
    written_name.is_empty() && matches!(column, RawColumn::Cells(cells) if cells.texts().is_blank())
}

/// Makes a table of the columns below a header. `unsaved` holds, for each column, the first row that has a formula
/// with no saved value.
pub fn table(
    request: &ReadRequest,
    header: &TableHeader,
    columns: Vec<RawColumn>,
    decimal_hint: DecimalHint,
    locate: RowLocator,
    unsaved: &[Option<usize>],
) -> Result<Table> {
    let is_used = |((_, raw), written): &((Name, RawColumn), &str)| !is_left_out(written, raw);
    let named = header.distinct_names().into_iter().zip(columns).zip(header.names.iter());
    let mut fields = fields(request, named.filter(is_used).map(|(column, _)| column).collect(), decimal_hint)?;
    let rows = fields.first().map_or(0, |field| field.column.len());
    let totals = totals::warning(&fields, unsaved.contains(&rows.checked_sub(1).or(Some(0))));
    let kept = rows - usize::from(totals.is_some());
    for (name, row) in header.distinct_names().iter().zip(unsaved) {
        if let Some(row) = row.filter(|row| *row < kept)
            && let Some(field) = fields.iter_mut().find(|field| field.name == *name)
        {
            let error = Diagnostic::error(format!("column \"{name}\" has a formula with no saved value"))
                .hint("open the workbook in a spreadsheet program, recalculate it and save it");
            field.flaw = Some(Flaw::Ambiguous { row: row as u32, error });
        }
    }
    suggest_skip(&mut fields, &locate);
    let table = Table::from_fields(request.name.clone(), fields, locate);
    if let Some(warning) = &header.warning {
        request.warnings.push(table.at_row(0, warning.clone()));
    }
    let Some(warning) = totals else { return Ok(table) };
    let last = table.len() - 1;
    request.warnings.push(table.at_row(last, warning));
    Ok(table.select(&(0..last as u32).collect::<Vec<_>>()))
}

/// If the faulty cells are the first rows, and the last of those has no figure, it may be the header. Makes the errors
/// for those cells say how to skip to it.
fn suggest_skip(fields: &mut [Field], locate: &RowLocator) {
    let last_invalid = |field: &Field| match &field.flaw {
        Some(Flaw::InvalidCells { cells, .. }) => cells.last().map(|(row, _)| *row as usize),
        _ => None,
    };
    let Some(row) = fields.iter().filter_map(last_invalid).max().filter(|row| *row < HEAD_ROWS) else { return };
    let has_figure = |row| fields.iter().any(|field| matches!(field.get(row), Value::Number(_) | Value::Date(_)));
    let with_figures = (0..row).filter(|&above| has_figure(above)).count();
    if !has_figure(row)
        && with_figures * 2 <= row
        && let Some(Location { line, .. }) = locate(row)
    {
        let hint = format!("if the header is on line {line}, add `skip: {}` to the source", line - 1);
        fields.iter_mut().for_each(|field| field.layout_hint = Some(hint.clone()));
    }
}
