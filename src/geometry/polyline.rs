//! Paths of straight lines.

use kurbo::{BezPath, PathEl, Point};

/// Adds straight lines through the points.
pub(super) fn polyline(path: &mut BezPath, points: impl IntoIterator<Item = Point>) {
    let mut points = points.into_iter();
    path.extend(points.next().map(PathEl::MoveTo));
    path.extend(points.map(PathEl::LineTo));
}

/// Adds a closed shape with these corners, of which there must be at least one.
pub(super) fn polygon(path: &mut BezPath, corners: impl IntoIterator<Item = Point>) {
    polyline(path, corners);
    path.close_path();
}
