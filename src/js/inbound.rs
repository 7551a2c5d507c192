//! Converts JavaScript values to [`Value`]s, within the limits on depth and size.

use rquickjs::{Atom, Coerced, Function as JsFunction, Object, Result, Type, Value as JsValue};

use super::bridge::Bridge;
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::value::{Entry, Map, Name, Value};

/// How many bytes are copied between checks of the time limits.
const BYTES_PER_CHECK: u64 = 1 << 20;

impl Bridge {
    pub fn receive(&self, value: &JsValue<'_>) -> Result<Value> {
        Receiver { bridge: self, ancestors: Vec::new(), bytes: 0 }.convert(value)
    }

    /// The value that a host reference owns. See [`Bridge::host_ref`].
    pub fn resolve_host_ref(&self, host_ref: &JsFunction<'_>) -> Result<Value> {
        host_ref.call::<_, ()>(())?;
        Ok(self.host_ref_result.take().unwrap_or_default())
    }
}

struct Receiver<'a, 'js> {
    bridge: &'a Bridge,
    /// The lists and maps that are being copied, outermost first.
    ancestors: Vec<Object<'js>>,
    /// The size of the copy, which can dwarf the original's if that is sparse or holds one object many times.
    bytes: u64,
}

impl<'js> Receiver<'_, 'js> {
    fn convert(&mut self, value: &JsValue<'js>) -> Result<Value> {
        if let Some(number) = value.as_number() {
            return Ok(Value::Number(number));
        }
        if let Some(text) = value.as_string() {
            return self.text(text.clone()).map(Value::Text);
        }
        if let Some(object) = value.as_object() {
            return self.object(object);
        }
        Ok(match value.type_of() {
            Type::Null => Value::Null,
            Type::Bool => Value::Bool(value.as_bool() == Some(true)),
            Type::BigInt => Value::Number(value.get::<Coerced<String>>()?.parse().unwrap_or(f64::NAN)),
            Type::Symbol => self.handle(value),
            _ => Value::Undefined,
        })
    }

    fn text(&mut self, text: rquickjs::String<'js>) -> Result<Name> {
        let text = text.to_cstring()?;
        self.count(text.as_bytes().len() as f64, 1, "a text")?;
        Ok(Name::new(&String::from_utf8_lossy(text.as_bytes())))
    }

    fn object(&mut self, object: &Object<'js>) -> Result<Value> {
        let (bridge, ctx) = (self.bridge, object.ctx());
        if !object.is_proxy() {
            if object.is_array() {
                return self.nested(object, Self::list);
            }
            if object.get_prototype() == Some(bridge.object_prototype.clone().restore(ctx)?) {
                return self.nested(object, Self::map);
            }
        }
        let kind: JsValue = bridge.prelude(ctx, "classify", (object.clone(),))?;
        if let Some(host_ref) = kind.as_function() {
            return bridge.resolve_host_ref(host_ref);
        }
        match (kind.as_number(), kind.as_bool()) {
            (Some(time), _) => Ok(Value::Date(time)),
            (_, Some(is_list)) => self.nested(object, if is_list { Self::list } else { Self::map }),
            _ => Ok(self.handle(object)),
        }
    }

    fn handle(&self, value: &JsValue<'js>) -> Value {
        self.bridge.handles.borrow_mut().wrap(value, self.bridge.span.get())
    }

    fn nested(&mut self, object: &Object<'js>, copy: fn(&mut Self, &Object<'js>) -> Result<Value>) -> Result<Value> {
        let watchdog = &self.bridge.watchdog;
        if self.ancestors.len() as u64 >= watchdog.limits.get(Limit::Depth) {
            return Err(watchdog.exceed(Limit::Depth));
        }
        if self.ancestors.contains(object) {
            let message = "a value from JavaScript contains itself, so it nests past the `depth` limit";
            return Err(watchdog.stop(Diagnostic::error(message).hint("leave out the key that leads back")));
        }
        self.ancestors.push(object.clone());
        let value = copy(self, object);
        self.ancestors.pop();
        value
    }

    fn list(&mut self, array: &Object<'js>) -> Result<Value> {
        let length: f64 = array.get("length")?;
        self.count(length, size_of::<Value>(), "a list")?;
        let mut items = Vec::with_capacity(length as usize);
        for index in 0..length as u32 {
            items.push(self.convert(&array.get(index)?)?);
        }
        Ok(items.into())
    }

    fn map(&mut self, object: &Object<'js>) -> Result<Value> {
        let keys = object.keys::<Atom>();
        self.count(keys.len() as f64, size_of::<Entry>(), "a map")?;
        let mut entries = Vec::with_capacity(keys.len());
        for key in keys {
            let key = key?;
            entries.push(Entry::computed(self.text(key.to_js_string()?)?, self.convert(&object.get(key)?)?));
        }
        Ok(Map::from_entries(entries).into())
    }

    /// Checks the limits before `what` is made, with `length` parts of `part_size` bytes.
    fn count(&mut self, length: f64, part_size: usize, what: &str) -> Result<()> {
        const OVERHEAD: u64 = 64;
        let watchdog = &self.bridge.watchdog;
        if let Err(error) = watchdog.limits.check(Limit::Rows, length) {
            return Err(watchdog.stop(error.hint(format!("JavaScript made {what} of length {length}"))));
        }
        let before = self.bytes;
        self.bytes = before.saturating_add((length as u64).saturating_mul(part_size as u64)).saturating_add(OVERHEAD);
        if self.bytes > watchdog.limits.get(Limit::JsMemory) {
            return Err(watchdog.exceed(Limit::JsMemory));
        }
        if before / BYTES_PER_CHECK != self.bytes / BYTES_PER_CHECK && watchdog.must_stop() {
            return Err(rquickjs::Error::Unknown);
        }
        Ok(())
    }
}
