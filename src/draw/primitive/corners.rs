//! The corner radii that cartesian and polar bars share.

/// The radii at the two ends of one of a bar's long sides.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct CornerRadii {
    pub base: f64,
    pub tip: f64,
}
