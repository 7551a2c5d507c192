//! Infers the type of a column of text cells, and parses the cells as that type.

use std::rc::Rc;

use super::date::{self, DateOrder};
use super::month_names::in_english;
use super::number::{self, DecimalSeparator};
use super::{
    CellType, ColumnCells, TextCells, amount, are_versions, is_failure, is_gap, is_number, is_unplottable, parse_bool,
};
use crate::data::Column;
use crate::data::field::{Field, Flaw, quote};
use crate::diagnostic::Diagnostic;
use crate::format::{DAY, DatePattern, Locale, iso_date_time};
use crate::value::{Name, Value};

/// How many cells are tried before a whole column is parsed.
const SAMPLE_SIZE: usize = 64;

/// The type that a source's `types` declares for a column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ColumnType {
    Number,
    Text,
    Date,
    /// A valid date pattern.
    Pattern(Name),
}

/// What is known of a file's decimal separator. It settles cells such as `1,234`, which parse with either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalHint {
    /// Set by the source's `decimal`.
    Given(DecimalSeparator),
    /// Detected. A column that parses better with the other separator overrules it.
    Likely(DecimalSeparator),
    Unknown,
}

impl DecimalHint {
    /// The hint for text in a format that has real numbers too, such as JSON or a workbook.
    pub fn of_values(given: Option<DecimalSeparator>) -> DecimalHint {
        given.map_or(DecimalHint::Likely(DecimalSeparator::Point), DecimalHint::Given)
    }

    /// The hint from a delimited file's first cells, or else from its delimiter.
    pub fn of_sample<'a>(cells: impl Iterator<Item = &'a str>, delimiter: u8) -> DecimalHint {
        let (mut points, mut commas, mut ambiguous_commas) = (false, false, false);
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            match (number::parse(cell, DecimalSeparator::Point), number::parse(cell, DecimalSeparator::Comma)) {
                (Some(_), None) => points = true,
                (None, Some(_)) => commas = true,
                (Some(_), Some(_)) if cell.contains(['$', '£']) => points = true,
                (Some(_), Some(_)) => ambiguous_commas |= cell.contains(','),
                (None, None) => {}
            }
        }
        match (points, commas, delimiter) {
            // In a comma-delimited file, a quoted "1,2" is as likely a list as a number.
            (true, false, _) | (_, false, b',') | (true, true, b',') => DecimalHint::Likely(DecimalSeparator::Point),
            (false, true, _) => DecimalHint::Likely(DecimalSeparator::Comma),
            (false, false, _) if delimiter != b';' && !ambiguous_commas => DecimalHint::Likely(DecimalSeparator::Point),
            _ => DecimalHint::Unknown,
        }
    }

    pub fn separator(self) -> Option<DecimalSeparator> {
        match self {
            DecimalHint::Given(decimal) | DecimalHint::Likely(decimal) => Some(decimal),
            DecimalHint::Unknown => None,
        }
    }
}

/// The result of parsing a column one way, such as with a decimal comma, or with the day first.
struct ParsedColumn {
    /// NaN for gaps and invalid cells.
    values: Vec<f64>,
    /// The rows that do not parse this way.
    invalid_rows: Vec<u32>,
    /// How many of the values had a flag after them.
    flagged: usize,
    /// A row that shows the result to be ambiguous, and the error to report for it.
    ambiguity: Option<(usize, Diagnostic)>,
}

impl ParsedColumn {
    fn of(cells: &ColumnCells, mut parse: impl FnMut(usize, &str) -> Option<f64>) -> ParsedColumn {
        let mut invalid_rows = Vec::new();
        let parsed = cells.map(|row, cell| parse(row, cell).or_else(|| is_gap(cell).then_some(f64::NAN)));
        let values = parsed.enumerate().map(|(row, value)| {
            value.unwrap_or_else(|| {
                invalid_rows.push(row as u32);
                f64::NAN
            })
        });
        ParsedColumn { values: values.collect(), invalid_rows, flagged: 0, ambiguity: None }
    }

    /// Whether invalid cells are the exception: they are no more than the valid ones, or are all one word, which then
    /// probably stands for a missing value. Flagged cells count as invalid here, since `3*` and `4*` may be categories.
    fn fits(&self, cells: &ColumnCells) -> bool {
        let read = self.values.iter().filter(|value| !value.is_nan()).count() - self.flagged;
        let mut words = self.invalid_rows.iter().map(|&row| cells.get(row as usize)).filter(|word| !is_failure(word));
        read >= (words.clone().count() + self.flagged).max(1)
            || (read > 1 && self.flagged == 0 && words.next().is_some_and(|first| words.all(|word| word == first)))
    }

