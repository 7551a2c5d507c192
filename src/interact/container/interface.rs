//! The [`Container`] trait, and the types that its methods take.

use kurbo::Point;

use super::sync::SyncMessage;
use crate::component::{Component, Environment, Overlay, Pass, Plot, View};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interact::mutation::{MutationLayer, MutationStore};
use crate::scene::Owner;
use crate::value::{Map, Name, Value};

/// Whether a prop that is on by default has been left on.
pub fn is_on(props: &Map, key: &str) -> bool {
    !props.has(key) || props.flag(key)
}

/// The state and behaviour of one container of one plot. It lives as long as the plot stays in the tree.
///
/// Its `props` are, in order of precedence: any mutation of the plot's `parent`, the container's own, and those of the
/// containers that it is combined with.
pub trait Container {
    /// Handles a gesture. As in Victory, it is not called if the plot's `parent` has a handler for the same event.
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()>;

    /// Whether a handler on the plot's `parent` takes its events from it.
    fn yields_to_handlers(&self, _props: &Map) -> bool {
        true
    }

    /// Handles a message from a container of another plot that has the same `sync`.
    fn receive_sync(&mut self, _message: &SyncMessage, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Called after each layout, in which props, data or scales may have changed.
    fn refresh(&mut self, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Whether it has captured the pointer, and so also gets moves and the release outside its plot's box.
    fn is_dragging(&self) -> bool {
        false
    }

    /// The part of the domain to show, if it zooms. `frame` has the whole domain.
    fn view(&mut self, _env: &Environment, _props: &Map, _frame: &Frame) -> Result<Option<View>> {
        Ok(None)
    }

    /// Takes up the domain that a `zoom` step has moved its plot to.
    fn adopt_view(&mut self, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// What it draws, in the plot's own pixels.
    fn overlay(&self, _pass: &mut Pass, _props: &Map, _plot: &Plot) -> Result<Overlay> {
        Ok(Overlay::default())
    }

    /// Adds its active points or its cursor to the report.
    fn report(&self, _plot: &Plot, _report: &mut ContainerReport) {}
}

/// What the pointer or the keyboard did. Mouse and touch events give the same gestures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// A move within the plot's box, or anywhere during a drag.
    Move,
    Down,
    Up,
    Wheel,
    /// The pointer went out of the plot's box.
    Leave,
    /// One of the plot's elements took the focus.
    Focus,
    Blur,
}

/// A gesture with its position and details.
pub struct ContainerInput {
    pub gesture: Gesture,
    /// In the plot's own pixels.
    pub position: Point,
    /// The element that took or lost the focus. For the pointer, the element under it if anything listens on elements.
    pub element: Option<Owner>,
    /// How far the wheel turned.
    pub delta_y: f64,
}

/// What a container may read and change while it handles a gesture, a message or a new layout.
pub struct Context<'a> {
    pub env: &'a Environment,
    pub plot: &'a Plot,
    pub props: &'a Map,
    pub(super) store: &'a mut MutationStore,
    pub(super) published: &'a mut Vec<SyncMessage>,
}

impl Context<'_> {
    /// Replaces the mutation of an element of one of the plot's marks, or clears it.
    pub fn mutate(&mut self, mark: &Component, target: &'static str, key: Name, props: Option<Map>) {
        self.store.set(mark, MutationLayer::between(&self.plot.component, mark), target, key, props);
    }

    /// Asks for a new layout, because the container's view or overlay has changed.
    pub fn redraw(&mut self) {
        self.store.needs_layout = true;
    }

    /// Calls the callback in the prop `prop`, if there is one. `arguments` is evaluated only then. As in Victory, the
    /// container's props are passed as a last argument.
    pub fn call(&self, prop: &str, arguments: impl FnOnce() -> Vec<Value>) -> Result<Value> {
        let Some(function) = self.props.get(prop).as_function() else { return Ok(Value::Undefined) };
        let Plot { component, frame, .. } = self.plot;
        let of_plot = frame.props(self.env.theme_of(&component.props)).with("name", component.name.clone());
        let mut arguments = arguments();
        arguments.push(self.props.clone().over(&of_plot).into());
        self.env.sandbox.call(function, &arguments)
    }

    /// Sends a message to the containers of other plots that have the same `sync`.
    pub fn publish(&mut self, message: SyncMessage) {
        self.published.push(message);
    }
}

/// The containers' active points and cursor, for the trace and for `expect`.
#[derive(Default)]
pub struct ContainerReport {
    /// Each is a datum with its `childName` and `eventKey`.
    pub active_points: Vec<Value>,
    /// The cursor's place in data values.
    pub cursor: Value,
}
