//! Checks values against the catalog, and normalises them so that later stages need not guess.

mod code;
mod fields;
mod hints;
mod node;
mod root;
mod safety;
mod scalar;
mod script;
mod theme;

pub(super) use root::check_spec;
pub use safety::{check_svg_attribute, check_svg_tag};

use super::catalog::{Kind, Record};
use crate::diagnostic::{Diagnostic, Result, Sources, Span};
use crate::files::Files;
use crate::limits::Limits;
use crate::value::{Entry, List, Map, Value};

/// Past this many problems the rest are not looked for.
pub const MOST_PROBLEMS: usize = 100;

/// Checks and normalises what the prop `key` of `node` holds once its expressions are evaluated.
pub fn check_computed_prop(node: &Map, key: &str, value: Value, limits: &Limits) -> Result<Value> {
    let mut checker = Checker::new(Origin::Expression, limits);
    let spot = Spot { key, span: node.span(key) };
    let checked = match node::record_of(node).filter(|record| fields::kind_in(record, key).is_some()) {
        Some(record) => checker.field(record, node.text("svg"), &value, spot),
        None => checker.prop_of_any(&value, spot),
    };
    checker.first_problem().map(|()| checked)
}

/// Checks and normalises what a custom component or a node's expression gave: a node, lists of them, null or false.
pub fn check_computed_nodes(value: Value, limits: &Limits) -> Result<Vec<Map>> {
    let mut checker = Checker::new(Origin::Component, limits);
    let nodes = checker.nodes(&value, None, Spot { key: "children", span: Span::NONE });
    checker.first_problem().map(|()| nodes.iter().filter_map(Value::as_map).cloned().collect())
}

/// Where a value came from, which decides how strictly it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// Only here are strings functions, and `{expr}` and `{literal}` special.
    Written,
    /// The value of a prop's expression.
    Expression,
    /// A node made by JavaScript, which may have spread props into it that it has no use for.
    Component,
}

/// The prop that a value belongs to, and where the value was written.
#[derive(Clone, Copy)]
struct Spot<'a> {
    key: &'a str,
    span: Span,
}

impl Spot<'_> {
    fn of(self, entry: &Entry) -> Spot<'_> {
        Spot { key: &entry.key, span: entry.span.or(self.span) }
    }

    fn at(self, span: Span) -> Self {
        Spot { span: span.or(self.span), ..self }
    }
}

/// Walks a value and collects its problems. Wherever it finds one, the value that it returns is of no use.
struct Checker<'a> {
    origin: Origin,
    limits: &'a Limits,
    /// Present only where a theme file may be read.
    reader: Option<(&'a Files, &'a mut Sources)>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    node_depth: usize,
    themes: theme::Themes,
    names: script::Names,
}

