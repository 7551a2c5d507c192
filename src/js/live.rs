//! Handles to JavaScript values that have no plain form: functions, sets, class instances.

use std::cell::RefCell;
use std::rc::Rc;

use rquickjs::{Ctx, Persistent, Value as JsValue};
use rustc_hash::FxHashMap;

use crate::diagnostic::Span;
use crate::value::{Function, Opaque, Value};

type Kept = Persistent<JsValue<'static>>;

pub struct Live {
    /// Emptied when the engine goes, as the engine aborts if any of its values outlive it.
    value: RefCell<Option<Kept>>,
    span: Span,
}

impl Live {
    pub fn restore<'js>(&self, ctx: &Ctx<'js>) -> rquickjs::Result<JsValue<'js>> {
        self.value.borrow().clone().ok_or(rquickjs::Error::UnrelatedRuntime)?.restore(ctx)
    }
}

pub fn is_live_object(value: &Value) -> bool {
    value.downcast::<Live>().is_some()
}

/// Every handle given out, so that one JavaScript value always gets the same one.
#[derive(Default)]
pub struct Handles {
    handles: FxHashMap<Kept, Rc<Live>>,
    sweep_at: usize,
}

impl Handles {
    const FIRST_SWEEP: usize = 256;

    /// `span` is the place of the running code.
    pub fn wrap(&mut self, value: &JsValue<'_>, span: Span) -> Value {
        if self.handles.len() >= self.sweep_at {
            self.handles.retain(|_, live| Rc::strong_count(live) > 1);
            self.sweep_at = Self::FIRST_SWEEP.max(2 * self.handles.len());
        }
        let entry = self.handles.entry(Persistent::save(value.ctx(), value.clone()));
        let live = entry.or_insert_with_key(|kept| Rc::new(Live { value: RefCell::new(Some(kept.clone())), span }));
        let opaque = Opaque(live.clone());
        if value.is_function() { Value::Function(Function::Live(opaque, live.span)) } else { Value::Opaque(opaque) }
    }
}

impl Drop for Handles {
    fn drop(&mut self) {
        for live in self.handles.values() {
            live.value.take();
        }
    }
}
