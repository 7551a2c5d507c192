//! Interpolates between two series, column by column.

use std::rc::Rc;

use super::column::{ColumnTween, FieldTween, ItemProgress};
use crate::component::TransitionState;
use crate::data::{Channel, Column, Series, Table};
use crate::interpolate::{self, JoinItem, Phase, Phases};
use crate::value::{Name, Value};

pub const LABEL: &str = "label";
/// Fields that identify a datum, and so are not interpolated.
const IDENTIFYING: [&str; 2] = ["key", "eventKey"];
/// Fields that follow from the other layers of a stack. A change in them alone is no reason to move.
const OF_PILE: [&str; 4] = [Series::TOTAL, Series::PERCENT, Series::PILE_END, Series::FILLED_INDEX];
/// How many values of a column are sampled to find its number of decimals.
const DECIMALS_SAMPLE: usize = 1000;

/// The start and end values of every datum of two joined series. An entrance adjusts them before they become a
/// [`SeriesTween`].
pub struct SeriesEndpoints {
    pub pairs: Vec<JoinItem>,
    pub x: ColumnTween<f64>,
    pub y: ColumnTween<f64>,
    pub y0: Option<ColumnTween<f64>>,
    pub y1: Option<ColumnTween<f64>>,
    pub opacity: ColumnTween<f64>,
    pub label_opacity: ColumnTween<f64>,
    fields: Vec<(Name, ColumnTween<Value>)>,
    old: Rc<Series>,
    new: Rc<Series>,
}

/// A series at any moment between two others.
pub struct SeriesTween {
    endpoints: SeriesEndpoints,
    fields: Vec<(Name, FieldTween)>,
    /// Holds the row of every datum, including those that exit.
    table: Rc<Table>,
    rows: Vec<u32>,
    keys: Option<ColumnTween<Value>>,
    /// The category names of x and of y, if they have categories.
    names: [Option<ColumnTween<Value>>; 2],
    decimals: Vec<(Name, u8)>,
}

impl SeriesEndpoints {
    /// `state` is that of `old`, if it was interrupted in the middle of a transition.
    pub fn new(old: &Rc<Series>, state: &TransitionState, new: &Rc<Series>, pairs: Vec<JoinItem>) -> SeriesEndpoints {
        let column = |value: &dyn Fn(&Series, usize) -> f64| {
            ColumnTween::new(&pairs, |index| value(old, index), |index| value(new, index))
        };
        let fading =
            |opacities: &[f64]| ColumnTween::new(&pairs, |index| opacities.get(index).copied().unwrap_or(1.0), |_| 1.0);
        let baseline = |series: &Series, index: usize| series.y0.as_ref().map_or(0.0, |y0| y0[index]);
        let mut endpoints = SeriesEndpoints {
            x: column(&|series, index| series.x[index]),
            y: column(&|series, index| series.y[index]),
            y0: (old.y0.is_some() || new.y0.is_some()).then(|| column(&baseline)),
            y1: (old.y1.is_some() || new.y1.is_some()).then(|| column(&Series::plotted_y)),
            opacity: fading(&state.opacity),
            label_opacity: fading(&state.label_opacity),
            fields: Vec::new(),
            old: Rc::clone(old),
            new: Rc::clone(new),
            pairs,
        };
        for (name, _) in old.fields.iter().chain(&new.fields) {
            endpoints.field(name);
        }
        let has_same_rows = Rc::ptr_eq(&old.table, &new.table) && old.rows == new.rows;
        if !(has_same_rows || old.is_empty() || new.is_empty()) {
            for name in new.table.names().iter().filter(|name| !IDENTIFYING.contains(&&***name)) {
                endpoints.field(name);
            }
        }
        endpoints
    }

