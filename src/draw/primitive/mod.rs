//! Victory's primitives: the shapes that marks and axes draw with.

mod bar;
mod basic;
mod columns;
mod corners;
mod curve;
mod flyout;
mod plain;
mod point;
mod polar_bar;
mod projector;
mod round;
mod statistical;

pub use bar::bar;
pub use basic::{circle, line, path, rect};
pub use curve::{area, curve};
pub use flyout::flyout;
pub use plain::{background, border, line_segment, segment};
pub use point::{point, point_outline, point_symbol};
pub use round::{arc, slice, slice_geometry};
pub use statistical::{candle, error_bar, voronoi, whisker};

use kurbo::{BezPath, Point};

use super::error::wrong_value;
use super::props::{Props, point_of};
use crate::component::{Drawer, Pass};
use crate::diagnostic::Result;
use crate::geometry;
use crate::value::{Map, Value};

/// The primitive that a node's `primitive` names.
pub fn named(name: &str) -> Option<Drawer> {
    Some(match name {
        "arc" => arc,
        "area" => area,
        "background" => background,
        "bar" | "canvasBar" => bar,
        "border" | "box" => border,
        "candle" => candle,
        "circle" => circle,
        "curve" | "canvasCurve" => curve,
        "errorBar" => error_bar,
        "flyout" => flyout,
        "line" => line,
        "lineSegment" => line_segment,
        "path" => path,
        "point" | "canvasPoint" => point,
        "rect" => rect,
        "slice" => slice,
        "voronoi" => voronoi,
        "whisker" => whisker,
        _ => return None,
    })
}

/// The centre of a polar shape or a slice. As in Victory, a `transform` replaces the translation to the centre.
fn center(pass: &Pass, props: &Map) -> Point {
    let origin = point_of(props.get("origin")).or_else(|| pass.scope.frame.as_ref()?.origin);
    origin.filter(|_| !props.flag("transform")).unwrap_or_default()
}

/// The path that a function such as `getPath` returns, if the prop holds one.
fn custom_path(props: Props, key: &str, arguments: impl FnOnce() -> Vec<Value>) -> Result<Option<BezPath>> {
    let Some(entry) = props.map.entry(key) else { return Ok(None) };
    let Some(function) = entry.value.as_function() else { return Ok(None) };
    match props.env.sandbox.call(function, &arguments())? {
        Value::Text(data) => Ok(Some(geometry::parse_path_data(&data))),
        Value::Undefined | Value::Null => Ok(Some(BezPath::new())),
        other => Err(wrong_value(entry, &other, "SVG path data")),
    }
}
