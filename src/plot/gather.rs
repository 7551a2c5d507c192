//! Finding the marks, axes and wrappers of a plot, and reading their data.

use super::axes;
use super::contents::{GroupLayout, Placeholder, PlotContents, StackLayout};
use super::series::{self, CachedSeries};
use super::split::{PlotNode, is_transparent};
use super::wrapper::Wrapper;
use crate::component::{ComponentDef, Environment, PlotChild, kind_of, name_of};
use crate::diagnostic::Result;
use crate::guide::annotation;
use crate::limits::Limit;
use crate::value::{Map, Name, Value, map};

/// Walks a plot's tree and collects its contents.
struct Gatherer<'a> {
    env: &'a Environment,
    root: &'a Map,
    is_fitted: bool,
    contents: PlotContents,
    /// The series of the previous layout, in the order of the marks.
    cached: Vec<CachedSeries>,
    /// The series of the marks visited so far.
    series: Vec<CachedSeries>,
}

/// Gathers the plot at `root`. Series in `cached` are reused. Also returns the series to cache for the next call.
pub fn gather(
    env: &Environment,
    mut root: PlotNode,
    name: Name,
    is_fitted: bool,
    cached: Vec<CachedSeries>,
) -> Result<(PlotContents, Vec<CachedSeries>)> {
    let (node, lone) = (&root.props.clone(), env.def_of(&root.props));
    let contents = PlotContents {
        tree: node.clone(),
        is_lone: lone.is_some(),
        is_top_down: false,
        name: name.clone(),
        children: Vec::new(),
        groups: Vec::new(),
        stacks: Vec::new(),
        heading: Vec::new(),
        timeline_band: None,
        timeline_data: Default::default(),
        legend: None,
        inline_legend: None,
        hidden: Vec::new(),
        categories: Default::default(),
    };
    let mut gatherer = Gatherer { env, root: node, is_fitted, contents, cached, series: Vec::new() };
    match lone {
        Some(def) => gatherer.add_child(def, name, root)?,
        None => {
            axes::complete(env, &mut root);
            gatherer.contents.tree = gatherer.visit_wrapper(root, &name_of(node).unwrap_or_else(|| kind_of(node)), 0)?
        }
    }
    add_shading(&mut gatherer.contents);
    Ok((gatherer.contents, gatherer.series))
}

/// Adds a copy of each band that draws its shading before all else. The title keeps its place among the children.
fn add_shading(contents: &mut PlotContents) {
    let is_band = |child: &&PlotChild| *child.def == annotation::DEF && annotation::is_band(&child.props);
    let bands: Vec<PlotChild> = contents.children.iter().filter(is_band).cloned().collect();
    if bands.is_empty() || contents.is_lone {
        return;
    }
    let mut placeholders = Vec::new();
    for mut band in bands {
        let node = map! { "type" => band.def.name, "name" => band.props.get("name") };
        let (child_index, name) = (Some(contents.children.len()), band.name.clone());
        placeholders.push(Value::opaque(Placeholder { node, child_index, name, position: 0 }));
        band.derived.is_shading = true;
        contents.children.push(band);
    }
    placeholders.extend_from_slice(contents.tree.get("children").items());
    contents.tree.set("children", placeholders);
}

/// How many rows a mark would have if its group gave it none.
fn own_row_count(env: &Environment, node: &Map) -> Option<usize> {
    let def = env.def_of(node).filter(|def| def.mark().is_some())?;
    let data = node.get("data").or((def.defaults)().get("data")).clone();
    Some(data.as_list().map_or(series::DEFAULT_SAMPLES as usize + 1, |rows| rows.len()))
}

/// A group or a stack, with the props that its marks of one type must share, such as the bins of histograms.
pub fn with_shared_props(env: &Environment, mut wrapper: Map, children: &[PlotNode]) -> Result<Map> {
    for def in env.types.iter().filter(|_| children.len() > 1) {
        let siblings: Vec<&Map> =
            children.iter().map(|child| &child.props).filter(|child| *kind_of(child) == *def.name).collect();
        if let Some(mark) = def.mark().filter(|_| siblings.len() > 1 && &*kind_of(&wrapper) != "chart") {
            wrapper = (mark.share_props)(env, wrapper, &siblings)?;
        }
    }
    Ok(wrapper)
}

