//! Fields: the columns of a table, nested ones too, each with the role that it can play in a chart.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::words::{self, Words};
use crate::data::{CellType, Column, Table, has_leading_zero};
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::{Groups, Key, hash_key};
use crate::value::{Name, Value};

/// Nested fields are looked for in this many rows, and to this depth.
const NESTING_SAMPLE: usize = 100;
const MAX_NESTING: usize = 3;
/// Whole numbers are levels if they have at most this many values, in at least so many rows.
const MAX_LEVELS: usize = 7;
const MIN_ROWS_FOR_LEVELS: usize = 40;
/// Whole numbers are the settings of an experiment if they have at most this many values, each equally often.
const MAX_SETTINGS: usize = 100;

/// Statistics look at no more rows than this.
pub const SAMPLE: usize = 2000;

/// What a column is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Date,
    Year,
    /// Numbers that count off time or progress, such as a month or an epoch.
    Step,
    Measure,
    /// A few whole numbers that stand for classes, such as 0 and 1.
    Level,
    Category,
    /// Row numbers, ids and codes.
    Id,
    Coordinate,
    Empty,
}

/// A column, as the chart would read it.
pub struct Field {
    /// What a spec calls it: a column's name, or a path.
    pub name: Name,
    pub words: Words,
    pub role: Role,
    /// Whether its name is a path.
    pub is_nested: bool,
    pub column: Column,
    /// The share of its cells that are not gaps.
    pub filled: f64,
    extent: OnceCell<[f64; 2]>,
    key: OnceCell<Key>,
    ranks: OnceCell<Vec<f64>>,
    spacing: OnceCell<(f64, bool)>,
}

/// The fields of a table, and the errors of the columns that cannot be read.
pub struct Fields {
    pub readable: Vec<Field>,
    pub unreadable: Vec<(Name, Diagnostic)>,
    pub rows: usize,
}

impl Fields {
    pub fn of(table: &Table) -> Fields {
        let mut names = Vec::new();
        for name in table.names() {
            let cells: Vec<Value> = (0..table.len().min(NESTING_SAMPLE)).map(|row| table.field(row, &name)).collect();
            collect_paths(name, &cells, MAX_NESTING, &mut names);
        }
        let mut fields = Fields { readable: Vec::new(), unreadable: Vec::new(), rows: table.len() };
        for (position, name) in names.into_iter().enumerate() {
            match Field::read(table, &name, position) {
                Ok(field) => fields.readable.push(field),
                Err(error) => fields.unreadable.push((name, error)),
            }
        }
        fields.find_settings();
        fields
    }

    /// Finds the whole numbers that were not measured: those that number the rows, and settings that each come equally
    /// often. One measure always stays, and a table with dates needs no other axis.
    fn find_settings(&mut self) {
        let has_dates = self.with_role(Role::Date).next().is_some();
        for position in 0..self.readable.len() {
            let field = &self.readable[position];
            if field.role != Role::Measure || !field.is_whole() || self.with_role(Role::Measure).count() < 2 {
                continue;
            }
            let is_counter = (position == 0 || field.is_rate()) && self.rows > MAX_LEVELS && field.counts_rows();
            let is_setting =
                !has_dates && field.has_at_most(MAX_SETTINGS) && (field.repeats_evenly() || field.is_repeated_time());
            let is_coded = |text: &Field| {
                text.count() == field.count() && count_groups(&[text, field], self.rows) == field.count()
            };
            let is_code =
                field.has_at_most(MAX_SETTINGS.min(self.rows / 3)) && self.with_role(Role::Category).any(is_coded);
            self.readable[position].role = match () {
                // A number that is repeated in each row of a group is its code or its total, and must not be added up.
                () if is_code || (is_setting && field.words.is("total")) => Role::Id,
                () if field.is_main() || field.is_additive() => Role::Measure,
                () if position == 0 && self.lists_records(field) => Role::Id,
                () if is_setting || (is_counter && !has_dates) => Role::Step,
                () if field.is_serial() => Role::Id,
                () => Role::Measure,
            };
        }
    }

