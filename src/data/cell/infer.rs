//! Decides what a column of cells holds.

use std::rc::Rc;

use super::date::{self, Order};
use super::number::{self, Mark};
use super::{Cells, Look, is_gap, parse_bool};
use crate::data::Column;
use crate::data::field::{Field, Flaw, quote};
use crate::diagnostic::Diagnostic;
use crate::format::DatePattern;
use crate::value::{Name, Value};

/// What `types` can say that a column holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Number,
    Text,
    Date,
    /// A valid date pattern.
    Pattern(Name),
}

/// What is known of a file's decimal mark, for a column such as `1,234` that does not show its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Given(Mark),
    Likely(Mark),
    Unknown,
}

impl Notation {
    /// The notation of text that stands among real numbers, as in JSON or a workbook.
    pub fn of_values(given: Option<Mark>) -> Notation {
        given.map_or(Notation::Likely(Mark::Point), Notation::Given)
    }

    /// The notation that a delimited file's first cells show, or else that goes with its delimiter.
    pub fn of_sample<'a>(cells: impl Iterator<Item = &'a str>, delimiter: u8) -> Notation {
        let (mut points, mut commas, mut doubtful_commas) = (false, false, false);
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            match (number::parse(cell, Mark::Point), number::parse(cell, Mark::Comma)) {
                (Some(_), None) => points = true,
                (None, Some(_)) => commas = true,
                (Some(_), Some(_)) if cell.contains(['$', '£']) => points = true,
                (Some(_), Some(_)) => doubtful_commas |= cell.contains(','),
                (None, None) => {}
            }
        }
        match (points, commas, delimiter) {
            // Among commas, a quoted "1,2" is as likely a list as a number.
            (true, false, _) | (_, false, b',') | (true, true, b',') => Notation::Likely(Mark::Point),
            (false, true, _) => Notation::Likely(Mark::Comma),
            (false, false, _) if delimiter != b';' && !doubtful_commas => Notation::Likely(Mark::Point),
            _ => Notation::Unknown,
        }
    }

    pub fn mark(self) -> Option<Mark> {
        match self {
            Notation::Given(mark) | Notation::Likely(mark) => Some(mark),
            Notation::Unknown => None,
        }
    }
}

/// One way to read a column.
struct Reading {
    /// NaN for gaps and strays.
    values: Vec<f64>,
    /// The rows that cannot be read this way.
    strays: Vec<u32>,
    /// Why the reading cannot be trusted, and the row that shows it.
    doubt: Option<(usize, Diagnostic)>,
}

impl Reading {
    fn of(cells: &Cells, mut parse: impl FnMut(usize, &str) -> Option<f64>) -> Reading {
        let mut strays = Vec::new();
        let values = cells.iter().enumerate().map(|(row, cell)| {
            parse(row, cell).unwrap_or_else(|| {
                strays.extend((!is_gap(cell)).then_some(row as u32));
                f64::NAN
            })
        });
        Reading { values: values.collect(), strays, doubt: None }
    }

    /// Whether the strays are the exception: no more than the values, or one word that stands in for missing ones.
    fn fits(&self, cells: &Cells) -> bool {
        let read = self.values.iter().filter(|value| !value.is_nan()).count();
        let mut words = self.strays.iter().map(|&row| cells.get(row as usize));
        read >= self.strays.len().max(1)
            || (read > 1 && words.next().is_some_and(|first| words.all(|word| word == first)))
    }

    /// The first row that a reading which does just as well takes for another value.
    fn disagreement(&self, other: &Reading) -> Option<usize> {
        let differ = |(ours, theirs): (&f64, &f64)| ours != theirs && !ours.is_nan() && !theirs.is_nan();
        self.values.iter().zip(&other.values).position(differ).filter(|_| self.strays == other.strays)
    }

    fn into_field(self, name: Name, cells: &Cells, wanted: &str, wrap: fn(Rc<Vec<f64>>) -> Column) -> Field {
        if let Some((row, error)) = self.doubt {
            return Field { flaw: Some(Flaw::Ambiguous { row: row as u32, error }), ..texts(name, cells) };
        }
        let strays: Vec<_> = self.strays.iter().map(|&row| (row, Name::new(cells.get(row as usize)))).collect();
        let flaw = (!strays.is_empty()).then(|| Flaw::Strays { cells: strays, wanted: wanted.to_owned() });
        Field { flaw, ..Field::new(name, wrap(Rc::new(self.values))) }
    }
}

/// Reads a column as its declared kind, or else as what it seems to be.
pub fn read(name: Name, cells: &Cells, kind: Option<&Kind>, notation: Notation) -> Field {
    let field = match kind {
        None => return infer(name, cells, notation),
        Some(Kind::Text) => texts(name, cells),
        Some(Kind::Number) => numbers(&name, cells, notation).into_field(name, cells, "numbers", Column::Numbers),
        Some(Kind::Date) => declared_dates(&name, cells, notation).into_field(name, cells, "dates", Column::Dates),
        Some(Kind::Pattern(pattern)) => {
            let parsed = DatePattern::parse(pattern).ok();
            let reading = Reading::of(cells, |_, cell| parsed.as_ref()?.read(cell));
            reading.into_field(name, cells, &format!("dates written as \"{pattern}\""), Column::Dates)
        }
    };
    Field { declared: true, ..field }
}

