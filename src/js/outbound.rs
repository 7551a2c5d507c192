//! Values into JavaScript.
//!
//! A small value is copied each time. A large one is copied once, behind proxies that notice writes, and while no one
//! writes to it, it crosses in either direction at no cost.

use rquickjs::object::Property;
use rquickjs::{Array, Atom, Ctx, Function as JsFunction, Object, Persistent, Result, Value as JsValue};

use super::bridge::Bridge;
use super::live::Live;
use crate::scale::Scale;
use crate::value::{Function, Lazy, Map, Name, Value};

/// A list or map is large if it holds this many values, at any depth.
const LARGE: usize = 64;
const MOST_ATOMS: usize = 4096;

/// What is known of the list or map that a value is in.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Argument,
    Small,
    Large,
}

/// The only parts of its first argument that a function can see, as far as they are known.
pub struct Visible {
    pub keys: Option<Vec<Name>>,
    pub datum_keys: Option<Vec<Name>>,
}

impl Bridge {
    pub fn send<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        self.convert(ctx, value, Within::Argument)
    }

    /// Sends a map as a plain object, with only what is `visible` of it.
    pub fn send_argument<'js>(&self, ctx: &Ctx<'js>, value: &Value, visible: Option<&Visible>) -> Result<JsValue<'js>> {
        let Value::Map(map) = value else { return self.send(ctx, value) };
        let keys = visible.and_then(|visible| visible.keys.as_ref());
        let entries = map.iter().filter(|(key, _)| keys.is_none_or(|keys| keys.contains(key)));
        if let Some(datum_keys) = visible.and_then(|visible| visible.datum_keys.as_ref())
            && let Value::Map(datum) = map.get("datum")
        {
            let sent = self.object(ctx, entries.filter(|(key, _)| &***key != "datum"), Within::Argument)?;
            let datum = self.object(ctx, datum.iter().filter(|(key, _)| datum_keys.contains(key)), Within::Argument)?;
            sent.get::<Object>()?.set(self.atom(ctx, &"datum".into())?, datum)?;
            return Ok(sent);
        }
        let sent = self.object(ctx, entries, Within::Argument)?;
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

    /// A function that owns `value` and delivers it when called. The garbage collector decides how long that lives.
    pub fn parcel<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsFunction<'js>> {
        let (value, delivered) = (value.clone(), self.delivered.clone());
        JsFunction::new(ctx.clone(), move || delivered.set(Some(value.clone())))
    }

    /// The contents of a lazy value.
    pub fn realise<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        let contents = self.contents(value);
        self.sent.borrow_mut().weigh(contents.items().len());
        self.container(ctx, &contents, Within::Large)
    }

    /// What a lazy value makes. Any other value has no contents.
    fn contents(&self, value: &Value) -> Value {
        let Some(lazy) = value.downcast::<Lazy>() else { return Value::Undefined };
        let known = self.realised.borrow_mut().get(value);
        known.unwrap_or_else(|| {
            let contents = lazy.0();
            let mut realised = self.realised.borrow_mut();
            realised.insert(value, contents.clone());
            realised.weigh(contents.items().len());
            contents
        })
    }

    fn convert<'js>(&self, ctx: &Ctx<'js>, value: &Value, within: Within) -> Result<JsValue<'js>> {
        Ok(match value {
            Value::Undefined => JsValue::new_undefined(ctx.clone()),
            Value::Null => JsValue::new_null(ctx.clone()),
            Value::Bool(flag) => JsValue::new_bool(ctx.clone(), *flag),
            Value::Number(number) => JsValue::new_number(ctx.clone(), *number),
            Value::Text(text) => rquickjs::String::from_str(ctx.clone(), text)?.into_value(),
            Value::Date(time) => self.prelude(ctx, "date", (*time,))?,
            Value::List(_) | Value::Map(_) => match within {
                Within::Argument | Within::Large if is_large(value) => self.once(ctx, value)?,
                Within::Argument | Within::Small => self.container(ctx, value, Within::Small)?,
                Within::Large => self.prelude(ctx, "watch", (self.container(ctx, value, Within::Large)?,))?,
            },
            Value::Function(Function::Written(code)) => self.written_function(ctx, code)?.into_value(),
            Value::Function(Function::Live(opaque, _)) | Value::Opaque(opaque) => match opaque.0.downcast_ref::<Live>()
            {
                Some(live) => live.restore(ctx)?,
                None => self.once(ctx, value)?,
            },
            Value::Expr(_) => self.stand_in(ctx, value)?,
        })
    }

    fn once<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        if let Some(sent) = self.sent.borrow_mut().get(value) {
            return sent.restore(ctx);
        }
        let stand_in = self.stand_in(ctx, value)?;
        let mut sent = self.sent.borrow_mut();
        sent.insert(value, Persistent::save(ctx, stand_in.clone()));
        sent.weigh(value.items().len());
        Ok(stand_in)
    }

    /// An object that comes back as `value` itself.
    fn stand_in<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        let parcel = self.parcel(ctx, value)?;
        match value {
            Value::List(_) | Value::Map(_) => {
                self.prelude(ctx, "share", (self.container(ctx, value, Within::Large)?, parcel))
            }
            _ if value.downcast::<Lazy>().is_some() => self.prelude(ctx, "lazy", (parcel,)),
            _ => match value.downcast::<Scale>() {
                Some(Scale { kind, domain, range }) => {
                    self.prelude(ctx, "scale", (kind.name(), domain.to_vec(), range.to_vec(), parcel))
                }
                None => self.prelude(ctx, "inert", (parcel,)),
            },
        }
    }

    fn container<'js>(&self, ctx: &Ctx<'js>, value: &Value, within: Within) -> Result<JsValue<'js>> {
        if let Value::Map(map) = value {
            return self.object(ctx, map.iter(), within);
        }
        let array = Array::new(ctx.clone())?;
        for (index, item) in value.items().iter().enumerate() {
            array.set(index, self.convert(ctx, item, within)?)?;
        }
        Ok(array.into_value())
    }

    fn object<'js, 'a>(
        &self,
        ctx: &Ctx<'js>,
        entries: impl Iterator<Item = (&'a Name, &'a Value)>,
        within: Within,
    ) -> Result<JsValue<'js>> {
        let object = Object::new(ctx.clone())?;
        for (key, value) in entries {
            // Defined and not assigned, so that a column named `__proto__` is only a column.
            let property = Property::from(self.convert(ctx, value, within)?).writable().enumerable().configurable();
            object.prop(self.atom(ctx, key)?, property)?;
        }
        Ok(object.into_value())
    }

    fn atom<'js>(&self, ctx: &Ctx<'js>, key: &Name) -> Result<Atom<'js>> {
        let mut atoms = self.atoms.borrow_mut();
        if let Some(atom) = atoms.get(key) {
            return atom.clone().restore(ctx);
        }
        if atoms.len() == MOST_ATOMS {
            atoms.clear();
        }
        let atom = Atom::from_str(ctx.clone(), key)?;
        atoms.insert(key.clone(), Persistent::save(ctx, atom.clone()));
        Ok(atom)
    }
}

fn is_large(value: &Value) -> bool {
    /// What is left of `room` after `value`'s contents, if they fit.
    fn fit(room: usize, value: &Value) -> Option<usize> {
        match value {
            Value::List(list) => list.iter().try_fold(room.checked_sub(list.len())?, fit),
            Value::Map(map) => map.iter().map(|(_, value)| value).try_fold(room.checked_sub(map.len())?, fit),
            _ => Some(room),
        }
    }
    fit(LARGE - 1, value).is_none()
}
