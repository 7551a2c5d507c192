//! LZ77 matching: finds repeats in filtered rows, a whole pixel at a time.

use std::ops::Range;

use super::deflate::{DeflateBlock, MAX_DISTANCE, MAX_LENGTH};

/// The bytes that must follow the last row, so that a word can be read at any pixel.
pub const PADDING: usize = 8;

const TABLE_BITS: u32 = 12;
/// A run shorter than this may be part of something longer that was seen before, such as a letter.
const LONG_RUN_BYTES: usize = 16;

/// Finds back-references, by remembering where each pixel and each pair of pixels was last seen.
pub struct Matcher<const CHANNELS: usize> {
    pixels: Box<PositionTable>,
    pairs: Box<PositionTable>,
}

/// A hash table of positions. It keeps their low 16 bits, which reach further back than deflate can.
struct PositionTable([u16; 1 << TABLE_BITS]);

impl PositionTable {
    /// Notes that `key` is at `position`, and returns how far back it may have been before.
    fn swap(&mut self, key: u64, position: usize) -> usize {
        let slot = &mut self.0[(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - TABLE_BITS)) as usize];
        usize::from((position as u16).wrapping_sub(std::mem::replace(slot, position as u16)))
    }
}

impl<const CHANNELS: usize> Default for Matcher<CHANNELS> {
    fn default() -> Self {
        Matcher { pixels: Box::new(PositionTable([0; _])), pairs: Box::new(PositionTable([0; _])) }
    }
}

impl<const CHANNELS: usize> Matcher<CHANNELS> {
    const PIXEL_MASK: u64 = u64::MAX >> (64 - 8 * CHANNELS);
    const PAIR_MASK: u64 = u64::MAX >> (64 - 16 * CHANNELS);

    pub fn reset(&mut self) {
        self.pixels.0.fill(0);
        self.pairs.0.fill(0);
    }

    /// Adds the pixels in `row` of `bytes` to the block. Everything before them must be in it already.
    pub fn scan(&mut self, bytes: &[u8], row: Range<usize>, block: &mut DeflateBlock) {
        let mut position = row.start;
        while position < row.end {
            let word = word_at(bytes, position);
            let matches_at = |distance: usize, mask: u64| {
                (1..=MAX_DISTANCE.min(position)).contains(&distance)
                    && (word_at(bytes, position - distance) ^ word) & mask == 0
            };
            let length_at = |distance, end| common_length(bytes, position, distance, end) / CHANNELS * CHANNELS;
            let mut best =
                (if matches_at(CHANNELS, Self::PIXEL_MASK) { length_at(CHANNELS, row.end) } else { 0 }, CHANNELS);
            if best.0 < LONG_RUN_BYTES {
                let pair = self.pairs.swap(word & Self::PAIR_MASK, position);
                let pixel = self.pixels.swap(word & Self::PIXEL_MASK, position);
                if matches_at(pair, Self::PAIR_MASK) {
                    // A distant match is cut at one token, as a run may take over at less cost.
                    let length = length_at(pair, row.end.min(position + MAX_LENGTH));
                    if length > best.0 {
                        best = (length, pair);
                    }
                } else if best.0 == 0 && matches_at(pixel, Self::PIXEL_MASK) {
                    best = (CHANNELS, pixel);
                }
            }
            match best {
                (0, _) => word.to_le_bytes()[..CHANNELS].iter().for_each(|&byte| block.literal(byte)),
                (length, distance) => block.back_reference(length, distance),
            }
            position += best.0.max(CHANNELS);
        }
    }
}

fn word_at(bytes: &[u8], position: usize) -> u64 {
    bytes[position..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word))
}

/// How many bytes from `position` up to `end` equal those `distance` before them.
#[inline]
fn common_length(bytes: &[u8], position: usize, distance: usize, end: usize) -> usize {
    const STEP: usize = 32;
    let mut at = position;
    while at < end {
        let difference = word_at(bytes, at) ^ word_at(bytes, at - distance);
        if difference != 0 {
            at += difference.trailing_zeros() as usize / 8;
            break;
        }
        at += 8;
        while at + STEP <= end && bytes[at..at + STEP] == bytes[at - distance..][..STEP] {
            at += STEP;
        }
    }
    at.min(end) - position
}
