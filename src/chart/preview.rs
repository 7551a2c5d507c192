//! A chart that is played again and again: as frames to scrub through, or up to a moment at which a person takes over.

use std::ops::Range;
use std::rc::Rc;

use super::renderer::Renderer;
use super::{At, Chart, Error};
use crate::component::Environment;
use crate::data::Loader;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::interact::{self, Interests, Moment, Observer};
use crate::limits::Limit;
use crate::scene::Scene;
use crate::spec::{self, Spec};
use crate::value::{List, Value};

/// A chart whose runs share the data that the first has read.
pub struct Preview {
    pub chart: Chart,
    data: Rc<Loader>,
}

impl Preview {
    /// `scale` takes the place of the spec's `output.scale`.
    pub fn new(mut chart: Chart, scale: f64) -> Result<Preview, Error> {
        chart.spec.output.scale = scale;
        let data = chart.whole_row_environment().map_err(|error| chart.error(vec![error]))?.data;
        Ok(Preview { chart, data })
    }

    /// The number of steps in the spec's own script.
    pub fn step_count(&self) -> usize {
        self.chart.spec.script.len()
    }

    /// The spec with more steps at the end of its script. They are given as they would be written.
    pub fn spec_with(&self, steps: &[Value]) -> Result<Spec> {
        let Chart { spec, files, options, .. } = &self.chart;
        let added = spec::check_steps(steps, files, &options.limits)?;
        let all = [&spec.script, &added]
            .into_iter()
            .flat_map(|list| list.iter().enumerate().map(|(index, step)| (step.clone(), list.span(index))));
        let (steps, spans) = all.unzip();
        Ok(Spec { script: List::with_spans(steps, spans), ..spec.clone() })
    }

    /// The services for one more run. Its warnings are not kept.
    pub fn environment(&self) -> Environment {
        Environment { data: Rc::clone(&self.data), warnings: Rc::default(), ..self.chart.fresh_environment() }
    }

    pub fn renderer(&self) -> Renderer<'_> {
        self.chart.renderer()
    }

    /// Plays the script with more steps, and keeps what it shows up to its end or its error.
    pub fn play(&self, steps: &[Value]) -> (Playback, Result<()>) {
        let output = self.chart.spec.output;
        let max_frames = self.chart.options.limits.get(Limit::Frames).saturating_sub(1);
        let mut playback = Playback {
            interests: Interests { fps: Some(output.fps), pointer: output.pointer, ..Interests::default() },
            last_frame_time: max_frames as f64 * 1000.0 / output.fps,
            ..Playback::default()
        };
        let env = Environment { warnings: Rc::clone(&self.chart.warnings), ..self.environment() };
        let outcome = self.spec_with(steps).and_then(|spec| interact::play(&spec, &env, &mut playback));
        let played = outcome.map(|outcome| {
            (playback.duration, playback.end) = (outcome.duration, Some(outcome.end.scene().clone()));
        });
        (playback, played)
    }
}

/// All that one run of a script has shown. Scenes share the nodes that did not change between them.
#[derive(Default)]
pub struct Playback {
    /// In milliseconds, as all its times are.
    pub duration: f64,
    /// Each step, with the time at which it starts.
    pub steps: Vec<(Value, f64)>,
    pub snapshots: Vec<(String, f64, Scene)>,
    frames: Vec<(f64, Scene)>,
    end: Option<Scene>,
    interests: Interests,
    /// Frames stop here, so that a script with too many for a film can still be tried.
    last_frame_time: f64,
}

impl Playback {
    /// The time and the scene of a moment, or of the end if the run has no such moment. `None` if nothing was drawn.
    pub fn at(&self, at: &At) -> Option<(f64, &Scene)> {
        let found = match at {
            At::Snapshot(wanted) => {
                self.snapshots.iter().find(|(name, ..)| name == wanted).map(|(_, time, scene)| (*time, scene))
            }
            At::Time(time) if *time < self.duration => {
                let earlier = self.frames.partition_point(|(start, _)| start <= time);
                self.frames[..earlier].last().map(|(_, scene)| (*time, scene))
            }
            At::Time(_) | At::End => None,
        };
        found.or(self.end.as_ref().or(self.frames.last().map(|(_, scene)| scene)).map(|scene| (self.duration, scene)))
    }
}

impl Observer for Playback {
    fn interests(&self) -> Interests {
        self.interests
    }

    fn frame_range(&self) -> Range<f64> {
        0.0..self.last_frame_time
    }

    fn step(&mut self, step: &Value, time: f64) {
        self.duration = time;
        self.steps.push((step.clone(), time));
    }

    fn frame(&mut self, time: f64, scene: &Scene, _step: Span) -> Result<()> {
        self.duration = time;
        self.frames.push((time, scene.clone()));
        Ok(())
    }

    fn snapshot(&mut self, name: &str, moment: &Moment) -> Result<()> {
        self.snapshots.push((name.to_owned(), moment.time, moment.scene().clone()));
        Ok(())
    }
}

/// An observer that ends a run at a moment, with an error.
pub struct StopAt(pub At);

impl Observer for StopAt {
    fn interests(&self) -> Interests {
        Interests { at: if let At::Time(time) = self.0 { Some(time) } else { None }, ..Interests::default() }
    }

    fn moment(&mut self, _moment: &Moment) -> Result<()> {
        Err(Diagnostic::error("the script was stopped"))
    }

    fn snapshot(&mut self, name: &str, moment: &Moment) -> Result<()> {
        if matches!(&self.0, At::Snapshot(wanted) if wanted == name) { self.moment(moment) } else { Ok(()) }
    }
}
