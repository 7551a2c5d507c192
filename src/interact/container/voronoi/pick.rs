//! Picks the data nearest to the pointer among all of a plot's marks.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::crowd::Crowd;
use super::search::{NearestSite, SiteIndex};
use crate::component::{Component, Quirks};
use crate::coord::{Dim, Frame};
use crate::diagnostic::Result;
use crate::interact::container::blacklist::Blacklist;
use crate::interact::container::interface::Context;
use crate::interact::container::mark::PickableMark;
use crate::interact::container::region::{clamped, contains_inclusive};
use crate::value::{Map, map};

/// One datum of one mark.
#[derive(Clone)]
pub struct Pick {
    pub mark: Rc<PickableMark>,
    pub index: usize,
}

/// The position to pick data at.
#[derive(Clone, Copy, PartialEq)]
pub struct PickQuery {
    /// In the plot's pixels.
    pub at: Point,
    /// The only dimension along which distance counts, if there is one.
    pub along: Option<Dim>,
    /// Whether it is this plot's own pointer, as opposed to that of a linked plot.
    pub is_own: bool,
}

/// Finds the data nearest to a position, with a search index for each of a plot's marks.
#[derive(Default)]
pub struct Picker {
    sites: Vec<SiteIndex>,
    blacklist: Blacklist,
}

/// The quirks of picking. Victory has no `tooltip` prop, so a container that serves one has none.
pub fn quirks(context: &Context) -> Quirks {
    if context.props.flag("tooltip") { Quirks::for_fit(true) } else { context.env.quirks }
}

impl Pick {
    /// Every datum of a mark.
    pub fn each_of(mark: &PickableMark) -> impl DoubleEndedIterator<Item = Pick> + use<> {
        let mark = Rc::new(mark.clone());
        (0..mark.series.len()).map(move |index| Pick { mark: Rc::clone(&mark), index })
    }

    pub fn bar(&self, frame: &Frame) -> Option<Rect> {
        self.mark.bar(frame, self.index)
    }

    /// The datum's pixel as a box with no size.
    pub fn dot(&self, frame: &Frame) -> Rect {
        Rect::from_origin_size(self.pixel(frame), (0.0, 0.0))
    }
    pub fn pixel(&self, frame: &Frame) -> Point {
        self.mark.pixel(frame, self.index)
    }

    pub fn datum(&self) -> Map {
        self.mark.series.datum(self.index)
    }

    /// The datum as an active point: with its `childName`, `eventKey`, `continuous` and `style`.
    pub fn point(&self) -> Map {
        let PickableMark { component, series, is_continuous, .. } = &*self.mark;
        self.datum().over(&map! {
            "childName" => component.name.clone(),
            "facet" => component.panel.clone(),
            "eventKey" => series.key_value(self.index),
            "continuous" => is_continuous.then_some(true),
            "style" => Some(self.mark.user_style()).filter(|style| !style.is_empty()),
        })
    }
}

impl PartialEq for Pick {
    fn eq(&self, other: &Pick) -> bool {
        (self.mark.component.id, self.index) == (other.mark.component.id, other.index)
            && self.mark.data_position(self.index) == other.mark.data_position(other.index)
            && self.mark.series.key_value(self.index) == other.mark.series.key_value(other.index)
    }
}

/// The pick that is drawn nearest to a pixel.
pub fn closest<'a>(picks: &'a [Pick], frame: &Frame, to: Point) -> Option<&'a Pick> {
    let distance = |pick: &Pick| {
        // A pointer on a bar is nearer to it than to the end of any other.
        let ([x, top], series) = (pick.mark.data_position(pick.index), &pick.mark.series);
        let bottom = series.baseline(pick.index).filter(|_| pick.mark.has_bars && !frame.is_polar());
        let own = pick.mark.frame(frame);
        let span = bottom.map(|bottom| Rect::from_points(own.project(x, bottom), own.project(x, top)));
        span.map_or_else(|| pick.pixel(frame), |span| clamped(to, span)).distance(to)
    };
    picks.iter().map(|pick| (distance(pick), pick)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pick)| pick)
}

impl Picker {
    /// Updates the indexes for the plot's current marks, and returns whether any mark has changed. Marks that fail
    /// `is_wanted` are left out.
    pub fn update(
        &mut self,
        context: &Context,
        along: Option<Dim>,
        is_wanted: impl Fn(&Component) -> bool,
    ) -> Result<bool> {
        let (quirks, previous) = (quirks(context), std::mem::take(&mut self.sites));
        let mut marks = self.blacklist.marks(context, "voronoiBlacklist")?;
        marks.retain(|mark| (quirks.hidden_data_picked || !mark.is_hidden()) && is_wanted(&mark.component));
        for mark in marks.iter_mut().filter(|_| !quirks.picking_ignores_group_offset) {
            mark.x_offset = mark.series.x_offset.unwrap_or(0.0);
        }
        let index_mark = |(index, mark)| SiteIndex::new(mark, &context.plot.frame, along, quirks, previous.get(index));
        self.sites = marks.into_iter().enumerate().map(index_mark).collect();
        let is_same = |(new, old): (&SiteIndex, &SiteIndex)| {
            new.shares_index_with(old) && Rc::ptr_eq(&new.mark.component, &old.mark.component)
        };
        Ok(self.sites.len() != previous.len() || !self.sites.iter().zip(&previous).all(is_same))
    }

