//! A seeded random number generator that gives the same sequence on every machine.

/// The generator. Its field is the seed at first, and then the state.
pub struct Rng(pub u64);

impl Rng {
    /// A number in `0..count`, or 0 if `count` is 0.
    pub fn below(&mut self, count: usize) -> usize {
        // Knuth's linear congruential generator, with its weak low bits mixed with the high ones.
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((self.0 ^ (self.0 >> 29)).wrapping_mul(0x2545_F491_4F6C_DD1D) >> 33) as usize % count.max(1)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    /// One word of a space-separated list.
    pub fn word(&mut self, words: &'static str) -> &'static str {
        self.pick::<&str>(&words.split_whitespace().collect::<Vec<_>>())
    }
}
