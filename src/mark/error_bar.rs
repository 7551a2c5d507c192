//! Error bars.

use std::rc::Rc;

use super::labels;
use super::plotted::{Plotted, element_for_each_datum};
use crate::component::{Category, Coloring, ComponentDef, Elements, Environment, MarkDef, Part, accessor, read};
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
    category: Category::Mark(&MarkDef { read, extent, coloring: Coloring::Auxiliary("stroke"), ..MarkDef::PLAIN }),
    create_elements: |env, leaf| Ok(Box::new(ErrorBars { plotted: Plotted::cartesian(env, leaf)? })),
};

/// The names of one dimension's errors.
struct Names {
    accessor: &'static str,
    /// The field that holds them as they were written.
    written: &'static str,
    /// The fields that hold how far they reach above the value, and below it.
    reaches: [&'static str; 2],
}

const NAMES: [Names; 2] = [
    Names { accessor: "errorX", written: "_errorX", reaches: ["_errorXPlus", "_errorXMinus"] },
    Names { accessor: "errorY", written: "_errorY", reaches: ["_errorYPlus", "_errorYMinus"] },
];

fn sample_row(place: u32) -> Value {
    let (place, error) = (f64::from(place), f64::from(place) / 10.0);
    map! { "x" => place, "y" => place, "errorX" => error, "errorY" => error }.into()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let mut series = read::read_series(env, props, Rc::clone(&table))?;
    for names in &NAMES {
        let Some(errors) = accessor::measured(env, props, names.accessor, &table)? else { continue };
        for (side, field) in names.reaches.into_iter().enumerate() {
            series.set_numbers(field, &reaches(&errors, side, names.accessor, &table)?);
        }
        series.set_field(names.written, errors);
    }
    if !NAMES.iter().any(|names| series.has_field(names.written)) {
        let error = accessor::no_column_for("errorY", &table.names());
        return Err(error.hint("an errorBar needs `errorX`, `errorY` or both"));
    }
    Ok(series)
}

/// One side of errors that are each a number or a pair.
fn reaches(errors: &Column, side: usize, key: &str, table: &Table) -> Result<Channel> {
    let reach = |(row, error): (usize, Value)| match error.items() {
        [] => Ok(f64::NAN),
        sides @ ([_] | [_, _]) if sides.iter().all(accessor::is_quantity) => {
            Ok(sides[side.min(sides.len() - 1)].as_number().unwrap_or(f64::NAN))
        }
        _ => {
            let found = accessor::described(&error);
            let message = format!("`{key}` must be a number or [plus, minus], but this row gives {found}");
            Err(table.at_row(row, Diagnostic::error(message)))
        }
    };
    Ok(Channel::new(errors.values().enumerate().map(reach).collect::<Result<Vec<f64>>>()?, Unit::Number))
}

/// The values at which a datum's whiskers end along a dimension, above it and below it.
fn ends(series: &Series, index: usize, axis: Dim) -> [Option<f64>; 2] {
    let middle = if axis == Dim::X { series.plotted_x(index) } else { series.plotted_y(index) };
    let [plus, minus] = NAMES[axis as usize].reaches.map(|field| series.number(index, field));
    [plus, -minus].map(|reach| Some(middle + reach).filter(|end| reach != 0.0 && end.is_finite()))
}

fn extent(series: &Series, axis: Dim) -> Option<[f64; 2]> {
    let ends = (0..series.len()).flat_map(|index| ends(series, index, axis)).flatten();
    read::union(ends.map(|end| [end; 2]).chain(read::series_extent(series, axis)))
}

struct ErrorBars {
    plotted: Plotted,
}

impl ErrorBars {
    /// The pixels of the two ends along a dimension, with false for one that is not there.
    fn pixels(&self, index: usize, axis: Dim) -> Value {
        let Plotted { series, frame, .. } = &self.plotted;
        let scale = frame.dimension(axis).scale;
        // An end that a log scale cannot show runs to the edge of the plot.
        let pixel = |end: f64| Some(scale.apply(end)).filter(|pixel| pixel.is_finite()).unwrap_or(scale.range[0]);
        match ends(series, index, axis) {
            [None, None] => false.into(),
            ends => ends.into_iter().map(|end| end.map_or(false.into(), |end| pixel(end).into())).collect(),
        }
    }

    fn error_bar(&self, index: usize) -> Map {
        let at = self.plotted.position(index);
        let across = if self.plotted.frame.horizontal { Dim::Y } else { Dim::X };
        let own = map! {
            "x" => at.x,
            "y" => at.y,
            "errorX" => self.pixels(index, across),
            "errorY" => self.pixels(index, across.other()),
            "datum" => self.plotted.series.datum(index),
            "style" => self.plotted.style("data"),
        };
        self.plotted.element(own, &["borderWidth"])
    }

    /// Stands off the upper end, whatever the sign of the value.
    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (label, style) = (self.plotted.label(env, index)?, self.plotted.style("labels"));
        let padding = env.evaluate(style.get("padding"), &label)?.as_number().unwrap_or(0.0);
        let ([along, shift], distance, [text_anchor, vertical_anchor]) = match self.plotted.frame.horizontal {
            true => (["x", "dx"], padding, ["start", "middle"]),
            false => (["y", "dy"], -padding, ["middle", "end"]),
        };
        let placed = map! {
            along => self.pixels(index, Dim::Y).items().first().and_then(Value::as_number),
            shift => distance,
            "textAnchor" => style.get("textAnchor").or(&text_anchor.into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&vertical_anchor.into()),
        };
        Ok(placed.over(&label))
    }
}

impl Elements for ErrorBars {
    element_for_each_datum!();

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::error_bar }, labels::PART]
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" { Ok(self.error_bar(index)) } else { self.label(env, index) }
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        self.plotted.is_in_domain(index, None) && (target == "data" || labels::has_text(props))
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.plotted.labels_are_dormant()
    }
}