    /// This result, or the other one if that has fewer invalid cells.
    fn or_better(self, other: impl FnOnce() -> Option<ParsedColumn>) -> ParsedColumn {
        let other = (!self.invalid_rows.is_empty()).then(other).flatten();
        other.filter(|other| other.invalid_rows.len() < self.invalid_rows.len()).unwrap_or(self)
    }

    /// The first row to which `other` gives a different value, provided that both parse the same rows.
    fn disagreement(&self, other: &ParsedColumn) -> Option<usize> {
        let differ = |(ours, theirs): (&f64, &f64)| ours != theirs && !ours.is_nan() && !theirs.is_nan();
        self.values.iter().zip(&other.values).position(differ).filter(|_| self.invalid_rows == other.invalid_rows)
    }

    fn into_field(self, name: Name, cells: &ColumnCells, wanted: &str, wrap: fn(Rc<Vec<f64>>) -> Column) -> Field {
        if let Some((row, error)) = self.ambiguity {
            return Field { flaw: Some(Flaw::Ambiguous { row: row as u32, error }), ..texts(name, cells) };
        }
        let invalid: Vec<_> = self.invalid_rows.iter().map(|&row| (row, Name::new(cells.get(row as usize)))).collect();
        let flaw = (!invalid.is_empty()).then(|| Flaw::InvalidCells { cells: invalid, wanted: wanted.to_owned() });
        let column = wrap(Rc::new(self.values));
        let currencies = if matches!(column, Column::Numbers(_)) { mixed_currencies(cells) } else { None };
        Field { flaw, currencies, ..Field::new(name, column) }
    }
}

/// The currency of each cell, if they name more than one.
fn mixed_currencies(cells: &ColumnCells) -> Option<Column> {
    let mut named = cells.texts().iter().filter_map(number::currency_of);
    let first = named.next()?;
    named.any(|other| other != first).then(|| cells.to_column(number::currency_of))
}

/// Parses a column as its declared type, or else as the type inferred from its cells. Its months may be named in English
/// or in `locale`.
pub fn read(
    name: Name,
    cells: &ColumnCells,
    column_type: Option<&ColumnType>,
    decimal_hint: DecimalHint,
    locale: Locale,
) -> Field {
    let field = match column_type {
        None => infer(name, cells, decimal_hint, locale),
        Some(ColumnType::Text) => texts(name, cells),
        Some(ColumnType::Number) => {
            let plain = numbers(&name, cells, decimal_hint);
            let with_units = (!plain.invalid_rows.is_empty()).then(|| amounts(cells)).flatten();
            let parsed = with_units.unwrap_or(plain);
            let in_one_unit = || reread_as_numbers(&name, &texts(name.clone(), cells).column);
            let in_one_unit = (!parsed.invalid_rows.is_empty()).then(in_one_unit).flatten();
            in_one_unit
                .filter(|field| field.flaw.is_none())
                .unwrap_or_else(|| parsed.into_field(name, cells, "numbers", Column::Numbers))
        }
        Some(ColumnType::Date) => in_either_language(cells, locale, |cells| declared_dates(&name, cells, decimal_hint))
            .into_field(name, cells, "dates", Column::Dates),
        Some(ColumnType::Pattern(pattern)) => {
            let read_in = |locale| {
                let parsed = DatePattern::parse(pattern).ok().map(|parsed| parsed.in_locale(locale));
                ParsedColumn::of(cells, |_, cell| parsed.as_ref()?.read(cell))
            };
            let candidate = read_in(locale).or_better(|| (locale != Locale::DEFAULT).then(|| read_in(Locale::DEFAULT)));
            candidate.into_field(name, cells, &format!("dates written as \"{pattern}\""), Column::Dates)
        }
    };
    Field { declared: column_type.is_some(), locale, ..field }
}

