//! Loads the data of a spec, from files or inline rows, into tables of typed columns.
//!
//! [`Loader`] turns a `data` prop into a [`Table`] of [`Column`]s. A [`Series`] is what one mark plots from a table.

mod cache;
mod cell;
mod channel;
mod column;
mod field;
mod filter;
mod inline;
mod loader;
mod path;
mod read;
mod series;
mod source;
mod stats;
mod table;

pub use channel::{Channel, Unit, category_at};
pub use column::Column;
pub use loader::Loader;
pub use series::Series;
pub use table::Table;

#[cfg(test)]
mod tests;
