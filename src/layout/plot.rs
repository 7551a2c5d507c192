//! Drawing a plot: its wrappers and children, its heading, and what its containers add.

use std::rc::Rc;

use kurbo::Rect;

use super::TreeWalker;
use super::plan::Plan;
use super::walk::as_parent;
use crate::component::{Component, ComponentId, Pass, Plot, View, kind_of, name_of};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::draw;
use crate::guide::legend;
use crate::limits::Limit;
use crate::plot::{Placeholder, Playhead, PlotContents, ResolvedPlot};
use crate::scene::Node;
use crate::value::{Map, Name, Value, map};

impl TreeWalker {
    /// Draws a chart, or a wrapper or a mark that is not in one.
    pub fn plot(&self, pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
        let name = name_of(node);
        let id = pass.identify(&kind_of(node), name.as_deref());
        let mut cached = self.plan(pass, id, node, name.unwrap_or_else(|| generated_name(pass, node)))?;
        let area = cached.plan.whole_frame.size.to_rect();
        let nodes = match cached.panels.is_empty() {
            true => self.planned_plot(pass, id, id, &mut cached.plan, area)?,
            false => self.panels(pass, id, &mut cached.plan, &mut cached.panels)?,
        };
        self.plots.put(id, cached);
        Ok(nodes)
    }

    /// Draws one plot. A panel has an `id` of its own, but reserves space for its whole `chart`.
    pub fn planned_plot(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        chart: ComponentId,
        plan: &mut Plan,
        area: Rect,
    ) -> Result<Vec<Node>> {
        let playhead = plan.timeline.as_ref().map(|timeline| timeline.playhead(pass)).transpose()?;
        let (target, whole_frame, view) = self.at_playhead(pass, [id, chart], plan, playhead)?;
        let cuts = view.as_ref().map_or(0, |view| view.pointer_moves) + plan.rearrangements;
        // The timeline's own motion is not a change to animate.
        let cuts = cuts ^ playhead.map_or(0, |playhead| playhead.position.to_bits());
        let glide = view.and_then(|view| view.glide);
        check_band_count(pass, &target).map_err(|error| error.at(plan.contents.tree.span("type")))?;
        let contents = Rc::clone(&plan.contents);
        let label = plan.timeline.as_ref().map(|timeline| timeline.draw_label(pass)).transpose()?.unwrap_or_default();

        self.transitions.start_glide(pass, id, &target, cuts, glide.as_ref())?;
        let in_transition = self.transitions.plot(pass, id, &target, cuts)?;
        let is_in_transition =
            in_transition.is_some() || playhead.is_some_and(|own| own.end.is_some()) || pass.scope.is_in_transition;
        let current = in_transition.unwrap_or_else(|| Rc::clone(&target));
        let outer = self.current_plot.replace(Some(Rc::clone(&current)));
        let drawn = pass.scoped(
            |scope| (scope.destination, scope.is_in_transition) = (Some(Rc::clone(&target.frame)), is_in_transition),
            |pass| match contents.is_lone {
                true => self.child_at(pass, id, &current, 0),
                false => wrapper(pass, id, contents.name.clone(), &contents.tree, &current.frame, label),
            },
        );
        self.current_plot.replace(outer);
        let (component, mut nodes) = drawn?;
        let heading = pass.scoped(|scope| scope.enter(&component), |pass| self.heading(pass, &contents, &current))?;
        nodes.extend(self.transitions.guide(pass, id, current.children.iter().map(|child| &child.props), heading));

        let (frame, children) = (Rc::clone(&current.frame), current.take_drawn());
        let (transform, timeline_data) = (pass.scope.transform, Rc::clone(&contents.timeline_data));
        let plot = Rc::new(Plot { component, frame, whole_frame, transform, area, children, timeline_data });
        pass.output.plots.push(Rc::clone(&plot));
        let overlay =
            pass.scoped(|scope| scope.enter(&plot.component), |pass| pass.interaction.overlay(pass, &plot))?;
        Ok(vec![as_parent(id, overlay.below.into_iter().chain(nodes).chain(overlay.above).collect())])
    }

    /// The plot in the view of its containers, at the playhead of any timeline. Also returns the frame with its whole
    /// domain, and the view.
    fn at_playhead(
        &self,
        pass: &Pass,
        [id, chart]: [ComponentId; 2],
        plan: &mut Plan,
        playhead: Option<Playhead>,
    ) -> Result<(Rc<ResolvedPlot>, Rc<Frame>, Option<View>)> {
        let in_view = |plan: &mut Plan| -> Result<_> {
            let containers = plan.contents.tree.get("containerComponent").items();
            let view = pass.interaction.view(pass.env, id, containers, &plan.whole_frame)?;
            Ok((self.resolve(pass.env, chart, plan, view.clone())?, Rc::clone(&plan.whole_frame), view))
        };
        let (Some(playhead), Some(timeline)) = (playhead, &mut plan.timeline) else { return in_view(plan) };
        let last = plan.keyframes.len() - 1;
        let [before, after] = [playhead.position.floor(), playhead.position.ceil()].map(|own| (own as usize).min(last));
        let (from, (to, whole_frame, view)) =
            (in_view(&mut plan.keyframes[before])?.0, in_view(&mut plan.keyframes[after])?);
        Ok((timeline.plot(pass.env, [from, to], playhead)?, whole_frame, view))
    }

