//! The symbol of a scatter's datum or a legend's entry.

use kurbo::{BezPath, Circle, Point};

use super::custom_path;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::css::shape_style;
use crate::draw::figure::{Figure, MAX_COORDINATE};
use crate::draw::props::Props;
use crate::geometry::Symbol;
use crate::scene::{Node, Outline, Shape};
use crate::value::{Map, Value};

pub fn point(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let (center, size, style) = (read.point("x", "y")?, read.number_or("size", 0.0)?, read.style(&[])?);
    let symbol = symbol_of(&read.value("symbol")?);
    let custom = custom_path(read, "getPath", || vec![center.x.into(), center.y.into(), size.into()])?;
    custom.map_or_else(|| figure(symbol, center, size), Figure::Path).draw(pass, props, &style)
}

/// A point's shape centred on the origin, for a batch of points. The style's functions have been called.
pub fn point_symbol(pass: &Pass, symbol: &Value, size: f64, style: &Map) -> Result<Shape> {
    Ok(Shape { outline: point_outline(symbol, size), style: shape_style(pass, style)? })
}

/// The outline of [`point_symbol`].
pub fn point_outline(symbol: &Value, size: f64) -> Outline {
    figure(symbol_of(symbol), Point::ZERO, size).outline().unwrap_or(Outline::Path(BezPath::new()))
}

/// A row may hold anything in its `symbol` field, so an unknown name is a circle, as in Victory.
fn symbol_of(name: &Value) -> Symbol {
    name.as_str().and_then(Symbol::parse).unwrap_or_default()
}

fn figure(symbol: Symbol, center: Point, size: f64) -> Figure {
    match symbol {
        Symbol::Circle => Figure::Simple(Outline::Circle(Circle::new(center, size.abs()))),
        _ => Figure::Path(symbol.path(center, size.clamp(-MAX_COORDINATE, MAX_COORDINATE))),
    }
}
