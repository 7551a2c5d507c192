//! The `errorBar` mark: whiskers around each datum, along x, y or both.

use std::rc::Rc;

use super::labels;
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use crate::component::{Category, Coloring, ComponentDef, Environment, MarkDef, Part, accessor, read};
use crate::coord::Dim;
use crate::data::{Channel, Column, Series, Table, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "errorBar",
    role: "errorbar",
    theme_sections: |_| &["errorbar"],
    defaults: || map! { "data" => (1..=4).map(sample_row).collect::<Value>(), "borderWidth" => 8.0 },
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(ErrorBars { mark: ScaledMark::cartesian(env, child)? })),
};

const MARK: MarkDef = MarkDef {
    read,
    extent,
    listed_fields: &[ERROR_FIELDS[0].raw, ERROR_FIELDS[1].raw],
    channels: &["x", "y", "errorX", "errorY"],
    coloring: Coloring::Auxiliary("stroke"),
    has_ranges: true,
    ..MarkDef::PLAIN
};

/// The prop and the fields that hold the errors along one dimension.
struct ErrorFields {
    accessor: &'static str,
    /// The field that holds them as they were written.
    raw: &'static str,
    /// The fields that hold the length of the whisker above the value, and below it.
    lengths: [&'static str; 2],
}

const ERROR_FIELDS: [ErrorFields; 2] = [
    ErrorFields { accessor: "errorX", raw: "_errorX", lengths: ["_errorXPlus", "_errorXMinus"] },
    ErrorFields { accessor: "errorY", raw: "_errorY", lengths: ["_errorYPlus", "_errorYMinus"] },
];

fn sample_row(n: u32) -> Value {
    let (n, error) = (f64::from(n), f64::from(n) / 10.0);
    map! { "x" => n, "y" => n, "errorX" => error, "errorY" => error }.into()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let mut series = read::read_series(env, props, Rc::clone(&table))?;
    for fields in &ERROR_FIELDS {
        let Some(errors) = accessor::numeric_column(env, props, fields.accessor, &table)? else { continue };
        for (side, field) in fields.lengths.into_iter().enumerate() {
            series.set_numbers(field, &lengths(&errors, side, fields.accessor, &table)?);
        }
        series.set_field(fields.raw, errors);
    }
    if !ERROR_FIELDS.iter().any(|fields| series.has_field(fields.raw)) {
        let error = accessor::no_column_for("errorY", &table.names());
        return Err(error.hint("an errorBar needs `errorX`, `errorY` or both"));
    }
    Ok(series)
}

/// The whisker lengths on one side (0 for plus, 1 for minus), from errors that are each a number or a pair.
fn lengths(errors: &Column, side: usize, key: &str, table: &Table) -> Result<Channel> {
    let length = |(row, error): (usize, Value)| match error.items() {
        [] => Ok(f64::NAN),
        sides @ ([_] | [_, _]) if sides.iter().all(accessor::is_quantity) => {
            Ok(sides[side.min(sides.len() - 1)].as_number().unwrap_or(f64::NAN))
        }
        _ => {
            let found = accessor::describe_value(&error);
            let message = format!("`{key}` must be a number or [plus, minus], but this row gives {found}");
            Err(table.at_row(row, Diagnostic::error(message)))
        }
    };
    Ok(Channel::new(errors.values().enumerate().map(length).collect::<Result<Vec<f64>>>()?, Unit::Number))
}

/// The values at which a datum's whiskers end along a dimension, above it and below it.
fn ends(series: &Series, index: usize, dim: Dim) -> [Option<f64>; 2] {
    let middle = if dim == Dim::X { series.plotted_x(index) } else { series.plotted_y(index) };
    let [plus, minus] = ERROR_FIELDS[dim as usize].lengths.map(|field| series.number(index, field));
    [plus, -minus].map(|length| Some(middle + length).filter(|end| length != 0.0 && end.is_finite()))
}

fn extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    let ends = (0..series.len()).flat_map(|index| ends(series, index, dim)).flatten();
    read::union(ends.map(|end| [end; 2]).chain(read::series_extent(series, dim)))
}

struct ErrorBars {
    mark: ScaledMark,
}

impl ErrorBars {
    /// The pixels of the two ends along a dimension, with false for one that is not there.
    fn pixels(&self, index: usize, dim: Dim) -> Value {
        let ScaledMark { series, frame, .. } = &self.mark;
        let scale = frame.dimension(dim).scale;
        // An end that a log scale cannot show runs to the edge of the plot.
        let pixel = |end: f64| Some(scale.apply(end)).filter(|pixel| pixel.is_finite()).unwrap_or(scale.range[0]);
        match ends(series, index, dim) {
            [None, None] => false.into(),
            ends => ends.into_iter().map(|end| end.map_or(false.into(), |end| pixel(end).into())).collect(),
        }
    }

    fn error_bar(&self, index: usize) -> Map {
        let at = self.mark.position(index);
        let across = if self.mark.frame.horizontal { Dim::Y } else { Dim::X };
        let own = map! {
            "x" => at.x,
            "y" => at.y,
            "errorX" => self.pixels(index, across),
            "errorY" => self.pixels(index, across.other()),
            "datum" => self.mark.series.datum(index),
            "style" => self.mark.style("data"),
        };
        self.mark.element(own, &["borderWidth"])
    }
}

impl PerDatum for ErrorBars {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::error_bar }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.error_bar(index))
    }

    /// The label is placed beyond the upper end, whatever the sign of the value.
    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (label, style) = (self.mark.label(env, index)?, self.mark.style("labels"));
        let padding = env.evaluate(style.get("padding"), &label)?.as_number().unwrap_or(0.0);
        let ([along, shift], distance, [text_anchor, vertical_anchor]) = match self.mark.frame.horizontal {
            true => (["x", "dx"], padding, ["start", "middle"]),
            false => (["y", "dy"], -padding, ["middle", "end"]),
        };
        let upper = ends(&self.mark.series, index, Dim::Y)[0].map(|end| self.mark.cropped(Dim::Y, end));
        let placed = map! {
            along => upper.map(|end| self.mark.frame.y.scale.apply(end)),
            shift => distance,
            "textAnchor" => style.get("textAnchor").or(&text_anchor.into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&vertical_anchor.into()),
        };
        Ok(self.mark.unclipped(placed.over(&label)))
    }
}
