//! The text and the place of a datum's label.

use super::plotted::Plotted;
use crate::component::{Environment, Part, is_tooltip};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::draw::{polar_anchors, polar_degrees, without_noise};
use crate::format::Template;
use crate::value::{List, Map, Name, Value, map};
use crate::{draw, format, interpolate};

pub const PART: Part = Part { target: "labels", slot: "labelComponent", default: draw::label };

/// Where the text of a mark's labels comes from.
pub struct Labels {
    source: Source,
    /// The field of a row that wins over `source`, if the rows have it.
    field: Option<&'static str>,
    span: Span,
}

enum Source {
    Listed(List),
    Template(Template),
    /// A computed field, printed as it is or without the noise of binary arithmetic.
    Field {
        name: &'static str,
        is_rounded: bool,
    },
    /// A function, which the label calls, or nothing.
    Same(Value),
}

impl Labels {
    /// The labels that the prop `key` gives.
    pub fn new(props: &Map, key: &str, series: &Series, field: Option<&'static str>) -> Result<Labels> {
        let span = props.span(key);
        let source = match props.get(key) {
            Value::List(list) => Source::Listed(list.clone()),
            Value::Text(text) => Source::Template(Template::parse(text).map_err(|error| error.at(span))?),
            Value::Bool(false) => Source::Same(Value::Null),
            other => Source::Same(other.clone()),
        };
        let labels = Labels { source, field: field.filter(|field| series.has_field(field)), span };
        Ok(labels)
    }

    /// Labels that print a computed field.
    pub fn of_field(name: &'static str, is_rounded: bool) -> Labels {
        Labels { source: Source::Field { name, is_rounded }, field: None, span: Span::NONE }
    }

    /// Whether the labels, drawn by `slot`, show nothing until a mutation comes.
    pub fn are_dormant(&self, slot: &Value) -> bool {
        (self.is_empty() && slot.get("text").is_nil()) || (is_tooltip(slot) && !slot.get("active").is_truthy())
    }

    /// Whether the prop is unset and no row has a label.
    pub fn is_empty(&self) -> bool {
        self.field.is_none() && matches!(&self.source, Source::Same(value) if value.is_nil())
    }

    /// A datum's text, or the function that gives it. `extra` holds names for templates beside the datum's fields.
    pub fn text(&self, series: &Series, index: usize, extra: &Map) -> Result<Value> {
        if let Some(own) = self.field.map(|field| series.field(index, field)).filter(|own| !own.is_undefined()) {
            return Ok(own);
        }
        Ok(match &self.source {
            Source::Listed(list) => list.get(index).into(),
            Source::Same(value) => value.clone(),
            Source::Field { name, is_rounded } => match series.field(index, name) {
                Value::Number(number) if *is_rounded => format::number(without_noise(number)).into(),
                other => format::plain(&other).into(),
            },
            Source::Template(template) => {
                fill_template(template, series, index, extra).map_err(|error| error.at(self.span))?.into()
            }
        })
    }
}

/// A template's text for one datum. `extra` holds names beside the datum's fields, such as `childName`.
pub fn fill_template(template: &Template, series: &Series, index: usize, extra: &Map) -> Result<String> {
    let datum = series.datum(index);
    template.fill(|name| {
        let found = match name {
            "x" => series.x.original(index),
            "y" => series.y.original(index),
            _ => datum.get(&format!("_{name}")).or(datum.get(name)).or(extra.get(name)).clone(),
        };
        match (found, series.decimals_of(name)) {
            (Value::Undefined, _) => {}
            (Value::Number(moving), Some(decimals)) if !template.has_precision(name) => {
                return Ok(interpolate::rounded(moving, decimals).into());
            }
            (found, _) => return Ok(found),
        }
        let (Some(row), Some(column)) = (series.row(index), series.table.find(name)?) else {
            return if series.row(index).is_none() { Ok(Value::Null) } else { Err(unknown_field(name, series, extra)) };
        };
        Ok(column.get(row))
    })
}

