//! Cutting a line segment to a rectangle.

use kurbo::{Line, Rect};

/// The part of a segment that lies in a rectangle, by the method of Liang and Barsky; `None` if no part does.
pub fn clip_line(line: Line, area: Rect) -> Option<Line> {
    let (start, step) = (line.p0, line.p1 - line.p0);
    let (mut enters, mut leaves) = (0f64, 1f64);
    for (from, length, low, high) in [(start.x, step.x, area.x0, area.x1), (start.y, step.y, area.y0, area.y1)] {
        if length != 0.0 {
            let [first, second] = [low, high].map(|edge| (edge - from) / length);
            (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
        } else if !(low..=high).contains(&from) {
            return None;
        }
    }
    (line.is_finite() && enters <= leaves).then(|| Line::new(start + step * enters, start + step * leaves))
}