    /// The data that a query activates, in the order of their marks.
    pub fn pick<'a>(&'a self, query: PickQuery, context: &Context) -> Vec<Pick> {
        let mut found: Vec<(&SiteIndex, NearestSite)> = self.nearest_sites(query.at).collect();
        let is_per_series = context.props.flag("nearestPerSeries");
        let nearest = found.iter().map(|(_, found)| (found.distance, found.site)).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((distance, site)) = nearest.filter(|_| !is_per_series) {
            // A mark with two places equally near may have chosen the other one.
            let at_site = |(sites, own): (&'a SiteIndex, NearestSite)| match own.site == site {
                true => Some((sites, own)),
                false if own.distance == distance => {
                    Some((sites, NearestSite { distance, site, indexes: sites.at(site, query.at)? }))
                }
                false => None,
            };
            found = found.into_iter().filter_map(at_site).collect();
        }
        if let Some(radius) = context.props.number("radius").filter(|radius| *radius > 0.0 && query.is_own) {
            found.retain(|(_, found)| distance_for_radius(found, query, context) < radius);
        }
        let chosen = |found| {
            if is_per_series {
                one_of(found, &context.plot.frame, query.at).into_iter().collect()
            } else {
                all_of(found)
            }
        };
        let picks: Vec<Pick> = found.into_iter().flat_map(chosen).collect();
        let is_in_plane = query.along.is_none() && query.is_own && !is_per_series;
        match is_in_plane && !quirks(context).voronoi_misses_bar {
            true => self.bar_instead(&picks, &context.plot.frame, query.at).map_or(picks, |bar| vec![bar]),
            false => picks,
        }
    }

    /// The topmost bar that the pointer is in, if `picks` are only other bars. A long bar's middle may be farther from
    /// the pointer than a short neighbour's.
    fn bar_instead(&self, picks: &[Pick], frame: &Frame, at: Point) -> Option<Pick> {
        let is_under = |pick: &Pick| pick.bar(frame).is_some_and(|bar| bar.area() > 0.0 && contains_inclusive(bar, at));
        let is_wrong = !picks.is_empty() && picks.iter().all(|pick| pick.mark.has_bars && !is_under(pick));
        let bars = self.marks().filter(|mark| is_wrong && mark.has_bars);
        bars.filter_map(|mark| Pick::each_of(mark).rfind(is_under)).last()
    }

    /// The crowd whose sample starts with this pick.
    pub fn crowd_from(&self, first: &Pick) -> Option<Rc<Crowd>> {
        self.sites.iter().find(|sites| sites.mark.component.id == first.mark.component.id)?.crowd_from(first.index)
    }

    /// Every datum of every mark.
    pub fn all(&self) -> impl Iterator<Item = Pick> {
        self.marks().flat_map(Pick::each_of)
    }

    /// Each mark's own nearest datum.
    pub fn nearest_of_each(&self, frame: &Frame, to: Point) -> Vec<Pick> {
        self.nearest_sites(to).filter_map(|found| one_of(found, frame, to)).collect()
    }

    pub fn sites(&self) -> impl Iterator<Item = &SiteIndex> {
        self.sites.iter()
    }

    pub fn marks(&self) -> impl Iterator<Item = &PickableMark> {
        self.sites.iter().map(|sites| &sites.mark)
    }

    fn nearest_sites(&self, to: Point) -> impl Iterator<Item = (&SiteIndex, NearestSite)> {
        self.sites.iter().filter_map(move |sites| Some((sites, sites.nearest(to)?)))
    }
}

fn all_of((sites, found): (&SiteIndex, NearestSite)) -> Vec<Pick> {
    let mark = Rc::new(sites.mark.clone());
    found.indexes.into_iter().map(|index| Pick { mark: Rc::clone(&mark), index }).collect()
}

fn one_of(found: (&SiteIndex, NearestSite), frame: &Frame, to: Point) -> Option<Pick> {
    closest(&all_of(found), frame, to).cloned()
}

/// The distance to compare with `radius`. With a `voronoiDimension`, Victory measures it to the low end of the other
/// dimension.
fn distance_for_radius(found: &NearestSite, query: PickQuery, context: &Context) -> f64 {
    let frame = &context.plot.frame;
    let low_end = |axis| frame.dimension(axis).scale.apply(context.plot.whole_frame.dimension(axis).extent()[0]);
    let is_to_low_end =
        context.env.quirks.voronoi_radius_from_low_end && !frame.is_polar() && !context.props.flag("nearestPerSeries");
    match query.along.filter(|_| is_to_low_end) {
        Some(Dim::X) => frame.place(found.site.x, low_end(Dim::Y)).distance(query.at),
        Some(Dim::Y) => frame.place(low_end(Dim::X), found.site.x).distance(query.at),
        None => found.distance,
    }
}