/// Parses cells as they are, or with the locale's months put into English if more of them are then valid. The whole
/// column is in one language, since the Finnish "mar" is November.
fn in_either_language(
    cells: &ColumnCells,
    locale: Locale,
    parse: impl Fn(&ColumnCells) -> ParsedColumn,
) -> ParsedColumn {
    let translated = || {
        parse(
            &cells.rewritten(|cell, english| english.push_trimmed(in_english(cell, locale).as_deref().unwrap_or(cell))),
        )
    };
    parse(cells).or_better(|| (locale != Locale::DEFAULT).then(translated))
}

/// Reads a column of text, or of text and numbers, as numbers, if that is what it mostly holds.
pub fn reread_as_numbers(name: &str, column: &Column) -> Option<Field> {
    let is_numeric = |text: &str| is_number(text) || number::without_flag(text).is_some_and(is_number);
    let mut unit = "";
    let may_be_numbers = match column {
        Column::Texts { names, .. } => {
            unit = shared_unit(names).or_else(|| attached_unit(names)).unwrap_or_default();
            names.iter().any(|name| is_numeric(name.strip_suffix(unit).unwrap_or(name)))
        }
        Column::Values(values) => values.iter().all(is_plain),
        Column::Numbers(_) | Column::Dates(_) => false,
    };
    let bare = |value: Value| {
        value.as_str().and_then(|text| text.strip_suffix(unit)).map(Name::new).map_or(value, Value::Text)
    };
    let cells = may_be_numbers.then(|| ColumnCells::from(TextCells::from_values(column.values().map(bare), None)))?;
    let candidate = ParsedColumn { flagged: 0, ..numbers(name, &cells, DecimalHint::of_values(None)) };
    candidate.fits(&cells).then(|| candidate.into_field(Name::new(name), &cells, "numbers", Column::Numbers))
}

fn is_plain(value: &Value) -> bool {
    value.is_nil() || matches!(value, Value::Number(_) | Value::Text(_))
}

/// Reads a column of counts, sizes or durations as numbers in their base unit. `None` if they all have the same unit
/// after a space, since they are then plotted in that unit.
pub fn reread_as_amounts(name: &str, column: &Column) -> Option<Field> {
    let may_be_amounts = match column {
        Column::Texts { names, .. } => {
            shared_unit(names).is_none() && names.iter().take(64).any(|name| amount::is_amount(name))
        }
        Column::Values(values) => values.iter().all(is_plain),
        Column::Numbers(_) | Column::Dates(_) => false,
    };
    let cells = may_be_amounts.then(|| ColumnCells::from(TextCells::from_values(column.values(), None)))?;
    // Among bare numbers, the b of `4.5 b` is a flag.
    let has_unit = |cell: &str| amount::is_amount(cell) && number::without_flag(cell).is_none();
    let is_timed = || cells.iter().all(|cell| !is_number(cell) || cell == "0") && cells.iter().any(amount::is_amount);
    let candidate = amounts(&cells).filter(|_| cells.iter().any(has_unit) || is_timed())?;
    Some(candidate.into_field(Name::new(name), &cells, "numbers", Column::Numbers))
}

fn amounts(cells: &ColumnCells) -> Option<ParsedColumn> {
    let parse = amount::parser_for(cells.texts().iter().filter(|cell| !is_gap(cell) && !is_unplottable(cell)))?;
    Some(ParsedColumn::of(cells, |_, cell| parse(cell)))
}

