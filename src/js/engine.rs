//! The QuickJS engine, with its limits on time, memory and stack.

use std::rc::Rc;

use rquickjs::context::intrinsic::{Date, Eval, Json, MapSet, Promise, Proxy, RegExp, RegExpCompiler, TypedArrays};
use rquickjs::object::Property;
use rquickjs::{Context, Ctx, Function, Object, Runtime};

use super::allocator::MeteredAllocator;
use super::exception::CallContext;
use super::watchdog::Watchdog;
use super::{Setup, stack_trace};
use crate::diagnostic::{Diagnostic, Result};

/// The built-ins to load. `performance` and `WeakRef` are left out, since they would let a picture depend on the
/// machine.
type Intrinsics = (Date, Eval, RegExpCompiler, RegExp, Json, Proxy, MapSet, TypedArrays, Promise);

/// Half of the stack that Rust gives a new thread.
const STACK_BYTES: usize = 1 << 20;
const STACK_OVERFLOW: &str = "Maximum call stack size exceeded";

/// A QuickJS runtime and context, and the watchdog that enforces their limits.
pub struct JsEngine {
    context: Context,
    watchdog: Rc<Watchdog>,
}

impl JsEngine {
    pub fn new(setup: &Setup) -> Result<JsEngine> {
        let watchdog = Rc::new(Watchdog::new(setup));
        let context = new_context(&watchdog)
            .map_err(|error| Diagnostic::error(format!("the JavaScript engine could not start: {error}")))?;
        Ok(JsEngine { context, watchdog })
    }

    pub fn watchdog(&self) -> &Rc<Watchdog> {
        &self.watchdog
    }

    /// Runs `work` as one timed call. It fails if a limit was exceeded, even if the script caught the exception.
    pub fn run<T>(&self, work: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>, call_context: &CallContext) -> Result<T> {
        self.watchdog.start()?;
        let result = self.context.with(|ctx| work(&ctx).map_err(|error| call_context.explain(&ctx, error)));
        let Some(stop_reason) = self.watchdog.finish() else { return result };
        self.context.runtime().set_max_stack_size(STACK_BYTES);
        Err(stop_reason)
    }
}

fn new_context(watchdog: &Rc<Watchdog>) -> rquickjs::Result<Context> {
    let runtime = Runtime::new_with_alloc(MeteredAllocator::new(watchdog.clone()))?;
    runtime.set_max_stack_size(STACK_BYTES);
    let context = Context::custom::<Intrinsics>(&runtime)?;
    context.with(|ctx| watch_errors(&ctx, watchdog.clone()))?;
    runtime.set_interrupt_handler(Some(Box::new(interrupt_handler(&context, watchdog.clone()))));
    Ok(context)
}

/// The handler that tells the engine when to stop.
///
/// Built-ins such as `Promise` swallow the interrupt, so a loop around one would never end. The handler therefore also
/// takes the stack away, so that the loop cannot call them again.
#[allow(unsafe_code)]
fn interrupt_handler(context: &Context, watchdog: Rc<Watchdog>) -> impl FnMut() -> bool + use<> {
    let runtime = context.get_runtime_ptr();
    move || {
        let must_stop = watchdog.must_stop();
        if must_stop {
            // SAFETY: the runtime owns this handler and is calling it. The safe setter needs a lock that the call
            // holds.
            unsafe { rquickjs::qjs::JS_SetMaxStackSize(runtime, 1) };
        }
        must_stop
    }
}

/// Hooks the making of stack traces, to detect a stack overflow before a `catch` can hide it.
fn watch_errors<'js>(ctx: &Ctx<'js>, watchdog: Rc<Watchdog>) -> rquickjs::Result<()> {
    let hook = move |error: Object<'js>, frames: Vec<Object<'js>>| {
        if error.get::<_, String>("message").is_ok_and(|message| message == STACK_OVERFLOW) {
            let message = format!("JavaScript calls nest past the stack limit of {STACK_BYTES} bytes");
            watchdog.stop(Diagnostic::error(message).hint("look for a function that calls itself without end"));
            return Ok(String::new());
        }
        stack_trace::write(&frames)
    };
    let error_class: Object = ctx.globals().get("Error")?;
    error_class.set("prepareStackTrace", Function::new(ctx.clone(), hook)?)?;
    // The engine keeps the hook. Replacing the accessor puts it out of a script's reach.
    error_class.prop("prepareStackTrace", Property::from(rquickjs::Undefined))
}
