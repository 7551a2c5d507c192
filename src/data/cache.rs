//! Keeps the tables that are in use, and lets the others go.

use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Table;
use crate::diagnostic::Result;

/// The rows that one generation may gain before it grows old.
const GENERATION_ROWS: usize = 1 << 19;
/// What a table costs beside its rows.
const OVERHEAD_ROWS: usize = 128;

/// A table is dropped once a whole generation has passed in which it was neither asked for nor held elsewhere.
pub struct Cache<K> {
    /// A generation has room for this many tables, however large they are.
    fewest: usize,
    generations: RefCell<Generations<K>>,
}

struct Generations<K> {
    young: FxHashMap<K, Rc<Table>>,
    old: FxHashMap<K, Rc<Table>>,
    gained: usize,
}

impl<K: Hash + Eq> Cache<K> {
    pub fn with_room_for(fewest: usize) -> Cache<K> {
        let generations = Generations { young: FxHashMap::default(), old: FxHashMap::default(), gained: 0 };
        Cache { fewest, generations: RefCell::new(generations) }
    }

    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> Result<Table>) -> Result<Rc<Table>> {
        if let Some(table) = self.generations.borrow().young.get(&key) {
            return Ok(table.clone());
        }
        let kept = self.generations.borrow_mut().old.remove(&key);
        let is_new = kept.is_none();
        let table = kept.map_or_else(|| make().map(Rc::new), Ok)?;
        let Generations { young, old, gained } = &mut *self.generations.borrow_mut();
        young.insert(key, table.clone());
        if is_new {
            *gained += (table.len() + OVERHEAD_ROWS).min(GENERATION_ROWS / self.fewest);
        }
        if *gained > GENERATION_ROWS {
            old.retain(|_, table| Rc::strong_count(table) > 1);
            old.extend(young.drain());
            *gained = 0;
        }
        Ok(table)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::List;

    #[test]
    fn only_tables_in_use_outlive_a_long_film() {
        let cache = Cache::with_room_for(16);
        let get = |key| cache.get_or_make(key, || Ok(Table::from_rows(List::default()))).unwrap();
        let (held, asked_for, forgotten) = (get(0), Rc::downgrade(&get(1)), Rc::downgrade(&get(2)));
        for frame in 3..20_000 {
            get(frame);
            get(1);
        }
        assert!(Rc::ptr_eq(&held, &get(0)));
        assert!(asked_for.upgrade().is_some());
        assert!(forgotten.upgrade().is_none());
    }
}
