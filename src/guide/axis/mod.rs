//! Axes: a line with ticks, tick labels, grid lines and a title.
//!
//! Each module uses only those listed before it:
//!
//! - `ticks` reads the tick values and labels that the spec gives, and chooses the rest as Victory does;
//! - `fitted` chooses ticks and labels that do not overlap, for an axis under `fit`;
//! - `shared` holds what both types of axis have in common;
//! - `placement` positions a cartesian axis, and `outermost` finds the ticks that set its bounds;
//! - `cartesian` and `polar` are the two components.

mod cartesian;
pub mod fitted;
mod outermost;
mod placement;
pub mod polar;
mod shared;
mod ticks;

pub use cartesian::DEF;
pub use placement::is_vertical;
pub use shared::ticks_of;
pub use ticks::given_ticks;
