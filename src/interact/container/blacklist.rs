//! `voronoiBlacklist` and `selectionBlacklist`: the marks that a container ignores.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::interface::Context;
use super::mark::PickableMark;
use crate::component::{ComponentId, Environment};
use crate::diagnostic::{Result, Span};
use crate::value::{Code, Name, Value};

/// Filters a plot's marks by a blacklist. It caches the result for each name, as a regular expression is too slow to
/// run at every move. It caches the marks too, as a pie's has the geometry of every slice.
#[derive(Default)]
pub struct Blacklist {
    entries: Value,
    is_listed: FxHashMap<Name, bool>,
    /// The marks that were last asked for, and the revision of the JavaScript `state` then.
    marks: FxHashMap<ComponentId, PickableMark>,
    revision: u64,
}

impl Blacklist {
    /// The plot's marks that the prop `key` does not list.
    pub fn marks(&mut self, context: &Context, key: &str) -> Result<Vec<PickableMark>> {
        if self.entries != *context.props.get(key) {
            *self = Blacklist { entries: context.props.get(key).clone(), ..Blacklist::default() };
        }
        let (mut marks, mut known) = (Vec::new(), std::mem::take(&mut self.marks));
        if std::mem::replace(&mut self.revision, context.env.sandbox.revision()) != self.revision {
            known.clear();
        }
        for child in &context.plot.children {
            if child.series.is_some() && !self.lists(context.env, &child.name, context.props.span(key))? {
                match known.remove(&child.id).filter(|mark| Rc::ptr_eq(&mark.component, child)) {
                    Some(mark) => marks.push(mark),
                    None => marks.extend(PickableMark::new(context.env, context.plot, child)?),
                }
            }
        }
        self.marks = marks.iter().map(|mark| (mark.component.id, mark.clone())).collect();
        Ok(marks)
    }

    fn lists(&mut self, env: &Environment, name: &Name, span: Span) -> Result<bool> {
        if let Some(is_match) = self.is_listed.get(name) {
            return Ok(*is_match);
        }
        let mut is_match = false;
        for entry in self.entries.items().iter().filter_map(Value::as_str) {
            is_match = is_match || *entry == **name || matches(env, entry, name, span)?;
        }
        self.is_listed.insert(name.clone(), is_match);
        Ok(is_match)
    }
}

/// Whether an entry is a JavaScript regular expression, such as `/^trend/i`, that matches a name.
fn matches(env: &Environment, entry: &str, name: &str, span: Span) -> Result<bool> {
    let parts = entry.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
    let Some((pattern, flags)) = parts.filter(|(_, flags)| flags.chars().all(|flag| "gimsuy".contains(flag))) else {
        return Ok(false);
    };
    let [pattern, flags, name] = [pattern, flags, name].map(serde_json::Value::from);
    let test = Code { text: format!("new RegExp({pattern}, {flags}).test({name})"), span };
    Ok(env.sandbox.eval(&test)?.is_truthy())
}
