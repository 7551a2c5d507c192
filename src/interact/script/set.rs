//! The `set` step: new props for a node of the spec, or for one of its series.

use crate::diagnostic::Result;
use crate::interact::live_chart::LiveChart;
use crate::listing::no_such;
use crate::value::{List, Map, Value};

/// Makes `changes` to every node and series that their `childName` names, or with no `childName` to the root.
pub fn apply(chart: &mut LiveChart, changes: &Map) -> Result<()> {
    let (span, mut changes) = (changes.span("childName"), changes.clone());
    let name = changes.remove("childName");
    let Some(name) = name.as_str() else {
        chart.set_root(replaced(chart.root().clone(), &changes));
        return Ok(());
    };
    let series = chart.layout.components.iter().filter(|component| component.derived.series.is_some());
    let mut names: Vec<String> = series.map(|component| component.name.to_string()).collect();
    let is_series = names.iter().any(|known| known == name);
    let changed = in_tree(chart.root(), &mut |node| {
        names.extend(node.text("name").map(str::to_owned));
        (node.text("name") == Some(name)).then(|| replaced(node.clone(), &changes))
    });
    if changed.is_none() && !is_series {
        let error = no_such("node is named", name, &names).at(span);
        return Err(match chart.layout.components.iter().any(|component| *component.name == *name) {
            true => error.hint("`set` reaches only names that the spec writes out; change others through `setState`"),
            false => error,
        });
    }
    if is_series {
        let by_name = &mut chart.state.series_props;
        by_name.set(name.to_owned(), replaced(by_name.map(name), &changes));
    }
    chart.set_root(changed.unwrap_or_else(|| chart.root().clone()));
    Ok(())
}

fn replaced(mut node: Map, changes: &Map) -> Map {
    changes.entries().iter().for_each(|entry| node.insert(entry.clone()));
    node
}

/// Applies `change` to every node of a tree, and returns `None` if none changed. An unchanged node stays the same
/// shared map, so that layout can reuse its work.
fn in_tree(node: &Map, change: &mut dyn FnMut(&Map) -> Option<Map>) -> Option<Map> {
    let Some(children) = node.get("children").as_list() else { return change(node) };
    let changed: Vec<Option<Map>> = children.iter().map(|child| in_tree(child.as_map()?, change)).collect();
    if changed.iter().all(Option::is_none) {
        return change(node);
    }
    let spans = (0..children.len()).map(|index| children.span(index)).collect();
    let children = changed.into_iter().zip(children.iter()).map(|(new, old)| new.map_or(old.clone(), Value::from));
    let node = node.clone().with("children", List::with_spans(children.collect(), spans));
    change(&node).or(Some(node))
}
