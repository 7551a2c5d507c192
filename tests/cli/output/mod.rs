//! The files that a run writes.

mod animated_svg;
mod destinations;
mod failed_runs;
#[cfg(unix)]
mod ffmpeg;
mod films;
mod pdf;
mod terminal;
mod text;
