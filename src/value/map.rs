//! A shared, ordered map that records where its entries are in the source.

use std::rc::Rc;

use super::{Name, Value};
use crate::diagnostic::Span;

/// An ordered map from names to values, such as props, a style or a row. Clones share their entries until one is
/// written to.
#[derive(Clone, Debug, Default)]
pub struct Map(Option<Rc<MapData>>);

#[derive(Clone, Debug, Default)]
struct MapData {
    list: Vec<Entry>,
    /// A Bloom filter: the [`key_bit`] of every key that has been in the list. Most look-ups miss, and it shows that
    /// quickly.
    key_bits: u64,
}

/// A map that is written to once is usually written to again, so a copy has room for this many more entries.
const SPARE_ENTRIES: usize = 3;

#[inline]
fn key_bit(key: &str) -> u64 {
    let (first, last) = (key.bytes().next().unwrap_or(0), key.bytes().next_back().unwrap_or(0));
    1 << ((key.len() * 11 + usize::from(first) * 5 + usize::from(last) * 3) % 64)
}

impl MapData {
    #[inline]
    fn position(&self, key: &str) -> Option<usize> {
        if self.key_bits & key_bit(key) == 0 { None } else { self.search(key) }
    }

    #[inline(never)]
    fn search(&self, key: &str) -> Option<usize> {
        let key = key.as_bytes();
        // Many keys have the same length, so comparing the last bytes first avoids most calls of `memcmp`.
        let is_key =
            |own: &[u8]| own.len() == key.len() && own.last() == key.last() && (std::ptr::eq(own, key) || own == key);
        self.list.iter().position(|entry| is_key(entry.key.as_bytes()))
    }

    fn push(&mut self, entry: Entry) {
        self.key_bits |= key_bit(&entry.key);
        self.list.push(entry);
    }
}

/// A key and its value, with the place of each in the source.
#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Name,
    pub value: Value,
    pub key_span: Span,
    pub span: Span,
    /// Whether the user gave the value, and not chartgen or a built-in theme. A theme that JavaScript returns gets
    /// this when it is checked.
    pub is_user_set: bool,
}

impl Entry {
    /// An entry with no place in the source.
    pub fn computed(key: impl Into<Name>, value: impl Into<Value>) -> Entry {
        Entry { key: key.into(), value: value.into(), key_span: Span::NONE, span: Span::NONE, is_user_set: false }
    }

    /// An entry that the user wrote.
    pub fn from_user(key: Name, value: Value, key_span: Span, span: Span) -> Entry {
        Entry { key, value, key_span, span, is_user_set: true }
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
        let key_bits = entries.iter().fold(0, |bits, entry| bits | key_bit(&entry.key));
        Map((!entries.is_empty()).then(|| Rc::new(MapData { list: entries, key_bits })))
    }

    pub fn entries(&self) -> &[Entry] {
        self.0.as_ref().map_or(&[], |entries| &entries.list)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.entries().iter().map(|entry| (&entry.key, &entry.value))
    }

    pub fn len(&self) -> usize {
        self.entries().len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries().is_empty()
    }

    pub fn entry(&self, key: &str) -> Option<&Entry> {
        let entries = self.0.as_ref()?;
        entries.list.get(entries.position(key)?)
    }

    /// The key's value; undefined for a missing key.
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

    /// Whether the key has a value that the user gave.
    pub fn is_user_set(&self, key: &str) -> bool {
        self.entry(key).is_some_and(|entry| entry.is_user_set)
    }

    pub fn insert(&mut self, entry: Entry) {
        let entries = self.entries_mut(SPARE_ENTRIES);
        match entries.position(&entry.key) {
            Some(index) => entries.list[index] = entry,
            None => entries.push(entry),
        }
    }

    /// Replaces the key's value, and keeps the place where the old one was written.
    pub fn set(&mut self, key: impl Into<Name>, value: impl Into<Value>) {
        self.set_value(key.into(), value.into());
    }

    fn set_value(&mut self, key: Name, value: Value) {
        let entries = self.entries_mut(SPARE_ENTRIES);
        match entries.position(&key) {
            Some(index) => entries.list[index].value = value,
            None => entries.push(Entry::computed(key, value)),
        }
    }

    /// The entries, to write to. If they are shared they are copied first, with room for `spare` more.
    fn entries_mut(&mut self, spare: usize) -> &mut MapData {
        let entries = self.0.get_or_insert_default();
        if Rc::strong_count(entries) > 1 {
            let mut list = Vec::with_capacity(entries.list.len() + spare);
            list.extend_from_slice(&entries.list);
            *entries = Rc::new(MapData { list, key_bits: entries.key_bits });
        }
        Rc::make_mut(entries)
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
        match self.0.as_ref().and_then(|entries| entries.position(key)) {
            Some(index) => self.entries_mut(0).list.remove(index).value,
            None => Value::Undefined,
        }
    }

    /// This map, with whatever it leaves undefined taken from `fallback`.
    #[must_use]
    pub fn over(mut self, fallback: &Map) -> Map {
        if self.is_empty() {
            return fallback.clone();
        }
        let mut defaults = fallback.entries().iter().filter(|entry| !entry.value.is_undefined());
        let Some(first) = defaults.find(|entry| !self.has(&entry.key)) else { return self };
        let spare = fallback.len() + SPARE_ENTRIES;
        let entries = self.entries_mut(spare);
        entries.list.reserve_exact(spare);
        for entry in std::iter::once(first).chain(defaults) {
            match entries.position(&entry.key) {
                Some(index) if entries.list[index].value.is_undefined() => entries.list[index] = entry.clone(),
                Some(_) => {}
                None => entries.push(entry.clone()),
            }
        }
        self
    }

    /// An address that is equal for clones of one map, and unique for as long as one of them lives.
    pub fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |entries| Rc::as_ptr(entries).addr())
    }
}

/// Order and spans are ignored.
impl PartialEq for Map {
    fn eq(&self, other: &Map) -> bool {
        let matches = |(ours, theirs): (&Entry, &Entry)| match ours.key == theirs.key {
            true => ours.value == theirs.value,
            false => other.entry(&ours.key).is_some_and(|theirs| ours.value == theirs.value),
        };
        self.identity() == other.identity()
            || (self.len() == other.len() && self.entries().iter().zip(other.entries()).all(matches))
    }
}

impl<K: Into<Name>> FromIterator<(K, Value)> for Map {
    /// The keys must be distinct.
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(pairs: I) -> Map {
        Map::from_entries(pairs.into_iter().map(|(key, value)| Entry::computed(key, value)).collect())
    }
}
