//! Compiles and calls a spec's code. It also holds the caches that `inbound` and `outbound` convert values with.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rquickjs::context::EvalOptions;
use rquickjs::function::{Args, IntoArgs};
use rquickjs::{Atom, Ctx, FromJs, Function as JsFunction, Object, Persistent, Result, Value as JsValue};
use rustc_hash::FxHashMap;

use super::analysis::UsedKeys;
use super::handles::HandleTable;
use super::identity_cache::IdentityCache;
use super::store::StateStore;
use super::watchdog::Watchdog;
use super::{Setup, stack_trace};
use crate::diagnostic::Span;
use crate::value::{Code, Function, Name, Value};

const PRELUDE_FILE: &str = "prelude";

/// How a piece of code is parsed.
#[derive(Clone, Copy)]
pub enum CodeForm {
    Expression,
    Statements,
}

/// The connection between Rust values and one engine.
///
/// Functions in the engine hold only weak references to it, because it must be dropped before they are.
pub struct Bridge {
    pub this: Weak<Bridge>,
    pub setup: Rc<Setup>,
    pub store: Rc<StateStore>,
    pub watchdog: Rc<Watchdog>,
    /// The place of the running code.
    pub span: Cell<Span>,
    pub object_prototype: Persistent<Object<'static>>,
    pub handles: RefCell<HandleTable>,
    pub atoms: RefCell<FxHashMap<Name, Persistent<Atom<'static>>>>,
    /// The JavaScript forms of large and opaque values.
    pub sent: RefCell<IdentityCache<Persistent<JsValue<'static>>>>,
    /// The contents of the lazy values that have been read.
    pub materialised: RefCell<IdentityCache<Value>>,
    /// Where a host reference puts its value when it is called. See [`Bridge::host_ref`].
    pub host_ref_result: Rc<Cell<Option<Value>>>,
    /// What `core.js` returns.
    prelude: OnceCell<Persistent<Object<'static>>>,
    /// Compiled functions, by the address of their code.
    functions: RefCell<FxHashMap<usize, Rc<CompiledFunction>>>,
    /// Compiled expressions, by their text.
    expressions: RefCell<FxHashMap<String, Persistent<JsFunction<'static>>>>,
}

struct CompiledFunction {
    /// Keeps the address from being used again.
    _code: Rc<Code>,
    function: Persistent<JsFunction<'static>>,
    used: UsedKeys,
}

impl Bridge {
    /// Runs the prelude with the object that `make_host` builds, and then the spec's `helpers`.
    pub fn connect<'js>(
        ctx: &Ctx<'js>,
        setup: &Rc<Setup>,
        store: &Rc<StateStore>,
        watchdog: &Rc<Watchdog>,
        make_host: fn(&Bridge, &Ctx<'js>) -> Result<Object<'js>>,
    ) -> Result<Rc<Bridge>> {
        let object_prototype = ctx.globals().get::<_, Object>("Object")?.get("prototype")?;
        let bridge = Rc::new_cyclic(|this| Bridge {
            this: this.clone(),
            setup: setup.clone(),
            store: store.clone(),
            watchdog: watchdog.clone(),
            span: Cell::default(),
            object_prototype,
            handles: RefCell::default(),
            atoms: RefCell::default(),
            sent: RefCell::default(),
            materialised: RefCell::default(),
            host_ref_result: Rc::default(),
            prelude: OnceCell::new(),
            functions: RefCell::default(),
            expressions: RefCell::default(),
        });
        let prelude = load_prelude(ctx, include_str!("prelude/core.js"))?.call((make_host(&bridge, ctx)?,))?;
        bridge.prelude.get_or_init(|| prelude);
        if let Some(helpers) = &setup.helpers {
            bridge.enter(ctx, helpers.span)?;
            run_script::<()>(ctx, &helpers.text, &stack_trace::file_name(helpers))?;
        }
        Ok(bridge)
    }

    /// Prepares to run the code at `span`, and sends JavaScript any changes to the state.
    pub fn enter(&self, ctx: &Ctx<'_>, span: Span) -> Result<()> {
        self.span.set(span);
        let Some(changes) = self.store.take_unsent() else { return Ok(()) };
        self.prelude(ctx, "receiveState", (self.send_argument(ctx, &Value::Map(changes), None)?,))
    }

