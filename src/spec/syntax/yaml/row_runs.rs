//! A fast path for long runs of simple rows in YAML, which the general parser reads ten times more slowly.
//!
//! The runs are parsed first and cut out of the text that the general parser sees. This scanner cannot tell a real list
//! from one inside a string. So the last row of each run is left in the text, and the run is used only if the general
//! parser finds a list item that starts exactly there.

use std::ops::Range;

use super::{YamlNode, plain_value};
use crate::diagnostic::Span;
use crate::spec::syntax::tree_builder::TreeBuilder;
use crate::value::{Entry, List, Map, Name, Value};

/// Longer text is left to the general parser, which knows how long a key may be.
const MAX_SCALAR_BYTES: usize = 256;

/// Consecutive items of a list, already parsed.
#[derive(Default)]
pub struct RowRun {
    /// The text to cut: from the start of the first item to the start of `last`.
    pub bytes: Range<usize>,
    pub values: Vec<Value>,
    pub spans: Vec<Span>,
    /// The sum of the items' sizes.
    pub size: usize,
    /// The greatest of the items' heights.
    pub height: usize,
    /// The item after the run, which is left for the general parser.
    last: Option<YamlNode>,
}

impl RowRun {
    fn push(&mut self, item: YamlNode, tree: &TreeBuilder) {
        self.bytes = if self.last.is_some() { self.bytes.start } else { item.bytes.start }..item.bytes.start;
        if let Some(YamlNode { value, bytes, size, height }) = self.last.replace(item) {
            self.values.push(value);
            self.spans.push(tree.span(bytes));
            (self.size, self.height) = (self.size + size, self.height.max(height));
        }
    }
}

/// The runs of at least `min_rows` rows, in order. A row is a scalar, or a map or list of scalars.
pub fn find(text: &str, tree: &mut TreeBuilder, min_rows: usize) -> Vec<RowRun> {
    let (mut scanner, mut runs) = (RowScanner { text, at: 0, tree }, Vec::new());
    while let Some(skipped) = memchr::memchr2(b'\n', b'[', &text.as_bytes()[scanner.at..]) {
        let is_bracket = text.as_bytes()[scanner.at + skipped] == b'[';
        scanner.at += skipped + 1;
        let start = scanner.at;
        let run = if is_bracket { scanner.flow_items() } else { scanner.block_items() };
        scanner.at = run.last.as_ref().map_or(start, |last| last.bytes.end);
        if run.values.len() >= min_rows {
            runs.push(run);
        }
    }
    scanner.tree.entries.clear();
    runs
}

/// The text without the runs.
pub fn cut(text: &str, runs: &[RowRun]) -> String {
    let starts = std::iter::once(0).chain(runs.iter().map(|run| run.bytes.end));
    let ends = runs.iter().map(|run| run.bytes.start).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect()
}

/// Parses the small subset of YAML that rows are written in. Its methods return `None` for anything else.
struct RowScanner<'a, 't, 'l> {
    text: &'a str,
    at: usize,
    tree: &'t mut TreeBuilder<'l>,
}

