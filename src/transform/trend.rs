//! Trend lines: least-squares and local regression.

/// A trend is given at each distinct x, or at this many if there are more.
const MAX_POINTS: usize = 256;

/// How a trend is fitted.
#[derive(Clone, Copy)]
pub enum Trend {
    /// One straight line, by least squares.
    Linear,
    /// At each x, a line through the nearest `span` of the points (a share from 0 to 1), with tricube weights. This is
    /// Cleveland's LOWESS with no robustness iterations.
    Loess { span: f64 },
}

/// The x and y of the trend through points that are in order of x. Points with a gap are skipped. `None` unless two
/// of them differ in x.
pub fn trend(xs: &[f64], ys: &[f64], method: Trend) -> Option<(Vec<f64>, Vec<f64>)> {
    let points: Vec<(f64, f64)> =
        xs.iter().copied().zip(ys.iter().copied()).filter(|(x, y)| x.is_finite() && y.is_finite()).collect();
    let mut at: Vec<f64> = points.iter().map(|(x, _)| *x).collect();
    at.dedup();
    let last = at.len().checked_sub(1).filter(|last| *last > 0)?;
    if at.len() > MAX_POINTS {
        at = (0..MAX_POINTS).map(|step| at[step * last / (MAX_POINTS - 1)]).collect();
    }
    let fitted = match method {
        Trend::Linear => {
            let line = least_squares(&points, |_| 1.0);
            at.iter().map(|x| line(*x)).collect()
        }
        Trend::Loess { span } => {
            let count = ((span * points.len() as f64 + 1e-10) as usize).clamp(2, points.len());
            at.iter().map(|x| local_fit(&points, *x, count)).collect()
        }
    };
    Some((at, fitted))
}

/// The value at `x`, which is that of a point, of the weighted line through the `count` nearest points.
fn local_fit(points: &[(f64, f64)], x: f64, count: usize) -> f64 {
    let mut start = points.partition_point(|point| point.0 < x).saturating_sub(count);
    while points.get(start + count).is_some_and(|next| next.0 - x < x - points[start].0) {
        start += 1;
    }
    let radius = (x - points[start].0).max(points[start + count - 1].0 - x);
    if radius == 0.0 {
        // More than `count` points share this x, and they all count alike.
        let tied = points.partition_point(|point| point.0 < x)..points.partition_point(|point| point.0 <= x);
        return least_squares(&points[tied], |_| 1.0)(x);
    }
    least_squares(&points[start..start + count], |other| (1.0 - ((other - x).abs() / radius).powi(3)).powi(3))(x)
}

/// The weighted least-squares line. It is level if all the weight is at one x.
fn least_squares<W: Fn(f64) -> f64>(points: &[(f64, f64)], weight: W) -> impl Fn(f64) -> f64 + use<W> {
    // Distances from one point keep their precision, where dates in milliseconds would lose it.
    let origin = points.iter().map(|(x, _)| *x).find(|x| weight(*x) > 0.0).unwrap_or_default();
    let sum =
        |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|(x, y)| weight(*x) * term(x - origin, *y)).sum::<f64>();
    let total = sum(&|_, _| 1.0);
    let (mean_x, mean_y) = (sum(&|x, _| x) / total, sum(&|_, y| y) / total);
    let variance = sum(&|x, _| (x - mean_x).powi(2));
    let slope = if variance > 0.0 { sum(&|x, y| (x - mean_x) * (y - mean_y)) / variance } else { 0.0 };
    move |x| mean_y + slope * (x - origin - mean_x)
}
