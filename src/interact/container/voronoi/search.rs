//! Finds a mark's datum nearest to the pointer, with an index that lasts until its data or its scales change.

use std::cell::{OnceCell, RefCell};
use std::f64::consts::TAU;
use std::ops::Range;
use std::rc::Rc;

use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;

use super::crowd::Crowd;
use crate::component::Quirks;
use crate::coord::{Dim, Frame};
use crate::geometry::{BoxGrid, Nearest, NearestAlong, NearestIndex};
use crate::interact::container::mark::PickableMark;
use crate::interact::container::region::contains_inclusive;

const NOWHERE: Point = Point::new(f64::NAN, f64::NAN);

/// A search index over one mark's sites: the points from which distances to its data are measured.
pub struct SiteIndex {
    pub mark: PickableMark,
    frame: Rc<Frame>,
    /// The only dimension along which distance counts.
    along: Option<Dim>,
    quirks: Quirks,
    index: Rc<OnceCell<SearchIndex>>,
    /// For [`SiteIndex::containing`].
    boxes: Rc<OnceCell<BoxGrid>>,
    /// The crowds that searches have met, by their first index.
    crowds: Rc<RefCell<FxHashMap<usize, Rc<Crowd>>>>,
}

enum SearchIndex {
    Plane(NearestIndex),
    Along(NearestAlong),
    /// No index is needed: x is sorted, and the data in this range are the ones that can be picked.
    Sorted(Range<usize>),
}

/// The nearest site, and the data at it.
pub struct NearestSite {
    /// In pixels.
    pub distance: f64,
    /// The site's pixel or, in a search along one dimension, its scaled coordinate and zero. Data of other marks in the
    /// same place have an equal site.
    pub site: Point,
    /// In ascending order. Of a [`Crowd`], only its sample.
    pub indexes: Vec<usize>,
}

impl SiteIndex {
    /// Reuses the index of `previous` if it is still valid.
    pub fn new(
        mark: PickableMark,
        frame: &Rc<Frame>,
        along: Option<Dim>,
        quirks: Quirks,
        previous: Option<&SiteIndex>,
    ) -> SiteIndex {
        let (along, frame) = (along.filter(|_| mark.fixed_pixels.is_none()), &frame.for_child(&mark.component.props));
        let is_valid = |previous: &&SiteIndex| {
            (Rc::ptr_eq(&previous.mark.series, &mark.series) || previous.mark.series == mark.series)
                && (Rc::ptr_eq(&previous.frame, frame) || previous.frame == *frame)
                && (previous.along, &previous.mark.fixed_pixels) == (along, &mark.fixed_pixels)
        };
        let (index, boxes, crowds) = previous
            .filter(is_valid)
            .map(|it| (Rc::clone(&it.index), Rc::clone(&it.boxes), Rc::clone(&it.crowds)))
            .unwrap_or_default();
        SiteIndex { mark, frame: Rc::clone(frame), along, quirks, index, boxes, crowds }
    }

    pub fn shares_index_with(&self, other: &SiteIndex) -> bool {
        Rc::ptr_eq(&self.index, &other.index)
    }

    pub fn nearest(&self, pointer: Point) -> Option<NearestSite> {
        let (target, pixels_per_unit) = self.site_of_pointer(pointer);
        self.search(target, pointer).map(|found| NearestSite { distance: found.distance * pixels_per_unit, ..found })
    }

    /// The data at exactly this site.
    pub fn at(&self, site: Point, pointer: Point) -> Option<Vec<usize>> {
        self.search(site, pointer).filter(|found| found.site == site).map(|found| found.indexes)
    }

    /// The data whose boxes contain a point, in ascending order. The boxes are indexed on first use, so `box_of` must be
    /// the same in every call.
    pub fn containing(&self, at: Point, box_of: impl Fn(usize) -> Rect) -> Vec<usize> {
        let grid = self.boxes.get_or_init(|| BoxGrid::new(self.mark.series.len(), &box_of));
        let mut found: Vec<usize> = grid.near(at).filter(|index| contains_inclusive(box_of(*index), at)).collect();
        found.sort_unstable();
        found
    }

    /// The crowd that starts with this datum, if a search has met one.
    pub fn crowd_from(&self, first: usize) -> Option<Rc<Crowd>> {
        self.crowds.borrow().get(&first).cloned()
    }

    fn search(&self, target: Point, pointer: Point) -> Option<NearestSite> {
        match self.index.get_or_init(|| self.build()) {
            SearchIndex::Plane(index) => self.site(index.nearest(target)?, pointer),
            SearchIndex::Sorted(range) => self.site(self.nearest_in_order(range.clone(), target.x)?, pointer),
            SearchIndex::Along(index) if self.frame.is_polar() && self.along == Some(Dim::X) => {
                let turns = [0.0, -TAU, TAU].into_iter().filter_map(|turn| index.nearest(target.x + turn));
                self.site(turns.min_by(|a, b| a.distance.total_cmp(&b.distance))?, pointer)
            }
            SearchIndex::Along(index) => self.site(index.nearest(target.x)?, pointer),
        }
    }

