//! How the pointer finds data for the tooltip, which depends on the plot's marks.

use std::cmp::Ordering;
use std::f64::consts::TAU;
use std::rc::Rc;

use kurbo::{Point, Rect};

use crate::component::{Coloring, Component, Footprint, MarkDef, Plot};
use crate::coord::{Dim, Frame, clock_direction};
use crate::data::{Interval, Series, Unit};
use crate::geometry::Sector;
use crate::interact::container::interface::Context;
use crate::interact::container::mark::PickableMark;
use crate::interact::container::region::{self, clamped, contains_inclusive};
use crate::interact::container::voronoi::pick::{Pick, PickQuery, Picker, closest};
use crate::interact::container::voronoi::search::SiteIndex;
use crate::mark::cell;
use crate::value::Map;

/// How many pixels outside the plot still count as over it, so that a datum on its edge can be pointed at.
const EDGE_TOLERANCE: f64 = 4.0;
/// The radius within which even the smallest bubble can be pointed at.
const MIN_REACH: f64 = 3.0;
/// The rounding error, in pixels, of a place that a linked plot points at.
const LEVEL_TOLERANCE: f64 = 1e-3;

/// What the pointer picks.
#[derive(Clone, Copy, PartialEq)]
pub enum TooltipMode {
    /// Every series' datum at the nearest x.
    AlongX,
    /// The one bar that the pointer is in, or level with.
    Bar,
    /// The nearest point.
    Point,
    /// The cell under the pointer.
    Tile,
    /// The slice under the pointer.
    Slice,
}

impl TooltipMode {
    /// The mode for a container with these props; `None` if its plot has no `tooltip`.
    pub fn of(props: &Map, plot: &Plot) -> Option<TooltipMode> {
        let marks = || plot.children.iter().filter(|child| is_subject(child, plot));
        let longest = |test: &dyn Fn(&Component, &MarkDef) -> bool| {
            let chosen = marks().filter(|child| child.mark().is_some_and(|mark| test(child, mark)));
            chosen.filter_map(|child| Some(child.series.as_ref()?.len())).max()
        };
        props.flag("tooltip").then(|| {
            let points = longest(&|_, mark| mark.has_symbols());
            // Points count as the dots of a line or a stack that has at least as many data. If there are more of
            // them, or the line is a trend, they are a scatter.
            let run = longest(&|child, mark| {
                (mark.continuous && !(points.is_some() && child.props.flag("trend")))
                    || child.derived.stacking.is_some()
            });
            let bars = longest(&|_, mark| matches!(mark.footprint, Footprint::Band(_) | Footprint::Bin));
            if longest(&|_, mark| !mark.has_slices()).is_none() {
                TooltipMode::Slice
            } else if longest(&|_, mark| mark.has_tiles()).is_some() {
                TooltipMode::Tile
            } else if region::dimension(props, "voronoiDimension") == Some(Dim::X) || (run.is_some() && run >= points) {
                TooltipMode::AlongX
            } else if bars.is_some() && points.is_none() {
                TooltipMode::Bar
            } else {
                TooltipMode::Point
            }
        })
    }

    /// The only dimension along which distance counts, if there is one.
    pub fn along(self) -> Option<Dim> {
        matches!(self, TooltipMode::AlongX | TooltipMode::Bar).then_some(Dim::X)
    }

    /// Whether a mark's data can be picked.
    pub fn includes(self, component: &Component, plot: &Plot) -> bool {
        let suits = |mark: &MarkDef| {
            (mark.has_slices(), mark.has_tiles()) == (self == TooltipMode::Slice, self == TooltipMode::Tile)
                && (!mark.continuous || self == TooltipMode::AlongX)
        };
        is_subject(component, plot) && component.mark().is_some_and(suits)
    }

    /// Whether a pixel is over the plot.
    pub fn covers(self, at: Point, frame: &Frame) -> bool {
        let area = frame.plot_area().inset(EDGE_TOLERANCE);
        self == TooltipMode::Slice
            || frame.origin.map_or(contains_inclusive(area, at), |origin| at.distance(origin) <= area.width() / 2.0)
    }

