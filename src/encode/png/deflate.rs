//! Writes literals and repeats as a deflate block with its own Huffman codes (RFC 1951).

use super::huffman::codes_for;
use crate::encode::bits::{BitWriter, Code};

pub const MAX_DISTANCE: usize = 32_768;
const MIN_LENGTH: usize = 3;
pub const MAX_LENGTH: usize = 258;

const END_OF_BLOCK: usize = 256;
const LITERAL_SYMBOLS: usize = 286;
const DISTANCE_SYMBOLS: usize = 30;
const MAX_CODE_BITS: u8 = 15;
/// The order in which a header lists the code that spells the other two.
const HEADER_ORDER: [usize; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const MAX_HEADER_CODE_BITS: u8 = 7;

/// A literal has no distance, and is written with the empty code that this symbol stands for.
const NO_DISTANCE: u8 = DISTANCE_SYMBOLS as u8;

#[derive(Clone, Copy)]
struct Token {
    /// A literal's byte, or 256 plus a repeat's length less [`MIN_LENGTH`].
    head: u16,
    distance_extra: u16,
    distance_symbol: u8,
    distance_extra_bits: u8,
}

pub struct Block {
    tokens: Vec<Token>,
    head_counts: [u32; 512],
    distance_counts: [u32; DISTANCE_SYMBOLS],
}

impl Default for Block {
    fn default() -> Block {
        Block { tokens: Vec::new(), head_counts: [0; _], distance_counts: [0; _] }
    }
}

impl Block {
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

    /// Repeats `length` bytes, at least three, from `distance` back.
    #[inline]
    pub fn repeat(&mut self, mut length: usize, distance: usize) {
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

    pub fn zeros(&mut self, count: usize) {
        let spelt = if count > MIN_LENGTH { 1 } else { count };
        (0..spelt).for_each(|_| self.literal(0));
        self.repeat(count - spelt, 1);
    }

    /// The bytes of the block, padded so that another can follow at the next byte. Leaves the block empty.
    pub fn take(&mut self) -> Vec<u8> {
        let mut literal_counts = [0; LITERAL_SYMBOLS];
        literal_counts[END_OF_BLOCK] = 1;
        for (head, count) in self.head_counts.iter().enumerate() {
            literal_counts[split_head(head).0] += count;
        }
        let literals = codes_for(&literal_counts, MAX_CODE_BITS);
        let mut distances = codes_for(&self.distance_counts, MAX_CODE_BITS);
        let heads: [Code; 512] = std::array::from_fn(|head| {
            let (symbol, extra) = split_head(head);
            literals[symbol].then(extra)
        });

        let mut writer = BitWriter::default();
        write_header(&mut writer, &literals, &distances);
        distances.push(Code::default());
        for token in &self.tokens {
            let extra = Code { bits: token.distance_extra.into(), length: token.distance_extra_bits };
            writer
                .write(heads[usize::from(token.head)].then(distances[usize::from(token.distance_symbol)]).then(extra));
        }
        writer.write(literals[END_OF_BLOCK]);

        self.tokens.clear();
        self.head_counts.fill(0);
        self.distance_counts.fill(0);
        // An empty stored block reaches the next byte.
        writer.write(Code { bits: 0, length: 3 });
        let mut bytes = writer.finish();
        bytes.extend([0, 0, 0xff, 0xff]);
        bytes
    }
}

/// Lengths and distances are written like floating-point numbers: a symbol holds the exponent and `precision` bits,
/// and the lower bits follow it as they are.
#[inline]
fn split(value: usize, precision: u32) -> (usize, Code) {
    let extra_bits = (value | 1 << precision).ilog2() - precision;
    let extra = Code { bits: (value & ((1 << extra_bits) - 1)) as u64, length: extra_bits as u8 };
    (((extra_bits as usize) << precision) + (value >> extra_bits), extra)
}

fn split_head(head: usize) -> (usize, Code) {
    match head.checked_sub(256) {
        None => (head, Code::default()),
        Some(length) if length + MIN_LENGTH == MAX_LENGTH => (LITERAL_SYMBOLS - 1, Code::default()),
        Some(length) => {
            let (symbol, extra) = split(length, 2);
            (END_OF_BLOCK + 1 + symbol, extra)
        }
    }
}

fn write_header(writer: &mut BitWriter, literals: &[Code], distances: &[Code]) {
    let lengths: Vec<u8> = literals.iter().chain(distances).map(|code| code.length).collect();
    let spelling = spell(&lengths);
    let mut counts = [0; HEADER_ORDER.len()];
    spelling.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    let codes = codes_for(&counts, MAX_HEADER_CODE_BITS);

    // Not the last block; dynamic codes; the sizes of the three alphabets.
    let fields = [(0, 1), (2, 2), (literals.len() - 257, 5), (distances.len() - 1, 5), (codes.len() - 4, 4)];
    fields.into_iter().for_each(|(bits, length)| writer.write(Code { bits: bits as u64, length }));
    HEADER_ORDER.iter().for_each(|&symbol| writer.write(Code { bits: codes[symbol].length.into(), length: 3 }));
    spelling.into_iter().for_each(|(symbol, extra)| writer.write(codes[symbol].then(extra)));
}

/// Code lengths as the header's symbols, in which 17 and 18 stand for short and long runs of zeros.
fn spell(lengths: &[u8]) -> Vec<(usize, Code)> {
    let mut spelling = Vec::new();
    for run in lengths.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(138)) {
        match (run[0], run.len() as u64) {
            (0, count @ 11..) => spelling.push((18, Code { bits: count - 11, length: 7 })),
            (0, count @ 3..) => spelling.push((17, Code { bits: count - 3, length: 3 })),
            _ => spelling.extend(run.iter().map(|&length| (usize::from(length), Code::default()))),
        }
    }
    spelling
}
