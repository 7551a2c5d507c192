//! Handles that let Rust hold JavaScript values that are not plain data: functions, sets, class instances.

use std::cell::RefCell;
use std::rc::Rc;

use rquickjs::{Ctx, Persistent, Value as JsValue};
use rustc_hash::FxHashMap;

use crate::diagnostic::Span;
use crate::value::{Function, Opaque, Value};

type PersistentValue = Persistent<JsValue<'static>>;

/// A reference to a value inside the engine.
pub struct JsHandle {
    /// Emptied when the engine is dropped, because the engine aborts if any of its values outlive it.
    value: RefCell<Option<PersistentValue>>,
    span: Span,
}

impl JsHandle {
    pub fn restore<'js>(&self, ctx: &Ctx<'js>) -> rquickjs::Result<JsValue<'js>> {
        self.value.borrow().clone().ok_or(rquickjs::Error::UnrelatedRuntime)?.restore(ctx)
    }
}

pub fn is_handle(value: &Value) -> bool {
    value.downcast::<JsHandle>().is_some()
}

/// Every handle given out, so that one JavaScript value always gets the same one.
#[derive(Default)]
pub struct HandleTable {
    handles: FxHashMap<PersistentValue, Rc<JsHandle>>,
    sweep_at: usize,
}

impl HandleTable {
    const FIRST_SWEEP: usize = 256;

    /// Wraps a JavaScript value in its handle. `span` is the place of the running code.
    pub fn wrap(&mut self, value: &JsValue<'_>, span: Span) -> Value {
        if self.handles.len() >= self.sweep_at {
            self.handles.retain(|_, handle| Rc::strong_count(handle) > 1);
            self.sweep_at = Self::FIRST_SWEEP.max(2 * self.handles.len());
        }
        let entry = self.handles.entry(Persistent::save(value.ctx(), value.clone()));
        let handle = entry
            .or_insert_with_key(|persistent| Rc::new(JsHandle { value: RefCell::new(Some(persistent.clone())), span }));
        let opaque = Opaque(handle.clone());
        if value.is_function() { Value::Function(Function::Live(opaque, handle.span)) } else { Value::Opaque(opaque) }
    }
}

impl Drop for HandleTable {
    fn drop(&mut self) {
        for handle in self.handles.values() {
            handle.value.take();
        }
    }
}
