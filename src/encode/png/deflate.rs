//! Writes literals and back-references as a deflate block with dynamic Huffman codes (RFC 1951).

use super::huffman::codes_for;
use crate::encode::bits::{BitWriter, Bits};

pub const MAX_DISTANCE: usize = 32_768;
const MIN_LENGTH: usize = 3;
pub const MAX_LENGTH: usize = 258;

const END_OF_BLOCK: usize = 256;
const LITERAL_SYMBOLS: usize = 286;
const DISTANCE_SYMBOLS: usize = 30;
const MAX_CODE_BITS: u8 = 15;
/// The order in which a block's header lists the lengths of the code-length code.
const HEADER_ORDER: [usize; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const MAX_HEADER_CODE_BITS: u8 = 7;

/// A literal has no distance, and is written with the empty code that this symbol stands for.
const NO_DISTANCE: u8 = DISTANCE_SYMBOLS as u8;

/// A literal or a back-reference.
#[derive(Clone, Copy)]
struct Token {
    /// A literal's byte, or 256 plus a back-reference's length less [`MIN_LENGTH`].
    head: u16,
    distance_extra: u16,
    distance_symbol: u8,
    distance_extra_bits: u8,
}

/// The tokens of one block, and the counts from which its Huffman codes are built.
pub struct DeflateBlock {
    tokens: Vec<Token>,
    head_counts: [u32; 512],
    distance_counts: [u32; DISTANCE_SYMBOLS],
}

impl Default for DeflateBlock {
    fn default() -> DeflateBlock {
        DeflateBlock { tokens: Vec::new(), head_counts: [0; _], distance_counts: [0; _] }
    }
}

impl DeflateBlock {
    #[inline]
    pub fn literal(&mut self, byte: u8) {
        self.head_counts[usize::from(byte)] += 1;
        self.tokens.push(Token {
            head: byte.into(),
            distance_extra: 0,
            distance_symbol: NO_DISTANCE,
            distance_extra_bits: 0,
        });
    }

    /// Adds a copy of `length` bytes, at least three, from `distance` back.
    #[inline]
    pub fn back_reference(&mut self, mut length: usize, distance: usize) {
        let (symbol, extra) = split(distance - 1, 1);
        while length > 0 {
            let piece = if length <= MAX_LENGTH { length } else { MAX_LENGTH.min(length - MIN_LENGTH) };
            let head = 256 + piece - MIN_LENGTH;
            self.head_counts[head] += 1;
            self.distance_counts[symbol] += 1;
            self.tokens.push(Token {
                head: head as u16,
                distance_extra: extra.bits as u16,
                distance_symbol: symbol as u8,
                distance_extra_bits: extra.length,
            });
            length -= piece;
        }
    }

    /// Adds `count` zero bytes.
    pub fn zeros(&mut self, count: usize) {
        let literals = if count > MIN_LENGTH { 1 } else { count };
        (0..literals).for_each(|_| self.literal(0));
        self.back_reference(count - literals, 1);
    }

    /// The bytes of the block, padded so that another can follow at the next byte. Leaves the block empty.
    pub fn flush(&mut self) -> Vec<u8> {
        let mut literal_counts = [0; LITERAL_SYMBOLS];
        literal_counts[END_OF_BLOCK] = 1;
        for (head, count) in self.head_counts.iter().enumerate() {
            literal_counts[split_head(head).0] += count;
        }
        let literals = codes_for(&literal_counts, MAX_CODE_BITS);
        let mut distances = codes_for(&self.distance_counts, MAX_CODE_BITS);
        let heads: [Bits; 512] = std::array::from_fn(|head| {
            let (symbol, extra) = split_head(head);
            literals[symbol].then(extra)
        });

        let mut writer = BitWriter::default();
        write_header(&mut writer, &literals, &distances);
        distances.push(Bits::default());
        for token in &self.tokens {
            let extra = Bits { bits: token.distance_extra.into(), length: token.distance_extra_bits };
            writer
                .write(heads[usize::from(token.head)].then(distances[usize::from(token.distance_symbol)]).then(extra));
        }
        writer.write(literals[END_OF_BLOCK]);

        self.tokens.clear();
        self.head_counts.fill(0);
        self.distance_counts.fill(0);
        // An empty stored block reaches the next byte.
        writer.write(Bits { bits: 0, length: 3 });
        let mut bytes = writer.finish();
        bytes.extend([0, 0, 0xff, 0xff]);
        bytes
    }
}

/// Splits a length or a distance into its symbol and its extra bits. As in a floating-point number, the symbol holds
/// the exponent and the top `precision` bits.
#[inline]
fn split(value: usize, precision: u32) -> (usize, Bits) {
    let extra_bits = (value | 1 << precision).ilog2() - precision;
    let extra = Bits { bits: (value & ((1 << extra_bits) - 1)) as u64, length: extra_bits as u8 };
    (((extra_bits as usize) << precision) + (value >> extra_bits), extra)
}

fn split_head(head: usize) -> (usize, Bits) {
    match head.checked_sub(256) {
        None => (head, Bits::default()),
        Some(length) if length + MIN_LENGTH == MAX_LENGTH => (LITERAL_SYMBOLS - 1, Bits::default()),
        Some(length) => {
            let (symbol, extra) = split(length, 2);
            (END_OF_BLOCK + 1 + symbol, extra)
        }
    }
}

fn write_header(writer: &mut BitWriter, literals: &[Bits], distances: &[Bits]) {
    let lengths: Vec<u8> = literals.iter().chain(distances).map(|code| code.length).collect();
    let symbols = run_length_encode(&lengths);
    let mut counts = [0; HEADER_ORDER.len()];
    symbols.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    let codes = codes_for(&counts, MAX_HEADER_CODE_BITS);

    // Not the last block; dynamic codes; the sizes of the three alphabets.
    let fields = [(0, 1), (2, 2), (literals.len() - 257, 5), (distances.len() - 1, 5), (codes.len() - 4, 4)];
    fields.into_iter().for_each(|(bits, length)| writer.write(Bits { bits: bits as u64, length }));
    HEADER_ORDER.iter().for_each(|&symbol| writer.write(Bits { bits: codes[symbol].length.into(), length: 3 }));
    symbols.into_iter().for_each(|(symbol, extra)| writer.write(codes[symbol].then(extra)));
}

/// Code lengths as the header's symbols, in which 17 and 18 stand for short and long runs of zeros.
fn run_length_encode(lengths: &[u8]) -> Vec<(usize, Bits)> {
    let mut symbols = Vec::new();
    for run in lengths.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(138)) {
        match (run[0], run.len() as u64) {
            (0, count @ 11..) => symbols.push((18, Bits { bits: count - 11, length: 7 })),
            (0, count @ 3..) => symbols.push((17, Bits { bits: count - 3, length: 3 })),
            _ => symbols.extend(run.iter().map(|&length| (usize::from(length), Bits::default()))),
        }
    }
    symbols
}
