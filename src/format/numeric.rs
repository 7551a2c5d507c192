//! d3-format's specifiers: `[[fill]align][sign][symbol][0][width][,][.precision][~][type]`.

use super::decimal::{Digits, fixed, number, round_half_up};
use super::locale::Locale;
use super::number_unit::NumberUnit;
use crate::diagnostic::{Diagnostic, Result};

const SI_PREFIXES: [&str; 17] = ["y", "z", "a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E", "Z", "Y"];
const MAX_SI_STEP: i32 = 8;
const MAX_WIDTH: usize = 1000;
const MAX_DECIMALS: usize = 20;
const MAX_SIGNIFICANT_DIGITS: usize = 21;
const DEFAULT_PRECISION: usize = 6;
/// The significant digits of a specifier with no type.
const UNTYPED_PRECISION: usize = 12;
const TYPOGRAPHIC_MINUS: &str = "\u{2212}";

#[derive(Clone, Copy, Debug, PartialEq)]
enum NumberNotation {
    Fixed,
    Scientific,
    General,
    Significant,
    SiPrefix,
    Integer,
    Binary,
    Octal,
    Hex,
    UpperHex,
    Verbatim,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Align {
    Left,
    Right,
    Center,
    AfterSign,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sign {
    NegativeOnly,
    Always,
    Space,
    Parentheses,
}

/// A parsed d3-format specifier, which formats numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NumberFormat {
    fill: char,
    align: Align,
    sign: Sign,
    minus: &'static str,
    symbol: &'static str,
    width: usize,
    grouped: bool,
    precision: usize,
    trimmed: bool,
    percent: bool,
    notation: NumberNotation,
    locale: Locale,
}

impl NumberFormat {
    const PLAIN: NumberFormat = NumberFormat {
        fill: ' ',
        align: Align::Right,
        sign: Sign::NegativeOnly,
        minus: "-",
        symbol: "",
        width: 0,
        grouped: false,
        precision: DEFAULT_PRECISION,
        trimmed: false,
        percent: false,
        notation: NumberNotation::Fixed,
        locale: Locale::DEFAULT,
    };

    /// `~s`, such as `1.5k`.
    pub const SI: NumberFormat =
        NumberFormat { notation: NumberNotation::SiPrefix, trimmed: true, ..NumberFormat::PLAIN };

    /// `,.2f` for two decimals, such as `1,500.00`.
    pub fn grouped(decimals: usize) -> NumberFormat {
        NumberFormat { grouped: true, precision: decimals.min(MAX_DECIMALS), ..NumberFormat::PLAIN }
    }

    /// The same format, with or without marks between groups of digits.
    #[must_use]
    pub fn with_grouping(self, grouped: bool) -> NumberFormat {
        NumberFormat { grouped, ..self }
    }

    /// The same format with U+2212 in place of the hyphen.
    #[must_use]
    pub fn with_typographic_minus(self) -> NumberFormat {
        NumberFormat { minus: TYPOGRAPHIC_MINUS, ..self }
    }

    #[must_use]
    pub fn in_locale(self, locale: Locale) -> NumberFormat {
        NumberFormat { locale, ..self }
    }

    pub fn parse(specifier: &str) -> Result<NumberFormat> {
        let format = NumberFormat::scan(specifier).ok_or_else(|| {
            Diagnostic::error(format!("\"{specifier}\" is not a number or date format"))
                .hint("formats are d3's, such as \",.0f\", \"$,.2f\", \".0%\", \"~s\" and \"%b %Y\"")
        })?;
        if format.width > MAX_WIDTH {
            return Err(Diagnostic::error(format!("the format \"{specifier}\" is wider than {MAX_WIDTH} characters")));
        }
        Ok(format)
    }

    fn scan(specifier: &str) -> Option<NumberFormat> {
        let mut format = NumberFormat::PLAIN;
        let mut rest = SpecifierScanner(format.scan_alignment(specifier));
        format.sign = match rest.one_of("+-( ") {
            Some('+') => Sign::Always,
            Some('(') => Sign::Parentheses,
            Some(' ') => Sign::Space,
            _ => Sign::NegativeOnly,
        };
        let symbol = rest.one_of("$#");
        if rest.one_of("0").is_some() {
            (format.fill, format.align) = ('0', Align::AfterSign);
        }
        format.width = rest.count().unwrap_or(0);
        format.grouped = rest.one_of(",").is_some();
        let precision = if rest.one_of(".").is_some() { Some(rest.count()?) } else { None };
        format.trimmed = rest.one_of("~").is_some();
        format.set_type(rest.0, precision)?;
        format.symbol = match (symbol, format.notation) {
            (Some('$'), _) => "$",
            (Some(_), NumberNotation::Binary) => "0b",
            (Some(_), NumberNotation::Octal) => "0o",
            (Some(_), NumberNotation::Hex | NumberNotation::UpperHex) => "0x",
            _ => "",
        };
        Some(format)
    }

