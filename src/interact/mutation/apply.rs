//! Applies a mutation: finds the elements that it addresses, and computes their new props.

use std::rc::Rc;

use super::base_props::base_props;
use super::store::{MutationLayer, MutationStore};
use crate::component::{Component, Environment, Part};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::format;
use crate::interact::child_name::{components_named, unknown_names};
use crate::interact::element::current_props;
use crate::interact::partial_match::is_match;
use crate::layout::Layout;
use crate::listing::listing;
use crate::spec::mutation_slip;
use crate::value::{Function, Map, Name, Value};

/// Where a mutation comes from. This gives the defaults for its `childName`, `target` and `eventKey`.
pub struct MutationSource<'a> {
    /// The component whose prop holds the mutation.
    pub holder: &'a Rc<Component>,
    /// The component that received the event; `None` for an external mutation.
    pub component: Option<&'a Rc<Component>>,
    pub target: &'static str,
    pub key: Name,
    pub span: Span,
}

/// An element that a mutation addresses. With no `part`, it is the component's `parent`.
struct AddressedElement<'a> {
    component: &'a Component,
    part: Option<(&'static Part, usize)>,
    key: Name,
}

impl AddressedElement<'_> {
    fn target(&self) -> &'static str {
        self.part.map_or("parent", |(part, _)| part.target)
    }

    /// Warns of each slip among a mutation's keys, unless the element has that prop or a function of the component
    /// names it.
    fn warn_of_slips(&self, env: &Environment, changes: &Map, span: Span) {
        let Some((part, _)) = self.part else { return };
        let props = &self.component.props;
        let has_own_component =
            ["svg", "primitive", "component"].iter().any(|key| !props.get(part.slot).get(key).is_nil());
        for entry in changes.entries() {
            let Some(warning) = mutation_slip(&entry.key, has_own_component) else { continue };
            let names_key = |value: &Value| match value {
                Value::Function(Function::Source(code)) => code.text.contains(&*entry.key),
                other => other.is_function(),
            };
            let mut drawing =
                props.iter().filter(|(key, _)| !["events", "externalEventMutations", "data"].contains(&&***key));
            let is_own =
                current_props(env, self.component, self.part, None).is_ok_and(|own| own.entry(&entry.key).is_some());
            if !is_own && !drawing.any(|(_, value)| value.contains(&names_key)) {
                env.warnings.push(warning.at(entry.key_span.or(span)));
            }
        }
    }

    /// The props that a mutation declared by `holder` sees, with the `last` mutation laid over them.
    fn props(&self, env: &Environment, holder: &Component, last: Option<&Map>) -> Result<Map> {
        let mut props = current_props(env, self.component, self.part, last)?;
        let ignores_group_style =
            env.quirks.mutation_ignores_group_style && matches!(&*holder.kind, "chart" | "sharedEvents");
        if ignores_group_style
            && !last.is_some_and(|last| last.has("style"))
            && let Some(style) = self.component.ungrouped_style(env).filter(|style| style.has(self.target()))
        {
            props.set("style", style.get(self.target()));
        }
        Ok(props)
    }
}

/// Applies mutations to the elements of one layout.
pub struct Mutator<'a> {
    pub env: &'a Environment,
    pub layout: &'a Layout,
    pub store: &'a mut MutationStore,
    /// Collects each mutation's `callback`, to be called once the picture shows the mutation.
    pub callbacks: &'a mut Vec<Function>,
}

