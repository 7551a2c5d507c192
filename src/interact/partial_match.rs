//! Partial deep comparison of values, for `toggle`, `where` and `expect`.

use crate::value::Value;

/// Whether `found` has all that `wanted` states. Its maps may have further keys, at any depth, and an unset value
/// matches `false` and `null`.
pub fn is_match(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::Map(found), Value::Map(wanted)) => wanted.iter().all(|(key, value)| is_match(found.get(key), value)),
        (Value::List(found), Value::List(wanted)) => {
            found.len() == wanted.len()
                && found.iter().zip(wanted.iter()).all(|(found, wanted)| is_match(found, wanted))
        }
        (Value::Undefined, Value::Null | Value::Bool(false)) => true,
        _ => found == wanted,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_map_matches_any_part_of_itself() {
        let found = Value::from(map! { "size" => 3.0, "style" => map! { "fill" => "red", "opacity" => 1.0 } });
        assert!(is_match(&found, &map! { "style" => map! { "fill" => "red" }, "active" => false }.into()));
        assert!(!is_match(&found, &map! { "style" => map! { "fill" => "blue" } }.into()));
        assert!(!is_match(&found, &map! { "active" => true }.into()));
    }
}
