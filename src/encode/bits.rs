//! Streams of bits, packed as deflate and GIF both pack them.

/// Bits in the order they are written, from the lowest up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Code {
    pub bits: u64,
    pub length: u8,
}

impl Code {
    #[inline]
    pub fn then(self, next: Code) -> Code {
        Code { bits: self.bits | next.bits << self.length, length: self.length + next.length }
    }
}

#[derive(Default)]
pub struct BitWriter {
    bytes: Vec<u8>,
    /// Fewer than 8 bits.
    pending: Code,
}

impl BitWriter {
    /// Takes up to 56 bits.
    #[inline]
    pub fn write(&mut self, code: Code) {
        let Code { bits, length } = self.pending.then(code);
        let whole = self.bytes.len() + usize::from(length / 8);
        self.bytes.extend_from_slice(&bits.to_le_bytes());
        self.bytes.truncate(whole);
        self.pending = Code { bits: bits >> (length & !7), length: length % 8 };
    }

    /// Pads the last byte with zeros.
    pub fn finish(mut self) -> Vec<u8> {
        self.write(Code { bits: 0, length: 7 });
        self.bytes
    }
}
