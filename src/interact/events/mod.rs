//! Victory's events: from a device to the handlers that hear it, and the mutations that they make.

mod address;
mod base_props;
mod brush_line;
mod devices;
mod dispatch;
mod event;
mod external;
mod handlers;
mod keyboard;
mod mutation;
mod route;

pub use address::{NameAudit, named_in, names_in};
pub use devices::Devices;
pub use event::{Event, EventKind};
pub use external::ExternalProps;
pub use handlers::is_heard;
pub use mutation::{holds, present_props};
