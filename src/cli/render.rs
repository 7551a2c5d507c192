//! `chartgen render`: writes the stills and films of specs, once or whenever their files change.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use rustc_hash::FxHashMap;

use super::args::{RenderArgs, Show};
use super::console::{Status, counted, styles};
use super::isolation::{Job, Notice, SpecRun, Worker};
use super::progress::Progress;
use super::session::{Load, Session};
use super::specs::{self, STANDARD_INPUT, SpecFile};
use super::target::{OutputTarget, Placeholder};
use super::terminal;
use super::watch::{FileStamps, Watcher};
use crate::chart::{OutputKind, OutputRequest, OutputSink, StillId, Trim};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, OutputFormat, Outputs};
use crate::{At, Chart};

const MAX_FILES_NAMED: usize = 5;

/// Runs one `chartgen render`.
struct RenderCommand<'a> {
    paths: &'a [PathBuf],
    args: &'a RenderArgs,
    session: &'a Session,
    load: Load<'a>,
}

/// Renders the chart that `load` makes of each of `paths`.
pub fn run(paths: &[PathBuf], args: &RenderArgs, session: &Session, load: Load) -> Result<Status> {
    let (specs, command) = (plan(paths, args)?, RenderCommand { paths, args, session, load });
    session.clean_up_on_signal();
    if args.watch { command.watch(specs) } else { command.render_all(&specs, |_, _| {}) }
}

/// Renders one spec, and returns the names of the files that it wrote.
pub fn work(args: &RenderArgs, session: &Session, job: &Job, load: Load) -> SpecRun<Vec<String>> {
    let record = |chart: &Chart| {
        let (targets, worker) = (&targets(args, &job.spec)?, session.worker.as_ref().filter(|_| job.is_alone));
        let shown = args.show.map(terminal::protocol);
        let mut sink =
            FileSink { targets, shown, outputs: Outputs::new(&session.scratch), worker, last_report: Instant::now() };
        let is_text = |target: &OutputTarget| target.format == OutputFormat::Text;
        let counts_cells = args.show != Some(Show::Auto) && targets.iter().all(is_text);
        let given = [args.spec.width, args.spec.height].map(|length| length.filter(|_| counts_cells));
        let request = |target: &OutputTarget| match is_text(target) {
            true => {
                let is_for_file = target.destination != Destination::StandardOutput;
                let kind = OutputKind::Text(terminal::text_grid(given, is_for_file, session.console));
                Ok(OutputRequest { format: target.format, kind })
            }
            false => request_for(target, &mut sink.outputs),
        };
        let requests: Vec<OutputRequest> = targets.iter().map(request).collect::<Result<_>>()?;
        chart.record(&requests, args.at.clone().unwrap_or(At::End), &session.scratch, &mut sink)?;
        Ok(sink.outputs)
    };
    let mut options = session.options_for(&args.spec, job.is_alone && !args.watch);
    options.trim = Trim { from: args.from.clone(), to: args.to.clone() };
    let record = |chart: &Chart| record(chart).map_err(|error| vec![error]);
    session.run_chart(&job.spec.path, &options, load, record).then(|outputs, inputs| {
        let files = outputs.commit(inputs)?.into_iter().filter(|to| *to != Destination::StandardOutput);
        Ok(files.map(|file| file.to_string()).collect())
    })
}

/// The specs to render, once the flags are known to suit them. This asks the terminal, before any worker starts.
fn plan(paths: &[PathBuf], args: &RenderArgs) -> Result<Vec<SpecFile>> {
    let mut specs = specs::find(paths)?;
    if args.out_dir.is_some() {
        specs::make_names_distinct(&mut specs)?;
    } else if specs.len() > 1 && (args.show.is_none() || !args.output.is_empty()) {
        return Err(Diagnostic::error(format!("{} specs cannot share one output", specs.len()))
            .hint("name a folder for their pictures with --out-dir DIR"));
    }
    for spec in &specs {
        if !targets(args, spec)?.iter().any(OutputTarget::is_one_still) && args.at.is_some() {
            return Err(Diagnostic::error("--at picks the moment of a still, but every output is a film or a series")
                .hint("leave out --at, or write an .svg or a .png"));
        }
        if (args.from.is_some() || args.to.is_some()) && !targets(args, spec)?.iter().any(has_frames) {
            return Err(Diagnostic::error("--from and --to trim a film or its frames, but every output is a still")
                .hint("pick the moment of a still with --at, or write a .gif"));
        }
    }
    Ok(specs)
}

fn has_frames(target: &OutputTarget) -> bool {
    target.placeholder.as_ref().map_or(target.format.is_film(), |series| matches!(series, Placeholder::Frames { .. }))
}

/// The outputs of a spec. What `--show` prints is the last.
fn targets(args: &RenderArgs, spec: &SpecFile) -> Result<Vec<OutputTarget>> {
    let Some(show) = args.show else { return written_targets(args, spec) };
    let is_written = !args.output.is_empty() || args.out_dir.is_some() || !args.format.is_empty();
    let mut targets = if is_written { written_targets(args, spec)? } else { Vec::new() };
    if targets.iter().any(|target| target.destination == Destination::StandardOutput) {
        return Err(Diagnostic::error("--show and another output cannot share standard output")
            .hint("name a file for the other with -o, or leave out --format"));
    }
    let format = if terminal::protocol(show) == Show::Text { OutputFormat::Text } else { OutputFormat::Png };
    targets.push(OutputTarget::shown(format));
    Ok(targets)
}

