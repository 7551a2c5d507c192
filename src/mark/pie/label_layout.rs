//! The text and position of a pie's labels, and the leader lines to them.

use std::collections::hash_map::Entry;

use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;

use super::dodge::{DesiredLabel, DodgedLabel};
use super::{Pie, dodge};
use crate::component::{Elements, Environment, with_slot_props};
use crate::coord::clock_direction;
use crate::diagnostic::Result;
use crate::draw::segment;
use crate::mark::labels;
use crate::mark::scaled::ScaledMark;
use crate::text::wrap::wrap_within;
use crate::value::{Map, Value, map};
use crate::{draw, format};

/// The gap between a leader line and its label, in pixels.
const LEADER_GAP: f64 = 3.0;
/// The share of a fitted pie's available width that one label may take.
const LABEL_SHARE: f64 = 0.28;
const MAX_LINES: usize = 3;
/// A fitted pie's label is centred if it is within this many radii of the vertical centre line.
const CENTERED_ZONE: f64 = 0.15;

impl Pie {
    /// New positions for the labels, if `fit` may move them and they collide.
    pub(super) fn dodge_labels(&self, env: &Environment) -> Result<Option<Vec<Option<DodgedLabel>>>> {
        let ScaledMark { frame, series, derived, .. } = &self.mark;
        let mut measured = FxHashMap::default();
        let mut measure = |index| match measured.entry(index) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(unknown) => self.label_bounds(env, index).map(|bounds| *unknown.insert(bounds)),
        };
        if !self.places_labels() || !dodge::collide(series.len(), &mut measure)? {
            return Ok(None);
        }
        let radius = self.declared_label(env, series.len() - 1)?.number("calculatedLabelRadius").unwrap_or(self.radius);
        let slices = self.angles.iter().zip(series.y.iter());
        let desired: Vec<DesiredLabel> = slices
            .map(|([start, end], weight)| DesiredLabel { radians: (start + end) / 2.0, weight: *weight })
            .collect();
        let space = derived.label_padding.unwrap_or_default();
        dodge::dodge(&desired, &mut measure, self.origin, radius, [space.top, frame.size.height - space.bottom])
            .map(Some)
    }

    /// A label's props with those of `labelComponent`.
    fn declared_label(&self, env: &Environment, index: usize) -> Result<Map> {
        Ok(with_slot_props(self.mark.props.get(labels::PART.slot), self.slice_label(env, index)?))
    }

    /// The box of a label that has not been moved; `None` if it shows nothing.
    fn label_bounds(&self, env: &Environment, index: usize) -> Result<Option<Rect>> {
        if self.is_unlabelled(index) {
            return Ok(None);
        }
        let label = self.declared_label(env, index)?;
        let size = draw::text_size(env, label.get("text"), &env.evaluate_style(label.get("style"), &label)?);
        let shift = |key| match label.text(key) {
            Some("start") => 0.5,
            Some("end") => -0.5,
            _ => 0.0,
        };
        let at = Point::new(label.number("x").unwrap_or(0.0), label.number("y").unwrap_or(0.0));
        let center = at + (size.width * shift("textAnchor"), size.height * shift("verticalAnchor"));
        let is_shown = size.width > 0.0 && self.is_drawn(labels::PART.target, index, &label);
        Ok(is_shown.then(|| Rect::from_center_size(center, size)))
    }

    /// Whether a slice is sure to have no label: it was given no text, or there is no space for it.
    pub(super) fn is_unlabelled(&self, index: usize) -> bool {
        let slot = self.mark.props.get(labels::PART.slot);
        let is_dropped = self.dodged_labels.as_ref().is_some_and(|labels| labels[index].is_none());
        let has_no_text =
            || !self.mark.props.get("labels").is_nil() && self.given_text(index).is_ok_and(|text| text.is_nil());
        self.places_labels() && slot.get("text").is_nil() && (is_dropped || has_no_text())
    }

    /// What `labels` or the row gives for a slice, which may be a function.
    fn given_text(&self, index: usize) -> Result<Value> {
        let ScaledMark { labels, series, name, .. } = &self.mark;
        let share = if self.total > 0.0 { series.y[index] / self.total } else { 0.0 };
        labels.text(series, index, &map! { "childName" => name.clone(), "percent" => share })
    }

    fn text(&self, env: &Environment, index: usize, slice: &Map) -> Result<Value> {
        let ScaledMark { series, props, .. } = &self.mark;
        match self.given_text(index)? {
            Value::Undefined | Value::Null if props.get("labels").is_nil() => Ok(series.x_label(index)),
            Value::Bool(true) => Ok(series.x_label(index)),
            text => env.evaluate(&text, slice),
        }
    }

    /// Wraps a label of a fitted pie, to leave space for the pie itself.
    fn wrapped(&self, env: &Environment, text: Value) -> Value {
        let ScaledMark { props, frame, .. } = &self.mark;
        let (Some(written), Some(space), false) =
            (text.as_str(), self.mark.derived.label_padding, props.has(labels::PART.slot))
        else {
            return text;
        };
        let font = draw::font(&props.map("style").map("labels"));
        let width = (frame.size.width - space.left - space.right) * LABEL_SHARE;
        wrap_within(&env.fonts, &font, written, width, MAX_LINES.max(written.lines().count())).join("\n").into()
    }

    pub(super) fn slice_label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (slice, props, style) = (self.slice(index), &self.mark.props, self.mark.style("labels"));
        let text = self.wrapped(env, self.text(env, index, &slice)?);
        let label_props = slice.clone().with("text", &text);
        let given = |key| env.evaluate(props.get(key), &label_props);
        let padding = env.evaluate(style.get("padding"), &label_props)?.as_number().unwrap_or(0.0);
        let radius = given("labelRadius")?.as_number().filter(|radius| *radius != 0.0).unwrap_or(self.radius + padding);
        let [start, end] = self.angles[index];
        let radians = match given("labelPosition")?.as_str() {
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
        let (orientation, angle) = label_orientation(given("labelPlacement")?.as_str(), degrees);
        let [text_anchor, vertical_anchor] = match orientation {
            "top" => ["middle", "end"],
            "bottom" => ["middle", "start"],
            "right" => ["start", "middle"],
            _ => ["end", "middle"],
        };
        // A long label that is centred above or below the side of the pie would overlap it.
        let text_anchor = match radians.sin() {
            across if across.abs() < CENTERED_ZONE || !self.places_labels() => text_anchor,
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
        let own = match self.dodged_labels.as_ref().map(|dodged_labels| dodged_labels[index]) {
            Some(Some(DodgedLabel { at, is_right })) => {
                let anchor = if is_right { "start" } else { "end" };
                map! { "x" => at.x, "y" => at.y, "textAnchor" => anchor, "verticalAnchor" => "middle" }.over(&own)
            }
            Some(None) => own.with("text", Value::Null),
            None => own,
        };
        Ok(self.mark.label_element(env, labels::PART.slot, own))
    }

    /// The line from a slice to its label; it has no ends if the label is not outside the slice.
    pub(super) fn indicator(&self, env: &Environment, index: usize) -> Result<Map> {
        let (slice, label, props) = (self.slice(index), self.slice_label(env, index)?, &self.mark.props);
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
        let (from, to, style) = match self.dodged_labels.as_ref().and_then(|dodged_labels| dodged_labels[index]) {
            Some(DodgedLabel { at, is_right }) => {
                let end = at + (if is_right { -LEADER_GAP } else { LEADER_GAP }, 0.0);
                (self.origin + toward * outer, end, map! { "stroke" => self.mark.derived.leader_color.clone() }.into())
            }
            None => (from, to, Value::Undefined),
        };
        Ok(props.map("labelIndicator").over(&segment(from, to).with("style", style)))
    }
}

/// The side of its anchor that a label lies on, and how far it is turned, at an angle of 0 to 360 degrees.
fn label_orientation(placement: Option<&str>, degrees: f64) -> (&'static str, f64) {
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
