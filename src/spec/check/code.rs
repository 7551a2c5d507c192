//! Recognises the special forms in a spec: function strings, `{expr}`, `{literal}` and ISO dates.

use std::rc::Rc;

use super::{Checker, PropSite, ValueOrigin};
use crate::diagnostic::{Diagnostic, Span};
use crate::format::{parse_iso_date, plain};
use crate::spec::catalog::PropType;
use crate::value::{Code, Entry, Function, Map, Value};

impl Checker<'_> {
    /// Turns a function string, `{expr}` or `{literal}` into the value that it stands for. It does not look inside
    /// other lists and maps.
    pub(super) fn parse_code(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        match value {
            _ if self.origin != ValueOrigin::Written => value.clone(),
            Value::Text(text) if is_function(text) => function(text, site.span),
            Value::Text(text) if is_bare_function(text) => self.bare_function(prop_type, value, site),
            Value::Map(map) if map.has("expr") || map.has("literal") => match (escape(map), prop_type) {
                (Some(Value::Text(text)), _) if prop_type.any(&|prop_type| matches!(prop_type, PropType::Template)) => {
                    text.replace('{', "{{").replace('}', "}}").into()
                }
                (Some(escaped), _) => escaped,
                (None, PropType::Dictionary(_)) => value.clone(),
                (None, _) => self.reject(malformed_escape(map), site.span),
            },
            _ => value.clone(),
        }
    }

    /// Handles `d => d.y`, which lacks its parentheses. Where a function is allowed this warns. The value stays text if
    /// the prop takes text, and otherwise becomes a function.
    fn bare_function(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        let text = value.as_str().unwrap_or_default();
        if !prop_type.any(&|prop_type| {
            matches!(prop_type, PropType::Function | PropType::Any | PropType::Slot(_) | PropType::Children)
        }) {
            return value.clone();
        }
        let parameter = text.split("=>").next().unwrap_or_default().trim();
        let warning = Diagnostic::warning("this looks like a function, but a function's parameters go in parentheses")
            .at(site.span)
            .hint(format!("write `({parameter}) => ...`, or `{{literal: ...}}` if it is text"));
        if self.warnings.len() < super::MAX_PROBLEMS {
            self.warnings.push(warning);
        }
        let takes_text =
            prop_type.any(&|prop_type| matches!(prop_type, PropType::Text | PropType::Template | PropType::Any));
        if takes_text { value.clone() } else { function(text, site.span) }
    }

    /// Converts the dates, `{expr}` and `{literal}` inside data. `None` if there are none, so that large data is not
    /// copied.
    pub(super) fn data(&self, prop_type: PropType, value: &Value) -> Option<Value> {
        match value {
            Value::Text(text) if matches!(prop_type, PropType::Data) => parse_iso_date(text).map(Value::Date),
            Value::List(list) => {
                let mut changed: Option<Vec<Value>> = None;
                for (index, item) in list.iter().enumerate() {
                    if let Some(item) = self.data(prop_type, item) {
                        changed.get_or_insert_with(|| list.to_vec())[index] = item;
                    }
                }
                changed.map(|values| Value::List(list.with_values(values)))
            }
            Value::Map(map) => (self.origin == ValueOrigin::Written).then(|| escape(map)).flatten().or_else(|| {
                let mut changed: Option<Vec<Entry>> = None;
                for (index, entry) in map.entries().iter().enumerate() {
                    if let Some(value) = self.data(prop_type, &entry.value) {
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
