//! A mark with finished scales, and the element and label props that all marks build the same way.

use std::rc::Rc;

use kurbo::Point;

use super::labels::{self, LabelNumbers, Labels};

use crate::component::{Derived, Environment, ResolvedChild, StackLabels, is_tooltip};
use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::{polar_anchors, polar_degrees};
use crate::value::{Entry, Map, Name, Value, map};

/// A mark's props, series and frame, and the props that all its elements share.
pub struct ScaledMark {
    pub name: Name,
    pub props: Map,
    pub derived: Derived,
    pub series: Rc<Series>,
    pub frame: Rc<Frame>,
    /// The label texts, from the `labels` prop or the rows' `label` field.
    pub labels: Labels,
    pub numbers: LabelNumbers,
    /// What `labels: true` stands for.
    value_labels: Option<Labels>,
    shared: Map,
    /// The piles of its stack as a mark, if its labels are their totals.
    piles: Option<Box<ScaledMark>>,
}

impl ScaledMark {
    pub fn new(env: &Environment, child: &ResolvedChild) -> Result<ScaledMark> {
        let ResolvedChild { name, props, derived, frame, .. } = child.clone();
        let series =
            child.series.clone().ok_or_else(|| Diagnostic::error(format!("a {} needs data", child.def.name)))?;
        let shared = map! {
            "data" => series.lazy_data(),
            "series" => Value::opaque(Rc::clone(&series)),
            "scale" => frame.scale_value(),
            "horizontal" => frame.horizontal,
            "polar" => frame.is_polar(),
            "origin" => frame.origin_value(),
            "width" => frame.size.width,
            "height" => frame.size.height,
            "theme" => env.theme_of(&props).clone(),
            "disableInlineStyles" => props.get("disableInlineStyles"),
        };
        let field_wins = env.quirks.label_column_wins || !series.table.is_file() || !props.is_user_set("labels");
        let numbers = LabelNumbers::new(env, &props, &derived);
        let labels = Labels::new(&props, "labels", &series, field_wins.then_some("label"), &numbers)?;
        let piles = match derived.stacking.map(|stacking| stacking.labels) {
            Some(StackLabels::Totals) if !series.numbers(Series::PILE_END).is_empty() => {
                let series = Some(Rc::new(piles_of(&series, &props)));
                let derived = Derived { is_cropped: derived.is_cropped, ..Derived::default() };
                Some(Box::new(ScaledMark::new(env, &ResolvedChild { series, derived, ..child.clone() })?))
            }
            _ => None,
        };
        let prints_values = props.get("labels").as_bool() == Some(true) && !env.quirks.true_label_is_text;
        let of_values = || Labels::new(&map! { "labels" => "{y}" }, "labels", &series, None, &numbers);
        let value_labels = prints_values.then(of_values).transpose()?;
        Ok(ScaledMark { name, props, derived, series, frame, labels, value_labels, numbers, shared, piles })
    }

    /// The mark whose data the labels describe: the piles of its stack, or else itself.
    pub fn labelled(&self) -> &ScaledMark {
        self.piles.as_deref().unwrap_or(self)
    }

    /// As [`ScaledMark::new`], for a mark that has no polar form.
    pub fn cartesian(env: &Environment, child: &ResolvedChild) -> Result<ScaledMark> {
        if child.frame.is_polar() {
            let error = Diagnostic::error(format!("`{}` cannot be drawn on a polar chart", child.def.name));
            return Err(error.hint("the polar marks are bar, line, area, scatter and voronoi"));
        }
        ScaledMark::new(env, child)
    }

    /// An element's props: `own`, then the props that all elements share, then the mark's props named in `passed_on`.
    pub fn element(&self, own: Map, passed_on: &[&str]) -> Map {
        let passed_on = passed_on.iter().filter_map(|key| self.props.entry(key));
        let mut entries: Vec<Entry> = Vec::with_capacity(own.len() + self.shared.len() + 8);
        entries.extend_from_slice(own.entries());
        entries.extend(
            self.shared.entries().iter().chain(passed_on).filter(|entry| own.entry(&entry.key).is_none()).cloned(),
        );
        Map::from_entries(entries)
    }

    /// One part of the mark's `style`, such as `data`.
    pub fn style(&self, part: &str) -> Value {
        match self.props.flag("disableInlineStyles") {
            true => Map::new().into(),
            false => self.props.get("style").get(part).clone(),
        }
    }

    /// The style of a datum's shape, with the datum's own colour if it has one. A function in the style wins over that.
    pub fn data_style(&self, index: usize) -> Value {
        match (self.style("data"), self.series.column(Series::FILL).map(|fills| fills.get(index))) {
            (Value::Map(style), Some(fill @ Value::Text(_))) if !style.get("fill").is_function() => {
                style.with("fill", fill).into()
            }
            (style, _) => style,
        }
    }

    /// The position of a datum, in pixels. That of a bar which the domain cuts short is at the plot's edge.
    pub fn position(&self, index: usize) -> Point {
        self.frame.project(self.series.plotted_x(index), self.cropped(Dim::Y, self.series.plotted_y(index)))
    }

    /// Whether a datum is a bar whose tip lies beyond the plot's edge.
    pub fn is_cut_short(&self, index: usize) -> bool {
        let value = self.series.plotted_y(index);
        value.is_finite() && self.cropped(Dim::Y, value) != value
    }

    /// A value, moved into the domain if the mark [is cropped](Derived::is_cropped) along that dimension.
    pub fn cropped(&self, dim: Dim, value: f64) -> f64 {
        if !self.derived.is_cropped[dim as usize] || !value.is_finite() {
            return value;
        }
        let [low, high] = self.frame.dimension(dim).extent();
        value.max(low).min(high)
    }

