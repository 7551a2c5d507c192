//! The contents of a plot: its children, groups and stacks.

use std::ops::Range;
use std::rc::Rc;

use crate::component::read::along;
use crate::component::{Environment, MarkDef, PlotChild, kind_of, theme};
use crate::coord::{Dim, is_on_y2};
use crate::data::{Channel, Interval, Series, Unit};
use crate::format::Period;
use crate::guide::inline_legend::InlineLegend;
use crate::value::{Map, Name, Value, map};

/// A plot's children, groups and stacks, before it has scales.
#[derive(Clone)]
pub struct PlotContents {
    /// The plot's own node, with a [`Placeholder`] in place of each child and wrapper under it.
    pub tree: Map,
    /// Whether the plot is a mark or a guide on its own, which is then its first child.
    pub is_lone: bool,
    /// Whether the categories or periods of a horizontal plot run from the top down, unless their axis says otherwise.
    pub is_top_down: bool,
    pub name: Name,
    /// Its marks and guides, in the order of the spec.
    pub children: Vec<PlotChild>,
    /// Inner groups come before the groups that hold them.
    pub groups: Vec<GroupLayout>,
    pub stacks: Vec<StackLayout>,
    /// The labels of its title and subtitle.
    pub heading: Vec<Map>,
    /// The top of the band under the heading that holds its timeline's label, if that cannot stand in the plot.
    pub timeline_band: Option<f64>,
    /// The name and the data of each mark at every value of its timeline, if it is one keyframe of that.
    pub timeline_data: Rc<[(Name, Series)]>,
    /// The child that its `legend` prop made, which is not in the tree.
    pub legend: Option<usize>,
    /// How the names at the ends of its lines are set, if it has those.
    pub inline_legend: Option<InlineLegend>,
    /// The names of the series that have been switched off in its legend.
    pub hidden: Vec<Name>,
    /// The categories of x and of y, once the series have been arranged.
    pub categories: [Rc<Vec<Name>>; 2],
}

/// A `group`, whose children stand side by side.
#[derive(Clone)]
pub struct GroupLayout {
    pub props: Map,
    /// A range of [`PlotContents::children`] for each of its direct children that has data.
    pub slots: Vec<Range<usize>>,
    /// Whether it is a child of the plot's own node.
    pub is_outermost: bool,
    /// Whether it holds the series of a mark, whose bars stand side by side though it has no `offset`.
    pub holds_series: bool,
    /// For a group with data of its own, how many rows Victory sizes its bars for.
    pub assumed_rows: Option<usize>,
}

/// A `stack`, whose children stand on one another.
#[derive(Clone)]
pub struct StackLayout {
    pub props: Map,
    /// A range of [`PlotContents::children`] for each layer, from the bottom up. The marks of a layer share a baseline.
    pub layers: Vec<Range<usize>>,
}

/// Stands in a plot's tree for one of its children or wrappers, so that they are drawn in the order of the spec.
pub struct Placeholder {
    /// A child's `type` and `name`, or a wrapper's whole node.
    pub node: Map,
    /// The index in [`PlotContents::children`]; `None` for a wrapper.
    pub child_index: Option<usize>,
    pub name: Name,
    /// Its index among its siblings.
    pub position: usize,
}

impl PlotContents {
    /// The values of x in all the series, each once and in ascending order.
    pub(super) fn distinct_xs(&self) -> Vec<f64> {
        // Adding zero turns -0 into 0.
        let mut xs: Vec<f64> = self.series().flat_map(|series| series.x.iter().map(|x| x + 0.0)).collect();
        xs.retain(|x| x.is_finite());
        xs.sort_by(f64::total_cmp);
        xs.dedup();
        xs
    }

    /// Turns x into categories. `xs` are the [`PlotContents::distinct_xs`], and `names` has a name for each.
    pub(super) fn place_in_categories(&mut self, xs: &[f64], names: Rc<Vec<Name>>) {
        let place = |x: &f64| if x.is_finite() { xs.partition_point(|other| other < x) as f64 + 1.0 } else { f64::NAN };
        for series in self.children.iter_mut().filter_map(|child| child.series.as_mut()) {
            series.x = Channel::new(series.x.iter().map(place).collect::<Vec<_>>(), Unit::Category(Rc::clone(&names)));
        }
        self.categories[Dim::X as usize] = names;
    }

    /// The plot's own props, with the theme's and the defaults laid under them.
    pub fn resolved_props(&self, env: &Environment) -> Map {
        let props = match self.children.first().filter(|_| self.is_lone) {
            Some(child) => child.resolved_props(env),
            None => theme::with_theme(&self.tree, env.theme_of(&self.tree), &[&kind_of(&self.tree)]),
        };
        props.over(&map! { "width" => 450.0, "height" => 300.0, "padding" => 50.0 })
    }

