//! Series: the data that one mark plots, as numeric channels over the rows of a table.

use std::rc::Rc;

use super::{Channel, Column, Interval, Table};
use crate::diagnostic::Diagnostic;
use crate::format::{self, Locale, Notation};
use crate::value::{Entry, Map, Name, Value};

/// The data of one mark, in drawing order. Cloning shares every column.
#[derive(Clone)]
pub struct Series {
    pub table: Rc<Table>,
    /// Each datum's row in the table, or [`Series::NO_ROW`]; `None` if datum `i` is row `i`.
    pub rows: Option<Rc<Vec<u32>>>,
    pub x: Channel,
    pub y: Channel,
    /// The baseline, from the rows or from stacking. NaN means the mark's usual one.
    pub y0: Option<Channel>,
    /// The top of a stacked datum.
    pub y1: Option<Channel>,
    /// How far a group or a stack moves the series along x, in data units.
    pub x_offset: Option<f64>,
    /// The series' position in its stack, or else in its group, from 1.
    pub layer: Option<usize>,
    /// Each datum's event key. A datum with a gap here, or with no such column, uses its index.
    pub keys: Option<Column>,
    /// Fields computed for each datum. They take precedence over the row's fields of the same name.
    pub fields: Vec<(Name, Column)>,
    /// How many decimals a template shows of a field. During a transition, it is as many as the field has at rest.
    pub decimals: Vec<(Name, u8)>,
    /// What each x stands for, if it is a period or a bin.
    pub x_interval: Option<Interval>,
    pub y_interval: Option<Interval>,
    /// How the file writes y, if that is a duration, a size or a count with a suffix.
    pub y_notation: Option<Notation>,
    /// Whether each datum is a group of rows. Its `count` field says how many, and one with no such field is one row.
    pub is_grouped: bool,
    /// Which of [`Series::STYLE_FIELDS`] do not style the data, though the rows may have them.
    pub ignored_styles: [bool; Series::STYLE_FIELDS.len()],
    /// The locale of its labels.
    pub locale: Locale,
}

impl Series {
    /// Marks a datum that stands for no row, such as one that fills a hole in a stack.
    pub const NO_ROW: u32 = u32::MAX;
    /// The field of a stacked datum that holds the sum of its pile.
    pub const TOTAL: &str = "_total";
    /// The field of a stacked datum that holds its share of its pile, from -1 to 1.
    pub const PERCENT: &str = "_percent";
    /// The field that holds the y at which a datum's pile ends. Only the layer that labels the piles has it.
    pub const PILE_END: &str = "_pileEnd";
    /// The field that holds the index that a datum would have if its stack had filled the holes in its layer.
    pub const FILLED_INDEX: &str = "_group";
    /// The field that says whether a waterfall's bar is its total.
    pub const IS_TOTAL: &str = "_isTotal";
    /// The field that holds a datum's own colour, from its `color` or from a waterfall.
    pub const FILL: &str = "_fill";
    /// The field that holds the value of the `color` channel.
    pub const COLOR: &str = "_color";
    /// The field that holds the value of the `size` channel.
    pub const SIZE: &str = "_size";
    /// The field that holds the radius in pixels that a datum's `size` gives.
    pub const RADIUS: &str = "_radius";
    /// For x and for y, the fields that hold how far a tile extends below its value and above it.
    pub const TILE_REACH: [[&str; 2]; 2] = [["_xBelow", "_xAbove"], ["_yBelow", "_yAbove"]];
    /// The field that holds a datum's index before the data were put in order of size.
    pub const PLACE: &str = "_place";
    /// The field that says which datum is which from one value of a timeline to the next.
    pub const IDENTITY: &str = "_identity";
    /// The fields of a row that style its datum, as in Victory.
    pub const STYLE_FIELDS: [&str; 7] = ["size", "z", "symbol", "label", "angle", "verticalAnchor", "style"];

    pub fn new(table: Rc<Table>, x: Channel, y: Channel) -> Series {
        let (fields, decimals) = Default::default();
        Series {
            table,
            rows: None,
            x,
            y,
            y0: None,
            y1: None,
            x_offset: None,
            layer: None,
            keys: None,
            fields,
            decimals,
            x_interval: None,
            y_interval: None,
            y_notation: None,
            is_grouped: false,
            ignored_styles: Default::default(),
            locale: Locale::DEFAULT,
        }
    }

