//! Pies and donuts. Angles are clockwise from 12 o'clock.

use std::f64::consts::TAU;
use std::rc::Rc;

use kurbo::{Point, Rect, Vec2};

use super::pie_labels::{self, Spot, Wish};
use super::plotted::element_for_each_datum;
use super::{Plotted, labels};
use crate::data::{Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::layout::wrap::wrap_within;
use crate::layout::{Elements, Environment, Kind, Leaf, Mark, Nature, Padding, Part, draw, plot, theme};
use crate::value::{Map, Value, map};

pub const KIND: Kind = Kind {
    name: "pie",
    role: "pie",
    themed_by: |_| &["pie"],
    defaults,
    nature: Nature::Mark(Mark { read, ..Mark::PLAIN }),
    place: |env, leaf| Ok(Box::new(Pie::new(env, leaf)?)),
};

/// The prop in which `fit` gives the colour of the lines to labels that it moves. Only a fitted pie has it.
pub const LEADER_COLOR: &str = "leaderColor";
/// The prop in which `fit` gives the padding that moved labels must stay within.
pub const LABEL_ROOM: &str = "labelRoom";
const LEADER_GAP: f64 = 3.0;
/// The share of a fitted pie's room that a label may take across.
const LABEL_SHARE: f64 = 0.28;
const MOST_LINES: usize = 3;
/// How far to the side of a fitted pie's top or bottom, in radii, a label is still centred.
const CENTRED_LABELS: f64 = 0.15;

const PARTS: &[Part] = &[
    Part { target: "data", slot: "dataComponent", default: draw::slice },
    labels::PART,
    Part { target: "labelIndicators", slot: "labelIndicatorComponent", default: draw::line_segment },
];

fn defaults() -> Map {
    let rows = [("A", 1.0), ("B", 2.0), ("C", 3.0), ("D", 1.0), ("E", 2.0)];
    map! {
        "data" => rows.into_iter().map(|(x, y)| map! { "x" => x, "y" => y }.into()).collect::<Value>(),
        "width" => 400.0,
        "height" => 400.0,
        "padding" => 30.0,
        "innerRadius" => 0.0,
        "cornerRadius" => 0.0,
        "padAngle" => 0.0,
        "labelIndicatorInnerOffset" => 15.0,
        "labelIndicatorOuterOffset" => 5.0,
    }
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let series = plot::read_series(env, props, table)?;
    let is_bad = |index: &usize| series.y[*index] < 0.0 || matches!(series.y.written(*index), Value::Text(_));
    if let Some(index) = (0..series.len()).find(is_bad) {
        let (name, value) = (format::plain(&series.x.written(index)), format::plain(&series.y.written(index)));
        let error = Diagnostic::error(format!(
            "a slice must be a number of 0 or more, but \"{name}\" in row {} is {value}",
            index + 1
        ));
        return Err(series.blame(index, error.hint("filter the row out, or draw bars, which can be negative")));
    }
    if series.y.extent().is_some_and(|[_, high]| high == 0.0) {
        let warning = Diagnostic::warning("every slice of this pie is 0, so there is nothing to draw");
        env.warnings.push(warning.at(props.span("data")).hint("check that `y` names the right column"));
    }
    if !props.has("categories") {
        return Ok(series);
    }
    let listed = props.get("categories").as_map().map_or(props.get("categories"), |by_axis| by_axis.get("x")).items();
    let mut order: Vec<u32> = (0..series.len() as u32).collect();
    order.sort_by_key(|index| {
        listed.iter().position(|name| *name == series.x.written(*index as usize)).unwrap_or(usize::MAX)
    });
    Ok(series.select(&order))
}

/// The start and end of each slice, in radians, and the gap between slices.
pub fn slice_angles(props: &Map, amounts: &[f64]) -> (Vec<[f64; 2]>, f64) {
    let radians =
        |key, usual: f64| props.number(key).filter(|degrees| degrees.is_finite()).unwrap_or(usual).to_radians();
    let (start, count) = (radians("startAngle", 0.0), amounts.len() as f64);
    let turn = (radians("endAngle", 360.0) - start).clamp(-TAU, TAU);
    let gap = radians("padAngle", 0.0).min(turn.abs() / count);
    let (signed_gap, total) = (gap.copysign(turn), total(amounts));
    // The order of d3's arithmetic decides the side of a label that lies exactly on a diagonal.
    let per_unit = (turn - count * signed_gap) / total;
    let slices = amounts.iter().scan(start, |reached, amount| {
        let width = if is_counted(amount) { amount * per_unit } else { 0.0 };
        let from = std::mem::replace(reached, *reached + width + signed_gap);
        Some([from, *reached])
    });
    (slices.collect(), gap)
}

fn is_counted(amount: &f64) -> bool {
    amount.is_finite() && *amount > 0.0
}

fn total(amounts: &[f64]) -> f64 {
    amounts.iter().copied().filter(is_counted).sum()
}

/// The unit vector at an angle.
pub fn direction(radians: f64) -> Vec2 {
    Vec2::new(radians.sin(), -radians.cos())
}

struct Pie {
    plotted: Plotted,
    angles: Vec<[f64; 2]>,
    gap: f64,
    total: f64,
    origin: Point,
    /// When `radius` is not a number.
    radius: f64,
    colors: Vec<Value>,
    /// Where the labels stand, if `fit` had to move them apart.
    spots: Option<Vec<Option<Spot>>>,
}

impl Pie {
    fn new(env: &Environment, leaf: &Leaf) -> Result<Pie> {
        let plotted = Plotted::new(env, leaf)?;
        let Plotted { props, frame, series, .. } = &plotted;
        let (size, padding) = (frame.size, frame.padding);
        let room = (size.width - padding.left - padding.right).min(size.height - padding.top - padding.bottom);
        let center = |key, usual: f64| props.get("origin").get(key).as_number().unwrap_or(usual / 2.0);
        let (angles, gap) = slice_angles(props, &series.y);
        let mut pie = Pie {
            spots: None,
            angles,
            gap,
            total: total(&series.y),
            origin: Point::new(
                center("x", size.width + padding.left - padding.right),
                center("y", size.height + padding.top - padding.bottom),
            ),
            radius: props.number("radius").unwrap_or(room / 2.0),
            colors: theme::palette(props.get("colorScale"), env.theme_of(props)),
            plotted,
        };
        pie.spots = pie.dodged(env)?;
        Ok(pie)
    }

    /// Whether the pie is fitted, and its labels are plain ones that stand upright round it.
    fn places_labels(&self) -> bool {
        let props = &self.plotted.props;
        let slot = props.get(labels::PART.slot);
        props.has(LEADER_COLOR)
            && !["labelRadius", "labelPosition", "labelPlacement"].iter().any(|key| props.has(key))
            && matches!(slot.get("type").as_str(), None | Some("label"))
            && slot.as_list().is_none()
    }

    /// New places for the labels, if they are for `fit` to place and they collide.
    fn dodged(&self, env: &Environment) -> Result<Option<Vec<Option<Spot>>>> {
        if !self.places_labels() {
            return Ok(None);
        }
        let Plotted { props, frame, series, .. } = &self.plotted;
        let slot = props.get(labels::PART.slot);
        let (mut wishes, mut radius) = (Vec::new(), self.radius);
        for (index, [start, end]) in self.angles.iter().enumerate() {
            let label = draw::with_slot_props(slot, self.label(env, index)?);
            let size = draw::text_size(env, label.get("text"), &env.evaluate_style(label.get("style"), &label)?);
            let shift = |key| match label.text(key) {
                Some("start") => 0.5,
                Some("end") => -0.5,
                _ => 0.0,
            };
            let at = Point::new(label.number("x").unwrap_or(0.0), label.number("y").unwrap_or(0.0));
            let bounds = Rect::from_center_size(
                at + (size.width * shift("textAnchor"), size.height * shift("verticalAnchor")),
                size,
            );
            radius = label.number("calculatedLabelRadius").unwrap_or(radius);
            let is_shown = size.width > 0.0 && self.is_drawn(labels::PART.target, index, &label);
            wishes.push(is_shown.then(|| Wish { radians: (start + end) / 2.0, bounds, weight: series.y[index] }));
        }
        let room = Padding::of(props.get(LABEL_ROOM));
        Ok(pie_labels::dodge(&wishes, self.origin, radius, [room.top, frame.size.height - room.bottom]))
    }

    fn slice(&self, index: usize) -> Map {
        let ([start, end], series) = (self.angles[index], &self.plotted.series);
        let row = series.datum(index);
        let in_degrees = map! { "startAngle" => start.to_degrees(), "endAngle" => end.to_degrees(), "padAngle" => self.gap.to_degrees() };
        let mut style = self.plotted.style("data").as_map().cloned().unwrap_or_default();
        if !self.plotted.props.flag("disableInlineStyles") {
            style.set_default("fill", &self.colors[index % self.colors.len()]);
        }
        let own = map! {
            "datum" => row.clone().over(&in_degrees),
            "index" => index,
            "slice" => map! {
                "data" => row,
                "index" => index,
                "value" => series.y.value(index),
                "startAngle" => start,
                "endAngle" => end,
                "padAngle" => self.gap,
            },
            "origin" => map! { "x" => self.origin.x, "y" => self.origin.y },
            "radius" => self.plotted.props.get("radius").or(&self.radius.into()),
            "style" => style,
        };
        self.plotted.element(own, &["innerRadius", "cornerRadius", "padAngle"])
    }

    fn text(&self, env: &Environment, index: usize, slice: &Map) -> Result<Value> {
        let Plotted { labels, series, name, props, .. } = &self.plotted;
        let share = if self.total > 0.0 { series.y[index] / self.total } else { 0.0 };
        match labels.text(series, index, &map! { "childName" => name.clone(), "percent" => share })? {
            Value::Undefined | Value::Null if props.get("labels").is_nil() => Ok(series.x.written(index)),
            text => env.evaluate(&text, slice),
        }
    }

    /// The text on as many lines as it needs to leave room for the pie, if that is fitted.
    fn wrapped(&self, env: &Environment, text: Value) -> Value {
        let Plotted { props, frame, .. } = &self.plotted;
        let Some(written) = text.as_str().filter(|_| props.has(LABEL_ROOM) && !props.has(labels::PART.slot)) else {
            return text;
        };
        let (room, font) = (Padding::of(props.get(LABEL_ROOM)), draw::font(&props.map("style").map("labels")));
        let width = (frame.size.width - room.left - room.right) * LABEL_SHARE;
        wrap_within(&env.fonts, &font, written, width, MOST_LINES.max(written.lines().count())).join("\n").into()
    }

    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (slice, props, style) = (self.slice(index), &self.plotted.props, self.plotted.style("labels"));
        let text = self.wrapped(env, self.text(env, index, &slice)?);
        let given = slice.clone().with("text", &text);
        let stated = |key| env.evaluate(props.get(key), &given);
        let padding = env.evaluate(style.get("padding"), &given)?.as_number().unwrap_or(0.0);
        let radius =
            stated("labelRadius")?.as_number().filter(|radius| *radius != 0.0).unwrap_or(self.radius + padding);
        let [start, end] = self.angles[index];
        let radians = match stated("labelPosition")?.as_str() {
            Some("startAngle") => start,
            Some("endAngle") => end,
            _ => (start + end) / 2.0,
        };
        let reach = direction(radians) * radius;
        // Victory mirrors an angle below zero, which turns such labels toward the pie. `fit` does not.
        let degrees = if env.fit { radians.to_degrees().rem_euclid(360.0) } else { radians.to_degrees().abs() % 360.0 };
        let (orientation, angle) = label_attitude(stated("labelPlacement")?.as_str(), degrees);
        let [text_anchor, vertical_anchor] = match orientation {
            "top" => ["middle", "end"],
            "bottom" => ["middle", "start"],
            "right" => ["start", "middle"],
            _ => ["end", "middle"],
        };
        // Centred over the pie's shoulder, a long label would run into it.
        let text_anchor = match radians.sin() {
            across if across.abs() < CENTRED_LABELS || !self.places_labels() => text_anchor,
            0.0.. => "start",
            _ => "end",
        };
        let own = map! {
            "text" => text,
            "x" => format::round_half_up(reach.x) + self.origin.x,
            "y" => format::round_half_up(reach.y) + self.origin.y,
            "textAnchor" => style.get("textAnchor").or(&text_anchor.into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&vertical_anchor.into()),
            "angle" => angle,
            "orientation" => orientation,
            "calculatedLabelRadius" => radius,
            "datum" => slice.get("datum"),
            "slice" => slice.get("slice"),
            "style" => style.as_map().cloned().unwrap_or_default().over(&map! { "padding" => 0.0 }),
        };
        let own = match self.spots.as_ref().map(|spots| spots[index]) {
            Some(Some(Spot { at, is_right })) => {
                let anchor = if is_right { "start" } else { "end" };
                map! { "x" => at.x, "y" => at.y, "textAnchor" => anchor, "verticalAnchor" => "middle" }.over(&own)
            }
            Some(None) => own.with("text", Value::Null),
            None => own,
        };
        Ok(self.plotted.label_element(env, labels::PART.slot, own))
    }

    /// The line from a slice to its label; it has no ends if the label is not outside the slice.
    fn indicator(&self, env: &Environment, index: usize) -> Result<Map> {
        let (slice, label, props) = (self.slice(index), self.label(env, index)?, &self.plotted.props);
        let radius = |key| Ok(env.evaluate(slice.get(key), &slice)?.as_number().unwrap_or(0.0));
        let (inner, outer, reach): (Result<f64>, Result<f64>, _) =
            (radius("innerRadius"), radius("radius"), label.number("calculatedLabelRadius"));
        let (inner, outer) = (inner?, outer?);
        let Some(reach) = reach.filter(|reach| *reach > outer && labels::has_text(&label)) else {
            return Ok(Map::new());
        };
        let toward = direction((self.angles[index][0] + self.angles[index][1]) / 2.0);
        let from =
            self.origin + toward * ((inner + outer) / 2.0 + props.number("labelIndicatorInnerOffset").unwrap_or(0.0));
        let to = self.origin + toward * (reach - props.number("labelIndicatorOuterOffset").unwrap_or(0.0));
        let (from, to, style) = match self.spots.as_ref().and_then(|spots| spots[index]) {
            Some(Spot { at, is_right }) => {
                let end = at + (if is_right { -LEADER_GAP } else { LEADER_GAP }, 0.0);
                (self.origin + toward * outer, end, map! { "stroke" => props.get(LEADER_COLOR) }.into())
            }
            None => (from, to, Value::Undefined),
        };
        let line = map! { "x1" => from.x, "y1" => from.y, "x2" => to.x, "y2" => to.y, "style" => style };
        Ok(props.map("labelIndicator").over(&line))
    }
}

