//! Finds the handler for an event at one stop of its route.

use std::rc::Rc;

use super::brush_line;
use crate::component::{Component, Part};
use crate::draw::tooltip_events;
use crate::format;
use crate::guide::annotation;
use crate::interact::child_name::any_refers_to;
use crate::interact::container::has_container;
use crate::interact::event::EventKind;
use crate::interact::legend_toggle;
use crate::layout::Layout;
use crate::value::{Map, Value, map};

/// An event handler (a function, a mutation or a list of mutations), with the component whose `events` declare it.
pub struct Handler {
    pub body: Value,
    pub holder: Rc<Component>,
}

/// Whether any handler depends on which element is under the pointer.
pub fn needs_hit_test(layout: &Layout) -> bool {
    let listens = |component: &Rc<Component>| {
        let has_tooltip = |part: &Part| tooltip_events(component.props.get(part.slot)).is_some();
        !events_of(component).is_empty()
            || parts_of(component).iter().any(has_tooltip)
            || annotation::is_editable(component)
            || legend_toggle::toggles(component)
            || ["axis", "grid"].iter().any(|target| brush_line::draws(component, target))
    };
    !layout.listeners.is_empty() || layout.components.iter().any(listens)
}

/// Whether the spec gives an element a handler for hovers or clicks.
pub fn has_pointer_handler(layout: &Layout, component: &Rc<Component>, target: &str, key: &str) -> bool {
    use EventKind::{Click, MouseDown, MouseEnter, MouseMove, MouseOver};
    let handles = |kind| declared(layout, component, target, key, kind).is_some();
    [Click, MouseDown, MouseEnter, MouseMove, MouseOver].into_iter().any(handles)
        || layout.listeners.iter().any(|listener| listener.owner.component == component.id)
}

/// The handler that runs for an element. As in Victory, the component's own takes precedence, then its tooltip's, then
/// a wrapper's.
pub fn for_element(
    layout: &Layout,
    component: &Rc<Component>,
    target: &str,
    key: &str,
    kind: EventKind,
) -> Option<Handler> {
    let brushing =
        || Some(Handler { body: brush_line::handler(component, target, kind)?, holder: Rc::clone(component) });
    match declared(layout, component, target, key, kind) {
        Some(own) if own.holder.id == component.id => Some(own),
        shared => tooltip_handler(component, target, kind).or_else(brushing).or(shared),
    }
}

/// An element's handler in the nearest `events` that has one.
fn declared(layout: &Layout, component: &Rc<Component>, target: &str, key: &str, kind: EventKind) -> Option<Handler> {
    layout.lineage(component.id).find_map(|holder| {
        last_handler(holder, kind, |event| {
            includes(event.get("target"), target)
                && includes_key(event.get("eventKey"), key)
                && (holder.id == component.id
                    || any_refers_to(layout, Some(holder.id), event.get("childName"), component))
        })
    })
}

/// The handler of a component's `parent`.
pub fn for_parent(layout: &Layout, component: &Rc<Component>, kind: EventKind) -> Option<Handler> {
    // An entry with no target is for every part, and a mark has a `parent` of its own only if it stands alone.
    let stands_alone =
        || component.elements.is_some() && layout.plots.iter().any(|plot| plot.component.id == component.id);
    last_handler(component, kind, |event| match event.get("target") {
        Value::Undefined => stands_alone(),
        targets => includes(targets, "parent"),
    })
}

fn events_of(component: &Component) -> &[Value] {
    component.props.get("events").as_list().map_or(&[], |events| events)
}

fn last_handler(holder: &Rc<Component>, kind: EventKind, applies: impl Fn(&Map) -> bool) -> Option<Handler> {
    let mut events = events_of(holder).iter().rev().filter_map(Value::as_map);
    let body = events.find_map(|event| {
        let body = event.get("eventHandlers").get(kind.handler());
        (!body.is_undefined() && applies(event)).then(|| body.clone())
    })?;
    Some(Handler { body, holder: Rc::clone(holder) })
}

fn includes(targets: &Value, target: &str) -> bool {
    targets.is_nil() || targets.items().iter().any(|listed| listed.as_str() == Some(target))
}

fn includes_key(keys: &Value, key: &str) -> bool {
    keys.is_nil() || keys.items().iter().map(format::plain).any(|listed| listed == key || listed == "all")
}

/// The parts that a component's tooltips activate when the pointer is on `target`. Each part of a box plot has
/// labels of its own, and those of the whole datum.
fn tooltip_parts(component: &Component, target: &'static str) -> Vec<&'static str> {
    let is_labels = |target: &str| target == "labels" || target.ends_with("Labels");
    let is_datum = target == "data" || (component.series.is_some() && !is_labels(target));
    let belongs = |part: &&Part| match part.target.strip_suffix("Labels") {
        Some(level) => target == "data" || target.trim_end_matches('s') == level,
        None => part.target == "labels",
    };
    let tooltips = parts_of(component).iter().filter(|part| is_datum && belongs(part));
    let activated = tooltips.filter_map(|part| Some((part.target, tooltip_events(component.props.get(part.slot))?)));
    activated
        .flat_map(|(labels, activates_data)| [labels].into_iter().chain(activates_data.then_some(target)))
        .collect()
}

fn parts_of(component: &Component) -> &'static [Part] {
    component.elements.as_ref().map_or(&[], |elements| elements.parts())
}

fn tooltip_handler(component: &Rc<Component>, target: &str, kind: EventKind) -> Option<Handler> {
    let mutation: Value = match kind {
        // A mark's own voronoi container decides which of its tooltips is active.
        EventKind::MouseOver | EventKind::MouseOut if has_container(component, "voronoi") => return None,
        EventKind::MouseOver | EventKind::Focus | EventKind::TouchStart => map! { "active" => true }.into(),
        EventKind::MouseOut | EventKind::Blur | EventKind::TouchEnd => Value::Null,
        _ => return None,
    };
    let parts = tooltip_parts(component, component.part(target)?.target);
    let body = parts.iter().map(|part| map! { "target" => *part, "mutation" => &mutation }.into()).collect();
    (!parts.is_empty()).then(|| Handler { body, holder: Rc::clone(component) })
}
