//! Finding the marks, axes and wrappers of a plot, and reading their data.

use super::contents::{Grouping, Placeholder, PlotContents, Stacking};
use super::series;
use super::series::CachedSeries;
use super::split::{PlotNode, is_transparent};
use super::wrapper::Wrapper;
use crate::component::{ComponentDef, Environment, PlotChild, kind_of, name_of};
use crate::diagnostic::Result;
use crate::limits::Limit;
use crate::value::{Map, Name, Value, map};

struct Walk<'a> {
    env: &'a Environment,
    root: &'a Map,
    is_fitted: bool,
    contents: PlotContents,
    earlier: Vec<CachedSeries>,
    read: Vec<CachedSeries>,
}

/// Gathers the plot at `root`. A series is not read again if `earlier` holds it; the second result is for next time.
pub fn gather(
    env: &Environment,
    mut root: PlotNode,
    name: Name,
    is_fitted: bool,
    earlier: Vec<CachedSeries>,
) -> Result<(PlotContents, Vec<CachedSeries>)> {
    let (node, lone) = (&root.props.clone(), env.def_of(&root.props));
    let contents = PlotContents {
        tree: node.clone(),
        is_lone: lone.is_some(),
        name: name.clone(),
        members: Vec::new(),
        groups: Vec::new(),
        stacks: Vec::new(),
        heading: Vec::new(),
        legend: None,
        categories: Default::default(),
    };
    let mut walk = Walk { env, root: node, is_fitted, contents, earlier, read: Vec::new() };
    match lone {
        Some(def) => walk.member(def, name, root)?,
        None => {
            add_default_axes(env, &mut root);
            walk.contents.tree = walk.wrapper(root, &name_of(node).unwrap_or_else(|| kind_of(node)), 0)?
        }
    }
    Ok((walk.contents, walk.read))
}

/// Gives a chart that has no axis one for each dimension.
fn add_default_axes(env: &Environment, chart: &mut PlotNode) {
    fn has_axis(env: &Environment, node: &Map) -> bool {
        let mut children = node.get("children").items().iter().filter_map(Value::as_map);
        children.any(|child| env.def_of(child).is_some_and(ComponentDef::is_axis) || has_axis(env, child))
    }
    let props = &chart.props;
    if &*kind_of(props) != "chart" || has_axis(env, props) {
        return;
    }
    let (kind, key) = if props.flag("polar") { ("polarAxis", "defaultPolarAxes") } else { ("axis", "defaultAxes") };
    let axes = [("independent", false), ("dependent", true)].into_iter().filter_map(|(which, dependent)| {
        let own = if props.has(key) { props.get(key).get(which).as_map()?.clone() } else { Map::new() };
        let mut axis = PlotNode::new(own.over(&map! { "type" => kind, "dependentAxis" => dependent }));
        axis.derived.is_default_axis = true;
        Some(axis)
    });
    let at = if props.flag("prependDefaultAxes") { 0 } else { chart.children.len() };
    chart.children.splice(at..at, axes);
}

/// How many rows a mark would have if its group gave it none.
fn rows_alone(env: &Environment, node: &Map) -> Option<usize> {
    let def = env.def_of(node).filter(|def| def.mark().is_some())?;
    let data = node.get("data").or((def.defaults)().get("data")).clone();
    Some(data.as_list().map_or(series::DEFAULT_SAMPLES as usize + 1, |rows| rows.len()))
}

/// A group or a stack, with the props that its marks of one type must share, such as the bins of histograms.
fn with_shared_props(env: &Environment, mut wrapper: Map, children: &[PlotNode]) -> Result<Map> {
    for def in env.types.iter().filter(|_| children.len() > 1) {
        let siblings: Vec<&Map> =
            children.iter().map(|child| &child.props).filter(|child| *kind_of(child) == *def.name).collect();
        if let Some(mark) = def.mark().filter(|_| siblings.len() > 1 && &*kind_of(&wrapper) != "chart") {
            wrapper = (mark.share_props)(env, wrapper, &siblings)?;
        }
    }
    Ok(wrapper)
}

