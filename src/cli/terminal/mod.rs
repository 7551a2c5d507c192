//! Shows charts in a terminal: finds its protocol and its size, and wraps a picture for it.

mod detect;
mod picture;
mod query;
mod window;

pub use detect::{PROTOCOL_VARIABLE, detected, protocol};
pub use picture::escape_sequences;
pub use window::text_grid;