impl Gatherer<'_> {
    fn add_child(&mut self, def: &'static ComponentDef, name: Name, node: PlotNode) -> Result<()> {
        let PlotNode { props, derived, .. } = node;
        let count = self.contents.children.len() + 1;
        self.env.limits.check(Limit::Components, count as f64).map_err(|error| error.at(props.span("type")))?;
        let mut child = PlotChild::new(def, name, props, derived);
        if def.mark().is_some() {
            let read = series::read_cached(self.env, &child, self.root, self.cached.get(self.series.len()));
            let read = read.map_err(|error| error.at(child.props.span("data")).at(child.props.span("type")))?;
            (child.series, child.is_sampled) = (Some(read.series.clone()), read.is_sampled);
            self.series.push(read);
        }
        self.contents.children.push(child);
        Ok(())
    }

    /// Gathers what is under a chart, a group or a stack, and returns the node with its placeholders.
    fn visit_wrapper(&mut self, node: PlotNode, name: &Name, depth: u32) -> Result<Map> {
        let PlotNode { props, derived, children, holds_series } = node;
        let node = with_shared_props(self.env, props, &children)?;
        let wrapper = Wrapper::new(self.env, &node, &derived, &children, depth > 0, self.is_fitted);
        let assumed_rows =
            node.has("data").then(|| children.iter().find_map(|child| own_row_count(self.env, &child.props))).flatten();
        let (mut placeholders, mut slots, mut layers) = (Vec::new(), Vec::new(), Vec::new());
        for (position, child) in children.into_iter().enumerate() {
            let (first_child, first_stack) = (self.contents.children.len(), self.contents.stacks.len());
            placeholders.push(self.visit_node(&wrapper, child, position, name, depth + 1)?);
            let added = first_child..self.contents.children.len();
            if self.contents.children[added.clone()].iter().any(|child| child.series.is_some()) {
                slots.push(added.clone());
                if wrapper.is_stack() {
                    // A stack in a stack adds its layers to the outer one.
                    let inner: Vec<_> =
                        self.contents.stacks.drain(first_stack..).flat_map(|stack| stack.layers).collect();
                    layers.extend(if inner.is_empty() { vec![added] } else { inner });
                }
            }
        }
        if wrapper.is_stack() {
            self.contents.stacks.push(StackLayout { props: node.clone(), layers });
            placeholders.reverse();
        } else if wrapper.is_group() {
            self.contents.groups.push(GroupLayout {
                props: node.clone(),
                slots,
                is_outermost: depth == 1,
                holds_series,
                assumed_rows,
            });
        }
        Ok(node.with("children", placeholders))
    }

    /// Gathers one child of a wrapper, and returns what stands for it in the tree.
    fn visit_node(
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
        let placeholder = |node, child_index, name| Value::opaque(Placeholder { node, child_index, name, position });
        if let Some(def) = def {
            let node = map! { "type" => def.name, "name" => child.props.get("name") };
            let index = self.contents.children.len();
            self.add_child(def, name.clone(), wrapper.inherit(child, position))?;
            return Ok(placeholder(node, Some(index), name));
        }
        match &*kind {
            "group" | "stack" => {
                Ok(placeholder(self.visit_wrapper(wrapper.inherit(child, position), &name, depth)?, None, name))
            }
            kind if is_transparent(kind) && child.props.has("children") => {
                let inner = child.children.into_iter().enumerate();
                let inner = inner
                    .map(|(index, inner)| self.visit_node(wrapper, inner, position + index, parent_name, depth + 1));
                Ok(child.props.with("children", inner.collect::<Result<Value>>()?).into())
            }
            _ => Ok(wrapper.inherit_animation(&child.props).into()),
        }
    }
}