    /// Whether a field only rises through many rows, while the several other measures follow no curve along it.
    fn lists_records(&self, field: &Field) -> bool {
        const MANY: usize = 100;
        let others = || self.with_role(Role::Measure).filter(|other| other.name != field.name);
        self.rows > MANY
            && field.numbers().is_sorted_by(|one, next| one < next)
            && !field.words.has(words::TIMES)
            && others().count() > 2
            && others().take(3).all(|other| other.roughness() > 0.8)
    }

    pub fn named(&self, name: &str) -> Option<&Field> {
        self.readable.iter().find(|field| *field.name == *name)
    }

    /// Whether `first` comes before `second` in the file.
    pub fn precedes(&self, first: &Field, second: &Field) -> bool {
        self.readable.iter().take_while(|field| field.name != second.name).any(|field| field.name == first.name)
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Field> {
        self.readable.iter().filter(move |field| field.role == role)
    }
}

/// Adds the path of each plain value in or under `cells`. Lists are passed over.
fn collect_paths(path: Name, cells: &[Value], depth: usize, paths: &mut Vec<Name>) {
    if !cells.iter().any(|cell| matches!(cell, Value::Map(_) | Value::List(_))) {
        return paths.push(path);
    }
    let mut seen = FxHashSet::default();
    let keys = cells.iter().filter_map(Value::as_map).flat_map(|map| map.iter()).map(|(key, _)| key);
    let is_step = |key: &str| !key.is_empty() && !key.contains(['.', '[', ']', '"', '\'']);
    for key in keys.filter(|key| depth > 0 && is_step(key) && seen.insert(*key)) {
        let inner: Vec<Value> = cells.iter().map(|cell| cell.get(key).clone()).collect();
        collect_paths(format!("{path}.{key}").into(), &inner, depth - 1, paths);
    }
}

impl Field {
    fn read(table: &Table, name: &Name, position: usize) -> Result<Field> {
        let is_nested = table.own_name(name).is_none();
        let column = match table.positions(name, true) {
            Ok(Column::Texts { names, .. }) if may_be_amounts(&names, position, is_nested) => {
                table.measure(name).or_else(|_| table.column(name))?
            }
            // Past the first column, 1:23:45 is more often a duration than a time of day.
            Ok(Column::Dates(_)) if position > 0 && is_clock(table, name) => {
                table.measure(name).or_else(|_| table.column(name))?
            }
            Ok(column) => column,
            // Bare numbers among amounts, such as the 0 of `du -h`, make the column look like numbers with slips.
            Err(error) => table.measure(name).map_err(|_| error)?,
        };
        let filled = column.count_filled() as f64 / column.len().max(1) as f64;
        let words = Words::of(name.rsplit('.').next().filter(|_| is_nested).unwrap_or(name));
        let field = Field {
            name: name.clone(),
            words,
            role: Role::Empty,
            is_nested,
            column,
            filled,
            extent: OnceCell::new(),
            key: OnceCell::new(),
            ranks: OnceCell::new(),
            spacing: OnceCell::new(),
        };
        let role = match field.infer_role(position) {
            // The seconds in 22:49 are no year.
            Role::Year if is_clock(table, name) => Role::Id,
            Role::Measure if field.words.is("time") && is_time_of_day(table, name) => Role::Id,
            role => role,
        };
        Ok(Field { role, ..field })
    }

