//! Makes any number of stills and films from one run of a script.

use std::fs::File;
use std::ops::Range;
use std::thread;

use super::film::{FilmFile, films};
use super::moment::{At, MomentFinder};
use super::options::TextGrid;
use super::renderer::Renderer;
use super::trim::Trim;
use super::{Chart, pipeline};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::encode::{Destination, OutputFormat, Scratch};
use crate::interact::{self, Interests, Moment, Observer, Outcome};
use crate::limits::{Limit, Limits};
use crate::scene::Scene;
use crate::spec::Output;

/// One output that a run should make.
pub struct OutputRequest {
    pub format: OutputFormat,
    pub kind: OutputKind,
}

impl OutputRequest {
    fn film_file(&self) -> Option<FilmFile<'_>> {
        let OutputKind::Film(file, destination) = &self.kind else { return None };
        Some(FilmFile { format: self.format, file, destination })
    }
}

/// Which pictures of a run an output holds.
pub enum OutputKind {
    /// One still, of the moment that the run is asked for.
    Still,
    /// A still for each `snapshot` step.
    Snapshots,
    /// As `Snapshots`, or as `Still` if the script has no `snapshot` step.
    SnapshotsOrStill,
    /// A still for each frame.
    Frames,
    /// The same moment as `Still`, as text on this grid.
    Text(TextGrid),
    /// A film, written to this file. The destination names it in errors.
    Film(File, Destination),
}

/// Identifies one still among those of a request.
#[derive(Clone, Copy, Debug)]
pub enum StillId<'a> {
    Only,
    Snapshot(&'a str),
    Frame(usize),
}

/// Receives the stills that a run makes, and its progress. Films go straight to their files.
pub trait OutputSink {
    /// Takes one encoded still. `request` is an index into the requests.
    fn write(&mut self, request: usize, id: StillId, bytes: Vec<u8>) -> Result<()>;

    /// Called after each frame. `done` is an estimate, from 0 to 1.
    fn progress(&mut self, _done: f64, _frames: usize) {}
}

/// A scene on its way to the films.
struct FilmFrame {
    scene: Scene,
    time: f64,
    /// The step that was playing, which an error names.
    step: Span,
}

/// The observer that renders the requested stills while a script plays, and hands on the frames of its films.
struct Recorder<'a> {
    requests: &'a [OutputRequest],
    output: Output,
    limits: &'a Limits,
    sink: &'a mut dyn OutputSink,
    send_frame: &'a mut dyn FnMut(FilmFrame) -> Result<()>,
    finder: MomentFinder,
    trim: Trim,
    renderer: Renderer<'a>,
    film_size: Option<(f64, f64)>,
    frames: usize,
    expected_duration: f64,
}

impl Chart {
    /// Plays the script once for all the requests. `at` is the moment of their stills.
    pub(crate) fn record(
        &self,
        requests: &[OutputRequest],
        at: At,
        scratch: &Scratch,
        sink: &mut dyn OutputSink,
    ) -> Result<()> {
        let env = self.environment()?;
        for (index, request) in requests.iter().enumerate() {
            if let OutputKind::Text(grid) = request.kind {
                sink.write(index, StillId::Only, self.text(&at, grid, &env)?.into_bytes())?;
            }
        }
        if requests.iter().all(|request| matches!(request.kind, OutputKind::Text(_))) {
            return Ok(());
        }
        let (output, limits) = (self.spec.output, &self.options.limits);
        let files = requests.iter().filter_map(OutputRequest::film_file);
        let mut films = films(files, self.renderer(), output, &env.stopwatch, scratch);
        // A thread of the pool must not wait for one that needs the pool, as it may be the pool's only thread.
        let film_thread = (!films.is_empty() && rayon::current_thread_index().is_none())
            .then(|| thread::Builder::new().stack_size(limits.stack_bytes()));
        let play = |send_frame: &mut dyn FnMut(FilmFrame) -> Result<()>| {
            let mut recorder = Recorder {
                requests,
                output,
                limits,
                sink,
                send_frame,
                finder: MomentFinder::new(at),
                trim: self.options.trim.clone(),
                renderer: self.renderer(),
                film_size: None,
                frames: 0,
                expected_duration: 0.0,
            };
            let outcome = interact::play(&self.spec, &env, &mut recorder)?;
            recorder.finish(&outcome)
        };
        let length = pipeline::run(film_thread, play, |FilmFrame { scene, time, step }| {
            films.iter_mut().try_for_each(|film| film.push(&scene, time)).map_err(|error| error.at(step))
        })?;
        films.into_iter().try_for_each(|film| film.finish(length, &self.warnings))
    }
}

