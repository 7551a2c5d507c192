//! Compiles and calls a spec's code, and holds what both directions of conversion share.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rquickjs::context::EvalOptions;
use rquickjs::function::{Args, IntoArgs};
use rquickjs::{Atom, Ctx, FromJs, Function as JsFunction, Object, Persistent, Result, Value as JsValue};
use rustc_hash::FxHashMap;

use super::live::Handles;
use super::outbound::Visible;
use super::recent::Recent;
use super::store::Store;
use super::watchdog::Watchdog;
use super::{Setup, natives, parameter, trace};
use crate::diagnostic::Span;
use crate::value::{Code, Function, Name, Value};

const PRELUDE_FILE: &str = "prelude";

#[derive(Clone, Copy)]
pub enum Form {
    Expression,
    Statements,
}

/// Functions of the engine refer to the bridge weakly, as it must be dropped before they are.
pub struct Bridge {
    pub this: Weak<Bridge>,
    pub setup: Rc<Setup>,
    pub store: Rc<Store>,
    pub watchdog: Rc<Watchdog>,
    /// The place of the running code.
    pub span: Cell<Span>,
    pub object_prototype: Persistent<Object<'static>>,
    pub handles: RefCell<Handles>,
    pub atoms: RefCell<FxHashMap<Name, Persistent<Atom<'static>>>>,
    /// The JavaScript forms of large and opaque values.
    pub sent: RefCell<Recent<Persistent<JsValue<'static>>>>,
    /// What lazy values turned out to be.
    pub realised: RefCell<Recent<Value>>,
    /// Where a parcel leaves its value when it is opened.
    pub delivered: Rc<Cell<Option<Value>>>,
    /// What `core.js` returns.
    prelude: OnceCell<Persistent<Object<'static>>>,
    /// By the address of their code.
    functions: RefCell<FxHashMap<usize, Rc<Compiled>>>,
    /// By their text.
    expressions: RefCell<FxHashMap<String, Persistent<JsFunction<'static>>>>,
}

struct Compiled {
    /// Keeps the address from being used again.
    _code: Rc<Code>,
    function: Persistent<JsFunction<'static>>,
    visible: Visible,
}

impl Bridge {
    pub fn connect(ctx: &Ctx<'_>, setup: &Rc<Setup>, store: &Rc<Store>, watchdog: &Rc<Watchdog>) -> Result<Rc<Bridge>> {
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
            realised: RefCell::default(),
            delivered: Rc::default(),
            prelude: OnceCell::new(),
            functions: RefCell::default(),
            expressions: RefCell::default(),
        });
        let prelude = load_prelude(ctx, include_str!("prelude/core.js"))?.call((natives::host(&bridge, ctx)?,))?;
        bridge.prelude.get_or_init(|| prelude);
        if let Some(helpers) = &setup.helpers {
            bridge.enter(ctx, helpers.span)?;
            run_script::<()>(ctx, &helpers.text, &trace::file_name(helpers))?;
        }
        Ok(bridge)
    }

    /// Prepares to run the code at `span`.
    pub fn enter(&self, ctx: &Ctx<'_>, span: Span) -> Result<()> {
        self.span.set(span);
        let Some(changes) = self.store.take_unsent() else { return Ok(()) };
        self.prelude(ctx, "receiveState", (self.send_argument(ctx, &Value::Map(changes), None)?,))
    }

    pub fn call(&self, ctx: &Ctx<'_>, function: &Function, arguments: &[Value]) -> Result<Value> {
        let compiled = match function {
            Function::Written(code) => Some(self.compile(ctx, code)?),
            Function::Live(..) => None,
        };
        let callee = match &compiled {
            Some(compiled) => compiled.function.clone().restore(ctx)?,
            None => self.send(ctx, &Value::Function(function.clone()))?.get()?,
        };
        let mut visible = compiled.as_ref().map(|compiled| &compiled.visible);
        let mut sent = Args::new(ctx.clone(), arguments.len());
        for argument in arguments {
            sent.push_arg(self.send_argument(ctx, argument, visible.take())?)?;
        }
        self.receive(&callee.call_arg(sent)?)
    }

    pub fn eval(&self, ctx: &Ctx<'_>, code: &Code) -> Result<Value> {
        let known = self.expressions.borrow().get(&code.text).cloned();
        let thunk = match known {
            Some(thunk) => thunk,
            None => {
                let source = format!("() => {}", parenthesise(code));
                let thunk: Persistent<JsFunction> = run_script(ctx, &source, &trace::file_name(code))?;
                self.expressions.borrow_mut().insert(code.text.clone(), thunk.clone());
                thunk
            }
        };
        self.receive(&thunk.restore(ctx)?.call(())?)
    }

    pub fn written_function<'js>(&self, ctx: &Ctx<'js>, code: &Rc<Code>) -> Result<JsFunction<'js>> {
        self.compile(ctx, code)?.function.clone().restore(ctx)
    }

    fn compile(&self, ctx: &Ctx<'_>, code: &Rc<Code>) -> Result<Rc<Compiled>> {
        let address = Rc::as_ptr(code).addr();
        if let Some(compiled) = self.functions.borrow().get(&address) {
            return Ok(compiled.clone());
        }
        let function: JsFunction = run_script(ctx, &parenthesise(code), &trace::file_name(code))?;
        let parcel = self.parcel(ctx, &Value::Function(Function::Written(code.clone())))?;
        self.prelude::<_, ()>(ctx, "adopt", (function.clone(), parcel))?;
        let function = Persistent::save(ctx, function);
        let visible = Visible {
            keys: parameter::visible_keys(&code.text),
            datum_keys: parameter::visible_datum_keys(&code.text),
        };
        let compiled = Rc::new(Compiled { _code: code.clone(), function, visible });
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

/// Parses `code` as part of a script that throws before it does anything.
pub fn check_syntax(ctx: &Ctx<'_>, code: &Code, form: Form) -> Result<()> {
    let source = match form {
        Form::Expression => format!("throw null; {}", parenthesise(code)),
        Form::Statements => format!("throw null; () => {{{}\n}}", code.text),
    };
    run_script(ctx, &source, &trace::file_name(code)).or_else(|_| match ctx.catch() {
        thrown if thrown.is_null() => Ok(()),
        thrown => Err(ctx.throw(thrown)),
    })
}

/// Each file of the prelude is one function expression.
pub fn load_prelude<'js>(ctx: &Ctx<'js>, source: &str) -> Result<JsFunction<'js>> {
    run_script(ctx, source, PRELUDE_FILE)
}

/// The line break ends any comment on the last line.
fn parenthesise(code: &Code) -> String {
    format!("({}\n)", code.text.trim_end().trim_end_matches(';'))
}

fn run_script<'js, T: FromJs<'js>>(ctx: &Ctx<'js>, source: &str, file: &str) -> Result<T> {
    let mut options = EvalOptions::default();
    options.strict = file == PRELUDE_FILE;
    options.filename = Some(file.to_owned());
    ctx.eval_with_options(source, options)
}
