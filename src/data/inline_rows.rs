//! Rows that are values of the spec or of JavaScript, and the columns that can be gathered from them.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Column, path};
use crate::value::{Entry, List, Map, Name, Value};

/// Maps, lists or bare values. It caches what takes a scan of them all to learn, since each series would scan again.
pub struct InlineRows {
    pub rows: List,
    names: OnceCell<Vec<Name>>,
    /// Whether any row has a value at a path.
    has_path: RefCell<FxHashMap<Vec<Name>, bool>>,
}

impl InlineRows {
    pub fn new(rows: List) -> InlineRows {
        InlineRows { rows, names: OnceCell::new(), has_path: RefCell::default() }
    }

    /// The keys of the rows, in order of first appearance.
    pub fn names(&self) -> &[Name] {
        self.names.get_or_init(|| {
            let mut seen = FxHashSet::default();
            let mut before: &[Entry] = &[];
            // Most rows have the same keys as the row before, and comparing them is quicker than hashing.
            let unlike = self.rows.iter().filter_map(Value::as_map).map(Map::entries).filter(|row| {
                let before = std::mem::replace(&mut before, *row);
                row.len() > before.len() || row.iter().zip(before).any(|(own, other)| own.key != other.key)
            });
            let keys = unlike.flatten().map(|entry| &entry.key);
            keys.filter(|key| seen.insert(*key)).cloned().collect()
        })
    }

    /// The values at a path in the `chosen` rows; `None` if no row at all has one.
    pub fn gather(&self, steps: &[&str], chosen: impl Iterator<Item = usize>) -> Option<Column> {
        let rows = &self.rows;
        let scan = || !steps.is_empty() && rows.iter().any(|row| !path::follow(row, steps).is_undefined());
        let key = steps.iter().map(|step| Name::new(step)).collect();
        let reaches = *self.has_path.borrow_mut().entry(key).or_insert_with(scan);
        reaches.then(|| Column::from_values(chosen.map(|row| path::follow(&rows[row], steps).clone()).collect()))
    }
}
