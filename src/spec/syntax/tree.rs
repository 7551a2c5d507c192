//! What the YAML and JSON readers share: spans, interned keys, and maps without duplicate keys.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Result, Span};
use crate::limits::{Limit, Limits};
use crate::value::{Entry, Name};

/// Values are walked by recursion, so however far the `depth` limit is raised, nesting must fit the stack.
const DEEPEST: usize = 400;

/// Up to this many keys, comparing every pair is quicker than hashing.
const FEW_KEYS: usize = 12;

pub struct Tree<'a> {
    offset: u32,
    pub limits: &'a Limits,
    keys: FxHashSet<Name>,
    /// The entries of every open map, so that each finished map is allocated once, at its exact size.
    pub entries: Vec<Entry>,
}

impl<'a> Tree<'a> {
    pub fn new(offset: u32, limits: &'a Limits) -> Tree<'a> {
        Tree { offset, limits, keys: FxHashSet::default(), entries: Vec::new() }
    }

    pub fn span(&self, bytes: Range<usize>) -> Span {
        let place = |at: usize| self.offset.saturating_add(u32::try_from(at).unwrap_or(u32::MAX));
        if self.offset == 0 { Span::NONE } else { Span { start: place(bytes.start), end: place(bytes.end) } }
    }

    pub fn key(&mut self, text: &str) -> Name {
        self.keys.get(text).cloned().unwrap_or_else(|| {
            let key = Name::new(text);
            self.keys.insert(key.clone());
            key
        })
    }

    pub fn check_depth(&self, depth: usize) -> Result<()> {
        self.limits.check(Limit::Depth, depth as f64)?;
        if depth > DEEPEST {
            return Err(Diagnostic::error(format!("values cannot nest more than {DEEPEST} deep")));
        }
        Ok(())
    }

    /// Takes the entries from `first` on, which are those of the innermost open map.
    pub fn close_map(&mut self, first: usize) -> Result<Vec<Entry>> {
        let entries: Vec<Entry> = self.entries.drain(first..).collect();
        match repeated(&entries) {
            Some(entry) => Err(Diagnostic::error(format!("the key \"{}\" is written twice in one map", entry.key))
                .at(entry.key_span)
                .hint("remove one of them, or join their values")),
            None => Ok(entries),
        }
    }
}

fn repeated(entries: &[Entry]) -> Option<&Entry> {
    if entries.len() <= FEW_KEYS {
        let seen = |index: usize| entries[..index].iter().any(|earlier| earlier.key == entries[index].key);
        return (1..entries.len()).find(|&index| seen(index)).map(|index| &entries[index]);
    }
    let mut seen = FxHashSet::default();
    entries.iter().find(|entry| !seen.insert(&*entry.key))
}