    /// Turns the `tooltip` of the plot, or of a pie in it, into a voronoi container. If the plot has one already, that
    /// one takes the tooltip.
    pub fn add_tooltip_container(&mut self) {
        let holders = [&self.tree].into_iter().chain(self.children.iter().map(|child| &child.props));
        let tooltip = holders.filter_map(|props| props.entry("tooltip")).find(|entry| !entry.value.is_nil());
        let Some(tooltip) = tooltip.filter(|entry| entry.value.is_truthy()).cloned() else { return };
        let mut containers = self.tree.get("containerComponent").items().to_vec();
        let own = containers.iter().position(|container| container.get("type").as_str() == Some("voronoi"));
        let own = own.and_then(|index| containers.remove(index).as_map().cloned());
        let mut voronoi = own.unwrap_or_else(|| map! { "type" => "voronoi" });
        voronoi.insert(tooltip);
        containers.push(voronoi.into());
        if self.is_lone {
            self.children[0].props.set("containerComponent", containers.clone());
        }
        self.tree.set("containerComponent", containers);
    }

    /// Whether the plot is a mark on its own that passes `test`.
    pub fn is_lone_and(&self, test: impl FnOnce(&MarkDef) -> bool) -> bool {
        self.is_lone && self.children[0].def.is_mark_and(test)
    }

    /// Whether the child at this index is in a layer of a stack.
    pub fn is_in_stack(&self, index: usize) -> bool {
        self.stacks.iter().flat_map(|stack| &stack.layers).any(|layer| layer.contains(&index))
    }

    /// Whether a dimension runs from its high end to its low end.
    pub fn is_inverted(&self, dim: Dim) -> bool {
        let given = self.axis(dim).and_then(|axis| axis.props.get("invertAxis").as_bool());
        // Rows of tiles are read like those of a table, unless they are numbers.
        let is_table = || {
            let is_vertical = (dim == Dim::Y) != self.is_horizontal();
            is_vertical && self.has_tiles() && self.series().any(|series| along(series, dim).unit != Unit::Number)
        };
        given.unwrap_or_else(|| (dim == Dim::X && self.is_top_down) || is_table())
    }

    /// Whether a mark tiles both axes.
    pub fn has_tiles(&self) -> bool {
        self.children.iter().any(|child| child.def.is_mark_and(MarkDef::has_tiles))
    }

    /// The period or the bin that the x, or the y, of every series is, if they agree and the axis is not categories.
    pub fn shared_interval(&self, dim: Dim) -> Option<Interval> {
        let interval = |series: &Series| if dim == Dim::X { series.x_interval } else { series.y_interval };
        let mut intervals = self.series().filter(|series| !series.is_empty()).map(interval);
        let has_categories = !self.categories[dim as usize].is_empty();
        intervals.next()?.filter(|first| !has_categories && intervals.all(|other| other == Some(*first)))
    }

    pub fn shared_period(&self, dim: Dim) -> Option<Period> {
        if let Some(Interval::Period(period)) = self.shared_interval(dim) { Some(period) } else { None }
    }

    pub fn is_horizontal(&self) -> bool {
        let wrappers = self.groups.iter().map(|group| &group.props).chain(self.stacks.iter().map(|stack| &stack.props));
        let mut inner = self.children.iter().map(|child| &child.props).chain(wrappers);
        self.tree.get("horizontal").as_bool().unwrap_or_else(|| inner.any(|props| props.flag("horizontal")))
    }

    pub fn series(&self) -> impl Iterator<Item = &Series> {
        self.children.iter().filter_map(|child| child.series.as_ref())
    }

    /// The first axis of a dimension. That of the second value scale does not count.
    pub fn axis(&self, dim: Dim) -> Option<&PlotChild> {
        self.children.iter().find(|child| child.axis_dim() == Some(dim) && !is_on_y2(&child.props))
    }

    /// Whether the plot has a second value scale.
    pub fn has_y2(&self) -> bool {
        !self.is_lone && self.children.iter().any(|child| child.series.is_some() && is_on_y2(&child.props))
    }

    /// The children of the first or the second value scale, as a plot whose y is that scale. It is only for finding
    /// the scale, and has no groups or stacks.
    pub fn on_scale(&self, y2: bool) -> PlotContents {
        let mut children: Vec<PlotChild> =
            self.children.iter().filter(|child| is_on_y2(&child.props) == y2).cloned().collect();
        for child in children.iter_mut().filter(|_| y2) {
            child.props.remove("axis");
            if let domain @ Value::List(_) = child.props.get("domain").get("y2").clone() {
                child.props.set("domain", domain);
            }
            if child.def.is_axis() {
                child.props.set("dependentAxis", true);
            }
        }
        PlotContents {
            tree: props_on_scale(&self.tree, y2),
            is_lone: false,
            is_top_down: false,
            name: self.name.clone(),
            children,
            groups: Vec::new(),
            stacks: Vec::new(),
            heading: Vec::new(),
            timeline_band: None,
            timeline_data: Rc::default(),
            legend: None,
            inline_legend: None,
            hidden: Vec::new(),
            categories: if y2 { Default::default() } else { self.categories.clone() },
        }
    }
}

/// A plot's props as they hold for one value scale. What they say of y is meant for the first, and the second has
/// only `domain.y2`.
pub fn props_on_scale(props: &Map, y2: bool) -> Map {
    let mut own = props.clone();
    if y2 {
        for key in ["minDomain", "maxDomain", "domainPadding", "scale", "categories"] {
            own.remove(key);
        }
        own.set("domain", map! { "y" => props.get("domain").get("y2") });
    }
    own
}
