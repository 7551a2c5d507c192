//! What lines and areas share: one element for all the data, and a label for each datum.

use super::labels;
use super::scaled::ScaledMark;
use crate::component::{Component, Elements, Environment, Part, Pass, PlotChild, PlotSummary, ResolvedChild};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::{Cloud, Group, Node, Owner, Points};
use crate::value::{Map, Name, Value, map};

/// The event key of the one element.
const ALL: &str = "all";

/// The radius of the dot that is drawn for a series of one datum.
const SINGLE_DOT_SIZE: f64 = 3.5;

/// The space around the plot, in pixels, for the width of a line and the dot of an isolated datum.
pub const CLIP_PADDING: f64 = 4.0;

/// The default props of a line or an area.
pub fn defaults() -> Map {
    map! { "interpolation" => "linear", "sortKey" => "x", "groupComponent" => map! { "type" => "clipContainer" } }
}

/// A fitted line has round joins, and may reach a little outside the plot unless the spec has cropped the domain.
pub fn fit_style(env: &Environment, line: &mut PlotChild, plot: PlotSummary) {
    if !plot.is_cropped {
        line.set_default(env, &["groupComponent"], map! { "type" => "clipContainer", "clipPadding" => CLIP_PADDING });
    }
    line.set_default(env, &["style", "data", "strokeLinejoin"], "round");
}

/// The elements of a line or an area. The first of `parts` is the shape itself.
pub struct Continuous {
    mark: ScaledMark,
    parts: &'static [Part],
    /// The indices of data with a gap on both sides, which `fit` shows as dots.
    isolated: Vec<usize>,
    /// A series with fewer data than this has no labels.
    min_labelled_len: usize,
}

impl Continuous {
    pub fn new(env: &Environment, child: &ResolvedChild, parts: &'static [Part]) -> Result<Continuous> {
        let mark = ScaledMark::new(env, child)?;
        let (series, mut isolated) = (&mark.series, Vec::new());
        let hides_isolated = env.quirks.isolated_points_hidden;
        if !hides_isolated && (series.len() == 1 || series.y.has_gaps()) {
            let is_gap =
                |index: usize| index >= series.len() || series.plotted_y(index).is_nan() || series.x[index].is_nan();
            isolated.extend(
                (0..series.len()).filter(|index| !is_gap(*index) && is_gap(index.wrapping_sub(1)) && is_gap(index + 1)),
            );
        }
        Ok(Continuous { mark, parts, isolated, min_labelled_len: if hides_isolated { 2 } else { 1 } })
    }

    /// A dot for each datum that has no neighbour to be joined to.
    fn isolated_dots(&self, pass: &mut Pass, component: &Component) -> Result<Option<Node>> {
        if self.isolated.is_empty() {
            return Ok(None);
        }
        let props = self.props(pass.env, "data", 0)?;
        let mutated = pass
            .interaction
            .mutations(component.id)
            .and_then(|all| all.get("data", ALL))
            .cloned()
            .unwrap_or_default()
            .over(&props);
        let style = pass.env.evaluate_style(mutated.get("style"), &mutated)?;
        let dot = map! { "fill" => style.get("stroke").or(style.get("fill")), "opacity" => style.get("opacity") };
        let size = if self.mark.series.len() == 1 {
            SINGLE_DOT_SIZE
        } else {
            style.number("strokeWidth").unwrap_or(1.0).max(1.5)
        };
        let centers = self.isolated.iter().map(|index| self.mark.position(*index)).map(|at| [at.x as f32, at.y as f32]);
        let cloud =
            Cloud::new(centers.collect(), vec![draw::point_symbol(pass, &"circle".into(), size, &dot)?], Vec::new());
        let dots = Group::new(vec![Points { cloud: cloud.into(), replaced: Vec::new() }.into()]);
        Ok(Some(Node::from(dots).owned_by(Owner { component: component.id, target: "data", index: 0, listener: 0 })))
    }
}

impl Elements for Continuous {
    fn parts(&self) -> &'static [Part] {
        self.parts
    }

    fn count(&self, target: &str) -> usize {
        if target == "data" { 1 } else { self.mark.series.len() }
    }

    fn key(&self, target: &str, index: usize) -> Name {
        if target == "data" { ALL.into() } else { self.mark.series.key(index) }
    }

    fn find(&self, target: &str, key: &str) -> Option<usize> {
        if target == "data" { (key == ALL).then_some(0) } else { self.mark.series.find_key(key) }
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" {
            let mut own = map! { "style" => self.mark.style("data") };
            if let Some(outline) = &self.mark.derived.outline {
                own.set("series", Value::opaque(outline.clone()));
            }
            return Ok(self.mark.element(own, &["interpolation"]));
        }
        let label = self.mark.label(env, index)?;
        // The default label is drawn outside the line's clip. In Victory a label with props of its own is clipped.
        let escapes =
            !env.quirks.line_labels_clipped || matches!(self.mark.props.get(labels::PART.slot), Value::Undefined);
        Ok(if escapes { label.with("renderInPortal", true) } else { label })
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        let is_placed = || {
            let series = &self.mark.series;
            let is_interpolated = series.row(index).is_none() && series.y[index].abs() > 0.0;
            let labels_piles = !std::ptr::eq(self.mark.labelled(), &self.mark);
            (labels_piles || !is_interpolated)
                && labels::has_text(props)
                && self.mark.labelled().position(index).is_finite()
                && !self.mark.labelled().series.y[index].is_nan()
        };
        if target == "data" {
            self.mark.series.len() > 1
        } else {
            is_placed() && self.mark.series.len() >= self.min_labelled_len
        }
    }

    fn draw(&self, pass: &mut Pass, component: &Component) -> Result<Option<Vec<Node>>> {
        let mut nodes = draw::part(pass, component, &self.parts[0])?;
        if !self.mark.props.has("dataComponent") {
            nodes.extend(self.isolated_dots(pass, component)?);
        }
        nodes.extend(draw::part(pass, component, &labels::PART)?);
        Ok(Some(nodes))
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.mark.labels_are_dormant()
    }
}