    /// The tween of a field, which is added if it is missing.
    pub fn field(&mut self, name: &Name) -> &mut ColumnTween<Value> {
        let position = self.fields.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
            self.fields.push((name.clone(), self.column(|series, index| series.field(index, name))));
            self.fields.len() - 1
        });
        &mut self.fields[position].1
    }

    /// Has each datum that is a gap at one end stay where it is at the other, and fade.
    pub fn fade_gaps(&mut self) {
        for (index, phase) in (0..self.pairs.len()).flat_map(|index| [(index, Phase::Exit), (index, Phase::Enter)]) {
            let [x, y] = [&mut self.x, &mut self.y].map(|column| column.hidden_and_resting(index, phase));
            if (*x.0 + *y.0).is_finite() || !(*x.1 + *y.1).is_finite() {
                continue;
            }
            for column in [&mut self.x, &mut self.y].into_iter().chain(&mut self.y0).chain(&mut self.y1) {
                let (hidden, resting) = column.hidden_and_resting(index, phase);
                *hidden = *resting;
            }
            for (hidden, resting) in self.fields.iter_mut().map(|(_, column)| column.hidden_and_resting(index, phase)) {
                hidden.clone_from(resting);
            }
            self.opacity.hide_at(index, phase, 0.0);
        }
    }

    /// The series that holds a phase's data at rest: the old one for an exit, and otherwise the new one.
    pub fn series(&self, phase: Phase) -> &Rc<Series> {
        if phase == Phase::Exit { &self.old } else { &self.new }
    }

    /// The indices of the pairs that change in a phase.
    pub fn of_phase(&self, phase: Phase) -> Vec<usize> {
        (0..self.pairs.len()).filter(|index| self.pairs[*index].phase() == phase).collect()
    }

    fn column(&self, value: impl Fn(&Series, usize) -> Value) -> ColumnTween<Value> {
        ColumnTween::new(&self.pairs, |index| value(&self.old, index), |index| value(&self.new, index))
    }

    fn either(&self, test: impl Fn(&Series) -> bool) -> bool {
        test(&self.old) || test(&self.new)
    }

    /// The series whose units apply during the transition.
    fn unit_source(&self) -> &Series {
        if self.new.is_empty() { &self.old } else { &self.new }
    }

    fn rows(&self) -> (Rc<Table>, Vec<u32>) {
        let sources = self.pairs.iter().map(|pair| match *pair {
            JoinItem::Exit(index) => (&self.old.table, self.old.row(index)),
            JoinItem::Update(_, index) | JoinItem::Enter(index) => (&self.new.table, self.new.row(index)),
        });
        let table = &self.unit_source().table;
        if sources.clone().all(|(own, _)| Rc::ptr_eq(own, table)) {
            return (Rc::clone(table), sources.map(|(_, row)| row.map_or(Series::NO_ROW, |row| row as u32)).collect());
        }
        let places = sources.clone().zip(0..).map(|((_, row), position)| row.map_or(Series::NO_ROW, |_| position));
        let rows: Vec<Value> = sources.map(|(table, row)| row.map(|row| table.datum_row(row)).into()).collect();
        (Rc::new(Table::from_rows(rows.into())), places.collect())
    }

    /// The number of decimals of a field: the larger of those in the old and the new series.
    fn decimals(&self, name: &str, value: impl Fn(&Series, usize) -> Option<f64>) -> u8 {
        let of = |series: &Series| {
            let sample = (0..series.len().min(DECIMALS_SAMPLE)).filter_map(|index| value(series, index));
            series.decimals_of(name).unwrap_or_else(|| interpolate::decimals(sample))
        };
        of(&self.old).max(of(&self.new))
    }
}

impl SeriesTween {
    pub fn new(mut endpoints: SeriesEndpoints) -> SeriesTween {
        let is_computed = |name: &Name| endpoints.either(|series| series.fields.iter().any(|(own, _)| own == name));
        let is_needed: Vec<bool> =
            endpoints.fields.iter().map(|(name, column)| column.from != column.to || is_computed(name)).collect();
        let needed =
            std::mem::take(&mut endpoints.fields).into_iter().zip(is_needed).filter(|(_, is_needed)| *is_needed);
        let fields: Vec<(Name, FieldTween)> =
            needed.map(|((name, column), _)| (name.clone(), FieldTween::new(column, &*name == LABEL))).collect();

        let of_y = endpoints.decimals("y", |series, index| Some(series.y[index]));
        let of_x = endpoints.decimals("x", |series, index| Some(series.x[index]));
        let mut decimals: Vec<(Name, u8)> = vec![("x".into(), of_x), ("y".into(), of_y)];
        decimals.extend(["y0", "y1"].map(|name| (name.into(), of_y)));
        decimals.extend(fields.iter().map(|(name, _)| {
            let places = endpoints.decimals(name, |series, index| series.field(index, name).as_number());
            (Name::new(name.trim_start_matches('_')), places)
        }));

        let names = |channel: fn(&Series) -> &Channel| {
            let is_named = endpoints.either(|series| !channel(series).categories().is_empty());
            is_named.then(|| endpoints.column(|series, index| channel(series).original(index)))
        };
        let names = [names(|series| &series.x), names(|series| &series.y)];
        let keys = endpoints.either(|series| series.keys.is_some()).then(|| endpoints.column(Series::key_value));
        let (table, rows) = endpoints.rows();
        SeriesTween { endpoints, fields, table, rows, keys, names, decimals }
    }