impl<'a> Checker<'a> {
    fn new(origin: Origin, limits: &'a Limits) -> Checker<'a> {
        Checker {
            origin,
            limits,
            reader: None,
            errors: Vec::new(),
            warnings: Vec::new(),
            node_depth: 0,
            themes: theme::Themes::default(),
            names: script::Names::default(),
        }
    }

    fn first_problem(self) -> Result<()> {
        self.errors.into_iter().next().map_or(Ok(()), Err)
    }

    /// Records a problem, and stands in for the value that had it.
    fn refuse(&mut self, error: Diagnostic, span: Span) -> Value {
        if !self.has_enough_problems() {
            self.errors.push(error.at(span));
        }
        Value::Undefined
    }

    fn has_enough_problems(&self) -> bool {
        self.errors.len() >= MOST_PROBLEMS
    }

    fn value(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        if self.has_enough_problems() {
            return Value::Undefined;
        }
        match (kind, value) {
            (Kind::Data | Kind::Raw, _) => self.data(kind, value).unwrap_or_else(|| value.clone()),
            (Kind::Any, _) if self.origin != Origin::Written => value.clone(),
            (Kind::Children, _) => Value::List(self.nodes(value, None, spot)),
            (Kind::Container, _) => self.containers(value, spot),
            _ => match self.read_code(kind, value, spot) {
                value @ (Value::Undefined | Value::Null | Value::Expr(_) | Value::Opaque(_)) => value,
                value => match kind.find(&|kind| scalar::looks_like(kind, &value)) {
                    Some(kind) => self.value_like(kind, &value, spot),
                    None => self.mismatch(kind, &value, spot),
                },
            },
        }
    }

    /// Checks the inside of a value that has the look of `kind`, which is not a choice of kinds.
    fn value_like(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        match (kind, value) {
            (Kind::List(item @ (Kind::Data | Kind::Raw)), _) => self.value(*item, value, spot),
            (Kind::List(item), Value::List(list)) => self.items(*item, list, spot),
            (Kind::Pair(item), Value::List(list)) => self.pair(*item, list, spot),
            (Kind::Any, Value::List(list)) => self.items(kind, list, spot),
            (Kind::Any, Value::Map(map)) => self.dictionary(kind, map, spot),
            (Kind::Dictionary(item), Value::Map(map)) => self.dictionary(*item, map, spot),
            (Kind::Keys(keys, item), Value::Map(map)) => self.keyed(keys, *item, map, spot),
            (Kind::Record(record), Value::Map(map)) => Value::Map(self.record(record, None, map, spot)),
            (Kind::Style, Value::Map(map)) => self.style(map, spot),
            (Kind::Attributes(item), Value::Map(map)) => self.attributes(item, map, spot),
            (Kind::Replacement, Value::Map(map)) => self.replacement(map, spot),
            (Kind::Slot(usual), _) => self.slot(usual, value, spot),
            (Kind::Theme, _) => self.theme(value, spot),
            (Kind::Step, _) => self.step(value, spot),
            _ => {
                scalar::check(kind, value, spot.key, self.origin).unwrap_or_else(|error| self.refuse(error, spot.span))
            }
        }
    }

    /// Makes the conversions that JavaScript would, and refuses the rest.
    fn mismatch(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        let is_computed = self.origin != Origin::Written;
        let number = value.as_str().and_then(scalar::finite_number);
        match (value, number.zip(kind.find(&|kind| matches!(kind, Kind::Number(_))))) {
            (_, Some((number, kind))) => self.value_like(kind, &Value::Number(number), spot),
            (Value::Bool(false), _) if is_computed => Value::Undefined,
            (Value::Number(_) | Value::Text(_), _) if is_computed && matches!(kind, Kind::Bool) => {
                value.is_truthy().into()
            }
            // The handlers in a slot's props are not a component's list of events.
            (Value::Map(_), _) if self.origin == Origin::Component && spot.key == "events" => Value::Undefined,
            _ => self.refuse(hints::wrong_kind(kind, value, spot.key), spot.span),
        }
    }

    fn items(&mut self, kind: Kind, list: &List, spot: Spot) -> Value {
        let values = list.iter().enumerate().map(|(index, item)| self.value(kind, item, spot.at(list.span(index))));
        Value::List(list.with_values(values.collect()))
    }

    fn pair(&mut self, kind: Kind, list: &List, spot: Spot) -> Value {
        if list.len() == 2 && !list.iter().any(Value::is_nil) {
            return self.items(kind, list, spot);
        }
        self.refuse(hints::not_a_pair(list, spot.key), spot.span)
    }

    /// Checks a prop of a node whose type is not known, as the first component that takes such a value would.
    fn prop_of_any(&mut self, value: &Value, spot: Spot) -> Value {
        let kinds = node::every_record().filter_map(|record: &Record| Some(record.prop(spot.key)?.kind));
        let errors_before = self.errors.len();
        let mut first_errors = None;
        for kind in kinds {
            let checked = self.value(kind, value, spot);
            if self.errors.len() == errors_before {
                return checked;
            }
            let errors = self.errors.split_off(errors_before);
            first_errors.get_or_insert(errors);
            // Nodes nest, so trying each record on them would take exponential time.
            if kind.any(&|kind| matches!(kind, Kind::Children | Kind::Slot(_) | Kind::Container | Kind::Replacement)) {
                break;
            }
        }
        self.errors.extend(first_errors.into_iter().flatten());
        self.value(Kind::Any, value, spot)
    }
}

#[cfg(test)]
mod tests;
