//! `series`: one mark for each value of a column, or for each of several columns.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::data::Table;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::layout::Environment;
use crate::layout::node::kind_of;
use crate::limits::Limit;
use crate::value::{Entry, Map, Name, Value, map};

/// The prop that marks a mark as one of a `series`, and holds its place among them.
pub const SERIES_INDEX: &str = "seriesIndex";
/// The prop that holds the name of the mark that a series was made from.
pub const SERIES_OF: &str = "seriesOf";
/// The prop that holds the table that a series was cut from.
pub const SERIES_TABLE: &str = "seriesTable";
/// The prop in which a mark holds props for single series, by their names.
pub const SERIES_PROPS: &str = "seriesProps";
/// The prop that makes a group's bars stand side by side though it has no `offset`.
pub const SPREAD: &str = "spread";

/// The props that a lone mark leaves to the group that its series become.
const PLOT_PROPS: [&str; 19] = [
    "width",
    "height",
    "padding",
    "range",
    "scale",
    "domain",
    "domainPadding",
    "minDomain",
    "maxDomain",
    "categories",
    "horizontal",
    "polar",
    "startAngle",
    "endAngle",
    "theme",
    "containerComponent",
    "standalone",
    "title",
    "legend",
];

/// Remembers the last splits, so that the series of a table that has not changed keep their identity.
#[derive(Default)]
pub struct Splitter {
    earlier: Vec<Split>,
    made: Vec<Split>,
}

#[derive(Clone)]
struct Split {
    table: Rc<Table>,
    /// The table as a prop.
    whole: Value,
    column: Name,
    parts: Vec<(Name, Value)>,
}

impl Splitter {
    /// A plot's node with each mark that has `series` replaced by its series.
    pub fn expand(&mut self, env: &Environment, node: &Map) -> Result<Map> {
        self.earlier = std::mem::take(&mut self.made);
        if !is_split(node) {
            return self.expand_children(env, node, node);
        }
        let (mut group, mut mark) = (wrapper_for(node), node.clone());
        for entry in PLOT_PROPS.iter().filter_map(|key| node.entry(key)) {
            group.insert(entry.clone());
            mark.remove(&entry.key);
        }
        Ok(group.with("children", self.split(env, &mark)?))
    }

    /// `wrapper` is the nearest chart, group or stack, which is `node` itself unless that is an `svg` node or the like.
    fn expand_children(&mut self, env: &Environment, node: &Map, wrapper: &Map) -> Result<Map> {
        fn has_split(node: &Map) -> bool {
            node.get("children")
                .items()
                .iter()
                .filter_map(Value::as_map)
                .any(|child| is_split(child) || has_split(child))
        }
        if !has_split(node) {
            return Ok(node.clone());
        }
        let (mut children, mut expanded) = (Vec::new(), node.clone());
        for child in node.get("children").items().iter().filter_map(Value::as_map) {
            match (&*kind_of(wrapper), &*kind_of(child)) {
                (_, "chart") => children.push(child.clone().into()),
                (_, "group" | "stack") => children.push(self.expand_children(env, child, child)?.into()),
                _ if !is_split(child) => children.push(self.expand_children(env, child, wrapper)?.into()),
                ("chart", "bar" | "histogram") => {
                    children.push(wrapper_for(child).with("children", self.split(env, child)?).into())
                }
                ("group", _) => {
                    let shared = ["data", "x", "y"].iter().filter_map(|key| wrapper.entry(key)).cloned().collect();
                    children.extend(self.split(env, &child.clone().over(&Map::from_entries(shared)))?);
                    expanded.set(SPREAD, true);
                }
                _ => children.extend(self.split(env, child)?),
            }
        }
        Ok(expanded.with("children", children))
    }

