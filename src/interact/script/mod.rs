//! Plays scripts: their steps, the clock that they run on, and the pointer that they move.
//!
//! `step` reads a step and `player` carries it out. `target` resolves what a step aims at, with `lookup` to find an
//! element and `hit_point` to find a pixel on it. `clock` advances time and emits frames, on which `arrow` draws the
//! pointer. `caption`, `expect`, `highlight`, `set` and `zoom` are the steps of those names. `manual` takes a person's
//! input after a script, and `aim` finds the target by which a step would name a pixel.

mod aim;
mod arrow;
mod caption;
mod clock;
mod expect;
mod highlight;
mod hit_point;
mod lookup;
mod manual;
mod play;
mod player;
mod set;
mod step;
mod target;
mod zoom;

pub use aim::Aim;
pub use manual::{Input, ManualPlayer};
pub use player::Player;
pub use step::written_captions;
