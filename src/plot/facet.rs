//! The `facet` prop: one panel of a chart for each value of a column, or for each pair of values of two.

use super::chart_data::facet_channels;
use super::contents::PlotContents;
use super::gather::with_shared_props;
use super::shape::FACET_CHANNELS;
use super::split::{PlotNode, Splitter};
use crate::component::{Environment, PlotChild, accessor, read};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, YEARS, parse_year};
use crate::limits::Limit;
use crate::transform::NO_CATEGORY;
use crate::value::{Name, Value};

/// What stands between the row's value and the column's in the name of a panel.
pub const NAME_SEPARATOR: &str = ", ";

/// A chart, split into panels. Each has the same children as the others, with its own rows.
pub struct Facets {
    /// Row by row.
    pub panels: Vec<Panel>,
    /// How many columns the values make, if the facet has `row` or `column`.
    pub columns: Option<usize>,
}

pub struct Panel {
    /// Its value, by which scripts address it.
    pub name: Name,
    pub title: String,
    pub tree: PlotNode,
}

/// Splits an expanded chart into its panels.
pub fn facets(env: &Environment, splitter: &mut Splitter, mut chart: PlotNode) -> Result<Facets> {
    share_props(env, &mut chart)?;
    let (facet, span) = (chart.props.get("facet").clone(), chart.props.span("facet"));
    let [rows, columns] = [0, 1].map(|index| values(&chart, index));
    let count = rows.len().max(1) * columns.len().max(1);
    env.limits.check(Limit::Panels, count as f64).map_err(|error| {
        error.at(span).hint(format!("`facet` makes {count} here; choose a column with fewer values, or `filter` it"))
    })?;
    let written = facet_channels(&chart.props);
    for (channel, values) in FACET_CHANNELS.into_iter().zip([&rows, &columns]) {
        if written.has(channel) && values.is_empty() {
            check_has_column(env, &chart, "facet", written.get(channel)).map_err(|error| error.at(span))?;
        }
    }

    let mut panels = vec![Panel { name: "".into(), title: String::new(), tree: chart }];
    for (channel, values) in FACET_CHANNELS.into_iter().zip([&rows, &columns]).filter(|(_, values)| !values.is_empty())
    {
        // A bare number or `true` does not say what it is a value of, but a year does.
        let is_bare = |name: &Name| matches!(&**name, "true" | "false") || name.parse::<f64>().is_ok();
        let is_year = |name: &Name| parse_year(name, YEARS).is_some();
        let needs_prefix = values.iter().any(|name| is_bare(name) && !is_year(name));
        let prefix = written.text(channel).filter(|_| needs_prefix).map(|column| format!("{column}: "));
        let mut parts = Vec::new();
        for outer in panels {
            let separator = if outer.name.is_empty() { "" } else { NAME_SEPARATOR };
            let trees = split(env, splitter, &outer.tree, channel, values.len(), &|_| Some(values.clone()))?;
            parts.extend(values.iter().zip(trees).map(|(value, tree)| {
                let shown = if value.trim().is_empty() { "(empty)" } else { &**value };
                let title = format!("{}{separator}{}{shown}", outer.title, prefix.as_deref().unwrap_or(""));
                Panel { name: format!("{}{separator}{value}", outer.name).into(), title, tree }
            }));
        }
        panels = parts;
    }
    let is_matrix = facet.get("row").or(facet.get("column")).is_truthy();
    Ok(Facets { panels, columns: is_matrix.then_some(columns.len().max(1)) })
}

/// Settles, from all the rows, the props that a mark must have alike in every panel, such as a histogram's bins.
pub fn share_props(env: &Environment, node: &mut PlotNode) -> Result<()> {
    let props = node.props.clone();
    node.props = match env.def_of(&props).and_then(|def| def.mark()) {
        Some(mark) if props.has("data") => (mark.share_props)(env, props.clone(), &[&props])?,
        _ => with_shared_props(env, props, &node.children)?,
    };
    node.children.iter_mut().try_for_each(|child| share_props(env, child))
}

