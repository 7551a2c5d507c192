//! The `polarAxis` component: a circle for x, or a spoke for y.

use std::f64::consts::TAU;
use std::rc::Rc;

use kurbo::Point;
use rustc_hash::FxHashSet;

use super::shared::{self, GRID, LINE, TICK, TICK_LABEL, TITLE};
use crate::component::{Category, ComponentDef, Elements, Environment, Part, ResolvedChild};
use crate::coord::{Dim, Frame, Ticks};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::{self, polar_anchors, polar_degrees, segment};
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "polarAxis",
    role: "axis",
    theme_sections: |props| match props.flag("dependentAxis") {
        true => &["polarDependentAxis", "dependentAxis", "polarAxis", "axis"],
        false => &["polarIndependentAxis", "independentAxis", "polarAxis", "axis"],
    },
    defaults: || map! { "polar" => true, "labelPlacement" => "parallel" },
    category: Category::Axis,
    create_elements: |env, child| Ok(Box::new(PolarAxis::new(env, child)?)),
};

const CIRCLE: Part = Part { target: "axis", slot: "circularAxisComponent", default: draw::arc };
const RINGS: Part = Part { target: "grid", slot: "circularGridComponent", default: draw::arc };

struct PolarAxis {
    props: Map,
    frame: Rc<Frame>,
    origin: Point,
    /// The direction of the spoke, in degrees anticlockwise from 3 o'clock; `None` for the circle.
    spoke: Option<f64>,
    ticks: Ticks,
    shared: Map,
}

impl PolarAxis {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<PolarAxis> {
        let (props, frame) = (child.props.clone(), Rc::clone(&child.frame));
        let origin = frame.origin.ok_or_else(|| {
            Diagnostic::error("a polarAxis needs a polar chart").hint("set `polar: true` on the chart, or use `axis`")
        })?;
        let dim = Dim::of_axis(&props);
        let dimension = frame.dimension(dim);
        let mut ticks = shared::ticks_of(env, child, false)?;
        if dim == Dim::X {
            ticks = without_repeated_directions(env, ticks, &frame);
        }
        let at_value = frame.x.number_of(props.get("axisValue")).filter(|value| child.is_in_chart && *value != 0.0);
        let spoke = (dim == Dim::Y).then(|| match (at_value, props.number("axisAngle")) {
            (Some(value), _) => polar_degrees(env, frame.x.scale.apply(value)),
            (None, given) => given.unwrap_or(polar_degrees(env, frame.x.scale.range[0])),
        });
        let shared = shared::axis_props(&ticks, &props, dimension).over(&map! {
            "scale" => map! { dim.name() => Value::opaque(dimension.scale) },
            "axisType" => if spoke.is_some() { "radial" } else { "angular" },
            "radius" => frame.y.scale.range[1],
            "origin" => frame.origin_value(),
            "theme" => env.theme_of(&props).clone(),
        });
        Ok(PolarAxis { props, frame, origin, spoke, ticks, shared })
    }

    fn style(&self, part: &str) -> &Value {
        if self.props.flag("disableInlineStyles") { Value::undefined() } else { self.props.get("style").get(part) }
    }

    fn point(&self, degrees: f64, radius: f64) -> Point {
        self.frame.place(degrees.to_radians(), radius)
    }

    fn arc(&self, radius: f64) -> Map {
        let [start, end] = self.frame.x.scale.range.map(f64::to_degrees);
        map! { "cx" => self.origin.x, "cy" => self.origin.y, "r" => radius, "startAngle" => start, "endAngle" => end }
    }

    fn line(&self) -> Map {
        let [inner, outer] = self.frame.y.scale.range;
        let spoke = |degrees| segment(self.point(degrees, inner), self.point(degrees, outer));
        self.spoke.map_or_else(|| self.arc(outer), spoke).with("style", self.style("axis"))
    }

