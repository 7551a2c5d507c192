//! Splits rows by the value in one column.

use rustc_hash::FxHashMap;

use super::key::NO_CATEGORY;
use crate::data::Column;
use crate::format;
use crate::value::{Name, Value};

/// Each distinct value of a column as text, with the indices of its rows, in order of first appearance.
pub fn partition(column: &Column) -> Vec<(Name, Vec<u32>)> {
    let mut parts: Vec<(Name, Vec<u32>)> = Vec::new();
    let mut part_indices: FxHashMap<Name, usize> = FxHashMap::default();
    for (row, value) in column.values().enumerate() {
        let name = match value {
            Value::Text(name) => name,
            Value::Null | Value::Undefined => NO_CATEGORY.into(),
            other => format::plain(&other).into(),
        };
        let part = *part_indices.entry(name).or_insert_with_key(|name| {
            parts.push((name.clone(), Vec::new()));
            parts.len() - 1
        });
        parts[part].1.push(row as u32);
    }
    parts
}
