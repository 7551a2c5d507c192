//! The `boxPlot` mark: boxes and whiskers, from raw values or from their five-number summaries.

use std::rc::Rc;

use kurbo::{Point, Rect, Vec2};

use super::outliers::{self, WithOutliers};
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use super::statistics::{LabelPosition, Statistic, StatisticsMark, statistic};
use super::{labels, statistics};
use crate::component::theme::ink;
use crate::component::{
    Band, Category, ComponentDef, Elements, Environment, Footprint, MarkDef, Part, PlotChild, PlotSummary,
    ResolvedChild, accessor, is_tooltip, read,
};
use crate::coord::{Dim, Side};
use crate::data::{Channel, Column, Series, Table, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::segment;
use crate::transform::Whiskers;
use crate::value::{Map, Value, map};
use crate::{draw, transform};

pub const DEF: ComponentDef = ComponentDef {
    name: "boxPlot",
    role: "boxplot",
    theme_sections: |_| &["boxplot"],
    defaults: || map! { "data" => sample_rows(), "sortKey" => "x", "boxWidth" => 20.0 },
    category: Category::Mark(&MARK),
    create_elements,
};

const MARK: MarkDef = MarkDef {
    read,
    extent,
    listed_fields: &[
        MIN.field,
        Q1.field,
        MEDIAN.field,
        Q3.field,
        MAX.field,
        outliers::VALUE_FIELDS[0],
        outliers::VALUE_FIELDS[1],
    ],
    channels: &["x", "y", "min", "q1", "median", "q3", "max"],
    ranked_by: transform::Summary::Quantile(0.5),
    footprint: Footprint::Band(Band { width_prop: "boxWidth", share: 0.6, other_widths: &[("whiskerWidth", 0.5)] }),
    fit_style,
    has_ranges: true,
    ..MarkDef::PLAIN
};

const MIN: Statistic = statistic!("min");
const Q1: Statistic = statistic!("q1");
const MEDIAN: Statistic = statistic!("median");
const Q3: Statistic = statistic!("q3");
const MAX: Statistic = statistic!("max");
const STATISTICS: [Statistic; 5] = [MIN, Q1, MEDIAN, Q3, MAX];
/// The index of the median in [`STATISTICS`]. The median is the datum's y.
const MEDIAN_INDEX: usize = 2;

/// The last [`OUTLIER_PARTS`] exist only with `outliers`.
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
    outliers::POINTS,
    outliers::LABELS,
];
const OUTLIER_PARTS: usize = 2;

fn create_elements(env: &Environment, child: &ResolvedChild) -> Result<Box<dyn Elements>> {
    let boxes = Box::new(BoxPlot { stats: StatisticsMark::new(env, child, &STATISTICS)? });
    match shows_outliers(env, &child.props) {
        true => Ok(Box::new(WithOutliers::new(ScaledMark::new(env, child)?, boxes, PARTS)?)),
        false => Ok(boxes),
    }
}

fn shows_outliers(env: &Environment, props: &Map) -> bool {
    props.get("outliers").as_bool().unwrap_or(env.defaults.shows_outliers)
}

fn sample_rows() -> Value {
    let row = |(x, numbers): (f64, [f64; 5])| {
        let row: Map =
            STATISTICS.iter().zip(numbers).map(|(statistic, number)| (statistic.name, number.into())).collect();
        row.with("x", x).into()
    };
    [(1.0, [5.0, 7.0, 12.0, 18.0, 20.0]), (2.0, [2.0, 5.0, 8.0, 12.0, 15.0])].into_iter().map(row).collect()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let has = |key: &str| props.has(key) || matches!(table.find(key), Ok(Some(_)));
    let summary_columns = STATISTICS.iter().filter(|statistic| has(statistic.name)).count();
    // One or two columns with these names may be raw values. With more, the table is a summary that lacks a column.
    if summary_columns < STATISTICS.len() && (has("y") || summary_columns <= STATISTICS.len() / 2) {
        return summarise(env, props, table);
    }
    if props.flag("outliers") {
        let warning = Diagnostic::warning("`outliers` does nothing, since these rows are summaries and not values");
        env.warnings.push(warning.at(props.span("outliers")).hint("remove it, or name the column of values with `y`"));
    }
    let series = statistics::read(env, props, table, &STATISTICS, MEDIAN_INDEX)?;
    STATISTICS.array_windows().for_each(|[lower, upper]| statistics::warn_if_inverted(env, &series, lower, upper));
    Ok(series)
}

/// The raw values of one box, and the row that represents them.
struct BoxSample {
    row: u32,
    values: Channel,
    /// The row of each value; empty if `row` lists them all.
    rows: Vec<u32>,
}

