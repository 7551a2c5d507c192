//! Tells JavaScript, `{expr}`, `{literal}` and dates from ordinary text.

use std::rc::Rc;

use super::{Checker, Origin, Spot};
use crate::diagnostic::{Diagnostic, Span};
use crate::format::{parse_iso_date, plain};
use crate::spec::catalog::Kind;
use crate::value::{Code, Entry, Function, Map, Value};

impl Checker<'_> {
    /// What a written value stands for. The values inside it are left as they are.
    pub(super) fn read_code(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        match value {
            _ if self.origin != Origin::Written => value.clone(),
            Value::Text(text) if is_function(text) => function(text, spot.span),
            Value::Text(text) if is_bare_function(text) => self.bare_function(kind, value, spot),
            Value::Map(map) if map.has("expr") || map.has("literal") => match (escape(map), kind) {
                (Some(Value::Text(text)), _) if kind.any(&|kind| matches!(kind, Kind::Template)) => {
                    text.replace('{', "{{").replace('}', "}}").into()
                }
                (Some(escaped), _) => escaped,
                (None, Kind::Dictionary(_)) => value.clone(),
                (None, _) => self.refuse(malformed_escape(map), spot.span),
            },
            _ => value.clone(),
        }
    }

    /// `d => d.y` stays text where any text will do. Elsewhere it can only have been meant as a function.
    fn bare_function(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        let text = value.as_str().unwrap_or_default();
        if !kind.any(&|kind| matches!(kind, Kind::Function | Kind::Any | Kind::Slot(_) | Kind::Children)) {
            return value.clone();
        }
        let parameter = text.split("=>").next().unwrap_or_default().trim();
        let warning = Diagnostic::warning("this looks like a function, but a function's parameters go in parentheses")
            .at(spot.span)
            .hint(format!("write `({parameter}) => ...`, or `{{literal: ...}}` if it is text"));
        if self.warnings.len() < super::MOST_PROBLEMS {
            self.warnings.push(warning);
        }
        let takes_text = kind.any(&|kind| matches!(kind, Kind::Text | Kind::Template | Kind::Any));
        if takes_text { value.clone() } else { function(text, spot.span) }
    }

    /// Data with its dates and escapes read, or `None` if it has none, so that large data is not copied for nothing.
    pub(super) fn data(&self, kind: Kind, value: &Value) -> Option<Value> {
        match value {
            Value::Text(text) if matches!(kind, Kind::Data) => parse_iso_date(text).map(Value::Date),
            Value::List(list) => {
                let mut changed: Option<Vec<Value>> = None;
                for (index, item) in list.iter().enumerate() {
                    if let Some(item) = self.data(kind, item) {
                        changed.get_or_insert_with(|| list.to_vec())[index] = item;
                    }
                }
                changed.map(|values| Value::List(list.with_values(values)))
            }
            Value::Map(map) => (self.origin == Origin::Written).then(|| escape(map)).flatten().or_else(|| {
                let mut changed: Option<Vec<Entry>> = None;
                for (index, entry) in map.entries().iter().enumerate() {
                    if let Some(value) = self.data(kind, &entry.value) {
                        changed.get_or_insert_with(|| map.entries().to_vec())[index].value = value;
                    }
                }
                changed.map(|entries| Value::Map(Map::from_entries(entries)))
            }),
            _ => None,
        }
    }
}

pub(super) fn code(text: impl Into<String>, span: Span) -> Rc<Code> {
    Rc::new(Code { text: text.into(), span })
}

pub(super) fn function(text: &str, span: Span) -> Value {
    Value::Function(Function::Source(code(text, span)))
}

/// What `{expr: ...}` or `{literal: ...}` stands for.
fn escape(map: &Map) -> Option<Value> {
    let [Entry { key, value, span, .. }] = map.entries() else { return None };
    match (&**key, value) {
        ("expr", Value::Text(text)) => Some(Value::Expr(code(&**text, *span))),
        ("expr", Value::Number(_) | Value::Bool(_)) => Some(Value::Expr(code(plain(value), *span))),
        ("literal", Value::Text(_)) => Some(value.clone()),
        ("literal", Value::Number(_) | Value::Bool(_)) => Some(plain(value).into()),
        _ => None,
    }
}

fn malformed_escape(map: &Map) -> Diagnostic {
    let key = if map.has("expr") { "expr" } else { "literal" };
    Diagnostic::error(format!("`{key}` takes one piece of text, and no other key may stand beside it"))
        .hint("put the text in quotes: unquoted, YAML reads its commas and brackets")
}

/// Whether the text has the form `(...) => ...`.
pub(super) fn is_function(text: &str) -> bool {
    let text = text.trim_start();
    // In prose such as "(a) and (b) => c", a word follows the first pair of parentheses.
    let is_prose = text.split_once(')').is_some_and(|(inside, rest)| {
        !inside.contains(['"', '\'', '`', '=']) && rest.trim_start().starts_with(char::is_alphanumeric)
    });
    text.starts_with('(') && !is_prose && text.match_indices("=>").any(|(at, _)| text[..at].trim_end().ends_with(')'))
}

/// Whether the text has the form `name => ...`.
fn is_bare_function(text: &str) -> bool {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '$'));
    rest.len() < text.len()
        && !text.starts_with(|letter: char| letter.is_ascii_digit())
        && rest.trim_start().starts_with("=>")
}
