//! The scales from numbers to colours and to the sizes of symbols.

use super::Scale;
use crate::color::Color;

/// Maps numbers or dates to a list of colours.
#[derive(Clone, PartialEq)]
pub struct Ramp {
    /// Its range is 0 to 1, which the colours share equally unless there are thresholds.
    pub scale: Scale,
    /// The values at which the next colour starts, in ascending order.
    pub thresholds: Vec<f64>,
    pub colors: Vec<Color>,
    /// The smallest step that the data can tell apart, such as 1 for whole numbers; 0 if there is none.
    pub min_step: f64,
}

impl Ramp {
    /// How many colours a smooth ramp has. Neighbours cannot be told apart, and many points can share one.
    pub const SMOOTH_STEPS: usize = 256;

    /// Gives the index of a value's colour. A value outside the domain takes the nearest end's, and a gap has none.
    pub fn steps(&self) -> impl Fn(f64) -> Option<usize> {
        let (scale, last) = (self.scale.mapper(), (self.colors.len() - 1) as f64);
        move |value| {
            if !self.thresholds.is_empty() {
                return (!value.is_nan()).then(|| self.thresholds.partition_point(|threshold| *threshold <= value));
            }
            let position = Some(scale.apply(value)).filter(|position| position.is_finite())?;
            Some((position.clamp(0.0, 1.0) * last + 0.5) as u32 as usize)
        }
    }
}

/// Maps amounts to radii, so that area is in proportion to the amount.
#[derive(Clone, Copy, PartialEq)]
pub struct SizeScale {
    /// The smallest and the largest amount.
    pub extent: [f64; 2],
    /// The radius that no symbol goes below, and that of the largest amount.
    pub radii: [f64; 2],
}

impl SizeScale {
    pub fn radius(&self, amount: f64) -> f64 {
        ((amount / self.extent[1]).sqrt() * self.radii[1]).max(self.radii[0])
    }
}
