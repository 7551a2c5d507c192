//! Writes a spec as YAML: a line for each key of the root and each child, with the rest in braces.

use crate::cli::printable;
use crate::value::{Map, Value};

/// A map or a list that would be longer than this gets a line for each entry.
const MAX_WIDTH: usize = 100;

pub fn write(spec: &Map) -> String {
    block(&spec.clone().into(), "") + "\n"
}

/// A line for each entry of a map or a list. All but the first start with `indent`.
fn block(value: &Value, indent: &str) -> String {
    let inner = format!("{indent}  ");
    let entry = |key: &str, value: &Value| {
        let (key, line) = (scalar(key), flow(value));
        let lists_maps = value.as_list().is_some_and(|items| items.iter().any(|item| item.as_map().is_some()));
        let is_long = line.len() > MAX_WIDTH && matches!(value, Value::Map(_) | Value::List(_));
        match is_long || (lists_maps && key != "series") {
            true => format!("{key}:\n{inner}{}", block(value, &inner)),
            false => format!("{key}: {line}"),
        }
    };
    let item = |item: &Value| match flow(item) {
        line if item.as_map().is_none_or(|map| map.len() > 1 && line.len() <= MAX_WIDTH && !map.has("children")) => {
            format!("- {line}")
        }
        _ => format!("- {}", block(item, &inner)),
    };
    let lines: Vec<String> = match value {
        Value::Map(map) => entries(map).map(|(key, value)| entry(key, value)).collect(),
        list => list.items().iter().map(item).collect(),
    };
    lines.join(&format!("\n{indent}"))
}

fn entries(map: &Map) -> impl Iterator<Item = (&str, &Value)> {
    map.iter().filter(|(_, value)| !value.is_undefined()).map(|(key, value)| (&**key, value))
}

/// A value on one line.
pub fn flow(value: &Value) -> String {
    match value {
        Value::Map(map) => {
            let entries: Vec<String> =
                entries(map).map(|(key, value)| format!("{}: {}", scalar(key), flow(value))).collect();
            format!("{{{}}}", entries.join(", "))
        }
        Value::List(items) => format!("[{}]", items.iter().map(flow).collect::<Vec<_>>().join(", ")),
        Value::Text(text) => scalar(text),
        Value::Number(number) => number.to_string(),
        Value::Bool(flag) => flag.to_string(),
        _ => "null".to_owned(),
    }
}

/// The text as YAML: bare if that is sure to read the same, and else quoted.
fn scalar(text: &str) -> String {
    let is_word = (text.starts_with(char::is_alphabetic) || text.starts_with("../") || text.starts_with('/'))
        && text.chars().all(|letter| letter.is_alphanumeric() || " _-./()".contains(letter));
    let is_keyword = ["true", "false", "null"].iter().any(|keyword| text.eq_ignore_ascii_case(keyword));
    if is_word && !is_keyword && !text.ends_with(' ') {
        text.to_owned()
    } else {
        printable::json(&serde_json::json!(text).to_string())
    }
}

/// Text from a data file as a value of a spec, in which it must not be taken for a function.
pub fn literal(text: &str) -> Value {
    let value = Value::from(text.to_owned());
    if text.contains("=>") { Map::new().with("literal", value).into() } else { value }
}
