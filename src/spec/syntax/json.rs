//! A strict JSON parser that keeps spans.

use super::tree_builder::TreeBuilder;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limits;
use crate::value::{Entry, List, Map, Name, Value};

/// Reads one JSON value.
pub fn parse_json(text: &str, offset: u32, limits: &Limits) -> Result<Value> {
    let mut parser = JsonParser { text, at: 0, tree: TreeBuilder::new(offset, limits) };
    let value = parser.value(0)?;
    match parser.skip_space() {
        None => Ok(value),
        Some(_) => Err(parser.expected("the end of the text")),
    }
}

struct JsonParser<'a> {
    text: &'a str,
    at: usize,
    tree: TreeBuilder<'a>,
}

impl<'a> JsonParser<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Returns the first byte that is not white space, without taking it.
    fn skip_space(&mut self) -> Option<u8> {
        while matches!(self.peek(), Some(b' ' | b'\n' | b'\r' | b'\t')) {
            self.at += 1;
        }
        self.peek()
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn take_after_space(&mut self, byte: u8) -> bool {
        self.skip_space();
        self.take(byte)
    }

    fn value(&mut self, depth: usize) -> Result<Value> {
        match self.skip_space() {
            Some(b'{') => self.map(depth + 1),
            Some(b'[') => self.list(depth + 1),
            Some(b'"') => self.string(|_, text| Value::Text(Name::new(text))),
            Some(b'-' | b'0'..=b'9') => self.number(),
            Some(b't') => self.word("true", Value::Bool(true)),
            Some(b'f') => self.word("false", Value::Bool(false)),
            _ => self.word("null", Value::Null),
        }
    }

    fn word(&mut self, word: &str, value: Value) -> Result<Value> {
        if !self.text[self.at..].starts_with(word) {
            return Err(self.expected("a value"));
        }
        self.at += word.len();
        Ok(value)
    }

    /// Takes an opening bracket, and tells whether anything lies between it and `close`.
    fn open(&mut self, depth: usize, close: u8) -> Result<bool> {
        self.tree.check_depth(depth).map_err(|error| error.at(self.tree.span(self.at..self.at + 1)))?;
        self.at += 1;
        Ok(!self.take_after_space(close))
    }

    /// Takes a comma or `close`, and tells whether another item follows.
    fn separator(&mut self, close: u8) -> Result<bool> {
        if self.take_after_space(b',') {
            Ok(true)
        } else if self.take(close) {
            Ok(false)
        } else {
            Err(self.expected(&format!("`,` or `{}`", char::from(close))))
        }
    }

    fn list(&mut self, depth: usize) -> Result<Value> {
        let (mut values, mut spans) = (Vec::new(), Vec::new());
        let mut more = self.open(depth, b']')?;
        while more {
            self.skip_space();
            let start = self.at;
            values.push(self.value(depth)?);
            spans.push(self.tree.span(start..self.at));
            more = self.separator(b']')?;
        }
        Ok(Value::List(List::with_spans(values, spans)))
    }

    fn map(&mut self, depth: usize) -> Result<Value> {
        let first = self.tree.entries.len();
        let mut more = self.open(depth, b'}')?;
        while more {
            let entry = self.entry(depth)?;
            self.tree.entries.push(entry);
            more = self.separator(b'}')?;
        }
        Ok(Value::Map(Map::from_entries(self.tree.close_map(first)?)))
    }

    fn entry(&mut self, depth: usize) -> Result<Entry> {
        if self.skip_space() != Some(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        let start = self.at;
        let key = self.string(TreeBuilder::intern_key)?;
        let key_span = self.tree.span(start..self.at);
        if !self.take_after_space(b':') {
            return Err(self.expected("`:`"));
        }
        self.skip_space();
        let start = self.at;
        let value = self.value(depth)?;
        Ok(Entry::from_user(key, value, key_span, self.tree.span(start..self.at)))
    }

    fn string<T>(&mut self, make: impl FnOnce(&mut TreeBuilder<'a>, &str) -> T) -> Result<T> {
        let (start, mut escaped) = (self.at, false);
        self.at += 1;
        while !self.take(b'"') {
            if self.take(b'\\') {
                escaped = true;
            }
            if self.peek().is_none_or(|byte| byte < b' ') {
                return Err(self.expected("the closing `\"`"));
            }
            self.at += 1;
        }
        let quoted = &self.text[start..self.at];
        if !escaped {
            return Ok(make(&mut self.tree, &quoted[1..quoted.len() - 1]));
        }
        match serde_json::from_str::<String>(quoted) {
            Ok(text) => Ok(make(&mut self.tree, &text)),
            Err(_) => Err(Diagnostic::error("invalid JSON: this string has a bad `\\` escape")
                .at(self.tree.span(start..self.at))
                .hint("a backslash itself is written `\\\\`")),
        }
    }

    fn number(&mut self) -> Result<Value> {
        let start = self.at;
        self.take(b'-');
        if !self.take(b'0') {
            self.digits()?;
        }
        if self.take(b'.') {
            self.digits()?;
        }
        if self.take(b'e') || self.take(b'E') {
            self.at += usize::from(matches!(self.peek(), Some(b'+' | b'-')));
            self.digits()?;
        }
        fast_float2::parse(&self.text[start..self.at]).map(Value::Number).map_err(|_| self.expected("a number"))
    }

    fn digits(&mut self) -> Result<()> {
        let start = self.at;
        while self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            self.at += 1;
        }
        if self.at == start { Err(self.expected("a digit")) } else { Ok(()) }
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let next = self.text[self.at..].chars().next();
        let found = match next {
            None => "the end of the text".to_owned(),
            Some('\n' | '\r') => "the end of the line".to_owned(),
            Some(control) if control.is_control() => format!("`{}`", control.escape_debug()),
            Some(other) => format!("`{other}`"),
        };
        let error = Diagnostic::error(format!("invalid JSON: expected {wanted}, found {found}"))
            .at(self.tree.span(self.at..self.at + next.map_or(0, char::len_utf8)));
        match next {
            Some('}' | ']') if self.text[..self.at].trim_end().ends_with(',') => {
                error.hint("JSON allows no comma after the last item")
            }
            Some('/' | '#') => error.hint("JSON has no comments; YAML does"),
            Some('\'') => error.hint("JSON strings take double quotes"),
            _ => error,
        }
    }
}
