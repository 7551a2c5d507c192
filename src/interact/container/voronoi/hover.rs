//! What the container's overlay is drawn from.

use super::active::ActivePoints;
use super::pick::{Pick, PickQuery};
use crate::component::Plot;
use crate::value::Map;

/// The active points, with the query that picked them and the container's props and plot.
pub struct Hover<'a> {
    pub props: &'a Map,
    pub plot: &'a Plot,
    pub points: &'a ActivePoints,
    /// The points to draw and to list, which are [`ActivePoints::shown`].
    pub active: &'a [Pick],
    /// The active point that is closest to the pointer.
    pub nearest: &'a Pick,
    pub query: PickQuery,
}

impl<'a> Hover<'a> {
    /// At most `count` of the active points: the nearest to the pointer, in their own order. One more is allowed if that
    /// is all of them, since a line that counts the rest would take its place.
    pub fn nearest_picks(&self, count: usize) -> Vec<&'a Pick> {
        let distance = |pick: &Pick| pick.pixel(&self.plot.frame).distance(self.query.at);
        let mut ranked: Vec<(f64, usize)> = self.active.iter().map(distance).zip(0..).collect();
        if ranked.len() > count + 1 {
            ranked.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            ranked.truncate(count);
            ranked.sort_unstable_by_key(|(_, index)| *index);
        }
        ranked.into_iter().map(|(_, index)| &self.active[index]).collect()
    }
}
