//! Reading one value of an annotation's `datum`.

use crate::coord::{Dim, Dimension};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::listing::listing;
use crate::scale::ScaleKind;
use crate::value::Value;

/// The number that a number, a date or a category stands for along a dimension.
pub fn coordinate(dimension: &Dimension, dim: Dim, value: &Value) -> Result<f64> {
    let (names, written) = (&dimension.categories, format::plain(value));
    let [low, high] = dimension.extent();
    // On a time axis a number is a year, unless it lies in the domain as milliseconds.
    let may_be_period = dimension.scale.kind == ScaleKind::Time
        && !matches!(value, Value::Date(_))
        && value.as_number().is_none_or(|number| !(low..=high).contains(&number));
    if let Some(start) = format::period_start(&written).filter(|_| may_be_period) {
        return Ok(start);
    }
    // A number is a position among the categories, unless it is past the last and names one, as 2024 may.
    let is_index = value.as_number().is_some_and(|number| number < names.len() as f64 + 1.0);
    let as_name = dimension.number_of(&written.clone().into()).filter(|_| !is_index);
    as_name.or(dimension.number_of(value)).ok_or_else(|| {
        let error = Diagnostic::error(format!("the chart has no {} value \"{written}\"", dim.name()));
        let hint = match dimension.scale.kind {
            _ if !names.is_empty() => {
                format!("its categories are: {}", listing(names.iter().map(|name| name.to_string())))
            }
            ScaleKind::Time => "write a date such as 2024-03-09".to_owned(),
            _ => "write a number".to_owned(),
        };
        error.suggest(&written, names.iter().map(|name| &**name)).hint(hint)
    })
}
