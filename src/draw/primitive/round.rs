//! Slices and arcs.

use kurbo::{BezPath, Point, Vec2};

use super::{center, custom_path};
use crate::component::{Environment, Pass};
use crate::diagnostic::Result;
use crate::draw::figure::{Figure, join_arc};
use crate::draw::props::{Props, point_of};
use crate::geometry::{self, Sector};
use crate::scene::Node;
use crate::value::Map;

pub fn slice(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[])?;
    let center = center(pass, props);
    let path = match custom_path(read, "pathFunction", || vec![props.get("slice").clone()])? {
        Some(path) => kurbo::Affine::translate(center.to_vec2()) * path,
        None => geometry::sector(center, sector(read, &style)?),
    };
    Figure::Path(path).draw(pass, props, &style)
}

/// The centre and the sector of the slice with these props; `None` if they have no `origin`.
pub fn slice_geometry(env: &Environment, props: &Map) -> Result<Option<(Point, Sector)>> {
    let read = Props::new(env, props);
    Ok(point_of(props.get("origin")).zip(Some(sector(read, &read.style(&[])?)?)))
}

fn sector(props: Props, style: &Map) -> Result<Sector> {
    let angle = |in_degrees: &str, in_slice: &str| -> Result<f64> {
        let own = props.number(in_degrees)?.map(f64::to_radians);
        Ok(own.or(props.map.get("slice").get(in_slice).as_number()).unwrap_or(0.0))
    };
    let known = props.map.clone().with("style", style.clone());
    let outer_radius = Props::new(props.env, &known).number_or("radius", 0.0)?;
    let known = known.with("radius", outer_radius);
    Ok(Sector {
        inner_radius: Props::new(props.env, &known).number_or("innerRadius", 0.0)?,
        outer_radius,
        start_angle: angle("sliceStartAngle", "startAngle")?,
        end_angle: angle("sliceEndAngle", "endAngle")?,
        pad_angle: angle("padAngle", "padAngle")?,
        corner_radius: props.number_or("cornerRadius", 0.0)?,
    })
}

/// Draws an arc. Its angles are in degrees, anticlockwise from 3 o'clock.
pub fn arc(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    const FULL_TURN: f64 = 360.0;
    let read = Props::new(pass.env, props);
    let (center, radius) = (read.point("cx", "cy")?, read.number_or("r", 0.0)?.abs());
    let (start, end) = (read.number_or("startAngle", 0.0)?, read.number_or("endAngle", FULL_TURN)?);
    let mut path = BezPath::new();
    if props.flag("closedPath") {
        path.move_to(center);
    }
    let sweep = (end - start).clamp(-FULL_TURN, FULL_TURN);
    join_arc(&mut path, center, Vec2::splat(radius), -start.to_radians(), -sweep.to_radians());
    if props.flag("closedPath") {
        path.close_path();
    }
    Figure::Path(path).draw(pass, props, &read.style(&[("stroke", "black"), ("fill", "none")])?)
}
