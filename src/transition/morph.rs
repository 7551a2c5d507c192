//! A series on its way to another, column by column.

use std::rc::Rc;

use super::lane::{Field, Lane, Shares};
use crate::component::TransitionState;
use crate::data::{Channel, Column, Series, Table};
use crate::interpolate;
use crate::interpolate::{JoinItem, Phase, Phases};
use crate::value::{Name, Value};

pub const LABEL: &str = "label";
/// Fields that say which datum it is.
const IDENTIFYING: [&str; 2] = ["key", "eventKey"];
/// How many values of a column are looked at for its decimals.
const DECIMALS_SAMPLE: usize = 1000;

/// Where every datum of two series starts and ends, while that is still being decided.
pub struct Ends {
    pub pairs: Vec<JoinItem>,
    pub x: Lane<f64>,
    pub y: Lane<f64>,
    pub y0: Option<Lane<f64>>,
    pub y1: Option<Lane<f64>>,
    pub opacity: Lane<f64>,
    pub label_opacity: Lane<f64>,
    fields: Vec<(Name, Lane<Value>)>,
    old: Rc<Series>,
    new: Rc<Series>,
}

pub struct Morph {
    ends: Ends,
    fields: Vec<(Name, Field)>,
    /// Holds the row of every datum, of those that leave too.
    table: Rc<Table>,
    rows: Vec<u32>,
    keys: Option<Lane<Value>>,
    /// Of x and of y, if they are categories.
    names: [Option<Lane<Value>>; 2],
    decimals: Vec<(Name, u8)>,
}

impl Ends {
    /// `flux` is that of `old`, if it was caught on its way.
    pub fn new(old: &Rc<Series>, flux: &TransitionState, new: &Rc<Series>, pairs: Vec<JoinItem>) -> Ends {
        let lane = |value: &dyn Fn(&Series, usize) -> f64| {
            Lane::new(&pairs, |index| value(old, index), |index| value(new, index))
        };
        let fading = |shares: &[f64]| Lane::new(&pairs, |index| shares.get(index).copied().unwrap_or(1.0), |_| 1.0);
        let baseline = |series: &Series, index: usize| series.y0.as_ref().map_or(0.0, |y0| y0[index]);
        let mut ends = Ends {
            x: lane(&|series, index| series.x[index]),
            y: lane(&|series, index| series.y[index]),
            y0: (old.y0.is_some() || new.y0.is_some()).then(|| lane(&baseline)),
            y1: (old.y1.is_some() || new.y1.is_some()).then(|| lane(&Series::plotted_y)),
            opacity: fading(&flux.opacity),
            label_opacity: fading(&flux.label_opacity),
            fields: Vec::new(),
            old: Rc::clone(old),
            new: Rc::clone(new),
            pairs,
        };
        for (name, _) in old.fields.iter().chain(&new.fields) {
            ends.field(name);
        }
        let has_same_rows = Rc::ptr_eq(&old.table, &new.table) && old.rows == new.rows;
        if !(has_same_rows || old.is_empty() || new.is_empty()) {
            for name in new.table.names().iter().filter(|name| !IDENTIFYING.contains(&&***name)) {
                ends.field(name);
            }
        }
        ends
    }

    /// The lane of a field, which is made if need be.
    pub fn field(&mut self, name: &Name) -> &mut Lane<Value> {
        let place = self.fields.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
            self.fields.push((name.clone(), self.lane(|series, index| series.field(index, name))));
            self.fields.len() - 1
        });
        &mut self.fields[place].1
    }

    /// The series that has the data of a phase as they are at rest.
    pub fn series(&self, phase: Phase) -> &Rc<Series> {
        if phase == Phase::Exit { &self.old } else { &self.new }
    }

    /// The indices of the pairs that change in a phase.
    pub fn of_phase(&self, phase: Phase) -> Vec<usize> {
        (0..self.pairs.len()).filter(|index| self.pairs[*index].phase() == phase).collect()
    }

    fn lane(&self, value: impl Fn(&Series, usize) -> Value) -> Lane<Value> {
        Lane::new(&self.pairs, |index| value(&self.old, index), |index| value(&self.new, index))
    }

    fn either(&self, test: impl Fn(&Series) -> bool) -> bool {
        test(&self.old) || test(&self.new)
    }

    /// The series whose units hold on the way.
    fn model(&self) -> &Series {
        if self.new.is_empty() { &self.old } else { &self.new }
    }

    fn rows(&self) -> (Rc<Table>, Vec<u32>) {
        let sources = self.pairs.iter().map(|pair| match *pair {
            JoinItem::Exit(index) => (&self.old.table, self.old.row(index)),
            JoinItem::Update(_, index) | JoinItem::Enter(index) => (&self.new.table, self.new.row(index)),
        });
        let table = &self.model().table;
        if sources.clone().all(|(own, _)| Rc::ptr_eq(own, table)) {
            return (Rc::clone(table), sources.map(|(_, row)| row.map_or(Series::NO_ROW, |row| row as u32)).collect());
        }
        let places = sources.clone().zip(0..).map(|((_, row), place)| row.map_or(Series::NO_ROW, |_| place));
        let rows: Vec<Value> = sources.map(|(table, row)| row.map(|row| table.row(row)).into()).collect();
        (Rc::new(Table::from_rows(rows.into())), places.collect())
    }

    /// The decimals that a number has at rest, at either end.
    fn decimals(&self, name: &str, value: impl Fn(&Series, usize) -> Option<f64>) -> u8 {
        let of = |series: &Series| {
            let sample = (0..series.len().min(DECIMALS_SAMPLE)).filter_map(|index| value(series, index));
            series.decimals_of(name).unwrap_or_else(|| interpolate::decimals(sample))
        };
        of(&self.old).max(of(&self.new))
    }
}

