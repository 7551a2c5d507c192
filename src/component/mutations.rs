//! Mutations: the props that events lay over a component's elements.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::value::{Map, Name};

/// The mutations of one part's elements, by event key.
pub type PartMutations = Rc<FxHashMap<Name, Map>>;

/// The mutations of one component's elements, by target and event key.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mutations(FxHashMap<&'static str, PartMutations>);

impl Mutations {
    pub fn get(&self, target: &str, key: &str) -> Option<&Map> {
        self.0.get(target)?.get(key)
    }

    /// Replaces an element's mutation, or clears it.
    pub fn set(&mut self, target: &'static str, key: Name, mutation: Option<Map>) {
        let by_key = Rc::make_mut(self.0.entry(target).or_default());
        match mutation {
            Some(mutation) => by_key.insert(key, mutation),
            None => by_key.remove(&key),
        };
        if by_key.is_empty() {
            self.0.remove(target);
        }
    }

    /// The mutations of one part, by event key, in no order.
    pub fn of(&self, target: &str) -> Option<&PartMutations> {
        self.0.get(target)
    }
}
