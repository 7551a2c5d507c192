//! Finds the field that best suits each part of a chart, among those that the chart does not use yet.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::choice::{Channel, Choice};
use super::field::{Field, Fields, Role, count_groups};
use super::words;

/// More series than this cannot be told apart by colour.
pub const MAX_SERIES: usize = 8;
/// More categories than this make a chart too long to take in.
pub const MAX_CATEGORIES: usize = 32;
/// The most bars in all of a grouped bar chart.
pub const MAX_GROUPED_BARS: usize = 48;
/// The most rows that get a line each, as ranked bars or in a heatmap.
pub const MAX_RANKED_ROWS: usize = 60;
/// With more rows than this, unevenly spaced times are events to summarise, whatever was measured.
pub const MAX_EVENTS: usize = 300;
/// Fewer dates than this make no line, unless each has one row in each series.
const MIN_DATES: usize = 5;
/// Columns can share a scale if neither is more than this many times the other.
const MAX_RATIO: f64 = 25.0;
/// The share of the rows that a key tells apart. The rest are taken for slips.
const KEY_SHARE: f64 = 0.97;

/// A table's fields, and the choices that have been made among them.
pub struct Candidates<'a> {
    pub fields: &'a Fields,
    pub choice: Choice,
}

impl<'a> Candidates<'a> {
    pub fn field(&self, channel: Option<&Channel>) -> Option<&'a Field> {
        self.fields.named(channel?.column.as_ref()?)
    }

    /// The field of x.
    pub fn x(&self) -> Option<&'a Field> {
        self.field(self.choice.x.as_ref())
    }

    /// The field of the first y.
    pub fn y(&self) -> Option<&'a Field> {
        self.field(self.choice.y.first())
    }

    /// The field of the first y, or else the best measure.
    pub fn y_or_measure(&self) -> Option<&'a Field> {
        self.y().or_else(|| self.measures().first().copied())
    }

    /// The unused fields with one of these roles: by role, and then in the order of the file.
    pub fn free(&self, roles: &[Role]) -> Vec<&'a Field> {
        let fields = roles.iter().flat_map(|role| self.fields.with_role(*role));
        fields.filter(|field| !self.choice.uses(&field.name)).collect()
    }

    /// The share of the rows that are told apart by these fields, with those that split the chart already.
    pub fn uniqueness(&self, fields: &[&Field]) -> f64 {
        let Choice { series, facet, timeline, color, .. } = &self.choice;
        let splits = [series, facet, timeline, color].map(|channel| self.field(channel.as_ref()));
        let splits = splits.into_iter().flatten().filter(|field| field.role != Role::Measure);
        let all: Vec<&Field> = splits.chain(fields.iter().copied()).collect();
        count_groups(&all, self.fields.rows) as f64 / self.fields.rows as f64
    }

    /// Whether the fields tell the rows apart, but for a few slips.
    pub fn is_key(&self, fields: &[&Field]) -> bool {
        self.uniqueness(fields) >= KEY_SHARE
    }

    /// The measures, best first. Those that are mostly gaps or have very few values are last.
    pub fn measures(&self) -> Vec<&'a Field> {
        let mut measures = self.free(&[Role::Measure]);
        measures.retain(|field| !(field.is_nested && field.filled < 0.9 && self.is_incidental(field)));
        let is_coarse = |field: &Field| self.fields.rows > 300 && field.has_at_most(20) && !field.is_additive();
        let is_flat = |field: &Field| self.fields.rows > 2 && field.has_at_most(1 + usize::from(self.fields.rows > 10));
        let is_poor = |field: &Field| field.filled < 0.5 || is_flat(field) || is_coarse(field);
        if measures.iter().any(|field| !field.words.has(words::ERRORS)) {
            measures.retain(|field| !field.words.has(words::ERRORS));
        }
        // The order is that of `Total`, `Tax amount`, `Quantity` and `Price`.
        let main_rank = |field: &Field| {
            field.is_main().then(|| (!field.is_additive(), field.words.has("quantity qty"), field.words.0.len() > 1))
        };
        measures.sort_by_cached_key(|field| (is_poor(field), !field.is_main(), main_rank(field)));
        measures
    }

    /// The measures that can share a scale with `model`, itself included, in the order of the file.
    pub fn like(&self, model: &'a Field) -> Vec<&'a Field> {
        let unit = |field: &Field| {
            let in_brackets = field.name.rsplit_once(['(', '[']).map(|(_, unit)| unit.to_owned());
            field.words.among(words::QUANTITIES).cloned().chain(in_brackets).collect::<BTreeSet<String>>()
        };
        let mut same_unit = self.free(&[Role::Measure]);
        same_unit.retain(|field| {
            unit(field) == unit(model) && (!field.words.has(words::ERRORS) || field.name == model.name)
        });
        let magnitude = model.magnitude();
        let is_within = |field: &Field, ratio: f64| (1.0 / ratio..=ratio).contains(&(field.magnitude() / magnitude));
        let near: Vec<&Field> = same_unit.iter().copied().filter(|field| is_within(field, MAX_RATIO)).collect();
        let shares = |word: &String| near.iter().copied().filter(|field| field.words.0.contains(word)).collect();
        let family: Vec<&Field> = model.words.0.iter().map(shares).max_by_key(Vec::len).unwrap_or_default();
        // Two columns are more easily alike by chance than three.
        let is_set = near.len() > 2 || (near.len() == 2 && near.iter().all(|field| is_within(field, MAX_RATIO / 3.0)));
        if is_set && near.len() * 3 >= same_unit.len() * 2 {
            // A small column among many like ones is of their kind.
            same_unit.retain(|field| field.magnitude() <= magnitude * MAX_RATIO);
            if near.len() >= 4 { same_unit } else { near }
        } else if family.len() > 1 {
            family
        } else {
            vec![model]
        }
    }

    /// The largest set of like measures, unless one measure is plainly the main one.
    pub fn like_measures(&self) -> Vec<&'a Field> {
        /// Enough to find the kinds of column in a very wide table.
        const MODELS: usize = 8;
        let measures = self.measures();
        let Some(&first) = measures.first() else { return measures };
        let is_parts =
            first.words.is("total") && measures.len() > 2 && self.like(measures[1]).len() + 1 == measures.len();
        if first.is_main() && !is_parts {
            let is_main = |field: &&Field| field.words.0.last() == first.words.0.last();
            return self.like(first).into_iter().filter(is_main).collect();
        }
        let sets = measures.iter().take(MODELS).map(|model| self.like(model));
        let largest = sets.min_by_key(|set| Reverse(set.len())).unwrap_or_default();
        let is_dwarfed = largest.iter().all(|field| field.magnitude() * MAX_RATIO < first.magnitude());
        if largest.len() * 2 >= measures.len() && !is_dwarfed { largest } else { self.like(first) }
    }

    /// The categories that most rows have, with names before codes.
    pub fn categories(&self) -> Vec<&'a Field> {
        let mut categories = self.free(&[Role::Category]);
        categories.retain(|field| field.filled >= 0.6 && (field.count() > 1 || self.fields.rows == 1));
        if categories.iter().any(|field| !field.is_prose()) {
            categories.retain(|field| !field.is_prose());
        }
        categories.sort_by_cached_key(|field| field.is_code());
        categories
    }

    /// The category that names each row. A few may share a name.
    pub fn label(&self) -> Option<&'a Field> {
        self.categories()
            .into_iter()
            .find(|field| field.count() > MAX_SERIES.min(self.fields.rows / 20) && self.uniqueness(&[field]) > 0.9)
    }

    /// The category that has one row for each value of `x`, if the values of `x` repeat.
    pub fn crossing(&self, x: &Field) -> Option<&'a Field> {
        let rows = self.fields.rows;
        let is_crossing = |field: &&Field| {
            // Among very many pairs of values the rows are told apart by chance, unless chance would repeat dozens.
            let pairs = field.count() * x.count();
            let least = if pairs <= rows * 4 { KEY_SHARE } else { 1.0 };
            let is_dense =
                pairs <= rows * 4 || (matches!(x.role, Role::Year | Role::Step) && pairs <= rows * (rows / 50));
            field.count() * 2 <= rows && is_dense && self.uniqueness(&[x, field]) >= least
        };
        let others = self.categories().into_iter().filter(|field| field.name != x.name);
        (self.uniqueness(&[x]) < 0.8).then(|| others.into_iter().find(is_crossing)).flatten()
    }

    /// The category to group rows by: the first with a readable number of values, or else the one with the fewest.
    pub fn grouping(&self) -> Option<&'a Field> {
        let mut repeated = self.categories();
        repeated.retain(|field| field.count() < self.fields.rows);
        let is_telling = |field: &&Field| field.count() * 2 <= self.fields.rows && !self.is_lopsided(field);
        if repeated.iter().any(is_telling) {
            repeated.retain(is_telling);
        }
        let within =
            |fewest: usize| repeated.iter().copied().find(|field| (fewest..=MAX_CATEGORIES).contains(&field.count()));
        let fewest = || repeated.iter().copied().min_by_key(|field| field.count());
        within(3).or_else(|| within(2)).or_else(fewest)
    }

    /// Whether nearly all the rows have one value.
    pub fn is_lopsided(&self, field: &Field) -> bool {
        field.tallies().into_iter().any(|tally| tally * 20 > self.fields.rows * 19)
    }

    /// The dates or years that the rows run along.
    pub fn time(&self) -> Option<&'a Field> {
        let is_axis = |field: &&Field| {
            let is_panel = || (field.count() > 2 || field.role == Role::Date) && self.crossing(field).is_some();
            field.filled >= 0.5
                && field.count() > 1
                && (field.count() >= MIN_DATES || self.is_key(&[field]) || is_panel())
        };
        let times = self.free(&[Role::Date, Role::Year]);
        let is_full_time = |field: &&Field| field.role == Role::Date && field.words.is("time");
        times.iter().copied().filter(is_full_time).chain(times.iter().copied()).find(is_axis)
    }

    /// Whether the rows are things that happened at uneven times, such as payments or requests, and not readings.
    pub fn is_events(&self, x: &Field) -> bool {
        let rows = self.fields.rows;
        let y = self.y_or_measure();
        let adds_up = |y: &Field| (y.is_additive() && !y.is_ascending()) || self.is_incidental(y);
        let is_summarized = || rows > MAX_EVENTS || (rows > MAX_SERIES && y.is_none_or(adds_up));
        let has_details = self.fields.with_role(Role::Category).any(|field| field.count() > 1);
        x.role == Role::Date && has_details && !x.is_regular() && is_summarized()
    }

    /// Whether a measure is only one of the many details of a record, with nothing in its name to single it out.
    pub fn is_incidental(&self, measure: &Field) -> bool {
        const MANY: usize = 10;
        !measure.is_known() && self.fields.readable.len() >= MANY && self.fields.with_role(Role::Category).count() > 2
    }

    /// The name of each row, and the dates or years at which it starts and ends, if the rows have nothing else to show.
    pub fn span(&self) -> Option<[&'a Field; 3]> {
        let [start, end] = self.free(&[Role::Date, Role::Year])[..] else { return None };
        let is_span = start.role == end.role && !start.cells().iter().zip(end.cells()).any(|(start, end)| start > end);
        if !is_span || !self.measures().is_empty() {
            return None;
        }
        // A name may have a few spans.
        let is_name = |field: &&Field| field.count() <= MAX_RANKED_ROWS && field.count() * 3 >= self.fields.rows;
        Some([self.label().into_iter().chain(self.categories()).find(is_name)?, start, end])
    }

    /// Whether the rows are readings in order, with no column to say when: there are only measures, and each is a curve.
    pub fn is_recording(&self) -> bool {
        const MAX_ROUGHNESS: f64 = 0.35;
        let is_curve = |field: &Field| match field.role {
            _ if field.words.is("x") => false,
            Role::Measure => field.is_additive() || field.words.has("volume") || field.roughness() < MAX_ROUGHNESS,
            role => matches!(role, Role::Id | Role::Empty),
        };
        self.fields.rows > MAX_RANKED_ROWS
            && self.measures().len() > 2
            && self.measures().first().is_some_and(|first| !first.is_ascending() && first.roughness() < MAX_ROUGHNESS)
            && self.fields.readable.iter().all(is_curve)
    }

    /// The steps that make a full grid with those of `x`, as the columns of a matrix do with its rows.
    pub fn grid_partner(&self, x: &Field) -> Option<&'a Field> {
        let is_partner = |field: &&Field| {
            field.count().min(x.count()) > MAX_SERIES
                && field.count() * x.count() == self.fields.rows
                && self.is_key(&[x, field])
        };
        self.free(&[Role::Step]).into_iter().find(is_partner)
    }

    /// Whether `-y` is two columns of dates or years, between which bars run.
    pub fn draws_spans(&self) -> bool {
        let is_time = |y: &Channel| y.operation.is_none() && self.field(Some(y)).is_some_and(Field::is_time);
        self.choice.y.len() == 2 && self.choice.y.iter().all(is_time)
    }

    /// Other values that the rows run along: named steps, ordered texts such as months, or the first column of numbers
    /// if it only rises or is the same in each series.
    pub fn step(&self) -> Option<&'a Field> {
        let is_grid = |field: &Field| {
            field.count() > 2 && field.count() * 3 <= self.fields.rows * 2 && self.crossing(field).is_some()
        };
        let mut named = self.free(&[Role::Step]).into_iter();
        let named = named.find(|field| self.is_key(&[field]) || is_grid(field) || field.count() >= MIN_DATES);
        let ordered = || {
            self.categories().into_iter().find(|field| field.is_ordered_text() && field.count() > 4 && is_grid(field))
        };
        let numbers: Vec<&Field> = self.fields.with_role(Role::Measure).collect();
        let first = numbers.first().copied().filter(|first| numbers.len() > 1 && !self.choice.uses(&first.name));
        let rises = |field: &Field| field.is_ascending() && field.count() > 2 && self.is_key(&[field]);
        let is_time = |field: &Field| field.words.has(words::TIMES) && field.words.0.len() <= 2 && !field.is_main();
        let repeats = |field: &Field| (field.is_whole() || is_time(field)) && field.count() * 2 <= self.fields.rows;
        named.or_else(ordered).or_else(|| first.filter(|field| rises(field) || (repeats(field) && is_grid(field))))
    }
}
