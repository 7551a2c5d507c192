//! Reads JSON and JSON Lines. A list of objects is read a row at a time, and any other shape as a whole document.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};

use super::document::{self, parse_at};
use super::keyed_rows::KeyedRowCollector;
use super::{FileText, ReadRequest};
use crate::data::Table;
use crate::diagnostic::Result;
use crate::spec::syntax::parse_json;
use crate::value::{List, Value};

/// Reads a JSON file. `is_lines` says that it is JSON Lines, in which even a single object is a row.
pub fn read(request: &ReadRequest, mut text: FileText, is_lines: bool) -> Result<Table> {
    for repair in [without_non_finite, without_lone_surrogates] {
        if let Some(repaired) = repair(&text.content) {
            text.content = repaired;
        }
    }
    let start = skip_space(&text.content, 0);
    let is_list = text.content[start..].starts_with('[');
    let several = || {
        deserialize_at::<IgnoredAny>(&text.content, start)
            .is_some_and(|(_, end)| skip_space(&text.content, end) < text.content.len())
    };
    let is_lines = !is_list && (is_lines || several());
    if request.options.path.is_none()
        && (is_list || is_lines)
        && let Some(rows) = objects(request, &text, start, is_list)?
    {
        return rows.finish(request, text);
    }
    let root = if is_lines || several() {
        lines(request, &text)?
    } else {
        parse_at(request, &text, 0..text.content.len(), parse_json)?
    };
    document::read(request, text, &root)
}

/// Reads objects that stand in a list, or else one after another. `None` if there is anything else.
fn objects(request: &ReadRequest, text: &FileText, start: usize, is_list: bool) -> Result<Option<KeyedRowCollector>> {
    let content = &text.content[..];
    let mut rows = KeyedRowCollector::new(request, text);
    let mut at = skip_space(content, start + usize::from(is_list));
    while content[at..].starts_with('{') {
        let Some(end) = object(request, text, at, &mut rows)? else { break };
        rows.end_row(at)?;
        at = skip_space(content, end);
        match content[at..].strip_prefix(',') {
            Some(_) => at = skip_space(content, at + 1),
            None if is_list => break,
            None => {}
        }
    }
    Ok((content[at..].trim_end() == if is_list { "]" } else { "" }).then_some(rows))
}

/// Sets the fields of the object that starts at `at`, and returns its end. `None` if it is malformed.
fn object(request: &ReadRequest, text: &FileText, at: usize, rows: &mut KeyedRowCollector) -> Result<Option<usize>> {
    if let Some((FlatRow(fields), end)) = deserialize_at(&text.content, at) {
        for (key, scalar) in fields {
            match scalar {
                Scalar::Str(text) => rows.set_text(&key, &text)?,
                Scalar::Other(value) => rows.set(&key, &value)?,
            }
        }
        return Ok(Some(end));
    }
    let Some((IgnoredAny, end)) = deserialize_at(&text.content, at) else { return Ok(None) };
    let row = parse_at(request, text, at..end, parse_json)?;
    row.as_map().iter().flat_map(|row| row.iter()).try_for_each(|(key, value)| rows.set(key, value))?;
    Ok(Some(end))
}

/// The values on the lines of a file, as a list.
fn lines(request: &ReadRequest, text: &FileText) -> Result<Value> {
    let (mut values, mut spans) = (Vec::new(), Vec::new());
    let mut at = skip_space(&text.content, 0);
    while at < text.content.len() {
        let end = deserialize_at::<IgnoredAny>(&text.content, at).map_or(text.content.len(), |(_, end)| end);
        values.push(parse_at(request, text, at..end, parse_json)?);
        spans.push(document::span_at(at));
        at = skip_space(&text.content, end);
    }
    Ok(List::with_spans(values, spans).into())
}

fn skip_space(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_ascii_start().len()
}

/// The value that starts at `at`, and where it ends.
fn deserialize_at<'a, T: Deserialize<'a>>(text: &'a str, at: usize) -> Option<(T, usize)> {
    let mut values = serde_json::Deserializer::from_str(&text[at..]).into_iter();
    let value = values.next()?.ok()?;
    Some((value, at + values.byte_offset()))
}

/// The text with each half of a surrogate pair that lacks its other half replaced by U+FFFD. Cutting a string in
/// JavaScript leaves those. `None` if it has none.
fn without_lone_surrogates(text: &str) -> Option<String> {
    let unit_at = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut repaired, mut pair_end) = (None, 0);
    for at in memchr::memmem::find_iter(text.as_bytes(), b"\\u") {
        let is_escape = || text[..at].bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 0;
        match unit_at(at).filter(|_| at >= pair_end && is_escape()) {
            Some(0xd800..0xdc00) if matches!(unit_at(at + 6), Some(0xdc00..0xe000)) => pair_end = at + 12,
            Some(0xd800..0xe000) => {
                repaired.get_or_insert_with(|| text.to_owned()).replace_range(at..at + 6, "\\ufffd")
            }
            _ => {}
        }
    }
    repaired
}

/// The text with the bare words that Python writes made valid: `NaN` becomes null, and `Infinity` a string. `None` if it
/// has neither.
fn without_non_finite(text: &str) -> Option<String> {
    ["NaN", "Infinity"].iter().find_map(|word| memchr::memmem::find(text.as_bytes(), word.as_bytes()))?;
    let valid = |piece: &str| match piece.contains("Infinity") {
        true => piece.replace("NaN", "null").replace("Infinity", "\"Infinity\"").replace("-\"I", "\"-I"),
        false => piece.replace("NaN", "null"),
    };
    let (mut repaired, mut is_quoted) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        let backslashes = piece.bytes().rev().skip(1).take_while(|byte| *byte == b'\\').count();
        repaired.push_str(&if is_quoted { Cow::from(piece) } else { valid(piece).into() });
        is_quoted ^= backslashes % 2 == 0;
    }
    Some(repaired)
}

/// An object with no list or object in it, whose text is borrowed where it has no escapes.
struct FlatRow<'a>(Vec<(Cow<'a, str>, Scalar<'a>)>);

enum Scalar<'a> {
    Str(Cow<'a, str>),
    Other(Value),
}

impl<'a> Deserialize<'a> for FlatRow<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(FlatRow(Vec::with_capacity(16)))
    }
}

impl<'a> Visitor<'a> for FlatRow<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((Scalar::Str(key), value)) = entries.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

impl<'a> Deserialize<'a> for Scalar<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ScalarVisitor)
    }
}

struct ScalarVisitor;

impl<'a> Visitor<'a> for ScalarVisitor {
    type Value = Scalar<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a scalar")
    }

    fn visit_unit<E>(self) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Other(Value::Null))
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Other(flag.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Other((number as f64).into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Other((number as f64).into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Other(number.into()))
    }

    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Str(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Scalar<'a>, E> {
        Ok(Scalar::Str(text.to_owned().into()))
    }
}
