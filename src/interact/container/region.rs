//! Regions of a plot, in data values and in pixels.

use kurbo::{Point, Rect};

use crate::component::{Environment, Plot};
use crate::coord::{Dim, Frame};
use crate::value::{Map, Value, map};

/// The low and high end of x, and those of y.
pub type Domain = [[f64; 2]; 2];

/// A [`Domain`] in which either dimension may be unset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PartialDomain(pub [Option<[f64; 2]>; 2]);

impl PartialDomain {
    /// Reads a prop such as `zoomDomain`. An extent that the frame's scale cannot map is left unset.
    pub fn of(prop: &Value, frame: &Frame) -> PartialDomain {
        PartialDomain(Dim::BOTH.map(|axis| {
            let dimension = frame.dimension(axis);
            let (start, end) = match (prop.get(axis.name()).items(), prop.get("y2").items(), &frame.y2) {
                ([start, end], ..) => (dimension.number_of(start)?, dimension.number_of(end)?),
                (_, [start, end], Some(y2)) if axis == Dim::Y => {
                    let level = |end: &Value| Some(dimension.scale.invert(y2.scale.apply(end.as_number()?)));
                    (level(start)?, level(end)?)
                }
                _ => return None,
            };
            let is_finite = dimension.scale.apply(start).is_finite() && dimension.scale.apply(end).is_finite();
            is_finite.then(|| [start.min(end), start.max(end)])
        }))
    }

    /// `domain` in the dimension `only`, or with `None` in both.
    pub fn along(domain: Domain, only: Option<Dim>) -> PartialDomain {
        PartialDomain(Dim::BOTH.map(|axis| works_along(only, axis).then_some(domain[axis as usize])))
    }

    pub fn over(self, fallback: Domain) -> Domain {
        [0, 1].map(|axis| self.0[axis].unwrap_or(fallback[axis]))
    }
}

/// The dimension that a prop such as `zoomDimension` names.
pub fn dimension(props: &Map, key: &str) -> Option<Dim> {
    props.text(key).and_then(Dim::parse)
}

/// Whether a container works along `axis`. `only` is the dimension that it is restricted to, if any.
pub fn works_along(only: Option<Dim>, axis: Dim) -> bool {
    only.is_none_or(|only| only == axis)
}

/// Whether a container that is restricted to `only` works horizontally, and whether it works vertically.
pub fn directions(only: Option<Dim>, frame: &Frame) -> [bool; 2] {
    let axes = if frame.horizontal { [Dim::Y, Dim::X] } else { Dim::BOTH };
    axes.map(|axis| works_along(only, axis))
}

/// Takes each coordinate from `point` if its flag is set, and otherwise from `rest`.
pub fn select_coords([across, down]: [bool; 2], point: Point, rest: Point) -> Point {
    Point::new(if across { point.x } else { rest.x }, if down { point.y } else { rest.y })
}

pub fn extents(frame: &Frame) -> Domain {
    [frame.x.extent(), frame.y.extent()]
}

/// The domain that a cursor or a brush may move in. In Victory that includes what a zoom has pushed out of view.
pub fn reachable_domain(env: &Environment, plot: &Plot) -> Domain {
    extents(if env.quirks.cursor_and_brush_ignore_zoom { &plot.whole_frame } else { &plot.frame })
}

/// The box of a domain on a cartesian chart.
pub fn box_of([[x0, x1], [y0, y1]]: Domain, frame: &Frame) -> Rect {
    Rect::from_points(frame.project(x0, y0), frame.project(x1, y1))
}

/// The domain between two opposite corners of a box.
pub fn domain_of(area: Rect, frame: &Frame) -> Domain {
    let (from, to) = (frame.invert(area.origin()), frame.invert(Point::new(area.x1, area.y1)));
    [0, 1].map(|axis| [from[axis].min(to[axis]), from[axis].max(to[axis])])
}

/// A domain as callbacks see it.
pub fn domain_value(domain: Domain, frame: &Frame) -> Value {
    let ends =
        |axis: Dim| domain[axis as usize].iter().map(|end| frame.dimension(axis).value_of(*end)).collect::<Value>();
    let mut value = map! { "x" => ends(Dim::X), "y" => ends(Dim::Y) };
    if let Some(y2) = &frame.y2 {
        let [start, end] = domain[Dim::Y as usize].map(|end| frame.y2_at(end).unwrap_or(end));
        value.set("y2", vec![y2.value_of(start.min(end)), y2.value_of(start.max(end))]);
    }
    value.into()
}

/// Whether a point lies in a box or on its edge.
pub fn contains_inclusive(area: Rect, point: Point) -> bool {
    area.abs().overlaps(Rect::from_points(point, point))
}

/// The point of a box that is nearest to `point`.
pub fn clamped(point: Point, area: Rect) -> Point {
    Point::new(point.x.max(area.x0).min(area.x1), point.y.max(area.y0).min(area.y1))
}

/// The props of a `rect`.
pub fn rect_props(area: Rect) -> Map {
    let area = area.abs();
    let visible = |length: f64| if length == 0.0 { 1.0 } else { length };
    map! { "x" => area.x0, "y" => area.y0, "width" => visible(area.width()), "height" => visible(area.height()) }
}
