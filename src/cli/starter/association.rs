//! Finds the fields that go together, and so make a chart with some shape to it. The statistics are those of ranks, which
//! outliers do not sway.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::candidates::Candidates;
use super::field::{Field, Role, SAMPLE, count_groups, sample};

/// A field that explains less of a measure's variance than this makes no visible difference to it.
pub const MIN_EFFECT: f64 = 0.1;
/// A scatter with a weaker correlation than this is a shapeless cloud.
const MIN_CORRELATION: f64 = 0.25;
/// Columns that agree more closely than this are one quantity twice.
const MAX_CORRELATION: f64 = 0.97;
/// Numbers that are less even than this are squeezed against one end of their axis.
const MIN_EVENNESS: f64 = 0.4;

/// The two measures of a scatter.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub x: &'a Field,
    pub y: &'a Field,
    /// Whether the points spread over the plot, and do not pile up in a corner or on a few lines.
    pub is_spread: bool,
    /// Whether they also show a relation.
    pub is_related: bool,
}

impl<'a> Candidates<'a> {
    /// The measures that go together and fill their axes best, with a lead for those at the ends of the table. A chosen x
    /// or y stays, and the main measure is y.
    pub fn pair(&self) -> Option<Pair<'a>> {
        /// Enough to find a pair in a very wide table.
        const FIRST: usize = 12;
        let (mut measures, rows) = (self.measures(), self.fields.rows);
        let all = self.free(&[Role::Measure]);
        // Later in a table, `x` and `y` are a position only if they do not grow together, as two sizes would.
        let is_position =
            |two: &[&Field]| two[0].words.is("x") && two[1].words.is("y") && correlation(two[0], two[1]) < 0.5;
        let first = all.windows(2).position(is_position).unwrap_or(0);
        if let [x, y, ..] = all[first..]
            && (self.choice.x.is_none() && self.choice.y.is_empty())
            && (self.is_grid(x, y) || (x.words.is("x") && y.words.is("y") && x.count() * y.count() > rows))
        {
            return Some(Pair { x, y, is_spread: true, is_related: true });
        }
        let main = self.y().or(measures.first().copied().filter(|first| first.is_main()));
        if measures.len() > 3 {
            measures[2..].rotate_right(1);
        }
        let weight = |(field, place): (&&'a Field, u8)| (*field, fit(field) / (1.0 + 0.08 * f64::from(place)));
        let weighted: Vec<(&Field, f64)> = measures.iter().take(FIRST).zip(0..).map(weight).collect();
        let choices = |fixed: Option<&'a Field>| fixed.map_or(weighted.clone(), |field| vec![(field, 1.0)]);
        let mut best: Option<(f64, &Field, &Field, f64)> = None;
        for (x, x_weight) in choices(self.x()) {
            let is_open = |y: &Field| y.name != x.name && (main.or(self.x()).is_some() || self.fields.precedes(x, y));
            for (y, y_weight) in choices(main).into_iter().filter(|(y, _)| is_open(y)) {
                let strength = Some(correlation(x, y)).filter(|own| *own < MAX_CORRELATION).unwrap_or(MIN_CORRELATION);
                let merit = if is_restated(x, y) { 0.0 } else { 0.2 + strength.min(0.75) };
                let score = merit * (x_weight * y_weight);
                if best.is_none_or(|(best, ..)| score > best) {
                    best = Some((score, x, y, strength));
                }
            }
        }
        let (_, x, y, strength) = best?;
        let is_spread = fit(x).min(fit(y)) > MIN_EVENNESS * 0.75 && !is_restated(x, y);
        Some(Pair { x, y, is_spread, is_related: is_spread && strength >= MIN_CORRELATION })
    }

    /// Whether two measures are only the settings at which a third was measured.
    pub fn is_grid(&self, x: &Field, y: &Field) -> bool {
        x.has_at_most(SAMPLE) && x.count() * y.count() <= self.fields.rows * 2 && self.is_key(&[x, y])
    }