    fn infer_role(&self, position: usize) -> Role {
        let (words, rows) = (&self.words, self.column.len());
        match self.column {
            _ if self.filled == 0.0 => return Role::Empty,
            Column::Dates(_) => return Role::Date,
            Column::Texts { .. } | Column::Values(_) => return Role::Category,
            Column::Numbers(_) => {}
        }
        let ([low, high], is_whole) = (self.extent(), self.is_whole());
        let is_unnamed = *self.name == position.to_string();
        let is_named_year = words.has(words::YEARS)
            || (low >= 1700.0 && words.has("date datum period"))
            || (is_whole && words.is("start end from to born died"));
        let counts_rows = self.counts_rows();
        // A zero stands for a year that is not known.
        let is_recent = |number: f64| number == 0.0 || (1900.0..=2050.0).contains(&number);
        let holds_years = is_whole
            && rows >= MIN_ROWS_FOR_LEVELS
            && high > 0.0
            && !self.is_known()
            && !words.is("time")
            && self.numbers().all(is_recent);
        let is_calendar = words.0.first().is_some_and(|first| first == "day" || first == "month")
            && (low >= 1.0 && high <= 31.0 && !self.is_known());
        if (holds_years && low > 0.0)
            || (is_named_year && low >= 1000.0 && high <= 2200.0)
            || (position == 0
                && is_whole
                && low >= 1700.0
                && high <= 2100.0
                && !words.has(words::TOTALS)
                && self.is_regular())
        {
            Role::Year
        } else if words.ends_with(words::COORDINATES) && low >= -360.0 {
            Role::Coordinate
        } else if (is_whole && words.names_id() && (counts_rows || !words.has("index") || words.is("index")))
            || (words.has(words::TIMES) && !words.has(words::TOTALS) && self.epoch_unit().is_some())
            || (position == 0 && counts_rows && low <= 1.0 && (is_unnamed || words.0.is_empty()))
            || (is_whole && words.has("unnamed") && self.is_ascending())
            || holds_years
        {
            Role::Id
        } else if is_whole
            && !words.has("per")
            && (is_calendar || words.ends_with(words::STEPS) || words.ends_with(words::YEARS))
            && self.is_regular()
        {
            Role::Step
        } else if is_whole
            && rows >= MIN_ROWS_FOR_LEVELS
            && !words.has(words::TOTALS)
            && !words.has(words::MAIN)
            && self.has_at_most(MAX_LEVELS)
        {
            Role::Level
        } else {
            Role::Measure
        }
    }

    /// Whether each number is one more than the last.
    fn counts_rows(&self) -> bool {
        self.numbers().zip(self.numbers().skip(1)).all(|(number, next)| next == number + 1.0)
    }

    /// Whether its numbers are all different and leave hardly any whole number out, in whatever order.
    fn is_serial(&self) -> bool {
        let ([low, high], count) = (self.extent(), self.numbers().count());
        count >= MIN_ROWS_FOR_LEVELS && high - low < count as f64 * 1.05 && !self.has_at_most(count - 1)
    }

    fn is_repeated_time(&self) -> bool {
        self.words.is("time") && self.tallies().iter().all(|tally| *tally > 2)
    }

    /// How many rows have each of its values.
    pub fn tallies(&self) -> Vec<usize> {
        let mut tallies = vec![0; self.count()];
        self.key().codes.iter().filter(|code| **code != Key::GAP).for_each(|code| tallies[*code as usize] += 1);
        tallies
    }

    /// Whether each value is in the same number of rows, and in too many for that to be chance.
    pub fn repeats_evenly(&self) -> bool {
        let tallies = self.tallies();
        tallies.len() > 2 && tallies[0] > 2 && tallies.iter().all(|tally| *tally == tallies[0])
    }

    /// Its number or date in each row. Empty for text.
    pub fn cells(&self) -> &[f64] {
        if let Column::Numbers(numbers) | Column::Dates(numbers) = &self.column { numbers } else { &[] }
    }

    /// Its numbers or dates, without the gaps.
    pub fn numbers(&self) -> impl Iterator<Item = f64> + Clone {
        self.cells().iter().copied().filter(|number| number.is_finite())
    }

    pub fn ranks(&self) -> &[f64] {
        self.ranks.get_or_init(|| ranks(self.cells()))
    }

    /// How many of its units make a millisecond, if its numbers could be times since 1970.
    pub fn epoch_unit(&self) -> Option<f64> {
        /// From 1985 to 2100, in milliseconds.
        const LIKELY: std::ops::Range<f64> = 4.8e11..4.1e12;
        [1e-3, 1.0, 1e3, 1e6].into_iter().find(|unit| self.extent().iter().all(|end| LIKELY.contains(&(end / unit))))
    }

    pub fn is_time(&self) -> bool {
        matches!(self.role, Role::Date | Role::Year)
    }

    pub fn extent(&self) -> [f64; 2] {
        let widen = |[low, high]: [f64; 2], number: f64| [low.min(number), high.max(number)];
        *self.extent.get_or_init(|| self.numbers().fold([f64::MAX, f64::MIN], widen))
    }

