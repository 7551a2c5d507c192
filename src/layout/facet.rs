//! Planning and drawing a chart that has a `facet`. Each panel is a plot of its own, inside the chart's component.

use std::rc::Rc;

use super::TreeWalker;
use super::plan::{Plan, PlanHistory, measurer, prepare};
use super::timeline::{Keyframes, TimelineState, share_race_domains};
use super::walk::{as_parent, moved};
use crate::component::{ComponentId, Environment, Pass, PlotChild, kind_of, name_of};
use crate::diagnostic::Result;
use crate::fit::{self, FacetedChart, FitSettings, PanelCell};
use crate::guide::legend;
use crate::plot::{self, Panel, PlotContents, PlotNode, Race, Timeline};
use crate::scene::Node;
use crate::value::{Map, Name, Value};

pub struct PanelPlan {
    name: Name,
    cell: PanelCell,
    plan: Plan,
}

/// Plans the panels of an expanded chart, and the heading and legend that surround them.
pub fn plan(
    env: &Environment,
    id: ComponentId,
    (mut chart, name): (PlotNode, Name),
    history: &mut PlanHistory,
    settings: Option<FitSettings>,
) -> Result<(Plan, Vec<PanelPlan>)> {
    let legends = chart.children.extract_if(.., |child| env.def_of(&child.props) == Some(&legend::DEF));
    let as_child = |node: PlotNode| {
        PlotChild::new(&legend::DEF, name_of(&node.props).unwrap_or("legend".into()), node.props, node.derived)
    };
    let legends = legends.map(as_child).collect();

    let timeline = Timeline::of(env, &chart)?.map(Rc::new);
    let mut facets = plot::facets(env, &mut history.splitter, chart)?;
    keep_places(&mut facets.panels, history);

    let (names, titles): (Vec<Name>, Vec<String>) =
        facets.panels.iter().map(|panel| (panel.name.clone(), panel.title.clone())).unzip();
    let mut whole = gather(env, facets.panels, &name, timeline.as_deref(), history)?;
    whole.hidden.clone_from(&history.hidden);
    prepare(env, &mut whole)?;
    let race = timeline.as_ref().and_then(|timeline| Race::line_up(env, timeline, &mut whole)).map(Rc::new);
    if let Some(timeline) = &timeline {
        whole.timeline_band = timeline.label_at(0.0)?.map(|_| 0.0);
    }

    let (chart, mut settings) =
        (FacetedChart { whole, titles, columns: facets.columns, legends }, settings.unwrap_or_default());
    let ((outer, frame), mut panels) = fit::fit_panels(measurer(env), chart, &mut history.palette, &mut settings)?;
    let shares_x = panels.windows(2).all(|pair| pair[0].frame.x == pair[1].frame.x);
    let shares_y = panels.windows(2).all(|pair| pair[0].frame.y == pair[1].frame.y);
    for panel in &mut panels {
        panel.contents.tree.remove("externalEventMutations");
        if shares_x {
            link_containers(&mut panel.contents, id, shares_y);
        }
    }
    let (cells, fitted): (Vec<PanelCell>, Vec<_>) =
        panels.into_iter().map(|panel| (panel.cell, (panel.contents, panel.frame))).unzip();
    let mut outer = Plan::new(outer, frame, None);
    let mut plans: Vec<Plan> = match timeline {
        None => fitted.into_iter().map(|(contents, frame)| Plan::new(contents, frame, Some(settings))).collect(),
        Some(timeline) => {
            let gathered = fitted[0].0.children.len();
            let split = |panel| Keyframes::new(env, (&timeline, race.as_ref()), panel, gathered, settings.label_space);
            let mut all: Vec<Keyframes> = fitted.into_iter().map(split).collect();
            if shares_y {
                share_race_domains(&mut all);
            }
            outer.timeline = Some(TimelineState::new(timeline, None, fit::label_in_band(env, &outer.contents)));
            all.into_iter().map(|keyframes| Plan::of_keyframes(keyframes, None, Some(settings))).collect()
        }
    };
    if shares_x && shares_y {
        Plan::share_zoomed_scales(&mut plans);
    }
    let panel = |((name, cell), plan): (_, Plan)| PanelPlan { name, cell, plan: plan.after(history) };
    Ok((outer, names.into_iter().zip(cells).zip(plans).map(panel).collect()))
}