    /// The class with at most `most` values that best sets the `measures` apart, or else the first. Numbers are taken for
    /// a class only if they do set them apart, or if there is no measure.
    pub fn class_for(&self, measures: &[&Field], most: usize) -> Option<&'a Field> {
        let effect = |field: &Field| measures.iter().map(|measure| explained(measure, field)).sum::<f64>();
        let mut levels = self.free(&[Role::Level]);
        levels.retain(|field| measures.is_empty() || effect(field) > MIN_EFFECT);
        let filled = if measures.is_empty() { 0.5 } else { 0.8 };
        let is_few = |field: &&Field| field.filled >= filled && field.count() <= most.min(self.fields.rows / 3);
        let classes = self.categories().into_iter().chain(levels).filter(is_few);
        let rank = |field: &&Field| (field.role == Role::Level, Reverse((effect(field) / MIN_EFFECT) as usize));
        classes.filter(|field| !self.is_lopsided(field)).min_by_key(rank)
    }

    /// Whether the rows at each `x` are separate records, with no measure that stands out as the one to summarise.
    pub fn is_records(&self, x: &Field) -> bool {
        let measures = self.measures();
        let is_one_of_many = |first: &&Field| {
            !first.is_additive()
                && (!first.is_main() || (first.is_rate() && self.fields.with_role(Role::Category).count() > 4))
                && (measures.len() > 1 || first.is_skewed() || self.is_incidental(first))
        };
        // Ids that each come once at each time are the series of a panel.
        let is_series =
            |id: &&Field| id.count() * x.count() <= self.fields.rows * 5 / 4 && id.count() > 1 && self.is_key(&[x, id]);
        (x.is_time() || x.role == Role::Step)
            && self.choice.y.is_empty()
            && measures.first().is_some_and(is_one_of_many)
            && (self.is_events(x) || (!self.is_key(&[x]) && self.crossing(x).is_none()))
            && !self.free(&[Role::Id]).iter().any(is_series)
    }

    /// The first measure whose mean changes along `x`. One that only restates `x`, or is ruled by outliers, will not do.
    pub fn trending(&self, x: &Field) -> Option<&'a Field> {
        let is_trend = |field: &&Field| {
            explained(field, x) > MIN_EFFECT
                && correlation(field, x) < MAX_CORRELATION
                && evenness(field, false) > MIN_EVENNESS
        };
        self.measures().into_iter().take(3).filter(|field| field.filled >= 0.5).find(is_trend)
    }

    /// The first measure that differs both along `x` and between the series. Others would be flat lines, or all one line.
    pub fn varying(&self, x: &Field) -> Option<&'a Field> {
        let series = self.crossing(x)?;
        let varies = |field: &Field, key: &Field| count_groups(&[field, key], self.fields.rows) > key.count();
        self.measures().into_iter().find(|field| *field.name != *"0" && varies(field, x) && varies(field, series))
    }
}

/// How well a measure suits an axis of a scatter, from 0 to 1. Gaps and having few values count against it.
fn fit(field: &Field) -> f64 {
    let values: BTreeSet<u64> = field.ranks().iter().map(|rank| rank.to_bits()).collect();
    let enough = (field.column.len() as f64).sqrt().min(40.0);
    evenness(field, field.is_skewed()).min(0.8) * field.filled.sqrt() * (values.len() as f64 / enough).min(1.0)
}

/// Whether one measure is a copy or the complement of the other, as `1 - p` is of `p`.
fn is_restated(one: &Field, other: &Field) -> bool {
    const FEWEST: usize = 10;
    let ([low, high], rows) = (one.extent(), one.cells().len().min(other.cells().len()));
    let is_constant = |sign: f64| {
        let sums = sample(rows).map(|row| one.cells()[row] + sign * other.cells()[row]).filter(|sum| !sum.is_nan());
        sums.clone().fold(f64::MIN, f64::max) - sums.fold(f64::MAX, f64::min) < (high - low) / 50.0
    };
    rows > FEWEST && correlation(one, other) > MAX_CORRELATION && (is_constant(1.0) || is_constant(-1.0))
}

/// The size of Spearman's correlation, less what chance would give.
fn correlation(one: &Field, other: &Field) -> f64 {
    let pairs = || one.ranks().iter().zip(other.ranks()).filter(|(x, y)| !(*x + *y).is_nan());
    let count = pairs().count() as f64;
    let mean = |term: fn(f64, f64) -> f64| pairs().map(|(x, y)| term(*x, *y)).sum::<f64>() / count;
    let (x, y) = (mean(|x, _| x), mean(|_, y| y));
    let variances = (mean(|x, _| x * x) - x * x) * (mean(|_, y| y * y) - y * y);
    let size = ((mean(|x, y| x * y) - x * y) / variances.sqrt()).abs().clamp(0.0, 1.0);
    (size - (1.0 - size) / count.sqrt()).max(0.0)
}

/// The share of a measure's variance that lies between the values of `by`, less what chance would give (epsilon squared).
/// Many numbers or dates are taken in a few runs.
pub fn explained(measure: &Field, by: &Field) -> f64 {
    const RUNS: usize = 12;
    let is_cut = by.count() > RUNS && !by.ranks().is_empty();
    let mut groups = vec![(0.0, 0.0); by.count()];
    let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
    for (index, (row, rank)) in sample(by.column.len()).zip(measure.ranks()).enumerate() {
        let code = by.key().codes[row] as usize;
        if !rank.is_nan() && code < groups.len() {
            let group = &mut groups[if is_cut { (by.ranks()[index] * RUNS as f64) as usize } else { code }];
            *group = (group.0 + 1.0, group.1 + rank);
            (count, sum, squares) = (count + 1.0, sum + rank, squares + rank * rank);
        }
    }
    groups.retain(|(count, _)| *count > 0.0);
    let within = squares - groups.iter().map(|(count, sum)| sum * sum / count).sum::<f64>();
    (1.0 - within / (count - groups.len() as f64) / ((squares - sum * sum / count) / (count - 1.0))).max(0.0)
}

/// How evenly a field's numbers fill an axis, from 0 to 1: the entropy of their histogram.
fn evenness(field: &Field, is_log: bool) -> f64 {
    const BINS: usize = 16;
    let scaled = |number: f64| if is_log { number.ln() } else { number };
    let ([low, high], mut bins) = (field.extent().map(scaled), [0.0; BINS]);
    for number in field.numbers().step_by(field.column.len() / SAMPLE + 1) {
        bins[(((scaled(number) - low) / (high - low) * BINS as f64) as usize).min(BINS - 1)] += 1.0;
    }
    let count: f64 = bins.iter().sum();
    bins.iter().filter(|bin| **bin > 0.0).map(|bin| -bin / count * (bin / count).log(BINS as f64)).sum()
}
