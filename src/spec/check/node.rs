//! Checks nodes, and the props that hold them: children, slots and containers.

use super::{Checker, PropSite, ValueOrigin, code, messages, safety};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limit;
use crate::spec::catalog::containers::{BASE_CONTAINER, CONTAINERS};
use crate::spec::catalog::{self, CUSTOM, PRIMITIVES, PropType, RecordType, component_types, script, svg};
use crate::value::{Entry, List, Map, Value};

/// The keys that say what a node is. Where JavaScript has spread several into one node, the earliest here wins.
const TYPE_KEYS: [&str; 4] = ["svg", "primitive", "component", "type"];

/// The SVG elements whose children may be text.
const TEXT_TAGS: &[&str] = &["text", "tspan", "textPath", "title", "desc"];

/// The record of a checked node. `None` for a slot's map that has no type.
pub fn record_of(node: &Map) -> Option<&'static RecordType> {
    match TYPE_KEYS.into_iter().find(|key| node.has(key))? {
        "svg" => Some(&svg::ELEMENT),
        "component" => Some(&CUSTOM),
        "primitive" => catalog::find(PRIMITIVES, node.text("primitive")?),
        _ => catalog::find(component_types(), node.text("type")?),
    }
}

pub fn every_record() -> impl Iterator<Item = &'static RecordType> {
    [component_types(), PRIMITIVES, CONTAINERS].into_iter().flatten().copied().chain([&script::STEP])
}

impl Checker<'_> {
    /// Checks the nodes in `value`, and returns them as one flat list. A map with no type is checked as the props of
    /// `default_record`, if there is one.
    pub(super) fn nodes(&mut self, value: &Value, default_record: Option<&'static RecordType>, site: PropSite) -> List {
        self.flattened(value, site, &mut |checker, node, site| checker.node(node, default_record, site))
    }

    pub(super) fn slot(&mut self, default_record: &'static RecordType, value: &Value, site: PropSite) -> Value {
        let is_canvas = value.as_str().or(value.get("type").as_str()) == Some("canvasGroup");
        match value {
            _ if is_canvas => Value::Map(single_entry("svg", "g".into(), site.span)),
            Value::List(_) => Value::List(self.nodes(value, Some(default_record), site)),
            _ => self.node(value, Some(default_record), site),
        }
    }

    pub(super) fn containers(&mut self, value: &Value, site: PropSite) -> Value {
        let containers = self.flattened(value, site, &mut Checker::container);
        if containers.is_empty() { Value::Undefined } else { Value::List(containers) }
    }

    /// Checks the items of nested lists, leaving out null and false.
    fn flattened(
        &mut self,
        value: &Value,
        site: PropSite,
        check: &mut dyn FnMut(&mut Self, &Value, PropSite) -> Value,
    ) -> List {
        let (mut values, mut spans) = (Vec::new(), Vec::new());
        let mut pending = vec![(value, site.span)];
        while let Some((value, span)) = pending.pop().filter(|_| !self.is_at_error_limit()) {
            if let Value::List(list) = value {
                pending.extend(list.iter().enumerate().rev().map(|(index, item)| (item, list.span(index).or(span))));
                continue;
            }
            let checked = match self.parse_code(PropType::Children, value, site.at(span)) {
                Value::Undefined | Value::Null | Value::Bool(false) => continue,
                // `count && node` and `text && node` give 0 and "" when there is nothing to draw.
                empty if self.origin != ValueOrigin::Written && !empty.is_truthy() => continue,
                expression @ Value::Expr(_) => {
                    self.names.may_be_incomplete = true;
                    expression
                }
                value => check(self, &value, site.at(span)),
            };
            values.push(checked);
            spans.push(span);
        }
        List::with_spans(values, spans)
    }

    fn container(&mut self, value: &Value, site: PropSite) -> Value {
        let mut props = match value {
            Value::Text(_) => single_entry("type", value.clone(), site.span),
            Value::Map(map) => map.clone(),
            _ => return self.reject(messages::wrong_type(PropType::Container, value, site.key), site.span),
        };
        let type_entry = take(&mut props, "type").filter(|type_entry| type_entry.value.as_str() != Some("container"));
        let Some(type_entry) = type_entry else { return Value::Map(self.record(&BASE_CONTAINER, None, &props, site)) };
        match self.named_record("container", CONTAINERS, &type_entry, site) {
            Some(record) => Value::Map(prepended(type_entry, &self.record(record, None, &props, site))),
            None => Value::Undefined,
        }
    }

    pub(super) fn node(&mut self, value: &Value, default_record: Option<&'static RecordType>, site: PropSite) -> Value {
        let map = match value {
            Value::Map(map) => map.clone(),
            Value::Function(_) => single_entry("component", value.clone(), site.span),
            Value::Text(name) if self.origin == ValueOrigin::Written || default_record.is_some() => {
                let is_primitive =
                    catalog::find(component_types(), name).is_none() && catalog::find(PRIMITIVES, name).is_some();
                single_entry(if is_primitive { "primitive" } else { "type" }, value.clone(), site.span)
            }
            _ => return self.reject(messages::not_a_node(value), site.span),
        };
        self.node_depth += 1;
        let checked = match self.limits.check(Limit::Depth, self.node_depth as f64) {
            Ok(()) => self.node_map(map, default_record, site),
            Err(error) => self.reject(error, site.span),
        };
        self.node_depth -= 1;
        checked
    }

    fn node_map(&mut self, mut props: Map, default_record: Option<&'static RecordType>, site: PropSite) -> Value {
        let Some(mut type_entry) = self.take_type_entry(&mut props, site) else {
            return match default_record {
                Some(record) => Value::Map(self.props(record, None, props, site)),
                None => self.reject(messages::no_type(&props), site.span),
            };
        };
        if *type_entry.key == *"type" && type_entry.value.as_str().is_some_and(is_canvas_primitive) {
            type_entry.key = "primitive".into();
        }
        let type_site = PropSite { key: &type_entry.key.clone(), span: type_entry.span.or(site.span) };
        let (record, value) = match type_site.key {
            "svg" => (Some(&svg::ELEMENT), self.type_name(PropType::Tag, &type_entry.value, type_site)),
            "component" => (Some(&CUSTOM), self.value(PropType::Function, &type_entry.value, type_site)),
            key => {
                let record = self.named_record(
                    key,
                    if key == "type" { component_types() } else { PRIMITIVES },
                    &type_entry,
                    site,
                );
                (record, record.map(|record| record.name).into())
            }
        };
        let Some(record) = record.filter(|_| !value.is_undefined()) else { return Value::Undefined };
        type_entry.value = value;
        let tag = type_entry.value.as_str().filter(|_| type_site.key == "svg");
        let props = self.props(record, tag, props, site);
        let node = prepended(type_entry, &props);
        self.names.add(&node);
        Value::Map(node)
    }

    /// Removes the key that says what the node is, and any that it overrules.
    fn take_type_entry(&mut self, props: &mut Map, site: PropSite) -> Option<Entry> {
        let mut type_entries = TYPE_KEYS.into_iter().filter_map(|key| take(props, key)).collect::<Vec<_>>().into_iter();
        let type_entry = type_entries.next()?;
        for other in type_entries {
            let is_filter = type_entry.value.as_str().is_some_and(|tag| tag.starts_with("fe"));
            if is_filter && *other.key == *"type" {
                props.insert(other);
            } else if self.origin == ValueOrigin::Written && (&*type_entry.key, &*other.key) != ("primitive", "type") {
                let error =
                    Diagnostic::error(format!("a node cannot have both `{}` and `{}`", type_entry.key, other.key));
                self.reject(error, other.key_span.or(site.span));
            }
        }
        Some(type_entry)
    }

    /// Checks the name of a type or an SVG element. It cannot be an expression, as it is needed before any is
    /// evaluated.
    fn type_name(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        if value.as_str().is_some() {
            return self.contents(prop_type, value, site);
        }
        let error = Diagnostic::error(format!("`{}` takes a name, found {}", site.key, messages::shown(value)));
        self.reject(error.hint("to choose it in JavaScript, make the whole node an `{expr: ...}`"), site.span)
    }

    fn named_record(
        &mut self,
        what: &str,
        records: &[&'static RecordType],
        type_entry: &Entry,
        site: PropSite,
    ) -> Option<&'static RecordType> {
        let name = self.type_name(PropType::Text, &type_entry.value, site.of(type_entry));
        let record = catalog::find(records, name.as_str()?);
        if record.is_none() {
            self.reject(messages::unknown_type(what, name.as_str()?, records), site.of(type_entry).span);
        }
        record
    }

    /// Checks a node's props, after renaming `children` to `text` or `render` where that is what it means.
    pub(super) fn props(
        &mut self,
        record: &'static RecordType,
        tag: Option<&str>,
        mut props: Map,
        site: PropSite,
    ) -> Map {
        let children_alias = match record.prop("children").map(|prop| prop.prop_type) {
            Some(PropType::Children) => {
                (tag.is_some_and(|tag| TEXT_TAGS.contains(&tag)) && is_text(props.get("children"))).then_some("text")
            }
            Some(PropType::Function) => Some("render"),
            other => other.map(|_| "text"),
        };
        if let Some((key, children)) = children_alias.and_then(|key| Some((key, take(&mut props, "children")?))) {
            props.insert(Entry { key: key.into(), ..children });
        }
        if self.origin == ValueOrigin::Component && tag.is_some() {
            gather_handlers(&mut props);
        }
        self.note_idle_sizes(record, &props);
        self.record(record, tag, &props, site)
    }
}

