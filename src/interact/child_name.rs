//! Resolves a `childName` to components, and warns of names that refer to none.

use std::rc::Rc;

use crate::component::{Component, ComponentId, Environment};
use crate::diagnostic::{Diagnostic, Span};
use crate::format;
use crate::layout::Layout;
use crate::listing::no_such;
use crate::value::{Name, Value};

/// Whether `name` refers to `component` or to a wrapper round it. It may also be an index among the children of
/// `scope`. With no scope, the whole picture is searched.
fn refers_to(layout: &Layout, scope: Option<ComponentId>, name: &Value, component: &Component) -> bool {
    let mut inside: Vec<&Rc<Component>> =
        layout.lineage(component.id).take_while(|ancestor| Some(ancestor.id) != scope).collect();
    if inside.last().is_none_or(|outermost| outermost.parent != scope) {
        return false;
    }
    inside.retain(|holder| holder.id == component.id || !holder.is_panel());
    // A component that is drawn as an element of another, such as a pie for a point, answers only to its own name.
    let wrappers = inside.iter().skip(1).take_while(|wrapper| wrapper.elements.is_none());
    let is_element = wrappers.clone().count() + 1 < inside.len();
    let child = inside.iter().rev().nth(usize::from(scope.is_none())).unwrap_or(&inside[0]);
    let name = format::plain(name);
    let is_index = || name.parse().is_ok_and(|index| written_position(layout, child) == Some(index));
    *component.name == *name
        || component.derived.series.as_ref().is_some_and(|series| series.mark_name.as_deref() == Some(&name))
        || wrappers.into_iter().any(|wrapper| *wrapper.name == *name)
        || (!is_element && (name == "all" || is_index()))
}

/// A component's index among the children written in the spec. A chart's default axes are not counted, and have none.
fn written_position(layout: &Layout, child: &Component) -> Option<usize> {
    let siblings = layout.components.iter().filter(|other| other.parent == child.parent);
    let implied_before =
        siblings.filter(|other| other.derived.is_default_axis && other.position < child.position).count();
    (!child.derived.is_default_axis).then(|| child.position.saturating_sub(implied_before))
}

/// Whether any of `names` refers to `component`, which must be inside `scope`.
pub fn any_refers_to(layout: &Layout, scope: Option<ComponentId>, names: &Value, component: &Component) -> bool {
    names.items().iter().any(|name| refers_to(layout, scope, name, component))
}

/// The components inside `scope` that any of `names` refers to, including wrappers.
pub fn components_named(layout: &Layout, scope: Option<ComponentId>, names: &Value) -> Vec<Rc<Component>> {
    layout.components.iter().filter(|component| any_refers_to(layout, scope, names, component)).cloned().collect()
}

/// The names of the components inside `scope`, with those that the user set first.
pub fn component_names(layout: &Layout, scope: Option<ComponentId>) -> Vec<Name> {
    let mut components = components_named(layout, scope, &"all".into());
    components.retain(|component| component.elements.is_some() || component.props.has("name"));
    components.sort_by_key(|component| !component.props.has("name"));
    components.iter().map(|component| component.name.clone()).collect()
}

/// A warning for each of `names` that refers to no component.
pub fn unknown_names(
    layout: &Layout,
    scope: Option<ComponentId>,
    names: &Value,
    span: Span,
) -> Vec<(Value, Diagnostic)> {
    let unknown = names.items().iter().filter(|name| components_named(layout, scope, name).is_empty());
    let warning = |name: &Value| {
        let error = no_such("component is named", &format::plain(name), &component_names(layout, scope));
        let warning = Diagnostic::warning(format!("{}, so this `childName` does nothing", error.message()));
        error.hints().iter().fold(warning.at(span), Diagnostic::hint)
    };
    unknown.map(|name| (name.clone(), warning(name))).collect()
}

/// Finds the entries of wrappers' `events` that match no component at any time in a run.
pub struct UnusedEventsCheck {
    /// The entries that have matched nothing so far: the wrapper, the `childName`, and the warning to give.
    suspects: Vec<(ComponentId, Value, Diagnostic)>,
}

impl UnusedEventsCheck {
    pub fn new(layout: &Layout) -> UnusedEventsCheck {
        let mut suspects = Vec::new();
        for wrapper in
            layout.components.iter().filter(|component| component.elements.is_none() && !component.is_panel())
        {
            let events = wrapper.props.get("events").as_list().map_or(&[][..], |events| events);
            for event in events.iter().filter_map(Value::as_map) {
                let (names, targets) = (event.get("childName"), event.get("target").items());
                let unknown = unknown_names(layout, Some(wrapper.id), names, event.span("childName"));
                suspects.extend(unknown.into_iter().map(|(name, warning)| (wrapper.id, name, warning)));
                if names.is_nil() && !targets.contains(&"parent".into()) {
                    let warning = Diagnostic::warning(format!("these events of a {} listen on nothing", wrapper.kind))
                        .at(event.span("target").or(event.span("eventHandlers")))
                        .hint("add a `childName`, which may be `all`, or `target: parent`");
                    suspects.push((wrapper.id, Value::Undefined, warning));
                }
            }
        }
        UnusedEventsCheck { suspects }
    }

    /// Drops the suspects whose names refer to a component in this layout.
    pub fn recheck(&mut self, layout: &Layout) {
        self.suspects.retain(|(wrapper, name, _)| components_named(layout, Some(*wrapper), name).is_empty());
    }

    pub fn warn(self, env: &Environment) {
        self.suspects.into_iter().for_each(|(_, _, warning)| env.warnings.push(warning));
    }
}
