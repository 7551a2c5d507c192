//! Files and rows to typed columns.

mod cache;
mod cell;
mod channel;
mod column;
mod field;
mod filter;
mod inline;
mod loader;
mod overview;
mod path;
mod read;
mod series;
mod source;
mod table;

pub use channel::{Channel, Unit, category_at};
pub use column::Column;
pub use loader::Loader;
pub use series::Series;
pub use table::Table;

#[cfg(test)]
mod tests;