/// Reads a column of text, or of text and numbers, as numbers, if that is what it mostly holds.
pub fn reread_as_numbers(name: &str, column: &Column) -> Option<Field> {
    let is_numeric =
        |text: &str| [Mark::Point, Mark::Comma].iter().any(|&mark| number::parse(text.trim(), mark).is_some());
    let is_plain = |value: &Value| value.is_nil() || matches!(value, Value::Number(_) | Value::Text(_));
    let mut unit = "";
    let may_be_numbers = match column {
        Column::Texts { names, .. } => {
            unit = shared_unit(names).unwrap_or_default();
            names.iter().any(|name| is_numeric(name.strip_suffix(unit).unwrap_or(name)))
        }
        Column::Values(values) => values.iter().all(is_plain),
        Column::Numbers(_) | Column::Dates(_) => false,
    };
    let bare = |value: Value| {
        value.as_str().and_then(|text| text.strip_suffix(unit)).map(Name::new).map_or(value, Value::Text)
    };
    let cells = may_be_numbers.then(|| Cells::from_values(column.values().map(bare), None))?;
    let reading = numbers(name, &cells, Notation::of_values(None));
    reading.fits(&cells).then(|| reading.into_field(Name::new(name), &cells, "numbers", Column::Numbers))
}

/// What follows the number in every one of texts such as `12 kg`.
fn shared_unit(texts: &[Name]) -> Option<&str> {
    let mut filled = texts.iter().filter(|text| !is_gap(text));
    let first = filled.next()?;
    let unit = &first[first.find([' ', '\u{a0}', '°'])?..];
    let unit = unit.trim_start_matches(|letter: char| !letter.is_alphabetic() && letter != '°');
    filled.all(|text| text.ends_with(unit)).then_some(unit)
}

/// Marks a column that is called a date, but holds the day numbers that a spreadsheet shows when it loses the format.
pub fn doubt_serial_dates(mut field: Field) -> Field {
    /// From 1954 to 2064.
    const LIKELY_SERIALS: std::ops::Range<f64> = 20_000.0..60_000.0;
    let words = || field.name.split([' ', '_']).map(str::to_lowercase);
    // "Sales to date" is an amount.
    let is_called_date = words().any(|word| word == "date") && !words().any(|word| word == "to");
    if let Column::Numbers(numbers) = &field.column
        && is_called_date
        && !field.declared
        && numbers.iter().all(|number| number.is_nan() || LIKELY_SERIALS.contains(number))
        && let Some(row) = numbers.iter().position(|number| !number.is_nan())
    {
        let (name, number) = (&field.name, numbers[row]);
        let day = date::Count::Days.time(number).map(date::spell).unwrap_or_default();
        let error =
            Diagnostic::error(format!("column \"{name}\" reads two ways: {number} is how a spreadsheet counts {day}"))
                .hint(format!("say which with `types: {{{name:?}: date}}` or `types: {{{name:?}: number}}`"));
        field.flaw.get_or_insert(Flaw::Ambiguous { row: row as u32, error });
    }
    field
}

fn infer(name: Name, cells: &Cells, notation: Notation) -> Field {
    if !cells.has_digits() {
        return digitless(name, cells);
    }
    let has_codes = cells.iter().any(number::is_code);
    if !has_codes && may_hold(cells, Look::Number) {
        let reading = numbers(&name, cells, notation);
        if reading.fits(cells) {
            return reading.into_field(name, cells, "numbers", Column::Numbers);
        }
    }
    // 03.2024 looks like a number, but for its zero.
    let may_be_dates = may_hold(cells, Look::Date) || (has_codes && may_hold(cells, Look::Number));
    if may_be_dates && !date::are_seasons(cells.iter()) {
        let reading = dates(&name, cells);
        if reading.fits(cells) {
            return reading.into_field(name, cells, "dates", Column::Dates);
        }
    }
    texts(name, cells)
}

/// Whether a spread of cells leaves room for the column to be of this look, which spares reading a long one in vain.
fn may_hold(cells: &Cells, look: Look) -> bool {
    const SPREAD: usize = 64;
    let spread = (0..cells.len()).step_by(cells.len() / SPREAD + 1).map(|row| Look::of(cells.get(row)));
    let mut filled = spread.filter(|found| *found != Look::Gap);
    filled.clone().nth(SPREAD / 4).is_none() || filled.any(|found| found == look)
}

