//! Checks the steps of a script.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checker, PropSite, messages, node};
use crate::diagnostic::Diagnostic;
use crate::spec::catalog::script::{BARE_ACTIONS, EXPECTATION, HIGHLIGHT, STEP, TARGET, UNDONE_ACTIONS, ZOOM};
use crate::spec::catalog::{PropType, RecordType};
use crate::value::{Entry, Map, Name, Value};

/// The nodes that a script's steps can refer to, and the snapshot names used so far.
#[derive(Default)]
pub struct ScriptNames {
    pub root: Option<Map>,
    /// The first node with each name.
    nodes: FxHashMap<Name, Map>,
    /// Whether data or JavaScript may bring more names than the spec shows.
    pub may_be_incomplete: bool,
    snapshots: FxHashSet<Name>,
}

impl ScriptNames {
    pub fn add(&mut self, node: &Map) {
        match node.get("name") {
            Value::Text(name) => drop(self.nodes.entry(name.clone()).or_insert_with(|| node.clone())),
            other => self.may_be_incomplete |= !other.is_nil(),
        }
        self.may_be_incomplete |= ["series", "component", "render"].iter().any(|key| node.has(key));
    }

    fn unknown(&self, name: &str) -> Option<Diagnostic> {
        // Unnamed children get generated names such as `chart-bar-0`.
        let is_generated = name.rsplit_once('-').is_some_and(|(_, index)| index.parse::<usize>().is_ok());
        if self.may_be_incomplete || is_generated || self.root.is_none() {
            return None;
        }
        let mut names: Vec<&str> = self.nodes.keys().map(|name| &**name).collect();
        names.sort_unstable();
        let error = messages::unknown_word("childName", name, &names);
        Some(if names.is_empty() { error.hint("give the node a `name`") } else { error })
    }
}

impl Checker<'_> {
    pub(super) fn step(&mut self, value: &Value, site: PropSite) -> Value {
        let actions: Vec<&str> = STEP.own.iter().map(|action| action.name).collect();
        let step = match (value, actions.iter().find(|action| Some(**action) == value.as_str())) {
            (Value::Map(map), _) => map.clone(),
            (_, Some(action)) if UNDONE_ACTIONS.contains(action) => {
                let error = Diagnostic::error(format!("`{action}` needs a value"));
                return self.reject(error.hint(format!("to undo the last one, write `{action}: null`")), site.span);
            }
            (_, Some(action)) => node::single_entry(action, Value::Null, site.span),
            _ => {
                return self
                    .reject(messages::unknown_word("step", value.as_str().unwrap_or_default(), &actions), site.span);
            }
        };
        let errors_before = self.errors.len();
        let checked = self.record(&STEP, None, &step, site);
        if self.errors.len() == errors_before {
            let found: Vec<&Entry> = checked.entries().iter().filter(|entry| actions.contains(&&*entry.key)).collect();
            if let Some(error) = self.wrong_action(&found) {
                self.reject(error, site.span);
            }
        }
        Value::Map(checked)
    }

    fn wrong_action(&mut self, actions: &[&Entry]) -> Option<Diagnostic> {
        match actions {
            [] => Some(Diagnostic::error("this step has no action").hint("to let time pass, write `wait: 500`")),
            [first, second, ..] => Some(
                Diagnostic::error(format!("a step has one action, and this has `{}` and `{}`", first.key, second.key))
                    .at(second.key_span)
                    .hint("start a new step with `- `"),
            ),
            [Entry { key, value: Value::Null, .. }] if ![BARE_ACTIONS, UNDONE_ACTIONS].concat().contains(&&**key) => {
                Some(messages::wrong_type(STEP.prop(key)?.prop_type, &Value::Null, key))
            }
            [Entry { key, value: Value::Text(name), span, .. }] if **key == *"snapshot" => {
                let is_repeated = !self.names.snapshots.insert(name.clone());
                is_repeated.then(|| Diagnostic::error(format!("two snapshots are named \"{name}\"")).at(*span))
            }
            _ => None,
        }
    }

    /// Checks the props of a `set` step against the record of the node that it names.
    pub(super) fn set_props(&mut self, map: &Map, site: PropSite) -> Value {
        let mut props = map.clone();
        let name = node::take(&mut props, "childName")
            .map(|name| Entry { value: self.value(PropType::Text, &name.value, site.of(&name)), ..name });
        let target = match &name {
            Some(name) => name.value.as_str().and_then(|name| self.names.nodes.get(name)).cloned(),
            None => self.names.root.clone(),
        };
        let unknown =
            name.as_ref().filter(|_| target.is_none()).and_then(|name| self.names.unknown(name.value.as_str()?));
        if let Some(error) = unknown {
            return self.reject(error, map.span("childName").or(site.span));
        }
        let props = match target.as_ref().and_then(|target| Some((node::record_of(target)?, target.text("svg")))) {
            Some((record, tag)) => self.props(record, tag, props, site),
            None => self.entries(&props, |checker, entry| checker.prop_of_unknown_node(&entry.value, site.of(entry))),
        };
        self.names.may_be_incomplete |= props.has("name") || props.has("series");
        Value::Map(match name {
            Some(name) => node::prepended(name, &props),
            None => props,
        })
    }
}

/// The error for keys of a target or an expectation that do not go together.
pub fn combination_error(record: &RecordType, map: &Map) -> Option<Diagnostic> {
    let has_any = |keys: &[&str]| keys.iter().any(|key| !map.get(key).is_nil());
    let (is_target, is_expectation) = (std::ptr::eq(record, &TARGET), std::ptr::eq(record, &EXPECTATION));
    let message = if std::ptr::eq(record, &ZOOM) && !has_any(&["x", "y", "y2"]) {
        "this zoom has no range: give `x` or `y`, or write `zoom: null` to go back"
    } else if std::ptr::eq(record, &HIGHLIGHT) && map.iter().all(|(_, value)| value.is_nil()) {
        "this highlights nothing: give `childName` or `where`, or write `highlight: null` to restore all"
    } else if !is_target && !is_expectation {
        return None;
    } else if has_any(&["eventKey"]) && has_any(&["where"]) {
        "`where` stands for `eventKey`, so only one of them may be given"
    } else if is_target && map.iter().all(|(_, value)| value.is_nil()) {
        "this target is empty: give `x` and `y`, an element, or `text`"
    } else if is_target && has_any(&["x", "y"]) && has_any(&["eventKey", "where", "target", "text"]) {
        "a target is either a place, with `x` and `y`, or an element, and this is both"
    } else if is_expectation && !has_any(&["text", "noText", "state", "props"]) {
        "this expects nothing: give `text`, `noText`, `state` or `props`"
    } else {
        return None;
    };
    Some(Diagnostic::error(message))
}
