//! Transforms: functions from columns to columns, which marks and plots share. They know nothing of props or pixels.

mod bins;
mod partition;
mod stack;
mod summary;
mod unpivot;

pub use bins::{BinRounding, Bins};
pub use partition::partition;
pub use stack::stack;
pub use summary::{five_number_summary, rows_by_value};

pub use unpivot::{is_value_column, unpivot};
