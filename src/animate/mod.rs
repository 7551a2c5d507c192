//! Easing, interpolation and transitions.

mod easing;

pub use easing::Easing;
