//! A band: an annotation whose `datum` is a range of x, of y or of both.

use kurbo::{BezPath, Point, Rect, Shape as _};

use super::coordinate::coordinate;
use crate::component::ResolvedChild;
use crate::coord::{Dim, Frame};
use crate::data::Interval;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Map, Value};

/// The number of straight pieces in each arc of a band on a polar chart.
const ARC_STEPS: u32 = 120;

/// Whether an annotation with these props is a band.
pub fn is_band(props: &Map) -> bool {
    Dim::BOTH.iter().any(|dim| props.get("datum").get(dim.name()).as_list().is_some())
}

/// The part of a band that is in view, in pixels.
pub struct BandRegion {
    pub outline: BezPath,
    /// The box in which its title stands. On a polar chart it is only the band's middle.
    pub area: Rect,
    /// Whether it runs right across the plot from left to right.
    pub is_horizontal: bool,
}

impl BandRegion {
    /// `None` if none of it is in view.
    pub fn new(frame: &Frame, props: &Map) -> Result<Option<BandRegion>> {
        let ranges = ranges(frame, props)?;
        let [Some([x0, x1]), Some([y0, y1])] = Dim::BOTH.map(|dim| {
            let (dimension, range) = (frame.dimension(dim), ranges[dim as usize]);
            let [low, high] = dimension.extent();
            let [from, to] = range.map_or([low, high], |[from, to]| [from.max(low), to.min(high)]);
            (from <= to).then(|| [from, to].map(|end| dimension.scale.apply(end)))
        }) else {
            return Ok(None);
        };
        let is_horizontal = ranges[usize::from(frame.horizontal)].is_none();
        if !frame.is_polar() {
            let area = Rect::from_points(frame.place(x0, y0), frame.place(x1, y1));
            return Ok(Some(BandRegion { outline: area.to_path(0.0), area, is_horizontal }));
        }
        let [x0, x1] = if ranges[0].is_none() { frame.x.scale.range } else { [x0, x1] };
        let angles = (0..=ARC_STEPS).map(|step| x0 + (x1 - x0) * f64::from(step) / f64::from(ARC_STEPS));
        let inner = angles.clone().rev().map(|angle| frame.place(angle, y0));
        let mut outline = BezPath::new();
        outline.move_to(frame.place(x0, y0));
        angles.map(|angle| frame.place(angle, y1)).chain(inner).for_each(|point| outline.line_to(point));
        outline.close_path();
        let middle: Point = frame.place(x0.midpoint(x1), y0.midpoint(y1));
        Ok(Some(BandRegion { outline, area: Rect::from_points(middle, middle), is_horizontal: false }))
    }
}

/// The ranges of x and of y as numbers, from low to high. Among categories a range covers the slots at both its ends.
pub fn ranges(frame: &Frame, props: &Map) -> Result<[Option<[f64; 2]>; 2]> {
    let datum = props.map("datum");
    let [x, y] = Dim::BOTH.map(|dim| {
        let (dimension, name) = (frame.dimension(dim), dim.name());
        let range = || match datum.get(name).items() {
            [] => Ok(None),
            [from, to] => {
                let (from, to) = (coordinate(dimension, dim, from)?, coordinate(dimension, dim, to)?);
                let half_slot =
                    |end: f64| if dimension.category_at(end).is_some() && end.fract() == 0.0 { 0.5 } else { 0.0 };
                let [low, high] = [from.min(to), from.max(to)];
                Ok(Some([low - half_slot(low), high + half_slot(high)]))
            }
            _ => Err(Diagnostic::error(format!("this annotation is a band, so its {name} must be a range too"))
                .hint(format!("write `{name}: [from, to]`, or leave `{name}` out to cross the whole plot"))),
        };
        range().map_err(|error: Diagnostic| error.at(datum.span(name)).at(props.span("datum")))
    });
    Ok([x?, y?])
}

/// A range of dates, widened to the whole bars of the periods that it touches, if those stand round their periods' starts.
pub fn around_bars([from, to]: [f64; 2], marks: &[ResolvedChild]) -> [f64; 2] {
    let has_bars = |child: &&ResolvedChild| {
        child.def.is_mark_and(|mark| mark.band().is_some() || mark.has_tiles()) && child.derived.period_shift == 0.0
    };
    let widened = |child: &ResolvedChild| {
        let Interval::Period(period) = child.series.as_ref()?.x_interval? else { return None };
        let edge_before = |index: i64| period.start(index - 1).midpoint(period.start(index));
        Some([edge_before(period.index(from)?), edge_before(period.index(to)? + 1)])
    };
    marks.iter().filter(has_bars).find_map(widened).unwrap_or([from, to])
}

/// A range as it stands in `datum`.
pub fn range_value(range: Option<[f64; 2]>) -> Value {
    range.map(|ends| ends.into_iter().map(Value::Number).collect::<Value>()).into()
}
