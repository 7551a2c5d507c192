//! The library's public API: [`Chart`], a loaded spec that runs the stages from text to picture.

mod bytes;
mod check;
mod error;
mod film;
mod moment;
mod options;
mod pipeline;
mod preview;
mod recorder;
mod renderer;
mod text;
mod trim;

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

pub use error::Error;
pub use moment::{At, Moment, Pixels};
pub(crate) use options::TextGrid;
pub use options::{Options, TextMode};
pub(crate) use preview::{Playback, Preview, StopAt};
pub(crate) use recorder::{OutputKind, OutputRequest, OutputSink, StillId};
pub(crate) use renderer::Renderer;
pub(crate) use trim::Trim;

use crate::component::{Environment, Medium, Quirks, read};
use crate::data::{ExpectedColumns, Loader, StepCache, Table};
use crate::diagnostic::{Diagnostic, Result, Sources, Warnings};
use crate::files::{Files, names_in, read_within};
use crate::interact::{self, ElementInfo, Interests, Observer, PlottedDatum};
use crate::js::{Sandbox, Setup};
use crate::limits::Limit;
use crate::spec::{self, Spec};
use crate::text::{FontSources, Fonts};
use crate::value::Value;
use moment::MomentFinder;

/// A spec that has been read and checked, and can be played any number of times.
///
/// It stays on the thread that loaded it. To draw many charts at once, load each on a thread of its own.
pub struct Chart {
    spec: Spec,
    sources: Sources,
    files: Rc<Files>,
    fonts: Arc<Fonts>,
    warnings: Rc<Warnings>,
    options: Options,
}