/// Gathers the children of each panel, and joins the panels into one plot.
fn gather(
    env: &Environment,
    panels: Vec<Panel>,
    name: &Name,
    timeline: Option<&Timeline>,
    history: &mut PlanHistory,
) -> Result<PlotContents> {
    let (mut cached, mut gathered) = (std::mem::take(&mut history.series).into_iter(), Vec::new());
    for Panel { tree, .. } in panels {
        let (contents, series) =
            plot::gather_keyframes(env, &mut history.splitter, (tree, name.clone()), timeline, true, &mut cached)?;
        history.series.extend(series);
        gathered.push(contents);
    }
    Ok(PlotContents::joined(gathered))
}

/// Leaves the panels where they stood if they are the same as before, whatever the order of the new rows.
fn keep_places(panels: &mut [Panel], history: &mut PlanHistory) {
    let place = |panel: &Panel| history.panels.iter().position(|name| *name == panel.name);
    if panels.len() == history.panels.len() && panels.iter().all(|panel| place(panel).is_some()) {
        panels.sort_by_cached_key(place);
    } else {
        history.panels = panels.iter().map(|panel| panel.name.clone()).collect();
        history.rearrangements += 1;
    }
}

/// Links the containers of a panel to those of the other panels of `chart`, which all share x.
fn link_containers(PlotContents { tree, children, .. }: &mut PlotContents, chart: ComponentId, shares_y: bool) {
    if !tree.has("containerComponent") {
        return;
    }
    let runs_along_x =
        children.iter().any(|child| child.def.is_mark_and(|mark| mark.continuous || mark.band().is_some()));
    let containers = tree.get("containerComponent").items().iter().filter_map(Value::as_map);
    let containers: Value = containers.map(|own| linked(own, chart, runs_along_x, shares_y).into()).collect();
    tree.set("containerComponent", containers);
}

/// A container of a panel, which follows those of the other panels if it works along the scales that they share. The
/// point nearest to the pointer in one panel says nothing about the others.
fn linked(container: &Map, chart: ComponentId, runs_along_x: bool, shares_y: bool) -> Map {
    let kind = kind_of(container);
    let is_along_x =
        container.text(&format!("{kind}Dimension")) == Some("x") || (container.flag("tooltip") && runs_along_x);
    let mut container = container.clone();
    if is_along_x || (shares_y && &*kind != "voronoi") {
        container.set_default("sync", format!("panels of {chart}"));
    }
    container
}

impl TreeWalker {
    /// Draws the panels, and then what `outer` has around them.
    pub fn panels(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        outer: &mut Plan,
        panels: &mut [PanelPlan],
    ) -> Result<Vec<Node>> {
        let contents = Rc::clone(&outer.contents);
        // The panels handle their own events and containers. That leaves the chart those of its legend.
        let mut props = contents.tree.clone();
        let is_for_child = |event: &&Value| !event.get("target").items().contains(&"parent".into());
        props.set("events", props.get("events").items().iter().filter(is_for_child).cloned().collect::<Value>());
        props.remove("containerComponent");
        let component = Rc::new(pass.bare_component(id, "chart".into(), contents.name.clone(), &props));
        pass.output.components.push(Rc::clone(&component));
        pass.output.size = pass.output.size.max(outer.whole_frame.size);

        let resolved = self.resolve(pass.env, id, outer, None)?;
        let draw = |pass: &mut Pass| {
            let mut nodes = Vec::new();
            for (position, PanelPlan { name, cell, plan }) in panels.iter_mut().enumerate() {
                let panel_id = pass.identify("panel", Some(name));
                nodes.push(moved(pass, cell.offset, |pass| {
                    (pass.scope.panel, pass.scope.position) = (Some(name.clone()), position);
                    self.planned_plot(pass, panel_id, id, plan, cell.area)
                })?);
            }
            if let Some(timeline) = &outer.timeline {
                nodes.extend(timeline.draw_label(pass)?);
            }
            let mut guides = Vec::new();
            for label in &contents.heading {
                guides.extend(pass.node(label)?);
            }
            for child in &resolved.children {
                let id = pass.identify(child.def.name, Some(&child.name));
                guides.extend(self.child(pass, id, child)?.1);
            }
            let holders = panels[0].plan.contents.children.iter().map(|child| &child.props);
            nodes.extend(self.transitions.guide(pass, id, holders, guides));
            Ok(nodes)
        };
        Ok(vec![as_parent(id, pass.scoped(|scope| scope.enter(&component), draw)?)])
    }
}
