//! The spec's `state` and the virtual clock: all that a function may depend on besides its arguments.

use std::cell::{Cell, RefCell};

use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::value::{Map, Value};

/// Rust's copy of the state and the clock, with counts of changes and reads.
#[derive(Default)]
pub struct StateStore {
    state: RefCell<Map>,
    /// The entries that JavaScript's copy of the state does not have yet.
    unsent: RefCell<Option<Map>>,
    revision: Cell<u64>,
    reads: Cell<u64>,
    now: Cell<f64>,
}

impl StateStore {
    pub fn new(state: Map) -> StateStore {
        StateStore { unsent: RefCell::new(Some(state.clone())), state: RefCell::new(state), ..StateStore::default() }
    }

    pub fn state(&self) -> Map {
        self.state.borrow().clone()
    }

    pub fn set_from_host(&self, changes: &Map) {
        let mut unsent = self.unsent.borrow_mut();
        for entry in changes.entries() {
            unsent.get_or_insert_default().insert(entry.clone());
        }
        self.merge(changes, |old, new| !is_same(old, new));
    }

    /// Merges changes from `setState`. A `Set` or the like always counts as changed, as it may have been changed in
    /// place.
    pub fn set_from_script(&self, changes: &Map) {
        self.merge(changes, |old, new| super::handles::is_handle(new) || !is_same(old, new));
    }

    fn merge(&self, changes: &Map, differs: impl Fn(&Value, &Value) -> bool) {
        let mut state = self.state.borrow_mut();
        let mut changed = false;
        for entry in changes.entries() {
            if differs(state.get(&entry.key), &entry.value) {
                state.insert(entry.clone());
                changed = true;
            }
        }
        self.revision.update(|revision| revision + u64::from(changed));
    }

    pub fn take_unsent(&self) -> Option<Map> {
        self.unsent.take()
    }

    pub fn revision(&self) -> u64 {
        self.revision.get()
    }

    pub fn reads(&self) -> u64 {
        self.reads.get()
    }

    pub fn count_read(&self) {
        self.reads.update(|reads| reads + 1);
    }

    pub fn read_clock(&self) -> f64 {
        self.count_read();
        self.now.get().floor()
    }

    pub fn set_now(&self, milliseconds: f64) {
        self.now.set(milliseconds);
    }
}

/// Fails if `changes` are too deep or too large to store. A large value comes back from JavaScript without being
/// copied or measured, so a script could otherwise wrap the state in itself, a little more at each step.
pub fn check_changes(changes: &Map, limits: &Limits) -> Result<()> {
    fn measure(value: &Value, depth: f64, size: &mut f64, limits: &Limits) -> Result<()> {
        *size += size_of::<Value>() as f64;
        limits.check(Limit::JsMemory, *size)?;
        limits.check(Limit::Depth, depth)?;
        match value {
            Value::List(list) => list.iter().try_for_each(|item| measure(item, depth + 1.0, size, limits)),
            Value::Map(map) => map.iter().try_for_each(|(_, item)| measure(item, depth + 1.0, size, limits)),
            _ => Ok(()),
        }
    }
    measure(&changes.clone().into(), 0.0, &mut 0.0, limits)
}

/// Equality in which NaN equals itself, so that storing it twice is no change.
fn is_same(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Number(old), Value::Number(new)) | (Value::Date(old), Value::Date(new)) => {
            old == new || (old.is_nan() && new.is_nan())
        }
        (Value::List(old), Value::List(new)) if old.identity() != new.identity() => {
            old.len() == new.len() && old.iter().zip(new.iter()).all(|(old, new)| is_same(old, new))
        }
        (Value::Map(old), Value::Map(new)) if old.identity() != new.identity() => {
            old.len() == new.len()
                && old.iter().zip(new.iter()).all(|(old, new)| old.0 == new.0 && is_same(old.1, new.1))
        }
        _ => old == new,
    }
}
