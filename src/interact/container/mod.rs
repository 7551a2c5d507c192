//! Containers: what a plot as a whole does with the pointer. Each kind has a file of its own and a line in [`create`].

mod blacklist;
mod brush;
mod cursor;
mod guides;
mod link;
mod mark;
mod region;
mod registry;
mod selection;
mod voronoi;
mod zoom;

use kurbo::Point;

pub use registry::{Containers, covers, has_container};

use self::link::Message;
use super::state::{Layer, Ledger};
use crate::diagnostic::Result;
use crate::layout::{Component, Environment, Frame, Overlay, Pass, Plot, View};
use crate::scene::Owner;
use crate::value::{Map, Name, Value};

/// The first state of the container with this `type`.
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

/// Whether a prop that is on by default has been left on.
fn is_on(props: &Map, key: &str) -> bool {
    !props.has(key) || props.flag(key)
}

/// One container of one plot, which lives as long as the plot stays in the tree.
///
/// `props` are the container's own, over those of the containers that it is combined with, and under any mutation of
/// the plot's `parent`.
pub trait Container {
    /// Reacts to the pointer or the keyboard. A `parent` handler for the same event runs instead, as in Victory.
    fn handle(&mut self, input: &Input, context: &mut Context) -> Result<()>;

    /// Reacts to what a container of another plot with the same `sync` has published.
    fn follow(&mut self, _message: &Message, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Catches up with a new layout, in which props, data or scales may have changed.
    fn refresh(&mut self, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Whether moves and the release reach it from outside its plot's box too.
    fn is_dragging(&self) -> bool {
        false
    }

    /// The window on the data. `frame` has the whole domain.
    fn view(&mut self, _env: &Environment, _props: &Map, _frame: &Frame) -> Result<Option<View>> {
        Ok(None)
    }

    /// What it draws, in the plot's own pixels.
    fn overlay(&self, _pass: &mut Pass, _props: &Map, _plot: &Plot) -> Result<Overlay> {
        Ok(Overlay::default())
    }

    /// Adds what `trace` and `expect` tell of it.
    fn report(&self, _plot: &Plot, _report: &mut Report) {}
}

/// What the pointer or the keyboard did. A finger does as the mouse does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// Within the plot's box, or anywhere during a drag.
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

pub struct Input {
    pub gesture: Gesture,
    /// In the plot's own pixels.
    pub position: Point,
    /// The element that took or lost the focus. For the pointer, the element under it if anything listens on elements.
    pub element: Option<Owner>,
    /// How far the wheel turned.
    pub delta_y: f64,
}

/// What a container may read and change while it reacts.
pub struct Context<'a> {
    pub env: &'a Environment,
    pub plot: &'a Plot,
    pub props: &'a Map,
    ledger: &'a mut Ledger,
    published: &'a mut Vec<Message>,
}

impl Context<'_> {
    /// Replaces the mutation of an element of one of the plot's marks, or clears it.
    pub fn mutate(&mut self, mark: &Component, target: &'static str, key: Name, props: Option<Map>) {
        self.ledger.set(mark, Layer::between(&self.plot.component, mark), target, key, props);
    }

    /// Asks for a new layout, because the container's view or overlay has changed.
    pub fn redraw(&mut self) {
        self.ledger.changed = true;
    }

    /// Calls the function in one of the container's props, if there is one, and only then makes its arguments. The
    /// props follow them, as in Victory.
    pub fn call(&self, prop: &str, arguments: impl FnOnce() -> Vec<Value>) -> Result<Value> {
        let Some(function) = self.props.get(prop).as_function() else { return Ok(Value::Undefined) };
        let Plot { component, frame, .. } = self.plot;
        let of_plot = frame.props(self.env.theme_of(&component.props)).with("name", component.name.clone());
        let mut arguments = arguments();
        arguments.push(self.props.clone().over(&of_plot).into());
        self.env.sandbox.call(function, &arguments)
    }

    /// Tells the containers of other plots that have the same `sync`.
    pub fn publish(&mut self, message: Message) {
        self.published.push(message);
    }
}

/// What the containers have found.
#[derive(Default)]
pub struct Report {
    /// Each is a datum with its `childName` and `eventKey`.
    pub active_points: Vec<Value>,
    /// The cursor's place in data values.
    pub cursor: Value,
}
