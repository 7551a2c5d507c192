//! The containers of all plots: their states, and which events reach them.

use std::cell::RefCell;
use std::rc::Rc;

use kurbo::Point;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Container, Context, Gesture, Input, Message, Report, create};
use crate::diagnostic::Result;
use crate::interact::events::{Event, EventKind};
use crate::interact::state::Ledger;
use crate::layout::{Component, ComponentId, Environment, Frame, Layout, Overlay, Pass, Plot, View};
use crate::scene::Owner;
use crate::value::{Map, Name, Value};

/// A plot and a container's `type`.
type Key = (ComponentId, Name);

#[derive(Default)]
pub struct Containers {
    /// A state is made when it is first asked for, which layout may be the one to do.
    states: RefCell<FxHashMap<Key, Box<dyn Container>>>,
    /// The plots whose boxes the pointer is in.
    hovered: FxHashSet<ComponentId>,
}

/// Whether a component has a container of this `type` that is not disabled.
pub fn has_container(component: &Component, kind: &str) -> bool {
    let is_wanted = |container: &Value| container.get("type").as_str() == Some(kind);
    listed(component).iter().any(|container| is_wanted(container) && !container.get("disable").is_truthy())
}

/// Whether a plot has containers, and a point of the picture lies in its box.
pub fn covers(plot: &Plot, point: Point) -> bool {
    !listed(&plot.component).is_empty() && plot.frame.size.to_rect().contains(plot.transform.inverse() * point)
}

fn listed(component: &Component) -> &[Value] {
    component.props.get("containerComponent").items()
}

/// The key and the props of each of a plot's containers.
fn with_props(ledger: &Ledger, plot: ComponentId, containers: &[Value]) -> Vec<(Key, Map)> {
    let maps = || containers.iter().filter_map(Value::as_map);
    let mutation = ledger.merged(plot, "parent", "parent").cloned().unwrap_or_default();
    let describe = |own: &Map| {
        let props = maps().rev().fold(mutation.clone().over(own), Map::over);
        Some(((plot, Name::new(own.text("type")?)), props))
    };
    maps().filter_map(describe).collect()
}

impl Containers {
    /// Runs `work` on a container's state, which is taken out meanwhile, as an overlay may hold plots of its own.
    fn with<T: Default>(&self, key: Key, work: impl FnOnce(&mut dyn Container) -> Result<T>) -> Result<T> {
        let kept = self.states.borrow_mut().remove(&key);
        let Some(mut container) = kept.or_else(|| create(&key.1)) else { return Ok(T::default()) };
        let result = work(&mut *container);
        self.states.borrow_mut().insert(key, container);
        result
    }

    pub fn view(
        &self,
        env: &Environment,
        ledger: &Ledger,
        plot: ComponentId,
        containers: &[Value],
        frame: &Frame,
    ) -> Result<Option<View>> {
        let mut view = None;
        for (key, props) in with_props(ledger, plot, containers) {
            view = self.with(key, |container| container.view(env, &props, frame))?.or(view);
        }
        Ok(view)
    }

    pub fn overlay(&self, pass: &mut Pass, ledger: &Ledger, plot: &Plot) -> Result<Overlay> {
        let mut all = Overlay::default();
        for (key, props) in with_props(ledger, plot.component.id, listed(&plot.component)) {
            let overlay = self.with(key, |container| container.overlay(pass, &props, plot))?;
            all.below.extend(overlay.below);
            all.above.extend(overlay.above);
        }
        Ok(all)
    }

    pub fn report(&self, layout: &Layout) -> Report {
        let (mut report, states) = (Report::default(), self.states.borrow());
        for plot in &layout.plots {
            let kinds = listed(&plot.component).iter().filter_map(|container| container.get("type").as_str());
            let containers = kinds.filter_map(|kind| states.get(&(plot.component.id, Name::new(kind))));
            containers.for_each(|container| container.report(plot, &mut report));
        }
        report
    }

