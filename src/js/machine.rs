//! The QuickJS engine, held to its limits of time, memory and stack.

use std::rc::Rc;

use rquickjs::context::intrinsic::{Date, Eval, Json, MapSet, Promise, Proxy, RegExp, RegExpCompiler, TypedArrays};
use rquickjs::object::Property;
use rquickjs::{Context, Ctx, Function, Object, Runtime};

use super::allocator::MeteredAllocator;
use super::exception::Circumstances;
use super::watchdog::Watchdog;
use super::{Setup, trace};
use crate::diagnostic::{Diagnostic, Result};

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
    pub fn new(setup: &Setup) -> Result<Machine> {
        let watchdog = Rc::new(Watchdog::new(setup));
        let context = new_context(&watchdog)
            .map_err(|error| Diagnostic::error(format!("the JavaScript engine could not start: {error}")))?;
        Ok(Machine { context, watchdog })
    }

    pub fn watchdog(&self) -> &Rc<Watchdog> {
        &self.watchdog
    }

    /// Does one call's worth of `work`. Passing a limit fails it, whatever the script did about that.
    pub fn run<T>(
        &self,
        work: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>,
        circumstances: &Circumstances,
    ) -> Result<T> {
        self.watchdog.start()?;
        let result = self.context.with(|ctx| work(&ctx).map_err(|error| circumstances.explain(&ctx, error)));
        let Some(verdict) = self.watchdog.finish() else { return result };
        self.context.runtime().set_max_stack_size(STACK_BYTES);
        Err(verdict)
    }
}

fn new_context(watchdog: &Rc<Watchdog>) -> rquickjs::Result<Context> {
    let runtime = Runtime::new_with_alloc(MeteredAllocator::new(watchdog.clone()))?;
    runtime.set_max_stack_size(STACK_BYTES);
    let context = Context::custom::<Intrinsics>(&runtime)?;
    context.with(|ctx| watch_errors(&ctx, watchdog.clone()))?;
    runtime.set_interrupt_handler(Some(Box::new(interrupter(&context, watchdog.clone()))));
    Ok(context)
}

/// Tells the engine when to stop. Built-ins such as `Promise` swallow even that, so a loop around one would never
/// end; with no stack left, it cannot enter them again.
#[allow(unsafe_code)]
fn interrupter(context: &Context, watchdog: Rc<Watchdog>) -> impl FnMut() -> bool + use<> {
    let runtime = context.get_runtime_ptr();
    move || {
        let must_stop = watchdog.must_stop();
        if must_stop {
            // SAFETY: the runtime owns this handler and is calling it. The safe setter wants a lock that the call holds.
            unsafe { rquickjs::qjs::JS_SetMaxStackSize(runtime, 1) };
        }
        must_stop
    }
}

/// Sees each error as its stack trace is made, which is before a `catch` can hide that the stack overflowed.
fn watch_errors<'js>(ctx: &Ctx<'js>, watchdog: Rc<Watchdog>) -> rquickjs::Result<()> {
    let hook = move |error: Object<'js>, frames: Vec<Object<'js>>| {
        if error.get::<_, String>("message").is_ok_and(|message| message == STACK_OVERFLOW) {
            let message = format!("JavaScript calls nest past the stack limit of {STACK_BYTES} bytes");
            watchdog.stop(Diagnostic::error(message).hint("look for a function that calls itself without end"));
            return Ok(String::new());
        }
        trace::write(&frames)
    };
    let error_class: Object = ctx.globals().get("Error")?;
    error_class.set("prepareStackTrace", Function::new(ctx.clone(), hook)?)?;
    // The engine keeps the hook. Replacing the accessor puts it out of a script's reach.
    error_class.prop("prepareStackTrace", Property::from(rquickjs::Undefined))
}
