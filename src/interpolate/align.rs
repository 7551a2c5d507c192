//! Matches the items of an old list with those of a new one by key, like d3's data join.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::FxHashMap;

/// One item of a join: whether it exits, stays or enters, with its indices in the old list and the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pair {
    Leaves(usize),
    Stays(usize, usize),
    Enters(usize),
}

/// The parts of a transition, in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Exit,
    Move,
    Enter,
}

/// A value for each [`Phase`].
#[derive(Clone, Copy, Debug)]
pub struct Phases<T>([T; 3]);

impl Phase {
    pub const ALL: [Phase; 3] = [Phase::Exit, Phase::Move, Phase::Enter];
}

impl<T> Phases<T> {
    pub fn new(value: impl FnMut(Phase) -> T) -> Phases<T> {
        Phases(Phase::ALL.map(value))
    }
}

impl<T> Index<Phase> for Phases<T> {
    type Output = T;

    fn index(&self, phase: Phase) -> &T {
        &self.0[phase as usize]
    }
}

impl Pair {
    pub fn old_index(self) -> Option<usize> {
        match self {
            Pair::Leaves(old) | Pair::Stays(old, _) => Some(old),
            Pair::Enters(_) => None,
        }
    }

    pub fn new_index(self) -> Option<usize> {
        match self {
            Pair::Stays(_, new) | Pair::Enters(new) => Some(new),
            Pair::Leaves(_) => None,
        }
    }

    /// The phase in which the item changes.
    pub fn phase(self) -> Phase {
        match self {
            Pair::Leaves(_) => Phase::Exit,
            Pair::Stays(..) => Phase::Move,
            Pair::Enters(_) => Phase::Enter,
        }
    }
}

/// Every item of both lists, in the new order, with each one that leaves after the item that it used to follow.
/// Items that share a key are paired in turn.
pub fn align<K: Hash + Eq>(old: &[K], new: &[K]) -> Vec<Pair> {
    let (mut first_free, mut next_with_key) = (FxHashMap::default(), vec![None; old.len()]);
    for (index, key) in old.iter().enumerate().rev() {
        next_with_key[index] = first_free.insert(key, Some(index)).flatten();
    }
    let mut stays = vec![false; old.len()];
    let mut claim = |key| {
        let free = first_free.get_mut(key)?;
        let index = std::mem::replace(free, next_with_key[(*free)?])?;
        stays[index] = true;
        Some(index)
    };
    let partners: Vec<Option<usize>> = new.iter().map(&mut claim).collect();

    let leaving_from = |first: usize| (first..old.len()).take_while(|index| !stays[*index]).map(Pair::Leaves);
    let mut pairs: Vec<Pair> = leaving_from(0).collect();
    for (index, partner) in partners.into_iter().enumerate() {
        pairs.push(partner.map_or(Pair::Enters(index), |partner| Pair::Stays(partner, index)));
        pairs.extend(partner.into_iter().flat_map(|partner| leaving_from(partner + 1)));
    }
    pairs
}

/// [`align`] for lists of these lengths whose keys are their indices.
pub fn align_by_index(old: usize, new: usize) -> Vec<Pair> {
    let staying = (0..old.min(new)).map(|index| Pair::Stays(index, index));
    staying.chain((new..old).map(Pair::Leaves)).chain((old..new).map(Pair::Enters)).collect()
}

#[cfg(test)]
mod tests {
    use super::Pair::*;
    use super::*;

    #[test]
    fn an_exiting_item_keeps_its_place() {
        assert_eq!(align(b"xabc", b"cda"), [Leaves(0), Stays(3, 0), Enters(1), Stays(1, 2), Leaves(2)]);
    }

    #[test]
    fn items_with_one_key_are_paired_in_order() {
        assert_eq!(align(b"aab", b"baaa"), [Stays(2, 0), Stays(0, 1), Stays(1, 2), Enters(3)]);
    }

    #[test]
    fn aligning_by_index_equals_aligning_with_indices_as_keys() {
        assert_eq!(align_by_index(3, 1), align(&[0, 1, 2], &[0]));
        assert_eq!(align_by_index(1, 3), align(&[0], &[0, 1, 2]));
    }
}
