//! What a plot is made of, before it has scales.

use std::ops::Range;
use std::rc::Rc;

use crate::component::{Environment, MarkDef, PlotChild, kind_of, theme};
use crate::coord::Dim;
use crate::data::Series;
use crate::value::{Map, Name, map};

/// What a plot is made of, before it has scales.
pub struct PlotContents {
    /// The plot's own node, with a [`Placeholder`] in place of each member and wrapper under it.
    pub tree: Map,
    /// Whether the plot is a mark or a guide on its own, which is then its first member.
    pub is_lone: bool,
    pub name: Name,
    pub members: Vec<PlotChild>,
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

pub struct Grouping {
    pub props: Map,
    /// The members of each child that has data.
    pub slots: Vec<Range<usize>>,
    /// Whether it is a child of the plot's own node.
    pub is_outermost: bool,
    /// Whether it holds the series of a mark, whose bars stand side by side though it has no `offset`.
    pub holds_series: bool,
    /// For a group with data of its own, how many rows Victory sizes its bars for.
    pub presumed_rows: Option<usize>,
}

pub struct Stacking {
    pub props: Map,
    /// The members of each layer, from the bottom up. They share their baseline.
    pub layers: Vec<Range<usize>>,
}

/// Stands in a plot's tree for one of its members or wrappers, so that they are drawn in the order of the spec.
pub struct Placeholder {
    /// A member's `type` and `name`, or a wrapper's whole node.
    pub node: Map,
    /// The index of the member; `None` for a wrapper.
    pub member: Option<usize>,
    pub name: Name,
    /// Its index among its siblings.
    pub position: usize,
}

impl PlotContents {
    /// The plot's own props, with the theme's and the defaults laid under them.
    pub fn resolved_props(&self, env: &Environment) -> Map {
        let props = match self.members.first().filter(|_| self.is_lone) {
            Some(member) => member.resolved_props(env),
            None => theme::with_theme(&self.tree, env.theme_of(&self.tree), &[&kind_of(&self.tree)]),
        };
        props.over(&map! { "width" => 450.0, "height" => 300.0, "padding" => 50.0 })
    }

    /// Whether the plot is a mark on its own that passes `test`.
    pub fn is_lone_and(&self, test: impl FnOnce(&MarkDef) -> bool) -> bool {
        self.is_lone && self.members[0].def.is_mark_and(test)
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
    pub fn axis(&self, axis: Dim) -> Option<&PlotChild> {
        self.members.iter().find(|member| member.axis_dim() == Some(axis))
    }
}
