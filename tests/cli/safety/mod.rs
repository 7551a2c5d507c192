//! Untrusted specs: the guarantees of docs/limits.md.

mod escaping;
mod file_access;
mod isolation;
mod limits;
#[cfg(unix)]
mod links;
mod sandbox;
