//! Scripts: their steps, the clock that they run on, and the pointer that they steer.

mod aim;
mod arrow;
mod clock;
mod element;
mod expect;
mod listing;
mod player;
mod replace;
mod spot;
mod step;

pub use listing::no_such;
pub use player::Player;
