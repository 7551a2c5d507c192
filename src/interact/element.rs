//! Looks up the event key, the datum and the props of one element of a component.

use crate::component::{Component, Environment, Part};
use crate::diagnostic::Result;
use crate::value::{Map, Name, Value};

/// An element's `eventKey`, or `parent` if the component has no such element.
pub fn event_key(component: &Component, target: &str, index: usize) -> Name {
    match &component.elements {
        Some(elements) if component.part(target).is_some() && index < elements.count(target) => {
            elements.key(target, index)
        }
        _ => "parent".into(),
    }
}

/// An element's datum; undefined if it has none.
pub fn datum(env: &Environment, component: &Component, target: &str, index: usize) -> Result<Value> {
    match &component.elements {
        Some(elements) if component.part(target).is_some() => Ok(elements.props(env, target, index)?.remove("datum")),
        _ => Ok(Value::Undefined),
    }
}

/// The props of an element with a mutation laid over them. With no `part`, those of the component's `parent`.
pub fn current_props(
    env: &Environment,
    component: &Component,
    part: Option<(&Part, usize)>,
    mutation: Option<&Map>,
) -> Result<Map> {
    let base = match part {
        Some((part, index)) => component.element_props(env, part, index)?,
        None => {
            let props = component.frame.as_ref().map(|frame| frame.props(&env.theme)).unwrap_or_default();
            let data = component.series.as_ref().map(|series| series.lazy_data());
            let style = component.props.get("style").get("parent");
            props.with("name", component.name.clone()).with("style", style).with("data", data)
        }
    };
    Ok(mutation.cloned().unwrap_or_default().over(&base))
}
