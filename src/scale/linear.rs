//! Evenly spaced ticks at 1, 2 or 5 times a power of ten.

use crate::format::{Locale, NumberFormat, decimal_exponent, round_half_up};

/// The decimals that d3 prints when the domain has no extent.
const DECIMALS_WITHOUT_STEP: usize = 6;
const MAX_NICE_ROUNDS: usize = 10;

/// The distance between ticks. A step under 1 is kept as a divisor, since `3 / 10` is 0.3 and `3 * 0.1` is not.
#[derive(Clone, Copy, PartialEq)]
enum TickStep {
    Times(f64),
    Over(f64),
}

impl TickStep {
    /// The round step that gives about `count` ticks, and at least one where that is possible.
    fn choose(low: f64, high: f64, count: f64) -> Option<TickStep> {
        let span = high - low;
        let rough = if span.is_finite() { span / count } else { high / count - low / count };
        if !(rough > 0.0 && rough.is_finite()) {
            return None;
        }
        let power = rough.log10().floor();
        let mantissa = rough / power_of_ten(power);
        // Each factor takes over at its geometric mean with the one below.
        let factors = [(10.0, 50f64), (5.0, 10.0), (2.0, 2.0)];
        let factor = factors.iter().find(|(_, product)| mantissa >= product.sqrt()).map_or(1.0, |(factor, _)| *factor);
        let step = if power < 0.0 {
            TickStep::Over(power_of_ten(-power) / factor)
        } else {
            TickStep::Times(power_of_ten(power) * factor)
        };
        let (first, last) = step.indexes_within(low, high);
        if last < first && (0.5..2.0).contains(&count) {
            return TickStep::choose(low, high, count * 2.0);
        }
        step.value(1.0).is_normal().then_some(step)
    }

    fn value(self, index: f64) -> f64 {
        match self {
            TickStep::Times(size) => index * size,
            TickStep::Over(divisor) => index / divisor,
        }
    }

    fn index(self, value: f64) -> f64 {
        match self {
            TickStep::Times(size) => value / size,
            TickStep::Over(divisor) => value * divisor,
        }
    }

    fn indexes_within(self, low: f64, high: f64) -> (f64, f64) {
        let (first, last) = (round_half_up(self.index(low)), round_half_up(self.index(high)));
        (first + f64::from(self.value(first) < low), last - f64::from(self.value(last) > high))
    }
}

/// The distance between about `count` ticks: negative if `stop` is below `start`, and 0 if there is no such step.
pub fn tick_step(start: f64, stop: f64, count: f64) -> f64 {
    let (low, high, direction) = if stop < start { (stop, start, -1.0) } else { (start, stop, 1.0) };
    TickStep::choose(low, high, count).map_or(0.0, |step| step.value(direction))
}

pub(super) fn ticks(low: f64, high: f64, count: f64) -> Vec<f64> {
    if low == high {
        return vec![low];
    }
    let Some(step) = TickStep::choose(low, high, count) else { return Vec::new() };
    let (first, last) = step.indexes_within(low, high);
    let mut ticks: Vec<f64> =
        (0..(last - first + 1.0) as usize).map(|index| step.value(first + index as f64)).collect();
    // A step may be finer than the floats of the domain.
    ticks.dedup();
    ticks.retain(|tick| (low..=high).contains(tick));
    ticks
}

/// Widens a domain to multiples of the tick step. That may change the step, so it repeats until the step is stable.
pub(super) fn nice(mut low: f64, mut high: f64, count: f64) -> Option<(f64, f64)> {
    let mut previous = None;
    for _ in 0..MAX_NICE_ROUNDS {
        let step = TickStep::choose(low, high, count)?;
        if previous.replace(step) == Some(step) {
            // Adding zero turns -0 into 0.
            return Some((low + 0.0, high + 0.0));
        }
        (low, high) = (step.value(step.index(low).floor()), step.value(step.index(high).ceil()));
    }
    None
}

pub(super) fn tick_format([start, stop]: [f64; 2], count: f64, locale: Locale) -> impl Fn(f64) -> String {
    let exponent = Some(tick_step(start, stop, count)).filter(|&step| step != 0.0).and_then(decimal_exponent);
    let decimals = exponent.map_or(DECIMALS_WITHOUT_STEP, |exponent| (-exponent).max(0) as usize);
    let format = NumberFormat::grouped(decimals).with_typographic_minus().in_locale(locale);
    move |value| format.apply(value)
}

/// Ten to a power. For a whole exponent it is the nearest float on every platform, which `powf` does not promise.
pub(super) fn power_of_ten(exponent: f64) -> f64 {
    /// Powers up to this are floats exactly, so their reciprocals are rounded only once.
    const MAX_EXACT: f64 = 22.0;
    if exponent.fract() != 0.0 || exponent.abs() > MAX_EXACT {
        return format!("1e{exponent}").parse().unwrap_or_else(|_| 10f64.powf(exponent));
    }
    let power = 10_u128.pow(exponent.abs() as u32) as f64;
    if exponent < 0.0 { 1.0 / power } else { power }
}
