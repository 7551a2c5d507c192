//! The primitives that are one plain shape.

use kurbo::{Circle, Line, Point};

use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::figure::Figure;
use crate::draw::props::Props;
use crate::geometry;
use crate::scene::Node;
use crate::value::{Map, map};

pub fn line_segment(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    line_figure(read)?.draw(pass, props, &read.style(&[("stroke", "black")])?)
}

pub fn border(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[("fill", "none")])?;
    rect_figure(read, &style)?.draw(pass, props, &style)
}

/// On a polar chart, `x` and `y` are the centre and `height` is the radius.
pub fn background(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[])?;
    let figure = match props.flag("polar") {
        true => Figure::Circle(Circle::new(read.point("x", "y")?, read.number_or("height", 0.0)?)),
        false => rect_figure(read, &style)?,
    };
    figure.draw(pass, props, &style)
}

pub fn rect(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    element(pass, props, rect_figure)
}

pub fn line(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    element(pass, props, |read, _| line_figure(read))
}

pub fn circle(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    element(pass, props, |read, _| Ok(Figure::Circle(Circle::new(read.point("cx", "cy")?, read.number_or("r", 0.0)?))))
}

pub fn path(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    element(pass, props, |read, _| {
        Ok(Figure::Path(geometry::parse_path_data(read.value("d")?.as_str().unwrap_or_default())))
    })
}

/// A primitive whose props are all SVG attributes.
fn element(pass: &mut Pass, props: &Map, figure: fn(Props, &Map) -> Result<Figure>) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[])?;
    let mut attributes = props.clone();
    for key in ["fill", "stroke", "opacity", "fillOpacity", "strokeOpacity", "strokeWidth", "strokeDasharray"] {
        if props.get(key).is_function() {
            attributes.set(key, read.value(key)?);
        }
    }
    figure(read, &style)?.paint(pass, props, Some(&attributes), &style)
}

pub(super) fn line_figure(props: Props) -> Result<Figure> {
    Ok(Figure::Line(Line::new(props.point("x1", "y1")?, props.point("x2", "y2")?)))
}

fn rect_figure(props: Props, style: &Map) -> Result<Figure> {
    let radius = |key| props.number_in(if style.has(key) { style } else { props.map }, key);
    let (width, height) = (props.number_or("width", 0.0)?, props.number_or("height", 0.0)?);
    Ok(Figure::rect(props.point("x", "y")?, width, height, radius("rx")?, radius("ry")?))
}

/// The props of a straight line.
pub fn segment(start: Point, end: Point) -> Map {
    map! { "x1" => start.x, "y1" => start.y, "x2" => end.x, "y2" => end.y }
}
