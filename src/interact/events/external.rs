//! `externalEventMutations`: mutations that no event brings.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::address::{named_in, unknown_names};
use super::mutation::Origin;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::interact::stage::Stage;
use crate::layout::{Component, ComponentId, Layout};
use crate::value::{Map, Value};

/// The value that each component's prop had when it was last applied.
#[derive(Default)]
pub struct ExternalProps(FxHashMap<ComponentId, Value>);

impl ExternalProps {
    /// The components whose prop is new or has changed, each with its value.
    pub fn changed(&mut self, layout: &Layout) -> Vec<(Rc<Component>, Value)> {
        let (before, mut changed) = (std::mem::take(&mut self.0), Vec::new());
        for component in &layout.components {
            let mutations = component.props.get("externalEventMutations");
            if !mutations.items().is_empty() {
                self.0.insert(component.id, mutations.clone());
                if before.get(&component.id) != Some(mutations) {
                    changed.push((Rc::clone(component), mutations.clone()));
                }
            }
        }
        changed
    }
}

impl Stage<'_> {
    /// Hands mutations to the components that no other Victory component holds.
    pub fn mutate_outermost(&mut self, mutations: &Value) -> Result<()> {
        let layout = Rc::clone(&self.layout);
        let takes_events = |component: &Rc<Component>| {
            component.elements.is_some() || matches!(&*component.kind, "chart" | "group" | "stack" | "sharedEvents")
        };
        let outermost = |component: &&Rc<Component>| {
            takes_events(component) && !layout.lineage(component.id).skip(1).any(takes_events)
        };
        let holders: Vec<Rc<Component>> = layout.components.iter().filter(outermost).cloned().collect();
        self.mutate_externally(&holders, mutations)
    }

    /// Makes each mutation on behalf of those of `holders` that it concerns.
    pub fn mutate_externally(&mut self, holders: &[Rc<Component>], mutations: &Value) -> Result<()> {
        for mutation in mutations.items().iter().filter_map(Value::as_map) {
            let span =
                mutation.span("mutation").or(mutation.get("mutation").as_function().map_or(Span::NONE, |f| f.span()));
            if !mutation.has("target") || !mutation.has("eventKey") {
                return Err(Diagnostic::error("an external mutation needs `target` and `eventKey`").at(span));
            }
            for (_, warning) in
                unknown_names(&self.layout, None, mutation.get("childName"), mutation.span("childName").or(span))
            {
                self.env.warnings.push(warning);
            }
            let mut mutation = mutation.clone();
            self.callbacks.extend(mutation.remove("callback").as_function().cloned());
            for holder in holders {
                if let Some(mutation) = self.narrowed(&mutation, holder) {
                    let origin = Origin { holder, component: None, target: "data", key: "all".into(), span };
                    self.mutate(&mutation.into(), &origin)?;
                }
            }
        }
        Ok(())
    }

    /// A mutation with only the names that mean something to one holder, if any do.
    fn narrowed(&self, mutation: &Map, holder: &Component) -> Option<Map> {
        let names = mutation.get("childName");
        if names.is_nil() {
            return Some(mutation.clone());
        }
        if holder.elements.is_some() {
            let is_meant = named_in(&self.layout, None, names).iter().any(|named| named.id == holder.id);
            return is_meant.then(|| mutation.clone().with("childName", Value::Undefined));
        }
        let is_inside = |name: &&Value| !named_in(&self.layout, Some(holder.id), name).is_empty();
        let inside: Vec<Value> = names.items().iter().filter(is_inside).cloned().collect();
        if inside.is_empty() && names.items().contains(&holder.name.clone().into()) {
            return Some(mutation.clone().with("childName", "all"));
        }
        Some(mutation.clone().with("childName", inside))
    }
}
