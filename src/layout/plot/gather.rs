//! Finding the marks, axes and wrappers of a plot, and reading their data.

use std::ops::Range;
use std::rc::Rc;

use super::read::{self, KeptSeries};
use super::wrapper::Wrapper;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::layout::mark::histogram;
use crate::layout::node::{kind_of, name_of};
use crate::layout::{Dim, Environment, Kind, theme};
use crate::limits::Limit;
use crate::value::{Map, Name, Value, map};

/// What a plot is made of, before it has scales.
pub struct Gathered {
    /// The plot's own node, with a [`Placeholder`] in each member and wrapper under it.
    pub tree: Map,
    pub name: Name,
    pub members: Vec<Member>,
    /// Inner ones come first.
    pub groups: Vec<Grouping>,
    pub stacks: Vec<Stacking>,
    /// The labels of its title and subtitle.
    pub heading: Vec<Map>,
    /// The member that its `legend` prop made, which is not in the tree.
    pub legend: Option<usize>,
    /// Those of x and those of y, once the series have been arranged.
    pub categories: [Rc<Vec<Name>>; 2],
}

/// A mark, an axis or a legend.
pub struct Member {
    pub kind: &'static Kind,
    pub name: Name,
    /// Its own and its wrappers', without its theme's.
    pub props: Map,
    pub series: Option<Series>,
    /// How far its groups move it along x, in pixels.
    pub offset: Option<f64>,
    /// Whether it has no data, but a function to sample across the domain.
    pub is_sampled: bool,
    pub is_stacked: bool,
    /// Whether it is an axis that the chart made because the spec has none.
    pub is_implied: bool,
}

pub struct Grouping {
    pub props: Map,
    /// The members of each child that has data.
    pub slots: Vec<Range<usize>>,
    /// Whether it is a child of the plot's own node.
    pub is_outermost: bool,
    /// For a group with data of its own, how many rows Victory sizes its bars for.
    pub presumed_rows: Option<usize>,
}

pub struct Stacking {
    pub props: Map,
    /// The members of each layer, from the bottom up. They share their baseline.
    pub layers: Vec<Range<usize>>,
}

/// Stands in the tree for a member, or marks a wrapper as this plot's.
pub struct Placeholder {
    pub member: Option<usize>,
    pub name: Name,
    pub position: usize,
}

impl Placeholder {
    pub const KEY: &str = "placeholder";
}

impl Member {
    pub fn new(kind: &'static Kind, name: Name, props: Map) -> Member {
        let is_implied = props.flag(IMPLIED);
        Member { kind, name, props, series: None, offset: None, is_sampled: false, is_stacked: false, is_implied }
    }

    /// Its props with the theme's and the kind's defaults laid under them.
    pub fn dressed(&self, env: &Environment) -> Map {
        let sections = (self.kind.themed_by)(&self.props);
        let mut theme = env.theme_of(&self.props).clone();
        // In Victory a theme's style for one dimension's axis takes the place of that for both.
        if !env.fit && matches!(sections, [own, "axis"] if theme.map(own).has("style")) {
            theme.set("axis", theme.map("axis").with("style", Value::Undefined));
        }
        theme::with_theme(&self.props, &theme, sections).over(&(self.kind.defaults)())
    }

    /// The dimension that it is the axis of.
    pub fn axis(&self) -> Option<Dim> {
        self.kind.is_axis().then(|| if self.props.flag("dependentAxis") { Dim::Y } else { Dim::X })
    }
}

impl Gathered {
    /// Whether the plot is a mark, an axis or a legend on its own.
    pub fn is_lone(&self) -> bool {
        Kind::named(&kind_of(&self.tree)).is_some()
    }

    /// The plot's own props, with the theme's and the defaults laid under them.
    pub fn dressed(&self, env: &Environment) -> Map {
        let props = match self.members.first().filter(|_| self.is_lone()) {
            Some(member) => member.dressed(env),
            None => theme::with_theme(&self.tree, env.theme_of(&self.tree), &[&kind_of(&self.tree)]),
        };
        props.over(&map! { "width" => 450.0, "height" => 300.0, "padding" => 50.0 })
    }

