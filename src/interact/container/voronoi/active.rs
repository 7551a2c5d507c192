//! The active points of a voronoi container.

use std::rc::Rc;

use super::crowd::Crowd;
use super::pick::{Pick, Picker};
use crate::component::{Component, ComponentId};
use crate::value::Value;

/// The active points. Where a mark has a [`Crowd`] of them, they are listed only on demand.
#[derive(Clone, Default)]
pub struct ActivePoints {
    /// What a picture is drawn from: all of them, but only a sample of each crowd.
    pub shown: Rc<[Pick]>,
    crowds: Vec<(ComponentId, Rc<Crowd>)>,
}

/// The points that are shown of one mark, and the crowd that they stand for.
type MarkPoints<'a> = (&'a [Pick], Option<&'a Rc<Crowd>>);

impl ActivePoints {
    pub fn new(picks: Vec<Pick>, picker: &Picker) -> ActivePoints {
        // A single pick was chosen from among the crowd, and stands for itself.
        let samples = by_mark(&picks).filter(|picks| picks.len() > 1);
        let crowds =
            samples.filter_map(|picks| Some((picks[0].mark.component.id, picker.crowd_from(&picks[0])?))).collect();
        ActivePoints { shown: picks.into(), crowds }
    }

    pub fn count(&self) -> usize {
        self.marks().map(|(shown, crowd)| crowd.map_or(shown.len(), |crowd| crowd.len())).sum()
    }

    pub fn all(&self) -> impl Iterator<Item = Pick> {
        self.marks().flat_map(all_of)
    }

    /// The points as callbacks see them.
    pub fn to_value(&self) -> Value {
        self.all().map(|pick| pick.point().into()).collect()
    }

    /// The same points, but for the marks that fail `needs_all`, which keep only those that are shown.
    pub fn thinned(&self, needs_all: impl Fn(&Component) -> bool) -> ActivePoints {
        let kept = self.marks().filter_map(|(shown, crowd)| {
            let component = &shown[0].mark.component;
            Some((component.id, Rc::clone(crowd.filter(|_| needs_all(component))?)))
        });
        ActivePoints { shown: Rc::clone(&self.shown), crowds: kept.collect() }
    }

    fn marks(&self) -> impl Iterator<Item = MarkPoints<'_>> {
        let crowd_of = |id| self.crowds.iter().find(|(own, _)| *own == id).map(|(_, crowd)| crowd);
        by_mark(&self.shown).map(move |shown| (shown, crowd_of(shown[0].mark.component.id)))
    }
}

impl PartialEq for ActivePoints {
    fn eq(&self, other: &ActivePoints) -> bool {
        let is_same = |(ours, theirs): (MarkPoints, MarkPoints)| {
            ours.1.zip(theirs.1).is_some_and(|(a, b)| Rc::ptr_eq(a, b))
                || (ours.0[0] == theirs.0[0] && all_of(ours).eq(all_of(theirs)))
        };
        self.count() == other.count() && self.marks().zip(other.marks()).all(is_same)
    }
}

fn by_mark(picks: &[Pick]) -> impl Iterator<Item = &[Pick]> {
    picks.chunk_by(|a, b| a.mark.component.id == b.mark.component.id)
}

fn all_of((shown, crowd): MarkPoints) -> impl Iterator<Item = Pick> {
    let indexes = crowd.map_or_else(|| shown.iter().map(|pick| pick.index).collect(), |crowd| crowd.indexes());
    indexes.into_iter().map(|index| Pick { mark: Rc::clone(&shown[0].mark), index })
}
