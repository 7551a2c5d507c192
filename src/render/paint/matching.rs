//! Matches the nodes of a scene with those of the previous scene. A poor match only costs time.

use std::sync::Arc;

use crate::scene::{Cloud, Content, Group, Node};

/// How many consecutive nodes may be added or removed in the middle of a list before the rest counts as new.
const LOOK_AHEAD: usize = 8;

/// Whether two nodes are sure to look the same.
pub fn same(old: &Content, new: &Content) -> bool {
    is_shared(old, new)
        || match (old, new) {
            (Content::Shape(old), Content::Shape(new)) => old == new,
            (Content::Text(old), Content::Text(new)) => old == new,
            (Content::Markup(old), Content::Markup(new)) => old == new,
            (Content::Group(old), Content::Group(new)) => {
                same_group_props(old, new) && same_nodes(&old.children, &new.children)
            }
            (Content::Points(old), Content::Points(new)) => {
                let mut pairs = old.replaced.iter().zip(&new.replaced);
                old.replaced.len() == new.replaced.len()
                    && pairs.all(|(old, new)| old.0 == new.0 && same(&old.1.content, &new.1.content))
                    && same_cloud(&old.cloud, &new.cloud)
            }
            _ => false,
        }
}

/// Whether two lists of nodes are sure to look the same.
pub fn same_nodes(old: &[Node], new: &[Node]) -> bool {
    old.len() == new.len() && old.iter().zip(new).all(|(old, new)| same(&old.content, &new.content))
}

/// Whether two groups have the same transform, opacity, clip and effects.
pub fn same_group_props(old: &Group, new: &Group) -> bool {
    (old.transform, old.opacity, &old.clip, &old.effects) == (new.transform, new.opacity, &new.clip, &new.effects)
}

pub fn same_cloud(old: &Arc<Cloud>, new: &Arc<Cloud>) -> bool {
    let bits = |center: &[f32; 2]| center.map(f32::to_bits);
    Arc::ptr_eq(old, new)
        || (old.centers.iter().map(bits).eq(new.centers.iter().map(bits))
            && (&old.symbols, &old.symbol_of) == (&new.symbols, &new.symbol_of))
}

fn is_shared(old: &Content, new: &Content) -> bool {
    match (old, new) {
        (Content::Group(old), Content::Group(new)) => Arc::ptr_eq(old, new),
        (Content::Shape(old), Content::Shape(new)) => Arc::ptr_eq(old, new),
        (Content::Text(old), Content::Text(new)) => Arc::ptr_eq(old, new),
        (Content::Points(old), Content::Points(new)) => Arc::ptr_eq(old, new),
        (Content::Markup(old), Content::Markup(new)) => Arc::ptr_eq(old, new),
        _ => false,
    }
}

/// Whether some of the work done for `old` can be reused for `new`.
fn related(old: &Content, new: &Content) -> bool {
    match (old, new) {
        (Content::Points(old), Content::Points(new)) => same_cloud(&old.cloud, &new.cloud),
        (Content::Group(old), Content::Group(new)) if !Arc::ptr_eq(old, new) && same_group_props(old, new) => {
            let (old, new) = (&old.children, &new.children);
            let ends =
                |a: Option<&Node>, b: Option<&Node>| a.zip(b).is_some_and(|(a, b)| related(&a.content, &b.content));
            ends(old.first(), new.first()) || (old.len() + new.len() > 2 && ends(old.last(), new.last()))
        }
        _ => same(old, new),
    }
}

/// For each new node, the index of the old node to update. The indices ascend, which keeps the painting order.
pub fn pair(old: &[&Content], new: &[Node]) -> Vec<Option<usize>> {
    let is_match = |old_index: usize, new_index: usize| related(old[old_index], &new[new_index].content);
    let shorter = old.len().min(new.len());
    let head = (0..shorter).take_while(|index| is_match(*index, *index)).count();
    let tail = (1..=shorter - head).take_while(|back| is_match(old.len() - back, new.len() - back)).count();
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);
    let mut next = head;
    let middle = (head..new_end).map(|index| {
        let is_wanted_later = || (index + 1..new_end).take(LOOK_AHEAD).any(|later| is_match(next, later));
        let found = (next..old_end).take(LOOK_AHEAD).find(|candidate| is_match(*candidate, index));
        let found = found.or_else(|| (next < old_end && !is_wanted_later()).then_some(next));
        next = found.map_or(next, |found| found + 1);
        found
    });
    (0..head).map(Some).chain(middle).chain((old_end..old.len()).map(Some)).collect()
}
