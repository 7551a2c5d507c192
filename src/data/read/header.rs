//! Finds where a table starts among a file's first rows, and what its columns are called.

use rustc_hash::{FxHashMap, FxHashSet};

use super::records::Record;
use crate::data::cell::{self, CellType, TextCells, is_amount};
use crate::data::source::{HeaderOption, ReadOptions};
use crate::diagnostic::Diagnostic;
use crate::format::{LIKELY_YEARS, parse_year};
use crate::value::Name;

/// How many rows at the top of a file are examined to detect its layout.
pub const HEAD_ROWS: usize = 100;
/// How many of the following rows a row is compared with, to decide whether it is data.
const COMPARED_ROWS: usize = 5;

const UNITS: &[&str] = &[
    "%", "kg", "g", "mg", "t", "lb", "km", "m", "cm", "mm", "s", "ms", "min", "h", "l", "ml", "°C", "°F", "kWh", "MWh",
    "kW", "MW", "m/s", "km/h", "hPa", "pcs", "units", "count", "degC", "degF", "days", "hours",
];

/// Words in the keys of export details.
const DETAIL_WORDS: &[&str] = &[
    "report",
    "title",
    "source",
    "export",
    "exported",
    "generated",
    "created",
    "author",
    "account",
    "rows",
    "records",
    "version",
    "id",
    "page",
];

/// The names of a table's columns, and where its data starts.
pub struct TableHeader {
    /// The names as they were written, so some may be blank or repeated.
    pub names: TextCells,
    /// Whether the names are a row of the file, which limits how many cells the other rows may have.
    pub is_from_file: bool,
    /// The index of the first record of data.
    pub body: usize,
    /// The columns that hold numbers or dates in most of the first rows.
    pub figure_columns: Vec<usize>,
    /// Whether the last column was added to hold any words after the last figure of a row.
    pub has_remarks: bool,
    /// A warning about the first record of data, if it was only a guess that the record is not a header.
    pub warning: Option<Diagnostic>,
}

impl TableHeader {
    /// Detects the header. `head` holds the first records after those that `skip` leaves out, including blank ones.
    pub fn detect(head: &[Record], options: &ReadOptions) -> TableHeader {
        let head = FirstRows::new(head, options);
        let start = if options.skip.is_some() { head.below(0).next() } else { head.table_start() }.unwrap_or(0);
        TableHeader::at(&head, start)
    }

    /// The header of a table that is known to start with the first of these rows.
    pub fn from_first_row(head: &[Record], options: &ReadOptions) -> TableHeader {
        TableHeader::at(&FirstRows::new(head, options), 0)
    }

    fn at(head: &FirstRows, mut start: usize) -> TableHeader {
        let options = head.options;
        let has_header = match &options.header {
            Some(header) => *header == HeaderOption::Present,
            None => !head.is_data(start),
        };
        let short_header = head.header_above(start).filter(|_| options.header.is_none() && !has_header);
        start = short_header.unwrap_or(start);
        let first = head.rows.get(start).map_or_else(TextCells::default, |&cells| cells.clone());
        if has_header || short_header.is_some() {
            let mut body = (start + 1 + usize::from(head.is_units(start + 1))).min(head.rows.len());
            let mut names = without_comment_mark(&first);
            if let Some(data) = head.after_details(body) {
                body = data;
                if options.skip.is_none() && is_header_of(head.rows[data - 1], head.rows[data], options) {
                    names = head.rows[data - 1].clone();
                }
            }
            let figure_columns = head.figure_columns(body);
            return TableHeader { names, is_from_file: true, body, figure_columns, has_remarks: false, warning: None };
        }
        let mut names = TextCells::default();
        if let Some(HeaderOption::Names(given)) = &options.header {
            given.iter().for_each(|name| names.push(name));
        }
        let warning = (options.header.is_none()
            && !head.is_disk_usage(start)
            && first.iter().any(|cell| CellType::of(cell) == CellType::Text))
        .then(|| {
            Diagnostic::warning("this row looks like data and not like a header, so the columns are numbered from 0")
                .hint("confirm that with `header: false`, name them with `header: [a, b]`, or say `header: true`")
        });
        names.pad_to(head.rows[start..].iter().map(|cells| cells.len()).max().unwrap_or(0));
        TableHeader {
            names,
            is_from_file: false,
            body: start,
            figure_columns: head.figure_columns(start),
            has_remarks: false,
            warning,
        }
    }

