//! The nodes that can take the keyboard's focus, and their tab order.

use crate::interact::scene_walk::{self, PointFilter};
use crate::scene::{Attributes, Owner, Scene};

/// A node that has a `tabIndex`.
struct Focusable {
    /// The node's owners, from the inside out.
    owners: Vec<Owner>,
    tab_index: f64,
}

/// The focusable nodes, in drawing order.
fn focusables(scene: &Scene) -> Vec<Focusable> {
    let tab_index = |attributes: &Attributes| attributes.iter().find(|(name, _)| &**name == "tabindex")?.1.parse().ok();
    let root = tab_index(&scene.attributes).map(|tab_index| Focusable { owners: Vec::new(), tab_index });
    let mut found = Vec::from_iter(root);
    scene_walk::walk(scene, PointFilter::None, &mut |placed| {
        if let Some(tab_index) = placed.node.attributes.as_deref().and_then(tab_index) {
            found.push(Focusable { owners: placed.owners.iter().rev().copied().collect(), tab_index });
        }
    });
    found.dedup_by(|a, b| a.owners == b.owners);
    found
}

/// The innermost focusable node among the one that `pick` finds and its ancestors. `pick` is called only if any node is
/// focusable.
pub fn focusable_under(scene: &Scene, pick: impl FnOnce() -> Option<Vec<Owner>>) -> Option<Vec<Owner>> {
    let focusables = Some(focusables(scene)).filter(|focusables| !focusables.is_empty())?;
    let hit = pick()?;
    focusables.into_iter().map(|focusable| focusable.owners).filter(|owners| hit.ends_with(owners)).max_by_key(Vec::len)
}

/// The owners of each node that Tab visits. Positive indices come first, in rising order, and then the zeros.
pub fn tab_order(scene: &Scene) -> Vec<Vec<Owner>> {
    let mut order = focusables(scene);
    order.retain(|focusable| focusable.tab_index >= 0.0);
    let rank = |focusable: &Focusable| if focusable.tab_index == 0.0 { f64::INFINITY } else { focusable.tab_index };
    order.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    order.into_iter().map(|focusable| focusable.owners).collect()
}
