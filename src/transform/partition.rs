//! Splits rows by the value in one column.

use rustc_hash::FxHashMap;

use super::key::{Key, NO_CATEGORY};
use crate::data::Column;
use crate::format;
use crate::value::{Name, Value};

/// Each distinct value of a column as text, with the indices of its rows, in order of first appearance.
pub fn partition(column: &Column) -> Vec<(Name, Vec<u32>)> {
    let mut parts: Vec<(Name, Vec<u32>)> = Vec::new();
    let mut part_indices: FxHashMap<Name, usize> = FxHashMap::default();
    // A value is named only at its first row.
    let key = Key::of(column);
    let mut part_of_code = vec![None; key.len()];
    for (row, code) in key.codes.iter().enumerate() {
        let mut part_by_name = || {
            let name = match column.get(row) {
                Value::Text(name) => name,
                Value::Null | Value::Undefined => NO_CATEGORY.into(),
                other => format::plain(&other).into(),
            };
            *part_indices.entry(name).or_insert_with_key(|name| {
                parts.push((name.clone(), Vec::new()));
                parts.len() - 1
            })
        };
        let part = match part_of_code.get_mut(*code as usize) {
            Some(known) => *known.get_or_insert_with(part_by_name),
            None => part_by_name(),
        };
        parts[part].1.push(row as u32);
    }
    parts
}
