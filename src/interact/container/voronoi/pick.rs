//! The data that the pointer picks among all of a plot's marks.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::search::{Found, Sites};
use crate::diagnostic::Result;
use crate::interact::container::Context;
use crate::interact::container::blacklist::Blacklist;
use crate::interact::container::mark::Mark;
use crate::interact::container::region::clamped;
use crate::layout::{Dim, Frame};
use crate::value::{Map, map};

/// One datum of one mark.
#[derive(Clone)]
pub struct Pick {
    pub mark: Rc<Mark>,
    pub index: usize,
}

/// What is being pointed at.
#[derive(Clone, Copy, PartialEq)]
pub struct Aim {
    /// In the plot's pixels.
    pub at: Point,
    pub along: Option<Dim>,
    /// Whether it is this plot's own pointer, as opposed to that of a linked plot.
    pub is_own: bool,
}

#[derive(Default)]
pub struct Picker {
    sites: Vec<Sites>,
    blacklist: Blacklist,
}

impl Pick {
    pub fn pixel(&self, frame: &Frame) -> Point {
        self.mark.pixel(frame, self.index)
    }

    pub fn datum(&self) -> Map {
        self.mark.series.datum(self.index)
    }

    /// The datum with what tells it from those of other marks.
    pub fn point(&self) -> Map {
        let Mark { component, series, is_continuous, .. } = &*self.mark;
        self.datum().over(&map! {
            "childName" => component.name.clone(),
            "eventKey" => series.key_value(self.index),
            "continuous" => is_continuous.then_some(true),
            "style" => Some(self.mark.stated_style()).filter(|style| !style.is_empty()),
        })
    }
}

impl PartialEq for Pick {
    fn eq(&self, other: &Pick) -> bool {
        (self.mark.component.id, self.index) == (other.mark.component.id, other.index)
            && self.mark.place(self.index) == other.mark.place(other.index)
            && self.mark.series.key_value(self.index) == other.mark.series.key_value(other.index)
    }
}

/// The pick that is drawn nearest to a pixel.
pub fn closest<'a>(picks: &'a [Pick], frame: &Frame, to: Point) -> Option<&'a Pick> {
    let distance = |pick: &Pick| {
        // A pointer on a bar is nearer to it than to the end of any other.
        let ([x, top], series) = (pick.mark.place(pick.index), &pick.mark.series);
        let bottom = series.baseline(pick.index).filter(|_| pick.mark.has_bars && !frame.is_polar());
        let span = bottom.map(|bottom| Rect::from_points(frame.project(x, bottom), frame.project(x, top)));
        span.map_or_else(|| pick.pixel(frame), |span| clamped(to, span)).distance(to)
    };
    picks.iter().map(|pick| (distance(pick), pick)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pick)| pick)
}

impl Picker {
    /// Catches up with the plot's marks, and returns whether any has changed.
    pub fn update(&mut self, context: &Context, along: Option<Dim>) -> Result<bool> {
        let (fit, earlier) = (context.env.fit, std::mem::take(&mut self.sites));
        let marks =
            self.blacklist.marks(context, "voronoiBlacklist")?.into_iter().filter(|mark| !(fit && mark.is_hidden()));
        let renew = |(place, mark)| Sites::new(mark, &context.plot.frame, along, fit, earlier.get(place));
        self.sites = marks.enumerate().map(renew).collect();
        let is_same = |(new, old): (&Sites, &Sites)| {
            new.shares_index_with(old) && Rc::ptr_eq(&new.mark.component, &old.mark.component)
        };
        Ok(self.sites.len() != earlier.len() || !self.sites.iter().zip(&earlier).all(is_same))
    }

    /// The data that an aim activates, in the order of their marks.
    pub fn pick<'a>(&'a self, aim: Aim, context: &Context) -> Vec<Pick> {
        let mut found: Vec<(&Sites, Found)> = self.found(aim.at).collect();
        let is_per_series = context.props.flag("nearestPerSeries");
        let nearest = found.iter().map(|(_, found)| (found.distance, found.site)).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((distance, site)) = nearest.filter(|_| !is_per_series) {
            // A mark with two places equally near may have chosen the other one.
            let at_site = |(sites, own): (&'a Sites, Found)| match own.site == site {
                true => Some((sites, own)),
                false if own.distance == distance => Some((sites, Found { distance, site, indexes: sites.at(site)? })),
                false => None,
            };
            found = found.into_iter().filter_map(at_site).collect();
        }
        if let Some(radius) = context.props.number("radius").filter(|radius| *radius > 0.0 && aim.is_own) {
            found.retain(|(_, found)| reach(found, aim, context) < radius);
        }
        let chosen = |found| {
            if is_per_series { one_of(found, &context.plot.frame, aim.at).into_iter().collect() } else { all_of(found) }
        };
        found.into_iter().flat_map(chosen).collect()
    }

    /// Each mark's own nearest datum.
    pub fn nearest_of_each(&self, frame: &Frame, to: Point) -> Vec<Pick> {
        self.found(to).filter_map(|found| one_of(found, frame, to)).collect()
    }

    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.sites.iter().map(|sites| &sites.mark)
    }

    fn found(&self, to: Point) -> impl Iterator<Item = (&Sites, Found)> {
        self.sites.iter().filter_map(move |sites| Some((sites, sites.nearest(to)?)))
    }
}

fn all_of((sites, found): (&Sites, Found)) -> Vec<Pick> {
    let mark = Rc::new(sites.mark.clone());
    found.indexes.into_iter().map(|index| Pick { mark: Rc::clone(&mark), index }).collect()
}

fn one_of(found: (&Sites, Found), frame: &Frame, to: Point) -> Option<Pick> {
    closest(&all_of(found), frame, to).cloned()
}

/// The distance that `radius` bounds. Along one dimension, Victory measures it to the foot of the other.
fn reach(found: &Found, aim: Aim, context: &Context) -> f64 {
    let frame = &context.plot.frame;
    let foot = |axis| frame.dimension(axis).scale.apply(context.plot.whole_frame.dimension(axis).extent()[0]);
    match aim.along {
        _ if context.env.fit || frame.is_polar() || context.props.flag("nearestPerSeries") => found.distance,
        Some(Dim::X) => frame.place(found.site.x, foot(Dim::Y)).distance(aim.at),
        Some(Dim::Y) => frame.place(foot(Dim::X), found.site.x).distance(aim.at),
        None => found.distance,
    }
}
