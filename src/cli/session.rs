//! What every command shares: its settings, and how it loads a spec, runs it and collects its diagnostics.

use std::panic::{self, AssertUnwindSafe};
use std::path::{self, Path, PathBuf};
use std::process;
use std::sync::Arc;

use super::args::{GlobalArgs, SpecArgs};
use super::console::{Console, Status};
use super::isolation::{Job, Notice, SpecRun, Supervisor, Worker};
use super::signals::on_signal;
use super::specs::{STANDARD_INPUT, SpecFile, has_spec_extension};
use super::workers::Workers;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::Scratch;
use crate::files::PathHook;
use crate::js::LastResort;
use crate::limits::Stopwatch;
use crate::{Chart, Error, Options};

/// Makes a chart of the file at a path, which is a spec or, for `plot`, data.
pub type Load<'a> = &'a (dyn Fn(&Path, &Options) -> Result<Chart, Error> + Sync);

/// The settings and services of one invocation of the command.
pub struct Session {
    pub console: Console,
    pub workers: Workers,
    pub supervisor: Supervisor,
    /// Set if this process is a worker, which runs specs for the command that started it.
    pub worker: Option<Worker>,
    pub scratch: Scratch,
    pub options: Options,
    pub strict: bool,
}

impl Session {
    pub fn new(args: &GlobalArgs, console: Console) -> Session {
        let worker = Worker::of_this_process();
        let hook = |notice: fn(PathBuf) -> Notice| match worker.clone() {
            Some(worker) => PathHook::new(move |path| worker.notify(&notice(path.to_owned()))),
            None => PathHook::default(),
        };
        let options = Options { on_input: hook(Notice::Input), ..Options::default().root(".") };
        let options = match worker.clone() {
            Some(worker) => options.on_log(move |line| worker.notify(&Notice::Log(line.to_owned()))),
            None => options.on_log(move |line| console.log(line)),
        };
        let options = args.root.iter().fold(options, Options::root);
        let options = args.limit.iter().fold(options, |options, &(limit, value)| options.limit(limit, value));
        // The supervisor has set the size of a worker's pool, but a pool of one must also run on this thread.
        let workers = Workers::new(args.jobs.filter(|jobs| worker.is_none() || jobs.get() == 1), &options.limits);
        let scratch = Scratch::announcing(hook(Notice::Temporary));
        let supervisor = Supervisor::new(console, workers, &scratch);
        Session { console, workers, supervisor, worker, scratch, options, strict: args.strict }
    }

    /// Makes the signals that stop this process end its workers and remove its temporary files first.
    pub fn clean_up_on_signal(&self) {
        let (scratch, supervisor) = (self.scratch.clone(), self.supervisor.clone());
        on_signal(move |end| supervisor.stop_all_then(|| scratch.remove_all_then(end)));
    }

    /// Has a worker do `work` for one spec that prints its own output, and reports its diagnostics.
    pub fn supervise_one(&self, path: &Path, work: impl Fn(&Job) -> SpecRun<()> + Sync) -> Result<Status> {
        let (spec, mut status) = (SpecFile { path: path.to_owned(), name: PathBuf::new() }, Status::Done);
        self.supervisor
            .for_each(&[spec], work, |_, run, _| status = self.console.report(&run.diagnostics, Some(path)))?;
        Ok(status)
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
        if let Some(tag) = &args.locale {
            options = options.set("locale", serde_json::json!(tag));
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
        self.run_chart(path, options, &load_spec, |chart| work(chart).map_err(|error| vec![error]))
    }

    /// As [`Session::run_spec`], for any way to load the chart, and for work that goes on after a problem to find more.
    pub fn run_chart<T>(
        &self,
        path: &Path,
        options: &Options,
        load: Load,
        work: impl FnOnce(&Chart) -> Result<T, Vec<Diagnostic>>,
    ) -> SpecRun<T> {
        let stopwatch = Stopwatch::start(options.limits);
        let options = &Options {
            last_resort: Some(self.last_resort(path)),
            stopwatch: Some(stopwatch.clone()),
            ..options.clone()
        };
        let run = || match load(path, options) {
            Err(Error { diagnostics, inputs }) => (None, diagnostics, inputs),
            Ok(chart) => {
                match work(&chart).and_then(|value| stopwatch.check().map(|()| value).map_err(|error| vec![error])) {
                    Ok(value) => (Some(value), chart.warnings(), chart.inputs()),
                    Err(errors) => (None, chart.error(errors).diagnostics, chart.inputs()),
                }
            }
        };
        // A panic in one spec must not lose the results of the others.
        let run = || panic::catch_unwind(AssertUnwindSafe(run));
        let outcome = match &self.worker {
            Some(worker) => worker.enforce(&stopwatch, run),
            None => run(),
        };
        let (value, mut diagnostics, mut inputs) = outcome.unwrap_or_else(|_| (None, vec![panic_error()], Vec::new()));
        inputs.push(path.to_owned());
        if self.strict {
            diagnostics.iter_mut().for_each(Diagnostic::make_strict);
        }
        SpecRun { value: value.filter(|_| Status::of(&diagnostics) == Status::Done), diagnostics, inputs }
    }

    /// Reports an error in the spec at `path`, removes the temporary files and ends the process.
    fn last_resort(&self, path: &Path) -> LastResort {
        let (console, scratch, path) = (self.console, self.scratch.clone(), path.to_owned());
        let worker = self.worker.clone();
        Arc::new(move |error| {
            match &worker {
                Some(worker) => worker.notify(&Notice::Abandoned(error)),
                None => _ = console.report(&[error], Some(&path)),
            }
            scratch.remove_all_then(|| process::exit(Status::Error as i32));
        })
    }
}

/// The error for a spec that has caused a panic.
pub fn panic_error() -> Diagnostic {
    Diagnostic::error("this spec has run into a bug in chartgen")
        .hint("please report it, with the spec and the message above")
}

pub fn load_spec(path: &Path, options: &Options) -> Result<Chart, Error> {
    if path == Path::new(STANDARD_INPUT) {
        Chart::read(
            "<stdin>",
            options.stopwatch().standard_input(),
            0,
            Path::new(""),
            &Options { standard_input: false, ..options.clone() },
        )
    } else {
        Chart::open(path, options)
    }
}
