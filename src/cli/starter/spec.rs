//! Builds the spec for a set of choices, and the sample specs that need no file.

use super::candidates::Candidates;
use super::choice::{Channel, name_of};
use super::field::{Field, Role, is_skewed};
use super::words;
use super::yaml::literal;
use crate::cli::args::{ChartType, Sort};
use crate::color::Color;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Map, Value, map};

const VERSION: f64 = 2.0;

/// The spec that draws `source` as chosen.
pub fn build(chart: &Candidates, source: Map, title: &str, subtitle: &str) -> Result<Map> {
    let (choice, kind) = (&chart.choice, chart.choice.kind.unwrap_or(ChartType::Bar));
    let is_variables = chart.field(choice.facet.as_ref()).is_some_and(|field| field.words.has(words::VARIABLES));
    let facet = choice.facet.as_ref().map(channel);
    let timeline = choice.timeline.as_ref().map(channel);
    let key = chart.label().filter(|_| kind == ChartType::Scatter && timeline.is_some());
    let is_log = |channel: Option<&Channel>| {
        (matches!(kind, ChartType::Scatter | ChartType::BoxPlot) && chart.field(channel).is_some_and(Field::is_skewed))
            .then_some("log")
    };
    let y = is_log(choice.y.first().filter(|_| choice.y.len() == 1));
    let scale = map! { "x" => is_log(choice.x.as_ref()), "y" => y.or(flattens_lines(chart).then_some("log")) };
    let is_linear = scale.iter().all(|(_, scale)| scale.is_nil());
    let root = map! {
        "title" => literal(title),
        "subtitle" => (!subtitle.is_empty()).then(|| literal(subtitle)),
        "data" => source,
        "horizontal" => choice.horizontal.filter(|on| *on),
        "width" => width(chart),
        "height" => height(chart),
        "scale" => (!is_linear).then_some(scale),
        "facet" => if is_variables { map! { "by" => facet, "scales" => "free" }.into() } else { Value::from(facet) },
        "timeline" => key.map_or(timeline.clone().into(), |key| Value::from(map! { "by" => timeline, "key" => literal(&key.name) })),
    };
    // Bars that are coloured by numbers stand on one another by themselves, in the order of those numbers.
    let is_piled = kind == ChartType::Bar
        && (choice.series.is_none() && choice.y.len() == 1)
        && chart.field(choice.color.as_ref()).is_some_and(|color| color.role == Role::Level);
    Ok(assemble(root, mark(chart, kind)?, choice.stack == Some(true) && !is_piled))
}

/// Whether one of the lines that are shown would press the others flat on a linear scale.
fn flattens_lines(chart: &Candidates) -> bool {
    let choice = &chart.choice;
    let is_lines = choice.kind == Some(ChartType::Line) && choice.stack != Some(true) && choice.facet.is_none();
    let Some((y, series)) = chart.y().zip(chart.field(choice.series.as_ref())) else { return false };
    if !is_lines || choice.y[0].is_total() {
        return false;
    }
    let mut lines = vec![Vec::new(); series.count()];
    for (value, code) in y.cells().iter().zip(series.key().codes.iter()).filter(|(value, _)| value.is_finite()) {
        lines.get_mut(*code as usize).into_iter().for_each(|line| line.push(*value));
    }
    lines.sort_by(|one, other| other.iter().sum::<f64>().total_cmp(&one.iter().sum()));
    lines.truncate(choice.top.filter(|top| *top > 0).unwrap_or(usize::MAX));
    // Lines that leap about would be a tangle on a log scale.
    let steps = || lines.iter().flat_map(|line| line.windows(2)).map(|step| (step[1] / step[0]).ln().abs());
    is_skewed(lines.iter().flatten().copied()) && steps().sum::<f64>() < steps().count() as f64 / 2.0
}

fn assemble(root: Map, mark: Map, is_stacked: bool) -> Map {
    let is_alone = mark.text("type") == Some("pie") && root.get("facet").is_nil() && root.get("timeline").is_nil();
    let mut spec = map! { "version" => VERSION, "type" => "chart" };
    root.iter().for_each(|(key, value)| spec.set(key.clone(), value));
    if is_alone {
        mark.iter().for_each(|(key, value)| spec.set(key.clone(), value));
        return spec.with("tooltip", true);
    }
    let child = if is_stacked {
        map! { "type" => "stack", "children" => vec![mark.into()] }
    } else {
        mark
    };
    spec.with("tooltip", true).with("children", vec![child.into()])
}

