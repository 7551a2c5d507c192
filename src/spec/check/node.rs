//! Nodes, and the slots and containers that hold them.

use super::{Checker, Origin, Spot, code, hints, safety};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limit;
use crate::spec::catalog::containers::{CONTAINERS, PLAIN};
use crate::spec::catalog::{self, CUSTOM, Kind, PRIMITIVES, Record, TYPES, script, svg};
use crate::value::{Entry, List, Map, Value};

/// The keys that say what a node is. Where JavaScript has spread several into one node, the earliest here wins.
const HEADS: [&str; 4] = ["svg", "primitive", "component", "type"];

/// The SVG elements whose children may be text.
const TEXT_TAGS: &[&str] = &["text", "tspan", "textPath", "title", "desc"];

/// The record of a checked node, unless it is the typeless map of a slot.
pub fn record_of(node: &Map) -> Option<&'static Record> {
    match HEADS.into_iter().find(|head| node.has(head))? {
        "svg" => Some(&svg::ELEMENT),
        "component" => Some(&CUSTOM),
        "primitive" => catalog::find(PRIMITIVES, node.text("primitive")?),
        _ => catalog::find(TYPES, node.text("type")?),
    }
}

pub fn every_record() -> impl Iterator<Item = &'static Record> {
    [TYPES, PRIMITIVES, CONTAINERS].into_iter().flatten().copied().chain([&script::STEP])
}

