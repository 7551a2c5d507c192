//! `externalEventMutations`: mutations that come from a prop or a script step, not from an event.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::apply::{MutationSource, Mutator};
use crate::component::{Component, ComponentId};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::interact::child_name::{components_named, unknown_names};
use crate::layout::Layout;
use crate::value::{Map, Value};

/// Each component's `externalEventMutations` as last applied, so that they are applied again only on a change.
#[derive(Default)]
pub struct AppliedExternalMutations(FxHashMap<ComponentId, Value>);

impl AppliedExternalMutations {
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

impl Mutator<'_> {
    /// Applies external mutations to the Victory components that are not inside another.
    pub fn apply_to_outermost(&mut self, mutations: &Value) -> Result<()> {
        let layout = self.layout;
        let takes_events = |component: &Rc<Component>| {
            component.elements.is_some()
                || matches!(&*component.kind, "chart" | "group" | "stack" | "sharedEvents" | "grid")
        };
        let outermost = |component: &&Rc<Component>| {
            takes_events(component) && !layout.lineage(component.id).skip(1).any(takes_events)
        };
        let holders: Vec<Rc<Component>> = layout.components.iter().filter(outermost).cloned().collect();
        self.apply_external(&holders, mutations)
    }

    /// Applies each mutation as if it were in the prop of each of `holders` that its `childName` concerns.
    pub fn apply_external(&mut self, holders: &[Rc<Component>], mutations: &Value) -> Result<()> {
        for mutation in mutations.items().iter().filter_map(Value::as_map) {
            let span =
                mutation.span("mutation").or(mutation.get("mutation").as_function().map_or(Span::NONE, |f| f.span()));
            if !mutation.has("target") || !mutation.has("eventKey") {
                return Err(Diagnostic::error("an external mutation needs `target` and `eventKey`").at(span));
            }
            for (_, warning) in
                unknown_names(self.layout, None, mutation.get("childName"), mutation.span("childName").or(span))
            {
                self.env.warnings.push(warning);
            }
            let mut mutation = mutation.clone();
            self.callbacks.extend(mutation.remove("callback").as_function().cloned());
            for holder in holders {
                if let Some(mutation) = self.for_holder(&mutation, holder) {
                    let source = MutationSource { holder, component: None, target: "data", key: "all".into(), span };
                    self.apply(&mutation.into(), &source)?;
                }
            }
        }
        Ok(())
    }

    /// The mutation with its `childName` narrowed to what is in `holder`. `None` if `holder` is a mark that it does not
    /// name.
    fn for_holder(&self, mutation: &Map, holder: &Component) -> Option<Map> {
        let names = mutation.get("childName");
        if names.is_nil() {
            return Some(mutation.clone());
        }
        if holder.elements.is_some() {
            let is_named = components_named(self.layout, None, names).iter().any(|named| named.id == holder.id);
            return is_named.then(|| mutation.clone().with("childName", Value::Undefined));
        }
        let is_inside = |name: &&Value| !components_named(self.layout, Some(holder.id), name).is_empty();
        let inside: Vec<Value> = names.items().iter().filter(is_inside).cloned().collect();
        if inside.is_empty() && names.items().contains(&holder.name.clone().into()) {
            return Some(mutation.clone().with("childName", "all"));
        }
        Some(mutation.clone().with("childName", inside))
    }
}