    /// Whether any datum changes in a phase.
    pub fn changes_in(&self, phase: Phase) -> bool {
        let endpoints = &self.endpoints;
        let columns = [&endpoints.x, &endpoints.y, &endpoints.opacity, &endpoints.label_opacity]
            .into_iter()
            .chain(&endpoints.y0)
            .chain(&endpoints.y1);
        let moves = |index: usize| {
            endpoints.old.x_offset != endpoints.new.x_offset
                || columns.clone().any(|column| column.moves(index))
                || self.fields.iter().any(|(name, field)| !OF_PILE.contains(&&**name) && field.moves(index))
                || self.names.iter().flatten().any(|names| names.from[index] != names.to[index])
        };
        endpoints
            .pairs
            .iter()
            .enumerate()
            .any(|(index, pair)| pair.phase() == phase && (phase != Phase::Move || moves(index)))
    }

    /// The series at one moment, and the opacities of its data. See [`ItemProgress::new`] for `progress`.
    pub fn at(&self, progress: Phases<Option<f64>>) -> (Series, TransitionState) {
        let (endpoints, unit_source) = (&self.endpoints, self.endpoints.unit_source());
        let visible = ItemProgress::new(&endpoints.pairs, progress);
        let channel = |like: &Channel, column: &ColumnTween<f64>, names: &Option<ColumnTween<Value>>| {
            like.with_values(column.at(&visible)).with_originals(names.as_ref().map(|names| names.stepped(&visible)))
        };
        let offsets = [&endpoints.old, &endpoints.new].map(|series| series.x_offset.unwrap_or(0.0));
        let offset = interpolate::mix(offsets[0], offsets[1], progress[Phase::Move].unwrap_or(1.0));
        let series = Series {
            table: Rc::clone(&self.table),
            rows: Some(Rc::new(visible.map(|index, _| self.rows[index]))),
            x: channel(&unit_source.x, &endpoints.x, &self.names[0]),
            y: channel(&unit_source.y, &endpoints.y, &self.names[1]),
            y0: endpoints.y0.as_ref().map(|y0| channel(&unit_source.y, y0, &None)),
            y1: endpoints.y1.as_ref().map(|y1| channel(&unit_source.y, y1, &None)),
            x_offset: endpoints.either(|series| series.x_offset.is_some()).then_some(offset),
            layer: unit_source.layer,
            keys: self.keys.as_ref().map(|keys| Column::Values(Rc::new(keys.stepped(&visible)))),
            fields: self.fields.iter().map(|(name, field)| (name.clone(), field.at(&visible))).collect(),
            decimals: self.decimals.clone(),
            x_interval: unit_source.x_interval,
            y_interval: unit_source.y_interval,
            y_notation: unit_source.y_notation,
            is_grouped: unit_source.is_grouped,
            ignored_styles: unit_source.ignored_styles,
            locale: unit_source.locale,
        };
        let fading = |column: &ColumnTween<f64>| {
            Some(column.at(&visible)).filter(|all| all.iter().any(|opacity| *opacity < 1.0))
        };
        let [opacity, label_opacity] =
            [&endpoints.opacity, &endpoints.label_opacity].map(|column| fading(column).unwrap_or_default());
        (series, TransitionState { opacity, label_opacity, ..TransitionState::default() })
    }
}
