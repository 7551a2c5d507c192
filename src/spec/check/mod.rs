//! Checks values against the catalog, and normalises them so that later stages see each prop in one form.

mod code;
mod fields;
mod idle;
mod messages;
mod node;
mod root;
mod safety;
mod scalar;
mod script;
mod synonyms;
mod theme;

pub use idle::mutation_slip;
pub(super) use root::check_spec;
pub use safety::{check_svg_attribute, check_svg_tag};

use super::catalog::{PropType, RecordType};
use crate::diagnostic::{Diagnostic, Result, Sources, Span};
use crate::files::Files;
use crate::limits::Limits;
use crate::value::{Entry, List, Map, Name, Value};

/// Checking stops after this many errors.
pub const MAX_PROBLEMS: usize = 100;

/// Checks and normalises what the prop `key` of `node` holds once its expressions are evaluated.
pub fn check_computed_prop(
    node: &Map,
    key: &str,
    value: Value,
    limits: &Limits,
    default_theme: &'static str,
) -> Result<Value> {
    let mut checker = Checker { default_theme, ..Checker::new(ValueOrigin::Expression, limits) };
    let site = PropSite { key, span: node.span(key) };
    let checked = match node::record_of(node).filter(|record| fields::type_in(record, key).is_some()) {
        Some(record) => checker.field(record, node.text("svg"), &value, site),
        None => checker.prop_of_unknown_node(&value, site),
    };
    checker.first_error().map(|()| checked)
}

/// Checks and normalises what a custom component or a node's expression gave: a node, lists of them, null or false.
pub fn check_computed_nodes(value: Value, limits: &Limits, default_theme: &'static str) -> Result<Vec<Map>> {
    let mut checker = Checker { default_theme, ..Checker::new(ValueOrigin::Component, limits) };
    let nodes = checker.nodes(&value, None, PropSite { key: "children", span: Span::NONE });
    checker.first_error().map(|()| nodes.iter().filter_map(Value::as_map).cloned().collect())
}

/// Where a value came from, which decides how strictly it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ValueOrigin {
    /// Written in the spec. Only such values can hold function strings, `{expr}` and `{literal}`.
    Written,
    /// The value of a prop's expression.
    Expression,
    /// A node made by JavaScript. It may have unknown keys, from spreading props into it.
    Component,
}

/// The prop that a value belongs to, and where the value was written.
#[derive(Clone, Copy)]
struct PropSite<'a> {
    key: &'a str,
    span: Span,
}

impl PropSite<'_> {
    fn of(self, entry: &Entry) -> PropSite<'_> {
        PropSite { key: &entry.key, span: entry.span.or(self.span) }
    }

    fn at(self, span: Span) -> Self {
        PropSite { span: span.or(self.span), ..self }
    }
}

/// Walks a value, returns its normalised form and collects errors. Once there is an error, the returned value must not
/// be used.
struct Checker<'a> {
    origin: ValueOrigin,
    limits: &'a Limits,
    /// The files and sources for reading a theme file; `None` where that is not allowed.
    file_access: Option<(&'a Files, &'a mut Sources)>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// The style properties that do nothing unless the spec itself reads them, each with its warning.
    idle_styles: Vec<(Name, Diagnostic)>,
    node_depth: usize,
    /// The name of the theme that the spec's version has by default.
    default_theme: &'static str,
    themes: theme::ThemeCache,
    names: script::ScriptNames,
}

