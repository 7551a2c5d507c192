//! Creates the containers of all plots, keeps their states, and routes events and messages to them.

use std::cell::RefCell;
use std::rc::Rc;

use kurbo::Point;
use rustc_hash::{FxHashMap, FxHashSet};

use super::interface::{Container, ContainerInput, ContainerReport, Context, Gesture};
use super::sync::SyncMessage;
use super::{brush, cursor, selection, voronoi, zoom};
use crate::component::{Component, ComponentId, Environment, Overlay, Pass, Plot, View};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interact::event::{Event, EventKind};
use crate::interact::mutation::MutationStore;
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::{Map, Name, Value};

/// Creates the container with this `type`, in its initial state.
fn create(kind: &str) -> Option<Box<dyn Container>> {
    Some(match kind {
        "voronoi" => Box::<voronoi::Voronoi>::default(),
        "cursor" => Box::<cursor::Cursor>::default(),
        "zoom" => Box::<zoom::Zoom>::default(),
        "brush" => Box::<brush::Brush>::default(),
        "selection" => Box::<selection::Selection>::default(),
        _ => return None,
    })
}

/// A plot and a container's `type`.
type ContainerKey = (ComponentId, Name);

/// The states of all containers in the picture.
#[derive(Default)]
pub struct Containers {
    /// Each state is created on first use. That may be during layout, which has only a shared reference.
    states: RefCell<FxHashMap<ContainerKey, Box<dyn Container>>>,
    /// The plots whose boxes the pointer is in.
    hovered: FxHashSet<ComponentId>,
}

/// Whether a component has a container of this `type` that is not disabled.
pub fn has_container(component: &Component, kind: &str) -> bool {
    let is_wanted = |container: &Value| container.get("type").as_str() == Some(kind);
    containers_of(component).iter().any(|container| is_wanted(container) && !container.get("disable").is_truthy())
}

/// The `sync` of a component's container of this `type`.
pub fn sync_name<'a>(component: &'a Component, kind: &str) -> Option<&'a str> {
    containers_of(component).iter().find(|container| container.get("type").as_str() == Some(kind))?.get("sync").as_str()
}

/// Whether a plot has containers, and a point of the picture lies in its box.
pub fn is_in_container_area(plot: &Plot, point: Point) -> bool {
    !containers_of(&plot.component).is_empty() && plot.area.contains(plot.transform.inverse() * point)
}

fn containers_of(component: &Component) -> &[Value] {
    component.props.get("containerComponent").items()
}

/// The key and the props of each of a plot's containers.
fn with_props(store: &MutationStore, plot: ComponentId, containers: &[Value]) -> Vec<(ContainerKey, Map)> {
    let maps = || containers.iter().filter_map(Value::as_map);
    let mutation = store.merged(plot, "parent", "parent").cloned().unwrap_or_default();
    let describe = |own: &Map| {
        let props = maps().rev().fold(mutation.clone().over(own), Map::over);
        Some(((plot, Name::new(own.text("type")?)), props))
    };
    maps().filter_map(describe).collect()
}

impl Containers {
    /// Runs `work` on a container. It is taken out of the map meanwhile, because its overlay may contain plots of its
    /// own.
    fn with_container<T: Default>(
        &self,
        key: ContainerKey,
        work: impl FnOnce(&mut dyn Container) -> Result<T>,
    ) -> Result<T> {
        let existing = self.states.borrow_mut().remove(&key);
        let Some(mut container) = existing.or_else(|| create(&key.1)) else { return Ok(T::default()) };
        let result = work(&mut *container);
        self.states.borrow_mut().insert(key, container);
        result
    }

    pub fn view(
        &self,
        env: &Environment,
        store: &MutationStore,
        plot: ComponentId,
        containers: &[Value],
        frame: &Frame,
    ) -> Result<Option<View>> {
        let mut view = None;
        for (key, props) in with_props(store, plot, containers) {
            view = self.with_container(key, |container| container.view(env, &props, frame))?.or(view);
        }
        Ok(view)
    }

    pub fn overlay(&self, pass: &mut Pass, store: &MutationStore, plot: &Plot) -> Result<Overlay> {
        let mut all = Overlay::default();
        for (key, props) in with_props(store, plot.component.id, containers_of(&plot.component)) {
            let overlay = self.with_container(key, |container| container.overlay(pass, &props, plot))?;
            all.below.extend(overlay.below);
            all.above.extend(overlay.above);
        }
        Ok(all)
    }

    pub fn report(&self, layout: &Layout) -> ContainerReport {
        let (mut report, states) = (ContainerReport::default(), self.states.borrow());
        for plot in &layout.plots {
            let kinds = containers_of(&plot.component).iter().filter_map(|container| container.get("type").as_str());
            let containers = kinds.filter_map(|kind| states.get(&(plot.component.id, Name::new(kind))));
            containers.for_each(|container| container.report(plot, &mut report));
        }
        report
    }

