//! Coordinate systems: a plot's finished scales, its rectangle and padding, and the polar projection.

mod frame;
mod side;
mod ticks;

pub use frame::{DEFAULT_SIZE, Dim, Dimension, Frame, clock_direction, is_on_y2};
pub use side::{Padding, Side};
pub use ticks::{AxisDirection, TickHints, Ticks};
