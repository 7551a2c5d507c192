//! The state that events build up, as layout sees it.

use rustc_hash::FxHashMap;

use super::container::Containers;
use super::dragging::Dragging;
use super::trace::Trace;
use crate::diagnostic::Result;
use crate::layout::{Component, ComponentId, Environment, Frame, Interaction, Mutations, Overlay, Pass, Plot, View};
use crate::value::{Map, Name, Value};

/// Who made a mutation. As in Victory, an element keeps the last one from each, and its own component's lies on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// The component's own events, or its own container.
    Own,
    /// The events or the container of a wrapper round it.
    Shared,
}

impl Layer {
    /// The layer in which what `holder` declares changes the elements of `component`.
    pub fn between(holder: &Component, component: &Component) -> Layer {
        if holder.id == component.id { Layer::Own } else { Layer::Shared }
    }
}

/// Every mutation in force.
#[derive(Default)]
pub struct Ledger {
    components: FxHashMap<ComponentId, Layers>,
    /// Whether the picture is out of date.
    pub changed: bool,
    pub trace: Option<Trace>,
}

#[derive(Default)]
struct Layers {
    each: [Mutations; 2],
    merged: Mutations,
}

impl Ledger {
    pub fn get(&self, component: ComponentId, layer: Layer, target: &str, key: &str) -> Option<&Map> {
        self.components.get(&component)?.each[layer as usize].get(target, key)
    }

    /// Both layers of an element's mutation as one.
    pub fn merged(&self, component: ComponentId, target: &str, key: &str) -> Option<&Map> {
        self.components.get(&component)?.merged.get(target, key)
    }

    /// The event keys of a part's mutated elements, in a steady order.
    pub fn mutated_keys(&self, component: ComponentId, target: &str) -> Vec<Name> {
        let by_key = self.components.get(&component).and_then(|layers| layers.merged.of(target));
        let mut keys: Vec<Name> = by_key.iter().flat_map(|by_key| by_key.keys().cloned()).collect();
        keys.sort_unstable_by(|a, b| (a.len(), &**a).cmp(&(b.len(), &**b)));
        keys
    }

    /// Replaces an element's mutation in one layer, or clears it.
    pub fn set(&mut self, component: &Component, layer: Layer, target: &'static str, key: Name, props: Option<Map>) {
        let props = props.map(without_undefined).filter(|props| !props.is_empty());
        let layers = self.components.entry(component.id).or_default();
        if layers.each[layer as usize].get(target, &key) == props.as_ref() {
            return;
        }
        layers.each[layer as usize].set(target, key.clone(), props);
        let in_force = layers.each.iter().filter_map(|layer| layer.get(target, &key).cloned());
        let merged = in_force.reduce(|own, shared| own.over(&shared));
        if let Some(trace) = &mut self.trace {
            trace.mutation(component, target, &key, merged.as_ref());
        }
        layers.merged.set(target, key, merged);
        self.changed = true;
    }

    /// Forgets the components that have left the tree, so that one that returns starts afresh.
    pub fn retain(&mut self, is_present: impl Fn(ComponentId) -> bool) {
        self.components.retain(|id, _| is_present(*id));
    }
}

fn without_undefined(props: Map) -> Map {
    Map::from_entries(props.entries().iter().filter(|entry| !entry.value.is_undefined()).cloned().collect())
}

#[derive(Default)]
pub struct State {
    pub ledger: Ledger,
    pub containers: Containers,
    pub dragging: Dragging,
}

impl Interaction for State {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations> {
        self.ledger.components.get(&component).map(|layers| &layers.merged)
    }

    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>> {
        self.containers.view(env, &self.ledger, plot, containers, frame)
    }

    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay> {
        self.containers.overlay(pass, &self.ledger, plot)
    }
}