    fn split(&mut self, env: &Environment, mark: &Map) -> Result<Vec<Value>> {
        let place = mark.span("series");
        if mark.get("data").is_nil() {
            return Err(Diagnostic::error("`series` needs `data` to split")
                .at(place)
                .hint("give this mark its own `data`"));
        }
        let table = super::load(env, mark.get("data")).map_err(|error| error.at(mark.span("data")))?;
        let one = |index: usize, name: Name| {
            mark.clone().with(SERIES_OF, mark.get("name")).with("name", name).with(SERIES_INDEX, index)
        };
        let series: Vec<Value> = match mark.get("series") {
            Value::List(columns) => {
                let measure = if &*kind_of(mark) == "histogram" { "x" } else { "y" };
                let of_column = |(index, column): (usize, &Value)| {
                    let mut series = one(index, format::plain(column).into());
                    series.insert(Entry { span: columns.span(index).or(place), ..Entry::computed(measure, column) });
                    series.into()
                };
                columns.iter().enumerate().map(of_column).collect()
            }
            column => {
                let Split { parts, whole, .. } =
                    self.by_column(&table, format::plain(column).into()).map_err(|error| error.at(place))?;
                env.limits.check(Limit::Components, parts.len() as f64).map_err(|error| {
                    error.at(place).hint(format!("`series` makes one for each of this column's {} values", parts.len()))
                })?;
                let of_rows =
                    |(index, (name, rows))| one(index, name).with("data", rows).with(SERIES_TABLE, &whole).into();
                parts.into_iter().enumerate().map(of_rows).collect()
            }
        };
        let with_own_props = |series: Value| match (series.as_map(), series.get("name").as_str()) {
            (Some(props), Some(name)) => mark.map(SERIES_PROPS).map(name).over(props).into(),
            _ => series,
        };
        let series: Vec<Value> = series.into_iter().map(with_own_props).collect();
        // With no rows there is no series, but the mark is still there to be warned of.
        Ok(if series.is_empty() { vec![mark.clone().with("series", Value::Undefined).into()] } else { series })
    }

    fn by_column(&mut self, table: &Rc<Table>, column: Name) -> Result<Split> {
        let known = self
            .made
            .iter()
            .chain(&self.earlier)
            .find(|split| Rc::ptr_eq(&split.table, table) && split.column == column);
        let split = match known {
            Some(split) => split.clone(),
            None => Split {
                parts: rows_by_value(table, &column)?,
                table: Rc::clone(table),
                whole: Value::opaque(Rc::clone(table)),
                column,
            },
        };
        self.made.push(split.clone());
        Ok(split)
    }
}

/// What holds the series of a mark that is in no group or stack.
fn wrapper_for(mark: &Map) -> Map {
    match &*kind_of(mark) {
        "histogram" => map! { "type" => "stack" },
        _ => map! { "type" => "group", SPREAD => true },
    }
}

fn is_split(node: &Map) -> bool {
    matches!(&*kind_of(node), "line" | "area" | "bar" | "scatter" | "histogram")
        && matches!(node.get("series"), Value::Text(_) | Value::Number(_) | Value::List(_))
}

/// A table for each value of a column, in order of first appearance.
fn rows_by_value(table: &Table, column: &str) -> Result<Vec<(Name, Value)>> {
    const UNNAMED: &str = "(none)";
    let column = table.column(column)?;
    let mut parts: Vec<(Name, Vec<u32>)> = Vec::new();
    let mut places: FxHashMap<Name, usize> = FxHashMap::default();
    for row in 0..table.len() {
        let name = match column.get(row) {
            Value::Text(name) => name,
            Value::Null | Value::Undefined => UNNAMED.into(),
            other => format::plain(&other).into(),
        };
        let place = *places.entry(name).or_insert_with_key(|name| {
            parts.push((name.clone(), Vec::new()));
            parts.len() - 1
        });
        parts[place].1.push(row as u32);
    }
    Ok(parts.into_iter().map(|(name, rows)| (name, Value::opaque(Rc::new(table.select(&rows))))).collect())
}
