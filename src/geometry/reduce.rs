//! Downsamples a dense line to the points that affect the picture (the M4 method).

use kurbo::Point;

/// Keeps the first, lowest, highest and last of each run of points within one column, in their order.
#[derive(Debug)]
pub struct ColumnReducer {
    column_width: f64,
    along_y: bool,
    kept: Vec<Point>,
    current: ColumnPoints,
}

/// The points so far in one column, with the axis that the line follows as x.
#[derive(Debug, Default)]
struct ColumnPoints {
    column: std::ops::Range<f64>,
    lowest: Point,
    highest: Point,
    ends_low: bool,
    last: Point,
}

impl ColumnReducer {
    /// With `along_y` the line runs up or down, and the columns are rows.
    pub fn new(column_width: f64, along_y: bool) -> ColumnReducer {
        ColumnReducer { column_width, along_y, kept: Vec::new(), current: ColumnPoints::default() }
    }

    #[inline]
    pub fn push(&mut self, point: Point) {
        let point = self.orient(point);
        let current = &mut self.current;
        if !current.column.contains(&point.x) {
            return self.start_column(point);
        }
        if point.y < current.lowest.y {
            (current.lowest, current.ends_low) = (point, true);
        } else if point.y > current.highest.y {
            (current.highest, current.ends_low) = (point, false);
        }
        current.last = point;
    }

    pub fn finish(mut self) -> Vec<Point> {
        self.end_column();
        self.kept
    }

    #[inline]
    fn orient(&self, point: Point) -> Point {
        if self.along_y { Point::new(point.y, point.x) } else { point }
    }

    fn start_column(&mut self, point: Point) {
        self.end_column();
        let start = (point.x / self.column_width).floor() * self.column_width;
        let column = start..start + self.column_width;
        self.current = ColumnPoints { column, lowest: point, highest: point, ends_low: false, last: point };
        self.kept.push(self.orient(point));
    }

    fn end_column(&mut self) {
        let ColumnPoints { lowest, highest, ends_low, last, .. } = self.current;
        for point in if ends_low { [highest, lowest, last] } else { [lowest, highest, last] } {
            let point = self.orient(point);
            if point.is_finite() && self.kept.last().is_some_and(|&previous| previous != point) {
                self.kept.push(point);
            }
        }
    }
}
