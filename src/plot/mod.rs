//! Plots: the children that share one coordinate system, with their series, domains and scales.
//!
//! A plot is a chart, or a wrapper or a mark that is outside any chart. Its steps, in order:
//!
//! 1. `shape` groups and ranks each mark's rows, and `split` makes a mark for each series, and `facet` a copy
//!    of the chart for each panel, as `timeline` does for each of its values;
//! 2. `gather` finds the children, gives them the props that they inherit, and reads their data;
//! 3. `arrange` gives them shared categories, and stacks and groups them;
//! 4. `scales` finds the domains by Victory's rules, unless `fit` does it;
//! 5. `resolved` gives each child the finished scales.

mod arrange;
mod axes;
mod categories;
mod chart_data;
mod contents;
mod domain;
mod encoding;
mod facet;
mod gather;
mod props;
mod resolved;
pub mod scales;
mod series;
mod shape;
mod split;
mod stack;
mod text_warnings;
mod tiles;
mod timeline;
mod warnings;
mod waterfall;
mod wrapper;
mod x_type;

pub use arrange::{arrange, restack};
pub use contents::{Placeholder, PlotContents, props_on_scale};
pub use domain::DomainRules;
pub use facet::{NAME_SEPARATOR, Panel, facets};
pub use props::{for_dim, given_domain};
pub use resolved::{ResolvedPlot, resolve_child};
pub use series::CachedSeries;
pub use shape::VALUE_COLUMN;
pub use split::{PlotNode, Splitter};
pub use timeline::{Playhead, Race, TickTexts, Timeline, Trails, gather_keyframes, identify_rows, into_keyframes};
pub use warnings::warn_about_data;