    pub fn is_horizontal(&self) -> bool {
        let wrappers = self.groups.iter().map(|group| &group.props).chain(self.stacks.iter().map(|stack| &stack.props));
        let mut inner = self.members.iter().map(|member| &member.props).chain(wrappers);
        self.tree.get("horizontal").as_bool().unwrap_or_else(|| inner.any(|props| props.flag("horizontal")))
    }

    pub fn series(&self) -> impl Iterator<Item = &Series> {
        self.members.iter().filter_map(|member| member.series.as_ref())
    }

    /// The first axis of a dimension.
    pub fn axis(&self, axis: Dim) -> Option<&Member> {
        self.members.iter().find(|member| member.axis() == Some(axis))
    }
}

struct Walk<'a> {
    env: &'a Environment,
    root: &'a Map,
    is_fitted: bool,
    gathered: Gathered,
    earlier: Vec<KeptSeries>,
    read: Vec<KeptSeries>,
}

/// Gathers the plot at `node`. A series is not read again if `earlier` holds it; the second result is for next time.
pub fn gather(
    env: &Environment,
    node: &Map,
    name: Name,
    is_fitted: bool,
    earlier: Vec<KeptSeries>,
) -> Result<(Gathered, Vec<KeptSeries>)> {
    let gathered = Gathered {
        tree: node.clone(),
        name: name.clone(),
        members: Vec::new(),
        groups: Vec::new(),
        stacks: Vec::new(),
        heading: Vec::new(),
        legend: None,
        categories: Default::default(),
    };
    let mut walk = Walk { env, root: node, is_fitted, gathered, earlier, read: Vec::new() };
    match Kind::named(&kind_of(node)) {
        Some(kind) => walk.member(kind, name, node.clone())?,
        None => {
            walk.gathered.tree =
                walk.wrapper(with_default_axes(node), &name_of(node).unwrap_or_else(|| kind_of(node)), 0)?
        }
    }
    Ok((walk.gathered, walk.read))
}

/// The prop that marks an axis that a chart made for itself.
pub const IMPLIED: &str = "implied";

fn with_default_axes(node: &Map) -> Map {
    fn has_axis(node: &Value) -> bool {
        let kind = node.as_map().map(kind_of).and_then(|kind| Kind::named(&kind));
        kind.is_some_and(Kind::is_axis) || node.get("children").items().iter().any(has_axis)
    }
    let children = node.get("children").items();
    if &*kind_of(node) != "chart" || children.iter().any(has_axis) {
        return node.clone();
    }
    let (kind, stated) = if node.flag("polar") { ("polarAxis", "defaultPolarAxes") } else { ("axis", "defaultAxes") };
    let axes = [("independent", false), ("dependent", true)].into_iter().filter_map(|(which, dependent)| {
        let usual = map! { "type" => kind, "dependentAxis" => dependent, IMPLIED => true };
        match (node.get(stated), node.get(stated).get(which)) {
            (Value::Undefined, _) => Some(usual.into()),
            (_, own) => Some(own.as_map()?.clone().over(&usual).into()),
        }
    });
    let all: Value = match node.flag("prependDefaultAxes") {
        true => axes.chain(children.iter().cloned()).collect(),
        false => children.iter().cloned().chain(axes).collect(),
    };
    node.clone().with("children", all)
}

/// How many rows a mark would have if its group gave it none.
fn rows_alone(node: &Map) -> Option<usize> {
    let kind = Kind::named(&kind_of(node)).filter(|kind| kind.mark().is_some())?;
    let data = node.get("data").or((kind.defaults)().get("data")).clone();
    Some(data.as_list().map_or(read::DEFAULT_SAMPLES as usize + 1, |rows| rows.len()))
}

