//! `chartgen render`: writes the stills and films of specs, once or whenever their files change.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::args::RenderArgs;
use super::console::{Status, counted, styles};
use super::progress::Progress;
use super::session::{Session, SpecRun};
use super::signals::clean_up_on_signal;
use super::specs::{self, STANDARD_INPUT, SpecFile};
use super::target::{OutputTarget, Placeholder};
use super::watch::{FileStamps, Watcher};
use crate::chart::{OutputKind, OutputRequest, OutputSink, StillId};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, OutputFormat, Outputs};
use crate::{At, Chart, Options};

const MAX_FILES_NAMED: usize = 5;

/// A spec and its outputs.
struct Job {
    spec: PathBuf,
    targets: Vec<OutputTarget>,
}

/// Runs the jobs of one `chartgen render`.
struct RenderCommand<'a> {
    args: &'a RenderArgs,
    session: &'a Session,
    options: Options,
}

pub fn run(args: &RenderArgs, session: &Session) -> Result<Status> {
    let jobs = plan(args)?;
    let command =
        RenderCommand { args, session, options: session.options_for(&args.spec, jobs.len() == 1 && !args.watch) };
    clean_up_on_signal(&session.scratch);
    if args.watch { command.watch(jobs) } else { command.render_all(&jobs, |_, _| {}) }
}

fn plan(args: &RenderArgs) -> Result<Vec<Job>> {
    let mut specs = specs::find(&args.specs)?;
    let jobs = if let Some(folder) = &args.out_dir {
        specs::make_names_distinct(&mut specs)?;
        let wanted = if args.format.is_empty() { &[OutputFormat::DEFAULT][..] } else { &args.format };
        let formats = OutputFormat::ALL.into_iter().filter(|format| wanted.contains(format));
        let job = |SpecFile { path, name }| {
            let target = |format| OutputTarget::in_folder(folder, &name, format);
            Job { spec: path, targets: formats.clone().map(target).collect() }
        };
        specs.into_iter().map(job).collect()
    } else if let [spec] = &specs[..] {
        vec![Job { spec: spec.path.clone(), targets: named_targets(args)? }]
    } else {
        return Err(Diagnostic::error(format!("{} specs cannot share one output", specs.len()))
            .hint("name a folder for their pictures with --out-dir DIR"));
    };
    if args.at.is_some() && !jobs.iter().flat_map(|job| &job.targets).any(OutputTarget::is_one_still) {
        return Err(Diagnostic::error("--at picks the moment of a still, but every output is a film or a series")
            .hint("leave out --at, or write an .svg or a .png"));
    }
    Ok(jobs)
}

fn named_targets(args: &RenderArgs) -> Result<Vec<OutputTarget>> {
    if args.format.len() > 1 {
        return Err(
            Diagnostic::error("several formats need --out-dir").hint("or give one -o for each: -o out.svg -o out.png")
        );
    }
    let standard_output = [PathBuf::from("-")];
    let paths = if args.output.is_empty() { &standard_output[..] } else { &args.output };
    paths.iter().map(|path| OutputTarget::parse(path, args.format.first().copied())).collect()
}