/// Reads a column as dates if it spells them in a way that only a whole column shows: as compact digits, or, if
/// `reads_periods`, as quarters or short months.
pub fn reread_as_dates(name: &str, column: &Column, reads_periods: bool, locale: Locale) -> Option<Column> {
    /// Fewer numbers than this may all be valid dates by chance, so they must also be after 1950.
    const MIN_UNNAMED: usize = 4;
    const YEAR_1950: f64 = -7305.0 * DAY;
    const DATE_WORDS: [&str; 8] = ["date", "day", "time", "hour", "week", "month", "period", "datum"];
    let times = match column {
        Column::Numbers(numbers) => {
            let name = name.to_lowercase();
            let is_named = DATE_WORDS.iter().any(|word| name.contains(word));
            let read = |parse: fn(f64) -> Option<f64>| -> Option<Vec<f64>> {
                numbers.iter().map(|number| if number.is_nan() { Some(f64::NAN) } else { parse(*number) }).collect()
            };
            // From 202312 to 202401 is one month, and as numbers it would be 89.
            let turns_year = || numbers.windows(2).any(|pair| (pair[1] - pair[0]).abs() == 89.0);
            let months = || {
                read(|number| date::compact(number * 100.0 + 1.0).filter(|_| number < 1e6 && number.fract() == 0.0))
                    .filter(|_| !name.contains("week") && ((is_named && reads_periods) || turns_year()))
            };
            let times = read(date::compact).or_else(months)?;
            let count = times.iter().filter(|time| !time.is_nan()).count();
            let is_id = name.ends_with("id") || name.contains("number");
            let is_likely = count >= MIN_UNNAMED || !times.iter().any(|time| *time < YEAR_1950);
            (count > 0 && (is_named || (is_likely && !is_id))).then_some(times)?
        }
        Column::Texts { codes, names } if reads_periods => {
            let all =
                |parse: &dyn Fn(&str) -> Option<f64>| names.iter().map(|name| parse(name)).collect::<Option<Vec<_>>>();
            let months =
                || all(&date::short_month).or_else(|| all(&|name| date::short_month(&in_english(name, locale)?)));
            let times = all(&date::period).or_else(|| months().filter(|times| are_months(times)))?;
            codes.iter().map(|code| times.get(*code as usize).copied().unwrap_or(f64::NAN)).collect()
        }
        _ => return None,
    };
    Some(Column::Dates(Rc::new(times)))
}

/// Whether times read from cells such as `Jan-24` follow one another as months do. Days would lie a year apart.
fn are_months(times: &[f64]) -> bool {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    times.len() > 1 && times.is_sorted_by(|earlier, later| later - earlier < 300.0 * DAY)
}

/// The unit that all the texts end with, if it follows the number directly, as in `12kg`.
fn attached_unit(texts: &[Name]) -> Option<&str> {
    const UNITS: &[&str] =
        &["m", "B", "kg", "g", "mg", "lb", "km", "cm", "mm", "ml", "px", "x", "W", "kW", "kWh", "Hz"];
    let mut units = texts.iter().filter(|text| !is_gap(text)).map(|text| amount::split_unit(text).1);
    units.next().filter(|first| UNITS.contains(first) && units.all(|unit| unit == *first))
}

/// The unit that all the texts end with, such as `kg` in `12 kg`.
fn shared_unit(texts: &[Name]) -> Option<&str> {
    let mut filled = texts.iter().filter(|text| !is_gap(text));
    let first = filled.next()?;
    let unit = &first[first.find([' ', '\u{a0}', '°'])?..];
    let unit = unit.trim_start_matches(|letter: char| !letter.is_alphabetic() && letter != '°');
    // The `g` of `2 kg` is no unit, nor is the `m` of `1h 30m`.
    let has_unit = |text: &Name| text.strip_suffix(unit).is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
    (first.strip_suffix(unit).is_some_and(|rest| is_number(rest) || !amount::is_amount(first)) && filled.all(has_unit))
        .then_some(unit)
}

/// Marks a column as ambiguous if it is named like a date but holds numbers in the range of a spreadsheet's date
/// serials. A spreadsheet exports those when a cell has lost its date format.
pub fn flag_serial_dates(mut field: Field) -> Field {
    if let Some((row, message, hint)) = serial_dates(&field, &["date"]) {
        field.flaw.get_or_insert(Flaw::Ambiguous { row: row as u32, error: Diagnostic::error(message).hint(hint) });
    }
    field
}

/// The same as a warning, with its row, for a column along x. There, more names suggest a date.
pub fn serial_dates_warning(field: &Field) -> Option<(usize, Diagnostic)> {
    const WORDS: &[&str] = &["date", "dates", "day", "week", "month", "period", "when", "datum", "fecha", "jour"];
    serial_dates(field, WORDS).map(|(row, message, hint)| (row, Diagnostic::warning(message).hint(hint)))
}

/// If a column is named with one of `date_words` and holds likely serials: its first row, a message and a hint.
fn serial_dates(field: &Field, date_words: &[&str]) -> Option<(usize, String, String)> {
    /// From 1954 to 2064.
    const LIKELY_SERIALS: std::ops::Range<f64> = 20_000.0..60_000.0;
    let (Column::Numbers(numbers), name, false) = (&field.column, &field.name, field.declared) else { return None };
    let has_any = |words: &[&str]| name.split([' ', '_']).any(|word| words.contains(&&*word.to_lowercase()));
    // "Sales to date" and "Steps per day" are amounts.
    let is_likely = has_any(date_words)
        && !has_any(&["to", "per"])
        && numbers.iter().all(|number| number.is_nan() || LIKELY_SERIALS.contains(number));
    let row = is_likely.then(|| numbers.iter().position(|number| !number.is_nan()))??;
    let day = date::DateEncoding::Days.time(numbers[row]).map(iso_date_time).unwrap_or_default();
    let message = format!("column \"{name}\" reads two ways: {} is how a spreadsheet counts {day}", numbers[row]);
    Some((row, message, format!("say which with `types: {{{name:?}: date}}` or `types: {{{name:?}: number}}`")))
}

