//! A generational cache of tables, so that a long animation does not keep every table that it ever made.

use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Table;
use crate::diagnostic::Result;

/// A generation ends once this many rows have been added to it.
const GENERATION_ROWS: usize = 1 << 19;
/// The fixed cost of a table, counted in rows.
const OVERHEAD_ROWS: usize = 128;

/// Tables by key. A table is dropped once a whole generation has passed in which it was neither asked for nor held
/// elsewhere.
pub struct TableCache<K> {
    /// A generation has room for this many tables, however large they are.
    min_tables: usize,
    generations: RefCell<Generations<K>>,
}

struct Generations<K> {
    young: FxHashMap<K, Rc<Table>>,
    old: FxHashMap<K, Rc<Table>>,
    /// The rows added in this generation.
    added_rows: usize,
}

impl<K: Hash + Eq> TableCache<K> {
    pub fn with_room_for(min_tables: usize) -> TableCache<K> {
        let generations = Generations { young: FxHashMap::default(), old: FxHashMap::default(), added_rows: 0 };
        TableCache { min_tables, generations: RefCell::new(generations) }
    }

    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> Result<Table>) -> Result<Rc<Table>> {
        if let Some(table) = self.generations.borrow().young.get(&key) {
            return Ok(table.clone());
        }
        let cached = self.generations.borrow_mut().old.remove(&key);
        let is_new = cached.is_none();
        let table = cached.map_or_else(|| make().map(Rc::new), Ok)?;
        let Generations { young, old, added_rows } = &mut *self.generations.borrow_mut();
        young.insert(key, table.clone());
        if is_new {
            *added_rows += (table.len() + OVERHEAD_ROWS).min(GENERATION_ROWS / self.min_tables);
        }
        if *added_rows > GENERATION_ROWS {
            old.retain(|_, table| Rc::strong_count(table) > 1);
            old.extend(young.drain());
            *added_rows = 0;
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
        let cache = TableCache::with_room_for(16);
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
