//! Sends one event along its route.

use std::rc::Rc;

use super::brush_line::BrushLineHandler;
use super::handlers::Handler;
use super::route::{Route, RouteStop};
use super::{brush_line, handlers};
use crate::component::{Component, Part};
use crate::diagnostic::{Result, Span};
use crate::interact::element::{current_props, event_key};
use crate::interact::event::{Event, EventKind};
use crate::interact::live_chart::LiveChart;
use crate::interact::mutation::MutationSource;
use crate::interact::trace::element_json;
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::{Name, Value};

impl LiveChart<'_> {
    /// Runs the handlers on the route and the containers, and brings the picture up to date.
    pub(super) fn dispatch(&mut self, event: &Event, route: &Route) -> Result<()> {
        let layout = Rc::clone(&self.layout);
        let (mut was_handled, mut is_stopped) = (false, false);
        for stop in &route.stops {
            was_handled |= match stop {
                RouteStop::Listener(owner) => self.dispatch_to_listener(&layout, event, *owner)?,
                RouteStop::Element(owner) => self.dispatch_to_element(&layout, event, *owner)?,
                RouteStop::Parent(id) => {
                    layout.component(*id).map_or(Ok(false), |it| self.dispatch_to_parent(&layout, event, it))?
                }
            };
            is_stopped = event.stop.take();
            if is_stopped {
                break;
            }
        }
        let is_overridden = |plot: &Rc<Component>, kind| handlers::for_parent(&layout, plot, kind).is_some();
        let state = &mut self.state;
        if let Some(clicked) = route.element.filter(|_| event.kind == EventKind::Click) {
            state.store.needs_layout |= state.hidden_series.toggle(self.env, &layout, clicked)?;
        }
        if !state.annotation_drag.handle(self.env, &layout, &mut state.store, (event, route.element))? && !is_stopped {
            state.containers.deliver(self.env, &layout, &mut state.store, (event, route.element), is_overridden)?;
        }
        self.update()?;
        let is_crossing = matches!(event.kind, EventKind::MouseOver | EventKind::MouseOut);
        if was_handled || !(event.kind.is_redundant() || (is_crossing && route.element.is_none())) {
            self.record(event.kind.name(), || element_json(&layout, route.element))?;
        }
        Ok(())
    }

    /// Runs a simple event's handler, and returns whether there was one. A function is called only for its effects, and
    /// a plain mutation changes the node's own element.
    fn dispatch_to_listener(&mut self, layout: &Layout, event: &Event, owner: Owner) -> Result<bool> {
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
                self.mutator()
                    .apply(mutations, &MutationSource { holder, component: Some(holder), target, key, span })?;
            }
        }
        Ok(true)
    }

    fn dispatch_to_element(&mut self, layout: &Layout, event: &Event, owner: Owner) -> Result<bool> {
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
        self.run_handler(&handler, event, component, Some((part, index)), key).map(|()| true)
    }

    fn dispatch_to_parent(&mut self, layout: &Layout, event: &Event, component: &Rc<Component>) -> Result<bool> {
        if let Some(handler) = handlers::for_parent(layout, component, event.kind) {
            return self.run_handler(&handler, event, component, None, "parent".into()).map(|()| true);
        }
        let containers = component.props.get("containerComponent").items();
        let simple =
            containers.iter().find_map(|container| container.get("events").get(event.kind.handler()).as_function());
        simple.map_or(Ok(false), |function| self.env.sandbox.call(function, &[event.to_map().into()]).map(|_| true))
    }

    fn run_handler(
        &mut self,
        handler: &Handler,
        event: &Event,
        component: &Rc<Component>,
        part: Option<(&'static Part, usize)>,
        key: Name,
    ) -> Result<()> {
        let target = part.map_or("parent", |(part, _)| part.target);
        let props = || current_props(self.env, component, part, self.state.store.merged(component.id, target, &key));
        let (mutations, span): (Value, Span) = match &handler.body {
            Value::Function(function) => {
                let arguments = [event.to_map().into(), props()?.into(), key.clone().into()];
                (self.env.sandbox.call(function, &arguments)?, function.span())
            }
            own if own.downcast::<BrushLineHandler>().is_some() => {
                (brush_line::handle(self.env, &self.layout, component, event, &props()?)?, Span::NONE)
            }
            plain => (plain.clone(), handler.holder.props.span("events")),
        };
        self.mutator().apply(
            &mutations,
            &MutationSource { holder: &handler.holder, component: Some(component), target, key, span },
        )
    }
}
