//! The decimal digits of a number, laid out and rounded as JavaScript does.

/// JavaScript uses scientific notation from this power of ten up.
const FIRST_LARGE_EXPONENT: i32 = 21;
/// JavaScript uses scientific notation from this power of ten down.
const FIRST_SMALL_EXPONENT: i32 = -7;
const FIRST_INEXACT_INTEGER: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// JavaScript's `String(value)`.
pub fn number(value: f64) -> String {
    if is_exact_integer(value) {
        return (value as i64).to_string();
    }
    signed(value, |magnitude| Digits::shortest(magnitude).general(FIRST_LARGE_EXPONENT))
}

fn is_exact_integer(value: f64) -> bool {
    value.abs() < FIRST_INEXACT_INTEGER && (value as i64) as f64 == value
}

/// JavaScript's `value.toFixed(decimals)`.
pub fn fixed(value: f64, decimals: usize) -> String {
    if value.abs() >= 10f64.powi(FIRST_LARGE_EXPONENT) {
        return number(value);
    }
    if decimals == 0 && is_exact_integer(value) {
        return number(value);
    }
    signed(value, |magnitude| {
        let rounded_up =
            is_tie(magnitude, decimals as i32).then(|| round_tie_up(format!("{magnitude:.*}", decimals + 1)));
        rounded_up.flatten().unwrap_or_else(|| format!("{magnitude:.decimals$}"))
    })
}

/// JavaScript's `Math.round`, whose ties go toward positive infinity.
pub fn round_half_up(value: f64) -> f64 {
    let floor = value.floor();
    if value - floor >= 0.5 { floor + 1.0 } else { floor }
}

/// The power of ten of the first digit: 2 for 345 and -2 for 0.05. `None` unless the value is finite.
pub fn decimal_exponent(value: f64) -> Option<i32> {
    if is_exact_integer(value) {
        return Some((value.abs() as u64).checked_ilog10().unwrap_or(0) as i32);
    }
    value.is_finite().then(|| Digits::shortest(value.abs()).exponent)
}

/// Writes the sign, NaN and the infinities, and calls `write` for a finite magnitude.
fn signed(value: f64, write: impl Fn(f64) -> String) -> String {
    if value.is_nan() {
        return "NaN".to_owned();
    }
    let text = if value.is_finite() { write(value.abs()) } else { "Infinity".to_owned() };
    if value < 0.0 { format!("-{text}") } else { text }
}

/// Whether the value lies exactly half way between two numbers of that many decimals, which may be negative.
fn is_tie(magnitude: f64, decimals: i32) -> bool {
    const LAST_EXACT_POWER_OF_TEN: i32 = 22;
    if decimals >= 0 {
        return (magnitude * 2f64.powi(decimals + 1)) % 2.0 == 1.0;
    }
    let unit = 10f64.powi(-decimals);
    -decimals <= LAST_EXACT_POWER_OF_TEN && magnitude % unit == unit / 2.0
}

/// Rounds digits that end in an exact 5 upward, where Rust would round them down to an even digit.
fn round_tie_up(mut digits: String) -> Option<String> {
    digits.pop();
    let last = digits.pop().filter(|&last| last != '.').or_else(|| digits.pop())? as u8;
    (last - b'0').is_multiple_of(2).then(|| {
        digits.push(char::from(last + 1));
        digits
    })
}

/// The significant digits of a finite magnitude, and the power of ten of the first.
pub(super) struct Digits {
    digits: String,
    pub exponent: i32,
}

impl Digits {
    /// The fewest digits that distinguish the value from every other float.
    pub fn shortest(magnitude: f64) -> Digits {
        Digits::from_scientific(&format!("{magnitude:e}"))
    }

    /// Exactly `count` digits, and at least one.
    pub fn rounded(magnitude: f64, count: usize) -> Digits {
        let decimals = count.saturating_sub(1);
        let nearest = Digits::from_scientific(&format!("{magnitude:.decimals$e}"));
        if !is_tie(magnitude, decimals as i32 - nearest.exponent) {
            return nearest;
        }
        let exact = Digits::from_scientific(&format!("{magnitude:.*e}", decimals + 1));
        round_tie_up(exact.digits).map_or(nearest, |digits| Digits { digits, exponent: exact.exponent })
    }

    fn from_scientific(text: &str) -> Digits {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        Digits { digits: mantissa.replace('.', ""), exponent: exponent.parse().unwrap_or(0) }
    }

    /// Such as `1.25e+3`.
    pub fn scientific(&self) -> String {
        let (first, rest) = self.digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}e{:+}", self.exponent)
    }

    /// Such as `1250` or `0.00125`.
    pub fn positional(&self) -> String {
        let Ok(last_whole) = usize::try_from(self.exponent) else {
            return format!("0.{}{}", "0".repeat((-self.exponent - 1) as usize), self.digits);
        };
        match self.digits.split_at_checked(last_whole + 1) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
            _ => format!("{:0<1$}", self.digits, last_whole + 1),
        }
    }

    /// Positional, unless the value is tiny or its exponent reaches `first_large`.
    pub fn general(&self, first_large: i32) -> String {
        let is_moderate = FIRST_SMALL_EXPONENT < self.exponent && self.exponent < first_large;
        if is_moderate { self.positional() } else { self.scientific() }
    }
}

/// A number rounded to 15 significant digits, which removes the noise of binary arithmetic: 0.1 + 0.2 gives 0.3.
/// Whole numbers, and those too small to scale exactly, stay as they are.
pub fn without_noise(value: f64) -> f64 {
    const LARGEST_EXACT_POWER: i32 = 22;
    match 14 - value.abs().log10().floor().clamp(-100.0, 100.0) as i32 {
        decimals @ 1..=LARGEST_EXACT_POWER if value.fract() != 0.0 => {
            let scale = 10f64.powi(decimals);
            (value * scale).round() / scale
        }
        _ => value,
    }
}
