//! The mutations in force on each element.

use rustc_hash::FxHashMap;

use crate::component::{Component, ComponentId, Mutations};
use crate::interact::trace::Trace;
use crate::value::{Map, Name};

/// Which component made a mutation. As in Victory, an element keeps the last mutation in each layer, and `Own`
/// overrides `Shared`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MutationLayer {
    /// The component's own events, or its own container.
    Own,
    /// The events or the container of a wrapper round it.
    Shared,
}

impl MutationLayer {
    /// The layer for a mutation that `holder` declares and that changes an element of `component`.
    pub fn between(holder: &Component, component: &Component) -> MutationLayer {
        if holder.id == component.id { MutationLayer::Own } else { MutationLayer::Shared }
    }
}

/// Holds every mutation in force, by component, target and event key.
#[derive(Default)]
pub struct MutationStore {
    components: FxHashMap<ComponentId, ComponentMutations>,
    /// Whether the layout is out of date. Containers and the clock set this too.
    pub needs_layout: bool,
    /// The trace, if one is being recorded. It is told of every change.
    pub trace: Option<Trace>,
}

#[derive(Default)]
struct ComponentMutations {
    by_layer: [Mutations; 2],
    merged: Mutations,
}

impl MutationStore {
    pub fn get(&self, component: ComponentId, layer: MutationLayer, target: &str, key: &str) -> Option<&Map> {
        self.components.get(&component)?.by_layer[layer as usize].get(target, key)
    }

    /// An element's mutation with its two layers merged.
    pub fn merged(&self, component: ComponentId, target: &str, key: &str) -> Option<&Map> {
        self.components.get(&component)?.merged.get(target, key)
    }

    /// The merged mutations of all of a component's elements.
    pub fn of_component(&self, component: ComponentId) -> Option<&Mutations> {
        self.components.get(&component).map(|layers| &layers.merged)
    }

    /// The event keys of a part's mutated elements, in a deterministic order.
    pub fn mutated_keys(&self, component: ComponentId, target: &str) -> Vec<Name> {
        let by_key = self.components.get(&component).and_then(|layers| layers.merged.of(target));
        let mut keys: Vec<Name> = by_key.iter().flat_map(|by_key| by_key.keys().cloned()).collect();
        keys.sort_unstable_by(|a, b| (a.len(), &**a).cmp(&(b.len(), &**b)));
        keys
    }

    /// Replaces an element's mutation in one layer, or clears it.
    pub fn set(
        &mut self,
        component: &Component,
        layer: MutationLayer,
        target: &'static str,
        key: Name,
        props: Option<Map>,
    ) {
        let props = props.map(without_undefined).filter(|props| !props.is_empty());
        let layers = self.components.entry(component.id).or_default();
        if layers.by_layer[layer as usize].get(target, &key) == props.as_ref() {
            return;
        }
        layers.by_layer[layer as usize].set(target, key.clone(), props);
        let in_force = layers.by_layer.iter().filter_map(|layer| layer.get(target, &key).cloned());
        let merged = in_force.reduce(|own, shared| own.over(&shared));
        if let Some(trace) = &mut self.trace {
            trace.mutation(component, target, &key, merged.as_ref());
        }
        layers.merged.set(target, key, merged);
        self.needs_layout = true;
    }

    /// Forgets the components that have left the tree, so that one that returns starts afresh.
    pub fn retain(&mut self, is_present: impl Fn(ComponentId) -> bool) {
        self.components.retain(|id, _| is_present(*id));
    }
}

fn without_undefined(props: Map) -> Map {
    Map::from_entries(props.entries().iter().filter(|entry| !entry.value.is_undefined()).cloned().collect())
}
