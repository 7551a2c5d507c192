//! Easing, interpolation and transitions.
