//! A running spec: its state, and a layout that is kept up to date with it.

use std::rc::Rc;

use kurbo::Point;

use super::container::ContainerReport;
use super::mutation::{AppliedExternalMutations, Mutator};
use super::observer::Moment;
use super::state::InteractionState;
use super::trace::TraceLine;
use crate::component::Environment;
use crate::diagnostic::Result;
use crate::layout::{Engine, Layout, ReservedSpace};
use crate::limits::Limit;
use crate::value::{Function, Map};

/// A spec with its interaction state, its virtual time, the pointer's position and its current layout.
pub struct LiveChart<'a> {
    pub env: &'a Environment,
    pub state: InteractionState,
    pub layout: Rc<Layout>,
    /// How many layouts there have been.
    pub layout_count: u64,
    /// The virtual clock, in milliseconds.
    pub now: f64,
    /// In the picture's pixels; `None` until the pointer first moves.
    pub pointer: Option<Point>,
    /// Functions to call once the picture shows the mutations made so far.
    callbacks: Vec<Function>,
    root: Map,
    engine: Engine,
    applied_external: AppliedExternalMutations,
    /// The revision of the JavaScript `state` that the layout was made from.
    laid_out_revision: u64,
    /// The revision of the JavaScript `state` that the trace last recorded.
    traced_revision: u64,
}

impl<'a> LiveChart<'a> {
    pub fn load(env: &'a Environment, root: Map, padding: ReservedSpace, is_traced: bool) -> Result<LiveChart<'a>> {
        let (mut engine, mut state, revision) =
            (Engine::new(padding), InteractionState::default(), env.sandbox.revision());
        state.store.trace = is_traced.then(Default::default);
        let layout = Rc::new(engine.layout(env, &root, &state, 0.0)?);
        let mut chart = LiveChart {
            env,
            state,
            layout,
            layout_count: 1,
            now: 0.0,
            pointer: None,
            callbacks: Vec::new(),
            root,
            engine,
            applied_external: AppliedExternalMutations::default(),
            laid_out_revision: revision,
            traced_revision: revision,
        };
        chart.after_layout()?;
        chart.update()?;
        Ok(chart)
    }

    pub fn root(&self) -> &Map {
        &self.root
    }

    /// The padding that the fitted plots have needed.
    pub fn needed_padding(&self) -> ReservedSpace {
        self.engine.reserved_space()
    }

    pub fn set_root(&mut self, root: Map) {
        self.root = root;
        self.state.store.needs_layout = true;
    }

    /// Applies mutations to the current layout's elements. They show after the next [`Self::update`].
    pub fn mutator(&mut self) -> Mutator<'_> {
        Mutator { env: self.env, layout: &self.layout, store: &mut self.state.store, callbacks: &mut self.callbacks }
    }

    pub fn moment(&self) -> Moment {
        Moment { time: self.now, layout: Rc::clone(&self.layout) }
    }

    /// Whether a transition is under way.
    pub fn is_moving(&self) -> bool {
        self.layout.activity.is_moving()
    }

    /// Advances the clock, and with it any transition.
    pub fn advance(&mut self, time: f64) -> Result<()> {
        self.state.store.needs_layout |= self.is_moving() && time > self.now;
        self.now = time;
        self.env.sandbox.set_now(time);
        self.update()
    }

    /// The picture at a time before the next advance. It does not replace the current layout, so it has no effect on
    /// events.
    pub fn preview(&mut self, time: f64) -> Result<Moment> {
        // A change of state must wait for the advance, or the transitions that it starts would start early.
        let layout = match self.is_moving() && time > self.now && !self.is_stale() {
            true => self.lay_out(time)?,
            false => Rc::clone(&self.layout),
        };
        Ok(Moment { time, layout })
    }

    /// Lays out and runs callbacks, again and again until nothing changes.
    pub fn update(&mut self) -> Result<()> {
        let mut updates = 0.0;
        while self.is_stale() || !self.callbacks.is_empty() {
            updates += 1.0;
            self.env.limits.check(Limit::Updates, updates).map_err(|error| {
                error.hint("a callback, or a function that draws, keeps changing the state that brings it back")
            })?;
            let callbacks = std::mem::take(&mut self.callbacks);
            if self.is_stale() {
                (self.state.store.needs_layout, self.laid_out_revision) = (false, self.env.sandbox.revision());
                self.layout = self.lay_out(self.now)?;
                self.layout_count += 1;
                self.after_layout()?;
            }
            callbacks.iter().try_for_each(|callback| self.env.sandbox.call(callback, &[]).map(drop))?;
        }
        Ok(())
    }

    /// Adds a line to the trace, if there is one.
    pub fn record(&mut self, event: &str, hit: impl FnOnce() -> serde_json::Value) -> Result<()> {
        let Some(trace) = &mut self.state.store.trace else { return Ok(()) };
        let revision = self.env.sandbox.revision();
        let state = (revision != self.traced_revision).then(|| self.env.sandbox.state()).transpose()?;
        self.traced_revision = revision;
        let ContainerReport { active_points, cursor } = self.state.containers.report(&self.layout);
        trace.write(TraceLine {
            time: self.now,
            event,
            pointer: self.pointer,
            hit: hit(),
            active_points,
            cursor,
            state,
        });
        Ok(())
    }

    fn lay_out(&mut self, time: f64) -> Result<Rc<Layout>> {
        let mut layout = self.engine.layout(self.env, &self.root, &self.state, time)?;
        self.state.fading.apply(self.env, &mut layout, time)?;
        Ok(Rc::new(layout))
    }

    fn is_stale(&self) -> bool {
        self.state.store.needs_layout || self.laid_out_revision != self.env.sandbox.revision()
    }

    /// Brings the state into line with a new layout, queues its callbacks, and applies changed
    /// `externalEventMutations`.
    fn after_layout(&mut self) -> Result<()> {
        let layout = Rc::clone(&self.layout);
        self.callbacks.extend_from_slice(&layout.activity.callbacks);
        self.state.store.retain(|id| layout.component(id).is_some());
        self.state.annotation_drag.refresh(&layout, &mut self.state.store);
        self.state.containers.refresh(self.env, &layout, &mut self.state.store)?;
        for (holder, mutations) in self.applied_external.changed(&layout) {
            self.mutator().apply_external(&[holder], &mutations)?;
        }
        Ok(())
    }
}