    pub fn len(&self) -> usize {
        self.x.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where the datum is drawn along x.
    #[inline]
    pub fn plotted_x(&self, index: usize) -> f64 {
        self.x[index] + self.x_offset.unwrap_or(0.0)
    }

    /// Where the datum is drawn along y: the top of its layer if it is stacked.
    #[inline]
    pub fn plotted_y(&self, index: usize) -> f64 {
        self.y1.as_ref().unwrap_or(&self.y)[index]
    }

    /// The datum's own baseline, if it has one.
    #[inline]
    pub fn baseline(&self, index: usize) -> Option<f64> {
        self.y0.as_ref().map(|y0| y0[index]).filter(|y0| !y0.is_nan())
    }

    pub fn row(&self, index: usize) -> Option<usize> {
        match &self.rows {
            None => Some(index),
            Some(rows) => (rows[index] != Series::NO_ROW).then(|| rows[index] as usize),
        }
    }

    /// A computed field, or else the row's field of exactly this name; undefined if there is neither.
    pub fn field(&self, index: usize, name: &str) -> Value {
        match self.fields.iter().find(|(field, _)| **field == *name) {
            Some((_, column)) if !column.get(index).is_nil() => column.get(index),
            _ => self.row(index).map_or(Value::Undefined, |row| self.table.field(row, name)),
        }
    }

    /// Whether any datum may have this field.
    pub fn has_field(&self, name: &str) -> bool {
        self.fields.iter().any(|(field, _)| **field == *name) || self.table.names().iter().any(|own| **own == *name)
    }

    /// Whether any datum may be styled by this one of [`Series::STYLE_FIELDS`].
    pub fn has_style_field(&self, name: &str) -> bool {
        !self.ignores(name) && self.has_field(name)
    }

    /// A datum's value for one of [`Series::STYLE_FIELDS`]; undefined if it has none, or if the field is ignored.
    pub fn style_field(&self, index: usize, name: &str) -> Value {
        if self.ignores(name) { Value::Undefined } else { self.field(index, name) }
    }

    fn ignores(&self, name: &str) -> bool {
        Series::STYLE_FIELDS.into_iter().zip(self.ignored_styles).any(|field| field == (name, true))
    }

    /// How many decimals an animated field is rounded to when it is read.
    pub fn decimals_of(&self, name: &str) -> Option<u8> {
        self.decimals.iter().find(|(field, _)| **field == *name).map(|(_, decimals)| *decimals)
    }

    /// The notation of the field that a template calls `name`, if that is y or is computed from it.
    pub fn notation_of(&self, name: &str) -> Option<Notation> {
        let is_computed = || ["y0", "y1", "total", "min", "q1", "median", "q3", "max"].contains(&name);
        self.y_notation.filter(|_| name == "y" || (is_computed() && !self.has_field(name)))
    }

    /// Has templates show a field with about four significant digits, as suits a mean or a fitted value.
    pub fn round_labels(&mut self, name: &str) {
        let field = if matches!(name, "color" | "size") { &format!("_{name}") } else { name };
        let value = |index: usize| if name == "y" { Some(self.y[index]) } else { self.field(index, field).as_number() };
        let largest = (0..self.len()).filter_map(value).map(f64::abs).fold(0.0, f64::max);
        let decimals = (3 - format::decimal_exponent(largest).unwrap_or(0)).clamp(1, u8::MAX.into());
        self.decimals.retain(|(field, _)| **field != *name);
        self.decimals.push((Name::new(name), decimals as u8));
    }

    /// A datum's index in the order of the rows, which a list of labels follows.
    pub fn place(&self, index: usize) -> usize {
        self.numbers(Series::PLACE).get(index).map_or_else(|| self.filled_index(index), |place| *place as usize)
    }

    /// A datum's index, counting the holes that its stack has left out.
    fn filled_index(&self, index: usize) -> usize {
        self.numbers(Series::FILLED_INDEX).get(index).map_or(index, |filled| *filled as usize)
    }

    /// A computed field.
    pub fn column(&self, name: &str) -> Option<&Column> {
        self.fields.iter().find(|(field, _)| **field == *name).map(|(_, column)| column)
    }

    /// A datum's x as a reader should see it: the name of its category, its period or its bin, or else its value.
    pub fn x_label(&self, index: usize) -> Value {
        label(&self.x, self.x_interval, index, self.locale)
    }

    /// The same for y.
    pub fn y_label(&self, index: usize) -> Value {
        label(&self.y, self.y_interval, index, self.locale)
    }

    /// Sets a computed field.
    pub fn set_field(&mut self, name: impl Into<Name>, column: Column) {
        let name = name.into();
        self.fields.retain(|(field, _)| *field != name);
        self.fields.push((name, column));
    }

    /// Sets a computed field of numbers or dates.
    pub fn set_numbers(&mut self, name: &'static str, numbers: &Channel) {
        self.set_field(name, numbers.to_column());
    }

    /// A computed field of numbers or dates; empty if there is none.
    pub fn numbers(&self, name: &str) -> &[f64] {
        match self.column(name) {
            Some(Column::Numbers(numbers) | Column::Dates(numbers)) => numbers,
            _ => &[],
        }
    }

    /// The data that have an x. In a race, those are the ones in the top.
    #[must_use]
    pub fn with_known_x(&self) -> Series {
        self.select(&(0..self.len() as u32).filter(|index| self.x[*index as usize].is_finite()).collect::<Vec<_>>())
    }

    /// One of [`Series::numbers`]; NaN for a gap.
    pub fn number(&self, index: usize, name: &str) -> f64 {
        self.numbers(name).get(index).copied().unwrap_or(f64::NAN)
    }

    /// The lowest and highest finite value in some computed fields.
    pub fn extent_of(&self, names: &[&str]) -> Option<[f64; 2]> {
        let finite = || names.iter().flat_map(|name| self.numbers(name)).copied().filter(|number| number.is_finite());
        Some([finite().reduce(f64::min)?, finite().reduce(f64::max)?])
    }

    /// The datum's event key as a value, which is what functions are given.
    pub fn key_value(&self, index: usize) -> Value {
        self.keys
            .as_ref()
            .map(|keys| keys.get(index))
            .filter(|key| !key.is_nil())
            .unwrap_or_else(|| self.filled_index(index).into())
    }

    /// The datum's event key as text, which is how keys are compared.
    pub fn key(&self, index: usize) -> Name {
        match self.key_value(index) {
            Value::Text(text) => text,
            other => format::plain(&other).into(),
        }
    }

    /// The first datum with this event key.
    pub fn find_key(&self, key: &str) -> Option<usize> {
        match &self.keys {
            None if self.column(Series::FILLED_INDEX).is_none() => key.parse().ok().filter(|index| *index < self.len()),
            Some(Column::Numbers(keys)) => {
                let number: f64 = key.parse().ok()?;
                let is_candidate = |index: &usize| keys[*index] == number || keys[*index].is_nan();
                (0..self.len()).filter(is_candidate).find(|index| *self.key(*index) == *key)
            }
            _ => (0..self.len()).find(|index| *self.key(*index) == *key),
        }
    }

    /// The datum as Victory hands it to functions: the row, plus `_x`, `_y` and the other computed fields.
    pub fn datum(&self, index: usize) -> Map {
        let row = self.row(index).map(|row| self.table.datum_row(row));
        let own = row.as_ref().and_then(Value::as_map).map_or(&[][..], Map::entries);
        let mut entries = Vec::with_capacity(own.len() + 8);
        entries.extend_from_slice(own);
        let mut datum = Map::from_entries(entries);
        for (channel, [plain, plotted, category]) in [(&self.x, ["x", "_x", "xName"]), (&self.y, ["y", "_y", "yName"])]
        {
            let written = channel.original(index);
            if matches!(written, Value::Text(_)) {
                datum.set(category, &written);
            }
            datum.set_default(plain, written);
            datum.set(plotted, channel.value(index));
        }
        if let Some(y0) = self.baseline(index) {
            datum.set("_y0", self.y.to_value(y0));
        }
        if let Some(y1) = &self.y1 {
            datum.set("_y1", y1.value(index));
        }
        if self.x_offset.is_some() || self.y1.is_some() {
            datum.set("_x1", self.x.to_value(self.plotted_x(index)));
        }
        if let Some(layer) = self.layer {
            datum.set("_stack", layer);
            datum.set("_group", index);
        }
        if self.keys.is_some() {
            datum.set("eventKey", self.key_value(index));
        }
        for (name, value) in self.fields.iter().map(|(name, column)| (name, column.get(index))) {
            if !value.is_nil() {
                datum.insert(Entry::computed(name.clone(), value));
            }
        }
        datum
    }

    /// The `data` prop: every datum, made only if a function reads it.
    pub fn lazy_data(self: &Rc<Self>) -> Value {
        let series = Rc::clone(self);
        Value::lazy(move || (0..series.len()).map(|index| series.datum(index).into()).collect())
    }

    /// The chosen data, in the order given. [`Series::NO_ROW`] makes a datum that is all gaps.
    #[must_use]
    pub fn select(&self, indices: &[u32]) -> Series {
        let row_of = |index: &u32| match (&self.rows, *index) {
            (Some(rows), index) if index != Series::NO_ROW => rows[index as usize],
            (_, index) => index,
        };
        let has_holes = indices.contains(&Series::NO_ROW);
        let pick = |column: &Column| {
            if !has_holes {
                return column.select(indices);
            }
            let cell = |index: &u32| if *index == Series::NO_ROW { Value::Null } else { column.get(*index as usize) };
            Column::from_values(indices.iter().map(cell).collect())
        };
        Series {
            table: Rc::clone(&self.table),
            rows: Some(Rc::new(indices.iter().map(row_of).collect())),
            x: self.x.select(indices),
            y: self.y.select(indices),
            y0: self.y0.as_ref().map(|y0| y0.select(indices)),
            y1: self.y1.as_ref().map(|y1| y1.select(indices)),

            keys: self.keys.as_ref().map(pick),
            fields: self.fields.iter().map(|(name, column)| (name.clone(), pick(column))).collect(),
            decimals: self.decimals.clone(),
            ..*self
        }
    }

    /// Places a diagnostic at the datum's row.
    pub fn at_datum(&self, index: usize, diagnostic: Diagnostic) -> Diagnostic {
        match self.row(index) {
            Some(row) => self.table.at_row(row, diagnostic),
            None => diagnostic,
        }
    }
}

fn label(channel: &Channel, interval: Option<Interval>, index: usize, locale: Locale) -> Value {
    match (interval, channel.original(index)) {
        (Some(interval), Value::Number(value) | Value::Date(value)) if value.is_finite() => {
            interval.label(value, locale).into()
        }
        (None, Value::Date(time)) if channel.extent().is_some_and(format::are_clock_times) => {
            format::clock_label(time).into()
        }
        (_, other) => other,
    }
}

/// Series are equal if they plot the same values from the very same table.
impl PartialEq for Series {
    fn eq(&self, other: &Series) -> bool {
        let same_cells = |ours: &Column, theirs: &Column| match (ours, theirs) {
            (Column::Numbers(ours), Column::Numbers(theirs)) => {
                Rc::ptr_eq(ours, theirs) || ours.iter().map(|it| it.to_bits()).eq(theirs.iter().map(|it| it.to_bits()))
            }
            _ => ours.len() == theirs.len() && (0..ours.len()).all(|index| ours.get(index) == theirs.get(index)),
        };
        let same_keys = match (&self.keys, &other.keys) {
            (Some(ours), Some(theirs)) => same_cells(ours, theirs),
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        Rc::ptr_eq(&self.table, &other.table)
            && (&self.x, &self.y, &self.y0, &self.y1) == (&other.x, &other.y, &other.y0, &other.y1)
            && (&self.rows, self.x_offset, self.layer) == (&other.rows, other.x_offset, other.layer)
            && same_keys
            && self.fields.len() == other.fields.len()
            && self.fields.iter().zip(&other.fields).all(|(a, b)| a.0 == b.0 && same_cells(&a.1, &b.1))
    }
}
