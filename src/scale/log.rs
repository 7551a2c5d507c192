//! Ticks of a base-10 log scale, whose domain lies wholly on one side of zero.

use super::linear::{self, power_of_ten};
use crate::format::{Locale, NumberFormat, round_half_up};

const BASE: f64 = 10.0;

pub(super) fn ticks(low: f64, high: f64, count: f64) -> Vec<f64> {
    if high < 0.0 {
        return ticks(-high, -low, count).into_iter().rev().map(|tick| -tick).collect();
    }
    if low <= 0.0 {
        return Vec::new();
    }
    let (first, last) = (low.log10(), high.log10());
    if last - first >= count {
        return linear::ticks(first, last, count).into_iter().map(power_of_ten).collect();
    }
    let decades = first.floor() as i32..=last.ceil() as i32;
    let ticks: Vec<f64> = decades.flat_map(multiples_in_decade).filter(|tick| (low..=high).contains(tick)).collect();
    if (ticks.len() as f64) * 2.0 < count { linear::ticks(low, high, count) } else { ticks }
}

fn multiples_in_decade(exponent: i32) -> impl Iterator<Item = f64> {
    let power = power_of_ten(f64::from(exponent.abs()));
    (1..10).map(f64::from).map(move |digit| if exponent < 0 { digit / power } else { digit * power })
}

pub(super) fn nice(low: f64, high: f64) -> Option<(f64, f64)> {
    if high < 0.0 {
        return nice(-high, -low).map(|(low, high)| (-high, -low));
    }
    let widened = (power_of_ten(low.log10().floor()), power_of_ten(high.log10().ceil()));
    (widened.0 > 0.0).then_some(widened)
}

/// Labels the low multiples in each decade, so that about `count` of the scale's `tick_total` ticks have one.
pub(super) fn tick_format(tick_total: usize, count: f64, locale: Locale) -> impl Fn(f64) -> String {
    let highest_labelled = (BASE * count / tick_total as f64).max(1.0);
    let format = NumberFormat::SI.with_typographic_minus().in_locale(locale);
    move |value| {
        let ratio = value.abs() / power_of_ten(round_half_up(value.abs().log10()));
        let multiple = if ratio * BASE < BASE - 0.5 { ratio * BASE } else { ratio };
        if multiple <= highest_labelled { format.apply(value) } else { String::new() }
    }
}
