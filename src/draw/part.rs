//! Drawing a component's elements, and redrawing only those whose mutation changed.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{slot, tooltip};
use crate::component::{
    CachedPart, Component, Elements, Part, PartMutations, Pass, StateUse, is_tooltip, with_slot_props,
};
use crate::diagnostic::Result;
use crate::js;
use crate::scene::{Group, Node, Owner, Points};
use crate::value::{Map, Value};

/// Draws all the elements of the component in scope.
pub fn elements(pass: &mut Pass, component: &Component) -> Result<Vec<Node>> {
    let Some(elements) = &component.elements else { return Ok(Vec::new()) };
    if let Some(nodes) = elements.draw(pass, component)? {
        return Ok(nodes);
    }
    let mut nodes = Vec::new();
    for each in elements.parts() {
        nodes.extend(part(pass, component, each)?);
    }
    Ok(nodes)
}

/// Draws all the elements of a part of the component in scope.
pub fn part(pass: &mut Pass, component: &Component, part: &Part) -> Result<Vec<Node>> {
    let (Some(elements), Some(shared)) = (component.elements.as_deref(), pass.scope.component.clone()) else {
        return Ok(Vec::new());
    };
    let key = (component.id, part.target);
    let is_current = |cached: &CachedPart| {
        Rc::ptr_eq(&cached.component, &shared)
            && cached.scope.draws_like(&pass.scope)
            && cached.cloud.as_ref().is_none_or(|(_, state_use)| state_use.is_current(pass.env))
    };
    let mut cached = match pass.cache.parts.take(&key).filter(is_current) {
        Some(cached) => cached,
        None => start_part(pass, shared, elements, part)?,
    };
    let mutations = pass.interaction.mutations(component.id).and_then(|all| all.of(part.target));
    let mutations = mutations
        .filter(|by_key| by_key.values().any(|mutation| is_changed_by(cached.reads_active, mutation)))
        .cloned();
    let is_same = |other: &Option<PartMutations>| {
        other.as_ref().map(Rc::as_ptr) == mutations.as_ref().map(Rc::as_ptr) || *other == mutations
    };
    let whole = match cached.whole.take() {
        Some((drawn_with, whole)) if is_same(&drawn_with) && whole.is_current(pass.env) => whole,
        _ => pass.record(|pass| redraw_part(pass, &mut cached, elements, part, mutations.as_ref()))?,
    };
    let nodes = pass.replay(&whole);
    cached.whole = Some((mutations, whole));
    pass.cache.parts.put(key, cached);
    Ok(nodes)
}

/// Draws one element of a part, with its mutation.
pub fn element(pass: &mut Pass, component: &Component, part: &Part, index: usize) -> Result<Vec<Node>> {
    let Some(elements) = &component.elements else { return Ok(Vec::new()) };
    let mutations = pass.interaction.mutations(component.id).and_then(|all| all.of(part.target));
    let mutation = mutations.and_then(|by_key| by_key.get(&elements.key(part.target, index)));
    mutated_element(pass, component, part, index, mutation)
}

fn mutated_element(
    pass: &mut Pass,
    component: &Component,
    part: &Part,
    index: usize,
    mutation: Option<&Map>,
) -> Result<Vec<Node>> {
    let Some(elements) = &component.elements else { return Ok(Vec::new()) };
    if mutation.is_none() && elements.is_absent(part.target, index) {
        return Ok(Vec::new());
    }
    let slot = component.props.get(part.slot);
    let mut base = elements.props(pass.env, part.target, index)?.with("index", index);
    if pass.env.quirks.tooltip_ignores_theme && is_tooltip(slot) {
        base.set("theme", tooltip::fallback_tooltip_theme());
    }
    let declared = with_slot_props(slot, base.clone());
    if !elements.is_drawn(part.target, index, &mutation.cloned().unwrap_or_default().over(&declared)) {
        return Ok(Vec::new());
    }
    let owner = Owner { component: component.id, target: part.target, index: index as u32, listener: 0 };
    let lifted = pass.output.portal.len();
    let drawn =
        pass.scoped(|scope| scope.owner = Some(owner), |pass| slot::draw(pass, slot, part.default, &base, mutation));
    let mut nodes = drawn.map_err(|error| error.at(component.props.span("type")))?;
    if let Some(transition) = &component.derived.transition {
        transition.fade(component, owner, &mut nodes, 0);
        transition.fade(component, owner, &mut pass.output.portal, lifted);
    }
    Ok(nodes.into_iter().map(|node| owned(node, owner)).collect())
}