/// The side of its anchor that a label lies on, and how far it is turned, at an angle of 0 to 360 degrees.
fn label_attitude(placement: Option<&str>, degrees: f64) -> (&'static str, f64) {
    match placement {
        Some("perpendicular") if degrees > 90.0 && degrees < 270.0 => ("bottom", degrees - 180.0),
        Some("perpendicular") => ("top", degrees),
        Some("parallel") if degrees > 180.0 => ("left", degrees + 90.0),
        Some("parallel") => ("right", degrees - 90.0),
        _ if !(45.0..=315.0).contains(&degrees) => ("top", 0.0),
        _ if degrees < 135.0 => ("right", 0.0),
        _ if degrees < 225.0 => ("bottom", 0.0),
        _ => ("left", 0.0),
    }
}

impl Elements for Pie {
    element_for_each_datum!();

    fn parts(&self) -> &'static [Part] {
        let props = &self.plotted.props;
        let has_indicators =
            props.flag("labelIndicator") && matches!(props.text("labelPosition"), None | Some("centroid"));
        if has_indicators || self.spots.is_some() { PARTS } else { &PARTS[..2] }
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target {
            "data" => Ok(self.slice(index)),
            "labels" => self.label(env, index),
            _ => self.indicator(env, index),
        }
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        match target {
            // A slice of nothing would show as a line of its stroke, with a label that points at nothing.
            _ if self.plotted.props.has(LEADER_COLOR) && !is_counted(&self.plotted.series.y[index]) => false,
            "data" => self.plotted.series.y[index].is_finite(),
            "labels" => labels::has_text(props),
            _ => props.has("x1"),
        }
    }
}