fn infer(name: Name, cells: &ColumnCells, decimal_hint: DecimalHint, locale: Locale) -> Field {
    if !cells.texts().has_digits() {
        return without_digits(name, cells);
    }
    if are_versions(&name, cells.iter()) {
        return texts(name, cells);
    }
    let has_codes = cells.texts().iter().any(number::has_leading_zero);
    if !has_codes && may_hold(cells, CellType::Number) {
        let candidate = numbers(&name, cells, decimal_hint);
        if candidate.fits(cells) {
            return candidate.into_field(name, cells, "numbers", Column::Numbers);
        }
    }
    // The date 03.2024 looks like a number with a leading zero.
    let may_be_dates = may_hold(cells, CellType::Date) || (has_codes && may_hold(cells, CellType::Number));
    let names_months = || cells.iter().take(SAMPLE_SIZE).any(|cell| in_english(cell, locale).is_some());
    if (may_be_dates || names_months()) && !date::are_seasons(cells.texts().iter()) {
        let candidate = in_either_language(cells, locale, |cells| dates(&name, cells));
        if candidate.fits(cells) {
            return candidate.into_field(name, cells, "dates", Column::Dates);
        }
    }
    texts(name, cells)
}

/// Whether an evenly spaced sample of the cells allows the column to be of this type. It saves parsing a long column in
/// vain.
fn may_hold(cells: &ColumnCells, cell_type: CellType) -> bool {
    let sample = (0..cells.len()).step_by(cells.len() / SAMPLE_SIZE + 1).map(|row| CellType::of(cells.get(row)));
    let mut filled = sample.filter(|found| *found != CellType::Gap);
    filled.clone().nth(SAMPLE_SIZE / 4).is_none() || filled.any(|found| found == cell_type)
}

/// A column with no digit in it: gaps alone, booleans or categories.
fn without_digits(name: Name, cells: &ColumnCells) -> Field {
    // "NA" alone may well be North America, but several of them are missing values. Stars alone are ratings.
    if cells.texts().is_blank()
        || (cells.len() > 1 && cells.texts().iter().all(|cell| is_gap(cell) && !cell.starts_with('*')))
    {
        return Field::new(name, Column::Numbers(Rc::new(vec![f64::NAN; cells.len()])));
    }
    let flag = |_, cell: &str| parse_bool(cell).map(Value::Bool).or_else(|| is_gap(cell).then_some(Value::Null));
    match cells.map(flag).collect::<Option<Vec<_>>>().filter(|flags| !flags.iter().all(Value::is_nil)) {
        Some(flags) => Field::new(name, Column::from_values(flags)),
        None => texts(name, cells),
    }
}

/// A column of categories. Here "NA" and "None" are names like any other, so only empty cells and nulls are gaps.
fn texts(name: Name, cells: &ColumnCells) -> Field {
    Field::new(name, cells.to_column(|cell| (!matches!(cell, "" | "null" | "NULL")).then_some(cell)))
}

fn numbers(name: &str, cells: &ColumnCells, decimal_hint: DecimalHint) -> ParsedColumn {
    let decimal = decimal_hint.separator().unwrap_or(DecimalSeparator::Point);
    let mut first = numbers_with(name, cells, decimal);
    if matches!(decimal_hint, DecimalHint::Given(_))
        || (first.invalid_rows.is_empty() && decimal_hint != DecimalHint::Unknown)
    {
        return first;
    }
    let second = numbers_with(name, cells, decimal.other());
    if second.invalid_rows.len() < first.invalid_rows.len() {
        return second;
    }
    if let Some(row) = first.disagreement(&second).filter(|_| decimal_hint == DecimalHint::Unknown) {
        let (cell, with_point, with_comma) = (quote(cells.get(row)), first.values[row], second.values[row]);
        let message = format!("the numbers in column \"{name}\" read two ways: {cell} is {with_point} or {with_comma}");
        let hint = format!("add `decimal: \".\"` for {with_point}, or `decimal: \",\"` for {with_comma}");
        first.ambiguity = Some((row, Diagnostic::error(message).hint(hint)));
    }
    first
}

