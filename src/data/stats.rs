//! Statistics that layout needs about a channel's numbers, computed in one pass.

/// Numbers are processed in chunks of this size, so that each statistic has a simple loop over data in the CPU cache.
const CHUNK_LENGTH: usize = 1024;
/// Longer lists are shared out among threads.
const MAX_SERIAL_LENGTH: usize = 1 << 18;
/// Running extremes are kept side by side, which lets their loop be vectorised.
const LANES: usize = 8;
/// Adding this to a smaller number rounds its fraction away.
const ROUNDER: f64 = (1_u64 << (f64::MANTISSA_DIGITS - 1)) as f64;

/// The extent of a list of numbers, and a few facts about them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChannelStats {
    /// The lowest and highest finite number.
    pub extent: Option<[f64; 2]>,
    /// Whether any number is not finite.
    pub has_gaps: bool,
    pub is_ascending: bool,
    /// Whether each number is NaN or an integer. Numbers too large for a float to hold a fraction do not count as
    /// integers.
    pub is_whole: bool,
}

impl ChannelStats {
    pub fn of(numbers: &[f64]) -> ChannelStats {
        if numbers.len() <= MAX_SERIAL_LENGTH {
            return ChannelStats::on_one_thread(numbers);
        }
        // The halves share a number, so that every pair of neighbours is in one of them.
        let middle = numbers.len() / 2;
        let (left, right) =
            rayon::join(|| ChannelStats::of(&numbers[..=middle]), || ChannelStats::of(&numbers[middle..]));
        ChannelStats {
            extent: left.extent.into_iter().chain(right.extent).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]),
            has_gaps: left.has_gaps || right.has_gaps,
            is_ascending: left.is_ascending && right.is_ascending,
            is_whole: left.is_whole && right.is_whole,
        }
    }

    fn on_one_thread(numbers: &[f64]) -> ChannelStats {
        let (mut low, mut high) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
        let mut include = |numbers: &[f64]| {
            for ((low, high), &number) in low.iter_mut().zip(&mut high).zip(numbers) {
                *low = if number < *low { number } else { *low };
                *high = if number > *high { number } else { *high };
            }
        };
        let (mut has_gaps, mut is_ascending, mut is_whole) = (false, true, true);
        for start in (0..numbers.len()).step_by(CHUNK_LENGTH) {
            let rest = &numbers[start..];
            let chunk = &rest[..rest.len().min(CHUNK_LENGTH)];
            if all(chunk.iter().map(|number| number.is_finite())) {
                let (full, remainder) = chunk.as_chunks::<LANES>();
                full.iter().for_each(|numbers| include(numbers));
                include(remainder);
            } else {
                has_gaps = true;
                chunk.iter().filter(|number| number.is_finite()).for_each(|number| include(&[*number]));
            }
            is_ascending = is_ascending && all(chunk.iter().zip(&rest[1..]).map(|(number, next)| number <= next));
            is_whole = is_whole && all(chunk.iter().map(|number| is_whole_or_nan(number.abs())));
        }
        let [low, high] =
            [low.into_iter().fold(f64::INFINITY, f64::min), high.into_iter().fold(f64::NEG_INFINITY, f64::max)];
        ChannelStats { extent: (low <= high).then_some([low, high]), has_gaps, is_ascending, is_whole }
    }
}

/// Like [`Iterator::all`], but with no early exit, so that the loop is vectorised.
fn all(results: impl Iterator<Item = bool>) -> bool {
    results.fold(true, |all, result| all & result)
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
            ChannelStats::of(&numbers)
        };
        let plain = ChannelStats { extent: Some([0.0, 2050.0]), has_gaps: false, is_ascending: true, is_whole: true };
        assert_eq!(counting(0.0, 0), plain);
        for at in [1, CHUNK_LENGTH - 1, CHUNK_LENGTH, 2049] {
            let unsorted = ChannelStats { is_ascending: false, ..plain };
            assert_eq!(counting(-0.5, at), ChannelStats { extent: Some([-0.5, 2050.0]), is_whole: false, ..unsorted });
            assert_eq!(counting(f64::NAN, at), ChannelStats { has_gaps: true, ..unsorted });
            assert_eq!(counting(f64::INFINITY, at), ChannelStats { has_gaps: true, is_whole: false, ..unsorted });
        }
        assert_eq!(ChannelStats::of(&[]).extent, None);
    }

    #[test]
    fn a_long_list_is_judged_across_its_halves() {
        for at in MAX_SERIAL_LENGTH - 1..=MAX_SERIAL_LENGTH + 1 {
            let mut numbers: Vec<f64> = (0..2 * MAX_SERIAL_LENGTH).map(|number| number as f64).collect();
            numbers[at] = -0.5;
            assert_eq!(ChannelStats::of(&numbers), ChannelStats::on_one_thread(&numbers));
        }
    }
}
