//! The `pie` mark: pies and donuts. Angles are clockwise from 12 o'clock.

mod dodge;
mod label_layout;

use std::f64::consts::TAU;
use std::rc::Rc;

use kurbo::Point;

use self::dodge::DodgedLabel;
use super::labels;
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use crate::component::{
    Category, Coloring, ComponentDef, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild, PlotSummary,
    RepeatedRows, ResolvedChild, read, theme,
};
use crate::data::{Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Map, Value, map};
use crate::{draw, format};

pub const DEF: ComponentDef = ComponentDef {
    name: "pie",
    role: "pie",
    theme_sections: |_| &["pie"],
    defaults,
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Pie::new(env, child)?)),
};

const MARK: MarkDef = MarkDef {
    read,
    channels: &["x", "y", "color"],
    repeated_rows: RepeatedRows::SummedOrCounted,
    footprint: Footprint::Slice,
    coloring: Coloring::Datum,
    entrance: MarkEntrance::Sweep,
    fit_style,
    ..MarkDef::PLAIN
};

/// The share of the radius that a hole shrinks to, if a fitted pie is too small for it.
const SHRUNK_HOLE: f64 = 0.65;

/// An outline hides most of a slice whose rim is less than this many times as long as the outline is wide.
const HIDDEN_WIDTHS: f64 = 2.0;
/// A pie is crowded if such slices make up more than this share of it.
const MAX_HIDDEN_SHARE: f64 = 0.03;
/// In a crowded pie, a slice keeps its outline if its rim is this many times as long as the outline is wide.
const OUTLINED_WIDTHS: f64 = 4.0;
/// The width that stands in for an outline of the user's, which is always kept. Slices thinner than a pixel then count.
const NOMINAL_OUTLINE_WIDTH: f64 = 0.5;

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
    let series = read::read_series(env, props, table)?;
    let is_bad = |index: &usize| series.y[*index] < 0.0 || matches!(series.y.original(*index), Value::Text(_));
    if let Some(index) = (0..series.len()).find(is_bad) {
        let (name, value) = (format::plain(&series.x.original(index)), format::plain(&series.y.original(index)));
        let error = Diagnostic::error(format!(
            "a slice must be a number of 0 or more, but \"{name}\" in row {} is {value}",
            series.row(index).map_or(index + 1, |row| series.table.row_number(row))
        ));
        return Err(series.at_datum(index, error.hint("filter the row out, or draw bars, which can be negative")));
    }
    if series.y.extent().is_some_and(|[_, high]| high == 0.0) {
        let warning = Diagnostic::warning("every slice of this pie is 0, so there is nothing to draw");
        env.warnings.push(warning.at(props.span("data")).hint("check that `y` names the right column"));
    }
    if props.number("padAngle").is_some_and(|gap| gap * series.len() as f64 >= 360.0) {
        let warning = Diagnostic::warning(format!("the gaps between {} slices take the whole pie", series.len()));
        env.warnings.push(warning.at(props.span("padAngle")).hint("`padAngle` is in degrees; lower it, or remove it"));
    }
    if !props.has("categories") {
        return Ok(series);
    }
    let listed = props.get("categories").as_map().map_or(props.get("categories"), |by_dim| by_dim.get("x")).items();
    let mut order: Vec<u32> = (0..series.len() as u32).collect();
    order.sort_by_key(|index| {
        listed.iter().position(|name| *name == series.x.original(*index as usize)).unwrap_or(usize::MAX)
    });
    Ok(series.select(&order))
}

fn fit_style(env: &Environment, pie: &mut PlotChild, _: PlotSummary) {
    pie.set_default(env, &["style", "labels", "fontSize"], 12.0);
    if !pie.props.flag("labelIndicator") {
        pie.set_default(env, &["style", "labels", "padding"], 10.0);
    }
    pie.derived.may_drop_outlines =
        ["stroke", "strokeWidth"].iter().all(|key| !pie.is_user_set(env, &["style", "data", key]));
    pie.derived.leader_color = Some(theme::ink(env.theme_of(&pie.props), 0.4));
}