    /// The position, angle and anchors of a label in the slot of `part`.
    fn label_placement(&self, env: &Environment, part: &Part, style: &Map, degrees: f64, radius: f64) -> Map {
        let given = self.props.get(part.slot).get("labelPlacement").or(self.props.get("labelPlacement"));
        let (placement, at) = (given.as_str().unwrap_or("vertical"), self.point(degrees, radius));
        let degrees = if env.quirks.raw_angles { degrees } else { degrees.rem_euclid(360.0) };
        let [text_anchor, vertical_anchor] = polar_anchors(placement, degrees);
        let vertical_anchor = (part.target == TITLE.target).then_some(vertical_anchor);
        map! {
            "x" => at.x,
            "y" => at.y,
            "angle" => style.get("angle").or(&draw::polar_rotation(Some(placement), degrees % 360.0).into()),
            "textAnchor" => style.get("textAnchor").or(&text_anchor.into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&vertical_anchor.into()),
        }
    }

    fn title(&self, env: &Environment) -> Result<Map> {
        let style = env.evaluate_style(self.style(TITLE.target), &self.shared)?;
        let radius = self.frame.y.scale.range[1] + style.number("padding").unwrap_or(0.0);
        let label_placement = self.label_placement(env, &TITLE, &style, self.spoke.unwrap_or(0.0), radius);
        Ok(label_placement.with("text", self.props.get("label")).with("style", style))
    }

    fn tick_part(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        let (value, [inner, outer]) = (self.ticks.values[index], self.frame.y.scale.range);
        let (dimension, degrees, radius) = match self.spoke {
            Some(degrees) => (&self.frame.y, degrees, self.frame.y.scale.apply(value)),
            None => (&self.frame.x, polar_degrees(env, self.frame.x.scale.apply(value)), outer),
        };
        let tick_props = shared::tick_props(&self.ticks, index, dimension, &self.shared);
        let tick_props = tick_props.clone().with("datum", tick_props.get("tick"));
        let style = env.evaluate_style(self.style(target), &tick_props)?;
        let (at, padding) = (self.point(degrees, radius), style.number("padding").unwrap_or(0.0));
        let length = if padding == 0.0 { style.number("size").unwrap_or(0.0) } else { padding };
        let own = match (target, self.spoke) {
            ("grid", Some(_)) => self.arc(radius),
            ("grid", None) => segment(at, self.point(degrees, inner)),
            ("ticks", Some(_)) => {
                let reach = self.point(degrees - 90.0, length) - self.origin;
                segment(at + reach, at - reach)
            }
            ("ticks", None) => segment(at, self.point(degrees, radius + length)),
            (_, Some(_)) => self.label_placement(env, &TICK_LABEL, &style, degrees, radius),
            (_, None) => self.label_placement(env, &TICK_LABEL, &style, degrees, radius + padding),
        };
        Ok(own.with("style", style).over(&tick_props))
    }
}

/// Drops the tick that ends a full circle where the first one starts it.
fn without_repeated_directions(env: &Environment, ticks: Ticks, frame: &Frame) -> Ticks {
    let mut seen = FxHashSet::default();
    let direction = |tick: f64| match frame.x.scale.apply(tick) {
        radians if env.quirks.raw_angles => radians % TAU + 0.0,
        radians => polar_degrees(env, radians.rem_euclid(TAU)) % 360.0,
    };
    let distinct =
        ticks.values.into_iter().zip(ticks.texts).filter(|(tick, _)| seen.insert(direction(*tick).to_bits()));
    let (values, texts) = distinct.unzip();
    Ticks { values, texts, ..ticks }
}

impl Elements for PolarAxis {
    fn parts(&self) -> &'static [Part] {
        match self.spoke {
            Some(_) => &[LINE, TITLE, TICK, RINGS, TICK_LABEL],
            None => &[CIRCLE, TICK, GRID, TICK_LABEL],
        }
    }

    fn count(&self, target: &str) -> usize {
        shared::count(&self.props, &self.ticks, target)
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target {
            "axis" => Ok(self.line().over(&self.shared)),
            "axisLabel" => Ok(self.title(env)?.over(&self.shared)),
            _ => self.tick_part(env, target, index),
        }
    }

    fn is_drawn(&self, target: &str, _index: usize, props: &Map) -> bool {
        shared::is_visible(&self.props, target, props)
    }
}
