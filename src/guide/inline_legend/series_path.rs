//! The path of a line or an area across its plot, in pixels.

use kurbo::{Line, Point, Rect};

use crate::component::{Footprint, ResolvedChild};
use crate::data::Series;
use crate::geometry::clip_line;

/// How far outside the plot a datum may lie by rounding.
const TOLERANCE: f64 = 0.5;

/// A line, the top of an area, or the middle of a band or of a stack's layer.
pub struct SeriesPath<'a> {
    mark: &'a ResolvedChild,
    series: &'a Series,
}

impl SeriesPath<'_> {
    pub fn of(mark: &ResolvedChild) -> Option<SeriesPath<'_>> {
        let series = mark.series.as_deref().filter(|_| mark.def.is_mark_and(|mark| mark.continuous))?;
        Some(SeriesPath { mark, series })
    }

    pub fn is_area(&self) -> bool {
        self.mark.def.is_mark_and(|mark| matches!(mark.footprint, Footprint::Area))
    }

    /// The last point in view toward the right, or the top of a horizontal chart, and the index of a datum next to it.
    pub fn end(&self) -> Option<(Point, usize)> {
        self.segments_in(self.uncovered_area()).next().map(|(segment, index)| (segment.p0, index))
    }

    /// The segments that lie in `area`, from the end backward, each with the index of its first datum.
    pub fn segments_in(&self, area: Rect) -> impl Iterator<Item = (Line, usize)> {
        let (frame, series, is_area) = (&self.mark.frame, self.series, self.is_area());
        let project = frame.projector();
        let point = move |index: usize| {
            let top = project(series.plotted_x(index), series.plotted_y(index));
            let bottom = series.baseline(index).filter(|_| is_area).map(|y0| project(series.plotted_x(index), y0));
            bottom.filter(|bottom| bottom.is_finite()).map_or(top, |bottom| top.midpoint(bottom))
        };
        let [start, end] = frame.x.scale.range;
        let [first, last] = frame.x.scale.domain;
        let is_descending = series.x.first().zip(series.x.last()).is_some_and(|(first, last)| first > last);
        let ends_at_last = ((end - start) * (last - first) > 0.0) ^ frame.horizontal ^ is_descending;
        let count = series.len();
        let nth = move |step: usize| if ends_at_last { count - 1 - step } else { step };
        (0..count).filter_map(move |step| {
            let from = point(nth(step));
            let to = Some(point(nth((step + 1).min(count - 1)))).filter(|to| to.is_finite()).unwrap_or(from);
            Some((clip_line(Line::new(from, to), area)?, nth(step)))
        })
    }

    /// The plot, or as much of it as a line that is being drawn has reached.
    fn uncovered_area(&self) -> Rect {
        let frame = &self.mark.frame;
        let covered = self.mark.derived.transition.as_ref().map_or(0.0, |state| state.covered.clamp(0.0, 1.0));
        let ([start, end], [bottom, top]) = (frame.x.scale.range, frame.y.scale.range);
        let reached = end + (start - end) * covered;
        Rect::from_points(frame.place(start, bottom), frame.place(reached, top)).inset(TOLERANCE)
    }
}
