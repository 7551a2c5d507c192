//! Parses YAML 1.2 with the core schema, anchors and `<<` merges.

mod quoting_hints;
mod row_runs;

use std::collections::VecDeque;
use std::ops::Range;

use granit_parser::{ErrorKind, Event, Options, Parser, ScalarStyle, ScanError, StrInput, Tag};
use rustc_hash::{FxHashMap, FxHashSet};

use self::row_runs::RowRun;
use super::tree_builder::TreeBuilder;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::limits::{Limit, Limits};
use crate::value::{Entry, List, Map, Name, Value};

/// Long text counts toward the `aliases` limit as one node for every so many bytes.
const TEXT_BYTES_PER_NODE: usize = 32;

/// Shorter runs of rows are not worth the fast path.
const MIN_RUN_ROWS: usize = 32;

/// Reads one YAML document. An empty one is null.
pub fn parse_yaml(text: &str, offset: u32, limits: &Limits) -> Result<Value> {
    parse_with_runs(text, offset, limits, MIN_RUN_ROWS).map_or_else(|| parse_whole(text, offset, limits), Ok)
}

/// Parses with the fast path of [`row_runs`]. `None` if there are no runs, if one is not really part of a list, or if
/// the text has an error.
pub(super) fn parse_with_runs(text: &str, offset: u32, limits: &Limits, min_rows: usize) -> Option<Value> {
    let mut tree = TreeBuilder::new(offset, limits);
    let runs = Some(row_runs::find(text, &mut tree, min_rows)).filter(|runs| !runs.is_empty())?;
    let rest = row_runs::cut(text, &runs);
    let mut reader = YamlReader { runs: runs.into(), ..reader(text, &rest, tree) };
    reader.document().ok().filter(|_| reader.runs.is_empty())
}

/// Parses with the general parser alone.
pub(super) fn parse_whole(text: &str, offset: u32, limits: &Limits) -> Result<Value> {
    reader(text, text, TreeBuilder::new(offset, limits)).document()
}

/// A reader of `text`. Its parser sees `parsed`, which is the text with any runs cut out.
fn reader<'a>(text: &'a str, parsed: &'a str, tree: TreeBuilder<'a>) -> YamlReader<'a> {
    let mut options = Options::default();
    options.set_emit_comments(false);
    // The reader enforces the `depth` limit itself; these only bound how far the scanner looks ahead.
    let nesting = tree.limits.get(Limit::Depth).saturating_add(1) as usize;
    options.flow_nesting_limit = nesting;
    options.block_nesting_limit = nesting;
    let parser = Parser::new_from_str_with_options(parsed, options);
    YamlReader {
        text,
        parser,
        tree,
        anchors: FxHashMap::default(),
        aliased: 0,
        read_to: 0,
        runs: VecDeque::new(),
        cut_bytes: 0,
    }
}

/// A parsed value, with the measures that the `aliases` and `depth` limits need.
#[derive(Clone)]
struct YamlNode {
    value: Value,
    bytes: Range<usize>,
    /// How many nodes the value would have if every alias in it were written out.
    size: usize,
    /// How many levels of lists and maps it would then have.
    height: usize,
}

impl YamlNode {
    fn leaf(value: Value, bytes: Range<usize>) -> YamlNode {
        let size = 1 + value.as_str().map_or(0, str::len) / TEXT_BYTES_PER_NODE;
        YamlNode { value, bytes, size, height: 0 }
    }

    /// A list or a map with nothing in it yet.
    fn container(bytes: Range<usize>) -> YamlNode {
        YamlNode { value: Value::Null, bytes, size: 1, height: 1 }
    }

    fn include(&mut self, child: &YamlNode) {
        self.size += child.size;
        self.height = self.height.max(child.height + 1);
        self.bytes.end = self.bytes.end.max(child.bytes.end);
    }
}

/// Builds values from the general parser's events.
struct YamlReader<'a> {
    text: &'a str,
    parser: Parser<'a, StrInput<'a>>,
    tree: TreeBuilder<'a>,
    anchors: FxHashMap<usize, YamlNode>,
    /// The total size of the nodes that aliases have repeated.
    aliased: usize,
    /// Where the last key or node ended.
    read_to: usize,
    /// The runs still to come, which the parser does not see.
    runs: VecDeque<RowRun>,
    /// The length of the runs already passed, which must be added to the parser's offsets.
    cut_bytes: usize,
}

