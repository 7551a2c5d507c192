//! The `series` prop: one mark for each value of a column, or for each of several columns.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::chart_data::InheritedData;
use super::encoding::{is_encoded, with_color_applied};
use super::shape::{Shaper, titles};
use crate::component::{
    Derived, Environment, SeriesDef, SeriesLayout, SeriesOrigin, StateUse, ValueSource, accessor, kind_of, name_of,
    read,
};
use crate::data::Table;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::value::{Entry, Map, Name, Value, map};
use crate::{format, transform};

/// The props that a mark outside a chart leaves to the wrapper around its series.
#[rustfmt::skip]
const PLOT_PROPS: [&str; 19] = [
    "width", "height", "padding", "range", "scale", "domain", "domainPadding", "minDomain", "maxDomain", "categories",
    "horizontal", "polar", "startAngle", "endAngle", "theme", "containerComponent", "standalone", "title", "legend",
];

/// A node of a plot's tree, once its marks have been split into series.
#[derive(Clone, Default)]
pub struct PlotNode {
    /// Its `children` prop is as the spec wrote it. The field `children` replaces that.
    pub props: Map,
    pub derived: Derived,
    pub children: Vec<PlotNode>,
    /// Whether it is a group of series, whose bars stand side by side though it has no `offset`.
    pub holds_series: bool,
}

/// Splits marks into series. It remembers the last splits, so that the series of an unchanged table stay the same
/// objects, and need not be read again.
#[derive(Clone, Default)]
pub struct Splitter {
    shaper: Shaper,
    previous: Vec<Split>,
    current: Vec<Split>,
    /// The props that `set` steps have given to single series, by name.
    series_props: Map,
}

/// A table, split by the values of a column.
#[derive(Clone)]
struct Split {
    table: Rc<Table>,
    column: Name,
    /// The name of each series, and its rows as a `data` prop.
    parts: Vec<(Name, Value)>,
}

impl PlotNode {
    pub fn new(props: Map) -> PlotNode {
        PlotNode { props, ..PlotNode::default() }
    }

    /// The node and all that are under it, in the order of the spec.
    pub fn descendants(&self) -> Vec<&PlotNode> {
        std::iter::once(self).chain(self.children.iter().flat_map(PlotNode::descendants)).collect()
    }
}

impl Splitter {
    /// A plot's tree, with each mark that has `series` replaced by its series.
    pub fn expand(&mut self, env: &Environment, node: &Map, series_props: &Map) -> Result<PlotNode> {
        self.previous = std::mem::take(&mut self.current);
        self.series_props = series_props.clone();
        self.shaper.start_plan();
        if env.def_of(node).is_none() {
            return self.expand_children(env, node, node, &InheritedData::default().inside(node));
        }
        let mut mark = self.shaped(env, [node.clone(), node.clone()], false)?;
        let Some(def) = series_def(env, &mark.props) else { return Ok(mark) };
        let mut wrapper = wrapper_for(def);
        for entry in PLOT_PROPS.iter().filter_map(|key| node.entry(key)) {
            wrapper.props.insert(entry.clone());
            mark.props.remove(&entry.key);
        }
        Ok(PlotNode { children: self.split(env, &mark, def)?, ..wrapper })
    }

    /// Whether the last expansion read the JavaScript `state`, even if that was cached.
    pub fn state_use(&self) -> StateUse {
        self.shaper.state_use()
    }

    /// `wrapper` is the nearest chart, group or stack, which is `node` itself unless that is an `svg` node or the like.
    fn expand_children(
        &mut self,
        env: &Environment,
        node: &Map,
        wrapper: &Map,
        data: &InheritedData,
    ) -> Result<PlotNode> {
        let (mut expanded, wrapper_kind) = (PlotNode::new(node.clone()), kind_of(wrapper));
        for child in node.get("children").items().iter().filter_map(Value::as_map) {
            let child = match &*kind_of(child) {
                "group" | "stack" => self.expand_children(env, child, child, &data.inside(child))?,
                kind if is_transparent(kind) => self.expand_children(env, child, wrapper, data)?,
                _ if env.def_of(child).is_none_or(|def| def.mark().is_none()) => PlotNode::new(child.clone()),
                _ => self.shaped(env, data.apply(env, child)?, &*wrapper_kind == "stack")?,
            };
            match series_def(env, &child.props) {
                None => expanded.children.push(child),
                Some(def) if &*wrapper_kind == "chart" && def.layout != SeriesLayout::Overlaid => {
                    expanded.children.push(PlotNode { children: self.split(env, &child, def)?, ..wrapper_for(def) });
                }
                Some(def) => {
                    expanded.children.extend(self.split(env, &child, def)?);
                    expanded.holds_series = true;
                }
            }
        }
        Ok(expanded)
    }

