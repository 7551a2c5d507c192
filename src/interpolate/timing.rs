//! The timing of a transition.

use super::Easing;

/// When a transition runs, and how it is eased. Times are milliseconds on the virtual clock.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub start: f64,
    pub duration: f64,
    pub easing: Easing,
}

impl Timing {
    pub fn end(self) -> f64 {
        self.start + self.duration
    }

    /// The fraction of the duration that has passed, from 0 to 1.
    pub fn elapsed(self, now: f64) -> f64 {
        if now >= self.end() { 1.0 } else { ((now - self.start) / self.duration).max(0.0) }
    }

    /// The eased fraction: exactly 0 before the start and exactly 1 from the end on.
    pub fn progress(self, now: f64) -> f64 {
        let elapsed = self.elapsed(now);
        if elapsed == 0.0 || elapsed == 1.0 { elapsed } else { self.easing.apply(elapsed) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_is_clamped_at_both_ends() {
        let timing = Timing { start: 100.0, duration: 200.0, easing: Easing::QUAD_IN_OUT };
        assert_eq!([0.0, 100.0, 150.0, 300.0, 1e300].map(|now| timing.progress(now)), [0.0, 0.0, 0.125, 1.0, 1.0]);
    }

    #[test]
    fn no_duration_is_a_jump_at_the_start() {
        let timing = Timing { start: 100.0, duration: 0.0, easing: Easing::LINEAR };
        assert_eq!([99.0, 100.0].map(|now| timing.progress(now)), [0.0, 1.0]);
    }
}