impl<'a> YamlReader<'a> {
    fn document(&mut self) -> Result<Value> {
        let mut root = None;
        loop {
            match self.next()? {
                (Event::StreamEnd { .. }, _) => return Ok(root.unwrap_or(Value::Null)),
                (event, bytes) if event.is_node() => {
                    let node = self.node(event, bytes, 0)?;
                    if root.is_some() && !node.value.is_nil() {
                        let error = self.error("a second YAML document starts here", node.bytes);
                        return Err(error.hint("give each document a file of its own"));
                    }
                    root.get_or_insert(node.value);
                }
                _ => {}
            }
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, Range<usize>)> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => {
                let Range { start, end } = span.byte_range().unwrap_or_default();
                Ok((event, start + self.cut_bytes..end + self.cut_bytes))
            }
            Some(Err(error)) => Err(self.malformed(&error)),
            None => Err(self.error("invalid YAML: the text ends too soon", self.text.len()..self.text.len())),
        }
    }

    fn node(&mut self, event: Event<'a>, bytes: Range<usize>, depth: usize) -> Result<YamlNode> {
        if let Some(tag) = event.tag().filter(|tag| !tag.is_yaml_core_schema()) {
            let error = self.error(format!("unknown YAML tag `{}`", tag.original()), bytes);
            return Err(error.hint("put text that starts with `!` in quotes"));
        }
        let anchor = event.anchor_id();
        let node = match event {
            Event::Scalar { value, style, tag, .. } => self.scalar(&value, style, tag.as_deref(), bytes)?,
            Event::SequenceStart { .. } => self.list(bytes, depth + 1)?,
            Event::MappingStart { .. } => self.map(bytes, depth + 1)?,
            Event::Alias { anchor_id, .. } => self.alias(anchor_id, bytes, depth)?,
            _ => return Err(self.error("invalid YAML: expected a value", bytes)),
        };
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, node.clone());
        }
        self.read_to = node.bytes.end;
        Ok(node)
    }

    fn scalar(&self, text: &str, style: ScalarStyle, tag: Option<&Tag>, bytes: Range<usize>) -> Result<YamlNode> {
        let is_plain =
            tag.map_or(matches!(style, ScalarStyle::Plain { .. }), |tag| !tag.is_yaml_core_schema_tag("str"));
        let value = is_plain.then(|| plain_value(text)).flatten().unwrap_or_else(|| Value::Text(Name::new(text)));
        let is_written = self.text.get(bytes.clone()).is_some_and(|written| !text.is_empty() && written == text);
        if value.is_nil() && !is_written {
            return match quoting_hints::colour_after(self.text, self.read_to) {
                Some(colour) => Err(self.commented_colour(colour)),
                None => Ok(YamlNode::leaf(value, bytes)),
            };
        }
        Ok(YamlNode::leaf(value, bytes))
    }

    fn alias(&mut self, anchor: usize, bytes: Range<usize>, depth: usize) -> Result<YamlNode> {
        let Some(node) = self.anchors.get(&anchor) else {
            return Err(self.error("an alias cannot stand inside the value that it names", bytes));
        };
        self.aliased += node.size;
        let within = self.tree.limits.check(Limit::Aliases, self.aliased as f64);
        let span = self.tree.span(bytes.clone());
        within.and(self.tree.check_depth(depth + node.height)).map_err(|error| error.at(span))?;
        Ok(YamlNode { bytes, ..node.clone() })
    }

    fn open(&mut self, bytes: Range<usize>, depth: usize) -> Result<YamlNode> {
        self.tree.check_depth(depth).map_err(|error| error.at(self.tree.span(bytes.clone())))?;
        self.read_to = bytes.start;
        Ok(YamlNode::container(bytes))
    }

    /// The next item or key of `parent`. At its end this extends `parent` over the closing bracket, and returns `None`.
    fn next_in(&mut self, parent: &mut YamlNode) -> Result<Option<(Event<'a>, Range<usize>)>> {
        let (event, bytes) = self.next()?;
        if !matches!(event, Event::SequenceEnd { .. } | Event::MappingEnd { .. }) {
            return Ok(Some((event, bytes)));
        }
        if self.text.get(bytes.clone()).is_some_and(|closer| closer.starts_with([']', '}'])) {
            parent.bytes.end = bytes.start + 1;
        }
        Ok(None)
    }

    fn list(&mut self, bytes: Range<usize>, depth: usize) -> Result<YamlNode> {
        let mut list = self.open(bytes, depth)?;
        let (mut values, mut spans) = (Vec::new(), Vec::new());
        while let Some((event, mut bytes)) = self.next_in(&mut list)? {
            if let Some(run) = self.runs.pop_front_if(|run| run.bytes.start == bytes.start) {
                self.tree.check_depth(depth + run.height)?;
                self.cut_bytes += run.bytes.len();
                bytes = run.bytes.end..bytes.end + run.bytes.len();
                list.include(&YamlNode { value: Value::Null, bytes: run.bytes, size: run.size, height: run.height });
                append(&mut values, run.values);
                append(&mut spans, run.spans);
            }
            let item = self.node(event, bytes, depth)?;
            list.include(&item);
            spans.push(self.tree.span(item.bytes));
            values.push(item.value);
        }
        Ok(YamlNode { value: Value::List(List::with_spans(values, spans)), ..list })
    }

    fn map(&mut self, bytes: Range<usize>, depth: usize) -> Result<YamlNode> {
        let mut map = self.open(bytes, depth)?;
        let (first, mut merged) = (self.tree.entries.len(), Vec::new());
        while let Some((event, bytes)) = self.next_in(&mut map)? {
            let is_merge = matches!(event.scalar(), Some(("<<", ScalarStyle::Plain { .. })));
            let key_span = self.tree.span(bytes.clone());
            let key = self.key(event, bytes, depth)?;
            let (event, bytes) = self.next()?;
            let node = self.node(event, bytes, depth)?;
            map.include(&node);
            let span = self.tree.span(node.bytes);
            if is_merge {
                merged.push((node.value, span));
            } else {
                self.tree.entries.push(Entry::from_user(key, node.value, key_span, span));
            }
        }
        let entries = merge(self.tree.close_map(first)?, &merged)?;
        Ok(YamlNode { value: Value::Map(Map::from_entries(entries)), ..map })
    }

    /// A key that is a number or a boolean is the text that it was written as.
    fn key(&mut self, event: Event<'a>, bytes: Range<usize>, depth: usize) -> Result<Name> {
        if let (Some((text, _)), None) = (event.scalar(), event.anchor_id()) {
            self.read_to = bytes.end;
            return Ok(self.tree.intern_key(text));
        }
        let node = self.node(event, bytes, depth)?;
        match node.value {
            Value::Text(text) => Ok(text),
            other => Err(self
                .error(format!("a key must be text, and this is {}", other.kind()), node.bytes)
                .hint("put text that starts with `{` or `[` in quotes")),
        }
    }

    fn error(&self, message: impl Into<String>, bytes: Range<usize>) -> Diagnostic {
        Diagnostic::error(message).at(self.tree.span(bytes))
    }

    fn commented_colour(&self, bytes: Range<usize>) -> Diagnostic {
        let hint = format!("put the colour in quotes: \"{}\"", &self.text[bytes.clone()]);
        self.error("`#` starts a comment in YAML, so this colour is lost", bytes).hint(hint)
    }

    fn malformed(&self, error: &ScanError) -> Diagnostic {
        let at = self.text.floor_char_boundary(error.marker().byte_offset().unwrap_or(self.read_to));
        if matches!(error.kind(), ErrorKind::RecursionLimitExceeded) {
            return self.tree.limits.exceeded(Limit::Depth).at(self.tree.span(at..at + 1));
        }
        if let Some(colour) = quoting_hints::colour_in_brackets(self.text, at) {
            return self.commented_colour(colour);
        }
        let diagnostic = self.error(format!("invalid YAML: {}", error.info()), at..at + 1);
        quoting_hints::hint(self.text, at).into_iter().fold(diagnostic, Diagnostic::hint)
    }
}

