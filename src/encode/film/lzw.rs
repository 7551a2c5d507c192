//! LZW, the compression of GIF.
//!
//! A general encoder looks up every pixel. This one takes a run of one colour in a single step, and most of a chart is
//! such runs. docs/performance.md compares it with weezl.

const MAX_CODE_BITS: u32 = 12;
const CODES: u32 = 1 << MAX_CODE_BITS;
/// Twice as many slots as codes keeps the probes short.
const SLOT_BITS: u32 = MAX_CODE_BITS + 1;
/// The dictionary's first slots are for the strings that repeat one index.
const ROOTS: usize = 1 << u8::BITS;

/// A picture of palette indices, as runs. No run is empty, and neighbours have different indices.
#[derive(Default)]
pub struct IndexRuns(Vec<(u8, u32)>);

impl IndexRuns {
    /// Adds `length` pixels of one index.
    #[inline]
    pub fn push(&mut self, index: u8, length: usize) {
        match self.0.last_mut() {
            _ if length == 0 => {}
            Some(last) if last.0 == index => last.1 += length as u32,
            _ => self.0.push((index, length as u32)),
        }
    }
}

/// GIF's image data: a byte with the size of an index in bits, followed by the compressed indices.
pub fn compress(runs: &IndexRuns, colors: usize) -> Vec<u8> {
    let index_bits = colors.max(4).next_power_of_two().ilog2();
    let (clear, end) = (1 << index_bits, (1 << index_bits) + 1);
    let mut writer = BitWriter::default();
    writer.write(index_bits, 8);
    // A code is as wide as the newest one that the reader could know.
    let mut write = |code: u32, free: u32| writer.write(code, (free - 1).ilog2() + 1);

    let (mut dictionary, mut free) = (Dictionary::new(), end + 1);
    let (mut runs, mut run) = (runs.0.iter().copied(), None);
    write(clear, free);
    while let Some(first) = run.or_else(|| runs.next()) {
        let code;
        (code, run) = dictionary.longest_prefix(first, &mut runs, free);
        write(code, free);
        if free == CODES {
            write(clear, free);
            (dictionary, free) = (Dictionary::new(), end + 1);
        } else {
            free += 1;
        }
    }
    write(end, free);
    writer.finish()
}

/// The strings of indices that have a code.
struct Dictionary {
    /// The [`ROOTS`], and then a hash table by prefix and index.
    slots: Vec<Slot>,
    codes: Vec<u16>,
}

/// The strings that add one index to a prefix once, twice, and so on.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// The code of the prefix, and the index in the low byte.
    key: u32,
    /// Where the codes of the strings are in [`Dictionary::codes`], which has room there for the next power of two.
    /// A free slot has none.
    start: u16,
    count: u16,
}

impl Dictionary {
    fn new() -> Dictionary {
        let mut slots = vec![Slot::default(); ROOTS + (1 << SLOT_BITS)];
        slots.iter_mut().zip(0..ROOTS as u16).for_each(|(slot, start)| *slot = Slot { key: 0, start, count: 1 });
        Dictionary { slots, codes: (0..ROOTS as u16).collect() }
    }

    /// Takes the longest known prefix of some runs. Returns its code, and what it leaves of the run that it ends in.
    /// Adds that prefix and the next index to the dictionary as `new_code`.
    #[inline]
    fn longest_prefix(
        &mut self,
        (mut index, mut length): (u8, u32),
        rest: &mut impl Iterator<Item = (u8, u32)>,
        new_code: u32,
    ) -> (u32, Option<(u8, u32)>) {
        let (mut at, mut code) = (usize::from(index), 0);
        loop {
            let (key, Slot { start, count, .. }) = (code << u8::BITS | u32::from(index), self.slots[at]);
            let taken = length.min(count.into());
            if taken > 0 {
                code = self.codes[usize::from(start) + taken as usize - 1].into();
            }
            if taken < length {
                self.add(at, key, new_code as u16);
                return (code, Some((index, length - taken)));
            }
            let Some(next) = rest.next() else { return (code, None) };
            (index, length) = next;
            at = self.find(code << u8::BITS | u32::from(index));
        }
    }

    /// The slot that holds the key, or the free one where it belongs.
    fn find(&self, key: u32) -> usize {
        let mut at = (key.wrapping_mul(0x9e37_79b1) >> (32 - SLOT_BITS)) as usize;
        while self.slots[ROOTS + at].count != 0 && self.slots[ROOTS + at].key != key {
            at = (at + 1) % (1 << SLOT_BITS);
        }
        ROOTS + at
    }

    fn add(&mut self, at: usize, key: u32, code: u16) {
        let slot = &mut self.slots[at];
        let (start, count, end) = (usize::from(slot.start), usize::from(slot.count), self.codes.len());
        if count == 0 {
            self.codes.push(code);
            slot.start = end as u16;
        } else if count.is_power_of_two() {
            self.codes.extend_from_within(start..start + count);
            self.codes.resize(end + 2 * count, code);
            slot.start = end as u16;
        } else {
            self.codes[start + count] = code;
        }
        (slot.key, slot.count) = (key, slot.count + 1);
    }
}

/// Packs codes into bytes, least significant bit first.
#[derive(Default)]
struct BitWriter {
    bytes: Vec<u8>,
    /// The bits that are not in `bytes` yet. There are fewer than 32 between writes.
    pending: u64,
    pending_bits: u32,
}

impl BitWriter {
    fn write(&mut self, code: u32, bits: u32) {
        self.pending |= u64::from(code) << self.pending_bits;
        self.pending_bits += bits;
        if self.pending_bits >= u32::BITS {
            self.bytes.extend((self.pending as u32).to_le_bytes());
            self.pending >>= u32::BITS;
            self.pending_bits -= u32::BITS;
        }
    }

    /// Pads the last byte with zeros.
    fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(&self.pending.to_le_bytes()[..self.pending_bits.div_ceil(8) as usize]);
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(40))]
        #[test]
        fn a_decoder_reads_back_the_same_indices(
            colors in prop::sample::select(vec![2_usize, 5, 256]),
            runs in prop::collection::vec((any::<u8>(), prop::sample::select(vec![1_usize, 1, 1, 2, 3, 20])), 1..12_000),
        ) {
            let runs = runs.iter().flat_map(|&(index, length)| vec![(usize::from(index) % colors) as u8; length]);
            let indices: Vec<u8> = runs.take(u16::MAX.into()).collect();
            let mut runs = super::IndexRuns::default();
            indices.iter().for_each(|index| runs.push(*index, 1));
            let (width, buffer) = (indices.len() as u16, super::compress(&runs, colors).into());
            let mut encoder = gif::Encoder::new(Vec::new(), width, 1, &vec![0; 3 * colors]).unwrap();
            encoder.write_lzw_pre_encoded_frame(&gif::Frame { width, height: 1, buffer, ..gif::Frame::default() }).unwrap();
            let file = encoder.into_inner().unwrap();
            let mut options = gif::DecodeOptions::new();
            options.check_lzw_end_code(true);
            prop_assert!(*options.read_info(file.as_slice()).unwrap().read_next_frame().unwrap().unwrap().buffer == *indices);
        }
    }
}
