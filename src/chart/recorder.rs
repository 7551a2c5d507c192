//! Makes any number of stills and films from one run of a script.

use std::fs::File;
use std::io::Write;
use std::num::NonZeroU32;
use std::ops::Range;

use super::Chart;
use super::moment::{At, MomentFinder};
use super::options::TextGrid;
use super::renderer::Renderer;
use super::trim::Trim;
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::encode::{Destination, Film, FilmSettings, OutputFormat, PlayCount, Scratch};
use crate::interact::{self, Interests, Moment, Observer, Outcome};
use crate::limits::{Limit, Limits, Stopwatch};
use crate::render::{AnimatedSvg, Painted};
use crate::scene::Scene;
use crate::spec::{Output, Repeat};

/// One output that a run should make.
pub struct OutputRequest {
    pub format: OutputFormat,
    pub kind: OutputKind,
}

impl OutputRequest {
    /// The file and the destination of a film, if it is one of vectors or of pixels as `vector` says.
    fn film(&self, vector: bool) -> Option<(&File, &Destination)> {
        let OutputKind::Film(file, destination) = &self.kind else { return None };
        ((self.format == OutputFormat::AnimatedSvg) == vector).then_some((file, destination))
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

/// The observer that renders and encodes every requested output while a script plays.
struct Recorder<'a> {
    requests: &'a [OutputRequest],
    output: Output,
    limits: &'a Limits,
    stopwatch: &'a Stopwatch,
    scratch: &'a Scratch,
    sink: &'a mut dyn OutputSink,
    finder: MomentFinder,
    trim: Trim,
    /// Films have their own renderer, because a frame's damage is relative to the last scene that its renderer painted.
    film_renderer: Renderer<'a>,
    still_renderer: Renderer<'a>,
    /// Started by the first frame.
    films: Vec<(Box<dyn Film>, OutputFormat, &'a Destination)>,
    animated_svg: Option<AnimatedSvg<'a>>,
    warnings: &'a Warnings,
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
        let mut recorder = Recorder {
            requests,
            output: self.spec.output,
            limits: &self.options.limits,
            stopwatch: &env.stopwatch,
            scratch,
            sink,
            finder: MomentFinder::new(at),
            trim: self.options.trim.clone(),
            film_renderer: self.renderer(),
            still_renderer: self.renderer(),
            films: Vec::new(),
            animated_svg: None,
            warnings: &self.warnings,
            film_size: None,
            frames: 0,
            expected_duration: 0.0,
        };
        let outcome = interact::play(&self.spec, &env, &mut recorder)?;
        recorder.finish(&outcome)
    }
}

impl Recorder<'_> {
    fn wants(&self, test: fn(&OutputKind) -> bool) -> bool {
        self.requests.iter().any(|request| test(&request.kind))
    }

    /// Renders the scene for each request whose kind passes `is_for`.
    fn write_stills(&mut self, scene: &Scene, id: StillId, is_for: impl Fn(&OutputKind) -> bool) -> Result<()> {
        for (index, request) in self.requests.iter().enumerate().filter(|(_, request)| is_for(&request.kind)) {
            self.sink.write(index, id, self.still_renderer.still(scene, request.format)?)?;
        }
        Ok(())
    }

    fn push_frame(&mut self, time: f64, scene: &Scene) -> Result<()> {
        // A film keeps the size that it starts with.
        let (width, height) = *self.film_size.get_or_insert((scene.width, scene.height));
        let scene = Scene { width, height, ..scene.clone() };
        if self.requests.iter().any(|request| request.film(true).is_some()) {
            let animated_svg = self.animated_svg.get_or_insert_with(|| self.film_renderer.animated_svg());
            animated_svg.push(&self.film_renderer.with_background(&scene), time)?;
        }
        if self.requests.iter().all(|request| request.film(false).is_none()) {
            return Ok(());
        }
        let Painted { pixmap: picture, damage } = self.film_renderer.paint(&scene)?;
        if self.films.is_empty() {
            let plays = match self.output.repeat {
                Repeat::Forever => PlayCount::Forever,
                Repeat::Times(count) => PlayCount::Times(NonZeroU32::new(count.into()).unwrap_or(NonZeroU32::MIN)),
            };
            let settings =
                FilmSettings { width: picture.width(), height: picture.height(), fps: self.output.fps, plays };
            for request @ OutputRequest { format, .. } in self.requests {
                let Some((file, destination)) = request.film(false) else { continue };
                let film = file.try_clone().and_then(|file| settings.start(*format, file, self.scratch));
                self.films.push((film.map_err(|error| destination.write_error(&error))?, *format, destination));
            }
        }
        self.films.iter_mut().try_for_each(|(film, format, destination)| {
            encoding(*format, self.stopwatch, || film.push(picture, damage, time))
                .map_err(|error| destination.write_error(&error))
        })
    }

    fn finish(mut self, outcome: &Outcome) -> Result<()> {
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
        if let Some(svg) = self.animated_svg.map(|svg| svg.finish(length, self.warnings)) {
            for (mut file, destination) in self.requests.iter().filter_map(|request| request.film(true)) {
                file.write_all(svg.as_bytes()).map_err(|error| destination.write_error(&error))?;
            }
        }
        self.films.into_iter().try_for_each(|(film, format, destination)| {
            encoding(format, self.stopwatch, || film.finish(length)).map_err(|error| destination.write_error(&error))
        })
    }
}

/// Runs a step of a film's encoder. The time that ffmpeg takes does not count against the spec.
fn encoding<T>(format: OutputFormat, stopwatch: &Stopwatch, step: impl FnOnce() -> T) -> T {
    match format {
        OutputFormat::Mp4 | OutputFormat::Webm => stopwatch.paused(step),
        OutputFormat::Svg
        | OutputFormat::AnimatedSvg
        | OutputFormat::Png
        | OutputFormat::Pdf
        | OutputFormat::Text
        | OutputFormat::Gif
        | OutputFormat::Apng => step(),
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

    fn frame(&mut self, time: f64, scene: &Scene) -> Result<()> {
        if self.wants(|kind| matches!(kind, OutputKind::Film(..))) {
            self.push_frame((time - self.trim.range().start).max(0.0), scene)?;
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
