//! A tooltip's box, with its pointer.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Affine, BezPath, Point, Vec2};

use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::figure::{Figure, join_arc};
use crate::draw::props::{Props, point_of};
use crate::scene::Node;
use crate::value::Map;

/// `orientation` is the side of the box that the pointer leaves from.
pub fn flyout(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let number = |key| read.number_or(key, 0.0);
    let (width, height) = (number("width")?, number("height")?);
    let (axes, breadth, depth) = match read.value("orientation")?.as_str() {
        Some("left") => ([0.0, 1.0, -1.0, 0.0], height, width),
        Some("right") => ([0.0, 1.0, 1.0, 0.0], height, width),
        Some("bottom") => ([1.0, 0.0, 0.0, 1.0], width, height),
        _ => ([1.0, 0.0, 0.0, -1.0], width, height),
    };
    let center = point_of(props.get("center")).unwrap_or_default();
    let place = Affine::new([axes[0], axes[1], axes[2], axes[3], center.x, center.y]);
    let tip = place.inverse() * (read.point("x", "y")? + read.point("dx", "dy")?.to_vec2());
    let pointer = (number("pointerLength")? != 0.0 && tip.y >= depth / 2.0).then_some((tip, number("pointerWidth")?));
    let path = outline(Vec2::new(breadth, depth) / 2.0, number("cornerRadius")?.max(0.0), pointer);
    Figure::Path(place * path).draw(pass, props, &read.style(&[])?)
}

/// A box centred on the origin. Its pointer, given as a tip and a base width, leaves from the side of high y.
fn outline(half_size: Vec2, radius: f64, pointer: Option<(Point, f64)>) -> BezPath {
    let mut path = BezPath::new();
    if let Some((tip, width)) = pointer {
        path.move_to((-width / 2.0, half_size.y));
        path.line_to(tip);
        path.line_to((width / 2.0, half_size.y));
    }
    let Vec2 { x, y } = half_size - Vec2::splat(radius);
    for (center, quarter) in [(x, y), (x, -y), (-x, -y), (-x, y)].into_iter().zip(-1..) {
        join_arc(&mut path, center.into(), Vec2::splat(radius), f64::from(-quarter) * FRAC_PI_2, -FRAC_PI_2);
    }
    path.close_path();
    path
}

#[cfg(test)]
mod tests {
    use kurbo::{Rect, Shape};

    use super::*;

    #[test]
    fn the_pointer_adds_a_triangle_to_the_box() {
        let path = outline(Vec2::new(20.0, 10.0), 0.0, Some((Point::new(0.0, 16.0), 10.0)));
        assert_eq!(path.bounding_box(), Rect::new(-20.0, -10.0, 20.0, 16.0));
        assert_eq!(path.area().abs(), 40.0 * 20.0 + 30.0);
    }
}
