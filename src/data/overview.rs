//! What layout asks of all a column's numbers, found in one pass.

/// Numbers are taken this many at a time, so that each question's loop is simple and finds them in the cache.
const STRETCH: usize = 1024;
/// Running extremes are kept side by side, which lets their loop be vectorised.
const LANES: usize = 8;
/// Adding this to a smaller number rounds its fraction away.
const ROUNDER: f64 = (1_u64 << (f64::MANTISSA_DIGITS - 1)) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overview {
    /// Of the finite numbers.
    pub extent: Option<[f64; 2]>,
    /// Whether any number is not finite.
    pub has_gaps: bool,
    pub is_ascending: bool,
    /// Whether each number is NaN, or whole and small enough to have had a fraction.
    pub is_whole: bool,
}

impl Overview {
    pub fn of(numbers: &[f64]) -> Overview {
        let (mut low, mut high) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
        let mut include = |numbers: &[f64]| {
            for ((low, high), &number) in low.iter_mut().zip(&mut high).zip(numbers) {
                *low = if number < *low { number } else { *low };
                *high = if number > *high { number } else { *high };
            }
        };
        let (mut has_gaps, mut is_ascending, mut is_whole) = (false, true, true);
        for start in (0..numbers.len()).step_by(STRETCH) {
            let rest = &numbers[start..];
            let stretch = &rest[..rest.len().min(STRETCH)];
            if all(stretch.iter().map(|number| number.is_finite())) {
                let (full, remainder) = stretch.as_chunks::<LANES>();
                full.iter().for_each(|numbers| include(numbers));
                include(remainder);
            } else {
                has_gaps = true;
                stretch.iter().filter(|number| number.is_finite()).for_each(|number| include(&[*number]));
            }
            is_ascending = is_ascending && all(stretch.iter().zip(&rest[1..]).map(|(number, next)| number <= next));
            is_whole = is_whole && all(stretch.iter().map(|number| is_whole_or_nan(number.abs())));
        }
        let [low, high] =
            [low.into_iter().fold(f64::INFINITY, f64::min), high.into_iter().fold(f64::NEG_INFINITY, f64::max)];
        Overview { extent: (low <= high).then_some([low, high]), has_gaps, is_ascending, is_whole }
    }
}

/// With no early exit, the loop is vectorised.
fn all(verdicts: impl Iterator<Item = bool>) -> bool {
    verdicts.fold(true, |all, verdict| all & verdict)
}

fn is_whole_or_nan(size: f64) -> bool {
    size.is_nan() | ((size < ROUNDER) & (size + ROUNDER - ROUNDER == size))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_odd_number_is_noticed_wherever_it_stands() {
        let counting = |odd: f64, at: usize| {
            let mut numbers: Vec<f64> = (0..2051).map(f64::from).collect();
            numbers[at] = odd;
            Overview::of(&numbers)
        };
        let plain = Overview { extent: Some([0.0, 2050.0]), has_gaps: false, is_ascending: true, is_whole: true };
        assert_eq!(counting(0.0, 0), plain);
        for at in [1, STRETCH - 1, STRETCH, 2049] {
            let unsorted = Overview { is_ascending: false, ..plain };
            assert_eq!(counting(-0.5, at), Overview { extent: Some([-0.5, 2050.0]), is_whole: false, ..unsorted });
            assert_eq!(counting(f64::NAN, at), Overview { has_gaps: true, ..unsorted });
            assert_eq!(counting(f64::INFINITY, at), Overview { has_gaps: true, is_whole: false, ..unsorted });
        }
        assert_eq!(Overview::of(&[]).extent, None);
    }
}
