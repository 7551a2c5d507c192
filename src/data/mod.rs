//! Loads the data of a spec, from files or inline rows, into tables of typed columns.
//!
//! [`Loader`] turns a `data` prop into a [`Table`] of [`Column`]s. A [`Series`] is what one mark plots from a table.

mod cache;
mod cell;
mod channel;
mod column;
mod expected;
mod field;
mod field_use;
mod file_columns;
mod filter;
mod inline;
mod inline_rows;
mod interval;
mod loader;
mod missing;
mod path;
mod read;
mod series;
mod source;
mod stats;
mod step_cache;
mod table;
mod total_rows;

pub use cell::{CellType, clock_time, has_leading_zero, looks_like_amount, stands_for};
pub use channel::{Channel, Unit, category_at};
pub use column::Column;
pub use expected::ExpectedColumns;
pub use field::quote_all;
pub use inline::with_dates;
pub use interval::Interval;
pub use loader::Loader;
pub use series::Series;
pub use source::{typed_names, unpivoted_names};
pub use step_cache::StepCache;
pub use table::Table;

#[cfg(test)]
mod tests;
