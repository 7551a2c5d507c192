//! Values given on the command line, which replace those in the spec before it is checked.

use std::str::FromStr;

use super::syntax::parse_yaml;
use crate::diagnostic::{Diagnostic, Result, Sources, Span};
use crate::limits::{Limit, Limits};
use crate::value::{Entry, List, Map, Name, Value};

/// One `PATH=VALUE`: a dotted path such as `children.0.width` or `children[0].width`, and a value in YAML.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Override {
    path: String,
    value: String,
}

impl Override {
    /// Sets the prop at `path` to `value`, which is YAML.
    pub fn new(path: impl Into<String>, value: impl Into<String>) -> Override {
        Override { path: path.into(), value: value.into() }
    }

    /// The key of the root that it sets, or sets something under.
    pub fn first_key(&self) -> Option<&str> {
        self.path.split(['.', '[']).next()
    }

    /// A copy of `root` with the value set.
    pub fn apply(&self, root: &Value, limits: &Limits, sources: &mut Sources) -> Result<Value> {
        let (text, offset) = sources.add("--set".to_owned(), format!("{}={}", self.path, self.value))?;
        let path_span = Span { start: offset, end: offset + self.path.len() as u32 };
        let span = Span { start: path_span.end + 1, end: offset + text.len() as u32 };
        // On a command line, a value that starts with `#` is a colour and never a comment.
        let value = match self.value.starts_with('#') {
            true => Value::from(self.value.clone()),
            false => parse_yaml(&self.value, span.start, limits)?,
        };
        let path: Vec<&str> = self.path.split(['.', '[', ']']).filter(|step| !step.is_empty()).collect();
        let assignment = Assignment { value, path_span, span };
        let within = limits.check(Limit::Depth, path.len() as f64);
        within.and_then(|()| assignment.applied_to(root, &path)).map_err(|error| error.at(path_span))
    }
}

impl FromStr for Override {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Override> {
        match text.split_once('=') {
            Some((path, value)) if !path.trim().is_empty() => Ok(Override::new(path.trim(), value)),
            _ => Err(Diagnostic::error("expected PATH=VALUE, such as children.0.barWidth=12")),
        }
    }
}

/// A parsed override: the value to set, and the spans of its path and its value.
struct Assignment {
    value: Value,
    path_span: Span,
    span: Span,
}

impl Assignment {
    /// A copy of `old` with the value set at `path`. Missing maps on the way are created, and an index one past the end
    /// of a list adds an item.
    fn applied_to(&self, old: &Value, path: &[&str]) -> Result<Value> {
        let Some((step, rest)) = path.split_first() else { return Ok(self.value.clone()) };
        let span_over = |old: Span| if rest.is_empty() { self.span } else { old.or(self.span) };
        match (old, step.parse::<usize>()) {
            (Value::List(list), Ok(index)) if index <= list.len() => {
                let length = list.len().max(index + 1);
                let mut values = list.to_vec();
                values.resize(length, Value::Null);
                values[index] = self.applied_to(&values[index], rest)?;
                let spans = (0..length).map(|at| if at == index { span_over(list.span(at)) } else { list.span(at) });
                Ok(Value::List(List::with_spans(values, spans.collect())))
            }
            (Value::List(list), _) => Err(Diagnostic::error(format!(
                "expected an index from 0 to {} in this path, found \"{step}\"",
                list.len()
            ))),
            (Value::Undefined | Value::Null, Ok(0)) => self.applied_to(&Value::List(List::default()), path),
            (Value::Undefined | Value::Null, _) => self.applied_to(&Value::Map(Map::new()), path),
            (Value::Map(map), _) => {
                let mut map = map.clone();
                let (value, span) = (self.applied_to(map.get(step), rest)?, span_over(map.span(step)));
                let key_span = map.entry(step).map_or(self.path_span, |entry| entry.key_span);
                map.insert(Entry::from_user(Name::new(step), value, key_span, span));
                Ok(Value::Map(map))
            }
            (other, _) => Err(Diagnostic::error(format!("cannot set \"{step}\" inside {}", other.kind()))
                .hint("set the whole value, written as a map: PATH='{key: value}'")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn yaml(text: &str) -> Value {
        parse_yaml(text, 0, &Limits::default()).unwrap()
    }

    fn set(spec: &str, assignment: &str) -> Result<Value> {
        assignment.parse::<Override>()?.apply(&yaml(spec), &Limits::default(), &mut Sources::default())
    }

    #[test]
    fn paths_reach_into_lists_and_make_maps() {
        assert_eq!(set("{a: [{b: 1}]}", "a.0.b=[2, x]").unwrap(), yaml("{a: [{b: [2, x]}]}"));
        assert_eq!(set("{a: [1]}", "a[1]=2").unwrap(), yaml("{a: [1, 2]}"));
        assert_eq!(set("{}", "style.data.fill=#f00").unwrap(), yaml("{style: {data: {fill: '#f00'}}}"));
    }

    #[test]
    fn a_path_that_leads_nowhere_is_refused() {
        assert!(set("{a: [1]}", "a.5=2").unwrap_err().message().contains("0 to 1"));
        assert!(set("{a: 1}", "a.b=2").unwrap_err().message().contains("inside a number"));
        assert!(set("{}", "width").is_err());
    }
}