    /// The data that a query activates.
    pub fn pick(self, picker: &Picker, query: PickQuery, context: &Context) -> Vec<Pick> {
        let (frame, at) = (&*context.plot.frame, query.at);
        if self == TooltipMode::Slice {
            return Vec::from_iter(picker.all().filter(|pick| query.is_own && is_in_slice(pick, at)).last());
        }
        if self == TooltipMode::Tile {
            // A linked plot that points only at an x does not say which cell.
            let marks = picker.sites().filter(|_| query.is_own || query.along.is_none());
            return Vec::from_iter(marks.filter_map(|sites| tile_at(sites, frame, at)).last());
        }
        let mut picks = picker.pick(query, context);
        if query.along == Some(Dim::X) {
            picks = with_enclosing_intervals(picks, picker, frame, at);
        }
        if !query.is_own {
            picks.retain(|pick| self.follows(pick, frame, at));
        }
        match self {
            TooltipMode::Bar if query.is_own => Vec::from_iter(nearest_bar(&picks, frame, at).cloned()),
            // Of points in one place, the last is on top.
            TooltipMode::Point if query.is_own => Vec::from_iter(bubble_at(picker, frame, at).or(picks.pop())),
            TooltipMode::Point => Vec::from_iter(closest(&picks, frame, at).cloned()),
            _ => picks,
        }
    }

    /// Whether a datum answers to the place that a linked plot points at. Only a line may show a neighbour instead.
    fn follows(self, Pick { mark, index }: &Pick, frame: &Frame, at: Point) -> bool {
        let x = &mark.series.x;
        let is_level = frame.project(x[*index], frame.invert(at)[1]).distance(at) < LEVEL_TOLERANCE;
        match (self, &x.unit) {
            (_, Unit::Category(_)) | (TooltipMode::Point, Unit::Date) => is_level,
            (TooltipMode::Point, Unit::Number) => false,
            _ => true,
        }
    }
}

/// Whether a mark is one that a tooltip describes. Error bars and the like are left out if they accompany another.
fn is_subject(component: &Component, plot: &Plot) -> bool {
    let is_main = |mark: &MarkDef| !mark.is_overlay && !matches!(mark.coloring, Coloring::Auxiliary(_));
    component.mark().is_some_and(|mark| is_main(mark) || !plot.children.iter().filter_map(|it| it.mark()).any(is_main))
}

/// `picks`, in which a mark of bins, or of periods among other dates, has the datum that spans the x pointed at.
fn with_enclosing_intervals(mut picks: Vec<Pick>, picker: &Picker, frame: &Frame, at: Point) -> Vec<Pick> {
    let span = |mark: &PickableMark, index: usize| match mark.series.x_interval {
        Some(Interval::Period(period)) if mark.component.derived.period_shift != 0.0 => {
            let number = period.index(mark.series.x[index])?;
            Some(period.start(number)..period.start(number + 1))
        }
        _ => mark.bin_edges(index).map(|[start, end]| start..end),
    };
    let is_exact = |pick: &Pick| span(&pick.mark, pick.index).is_none();
    let exact = picks.iter().find(|pick| is_exact(pick));
    let x = exact.map_or(frame.invert(at)[0], |pick| pick.mark.series.x[pick.index]);
    let enclosing_in = |sites: &SiteIndex| {
        let (mark, span) = (&sites.mark, |index| span(&sites.mark, index).unwrap_or(f64::NAN..f64::NAN));
        let box_of = |index| Rect::new(span(index).start, 0.0, span(index).end, 0.0);
        let index = sites.containing(Point::new(x, 0.0), box_of).into_iter().find(|index| span(*index).contains(&x))?;
        Some(Pick { mark: Rc::new(mark.clone()), index })
    };
    let spanning = picker.sites().filter(|it| it.mark.is_binned() || it.mark.component.derived.period_shift != 0.0);
    let enclosing: Vec<Pick> = spanning.filter_map(enclosing_in).collect();
    if !enclosing.is_empty() || exact.is_some() {
        picks.retain(is_exact);
    }
    picks.extend(enclosing);
    picks
}

