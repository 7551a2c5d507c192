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
use crate::layout::{Environment, Room};
use crate::spec::Spec;
use crate::value::{Function, Value};

/// Plays a spec's script on the virtual clock. What is observed never changes what happens.
///
/// An `expect` that does not hold ends the run with a diagnostic of severity `Failure`.
pub fn play(spec: &Spec, env: &Environment, observer: &mut dyn Observer) -> Result<Outcome> {
    let room = match spec.fit && may_change_padding(spec) {
        true => script::Player::new(spec, &env.for_rehearsal(), Room::to_be_found(), &mut Unobserved)?.rehearse()?,
        false => Room::default(),
    };
    script::Player::new(spec, env, room, observer)?.play()
}

/// Whether the script can change what a plot's padding follows. If so it is rehearsed, and each plot then keeps the
/// most padding that it ever needs.
fn may_change_padding(spec: &Spec) -> bool {
    let is_changeable = |value: &Value| match value {
        Value::Expr(_) => true,
        Value::Function(Function::Written(code)) => spec.helpers.is_some() || code.text.contains("state"),
        other => other.get("type").as_str() == Some("zoom"),
    };
    let sets_props = |step: &Value| step.contains(&|inner| !inner.get("set").is_nil());
    !spec.script.is_empty()
        && (spec.script.iter().any(sets_props) || Value::Map(spec.root.clone()).contains(&is_changeable))
}

struct Unobserved;

impl Observer for Unobserved {}
