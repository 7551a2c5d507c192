//! The primitives that are one basic shape with a default style: line segments, borders and backgrounds.

use kurbo::{Circle, Point};

use super::basic::{line_figure, rect_figure};
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::figure::Figure;
use crate::draw::props::Props;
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

/// The props of a straight line.
pub fn segment(start: Point, end: Point) -> Map {
    map! { "x1" => start.x, "y1" => start.y, "x2" => end.x, "y2" => end.y }
}
