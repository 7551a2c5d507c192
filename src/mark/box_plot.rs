//! Box plots, from raw values or from their summaries.

use std::rc::Rc;

use kurbo::{Point, Rect, Vec2};

use super::levels::{LabelPlace, Level, Levelled, elements_of_levels, level};
use super::{labels, levels};
use crate::component::theme::ink;
use crate::component::{
    Band, Category, ComponentDef, Elements, Environment, Footprint, MarkDef, Part, PlotChild, PlotSummary, accessor,
    read,
};
use crate::coord::{Dim, Side};
use crate::data::{Channel, Column, Series, Table, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::segment;
use crate::value::{Map, Value, map};
use crate::{draw, transform};

pub const DEF: ComponentDef = ComponentDef {
    name: "boxPlot",
    role: "boxplot",
    theme_sections: |_| &["boxplot"],
    defaults: || map! { "data" => sample_rows(), "sortKey" => "x", "boxWidth" => 20.0 },
    category: Category::Mark(&MarkDef {
        read,
        extent,
        footprint: Footprint::Band(Band { width_prop: "boxWidth", share: 0.6, other_widths: &[("whiskerWidth", 0.5)] }),
        fit_style,
        ..MarkDef::PLAIN
    }),
    create_elements: |env, leaf| Ok(Box::new(BoxPlot { levelled: Levelled::new(env, leaf, &LEVELS)? })),
};

const MIN: Level = level!("min");
const Q1: Level = level!("q1");
const MEDIAN: Level = level!("median");
const Q3: Level = level!("q3");
const MAX: Level = level!("max");
const LEVELS: [Level; 5] = [MIN, Q1, MEDIAN, Q3, MAX];
/// The place of the median among [`LEVELS`]. It is the datum's y.
const MIDDLE: usize = 2;

const PARTS: &[Part] = &[
    Part { target: "q1", slot: "q1Component", default: draw::border },
    Part { target: "q3", slot: "q3Component", default: draw::border },
    Part { target: "max", slot: "maxComponent", default: draw::whisker },
    Part { target: "min", slot: "minComponent", default: draw::whisker },
    Part { target: "median", slot: "medianComponent", default: draw::line_segment },
    Q1.labels,
    Q3.labels,
    MAX.labels,
    MIN.labels,
    MEDIAN.labels,
    labels::PART,
];

fn sample_rows() -> Value {
    let row = |(x, numbers): (f64, [f64; 5])| {
        let row: Map = LEVELS.iter().zip(numbers).map(|(level, number)| (level.name, number.into())).collect();
        row.with("x", x).into()
    };
    [(1.0, [5.0, 7.0, 12.0, 18.0, 20.0]), (2.0, [2.0, 5.0, 8.0, 12.0, 15.0])].into_iter().map(row).collect()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let has = |key: &str| props.has(key) || matches!(table.find(key), Ok(Some(_)));
    let given = LEVELS.iter().filter(|level| has(level.name)).count();
    // A column or two of these names may be raw values, but most of them are a summary with a slip in it.
    if given < LEVELS.len() && (has("y") || given <= LEVELS.len() / 2) {
        return summarise(env, props, table);
    }
    let series = levels::read(env, props, table, &LEVELS, MIDDLE)?;
    LEVELS.array_windows().for_each(|[lower, upper]| levels::warn_of_disorder(env, &series, lower, upper));
    Ok(series)
}

/// The raw values of one box, and the row that stands for them.
struct Sample {
    row: u32,
    values: Channel,
}

fn summarise(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let rows_are_values = matches!(table.row(0), Value::List(_)) && !props.has("x") && !props.has("y");
    let [x, y] = if rows_are_values { [None, None] } else { read::plotted_columns(env, props, &table)? };
    let y = y.unwrap_or_else(|| accessor::whole_rows(&table));
    let x = x.map(|x| accessor::channel(&x, "x", &table)).transpose()?;
    let (x, samples) = match &y {
        Column::Values(cells) if cells.iter().any(|cell| cell.as_list().is_some()) => {
            (x.unwrap_or_else(|| Channel::indices(table.len())), listed_samples(cells, &table)?)
        }
        _ => {
            let x = x.unwrap_or_else(|| Channel::new(vec![1.0; table.len()], Unit::Number));
            let samples = grouped_samples(&x, &accessor::quantity_channel(&y, "y", &table)?);
            (x, samples)
        }
    };
    let is_dated = samples.iter().any(|sample| sample.values.unit == Unit::Date);
    let summaries: Vec<[f64; 5]> =
        samples.iter().map(|sample| transform::five_number_summary(sample.values.to_vec())).collect();
    let column = |level: usize| {
        let numbers: Vec<f64> = summaries.iter().map(|summary| summary[level]).collect();
        Channel::new(numbers, if is_dated { Unit::Date } else { Unit::Number })
    };
    let rows: Vec<u32> = samples.iter().map(|sample| sample.row).collect();
    let mut series = Series::new(table, x.select(&rows), column(MIDDLE));
    series.rows = Some(Rc::new(rows));
    LEVELS.iter().enumerate().for_each(|(index, level)| series.set_numbers(level.field, &column(index)));
    Ok(series)
}

/// A box for each row, whose y is a list.
fn listed_samples(cells: &[Value], table: &Table) -> Result<Vec<Sample>> {
    let sample = |(row, cell): (usize, &Value)| match cell.items().iter().find(|item| !accessor::is_quantity(item)) {
        Some(stray) => {
            let message = format!("`y` must list numbers or dates, but this row's has {}", accessor::described(stray));
            Err(table.at_row(row, Diagnostic::error(message)))
        }
        None => Ok(Sample {
            row: row as u32,
            values: accessor::channel(&Column::from_values(cell.items().to_vec()), "y", table)?,
        }),
    };
    cells.iter().enumerate().map(sample).collect()
}

/// A box for each x that has a value. As in Victory, the row with the lowest stands for them all.
fn grouped_samples(x: &Channel, y: &Channel) -> Vec<Sample> {
    let sample = |rows: Vec<u32>| {
        let present = rows.iter().filter(|row| y[**row as usize].is_finite());
        let row = *present.min_by(|a, b| y[**a as usize].total_cmp(&y[**b as usize]))?;
        Some(Sample { row, values: y.select(&rows) })
    };
    transform::rows_by_value(x).into_iter().filter_map(sample).collect()
}

fn extent(series: &Series, axis: Dim) -> Option<[f64; 2]> {
    match axis {
        Dim::X => series.x.extent(),
        Dim::Y => series.extent_of(&[MIN.field, MAX.field]),
    }
}

struct BoxPlot {
    levelled: Levelled,
}

impl BoxPlot {
    /// Half the width of a level, in pixels.
    fn reach(&self, level: &Level) -> f64 {
        let (props, is_whisker) = (&self.levelled.plotted.props, matches!(level.name, "min" | "max"));
        props.number("whiskerWidth").filter(|_| is_whisker).or(props.number("boxWidth")).unwrap_or(0.0) / 2.0
    }

    /// A distance across the box.
    fn across(&self, distance: f64) -> Vec2 {
        self.levelled.plotted.frame.place(distance, 0.0).to_vec2()
    }

    /// The two ends of the line across a level.
    fn ends(&self, index: usize, level: &Level) -> [Point; 2] {
        let (middle, reach) = (self.levelled.point(index, level), self.across(self.reach(level)));
        [middle - reach, middle + reach]
    }

    fn style(&self, part: &str, shared: &str) -> Value {
        let [own, shared] = [part, shared].map(|part| self.levelled.plotted.style(part).as_map().cloned());
        own.unwrap_or_default().over(&shared.unwrap_or_default()).into()
    }

    fn shape(&self, target: &str, index: usize) -> Map {
        let line = |level| {
            let [start, end] = self.ends(index, level);
            segment(start, end)
        };
        let whisker = |from, to| {
            let stem = segment(self.levelled.point(index, from), self.levelled.point(index, to));
            map! { "majorWhisker" => stem, "minorWhisker" => line(to) }
        };
        let half_box = |quartile| {
            let area = Rect::from_points(self.ends(index, quartile)[0], self.ends(index, &MEDIAN)[1]);
            map! { "x" => area.x0, "y" => area.y0, "width" => area.width(), "height" => area.height() }
        };
        let (own, shared_style) = match target {
            "min" => (whisker(&Q1, &MIN), "whiskers"),
            "max" => (whisker(&Q3, &MAX), "whiskers"),
            "q1" => (half_box(&Q1), "boxes"),
            "q3" => (half_box(&Q3), "boxes"),
            _ => (line(&MEDIAN), "whiskers"),
        };
        let plotted = &self.levelled.plotted;
        plotted.element(
            own.with("datum", plotted.series.datum(index)).with("style", self.style(target, shared_style)),
            &[],
        )
    }

    fn level_label(&self, env: &Environment, level: &Level, index: usize) -> Result<Map> {
        let usual = self.levelled.usual_side();
        let side = self.levelled.stated_side(level.name).unwrap_or(usual);
        // A label always clears the box sideways, even when it is told to lie along it.
        let direction = if side.is_upright() == usual.is_upright() { side.outward() } else { 1.0 };
        self.levelled.label(env, &level.labels, index, &self.style(level.labels.target, "labels"), |padding| {
            let shift = self.across(direction * (self.reach(level) + padding));
            LabelPlace { at: self.levelled.point(index, level), shift, side }
        })
    }

    /// The label of a whole box, which stands off the end of its upper whisker.
    fn box_label(&self, env: &Environment, index: usize) -> Result<Map> {
        let side = if self.levelled.plotted.frame.horizontal { Side::Right } else { Side::Top };
        self.levelled.label(env, &labels::PART, index, &self.style("labels", MAX.labels.target), |padding| {
            let shift = side.point(0.0, side.outward() * padding).to_vec2();
            LabelPlace { at: self.levelled.point(index, &MAX), shift, side }
        })
    }
}

impl Elements for BoxPlot {
    elements_of_levels!();

    fn parts(&self) -> &'static [Part] {
        PARTS
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match self.levelled.level_labelled(target) {
            Some(level) => self.level_label(env, level, index),
            None if target == labels::PART.target => self.box_label(env, index),
            None => Ok(self.shape(target, index)),
        }
    }
}

/// How much of the text's colour a whisker has; the rest is the background's.
const WHISKER_STRENGTH: f64 = 0.6;

fn fit_style(env: &Environment, member: &mut PlotChild, _: PlotSummary) {
    levels::spread_style(env, member, "labels", &["minLabels", "q1Labels", "medianLabels", "q3Labels", "maxLabels"]);
    levels::spread_style(env, member, "boxes", &["q1", "q3"]);
    levels::spread_style(env, member, "data", &["q1", "q3"]);
    levels::spread_style(env, member, "whiskers", &["min", "max"]);
    // The legend takes its colour from `data`.
    let box_color = member.resolved_props(env).get("style").get("q1").get("fill").clone();
    member.set_default(env, &["style", "data", "fill"], box_color);
    for whisker in ["min", "max"] {
        member.set_default(env, &["style", whisker, "stroke"], ink(env.theme_of(&member.props), WHISKER_STRENGTH));
        member.set_default(env, &["style", whisker, "strokeWidth"], levels::FITTED_LINE_WIDTH);
    }
}
