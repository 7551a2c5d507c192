//! The caller's settings for reading and drawing specs.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::trim::Trim;
use crate::diagnostic::Diagnostic;
use crate::files::{MemoryFile, PathHook};
use crate::js::LastResort;
use crate::limits::{Limit, Limits, Stopwatch};
use crate::render::ColorDepth;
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

/// The size and the colours of text output.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextGrid {
    pub columns: usize,
    pub rows: usize,
    /// Whether the rows were asked for. Otherwise the chart takes as many as suit it.
    pub has_fixed_rows: bool,
    pub colors: ColorDepth,
}

impl Default for TextGrid {
    fn default() -> TextGrid {
        TextGrid { columns: 80, rows: 22, has_fixed_rows: false, colors: ColorDepth::None }
    }
}

type Log = Arc<dyn Fn(&str) + Send + Sync>;

/// Settings for reading and drawing specs. By default a spec reads only its own folder and uses no system font.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) overrides: Vec<Override>,
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) files: Vec<MemoryFile>,
    pub(crate) limits: Limits,
    pub(crate) font_dirs: Vec<PathBuf>,
    pub(crate) system_fonts: bool,
    pub(crate) text: TextMode,
    pub(crate) trim: Trim,
    /// Whether `data: {file: "-"}` may read the process's standard input.
    pub(crate) standard_input: bool,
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

    /// Gives specs a file from memory, in place of any file of that name on disk. It may be data, a theme, a font or an
    /// image, and is read as it would be from disk, within the same limits. It lets a spec read no other file.
    ///
    /// ```
    /// use chartgen::{At, Chart, Options};
    ///
    /// let options = Options::default().file("sales.csv", "drink,cups\ntea,3\ncoffee,5\n");
    /// let chart = Chart::parse("{type: pie, data: {file: sales.csv}, x: drink, y: cups}", &options)?;
    /// assert!(chart.play(&At::End)?.svg().contains("coffee"));
    /// # Ok::<(), chartgen::Error>(())
    /// ```
    pub fn file(mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Options {
        self.files.push(MemoryFile { name: name.to_owned(), content: Ok(Arc::new(bytes.into())), is_rows: false });
        self
    }

    /// Gives specs rows from memory, which they read with `data: {file: NAME}` as they would a JSON file.
    ///
    /// A row is a struct that implements [`Serialize`], a map, or a JSON object. If one cannot be written as JSON, the
    /// spec that reads the rows fails.
    ///
    /// ```
    /// use chartgen::{At, Chart, Options};
    /// use serde_json::json;
    ///
    /// let rows = [("tea", 3), ("coffee", 5)].map(|(drink, cups)| json!({"drink": drink, "cups": cups}));
    /// let options = Options::default().rows("sales", rows);
    /// let chart = Chart::parse("{type: pie, data: {file: sales}, x: drink, y: cups}", &options)?;
    /// assert!(chart.play(&At::End)?.svg().contains("coffee"));
    /// # Ok::<(), chartgen::Error>(())
    /// ```
    pub fn rows(mut self, name: &str, rows: impl IntoIterator<Item: Serialize>) -> Options {
        let mut json = Vec::new();
        let content = match serde_json::Serializer::new(&mut json).collect_seq(rows) {
            Ok(()) => Ok(Arc::new(json)),
            Err(error) => Err(Diagnostic::error(format!("the rows \"{name}\" cannot be written as JSON: {error}"))),
        };
        self.files.push(MemoryFile { name: name.to_owned(), content, is_rows: true });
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
