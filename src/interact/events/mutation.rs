//! Mutations: which elements one addresses, and what it does to each.

use std::rc::Rc;

use super::address::{named_in, unknown_names};
use super::base_props::base_props;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::format;
use crate::interact::stage::Stage;
use crate::interact::state::Layer;
use crate::layout::{Component, Environment, Part, ungrouped_style};
use crate::listing::listing;
use crate::value::{Map, Name, Value};

/// Where a mutation comes from, which fills in what its address leaves out.
pub struct Origin<'a> {
    /// The component whose prop holds the mutation.
    pub holder: &'a Rc<Component>,
    /// The component that heard the event; `None` for an external mutation.
    pub component: Option<&'a Rc<Component>>,
    pub target: &'static str,
    pub key: Name,
    pub span: Span,
}

/// An element, or with no part a component's `parent`.
struct Subject<'a> {
    component: &'a Component,
    part: Option<(&'static Part, usize)>,
    key: Name,
}

impl Subject<'_> {
    fn target(&self) -> &'static str {
        self.part.map_or("parent", |(part, _)| part.target)
    }

    /// Its props as a mutation that `holder` holds sees them, with the `last` one laid on.
    fn props(&self, env: &Environment, holder: &Component, last: Option<&Map>) -> Result<Map> {
        let mut props = present_props(env, self.component, self.part, last)?;
        // In Victory a chart's mutation knows nothing of the colour and width that a group gives its children.
        let is_blind = !env.fit && matches!(&*holder.kind, "chart" | "sharedEvents");
        if is_blind
            && !last.is_some_and(|last| last.has("style"))
            && let Some(style) = ungrouped_style(env, self.component).filter(|style| style.has(self.target()))
        {
            props.set("style", style.get(self.target()));
        }
        Ok(props)
    }
}

/// The props of an element, or with no part of a `parent`, with a mutation laid on.
pub fn present_props(
    env: &Environment,
    component: &Component,
    part: Option<(&Part, usize)>,
    mutation: Option<&Map>,
) -> Result<Map> {
    let base = match part {
        Some((part, index)) => component.element_props(env, part, index)?,
        None => {
            let props = component.frame.as_ref().map(|frame| frame.props(&env.theme)).unwrap_or_default();
            let data = component.series.as_ref().map(|series| series.lazy_data());
            let style = component.props.get("style").get("parent");
            props.with("name", component.name.clone()).with("style", style).with("data", data)
        }
    };
    Ok(mutation.cloned().unwrap_or_default().over(&base))
}

/// Whether `found` has all that `wanted` states. Maps may have more, at any depth, and what is unset is false or null.
pub fn holds(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::Map(found), Value::Map(wanted)) => wanted.iter().all(|(key, value)| holds(found.get(key), value)),
        (Value::List(found), Value::List(wanted)) => {
            found.len() == wanted.len() && found.iter().zip(wanted.iter()).all(|(found, wanted)| holds(found, wanted))
        }
        (Value::Undefined, Value::Null | Value::Bool(false)) => true,
        _ => found == wanted,
    }
}

