//! Choices that a seed decides, the same on every machine.

pub struct Dice(pub u64);

impl Dice {
    /// A number from 0 up to `count`, or 0 if there is none.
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

    /// One of some words that have a space between each two.
    pub fn word(&mut self, words: &'static str) -> &'static str {
        self.pick::<&str>(&words.split_whitespace().collect::<Vec<_>>())
    }
}
