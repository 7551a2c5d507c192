//! Makes any number of stills and films from one run of a script.

use std::fs::File;
use std::num::NonZeroU32;

use super::Chart;
use super::camera::Camera;
use super::moment::{At, Finder};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Film, FilmSettings, Format, Plays, Scratch};
use crate::interact::{self, Interests, Moment, Observer, Outcome};
use crate::limits::{Limit, Limits};
use crate::render::Painted;
use crate::scene::Scene;
use crate::spec::{Output, Repeat};

/// One thing to make.
pub struct Order {
    pub format: Format,
    pub take: Take,
}

pub enum Take {
    /// The moment that the run is asked for.
    Still,
    Snapshots,
    /// Each snapshot, or that moment if the script has none.
    SnapshotsOrStill,
    Frames,
    /// Written to this file, which stands for that destination.
    Film(File, Destination),
}

/// Which of an order's pictures this is.
#[derive(Clone, Copy, Debug)]
pub enum Label<'a> {
    Only,
    Snapshot(&'a str),
    Frame(usize),
}

/// Receives what a run makes, but for its films.
pub trait Delivery {
    /// `order` is an index into the orders.
    fn picture(&mut self, order: usize, label: Label, bytes: Vec<u8>) -> Result<()>;

    /// `done` is an estimate, from 0 to 1.
    fn progress(&mut self, _done: f64, _frames: usize) {}
}

struct Recorder<'a> {
    orders: &'a [Order],
    output: Output,
    limits: &'a Limits,
    scratch: &'a Scratch,
    delivery: &'a mut dyn Delivery,
    finder: Finder,
    /// Films have a camera to themselves, as each frame is told apart from the last that it painted.
    film_camera: Camera<'a>,
    still_camera: Camera<'a>,
    /// Started by the first frame.
    films: Vec<(Box<dyn Film>, &'a Destination)>,
    film_size: Option<(f64, f64)>,
    frames: usize,
    forecast: f64,
}

impl Chart {
    /// Plays the script once for all the orders. `at` is the moment of their stills.
    pub(crate) fn record(
        &self,
        orders: &[Order],
        at: At,
        scratch: &Scratch,
        delivery: &mut dyn Delivery,
    ) -> Result<()> {
        let mut recorder = Recorder {
            orders,
            output: self.spec.output,
            limits: &self.options.limits,
            scratch,
            delivery,
            finder: Finder::new(at),
            film_camera: self.camera(),
            still_camera: self.camera(),
            films: Vec::new(),
            film_size: None,
            frames: 0,
            forecast: 0.0,
        };
        let outcome = interact::play(&self.spec, &self.environment()?, &mut recorder)?;
        recorder.finish(&outcome)
    }
}

impl Recorder<'_> {
    fn wants(&self, test: fn(&Take) -> bool) -> bool {
        self.orders.iter().any(|order| test(&order.take))
    }

    fn deliver(&mut self, scene: &Scene, label: Label, is_for: impl Fn(&Take) -> bool) -> Result<()> {
        for (index, order) in self.orders.iter().enumerate().filter(|(_, order)| is_for(&order.take)) {
            self.delivery.picture(index, label, self.still_camera.still(scene, order.format)?)?;
        }
        Ok(())
    }

    fn film(&mut self, time: f64, scene: &Scene) -> Result<()> {
        // A film keeps the size that it starts with.
        let (width, height) = *self.film_size.get_or_insert((scene.width, scene.height));
        let Painted { pixmap: picture, damage } = self.film_camera.paint(&Scene { width, height, ..scene.clone() })?;
        if self.films.is_empty() {
            let plays = match self.output.repeat {
                Repeat::Forever => Plays::Forever,
                Repeat::Times(count) => Plays::Times(NonZeroU32::new(count.into()).unwrap_or(NonZeroU32::MIN)),
            };
            let settings =
                FilmSettings { width: picture.width(), height: picture.height(), fps: self.output.fps, plays };
            for Order { format, take } in self.orders {
                let Take::Film(file, destination) = take else { continue };
                let film = file.try_clone().and_then(|file| settings.start(*format, file, self.scratch));
                self.films.push((film.map_err(|error| destination.unwritable(&error))?, destination));
            }
        }
        self.films
            .iter_mut()
            .try_for_each(|(film, to)| film.push(picture, damage, time).map_err(|error| to.unwritable(&error)))
    }

    fn finish(mut self, outcome: &Outcome) -> Result<()> {
        let has_snapshots = !self.finder.snapshots.is_empty();
        if !has_snapshots && self.wants(|take| matches!(take, Take::Snapshots)) {
            return Err(Diagnostic::error(
                "the output's name has {snapshot} in it, but the script has no snapshot step",
            )
            .hint("name a moment with a step such as `snapshot: hovered`"));
        }
        let moment = self.finder.take(outcome)?;
        let is_for = |take: &Take| matches!((take, has_snapshots), (Take::Still, _) | (Take::SnapshotsOrStill, false));
        self.deliver(moment.scene(), Label::Only, is_for)?;
        self.films
            .into_iter()
            .try_for_each(|(film, to)| film.finish(outcome.duration).map_err(|error| to.unwritable(&error)))
    }
}

impl Observer for Recorder<'_> {
    fn interests(&self) -> Interests {
        let fps = self.wants(|take| matches!(take, Take::Frames | Take::Film(..))).then_some(self.output.fps);
        Interests { fps, pointer: self.output.pointer, ..self.finder.interests() }
    }

    fn forecast(&mut self, duration: f64) {
        self.forecast = duration;
    }

    fn frame(&mut self, time: f64, scene: &Scene) -> Result<()> {
        if self.wants(|take| matches!(take, Take::Film(..))) {
            self.film(time, scene)?;
        }
        self.deliver(scene, Label::Frame(self.frames), |take| matches!(take, Take::Frames))?;
        self.frames += 1;
        self.delivery.progress((time / self.forecast).min(1.0), self.frames);
        Ok(())
    }

    fn moment(&mut self, moment: &Moment) -> Result<()> {
        self.finder.moment(moment)
    }

    fn snapshot(&mut self, name: &str, moment: &Moment) -> Result<()> {
        self.finder.snapshot(name, moment)?;
        self.limits.check(Limit::Frames, self.finder.snapshots.len() as f64)?;
        self.deliver(moment.scene(), Label::Snapshot(name), |take| {
            matches!(take, Take::Snapshots | Take::SnapshotsOrStill)
        })
    }
}
