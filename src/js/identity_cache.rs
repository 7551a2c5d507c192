//! A bounded cache keyed by the identity of shared values.

use std::mem;

use rustc_hash::FxHashMap;

use crate::value::Value;

/// A cache of recently used entries, in two generations. When the young one is full, it replaces the old one.
pub struct IdentityCache<T> {
    young: Generation<T>,
    old: Generation<T>,
    young_weight: usize,
}

/// Each entry holds its key's value, so that no other value can come to have the same address.
type Generation<T> = FxHashMap<usize, (Value, T)>;

/// The items that a generation may hold, counted over all its lists.
const GENERATION_WEIGHT: usize = 1 << 16;
/// The least that an entry counts toward [`GENERATION_WEIGHT`].
const ENTRY_WEIGHT: usize = 1 << 9;

impl<T> Default for IdentityCache<T> {
    fn default() -> IdentityCache<T> {
        IdentityCache { young: Generation::default(), old: Generation::default(), young_weight: 0 }
    }
}

impl<T: Clone> IdentityCache<T> {
    pub fn get(&mut self, key: &Value) -> Option<T> {
        let identity = identity(key)?;
        if let Some(entry) = self.old.remove(&identity) {
            self.young.insert(identity, entry);
        }
        self.young.get(&identity).map(|(_, item)| item.clone())
    }

    pub fn insert(&mut self, key: &Value, item: T) {
        let Some(identity) = identity(key) else { return };
        if self.young_weight >= GENERATION_WEIGHT {
            self.old = mem::take(&mut self.young);
            self.young_weight = 0;
        }
        self.young_weight += ENTRY_WEIGHT;
        self.young.insert(identity, (key.clone(), item));
    }

    /// Counts the items of a long list toward the bound, so that few such lists are kept.
    pub fn add_weight(&mut self, items: usize) {
        // No one list fills a generation, or two that are used in turn would evict each other.
        self.young_weight += items.min(GENERATION_WEIGHT / 4);
    }
}

fn identity(value: &Value) -> Option<usize> {
    match value {
        Value::List(list) => Some(list.identity()),
        Value::Map(map) => Some(map.identity()),
        Value::Opaque(opaque) => Some(std::rc::Rc::as_ptr(&opaque.0).addr()),
        _ => None,
    }
}