fn start_part(pass: &mut Pass, component: Rc<Component>, elements: &dyn Elements, part: &Part) -> Result<CachedPart> {
    let state_use = StateUse::watch(pass.env);
    let mut cloud = elements.cloud(pass, part.target)?;
    if let Some(transition) = &component.derived.transition {
        cloud = cloud.map(|cloud| transition.fade_cloud(cloud));
    }
    let cloud = cloud.map(|cloud| (Arc::new(cloud), state_use()));
    let reads_active = may_read_active(&component.props, part);
    Ok(CachedPart {
        component,
        scope: pass.scope.for_cache(),
        reads_active,
        cloud,
        elements: FxHashMap::default(),
        whole: None,
    })
}

/// Reading the clock for every element would slow the reuse of cached ones.
const ELEMENTS_PER_TIME_CHECK: usize = 64;

fn redraw_part(
    pass: &mut Pass,
    cached: &mut CachedPart,
    elements: &dyn Elements,
    part: &Part,
    mutations: Option<&PartMutations>,
) -> Result<Vec<Node>> {
    let component = Rc::clone(&cached.component);
    let indices: Vec<usize> = if cached.cloud.is_some() || elements.is_dormant(part.target) {
        let changed = mutations
            .into_iter()
            .flat_map(|by_key| by_key.iter())
            .filter(|(_, mutation)| is_changed_by(cached.reads_active, mutation));
        let mut indices: Vec<usize> = changed.filter_map(|(key, _)| elements.find(part.target, key)).collect();
        indices.sort_unstable();
        indices
    } else {
        let count = elements.count(part.target);
        pass.cache
            .budget
            .add_elements(count, &pass.env.limits)
            .map_err(|error| error.at(component.props.span("type")))?;
        (0..count).collect()
    };

    let mut earlier = std::mem::take(&mut cached.elements);
    let mut drawn = Vec::with_capacity(indices.len());
    for index in indices {
        if index % ELEMENTS_PER_TIME_CHECK == 0 {
            pass.env.stopwatch.check().map_err(|error| error.at(component.props.span("type")))?;
        }
        let mutation = mutations.and_then(|by_key| by_key.get(&elements.key(part.target, index)));
        let mutation = mutation.filter(|mutation| is_changed_by(cached.reads_active, mutation));
        let recording = match earlier.remove(&index) {
            Some((drawn_with, recording)) if drawn_with.as_ref() == mutation && recording.is_current(pass.env) => {
                recording
            }
            _ => pass.record(|pass| mutated_element(pass, &component, part, index, mutation))?,
        };
        drawn.push((index as u32, pass.replay(&recording)));
        cached.elements.insert(index, (mutation.cloned(), recording));
    }

    let Some((cloud, state_use)) = &cached.cloud else {
        let nodes: Vec<Node> = drawn.into_iter().flat_map(|(_, nodes)| nodes).collect();
        return Ok(if nodes.len() > 1 { vec![Group::new(nodes).into()] } else { nodes });
    };
    pass.output.state_use = pass.output.state_use.and(*state_use);
    let replaced = drawn.into_iter().map(|(index, nodes)| (index, Group::new(nodes).into())).collect();
    let owner = Owner { component: component.id, target: part.target, index: 0, listener: 0 };
    Ok(vec![Node::from(Points { cloud: Arc::clone(cloud), replaced }).owned_by(owner)])
}

/// Whether a mutation changes how an element looks.
fn is_changed_by(reads_active: bool, mutation: &Map) -> bool {
    reads_active || mutation.iter().any(|(key, _)| &**key != "active")
}

/// Marks a node as an element's. One that has an owner already, a listener or a component inside, keeps it.
fn owned(node: Node, owner: Owner) -> Node {
    match node.owner {
        None => node.owned_by(owner),
        Some(_) => Node::from(Group::new(vec![node])).owned_by(owner),
    }
}

/// Whether a part may depend on `active`. Containers set it on whole series, and most need not be drawn again.
pub fn may_read_active(props: &Map, part: &Part) -> bool {
    !props.get(part.slot).is_nil() || may_read(props, "active")
}

/// Whether a function among a component's props may read the prop `name` of an element that it helps to draw.
pub fn may_read(props: &Map, name: &str) -> bool {
    const NEVER_DRAWN: [&str; 5] = ["data", "events", "containerComponent", "externalEventMutations", "theme"];
    let reads = |value: &Value| value.as_function().is_some_and(|function| js::reads_prop(function, name));
    props.iter().any(|(key, value)| !NEVER_DRAWN.contains(&&**key) && value.contains(&reads))
}