impl<'a> RowScanner<'a, '_, '_> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn take(&mut self, expected: &[u8]) -> Option<()> {
        self.rest().starts_with(expected).then(|| self.at += expected.len())
    }

    fn spaces(&mut self) -> usize {
        let count = self.rest().iter().take_while(|byte| **byte == b' ').count();
        self.at += count;
        count
    }

    /// Goes to the next line, if nothing is left of this one, and returns its indentation.
    fn next_line(&mut self) -> Option<usize> {
        self.spaces();
        self.take(b"\n").or_else(|| self.take(b"\r\n"))?;
        Some(self.spaces())
    }

    fn block_items(&mut self) -> RowRun {
        let (indent, mut items) = (self.spaces(), RowRun::default());
        while let Some(item) = self.take(b"- ").and_then(|()| self.block_item(indent + 2)) {
            items.push(item, self.tree);
            if self.next_line() != Some(indent) {
                break;
            }
        }
        items
    }

    fn block_item(&mut self, indent: usize) -> Option<YamlNode> {
        let start = self.at;
        let item = self.flow_item()?;
        if !self.rest().starts_with(b":") {
            return Some(item);
        }
        self.at = start;
        self.map(start, |scanner| {
            let end = scanner.at;
            let continues = scanner.next_line() == Some(indent);
            scanner.at = if continues { scanner.at } else { end };
            Some(continues)
        })
    }

    fn flow_items(&mut self) -> RowRun {
        let mut items = RowRun::default();
        loop {
            self.next_line();
            let Some(item) = self.flow_item() else { return items };
            items.push(item, self.tree);
            if self.take(b",").is_none() {
                return items;
            }
        }
    }

    fn flow_item(&mut self) -> Option<YamlNode> {
        let start = self.at;
        if self.take(b"{").is_some() {
            self.spaces();
            self.map(start, |scanner| scanner.separator(b"}"))
        } else if self.take(b"[").is_some() {
            self.spaces();
            self.list(start)
        } else {
            self.scalar()
        }
    }

    /// Takes a comma or `close`, and tells whether more follows.
    fn separator(&mut self, close: &[u8]) -> Option<bool> {
        self.spaces();
        if self.take(b",").is_none() {
            return self.take(close).map(|()| false);
        }
        self.spaces();
        Some(true)
    }

    fn list(&mut self, start: usize) -> Option<YamlNode> {
        let (mut list, mut values, mut spans) = (YamlNode::container(start..start), Vec::new(), Vec::new());
        loop {
            let item = self.scalar()?;
            list.include(&item);
            spans.push(self.tree.span(item.bytes));
            values.push(item.value);
            if !self.separator(b"]")? {
                return Some(YamlNode { value: List::with_spans(values, spans).into(), bytes: start..self.at, ..list });
            }
        }
    }

    fn map(&mut self, start: usize, continues: impl Fn(&mut Self) -> Option<bool>) -> Option<YamlNode> {
        let mut map = YamlNode::container(start..start);
        self.tree.entries.clear();
        loop {
            let key_start = self.at;
            let (key, _) = self.word()?;
            let (key, key_span) = (self.tree.intern_key(key), self.tree.span(key_start..self.at));
            self.take(b": ")?;
            self.spaces();
            let node = self.scalar()?;
            map.include(&node);
            let span = self.tree.span(node.bytes);
            self.tree.entries.push(Entry::from_user(key, node.value, key_span, span));
            if !continues(self)? {
                let value = Map::from_entries(self.tree.close_map(0).ok()?).into();
                return Some(YamlNode { value, bytes: start..self.at, ..map });
            }
        }
    }

    fn scalar(&mut self) -> Option<YamlNode> {
        let start = self.at;
        let (text, is_plain) = self.word()?;
        let value = is_plain.then(|| plain_value(text)).flatten().unwrap_or_else(|| Value::Text(Name::new(text)));
        Some(YamlNode::leaf(value, start..self.at))
    }

    /// Text on one line that has no escapes or indicators in it, and whether it stands without quotes.
    fn word(&mut self) -> Option<(&'a str, bool)> {
        let rest = &self.rest()[..self.rest().len().min(MAX_SCALAR_BYTES)];
        let (quotes, length) = match rest {
            [quote @ (b'"' | b'\''), inside @ ..] => {
                let length = inside.iter().position(|byte| matches!(byte, ..b' ' | b'\\' | 0x7f) || byte == quote)?;
                (inside[length] == *quote).then_some((1, length))?
            }
            [b'-' | b'+' | b'.', b'0'..=b'9', ..] => (0, plain_length(rest)?),
            [first, ..] if first.is_ascii_alphanumeric() || !first.is_ascii() => (0, plain_length(rest)?),
            _ => return None,
        };
        let word = &self.text[self.at + quotes..][..length];
        self.at += length + 2 * quotes;
        let is_printable = |letter: char| letter.is_ascii() || letter.is_alphanumeric();
        (word.is_ascii() || word.chars().all(is_printable)).then_some((word, quotes == 0))
    }
}

fn plain_length(bytes: &[u8]) -> Option<usize> {
    let ends = |pair: &[u8]| match pair[0] {
        b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'.' | b'-' | b'+' | b'_' | b'/' | b' ' | 0x80.. => false,
        b':' => !pair[1].is_ascii_digit(),
        _ => true,
    };
    Some(bytes[..bytes.windows(2).position(ends)?].trim_ascii_end().len())
}
