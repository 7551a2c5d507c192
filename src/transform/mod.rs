//! Transforms: functions from columns to columns, which marks and plots share. They know nothing of props or pixels.

mod bins;
mod group;
mod holes;
mod key;
mod order;
mod partition;
mod rank;
mod stack;
mod stack_outline;
mod summary;
mod trend;
mod unpivot;
mod waterfall;
mod whiskers;
mod window;

pub use bins::{BinRounding, Bins};
pub use group::Groups;
pub use holes::HoleFill;
pub use key::{Key, NO_CATEGORY, hash_key};
pub use order::agreed_order;
pub use partition::partition;
pub use rank::{SortOrder, rank};
pub use stack::{StackRules, normalize, order_by_x, stack};
pub use stack_outline::stack_outlines;

pub use summary::{Summary, five_number_summary, rows_by_value};
pub use trend::{Trend, trend};
pub use unpivot::{odd_column, unpivot, value_columns};
pub use waterfall::waterfall;
pub use whiskers::Whiskers;
pub use window::{Window, WindowSize, cumulative, rolling};