    fn site<I>(&self, Nearest { distance, indexes }: Nearest<I>, pointer: Point) -> Option<NearestSite>
    where
        I: IntoIterator<Item = usize, IntoIter: ExactSizeIterator>,
    {
        let (SiteIndex { mark, frame, .. }, mut indexes) = (self, indexes.into_iter().peekable());
        let first = *indexes.peek()?;
        // A bar is near to the pointer all along its length, and a polar chart's data lie on no such line.
        let indexes = if indexes.len() < Crowd::MIN_LEN || mark.has_bars || frame.is_polar() {
            indexes.collect()
        } else {
            let (project, is_vertical) = (frame.projector(), (self.along == Some(Dim::Y)) == frame.horizontal);
            let data =
                indexes.map(|index| (index, mark.data_position(index))).map(|(index, [x, y])| (index, project(x, y)));
            let mut crowds = self.crowds.borrow_mut();
            crowds.entry(first).or_insert_with(|| Rc::new(Crowd::new(data, is_vertical, frame.size))).sample(pointer)
        };
        Some(NearestSite { distance, site: self.locator()(first), indexes })
    }

    /// The pointer as a [`NearestSite::site`], and how many pixels one unit of that is.
    fn site_of_pointer(&self, pointer: Point) -> (Point, f64) {
        let (coordinate, pixels_per_unit) = match (self.along, self.frame.origin) {
            (None, _) => return (pointer, 1.0),
            (Some(Dim::X), Some(origin)) => {
                (self.frame.x.scale.apply(self.frame.invert(pointer)[0]), pointer.distance(origin).max(1.0))
            }
            (Some(Dim::Y), Some(origin)) => (pointer.distance(origin), 1.0),
            (Some(axis), None) => (if (axis == Dim::X) != self.frame.horizontal { pointer.x } else { pointer.y }, 1.0),
        };
        (Point::new(coordinate, 0.0), pixels_per_unit)
    }

    /// Gives each datum's [`NearestSite::site`], which is not finite if it cannot be picked.
    fn locator(&self) -> impl Fn(usize) -> Point {
        let (SiteIndex { mark, frame, quirks, .. }, series) = (self, &self.mark.series);
        let (project, is_visible) = (frame.projector(), mark.visibility(frame));
        let (x_scale, y_scale) = (frame.x.scale.mapper(), frame.y.scale.mapper());
        let x_offset = match self.along {
            _ if quirks.voronoi_measures_halfway => mark.x_offset / 2.0,
            Some(_) => 0.0,
            None => mark.x_offset,
        };
        // The middle of a bar is the right place to measure from, with or without the quirk.
        let is_from_middle = mark.has_bars || quirks.voronoi_measures_halfway;
        move |index| {
            let (x, top) = (series.x[index] + x_offset, series.plotted_y(index));
            let y = series.baseline(index).filter(|_| is_from_middle).map_or(top, |bottom| (bottom + top) / 2.0);
            match (self.along, &mark.fixed_pixels) {
                _ if !(x.is_finite() && top.is_finite()) || !(quirks.hidden_data_picked || is_visible(index)) => {
                    NOWHERE
                }
                (_, Some(places)) => places[index],
                (None, _) => project(x, y),
                (Some(Dim::X), _) => Point::new(x_scale.apply(x), 0.0),
                (Some(Dim::Y), _) => Point::new(y_scale.apply(y), 0.0),
            }
        }
    }

    fn build(&self) -> SearchIndex {
        let sites = (0..self.mark.series.len()).map(self.locator());
        match (self.along, self.sorted_range()) {
            (None, _) => SearchIndex::Plane(NearestIndex::new(sites)),
            (Some(_), Some(range)) => SearchIndex::Sorted(range),
            (Some(_), None) => SearchIndex::Along(NearestAlong::new(sites.map(|site| site.x))),
        }
    }

    /// The data that can be picked, if the search is along x and they are one unbroken run in order of x.
    fn sorted_range(&self) -> Option<Range<usize>> {
        let (x, locate) = (&self.mark.series.x, self.locator());
        if self.along != Some(Dim::X) || self.frame.is_polar() || !x.is_ascending() {
            return None;
        }
        let [low, high] =
            if self.quirks.hidden_data_picked { [f64::NEG_INFINITY, f64::INFINITY] } else { self.frame.x.extent() };
        let range = x.partition_point(|x| *x < low)..x.partition_point(|x| *x <= high);
        range.clone().all(|index| locate(index).is_finite()).then_some(range)
    }

    fn nearest_in_order(&self, range: Range<usize>, target: f64) -> Option<Nearest<Range<usize>>> {
        let (x, locate) = (&self.mark.series.x[range.clone()], self.locator());
        let (first, last) = (locate(range.clone().next()?).x, locate(range.end - 1).x);
        let beyond = |index: usize| (locate(range.start + index).x - target) * (last - first).signum();
        let after = partition_point(x.len(), |index| beyond(index) < 0.0);
        let neighbours = after.saturating_sub(1)..x.len().min(after + 1);
        let nearest = neighbours.min_by(|a, b| beyond(*a).abs().total_cmp(&beyond(*b).abs()))?;
        let same_x = x.partition_point(|other| *other < x[nearest])..x.partition_point(|other| *other <= x[nearest]);
        Some(Nearest { distance: beyond(nearest).abs(), indexes: range.start + same_x.start..range.start + same_x.end })
    }
}

/// The first index below `count` that fails `passes`, by binary search. All indexes that pass must come first.
fn partition_point(count: usize, passes: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if passes(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}
