//! Ids that follow a component from one layout to the next, as React's keys do.

use rustc_hash::FxHashMap;

use crate::scene::Owner;

/// Identifies a component for as long as it stays in the tree.
pub type ComponentId = u32;

/// Gives a component the same id in every layout, even if siblings of other types or names come and go.
#[derive(Default)]
pub struct ComponentIds {
    by_key: FxHashMap<SiblingKey, Siblings>,
    last_id: ComponentId,
    /// The number of the present pass.
    pass: u64,
}

/// What siblings must share to be told apart only by their order.
#[derive(PartialEq, Eq, Hash)]
struct SiblingKey {
    parent: Option<ComponentId>,
    owner: Option<Owner>,
    kind: String,
    name: Option<String>,
}

#[derive(Default)]
struct Siblings {
    ids: Vec<ComponentId>,
    /// How many of the ids were handed out in the pass numbered `counted_in`.
    count: usize,
    counted_in: u64,
}

impl ComponentIds {
    pub fn start_pass(&mut self) {
        self.pass += 1;
    }

    /// The id of the next component of this type and name under `parent`, inside the element `owner` if there is one.
    pub fn next(
        &mut self,
        parent: Option<ComponentId>,
        owner: Option<Owner>,
        kind: &str,
        name: Option<&str>,
    ) -> ComponentId {
        let key = SiblingKey { parent, owner, kind: kind.to_owned(), name: name.map(str::to_owned) };
        let siblings = self.by_key.entry(key).or_default();
        if siblings.counted_in != self.pass {
            (siblings.count, siblings.counted_in) = (0, self.pass);
        }
        if siblings.count == siblings.ids.len() {
            self.last_id += 1;
            siblings.ids.push(self.last_id);
        }
        siblings.count += 1;
        siblings.ids[siblings.count - 1]
    }
}
