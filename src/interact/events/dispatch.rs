//! Sends one event along its route.

use std::rc::Rc;

use super::brush_line::{self, Brushing};
use super::handlers::{self, Handler};
use super::mutation::{Origin, present_props};
use super::route::{Route, Stop};
use super::{Event, EventKind};
use crate::diagnostic::{Result, Span};
use crate::interact::inspect::event_key;
use crate::interact::stage::Stage;
use crate::interact::trace::element_json;
use crate::layout::{Component, Layout, Part};
use crate::scene::Owner;
use crate::value::{Name, Value};

impl Stage<'_> {
    /// Runs the handlers on the route and the containers, and brings the picture up to date.
    pub(super) fn dispatch(&mut self, event: &Event, route: &Route) -> Result<()> {
        let layout = Rc::clone(&self.layout);
        let mut was_heard = false;
        for stop in &route.stops {
            was_heard |= match stop {
                Stop::Listener(owner) => self.tell_listener(&layout, event, *owner)?,
                Stop::Element(owner) => self.tell_element(&layout, event, *owner)?,
                Stop::Parent(id) => {
                    layout.component(*id).map_or(Ok(false), |it| self.tell_parent(&layout, event, it))?
                }
            };
        }
        let is_overridden = |plot: &Rc<Component>, kind| handlers::for_parent(&layout, plot, kind).is_some();
        let state = &mut self.state;
        if !state.dragging.handle(self.env, &layout, &mut state.ledger, (event, route.element))? {
            state.containers.deliver(self.env, &layout, &mut state.ledger, (event, route.element), is_overridden)?;
        }
        self.update()?;
        let is_crossing = matches!(event.kind, EventKind::MouseOver | EventKind::MouseOut);
        if was_heard || !(event.kind.is_echo() || (is_crossing && route.element.is_none())) {
            self.record(event.kind.name(), || element_json(&layout, route.element))?;
        }
        Ok(())
    }

    /// A simple event's function is called for its effects. A plain mutation there changes the node's own element.
    fn tell_listener(&mut self, layout: &Layout, event: &Event, owner: Owner) -> Result<bool> {
        let Some(listener) = layout.listeners.iter().find(|listener| listener.owner == owner) else { return Ok(false) };
        let name = event.kind.handler();
        match (listener.handlers.get(name), layout.component(owner.component)) {
            (Value::Function(function), _) => {
                self.env.sandbox.call(function, &[event.to_map().into(), listener.props.clone()])?;
            }
            (Value::Undefined | Value::Null, _) | (_, None) => return Ok(false),
            (mutations, Some(holder)) => {
                let (target, span) = (owner.target, listener.handlers.span(name));
                let key = event_key(holder, target, owner.index as usize);
                self.mutate(mutations, &Origin { holder, component: Some(holder), target, key, span })?;
            }
        }
        Ok(true)
    }

    fn tell_element(&mut self, layout: &Layout, event: &Event, owner: Owner) -> Result<bool> {
        let (target, index) = (owner.target, owner.index as usize);
        let Some(component) = layout.component(owner.component) else { return Ok(false) };
        let (Some(elements), Some(part)) = (&component.elements, component.part(target)) else { return Ok(false) };
        if index >= elements.count(target) {
            return Ok(false);
        }
        let key = elements.key(target, index);
        let Some(handler) = handlers::for_element(layout, component, target, &key, event.kind) else {
            return Ok(false);
        };
        self.run(&handler, event, component, Some((part, index)), key).map(|()| true)
    }

    fn tell_parent(&mut self, layout: &Layout, event: &Event, component: &Rc<Component>) -> Result<bool> {
        if let Some(handler) = handlers::for_parent(layout, component, event.kind) {
            return self.run(&handler, event, component, None, "parent".into()).map(|()| true);
        }
        let containers = component.props.get("containerComponent").items();
        let simple =
            containers.iter().find_map(|container| container.get("events").get(event.kind.handler()).as_function());
        simple.map_or(Ok(false), |function| self.env.sandbox.call(function, &[event.to_map().into()]).map(|_| true))
    }

    fn run(
        &mut self,
        handler: &Handler,
        event: &Event,
        component: &Rc<Component>,
        part: Option<(&'static Part, usize)>,
        key: Name,
    ) -> Result<()> {
        let target = part.map_or("parent", |(part, _)| part.target);
        let props = || present_props(self.env, component, part, self.state.ledger.merged(component.id, target, &key));
        let (mutations, span): (Value, Span) = match &handler.body {
            Value::Function(function) => {
                let arguments = [event.to_map().into(), props()?.into(), key.clone().into()];
                (self.env.sandbox.call(function, &arguments)?, function.span())
            }
            own if own.downcast::<Brushing>().is_some() => {
                (brush_line::react(self.env, &self.layout, component, event, &props()?)?, Span::NONE)
            }
            plain => (plain.clone(), handler.holder.props.span("events")),
        };
        self.mutate(&mutations, &Origin { holder: &handler.holder, component: Some(component), target, key, span })
    }
}