impl RenderCommand<'_> {
    /// Renders the jobs and reports on each. `on_inputs` gets the files that each spec asked for.
    fn render_all(&self, jobs: &[Job], mut on_inputs: impl FnMut(&Job, Vec<PathBuf>)) -> Result<Status> {
        let (console, is_batch) = (self.session.console, jobs.len() > 1);
        let progress = Progress::new(console, is_batch);
        let (mut status, mut done, mut written) = (Status::Done, 0, Vec::new());
        let report = |job: &Job, run: SpecRun<Vec<Destination>>| {
            if !run.diagnostics.is_empty() {
                status = status.max(progress.suspend(|| console.report(&run.diagnostics, Some(&job.spec))));
            }
            done += 1;
            progress.show(done as f64 / jobs.len() as f64, || format!("{done} of {} specs", jobs.len()));
            written.extend(run.value.into_iter().flatten().filter(|to| *to != Destination::StandardOutput));
            on_inputs(job, run.inputs);
        };
        self.session.workers.for_each(jobs, |job| self.render(job, !is_batch), report)?;
        drop(progress);
        if self.args.watch || console.is_interactive() {
            if written.len() <= MAX_FILES_NAMED {
                written.iter().for_each(|destination| console.inform(styles::GOOD, "wrote", &destination.to_string()));
            } else {
                console.inform(styles::GOOD, "wrote", &counted(written.len(), "file"));
            }
        }
        Ok(status)
    }

    fn render(&self, job: &Job, shows_progress: bool) -> SpecRun<Vec<Destination>> {
        let record = |chart: &Chart| {
            let progress = Progress::new(self.session.console, shows_progress);
            let mut sink = FileSink { targets: &job.targets, outputs: Outputs::new(&self.session.scratch), progress };
            let requests: Vec<OutputRequest> =
                job.targets.iter().map(|target| request_for(target, &mut sink.outputs)).collect::<Result<_>>()?;
            chart.record(&requests, self.args.at.clone().unwrap_or(At::End), &self.session.scratch, &mut sink)?;
            Ok(sink.outputs)
        };
        self.session.run_spec(&job.spec, &self.options, record).then(Outputs::commit)
    }

    /// Renders each spec again when a file that it asked for changes, until the process is stopped.
    fn watch(&self, mut jobs: Vec<Job>) -> Result<Status> {
        let uses_stream = |job: &Job| {
            job.spec == Path::new(STANDARD_INPUT)
                || job.targets.iter().any(|target| target.destination == Destination::StandardOutput)
        };
        if jobs.iter().any(uses_stream) {
            return Err(
                Diagnostic::error("--watch needs files, not standard input or output").hint("name an output with -o")
            );
        }
        let mut watcher = Watcher::new()?;
        let mut stamps: FxHashMap<PathBuf, FileStamps> = FxHashMap::default();
        self.session.console.inform(styles::NOTABLE, "watching", "for changes; stop with Ctrl-C");
        loop {
            jobs.retain(|job| stamps.get(&job.spec).is_none_or(FileStamps::is_stale));
            let start = SystemTime::now();
            self.render_all(&jobs, |job, inputs| {
                inputs.iter().for_each(|input| watcher.follow(input));
                stamps.insert(job.spec.clone(), FileStamps::as_read(inputs, start));
            })?;
            watcher.wait();
            // A folder may have gained specs. It may also be empty for a moment, while an editor replaces a file.
            jobs = plan(self.args).unwrap_or_default();
        }
    }
}

fn request_for(target: &OutputTarget, outputs: &mut Outputs) -> Result<OutputRequest> {
    let kind = match target.placeholder {
        Some(Placeholder::Snapshots) => OutputKind::Snapshots,
        Some(Placeholder::Frames { .. }) => OutputKind::Frames,
        None if target.format.is_film() => {
            let destination = target.destination_of(StillId::Only)?;
            let file = outputs.create(&destination)?;
            OutputKind::Film(file, if destination.is_stream() { Destination::Temporary } else { destination })
        }
        None => OutputKind::Still,
    };
    Ok(OutputRequest { format: target.format, kind })
}

/// Adds the stills of one run to its pending outputs, and shows its progress.
struct FileSink<'a> {
    targets: &'a [OutputTarget],
    outputs: Outputs,
    progress: Progress,
}

impl OutputSink for FileSink<'_> {
    fn write(&mut self, request: usize, id: StillId, bytes: Vec<u8>) -> Result<()> {
        self.outputs.write(&self.targets[request].destination_of(id)?, bytes)
    }

    fn progress(&mut self, done: f64, frames: usize) {
        self.progress.show(done, || counted(frames, "frame"));
    }
}
