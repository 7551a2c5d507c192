//! The finished coordinate system of a chart.

use std::rc::Rc;

use kurbo::{Point, Rect, Size, Vec2};

use super::side::{Padding, Side};
use crate::data::category_at;
use crate::scale::{Scale, ScaleKind};
use crate::value::{Map, Name, Value, map};

/// The size of a picture whose spec gives none.
pub const DEFAULT_SIZE: Size = Size::new(640.0, 400.0);

/// A dimension of the data. On a horizontal chart, `X` runs up the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dim {
    X,
    Y,
}

impl Dim {
    pub const BOTH: [Dim; 2] = [Dim::X, Dim::Y];

    pub fn name(self) -> &'static str {
        match self {
            Dim::X => "x",
            Dim::Y => "y",
        }
    }

    /// The dimension that an axis with these props shows.
    pub fn of_axis(props: &Map) -> Dim {
        if props.flag("dependentAxis") || is_on_y2(props) { Dim::Y } else { Dim::X }
    }

    /// The side of a fitted plot on which this dimension's axis stands, given the axis' props if it has one.
    pub fn axis_side(self, axis: Option<&Map>, is_horizontal: bool) -> Side {
        let default = if (self == Dim::Y) != is_horizontal { Side::Left } else { Side::Bottom };
        axis.and_then(|props| Side::parse(props.text("orientation")?)).unwrap_or(default)
    }

    pub fn parse(name: &str) -> Option<Dim> {
        Dim::BOTH.into_iter().find(|dim| dim.name() == name)
    }

    #[must_use]
    pub fn other(self) -> Dim {
        match self {
            Dim::X => Dim::Y,
            Dim::Y => Dim::X,
        }
    }
}

/// One dimension of a [`Frame`].
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    /// On a polar chart, x's range is in radians anticlockwise from 3 o'clock, and y's is the radius.
    pub scale: Scale,
    /// The category at 1, at 2 and so on; empty if the dimension is not one of categories.
    pub categories: Rc<Vec<Name>>,
}

impl Dimension {
    /// The domain from low to high, whichever way it runs.
    pub fn extent(&self) -> [f64; 2] {
        let [start, end] = self.scale.domain;
        [start.min(end), start.max(end)]
    }

    /// The number that a value stands for: a category's position, a date's milliseconds or the number itself.
    pub fn number_of(&self, value: &Value) -> Option<f64> {
        match value {
            Value::Text(text) if self.scale.kind == ScaleKind::Time && self.categories.is_empty() => {
                crate::data::clock_time(text)
            }
            Value::Text(text) => self.categories.iter().position(|name| name == text).map(|index| index as f64 + 1.0),
            other => other.as_number(),
        }
    }

    /// A number as functions see it: a date on a time scale.
    pub fn value_of(&self, number: f64) -> Value {
        if self.scale.kind == ScaleKind::Time { Value::Date(number) } else { Value::Number(number) }
    }

    pub fn category_at(&self, number: f64) -> Option<&Name> {
        category_at(&self.categories, number)
    }

    /// The domain as functions see it.
    pub fn domain_value(&self) -> Value {
        self.scale.domain.iter().map(|end| self.value_of(*end)).collect()
    }

    /// Where bars and areas start: zero, or the end of the domain nearest to it.
    pub fn baseline(&self) -> f64 {
        let [low, high] = self.extent();
        0f64.max(low).min(high)
    }
}

/// The size and scales that a chart's children share.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub size: Size,
    pub padding: Padding,
    pub horizontal: bool,
    /// The centre of a polar chart; `None` on a cartesian one.
    pub origin: Option<Point>,
    pub x: Dimension,
    pub y: Dimension,
    /// The second value scale, if a mark has `axis: y2`. In the frame of such a child, y and y2 have changed places.
    pub y2: Option<Dimension>,
}

/// Whether a child with these props is on the second value scale.
pub fn is_on_y2(props: &Map) -> bool {
    props.text("axis") == Some("y2")
}

impl Frame {
    pub fn dimension(&self, dim: Dim) -> &Dimension {
        match dim {
            Dim::X => &self.x,
            Dim::Y => &self.y,
        }
    }

    pub fn dimension_mut(&mut self, dim: Dim) -> &mut Dimension {
        match dim {
            Dim::X => &mut self.x,
            Dim::Y => &mut self.y,
        }
    }

    /// The frame that a child of this frame's plot is drawn in, whose y is the child's own value scale.
    pub fn for_child(self: &Rc<Frame>, props: &Map) -> Rc<Frame> {
        match self.y2.as_ref().filter(|_| is_on_y2(props)) {
            Some(y2) => Rc::new(Frame { y: y2.clone(), y2: Some(self.y.clone()), ..Frame::clone(self) }),
            None => Rc::clone(self),
        }
    }

