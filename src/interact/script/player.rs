//! Plays the steps of a script, one after another.

use kurbo::Point;
use rustc_hash::FxHashSet;

use super::arrow::Course;
use super::clock::Clock;
use super::step::{Action, Cost, Deed, GLIDE_INTERVAL_MS, Glide, Step};
use super::{aim, expect, replace};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::interact::events::{Devices, NameAudit};
use crate::interact::observer::{Observer, Outcome};
use crate::interact::stage::Stage;
use crate::layout::{Environment, Room, warn_of_cut_text};
use crate::spec::Spec;
use crate::value::{List, Name, Value, map};

/// How far outside the picture the pointer starts and ends.
const OFFSTAGE: f64 = 1.0;

pub struct Player<'a> {
    spec: &'a Spec,
    clock: Clock<'a>,
    snapshots: FxHashSet<String>,
    audit: NameAudit,
    /// A rehearsal's plots are not yet where they will be, so it judges nothing by what it sees.
    is_rehearsal: bool,
}

/// What the pointer tells the picture as it glides.
type Motion = fn(&mut Devices, &mut Stage, Point) -> Result<()>;

impl<'a> Player<'a> {
    pub fn new(spec: &'a Spec, env: &'a Environment, room: Room, observer: &'a mut dyn Observer) -> Result<Player<'a>> {
        let stage = Stage::load(env, spec.root.clone(), room, observer.interests().trace)?;
        let audit = NameAudit::new(&stage.layout);
        Ok(Player {
            spec,
            clock: Clock::new(stage, observer),
            snapshots: FxHashSet::default(),
            audit,
            is_rehearsal: false,
        })
    }

    pub fn play(mut self) -> Result<Outcome> {
        self.run_script()?;
        let env = self.clock.stage.env;
        self.audit.warn(env);
        let outcome = self.clock.finish()?;
        warn_of_cut_text(env, &outcome.end.layout);
        Ok(outcome)
    }

    /// Plays the script only to learn the padding that it needs. Its errors are left for the real run to meet.
    pub fn rehearse(mut self) -> Result<Room> {
        self.is_rehearsal = true;
        match self.run_script() {
            Err(error) if error.is_limit() => Err(error),
            _ => Ok(self.clock.stage.room()),
        }
    }

    fn run_script(&mut self) -> Result<()> {
        self.forecast()?;
        self.clock.stage.record("load", Default::default)?;
        self.rest()?;
        for (index, step) in self.spec.script.iter().enumerate() {
            if let Some(trace) = &mut self.clock.stage.state.ledger.trace {
                trace.step = index + 1;
            }
            let played = self.step(step).map_err(|error| error.at(self.spec.script.span(index)));
            self.clock.flush_trace().and(played)?;
        }
        Ok(())
    }

    /// Refuses a script that is sure to pass a limit, at the step where it would.
    fn forecast(&mut self) -> Result<()> {
        let mut cost = Cost { time: self.spec.pace.hold_ms, steps: 0.0 };
        for (index, step) in self.spec.script.iter().enumerate() {
            cost = cost.plus(Cost::of(step, self.spec.pace));
            self.clock.afford(cost).map_err(|error| error.at(self.spec.script.span(index)))?;
        }
        self.clock.observer.forecast(cost.time);
        Ok(())
    }

    fn step(&mut self, written: &Value) -> Result<()> {
        self.clock.count_step()?;
        let step = Step::read(self.clock.stage.env, written, self.spec.pace)?;
        self.act(&step).map_err(|error| error.at(step.span))?;
        self.audit.review(&self.clock.stage.layout);
        match step.hold {
            Some(hold) => self.wait(hold),
            None if step.action.rests() => self.rest(),
            None => Ok(()),
        }
    }

    fn act(&mut self, step: &Step) -> Result<()> {
        let Clock { stage, devices, .. } = &mut self.clock;
        match &step.action {
            Action::Pointer(deed, target) => self.point(step, *deed, target),
            Action::Drag { from, to, by_touch } => self.drag(step.glide, [from, to], *by_touch),
            Action::Leave => self.leave(step.glide),
            Action::Focus(target) => devices.focus(stage, Some(aim::owners(stage, target)?)),
            Action::Blur => devices.focus(stage, None),
            Action::Key(key) => devices.press_key(stage, key),
            Action::Mutate(mutations) => self.change(step, |stage| stage.mutate_outermost(mutations)),
            Action::Set(props) => self.change(step, |stage| {
                replace::props(stage.root(), &stage.layout, props).map(|root| stage.set_root(root))
            }),
            Action::SetState(changes) => self.change(step, |stage| stage.env.sandbox.set_state(changes)),
            Action::Each { items, key, steps } => self.each(step, items.items(), key, steps),
            Action::Wait(time) => self.wait(*time),
            Action::Snapshot(_) | Action::Expect(_) if self.is_rehearsal => Ok(()),
            Action::Snapshot(name) => self.snapshot(name),
            Action::Expect(expectation) => expect::check(stage, expectation),
        }
    }

    fn wait(&mut self, time: f64) -> Result<()> {
        self.clock.run_until(self.clock.stage.now + time)
    }

    fn rest(&mut self) -> Result<()> {
        self.clock.settle()?;
        self.wait(self.spec.pace.hold_ms)
    }

    /// Makes a change that no event brings.
    fn change(&mut self, step: &Step, change: impl FnOnce(&mut Stage) -> Result<()>) -> Result<()> {
        let Clock { stage, devices, .. } = &mut self.clock;
        change(stage)?;
        stage.update()?;
        stage.record(&step.name, Default::default)?;
        devices.look_again(stage)
    }

    fn each(&mut self, step: &Step, items: &[Value], key: &Name, steps: &List) -> Result<()> {
        self.clock.afford(Cost::of_rounds(steps, items.len(), self.spec.pace))?;
        for item in items {
            self.clock.count_step()?;
            self.change(step, |stage| stage.env.sandbox.set_state(&map! { key.clone() => item }))?;
            for (index, inner) in steps.iter().enumerate() {
                self.step(inner).map_err(|error| error.at(steps.span(index)))?;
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
        warn_of_cut_text(self.clock.stage.env, &self.clock.stage.layout);
        self.clock.observer.snapshot(&name, &self.clock.stage.moment())
    }

    fn point(&mut self, step: &Step, deed: Deed, target: &Value) -> Result<()> {
        let motion: Motion = if matches!(deed, Deed::Tap) { Devices::carry } else { Devices::move_mouse };
        let at = self.go_to(target, step.glide, motion)?;
        let Clock { stage, devices, arrow, .. } = &mut self.clock;
        let is_click = matches!(deed, Deed::Click | Deed::DoubleClick | Deed::Tap);
        if is_click && !self.is_rehearsal && !devices.would_hit(stage) {
            let message = format!("this {} at [{:.0}, {:.0}] hits nothing", step.name, at.x, at.y);
            let hint = "aim at an element, as in {childName: bars, eventKey: 0}; `chartgen inspect` lists them";
            stage.env.warnings.push(Diagnostic::warning(message).at(step.span).hint(hint));
        }
        if is_click || matches!(deed, Deed::Down) {
            arrow.start_ripple(stage.now, at);
        }
        match deed {
            Deed::Nothing => {}
            Deed::Click => devices.click(stage)?,
            Deed::DoubleClick => devices.double_click(stage)?,
            Deed::Down => devices.press(stage)?,
            Deed::Up => devices.release(stage)?,
            Deed::Tap => devices.tap(stage)?,
            Deed::Wheel(delta) => devices.turn_wheel(stage, delta)?,
        }
        arrow.is_pressed = devices.is_pressed();
        Ok(())
    }

    fn drag(&mut self, glide: Glide, [from, to]: [&Value; 2], by_touch: bool) -> Result<()> {
        type Stroke = fn(&mut Devices, &mut Stage) -> Result<()>;
        let (approach, press, pull, release): (Motion, Stroke, Motion, Stroke) = match by_touch {
            true => (Devices::carry, Devices::touch, Devices::move_finger, Devices::lift),
            false => (Devices::move_mouse, Devices::press, Devices::move_mouse, Devices::release),
        };
        let start = self.go_to(from, glide, approach)?;
        self.clock.arrow.start_ripple(self.clock.stage.now, start);
        self.clock.arrow.is_pressed = true;
        press(&mut self.clock.devices, &mut self.clock.stage)?;
        self.go_to(to, glide, pull)?;
        self.clock.arrow.is_pressed = false;
        release(&mut self.clock.devices, &mut self.clock.stage)
    }

    fn leave(&mut self, glide: Glide) -> Result<()> {
        let area = self.clock.stage.layout.scene.area();
        let Some(from) = self.clock.stage.pointer.filter(|pointer| area.contains(*pointer)) else { return Ok(()) };
        let outside = area.inflate(OFFSTAGE, OFFSTAGE);
        let exits = [(from.x, outside.y1), (outside.x1, from.y), (outside.x0, from.y), (from.x, outside.y0)];
        let nearer = |a: Point, b: Point| if from.distance(b) < from.distance(a) { b } else { a };
        self.glide(exits.map(Point::from).into_iter().fold(exits[0].into(), nearer), glide, Devices::move_mouse)
    }

    /// Glides to a target, if there is one, and returns where the pointer is.
    fn go_to(&mut self, target: &Value, glide: Glide, motion: Motion) -> Result<Point> {
        if !target.is_nil() {
            self.glide(aim::point(&self.clock.stage, target)?, glide, motion)?;
        }
        self.clock.stage.pointer.ok_or_else(|| {
            Diagnostic::error("this step has no target, and the pointer has not been anywhere yet")
                .hint("give it a target, or put a `move` before it")
        })
    }

    fn glide(&mut self, to: Point, glide: Glide, motion: Motion) -> Result<()> {
        let stage = &self.clock.stage;
        let from = stage.pointer.unwrap_or(Point::new(to.x, stage.layout.scene.height + OFFSTAGE));
        let course = Course { from, to, start: stage.now, glide };
        let events = (glide.duration / GLIDE_INTERVAL_MS).ceil().max(1.0);
        self.clock.afford(Cost { time: glide.duration, steps: events })?;
        self.clock.arrow.course = Some(course);
        for event in 1..=events as u64 {
            self.clock.count_step()?;
            let time = course.start + glide.duration.min(event as f64 * GLIDE_INTERVAL_MS);
            self.clock.run_until(time)?;
            if from != to || event == events as u64 {
                motion(&mut self.clock.devices, &mut self.clock.stage, course.position(time))?;
            }
        }
        Ok(())
    }
}
