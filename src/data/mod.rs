//! Files and rows to typed columns.

mod cache;
mod cell;
mod column;
mod field;
mod filter;
mod inline;
mod loader;
mod path;
mod read;
mod source;
mod table;

pub use column::Column;
pub use loader::Loader;
pub use table::Table;
