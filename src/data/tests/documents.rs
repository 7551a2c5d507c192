//! Tests of JSON, JSON Lines and YAML data.

use proptest::prelude::*;

use super::{assert_contains_all, load, read};
use crate::value::Value;

const TABLE: &str = "x: 2024-03-09 2024-03-10; y: 1.5 _";
const ROWS: &str = r#"[{"x": "2024-03-09", "y": 1.5}, {"x": "2024-03-10", "y": null}]"#;

#[test]
fn shapes_give_the_same_table() {
    let variants = [
        ROWS,
        &ROWS.replace("null", "NaN"),
        &ROWS.replace("null", "\"n/a\""),
        &ROWS.replace("1.5", "\"1.5\""),
        &ROWS.replace(", \"y\": null", ""),
        &ROWS.replace("}]", "},]"),
        &ROWS.trim_matches(['[', ']']).replace("}, ", "}\r\n\n"),
        &format!(r#"{{"status": "ok", "tags": [], "result": {{"rows": {ROWS}}}}}"#),
        r#"{"title": "t", "x": ["2024-03-09", "2024-03-10"], "y": [1.5, null]}"#,
        r#"{"x": {"0": "2024-03-09", "1": "2024-03-10"}, "y": {"0": 1.5, "1": null}}"#,
        r#"{"columns": ["x", "y"], "index": [0, 1], "data": [["2024-03-09", 1.5], ["2024-03-10", null]]}"#,
        r#"[["x", "y"], ["2024-03-09", 1.5], ["2024-03-10"]]"#,
        "[\"x\", \"y\"]\n[\"9 Mar 2024\", 1.5]\n[\"10 Mar 2024\", null]\n",
        "# rows\n- {x: 2024-03-09, y: 1.5}\n- x: 2024-03-10\n",
    ];
    variants.iter().for_each(|variant| assert_eq!(read(variant, ""), TABLE, "{variant}"));
}

#[test]
fn path_settles_which_list() {
    let file = format!(r#"{{"old": [{{"x": 0}}], "new": [{{"rows": {ROWS}}}]}}"#);
    assert_contains_all(&read(&file, ""), &["\"old\", \"new\"", "path"]);
    assert_eq!(read(&file, "path: 'new[0].rows'"), TABLE);
    assert_contains_all(&read(&file, "path: neww"), &["did you mean \"new\""]);
}

#[test]
fn nested_values_are_reached_by_path() {
    let table = load(r#"[{"m": 1}, {"m": {"net": [5], "on": "2024-03-09"}, "s": "NaN \" NaN"}]"#, "").unwrap();
    assert_eq!(table.column("M.net[0]").unwrap().values().collect::<Vec<_>>(), [Value::Null, 5.0.into()]);
    assert_eq!(table.column("m.on").unwrap().get(1), Value::Date(1_709_942_400_000.0));
    assert_eq!(table.field(1, "s"), "NaN \" NaN".into());
}

#[test]
fn bare_values_and_lists_are_rows() {
    assert_eq!(load("[3, 5]", "").unwrap().row(1), 5.0.into());
    assert_eq!(read("[[1, 2], [3, 4]]", ""), "0: 1 3; 1: 2 4");
    assert_eq!(read("[]", ""), "");
}

#[test]
fn errors_name_the_line() {
    assert_contains_all(&read("[\n{\"y\": 1},\n{\"y\": \"two\"},\n{\"y\": 3}]", ""), &["input:3:1", "\"two\""]);
    assert_contains_all(&read("- y: 1\n- y: two\n- y: 3", ""), &["input:2:", "\"two\""]);
    assert_contains_all(&read("{\"y\": 1}\n{\"y\": 2}\n{\"y\": }\n", ""), &["input:3:7", "expected a value"]);
    assert_contains_all(&read("[{\"y\": 1}\n{\"y\": 2}]", ""), &["input:2:1", "expected `,`"]);
    assert_contains_all(&read("{\"x\": [1], \"y\": [1, 2]}", ""), &["differ in length"]);
    assert_contains_all(
        &read(format!("[{{\"y\": {}{}}}]", "[".repeat(9999), "]".repeat(9999)), ""),
        &["--limit depth"],
    );
}

proptest! {
    #[test]
    fn any_text_is_a_table_or_an_error(
        file in r#"[\[{]([\[\]{},:\n"\\é]|"a":|"0":|\{"a":1\}|\[1,"x"\]|"2024-03-09"|null|NaN|true|1e999|2){0,16}"#,
        keys in prop::sample::select(&["", "format: yaml", "format: jsonl", "header: true", "path: a", "types: {a: date}"]),
    ) {
        if let Ok(table) = load(&file, keys) {
            let mut columns = table.names().into_iter().filter_map(|name| table.measure(&name).ok());
            prop_assert!(columns.all(|column| column.len() == table.len()));
        }
    }
}
