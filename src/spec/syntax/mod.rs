//! Parses YAML and JSON into [`Value`]s that carry their spans in the source.
//!
//! Spans start from the `offset` that a parser is given. With an offset of 0 the values have no spans.

mod json;
mod tree_builder;
mod yaml;

pub use json::parse_json;
pub use yaml::parse_yaml;

use crate::diagnostic::{Diagnostic, Result, Sources, Span};
use crate::limits::Limits;
use crate::value::Value;

/// Decodes and parses a spec or a theme file, and keeps its text among the sources.
/// The span is that of the file's start, for problems with the whole value.
pub(super) fn parse_file(name: &str, bytes: Vec<u8>, limits: &Limits, sources: &mut Sources) -> Result<(Value, Span)> {
    let (text, offset) = sources.add(name.to_owned(), decode(name, bytes)?)?;
    Ok((parse_json_or_yaml(name, text, offset, limits)?, Span { start: offset, end: offset + 1 }))
}

/// Parses text as the name of its file calls for.
pub fn parse_json_or_yaml(name: &str, text: &str, offset: u32, limits: &Limits) -> Result<Value> {
    if name.to_ascii_lowercase().ends_with(".json") {
        return parse_json(text, offset, limits);
    }
    // JSON is YAML too, and the JSON parser is several times faster.
    let as_json = text.trim_start().starts_with('{').then(|| parse_json(text, offset, limits).ok());
    as_json.flatten().map_or_else(|| parse_yaml(text, offset, limits), Ok)
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. As in YAML, a zero in the first two bytes means UTF-16.
fn decode(name: &str, mut bytes: Vec<u8>) -> Result<String> {
    let (encoding, bom_length) = match (encoding_rs::Encoding::for_bom(&bytes), bytes.as_slice()) {
        (Some(marked), _) => marked,
        (None, [0, 1..=255, ..]) => (encoding_rs::UTF_16BE, 0),
        (None, [1..=255, 0, ..]) => (encoding_rs::UTF_16LE, 0),
        (None, _) => (encoding_rs::UTF_8, 0),
    };
    bytes.drain(..bom_length);
    if encoding != encoding_rs::UTF_8 {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        return text.map(String::from).ok_or_else(|| Diagnostic::error(format!("{name} is not valid UTF-16 text")));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + memchr::memchr_iter(b'\n', valid).count();
        Diagnostic::error(format!("line {line} of {name} is not UTF-8 text")).hint("save the file as UTF-8")
    })
}

#[cfg(test)]
mod tests;
