//! Projects a series to polylines in pixels, thinned where it is denser than the picture.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::columns::DataColumns;
use crate::draw::figure::{MAX_COORDINATE, clamp_point};
use crate::geometry::{ColumnReducer, Interpolation};
use crate::scale::{Mapper, Scale};

/// A dense line is split into this many columns per output pixel, and keeps at most four points in each.
const COLUMNS_PER_PIXEL: f64 = 4.0;
/// A series of at most this many points is never thinned or trimmed, however small the plot.
const MAX_UNTHINNED_POINTS: usize = 1000;
/// How many points beyond the window still affect a spline inside it.
const SPLINE_MARGIN_POINTS: usize = 8;

/// A series with the scales and settings that turn it into the points of a line or an area.
pub struct SeriesProjector<'a> {
    pub data: &'a DataColumns<'a>,
    pub x: Scale,
    pub y: Scale,
    pub horizontal: bool,
    /// The centre of a polar chart; `None` on a cartesian one.
    pub center: Option<Point>,
    pub interpolation: Interpolation,
    /// Output pixels for each pixel here.
    pub resolution: f64,
}

/// The part of a series between two gaps, in pixels.
pub struct SeriesSegment {
    pub top: Vec<Point>,
    pub base: Vec<Point>,
    pub interpolation: Interpolation,
}

