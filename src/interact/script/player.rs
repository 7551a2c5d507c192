//! Plays the steps of a script, one after another.

use kurbo::Point;
use rustc_hash::FxHashSet;

use super::arrow::GlidePath;
use super::clock::Clock;
use super::manual::ManualPlayer;
use super::step::{GLIDE_INTERVAL_MS, Glide, PointerAction, ScriptCost, ScriptStep, StepAction};
use super::{expect, highlight, play, set, target, zoom};
use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::format;
use crate::interact::child_name::UnusedEventsCheck;
use crate::interact::input::Devices;
use crate::interact::live_chart::LiveChart;
use crate::interact::observer::{Observer, Outcome};
use crate::interpolate::Timing;
use crate::layout::{ReservedSpace, warn_of_cut_text};
use crate::spec::Spec;
use crate::value::{List, Map, Name, Value, map};

/// How far outside the picture the pointer starts and ends.
const OUTSIDE_MARGIN: f64 = 1.0;

/// Runs a spec's script against its chart.
pub struct Player<'a> {
    spec: &'a Spec,
    clock: Clock<'a>,
    snapshots: FxHashSet<String>,
    unused_events: UnusedEventsCheck,
    /// In a dry run the plots do not have their final padding, so snapshots, `expect` and the warning for a missed
    /// click are skipped.
    is_dry_run: bool,
}

/// Moves the mouse or the finger to a pixel, and sends the events for that.
type MoveFn = fn(&mut Devices, &mut LiveChart, Point) -> Result<()>;

