//! Finding the nearest of many points along one axis.

use super::Nearest;

/// An index for nearest-point search in one dimension: coordinates with their indices, sorted by both.
#[derive(Debug)]
pub struct NearestAlong(Vec<(f64, usize)>);

impl NearestAlong {
    /// Coordinates that are not finite keep their index, and are never found.
    pub fn new(coordinates: impl IntoIterator<Item = impl Into<f64>>) -> NearestAlong {
        // Adding zero turns -0 into 0, which would sort apart.
        let numbered = coordinates.into_iter().map(|coordinate| coordinate.into() + 0.0).zip(0..);
        let mut entries: Vec<_> = numbered.filter(|(coordinate, _)| coordinate.is_finite()).collect();
        // The stable sort takes linear time to merge series that are already sorted.
        entries.sort_by(|a, b| a.0.total_cmp(&b.0));
        NearestAlong(entries)
    }

    pub fn nearest(&self, target: f64) -> Option<Nearest<impl ExactSizeIterator<Item = usize>>> {
        let after = target.is_finite().then(|| self.0.partition_point(|entry| entry.0 < target))?;
        let neighbours = self.0[after.saturating_sub(1)..self.0.len().min(after + 1)].iter();
        let (distance, entries) = neighbours
            .map(|&(coordinate, _)| ((coordinate - target).abs(), self.entries_at(coordinate)))
            .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1[0].1.cmp(&b.1[0].1)))?;
        Some(Nearest { distance, indexes: entries.iter().map(|&(_, index)| index) })
    }

    fn entries_at(&self, coordinate: f64) -> &[(f64, usize)] {
        let rest = &self.0[self.0.partition_point(|entry| entry.0 < coordinate)..];
        &rest[..rest.partition_point(|entry| entry.0 == coordinate)]
    }
}
