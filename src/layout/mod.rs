//! A spec, its state and a moment to a scene.
