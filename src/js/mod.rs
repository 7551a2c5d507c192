//! The JavaScript sandbox: runs a spec's functions and expressions, and keeps its `state`.

mod allocator;
mod bridge;
mod exception;
mod inbound;
mod live;
mod machine;
mod natives;
mod outbound;
mod parameter;
mod recent;
mod scales;
mod sentinel;
mod store;
#[cfg(test)]
mod tests;
mod trace;
mod watchdog;
mod writers;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::time::Duration;

use bridge::{Bridge, Form};
use exception::Circumstances;
use machine::Machine;
pub use parameter::{is_pure, reads_prop};
use rquickjs::Ctx;
pub use sentinel::LastResort;
use store::Store;

use crate::diagnostic::{Result, Span};
use crate::limits::Limits;
use crate::value::{Code, Function, Map, Value};

/// What a spec's JavaScript finds in scope.
#[derive(Clone)]
pub struct Setup {
    pub helpers: Option<Rc<Code>>,
    pub state: Map,
    pub theme: Map,
    /// Builds `VictoryTheme`, if a function reads it.
    pub builtin_themes: fn() -> Map,
    pub limits: Limits,
    /// What finished calls have taken of `js-total`.
    pub time_spent: Rc<Cell<Duration>>,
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
            builtin_themes: Map::new,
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
    store: Rc<Store>,
    // The bridge holds values of the machine, so it comes first and is dropped first.
    bridge: OnceCell<Result<Rc<Bridge>>>,
    machine: OnceCell<Result<Machine>>,
}

impl Sandbox {
    pub fn new(setup: Setup) -> Sandbox {
        let store = Rc::new(Store::new(setup.state.clone()));
        Sandbox { setup: Rc::new(setup), store, bridge: OnceCell::new(), machine: OnceCell::new() }
    }

    /// A sandbox as this one was at first, which logs nothing and draws on the same `js-total`.
    pub fn silent_twin(&self) -> Sandbox {
        Sandbox::new(Setup { log: Rc::new(|_| {}), ..Setup::clone(&self.setup) })
    }

    pub fn call(&self, function: &Function, arguments: &[Value]) -> Result<Value> {
        let code = match function {
            Function::Written(code) => Some(&**code),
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
        let form = if self.setup.helpers.as_deref() == Some(code) { Form::Statements } else { Form::Expression };
        let circumstances = Circumstances { code: Some(code), helpers: None, arguments: &[] };
        let result = self.machine()?.run(|ctx| bridge::check_syntax(ctx, code, form), &circumstances);
        result.map_err(|error| error.at(code.span))
    }

    pub fn state(&self) -> Result<Map> {
        Ok(self.store.state())
    }

    /// Lays `changes` over the state, as `setState` does.
    pub fn set_state(&self, changes: &Map) -> Result<()> {
        store::check_changes(changes, &self.setup.limits)?;
        self.store.set_from_host(changes);
        Ok(())
    }

    /// Rises whenever either side really changes the state.
    pub fn revision(&self) -> u64 {
        self.store.revision()
    }

    /// Rises whenever JavaScript reads the state or the clock.
    pub fn state_reads(&self) -> u64 {
        self.store.reads()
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
        let (machine, bridge) = (self.machine()?, self.bridge().map_err(|error| error.at(span))?);
        let circumstances = Circumstances { code, helpers: self.setup.helpers.as_deref(), arguments };
        let result = machine.run(|ctx| bridge.enter(ctx, span).and_then(|()| work(bridge, ctx)), &circumstances);
        result.map_err(|error| circumstances.name_datum(error).at(span))
    }

    fn machine(&self) -> Result<&Machine> {
        self.machine.get_or_init(|| Machine::new(&self.setup)).as_ref().map_err(Clone::clone)
    }

    fn bridge(&self) -> Result<&Bridge> {
        self.bridge.get_or_init(|| self.connect()).as_deref().map_err(Clone::clone)
    }

    /// Fills the global scope and runs the `helpers`.
    fn connect(&self) -> Result<Rc<Bridge>> {
        let (machine, helpers) = (self.machine()?, self.setup.helpers.as_deref());
        let connect = |ctx: &Ctx<'_>| Bridge::connect(ctx, &self.setup, &self.store, machine.watchdog());
        let result = machine.run(connect, &Circumstances { code: None, helpers, arguments: &[] });
        result.map_err(|error| error.at(helpers.map_or(Span::NONE, |code| code.span)))
    }
}
