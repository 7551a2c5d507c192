//! The files that a run writes.

mod destinations;
mod failed_runs;
#[cfg(unix)]
mod ffmpeg;
mod films;
