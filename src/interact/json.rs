//! Values as JSON, for the trace, `inspect` and messages.

use serde_json::{Value as Json, json};

use crate::format;
use crate::value::{Name, Value};

/// Rounds a pixel or a time to three decimals.
pub fn rounded(number: f64) -> Json {
    number_json((number * 1000.0).round() / 1000.0)
}

/// Whole numbers lose their `.0`, as in JavaScript.
fn number_json(number: f64) -> Json {
    const LARGEST_EXACT: f64 = (1u64 << 53) as f64;
    if number.fract() == 0.0 && number.abs() <= LARGEST_EXACT { json!(number as i64) } else { json!(number) }
}

/// Converts a value to JSON. A date becomes ISO text, and a value with no JSON form the name of its type in brackets.
pub fn json_of(value: &Value) -> Json {
    match value {
        Value::Undefined | Value::Null => Json::Null,
        Value::Bool(flag) => json!(flag),
        Value::Number(number) => number_json(*number),
        Value::Text(text) => json!(&**text),
        Value::Date(time) => json!(format::iso_date_time(*time)),
        Value::List(list) => list.iter().map(json_of).collect(),
        Value::Map(map) => {
            let set = map.iter().filter(|(_, value)| !value.is_undefined());
            Json::Object(set.map(|(key, value)| (key.to_string(), json_of(value))).collect())
        }
        Value::Function(_) | Value::Expr(_) | Value::Opaque(_) => json!(format!("({})", value.kind())),
    }
}

/// A datum as the user wrote it, without the fields that layout adds.
pub fn datum_json(datum: &Value) -> Json {
    let mut json = json_of(datum);
    if let Some(fields) = json.as_object_mut() {
        fields.retain(|key, _| !key.starts_with('_') && key != "xName" && key != "yName");
    }
    json
}

/// An object with the `facet` that names its panel, if it is in one.
pub fn with_panel(mut object: Json, panel: Option<&Name>) -> Json {
    if let Some(name) = panel {
        object["facet"] = Json::from(&**name);
    }
    object
}
