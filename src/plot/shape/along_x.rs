//! `rolling`, `cumulative` and `trend`: the steps that work along x, on one series at a time.

use std::rc::Rc;

use super::channel::check_overflow;
use crate::component::Environment;
use crate::data::{Channel, Series, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, DAY, HOUR, MINUTE, SECOND, WEEK};
use crate::listing::no_such;
use crate::transform::{self, Summary, Trend, Window, WindowSize};
use crate::value::{Map, Name, Value};

/// The share of the points that a LOESS fit uses at each x, unless `trend.span` is set.
const DEFAULT_SPAN: f64 = 0.3;
const TIME_UNITS: [(&str, f64); 7] =
    [("ms", 1.0), ("s", SECOND), ("m", MINUTE), ("min", MINUTE), ("h", HOUR), ("d", DAY), ("w", WEEK)];

/// The first of the steps that a mark's props ask for.
pub fn first_step(props: &Map) -> Option<&'static str> {
    ["rolling", "cumulative", "trend"].into_iter().find(|key| props.flag(key))
}

/// The series after the steps that its props ask for.
pub fn apply(env: &Environment, props: &Map, mut series: Series) -> Result<Series> {
    let Some(step) = first_step(props) else {
        return Ok(series);
    };
    if let Some(name) = series.y.categories().first() {
        let error = Diagnostic::error(format!("`{step}` needs numbers, but `y` holds text such as \"{name}\""));
        return Err(error.at(props.span(step)).hint("name a column of numbers with `y: COLUMN`"));
    }
    let order = transform::order_by_x(&series);
    let xs = series.x.select(&order);
    let update = |series: &mut Series, step: &dyn Fn(&[f64]) -> Vec<f64>| {
        for channel in std::iter::once(&mut series.y).chain(&mut series.y0) {
            let mut values = vec![f64::NAN; channel.len()];
            order.iter().zip(step(&channel.select(&order))).for_each(|(index, value)| values[*index as usize] = value);
            *channel = channel.with_values(values);
        }
        series.set_numbers("y", &series.y.clone());
    };

    if props.flag("rolling") {
        let (window, summary) =
            rolling_options(props.get("rolling"), &xs).map_err(|error| error.at(props.span("rolling")))?;
        update(&mut series, &|values| transform::rolling(&xs, values, window, summary));
        check_overflow(&series.y, "y").map_err(|error| error.at(props.span("rolling")))?;
        if !summary.is_exact() {
            series.round_labels("y");
        }
    }
    if props.flag("cumulative") {
        update(&mut series, &transform::cumulative);
        check_overflow(&series.y, "y").map_err(|error| error.at(props.span("cumulative")))?;
    }
    if props.flag("trend") && !series.is_empty() {
        series = trend(env, props, &series, &xs, &series.y.select(&order));
    }
    Ok(series)
}

fn rolling_options(prop: &Value, xs: &Channel) -> Result<(Window, Summary)> {
    let size = match prop.get("over").or(prop) {
        Value::Text(text) if xs.unit != Unit::Date && !xs.is_empty() => {
            let error = Diagnostic::error(format!("a window of {text} needs dates in `x`"));
            return Err(
                error.hint("give a number of points, as in `rolling: 7`, or read x as dates with the source's `types`")
            );
        }
        Value::Text(text) => WindowSize::Span(time_span(text).ok_or_else(|| {
            Diagnostic::error(format!("\"{text}\" is not a span of time"))
                .hint("write a number and one of the units ms, s, min, h, d and w, as in `30d`")
                .hint("for whole months, group by `x: {month: COLUMN}` and give a number of points")
        })?),
        count => WindowSize::Points(count.as_number().map_or(1, |count| count as usize).max(1)),
    };
    let name = prop.get("of").as_str().unwrap_or("mean");
    let summary = Summary::parse(name)
        .ok_or_else(|| no_such("summary is called", name, &Summary::NAMED.map(|(name, _)| name)))?;
    Ok((Window { size, is_centered: prop.get("center").is_truthy() }, summary))
}

/// The milliseconds in text such as `30d`.
fn time_span(text: &str) -> Option<f64> {
    let (count, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let (_, length) = TIME_UNITS.into_iter().find(|(name, _)| *name == unit)?;
    Some(count.trim().parse::<f64>().ok()? * length).filter(|span| span.is_finite() && *span > 0.0)
}

/// The trend as a series of its own. If there can be none, that is one gap, with a warning.
fn trend(env: &Environment, props: &Map, series: &Series, xs: &Channel, ys: &Channel) -> Series {
    let prop = props.get("trend");
    let method = match prop.get("method").or(prop).as_str() {
        Some("linear") => Trend::Linear,
        _ => Trend::Loess { span: prop.get("span").as_number().unwrap_or(DEFAULT_SPAN) },
    };
    let (x, y) = transform::trend(xs, ys, method).unwrap_or_else(|| {
        let name = props.text("name").map(|name| format!(" of \"{name}\"")).unwrap_or_default();
        let warning =
            Diagnostic::warning(format!("the trend{name} is not drawn, as it needs values at two different x"));
        env.warnings.push(warning.at(props.span("trend")).hint("leave such a series out with the source's `filter`"));
        (vec![series.x[0]], vec![f64::NAN])
    });
    let (x, y) = (xs.with_values(x), ys.with_values(y.into_iter().map(format::without_noise).collect()));
    // A trend's point has no row, so it gets only the columns in which all rows agree, such as the series.
    let rows = &series.table;
    let is_shared = |name: &Name| (1..rows.len()).all(|row| rows.field(row, name) == rows.field(0, name));
    let shared = rows.project(&rows.names().into_iter().filter(is_shared).collect::<Vec<_>>());
    let columns = [("x", &x), ("y", &y)]
        .map(|(name, channel)| (name.into(), (0..channel.len()).map(|index| channel.original(index)).collect()));
    let table = Rc::new(shared.select(&vec![0; x.len()]).with_columns(columns));
    let mut fitted = Series { x_interval: series.x_interval, ..Series::new(table, x, y) };
    fitted.round_labels("y");
    fitted
}
