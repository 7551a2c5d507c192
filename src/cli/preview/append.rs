//! Adds steps to the end of the `script` in a spec's text, and leaves the rest of the text as it was.

use std::ops::Range;

use super::recording::yaml_line;
use crate::cli::starter::flow;
use crate::diagnostic::Span;
use crate::interact::json_of;
use crate::limits::Limits;
use crate::spec::syntax::{parse_json, parse_json_or_yaml};
use crate::value::{Entry, Map, Value};

/// The new text, or `None` if no edit is found after which it reads as the same spec with these steps more.
pub fn append_steps(name: &str, text: &str, steps: &[Value], limits: &Limits) -> Option<String> {
    let parse = |text: &str| parse_json_or_yaml(name, text, 1, limits).ok();
    let root = parse(text)?.as_map()?.clone();
    let script = root.get("script").as_list().map_or(&[][..], |script| script);
    let expected = json_of(&root.clone().with("script", [script, steps].concat()).into());
    let editor = Editor { text, steps, is_json: parse_json(text, 0, limits).is_ok() };
    editor
        .edits(&root)
        .into_iter()
        .flatten()
        .find(|edited| parse(edited).is_some_and(|read| json_of(&read) == expected))
}

struct Editor<'a> {
    text: &'a str,
    steps: &'a [Value],
    is_json: bool,
}

impl Editor<'_> {
    /// The edits that may do it, with the best first.
    fn edits(&self, root: &Map) -> Vec<Option<String>> {
        let (first, last) = match root.entries() {
            [] => return Vec::new(),
            all => (&all[0], all.iter().max_by_key(|entry| entry.key_span.start).unwrap_or(&all[0])),
        };
        let Some(script) = root.entry("script") else {
            let margin = self.indent_at(bytes(first.key_span).start);
            let block = format!("{margin}script:\n{}", self.block_items(&format!("{margin}  ")));
            let marker = self.lines_from(bytes(last.key_span).start).find(|(_, line)| is_document_marker(line));
            let end = marker.map_or(self.text.len(), |(start, _)| start);
            return vec![self.new_flow_entry(last), self.insert_lines(end, &block)];
        };
        match script.value.as_list().filter(|list| !list.is_empty()) {
            Some(list) if self.text[bytes(script.span)].starts_with('[') => {
                vec![self.after_flow_item(bytes(list.span(list.len() - 1)), &self.flow_items())]
            }
            Some(_) => vec![self.after_block(script)],
            None => {
                let (key, value) = (bytes(script.key_span), bytes(script.span));
                let is_written = matches!(self.text.get(value.clone()), Some("[]" | "null" | "~"));
                let start = if is_written { self.text[..value.start].trim_end_matches(' ').len() } else { key.end };
                let emptied = self.replace(start..if is_written { value.end } else { start }, "");
                let as_block = emptied.and_then(|text| Editor { text: &text, ..*self }.after_block(script));
                vec![as_block, self.replace(value, &self.flow_list(key.start))]
            }
        }
    }

    /// Adds the steps to a block list, after the last line that belongs to it.
    fn after_block(&self, script: &Entry) -> Option<String> {
        let key = bytes(script.key_span).start;
        let margin = self.indent_at(key);
        let mut lines = self.lines_from(key);
        let (mut dash, mut end) = (None, lines.next().map(|(start, line)| start + line.len())?);
        for (start, line) in lines.filter(|(_, line)| !line.trim().is_empty()) {
            let (indent, content) = (self.indent_at(start), line.trim());
            let is_item = content == "-" || content.starts_with("- ");
            if content.starts_with('#') && indent.len() <= dash.unwrap_or(margin).len() {
                continue;
            }
            if indent.len() <= margin.len() && !is_item {
                break;
            }
            (dash, end) = (dash.or(is_item.then_some(indent)), start + line.len());
        }
        self.insert_lines(end, &self.block_items(dash.unwrap_or(&format!("{margin}  "))))
    }

    /// Adds a `script` after the last entry of a root in braces.
    fn new_flow_entry(&self, last: &Entry) -> Option<String> {
        let (key, start) = (if self.is_json { "\"script\"" } else { "script" }, bytes(last.key_span).start);
        self.after_flow_item(start..bytes(last.span).end, &[format!("{key}: {}", self.flow_list(start))])
    }

    /// Adds items after the last of a list or a map in brackets: each on a line, if that one starts a line.
    fn after_flow_item(&self, last: Range<usize>, items: &[String]) -> Option<String> {
        let separator =
            if self.starts_line(last.start) { format!("\n{}", self.indent_at(last.start)) } else { " ".into() };
        let added = items.iter().map(|item| format!("{separator}{item}")).collect::<Vec<_>>().join(",");
        let rest = self.text.get(last.end..)?.lines().next().unwrap_or_default();
        // A comment stays on the line that it is about.
        if self.starts_line(last.start) && rest.trim_start_matches([' ', ',']).starts_with('#') {
            let comma = if rest.trim_start().starts_with(',') { "" } else { "," };
            return self.replace(last.end..last.end + rest.len(), &format!("{comma}{rest}{added}"));
        }
        self.replace(last.end..last.end, &format!(",{added}"))
    }

    fn block_items(&self, indent: &str) -> String {
        self.steps.iter().map(|step| format!("{indent}- {}\n", yaml_line(step))).collect()
    }

    fn flow_items(&self) -> Vec<String> {
        let json = |step: &Value| {
            let spaced = |line: &str| format!("{}{}", line.trim(), if line.ends_with(',') { " " } else { "" });
            format!("{:#}", json_of(step)).lines().map(spaced).collect()
        };
        self.steps.iter().map(|step| if self.is_json { json(step) } else { flow(step) }).collect()
    }

    /// The steps in brackets, as the value of the key at `key`.
    fn flow_list(&self, key: usize) -> String {
        let (items, indent) = (self.flow_items(), self.indent_at(key));
        match self.starts_line(key) && !indent.is_empty() {
            true => format!("[\n{indent}{indent}{}\n{indent}]", items.join(&format!(",\n{indent}{indent}"))),
            false => format!("[{}]", items.join(", ")),
        }
    }

    /// Inserts whole lines at the start of a line, or at the end of the text.
    fn insert_lines(&self, at: usize, lines: &str) -> Option<String> {
        let line_break = if self.line_start(at) == at { "" } else { "\n" };
        self.replace(at..at, &format!("{line_break}{lines}"))
    }

    /// The text with a part replaced by `new`, whose line breaks become those of the text.
    fn replace(&self, part: Range<usize>, new: &str) -> Option<String> {
        let new = if self.text.contains("\r\n") { new.replace('\n', "\r\n") } else { new.to_owned() };
        Some([self.text.get(..part.start)?, &new, self.text.get(part.end..)?].concat())
    }

    /// The line that holds `at` and those after it, each with its start and its line break.
    fn lines_from(&self, at: usize) -> impl Iterator<Item = (usize, &str)> {
        let first = self.line_start(at);
        let lines = self.text[first..].split_inclusive('\n');
        lines.scan(first, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |line_break| line_break + 1)
    }

    fn indent_at(&self, at: usize) -> &str {
        let line = &self.text[self.line_start(at)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    fn starts_line(&self, at: usize) -> bool {
        self.line_start(at) + self.indent_at(at).len() == at
    }
}

/// The bytes of a span, in a text that was parsed with an offset of 1.
fn bytes(span: Span) -> Range<usize> {
    span.start.saturating_sub(1) as usize..span.end.saturating_sub(1) as usize
}

fn is_document_marker(line: &str) -> bool {
    line.starts_with("...") || line.starts_with("---")
}
