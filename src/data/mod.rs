//! Files and rows to typed columns.

mod bins;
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
mod stack;
mod summary;
mod table;

pub use bins::{Bins, Rounding};
pub use channel::{Channel, Unit, category_at};
pub use column::Column;
pub use loader::Loader;
pub use series::Series;
pub use stack::stack;
pub use summary::{five_numbers, rows_by_value};
pub use table::Table;

#[cfg(test)]
mod tests;