fn unknown_field(name: &str, series: &Series, extra: &Map) -> Diagnostic {
    let mut known: Vec<Name> = vec!["x".into(), "y".into()];
    let others = series.table.names().into_iter().chain(extra.iter().map(|(key, _)| key.clone()));
    known.extend(others.filter(|other| !matches!(&**other, "x" | "y")));
    let known: Vec<&str> = known.iter().map(|name| &**name).collect();
    Diagnostic::error(format!("the label names \"{name}\", which is not a field of the data"))
        .suggest(name, known.iter().copied())
        .hint(format!("it can name: {}", known.join(", ")))
}

impl Plotted {
    /// Whether the labels show nothing until a mutation comes.
    pub fn labels_are_dormant(&self) -> bool {
        self.labels.are_dormant(self.props.get(PART.slot))
    }

    /// The text of a datum's label, or the function that gives it.
    pub fn label_text(&self, index: usize) -> Result<Value> {
        self.labels.text(&self.series, index, &map! { "childName" => self.name.clone() })
    }

    /// A label's props: `own`, the shared ones, and the theme's for a tooltip if the prop `slot` holds one.
    pub fn label_element(&self, env: &Environment, slot: &str, own: Map) -> Map {
        let props = self.element(own, &[]);
        if !is_tooltip(self.props.get(slot)) {
            return props;
        }
        props.over(&env.theme_of(&self.props).map("tooltip"))
    }

    /// The props of the label that stands off the end of a datum.
    pub fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (datum, style, at) = (self.series.datum(index), self.style("labels"), self.position(index));
        let own = map! {
            "text" => self.label_text(index)?,
            "angle" => datum.get("angle").or(style.get("angle")),
            "datum" => datum.clone(),
            "index" => index,
            "style" => &style,
        };
        let mut props = self.label_element(env, PART.slot, own);
        let padding = env.evaluate(style.get("padding"), &props)?.as_number().unwrap_or(0.0);
        let stated_placement = self.props.get("labelPlacement").or(self.props.get(PART.slot).get("labelPlacement"));

        let placed = if self.frame.is_polar() {
            let placement = stated_placement.or(&"perpendicular".into()).clone();
            let degrees = polar_degrees(env, self.frame.x.scale.apply(self.series.plotted_x(index))) % 360.0;
            let [text_anchor, vertical_anchor] = polar_anchors(placement.as_str().unwrap_or_default(), degrees);
            let (sin, cos) = degrees.to_radians().sin_cos();
            map! {
                "x" => at.x + padding * cos,
                "y" => at.y - padding * sin,
                "textAnchor" => text_anchor,
                "verticalAnchor" => vertical_anchor,
                "labelPlacement" => placement,
            }
        } else {
            let is_negative = self.series.y[index] < 0.0;
            let reach = if is_negative { -padding } else { padding };
            let (dx, dy, anchors) = match self.frame.horizontal {
                true => (reach, 0.0, [if is_negative { "end" } else { "start" }, "middle"]),
                false => (0.0, -reach, ["middle", if is_negative { "start" } else { "end" }]),
            };
            // Victory takes a stated `verticalAnchor` for both anchors.
            let stated = datum.get("verticalAnchor").or(style.get("verticalAnchor"));
            let [text_anchor, vertical_anchor] = anchors.map(|usual| stated.or(&usual.into()).clone());
            map! {
                "x" => at.x,
                "y" => at.y,
                "dx" => dx,
                "dy" => dy,
                "textAnchor" => text_anchor,
                "verticalAnchor" => vertical_anchor,
                "labelPlacement" => stated_placement.or(&"vertical".into()),
            }
        };
        placed.entries().iter().for_each(|entry| props.insert(entry.clone()));
        Ok(props)
    }
}

/// Whether a label with these props is drawn.
pub fn has_text(props: &Map) -> bool {
    !props.get("text").is_nil()
}