/// The bar that the pointer is level with, and of several such the nearest. Of bars that overlap, the last is on top.
fn nearest_bar<'a>(picks: &'a [Pick], frame: &Frame, at: Point) -> Option<&'a Pick> {
    let distances = |pick: &Pick| {
        let gap = clamped(at, pick.bar(frame).unwrap_or(pick.dot(frame))) - at;
        let (across, along) = if frame.horizontal { (gap.y, gap.x) } else { (gap.x, gap.y) };
        if frame.is_polar() { [gap.hypot(), 0.0] } else { [across.abs(), along.abs()] }
    };
    let ranked = picks.iter().rev().map(|pick| (distances(pick), pick));
    ranked.min_by(|(a, _), (b, _)| in_order(a, b)).map(|(_, pick)| pick)
}

/// The smallest of the points sized by a column that a pixel is in. A large one's centre may be far from its rim.
fn bubble_at(picker: &Picker, frame: &Frame, at: Point) -> Option<Pick> {
    let bubbles = picker.sites().filter(|sites| sites.mark.series.column(Series::RADIUS).is_some());
    let around = bubbles.flat_map(|sites| {
        let (mark, radii) = (&sites.mark, sites.mark.series.numbers(Series::RADIUS));
        let radius = move |index: usize| radii.get(index).map_or(MIN_REACH, |radius| radius.max(MIN_REACH));
        let box_of = |index| Rect::from_origin_size(mark.pixel(frame, index), (0.0, 0.0)).inset(radius(index));
        let found = sites.containing(at, box_of).into_iter();
        found.map(move |index| (mark, index, [radius(index), mark.pixel(frame, index).distance(at)]))
    });
    let (mark, index, _) =
        around.filter(|(.., [radius, distance])| distance <= radius).min_by(|a, b| in_order(&a.2, &b.2))?;
    Some(Pick { mark: Rc::new(mark.clone()), index })
}

/// A mark's topmost cell at a pixel.
fn tile_at(sites: &SiteIndex, frame: &Frame, at: Point) -> Option<Pick> {
    let mark = &sites.mark;
    let ([x, y], [along_x, along_y]) =
        (mark.frame(frame).invert(at), Dim::BOTH.map(|dim| cell::edges(&mark.series, dim)));
    let box_of = |index| {
        let ([left, right], [bottom, top]) = (along_x(index), along_y(index));
        Rect::new(left, bottom, right, top)
    };
    Some(Pick { index: sites.containing(Point::new(x, y), box_of).pop()?, mark: Rc::new(mark.clone()) })
}

/// Compares sort keys, by their first numbers that differ.
pub fn in_order(ours: &[f64], theirs: &[f64]) -> Ordering {
    ours.partial_cmp(theirs).unwrap_or(Ordering::Equal)
}

/// The centre of a datum's pie, and its slice; `None` for a datum of any other mark.
pub fn slice_of(Pick { mark, index }: &Pick) -> Option<(Point, Sector)> {
    *mark.slices.get(*index)?
}

/// Whether a pixel is in a datum's slice.
fn is_in_slice(pick: &Pick, at: Point) -> bool {
    slice_of(pick).is_some_and(|(center, sector)| {
        let (offset, Sector { start_angle, end_angle, .. }) = (at - center, sector);
        let turn = (offset.x.atan2(-offset.y) - start_angle.min(end_angle)).rem_euclid(TAU);
        turn < (end_angle - start_angle).abs() && (sector.inner_radius..=sector.outer_radius).contains(&offset.hypot())
    })
}

/// The pixel that stands for a datum. For a slice, it is just inside the middle of its rim.
pub fn anchor(pick: &Pick, frame: &Frame) -> Point {
    let on_rim = |(center, sector): (Point, Sector)| {
        let radius = (sector.outer_radius - 1.0).max(sector.inner_radius);
        center + clock_direction(sector.start_angle.midpoint(sector.end_angle)) * radius
    };
    slice_of(pick).map_or_else(|| pick.pixel(frame), on_rim)
}