impl<'a> Player<'a> {
    pub fn new(
        spec: &'a Spec,
        env: &'a Environment,
        padding: ReservedSpace,
        observer: &'a mut dyn Observer,
    ) -> Result<Player<'a>> {
        let chart = LiveChart::load(env, spec.root.clone(), padding, observer.interests().trace)?;
        let unused_events = UnusedEventsCheck::new(&chart.layout);
        Ok(Player {
            spec,
            clock: Clock::new(chart, observer),
            snapshots: FxHashSet::default(),
            unused_events,
            is_dry_run: false,
        })
    }

    /// `captions` are all that the script will show.
    pub fn with_captions(mut self, captions: Vec<String>) -> Player<'a> {
        self.clock.captions.all = captions;
        self
    }

    pub fn play(mut self) -> Result<Outcome> {
        self.run_script()?;
        let env = self.clock.chart.env;
        self.unused_events.warn(env);
        let outcome = self.clock.finish()?;
        warn_of_cut_text(env, &outcome.end.layout);
        Ok(outcome)
    }

    /// Plays the script as far as it goes, and keeps the chart running.
    pub fn hand_over(mut self) -> (ManualPlayer<'a>, Result<()>) {
        let played = self.run_script().and_then(|()| self.clock.settle());
        (ManualPlayer::new(self.clock.chart, self.clock.devices), played)
    }

    /// Plays the script only to find the padding that it needs and the captions that it shows. Errors other than
    /// limits are left for the real run to report.
    pub fn dry_run(mut self) -> Result<(ReservedSpace, Vec<String>)> {
        self.is_dry_run = true;
        match self.run_script() {
            Err(error) if error.is_limit() => Err(error),
            _ => Ok((self.clock.chart.needed_padding(), self.clock.captions.all)),
        }
    }

    fn run_script(&mut self) -> Result<()> {
        self.check_cost()?;
        self.clock.chart.record("load", Default::default)?;
        self.pause()?;
        if self.spec.script.is_empty() && play::has_timeline(&self.clock.chart) {
            return self.step(&map! { "play" => Value::Null }.into());
        }
        for (index, step) in self.spec.script.iter().enumerate() {
            if let Some(trace) = &mut self.clock.chart.state.store.trace {
                trace.step = index + 1;
            }
            self.clock.observer.step(step, self.clock.chart.now);
            let played = self.at(self.spec.script.span(index), |player| player.step(step));
            self.clock.flush_trace().and(played)?;
        }
        Ok(())
    }

    /// Fails if the script is sure to pass a limit, at the step where it would. Otherwise tells the observer the least
    /// duration.
    fn check_cost(&mut self) -> Result<()> {
        let mut cost = ScriptCost { time: self.spec.pace.hold_ms, steps: 0.0 };
        for (index, step) in self.spec.script.iter().enumerate() {
            cost = cost.plus(ScriptCost::of(step, self.spec.pace));
            self.clock.check_limits(cost).map_err(|error| error.at(self.spec.script.span(index)))?;
        }
        self.clock.observer.forecast(cost.time);
        Ok(())
    }

    /// Plays the part of the script at `span`, which becomes the place of its errors and its frames.
    fn at(&mut self, span: Span, play: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outer = self.clock.step_span;
        self.clock.step_span = span.or(outer);
        let played = play(self);
        self.clock.step_span = outer;
        played.map_err(|error| error.at(span))
    }

    fn step(&mut self, written: &Value) -> Result<()> {
        self.clock.count_step()?;
        let step = ScriptStep::read(self.clock.chart.env, written, self.spec.pace)?;
        self.at(step.span, |player| player.act(&step))?;
        self.unused_events.recheck(&self.clock.chart.layout);
        match step.hold {
            Some(hold) => self.wait(hold),
            None if matches!(step.action, StepAction::Caption(Some(_))) => self.wait(step.glide.duration),
            None if step.action.pauses_after() => self.pause(),
            None => Ok(()),
        }
    }

    fn act(&mut self, step: &ScriptStep) -> Result<()> {
        let Clock { chart, devices, captions, .. } = &mut self.clock;
        match &step.action {
            StepAction::Pointer(action, target) => self.act_with_pointer(step, *action, target),
            StepAction::Drag { from, to, by_touch } => self.drag(step.glide, [from, to], *by_touch),
            StepAction::Leave => self.leave(step.glide),
            StepAction::Focus(target) => devices.focus(chart, Some(target::owners(chart, target)?)),
            StepAction::Blur => devices.focus(chart, None),
            StepAction::Key(key) => devices.press_key(chart, key),
            StepAction::Mutate(mutations) => self.change(step, |chart| chart.mutator().apply_to_outermost(mutations)),
            StepAction::Set(props) => self.change(step, |chart| set::apply(chart, props)),
            StepAction::SetState(changes) => self.change(step, |chart| chart.env.sandbox.set_state(changes)),
            StepAction::Each { items, key, steps } => self.each(step, items.items(), key, steps),
            StepAction::Caption(text) => {
                captions.show(text.clone(), chart.now);
                chart.record(&step.name, Default::default)
            }
            StepAction::Zoom(request) => {
                zoom::run(&mut self.clock, request, step.glide, &step.easing)?;
                self.change(step, |_| Ok(()))
            }
            StepAction::Highlight(address) => self.highlight(step, address),
            StepAction::Play { to, duration } => {
                self.change(step, |chart| play::start(chart, to, *duration, step.span))
            }
            StepAction::Wait(time) => self.wait(*time),
            StepAction::Snapshot(_) | StepAction::Expect(_) if self.is_dry_run => Ok(()),
            StepAction::Snapshot(name) => self.snapshot(name),
            StepAction::Expect(expectation) => expect::check(chart, captions.shown(), expectation),
        }
    }

    fn wait(&mut self, time: f64) -> Result<()> {
        self.clock.run_until(self.clock.chart.now + time)
    }

    fn pause(&mut self) -> Result<()> {
        self.clock.settle()?;
        self.wait(self.spec.pace.hold_ms)
    }

    /// Makes a change that does not come from an event, then updates the layout, the trace and the hover.
    fn change(&mut self, step: &ScriptStep, change: impl FnOnce(&mut LiveChart) -> Result<()>) -> Result<()> {
        let Clock { chart, devices, .. } = &mut self.clock;
        change(chart)?;
        chart.update()?;
        chart.record(&step.name, Default::default)?;
        devices.refresh_hover(chart)
    }

    fn highlight(&mut self, step: &ScriptStep, address: &Map) -> Result<()> {
        let Glide { duration, easing } = step.glide;
        self.change(step, |chart| {
            let selector = highlight::selector(chart, address)?;
            chart.state.fading.change_to(selector, Timing { start: chart.now, duration, easing });
            chart.state.store.needs_layout = true;
            Ok(())
        })?;
        self.wait(duration)
    }

    fn each(&mut self, step: &ScriptStep, items: &[Value], key: &Name, steps: &List) -> Result<()> {
        self.clock.check_limits(ScriptCost::of_rounds(steps, items.len(), self.spec.pace))?;
        for item in items {
            self.clock.count_step()?;
            self.change(step, |chart| chart.env.sandbox.set_state(&map! { key.clone() => item }))?;
            for (index, inner) in steps.iter().enumerate() {
                self.at(steps.span(index), |player| player.step(inner))?;
            }
        }
        Ok(())
    }

    fn snapshot(&mut self, name: &Value) -> Result<()> {
        let name = format::plain(name);
        let is_allowed = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
        if name.is_empty() || !name.chars().all(is_allowed) {
            let message = format!("{name:?} cannot name a snapshot");
            return Err(Diagnostic::error(message).hint("use letters, digits, `-` and `_`"));
        }
        if !self.snapshots.insert(name.clone()) {
            return Err(Diagnostic::error(format!("there is already a snapshot named \"{name}\""))
                .hint("inside `each`, make the name from the item: snapshot: {expr: \"'year-' + state.year\"}"));
        }
        warn_of_cut_text(self.clock.chart.env, &self.clock.chart.layout);
        self.clock.observer.snapshot(&name, &self.clock.chart.moment())
    }

    fn act_with_pointer(&mut self, step: &ScriptStep, action: PointerAction, target: &Value) -> Result<()> {
        let move_pointer: MoveFn =
            if matches!(action, PointerAction::Tap) { Devices::move_lifted_finger } else { Devices::move_mouse };
        let at = self.go_to(target, step.glide, move_pointer)?;
        let Clock { chart, devices, arrow, .. } = &mut self.clock;
        let is_click = matches!(action, PointerAction::Click | PointerAction::DoubleClick | PointerAction::Tap);
        if is_click && !self.is_dry_run && !devices.would_hit(chart) {
            let message = format!("this {} at [{:.0}, {:.0}] hits nothing", step.name, at.x, at.y);
            let hint = "aim at an element, as in {childName: bars, eventKey: 0}; `chartgen inspect` lists them";
            chart.env.warnings.push(Diagnostic::warning(message).at(step.span).hint(hint));
        }
        if is_click || matches!(action, PointerAction::Down) {
            arrow.start_ripple(chart.now, at);
        }
        match action {
            PointerAction::Move => {}
            PointerAction::Click => devices.click(chart)?,
            PointerAction::DoubleClick => devices.double_click(chart)?,
            PointerAction::Down => devices.press(chart)?,
            PointerAction::Up => devices.release(chart)?,
            PointerAction::Tap => devices.tap(chart)?,
            PointerAction::Wheel(delta) => devices.turn_wheel(chart, delta)?,
        }
        arrow.is_pressed = devices.is_pressed();
        Ok(())
    }

    fn drag(&mut self, glide: Glide, [from, to]: [&Value; 2], by_touch: bool) -> Result<()> {
        type ButtonFn = fn(&mut Devices, &mut LiveChart) -> Result<()>;
        let (approach, press, drag_to, release): (MoveFn, ButtonFn, MoveFn, ButtonFn) = match by_touch {
            true => (Devices::move_lifted_finger, Devices::touch, Devices::move_finger, Devices::lift_finger),
            false => (Devices::move_mouse, Devices::press, Devices::move_mouse, Devices::release),
        };
        let start = self.go_to(from, glide, approach)?;
        self.clock.arrow.start_ripple(self.clock.chart.now, start);
        self.clock.arrow.is_pressed = true;
        press(&mut self.clock.devices, &mut self.clock.chart)?;
        self.go_to(to, glide, drag_to)?;
        self.clock.arrow.is_pressed = false;
        release(&mut self.clock.devices, &mut self.clock.chart)
    }

    fn leave(&mut self, glide: Glide) -> Result<()> {
        let area = self.clock.chart.layout.scene.area();
        let Some(from) = self.clock.chart.pointer.filter(|pointer| area.contains(*pointer)) else { return Ok(()) };
        let outside = area.inflate(OUTSIDE_MARGIN, OUTSIDE_MARGIN);
        let exits = [(from.x, outside.y1), (outside.x1, from.y), (outside.x0, from.y), (from.x, outside.y0)];
        let nearer = |a: Point, b: Point| if from.distance(b) < from.distance(a) { b } else { a };
        self.glide(exits.map(Point::from).into_iter().fold(exits[0].into(), nearer), glide, Devices::move_mouse)
    }

    /// Glides to a target, if there is one, and returns where the pointer is.
    fn go_to(&mut self, target: &Value, glide: Glide, move_pointer: MoveFn) -> Result<Point> {
        if !target.is_nil() {
            self.glide(target::point(&self.clock.chart, target)?, glide, move_pointer)?;
        }
        self.clock.chart.pointer.ok_or_else(|| {
            Diagnostic::error("this step has no target, and the pointer has not been anywhere yet")
                .hint("give it a target, or put a `move` before it")
        })
    }

    fn glide(&mut self, to: Point, glide: Glide, move_pointer: MoveFn) -> Result<()> {
        let chart = &self.clock.chart;
        let from = chart.pointer.unwrap_or(Point::new(to.x, chart.layout.scene.height + OUTSIDE_MARGIN));
        let glide_path = GlidePath { from, to, start: chart.now, glide };
        let events = (glide.duration / GLIDE_INTERVAL_MS).ceil().max(1.0);
        self.clock.check_limits(ScriptCost { time: glide.duration, steps: events })?;
        self.clock.arrow.glide_path = Some(glide_path);
        for event in 1..=events as u64 {
            self.clock.count_step()?;
            let time = glide_path.start + glide.duration.min(event as f64 * GLIDE_INTERVAL_MS);
            self.clock.run_until(time)?;
            if from != to || event == events as u64 {
                move_pointer(&mut self.clock.devices, &mut self.clock.chart, glide_path.position(time))?;
            }
        }
        Ok(())
    }
}