impl Stage<'_> {
    /// Makes one mutation or a list of them. Whatever else a handler returns means nothing.
    pub(super) fn mutate(&mut self, mutations: &Value, origin: &Origin) -> Result<()> {
        for mutation in mutations.items().iter().filter_map(Value::as_map) {
            self.callbacks.extend(mutation.get("callback").as_function().cloned());
            if mutation.has("mutation") {
                self.mutate_all(mutation, origin)
                    .map_err(|error| error.at(mutation.span("mutation").or(origin.span)))?;
            } else if !mutation.is_empty() && !mutation.has("callback") {
                let warning = Diagnostic::warning("this changes nothing, as it has no `mutation`").at(origin.span);
                self.env.warnings.push(warning.hint("put the new props in one, as in {mutation: {active: true}}"));
            }
        }
        Ok(())
    }

    fn mutate_all(&mut self, mutation: &Map, origin: &Origin) -> Result<()> {
        let own_target = Value::from(origin.target);
        // These are dear to make, and few functions ask for them.
        let base = match mutation.get("mutation") {
            Value::Function(function) if self.env.sandbox.arity(function)? > 1 => {
                base_props(self.env, &self.layout, origin.holder)?.into()
            }
            _ => Value::Undefined,
        };
        for target in mutation.get("target").or(&own_target).items().iter().map(format::plain) {
            let components = self.addressed(mutation, &target, origin);
            if let Some(warning) = missing_part(&components, &target) {
                self.env.warnings.push(warning.at(mutation.span("target").or(origin.span)));
            }
            for component in components {
                for subject in self.subjects(&component, &target, mutation, origin) {
                    self.mutate_one(&subject, mutation, &base, origin)?;
                }
            }
        }
        Ok(())
    }

    fn addressed(&self, mutation: &Map, target: &str, origin: &Origin) -> Vec<Rc<Component>> {
        let (names, holder) = (mutation.get("childName"), origin.holder);
        let is_wrapper = holder.elements.is_none();
        if names.is_nil() {
            return vec![Rc::clone(origin.component.filter(|_| target != "parent").unwrap_or(holder))];
        }
        // A mark has no children, so its mutations may name any component of the picture.
        let scope = is_wrapper.then_some(holder.id);
        for (_, warning) in unknown_names(&self.layout, scope, names, mutation.span("childName").or(origin.span)) {
            self.env.warnings.push(warning);
        }
        named_in(&self.layout, scope, names)
    }

    fn subjects<'c>(
        &self,
        component: &'c Component,
        target: &str,
        mutation: &Map,
        origin: &Origin,
    ) -> Vec<Subject<'c>> {
        if target == "parent" {
            return vec![Subject { component, part: None, key: "parent".into() }];
        }
        let (Some(elements), Some(part)) = (&component.elements, component.part(target)) else { return Vec::new() };
        let at = |index| Subject { component, part: Some((part, index)), key: elements.key(target, index) };
        let find = |key: &str| elements.find(target, key).map(at);
        let keys = mutation.get("eventKey");
        let is_for_all = if keys.is_nil() { origin.target == "parent" } else { keys.as_str() == Some("all") };
        if is_for_all && mutation.get("mutation").is_nil() {
            self.state.ledger.mutated_keys(component.id, target).iter().filter_map(|key| find(key)).collect()
        } else if is_for_all {
            (0..elements.count(target)).map(at).collect()
        } else if keys.is_nil() {
            find(&origin.key).into_iter().collect()
        } else {
            keys.items().iter().filter_map(|key| find(&format::plain(key))).collect()
        }
    }

    fn mutate_one(&mut self, subject: &Subject, mutation: &Map, base: &Value, origin: &Origin) -> Result<()> {
        let (Subject { component, key, .. }, target) = (subject, subject.target());
        let (layer, is_external) = (Layer::between(origin.holder, component), origin.component.is_none());
        let ledger = &mut self.state.ledger;
        let last = ledger.get(component.id, layer, target, key).cloned();
        let seen = if is_external { ledger.merged(component.id, target, key) } else { last.as_ref() };
        let mut props = new_props(self.env, mutation, base, || subject.props(self.env, origin.holder, seen))?;
        if is_external {
            // The later change wins, so the other layer gives up what this one sets.
            let other = if layer == Layer::Own { Layer::Shared } else { Layer::Own };
            let rest =
                ledger.get(component.id, other, target, key).zip(props.as_ref()).map(|(old, new)| without(old, new));
            ledger.set(component, other, target, key.clone(), rest);
        }
        // As in Victory, an external mutation and one of `parent` add to the last one and do not replace it.
        if let (true, Some(new), Some(last)) = (is_external || subject.part.is_none(), &mut props, last) {
            *new = new.clone().over(&without(&last, new));
        }
        ledger.set(component, layer, target, key.clone(), props);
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

/// `old` without the keys that `new` has, though it may have them as undefined.
fn without(old: &Map, new: &Map) -> Map {
    Map::from_entries(old.entries().iter().filter(|entry| new.entry(&entry.key).is_none()).cloned().collect())
}

/// What a mutation sets on an element, or `None` if it clears.
fn new_props(
    env: &Environment,
    mutation: &Map,
    base: &Value,
    present: impl FnOnce() -> Result<Map>,
) -> Result<Option<Map>> {
    let changes = mutation.get("mutation");
    let toggles = mutation.flag("toggle");
    match changes {
        Value::Function(function) => {
            let present = Value::from(present()?);
            match env.sandbox.call(function, &[present.clone(), base.clone()])? {
                result if !result.is_truthy() || (toggles && holds(&present, &result)) => Ok(None),
                Value::Map(props) => Ok(Some(props)),
                other => Err(not_props(&other).at(function.span())),
            }
        }
        Value::Map(props) if toggles || props.has("style") => {
            let present = Value::from(present()?);
            let mut props = props.clone();
            if let (Some(style), Some(old)) = (props.get("style").as_map(), present.get("style").as_map()) {
                props.set("style", style.clone().over(old));
            }
            Ok((!toggles || !holds(&present, changes)).then_some(props))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_map_holds_any_part_of_itself() {
        let found = Value::from(map! { "size" => 3.0, "style" => map! { "fill" => "red", "opacity" => 1.0 } });
        assert!(holds(&found, &map! { "style" => map! { "fill" => "red" }, "active" => false }.into()));
        assert!(!holds(&found, &map! { "style" => map! { "fill" => "blue" } }.into()));
        assert!(!holds(&found, &map! { "active" => true }.into()));
    }
}
