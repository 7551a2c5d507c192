//! The data that a primitive is handed, as columns of numbers.

use std::borrow::Cow;
use std::rc::Rc;

use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::value::{Map, Value};

/// A series' x, y and baseline in data space. NaN is a gap, except in `y0`, where it means the default baseline.
#[derive(Default)]
pub struct DataColumns<'a> {
    pub x: Cow<'a, [f64]>,
    pub x_offset: f64,
    pub y: Cow<'a, [f64]>,
    pub y0: Option<Cow<'a, [f64]>>,
}

impl<'a> DataColumns<'a> {
    /// The rows in `data` if that is a list of the user's, or else the mark's series.
    pub fn of(props: &'a Map, frame: Option<&Frame>) -> DataColumns<'a> {
        if let Some(rows) = props.get("data").as_list() {
            let column = |dim, fields: &[&str]| rows.iter().map(|row| field(row, fields, dim, frame)).collect();
            let (x, y) = (column(Dim::X, &["_x1", "_x", "x"]), column(Dim::Y, &["_y1", "_y", "y"]));
            return DataColumns { x, x_offset: 0.0, y, y0: Some(column(Dim::Y, &["_y0", "y0"])) };
        }
        series(props).map_or_else(DataColumns::default, |series| DataColumns {
            x: Cow::Borrowed(&series.x),
            x_offset: series.x_offset.unwrap_or(0.0),
            y: Cow::Borrowed(series.y1.as_ref().unwrap_or(&series.y)),
            y0: series.y0.as_deref().map(Cow::Borrowed),
        })
    }
}

/// How many data there are.
pub fn count(props: &Map) -> usize {
    props.get("data").as_list().map(|rows| rows.len()).or(series(props).map(Series::len)).unwrap_or(0)
}

/// The number in the first of `fields` that a row has.
pub fn field(row: &Value, fields: &[&str], dim: Dim, frame: Option<&Frame>) -> f64 {
    let value = fields.iter().map(|field| row.get(field)).find(|value| !value.is_undefined());
    let number = |value: &Value| frame.map_or(value.as_number(), |frame| frame.dimension(dim).number_of(value));
    value.and_then(number).unwrap_or(f64::NAN)
}

fn series(props: &Map) -> Option<&Series> {
    props.get("series").downcast::<Rc<Series>>().map(Rc::as_ref)
}
