//! The second argument of a mutation function: the unmutated props of every element.

use rustc_hash::FxHashMap;

use crate::component::{Component, Environment};
use crate::diagnostic::Result;
use crate::interact::child_name::components_named;
use crate::interact::element::current_props;
use crate::layout::Layout;
use crate::value::{Entry, Map, Name};

/// Props by event key and then by target. For a wrapper, there is one such map under each child's name.
pub fn base_props(env: &Environment, layout: &Layout, holder: &Component) -> Result<Map> {
    let mut entries = elements_by_key(env, holder)?;
    if holder.elements.is_none() {
        for child in
            components_named(layout, Some(holder.id), &"all".into()).iter().filter(|child| child.elements.is_some())
        {
            entries.push(Entry::computed(child.name.clone(), base_props(env, layout, child)?));
        }
    }
    entries.push(Entry::computed("parent", current_props(env, holder, None, None)?));
    Ok(Map::from_entries(entries))
}

fn elements_by_key(env: &Environment, component: &Component) -> Result<Vec<Entry>> {
    let Some(elements) = &component.elements else { return Ok(Vec::new()) };
    let mut by_key = FxHashMap::<Name, Map>::default();
    for part in elements.parts() {
        for index in 0..elements.count(part.target) {
            let targets = by_key.entry(elements.key(part.target, index)).or_default();
            targets.set(part.target, component.element_props(env, part, index)?);
        }
    }
    Ok(by_key.into_iter().map(|(key, targets)| Entry::computed(key, targets)).collect())
}
