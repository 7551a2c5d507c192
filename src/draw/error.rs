//! The error for a prop whose value cannot be drawn.

use crate::diagnostic::Diagnostic;
use crate::format;
use crate::value::{Entry, Value};

/// The error for a prop that holds, or whose function returned, something other than `wanted`.
pub fn wrong_value(entry: &Entry, found: &Value, wanted: &str) -> Diagnostic {
    const MAX_QUOTE_CHARS: usize = 60;
    let found = match found {
        Value::Text(text) => format!("{:?}", text.chars().take(MAX_QUOTE_CHARS).collect::<String>()),
        Value::Number(_) | Value::Bool(_) => format::plain(found),
        other => other.kind().to_owned(),
    };
    let place = entry.value.as_function().map_or(entry.span, |function| entry.span.or(function.span()));
    Diagnostic::error(format!("`{}` must be {wanted}, but it came out as {found}", entry.key)).at(place)
}