fn numbers_with(name: &str, cells: &ColumnCells, decimal: DecimalSeparator) -> ParsedColumn {
    let (mut has_percent, mut bare, mut has_flags) = (false, None, false);
    let mut candidate = ParsedColumn::of(cells, |row, cell| {
        let unflagged = || number::parse(number::without_flag(cell)?, decimal).inspect(|_| has_flags = true);
        let number = number::parse(cell, decimal).or_else(unflagged)?;
        has_percent |= number.is_percent;
        bare = bare.or((!number.is_percent && number.value != 0.0).then_some(row));
        Some(number.value)
    });
    if has_flags {
        let rows = cells.map(|_, cell| number::parse(cell, decimal).is_none()).zip(&candidate.values);
        candidate.flagged = rows.filter(|(needs_flag, value)| *needs_flag && !value.is_nan()).count();
    }
    candidate.ambiguity = bare.filter(|_| has_percent).map(|row| {
        let message = format!("column \"{name}\" holds percentages, but {} has no percent sign", quote(cells.get(row)));
        (row, Diagnostic::error(message).hint("write the sign in every cell of the column, or in none"))
    });
    candidate
}

fn dates(name: &str, cells: &ColumnCells) -> ParsedColumn {
    let mut order_matters = false;
    let day_first = ParsedColumn::of(cells, |_, cell| {
        let date = date::parse(cell)?;
        order_matters |= !date.is_order_independent();
        date.time(DateOrder::Dmy)
    });
    if !order_matters {
        return day_first;
    }
    let read = |order| (order, ParsedColumn::of(cells, |_, cell| date::parse(cell)?.time(order)));
    let mut candidates = vec![(DateOrder::Dmy, day_first), read(DateOrder::Mdy)];
    // Nearly any date such as 14/03/21 is valid with the year first, but few files mean that. So that order is a
    // candidate only if it has fewer invalid cells, or as many and a shorter time range.
    let year_first = read(DateOrder::Ymd);
    let is_better = |other: &ParsedColumn| {
        (year_first.1.invalid_rows.len(), time_range(&year_first.1.values))
            < (other.invalid_rows.len(), time_range(&other.values))
    };
    if candidates.iter().all(|(_, other)| is_better(other)) {
        candidates.push(year_first);
    }
    candidates.sort_by_key(|(_, candidate)| candidate.invalid_rows.len());
    let (order, mut best) = candidates.remove(0);
    best.ambiguity = candidates.iter().find_map(|(rival_order, rival)| {
        let row = best.disagreement(rival)?;
        let cell = cells.get(row);
        let [one, other] = [&best, rival].map(|candidate| iso_date_time(candidate.values[row]));
        let message = format!("the dates in column \"{name}\" read two ways: {} is {one} or {other}", quote(cell));
        let [ours, theirs] = [order, *rival_order].map(|order| date::pattern(cell, order));
        let hint = format!("say which with `types: {{{name:?}: \"{ours}\"}}` or `types: {{{name:?}: \"{theirs}\"}}`");
        Some((row, Diagnostic::error(message).hint(hint)))
    });
    best
}

fn time_range(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min)
}

/// Dates in any spelling, or else numbers that stand for them.
fn declared_dates(name: &str, cells: &ColumnCells, decimal_hint: DecimalHint) -> ParsedColumn {
    let from_text = dates(name, cells);
    if from_text.invalid_rows.is_empty() {
        return from_text;
    }
    let periods = ParsedColumn::of(cells, |_, cell| {
        date::period(cell).or_else(|| date::short_month(cell)).or_else(|| date::clock_time(cell))
    });
    if periods.invalid_rows.len() < from_text.invalid_rows.len() {
        return periods;
    }
    let numbers = numbers(name, cells, decimal_hint).values;
    let encoding = date::DateEncoding::detect(&numbers);
    let from_numbers = ParsedColumn::of(cells, |row, _| encoding.time(numbers[row]));
    if from_numbers.invalid_rows.len() < from_text.invalid_rows.len() { from_numbers } else { from_text }
}
