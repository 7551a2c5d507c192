//! The list of drawn elements, with the names that events and scripts know them by.

use kurbo::Rect;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::survey::{self, Sighting};
use super::trace::{json_of, rounded};
use crate::diagnostic::Result;
use crate::layout::{Component, Environment, Layout};
use crate::scene::Owner;
use crate::value::{Name, Value};

/// One drawn element.
#[derive(Clone, Debug)]
pub struct ElementInfo {
    pub child_name: Name,
    pub target: &'static str,
    pub event_key: Name,
    /// Without the fields that layout adds; null if the element has none.
    pub datum: serde_json::Value,
    /// The lines of text that it shows.
    pub text: Vec<String>,
    /// In the picture's pixels.
    pub bounds: Rect,
}

impl ElementInfo {
    pub fn to_json(&self) -> serde_json::Value {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        json!({
            "childName": &*self.child_name,
            "target": self.target,
            "eventKey": &*self.event_key,
            "datum": self.datum,
            "text": self.text,
            "box": {"x": rounded(x0), "y": rounded(y0), "width": rounded(x1 - x0), "height": rounded(y1 - y0)},
        })
    }
}

pub fn elements(env: &Environment, layout: &Layout) -> Result<Vec<ElementInfo>> {
    let mut found: Vec<(Owner, Rect, Vec<String>)> = Vec::new();
    let mut places = FxHashMap::default();
    survey::walk(&layout.scene, survey::Points::All, &mut |sighting: &Sighting| {
        let (Some(owner), Some(bounds)) = (sighting.owners.last(), sighting.bounds(&env.fonts)) else { return };
        let owner = Owner { listener: 0, ..*owner };
        let place = *places.entry(owner).or_insert_with(|| {
            found.push((owner, bounds, Vec::new()));
            found.len() - 1
        });
        found[place].1 = found[place].1.union(bounds);
        found[place].2.extend(sighting.lines().map(|(words, _)| words));
    });
    let mut elements = Vec::with_capacity(found.len());
    for (owner, bounds, text) in found {
        let Some(component) = layout.component(owner.component) else { continue };
        let (target, index) = (owner.target, owner.index as usize);
        elements.push(ElementInfo {
            child_name: component.name.clone(),
            target,
            event_key: event_key(component, target, index),
            datum: datum_json(&datum(env, component, target, index)?),
            text,
            bounds,
        });
    }
    Ok(elements)
}

/// The key by which events know an element.
pub fn event_key(component: &Component, target: &str, index: usize) -> Name {
    match &component.elements {
        Some(elements) if component.part(target).is_some() && index < elements.count(target) => {
            elements.key(target, index)
        }
        _ => "parent".into(),
    }
}

/// An element's datum; undefined if it has none.
pub fn datum(env: &Environment, component: &Component, target: &str, index: usize) -> Result<Value> {
    match &component.elements {
        Some(elements) if component.part(target).is_some() => Ok(elements.props(env, target, index)?.remove("datum")),
        _ => Ok(Value::Undefined),
    }
}

/// A datum as the user wrote it.
pub fn datum_json(datum: &Value) -> serde_json::Value {
    let mut json = json_of(datum);
    if let Some(fields) = json.as_object_mut() {
        fields.retain(|key, _| !key.starts_with('_') && key != "xName" && key != "yName");
    }
    json
}
