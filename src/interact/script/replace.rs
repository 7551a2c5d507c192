//! The `set` step: new props for a node of the spec.

use crate::diagnostic::Result;
use crate::listing::no_such;
use crate::value::{List, Map, Value};

/// The root with `changes` made to every node that their `childName` names, or to the root itself.
pub fn props(root: &Map, changes: &Map) -> Result<Map> {
    let (span, mut changes) = (changes.span("childName"), changes.clone());
    let name = changes.remove("childName");
    let Some(name) = name.as_str() else { return Ok(replaced(root.clone(), &changes)) };
    let mut names = Vec::new();
    let root = in_tree(root, name, &changes, &mut names);
    match names.iter().any(|known| known == name) {
        true => Ok(root),
        false => Err(no_such("node is named", name, &names).at(span)),
    }
}

fn replaced(mut node: Map, changes: &Map) -> Map {
    changes.entries().iter().for_each(|entry| node.insert(entry.clone()));
    node
}

/// Leaves the very same map where nothing changes, so that layout can tell. Gathers the names that it passes.
fn in_tree(node: &Map, name: &str, changes: &Map, names: &mut Vec<String>) -> Map {
    let (mut node, first_inside) = (node.clone(), names.len());
    if let Some(children) = node.get("children").as_list() {
        let visit =
            |child: &Value| child.as_map().map_or(child.clone(), |child| in_tree(child, name, changes, names).into());
        let visited = children.iter().map(visit).collect();
        if names[first_inside..].iter().any(|inner| inner == name) {
            let spans = (0..children.len()).map(|index| children.span(index)).collect();
            node.set("children", List::with_spans(visited, spans));
        }
    }
    names.extend(node.text("name").map(str::to_owned));
    if node.text("name") == Some(name) { replaced(node, changes) } else { node }
}
