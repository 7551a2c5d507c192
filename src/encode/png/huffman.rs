//! Canonical Huffman codes of bounded length.

use crate::encode::bits::Bits;

/// A complete code in which each symbol that occurs takes at most `max_bits`.
pub fn codes_for(counts: &[u32], max_bits: u8) -> Vec<Bits> {
    let mut leaves: Vec<(u32, u16)> = counts.iter().copied().zip(0..).filter(|&(count, _)| count > 0).collect();
    // A code is complete only with two symbols or more.
    let unused = (0..counts.len()).filter(|&symbol| counts[symbol] == 0);
    leaves.extend(unused.take(2_usize.saturating_sub(leaves.len())).map(|symbol| (1, symbol as u16)));
    leaves.sort_unstable_by_key(|&(count, symbol)| u64::from(count) << u16::BITS | u64::from(symbol));

    let mut weights: Vec<u32> = leaves.iter().map(|&(count, _)| count).collect();
    let mut depths = leaf_depths(&weights);
    while depths.iter().any(|&depth| depth > max_bits) {
        // More even weights make a shallower tree.
        weights.iter_mut().for_each(|weight| *weight = *weight / 4 + 1);
        depths = leaf_depths(&weights);
    }

    let mut codes = vec![Bits::default(); counts.len()];
    // For each length, the next free code as a binary fraction. Shorter codes come first.
    let mut next = vec![0_u64; usize::from(max_bits) + 2];
    for (length, (_, symbol)) in depths.into_iter().zip(leaves) {
        codes[usize::from(symbol)].length = length;
        let longer = &mut next[usize::from(length) + 1];
        *longer = longer.wrapping_add(1 << (64 - length));
    }
    (1..next.len()).for_each(|length| next[length] = next[length].wrapping_add(next[length - 1]));
    for code in codes.iter_mut().filter(|code| code.length > 0) {
        let next = &mut next[usize::from(code.length)];
        code.bits = next.reverse_bits();
        *next = next.wrapping_add(1 << (64 - code.length));
    }
    codes
}

/// The depth of each leaf in the Huffman tree of these ascending weights. Joined nodes come out ascending too, so two
/// queues replace the usual heap.
fn leaf_depths(leaves: &[u32]) -> Vec<u8> {
    let count = leaves.len();
    let mut weights = leaves.to_vec();
    let mut parents = vec![0; 2 * count - 1];
    let (mut next_leaf, mut next_joined) = (0, count);
    for node in count..parents.len() {
        let mut weight = 0;
        for _ in 0..2 {
            let leaf_is_lighter =
                next_leaf < count && (next_joined == node || weights[next_leaf] <= weights[next_joined]);
            let queue = if leaf_is_lighter { &mut next_leaf } else { &mut next_joined };
            weight += weights[*queue];
            parents[*queue] = node;
            *queue += 1;
        }
        weights.push(weight);
    }
    let mut depths = vec![0; parents.len()];
    for node in (0..parents.len() - 1).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(count);
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn skewed_counts_give_a_complete_code_within_the_length_limit() {
        let counts: Vec<u32> = (0..28).map(|power| 1 << power).collect();
        let codes = codes_for(&counts, 7);
        assert!(codes.iter().all(|code| (1..=7).contains(&code.length)));
        assert_eq!(codes.iter().map(|code| 1 << (7 - code.length)).sum::<u32>(), 1 << 7);
    }
}
