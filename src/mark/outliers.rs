//! The outliers of a box plot: a point for each value beyond a whisker.
//!
//! They are kept in fields of their box's datum, so that they enter, move and exit with it.

use std::rc::Rc;

use kurbo::Point;

use super::labels::{self, Labels};
use super::scaled::ScaledMark;
use crate::component::theme::ink;
use crate::component::{Elements, Environment, Part};
use crate::coord::Side;
use crate::data::{Column, Series};
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, Name, Value, map};

pub const POINTS: Part = Part { target: "outliers", slot: "outlierComponent", default: draw::point };
pub const LABELS: Part = Part { target: "outlierLabels", slot: "outlierLabelComponent", default: draw::label };

/// The fields that list a box's outliers below and above it, from the outermost inward.
pub const VALUE_FIELDS: [&str; 2] = ["_outliersBelow", "_outliersAbove"];
/// The fields that hold those outliers as series, which know their rows.
const SERIES_FIELDS: [&str; 2] = ["_seriesBelow", "_seriesAbove"];

const RADIUS: f64 = 3.0;
/// How much of the text's colour a point has; the rest is the background's.
const STRENGTH: f64 = 0.6;

/// Stores the outliers below and above each box in the boxes' series.
pub fn store(boxes: &mut Series, outliers: &[[Rc<Series>; 2]]) {
    for side in 0..2 {
        let column =
            |cell: fn(&Rc<Series>) -> Value| outliers.iter().map(|of_box| cell(&of_box[side])).collect::<Column>();
        boxes.set_field(VALUE_FIELDS[side], column(|own| (0..own.len()).map(|index| own.y.value(index)).collect()));
        boxes.set_field(SERIES_FIELDS[side], column(|own| Value::opaque(Rc::clone(own))));
    }
}

/// The values of the outliers of the box at `index`.
pub fn values(boxes: &Series, index: usize) -> impl Iterator<Item = f64> {
    VALUE_FIELDS.into_iter().flat_map(move |field| listed(boxes, index, field))
}

/// Whether the series has been given outliers, though there may be none.
pub fn are_stored(boxes: &Series) -> bool {
    boxes.has_field(VALUE_FIELDS[0])
}

fn listed(boxes: &Series, index: usize, field: &str) -> Vec<f64> {
    boxes.field(index, field).items().iter().filter_map(Value::as_number).collect()
}

/// One point.
struct Outlier {
    /// The index of its box.
    parent: usize,
    series: Rc<Series>,
    /// Its index in `series`.
    index: usize,
    at: Point,
    is_in_view: bool,
}

/// The elements of a box plot that has outliers: those of its boxes, and then the points and their labels.
pub struct WithOutliers {
    boxes: Box<dyn Elements>,
    parts: &'static [Part],
    mark: ScaledMark,
    outliers: Vec<Outlier>,
    labels: Labels,
}

impl WithOutliers {
    /// `parts` are those of `boxes`, with [`POINTS`] and [`LABELS`].
    pub fn new(mark: ScaledMark, boxes: Box<dyn Elements>, parts: &'static [Part]) -> Result<WithOutliers> {
        let (ScaledMark { series: all, frame, props, .. }, mut outliers) = (&mark, Vec::new());
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        for (parent, side) in (0..all.len()).flat_map(|parent| [(parent, 0), (parent, 1)]) {
            let stored = all.field(parent, SERIES_FIELDS[side]);
            let Some(series) = stored.downcast::<Rc<Series>>() else { continue };
            for (index, y) in (0..series.len()).zip(listed(all, parent, VALUE_FIELDS[side])) {
                let is_in_view = (left..=right).contains(&all.x[parent]) && (bottom..=top).contains(&y);
                let at = frame.project(all.plotted_x(parent), y);
                outliers.push(Outlier { parent, series: Rc::clone(series), index, at, is_in_view });
            }
        }
        let labels = match props.get(LABELS.target) {
            Value::Bool(true) => {
                Labels::new(&map! { LABELS.target => "{y}" }, LABELS.target, all, None, &mark.numbers)?
            }
            _ => Labels::new(props, LABELS.target, all, None, &mark.numbers)?,
        };
        Ok(WithOutliers { boxes, parts, mark, outliers, labels })
    }

    fn is_own(target: &str) -> bool {
        target == POINTS.target || target == LABELS.target
    }

    fn style(&self, part: &Part, fallback: &Map) -> Map {
        self.mark.style(part.target).as_map().cloned().unwrap_or_default().over(fallback)
    }

    fn label(&self, env: &Environment, outlier: &Outlier, own: Map) -> Result<Map> {
        let style = self.style(&LABELS, &self.mark.props.map("style").map("maxLabels"));
        let side = if self.mark.frame.horizontal { Side::Top } else { Side::Right };
        let shift = side.point(0.0, side.outward() * (RADIUS + style.number("padding").unwrap_or(0.0)));
        let [text_anchor, vertical_anchor] = side.anchors();
        let names = map! { "childName" => self.mark.name.clone() };
        let placed = map! {
            "text" => self.labels.text(&outlier.series, outlier.index, &names)?,
            "style" => style,
            "dx" => shift.x,
            "dy" => shift.y,
            "orientation" => side.name(),
            "textAnchor" => text_anchor,
            "verticalAnchor" => vertical_anchor,
        };
        Ok(self.mark.unclipped(self.mark.label_element(env, LABELS.slot, placed.over(&own))))
    }
}

impl Elements for WithOutliers {
    fn parts(&self) -> &'static [Part] {
        self.parts
    }

    fn count(&self, target: &str) -> usize {
        if Self::is_own(target) { self.outliers.len() } else { self.boxes.count(target) }
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if !Self::is_own(target) {
            return self.boxes.props(env, target, index);
        }
        let outlier = &self.outliers[index];
        let datum = outlier.series.datum(outlier.index).with("_x", self.mark.series.x.value(outlier.parent));
        let own = map! { "x" => outlier.at.x, "y" => outlier.at.y, "datum" => datum };
        if target == LABELS.target {
            return self.label(env, outlier, own);
        }
        let style = self.style(&POINTS, &map! { "fill" => ink(env.theme_of(&self.mark.props), STRENGTH) });
        Ok(self.mark.element(own.with("size", RADIUS).with("style", style), &[]))
    }

    /// An outlier's key differs from every box's, so that an event on one does not reach the other.
    fn key(&self, target: &str, index: usize) -> Name {
        if Self::is_own(target) { format!("outlier-{index}").into() } else { self.boxes.key(target, index) }
    }

    fn find(&self, target: &str, key: &str) -> Option<usize> {
        match Self::is_own(target) {
            true => key.strip_prefix("outlier-")?.parse().ok().filter(|index| *index < self.outliers.len()),
            false => self.boxes.find(target, key),
        }
    }

    fn parent_datum(&self, target: &str, index: usize) -> Option<usize> {
        Some(self.outliers.get(index).filter(|_| Self::is_own(target))?.parent)
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        match Self::is_own(target) {
            true => self.outliers[index].is_in_view && (target == POINTS.target || labels::has_text(props)),
            false => self.boxes.is_drawn(target, index, props),
        }
    }

    fn is_dormant(&self, target: &str) -> bool {
        match Self::is_own(target) {
            true => target == LABELS.target && self.labels.are_dormant(self.mark.props.get(LABELS.slot)),
            false => self.boxes.is_dormant(target),
        }
    }
}