    /// Whether the rows that this header was detected in are a table, and not a list of export details: there are
    /// several, and some column holds only numbers or only dates. One row is enough under a comment, if the
    /// `next` header has one of the same names, or if the row is more than a key and a value.
    pub fn has_regular_rows(&self, head: &[Record], next: &TextCells) -> bool {
        let shares_name = self.names.iter().skip(1).any(|name| !name.is_empty() && next.iter().any(|own| own == name));
        let is_data = |row: &Record| {
            let numbers = row.cells.iter().filter(|cell| CellType::of(cell) == CellType::Number).count();
            numbers > 1 || (numbers == 1 && CellType::of(row.cells.get(0)) == CellType::Date)
        };
        let min_rows = if shares_name
            || head.get(self.body).is_some_and(is_data)
            || head[..self.body].iter().any(Record::has_comment_mark)
        {
            1
        } else {
            2
        };
        let is_row = |row: &&Record| !row.has_comment_mark() && filled_width(&row.cells) > 1;
        let rows = || head[self.body..].iter().filter(is_row).map(|row| &row.cells);
        let is_regular = |&column: &usize| {
            let count = |wanted| rows().filter(|cells| CellType::of(cells.get(column)) == wanted).count();
            let alike = count(CellType::Number).max(count(CellType::Date));
            // A long table may have a few faulty cells.
            alike >= min_rows && alike * 5 >= (rows().count() - count(CellType::Gap)) * 4
        };
        self.is_from_file && !self.names.get(0).ends_with(':') && self.figure_columns.iter().any(is_regular)
    }

    /// Whether the rows that this header was detected in are one label and its number. They may be a table, or two
    /// export details, unless a word shows them to be details.
    pub fn has_lone_row(&self, head: &[Record]) -> bool {
        let is_detail = |key: &str| {
            let key = key.to_lowercase();
            key.ends_with(':') || key.split([' ', '_']).any(|word| DETAIL_WORDS.contains(&word))
        };
        let mut rows = head[self.body..].iter().map(|row| &row.cells).filter(|cells| filled_width(cells) > 1);
        let (Some(row), None) = (rows.next(), rows.next()) else { return false };
        self.is_from_file
            && row.iter().any(|cell| CellType::of(cell) == CellType::Number)
            && !is_detail(self.names.get(0))
            && !is_detail(row.get(0))
    }

    /// Names that tell the columns apart: a blank one is its index, and a repeated one gains `_2`, `_3` and so on.
    pub fn distinct_names(&self) -> Vec<Name> {
        let mut taken = FxHashSet::default();
        let mut repeats = FxHashMap::default();
        let distinct = |(index, written): (usize, &str)| {
            let base = if written.is_empty() { index.to_string() } else { written.to_owned() };
            let mut name = base.clone();
            while !taken.insert(name.clone()) {
                name = format!("{base}_{}", repeats.entry(base.clone()).and_modify(|count| *count += 1).or_insert(2));
            }
            Name::from(name)
        };
        self.names.iter().enumerate().map(distinct).collect()
    }
}

fn cell_type(cell: &str, options: &ReadOptions) -> CellType {
    if options.missing.contains(cell) { CellType::Gap } else { CellType::of(cell) }
}

pub fn year(cell: &str) -> Option<u16> {
    parse_year(cell, LIKELY_YEARS)
}

/// Whether a row names the columns of the row below: over each figure it has a word, a date or one of a run of years.
pub fn is_header_of(names: &TextCells, data: &TextCells, options: &ReadOptions) -> bool {
    let types = |column| (cell_type(names.get(column), options), cell_type(data.get(column), options));
    let is_next_year = |column: usize, other: usize| {
        let years = year(names.get(column)).zip(year(names.get(other)));
        years.is_some_and(|(ours, theirs)| [1, 5, 10].contains(&ours.abs_diff(theirs)))
            && year(data.get(column)).is_none()
    };
    let is_name = |column: usize| match types(column) {
        (CellType::Text, _) | (CellType::Date, CellType::Number) => true,
        (CellType::Number, _) => is_next_year(column, column + 1) || is_next_year(column, column.saturating_sub(1)),
        (CellType::Gap, below) => column == 0 || !below.is_number_or_date(),
        (CellType::Date, _) => false,
    };
    let width = filled_width(data);
    (0..width).all(is_name)
        && filled_width(names) >= width.min(2)
        && (0..width).map(types).any(|(name, below)| name != CellType::Gap && below.is_number_or_date())
}

/// Whether a row gives the units of the numbers in the row below, such as `kg` or `(EUR)`.
pub fn is_units_of(units: &TextCells, data: &TextCells, options: &ReadOptions) -> bool {
    let is_unit = |cell: &str| {
        let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        cell_type(cell, options) == CellType::Text && (is_bracketed || UNITS.contains(&cell) || cell::is_currency(cell))
    };
    let mut over_numbers = data.iter().zip(units.iter()).filter(|(value, _)| CellType::of(value) == CellType::Number);
    over_numbers.any(|(_, unit)| is_unit(unit)) && !has_number_or_date(units)
}

