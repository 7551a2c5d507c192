//! The script player, event dispatch and mutations.

mod container;
mod dragging;
mod events;
mod inspect;
mod observer;
mod script;
mod stage;
mod state;
mod survey;
mod trace;

pub use inspect::ElementInfo;
pub use observer::{Interests, Moment, Observer, Outcome};

use crate::diagnostic::Result;
use crate::layout::Environment;
use crate::spec::Spec;

/// Plays a spec's script on the virtual clock. What is observed never changes what happens.
///
/// An `expect` that does not hold ends the run with a diagnostic of severity `Failure`.
pub fn play(spec: &Spec, env: &Environment, observer: &mut dyn Observer) -> Result<Outcome> {
    script::Player::new(spec, env, observer)?.play()
}
