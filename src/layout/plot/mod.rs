//! One coordinate system: its members are gathered, their domain is found, and each is drawn with the finished scales.

mod accessor;
mod advice;
mod arrange;
mod domain;
mod fit;
mod gather;
mod plan;
mod read;
mod scales;
mod split;
mod stage;
mod wrapper;

use std::rc::Rc;

pub use accessor::{
    channel, described, is_quantity, measured, no_column_for, quantities, quantity_channel, whole_rows,
};
pub use domain::{series_extent, union};
pub use gather::IMPLIED;
pub use plan::{KeptPlot, Room};
pub use read::{load, places, plotted_columns, read_series};
pub use split::{SERIES_INDEX, SERIES_OF, SERIES_PROPS, SERIES_TABLE};
pub use stage::Stage;
pub use wrapper::ungrouped_style;

use super::memory::StateUse;
use super::node::{as_parent, kind_of, name_of};
use super::{Component, ComponentId, Frame, Kind, Pass, Plot, draw};
use crate::diagnostic::Result;
use crate::scene::Node;
use crate::value::{Map, Name, Value, map};

impl Pass<'_> {
    /// Draws a chart, or a wrapper or a mark that is not in one.
    pub(super) fn plot(&mut self, node: &Map) -> Result<Vec<Node>> {
        let (kind, name) = (kind_of(node), name_of(node));
        let id = self.identify(&kind, name.as_deref());
        let mut kept = self.plan(id, node, name.unwrap_or_else(|| self.made_up_name(&kind)))?;

        let view = self.interaction.view(self.env, id, node.get("containerComponent").items(), &kept.whole_frame)?;
        let steers = view.as_ref().map_or(0, |view| view.steers);
        let (stage, state_use) = match kept.stage.take() {
            Some((seen, stage, state_use)) if seen == view && state_use.is_current(self.env) => (stage, state_use),
            _ => {
                let state_use = StateUse::watch(self.env);
                let stage = Stage::new(self.env, &kept.gathered, &kept.whole_frame, view.as_ref())?;
                self.note_room(id, &kept, &stage.frame)?;
                (Rc::new(stage), state_use())
            }
        };
        let (tree, whole_frame) = (kept.gathered.tree.clone(), Rc::clone(&kept.whole_frame));
        let (name, lone) = (kept.gathered.name.clone(), kept.gathered.is_lone());
        let (heading, legend) = (kept.gathered.heading.clone(), kept.gathered.legend);
        kept.stage = Some((view, Rc::clone(&stage), state_use));
        self.memory.plots.put(id, kept);

        let (destination, moving) = (Rc::clone(&stage.frame), self.stage_in_motion(id, &stage, steers)?);
        let (is_in_motion, stage) = (moving.is_some() || self.scope.is_in_motion, moving.unwrap_or(stage));
        let (component, mut nodes) = self.scoped(
            |scope| {
                (scope.stage, scope.destination, scope.is_in_motion) =
                    (Some(Rc::clone(&stage)), Some(destination), is_in_motion)
            },
            |pass| {
                if lone { pass.staged_leaf(id, &stage, 0) } else { pass.draw_wrapper(id, name, &tree, &stage.frame) }
            },
        )?;
        nodes.extend(self.scoped(|scope| scope.enter(&component), |pass| pass.heading(&heading, legend, &stage))?);
        let (frame, leaves) = (Rc::clone(&stage.frame), stage.take_drawn());
        let plot = Rc::new(Plot { component, frame, whole_frame, transform: self.scope.transform, leaves });
        self.found.plots.push(Rc::clone(&plot));

        let interaction = self.interaction;
        let overlay = self.scoped(|scope| scope.enter(&plot.component), |pass| interaction.overlay(pass, &plot))?;
        Ok(vec![as_parent(id, overlay.below.into_iter().chain(nodes).chain(overlay.above).collect())])
    }

    /// Draws a plot's title and subtitle, and the member that is its legend.
    fn heading(&mut self, labels: &[Map], legend: Option<usize>, stage: &Stage) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for label in labels {
            nodes.extend(self.node(label)?);
        }
        if let Some(member) = legend {
            let id = self.identify("legend", None);
            nodes.extend(self.staged_leaf(id, stage, member)?.1);
        }
        Ok(nodes)
    }

    fn made_up_name(&self, kind: &Name) -> Name {
        let role = Kind::named(kind).map_or_else(|| kind.clone(), |kind| kind.role.into());
        match &self.scope.component {
            Some(_) => format!("{role}-{}", self.scope.position).into(),
            None => role,
        }
    }

    fn draw_wrapper(
        &mut self,
        id: ComponentId,
        name: Name,
        node: &Map,
        frame: &Rc<Frame>,
    ) -> Result<(Rc<Component>, Vec<Node>)> {
        let component =
            Rc::new(Component { frame: Some(Rc::clone(frame)), ..self.holder(id, kind_of(node), name, node) });
        self.found.components.push(Rc::clone(&component));
        let mut content = |pass: &mut Pass| {
            let mut nodes = pass.background(node, frame)?;
            nodes.extend(pass.children(node)?);
            Ok(nodes)
        };
        let nodes = self.scoped(
            |scope| scope.enter(&component),
            |pass| pass.group(node.get("groupComponent"), node, &mut content),
        )?;
        Ok((component, nodes))
    }

    fn background(&mut self, node: &Map, frame: &Frame) -> Result<Vec<Node>> {
        let style @ Value::Map(_) = node.get("style").get("background") else { return Ok(Vec::new()) };
        let area = frame.plot_area();
        let (corner, height) =
            frame.origin.map_or((area.origin(), area.height()), |origin| (origin, area.height() / 2.0));
        let props = map! {
            "x" => corner.x,
            "y" => corner.y,
            "width" => area.width(),
            "height" => height,
            "polar" => frame.is_polar(),
            "scale" => frame.scale_value(),
            "style" => style,
        };
        self.slot(node.get("backgroundComponent"), draw::background, &props, None)
    }
}