impl Mutator<'_> {
    /// Applies one mutation or a list of them. Any other value that a handler returns is ignored.
    pub fn apply(&mut self, mutations: &Value, source: &MutationSource) -> Result<()> {
        for mutation in mutations.items().iter().filter_map(Value::as_map) {
            self.callbacks.extend(mutation.get("callback").as_function().cloned());
            if mutation.has("mutation") {
                self.apply_one(mutation, source)
                    .map_err(|error| error.at(mutation.span("mutation").or(source.span)))?;
            } else if !mutation.is_empty() && !mutation.has("callback") {
                let warning = Diagnostic::warning("this changes nothing, as it has no `mutation`").at(source.span);
                self.env.warnings.push(warning.hint("put the new props in one, as in {mutation: {active: true}}"));
            }
        }
        Ok(())
    }

    fn apply_one(&mut self, mutation: &Map, source: &MutationSource) -> Result<()> {
        let own_target = Value::from(source.target);
        // The base props are costly to build, and few functions take a second argument.
        let base = match mutation.get("mutation") {
            Value::Function(function) if self.env.sandbox.arity(function)? > 1 => {
                base_props(self.env, self.layout, source.holder)?.into()
            }
            _ => Value::Undefined,
        };
        for target in mutation.get("target").or(&own_target).items().iter().map(format::plain) {
            let components = self.addressed_components(mutation, &target, source);
            if let Some(warning) = missing_part(&components, &target) {
                self.env.warnings.push(warning.at(mutation.span("target").or(source.span)));
            }
            for component in components {
                for (index, element) in
                    self.addressed_elements(&component, &target, mutation, source).iter().enumerate()
                {
                    // Only the first element's keys are checked: that is slow, and the rest get the same keys.
                    self.apply_to_element(element, mutation, &base, source, index == 0)?;
                }
            }
        }
        Ok(())
    }

    fn addressed_components(&self, mutation: &Map, target: &str, source: &MutationSource) -> Vec<Rc<Component>> {
        let (names, holder) = (mutation.get("childName"), source.holder);
        let is_wrapper = holder.elements.is_none();
        if names.is_nil() {
            return vec![Rc::clone(source.component.filter(|_| target != "parent").unwrap_or(holder))];
        }
        // A mark has no children, so its mutations may name any component of the picture.
        let scope = is_wrapper.then_some(holder.id);
        for (_, warning) in unknown_names(self.layout, scope, names, mutation.span("childName").or(source.span)) {
            self.env.warnings.push(warning);
        }
        components_named(self.layout, scope, names)
    }

    fn addressed_elements<'c>(
        &self,
        component: &'c Component,
        target: &str,
        mutation: &Map,
        source: &MutationSource,
    ) -> Vec<AddressedElement<'c>> {
        if target == "parent" {
            return vec![AddressedElement { component, part: None, key: "parent".into() }];
        }
        let (Some(elements), Some(part)) = (&component.elements, component.part(target)) else { return Vec::new() };
        let at = |index| AddressedElement { component, part: Some((part, index)), key: elements.key(target, index) };
        let find = |key: &str| elements.find(target, key).map(at);
        let keys = mutation.get("eventKey");
        let is_for_all = if keys.is_nil() { source.target == "parent" } else { keys.as_str() == Some("all") };
        if is_for_all && mutation.get("mutation").is_nil() {
            self.store.mutated_keys(component.id, target).iter().filter_map(|key| find(key)).collect()
        } else if is_for_all {
            (0..elements.count(target)).map(at).collect()
        } else if keys.is_nil() {
            find(&source.key).into_iter().collect()
        } else {
            keys.items().iter().filter_map(|key| find(&format::plain(key))).collect()
        }
    }

    fn apply_to_element(
        &mut self,
        element: &AddressedElement,
        mutation: &Map,
        base: &Value,
        source: &MutationSource,
        checks_keys: bool,
    ) -> Result<()> {
        let (AddressedElement { component, key, .. }, target) = (element, element.target());
        let (layer, is_external) = (MutationLayer::between(source.holder, component), source.component.is_none());
        let store = &mut *self.store;
        let last = store.get(component.id, layer, target, key).cloned();
        let seen = if is_external { store.merged(component.id, target, key) } else { last.as_ref() };
        let mut props = new_props(self.env, mutation, base, || element.props(self.env, source.holder, seen))?;
        if checks_keys && let Some(props) = &props {
            element.warn_of_slips(self.env, props, mutation.span("mutation").or(source.span));
        }
        if is_external {
            // The later change wins, so the props that it sets are removed from the other layer.
            let other = if layer == MutationLayer::Own { MutationLayer::Shared } else { MutationLayer::Own };
            let rest =
                store.get(component.id, other, target, key).zip(props.as_ref()).map(|(old, new)| without(old, new));
            store.set(component, other, target, key.clone(), rest);
        }
        // As in Victory, an external mutation and one of `parent` add to the last one and do not replace it.
        if let (true, Some(new), Some(last)) = (is_external || element.part.is_none(), &mut props, last) {
            *new = new.clone().over(&without(&last, new));
        }
        store.set(component, layer, target, key.clone(), props);
        Ok(())
    }
}

/// A warning if none of the components that a mutation addresses has its target.
fn missing_part(components: &[Rc<Component>], target: &str) -> Option<Diagnostic> {
    let first =
        components.first().filter(|_| target != "parent" && components.iter().all(|it| it.part(target).is_none()))?;
    let warning = Diagnostic::warning(format!("\"{}\" has no `{target}`, so this mutation does nothing", first.name));
    Some(warning.hint(match &first.elements {
        Some(elements) => {
            format!("its targets are: {}", listing(elements.parts().iter().map(|part| part.target.to_owned())))
        }
        None => "add a `childName` to the mutation, which may be `all`".to_owned(),
    }))
}

/// `old` without the keys of `new`, including those that `new` sets to undefined.
fn without(old: &Map, new: &Map) -> Map {
    Map::from_entries(old.entries().iter().filter(|entry| new.entry(&entry.key).is_none()).cloned().collect())
}

/// What a mutation sets on an element, or `None` if it clears.
fn new_props(
    env: &Environment,
    mutation: &Map,
    base: &Value,
    current: impl FnOnce() -> Result<Map>,
) -> Result<Option<Map>> {
    let changes = mutation.get("mutation");
    let toggles = mutation.flag("toggle");
    match changes {
        Value::Function(function) => {
            let current = Value::from(current()?);
            match env.sandbox.call(function, &[current.clone(), base.clone()])? {
                result if !result.is_truthy() || (toggles && is_match(&current, &result)) => Ok(None),
                Value::Map(props) => Ok(Some(props)),
                other => Err(not_props(&other).at(function.span())),
            }
        }
        Value::Map(props) if toggles || props.has("style") => {
            let current = Value::from(current()?);
            let mut props = props.clone();
            if let (Some(style), Some(old)) = (props.get("style").as_map(), current.get("style").as_map()) {
                props.set("style", style.clone().over(old));
            }
            Ok((!toggles || !is_match(&current, changes)).then_some(props))
        }
        Value::Map(props) => Ok(Some(props.clone())),
        Value::Undefined | Value::Null => Ok(None),
        other => Err(not_props(other)),
    }
}

fn not_props(found: &Value) -> Diagnostic {
    Diagnostic::error(format!("a mutation must give a map of props, or null to clear, but gave {}", found.kind()))
        .hint("for example: (props) => ({style: {...props.style, fill: \"tomato\"}})")
}
