//! What lines and areas share: one element for all the data, and a label for each datum.

use super::{Plotted, labels};
use crate::diagnostic::Result;
use crate::layout::{Elements, Environment, Part};
use crate::value::{Map, Name, Value, map};

/// The event key of the one element.
const ALL: &str = "all";

pub fn defaults() -> Map {
    map! { "interpolation" => "linear", "sortKey" => "x", "groupComponent" => map! { "type" => "clipContainer" } }
}

pub struct Continuous {
    pub plotted: Plotted,
    pub parts: &'static [Part],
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
        let escapes = env.fit || matches!(self.plotted.props.get(labels::PART.slot), Value::Undefined);
        Ok(if escapes { label.with("renderInPortal", true) } else { label })
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        let is_placed = || labels::has_text(props) && self.plotted.position(index).is_finite();
        self.plotted.series.len() > 1 && (target == "data" || is_placed())
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.plotted.labels_are_dormant()
    }
}
