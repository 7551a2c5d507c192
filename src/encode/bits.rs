//! Writes streams of bits, least significant first, as both deflate and GIF pack them.

/// A short string of bits, such as a Huffman code. The lowest bit is written first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bits {
    pub bits: u64,
    pub length: u8,
}

impl Bits {
    /// These bits followed by `next`.
    #[inline]
    pub fn then(self, next: Bits) -> Bits {
        Bits { bits: self.bits | next.bits << self.length, length: self.length + next.length }
    }
}

/// Packs bits into bytes.
#[derive(Default)]
pub struct BitWriter {
    bytes: Vec<u8>,
    /// Fewer than 8 bits.
    pending: Bits,
}

impl BitWriter {
    /// Takes up to 56 bits.
    #[inline]
    pub fn write(&mut self, code: Bits) {
        let Bits { bits, length } = self.pending.then(code);
        let whole = self.bytes.len() + usize::from(length / 8);
        self.bytes.extend_from_slice(&bits.to_le_bytes());
        self.bytes.truncate(whole);
        self.pending = Bits { bits: bits >> (length & !7), length: length % 8 };
    }

    /// Pads the last byte with zeros.
    pub fn finish(mut self) -> Vec<u8> {
        self.write(Bits { bits: 0, length: 7 });
        self.bytes
    }
}