    /// Draws the child or the wrapper that a placeholder stands for in the current plot.
    pub fn placeholder(&self, pass: &mut Pass, placeholder: &Placeholder) -> Result<Vec<Node>> {
        let Some(plot) = self.current_plot.borrow().clone() else { return Ok(Vec::new()) };
        let Placeholder { node, child_index, name, position } = placeholder;
        let id = pass.identify(&kind_of(node), name_of(node).as_deref());
        pass.scope.position = *position;
        Ok(match child_index {
            Some(index) => {
                let (nodes, def) = (self.child_at(pass, id, &plot, *index)?.1, plot.children[*index].def);
                let is_guide = def.is_axis() || *def == legend::DEF;
                let holders = plot.children.iter().map(|child| &child.props);
                if is_guide { self.transitions.guide(pass, id, holders, nodes) } else { nodes }
            }
            None => vec![as_parent(id, wrapper(pass, id, name.clone(), node, &plot.frame, Vec::new())?.1)],
        })
    }

    /// Draws one child of a plot, over any exiting children that stood next to it.
    fn child_at(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        plot: &ResolvedPlot,
        index: usize,
    ) -> Result<(Rc<Component>, Vec<Node>)> {
        let mut nodes = Vec::new();
        for (_, exiting) in plot.exiting.iter().filter(|(neighbor, _)| *neighbor == index) {
            let id = pass.identify("leaving", Some(&exiting.name));
            nodes.extend(self.child(pass, id, exiting)?.1);
        }
        let (component, own) = self.child(pass, id, &plot.children[index])?;
        nodes.extend(own);
        plot.note_drawn(index, &component);
        Ok((component, nodes))
    }

    /// Draws a plot's title and subtitle, and the legend that its `legend` prop made.
    fn heading(&self, pass: &mut Pass, contents: &PlotContents, plot: &ResolvedPlot) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for label in &contents.heading {
            nodes.extend(pass.node(label)?);
        }
        if let Some(legend) = &contents.inline_legend {
            let marks: Vec<_> = plot.children.iter().chain(plot.exiting.iter().map(|(_, child)| child)).collect();
            let id = pass.identify("inline legend", None);
            nodes.extend(self.child(pass, id, &legend.child(pass.env, &marks, &plot.frame))?.1);
        }
        if let Some(index) = contents.legend {
            let id = pass.identify("legend", None);
            nodes.extend(self.child_at(pass, id, plot, index)?.1);
        }
        Ok(nodes)
    }
}

/// Refuses a plot with too many elements before any is drawn. A mark that stands in slots has one for each datum.
fn check_band_count(pass: &Pass, plot: &ResolvedPlot) -> Result<()> {
    let banded = plot.children.iter().filter(|child| child.def.mark().is_some_and(|mark| mark.band().is_some()));
    let count: usize = banded.filter_map(|child| child.series.as_ref()).map(|series| series.len()).sum();
    pass.env.limits.check(Limit::Elements, count as f64)
}

/// The name that Victory gives a plot that has none.
fn generated_name(pass: &Pass, node: &Map) -> Name {
    let role = pass.env.def_of(node).map_or_else(|| kind_of(node), |def| def.role.into());
    match &pass.scope.component {
        Some(_) => format!("{role}-{}", pass.scope.position).into(),
        None => role,
    }
}

/// Draws a chart, a group or a stack, and returns its component too. `backdrop` lies between its background and its
/// children.
fn wrapper(
    pass: &mut Pass,
    id: ComponentId,
    name: Name,
    node: &Map,
    frame: &Rc<Frame>,
    backdrop: Vec<Node>,
) -> Result<(Rc<Component>, Vec<Node>)> {
    let component =
        Rc::new(Component { frame: Some(Rc::clone(frame)), ..pass.bare_component(id, kind_of(node), name, node) });
    pass.output.components.push(Rc::clone(&component));
    let mut content = |pass: &mut Pass| {
        let mut nodes = background(pass, node, frame)?;
        nodes.extend_from_slice(&backdrop);
        nodes.extend(pass.children(node)?);
        Ok(nodes)
    };
    let nodes = pass.scoped(
        |scope| scope.enter(&component),
        |pass| draw::group(pass, node.get("groupComponent"), node, &mut content),
    )?;
    Ok((component, nodes))
}

/// Draws `style.background` behind the plot area.
fn background(pass: &mut Pass, node: &Map, frame: &Frame) -> Result<Vec<Node>> {
    let style @ Value::Map(_) = node.get("style").get("background") else { return Ok(Vec::new()) };
    let area = frame.plot_area();
    let (corner, height) = frame.origin.map_or((area.origin(), area.height()), |origin| (origin, area.height() / 2.0));
    let props = map! {
        "x" => corner.x,
        "y" => corner.y,
        "width" => area.width(),
        "height" => height,
        "polar" => frame.is_polar(),
        "scale" => frame.scale_value(),
        "style" => style,
    };
    draw::slot(pass, node.get("backgroundComponent"), draw::background, &props, None)
}