    /// Reads `[[fill]align]` and returns what follows.
    fn scan_alignment<'a>(&mut self, specifier: &'a str) -> &'a str {
        let align_of = |character| match character {
            '<' => Some(Align::Left),
            '>' => Some(Align::Right),
            '^' => Some(Align::Center),
            '=' => Some(Align::AfterSign),
            _ => None,
        };
        let mut characters = specifier.chars();
        let Some(first) = characters.next() else { return specifier };
        if let Some(align) = characters.next().and_then(align_of) {
            (self.fill, self.align) = (first, align);
            characters.as_str()
        } else if let Some(align) = align_of(first) {
            self.align = align;
            &specifier[1..]
        } else {
            specifier
        }
    }

    fn set_type(&mut self, letter: &str, precision: Option<usize>) -> Option<()> {
        self.notation = match letter {
            "f" | "%" => NumberNotation::Fixed,
            "e" => NumberNotation::Scientific,
            "" | "g" | "n" => NumberNotation::General,
            "r" | "p" => NumberNotation::Significant,
            "s" => NumberNotation::SiPrefix,
            "d" => NumberNotation::Integer,
            "b" => NumberNotation::Binary,
            "o" => NumberNotation::Octal,
            "x" => NumberNotation::Hex,
            "X" => NumberNotation::UpperHex,
            "c" => NumberNotation::Verbatim,
            _ => return None,
        };
        self.percent = matches!(letter, "%" | "p");
        self.grouped |= letter == "n";
        self.trimmed |= letter.is_empty();
        let precision = precision.unwrap_or(if letter.is_empty() { UNTYPED_PRECISION } else { DEFAULT_PRECISION });
        self.precision = match self.notation {
            NumberNotation::General | NumberNotation::Significant | NumberNotation::SiPrefix => {
                precision.clamp(1, MAX_SIGNIFICANT_DIGITS)
            }
            _ => precision.min(MAX_DECIMALS),
        };
        Some(())
    }

    pub fn apply(&self, value: f64) -> String {
        if self.is_verbatim() {
            return self.pad_text(&number(value));
        }
        let (mut digits, si_prefix) = self.digits(value.abs() * if self.percent { 100.0 } else { 1.0 });
        if self.trimmed {
            trim_zeros(&mut digits);
        }
        let rounds_to_zero = digits.parse() == Ok(0.0);
        let negative = value.is_sign_negative() && !value.is_nan() && (!rounds_to_zero || self.sign == Sign::Always);
        let (sign, closing) = match (self.sign, negative) {
            (Sign::Parentheses, true) => ("(", ")"),
            (_, true) => (self.minus, ""),
            (Sign::Always, false) => ("+", ""),
            (Sign::Space, false) => (" ", ""),
            (_, false) => ("", ""),
        };
        let is_hex = matches!(self.notation, NumberNotation::Hex | NumberNotation::UpperHex);
        let whole_length = digits.find(|digit: char| !digit.is_digit(if is_hex { 16 } else { 10 }));
        let (whole, fraction) = digits.split_at(whole_length.unwrap_or(digits.len()));
        let (point, fraction) =
            fraction.strip_prefix('.').map_or(("", fraction), |digits| (self.locale.numbers().decimal, digits));
        let percent = if self.percent && self.symbol.is_empty() { self.locale.percent_sign() } else { "" };
        let [before, after] = self.symbols();
        let suffix = [point, fraction, si_prefix, percent, after, closing].concat();
        self.locale.with_numerals(self.lay_out(&[sign, before].concat(), whole, &suffix))
    }

    /// Its currency, percent sign and SI prefixes.
    pub fn unit(&self) -> NumberUnit {
        let [prefix, after] = if self.symbol == "$" { self.symbols() } else { [""; 2] };
        let suffix = if self.percent { self.locale.percent_sign() } else { after };
        NumberUnit { prefix, suffix, is_share: self.percent, is_si: self.notation == NumberNotation::SiPrefix }
    }

    /// What the specifier's symbol puts before the number, and after it.
    fn symbols(&self) -> [&'static str; 2] {
        if self.symbol == "$" { self.locale.numbers().currency } else { [self.symbol, ""] }
    }

    /// Whether this is the type `c`, which pads any text.
    pub(super) fn is_verbatim(&self) -> bool {
        self.notation == NumberNotation::Verbatim
    }

    pub(super) fn pad_text(&self, text: &str) -> String {
        let [before, after] = self.symbols();
        self.lay_out(before, "", &[text, after].concat())
    }

    /// The magnitude in this notation, and its SI prefix.
    fn digits(&self, magnitude: f64) -> (String, &'static str) {
        if !magnitude.is_finite() {
            return (number(magnitude), "");
        }
        let significant = || Digits::rounded(magnitude, self.precision);
        let whole = round_half_up(magnitude);
        let digits = match self.notation {
            NumberNotation::Fixed => fixed(magnitude, self.precision),
            NumberNotation::Scientific => Digits::rounded(magnitude, self.precision + 1).scientific(),
            NumberNotation::General => significant().general(self.precision as i32),
            NumberNotation::Significant => significant().positional(),
            NumberNotation::SiPrefix => return with_si_prefix(magnitude, self.precision),
            NumberNotation::Integer => Digits::shortest(whole).positional(),
            NumberNotation::Binary => in_radix(whole, 2),
            NumberNotation::Octal => in_radix(whole, 8),
            NumberNotation::Hex => in_radix(whole, 16),
            NumberNotation::UpperHex => in_radix(whole, 16).to_uppercase(),
            NumberNotation::Verbatim => number(magnitude),
        };
        (digits, "")
    }

    /// Groups the whole part and pads to the width.
    fn lay_out(&self, prefix: &str, whole: &str, suffix: &str) -> String {
        let available = self.width.saturating_sub(prefix.chars().count() + suffix.chars().count());
        if self.grouped && (self.fill, self.align) == ('0', Align::AfterSign) && whole.len() < available {
            // The zeros are grouped too. As in d3, they may fill the prefix's share of the width.
            let max_length = self.width - suffix.chars().count();
            let length = available.min(max_length - (max_length - 1) / 4).max(whole.len());
            return [prefix, &self.locale.grouped(&format!("{whole:0>length$}")), suffix].concat();
        }
        let whole = if self.grouped { self.locale.grouped(whole) } else { whole.to_owned() };
        let padding = available.saturating_sub(whole.chars().count());
        let [before, inside, after] = match self.align {
            Align::Left => [0, 0, padding],
            Align::Right => [padding, 0, 0],
            Align::Center => [padding / 2, 0, padding.div_ceil(2)],
            Align::AfterSign => [0, padding, 0],
        }
        .map(|count| std::iter::repeat_n(self.fill, count).collect::<String>());
        [&before, prefix, &inside, &whole, suffix, &after].concat()
    }
}

