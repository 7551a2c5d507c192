//! Encodings: the channels `color` and `size`, which show a column by other means than position.

use crate::color::Color;
use crate::scale::Ramp;
use crate::value::{Name, Value};

/// The props that are encodings. Unlike `x` and `y`, neither reads a column of its own name when it is unset.
pub const ENCODINGS: [&str; 2] = ["color", "size"];

/// What a mark's colours stand for.
#[derive(PartialEq)]
pub enum ColorKey {
    /// Each category with its colour, in the order of the legend.
    Categories(Vec<(Name, Value)>),
    /// A ramp, and the colour of gaps if any is drawn.
    Ramp(Ramp, Option<Value>),
}

/// Whether the value of a channel's prop reads the data. A CSS colour does not, nor does a size in pixels.
pub fn is_channel(prop: &str, value: &Value) -> bool {
    let is_paint = |text: &str| {
        Color::parse(text).is_some() || text.starts_with("url(") || matches!(text, "none" | "currentColor")
    };
    match (prop, value) {
        ("color", Value::Text(text)) => !is_paint(text),
        ("color", other) => !other.is_nil(),
        ("size", other) => matches!(other, Value::Text(_) | Value::Map(_)),
        _ => true,
    }
}