impl BoxSample {
    /// The values at these indices, as a series over their rows.
    fn series(&self, table: &Rc<Table>, x: &Channel, indices: &[u32]) -> Series {
        let rows: Vec<u32> = indices.iter().map(|index| *self.rows.get(*index as usize).unwrap_or(&self.row)).collect();
        let mut series = Series::new(Rc::clone(table), x.select(&rows), self.values.select(indices));
        if self.rows.is_empty() {
            series.set_field("y", series.y.to_column());
        }
        Series { rows: Some(Rc::new(rows)), ..series }
    }
}

/// Computes the statistics of each box from raw values.
fn summarise(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let rows_are_values = matches!(table.sample_row(), Value::List(_)) && !props.has("x") && !props.has("y");
    let [x, y] = if rows_are_values { [None, None] } else { read::plotted_columns(env, props, &table)? };
    let y = y.unwrap_or_else(|| accessor::whole_rows(&table));
    let x = x.map(|x| accessor::position_channel(env, &x, "x", &table, |_| true)).transpose()?;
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
    let has_dates = samples.iter().any(|sample| sample.values.unit == Unit::Date);
    let mut summaries: Vec<[f64; 5]> =
        samples.iter().map(|sample| transform::five_number_summary(sample.values.to_vec())).collect();
    let (mut beyond_whiskers, y_notation) = (Vec::new(), read::y_notation(props, &table));
    for (sample, [min, q1, _, q3, max]) in samples.iter().zip(&mut summaries).filter(|_| shows_outliers(env, props)) {
        let whiskers = Whiskers::tukey(&sample.values, [*q1, *q3]);
        [*min, *max] = whiskers.ends;
        let series = |indices: &[u32]| Series { y_notation, locale: env.locale, ..sample.series(&table, &x, indices) };
        beyond_whiskers.push(whiskers.outliers.map(|indices| Rc::new(series(&indices))));
    }
    let column = |index: usize| {
        let numbers: Vec<f64> = summaries.iter().map(|summary| summary[index]).collect();
        Channel::new(numbers, if has_dates { Unit::Date } else { Unit::Number })
    };
    let rows: Vec<u32> = samples.iter().map(|sample| sample.row).collect();
    let mut series = Series::new(table, x.select(&rows), column(MEDIAN_INDEX));
    series.rows = Some(Rc::new(rows));
    series.y_notation = y_notation;
    STATISTICS.iter().enumerate().for_each(|(index, statistic)| series.set_numbers(statistic.field, &column(index)));
    if !beyond_whiskers.is_empty() {
        outliers::store(&mut series, &beyond_whiskers);
    }
    Ok(series)
}

/// A box for each row, whose y is a list.
fn listed_samples(cells: &[Value], table: &Table) -> Result<Vec<BoxSample>> {
    let number =
        |item: &Value| item.as_str().and_then(|text| text.trim().parse::<f64>().ok()).map_or(item.clone(), Value::from);
    let lists = cells.iter().map(|cell| cell.items().iter().map(number).collect::<Vec<Value>>());
    let sample = |(row, items): (usize, Vec<Value>)| match items.iter().find(|item| !accessor::is_quantity(item)) {
        Some(invalid) => {
            let message =
                format!("`y` must list numbers or dates, but this row's has {}", accessor::describe_value(invalid));
            Err(table.at_row(row, Diagnostic::error(message)))
        }
        None => Ok(BoxSample {
            row: row as u32,
            rows: Vec::new(),
            values: accessor::channel(&Column::from_values(items), "y", table)?,
        }),
    };
    lists.enumerate().map(sample).collect()
}

/// A box for each x that has a value. As in Victory, the row with the lowest value represents the box.
fn grouped_samples(x: &Channel, y: &Channel) -> Vec<BoxSample> {
    let sample = |rows: Vec<u32>| {
        let present = rows.iter().filter(|row| y[**row as usize].is_finite());
        let row = *present.min_by(|a, b| y[**a as usize].total_cmp(&y[**b as usize]))?;
        Some(BoxSample { row, values: y.select(&rows), rows })
    };
    transform::rows_by_value(x).into_iter().filter_map(sample).collect()
}

fn extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    match dim {
        Dim::X => series.x.extent(),
        Dim::Y => {
            let count = if outliers::are_stored(series) { series.len() } else { 0 };
            let points = (0..count).flat_map(|index| outliers::values(series, index)).map(|value| [value; 2]);
            read::union(points.chain(series.extent_of(&[MIN.field, MAX.field])))
        }
    }
}

/// How much of the text's colour a whisker has; the rest is the background's.
const WHISKER_STRENGTH: f64 = 0.6;