/// The values of one of the [`FACET_CHANNELS`] in all the marks, in order.
fn values(chart: &PlotNode, index: usize) -> Vec<Name> {
    let mut seen = rustc_hash::FxHashSet::default();
    let orders =
        chart.descendants().into_iter().filter_map(|node| node.derived.shaping.as_ref()?.panel_orders[index].clone());
    let mut names: Vec<Name> =
        orders.flat_map(|order| order.to_vec()).filter(|name| seen.insert(name.clone())).collect();
    names.sort_by_key(|name| **name == *NO_CATEGORY);
    names
}

/// Fails unless some mark's data has the column, or has no rows.
pub fn check_has_column(env: &Environment, chart: &PlotNode, prop: &str, channel: &Value) -> Result<()> {
    let mut first_error = None;
    for source in chart.descendants().into_iter().filter_map(|node| node.derived.source.as_ref()) {
        let table = read::load(env, &source.data)?;
        if table.is_empty() {
            return Ok(());
        }
        let name = format::plain(accessor::operation(channel).1);
        first_error = first_error.or(table.column(&name).err());
    }
    Err(first_error.unwrap_or_else(|| {
        Diagnostic::error(format!("`{prop}` needs a mark with `data` to split"))
            .hint("give the chart or its marks `data: {file: ...}`")
    }))
}

/// `count` copies of `node`, in each of which a mark has only the rows with one of its `values` in `channel`. A mark that
/// lacks the channel, or has no values, keeps all its rows.
pub fn split(
    env: &Environment,
    splitter: &mut Splitter,
    node: &PlotNode,
    channel: &'static str,
    count: usize,
    values: &dyn Fn(&PlotNode) -> Option<Vec<Name>>,
) -> Result<Vec<PlotNode>> {
    let childless =
        PlotNode { props: node.props.clone(), derived: node.derived.clone(), children: Vec::new(), ..*node };
    let mut copies = vec![childless; count];
    for child in &node.children {
        let parts = split(env, splitter, child, channel, count, values)?;
        copies.iter_mut().zip(parts).for_each(|(copy, part)| copy.children.push(part));
    }
    if node.derived.shaping.is_some()
        && node.props.has(channel)
        && let Some(values) = values(node)
    {
        let parts = splitter.rows_by_value(&read::load(env, node.props.get("data"))?, channel, &values)?;
        copies.iter_mut().zip(parts).for_each(|(copy, rows)| copy.props.set("data", rows));
    }
    Ok(copies)
}

impl PlotContents {
    /// The children of all panels as one plot, so that they can be given shared categories, colours and scales.
    pub fn joined(mut panels: Vec<PlotContents>) -> PlotContents {
        let mut whole = panels.remove(0);
        for mut panel in panels {
            let start = whole.children.len();
            let slots = panel.groups.iter_mut().flat_map(|group| &mut group.slots);
            for range in slots.chain(panel.stacks.iter_mut().flat_map(|stack| &mut stack.layers)) {
                *range = range.start + start..range.end + start;
            }
            whole.children.append(&mut panel.children);
            whole.groups.append(&mut panel.groups);
            whole.stacks.append(&mut panel.stacks);
        }
        whole
    }

    /// Undoes [`PlotContents::joined`]. All panels get the tree, the groups, the stacks and the guides of the first.
    pub fn into_panels(mut self, count: usize) -> Vec<PlotContents> {
        let children = std::mem::take(&mut self.children);
        self.groups.truncate(self.groups.len() / count);
        self.stacks.truncate(self.stacks.len() / count);
        let each = children.len() / count;
        let panel = |own: &[PlotChild]| {
            let chosen = own.iter().zip(&children).map(|(own, first)| if own.series.is_some() { own } else { first });
            PlotContents { children: chosen.cloned().collect(), ..self.clone() }
        };
        (0..count).map(|index| panel(&children[index * each..][..each])).collect()
    }
}
