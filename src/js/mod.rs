//! The JavaScript sandbox: runs a spec's functions and expressions, and keeps its `state`.

mod allocator;
mod analysis;
mod bridge;
mod engine;
mod exception;
mod handles;
mod hang_detector;
mod host;
mod identity_cache;
mod inbound;
mod locale;
mod outbound;
mod scales;
mod stack_trace;
mod store;
#[cfg(test)]
mod tests;
mod text_functions;
mod watchdog;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::time::Duration;

pub use analysis::{is_pure, reads_prop};
use bridge::{Bridge, CodeForm};
use engine::JsEngine;
use exception::CallContext;
pub use hang_detector::LastResort;
pub use outbound::Signal;
use rquickjs::Ctx;
use store::StateStore;

use crate::diagnostic::{Result, Span};
use crate::format::Locale;
use crate::limits::Limits;
use crate::value::{Code, Function, Map, Value};

/// The configuration of a sandbox: what its JavaScript finds in scope, and its limits.
#[derive(Clone)]
pub struct Setup {
    pub helpers: Option<Rc<Code>>,
    pub state: Map,
    pub theme: Map,
    /// Builds `VictoryTheme`, if a function reads it.
    pub builtin_themes: Rc<dyn Fn() -> Map>,
    /// The locale of `format`, and of `toLocaleString` when it is given none.
    pub locale: Locale,
    pub limits: Limits,
    /// The time that finished calls have taken, for the `js-total` limit.
    pub time_spent: Rc<Cell<Duration>>,
    /// Called from another thread if a call is far past its time limit and cannot be interrupted.
    pub last_resort: Option<LastResort>,
    /// Takes each line of `console.log`.
    pub log: Rc<dyn Fn(&str)>,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup {
            helpers: None,
            state: Map::new(),
            theme: Map::new(),
            builtin_themes: Rc::new(Map::new),
            locale: Locale::DEFAULT,
            limits: Limits::default(),
            time_spent: Rc::default(),
            last_resort: None,
            log: Rc::new(|_| {}),
        }
    }
}

/// The JavaScript of one spec. The engine starts when code first has to be compiled.
pub struct Sandbox {
    setup: Rc<Setup>,
    store: Rc<StateStore>,
    // The bridge holds values of the engine, so it comes first and is dropped first.
    bridge: OnceCell<Result<Rc<Bridge>>>,
    engine: OnceCell<Result<JsEngine>>,
}

impl Sandbox {
    pub fn new(setup: Setup) -> Sandbox {
        let store = Rc::new(StateStore::new(setup.state.clone()));
        Sandbox { setup: Rc::new(setup), store, bridge: OnceCell::new(), engine: OnceCell::new() }
    }

    /// A new sandbox with the same setup and initial state. It logs nothing, and shares this one's `js-total` budget.
    pub fn quiet_copy(&self) -> Sandbox {
        Sandbox::new(Setup { log: Rc::new(|_| {}), ..Setup::clone(&self.setup) })
    }

    pub fn call(&self, function: &Function, arguments: &[Value]) -> Result<Value> {
        let code = match function {
            Function::Source(code) => Some(&**code),
            Function::Live(..) => None,
        };
        self.run(function.span(), code, arguments, |bridge, ctx| bridge.call(ctx, function, arguments))
    }

    /// How many parameters a function declares.
    pub fn arity(&self, function: &Function) -> Result<usize> {
        let length = self.run(function.span(), None, &[], |bridge, ctx| {
            let callee: rquickjs::Object = bridge.send(ctx, &Value::Function(function.clone()))?.get()?;
            bridge.receive(&callee.get("length")?)
        })?;
        Ok(length.as_number().unwrap_or(0.0) as usize)
    }

    /// The value of an expression.
    pub fn eval(&self, code: &Code) -> Result<Value> {
        self.run(code.span, Some(code), &[], |bridge, ctx| bridge.eval(ctx, code))
    }

    /// Compiles a function, an expression or the `helpers`, and runs none of it.
    pub fn check_syntax(&self, code: &Code) -> Result<()> {
        let form =
            if self.setup.helpers.as_deref() == Some(code) { CodeForm::Statements } else { CodeForm::Expression };
        let call_context = CallContext { code: Some(code), helpers: None, arguments: &[] };
        let result = self.engine()?.run(|ctx| bridge::check_syntax(ctx, code, form), &call_context);
        result.map_err(|error| error.at(code.span))
    }

    pub fn state(&self) -> Result<Map> {
        Ok(self.store.state())
    }

    /// Merges `changes` into the state, as `setState` does.
    pub fn set_state(&self, changes: &Map) -> Result<()> {
        store::check_changes(changes, &self.setup.limits)?;
        self.store.set_from_host(changes);
        Ok(())
    }

    /// A counter that increases whenever Rust or JavaScript changes a value in the state.
    pub fn revision(&self) -> u64 {
        self.store.revision()
    }

    /// A counter that increases whenever JavaScript reads the state or the clock.
    pub fn state_reads(&self) -> u64 {
        self.store.reads()
    }

    /// Counts a read of the state, for a cache that gives out a result which depends on it.
    pub fn count_state_read(&self) {
        self.store.count_read();
    }

    /// Sets the virtual clock that `Date.now` reads.
    pub fn set_now(&self, milliseconds: f64) {
        self.store.set_now(milliseconds);
    }

    fn run(
        &self,
        span: Span,
        code: Option<&Code>,
        arguments: &[Value],
        work: impl FnOnce(&Bridge, &Ctx<'_>) -> rquickjs::Result<Value>,
    ) -> Result<Value> {
        let (engine, bridge) = (self.engine()?, self.bridge().map_err(|error| error.at(span))?);
        let call_context = CallContext { code, helpers: self.setup.helpers.as_deref(), arguments };
        let result = engine.run(|ctx| bridge.enter(ctx, span).and_then(|()| work(bridge, ctx)), &call_context);
        result.map_err(|error| call_context.name_datum(error).at(span))
    }

    fn engine(&self) -> Result<&JsEngine> {
        self.engine.get_or_init(|| JsEngine::new(&self.setup)).as_ref().map_err(Clone::clone)
    }

    fn bridge(&self) -> Result<&Bridge> {
        self.bridge.get_or_init(|| self.connect()).as_deref().map_err(Clone::clone)
    }

    /// Fills the global scope and runs the `helpers`.
    fn connect(&self) -> Result<Rc<Bridge>> {
        let (engine, helpers) = (self.engine()?, self.setup.helpers.as_deref());
        let connect = |ctx: &Ctx<'_>| Bridge::connect(ctx, &self.setup, &self.store, engine.watchdog(), host::create);
        let result = engine.run(connect, &CallContext { code: None, helpers, arguments: &[] });
        result.map_err(|error| error.at(helpers.map_or(Span::NONE, |code| code.span)))
    }
}