impl Chart {
    /// Loads a YAML or JSON file. The paths in it are relative to its folder.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Chart, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|error| open_error(path, &error))?;
        let length = file.metadata().map_or(0, |metadata| metadata.len());
        options.limits.check(Limit::SpecBytes, length as f64)?;
        Chart::read(&path.to_string_lossy(), file, length, path.parent().unwrap_or(path), options)
    }

    /// Loads YAML or JSON text. The paths in it are relative to the current folder, which it may read.
    pub fn parse(text: &str, options: &Options) -> Result<Chart, Error> {
        Chart::read("<spec>", text.as_bytes(), text.len() as u64, Path::new(""), options)
    }

    /// Loads a spec from a reader. `length` is its size in bytes, or 0 if that is not known.
    pub(crate) fn read(
        name: &str,
        text: impl Read,
        length: u64,
        folder: &Path,
        options: &Options,
    ) -> Result<Chart, Error> {
        let limits = &options.limits;
        let bytes = read_within(text, length, name, Limit::SpecBytes, limits)?;
        let files = Files::new(folder, &options.roots, *limits).with_memory(options.files.clone());
        let files = Rc::new(files.on_request(options.on_input.clone()));
        let warnings = Rc::new(Warnings::default());
        let mut sources = Sources::default();
        let loaded = spec::load(name, bytes, &options.overrides, &files, limits, &mut sources, &warnings)
            .and_then(|spec| Ok((load_fonts(&spec, &files, options).map_err(|error| vec![error])?, spec)));
        match loaded {
            Ok((fonts, spec)) => {
                Ok(Chart { spec, sources, files, fonts: Arc::new(fonts), warnings, options: options.clone() })
            }
            Err(errors) => {
                let diagnostics =
                    warnings.to_vec().into_iter().chain(errors).map(|found| sources.locate(found)).collect();
                Err(Error { diagnostics, inputs: files.requested() })
            }
        }
    }

    /// Plays the whole script, with its `expect` steps, and keeps one moment of it.
    pub fn play(&self, at: &At) -> Result<Moment<'_>, Error> {
        let found = self.environment().and_then(|env| self.find(&env, at));
        Ok(Moment { chart: self, found: found.map_err(|error| self.error(vec![error]))? })
    }

    /// The warnings so far: what is legal but probably a mistake, in the spec and in all that has been played and
    /// drawn.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings
            .to_vec()
            .into_iter()
            .chain(self.fonts.missing())
            .map(|warning| self.sources.locate(warning))
            .collect()
    }

    /// The elements that are drawn at a moment.
    pub(crate) fn elements(&self, at: &At) -> Result<Vec<ElementInfo>> {
        let env = self.whole_row_environment()?;
        self.find(&env, at)?.elements(&env)
    }

    /// The data that the marks plot at a moment.
    pub(crate) fn plotted_data(&self, at: &At) -> Result<Vec<PlottedDatum>> {
        Ok(self.find(&self.environment()?, at)?.plotted_data())
    }

    /// The table that the root's `data` gives.
    pub(crate) fn root_table(&self) -> Result<Rc<Table>> {
        read::load(&self.whole_row_environment()?, self.spec.root.get("data"))
    }

    /// Plays the script, and calls `on_event` with each event.
    pub(crate) fn trace(&self, mut on_event: impl FnMut(serde_json::Value) -> Result<()>) -> Result<()> {
        let env = self.whole_row_environment()?;
        // Whatever reads the events may be slow to take them.
        let mut observer = TraceObserver(|event| env.stopwatch.paused(|| on_event(event)));
        interact::play(&self.spec, &env, &mut observer).map(drop)
    }

    /// Draws any SVG with this chart's fonts.
    pub(crate) fn rasterize_svg(&self, svg: &str) -> Result<tiny_skia::Pixmap> {
        crate::render::rasterize_svg(svg, &self.fonts, 1.0, &self.options.limits)
    }

    /// Every file that the spec has asked for, found or not.
    pub(crate) fn inputs(&self) -> Vec<PathBuf> {
        self.files.requested()
    }

    /// The warnings so far and then `errors`, each with its line and column.
    pub(crate) fn error(&self, errors: Vec<Diagnostic>) -> Error {
        let mut diagnostics = self.warnings();
        diagnostics.extend(errors.into_iter().map(|error| self.sources.locate(error)));
        Error { diagnostics, inputs: self.inputs() }
    }

    fn find(&self, env: &Environment, at: &At) -> Result<interact::Moment> {
        let mut finder = MomentFinder::new(at.clone());
        let outcome = interact::play(&self.spec, env, &mut finder)?;
        finder.take(&outcome)
    }

    fn renderer(&self) -> Renderer<'_> {
        Renderer::new(&self.fonts, self.spec.output, &self.options)
    }

    /// The services for one run, once the spec's JavaScript is known to compile.
    fn environment(&self) -> Result<Environment> {
        let env = self.fresh_environment();
        check::syntax_errors(&self.spec, &env).into_iter().next().map_or(Ok(env), Err)
    }

    /// The same for a run that reports rows, and so needs the columns that the spec does not use too.
    fn whole_row_environment(&self) -> Result<Environment> {
        self.environment().inspect(|env| env.data.expect(ExpectedColumns::default()))
    }

    fn fresh_environment(&self) -> Environment {
        let (spec, limits, log) = (&self.spec, self.options.limits, self.options.log.clone());
        let default_theme = spec.defaults.theme;
        let setup = Setup {
            helpers: spec.helpers.clone(),
            state: spec.state.clone(),
            theme: spec.theme.clone(),
            builtin_themes: Rc::new(move || spec::theme::all(default_theme)),
            locale: spec.locale,
            limits,
            time_spent: Rc::default(),
            last_resort: self.options.last_resort.clone(),
            log: Rc::new(move |line| log.iter().for_each(|log| log(line))),
        };
        let stopwatch = self.options.stopwatch();
        let stdin = self.options.standard_input.then(|| Box::new(stopwatch.standard_input()) as Box<dyn Read>);
        let data = Loader::new(self.files.clone(), limits, stdin).in_locale(spec.locale);
        let helpers = spec.helpers.clone().map(Value::Expr).into();
        let maps = [&spec.root, &spec.theme, &spec.state].map(|map| map.clone().into());
        data.expect(ExpectedColumns::named_in(maps.into_iter().chain([spec.script.clone().into(), helpers]).collect()));
        Environment {
            sandbox: Sandbox::new(setup),
            fonts: self.fonts.clone(),
            files: self.files.clone(),
            data: Rc::new(data),
            steps: StepCache::default(),
            limits,
            stopwatch,
            warnings: self.warnings.clone(),
            theme: spec.theme.clone(),
            types: crate::layout::TYPES,
            fit: spec.fit,
            defaults: spec.defaults,
            locale: spec.locale,
            quirks: Quirks::for_fit(spec.fit),
            resolution: spec.output.scale,
            medium: Medium::PICTURE,
        }
    }
}

impl fmt::Debug for Chart {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Chart").field("spec", &self.spec).finish_non_exhaustive()
    }
}

/// Passes each event of a script to a callback.
struct TraceObserver<F>(F);

impl<F: FnMut(serde_json::Value) -> Result<()>> Observer for TraceObserver<F> {
    fn interests(&self) -> Interests {
        Interests { trace: true, ..Interests::default() }
    }

    fn event(&mut self, event: serde_json::Value) -> Result<()> {
        self.0(event)
    }
}

fn load_fonts(spec: &Spec, files: &Files, options: &Options) -> Result<Fonts> {
    let read = |(name, span): &(String, _)| {
        Ok((name.clone(), files.read(name, Limit::DataBytes).map_err(|error| error.at(*span))?))
    };
    let faces = spec.fonts.iter().map(read).collect::<Result<_>>()?;
    Fonts::new(FontSources { faces, dirs: options.font_dirs.clone(), system: options.system_fonts })
}

pub(crate) fn open_error(path: &Path, error: &io::Error) -> Diagnostic {
    if error.kind() != ErrorKind::NotFound {
        return Diagnostic::error(format!("cannot read \"{}\": {error}", path.display()));
    }
    let names = names_in(&path.with_file_name("."));
    Diagnostic::error(format!("there is no file \"{}\"", path.display()))
        .suggest(&path.file_name().unwrap_or_default().to_string_lossy(), names.iter().map(String::as_str))
}
