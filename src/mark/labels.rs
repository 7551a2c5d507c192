//! The text of a datum's label, from a list, a template, a field or a function.

use super::date_precision::DatePrecision;
use crate::component::{Derived, Environment, Part, is_tooltip};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::draw::round_to_12_digits;
use crate::format::{NumberStyle, Specifier, Template, YEARS, names_identifiers};
use crate::value::{List, Map, Name, Value};
use crate::{draw, format, interpolate};

/// The `labels` part, which every mark has.
pub const PART: Part = Part { target: "labels", slot: "labelComponent", default: draw::label };

/// The fields, without their underscore, that say only how a datum is drawn. In a template, a column of that name wins.
const LAYOUT_FIELDS: [&str; 8] = ["x1", "stack", "group", "place", "fill", "radius", "category", "identity"];

/// Where the text of a mark's labels comes from.
pub struct Labels {
    source: TextSource,
    /// The field of a row that overrides `source`, if the rows have it.
    field: Option<&'static str>,
    span: Span,
    numbers: LabelNumbers,
}

/// How a mark's labels write the numbers that have no format.
#[derive(Clone)]
pub struct LabelNumbers {
    pub style: NumberStyle,
    /// The titles of the mark's channels.
    titles: Map,
}

impl LabelNumbers {
    pub fn new(env: &Environment, props: &Map, derived: &Derived) -> LabelNumbers {
        LabelNumbers { style: NumberStyle::of(env.theme_of(props), env.locale), titles: derived.titles.clone() }
    }

    /// The value of the field `name`, as text if it is a number that the style applies to.
    pub fn show(&self, name: &str, value: Value) -> Value {
        let is_amount = matches!(name, "total" | "count" | "size")
            || (name == "y" && !self.titles.has("y0"))
            || self.titles.text("y") == Some(&name.replace('_', " "));
        let may_be_year = value.as_number().is_some_and(|number| number.fract() == 0.0 && YEARS.contains(&number));
        let is_identifier = names_identifiers(self.titles.text(name).unwrap_or(name)) || (may_be_year && !is_amount);
        self.style.for_identifiers(is_identifier).apply(value)
    }
}

enum TextSource {
    List(List),
    Template(Template),
    /// A computed field. `is_rounded` removes floating-point noise from a number.
    Field {
        name: &'static str,
        is_rounded: bool,
    },
    /// One value for every datum: a function that the label calls, or nil.
    Shared(Value),
}

impl Labels {
    /// The labels that the prop `key` gives.
    pub fn new(
        props: &Map,
        key: &str,
        series: &Series,
        field: Option<&'static str>,
        numbers: &LabelNumbers,
    ) -> Result<Labels> {
        let span = props.span(key);
        let source = match props.get(key) {
            Value::List(list) => TextSource::List(list.clone()),
            Value::Text(text) => {
                TextSource::Template(Template::parse(text).map_err(|error| error.at(span))?.in_style(numbers.style))
            }
            Value::Bool(false) => TextSource::Shared(Value::Null),
            other => TextSource::Shared(other.clone()),
        };
        Ok(Labels {
            source,
            field: field.filter(|field| series.has_style_field(field)),
            span,
            numbers: numbers.clone(),
        })
    }

    /// Labels that print a computed field.
    pub fn of_field(name: &'static str, is_rounded: bool, numbers: &LabelNumbers) -> Labels {
        Labels {
            source: TextSource::Field { name, is_rounded },
            field: None,
            span: Span::NONE,
            numbers: numbers.clone(),
        }
    }

    /// Whether the labels, drawn by `slot`, show nothing until a mutation comes.
    pub fn are_dormant(&self, slot: &Value) -> bool {
        (self.is_empty() && slot.get("text").is_nil()) || (is_tooltip(slot) && !slot.get("active").is_truthy())
    }

    /// Whether the prop is unset and no row has a label.
    pub fn is_empty(&self) -> bool {
        self.field.is_none() && matches!(&self.source, TextSource::Shared(value) if value.is_nil())
    }