    /// Whether any of a datum lies in the domain. `baseline` is where it starts if it has no baseline of its own.
    pub fn is_in_domain(&self, index: usize, baseline: Option<f64>) -> bool {
        let [left, right] = self.frame.x.extent();
        (left..=right).contains(&self.series.x[index]) && self.overlaps_y_domain(index, baseline)
    }

    /// [`ScaledMark::is_in_domain`] along y alone.
    pub fn overlaps_y_domain(&self, index: usize, baseline: Option<f64>) -> bool {
        let ([bottom, top], end) = (self.frame.y.extent(), self.series.plotted_y(index));
        let start = self.series.baseline(index).or(baseline).unwrap_or(end);
        end.is_finite() && start.max(end) >= bottom && start.min(end) <= top
    }

    /// Whether the mark has its own clip container, which hides what is outside the domain. As in Victory, one that a
    /// zoom puts around the mark's stack or group does not count.
    pub fn is_clipped(&self) -> bool {
        self.props.get("groupComponent").get("type").as_str() == Some("clipContainer")
            && !self.derived.is_clipped_by_wrapper
    }

    /// Whether the labels show nothing until a mutation comes.
    pub fn labels_are_dormant(&self) -> bool {
        self.labels.are_dormant(self.props.get(labels::PART.slot))
    }

    /// The text of a datum's label, or the function that gives it.
    pub fn label_text(&self, index: usize) -> Result<Value> {
        let names = map! { "childName" => self.name.clone() };
        match (self.labels.text(&self.series, index, &names)?, &self.value_labels) {
            (Value::Bool(true), Some(of_values)) => of_values.text(&self.series, index, &names),
            (text, _) => Ok(text),
        }
    }

    /// A label's props, such that it is drawn outside the clip that the mark has if it [is cropped](Derived::is_cropped).
    pub fn unclipped(&self, label: Map) -> Map {
        if self.derived.is_cropped.contains(&true) { label.with("renderInPortal", true) } else { label }
    }

    /// A label's props: `own`, the shared ones, and the theme's for a tooltip if the prop `slot` holds one.
    pub fn label_element(&self, env: &Environment, slot: &str, own: Map) -> Map {
        let props = self.element(own, &[]);
        if !is_tooltip(self.props.get(slot)) {
            return props;
        }
        props.over(&env.theme_of(&self.props).map("tooltip"))
    }

    /// The props of a datum's label, placed just beyond its value, or beyond its pile if it gives the total.
    pub fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        if let Some(piles) = &self.piles {
            return piles.label(env, index);
        }
        let (datum, style, at) = (self.series.datum(index), self.style("labels"), self.position(index));
        let own = map! {
            "text" => self.label_text(index)?,
            "angle" => self.series.style_field(index, "angle").or(style.get("angle")),
            "datum" => datum.clone(),
            "index" => index,
            "style" => &style,
        };
        let mut props = self.label_element(env, labels::PART.slot, own);
        let padding = env.evaluate(style.get("padding"), &props)?.as_number().unwrap_or(0.0);
        let given_placement =
            self.props.get("labelPlacement").or(self.props.get(labels::PART.slot).get("labelPlacement"));

        let placement_props = if self.frame.is_polar() {
            let placement = given_placement.or(&"perpendicular".into()).clone();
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
            // Under the plot, the label of a bar that is cut short would meet the tick labels.
            let is_negative = self.series.y[index] < 0.0 && !self.is_cut_short(index);
            let offset = if is_negative { -padding } else { padding };
            let (dx, dy, anchors) = match self.frame.horizontal {
                true => (offset, 0.0, [if is_negative { "end" } else { "start" }, "middle"]),
                false => (0.0, -offset, ["middle", if is_negative { "start" } else { "end" }]),
            };
            // Victory uses a given `verticalAnchor` for both anchors.
            let own = self.series.style_field(index, "verticalAnchor");
            let given = own.or(style.get("verticalAnchor"));
            let [text_anchor, vertical_anchor] = anchors.map(|default| given.or(&default.into()).clone());
            map! {
                "x" => at.x,
                "y" => at.y,
                "dx" => dx,
                "dy" => dy,
                "textAnchor" => text_anchor,
                "verticalAnchor" => vertical_anchor,
                "labelPlacement" => given_placement.or(&"vertical".into()),
            }
        };
        placement_props.entries().iter().for_each(|entry| props.insert(entry.clone()));
        Ok(props)
    }
}

/// A series with a datum for the pile of each datum of a stack's `layer`. Its y is the pile's total.
fn piles_of(layer: &Series, props: &Map) -> Series {
    let field = |name| layer.y.with_values(layer.numbers(name).to_vec());
    let (totals, ends) = (field(Series::TOTAL), field(Series::PILE_END));
    let mut piles = Series { y: totals.clone(), y0: None, y1: Some(ends), ..layer.clone() };
    piles.set_field("y", totals.to_column());
    let column = props.text("y").and_then(|name| layer.table.own_name(name));
    if let Some(column) = &column {
        piles.set_field(column.clone(), totals.to_column());
    }
    piles.set_numbers(Series::PERCENT, &totals.with_values(vec![1.0; layer.len()]));
    if let Some(decimals) = layer.decimals_of("total") {
        piles.decimals.splice(..0, column.into_iter().chain(["y".into()]).map(|name| (name, decimals)));
    }
    piles
}