    /// Drops the containers of plots that have gone, and refreshes the rest for the new layout.
    pub fn refresh(&mut self, env: &Environment, layout: &Layout, store: &mut MutationStore) -> Result<()> {
        self.states.get_mut().retain(|(plot, _), _| layout.component(*plot).is_some());
        let refresh = |container: &mut dyn Container, context: &mut Context| container.refresh(context);
        layout.plots.iter().try_for_each(|plot| self.for_each_container(env, layout, store, plot, &refresh))
    }

    /// Tells a plot's containers of the view that a `zoom` step has moved it to.
    pub fn show(&self, env: &Environment, layout: &Layout, store: &mut MutationStore, plot: &Plot) -> Result<()> {
        self.for_each_container(env, layout, store, plot, &|container, context| container.adopt_view(context))
    }

    /// Hands an event to the containers that it concerns. `is_overridden` tells whether a plot's `parent` has a handler
    /// for a kind of event.
    pub fn deliver(
        &mut self,
        env: &Environment,
        layout: &Layout,
        store: &mut MutationStore,
        (event, element): (&Event, Option<Owner>),
        is_overridden: impl Fn(&Rc<Component>, EventKind) -> bool,
    ) -> Result<()> {
        let Some(gesture) = gesture_of(event.kind) else { return Ok(()) };
        for plot in layout.plots.iter().filter(|plot| !containers_of(&plot.component).is_empty()) {
            let id = plot.component.id;
            let is_inside = match gesture {
                Gesture::Focus | Gesture::Blur => {
                    element.is_some_and(|owner| layout.lineage(owner.component).any(|holder| holder.id == id))
                }
                _ => is_in_container_area(plot, event.position),
            };
            let has_left = gesture == Gesture::Move && self.track_hover(id, is_inside);
            let position = plot.transform.inverse() * event.position;
            let input = |gesture| ContainerInput { gesture, position, element, delta_y: event.delta_y };
            let [loses_leave, loses_event] =
                [EventKind::MouseLeave, event.kind].map(|kind| is_overridden(&plot.component, kind));
            self.for_each_container(env, layout, store, plot, &|container, context| {
                if context.props.flag("disable") {
                    return Ok(());
                }
                let yields = container.yields_to_handlers(context.props);
                if has_left && !(yields && loses_leave) {
                    container.handle(&input(Gesture::Leave), context)?;
                }
                let is_captured = container.is_dragging() && matches!(gesture, Gesture::Move | Gesture::Up);
                if !(yields && loses_event) && (is_inside || is_captured) {
                    container.handle(&input(gesture), context)
                } else {
                    Ok(())
                }
            })?;
        }
        Ok(())
    }

    /// Records whether the pointer is in a plot's box, and returns whether it has just left.
    fn track_hover(&mut self, plot: ComponentId, is_inside: bool) -> bool {
        if is_inside {
            self.hovered.insert(plot);
        }
        !is_inside && self.hovered.remove(&plot)
    }

    /// Runs `action` on each container of a plot, and passes the messages that it publishes to the linked plots.
    fn for_each_container(
        &self,
        env: &Environment,
        layout: &Layout,
        store: &mut MutationStore,
        plot: &Plot,
        action: &dyn Fn(&mut dyn Container, &mut Context) -> Result<()>,
    ) -> Result<()> {
        for (key, props) in with_props(store, plot.component.id, containers_of(&plot.component)) {
            let mut published = Vec::new();
            let mut context = Context { env, plot, props: &props, store, published: &mut published };
            self.with_container(key.clone(), |container| action(container, &mut context))?;
            let Some(sync) = props.text("sync") else { continue };
            for message in &published {
                let mut others = layout.plots.iter().filter(|other| other.component.id != plot.component.id);
                others.try_for_each(|other| self.send_sync(env, store, other, (sync, &key.1), message))?;
            }
        }
        Ok(())
    }

    /// Passes a message to the plot's container of the sender's type, or to all its containers if it has none of that
    /// type.
    fn send_sync(
        &self,
        env: &Environment,
        store: &mut MutationStore,
        plot: &Plot,
        (sync, sender): (&str, &str),
        message: &SyncMessage,
    ) -> Result<()> {
        let has_same_type = has_container(&plot.component, sender);
        for (key, props) in with_props(store, plot.component.id, containers_of(&plot.component)) {
            if props.text("sync") == Some(sync) && !props.flag("disable") && (!has_same_type || *key.1 == *sender) {
                // What a receiver publishes is dropped, so that two plots cannot echo each other.
                let mut context = Context { env, plot, props: &props, store, published: &mut Vec::new() };
                self.with_container(key, |container| container.receive_sync(message, &mut context))?;
            }
        }
        Ok(())
    }
}

fn gesture_of(kind: EventKind) -> Option<Gesture> {
    match kind {
        EventKind::MouseMove | EventKind::TouchMove => Some(Gesture::Move),
        EventKind::MouseDown | EventKind::TouchStart => Some(Gesture::Down),
        EventKind::MouseUp | EventKind::TouchEnd => Some(Gesture::Up),
        EventKind::Wheel => Some(Gesture::Wheel),
        EventKind::Focus => Some(Gesture::Focus),
        EventKind::Blur => Some(Gesture::Blur),
        _ => None,
    }
}
