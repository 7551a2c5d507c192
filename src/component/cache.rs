//! Reusing work from the last layout, and telling when it is out of date.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::environment::Environment;

/// Values that last from one pass to the next. One that a pass does not put back is dropped.
///
/// It is changed through `&self`, since the walk down the tree uses it again while it is drawing a parent.
pub struct Cache<K, V> {
    previous: RefCell<FxHashMap<K, V>>,
    current: RefCell<FxHashMap<K, V>>,
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Cache { previous: RefCell::default(), current: RefCell::default() }
    }
}

impl<K: Hash + Eq, V> Cache<K, V> {
    pub fn start_pass(&mut self) {
        self.previous = std::mem::take(&mut self.current);
    }

    pub fn take(&self, key: &K) -> Option<V> {
        self.current.borrow_mut().remove(key).or_else(|| self.previous.borrow_mut().remove(key))
    }

    pub fn put(&self, key: K, value: V) {
        self.current.borrow_mut().insert(key, value);
    }

    /// Keeps a value for another pass without using it.
    pub fn renew(&self, key: K) {
        if let Some(value) = self.take(&key) {
            self.put(key, value);
        }
    }
}

/// Whether a result read the JavaScript `state`, and if so at which revision. It is valid until that changes.
#[derive(Clone, Copy, Default)]
pub struct StateUse(Option<u64>);

impl StateUse {
    /// Starts watching. The function that it returns reports whether `state` has been read since.
    pub fn watch(env: &Environment) -> impl Fn() -> StateUse + use<'_> {
        let (reads, revision) = (env.sandbox.state_reads(), env.sandbox.revision());
        move || StateUse((env.sandbox.state_reads() != reads).then_some(revision))
    }

    pub fn is_current(self, env: &Environment) -> bool {
        self.0.is_none_or(|revision| revision == env.sandbox.revision())
    }

    /// The use of a result that is made from both.
    #[must_use]
    pub fn and(self, other: StateUse) -> StateUse {
        StateUse(self.0.or(other.0))
    }
}