impl Morph {
    pub fn new(mut ends: Ends) -> Morph {
        let is_computed = |name: &Name| ends.either(|series| series.fields.iter().any(|(own, _)| own == name));
        let is_needed: Vec<bool> =
            ends.fields.iter().map(|(name, lane)| lane.from != lane.to || is_computed(name)).collect();
        let needed = std::mem::take(&mut ends.fields).into_iter().zip(is_needed).filter(|(_, is_needed)| *is_needed);
        let fields: Vec<(Name, Field)> =
            needed.map(|((name, lane), _)| (name.clone(), Field::new(lane, &*name == LABEL))).collect();

        let of_y = ends.decimals("y", |series, index| Some(series.y[index]));
        let of_x = ends.decimals("x", |series, index| Some(series.x[index]));
        let mut decimals: Vec<(Name, u8)> = vec![("x".into(), of_x), ("y".into(), of_y)];
        decimals.extend(["y0", "y1"].map(|name| (name.into(), of_y)));
        decimals.extend(fields.iter().map(|(name, _)| {
            let places = ends.decimals(name, |series, index| series.field(index, name).as_number());
            (Name::new(name.trim_start_matches('_')), places)
        }));

        let names = |channel: fn(&Series) -> &Channel| {
            let is_named = ends.either(|series| !channel(series).categories().is_empty());
            is_named.then(|| ends.lane(|series, index| channel(series).original(index)))
        };
        let names = [names(|series| &series.x), names(|series| &series.y)];
        let keys = ends.either(|series| series.keys.is_some()).then(|| ends.lane(Series::key_value));
        let (table, rows) = ends.rows();
        Morph { ends, fields, table, rows, keys, names, decimals }
    }

    /// Whether any datum changes in a phase.
    pub fn acts_in(&self, phase: Phase) -> bool {
        let ends = &self.ends;
        let lanes = [&ends.x, &ends.y, &ends.opacity, &ends.label_opacity].into_iter().chain(&ends.y0).chain(&ends.y1);
        let moves = |index: usize| {
            ends.old.x_offset != ends.new.x_offset
                || lanes.clone().any(|lane| lane.moves(index))
                || self.fields.iter().any(|(_, field)| field.moves(index))
                || self.names.iter().flatten().any(|names| names.from[index] != names.to[index])
        };
        ends.pairs
            .iter()
            .enumerate()
            .any(|(index, pair)| pair.phase() == phase && (phase != Phase::Move || moves(index)))
    }

    /// The series at one moment, and how far its data have faded. See [`Shares::new`] for `progress`.
    pub fn at(&self, progress: Phases<Option<f64>>) -> (Series, TransitionState) {
        let (ends, model) = (&self.ends, self.ends.model());
        let shares = Shares::new(&ends.pairs, progress);
        let channel = |like: &Channel, lane: &Lane<f64>, names: &Option<Lane<Value>>| {
            like.with_values(lane.at(&shares)).with_originals(names.as_ref().map(|names| names.stepped(&shares)))
        };
        let offsets = [&ends.old, &ends.new].map(|series| series.x_offset.unwrap_or(0.0));
        let offset = interpolate::mix(offsets[0], offsets[1], progress[Phase::Move].unwrap_or(1.0));
        let series = Series {
            table: Rc::clone(&self.table),
            rows: Some(Rc::new(shares.map(|index, _| self.rows[index]))),
            x: channel(&model.x, &ends.x, &self.names[0]),
            y: channel(&model.y, &ends.y, &self.names[1]),
            y0: ends.y0.as_ref().map(|y0| channel(&model.y, y0, &None)),
            y1: ends.y1.as_ref().map(|y1| channel(&model.y, y1, &None)),
            x_offset: ends.either(|series| series.x_offset.is_some()).then_some(offset),
            layer: model.layer,
            keys: self.keys.as_ref().map(|keys| Column::Values(Rc::new(keys.stepped(&shares)))),
            fields: self.fields.iter().map(|(name, field)| (name.clone(), field.at(&shares))).collect(),
            decimals: self.decimals.clone(),
        };
        let fading = |lane: &Lane<f64>| Some(lane.at(&shares)).filter(|all| all.iter().any(|share| *share < 1.0));
        let [opacity, label_opacity] =
            [&ends.opacity, &ends.label_opacity].map(|lane| fading(lane).unwrap_or_default());
        (series, TransitionState { opacity, label_opacity, ..TransitionState::default() })
    }
}
