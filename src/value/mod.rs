//! The values of a spec: what YAML, JSON and JavaScript have in common, with their places in the source.

mod code;
mod list;
mod map;
mod name;

use std::any::Any;
use std::fmt;
use std::rc::Rc;

pub use code::{Code, Function};
pub use list::List;
pub(crate) use map::map;
pub use map::{Entry, Map};
pub use name::Name;

/// One value. Cloning is cheap: lists, maps and text are shared.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    /// Not set. A prop with this value takes its default, which `Null` does not.
    #[default]
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    Text(Name),
    /// Milliseconds since 1970 in UTC.
    Date(f64),
    List(List),
    Map(Map),
    Function(Function),
    /// An `{expr: ...}` that has not been evaluated yet.
    Expr(Rc<Code>),
    Opaque(Opaque),
}

/// A value that passes through props by identity: a scale, a table, or a JavaScript object that is not plain data.
#[derive(Clone)]
pub struct Opaque(pub Rc<dyn Any>);

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Opaque {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Opaque")
    }
}

/// A value that is made only if a function asks for it, such as every row of a large series.
pub struct Lazy(pub Box<dyn Fn() -> Value>);

impl Value {
    /// A reference to [`Value::Undefined`], for look-ups that find nothing.
    pub fn undefined() -> &'static Value {
        const { &Value::Undefined }
    }

    pub fn opaque(inner: impl Any) -> Value {
        Value::Opaque(Opaque(Rc::new(inner)))
    }

    pub fn lazy(make: impl Fn() -> Value + 'static) -> Value {
        Value::opaque(Lazy(Box::new(make)))
    }

    pub fn downcast<T: Any>(&self) -> Option<&T> {
        match self {
            Value::Opaque(opaque) => opaque.0.downcast_ref(),
            _ => None,
        }
    }

    pub fn is_undefined(&self) -> bool {
        matches!(self, Value::Undefined)
    }

    /// Undefined or null.
    pub fn is_nil(&self) -> bool {
        matches!(self, Value::Undefined | Value::Null)
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Value::Function(_))
    }

    /// Whether JavaScript counts it as true.
    pub fn is_truthy(&self) -> bool {
        match self {
            Value::Undefined | Value::Null => false,
            Value::Bool(flag) => *flag,
            Value::Number(number) => *number != 0.0 && !number.is_nan(),
            Value::Text(text) => !text.is_empty(),
            _ => true,
        }
    }

    /// A number, or a date's milliseconds.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Value::Number(number) | Value::Date(number) => Some(*number),
            _ => None,
        }
    }

    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Value::Bool(flag) => Some(*flag),
            _ => None,
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&List> {
        match self {
            Value::List(list) => Some(list),
            _ => None,
        }
    }

    pub fn as_map(&self) -> Option<&Map> {
        match self {
            Value::Map(map) => Some(map),
            _ => None,
        }
    }

    pub fn as_function(&self) -> Option<&Function> {
        match self {
            Value::Function(function) => Some(function),
            _ => None,
        }
    }

    /// The entry of a map; undefined for a missing key and for anything but a map.
    pub fn get(&self, key: &str) -> &Value {
        self.as_map().map_or(Value::undefined(), |map| map.get(key))
    }

    /// This value, or `fallback` if it is undefined.
    pub fn or<'a>(&'a self, fallback: &'a Value) -> &'a Value {
        if self.is_undefined() { fallback } else { self }
    }

    /// The items of a list, a lone value as one item, and nothing for undefined and null.
    pub fn items(&self) -> &[Value] {
        match self {
            Value::List(list) => list,
            Value::Undefined | Value::Null => &[],
            single => std::slice::from_ref(single),
        }
    }

    /// Whether this value or any inside it passes `test`.
    pub fn contains(&self, test: &impl Fn(&Value) -> bool) -> bool {
        test(self)
            || match self {
                Value::List(list) => list.iter().any(|item| item.contains(test)),
                Value::Map(map) => map.iter().any(|(_, value)| value.contains(test)),
                _ => false,
            }
    }

    /// The kind of value in a diagnostic's words, such as "a list".
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Undefined => "nothing",
            Value::Null => "null",
            Value::Bool(_) => "a boolean",
            Value::Number(_) => "a number",
            Value::Text(_) => "text",
            Value::Date(_) => "a date",
            Value::List(_) => "a list",
            Value::Map(_) => "a map",
            Value::Function(_) => "a function",
            Value::Expr(_) => "an expression",
            Value::Opaque(_) => "an object",
        }
    }
}

macro_rules! convert {
    ($($source:ty => $make:expr),* $(,)?) => {
        $(impl From<$source> for Value {
            fn from(source: $source) -> Value {
                $make(source)
            }
        })*
    };
}

convert! {
    bool => Value::Bool,
    f64 => Value::Number,
    usize => |count| Value::Number(count as f64),
    Name => Value::Text,
    &'static str => |text| Value::Text(Name::from(text)),
    String => |text| Value::Text(Name::from(text)),
    List => Value::List,
    Vec<Value> => |items| Value::List(List::from(items)),
    Map => Value::Map,
    &Value => Value::clone,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::Undefined, Into::into)
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Value {
        Value::from(items.into_iter().collect::<Vec<_>>())
    }
}
