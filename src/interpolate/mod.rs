//! The arithmetic of transitions: easing, timing, interpolation, and matching old items with new ones.

mod counting;
mod easing;
mod join;
mod timing;
mod value;

pub use counting::{decimals, interpolate_number_in_text, rounded};
pub use easing::Easing;
pub use join::{JoinItem, Phase, Phases, join_by_index, join_by_key};
pub use timing::Timing;
pub use value::{interpolate, mix};
