//! The line across a plot that a cursor or a crosshair draws.

use kurbo::Vec2;

use crate::component::Pass;
use crate::coord::{Dim, Frame};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::Node;
use crate::value::{Map, Value, map};

/// Draws the line along which `axis` has the value `at`. On a polar chart that is a spoke or a ring.
pub fn draw(pass: &mut Pass, slot: &Value, frame: &Frame, (axis, at): (Dim, f64), style: &Map) -> Result<Vec<Node>> {
    let scaled = frame.dimension(axis).scale.apply(at);
    let [start, end] = frame.dimension(axis.other()).scale.range;
    let [from, to] = match (axis, frame.origin) {
        (Dim::Y, Some(origin)) => {
            let ring = map! {
                "cx" => origin.x,
                "cy" => origin.y,
                "r" => scaled,
                "startAngle" => start.to_degrees(),
                "endAngle" => end.to_degrees(),
                "style" => style.clone(),
            };
            return draw::arc(pass, &ring);
        }
        (Dim::X, _) => [start, end].map(|along| frame.place(scaled, along)),
        (Dim::Y, None) => [start, end].map(|along| frame.place(along, scaled)),
    };
    // Dashes start at the top or on the left.
    let [from, to] = if frame.is_polar() || (to - from).dot(Vec2::splat(1.0)) > 0.0 { [from, to] } else { [to, from] };
    let placed = draw::segment(from, to).with("style", style.clone());
    draw::slot(pass, slot, draw::line_segment, &Map::new(), Some(&placed))
}