/// The start and end of each slice, in radians, and the gap between slices.
pub fn slice_angles(props: &Map, amounts: &[f64]) -> (Vec<[f64; 2]>, f64) {
    let radians =
        |key, default: f64| props.number(key).filter(|degrees| degrees.is_finite()).unwrap_or(default).to_radians();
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

struct Pie {
    mark: ScaledMark,
    angles: Vec<[f64; 2]>,
    gap: f64,
    total: f64,
    origin: Point,
    /// The `radius` prop if it is a number, or else the largest radius that fits.
    radius: f64,
    /// What takes the place of an `innerRadius` that would leave too little of the ring.
    shrunk_hole: Option<f64>,
    /// Slices of a smaller angle have neither the outline nor the round corners of the theme.
    min_outlined_angle: f64,
    colors: Vec<Value>,
    /// The positions of the labels, if `fit` had to move them apart.
    dodged_labels: Option<Vec<Option<DodgedLabel>>>,
}

impl Pie {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<Pie> {
        let mark = ScaledMark::new(env, child)?;
        let ScaledMark { props, frame, series, .. } = &mark;
        let (size, padding) = (frame.size, frame.padding);
        let space = (size.width - padding.left - padding.right).min(size.height - padding.top - padding.bottom);
        let center = |key, default: f64| props.get("origin").get(key).as_number().unwrap_or(default / 2.0);
        let (angles, gap) = slice_angles(props, &series.y);
        let mut pie = Pie {
            dodged_labels: None,
            shrunk_hole: None,
            min_outlined_angle: 0.0,
            angles,
            gap,
            total: total(&series.y),
            origin: Point::new(
                center("x", size.width + padding.left - padding.right),
                center("y", size.height + padding.top - padding.bottom),
            ),
            radius: props.number("radius").unwrap_or(space / 2.0),
            colors: theme::palette(props.get("colorScale"), env.theme_of(props)),
            mark,
        };
        let widest_hole = pie.radius * if env.medium.shows_thin_rings { 1.0 } else { SHRUNK_HOLE };
        let is_too_wide = pie.mark.props.number("innerRadius").is_some_and(|hole| hole >= widest_hole);
        if is_too_wide && pie.is_fitted() && !pie.mark.props.has("radius") {
            pie.shrunk_hole = Some(SHRUNK_HOLE * pie.radius);
        }
        pie.min_outlined_angle = pie.crowded_angle().unwrap_or(0.0);
        pie.dodged_labels = pie.dodge_labels(env)?;
        Ok(pie)
    }

    /// If the pie is fitted and crowded, the angle below which a slice loses the theme's outline and corners.
    fn crowded_angle(&self) -> Option<f64> {
        let themed =
            self.mark.style("data").get("strokeWidth").as_number().filter(|_| self.mark.derived.may_drop_outlines);
        let outline_angle = themed.unwrap_or(NOMINAL_OUTLINE_WIDTH) / self.radius;
        let angles = self.angles.iter().map(|[start, end]| (end - start).abs());
        let hidden: f64 = angles.filter(|angle| *angle < HIDDEN_WIDTHS * outline_angle).sum();
        (self.is_fitted() && hidden > MAX_HIDDEN_SHARE * TAU).then_some(OUTLINED_WIDTHS * outline_angle)
    }

    fn is_fitted(&self) -> bool {
        self.mark.derived.leader_color.is_some()
    }

    /// Whether `fit` may move the labels: the pie is fitted, and they are plain labels in their default positions.
    fn places_labels(&self) -> bool {
        let props = &self.mark.props;
        let slot = props.get(labels::PART.slot);
        self.is_fitted()
            && !["labelRadius", "labelPosition", "labelPlacement"].iter().any(|key| props.has(key))
            && matches!(slot.get("type").as_str(), None | Some("label"))
            && slot.as_list().is_none()
    }

    fn slice(&self, index: usize) -> Map {
        let ([start, end], series) = (self.angles[index], &self.mark.series);
        let row = series.datum(index);
        let in_degrees = map! { "startAngle" => start.to_degrees(), "endAngle" => end.to_degrees(), "padAngle" => self.gap.to_degrees() };
        let mut style = self.mark.style("data").as_map().cloned().unwrap_or_default();
        if !self.mark.props.flag("disableInlineStyles") {
            style.set_default("fill", &self.colors[index % self.colors.len()]);
        }
        let is_crowded = (end - start).abs() < self.min_outlined_angle;
        if is_crowded && self.mark.derived.may_drop_outlines {
            style.set("strokeWidth", 0.0);
        }
        let mut own = map! {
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
            "radius" => self.mark.props.get("radius").or(&self.radius.into()),
            "style" => style,
        };
        if is_crowded && !self.mark.props.is_user_set("cornerRadius") {
            own.set("cornerRadius", 0.0);
        }
        if let Some(hole) = self.shrunk_hole {
            own.set("innerRadius", hole);
        }
        self.mark.element(own, &["innerRadius", "cornerRadius", "padAngle"])
    }
}

impl PerDatum for Pie {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        let props = &self.mark.props;
        let has_indicators =
            props.flag("labelIndicator") && matches!(props.text("labelPosition"), None | Some("centroid"));
        if has_indicators || self.dodged_labels.is_some() { PARTS } else { &PARTS[..2] }
    }

    fn element(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" { Ok(self.slice(index)) } else { self.indicator(env, index) }
    }

    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        self.slice_label(env, index)
    }

    /// A pie labels its slices even without a `labels` prop.
    fn is_dormant(&self, _target: &str) -> bool {
        false
    }

    fn is_absent(&self, target: &str, index: usize) -> bool {
        // Its slot may give a leader line ends of its own.
        let follows_label = || self.mark.props.get(PARTS[2].slot).is_nil();
        (target == labels::PART.target || target == PARTS[2].target && follows_label()) && self.is_unlabelled(index)
    }

    fn is_visible(&self, target: &str, index: usize, props: &Map) -> bool {
        match target {
            // An empty slice would show as a line of its stroke, with a label that points at nothing.
            _ if self.is_fitted() && !is_counted(&self.mark.series.y[index]) => false,
            "data" => self.mark.series.y[index].is_finite(),
            "labels" => true,
            _ => props.has("x1"),
        }
    }
}
