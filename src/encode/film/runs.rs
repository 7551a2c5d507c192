//! Run-length encodes the pixels of a patch. Most of a chart is long runs, so what follows handles far fewer items.

use wide::bytemuck::cast;
use wide::i32x4;

use crate::encode::Pixel;

/// The pixels that are compared at once, one for each bit of a mask.
const STRETCH: usize = u32::BITS as usize;

/// Consecutive pixels of one colour, of which all change or none does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelRun {
    pub pixel: Pixel,
    pub length: u32,
    pub is_changed: bool,
}

/// Adds the runs of a row that changes from `before` to `after`. The row must not be empty.
pub fn push_row(runs: &mut Vec<PixelRun>, before: &[Pixel], after: &[Pixel]) {
    let mut start = 0;
    let mut end_run = |end: usize| {
        runs.push(PixelRun {
            pixel: after[start],
            length: (end - start) as u32,
            is_changed: before[start] != after[start],
        });
        start = end;
    };
    let mut was_changed = u32::from(before[0] != after[0]);
    for from in (1..after.len()).step_by(STRETCH) {
        let count = STRETCH.min(after.len() - from);
        let pixels = &after[from..][..count];
        let changed = differences(pixels, &before[from..][..count]);
        let mut starts = differences(pixels, &after[from - 1..][..count]) | (changed ^ (changed << 1 | was_changed));
        starts &= u32::MAX >> (STRETCH - count);
        was_changed = changed >> (STRETCH - 1);
        while starts != 0 {
            end_run(from + starts.trailing_zeros() as usize);
            starts &= starts - 1;
        }
    }
    end_run(after.len());
}

/// A bit for each pair of pixels, from the lowest up, which is set if they differ.
#[inline]
fn differences(ours: &[Pixel], theirs: &[Pixel]) -> u32 {
    let Some((ours, theirs)) = ours.first_chunk::<STRETCH>().zip(theirs.first_chunk::<STRETCH>()) else {
        return ours.iter().zip(theirs).rfold(0, |bits, (a, b)| bits << 1 | u32::from(a != b));
    };
    let mut same = 0;
    for (index, (a, b)) in ours.as_chunks::<4>().0.iter().zip(theirs.as_chunks::<4>().0).enumerate() {
        same |= cast::<_, i32x4>(*a).simd_eq(cast::<_, i32x4>(*b)).to_bitmask() << (4 * index);
    }
    !same
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_run_ends_where_the_colour_or_the_change_does(pairs in prop::collection::vec((0..2_u8, 0..2_u8), 1..100)) {
            let (before, after): (Vec<Pixel>, Vec<Pixel>) = pairs.iter().map(|&(old, new)| ([old; 4], [new; 4])).unzip();
            let mut runs = Vec::new();
            push_row(&mut runs, &before, &after);
            let expected = pairs.chunk_by(|a, b| a == b).map(|run| {
                PixelRun { pixel: [run[0].1; 4], length: run.len() as u32, is_changed: run[0].0 != run[0].1 }
            });
            prop_assert_eq!(runs, expected.collect::<Vec<_>>());
        }
    }
}