/// The part of a specifier that is still to be read.
struct SpecifierScanner<'a>(&'a str);

impl SpecifierScanner<'_> {
    fn one_of(&mut self, characters: &str) -> Option<char> {
        let character = self.0.chars().next().filter(|&character| characters.contains(character))?;
        self.0 = &self.0[character.len_utf8()..];
        Some(character)
    }

    fn count(&mut self) -> Option<usize> {
        let (digits, rest) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
        self.0 = rest;
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }
}

fn with_si_prefix(magnitude: f64, precision: usize) -> (String, &'static str) {
    let mut digits = Digits::rounded(magnitude, precision);
    let step = digits.exponent.div_euclid(3).clamp(-MAX_SI_STEP, MAX_SI_STEP);
    let exponent = digits.exponent - 3 * step;
    if exponent < 0 {
        // Below the smallest prefix, leading zeros count toward the precision.
        digits = match usize::try_from(precision as i32 + exponent) {
            Ok(count) if count > 0 => Digits::rounded(magnitude, count),
            _ => Digits::shortest(magnitude),
        };
    }
    digits.exponent = exponent;
    (digits.positional(), SI_PREFIXES[(step + MAX_SI_STEP) as usize])
}

/// Exact for any whole number, because the radix is a power of two.
fn in_radix(whole: f64, radix: u32) -> String {
    let base = f64::from(radix);
    let quotients = std::iter::successors(Some(whole), |rest| (*rest >= base).then(|| (rest / base).floor()));
    let digits: Vec<char> = quotients.filter_map(|rest| char::from_digit((rest % base) as u32, radix)).collect();
    digits.iter().rev().collect()
}

/// Drops the zeros that end a fraction, and the point if nothing else is left.
fn trim_zeros(digits: &mut String) {
    if digits.contains('.') {
        let end = digits.find('e').unwrap_or(digits.len());
        let kept = digits[..end].trim_end_matches('0').trim_end_matches('.').len();
        digits.replace_range(kept..end, "");
    }
}
