//! Easing, interpolation and transitions.

mod easing;
mod interpolate;

pub use easing::Easing;
pub use interpolate::interpolate;