    /// The mean of its numbers without their signs.
    pub fn magnitude(&self) -> f64 {
        self.numbers().map(f64::abs).sum::<f64>() / self.numbers().count().max(1) as f64
    }

    pub fn is_whole(&self) -> bool {
        self.numbers().all(|number| number.fract() == 0.0)
    }

    pub fn is_ascending(&self) -> bool {
        self.numbers().is_sorted()
    }

    pub fn key(&self) -> &Key {
        self.key.get_or_init(|| Key::of(&self.column))
    }

    /// How many different values it has.
    pub fn count(&self) -> usize {
        self.key().len()
    }

    /// Whether it has at most so many different numbers. It stops counting there.
    pub fn has_at_most(&self, count: usize) -> bool {
        let mut seen = FxHashSet::default();
        self.numbers().filter(|number| seen.insert(hash_key(*number))).nth(count).is_none()
    }

    /// Its different texts.
    pub fn texts(&self) -> &[Name] {
        if let Column::Texts { names, .. } = &self.column { names } else { &[] }
    }

    /// Whether its texts have an order of their own, as months, seasons, clock times and age groups do.
    pub fn is_ordered_text(&self) -> bool {
        let is_ordered = |text: &Name| {
            let letters = text.chars().filter(|letter| letter.is_alphabetic()).count();
            let is_numbered =
                text.trim_start_matches(['<', '>', '$', 'Q', 'W', 'F', 'Y']).starts_with(char::is_numeric);
            (is_numbered && letters <= 6 && text.matches('.').count() < 3)
                || words::is_month(text)
                || words::is_weekday(text)
        };
        let texts = self.texts();
        !texts.is_empty() && texts.iter().filter(|text| is_ordered(text)).count() * 5 >= texts.len() * 4
    }

    /// Whether its texts are ids or short codes, for which another column may have names.
    pub fn is_code(&self) -> bool {
        let is_serial = |text: &str| !text.contains(' ') && text.matches(char::is_numeric).count() > 2;
        let is_code = |text: &Name| {
            (text.len() <= 8 && !text.contains(|letter: char| letter.is_lowercase() || letter == ' '))
                || is_serial(text)
        };
        self.words.ends_with("id code key uuid url iso abbr abbrev") || self.texts().iter().all(is_code)
    }

    /// Whether its texts are addresses or sentences, which are too long to label anything.
    pub fn is_prose(&self) -> bool {
        let is_prose = |text: &&Name| text.len() > 80 || text.contains("://");
        self.texts().iter().filter(is_prose).count() * 2 > self.texts().len()
    }

    pub fn is_skewed(&self) -> bool {
        self.role == Role::Measure && is_skewed(self.numbers())
    }

    /// Whether it is named as the measure that a file is about.
    pub fn is_main(&self) -> bool {
        self.words.ends_with(words::MAIN) || self.words.has("amount")
    }

    /// Whether its name says that its numbers add up.
    pub fn is_additive(&self) -> bool {
        self.words.has_ending(words::TOTALS) && !self.is_rate()
    }

    /// Whether its name says that its numbers do not add up.
    pub fn is_rate(&self) -> bool {
        self.words.has_ending(words::RATES)
    }

    /// Whether its name says anything about what it measures.
    pub fn is_known(&self) -> bool {
        self.is_main() || self.is_additive() || self.is_rate()
    }

    /// How far a line through its numbers goes up and down in all.
    pub fn travel(&self) -> f64 {
        self.numbers().zip(self.numbers().skip(1)).map(|(one, next)| (next - one).abs()).sum()
    }

    /// The mean step from one row to the next, over the mean deviation: near 0 for a curve, and over 1 for noise.
    pub fn roughness(&self) -> f64 {
        let ([low, high], numbers) = (self.extent(), self.numbers());
        let mean = numbers.clone().sum::<f64>() / numbers.clone().count() as f64;
        let spread = numbers.map(|number| (number - mean).abs()).sum::<f64>();
        if low < high { self.travel() / spread } else { 0.0 }
    }

