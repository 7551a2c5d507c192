//! Drawing a component's elements, and redrawing only those whose mutation changed.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::memory::StateUse;
use super::motion::Flux;
use super::pass::{Recording, Scope};
use super::{Component, Elements, Part, Pass, draw};
use crate::diagnostic::Result;
use crate::js;
use crate::scene::{Cloud, Group, Node, Owner, Points};
use crate::value::{Map, Name, Value};

type ByKey = Rc<FxHashMap<Name, Map>>;

/// One part of one component as it was last drawn.
pub struct KeptPart {
    component: Rc<Component>,
    scope: Scope,
    /// Whether being `active` can change how an element looks.
    heeds_active: bool,
    cloud: Option<(Arc<Cloud>, StateUse)>,
    /// By index, with the mutation that each was drawn with.
    elements: FxHashMap<usize, (Option<Map>, Recording)>,
    whole: Option<(Option<ByKey>, Recording)>,
}

impl Pass<'_> {
    /// Draws all the elements of a part of the component in scope.
    pub fn part(&mut self, component: &Component, part: &Part) -> Result<Vec<Node>> {
        let (Some(elements), Some(shared)) = (component.elements.as_deref(), self.scope.component.clone()) else {
            return Ok(Vec::new());
        };
        let key = (component.id, part.target);
        let is_current = |kept: &KeptPart| {
            Rc::ptr_eq(&kept.component, &shared)
                && kept.scope.draws_like(&self.scope)
                && kept.cloud.as_ref().is_none_or(|(_, state_use)| state_use.is_current(self.env))
        };
        let mut kept = match self.memory.parts.take(&key).filter(is_current) {
            Some(kept) => kept,
            None => self.start_part(shared, elements, part)?,
        };
        let mutations = self.interaction.mutations(component.id).and_then(|all| all.of(part.target));
        let mutations =
            mutations.filter(|by_key| by_key.values().any(|mutation| kept.is_changed_by(mutation))).cloned();
        let whole = match kept.whole.take() {
            Some((drawn_with, whole)) if drawn_with == mutations && whole.holds(self.env) => whole,
            _ => self.record(|pass| pass.redraw_part(&mut kept, elements, part, mutations.as_ref()))?,
        };
        let nodes = self.replay(&whole);
        kept.whole = Some((mutations, whole));
        self.memory.parts.put(key, kept);
        Ok(nodes)
    }

    /// Draws one element of a part, with its mutation.
    pub fn element(&mut self, component: &Component, part: &Part, index: usize) -> Result<Vec<Node>> {
        let Some(elements) = &component.elements else { return Ok(Vec::new()) };
        let mutations = self.interaction.mutations(component.id).and_then(|all| all.of(part.target));
        let mutation = mutations.and_then(|by_key| by_key.get(&elements.key(part.target, index)));
        self.mutated_element(component, part, index, mutation)
    }

    fn mutated_element(
        &mut self,
        component: &Component,
        part: &Part,
        index: usize,
        mutation: Option<&Map>,
    ) -> Result<Vec<Node>> {
        let Some(elements) = &component.elements else { return Ok(Vec::new()) };
        let slot = component.props.get(part.slot);
        let mut base = elements.props(self.env, part.target, index)?.with("index", index);
        if !self.env.fit && draw::is_tooltip(slot) {
            base.set("theme", draw::fallback_tooltip_theme());
        }
        let stated = draw::with_slot_props(slot, base.clone());
        if !elements.is_drawn(part.target, index, &mutation.cloned().unwrap_or_default().over(&stated)) {
            return Ok(Vec::new());
        }
        let owner = Owner { component: component.id, target: part.target, index: index as u32, listener: 0 };
        let lifted = self.found.portal.len();
        let drawn =
            self.scoped(|scope| scope.owner = Some(owner), |pass| pass.slot(slot, part.default, &base, mutation));
        let mut nodes = drawn.map_err(|error| error.at(component.props.span("type")))?;
        if let Some(flux) = Flux::of(&component.props) {
            flux.fade(component, owner, &mut nodes, 0);
            flux.fade(component, owner, &mut self.found.portal, lifted);
        }
        Ok(nodes.into_iter().map(|node| owned(node, owner)).collect())
    }

    fn start_part(&mut self, component: Rc<Component>, elements: &dyn Elements, part: &Part) -> Result<KeptPart> {
        let state_use = StateUse::watch(self.env);
        let mut cloud = elements.cloud(self, part.target)?;
        if let Some(flux) = Flux::of(&component.props) {
            cloud = cloud.map(|cloud| flux.fade_cloud(cloud));
        }
        let cloud = cloud.map(|cloud| (Arc::new(cloud), state_use()));
        let heeds_active = heeds_active(&component.props, part);
        Ok(KeptPart {
            component,
            scope: self.scope.look(),
            heeds_active,
            cloud,
            elements: FxHashMap::default(),
            whole: None,
        })
    }

    fn redraw_part(
        &mut self,
        kept: &mut KeptPart,
        elements: &dyn Elements,
        part: &Part,
        mutations: Option<&ByKey>,
    ) -> Result<Vec<Node>> {
        let component = Rc::clone(&kept.component);
        let indices: Vec<usize> = if kept.cloud.is_some() || elements.is_dormant(part.target) {
            let changed = mutations
                .into_iter()
                .flat_map(|by_key| by_key.iter())
                .filter(|(_, mutation)| kept.is_changed_by(mutation));
            let mut indices: Vec<usize> = changed.filter_map(|(key, _)| elements.find(part.target, key)).collect();
            indices.sort_unstable();
            indices
        } else {
            let count = elements.count(part.target);
            self.memory
                .tally
                .add_elements(count, &self.env.limits)
                .map_err(|error| error.at(component.props.span("type")))?;
            (0..count).collect()
        };

        let mut earlier = std::mem::take(&mut kept.elements);
        let mut drawn = Vec::with_capacity(indices.len());
        for index in indices {
            let mutation = mutations.and_then(|by_key| by_key.get(&elements.key(part.target, index)));
            let mutation = mutation.filter(|mutation| kept.is_changed_by(mutation));
            let recording = match earlier.remove(&index) {
                Some((drawn_with, recording)) if drawn_with.as_ref() == mutation && recording.holds(self.env) => {
                    recording
                }
                _ => self.record(|pass| pass.mutated_element(&component, part, index, mutation))?,
            };
            drawn.push((index as u32, self.replay(&recording)));
            kept.elements.insert(index, (mutation.cloned(), recording));
        }

        let Some((cloud, state_use)) = &kept.cloud else {
            let nodes: Vec<Node> = drawn.into_iter().flat_map(|(_, nodes)| nodes).collect();
            return Ok(if nodes.len() > 1 { vec![Group::new(nodes).into()] } else { nodes });
        };
        self.found.state_use = self.found.state_use.and(*state_use);
        let replaced = drawn.into_iter().map(|(index, nodes)| (index, Group::new(nodes).into())).collect();
        let owner = Owner { component: component.id, target: part.target, index: 0, listener: 0 };
        Ok(vec![Node::from(Points { cloud: Arc::clone(cloud), replaced }).owned_by(owner)])
    }
}

impl KeptPart {
    fn is_changed_by(&self, mutation: &Map) -> bool {
        self.heeds_active || mutation.iter().any(|(key, _)| &**key != "active")
    }
}

/// Marks a node as an element's. One that has an owner already, a listener or a component inside, keeps it.
fn owned(node: Node, owner: Owner) -> Node {
    match node.owner {
        None => node.owned_by(owner),
        Some(_) => Node::from(Group::new(vec![node])).owned_by(owner),
    }
}

/// Containers make whole series `active`, and most never look at it: those need not be drawn again.
fn heeds_active(props: &Map, part: &Part) -> bool {
    const NEVER_DRAWN: [&str; 5] = ["data", "events", "containerComponent", "externalEventMutations", "theme"];
    let reads_active = |value: &Value| value.as_function().is_some_and(|function| js::reads_prop(function, "active"));
    !props.get(part.slot).is_nil()
        || props.iter().any(|(key, value)| !NEVER_DRAWN.contains(&&**key) && value.contains(&reads_active))
}
