//! Reading an element's props. Any prop may be a function, which is called with all the props.

use kurbo::Point;

use super::css;
use super::error::wrong_value;
use crate::component::{Environment, Pass};
use crate::diagnostic::Result;
use crate::scale::Scale;
use crate::value::{Entry, Map, Value};

/// A typed reader of one element's props, which calls those that are functions.
#[derive(Clone, Copy)]
pub struct Props<'a> {
    pub env: &'a Environment,
    pub map: &'a Map,
}

impl<'a> Props<'a> {
    pub fn new(env: &'a Environment, map: &'a Map) -> Props<'a> {
        Props { env, map }
    }

    pub fn value(self, key: &str) -> Result<Value> {
        self.env.evaluate(self.map.get(key), self.map)
    }

    pub fn number(self, key: &str) -> Result<Option<f64>> {
        self.number_in(self.map, key)
    }

    pub fn number_or(self, key: &str, default: f64) -> Result<f64> {
        Ok(self.number(key)?.unwrap_or(default))
    }

    /// A number in a map inside the props, whose functions get the props too.
    pub fn number_in(self, holder: &Map, key: &str) -> Result<Option<f64>> {
        let Some(entry) = holder.entry(key) else { return Ok(None) };
        match self.env.evaluate(&entry.value, self.map)? {
            Value::Undefined | Value::Null | Value::Bool(false) => Ok(None),
            value => css::pixels(&value).map(Some).ok_or_else(|| wrong_value(entry, &value, "a number")),
        }
    }

    /// The point in two props, with 0 for one that is missing.
    pub fn point(self, x: &str, y: &str) -> Result<Point> {
        Ok(Point::new(self.number_or(x, 0.0)?, self.number_or(y, 0.0)?))
    }

    /// A prop that holds one of the words that `parse` knows.
    pub fn word<T>(self, key: &str, words: &[&str], parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>> {
        let Some(entry) = self.map.entry(key) else { return Ok(None) };
        let value = self.env.evaluate(&entry.value, self.map)?;
        if !value.is_truthy() {
            return Ok(None);
        }
        let unknown = || wrong_value(entry, &value, &format!("one of {}", words.join(", ")));
        value.as_str().and_then(parse).map(Some).ok_or_else(unknown)
    }

    /// The `style` prop with its functions called, over a primitive's own defaults.
    pub fn style(self, defaults: &[(&'static str, &'static str)]) -> Result<Map> {
        if self.map.flag("disableInlineStyles") {
            return Ok(Map::new());
        }
        let mut style = self.env.evaluate_style(&self.value("style")?, self.map)?;
        for (key, value) in defaults {
            if style.entry(key).is_none() {
                style.set(*key, *value);
            }
        }
        Ok(style)
    }
}

/// A prop of the form `{x, y}`.
pub fn point_of(value: &Value) -> Option<Point> {
    Some(Point::new(value.get("x").as_number()?, value.get("y").as_number()?))
}

/// The x and y scales in the `scale` prop.
pub fn own_scales(props: &Map) -> Option<[Scale; 2]> {
    let scale = |dim| props.get("scale").get(dim).downcast::<Scale>().copied();
    Some([scale("x")?, scale("y")?])
}

/// The element's scales, or else its chart's.
pub fn scales(pass: &Pass, props: &Map) -> Option<[Scale; 2]> {
    own_scales(props).or_else(|| pass.scope.frame.as_ref().map(|frame| [frame.x.scale, frame.y.scale]))
}

/// A node's attributes with their functions called.
pub fn evaluate_attributes(env: &Environment, node: &Map, given: &Map) -> Result<Map> {
    let mut attributes = node.clone();
    for entry in node.entries().iter().filter(|entry| entry.value.is_function()) {
        attributes.insert(Entry { value: env.evaluate(&entry.value, given)?, ..entry.clone() });
    }
    Ok(attributes)
}
