//! Finding the nearest of many points in the plane.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use kurbo::{Point, Rect};

const LEAF_SIZE: usize = 16;

/// The result of a nearest-point search.
#[derive(Clone, Debug, PartialEq)]
pub struct Nearest<Indexes = Vec<usize>> {
    pub distance: f64,
    /// The indices of all points at the nearest position, ascending. If positions tie, that with the lowest index wins.
    pub indexes: Indexes,
}

/// A k-d tree for nearest-point search. A node is split only when a search first enters it, so a few searches never pay
/// for a whole tree.
#[derive(Debug)]
pub struct NearestIndex(Mutex<KdTree>);

impl NearestIndex {
    /// Points that are not finite keep their index, and are never found.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>) -> NearestIndex {
        let points = points.into_iter();
        let mut entries = Vec::with_capacity(points.size_hint().0);
        let numbered = points.enumerate().map(|(index, point)| IndexedPoint { point: point.into(), index });
        entries.extend(numbered.filter(|entry| entry.point.is_finite()));
        let mut tree = KdTree { entries, nodes: Vec::new() };
        if !tree.entries.is_empty() {
            tree.add_node(0..tree.entries.len());
        }
        NearestIndex(Mutex::new(tree))
    }

    pub fn nearest(&self, target: Point) -> Option<Nearest> {
        let mut tree = self.tree();
        let point = tree.nearest(target)?.point;
        let mut indexes = Vec::new();
        tree.collect_at(0, point, &mut indexes);
        indexes.sort_unstable();
        Some(Nearest { distance: point.distance(target), indexes })
    }

    /// The lowest index among the nearest points.
    pub(super) fn nearest_one(&self, target: Point) -> Option<usize> {
        self.tree().nearest(target).map(|entry| entry.index)
    }

    fn tree(&self) -> MutexGuard<'_, KdTree> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Clone, Copy, Debug)]
struct IndexedPoint {
    point: Point,
    index: usize,
}

#[derive(Debug)]
struct KdNode {
    /// The tight bounding box of the entries, which keeps a search short when the points lie in columns.
    bounds: Rect,
    entries: Range<usize>,
    lowest_index: usize,
    children: Option<[usize; 2]>,
}

impl KdNode {
    /// A lower bound on the rank of this node's entries in a search for `target`.
    fn best_rank(&self, target: Point) -> Rank {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        (Point::new(target.x.clamp(x0, x1), target.y.clamp(y0, y1)).distance_squared(target), self.lowest_index)
    }
}

/// The order of candidates: by squared distance, then by index.
type Rank = (f64, usize);

#[derive(Debug)]
struct KdTree {
    entries: Vec<IndexedPoint>,
    nodes: Vec<KdNode>,
}

impl KdTree {
    fn add_node(&mut self, range: Range<usize>) -> usize {
        let entries = &self.entries[range.clone()];
        let start = (Rect::from_points(entries[0].point, entries[0].point), usize::MAX);
        let (bounds, lowest_index) = entries
            .iter()
            .fold(start, |(bounds, lowest), entry| (bounds.union_pt(entry.point), lowest.min(entry.index)));
        self.nodes.push(KdNode { bounds, entries: range, lowest_index, children: None });
        self.nodes.len() - 1
    }

    /// The halves of a node that is too large for a leaf, which are made on first use.
    fn children(&mut self, node: usize) -> Option<[usize; 2]> {
        let KdNode { bounds, entries: Range { start, end }, children, .. } = self.nodes[node];
        if children.is_some() || end - start <= LEAF_SIZE {
            return children;
        }
        let half = (end - start) / 2;
        let entries = &mut self.entries[start..end];
        if bounds.width() > bounds.height() {
            entries.select_nth_unstable_by(half, |a, b| a.point.x.total_cmp(&b.point.x));
        } else if bounds.height() > 0.0 {
            entries.select_nth_unstable_by(half, |a, b| a.point.y.total_cmp(&b.point.y));
        }
        self.nodes[node].children = Some([self.add_node(start..start + half), self.add_node(start + half..end)]);
        self.nodes[node].children
    }

    fn nearest(&mut self, target: Point) -> Option<IndexedPoint> {
        let mut entry = *self.entries.first().filter(|_| target.is_finite())?;
        self.search(0, target, &mut (f64::INFINITY, usize::MAX), &mut entry);
        Some(entry)
    }

    fn search(&mut self, node: usize, target: Point, best_rank: &mut Rank, best: &mut IndexedPoint) {
        let Some(children) = self.children(node) else {
            for entry in &self.entries[self.nodes[node].entries.clone()] {
                let rank = (entry.point.distance_squared(target), entry.index);
                if rank < *best_rank {
                    (*best_rank, *best) = (rank, *entry);
                }
            }
            return;
        };
        let [first, second] = children.map(|child| (self.nodes[child].best_rank(target), child));
        for (rank, child) in if second < first { [second, first] } else { [first, second] } {
            if rank < *best_rank {
                self.search(child, target, best_rank, best);
            }
        }
    }

    fn collect_at(&mut self, node: usize, point: Point, found: &mut Vec<usize>) {
        let bounds = self.nodes[node].bounds;
        if !bounds.overlaps(Rect::from_points(point, point)) {
            return;
        }
        let is_one_point = bounds.width() + bounds.height() == 0.0;
        if !is_one_point && let Some(children) = self.children(node) {
            return children.into_iter().for_each(|child| self.collect_at(child, point, found));
        }
        let entries = self.entries[self.nodes[node].entries.clone()].iter();
        found.extend(entries.filter(|entry| entry.point == point).map(|entry| entry.index));
    }
}
