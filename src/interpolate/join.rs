//! Matches the items of an old list with those of a new one by key, like d3's data join.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::FxHashMap;

/// One item of a join: whether it exits, stays or enters, with its indices in the old list and the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JoinItem {
    Exit(usize),
    Update(usize, usize),
    Enter(usize),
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

impl JoinItem {
    pub fn old_index(self) -> Option<usize> {
        match self {
            JoinItem::Exit(old) | JoinItem::Update(old, _) => Some(old),
            JoinItem::Enter(_) => None,
        }
    }

    pub fn new_index(self) -> Option<usize> {
        match self {
            JoinItem::Update(_, new) | JoinItem::Enter(new) => Some(new),
            JoinItem::Exit(_) => None,
        }
    }

    /// The phase in which the item changes.
    pub fn phase(self) -> Phase {
        match self {
            JoinItem::Exit(_) => Phase::Exit,
            JoinItem::Update(..) => Phase::Move,
            JoinItem::Enter(_) => Phase::Enter,
        }
    }
}

/// Every item of both lists, in the new order, with each one that leaves after the item that it used to follow.
/// Items that share a key are paired in turn.
pub fn join_by_key<K: Hash + Eq>(old: &[K], new: &[K]) -> Vec<JoinItem> {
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

    let leaving_from = |first: usize| (first..old.len()).take_while(|index| !stays[*index]).map(JoinItem::Exit);
    let mut pairs: Vec<JoinItem> = leaving_from(0).collect();
    for (index, partner) in partners.into_iter().enumerate() {
        pairs.push(partner.map_or(JoinItem::Enter(index), |partner| JoinItem::Update(partner, index)));
        pairs.extend(partner.into_iter().flat_map(|partner| leaving_from(partner + 1)));
    }
    pairs
}

/// [`align`] for lists of these lengths whose keys are their indices.
pub fn join_by_index(old: usize, new: usize) -> Vec<JoinItem> {
    let staying = (0..old.min(new)).map(|index| JoinItem::Update(index, index));
    staying.chain((new..old).map(JoinItem::Exit)).chain((old..new).map(JoinItem::Enter)).collect()
}

#[cfg(test)]
mod tests {
    use super::JoinItem::*;
    use super::*;

    #[test]
    fn an_exiting_item_keeps_its_place() {
        assert_eq!(join_by_key(b"xabc", b"cda"), [Exit(0), Update(3, 0), Enter(1), Update(1, 2), Exit(2)]);
    }

    #[test]
    fn items_with_one_key_are_paired_in_order() {
        assert_eq!(join_by_key(b"aab", b"baaa"), [Update(2, 0), Update(0, 1), Update(1, 2), Enter(3)]);
    }

    #[test]
    fn aligning_by_index_equals_aligning_with_indices_as_keys() {
        assert_eq!(join_by_index(3, 1), join_by_key(&[0, 1, 2], &[0]));
        assert_eq!(join_by_index(1, 3), join_by_key(&[0], &[0, 1, 2]));
    }
}
