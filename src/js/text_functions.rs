//! The global functions that return text: `format` and `linePath`.

use kurbo::{BezPath, Point};

use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, Locale, Specifier};
use crate::geometry::{self, Interpolation};
use crate::value::Value;

pub fn format_value(specifier: &Value, value: &Value, locale: Locale) -> Result<String> {
    match specifier {
        Value::Text(text) if !text.is_empty() => Specifier::parse(text)?.in_locale(locale).apply(value),
        Value::Text(_) | Value::Undefined | Value::Null => Ok(format::plain_in(locale, value)),
        other => Err(Diagnostic::error(format!("`format` takes a specifier first, but got {}", other.kind()))
            .hint("write format(\",.1f\", value)")),
    }
}

/// Path data through `[x, y]` or `{x, y}` points. A null, or a point that is not finite, is a gap.
pub fn line_path(points: &Value, interpolation: &Value) -> Result<String> {
    let name = if interpolation.is_nil() { "linear".to_owned() } else { format::plain(interpolation) };
    let interpolation = Interpolation::parse(&name).ok_or_else(|| {
        Diagnostic::error(format!("`linePath` knows no interpolation \"{name:.40}\""))
            .suggest(&name, Interpolation::NAMES.iter().copied())
    })?;
    let points = points.items().iter().map(point).collect::<Result<Vec<_>>>()?;
    let mut path = BezPath::new();
    for run in points.split(|point| !point.is_finite()).filter(|run| !run.is_empty()) {
        geometry::line(&mut path, run, interpolation);
    }
    Ok(geometry::svg_path_data(&path))
}

fn point(value: &Value) -> Result<Point> {
    let coordinate = |value: &Value| if value.is_nil() { Some(f64::NAN) } else { value.as_number() };
    let (x, y) = match (value, value.items()) {
        (Value::List(_), [x, y, ..]) => (coordinate(x), coordinate(y)),
        (Value::Map(map), _) if map.entry("x").and(map.entry("y")).is_some() => {
            (coordinate(map.get("x")), coordinate(map.get("y")))
        }
        (Value::Null | Value::Undefined, _) => (Some(f64::NAN), Some(f64::NAN)),
        _ => (None, None),
    };
    x.zip(y).map(Point::from).ok_or_else(|| {
        Diagnostic::error(format!("`linePath` needs two numbers for each point, but got {}", value.kind()))
            .hint("write linePath([[0, 0], [10, 5]]) or linePath([{x: 0, y: 0}, {x: 10, y: 5}])")
    })
}
