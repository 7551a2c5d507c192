//! Tukey's whiskers, which leave out the values that lie far from a box.

/// How many interquartile ranges from the box a value may lie without being an outlier.
const REACH: f64 = 1.5;

/// The ends of a box's whiskers, and the values beyond them.
pub struct Whiskers {
    /// The last values within reach of the box. A whisker with no value to reach ends at its quartile.
    pub ends: [f64; 2],
    /// The indices of the values below and of those above, each from the outermost inward.
    pub outliers: [Vec<u32>; 2],
}

impl Whiskers {
    /// The whiskers of these values, whose first and third quartiles are given. Gaps are skipped.
    pub fn tukey(values: &[f64], [q1, q3]: [f64; 2]) -> Whiskers {
        let (reach, mut ends) = (REACH * (q3 - q1), [q1, q3]);
        let (mut below, mut above) = (Vec::new(), Vec::new());
        for (index, &value) in (0u32..).zip(values).filter(|(_, value)| value.is_finite()) {
            if value < q1 - reach {
                below.push(index);
            } else if value > q3 + reach {
                above.push(index);
            } else {
                ends = [ends[0].min(value), ends[1].max(value)];
            }
        }
        let ascending = |a: &u32, b: &u32| values[*a as usize].total_cmp(&values[*b as usize]);
        below.sort_by(ascending);
        above.sort_by(|a, b| ascending(b, a));
        Whiskers { ends, outliers: [below, above] }
    }
}
