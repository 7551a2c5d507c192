//! The arithmetic of transitions: easing, timing, interpolation, and matching old items with new ones.

mod align;
mod counting;
mod easing;
mod timing;
mod value;

pub use align::{Pair, Phase, Phases, align, align_by_index};
pub use counting::{count_in_text, decimals, rounded};
pub use easing::Easing;
pub use timing::Timing;
pub use value::{interpolate, mix};
