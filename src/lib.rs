//! Draws charts and films of charts from data files, as SVG, PNG, PDF, GIF, video or text.
//!
//! Load a spec as a [`Chart`], play its script, and draw a [`Moment`] of it:
//!
//! ```
//! use chartgen::{At, Chart, Options};
//!
//! let spec = r#"
//! type: bar
//! data: [{x: tea, y: 3}, {x: coffee, y: 5}]
//! labels: "{y} cups"
//! labelComponent: tooltip
//! script:
//!   - hover: {where: {x: coffee}}
//! "#;
//! let chart = Chart::parse(spec, &Options::default().set("width", 400))?;
//!
//! let end = chart.play(&At::End)?;
//! assert!(end.svg().contains("5 cups"));
//! assert!(end.png()?.starts_with(b"\x89PNG"));
//!
//! let start = chart.play(&At::Time(0.0))?;
//! assert!(!start.svg().contains("5 cups"));
//! # Ok::<(), chartgen::Error>(())
//! ```
//!
//! [`Options::rows`] and [`Options::file`] give a spec its data from memory. [`Chart::render`] writes a still or a film
//! in any [`OutputFormat`], and [`Moment::pixels`] gives a picture that is not encoded.
//!
//! The default feature `cli` builds the `chartgen` command. To use only the library, and compile none of the command's
//! dependencies, set `default-features = false`.

// Much of the crate is reached only through the command. The default build still finds what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod chart;
#[cfg(feature = "cli")]
mod cli;
mod color;
mod component;
mod coord;
mod data;
mod diagnostic;
mod draw;
mod encode;
mod files;
mod fit;
mod format;
mod geometry;
mod guide;
mod interact;
mod interpolate;
mod js;
mod layout;
mod limits;
mod listing;
mod mark;
mod paths;
mod plot;
mod render;
mod scale;
mod scene;
#[cfg(feature = "cli")]
mod snapshot;
mod spec;
mod text;
mod transform;
mod transition;
mod value;

pub use chart::{At, Chart, Error, Moment, Options, Pixels, TextMode};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::{Diagnostic, Location, Severity};
pub use encode::OutputFormat;
pub use limits::Limit;
