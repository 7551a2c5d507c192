//! A spec, its state and a moment to a scene.

pub mod annotation;
mod axis;
mod component;
mod cut_text;
pub mod draw;
mod engine;
mod environment;
mod expression;
mod frame;
mod interaction;
mod kind;
mod leaf;
pub mod legend;
pub mod mark;
mod memory;
mod motion;
mod node;
mod part;
mod pass;
mod plot;
mod sides;
pub mod tally;
mod theme;
mod wrap;

pub use component::{Component, ComponentId, Elements, Listener, Mutations, Part};
pub use cut_text::warn_of_cut_text;
pub use engine::Engine;
pub use environment::Environment;
pub use expression::evaluate_expressions;
pub use frame::{Dim, Dimension, Frame};
pub use interaction::{Interaction, Layout, Overlay, Plot, View};
pub use kind::{Kind, Leaf, Mark, Nature};
pub use motion::Activity;
pub use pass::Pass;
pub use plot::{Room, SERIES_INDEX, SERIES_OF, SERIES_PROPS, ungrouped_style};
pub use sides::{Padding, Side};
