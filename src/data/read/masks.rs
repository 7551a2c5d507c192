//! Finds delimiters, quotes and line ends 64 bytes at a time, as one bit for each byte (Langdale and Lemire, 2019).

use wide::u8x64;

/// How many bytes a mask stands for.
pub const MASK_BYTES: usize = 64;

/// A bit for each of the bytes that is `wanted`, with the first byte in the lowest bit.
#[inline(always)]
pub fn mask_of(bytes: &[u8; MASK_BYTES], wanted: u8) -> u64 {
    u8x64::from(*bytes).simd_eq(u8x64::splat(wanted)).to_bitmask()
}

/// The bytes from each opening quote up to its closing one, given the quotes and this result for the bytes before.
#[inline(always)]
pub fn quoted(quotes: u64, before: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(quotes ^ (before >> 63), |mask, shift| mask ^ (mask << shift))
}

/// The bytes that follow one of `mask`, given the same mask of the bytes before.
#[inline(always)]
pub fn following(mask: u64, before: u64) -> u64 {
    (mask << 1) | (before >> 63)
}