impl Recorder<'_> {
    fn wants(&self, test: fn(&OutputKind) -> bool) -> bool {
        self.requests.iter().any(|request| test(&request.kind))
    }

    /// Renders the scene for each request whose kind passes `is_for`.
    fn write_stills(&mut self, scene: &Scene, id: StillId, is_for: impl Fn(&OutputKind) -> bool) -> Result<()> {
        for (index, request) in self.requests.iter().enumerate().filter(|(_, request)| is_for(&request.kind)) {
            self.sink.write(index, id, self.renderer.still(scene, request.format)?)?;
        }
        Ok(())
    }

    /// Writes the stills of the requested moment, and returns the length of the films.
    fn finish(mut self, outcome: &Outcome) -> Result<f64> {
        let has_snapshots = !self.finder.snapshots.is_empty();
        if !has_snapshots && self.wants(|kind| matches!(kind, OutputKind::Snapshots)) {
            return Err(Diagnostic::error(
                "the output's name has {snapshot} in it, but the script has no snapshot step",
            )
            .hint("name a moment with a step such as `snapshot: hovered`"));
        }
        let length = self.trim.length(outcome.duration, &self.finder.snapshots)?;
        let moment = self.finder.take(outcome)?;
        let is_for = |kind: &OutputKind| {
            matches!((kind, has_snapshots), (OutputKind::Still, _) | (OutputKind::SnapshotsOrStill, false))
        };
        self.write_stills(moment.scene(), StillId::Only, is_for)?;
        Ok(length)
    }
}

impl Observer for Recorder<'_> {
    fn interests(&self) -> Interests {
        let fps =
            self.wants(|kind| matches!(kind, OutputKind::Frames | OutputKind::Film(..))).then_some(self.output.fps);
        Interests { fps, pointer: self.output.pointer, ..self.finder.interests() }
    }

    fn forecast(&mut self, duration: f64) {
        self.expected_duration = duration;
    }

    fn frame_range(&self) -> Range<f64> {
        self.trim.range()
    }

    fn frame(&mut self, time: f64, scene: &Scene, step: Span) -> Result<()> {
        if self.wants(|kind| matches!(kind, OutputKind::Film(..))) {
            // A film keeps the size that it starts with.
            let (width, height) = *self.film_size.get_or_insert((scene.width, scene.height));
            let scene = Scene { width, height, ..self.renderer.with_background(scene).into_owned() };
            (self.send_frame)(FilmFrame { scene, time: (time - self.trim.range().start).max(0.0), step })?;
        }
        self.write_stills(scene, StillId::Frame(self.frames), |kind| matches!(kind, OutputKind::Frames))?;
        self.frames += 1;
        self.sink.progress((time / self.expected_duration).min(1.0), self.frames);
        Ok(())
    }

    fn moment(&mut self, moment: &Moment) -> Result<()> {
        self.finder.moment(moment)
    }

    fn snapshot(&mut self, name: &str, moment: &Moment) -> Result<()> {
        self.finder.snapshot(name, moment)?;
        self.trim.reach_snapshot(name, moment.time);
        self.limits.check(Limit::Frames, self.finder.snapshots.len() as f64)?;
        self.write_stills(moment.scene(), StillId::Snapshot(name), |kind| {
            matches!(kind, OutputKind::Snapshots | OutputKind::SnapshotsOrStill)
        })
    }
}
