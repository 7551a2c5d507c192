//! The lines of a trace, as JSON.

use kurbo::Point;
use serde_json::{Value as Json, json};

use super::container::Report;
use super::inspect::{datum_json, event_key};
use crate::format;
use crate::layout::{Component, Layout};
use crate::scene::Owner;
use crate::value::{Map, Value};

/// Gathers lines until the player hands them on.
#[derive(Default)]
pub struct Trace {
    /// The step of the script that is playing, counted from 1; 0 while loading.
    pub step: usize,
    mutations: Vec<Json>,
    lines: Vec<Json>,
}

/// What a line tells beside the mutations since the line before.
pub struct Line<'a> {
    pub time: f64,
    /// An event's type or a step's action.
    pub event: &'a str,
    pub pointer: Option<Point>,
    pub hit: Json,
    pub report: Report,
    /// The state, if the event changed it.
    pub state: Option<Map>,
}

impl Trace {
    /// Notes an element's new mutation, or that it was cleared.
    pub fn mutation(&mut self, component: &Component, target: &str, key: &str, props: Option<&Map>) {
        let props = props.map(|props| json_of(&props.clone().into()));
        self.mutations.push(json!({"childName": &*component.name, "target": target, "eventKey": key, "props": props}));
    }

    pub fn write(&mut self, line: Line) {
        let active_points: Vec<Json> = line.report.active_points.iter().map(datum_json).collect();
        let mut json = json!({
            "time": rounded(line.time),
            "step": self.step,
            "event": line.event,
            "pointer": line.pointer.map(|pointer| [rounded(pointer.x), rounded(pointer.y)]),
            "hit": line.hit,
            "mutations": std::mem::take(&mut self.mutations),
            "activePoints": active_points,
            "cursor": json_of(&line.report.cursor),
        });
        if let Some(state) = line.state {
            json["state"] = json_of(&state.into());
        }
        self.lines.push(json);
    }

    pub fn take_lines(&mut self) -> Vec<Json> {
        std::mem::take(&mut self.lines)
    }
}

/// An element by the names that a script would aim at it with.
pub fn element_json(layout: &Layout, element: Option<Owner>) -> Json {
    let named = element.and_then(|owner| {
        let component = layout.component(owner.component)?;
        let key = event_key(component, owner.target, owner.index as usize);
        Some(json!({"childName": &*component.name, "target": owner.target, "eventKey": &*key}))
    });
    named.unwrap_or(Json::Null)
}

/// A pixel or a time to a thousandth.
pub fn rounded(number: f64) -> Json {
    number_json((number * 1000.0).round() / 1000.0)
}

/// Whole numbers lose their `.0`, as in JavaScript.
fn number_json(number: f64) -> Json {
    const LARGEST_EXACT: f64 = (1u64 << 53) as f64;
    if number.fract() == 0.0 && number.abs() <= LARGEST_EXACT { json!(number as i64) } else { json!(number) }
}

/// Dates become ISO text, and what JSON has no form for the name of its kind.
pub fn json_of(value: &Value) -> Json {
    match value {
        Value::Undefined | Value::Null => Json::Null,
        Value::Bool(flag) => json!(flag),
        Value::Number(number) => number_json(*number),
        Value::Text(text) => json!(&**text),
        Value::Date(time) => json!(format::iso_date(*time)),
        Value::List(list) => list.iter().map(json_of).collect(),
        Value::Map(map) => {
            let set = map.iter().filter(|(_, value)| !value.is_undefined());
            Json::Object(set.map(|(key, value)| (key.to_string(), json_of(value))).collect())
        }
        Value::Function(_) | Value::Expr(_) | Value::Opaque(_) => json!(format!("({})", value.kind())),
    }
}