    /// The value of the second scale that lies level with a value of y.
    pub fn y2_at(&self, y: f64) -> Option<f64> {
        let y2 = self.y2.as_ref()?.scale;
        let end = self.y.scale.domain.iter().position(|end| *end == y);
        Some(end.map_or_else(|| y2.invert(self.y.scale.apply(y)), |end| y2.domain[end]))
    }

    pub fn is_polar(&self) -> bool {
        self.origin.is_some()
    }

    /// The pixel of a point in data space.
    pub fn project(&self, x: f64, y: f64) -> Point {
        self.place(self.x.scale.apply(x), self.y.scale.apply(y))
    }

    /// [`Frame::project`] for long loops.
    pub fn projector(&self) -> impl Fn(f64, f64) -> Point + Copy + Send + Sync + use<> {
        let (x_scale, y_scale) = (self.x.scale.mapper(), self.y.scale.mapper());
        let (horizontal, origin) = (self.horizontal, self.origin);
        move |x, y| place(x_scale.apply(x), y_scale.apply(y), horizontal, origin)
    }

    /// The pixel of a point whose coordinates have been through their scales.
    pub fn place(&self, scaled_x: f64, scaled_y: f64) -> Point {
        place(scaled_x, scaled_y, self.horizontal, self.origin)
    }

    /// The point in data space, as `[x, y]`, that lies at a pixel.
    pub fn invert(&self, pixel: Point) -> [f64; 2] {
        let (x, y) = match self.origin {
            Some(origin) => {
                let [start, end] = self.x.scale.range;
                let (offset, first) = (pixel - origin, start.min(end));
                (first + (-offset.atan2() - first).rem_euclid(std::f64::consts::TAU), offset.hypot())
            }
            None if self.horizontal => (pixel.y, pixel.x),
            None => (pixel.x, pixel.y),
        };
        [self.x.scale.invert(x), self.y.scale.invert(y)]
    }

    /// The box that the scales' ranges cover.
    pub fn plot_area(&self) -> Rect {
        let ([x0, x1], [y0, y1]) = (self.x.scale.range, self.y.scale.range);
        match self.origin {
            Some(origin) => Rect::from_center_size(origin, (2.0 * y0.max(y1), 2.0 * y0.max(y1))),
            None => Rect::from_points(self.place(x0, y0), self.place(x1, y1)),
        }
    }

    /// The picture less its padding.
    pub fn padded_area(&self) -> Rect {
        let Padding { top, right, bottom, left } = self.padding;
        Rect::new(left, top, self.size.width - right, self.size.height - bottom)
    }

    /// The pixel coordinate of one edge of the padded area: its x for the left and right, and its y for the others.
    pub fn edge(&self, side: Side) -> f64 {
        match side {
            Side::Top => self.padding.top,
            Side::Right => self.size.width - self.padding.right,
            Side::Bottom => self.size.height - self.padding.bottom,
            Side::Left => self.padding.left,
        }
    }

    /// The `scale` prop.
    pub fn scale_value(&self) -> Value {
        map! { "x" => Value::opaque(self.x.scale), "y" => Value::opaque(self.y.scale) }.into()
    }

    /// The `origin` prop.
    pub fn origin_value(&self) -> Value {
        self.origin.map(|origin| map! { "x" => origin.x, "y" => origin.y }).into()
    }

    /// The props that a chart passes to a child that is not a mark: a label, a custom component, a dataset.
    pub fn props(&self, theme: &Map) -> Map {
        let range =
            |dimension: &Dimension| dimension.scale.range.iter().map(|end| Value::Number(*end)).collect::<Value>();
        let (across, up) = if self.horizontal { (&self.y, &self.x) } else { (&self.x, &self.y) };
        let numbering = |dimension: &Dimension| -> Value {
            let numbered: Map =
                dimension.categories.iter().cloned().zip((1..).map(|place: usize| place.into())).collect();
            if numbered.is_empty() { Value::Null } else { numbered.into() }
        };
        map! {
            "scale" => self.scale_value(),
            "domain" => map! { "x" => self.x.domain_value(), "y" => self.y.domain_value() },
            "range" => map! { "x" => range(across), "y" => range(up) },
            "stringMap" => map! { "x" => numbering(&self.x), "y" => numbering(&self.y) },
            "width" => self.size.width,
            "height" => self.size.height,
            "padding" => self.padding,
            "horizontal" => self.horizontal,
            "polar" => self.is_polar(),
            "origin" => self.origin_value(),
            "theme" => theme.clone(),
            "standalone" => false,
        }
    }
}

#[inline]
fn place(x: f64, y: f64, horizontal: bool, origin: Option<Point>) -> Point {
    let (across, up) = if horizontal { (y, x) } else { (x, y) };
    match origin {
        Some(origin) => Point::new(origin.x + up * across.cos(), origin.y - up * across.sin()),
        None => Point::new(across, up),
    }
}

/// The unit vector at an angle in radians, clockwise from 12 o'clock, as a pie measures it.
pub fn clock_direction(radians: f64) -> Vec2 {
    Vec2::new(radians.sin(), -radians.cos())
}
