//! The caller's settings for reading and drawing specs.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::trim::Trim;
use crate::files::PathHook;
use crate::js::LastResort;
use crate::limits::{Limit, Limits, Stopwatch};
use crate::spec::Override;

/// How SVG holds text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextMode {
    /// As text, which can be selected, searched and read aloud.
    #[default]
    Text,
    /// As paths, which look the same where the fonts are missing.
    Outline,
}

type Log = Arc<dyn Fn(&str) + Send + Sync>;

/// Settings for reading and drawing specs. By default a spec reads only its own folder and uses no system font.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) overrides: Vec<Override>,
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) limits: Limits,
    pub(crate) font_dirs: Vec<PathBuf>,
    pub(crate) system_fonts: bool,
    pub(crate) text: TextMode,
    pub(crate) trim: Trim,
    /// Whether `data: {file: "-"}` may read the process's standard input.
    pub(crate) standard_input: bool,
    /// What `data: {file: "-"}` reads, if standard input has been read already.
    pub(crate) piped: Option<Arc<[u8]>>,
    pub(crate) log: Option<Log>,
    /// Ends the process if JavaScript cannot be stopped in any other way.
    pub(crate) last_resort: Option<LastResort>,
    /// Times all the work for a spec. Without it, each run of the script is timed on its own.
    pub(crate) stopwatch: Option<Stopwatch>,
    /// Is told of each file that a spec asks for.
    pub(crate) on_input: PathHook,
}

impl Options {
    /// Replaces the value at a dotted path in the spec, such as `children.0.barWidth`. The value is YAML.
    pub fn set(mut self, path: &str, value: impl fmt::Display) -> Options {
        self.overrides.push(Override::new(path, value.to_string()));
        self
    }

    /// Lets specs read this file, or the files under this folder.
    pub fn root(mut self, path: impl Into<PathBuf>) -> Options {
        self.roots.push(path.into());
        self
    }

    /// Changes a safety limit.
    pub fn limit(mut self, limit: Limit, value: u64) -> Options {
        self.limits.set(limit, value);
        self
    }

    /// Adds the fonts in a folder.
    pub fn font_dir(mut self, folder: impl Into<PathBuf>) -> Options {
        self.font_dirs.push(folder.into());
        self
    }

    /// Whether to search the machine's fonts for a family or a character that the others lack.
    pub fn system_fonts(self, system_fonts: bool) -> Options {
        Options { system_fonts, ..self }
    }

    /// How SVG holds text.
    pub fn text(self, text: TextMode) -> Options {
        Options { text, ..self }
    }

    /// Receives each line that a spec's functions pass to `console.log`.
    pub fn on_log(self, log: impl Fn(&str) + Send + Sync + 'static) -> Options {
        Options { log: Some(Arc::new(log)), ..self }
    }

    /// The stopwatch of the whole spec, or else a new one.
    pub(crate) fn stopwatch(&self) -> Stopwatch {
        self.stopwatch.clone().unwrap_or_else(|| Stopwatch::start(self.limits))
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("overrides", &self.overrides)
            .field("roots", &self.roots)
            .finish_non_exhaustive()
    }
}