fn mark(chart: &Candidates, kind: ChartType) -> Result<Map> {
    let choice = &chart.choice;
    let draws_spans = kind == ChartType::Bar && chart.draws_spans();
    let (y, series): (_, Value) = match &choice.y[..] {
        [_, end] if draws_spans => (Some(channel(end)), Value::Undefined),
        [_, _, ..] => (None, choice.y.iter().map(channel).collect()),
        one => (one.first().map(channel), choice.series.as_ref().map(channel).into()),
    };
    // Under these two keys a name such as `silver` or `10` would be a colour or a size.
    let encoding = |encoding: &Channel| match channel(encoding) {
        Value::Text(name) if Color::parse(&name).is_some() || name.trim().parse::<f64>().is_ok() => {
            map! { "column" => name }.into()
        }
        other => other,
    };
    let keeps_whole = kind == ChartType::Pie;
    let top =
        |count: usize| if keeps_whole { map! { "n" => count, "other" => "Other" }.into() } else { Value::from(count) };
    let errors = || {
        let measures = chart.free(&[Role::Measure]);
        let named = measures.iter().find(|field| field.words.has(words::ERRORS) || field.words.has("error"));
        let error = || Diagnostic::error("found no second column of numbers for the errors");
        named.or(measures.first()).map(|field| literal(&field.name)).ok_or_else(error)
    };
    Ok(map! {
        "type" => name_of(&kind),
        "x" => choice.x.as_ref().map(channel),
        "y0" => choice.y.first().filter(|_| draws_spans).map(channel),
        "y" => y,
        "errorY" => (kind == ChartType::ErrorBar).then(errors).transpose()?,
        "series" => series,
        "color" => choice.color.as_ref().map(encoding),
        "size" => choice.size.as_ref().map(encoding),
        "top" => choice.top.filter(|count| *count > 0).map(top),
        "sort" => choice.sort.filter(|sort| *sort != Sort::None).map(|sort| name_of(&sort)),
    })
}

fn channel(channel: &Channel) -> Value {
    let column = channel.column.as_deref().map_or(true.into(), literal);
    channel.operation.clone().map_or(column.clone(), |operation| Map::new().with(operation, column).into())
}

/// A greater width than the default, if the names of a horizontal chart are long.
fn width(chart: &Candidates) -> Option<usize> {
    const LONG: usize = 32;
    const WIDE: usize = 900;
    let names = chart.x().filter(|_| chart.choice.horizontal == Some(true) && chart.choice.facet.is_none())?;
    (names.texts().iter().filter(|name| name.chars().count() > LONG).count() * 20 > names.count()).then_some(WIDE)
}

/// The height that gives each name of a horizontal chart a line, if the default is too little.
fn height(chart: &Candidates) -> Option<usize> {
    const LINE: usize = 20;
    const REST: usize = 120;
    const DEFAULT: usize = 400;
    let choice = &chart.choice;
    let names = match choice.kind {
        _ if choice.facet.is_some() => None,
        Some(ChartType::Cell) => chart.y(),
        _ => chart.x().filter(|_| choice.horizontal == Some(true)),
    };
    let count = names.filter(|names| names.role == Role::Category)?.count();
    let shown = choice.top.filter(|top| *top > 0).map_or(count, |top| top.min(count));
    let is_grouped =
        (choice.series.is_some() || choice.y.len() > 1) && choice.stack != Some(true) && !chart.draws_spans();
    Some(REST + shown.min(200) * LINE * if is_grouped { 3 } else { 2 } / 2).filter(|height| *height > DEFAULT)
}

/// A spec with a few rows of its own, and a script to film.
pub fn sample(kind: ChartType, title: Option<&str>) -> Map {
    const ROWS: [(&str, usize); 4] = [("Jan", 120), ("Feb", 165), ("Mar", 140), ("Apr", 210)];
    let row = |(month, sales): (&'static str, usize)| {
        let (row, low, high) = (map! { "month" => month }, sales * 4 / 5, sales * 5 / 4);
        Value::from(match kind {
            ChartType::BoxPlot => {
                row.with("sales", [low, sales - 10, sales, sales + 15, high].map(Value::from).to_vec())
            }
            ChartType::Candlestick => {
                row.with("open", (sales * 9 + 150) / 10).with("high", high).with("low", low).with("close", sales)
            }
            ChartType::ErrorBar => row.with("sales", sales).with("error", sales / 10),
            ChartType::Cell => row.with("region", if sales < 150 { "North" } else { "South" }).with("sales", sales),
            _ => row.with("sales", sales),
        })
    };
    let mark = map! { "type" => name_of(&kind), "x" => "month" };
    let mark = match kind {
        ChartType::Histogram => mark.with("x", "sales"),
        ChartType::Candlestick => mark,
        ChartType::ErrorBar => mark.with("y", "sales").with("errorY", "error"),
        ChartType::Cell => mark.with("y", "region").with("color", "sales"),
        _ => mark.with("y", "sales"),
    };
    let root = map! { "title" => literal(title.unwrap_or("Sales")), "data" => ROWS.map(row).to_vec() };
    let hover = |index: usize| map! { "hover" => map! { "eventKey" => index } }.into();
    // The pointer leaves, so that a still has no tooltip over it.
    let script = vec![hover(1), hover(2), "leave".into()];
    let has_script =
        !matches!(kind, ChartType::Histogram | ChartType::BoxPlot | ChartType::Candlestick | ChartType::ErrorBar);
    assemble(root, mark, false).with("script", has_script.then_some(script))
}
