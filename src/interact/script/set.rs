//! The `set` step: new props for a node of the spec, or for one of its series.

use crate::diagnostic::Result;
use crate::layout::{Layout, SERIES_INDEX, SERIES_PROPS};
use crate::listing::no_such;
use crate::value::{List, Map, Value};

/// Returns the root with `changes` made to every node and series that their `childName` names, or with no `childName`
/// to the root itself.
pub fn apply(root: &Map, layout: &Layout, changes: &Map) -> Result<Map> {
    let (span, mut changes) = (changes.span("childName"), changes.clone());
    let name = changes.remove("childName");
    let Some(name) = name.as_str() else { return Ok(replaced(root.clone(), &changes)) };
    let series = layout.components.iter().filter(|component| component.props.has(SERIES_INDEX));
    let mut names: Vec<String> = series.map(|component| component.name.to_string()).collect();
    let is_series = names.iter().any(|known| known == name);
    let changed = in_tree(root, &mut |node| {
        names.extend(node.text("name").map(str::to_owned));
        if node.text("name") == Some(name) {
            return Some(replaced(node.clone(), &changes));
        }
        (is_series && node.has("series")).then(|| {
            let by_name = node.map(SERIES_PROPS);
            let own = replaced(by_name.map(name), &changes);
            node.clone().with(SERIES_PROPS, by_name.with(name.to_owned(), own))
        })
    });
    changed.ok_or_else(|| {
        let error = no_such("node is named", name, &names).at(span);
        match layout.components.iter().any(|component| *component.name == *name) {
            true => error.hint("`set` reaches only names that the spec writes out; change others through `setState`"),
            false => error,
        }
    })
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
