//! Scripts: their steps, the clock that they run on, and the pointer that they steer.

mod aim;
mod arrow;
mod clock;
mod element;
mod expect;
mod player;
mod replace;
mod spot;
mod step;

pub use player::Player;