impl SeriesProjector<'_> {
    pub fn segments(&self, with_base: bool) -> impl Iterator<Item = SeriesSegment> {
        let (x, y) = (self.x.mapper(), self.y.mapper());
        let mut rest = self.window(x);
        let columns = (self.x.range[1] - self.x.range[0]).abs() * self.resolution * COLUMNS_PER_PIXEL;
        let is_dense = self.center.is_none() && rest.len() > MAX_UNTHINNED_POINTS.max(columns as usize);
        let (xs, ys, offset) = (&*self.data.x, &*self.data.y, self.data.x_offset);
        let top = move |index: usize| self.place(x.apply(xs[index] + offset), y.apply(ys[index]));
        let mut extremes = is_dense.then(|| self.column_extremes(rest.clone(), x, y)).flatten();
        std::iter::from_fn(move || {
            let start = rest.find(|index| top(*index).is_finite())?;
            let mut end = start;
            let top = if let Some(extremes) = extremes.take() {
                end = rest.end;
                self.collect_points(extremes.into_iter().map(top), is_dense)
            } else {
                let points = (start..rest.end).map(top).take_while(|point| point.is_finite()).inspect(|_| end += 1);
                self.collect_points(points, is_dense)
            };
            rest.start = end;
            let base = if with_base { self.base(start..end, is_dense, x, y) } else { Vec::new() };
            let interpolation = if is_dense { Interpolation::Linear } else { self.interpolation };
            Some(SeriesSegment { top, base, interpolation })
        })
    }

    /// The first, lowest, highest and last datum of each column, found without placing the others, which thinning
    /// would drop. `None` unless the data are in order of x, with no gaps and no steps.
    fn column_extremes(&self, window: Range<usize>, x: Mapper, y: Mapper) -> Option<Vec<usize>> {
        let (xs, ys) = (&self.data.x[..window.end], &self.data.y[..window.end]);
        let per_pixel = self.resolution * COLUMNS_PER_PIXEL;
        let column = |value: &f64| (x.apply(value + self.data.x_offset) * per_pixel).floor();
        if self.step_position().is_some() || !xs[window.clone()].is_sorted() {
            return None;
        }
        let (mut extremes, mut start) = (Vec::new(), window.start);
        while start < window.end {
            let own = Some(column(&xs[start])).filter(|own| own.is_finite())?;
            let is_in_column = |value: &f64| column(value) == own;
            let mut span = 2;
            while xs.get(start + span).is_some_and(is_in_column) {
                span *= 2;
            }
            let count = xs[start..window.end.min(start + span)].partition_point(is_in_column).max(1);
            let [lowest, highest] = lowest_and_highest(&ys[start..start + count])?.map(|index| start + index);
            if !(y.apply(ys[lowest]).is_finite() && y.apply(ys[highest]).is_finite()) {
                return None;
            }
            extremes.extend([start, lowest.min(highest), lowest.max(highest), start + count - 1]);
            start += count;
        }
        extremes.dedup();
        Some(extremes)
    }

    /// Where a step rises between two points, from 0 to 1, if the line is made of steps.
    fn step_position(&self) -> Option<f64> {
        match self.interpolation {
            Interpolation::StepBefore => Some(0.0),
            Interpolation::Step => Some(0.5),
            Interpolation::StepAfter => Some(1.0),
            _ => None,
        }
    }

    fn base(&self, segment: Range<usize>, is_dense: bool, x: Mapper, y: Mapper) -> Vec<Point> {
        let [start, end] = self.y.domain;
        let default = y.apply(0f64.max(start.min(end)).min(start.max(end)));
        let at = |index: usize| {
            let own = self.data.y0.as_ref().map(|y0| y.apply(y0[index])).filter(|own| own.is_finite());
            self.place(x.apply(self.data.x[index] + self.data.x_offset), own.unwrap_or(default))
        };
        let is_straight = self.data.y0.is_none() && is_dense;
        if is_straight {
            self.collect_points([segment.start, segment.end - 1].into_iter().map(at), false)
        } else {
            self.collect_points(segment.map(at), is_dense)
        }
    }

    /// The data that are left once those at either end that lie far outside the plot are dropped.
    fn window(&self, x: Mapper) -> Range<usize> {
        let count = self.data.x.len();
        if count <= MAX_UNTHINNED_POINTS || self.center.is_some() {
            return 0..count;
        }
        let [start, end] = self.x.range;
        let margin = (end - start).abs();
        let near = start.min(end) - margin..start.max(end) + margin;
        let side = |value: &f64| {
            let pixel = x.apply(value + self.data.x_offset);
            i8::from(pixel > near.end) - i8::from(pixel < near.start)
        };
        let outside = |values: &mut dyn Iterator<Item = &f64>| match values.next().map(side) {
            Some(first @ (-1 | 1)) => values.take_while(|value| side(value) == first).count(),
            _ => 0,
        };
        let first = outside(&mut self.data.x.iter()).saturating_sub(SPLINE_MARGIN_POINTS);
        first..count - outside(&mut self.data.x[first..].iter().rev()).saturating_sub(SPLINE_MARGIN_POINTS)
    }

    #[inline]
    fn place(&self, x: f64, y: f64) -> Point {
        match self.center {
            Some(center) => center + Vec2::from_angle(-x) * y,
            None if self.horizontal => Point::new(y, x),
            None => Point::new(x, y),
        }
    }

    fn collect_points(&self, points: impl Iterator<Item = Point>, is_dense: bool) -> Vec<Point> {
        let points = if is_dense { self.thin(points) } else { points.collect() };
        if points.iter().all(|point| clamp_point(*point) == *point) {
            return points;
        }
        match is_dense || self.interpolation == Interpolation::Linear {
            true => clamp_polyline(&points),
            false => points.into_iter().map(clamp_point).collect(),
        }
    }

    /// Steps keep their corners, since dense data may have wide gaps. Other curves become straight lines.
    fn thin(&self, points: impl Iterator<Item = Point>) -> Vec<Point> {
        let mut reducer = ColumnReducer::new(1.0 / (self.resolution * COLUMNS_PER_PIXEL), self.horizontal);
        let Some(step_position) = self.step_position() else {
            points.for_each(|point| reducer.push(point));
            return reducer.finish();
        };
        let mut previous: Option<Point> = None;
        for point in points {
            if let Some(previous) = previous.replace(point) {
                let x = previous.x * (1.0 - step_position) + point.x * step_position;
                reducer.push(Point::new(x, previous.y));
                reducer.push(Point::new(x, point.y));
            }
            reducer.push(point);
        }
        reducer.finish()
    }
}