    /// Forgets the containers of plots that have gone, and shows the rest the new layout.
    pub fn refresh(&mut self, env: &Environment, layout: &Layout, ledger: &mut Ledger) -> Result<()> {
        self.states.get_mut().retain(|(plot, _), _| layout.component(*plot).is_some());
        let refresh = |container: &mut dyn Container, context: &mut Context| container.refresh(context);
        layout.plots.iter().try_for_each(|plot| self.react(env, layout, ledger, plot, &refresh))
    }

    /// Hands an event to the containers that it concerns. `is_overridden` tells whether a plot's `parent` has a handler
    /// for a kind of event.
    pub fn deliver(
        &mut self,
        env: &Environment,
        layout: &Layout,
        ledger: &mut Ledger,
        (event, element): (&Event, Option<Owner>),
        is_overridden: impl Fn(&Rc<Component>, EventKind) -> bool,
    ) -> Result<()> {
        let Some(gesture) = gesture_of(event.kind) else { return Ok(()) };
        for plot in layout.plots.iter().filter(|plot| !listed(&plot.component).is_empty()) {
            let id = plot.component.id;
            let is_inside = match gesture {
                Gesture::Focus | Gesture::Blur => {
                    element.is_some_and(|owner| layout.lineage(owner.component).any(|holder| holder.id == id))
                }
                _ => covers(plot, event.position),
            };
            let has_left = gesture == Gesture::Move && self.track(id, is_inside);
            let position = plot.transform.inverse() * event.position;
            let input = |gesture| Input { gesture, position, element, delta_y: event.delta_y };
            let hears_leave = has_left && !is_overridden(&plot.component, EventKind::MouseLeave);
            let hears = !is_overridden(&plot.component, event.kind);
            self.react(env, layout, ledger, plot, &|container, context| {
                if context.props.flag("disable") {
                    return Ok(());
                }
                if hears_leave {
                    container.handle(&input(Gesture::Leave), context)?;
                }
                let is_captured = container.is_dragging() && matches!(gesture, Gesture::Move | Gesture::Up);
                if hears && (is_inside || is_captured) { container.handle(&input(gesture), context) } else { Ok(()) }
            })?;
        }
        Ok(())
    }

    /// Notes whether the pointer is in a plot's box, and returns whether it has just left.
    fn track(&mut self, plot: ComponentId, is_inside: bool) -> bool {
        if is_inside {
            self.hovered.insert(plot);
        }
        !is_inside && self.hovered.remove(&plot)
    }

    /// Lets each container of a plot react, and then those that follow it.
    fn react(
        &self,
        env: &Environment,
        layout: &Layout,
        ledger: &mut Ledger,
        plot: &Plot,
        reaction: &dyn Fn(&mut dyn Container, &mut Context) -> Result<()>,
    ) -> Result<()> {
        for (key, props) in with_props(ledger, plot.component.id, listed(&plot.component)) {
            let mut published = Vec::new();
            let mut context = Context { env, plot, props: &props, ledger, published: &mut published };
            self.with(key.clone(), |container| reaction(container, &mut context))?;
            let Some(sync) = props.text("sync") else { continue };
            for message in &published {
                let mut others = layout.plots.iter().filter(|other| other.component.id != plot.component.id);
                others.try_for_each(|other| self.tell(env, ledger, other, (sync, &key.1), message))?;
            }
        }
        Ok(())
    }

    /// Hands a message to the plot's container of the sender's kind, or to all of them if it has none.
    fn tell(
        &self,
        env: &Environment,
        ledger: &mut Ledger,
        plot: &Plot,
        (sync, sender): (&str, &str),
        message: &Message,
    ) -> Result<()> {
        let has_twin = has_container(&plot.component, sender);
        for (key, props) in with_props(ledger, plot.component.id, listed(&plot.component)) {
            if props.text("sync") == Some(sync) && !props.flag("disable") && (!has_twin || *key.1 == *sender) {
                // What a follower publishes goes nowhere, so that two plots cannot echo each other.
                let mut context = Context { env, plot, props: &props, ledger, published: &mut Vec::new() };
                self.with(key, |container| container.follow(message, &mut context))?;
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
