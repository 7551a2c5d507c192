//! A spec, its state and a moment to a scene.

mod component;
pub mod draw;
mod environment;
mod frame;
mod interaction;
mod memory;
mod pass;

pub use component::{Component, ComponentId, Elements, Listener, Mutations, Part};
pub use environment::Environment;
pub use frame::{Axis, Dimension, Frame, Padding};
pub use interaction::{Interaction, Layout, Overlay, Plot, View};
pub use pass::Pass;

use crate::diagnostic::Result;
use crate::value::Map;

/// Lays out the moments of one run, and keeps what did not change from one to the next.
#[derive(Default)]
pub struct Engine {
    memory: memory::Memory,
}

impl Engine {
    /// The layout of `root` at the time `now`, which must not run backwards.
    pub fn layout(&mut self, env: &Environment, root: &Map, interaction: &dyn Interaction, now: f64) -> Result<Layout> {
        todo!()
    }
}

impl Pass<'_> {
    /// Draws any node whose expressions have been evaluated.
    pub fn node(&mut self, node: &Map) -> Result<Vec<crate::scene::Node>> {
        todo!()
    }

    /// Draws all the elements of a part.
    pub fn part(&mut self, component: &Component, part: &Part) -> Result<Vec<crate::scene::Node>> {
        todo!()
    }

    /// Draws one element of a part.
    pub fn element(&mut self, component: &Component, part: &Part, index: usize) -> Result<Vec<crate::scene::Node>> {
        todo!()
    }
}

/// A value with every `{expr}` in it evaluated.
pub fn evaluate_expressions(env: &Environment, value: &crate::value::Value) -> Result<crate::value::Value> {
    todo!()
}