/// A run is usually the start of its list, and then need not be copied.
fn append<T>(list: &mut Vec<T>, run: Vec<T>) {
    if list.is_empty() { *list = run } else { list.extend(run) }
}

/// Adds what the maps after `<<` have and `entries` lacks. Of two such maps the earlier wins.
fn merge(mut entries: Vec<Entry>, merged: &[(Value, Span)]) -> Result<Vec<Entry>> {
    if merged.is_empty() {
        return Ok(entries);
    }
    let mut seen: FxHashSet<Name> = entries.iter().map(|entry| entry.key.clone()).collect();
    for (sources, span) in merged {
        for source in sources.items() {
            let wrong = || Diagnostic::error(format!("`<<` takes a map or a list of maps, found {}", source.kind()));
            let map = source.as_map().ok_or_else(|| wrong().at(*span))?;
            entries.extend(map.entries().iter().filter(|entry| seen.insert(entry.key.clone())).cloned());
        }
    }
    Ok(entries)
}

/// What unquoted text means in the core schema, unless it is just text.
fn plain_value(text: &str) -> Option<Value> {
    Some(match text {
        "" | "~" | "null" | "Null" | "NULL" => Value::Null,
        "true" | "True" | "TRUE" => Value::Bool(true),
        "false" | "False" | "FALSE" => Value::Bool(false),
        ".nan" | ".NaN" | ".NAN" => Value::Number(f64::NAN),
        _ => Value::Number(plain_number(text)?),
    })
}

fn plain_number(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let whole = |digits: &str, radix| u64::from_str_radix(digits, radix).ok().map(|number| number as f64);
    match unsigned.as_bytes() {
        b".inf" | b".Inf" | b".INF" => Some(if text.starts_with('-') { f64::NEG_INFINITY } else { f64::INFINITY }),
        [b'0', b'x', ..] => whole(text.strip_prefix("0x")?, 16),
        [b'0', b'o', ..] => whole(text.strip_prefix("0o")?, 8),
        [b'0'..=b'9' | b'.', ..] => fast_float2::parse(text).ok(),
        _ => None,
    }
}