impl<'a> Checker<'a> {
    fn new(origin: ValueOrigin, limits: &'a Limits) -> Checker<'a> {
        Checker {
            origin,
            limits,
            file_access: None,
            errors: Vec::new(),
            warnings: Vec::new(),
            idle_styles: Vec::new(),
            node_depth: 0,
            default_theme: super::theme::NAMES[0],
            themes: theme::ThemeCache::default(),
            names: script::ScriptNames::default(),
        }
    }

    fn first_error(self) -> Result<()> {
        self.errors.into_iter().next().map_or(Ok(()), Err)
    }

    /// Records an error, and returns undefined to take the place of the invalid value.
    fn reject(&mut self, error: Diagnostic, span: Span) -> Value {
        if !self.is_at_error_limit() {
            self.errors.push(error.at(span));
        }
        Value::Undefined
    }

    fn is_at_error_limit(&self) -> bool {
        self.errors.len() >= MAX_PROBLEMS
    }

    /// Checks and normalises a value of any type. This is where every recursion starts.
    fn value(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        if self.is_at_error_limit() {
            return Value::Undefined;
        }
        match (prop_type, value) {
            (PropType::Data | PropType::RawData, _) => self.data(prop_type, value).unwrap_or_else(|| value.clone()),
            (PropType::Any, _) if self.origin != ValueOrigin::Written => value.clone(),
            (PropType::Children, _) => Value::List(self.nodes(value, None, site)),
            (PropType::Container, _) => self.containers(value, site),
            _ => match self.parse_code(prop_type, value, site) {
                value @ (Value::Undefined | Value::Null | Value::Expr(_) | Value::Opaque(_)) => value,
                value => match prop_type.find(&|prop_type| scalar::has_shape(prop_type, &value)) {
                    Some(prop_type) => self.contents(prop_type, &value, site),
                    None => self.mismatch(prop_type, &value, site),
                },
            },
        }
    }

    /// Checks the contents of a value whose shape matches `prop_type`, which must not be a `OneOf`.
    fn contents(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        match (prop_type, value) {
            (PropType::List(item @ (PropType::Data | PropType::RawData)), _) => self.value(*item, value, site),
            (PropType::List(item), Value::List(list)) => self.items(*item, list, site),
            (PropType::Pair(item), Value::List(list)) => self.pair(*item, list, site),
            (PropType::Any, Value::List(list)) => self.items(prop_type, list, site),
            (PropType::Any, Value::Map(map)) => self.dictionary(prop_type, map, site),
            (PropType::Dictionary(item), Value::Map(map)) => self.dictionary(*item, map, site),
            (PropType::Keys(keys, item), Value::Map(map)) => self.keyed(keys, *item, map, site),
            (PropType::Record(record), Value::Map(map)) => Value::Map(self.record(record, None, map, site)),
            (PropType::Style, Value::Map(map)) => self.style(map, site),
            (PropType::Attributes(item), Value::Map(map)) => self.attributes(item, map, site),
            (PropType::SetProps, Value::Map(map)) => self.set_props(map, site),
            (PropType::Slot(default_record), _) => self.slot(default_record, value, site),
            (PropType::Theme, _) => self.theme(value, site),
            (PropType::Step, _) => self.step(value, site),
            _ => scalar::check(prop_type, value, site.key, self.origin)
                .unwrap_or_else(|error| self.reject(error, site.span)),
        }
    }

    /// Handles a value of the wrong shape: converts it where JavaScript would, and otherwise rejects it.
    fn mismatch(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        let is_computed = self.origin != ValueOrigin::Written;
        let number = value.as_str().and_then(scalar::finite_number);
        match (value, number.zip(prop_type.find(&|prop_type| matches!(prop_type, PropType::Number(_))))) {
            (_, Some((number, prop_type))) => self.contents(prop_type, &Value::Number(number), site),
            (Value::Bool(false), _) if is_computed => Value::Undefined,
            (Value::Number(_) | Value::Text(_), _) if is_computed && matches!(prop_type, PropType::Bool) => {
                value.is_truthy().into()
            }
            // The handlers in a slot's props are not a component's list of events.
            (Value::Map(_), _) if self.origin == ValueOrigin::Component && site.key == "events" => Value::Undefined,
            _ => self.reject(messages::wrong_type(prop_type, value, site.key), site.span),
        }
    }

    fn items(&mut self, prop_type: PropType, list: &List, site: PropSite) -> Value {
        let values =
            list.iter().enumerate().map(|(index, item)| self.value(prop_type, item, site.at(list.span(index))));
        Value::List(list.with_values(values.collect()))
    }

    fn pair(&mut self, prop_type: PropType, list: &List, site: PropSite) -> Value {
        if list.len() == 2 && !list.iter().any(Value::is_nil) {
            return self.items(prop_type, list, site);
        }
        self.reject(messages::not_a_pair(list, site.key), site.span)
    }

    /// Checks a prop of a node whose type is unknown. It tries each component that has a prop of this name, and uses
    /// the first that accepts the value.
    fn prop_of_unknown_node(&mut self, value: &Value, site: PropSite) -> Value {
        let prop_types = node::every_record().filter_map(|record: &RecordType| Some(record.prop(site.key)?.prop_type));
        let errors_before = self.errors.len();
        let mut first_errors = None;
        for prop_type in prop_types {
            let checked = self.value(prop_type, value, site);
            if self.errors.len() == errors_before {
                return checked;
            }
            let errors = self.errors.split_off(errors_before);
            first_errors.get_or_insert(errors);
            // Nodes nest, so trying each record on them would take exponential time.
            if prop_type.any(&|prop_type| {
                matches!(prop_type, PropType::Children | PropType::Slot(_) | PropType::Container | PropType::SetProps)
            }) {
                break;
            }
        }
        self.errors.extend(first_errors.into_iter().flatten());
        self.value(PropType::Any, value, site)
    }
}

#[cfg(test)]
mod tests;
