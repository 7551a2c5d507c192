//! The virtual clock of a script.

use super::arrow::Arrow;
use super::caption::Captions;
use super::step::ScriptCost;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::interact::input::Devices;
use crate::interact::live_chart::LiveChart;
use crate::interact::observer::{Interests, Moment, Observer, Outcome};
use crate::limits::Limit;

/// The time between checks of whether a transition has moved an element under the pointer.
const TICK_MS: f64 = 10.0;
/// How long transitions get to finish, in case they loop.
const SETTLE_LIMIT_MS: f64 = 30_000.0;

/// Advances virtual time, and hands the observer each frame that falls due.
pub struct Clock<'a> {
    pub chart: LiveChart<'a>,
    pub devices: Devices,
    pub arrow: Arrow,
    pub captions: Captions,
    pub observer: &'a mut dyn Observer,
    /// The place of the innermost step that is playing.
    pub step_span: Span,
    /// What the observer still wants. A request is removed once it is met.
    interests: Interests,
    frames: u64,
    steps: f64,
}

impl<'a> Clock<'a> {
    pub fn new(chart: LiveChart<'a>, observer: &'a mut dyn Observer) -> Clock<'a> {
        let interests = observer.interests();
        Clock {
            chart,
            devices: Devices::default(),
            arrow: Arrow::default(),
            captions: Captions::default(),
            observer,
            step_span: Span::NONE,
            interests,
            frames: 0,
            steps: 0.0,
        }
    }

    /// Fails if the work so far plus `cost` would pass a limit.
    pub fn check_limits(&self, cost: ScriptCost) -> Result<()> {
        let (limits, end) = (&self.chart.env.limits, self.chart.now + cost.time);
        if let Some(fps) = self.interests.fps {
            let range = self.observer.frame_range();
            limits.check(Limit::Frames, ((end.min(range.end) - range.start).max(0.0) * fps / 1000.0).ceil())?;
        }
        limits.check(Limit::Steps, self.steps + cost.steps)?;
        if end.is_finite() { Ok(()) } else { Err(Diagnostic::error("the script's time is too long to count")) }
    }

    pub fn count_step(&mut self) -> Result<()> {
        self.steps += 1.0;
        self.chart.env.stopwatch.check()?;
        self.check_limits(ScriptCost::default())
    }

    /// Lets time pass up to `end`. While nothing moves, that costs only the frames.
    pub fn run_until(&mut self, end: f64) -> Result<()> {
        let start = self.chart.now;
        self.check_limits(ScriptCost { time: end - start, steps: 0.0 })?;
        while self.chart.now < end {
            let now = self.chart.now;
            if self.may_move_under_pointer() && now - start >= SETTLE_LIMIT_MS {
                self.check_limits(ScriptCost { time: 0.0, steps: (end - now) / TICK_MS })?;
            }
            self.tick(end)?;
        }
        Ok(())
    }

    /// Lets time pass until no transition is under way.
    pub fn settle(&mut self) -> Result<()> {
        let Some(arrival) = self.chart.layout.activity.last_arrival() else { return Ok(()) };
        let time = arrival - self.chart.now;
        self.check_limits(ScriptCost {
            time,
            steps: if self.may_move_under_pointer() { time / TICK_MS } else { 0.0 },
        })?;
        let limit = arrival.max(self.chart.now + SETTLE_LIMIT_MS);
        while self.chart.is_moving() && self.chart.now < limit {
            self.tick(limit)?;
        }
        Ok(())
    }

    /// Whether a transition may move something under the pointer. If not, nothing happens until a transition ends.
    fn may_move_under_pointer(&self) -> bool {
        self.chart.is_moving() && self.chart.pointer.is_some()
    }

    /// Advances to the next time at which something may happen, or to `end`.
    fn tick(&mut self, end: f64) -> Result<()> {
        let mut next = end;
        if let Some(arrival) = self.chart.layout.activity.next_arrival() {
            self.count_step()?;
            next = next.min(arrival);
        }
        if self.may_move_under_pointer() {
            next = next.min((self.chart.now + TICK_MS).max(self.chart.now.next_up()));
        }
        self.emit_before(next)?;
        self.chart.advance(next)?;
        self.devices.refresh_hover(&mut self.chart)
    }

    /// Ends the film, and lets the transitions finish for the still of the end.
    pub fn finish(mut self) -> Result<Outcome> {
        let duration = self.chart.now;
        if self.interests.fps.take().is_some() && self.frames == 0 {
            self.emit_frame(&self.chart.moment())?;
        }
        self.settle()?;
        let end = self.chart.moment();
        self.flush_trace()?;
        if let Some(at) = self.interests.at.take() {
            self.chart.state.store.trace = None;
            self.run_until(at)?;
            self.observer.moment(&self.chart.moment())?;
        }
        Ok(Outcome { duration, end })
    }

    pub fn flush_trace(&mut self) -> Result<()> {
        let lines = self.chart.state.store.trace.as_mut().map(|trace| trace.take_lines());
        lines.into_iter().flatten().try_for_each(|line| self.observer.event(line))
    }

    /// Emits the frames and the moment that are due before `end`. Each shows every event up to and including its time.
    fn emit_before(&mut self, end: f64) -> Result<()> {
        self.flush_trace()?;
        loop {
            let range = self.observer.frame_range();
            let frame = self.interests.fps.map(|fps| range.start + self.frames as f64 * 1000.0 / fps);
            let frame = frame.filter(|time| range.contains(time));
            let due = frame.into_iter().chain(self.interests.at).reduce(f64::min);
            let Some(time) = due.filter(|time| *time < end) else { return Ok(()) };
            let moment = self.chart.preview(time)?;
            if self.interests.at.take_if(|at| *at == time).is_some() {
                self.observer.moment(&moment)?;
            }
            if frame == Some(time) {
                self.emit_frame(&moment)?;
            }
        }
    }

    fn emit_frame(&mut self, moment: &Moment) -> Result<()> {
        self.frames += 1;
        self.chart.env.stopwatch.check()?;
        self.chart.env.limits.check(Limit::Frames, self.frames as f64)?;
        let arrow = if self.interests.pointer { self.arrow.draw(moment.time, moment.scene()) } else { Vec::new() };
        if arrow.is_empty() && self.captions.all.is_empty() {
            return self.observer.frame(moment.time, moment.scene(), self.step_span);
        }
        let mut scene = moment.scene().clone();
        scene.nodes.extend(arrow);
        self.captions.draw(self.chart.env, &mut scene, moment.time)?;
        self.observer.frame(moment.time, &scene, self.step_span)
    }
}
