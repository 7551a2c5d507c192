//! Input devices, and the dispatch of their events to Victory's handlers.
//!
//! `devices` turns an action of the mouse, a finger or the keyboard into DOM events. `dispatch` sends each event along
//! its `route`, and runs what `handlers` finds at each stop. `focus` finds the nodes that can take the focus, and
//! `brush_line` is the built-in handler of a brush line.

mod brush_line;
mod devices;
mod dispatch;
mod focus;
mod handlers;
mod route;

pub use devices::Devices;
pub use focus::tab_order;
pub use handlers::has_pointer_handler;
