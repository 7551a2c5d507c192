//! Layout: from a spec, its state and a time to a scene.
//!
//! `engine` starts each pass, and `walk` goes down the tree. At each plot, `plan` finds the children and their scales,
//! `plot` applies any zoom and transition, and `child` draws each mark and guide.

mod child;
mod cut_text;
mod engine;
mod expression;
mod plan;
mod plot;
mod types;
mod walk;

pub use cut_text::warn_of_cut_text;
pub use engine::{Engine, Layout};
pub use expression::evaluate_expressions;
pub use plan::ReservedSpace;
pub use types::TYPES;