impl Walk<'_> {
    fn member(&mut self, def: &'static ComponentDef, name: Name, node: PlotNode) -> Result<()> {
        let PlotNode { props, derived, .. } = node;
        let count = self.contents.members.len() + 1;
        self.env.limits.check(Limit::Components, count as f64).map_err(|error| error.at(props.span("type")))?;
        let mut member = PlotChild::new(def, name, props, derived);
        if def.mark().is_some() {
            let kept = series::read_member(self.env, &member, self.root, self.earlier.get(self.read.len()));
            let kept = kept.map_err(|error| error.at(member.props.span("data")).at(member.props.span("type")))?;
            (member.series, member.is_sampled) = (Some(kept.series.clone()), kept.is_sampled);
            self.read.push(kept);
        }
        self.contents.members.push(member);
        Ok(())
    }

    /// Gathers what is under a chart, a group or a stack, and returns the node with its placeholders.
    fn wrapper(&mut self, node: PlotNode, name: &Name, depth: u32) -> Result<Map> {
        let PlotNode { props, derived, children, holds_series } = node;
        let node = with_shared_props(self.env, props, &children)?;
        let wrapper = Wrapper::new(self.env, &node, &derived, &children, depth > 0, self.is_fitted);
        let presumed_rows =
            node.has("data").then(|| children.iter().find_map(|child| rows_alone(self.env, &child.props))).flatten();
        let (mut placed, mut slots, mut layers) = (Vec::new(), Vec::new(), Vec::new());
        for (position, child) in children.into_iter().enumerate() {
            let (first_member, first_stack) = (self.contents.members.len(), self.contents.stacks.len());
            placed.push(self.child(&wrapper, child, position, name, depth + 1)?);
            let members = first_member..self.contents.members.len();
            if self.contents.members[members.clone()].iter().any(|member| member.series.is_some()) {
                slots.push(members.clone());
                if wrapper.is_stack() {
                    // A stack in a stack adds its layers to the outer one.
                    let inner: Vec<_> =
                        self.contents.stacks.drain(first_stack..).flat_map(|stack| stack.layers).collect();
                    layers.extend(if inner.is_empty() { vec![members] } else { inner });
                }
            }
        }
        if wrapper.is_stack() {
            self.contents.stacks.push(Stacking { props: node.clone(), layers });
            placed.reverse();
        } else if wrapper.is_group() {
            self.contents.groups.push(Grouping {
                props: node.clone(),
                slots,
                is_outermost: depth == 1,
                holds_series,
                presumed_rows,
            });
        }
        Ok(node.with("children", placed))
    }

    /// Gathers one child of a wrapper, and returns what stands for it in the tree.
    fn child(
        &mut self,
        wrapper: &Wrapper,
        child: PlotNode,
        position: usize,
        parent_name: &Name,
        depth: u32,
    ) -> Result<Value> {
        self.env.limits.check(Limit::Depth, depth.into())?;
        let (kind, def) = (kind_of(&child.props), self.env.def_of(&child.props));
        let name = name_of(&child.props)
            .unwrap_or_else(|| format!("{parent_name}-{}-{position}", def.map_or(&*kind, |def| def.role)).into());
        let placeholder = |node, member, name| Value::opaque(Placeholder { node, member, name, position });
        if let Some(def) = def {
            let node = map! { "type" => def.name, "name" => child.props.get("name") };
            let index = self.contents.members.len();
            self.member(def, name.clone(), wrapper.hand_down(child, position))?;
            return Ok(placeholder(node, Some(index), name));
        }
        match &*kind {
            "group" | "stack" => {
                Ok(placeholder(self.wrapper(wrapper.hand_down(child, position), &name, depth)?, None, name))
            }
            kind if is_transparent(kind) && child.props.has("children") => {
                let inner = child.children.into_iter().enumerate();
                let inner =
                    inner.map(|(index, inner)| self.child(wrapper, inner, position + index, parent_name, depth + 1));
                Ok(child.props.with("children", inner.collect::<Result<Value>>()?).into())
            }
            _ => Ok(wrapper.hand_down_animation(&child.props).into()),
        }
    }
}
