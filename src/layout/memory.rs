//! What layout keeps from one moment to the next.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::leaf::KeptLeaf;
use super::part::KeptPart;
use super::plot::{KeptPlot, Room};
use super::tally::Tally;
use super::{ComponentId, Environment};
use crate::scene::Owner;

#[derive(Default)]
pub struct Memory {
    pub identities: Identities,
    pub tally: Tally,
    pub room: Room,
    pub images: super::draw::Images,
    pub plots: Kept<ComponentId, KeptPlot>,
    pub motions: super::motion::Motions,
    pub leaves: Kept<ComponentId, KeptLeaf>,
    pub parts: Kept<(ComponentId, &'static str), KeptPart>,
}

impl Memory {
    /// `is_fresh` is whether the spec or its state has changed since the last pass.
    pub fn start_pass(&mut self, is_fresh: bool) {
        self.motions.start_pass(is_fresh);
        self.identities.pass += 1;
        self.tally = Tally::default();
        self.plots.start_pass();
        self.leaves.start_pass();
        self.parts.start_pass();
    }
}

/// Values that last from one pass to the next, and are forgotten unless that pass puts them back.
pub struct Kept<K, V> {
    previous: FxHashMap<K, V>,
    current: FxHashMap<K, V>,
}

impl<K, V> Default for Kept<K, V> {
    fn default() -> Self {
        Kept { previous: FxHashMap::default(), current: FxHashMap::default() }
    }
}

impl<K: Hash + Eq, V> Kept<K, V> {
    pub fn start_pass(&mut self) {
        self.previous = std::mem::take(&mut self.current);
    }

    pub fn take(&mut self, key: &K) -> Option<V> {
        self.current.remove(key).or_else(|| self.previous.remove(key))
    }

    pub fn put(&mut self, key: K, value: V) {
        self.current.insert(key, value);
    }

    /// Keeps a value for another pass without using it.
    pub fn renew(&mut self, key: K) {
        if let Some(value) = self.take(&key) {
            self.put(key, value);
        }
    }
}

/// Whether something made with JavaScript's help read `state`, and so lasts only until that changes.
#[derive(Clone, Copy, Default)]
pub struct StateUse(Option<u64>);

impl StateUse {
    /// Starts watching. The function that it returns tells the use made since.
    pub fn watch(env: &Environment) -> impl Fn() -> StateUse + use<'_> {
        let (reads, revision) = (env.sandbox.state_reads(), env.sandbox.revision());
        move || StateUse((env.sandbox.state_reads() != reads).then_some(revision))
    }

    pub fn is_current(self, env: &Environment) -> bool {
        self.0.is_none_or(|revision| revision == env.sandbox.revision())
    }

    /// The use of something made from both.
    #[must_use]
    pub fn and(self, other: StateUse) -> StateUse {
        StateUse(self.0.or(other.0))
    }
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
    pub fn next(
        &mut self,
        parent: Option<ComponentId>,
        owner: Option<Owner>,
        kind: &str,
        name: Option<&str>,
    ) -> ComponentId {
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
