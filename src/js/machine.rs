//! The QuickJS engine, held to its limits of time, memory and stack.

use std::rc::Rc;

use rquickjs::context::intrinsic::{Date, Eval, Json, MapSet, Promise, Proxy, RegExp, RegExpCompiler, TypedArrays};
use rquickjs::object::Property;
use rquickjs::{Context, Ctx, Function, Object, Runtime};

use super::allocator::MeteredAllocator;
use super::exception;
use super::watchdog::Watchdog;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limits;

/// Leaves out `performance` and `WeakRef`, which would let a picture depend on the machine.
type Intrinsics = (Date, Eval, RegExpCompiler, RegExp, Json, Proxy, MapSet, TypedArrays, Promise);

/// Half of the stack that Rust gives a new thread.
const STACK_BYTES: usize = 1 << 20;
const STACK_OVERFLOW: &str = "Maximum call stack size exceeded";

pub struct Machine {
    context: Context,
    watchdog: Rc<Watchdog>,
}

impl Machine {
    pub fn new(limits: Limits) -> Result<Machine> {
        let watchdog = Rc::new(Watchdog::new(limits));
        let context = new_context(&watchdog)
            .map_err(|error| Diagnostic::error(format!("the JavaScript engine could not start: {error}")))?;
        Ok(Machine { context, watchdog })
    }

    pub fn watchdog(&self) -> &Rc<Watchdog> {
        &self.watchdog
    }

    /// Does one call's worth of `work`. If it fails for another reason than a limit, `explain` says why.
    pub fn run<T>(
        &self,
        work: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>,
        explain: impl FnOnce(&Ctx<'_>, rquickjs::Error) -> Diagnostic,
    ) -> Result<T> {
        self.watchdog.start()?;
        let result = self.context.with(|ctx| work(&ctx).map_err(|error| explain(&ctx, error)));
        self.watchdog.finish().map_or(result, Err)
    }
}

fn new_context(watchdog: &Rc<Watchdog>) -> rquickjs::Result<Context> {
    let runtime = Runtime::new_with_alloc(MeteredAllocator::new(watchdog.clone()))?;
    runtime.set_max_stack_size(STACK_BYTES);
    let context = Context::custom::<Intrinsics>(&runtime)?;
    context.with(|ctx| watch_errors(&ctx, watchdog.clone()))?;
    let watchdog = watchdog.clone();
    runtime.set_interrupt_handler(Some(Box::new(move || watchdog.must_stop())));
    Ok(context)
}

/// Sees each error as its stack trace is made, which is before a `catch` can hide that the stack overflowed.
fn watch_errors<'js>(ctx: &Ctx<'js>, watchdog: Rc<Watchdog>) -> rquickjs::Result<()> {
    let hook = move |error: Object<'js>, frames: Vec<Object<'js>>| {
        if error.get::<_, String>("message").is_ok_and(|message| message == STACK_OVERFLOW) {
            let message = format!("JavaScript calls nest past the stack limit of {STACK_BYTES} bytes");
            watchdog.stop(Diagnostic::error(message).hint("look for a function that calls itself without end"));
            return Ok(String::new());
        }
        exception::stack_trace(&frames)
    };
    let error_class: Object = ctx.globals().get("Error")?;
    error_class.set("prepareStackTrace", Function::new(ctx.clone(), hook)?)?;
    // The engine keeps the hook. Replacing the accessor puts it out of a script's reach.
    error_class.prop("prepareStackTrace", Property::from(rquickjs::Undefined))
}