    /// A mark with its data shaped. `in_group` has its group's data too, which it otherwise gets when it is gathered.
    fn shaped(&mut self, env: &Environment, [own, in_group]: [Map; 2], is_stacked: bool) -> Result<PlotNode> {
        let [own, in_group] = match is_encoded(env, &own) {
            true => with_color_applied(env, in_group, is_stacked).map(|props| [props.clone(), props])?,
            false => [own, in_group],
        };
        let (props, shaping) = self.shaper.shape(env, &in_group, is_stacked)?.unzip();
        let mut mark = PlotNode::new(props.unwrap_or(own));
        if let Some(def) = env.def_of(&in_group).and_then(|def| def.mark()) {
            mark.derived.titles = titles(def, &in_group, shaping.as_ref());
            mark.derived.source = in_group.has("data").then(|| ValueSource {
                data: in_group.get("data").clone(),
                x: accessor::operation(in_group.get("x")).1.clone(),
                y: accessor::operation(in_group.get("y")).1.clone(),
                is_smoothed: in_group.flag("trend") || in_group.flag("rolling"),
            });
        }
        mark.derived.is_x_typed = super::x_type::is_declared(&in_group);
        mark.derived.shaping = shaping;
        Ok(mark)
    }

    fn split(&mut self, env: &Environment, node: &PlotNode, def: SeriesDef) -> Result<Vec<PlotNode>> {
        let (mark, derived) = (&node.props, &node.derived);
        let span = mark.span("series");
        if mark.get("data").is_nil() {
            let error = Diagnostic::error("`series` needs `data` to split").at(span);
            return Err(error.hint("give this mark its own `data`"));
        }
        let table = read::load(env, mark.get("data")).map_err(|error| error.at(mark.span("data")))?;
        let (series, table): (Vec<(Name, Map)>, _) = match mark.get("series") {
            Value::List(columns) => {
                let of_column = |(index, column): (usize, &Value)| {
                    let mut props = mark.clone();
                    props.insert(Entry {
                        span: columns.span(index).or(span),
                        ..Entry::computed(def.value_prop, column)
                    });
                    (format::plain(column).into(), props)
                };
                (columns.iter().enumerate().map(of_column).collect(), None)
            }
            column => {
                let parts = self.by_column(&table, format::plain(column).into()).map_err(|error| error.at(span))?;
                env.limits.check(Limit::Components, parts.len() as f64).map_err(|error| {
                    error.at(span).hint(format!("`series` makes one for each of this column's {} values", parts.len()))
                })?;
                (parts.into_iter().map(|(name, rows)| (name, mark.clone().with("data", rows))).collect(), Some(table))
            }
        };
        if series.is_empty() {
            // With no rows there is no series, but the mark stays so that it gets its warning.
            return Ok(vec![PlotNode::new(mark.clone().with("series", Value::Undefined))]);
        }
        for own in series.iter().map(|(name, _)| self.series_props.map(name)) {
            if let Some(key) = ["groupBy", "top", "sort"].into_iter().find(|key| own.has(key)) {
                let error = Diagnostic::error(format!("`{key}` works on all the series of a mark, and not on one"));
                return Err(error.at(own.span(key)).hint("give the mark a `name`, and set it there"));
            }
        }
        let node = |(index, (name, props)): (usize, (Name, Map))| {
            let mut node = PlotNode::new(self.series_props.map(&name).over(&props.with("name", name.clone())));
            node.derived.clone_from(derived);
            node.derived.series = Some(SeriesOrigin { index, mark_name: name_of(mark), table: table.clone() });
            node
        };
        Ok(series.into_iter().enumerate().map(node).collect())
    }

    /// For each of `values`, the rows that have it in `column`, as a `data` prop.
    pub fn rows_by_value(&mut self, table: &Rc<Table>, column: &'static str, values: &[Name]) -> Result<Vec<Value>> {
        let parts: FxHashMap<Name, Value> = self.by_column(table, column.into())?.into_iter().collect();
        let none = Value::opaque(Rc::new(table.select(&[])));
        Ok(values.iter().map(|value| parts.get(value).unwrap_or(&none).clone()).collect())
    }

    fn by_column(&mut self, table: &Rc<Table>, column: Name) -> Result<Vec<(Name, Value)>> {
        let is_same = |split: &&Split| Rc::ptr_eq(&split.table, table) && split.column == column;
        let parts: Vec<(Name, Value)> = match self.current.iter().chain(&self.previous).find(is_same) {
            Some(split) => split.parts.clone(),
            None => {
                let as_data = |(name, rows): (Name, Vec<u32>)| (name, Value::opaque(Rc::new(table.select(&rows))));
                transform::partition(&table.column(&column)?).into_iter().map(as_data).collect()
            }
        };
        self.current.push(Split { table: Rc::clone(table), column, parts: parts.clone() });
        Ok(parts)
    }
}

/// Whether the children of a node of this kind belong to the plot around it, as if the node were not there.
pub fn is_transparent(kind: &str) -> bool {
    matches!(kind, "svg" | "portal" | "accessibleGroup" | "clipContainer" | "sharedEvents")
}

/// The wrapper for the series of a mark that is in no group or stack.
fn wrapper_for(def: SeriesDef) -> PlotNode {
    match def.layout {
        SeriesLayout::Stacked => PlotNode::new(map! { "type" => "stack" }),
        SeriesLayout::Grouped | SeriesLayout::Overlaid => {
            PlotNode { holds_series: true, ..PlotNode::new(map! { "type" => "group" }) }
        }
    }
}

/// How to split a node, if it is a mark with a `series` prop.
fn series_def(env: &Environment, node: &Map) -> Option<SeriesDef> {
    let has_series = matches!(node.get("series"), Value::Text(_) | Value::Number(_) | Value::List(_));
    has_series.then(|| env.def_of(node)?.mark()?.series)?
}