    /// A datum's text, or the function that gives it. `extra` holds names for templates beside the datum's fields.
    pub fn text(&self, series: &Series, index: usize, extra: &Map) -> Result<Value> {
        if let Some(own) = self.field.map(|field| series.field(index, field)).filter(|own| !own.is_undefined()) {
            return Ok(own);
        }
        Ok(match &self.source {
            TextSource::List(list) => list.get(series.place(index)).into(),
            TextSource::Shared(value) => value.clone(),
            TextSource::Field { name, is_rounded } => match series.field(index, name) {
                Value::Number(number) if let Some(notation) = series.y_notation => {
                    notation.text(number, series.locale).into()
                }
                Value::Number(number) if *is_rounded => {
                    format::plain_in(series.locale, &self.numbers.show("y", round_to_12_digits(number).into())).into()
                }
                other => format::plain_in(series.locale, &other).into(),
            },
            TextSource::Template(template) => {
                let show = |name: &str, value: Value| match value {
                    Value::Date(time) => DatePrecision::of_field(series, index, name, time)
                        .with_clock(format::plain_in(series.locale, &value), time)
                        .into(),
                    other => self.numbers.show(name, other),
                };
                fill_template(template, series, index, extra, show).map_err(|error| error.at(self.span))?.into()
            }
        })
    }
}

/// A template's text for one datum. `extra` holds names beside the datum's fields, such as `childName`.
/// Each field with no format is passed through `show`, unless it is an amount whose column has a notation.
pub fn fill_template(
    template: &Template,
    series: &Series,
    index: usize,
    extra: &Map,
    show: impl Fn(&str, Value) -> Value,
) -> Result<String> {
    // The x of a waterfall's total is a name, which a format for the other bars' numbers or dates does not suit.
    let of_total = series.field(index, Series::IS_TOTAL).is_truthy().then(|| template.without_specifier("x"));
    let field = template_fields(series, index, extra);
    of_total.as_ref().unwrap_or(template).fill(|name, specifier| {
        Ok(match (field(name, specifier)?, series.notation_of(name)) {
            (value, _) if specifier.is_some() => value,
            (Value::Number(number), Some(notation)) => notation.text(number, series.locale).into(),
            (value, _) => show(name, value),
        })
    })
}

/// Looks up a datum's fields by the names that a template gives them.
pub fn template_fields(
    series: &Series,
    index: usize,
    extra: &Map,
) -> impl Fn(&str, Option<&Specifier>) -> Result<Value> {
    let datum = series.datum(index);
    move |name, specifier| {
        let found = match name {
            "x" if specifier.is_some() => series.x.original(index),
            "x" => series.x_label(index),
            "count" if series.is_grouped && !series.has_field(name) => 1.0.into(),
            "y" if specifier.is_some() => series.y.original(index),
            "y" => series.y_label(index),
            "color" | "size" if series.column(&format!("_{name}")).is_some() => match series.table.find(name)? {
                Some(_) => Value::Undefined,
                None => datum.get(&format!("_{name}")).or(&Value::Null).clone(),
            },
            "total" | "percent" if !series.numbers(Series::TOTAL).is_empty() => match series.table.find(name)? {
                Some(_) => datum.get(name).clone(),
                None => datum.get(&format!("_{name}")).or(&Value::Null).clone(),
            },
            _ if LAYOUT_FIELDS.contains(&name) && series.table.find(name)?.is_some() => datum.get(name).clone(),
            _ => datum.get(&format!("_{name}")).or(datum.get(name)).or(extra.get(name)).clone(),
        };
        match (found, series.decimals_of(name)) {
            (Value::Undefined, _) => {}
            (Value::Number(number), Some(decimals)) if !specifier.is_some_and(Specifier::has_precision) => {
                return Ok(interpolate::rounded(number, decimals).into());
            }
            (found, _) => return Ok(found),
        }
        let (Some(row), Some(column)) = (series.row(index), series.table.find(name)?) else {
            return if series.row(index).is_none() { Ok(Value::Null) } else { Err(unknown_field(name, series, extra)) };
        };
        Ok(column.get(row))
    }
}

fn unknown_field(name: &str, series: &Series, extra: &Map) -> Diagnostic {
    let mut known: Vec<Name> = vec!["x".into(), "y".into()];
    let of_stack = ["total", "percent"].map(Name::new).into_iter().filter(|_| series.has_field(Series::TOTAL));
    let others = series.table.names().into_iter().chain(of_stack).chain(extra.iter().map(|(key, _)| key.clone()));
    known.extend(others.filter(|other| !matches!(&**other, "x" | "y")));
    let known: Vec<&str> = known.iter().map(|name| &**name).collect();
    Diagnostic::error(format!("the label names \"{name}\", which is not a field of the data"))
        .suggest(name, known.iter().copied())
        .hint(format!("it can name: {}", known.join(", ")))
}

/// Whether a label with these props is drawn.
pub fn has_text(props: &Map) -> bool {
    !props.get("text").is_nil()
}