impl Checker<'_> {
    /// One flat list of the nodes in `value`. With `usual`, a map that has no type holds that record's props.
    pub(super) fn nodes(&mut self, value: &Value, usual: Option<&'static Record>, spot: Spot) -> List {
        self.flattened(value, spot, &mut |checker, node, spot| checker.node(node, usual, spot))
    }

    pub(super) fn slot(&mut self, usual: &'static Record, value: &Value, spot: Spot) -> Value {
        let is_canvas = value.as_str().or(value.get("type").as_str()) == Some("canvasGroup");
        match value {
            _ if is_canvas => Value::Map(headed("svg", "g".into(), spot.span)),
            Value::List(_) => Value::List(self.nodes(value, Some(usual), spot)),
            _ => self.node(value, Some(usual), spot),
        }
    }

    pub(super) fn containers(&mut self, value: &Value, spot: Spot) -> Value {
        let containers = self.flattened(value, spot, &mut Checker::container);
        if containers.is_empty() { Value::Undefined } else { Value::List(containers) }
    }

    /// Checks the items of nested lists, leaving out null and false.
    fn flattened(
        &mut self,
        value: &Value,
        spot: Spot,
        check: &mut dyn FnMut(&mut Self, &Value, Spot) -> Value,
    ) -> List {
        let (mut values, mut spans) = (Vec::new(), Vec::new());
        let mut pending = vec![(value, spot.span)];
        while let Some((value, span)) = pending.pop().filter(|_| !self.has_enough_problems()) {
            if let Value::List(list) = value {
                pending.extend(list.iter().enumerate().rev().map(|(index, item)| (item, list.span(index).or(span))));
                continue;
            }
            let checked = match self.read_code(Kind::Children, value, spot.at(span)) {
                Value::Undefined | Value::Null | Value::Bool(false) => continue,
                // What `count && node` and `text && node` give.
                empty if self.origin != Origin::Written && !empty.is_truthy() => continue,
                expression @ Value::Expr(_) => {
                    self.names.may_be_incomplete = true;
                    expression
                }
                value => check(self, &value, spot.at(span)),
            };
            values.push(checked);
            spans.push(span);
        }
        List::with_spans(values, spans)
    }

    fn container(&mut self, value: &Value, spot: Spot) -> Value {
        let mut props = match value {
            Value::Text(_) => headed("type", value.clone(), spot.span),
            Value::Map(map) => map.clone(),
            _ => return self.refuse(hints::wrong_kind(Kind::Container, value, spot.key), spot.span),
        };
        let head = take(&mut props, "type").filter(|head| head.value.as_str() != Some("container"));
        let Some(head) = head else { return Value::Map(self.record(&PLAIN, None, &props, spot)) };
        match self.named_record("container", CONTAINERS, &head, spot) {
            Some(record) => Value::Map(joined(head, &self.record(record, None, &props, spot))),
            None => Value::Undefined,
        }
    }

    pub(super) fn node(&mut self, value: &Value, usual: Option<&'static Record>, spot: Spot) -> Value {
        let map = match value {
            Value::Map(map) => map.clone(),
            Value::Function(_) => headed("component", value.clone(), spot.span),
            Value::Text(name) if self.origin == Origin::Written || usual.is_some() => {
                let is_primitive = catalog::find(TYPES, name).is_none() && catalog::find(PRIMITIVES, name).is_some();
                headed(if is_primitive { "primitive" } else { "type" }, value.clone(), spot.span)
            }
            _ => return self.refuse(hints::not_a_node(value), spot.span),
        };
        self.node_depth += 1;
        let checked = match self.limits.check(Limit::Depth, self.node_depth as f64) {
            Ok(()) => self.node_map(map, usual, spot),
            Err(error) => self.refuse(error, spot.span),
        };
        self.node_depth -= 1;
        checked
    }

    fn node_map(&mut self, mut props: Map, usual: Option<&'static Record>, spot: Spot) -> Value {
        let Some(mut head) = self.take_head(&mut props, spot) else {
            return match usual {
                Some(record) => Value::Map(self.props(record, None, props, spot)),
                None => self.refuse(hints::no_type(&props), spot.span),
            };
        };
        if *head.key == *"type" && head.value.as_str().is_some_and(is_canvas_primitive) {
            head.key = "primitive".into();
        }
        let head_spot = Spot { key: &head.key.clone(), span: head.span.or(spot.span) };
        let (record, value) = match head_spot.key {
            "svg" => (Some(&svg::ELEMENT), self.head_value(Kind::Tag, &head.value, head_spot)),
            "component" => (Some(&CUSTOM), self.value(Kind::Function, &head.value, head_spot)),
            key => {
                let record = self.named_record(key, if key == "type" { TYPES } else { PRIMITIVES }, &head, spot);
                (record, record.map(|record| record.name).into())
            }
        };
        let Some(record) = record.filter(|_| !value.is_undefined()) else { return Value::Undefined };
        head.value = value;
        let tag = head.value.as_str().filter(|_| head_spot.key == "svg");
        let props = self.props(record, tag, props, spot);
        let node = joined(head, &props);
        self.names.add(&node);
        Value::Map(node)
    }

    /// Removes the key that says what the node is, and any that it overrules.
    fn take_head(&mut self, props: &mut Map, spot: Spot) -> Option<Entry> {
        let mut heads = HEADS.into_iter().filter_map(|key| take(props, key)).collect::<Vec<_>>().into_iter();
        let head = heads.next()?;
        for other in heads {
            let is_filter = head.value.as_str().is_some_and(|tag| tag.starts_with("fe"));
            if is_filter && *other.key == *"type" {
                props.insert(other);
            } else if self.origin == Origin::Written && (&*head.key, &*other.key) != ("primitive", "type") {
                let error = Diagnostic::error(format!("a node cannot have both `{}` and `{}`", head.key, other.key));
                self.refuse(error, other.key_span.or(spot.span));
            }
        }
        Some(head)
    }

    /// The name of a type or an element, which must be known before anything is evaluated.
    fn head_value(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        if value.as_str().is_some() {
            return self.value_like(kind, value, spot);
        }
        let error = Diagnostic::error(format!("`{}` takes a name, found {}", spot.key, hints::shown(value)));
        self.refuse(error.hint("to choose it in JavaScript, make the whole node an `{expr: ...}`"), spot.span)
    }

    fn named_record(
        &mut self,
        what: &str,
        records: &[&'static Record],
        head: &Entry,
        spot: Spot,
    ) -> Option<&'static Record> {
        let name = self.head_value(Kind::Text, &head.value, spot.of(head));
        let record = catalog::find(records, name.as_str()?);
        if record.is_none() {
            self.refuse(hints::unknown_type(what, name.as_str()?, records), spot.of(head).span);
        }
        record
    }

    pub(super) fn props(&mut self, record: &'static Record, tag: Option<&str>, mut props: Map, spot: Spot) -> Map {
        let own_name = match record.prop("children").map(|prop| prop.kind) {
            Some(Kind::Children) => {
                (tag.is_some_and(|tag| TEXT_TAGS.contains(&tag)) && is_text(props.get("children"))).then_some("text")
            }
            Some(Kind::Function) => Some("render"),
            other => other.map(|_| "text"),
        };
        if let Some((key, children)) = own_name.and_then(|key| Some((key, take(&mut props, "children")?))) {
            props.insert(Entry { key: key.into(), ..children });
        }
        if self.origin == Origin::Component && tag.is_some() {
            gather_handlers(&mut props);
        }
        self.record(record, tag, &props, spot)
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

pub fn headed(key: &'static str, value: Value, span: Span) -> Map {
    Map::from_entries(vec![Entry::from_user(key.into(), value, span, span)])
}

pub fn joined(head: Entry, props: &Map) -> Map {
    Map::from_entries(std::iter::once(head).chain(props.entries().iter().cloned()).collect())
}
