//! Finds a table whose columns are set apart by spaces, among the prose and the comments around it.

use super::header::{filled_width, is_units_of};
use super::records::Record;
use crate::data::cell::{CellType, is_amount};
use crate::data::source::ReadOptions;

/// With this many words, a line above the data is prose and not the name of a single column.
const PROSE_WORDS: usize = 4;

/// Where a table in columns of spaces is, among rows that were split at spaces.
pub struct SpacedTable {
    /// The row that names the columns, which may be a comment.
    pub header: Option<usize>,
    /// The rows of data, which is never empty.
    pub rows: Vec<usize>,
    /// Whether the rows are so regular that they cannot be one column of phrases.
    pub is_evident: bool,
}

impl SpacedTable {
    /// The first table: the largest set of rows with numbers in the same columns, or a table above that.
    pub fn find(records: &[Record], options: &ReadOptions) -> Option<SpacedTable> {
        let shapes: Vec<Vec<CellType>> = records.iter().map(shape).collect();
        let like = |model: &[CellType]| -> Vec<usize> {
            let agree =
                |(ours, theirs): (&CellType, &CellType)| ours == theirs || [ours, theirs].contains(&&CellType::Gap);
            let is_like = |row: &Vec<CellType>| row.len() >= model.len() && row.iter().zip(model).all(agree);
            (0..shapes.len()).filter(|&row| is_like(&shapes[row])).collect()
        };
        let models = shapes.iter().filter(|shape| shape.len() > 1 && !shape.contains(&CellType::Gap));
        let any_models = shapes.iter().filter(|shape| shape.len() > 1);
        let largest = |model: &&Vec<CellType>| like(model).len();
        let model = models.max_by_key(largest).or_else(|| any_models.max_by_key(largest))?;
        let (rows, width) = (like(model), model.len());
        let (first, last) = (rows[0], *rows.last()?);

        let mut above = (0..first).rev().filter(|&row| !records[row].cells.is_blank() && !records[row].is_rule());
        let nearest = above.next();
        let is_units = |row: usize| is_units_of(&records[row].cells, &records[first].cells, options);
        let names_columns = |&row: &usize| names_columns(&records[row], &records[first], width);
        let over_units = above.next().filter(|_| nearest.is_some_and(is_units));
        let header = over_units.filter(names_columns).or(nearest.filter(names_columns));

        let earlier = SpacedTable::find(&records[..header.unwrap_or(first)], options);
        if let Some(earlier) = earlier.filter(|table| table.header.is_some() && table.is_evident) {
            return Some(earlier);
        }
        let is_prose = |row: &Record| row.has_comment_mark() || filled_width(&row.cells) >= PROSE_WORDS;
        let has_start = header.is_some() || nearest.is_none_or(|row| is_prose(&records[row]));
        // Nothing shows which cell a short row lacks.
        let table_rows =
            shapes[first..=last].iter().zip(&records[first..]).take_while(|(_, row)| !row.cells.is_blank());
        let is_whole = table_rows.into_iter().all(|(shape, _)| shape.is_empty() || shape.len() >= width);
        Some(SpacedTable { header, is_evident: rows.len() > 1 && has_start && is_whole, rows })
    }
}

/// The types of a row's cells, where a figure with a mark after it is a number. Empty for a row without figures.
fn shape(record: &Record) -> Vec<CellType> {
    let cell_type = |cell: &str| match CellType::of(cell.trim_end_matches(['*', '#'])) {
        CellType::Date => CellType::Number,
        // A time of day is often part of a phrase.
        CellType::Text if is_amount(cell) && !cell.contains(':') => CellType::Number,
        other => other,
    };
    let shape: Vec<CellType> = record.cells.iter().take(filled_width(&record.cells)).map(cell_type).collect();
    if record.has_comment_mark() || !shape.contains(&CellType::Number) { Vec::new() } else { shape }
}

/// Whether a row has a word for each of `width` columns, or for each but a first one of row names.
fn names_columns(record: &Record, data: &Record, width: usize) -> bool {
    let words: Vec<&str> = record.cells.iter().filter(|word| !word.is_empty() && *word != "#").collect();
    let is_lowercase = |word: &&str| word.chars().all(|letter| letter.is_lowercase() || ".,".contains(letter));
    let is_sentence =
        || words.len() > 1 && words[0].starts_with(char::is_uppercase) && words[1..].iter().all(is_lowercase);
    // The last name may be two words, as in the "Mounted on" of `df`.
    let ends_in_text = CellType::of(data.cells.get(width - 1)) == CellType::Text;
    let most_words = filled_width(&data.cells) + usize::from(ends_in_text && width > PROSE_WORDS);
    let has_row_names = data.is_literal || (width > 2 && ["0", "1"].contains(&data.cells.get(0)) && words.len() > 1);
    match record.has_comment_mark() {
        true => words.len() == width && !is_sentence(),
        false => (width..=most_words).contains(&words.len()) || (words.len() + 1 == width && has_row_names),
    }
}

/// Whether every line is an amount and then a name, as `uniq -c` and `wc` write them. If `may_be_delimited`, the
/// amounts must also be aligned to the right, as those commands do it.
pub fn is_counts(text: &str, may_be_delimited: bool) -> bool {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let amount_end = |line: &str| {
        let amount = line.split(' ').find(|word| !word.is_empty())?;
        (CellType::of(amount) == CellType::Number || is_amount(amount))
            .then(|| line.len() - line.trim_start().len() + amount.len())
    };
    let Some(ends) = lines().map(amount_end).collect::<Option<Vec<_>>>().filter(|ends| !ends.is_empty()) else {
        return false;
    };
    let names = || lines().zip(&ends).map(|(line, end)| line[*end..].trim());
    let is_aligned = ends.iter().all(|end| *end == ends[0]) && lines().any(|line| line.starts_with(' '));
    let is_text = |word: &str| CellType::of(word) == CellType::Text;
    let is_figure_at =
        |index| names().all(|name| name.split_whitespace().nth(index).is_some_and(|word| !is_text(word)));
    let words = names().map(|name| name.split_whitespace().count()).min().unwrap_or(0);
    let has_more_columns = (0..words).any(is_figure_at) || names().all(|name| name.contains("  "));
    (is_aligned || !may_be_delimited) && !has_more_columns && names().any(|name| name.split(' ').any(is_text))
}
