//! LZW, the compression of GIF.
//!
//! A general encoder looks up every pixel. This one takes a run of one colour in a single step, and most of a chart is
//! such runs. docs/performance.md compares it with weezl.

const MAX_CODE_BITS: u32 = 12;
const CODES: u32 = 1 << MAX_CODE_BITS;
/// Twice as many slots as codes keeps the probes short.
const SLOT_BITS: u32 = MAX_CODE_BITS + 1;

/// GIF's image data: a byte with the size of an index in bits, followed by the compressed indices.
pub fn compress(indices: &[u8], colors: usize) -> Vec<u8> {
    let index_bits = colors.max(4).next_power_of_two().ilog2();
    let (clear, end) = (1 << index_bits, (1 << index_bits) + 1);
    let mut writer = BitWriter::default();
    writer.write(index_bits, 8);
    // A code is as wide as the newest one that the reader could know.
    let mut write = |code: u32, free: u32| writer.write(code, (free - 1).ilog2() + 1);

    let (mut dictionary, mut free, mut rest) = (Dictionary::new(colors), end + 1, indices);
    write(clear, free);
    while !rest.is_empty() {
        let (code, length) = dictionary.longest_prefix(rest, free);
        write(code, free);
        rest = &rest[length..];
        if free == CODES {
            write(clear, free);
            (dictionary, free) = (Dictionary::new(colors), end + 1);
        } else {
            free += 1;
        }
    }
    write(end, free);
    writer.finish()
}

/// The strings of indices that have a code.
struct Dictionary {
    /// For each index, the codes of its runs of two, three, four and so on.
    runs: Vec<Vec<u16>>,
    /// A hash table of every other string. A slot packs the code of the string's prefix, its last index and its own
    /// code, or is 0 if it is free.
    slots: Vec<u32>,
}

impl Dictionary {
    fn new(colors: usize) -> Dictionary {
        Dictionary { runs: vec![Vec::new(); colors], slots: vec![0; 1 << SLOT_BITS] }
    }

    /// The code and length of the longest known prefix of `indices`. Adds that prefix and the next index to the
    /// dictionary as `new_code`.
    fn longest_prefix(&mut self, indices: &[u8], new_code: u32) -> (u32, usize) {
        let (first, new_code) = (indices[0], new_code % CODES);
        let runs = &mut self.runs[usize::from(first)];
        let mut length = run_length(&indices[..indices.len().min(runs.len() + 1)]);
        let mut code = length.checked_sub(2).map_or(first.into(), |at| runs[at].into());
        if indices.get(length) == Some(&first) {
            runs.push(new_code as u16);
            return (code, length);
        }
        while let Some(&index) = indices.get(length) {
            let key = code << 8 | u32::from(index);
            let slot = self.slot(key);
            if *slot == 0 {
                *slot = key << MAX_CODE_BITS | new_code;
                break;
            }
            (code, length) = (*slot % CODES, length + 1);
        }
        (code, length)
    }

    /// The slot that holds the key, or the free one where it belongs.
    fn slot(&mut self, key: u32) -> &mut u32 {
        let mut at = (key.wrapping_mul(0x9e37_79b1) >> (32 - SLOT_BITS)) as usize;
        while self.slots[at] != 0 && self.slots[at] >> MAX_CODE_BITS != key {
            at = (at + 1) % (1 << SLOT_BITS);
        }
        &mut self.slots[at]
    }
}

fn run_length(indices: &[u8]) -> usize {
    let first = indices[0];
    let whole = 8 * indices.as_chunks().0.iter().take_while(|&&chunk| chunk == [first; 8]).count();
    whole + indices[whole..].iter().take_while(|&&index| index == first).count()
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
            let (width, buffer) = (indices.len() as u16, super::compress(&indices, colors).into());
            let mut encoder = gif::Encoder::new(Vec::new(), width, 1, &vec![0; 3 * colors]).unwrap();
            encoder.write_lzw_pre_encoded_frame(&gif::Frame { width, height: 1, buffer, ..gif::Frame::default() }).unwrap();
            let file = encoder.into_inner().unwrap();
            let mut options = gif::DecodeOptions::new();
            options.check_lzw_end_code(true);
            prop_assert!(*options.read_info(file.as_slice()).unwrap().read_next_frame().unwrap().unwrap().buffer == *indices);
        }
    }
}
