//! Turns a series of changes into bars that each start where the last one ended.

use super::stack::Sum;
use crate::data::Series;

/// The series in the order of x, with `y0` and `y1` at the running total before and after each `y`. A gap leaves the
/// running total as it is. With `total_x`, a last datum that has no row stands there, and runs from zero to the total.
pub fn waterfall(changes: &Series, total_x: Option<f64>) -> Series {
    let mut order = super::stack::order_by_x(changes);
    order.extend(total_x.map(|_| Series::NO_ROW));
    let series = changes.select(&order);
    let (mut xs, mut ys) = (series.x.to_vec(), series.y.to_vec());
    let (mut starts, mut ends, mut sum) = (Vec::new(), Vec::new(), Sum::default());
    for (index, y) in ys.iter_mut().enumerate() {
        if let Some(x) = total_x.filter(|_| order[index] == Series::NO_ROW) {
            (xs[index], *y, sum) = (x, sum.value(), Sum::default());
        }
        starts.push(sum.value());
        sum.add(*y);
        ends.push(if y.is_finite() { sum.value() } else { f64::NAN });
    }
    let [y, y0, y1] = [ys, starts, ends].map(|values| series.y.with_values(values));
    Series { x: series.x.with_values(xs), y, y0: Some(y0), y1: Some(y1), ..series }
}
