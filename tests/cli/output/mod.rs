//! The files that a run writes.

mod destinations;
mod failed_runs;
mod films;
