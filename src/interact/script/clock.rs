//! Time passing: transitions move on, and the observer gets the pictures that fall due.

use super::arrow::Arrow;
use super::step::Cost;
use crate::diagnostic::{Diagnostic, Result};
use crate::interact::events::Devices;
use crate::interact::observer::{Interests, Moment, Observer, Outcome};
use crate::interact::stage::Stage;
use crate::limits::Limit;

/// How often a transition is looked at, for what it brings under the pointer.
const TICK_MS: f64 = 10.0;
/// How long transitions get to finish, in case they loop.
const SETTLE_LIMIT_MS: f64 = 30_000.0;

/// A stage with the devices that act on it, under the eyes of an observer.
pub struct Clock<'a> {
    pub stage: Stage<'a>,
    pub devices: Devices,
    pub arrow: Arrow,
    pub observer: &'a mut dyn Observer,
    /// Those that have been met are taken out.
    interests: Interests,
    frames: u64,
    steps: f64,
}

impl<'a> Clock<'a> {
    pub fn new(stage: Stage<'a>, observer: &'a mut dyn Observer) -> Clock<'a> {
        let interests = observer.interests();
        Clock {
            stage,
            devices: Devices::default(),
            arrow: Arrow::default(),
            observer,
            interests,
            frames: 0,
            steps: 0.0,
        }
    }

    /// Fails if work that is sure to come would pass a limit.
    pub fn afford(&self, cost: Cost) -> Result<()> {
        let (limits, end) = (&self.stage.env.limits, self.stage.now + cost.time);
        if let Some(fps) = self.interests.fps {
            limits.check(Limit::Frames, (end * fps / 1000.0).ceil())?;
        }
        limits.check(Limit::Steps, self.steps + cost.steps)?;
        if end.is_finite() { Ok(()) } else { Err(Diagnostic::error("the script's time is too long to count")) }
    }

    pub fn count_step(&mut self) -> Result<()> {
        self.steps += 1.0;
        self.afford(Cost::default())
    }

    /// Lets time pass up to `end`. While nothing moves, that costs only the frames.
    pub fn run_until(&mut self, end: f64) -> Result<()> {
        let start = self.stage.now;
        self.afford(Cost { time: end - start, steps: 0.0 })?;
        while self.stage.now < end {
            let now = self.stage.now;
            if self.is_watching() && now - start >= SETTLE_LIMIT_MS {
                self.afford(Cost { time: 0.0, steps: (end - now) / TICK_MS })?;
            }
            self.tick(end)?;
        }
        Ok(())
    }

    /// Lets time pass until no transition is under way.
    pub fn settle(&mut self) -> Result<()> {
        let Some(arrival) = self.stage.layout.activity.last_arrival() else { return Ok(()) };
        let time = arrival - self.stage.now;
        self.afford(Cost { time, steps: if self.is_watching() { time / TICK_MS } else { 0.0 } })?;
        let limit = arrival.max(self.stage.now + SETTLE_LIMIT_MS);
        while self.stage.is_moving() && self.stage.now < limit {
            self.tick(limit)?;
        }
        Ok(())
    }

    /// Whether something may move under the pointer. Otherwise nothing happens until a transition arrives.
    fn is_watching(&self) -> bool {
        self.stage.is_moving() && self.stage.pointer.is_some()
    }

    /// Goes on to the next time at which something may happen, or to `end`.
    fn tick(&mut self, end: f64) -> Result<()> {
        let mut next = end;
        if let Some(arrival) = self.stage.layout.activity.next_arrival() {
            self.count_step()?;
            next = next.min(arrival);
        }
        if self.is_watching() {
            next = next.min((self.stage.now + TICK_MS).max(self.stage.now.next_up()));
        }
        self.show_before(next)?;
        self.stage.advance(next)?;
        self.devices.look_again(&mut self.stage)
    }

    /// Ends the film, and lets the transitions finish for the still of the end.
    pub fn finish(mut self) -> Result<Outcome> {
        let duration = self.stage.now;
        if self.interests.fps.take().is_some() && self.frames == 0 {
            self.show_frame(&self.stage.moment())?;
        }
        self.settle()?;
        let end = self.stage.moment();
        self.flush_trace()?;
        if let Some(at) = self.interests.at.take() {
            self.stage.state.ledger.trace = None;
            self.run_until(at)?;
            self.observer.moment(&self.stage.moment())?;
        }
        Ok(Outcome { duration, end })
    }

    pub fn flush_trace(&mut self) -> Result<()> {
        let lines = self.stage.state.ledger.trace.as_mut().map(|trace| trace.take_lines());
        lines.into_iter().flatten().try_for_each(|line| self.observer.event(line))
    }

    /// Shows what falls due before `end`. A picture at a time shows every event up to and at that time.
    fn show_before(&mut self, end: f64) -> Result<()> {
        self.flush_trace()?;
        loop {
            let frame = self.interests.fps.map(|fps| self.frames as f64 * 1000.0 / fps);
            let due = frame.into_iter().chain(self.interests.at).reduce(f64::min);
            let Some(time) = due.filter(|time| *time < end) else { return Ok(()) };
            let moment = self.stage.preview(time)?;
            if self.interests.at.take_if(|at| *at == time).is_some() {
                self.observer.moment(&moment)?;
            }
            if frame == Some(time) {
                self.show_frame(&moment)?;
            }
        }
    }

    fn show_frame(&mut self, moment: &Moment) -> Result<()> {
        self.frames += 1;
        self.stage.env.limits.check(Limit::Frames, self.frames as f64)?;
        let arrow = if self.interests.pointer { self.arrow.draw(moment.time, moment.scene()) } else { Vec::new() };
        if arrow.is_empty() {
            return self.observer.frame(moment.time, moment.scene());
        }
        let mut scene = moment.scene().clone();
        scene.nodes.extend(arrow);
        self.observer.frame(moment.time, &scene)
    }
}