fn written_targets(args: &RenderArgs, spec: &SpecFile) -> Result<Vec<OutputTarget>> {
    let Some(folder) = &args.out_dir else { return named_targets(args) };
    let wanted = if args.format.is_empty() { &[OutputFormat::DEFAULT][..] } else { &args.format };
    let target = |format| OutputTarget::in_folder(folder, &spec.name, format);
    Ok(OutputFormat::ALL.into_iter().filter(|format| wanted.contains(format)).map(target).collect())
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
    /// Renders the specs and reports on each. `on_inputs` gets the files that each spec asked for.
    fn render_all(&self, specs: &[SpecFile], mut on_inputs: impl FnMut(&SpecFile, Vec<PathBuf>)) -> Result<Status> {
        let (console, is_batch) = (self.session.console, specs.len() > 1);
        let is_shown = self.args.show.is_some();
        let progress = Progress::new(console, is_batch && !is_shown);
        let (mut status, mut done, mut written) = (Status::Done, 0, Vec::new());
        let mut report = |spec: &SpecFile, run: SpecRun<Vec<String>>, _| {
            if !run.diagnostics.is_empty() {
                status = status.max(progress.suspend(|| console.report(&run.diagnostics, Some(&spec.path))));
            }
            done += 1;
            progress.show(done as f64 / specs.len() as f64, || format!("{done} of {} specs", specs.len()));
            written.extend(run.value.into_iter().flatten());
            on_inputs(spec, run.inputs);
        };
        // A worker prints its chart as soon as it is drawn, so those that are shown are drawn one after another.
        for together in specs.chunks(if is_shown { 1 } else { specs.len().max(1) }) {
            if is_shown && is_batch {
                console.inform(styles::NOTABLE, "showing", &together[0].path.display().to_string());
            }
            let work = |job: &Job| work(self.args, self.session, job, self.load);
            self.session.supervisor.for_each(together, work, &mut report)?;
        }
        drop(progress);
        if self.args.watch || console.is_interactive() {
            if written.len() <= MAX_FILES_NAMED {
                written.iter().for_each(|file| console.inform(styles::GOOD, "wrote", file));
            } else {
                console.inform(styles::GOOD, "wrote", &counted(written.len(), "file"));
            }
        }
        Ok(status)
    }

    /// Renders each spec again when a file that it asked for changes, until the process is stopped.
    fn watch(&self, mut specs: Vec<SpecFile>) -> Result<Status> {
        if specs.iter().any(|spec| spec.path == Path::new(STANDARD_INPUT))
            || (self.args.show.is_none()
                && targets(self.args, &specs[0])?
                    .iter()
                    .any(|target| target.destination == Destination::StandardOutput))
        {
            return Err(
                Diagnostic::error("--watch needs files, not standard input or output").hint("name an output with -o")
            );
        }
        let mut watcher = Watcher::new()?;
        let mut stamps: FxHashMap<PathBuf, FileStamps> = FxHashMap::default();
        self.session.console.inform(styles::NOTABLE, "watching", "for changes; stop with Ctrl-C");
        loop {
            specs.retain(|spec| stamps.get(&spec.path).is_none_or(FileStamps::is_stale));
            let start = SystemTime::now();
            self.render_all(&specs, |spec, inputs| {
                inputs.iter().for_each(|input| watcher.follow(input));
                stamps.insert(spec.path.clone(), FileStamps::as_read(inputs, start));
            })?;
            watcher.wait();
            // A folder may have gained specs. It may also be empty for a moment, while an editor replaces a file.
            specs = plan(self.paths, self.args).unwrap_or_default();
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

/// Adds the stills of one run to its pending outputs, and reports its progress.
struct FileSink<'a> {
    targets: &'a [OutputTarget],
    /// The protocol of `--show`.
    shown: Option<Show>,
    outputs: Outputs,
    /// Set if progress should be reported.
    worker: Option<&'a Worker>,
    last_report: Instant,
}

impl OutputSink for FileSink<'_> {
    fn write(&mut self, request: usize, id: StillId, bytes: Vec<u8>) -> Result<()> {
        let destination = self.targets[request].destination_of(id)?;
        let bytes = match self.shown.filter(|_| destination == Destination::StandardOutput) {
            Some(protocol) => terminal::escape_sequences(bytes, protocol)?,
            None => bytes,
        };
        self.outputs.write(&destination, bytes)
    }

    fn progress(&mut self, done: f64, frames: usize) {
        /// Each report wakes the command's process, and a film may make several frames in a millisecond.
        const INTERVAL: Duration = Duration::from_millis(50);
        if let Some(worker) = self.worker.filter(|_| self.last_report.elapsed() >= INTERVAL) {
            worker.notify(&Notice::Progress(done, frames));
            self.last_report = Instant::now();
        }
    }
}
