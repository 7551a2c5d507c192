//! Lists the drawn elements, with the names by which events and scripts address them.

use kurbo::Rect;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::element::{datum, event_key};
use super::json::{datum_json, rounded, with_panel};
use super::scene_walk;
use super::scene_walk::{PlacedNode, PointFilter};
use crate::component::Environment;
use crate::diagnostic::Result;
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::Name;

/// One drawn element.
#[derive(Clone, Debug)]
pub struct ElementInfo {
    pub child_name: Name,
    /// The panel that it is in, if its chart has a `facet`.
    pub panel: Option<Name>,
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
        let json = json!({ "childName": &*self.child_name,
            "target": self.target,
            "eventKey": &*self.event_key,
            "datum": self.datum,
            "text": self.text,
            "box": {"x": rounded(x0), "y": rounded(y0), "width": rounded(x1 - x0), "height": rounded(y1 - y0)},
        });
        with_panel(json, self.panel.as_ref())
    }
}

/// The elements that a layout draws, from the bottom up, or `only` the one with this owner.
pub fn elements(env: &Environment, layout: &Layout, only: Option<Owner>) -> Result<Vec<ElementInfo>> {
    let mut found: Vec<(Owner, Rect, Vec<String>)> = Vec::new();
    let mut index_of = FxHashMap::default();
    scene_walk::walk(&layout.scene, only.map_or(PointFilter::All, PointFilter::Only), &mut |placed: &PlacedNode| {
        let owner = placed.owners.last().map(|owner| Owner { listener: 0, ..*owner });
        let Some(owner) = owner.filter(|owner| only.is_none_or(|only| only == *owner)) else { return };
        let Some(bounds) = placed.bounds(&env.fonts) else { return };
        let index = *index_of.entry(owner).or_insert_with(|| {
            found.push((owner, bounds, Vec::new()));
            found.len() - 1
        });
        found[index].1 = found[index].1.union(bounds);
        found[index].2.extend(placed.lines().map(|(words, _)| words));
    });
    let mut elements = Vec::with_capacity(found.len());
    for (owner, bounds, text) in found {
        let Some(component) = layout.component(owner.component) else { continue };
        let (target, index) = (owner.target, owner.index as usize);
        elements.push(ElementInfo {
            child_name: component.name.clone(),
            panel: component.panel.clone(),
            target,
            event_key: event_key(component, target, index),
            datum: datum_json(&datum(env, component, target, index)?),
            text,
            bounds,
        });
    }
    Ok(elements)
}