    pub fn call(&self, ctx: &Ctx<'_>, function: &Function, arguments: &[Value]) -> Result<Value> {
        let compiled = match function {
            Function::Source(code) => Some(self.compile(ctx, code)?),
            Function::Live(..) => None,
        };
        let callee = match &compiled {
            Some(compiled) => compiled.function.clone().restore(ctx)?,
            None => self.send(ctx, &Value::Function(function.clone()))?.get()?,
        };
        let mut used = compiled.as_ref().map(|compiled| &compiled.used);
        let mut sent = Args::new(ctx.clone(), arguments.len());
        for argument in arguments {
            sent.push_arg(self.send_argument(ctx, argument, used.take())?)?;
        }
        self.receive(&callee.call_arg(sent)?)
    }

    pub fn eval(&self, ctx: &Ctx<'_>, code: &Code) -> Result<Value> {
        let known = self.expressions.borrow().get(&code.text).cloned();
        let thunk = match known {
            Some(thunk) => thunk,
            None => {
                let source = format!("() => {}", parenthesise(code));
                let thunk: Persistent<JsFunction> = run_script(ctx, &source, &stack_trace::file_name(code))?;
                self.expressions.borrow_mut().insert(code.text.clone(), thunk.clone());
                thunk
            }
        };
        self.receive(&thunk.restore(ctx)?.call(())?)
    }

    pub fn written_function<'js>(&self, ctx: &Ctx<'js>, code: &Rc<Code>) -> Result<JsFunction<'js>> {
        self.compile(ctx, code)?.function.clone().restore(ctx)
    }

    fn compile(&self, ctx: &Ctx<'_>, code: &Rc<Code>) -> Result<Rc<CompiledFunction>> {
        let address = Rc::as_ptr(code).addr();
        if let Some(compiled) = self.functions.borrow().get(&address) {
            return Ok(compiled.clone());
        }
        let function: JsFunction = run_script(ctx, &parenthesise(code), &stack_trace::file_name(code))?;
        let host_ref = self.host_ref(ctx, &Value::Function(Function::Source(code.clone())))?;
        self.prelude::<_, ()>(ctx, "bindHostRef", (function.clone(), host_ref))?;
        let function = Persistent::save(ctx, function);
        let used = UsedKeys::of(&code.text);
        let compiled = Rc::new(CompiledFunction { _code: code.clone(), function, used });
        self.functions.borrow_mut().insert(address, compiled.clone());
        Ok(compiled)
    }

    /// Calls one of the functions that `core.js` returns.
    pub fn prelude<'js, A: IntoArgs<'js>, R: FromJs<'js>>(
        &self,
        ctx: &Ctx<'js>,
        name: &str,
        arguments: A,
    ) -> Result<R> {
        let prelude = self.prelude.get().ok_or(rquickjs::Error::Unknown)?.clone().restore(ctx)?;
        prelude.get::<_, JsFunction>(name)?.call(arguments)
    }
}

/// Checks the syntax of `code` without running it, by putting it in a script that throws first.
pub fn check_syntax(ctx: &Ctx<'_>, code: &Code, form: CodeForm) -> Result<()> {
    let source = match form {
        CodeForm::Expression => format!("throw null; {}", parenthesise(code)),
        CodeForm::Statements => format!("throw null; () => {{{}\n}}", code.text),
    };
    run_script(ctx, &source, &stack_trace::file_name(code)).or_else(|_| match ctx.catch() {
        thrown if thrown.is_null() => Ok(()),
        thrown => Err(ctx.throw(thrown)),
    })
}

/// Compiles a file of the prelude, each of which is one function expression.
pub fn load_prelude<'js>(ctx: &Ctx<'js>, source: &str) -> Result<JsFunction<'js>> {
    run_script(ctx, source, PRELUDE_FILE)
}

/// Wraps code in parentheses. The line break ends any comment on its last line.
fn parenthesise(code: &Code) -> String {
    format!("({}\n)", code.text.trim_end().trim_end_matches(';'))
}

fn run_script<'js, T: FromJs<'js>>(ctx: &Ctx<'js>, source: &str, file: &str) -> Result<T> {
    let mut options = EvalOptions::default();
    options.strict = file == PRELUDE_FILE;
    options.filename = Some(file.to_owned());
    ctx.eval_with_options(source, options)
}
