//! Plots: the children that share one coordinate system, with their series, domains and scales.
//!
//! A plot is a chart, or a wrapper or a mark that is outside any chart. Its steps, in order:
//!
//! 1. `split` makes a mark for each series;
//! 2. `gather` finds the children, hands down their wrappers' props, and reads their data;
//! 3. `arrange` gives them shared categories, and stacks and groups them;
//! 4. `scales` finds the domains by Victory's rules, unless `fit` does it;
//! 5. `resolved` gives each child the finished scales.

mod advice;
mod arrange;
mod contents;
mod domain;
mod gather;
mod resolved;
pub mod scales;
mod series;
mod split;
mod wrapper;

pub use advice::warn_of_data;
pub use arrange::arrange;
pub use contents::{Placeholder, PlotContents};
pub use domain::{DomainRules, for_axis, stated_domain};
pub use gather::gather;
pub use resolved::{ResolvedPlot, resolve_child};
pub use series::CachedSeries;
pub use split::Splitter;