/// How many cells there are up to the last that has text.
pub fn filled_width(cells: &TextCells) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

pub fn has_number_or_date(cells: &TextCells) -> bool {
    cells.iter().any(|cell| CellType::of(cell).is_number_or_date())
}

/// Removes the `# ` with which NumPy starts its header, except from a name such as "# of sales".
fn without_comment_mark(header: &TextCells) -> TextCells {
    let mut names = TextCells::default();
    let first = header.get(0);
    names.push(first.strip_prefix("# ").filter(|rest| !rest.starts_with("of ")).unwrap_or(first));
    header.iter().skip(1).for_each(|name| names.push(name));
    names
}

/// The first rows of a file, in which the header is looked for.
struct FirstRows<'a> {
    records: &'a [Record],
    rows: Vec<&'a TextCells>,
    /// The table's likely number of columns: the row width that accounts for the most cells.
    width: usize,
    options: &'a ReadOptions,
}

impl<'a> FirstRows<'a> {
    fn new(records: &'a [Record], options: &'a ReadOptions) -> FirstRows<'a> {
        let rows: Vec<&TextCells> = records.iter().map(|record| &record.cells).collect();
        let extents: Vec<usize> =
            records.iter().filter(|row| !row.has_comment_mark()).map(|row| filled_width(&row.cells)).collect();
        // A single long row is a mistake or a side note, and does not set the width.
        let weight = |&width: &usize| {
            let count = extents.iter().filter(|other| **other == width).count();
            (count > 1 && width > 1, count * width, width)
        };
        let width = extents.iter().copied().max_by_key(weight).unwrap_or(0).max(1);
        FirstRows { records, rows, width, options }
    }

    /// The rows with any text, from `first` on.
    fn below(&self, first: usize) -> impl Iterator<Item = usize> {
        (first..self.rows.len()).filter(|&row| !self.rows[row].is_blank())
    }

    fn is_full(&self, row: usize) -> bool {
        filled_width(self.rows[row]) >= self.width
    }

    fn cell_type(&self, row: usize, column: usize) -> CellType {
        cell_type(self.rows[row].get(column), self.options)
    }

    fn figure_columns(&self, body: usize) -> Vec<usize> {
        let rows: Vec<usize> = self.below(body).take(COMPARED_ROWS).collect();
        let has_figures = |&column: &usize| {
            let types = || rows.iter().map(|&row| self.cell_type(row, column));
            let figures = types().filter(|found| found.is_number_or_date()).count();
            figures > 0 && figures >= types().filter(|found| *found == CellType::Text).count()
        };
        (0..rows.iter().map(|&row| self.rows[row].len()).max().unwrap_or(0)).filter(has_figures).collect()
    }

    /// The first row of data, if details such as "Last update" come between the header and a column of periods.
    fn after_details(&self, body: usize) -> Option<usize> {
        let is_period = |row: usize| self.cell_type(row, 0) == CellType::Date || year(self.rows[row].get(0)).is_some();
        let details: Vec<usize> =
            self.below(body).take_while(|&row| self.cell_type(row, 0) == CellType::Text).collect();
        let data = self.below(details.last()? + 1).next()?;
        let types = |row: usize| (1..self.rows[row].len()).map(move |column| self.cell_type(row, column));
        let has_number = |row: usize| types(row).any(|found| found == CellType::Number);
        let has_words = |row: usize| types(row).any(|found| matches!(found, CellType::Text | CellType::Date));
        let with_numbers = details.iter().filter(|&&row| has_number(row)).count();
        let are_details = details.len() > 1
            && with_numbers * 2 <= details.len()
            && details.iter().any(|&row| has_words(row) && !has_number(row))
            && !has_number(data - 1);
        (are_details && has_number(data) && self.below(data).take(COMPARED_ROWS).all(is_period)).then_some(data)
    }

    /// The first row that is no title, comment, export detail or row of group names.
    fn table_start(&self) -> Option<usize> {
        let first = self.below(0).find(|&row| self.is_full(row) && !self.records[row].has_comment_mark());
        let first = first.or_else(|| self.below(0).next())?;
        let start = self.after_metadata(first).unwrap_or(first);
        Some(if self.is_group_header(start) { start + 1 } else { start })
    }

    /// The header that follows a block of metadata such as "Exported by,Ann", which can be as wide as the table.
    fn after_metadata(&self, first: usize) -> Option<usize> {
        let blank = (first..self.rows.len()).find(|&row| self.rows[row].is_blank())?;
        let mut rows = self.below(blank).skip_while(|&row| !self.is_full(row));
        let (header, data) = (rows.next()?, rows.next()?);
        let numeric: Vec<usize> =
            (0..self.width).filter(|&column| self.cell_type(data, column) == CellType::Number).collect();
        let is_like_data = |row| numeric.iter().all(|&column| self.cell_type(row, column) == CellType::Number);
        let unlike = (first + 1..blank).filter(|&row| !is_like_data(row)).count();
        let is_metadata = blank == first + 1 || unlike * 2 >= blank - first - 1;
        let is_header = numeric.iter().all(|&column| self.cell_type(header, column) == CellType::Text);
        (!numeric.is_empty() && is_metadata && is_header && !has_number_or_date(self.rows[header])).then_some(header)
    }

    /// Whether a row names groups of columns, with gaps or repeats, over the real header.
    fn is_group_header(&self, row: usize) -> bool {
        let [groups, names, data, ..] = self.rows[row..] else { return false };
        let distinct = |cells: &TextCells| cells.iter().filter(|cell| !cell.is_empty()).collect::<FxHashSet<_>>().len();
        let is_all_text = names.iter().all(|cell| cell.is_empty() || CellType::of(cell) == CellType::Text);
        distinct(groups) < distinct(names) && is_all_text && has_number_or_date(data) && !self.is_units(row + 1)
    }

    /// Whether the rows from this one on are sizes and names, as `du` writes them. It writes no header.
    fn is_disk_usage(&self, first: usize) -> bool {
        let rows = || self.below(first).map(|row| self.rows[row]);
        let is_size = |cell: &str| is_amount(cell) || CellType::of(cell) == CellType::Number;
        rows().all(|cells| cells.len() == 2 && is_size(cells.get(0)))
            && rows().any(|cells| is_amount(cells.get(0)) || cells.get(1).contains('/'))
    }

    fn is_units(&self, row: usize) -> bool {
        matches!(self.rows.get(row..), Some([units, data, ..]) if is_units_of(units, data, self.options))
    }

    /// Whether a row has numbers or dates, and is like the rows below it.
    fn is_data(&self, row: usize) -> bool {
        let Some(cells) = self.rows.get(row) else { return false };
        let following: Vec<usize> = self.below(row + 1).take(COMPARED_ROWS).collect();
        let is_amount = |cell: &str| {
            is_amount(cell) || cell.strip_suffix(['*', '#']).is_some_and(|bare| CellType::of(bare) == CellType::Number)
        };
        // A name such as `7B` is an amount only over other amounts, or as the first size that `du` writes.
        let has_amounts = |column| {
            following.iter().any(|&row| is_amount(self.rows[row].get(column)))
                || (column == 0 && self.is_disk_usage(row))
        };
        let cell_type = |row: usize, column| match is_amount(self.rows[row].get(column)) && has_amounts(column) {
            true => CellType::Number,
            false => self.cell_type(row, column),
        };
        let has_figure =
            has_number_or_date(cells) || (0..cells.len()).any(|column| cell_type(row, column) == CellType::Number);
        let fits = |column| {
            let (ours, mut theirs) = (cell_type(row, column), following.iter().map(|&row| cell_type(row, column)));
            theirs.clone().all(|cell_type| cell_type == CellType::Gap)
                || theirs.any(|cell_type| cell_type == ours)
                || (ours == CellType::Gap && column > 0)
        };
        has_figure && (0..cells.len()).all(fits) && !self.is_numeric_header(row, &following)
    }

    /// Whether a row's numbers are the names of columns: years over other numbers, or a word and then 1, 2, 3.
    fn is_numeric_header(&self, row: usize, following: &[usize]) -> bool {
        let cells = self.rows[row];
        let is_year = |cell: &str| year(cell).is_some();
        let columns: Vec<usize> =
            (0..cells.len()).filter(|&column| self.cell_type(row, column).is_number_or_date()).collect();
        let all_years = |row: usize| columns.iter().all(|&column| is_year(self.rows[row].get(column)));
        let counts = columns.iter().zip(1..).all(|(&column, count)| cells.get(column).parse() == Ok(count));
        (all_years(row) && !following.iter().any(|&row| all_years(row)))
            || (counts && columns.len() > 2 && columns[0] > 0)
    }

    /// The row just above the data, if it is a header that was passed over as short or as a comment.
    fn header_above(&self, data: usize) -> Option<usize> {
        let row = self.below(0).take_while(|&row| row < data).filter(|&row| !self.is_data(row)).last()?;
        let is_adjacent = (row + 1..data).all(|between| !self.rows[between].is_blank());
        (is_adjacent && (!self.records[row].has_comment_mark() || self.is_full(row))).then_some(row)
    }
}
