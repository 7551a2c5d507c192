//! Converts [`Value`]s to JavaScript values.
//!
//! A small value is copied each time. A large one is copied once, behind proxies that detect writes. Until something
//! writes to it, it passes in either direction without being copied again.

use std::cell::Cell;
use std::rc::Rc;

use rquickjs::object::Property;
use rquickjs::{Array, Atom, Ctx, Function as JsFunction, Object, Persistent, Result, Value as JsValue};

use super::analysis::UsedKeys;
use super::bridge::Bridge;
use super::handles::JsHandle;
use crate::scale::Scale;
use crate::value::{Function, Lazy, Map, Name, Value};

/// A list or map is large if it holds this many values, at any depth.
const LARGE_SIZE: usize = 64;
const MAX_ATOMS: usize = 4096;

/// Where a value is: passed directly, or inside a small or a large list or map.
#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Argument,
    Small,
    Large,
}

/// A function that only records that JavaScript has called it.
#[derive(Clone, Debug, Default)]
pub struct Signal(Rc<Cell<bool>>);

impl Signal {
    /// Whether it has been called since this was last asked.
    pub fn take(&self) -> bool {
        self.0.take()
    }
}

impl Bridge {
    pub fn send<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        self.convert(ctx, value, Nesting::Argument)
    }

    /// Sends an argument. A map becomes a plain object, with only the keys that the function uses if those are known.
    pub fn send_argument<'js>(&self, ctx: &Ctx<'js>, value: &Value, used: Option<&UsedKeys>) -> Result<JsValue<'js>> {
        let Value::Map(map) = value else { return self.send(ctx, value) };
        let keys = used.and_then(|used| used.keys.as_ref());
        let entries = map.iter().filter(|(key, _)| keys.is_none_or(|keys| keys.contains(key)));
        if let Some(datum_keys) = used.and_then(|used| used.datum_keys.as_ref())
            && let Value::Map(datum) = map.get("datum")
        {
            let sent = self.object(ctx, entries.filter(|(key, _)| &***key != "datum"), Nesting::Argument)?;
            let datum =
                self.object(ctx, datum.iter().filter(|(key, _)| datum_keys.contains(key)), Nesting::Argument)?;
            sent.get::<Object>()?.set(self.atom(ctx, &"datum".into())?, datum)?;
            return Ok(sent);
        }
        let sent = self.object(ctx, entries, Nesting::Argument)?;
        let names = |name: &str| keys.is_some_and(|keys| keys.iter().any(|key| **key == *name));
        // `data.indexOf(datum)` and `datum === data.at(-1)` need the two to be one object.
        if let Some(index) = (names("datum") && names("data")).then(|| self.index_of_datum(map)).flatten() {
            let props: Object = sent.get()?;
            props.set("datum", props.get::<_, Object>("data")?.get::<_, JsValue>(index)?)?;
        }
        Ok(sent)
    }

    /// The `index` in an element's props, if its `datum` equals that item of its lazy `data`.
    fn index_of_datum(&self, props: &Map) -> Option<u32> {
        let index = props.number("index")? as u32;
        (self.contents(props.get("data")).items().get(index as usize)? == props.get("datum")).then_some(index)
    }

    /// Makes a host reference, by which JavaScript holds a Rust value.
    ///
    /// It is a function that owns `value`, so the garbage collector decides how long that lives. Calling it hands the
    /// value back to Rust.
    pub fn host_ref<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsFunction<'js>> {
        let (value, host_ref_result) = (value.clone(), self.host_ref_result.clone());
        JsFunction::new(ctx.clone(), move || host_ref_result.set(Some(value.clone())))
    }

    /// Sends the contents of a lazy value.
    pub fn materialise<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        let contents = self.contents(value);
        self.sent.borrow_mut().add_weight(contents.items().len());
        self.container(ctx, &contents, Nesting::Large)
    }

    /// Evaluates a lazy value, or takes its contents from the cache. Any other value gives undefined.
    fn contents(&self, value: &Value) -> Value {
        let Some(lazy) = value.downcast::<Lazy>() else { return Value::Undefined };
        let known = self.materialised.borrow_mut().get(value);
        known.unwrap_or_else(|| {
            let contents = lazy.0();
            let mut materialised = self.materialised.borrow_mut();
            materialised.insert(value, contents.clone());
            materialised.add_weight(contents.items().len());
            contents
        })
    }

    fn convert<'js>(&self, ctx: &Ctx<'js>, value: &Value, nesting: Nesting) -> Result<JsValue<'js>> {
        Ok(match value {
            Value::Undefined => JsValue::new_undefined(ctx.clone()),
            Value::Null => JsValue::new_null(ctx.clone()),
            Value::Bool(flag) => JsValue::new_bool(ctx.clone(), *flag),
            Value::Number(number) => JsValue::new_number(ctx.clone(), *number),
            Value::Text(text) => rquickjs::String::from_str(ctx.clone(), text)?.into_value(),
            Value::Date(time) => self.prelude(ctx, "date", (*time,))?,
            Value::List(_) | Value::Map(_) => match nesting {
                Nesting::Argument | Nesting::Large if is_large(value) => self.send_cached(ctx, value)?,
                Nesting::Argument | Nesting::Small => self.container(ctx, value, Nesting::Small)?,
                Nesting::Large => self.prelude(ctx, "trackWrites", (self.container(ctx, value, Nesting::Large)?,))?,
            },
            Value::Opaque(_) if let Some(signal) = value.downcast::<Signal>() => {
                let signal = signal.clone();
                JsFunction::new(ctx.clone(), move || signal.0.set(true))?.into_value()
            }
            Value::Function(Function::Source(code)) => self.written_function(ctx, code)?.into_value(),
            Value::Function(Function::Live(opaque, _)) | Value::Opaque(opaque) => {
                match opaque.0.downcast_ref::<JsHandle>() {
                    Some(handle) => handle.restore(ctx)?,
                    None => self.send_cached(ctx, value)?,
                }
            }
            Value::Expr(_) => self.wrapper(ctx, value)?,
        })
    }

    /// Sends a value as its [`Bridge::wrapper`], which is cached.
    fn send_cached<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        if let Some(sent) = self.sent.borrow_mut().get(value) {
            return sent.restore(ctx);
        }
        let wrapper = self.wrapper(ctx, value)?;
        let mut sent = self.sent.borrow_mut();
        sent.insert(value, Persistent::save(ctx, wrapper.clone()));
        sent.add_weight(value.items().len());
        Ok(wrapper)
    }

    /// An object that represents `value` in JavaScript, and converts back to that same value.
    fn wrapper<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        let host_ref = self.host_ref(ctx, value)?;
        match value {
            Value::List(_) | Value::Map(_) => {
                self.prelude(ctx, "share", (self.container(ctx, value, Nesting::Large)?, host_ref))
            }
            _ if value.downcast::<Lazy>().is_some() => self.prelude(ctx, "lazy", (host_ref,)),
            _ => match value.downcast::<Scale>() {
                Some(Scale { kind, domain, range }) => {
                    self.prelude(ctx, "scale", (kind.name(), domain.to_vec(), range.to_vec(), host_ref))
                }
                None => self.prelude(ctx, "opaque", (host_ref,)),
            },
        }
    }

    fn container<'js>(&self, ctx: &Ctx<'js>, value: &Value, nesting: Nesting) -> Result<JsValue<'js>> {
        if let Value::Map(map) = value {
            return self.object(ctx, map.iter(), nesting);
        }
        let array = Array::new(ctx.clone())?;
        for (index, item) in value.items().iter().enumerate() {
            array.set(index, self.convert(ctx, item, nesting)?)?;
        }
        Ok(array.into_value())
    }

    fn object<'js, 'a>(
        &self,
        ctx: &Ctx<'js>,
        entries: impl Iterator<Item = (&'a Name, &'a Value)>,
        nesting: Nesting,
    ) -> Result<JsValue<'js>> {
        let object = Object::new(ctx.clone())?;
        for (key, value) in entries {
            // Defined and not assigned, so that a column named `__proto__` is only a column.
            let property = Property::from(self.convert(ctx, value, nesting)?).writable().enumerable().configurable();
            object.prop(self.atom(ctx, key)?, property)?;
        }
        Ok(object.into_value())
    }

    fn atom<'js>(&self, ctx: &Ctx<'js>, key: &Name) -> Result<Atom<'js>> {
        let mut atoms = self.atoms.borrow_mut();
        if let Some(atom) = atoms.get(key) {
            return atom.clone().restore(ctx);
        }
        if atoms.len() == MAX_ATOMS {
            atoms.clear();
        }
        let atom = Atom::from_str(ctx.clone(), key)?;
        atoms.insert(key.clone(), Persistent::save(ctx, atom.clone()));
        Ok(atom)
    }
}

fn is_large(value: &Value) -> bool {
    /// What is left of `budget` after `value`'s contents, if they fit.
    fn fit(budget: usize, value: &Value) -> Option<usize> {
        match value {
            Value::List(list) => list.iter().try_fold(budget.checked_sub(list.len())?, fit),
            Value::Map(map) => map.iter().map(|(_, value)| value).try_fold(budget.checked_sub(map.len())?, fit),
            _ => Some(budget),
        }
    }
    fit(LARGE_SIZE - 1, value).is_none()
}