fn is_canvas_primitive(name: &str) -> bool {
    name.starts_with("canvas") && catalog::find(PRIMITIVES, name).is_some()
}

fn is_text(children: &Value) -> bool {
    let is_word =
        |child: &Value| child.as_number().is_some() || child.as_str().is_some_and(|text| !code::is_function(text));
    !children.items().is_empty() && children.items().iter().all(is_word)
}

/// Moves functions such as `onClick` under `events`, since `...props.events` puts them among the attributes.
fn gather_handlers(props: &mut Map) {
    for entry in
        props.clone().entries().iter().filter(|entry| safety::is_handler(&entry.key) && entry.value.is_function())
    {
        let handler = props.remove(&entry.key);
        props.set("events", props.map("events").with(entry.key.clone(), handler));
    }
}

/// Removes a key, and returns its entry if it held anything.
pub fn take(map: &mut Map, key: &str) -> Option<Entry> {
    let entry = map.entry(key)?.clone();
    map.remove(key);
    Some(entry).filter(|entry| !entry.value.is_nil())
}

/// A map with one entry.
pub fn single_entry(key: &'static str, value: Value, span: Span) -> Map {
    Map::from_entries(vec![Entry::from_user(key.into(), value, span, span)])
}

/// The props with one more entry in front.
pub fn prepended(first: Entry, props: &Map) -> Map {
    Map::from_entries(std::iter::once(first).chain(props.entries().iter().cloned()).collect())
}
