//! The trace: one line of JSON for each event.

use kurbo::Point;
use serde_json::{Value as Json, json};

use super::element::event_key;
use super::json::{datum_json, json_of, rounded, with_panel};
use crate::component::Component;
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::{Map, Value};

/// Buffers the lines of the trace until the player passes them to the observer.
#[derive(Default)]
pub struct Trace {
    /// The step of the script that is playing, counted from 1; 0 while loading.
    pub step: usize,
    mutations: Vec<Json>,
    lines: Vec<Json>,
}

/// The content of one line, apart from the mutations, which [`Trace`] collects itself.
pub struct TraceLine<'a> {
    pub time: f64,
    /// An event's type or a step's action.
    pub event: &'a str,
    pub pointer: Option<Point>,
    /// The element that the event was aimed at.
    pub hit: Json,
    /// The data that voronoi containers have activated.
    pub active_points: Vec<Value>,
    /// The position of a cursor container, in data values.
    pub cursor: Value,
    /// The state, if the event changed it.
    pub state: Option<Map>,
}

impl Trace {
    /// Records an element's new mutation, or with `None` that it was cleared, for the next line.
    pub fn mutation(&mut self, component: &Component, target: &str, key: &str, props: Option<&Map>) {
        let props = props.map(|props| json_of(&props.clone().into()));
        let json = json!({"childName": &*component.name, "target": target, "eventKey": key, "props": props});
        self.mutations.push(with_panel(json, component.panel.as_ref()));
    }

    pub fn write(&mut self, line: TraceLine) {
        let active_points: Vec<Json> = line.active_points.iter().map(datum_json).collect();
        let mut json = json!({
            "time": rounded(line.time),
            "step": self.step,
            "event": line.event,
            "pointer": line.pointer.map(|pointer| [rounded(pointer.x), rounded(pointer.y)]),
            "hit": line.hit,
            "mutations": std::mem::take(&mut self.mutations),
            "activePoints": active_points,
            "cursor": json_of(&line.cursor),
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

/// An element's `childName`, `target` and `eventKey`, as a script would write them.
pub fn element_json(layout: &Layout, element: Option<Owner>) -> Json {
    let named = element.and_then(|owner| {
        let component = layout.component(owner.component)?;
        let key = event_key(component, owner.target, owner.index as usize);
        let json = json!({"childName": &*component.name, "target": owner.target, "eventKey": &*key});
        Some(with_panel(json, component.panel.as_ref()))
    });
    named.unwrap_or(Json::Null)
}
