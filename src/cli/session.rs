//! What every command shares: its settings, and how it loads a spec, runs it and collects its diagnostics.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::{self, Path, PathBuf};
use std::process;
use std::sync::Arc;

use super::args::{GlobalArgs, SpecArgs};
use super::console::{Console, Status};
use super::specs::{STANDARD_INPUT, has_spec_extension};
use super::workers::Workers;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::Scratch;
use crate::js::LastResort;
use crate::{Chart, Error, Options};

/// The settings and services of one invocation of the command.
pub struct Session {
    pub console: Console,
    pub workers: Workers,
    pub scratch: Scratch,
    pub options: Options,
    strict: bool,
}

/// The result of running a command on one spec.
pub struct SpecRun<T> {
    /// `None` if any diagnostic is more than a warning.
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
    /// The spec and every file that it asked for.
    pub inputs: Vec<PathBuf>,
}

impl Session {
    pub fn new(args: &GlobalArgs, console: Console) -> Session {
        let options = Options::default().root(".").on_log(move |line| console.log(line));
        let options = args.root.iter().fold(options, Options::root);
        let options = args.limit.iter().fold(options, |options, &(limit, value)| options.limit(limit, value));
        let workers = Workers::new(args.jobs, &options.limits);
        Session { console, workers, scratch: Scratch::default(), options, strict: args.strict }
    }

    /// The session's options, with the flags that change a spec. Standard input can be read only once, so data may
    /// come from it only if the command `plays_once`.
    pub fn options_for(&self, args: &SpecArgs, plays_once: bool) -> Options {
        let mut options = self.options.clone().system_fonts(!args.no_system_fonts).text(args.text);
        options = args.font_dir.iter().fold(options, Options::font_dir);
        options.standard_input = plays_once;
        options.overrides.clone_from(&args.set);
        let numbers =
            [("width", args.width), ("height", args.height), ("output.scale", args.scale), ("output.fps", args.fps)];
        for (path, number) in numbers.into_iter().filter_map(|(path, number)| Some((path, number?))) {
            options = options.set(path, number);
        }
        if let Some(color) = &args.background {
            options = options.set("output.background", serde_json::json!(color));
        }
        match args.theme.as_deref() {
            Some(file) if has_spec_extension(Path::new(file)) => {
                // A path in a spec is relative to the spec, but this one is relative to the current folder.
                let path = path::absolute(file).unwrap_or_else(|_| file.into());
                options.set("theme", serde_json::json!({"file": path.to_string_lossy()})).root(path)
            }
            Some(name) => options.set("theme", name),
            None => options,
        }
    }

    /// Loads the spec at `path` and passes it to `work`.
    pub fn run_spec<T>(&self, path: &Path, options: &Options, work: impl FnOnce(&Chart) -> Result<T>) -> SpecRun<T> {
        self.run_spec_collecting(path, options, |chart| work(chart).map_err(|error| vec![error]))
    }

    /// As [`Session::run_spec`], for work that goes on after a problem to find more.
    pub fn run_spec_collecting<T>(
        &self,
        path: &Path,
        options: &Options,
        work: impl FnOnce(&Chart) -> Result<T, Vec<Diagnostic>>,
    ) -> SpecRun<T> {
        let options = &Options { last_resort: Some(self.last_resort(path)), ..options.clone() };
        let run = || match load(path, options) {
            Err(Error { diagnostics, inputs }) => (None, diagnostics, inputs),
            Ok(chart) => match work(&chart) {
                Ok(value) => (Some(value), chart.warnings(), chart.inputs()),
                Err(errors) => (None, chart.error(errors).diagnostics, chart.inputs()),
            },
        };
        // A panic in one spec must not lose the results of the others.
        let (value, mut diagnostics, mut inputs) = panic::catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| {
            let error = Diagnostic::error("this spec has run into a bug in chartgen");
            (None, vec![error.hint("please report it, with the spec and the message above")], Vec::new())
        });
        inputs.push(path.to_owned());
        if self.strict {
            diagnostics.iter_mut().for_each(Diagnostic::make_strict);
        }
        SpecRun { value: value.filter(|_| Status::of(&diagnostics) == Status::Done), diagnostics, inputs }
    }

    /// Reports an error in the spec at `path`, removes the temporary files and ends the process.
    fn last_resort(&self, path: &Path) -> LastResort {
        let (console, scratch, path) = (self.console, self.scratch.clone(), path.to_owned());
        Arc::new(move |error| scratch.remove_all_then(|| process::exit(console.report(&[error], Some(&path)) as i32)))
    }
}

fn load(path: &Path, options: &Options) -> Result<Chart, Error> {
    if path == Path::new(STANDARD_INPUT) {
        Chart::read("<stdin>", io::stdin(), 0, Path::new(""), &Options { standard_input: false, ..options.clone() })
    } else {
        Chart::open(path, options)
    }
}

impl<T> SpecRun<T> {
    /// Passes the value and the inputs to `next`, unless the run has failed.
    pub fn then<U>(self, next: impl FnOnce(T, &[PathBuf]) -> Result<U>) -> SpecRun<U> {
        let SpecRun { value, mut diagnostics, inputs } = self;
        let value = value.and_then(|value| next(value, &inputs).map_err(|error| diagnostics.push(error)).ok());
        SpecRun { value, diagnostics, inputs }
    }
}
