//! A shared, ordered map that remembers where its entries were written.

use std::rc::Rc;

use super::{Name, Value};
use crate::diagnostic::Span;

/// Props, a style or a row. Writing to a shared map copies it first.
#[derive(Clone, Debug, Default)]
pub struct Map(Rc<Vec<Entry>>);

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Name,
    pub value: Value,
    pub key_span: Span,
    pub span: Span,
}

impl Entry {
    /// An entry that no one wrote.
    pub fn computed(key: impl Into<Name>, value: impl Into<Value>) -> Entry {
        Entry { key: key.into(), value: value.into(), key_span: Span::NONE, span: Span::NONE }
    }
}

/// Builds a [`Map`] from `key => value` pairs with distinct keys.
macro_rules! map {
    ($($key:expr => $value:expr),* $(,)?) => {
        $crate::value::Map::from_entries(vec![$($crate::value::Entry::computed($key, $value)),*])
    };
}
pub(crate) use map;

impl Map {
    pub fn new() -> Map {
        Map::default()
    }

    /// The keys must be distinct.
    pub fn from_entries(entries: Vec<Entry>) -> Map {
        Map(Rc::new(entries))
    }

    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.0.iter().map(|entry| (&entry.key, &entry.value))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn entry(&self, key: &str) -> Option<&Entry> {
        self.0.iter().find(|entry| *entry.key == *key)
    }

    /// Undefined for a missing key.
    pub fn get(&self, key: &str) -> &Value {
        self.entry(key).map_or(Value::undefined(), |entry| &entry.value)
    }

    /// Whether the key holds anything but undefined.
    pub fn has(&self, key: &str) -> bool {
        !self.get(key).is_undefined()
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        self.get(key).as_number()
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key).as_str()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.get(key).is_truthy()
    }

    /// The map under `key`, or an empty one.
    pub fn map(&self, key: &str) -> Map {
        self.get(key).as_map().cloned().unwrap_or_default()
    }

    /// Where the key's value was written; [`Span::NONE`] if it is missing or computed.
    pub fn span(&self, key: &str) -> Span {
        self.entry(key).map_or(Span::NONE, |entry| entry.span)
    }

    pub fn insert(&mut self, entry: Entry) {
        let entries = Rc::make_mut(&mut self.0);
        match entries.iter_mut().find(|old| old.key == entry.key) {
            Some(old) => *old = entry,
            None => entries.push(entry),
        }
    }

    /// Replaces the key's value, and keeps the place where the old one was written.
    pub fn set(&mut self, key: impl Into<Name>, value: impl Into<Value>) {
        let (key, entries) = (key.into(), Rc::make_mut(&mut self.0));
        match entries.iter_mut().find(|old| old.key == key) {
            Some(old) => old.value = value.into(),
            None => entries.push(Entry::computed(key, value)),
        }
    }

    /// Sets the key if it is undefined.
    pub fn set_default(&mut self, key: &'static str, value: impl Into<Value>) {
        if !self.has(key) {
            self.set(key, value);
        }
    }

    #[must_use]
    pub fn with(mut self, key: impl Into<Name>, value: impl Into<Value>) -> Map {
        self.set(key, value);
        self
    }

    pub fn remove(&mut self, key: &str) -> Value {
        match self.0.iter().position(|entry| *entry.key == *key) {
            Some(index) => Rc::make_mut(&mut self.0).remove(index).value,
            None => Value::Undefined,
        }
    }

    /// This map, with whatever it leaves undefined taken from `fallback`.
    #[must_use]
    pub fn over(mut self, fallback: &Map) -> Map {
        if self.is_empty() {
            return fallback.clone();
        }
        for entry in fallback.entries() {
            if !entry.value.is_undefined() && !self.has(&entry.key) {
                self.insert(entry.clone());
            }
        }
        self
    }

    /// Equal for clones of one map, for as long as one of them lives.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

/// Order and places do not count.
impl PartialEq for Map {
    fn eq(&self, other: &Map) -> bool {
        let matches = |(ours, theirs): (&Entry, &Entry)| match ours.key == theirs.key {
            true => ours.value == theirs.value,
            false => other.entry(&ours.key).is_some_and(|theirs| ours.value == theirs.value),
        };
        Rc::ptr_eq(&self.0, &other.0) || (self.len() == other.len() && self.0.iter().zip(other.entries()).all(matches))
    }
}

impl<K: Into<Name>> FromIterator<(K, Value)> for Map {
    /// The keys must be distinct.
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(pairs: I) -> Map {
        Map::from_entries(pairs.into_iter().map(|(key, value)| Entry::computed(key, value)).collect())
    }
}
