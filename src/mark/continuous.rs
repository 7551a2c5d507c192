//! What lines and areas share: one element for all the data, and a label for each datum.

use super::labels;
use super::plotted::Plotted;
use crate::component::{Component, Elements, Environment, Part, Pass, PlotChild, PlotSummary, ResolvedChild};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::{Cloud, Group, Node, Owner, Points};
use crate::value::{Map, Name, Value, map};

/// The event key of the one element.
const ALL: &str = "all";

/// The size of the dot that is all there is of a series.
const ONLY_DOT: f64 = 3.5;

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

pub struct Continuous {
    plotted: Plotted,
    parts: &'static [Part],
    /// The data between gaps, which `fit` shows as dots.
    lone: Vec<usize>,
    fewest_labelled: usize,
}

impl Continuous {
    pub fn new(env: &Environment, leaf: &ResolvedChild, parts: &'static [Part]) -> Result<Continuous> {
        let plotted = Plotted::new(env, leaf)?;
        let (series, mut lone) = (&plotted.series, Vec::new());
        let hides_isolated = env.quirks.isolated_points_hidden;
        if !hides_isolated && (series.len() == 1 || series.y.has_gaps()) {
            let is_gap =
                |index: usize| index >= series.len() || series.plotted_y(index).is_nan() || series.x[index].is_nan();
            lone.extend(
                (0..series.len()).filter(|index| !is_gap(*index) && is_gap(index.wrapping_sub(1)) && is_gap(index + 1)),
            );
        }
        Ok(Continuous { plotted, parts, lone, fewest_labelled: if hides_isolated { 2 } else { 1 } })
    }

    /// A dot for each datum that has no neighbour to be joined to.
    fn lone_data(&self, pass: &mut Pass, component: &Component) -> Result<Option<Node>> {
        if self.lone.is_empty() {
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
        let size =
            if self.plotted.series.len() == 1 { ONLY_DOT } else { style.number("strokeWidth").unwrap_or(1.0).max(1.5) };
        let centers = self.lone.iter().map(|index| self.plotted.position(*index)).map(|at| [at.x as f32, at.y as f32]);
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
        if target == "data" { 1 } else { self.plotted.series.len() }
    }

    fn key(&self, target: &str, index: usize) -> Name {
        if target == "data" { ALL.into() } else { self.plotted.series.key(index) }
    }

    fn find(&self, target: &str, key: &str) -> Option<usize> {
        if target == "data" { (key == ALL).then_some(0) } else { self.plotted.series.find_key(key) }
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" {
            return Ok(self.plotted.element(map! { "style" => self.plotted.style("data") }, &["interpolation"]));
        }
        let label = self.plotted.label(env, index)?;
        // The usual label escapes the clip round the line. In Victory one with props of its own does not.
        let escapes =
            !env.quirks.line_labels_clipped || matches!(self.plotted.props.get(labels::PART.slot), Value::Undefined);
        Ok(if escapes { label.with("renderInPortal", true) } else { label })
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        let is_placed = || labels::has_text(props) && self.plotted.position(index).is_finite();
        if target == "data" {
            self.plotted.series.len() > 1
        } else {
            is_placed() && self.plotted.series.len() >= self.fewest_labelled
        }
    }

    fn draw(&self, pass: &mut Pass, component: &Component) -> Result<Option<Vec<Node>>> {
        let mut nodes = draw::part(pass, component, &self.parts[0])?;
        if !self.plotted.props.has("dataComponent") {
            nodes.extend(self.lone_data(pass, component)?);
        }
        nodes.extend(draw::part(pass, component, &labels::PART)?);
        Ok(Some(nodes))
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.plotted.labels_are_dormant()
    }
}

/// Room round the plot for the width of a line and for the dot that stands for a lone datum.
pub const CLIP_PADDING: f64 = 4.0;
