//! A spec in play: its state, and a layout that is kept up to date with it.

use std::rc::Rc;

use kurbo::Point;

use super::events::ExternalProps;
use super::observer::Moment;
use super::state::State;
use super::trace::Line;
use crate::diagnostic::Result;
use crate::layout::{Engine, Environment, Layout, Room};
use crate::limits::Limit;
use crate::value::{Function, Map};

pub struct Stage<'a> {
    pub env: &'a Environment,
    pub state: State,
    pub layout: Rc<Layout>,
    /// How many layouts there have been.
    pub layouts: u64,
    /// The virtual clock, in milliseconds.
    pub now: f64,
    /// In the picture's pixels; `None` until the pointer first moves.
    pub pointer: Option<Point>,
    /// What is to be called once the picture shows the mutations made so far.
    pub callbacks: Vec<Function>,
    root: Map,
    engine: Engine,
    external_props: ExternalProps,
    /// The revision of `state` that the layout was made from.
    shown_revision: u64,
    traced_revision: u64,
}

impl<'a> Stage<'a> {
    pub fn load(env: &'a Environment, root: Map, room: Room, is_traced: bool) -> Result<Stage<'a>> {
        let (mut engine, mut state, revision) = (Engine::with_room(room), State::default(), env.sandbox.revision());
        state.ledger.trace = is_traced.then(Default::default);
        let layout = Rc::new(engine.layout(env, &root, &state, 0.0)?);
        let mut stage = Stage {
            env,
            state,
            layout,
            layouts: 1,
            now: 0.0,
            pointer: None,
            callbacks: Vec::new(),
            root,
            engine,
            external_props: ExternalProps::default(),
            shown_revision: revision,
            traced_revision: revision,
        };
        stage.catch_up()?;
        stage.update()?;
        Ok(stage)
    }

    pub fn root(&self) -> &Map {
        &self.root
    }

    /// The padding that the fitted plots have needed.
    pub fn room(&self) -> Room {
        self.engine.room()
    }

    pub fn set_root(&mut self, root: Map) {
        self.root = root;
        self.state.ledger.changed = true;
    }

    pub fn moment(&self) -> Moment {
        Moment { time: self.now, layout: Rc::clone(&self.layout) }
    }

    /// Whether a transition is under way.
    pub fn is_moving(&self) -> bool {
        self.layout.activity.is_moving()
    }

    /// Moves the clock on, and any transition with it.
    pub fn advance(&mut self, time: f64) -> Result<()> {
        self.state.ledger.changed |= self.is_moving() && time > self.now;
        self.now = time;
        self.env.sandbox.set_now(time);
        self.update()
    }

    /// The picture at a time before the next advance. The stage keeps its own layout, so events go as they would have.
    pub fn preview(&mut self, time: f64) -> Result<Moment> {
        // A change of state must wait for the advance, or the transitions that it starts would start early.
        let layout = match self.is_moving() && time > self.now && !self.is_stale() {
            true => Rc::new(self.engine.layout(self.env, &self.root, &self.state, time)?),
            false => Rc::clone(&self.layout),
        };
        Ok(Moment { time, layout })
    }

    /// Lays out and runs callbacks until neither has anything left to change.
    pub fn update(&mut self) -> Result<()> {
        let mut updates = 0.0;
        while self.is_stale() || !self.callbacks.is_empty() {
            updates += 1.0;
            self.env.limits.check(Limit::Updates, updates).map_err(|error| {
                error.hint("a callback, or a function that draws, keeps changing the state that brings it back")
            })?;
            let callbacks = std::mem::take(&mut self.callbacks);
            if self.is_stale() {
                (self.state.ledger.changed, self.shown_revision) = (false, self.env.sandbox.revision());
                self.layout = Rc::new(self.engine.layout(self.env, &self.root, &self.state, self.now)?);
                self.layouts += 1;
                self.catch_up()?;
            }
            callbacks.iter().try_for_each(|callback| self.env.sandbox.call(callback, &[]).map(drop))?;
        }
        Ok(())
    }

    /// Adds a line to the trace, if there is one.
    pub fn record(&mut self, event: &str, hit: impl FnOnce() -> serde_json::Value) -> Result<()> {
        let Some(trace) = &mut self.state.ledger.trace else { return Ok(()) };
        let revision = self.env.sandbox.revision();
        let state = (revision != self.traced_revision).then(|| self.env.sandbox.state()).transpose()?;
        self.traced_revision = revision;
        let report = self.state.containers.report(&self.layout);
        trace.write(Line { time: self.now, event, pointer: self.pointer, hit: hit(), report, state });
        Ok(())
    }

    fn is_stale(&self) -> bool {
        self.state.ledger.changed || self.shown_revision != self.env.sandbox.revision()
    }

    /// Does what a new layout calls for.
    fn catch_up(&mut self) -> Result<()> {
        let layout = Rc::clone(&self.layout);
        self.callbacks.extend_from_slice(&layout.activity.callbacks);
        self.state.ledger.retain(|id| layout.component(id).is_some());
        self.state.dragging.refresh(&layout, &mut self.state.ledger);
        self.state.containers.refresh(self.env, &layout, &mut self.state.ledger)?;
        for (holder, mutations) in self.external_props.changed(&layout) {
            self.mutate_externally(&[holder], &mutations)?;
        }
        Ok(())
    }
}
