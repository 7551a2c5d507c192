//! Writes rows as a data file, in any format, dialect and encoding that chartgen reads.

use serde_json::{Value, json};

use super::rows::COLUMNS;
use crate::support::rng::Rng;
use crate::support::workbook::workbook;

/// A file that holds the rows, and whose content alone shows how to read it.
pub fn data_file(rng: &mut Rng, rows: &[Value]) -> Vec<u8> {
    let text = match rng.below(10) {
        0 => return sheet(rows),
        1 | 2 => document(rng, rows),
        3 => aligned(rows),
        _ => delimited(rng, rows),
    };
    let text = text.replace('\n', rng.pick::<&str>(&["\n", "\n", "\r\n"]));
    let marked = format!("\u{feff}{text}");
    match rng.below(12) {
        0 => marked.into(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        3 => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        _ => text.into(),
    }
}

/// The header, and then each row's cells as `write` gives them.
fn cells(rows: &[Value], write: impl Fn(&Value) -> String) -> Vec<[String; COLUMNS.len()]> {
    let header = COLUMNS.map(|name| write(&json!(name)));
    [header].into_iter().chain(rows.iter().map(|row| COLUMNS.map(|name| write(&row[name])))).collect()
}

fn plain(cell: &Value) -> String {
    match cell {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        _ => cell.to_string(),
    }
}

fn joined(lines: &[impl AsRef<[String]>], delimiter: &str) -> String {
    lines.iter().map(|cells| cells.as_ref().join(delimiter) + "\n").collect()
}

/// CSV and its relatives, as programs export them.
fn delimited(rng: &mut Rng, rows: &[Value]) -> String {
    let (delimiter, quotes_all) = (*rng.pick(&[",", ",", ";", "\t", "|"]), rng.one_in(4));
    let lines = cells(rows, |cell| match plain(cell) {
        text if cell.is_number() && delimiter == ";" => text.replace('.', ","),
        text if quotes_all || text.contains(delimiter) || text.contains('\n') => format!("\"{text}\""),
        text => text,
    });
    let table = joined(&lines, delimiter);
    match rng.below(10) {
        0 => format!("Sales report\n\n{table}\nSource: the yearly survey of shops.\n"),
        1 => format!("# Exported today\n{table}"),
        2 => format!("sep={delimiter}\n{table}"),
        3 => format!("{table}\n{table}"),
        4 => table.trim_end_matches('\n').to_owned(),
        _ => table,
    }
}

/// Columns of spaces, as commands print them.
fn aligned(rows: &[Value]) -> String {
    joined(&cells(rows, |cell| format!("{:12}", if cell.is_null() { "-".to_owned() } else { plain(cell) })), "  ")
}

/// JSON in each of its shapes, JSON Lines or YAML.
fn document(rng: &mut Rng, rows: &[Value]) -> String {
    let lists: Vec<Value> = rows.iter().map(|row| COLUMNS.iter().map(|name| row[name].clone()).collect()).collect();
    let column = |name: &str| rows.iter().map(|row| row[name].clone()).collect::<Value>();
    match rng.below(7) {
        0 => rows.iter().map(|row| format!("{row}\n")).collect(),
        1 => rows.iter().map(|row| format!("- {row}\n")).collect(),
        2 => json!({"ok": true, "items": rows}).to_string(),
        3 => json!({"columns": COLUMNS, "data": lists}).to_string(),
        4 => json!([vec![json!(COLUMNS)], lists].concat()).to_string(),
        5 => COLUMNS.iter().map(|&name| (name, column(name))).collect::<Value>().to_string(),
        _ => format!("{:#}", json!(rows)),
    }
}

fn sheet(rows: &[Value]) -> Vec<u8> {
    let write = |cell: &Value| plain(cell).replace(',', ";").replace(['<', '&', '\n', '\''], " ");
    workbook(&joined(&cells(rows, write), ","), &[])
}
