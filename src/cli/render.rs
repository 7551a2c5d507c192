//! `chartgen render`.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::args::RenderArgs;
use super::console::{Status, counted, styles};
use super::progress::Progress;
use super::session::{Attempt, Session};
use super::signals::sweep_on_signal;
use super::specs::{self, STANDARD_INPUT, SpecFile};
use super::target::{Series, Target};
use super::watch::{Stamps, Watcher};
use crate::chart::{Delivery, Label, Order, Take};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Format, Outputs};
use crate::{At, Chart, Options};

const MOST_FILES_NAMED: usize = 5;

/// A spec and its outputs.
struct Job {
    spec: PathBuf,
    targets: Vec<Target>,
}

struct Renderer<'a> {
    args: &'a RenderArgs,
    session: &'a Session,
    options: Options,
}

pub fn run(args: &RenderArgs, session: &Session) -> Result<Status> {
    let jobs = plan(args)?;
    let renderer = Renderer { args, session, options: session.options_for(&args.spec, jobs.len() == 1 && !args.watch) };
    // A lone still is a temporary file only for the instant of its writing, which is not worth a thread.
    if args.watch || !matches!(&jobs[..], [job] if matches!(&job.targets[..], [target] if target.is_one_still())) {
        sweep_on_signal(&session.scratch);
    }
    if args.watch { renderer.watch(jobs) } else { renderer.render_all(&jobs, |_, _| {}) }
}

fn plan(args: &RenderArgs) -> Result<Vec<Job>> {
    let mut specs = specs::find(&args.specs)?;
    let jobs = if let Some(folder) = &args.out_dir {
        specs::make_names_distinct(&mut specs)?;
        let formats = Format::ALL
            .into_iter()
            .filter(|format| args.format.contains(format) || (args.format.is_empty() && *format == Format::Svg));
        let job = |SpecFile { path, name }| {
            let target =
                |format: Format| Target::file(folder.join(&name).with_added_extension(format.extension()), format);
            Job { spec: path, targets: formats.clone().map(target).collect() }
        };
        specs.into_iter().map(job).collect()
    } else if let [spec] = &specs[..] {
        vec![Job { spec: spec.path.clone(), targets: named_targets(args)? }]
    } else {
        return Err(Diagnostic::error(format!("{} specs cannot share one output", specs.len()))
            .hint("name a folder for their pictures with --out-dir DIR"));
    };
    if args.at.is_some() && !jobs.iter().flat_map(|job| &job.targets).any(Target::is_one_still) {
        return Err(Diagnostic::error("--at picks the moment of a still, but every output is a film or a series")
            .hint("leave out --at, or write an .svg or a .png"));
    }
    Ok(jobs)
}

fn named_targets(args: &RenderArgs) -> Result<Vec<Target>> {
    if args.format.len() > 1 {
        return Err(
            Diagnostic::error("several formats need --out-dir").hint("or give one -o for each: -o out.svg -o out.png")
        );
    }
    let standard_output = [PathBuf::from("-")];
    let paths = if args.output.is_empty() { &standard_output[..] } else { &args.output };
    paths.iter().map(|path| Target::parse(path, args.format.first().copied())).collect()
}

impl Renderer<'_> {
    /// `note_inputs` is told the files that each spec asked for.
    fn render_all(&self, jobs: &[Job], mut note_inputs: impl FnMut(&Job, Vec<PathBuf>)) -> Result<Status> {
        let (console, is_batch) = (self.session.console, jobs.len() > 1);
        let progress = Progress::new(console, is_batch);
        let (mut status, mut done, mut written) = (Status::Done, 0, Vec::new());
        let report = |job: &Job, attempt: Attempt<Vec<Destination>>| {
            if !attempt.diagnostics.is_empty() {
                status = status.max(progress.aside(|| console.report(&attempt.diagnostics, Some(&job.spec))));
            }
            done += 1;
            progress.show(done as f64 / jobs.len() as f64, || format!("{done} of {} specs", jobs.len()));
            written.extend(attempt.value.into_iter().flatten().filter(|to| *to != Destination::StandardOutput));
            note_inputs(job, attempt.inputs);
        };
        self.session.workers.for_each(jobs, |job| self.render(job, !is_batch), report)?;
        drop(progress);
        if self.args.watch || console.is_attended() {
            if written.len() <= MOST_FILES_NAMED {
                written.iter().for_each(|destination| console.inform(styles::GOOD, "wrote", &destination.to_string()));
            } else {
                console.inform(styles::GOOD, "wrote", &counted(written.len(), "file"));
            }
        }
        Ok(status)
    }

    fn render(&self, job: &Job, shows_progress: bool) -> Attempt<Vec<Destination>> {
        let draft = |chart: &Chart| {
            let progress = Progress::new(self.session.console, shows_progress);
            let mut drafts = Drafts { targets: &job.targets, outputs: Outputs::new(&self.session.scratch), progress };
            let orders: Vec<Order> =
                job.targets.iter().map(|target| order(target, &mut drafts.outputs)).collect::<Result<_>>()?;
            chart.record(&orders, self.args.at.clone().unwrap_or(At::End), &self.session.scratch, &mut drafts)?;
            Ok(drafts.outputs)
        };
        self.session.attempt(&job.spec, &self.options, draft).then(Outputs::commit)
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
        let mut stamps: FxHashMap<PathBuf, Stamps> = FxHashMap::default();
        self.session.console.inform(styles::NOTABLE, "watching", "for changes; stop with Ctrl-C");
        loop {
            jobs.retain(|job| stamps.get(&job.spec).is_none_or(Stamps::is_stale));
            let start = SystemTime::now();
            self.render_all(&jobs, |job, inputs| {
                inputs.iter().for_each(|input| watcher.follow(input));
                stamps.insert(job.spec.clone(), Stamps::as_read(inputs, start));
            })?;
            watcher.wait();
            // A folder may have gained specs, or have lost its last for a moment while an editor replaces it.
            jobs = plan(self.args).unwrap_or_default();
        }
    }
}

fn order(target: &Target, outputs: &mut Outputs) -> Result<Order> {
    let take = match target.series {
        Some(Series::Snapshots) => Take::Snapshots,
        Some(Series::Frames { .. }) => Take::Frames,
        None if target.format.is_film() => Take::Film(outputs.create(&target.destination)?, target.destination.clone()),
        None => Take::Still,
    };
    Ok(Order { format: target.format, take })
}

/// Turns the pictures of one run into its outputs.
struct Drafts<'a> {
    targets: &'a [Target],
    outputs: Outputs,
    progress: Progress,
}

impl Delivery for Drafts<'_> {
    fn picture(&mut self, order: usize, label: Label, bytes: Vec<u8>) -> Result<()> {
        self.outputs.write(&self.targets[order].destination_of(label), bytes)
    }

    fn progress(&mut self, done: f64, frames: usize) {
        self.progress.show(done, || counted(frames, "frame"));
    }
}
