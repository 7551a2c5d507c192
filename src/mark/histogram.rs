//! The `histogram` mark: bars that count the rows in each bin.

use std::rc::Rc;

use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use super::{bar, labels, segment_label};
use crate::component::{
    Category, Coloring, ComponentDef, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild, PlotSummary,
    SeriesDef, SeriesLayout, accessor, read,
};
use crate::coord::Dim;
use crate::data::{Channel, Column, Series, Table, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::limits::Limit;
use crate::transform::{BinRounding, Bins};
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "histogram",
    role: "histogram",
    theme_sections: |_| &["histogram"],
    defaults: || map! { "data" => Value::Null },
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Histogram { mark: ScaledMark::cartesian(env, child)? })),
};

const MARK: MarkDef = MarkDef {
    read,
    extent,
    listed_fields: &EDGES,
    from_baseline: true,
    channels: &["x"],
    footprint: Footprint::Bin,
    coloring: Coloring::AlwaysSeries("fill"),
    entrance: MarkEntrance::Grow,
    series: Some(SeriesDef { value_prop: "x", layout: SeriesLayout::Stacked }),
    fit_style,
    share_props: with_shared_bins,
    ..MarkDef::PLAIN
};

/// The fields that hold a bin's lower and upper edge.
pub const EDGES: [&str; 2] = ["x0", "x1"];
/// The width in pixels below which `binSpacing` does not shrink a bar.
const MIN_BAR_WIDTH: f64 = 1.0;

/// Makes a table with a row for each bin, on which `y`, `sortKey` and `eventKey` then work.
fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let values = counted_values(env, props, &table)?;
    let (bins, unit) = bins(env, props, std::slice::from_ref(&values))?;
    let edges = Channel::new(bins.edges().to_vec(), unit);
    let row = |(bin, count): (usize, usize)| {
        let (table, values, bins) = (Rc::clone(&table), values.clone(), bins.clone());
        let binned_rows = move || {
            let rows = (0..values.len()).filter(|row| bins.bin_of(values[*row]) == Some(bin));
            rows.map(|row| table.row(row)).collect()
        };
        Value::from(map! {
            "x0" => edges.value(bin),
            "x1" => edges.value(bin + 1),
            "x" => edges.to_value(edges[bin].midpoint(edges[bin + 1])),
            "y" => count,
            "binnedData" => Value::lazy(binned_rows),
        })
    };
    let rows: Vec<Value> = bins.count(&values).into_iter().enumerate().map(row).collect();
    let mut series = read::read_series(env, &props.clone().with("x", "x"), Rc::new(Table::from_rows(rows.into())))?;
    for (side, name) in EDGES.into_iter().enumerate() {
        series.set_numbers(name, &edges.with_values(edges.iter().skip(side).take(series.len()).copied().collect()));
    }
    Ok(series)
}

/// The values to count: the column `x`, or else the first column of numbers or dates, or else the rows themselves.
fn counted_values(env: &Environment, props: &Map, table: &Table) -> Result<Channel> {
    if let Some(values) = accessor::quantities(env, props, "x", table)? {
        return Ok(values);
    }
    let names = table.names();
    let mut columns = names.iter().filter_map(|name| table.measure(name).ok());
    match columns.find(|column| matches!(column, Column::Numbers(_) | Column::Dates(_))) {
        Some(column) => accessor::quantity_channel(&column, "x", table),
        None if names.is_empty() => accessor::quantity_channel(&accessor::whole_rows(table), "x", table),
        None => Err(accessor::no_column_for("x", &names)),
    }
}

fn bins(env: &Environment, props: &Map, samples: &[Channel]) -> Result<(Bins, Unit)> {
    let (given, span) = (props.get("bins"), props.span("bins"));
    let count = given.as_number().unwrap_or(given.items().len() as f64);
    env.limits.check(Limit::Ticks, count).map_err(|error| error.at(span))?;
    let bins = match given {
        Value::List(edges) => {
            let edges = edges.iter().map(|edge| edge.as_number().unwrap_or(f64::NAN)).collect();
            Bins::between(edges).ok_or_else(|| {
                let error = Diagnostic::error("`bins` must list at least two edges, from low to high").at(span);
                error.hint("write edges such as [0, 10, 20], or roughly how many bins as one number")
            })?
        }
        _ => Bins::covering(
            samples,
            given.as_number(),
            if env.quirks.uneven_bins { BinRounding::Victory } else { BinRounding::Even },
        ),
    };
    let has_dates = samples.iter().any(|values| values.unit == Unit::Date)
        || given.items().iter().any(|edge| matches!(edge, Value::Date(_)));
    Ok((bins, if has_dates { Unit::Date } else { Unit::Number }))
}

/// Returns a stack or a group with `bins` set to edges that suit all its histograms. If it has no `bins` of its own, it
/// uses those of the first histogram that has.
fn with_shared_bins(env: &Environment, wrapper: Map, histograms: &[&Map]) -> Result<Map> {
    let bins_source =
        histograms.iter().copied().find(|child| child.has("bins") && !wrapper.has("bins")).unwrap_or(&wrapper);
    let sample = |child: &&Map| {
        let props = if wrapper.has("data") { &wrapper } else { *child };
        let values = read::load(env, props.get("data")).and_then(|table| counted_values(env, props, &table));
        values.map_err(|error| error.at(props.span("data")))
    };
    let (bins, unit) = bins(env, bins_source, &histograms.iter().map(sample).collect::<Result<Vec<_>>>()?)?;
    let edges = Channel::new(bins.edges().to_vec(), unit);
    let edges = (!edges.is_empty()).then(|| edges.iter().map(|edge| edges.to_value(*edge)).collect::<Value>());
    Ok(wrapper.with("bins", edges))
}

fn extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    match dim {
        Dim::X => series.extent_of(&EDGES),
        Dim::Y => read::series_extent(series, dim).map(|ends| if ends == [0.0; 2] { [0.0, 1.0] } else { ends }),
    }
}

fn fit_style(env: &Environment, histogram: &mut PlotChild, plot: PlotSummary) {
    bar::fit_style(env, histogram, plot);
    histogram.set_default(env, &["binSpacing"], 1.0);
}

struct Histogram {
    mark: ScaledMark,
}

impl Histogram {
    /// Where a bin is drawn from and to along x.
    fn edges(&self, index: usize) -> [f64; 2] {
        let series = &self.mark.series;
        EDGES.map(|edge| self.mark.cropped(Dim::X, series.number(index, edge) + series.x_offset.unwrap_or(0.0)))
    }

    fn bar(&self, index: usize) -> Map {
        let ScaledMark { frame, props, .. } = &self.mark;
        let [start, end] = self.edges(index).map(|edge| frame.x.scale.apply(edge));
        let space = (end - start).abs();
        let width = (space - props.number("binSpacing").unwrap_or(0.0)).max(space.min(MIN_BAR_WIDTH));
        bar::bar_props(&self.mark, index)
            .with(if frame.horizontal { "y" } else { "x" }, start.midpoint(end))
            .with("barWidth", width)
            .with("alignment", "middle")
    }
}

impl PerDatum for Histogram {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::bar }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.bar(index))
    }

    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        segment_label::label(env, &self.mark, index, || self.bar(index))
    }

    fn is_visible(&self, target: &str, index: usize, _props: &Map) -> bool {
        if self.mark.derived.is_cropped[Dim::X as usize] && target != labels::PART.target {
            let [start, end] = self.edges(index);
            return start < end && self.mark.overlaps_y_domain(index, Some(0.0));
        }
        bar::is_in_view(&self.mark, index)
    }
}