fn fit_style(env: &Environment, box_plot: &mut PlotChild, _: PlotSummary) {
    statistics::spread_style(
        env,
        box_plot,
        "labels",
        &["minLabels", "q1Labels", "medianLabels", "q3Labels", "maxLabels"],
    );
    if shows_outliers(env, &box_plot.resolved_props(env)) && is_tooltip(box_plot.props.get(labels::PART.slot)) {
        // The box's own tooltip tells nothing of an outlier, so each gets one that gives its value.
        box_plot.set_default(env, &[outliers::LABELS.slot], box_plot.props.get(labels::PART.slot).clone());
        box_plot.set_default(env, &[outliers::LABELS.target], "{x}: {y}");
    }
    statistics::spread_style(env, box_plot, "boxes", &["q1", "q3"]);
    statistics::spread_style(env, box_plot, "data", &["q1", "q3"]);
    statistics::spread_style(env, box_plot, "whiskers", &["min", "max"]);
    // The legend takes its colour from `data`.
    let box_color = box_plot.resolved_props(env).get("style").get("q1").get("fill").clone();
    box_plot.set_default(env, &["style", "data", "fill"], box_color);
    for whisker in ["min", "max"] {
        box_plot.set_default(env, &["style", whisker, "stroke"], ink(env.theme_of(&box_plot.props), WHISKER_STRENGTH));
        box_plot.set_default(env, &["style", whisker, "strokeWidth"], statistics::FITTED_LINE_WIDTH);
    }
}

struct BoxPlot {
    stats: StatisticsMark,
}

impl BoxPlot {
    /// Half the width of a statistic's line, in pixels.
    fn half_width(&self, statistic: &Statistic) -> f64 {
        let (props, is_whisker) = (&self.stats.mark.props, matches!(statistic.name, "min" | "max"));
        props.number("whiskerWidth").filter(|_| is_whisker).or(props.number("boxWidth")).unwrap_or(0.0) / 2.0
    }

    /// A vector of this length across the box.
    fn across(&self, distance: f64) -> Vec2 {
        self.stats.mark.frame.place(distance, 0.0).to_vec2()
    }

    /// The two ends of the line that marks a statistic.
    fn ends(&self, index: usize, statistic: &Statistic) -> [Point; 2] {
        let (middle, half_width) = (self.stats.point(index, statistic), self.across(self.half_width(statistic)));
        [middle - half_width, middle + half_width]
    }

    fn style(&self, part: &str, shared: &str) -> Value {
        let [own, shared] = [part, shared].map(|part| self.stats.mark.style(part).as_map().cloned());
        own.unwrap_or_default().over(&shared.unwrap_or_default()).into()
    }

    fn shape(&self, target: &str, index: usize) -> Map {
        let line = |statistic| {
            let [start, end] = self.ends(index, statistic);
            segment(start, end)
        };
        let whisker = |from, to| {
            let stem = segment(self.stats.point(index, from), self.stats.point(index, to));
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
        let mark = &self.stats.mark;
        mark.element(own.with("datum", mark.series.datum(index)).with("style", self.style(target, shared_style)), &[])
    }

    fn statistic_label(&self, env: &Environment, statistic: &Statistic, index: usize) -> Result<Map> {
        let default = self.stats.default_side();
        let side = self.stats.given_side(statistic.name).unwrap_or(default);
        // A label always clears the box sideways, even when it is told to lie along it.
        let direction = if side.is_vertical() == default.is_vertical() { side.outward() } else { 1.0 };
        self.stats.label(env, &statistic.labels, index, &self.style(statistic.labels.target, "labels"), |padding| {
            let shift = self.across(direction * (self.half_width(statistic) + padding));
            LabelPosition { at: self.stats.visible_point(index, statistic), shift, side }
        })
    }
}

impl PerDatum for BoxPlot {
    fn mark(&self) -> &ScaledMark {
        &self.stats.mark
    }

    fn parts(&self) -> &'static [Part] {
        &PARTS[..PARTS.len() - OUTLIER_PARTS]
    }

    fn element(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match self.stats.statistic_for(target) {
            Some(statistic) => self.statistic_label(env, statistic, index),
            None => Ok(self.shape(target, index)),
        }
    }

    /// The label of a whole box, placed beyond the end of its upper whisker and, unless it is a tooltip, its outliers.
    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let ScaledMark { series, frame, props, .. } = &self.stats.mark;
        let side = if frame.horizontal { Side::Right } else { Side::Top };
        let cleared = outliers::values(series, index).filter(|_| !is_tooltip(props.get(labels::PART.slot)));
        let top = self.stats.mark.cropped(Dim::Y, cleared.fold(series.number(index, MAX.field), f64::max));
        self.stats.label(env, &labels::PART, index, &self.style("labels", MAX.labels.target), |padding| {
            let shift = side.point(0.0, side.outward() * padding).to_vec2();
            LabelPosition { at: frame.project(series.plotted_x(index), top), shift, side }
        })
    }

    fn is_visible(&self, target: &str, index: usize, props: &Map) -> bool {
        self.stats.is_visible(target, index, props)
    }

    fn is_dormant(&self, target: &str) -> bool {
        self.stats.is_dormant(target)
    }
}
