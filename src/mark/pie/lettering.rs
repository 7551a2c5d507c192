//! The labels of a pie, and the lines that lead to them.

use kurbo::{Point, Rect};

use super::dodge::{Spot, Wish};
use super::{Pie, dodge};
use crate::component::{Elements, Environment, with_slot_props};
use crate::coord::clock_direction;
use crate::diagnostic::Result;
use crate::mark::labels;
use crate::mark::plotted::Plotted;
use crate::text::wrap::wrap_within;
use crate::value::{Map, Value, map};
use crate::{draw, format};

const LEADER_GAP: f64 = 3.0;
/// The share of a fitted pie's room that a label may take across.
const LABEL_SHARE: f64 = 0.28;
const MOST_LINES: usize = 3;
/// How far to the side of a fitted pie's top or bottom, in radii, a label is still centred.
const CENTRED_LABELS: f64 = 0.15;

impl Pie {
    /// New places for the labels, if they are for `fit` to place and they collide.
    pub(super) fn dodged(&self, env: &Environment) -> Result<Option<Vec<Option<Spot>>>> {
        if !self.places_labels() {
            return Ok(None);
        }
        let Plotted { props, frame, series, .. } = &self.plotted;
        let slot = props.get(labels::PART.slot);
        let (mut wishes, mut radius) = (Vec::new(), self.radius);
        for (index, [start, end]) in self.angles.iter().enumerate() {
            let label = with_slot_props(slot, self.label(env, index)?);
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
        let room = self.plotted.derived.label_padding.unwrap_or_default();
        Ok(dodge::dodge(&wishes, self.origin, radius, [room.top, frame.size.height - room.bottom]))
    }

    fn text(&self, env: &Environment, index: usize, slice: &Map) -> Result<Value> {
        let Plotted { labels, series, name, props, .. } = &self.plotted;
        let share = if self.total > 0.0 { series.y[index] / self.total } else { 0.0 };
        match labels.text(series, index, &map! { "childName" => name.clone(), "percent" => share })? {
            Value::Undefined | Value::Null if props.get("labels").is_nil() => Ok(series.x.original(index)),
            text => env.evaluate(&text, slice),
        }
    }

    /// The text on as many lines as it needs to leave room for the pie, if that is fitted.
    fn wrapped(&self, env: &Environment, text: Value) -> Value {
        let Plotted { props, frame, .. } = &self.plotted;
        let (Some(written), Some(room), false) =
            (text.as_str(), self.plotted.derived.label_padding, props.has(labels::PART.slot))
        else {
            return text;
        };
        let font = draw::font(&props.map("style").map("labels"));
        let width = (frame.size.width - room.left - room.right) * LABEL_SHARE;
        wrap_within(&env.fonts, &font, written, width, MOST_LINES.max(written.lines().count())).join("\n").into()
    }

    pub(super) fn label(&self, env: &Environment, index: usize) -> Result<Map> {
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
        let reach = clock_direction(radians) * radius;
        // Victory mirrors an angle below zero, which turns such labels toward the pie.
        let degrees = if env.quirks.raw_angles {
            radians.to_degrees().abs() % 360.0
        } else {
            radians.to_degrees().rem_euclid(360.0)
        };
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
    pub(super) fn indicator(&self, env: &Environment, index: usize) -> Result<Map> {
        let (slice, label, props) = (self.slice(index), self.label(env, index)?, &self.plotted.props);
        let radius = |key| Ok(env.evaluate(slice.get(key), &slice)?.as_number().unwrap_or(0.0));
        let (inner, outer, reach): (Result<f64>, Result<f64>, _) =
            (radius("innerRadius"), radius("radius"), label.number("calculatedLabelRadius"));
        let (inner, outer) = (inner?, outer?);
        let Some(reach) = reach.filter(|reach| *reach > outer && labels::has_text(&label)) else {
            return Ok(Map::new());
        };
        let toward = clock_direction((self.angles[index][0] + self.angles[index][1]) / 2.0);
        let from =
            self.origin + toward * ((inner + outer) / 2.0 + props.number("labelIndicatorInnerOffset").unwrap_or(0.0));
        let to = self.origin + toward * (reach - props.number("labelIndicatorOuterOffset").unwrap_or(0.0));
        let (from, to, style) = match self.spots.as_ref().and_then(|spots| spots[index]) {
            Some(Spot { at, is_right }) => {
                let end = at + (if is_right { -LEADER_GAP } else { LEADER_GAP }, 0.0);
                (
                    self.origin + toward * outer,
                    end,
                    map! { "stroke" => self.plotted.derived.leader_color.clone() }.into(),
                )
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
