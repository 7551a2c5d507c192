//! The part of building values that the YAML and JSON parsers share.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Result, Span};
use crate::limits::{Limit, Limits};
use crate::value::{Entry, Name};

/// The deepest nesting allowed, however far the `depth` limit is raised. Values are walked by recursion, so they must
/// fit the stack.
const MAX_DEPTH: usize = 400;

/// Up to this many keys, comparing every pair is quicker than hashing.
const FEW_KEYS: usize = 12;

/// Makes spans, interns keys, limits nesting, and rejects duplicate keys, for one document.
pub struct TreeBuilder<'a> {
    offset: u32,
    pub limits: &'a Limits,
    keys: FxHashSet<Name>,
    /// The entries of every open map, so that each finished map is allocated once, at its exact size.
    pub entries: Vec<Entry>,
}

impl<'a> TreeBuilder<'a> {
    pub fn new(offset: u32, limits: &'a Limits) -> TreeBuilder<'a> {
        TreeBuilder { offset, limits, keys: FxHashSet::default(), entries: Vec::new() }
    }

    pub fn span(&self, bytes: Range<usize>) -> Span {
        let place = |at: usize| self.offset.saturating_add(u32::try_from(at).unwrap_or(u32::MAX));
        if self.offset == 0 { Span::NONE } else { Span { start: place(bytes.start), end: place(bytes.end) } }
    }

    pub fn intern_key(&mut self, text: &str) -> Name {
        self.keys.get(text).cloned().unwrap_or_else(|| {
            let key = Name::new(text);
            self.keys.insert(key.clone());
            key
        })
    }

    pub fn check_depth(&self, depth: usize) -> Result<()> {
        self.limits.check(Limit::Depth, depth as f64)?;
        if depth > MAX_DEPTH {
            return Err(Diagnostic::error(format!("values cannot nest more than {MAX_DEPTH} deep")));
        }
        Ok(())
    }

    /// Takes the entries from `first` on, which are those of the innermost open map.
    pub fn close_map(&mut self, first: usize) -> Result<Vec<Entry>> {
        let entries: Vec<Entry> = self.entries.drain(first..).collect();
        match duplicate_key(&entries) {
            Some(entry) => Err(Diagnostic::error(format!("the key \"{}\" is written twice in one map", entry.key))
                .at(entry.key_span)
                .hint("remove one of them, or join their values")),
            None => Ok(entries),
        }
    }
}

fn duplicate_key(entries: &[Entry]) -> Option<&Entry> {
    if entries.len() <= FEW_KEYS {
        let seen = |index: usize| entries[..index].iter().any(|earlier| earlier.key == entries[index].key);
        return (1..entries.len()).find(|&index| seen(index)).map(|index| &entries[index]);
    }
    let mut seen = FxHashSet::default();
    entries.iter().find(|entry| !seen.insert(&*entry.key))
}