impl Walk<'_> {
    fn member(&mut self, kind: &'static Kind, name: Name, props: Map) -> Result<()> {
        let count = self.gathered.members.len() + 1;
        self.env.limits.check(Limit::Components, count as f64).map_err(|error| error.at(props.span("type")))?;
        let mut member = Member::new(kind, name, props);
        if kind.mark().is_some() {
            let kept = read::read_member(self.env, &member, self.root, self.earlier.get(self.read.len()));
            let kept = kept.map_err(|error| error.at(member.props.span("data")).at(member.props.span("type")))?;
            (member.series, member.is_sampled) = (Some(kept.series.clone()), kept.is_sampled);
            self.read.push(kept);
        }
        self.gathered.members.push(member);
        Ok(())
    }

    /// Gathers what is under a chart, a group or a stack, and returns the node with its placeholders.
    fn wrapper(&mut self, node: Map, name: &Name, depth: u32) -> Result<Map> {
        let node = histogram::with_shared_bins(self.env, node)?;
        let children: Vec<Map> = node.get("children").items().iter().filter_map(Value::as_map).cloned().collect();
        let wrapper = Wrapper::new(self.env, &node, &children, depth > 0, self.is_fitted);
        let (mut placed, mut slots, mut layers) = (Vec::new(), Vec::new(), Vec::new());
        for (position, child) in children.iter().enumerate() {
            let (first_member, first_stack) = (self.gathered.members.len(), self.gathered.stacks.len());
            placed.push(self.child(&wrapper, child, position, name, depth + 1)?.into());
            let members = first_member..self.gathered.members.len();
            if self.gathered.members[members.clone()].iter().any(|member| member.series.is_some()) {
                slots.push(members.clone());
                if wrapper.is_stack() {
                    // A stack in a stack adds its layers to the outer one.
                    let inner: Vec<_> =
                        self.gathered.stacks.drain(first_stack..).flat_map(|stack| stack.layers).collect();
                    layers.extend(if inner.is_empty() { vec![members] } else { inner });
                }
            }
        }
        if wrapper.is_stack() {
            self.gathered.stacks.push(Stacking { props: node.clone(), layers });
            placed.reverse();
        } else if wrapper.is_group() {
            let presumed_rows = children.iter().find_map(rows_alone).filter(|_| node.has("data"));
            self.gathered.groups.push(Grouping { props: node.clone(), slots, is_outermost: depth == 1, presumed_rows });
        }
        Ok(node.with("children", placed))
    }

    fn child(
        &mut self,
        wrapper: &Wrapper,
        child: &Map,
        position: usize,
        parent_name: &Name,
        depth: u32,
    ) -> Result<Map> {
        self.env.limits.check(Limit::Depth, depth.into())?;
        let kind_name = kind_of(child);
        let kind = Kind::named(&kind_name);
        let name = name_of(child).unwrap_or_else(|| {
            format!("{parent_name}-{}-{position}", kind.map_or(&*kind_name, |kind| kind.role)).into()
        });
        let placeholder = |member, name| Value::opaque(Placeholder { member, name, position });
        if let Some(kind) = kind {
            let stand_in = map! { "type" => kind.name, "name" => child.get("name") };
            let index = self.gathered.members.len();
            self.member(kind, name.clone(), wrapper.hand_down(child, position))?;
            return Ok(stand_in.with(Placeholder::KEY, placeholder(Some(index), name)));
        }
        match &*kind_name {
            "group" | "stack" => {
                let inner = self.wrapper(wrapper.hand_down(child, position), &name, depth)?;
                Ok(inner.with(Placeholder::KEY, placeholder(None, name)))
            }
            "svg" | "portal" | "accessibleGroup" | "clipContainer" | "sharedEvents" if child.has("children") => {
                let inner = child.get("children").items().iter().filter_map(Value::as_map).enumerate();
                let inner =
                    inner.map(|(index, inner)| self.child(wrapper, inner, position + index, parent_name, depth + 1));
                Ok(child.clone().with("children", inner.map(|inner| inner.map(Value::Map)).collect::<Result<Value>>()?))
            }
            _ => Ok(wrapper.hand_down_animation(child)),
        }
    }
}
