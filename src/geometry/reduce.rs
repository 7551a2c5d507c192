//! Thinning a dense line to the points that show.

use kurbo::Point;

/// Keeps the first, lowest, highest and last of each run of points within one column, in their order.
#[derive(Debug)]
pub struct ColumnReducer {
    column_width: f64,
    along_y: bool,
    kept: Vec<Point>,
    run: Run,
}

/// The points so far in one column, with the axis that the line follows as x.
#[derive(Debug, Default)]
struct Run {
    column: std::ops::Range<f64>,
    lowest: Point,
    highest: Point,
    ends_low: bool,
    last: Point,
}

impl ColumnReducer {
    /// With `along_y` the line runs up or down, and the columns are rows.
    pub fn new(column_width: f64, along_y: bool) -> ColumnReducer {
        ColumnReducer { column_width, along_y, kept: Vec::new(), run: Run::default() }
    }

    #[inline]
    pub fn push(&mut self, point: Point) {
        let point = self.orient(point);
        let run = &mut self.run;
        if !run.column.contains(&point.x) {
            return self.start_run(point);
        }
        if point.y < run.lowest.y {
            (run.lowest, run.ends_low) = (point, true);
        } else if point.y > run.highest.y {
            (run.highest, run.ends_low) = (point, false);
        }
        run.last = point;
    }

    pub fn finish(mut self) -> Vec<Point> {
        self.end_run();
        self.kept
    }

    #[inline]
    fn orient(&self, point: Point) -> Point {
        if self.along_y { Point::new(point.y, point.x) } else { point }
    }

    fn start_run(&mut self, point: Point) {
        self.end_run();
        let start = (point.x / self.column_width).floor() * self.column_width;
        let column = start..start + self.column_width;
        self.run = Run { column, lowest: point, highest: point, ends_low: false, last: point };
        self.kept.push(self.orient(point));
    }

    fn end_run(&mut self) {
        let Run { lowest, highest, ends_low, last, .. } = self.run;
        for point in if ends_low { [highest, lowest, last] } else { [lowest, highest, last] } {
            let point = self.orient(point);
            if point.is_finite() && self.kept.last().is_some_and(|&previous| previous != point) {
                self.kept.push(point);
            }
        }
    }
}
