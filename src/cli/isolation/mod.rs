//! Runs each spec in a worker process, so that nothing a spec does can end the command.
//!
//! A worker is this program again, with the same arguments, standard input and standard output. It takes specs one
//! after another. Its standard error is a socket, which carries jobs one way and notices the other. If it dies, its spec
//! is broken, its temporary files are removed, and a new worker takes the next spec.

mod channel;
mod protocol;
mod supervisor;
mod wire;
mod worker;

pub use protocol::{Job, Notice, SpecRun};
pub use supervisor::Supervisor;
pub use worker::Worker;