    /// Whether most of its different values are evenly spaced, as readings are and events are not.
    pub fn is_regular(&self) -> bool {
        self.spacing().1
    }

    /// The median gap between its different values.
    pub fn usual_gap(&self) -> f64 {
        self.spacing().0
    }

    fn spacing(&self) -> (f64, bool) {
        *self.spacing.get_or_init(|| {
            let mut values: Vec<f64> = self.numbers().collect();
            values.sort_by(f64::total_cmp);
            values.dedup();
            let mut gaps: Vec<f64> = values.iter().zip(values.iter().skip(1)).map(|(one, next)| next - one).collect();
            gaps.sort_by(f64::total_cmp);
            let usual = gaps.get(gaps.len() / 2).copied().unwrap_or_default();
            let even = gaps.iter().filter(|gap| (usual * 0.75..=usual * 1.25).contains(*gap)).count();
            (usual, even * 3 >= gaps.len() * 2)
        })
    }
}

/// Rows from all over a table. They are unevenly spaced, so as not to fall in step with a series.
pub fn sample(rows: usize) -> impl Iterator<Item = usize> + Clone {
    let count = rows.min(SAMPLE);
    (0..count).map(move |index| index * rows / count + index * 7919 % (rows / count))
}

/// The rank of each sampled number, from 0 to 1. Ties share one, and a gap is NaN.
fn ranks(numbers: &[f64]) -> Vec<f64> {
    let sampled = || sample(numbers.len()).map(|row| numbers[row]);
    let mut sorted: Vec<f64> = sampled().filter(|number| number.is_finite()).collect();
    sorted.sort_by(f64::total_cmp);
    let rank = |own: f64| sorted.partition_point(|other| *other < own) + sorted.partition_point(|other| *other <= own);
    sampled().map(|own| if own.is_finite() { rank(own) as f64 / (2 * sorted.len()) as f64 } else { f64::NAN }).collect()
}

/// Whether the numbers suit a log scale: most are far smaller than the largest, and all are positive.
pub fn is_skewed(numbers: impl Iterator<Item = f64> + Clone) -> bool {
    let (low, high) = numbers.clone().fold((f64::MAX, 0.0_f64), |(low, high), own| (low.min(own), high.max(own)));
    let squeezed = numbers.clone().filter(|number| *number < high / 20.0).count();
    low > 0.0 && high > low * 100.0 && squeezed * 3 > numbers.count() * 2
}

/// Whether a column's cells are written as `08:05` or `1:23:45`.
pub fn is_clock(table: &Table, name: &str) -> bool {
    let is_time = |text: &Name| text.split_once(':').is_some_and(|(hours, _)| hours.parse::<u8>().is_ok());
    matches!(table.column(name), Ok(Column::Texts { names, .. }) if names.iter().all(is_time))
}

/// Whether a column's cells are written as `08:05:30`, which a duration seldom is.
fn is_time_of_day(table: &Table, name: &str) -> bool {
    is_clock(table, name)
        && table.field(0, name).as_str().is_some_and(|text| text.find(':') == Some(2) && text.len() >= 8)
}

/// Whether texts may be read as numbers. Codes and versions may not, nor the clock times that start each row.
fn may_be_amounts(texts: &[Name], position: usize, is_nested: bool) -> bool {
    let is_clock = position == 0 && texts.iter().all(|text| text.contains(':'));
    let has_units = texts.iter().any(|text| CellType::of(text) == CellType::Text);
    (has_units || is_nested) && !is_clock && !texts.iter().any(|text| has_leading_zero(text) && !text.contains(':'))
}

/// How many different combinations of values the rows have in these fields. A stray row with no time repeats no other.
pub fn count_groups(fields: &[&Field], rows: usize) -> usize {
    let times: Vec<_> =
        fields.iter().filter(|field| field.is_time() && field.filled >= 0.5).map(|field| field.key()).collect();
    let keys: Vec<&Key> = fields.iter().map(|field| field.key()).collect();
    let groups = Groups::by(&keys, rows, |row| times.iter().all(|time| time.codes[row] != Key::GAP));
    groups.len() + groups.of_row.iter().filter(|group| **group == Key::GAP).count()
}
