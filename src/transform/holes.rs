//! Fills the holes of a stack's layer: the x at which only other layers have a row.

/// How many times its usual step a layer may go without a row before one counts as missing.
const MAX_USUAL_STEPS: f64 = 1.5;

/// What a layer has at a hole.
#[derive(Clone, Copy)]
pub struct HoleFill {
    /// Whether a hole that no curve spans is a zero. Otherwise it is a gap, and no curve spans a missing row.
    pub is_zero: bool,
    /// For a layer that runs on from row to row: how much of the change in y it has made, at a share of the way in x.
    pub curve: Option<fn(f64) -> f64>,
}

impl HoleFill {
    /// `ys` with its holes filled. `rows` are the indices that are not holes, in order.
    pub(super) fn apply(self, xs: &[f64], ys: &[f64], rows: &[usize]) -> Vec<f64> {
        let mut filled = vec![if self.is_zero { 0.0 } else { f64::NAN }; ys.len()];
        rows.iter().for_each(|index| filled[*index] = ys[*index]);
        let Some(curve) = self.curve else { return filled };
        let step = |pair: &[usize]| xs[pair[1]] - xs[pair[0]];
        let mut steps: Vec<f64> = rows.windows(2).map(step).filter(|step| !self.is_zero && *step > 0.0).collect();
        steps.sort_by(f64::total_cmp);
        let usual = steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or(f64::INFINITY);
        for pair in rows.windows(2).filter(|pair| step(pair) <= MAX_USUAL_STEPS * usual) {
            let (from, to) = (pair[0], pair[1]);
            for hole in from + 1..to {
                filled[hole] = ys[from] + (ys[to] - ys[from]) * curve((xs[hole] - xs[from]) / step(pair));
            }
        }
        filled
    }
}
