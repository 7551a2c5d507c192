//! What layout keeps from one moment to the next.

use rustc_hash::FxHashMap;

use super::ComponentId;
use crate::scene::Owner;

#[derive(Default)]
pub struct Memory {
    pub identities: Identities,
}

/// Gives a component the same id in every layout, though siblings of other kinds or names come and go.
#[derive(Default)]
pub struct Identities {
    families: FxHashMap<Family, Siblings>,
    issued: ComponentId,
    pass: u64,
}

#[derive(PartialEq, Eq, Hash)]
struct Family {
    parent: Option<ComponentId>,
    owner: Option<Owner>,
    kind: String,
    name: Option<String>,
}

#[derive(Default)]
struct Siblings {
    ids: Vec<ComponentId>,
    /// How many the pass `counted_in` has asked for.
    count: usize,
    counted_in: u64,
}

impl Identities {
    pub fn start_pass(&mut self) {
        self.pass += 1;
    }

    pub fn next(&mut self, parent: Option<ComponentId>, owner: Option<Owner>, kind: &str, name: Option<&str>) -> ComponentId {
        let family = Family { parent, owner, kind: kind.to_owned(), name: name.map(str::to_owned) };
        let siblings = self.families.entry(family).or_default();
        if siblings.counted_in != self.pass {
            (siblings.count, siblings.counted_in) = (0, self.pass);
        }
        if siblings.count == siblings.ids.len() {
            self.issued += 1;
            siblings.ids.push(self.issued);
        }
        siblings.count += 1;
        siblings.ids[siblings.count - 1]
    }
}