/// The first index of the lowest value and of the highest. `None` if there is a gap.
fn lowest_and_highest(values: &[f64]) -> Option<[usize; 2]> {
    let (mut low, mut high, mut indices) = (f64::INFINITY, f64::NEG_INFINITY, [0; 2]);
    for (index, &value) in values.iter().enumerate() {
        if (low..=high).contains(&value) {
            continue;
        } else if value.is_nan() {
            return None;
        }
        if value < low {
            (low, indices[0]) = (value, index);
        }
        if value > high {
            (high, indices[1]) = (value, index);
        }
    }
    Some(indices)
}

/// Clamps far points along the lines to their neighbours, which keeps the visible slopes.
fn clamp_polyline(points: &[Point]) -> Vec<Point> {
    let toward = |near: Point, far: Point| {
        let half = far.to_vec2() / 2.0 - near.to_vec2() / 2.0;
        clamp_point(near + half * (MAX_COORDINATE / 2.0 / half.x.abs().max(half.y.abs())).min(2.0))
    };
    let is_near = |point: &&Point| clamp_point(**point) == **point;
    let mut cut = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        let neighbours = [points.get(index.wrapping_sub(1)), points.get(index + 1)];
        match is_near(&point) {
            true => cut.push(*point),
            false => cut.extend(neighbours.into_iter().flatten().map(|other| match is_near(&other) {
                true => toward(*other, *point),
                false => clamp_point(*point),
            })),
        }
    }
    cut
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scale::ScaleKind;

    fn segments(y: Vec<f64>, x_domain: [f64; 2]) -> Vec<SeriesSegment> {
        let data = DataColumns { x: (0..y.len()).map(|x| x as f64).collect(), y: y.into(), ..DataColumns::default() };
        let scale = |domain| Scale { kind: ScaleKind::Linear, domain, range: [0.0, 100.0] };
        let (x, y, interpolation) = (scale(x_domain), scale([0.0, 100.0]), Interpolation::Linear);
        SeriesProjector { data: &data, x, y, horizontal: false, center: None, interpolation, resolution: 1.0 }
            .segments(true)
            .collect()
    }

    #[test]
    fn a_non_finite_value_is_a_gap() {
        let segments = segments(vec![f64::NAN, 1.0, 2.0, f64::INFINITY, 3.0], [0.0, 4.0]);
        assert_eq!(
            segments.iter().map(|segment| (segment.top.len(), segment.base.len())).collect::<Vec<_>>(),
            [(2, 2), (1, 1)]
        );
    }

    #[test]
    fn a_dense_segment_is_thinned_and_keeps_its_spike() {
        let y = (0..100_000).map(|index| if index == 54_321 { 100.0 } else { f64::from(index % 7) }).collect();
        let top = &segments(y, [0.0, 1e5])[0].top;
        assert!(top.len() <= 1600, "{} points", top.len());
        assert!(top.iter().any(|point| point.y == 100.0));
    }

    #[test]
    fn a_segment_is_thinned_alike_whether_or_not_a_gap_follows_it() {
        let mut y: Vec<f64> = (0..50_000_u32).map(|index| f64::from(index.wrapping_mul(2_654_435_761) % 97)).collect();
        let whole = segments(y.clone(), [0.0, 5e4]);
        y.push(f64::NAN);
        assert_eq!((whole.len(), &whole[0].top), (1, &segments(y, [0.0, 5e4])[0].top));
    }

    #[test]
    fn a_zoomed_series_keeps_only_what_is_near() {
        let top = &segments(vec![1.0; 100_000], [500.0, 510.0])[0].top;
        assert!(top.len() < 60 && top[0].x < 0.0 && top[top.len() - 1].x > 100.0);
    }

    #[test]
    fn a_huge_value_keeps_its_slope() {
        let cut = clamp_polyline(&[Point::ZERO, Point::new(1e299, 1e300)]);
        assert!(cut[1].y <= MAX_COORDINATE && (cut[1].y / cut[1].x - 10.0).abs() < 1e-9);
    }
}