/// A column with no digit in it: gaps alone, booleans or categories.
fn digitless(name: Name, cells: &Cells) -> Field {
    // "NA" alone may well be North America, but several of them are missing values.
    if cells.is_blank() || (cells.len() > 1 && cells.iter().all(is_gap)) {
        return Field::new(name, Column::Numbers(Rc::new(vec![f64::NAN; cells.len()])));
    }
    let flag = |cell| parse_bool(cell).map(Value::Bool).or_else(|| is_gap(cell).then_some(Value::Null));
    match cells.iter().map(flag).collect::<Option<Vec<_>>>().filter(|flags| !flags.iter().all(Value::is_nil)) {
        Some(flags) => Field::new(name, Column::from_values(flags)),
        None => texts(name, cells),
    }
}

/// Among categories "NA" and "None" are names like any other, so only empty cells and nulls are gaps.
fn texts(name: Name, cells: &Cells) -> Field {
    let texts = cells.iter().map(|cell| (!matches!(cell, "" | "null" | "NULL")).then_some(cell));
    Field::new(name, Column::from_texts(texts))
}

fn numbers(name: &str, cells: &Cells, notation: Notation) -> Reading {
    let mark = notation.mark().unwrap_or(Mark::Point);
    let mut first = numbers_with(name, cells, mark);
    if matches!(notation, Notation::Given(_)) || (first.strays.is_empty() && notation != Notation::Unknown) {
        return first;
    }
    let second = numbers_with(name, cells, mark.other());
    if second.strays.len() < first.strays.len() {
        return second;
    }
    if let Some(row) = first.disagreement(&second).filter(|_| notation == Notation::Unknown) {
        let (cell, with_point, with_comma) = (quote(cells.get(row)), first.values[row], second.values[row]);
        let message = format!("the numbers in column \"{name}\" read two ways: {cell} is {with_point} or {with_comma}");
        let hint = format!("add `decimal: \".\"` for {with_point}, or `decimal: \",\"` for {with_comma}");
        first.doubt = Some((row, Diagnostic::error(message).hint(hint)));
    }
    first
}

fn numbers_with(name: &str, cells: &Cells, mark: Mark) -> Reading {
    let (mut has_percent, mut bare) = (false, None);
    let mut reading = Reading::of(cells, |row, cell| {
        let number = number::parse(cell, mark)?;
        has_percent |= number.is_percent;
        bare = bare.or((!number.is_percent && number.value != 0.0).then_some(row));
        Some(number.value)
    });
    reading.doubt = bare.filter(|_| has_percent).map(|row| {
        let message = format!("column \"{name}\" holds percentages, but {} has no percent sign", quote(cells.get(row)));
        (row, Diagnostic::error(message).hint("write the sign in every cell of the column, or in none"))
    });
    reading
}

fn dates(name: &str, cells: &Cells) -> Reading {
    let mut order_matters = false;
    let day_first = Reading::of(cells, |_, cell| {
        let date = date::parse(cell)?;
        order_matters |= !date.is_fixed();
        date.read(Order::Dmy)
    });
    if !order_matters {
        return day_first;
    }
    let read = |order| (order, Reading::of(cells, |_, cell| date::parse(cell)?.read(order)));
    let mut readings = vec![(Order::Dmy, day_first), read(Order::Mdy)];
    // Nearly any 14/03/21 could have its year first. Few do, so that counts only if it draws the dates closer.
    let year_first = read(Order::Ymd);
    let is_better = |other: &Reading| {
        (year_first.1.strays.len(), spread(&year_first.1.values)) < (other.strays.len(), spread(&other.values))
    };
    if readings.iter().all(|(_, other)| is_better(other)) {
        readings.push(year_first);
    }
    readings.sort_by_key(|(_, reading)| reading.strays.len());
    let (order, mut best) = readings.remove(0);
    best.doubt = readings.iter().find_map(|(rival_order, rival)| {
        let row = best.disagreement(rival)?;
        let cell = cells.get(row);
        let [one, other] = [&best, rival].map(|reading| date::spell(reading.values[row]));
        let message = format!("the dates in column \"{name}\" read two ways: {} is {one} or {other}", quote(cell));
        let [ours, theirs] = [order, *rival_order].map(|order| date::pattern(cell, order));
        let hint = format!("say which with `types: {{{name:?}: \"{ours}\"}}` or `types: {{{name:?}: \"{theirs}\"}}`");
        Some((row, Diagnostic::error(message).hint(hint)))
    });
    best
}

fn spread(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min)
}

/// Dates in any spelling, or else numbers that stand for them.
fn declared_dates(name: &str, cells: &Cells, notation: Notation) -> Reading {
    let spelt = dates(name, cells);
    if spelt.strays.is_empty() {
        return spelt;
    }
    let numbers = numbers(name, cells, notation).values;
    let count = date::Count::of(&numbers);
    let counted = Reading::of(cells, |row, _| count.time(numbers[row]));
    if counted.strays.len() < spelt.strays.len() { counted } else { spelt }
}
