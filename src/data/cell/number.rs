//! Parses numbers as people and spreadsheets write them.

const CURRENCY_WORDS: &[&str] = &[
    "US$", "AU$", "CA$", "NZ$", "HK$", "A$", "C$", "R$", "S$", "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "CNY",
    "INR", "SEK", "NOK", "DKK", "PLN", "BRL", "Rs.", "kr.", "kr", "zł", "Kč", "円", "元",
];

/// Multiplying a byte by this repeats it in all eight bytes of a word.
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Each is exact as a float.
const POWERS_OF_TEN: [f64; 20] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

/// The character between the whole part of a number and its fraction. The other one may then group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalSeparator {
    Point,
    Comma,
}

impl DecimalSeparator {
    pub fn byte(self) -> u8 {
        match self {
            DecimalSeparator::Point => b'.',
            DecimalSeparator::Comma => b',',
        }
    }

    pub fn other(self) -> DecimalSeparator {
        match self {
            DecimalSeparator::Point => DecimalSeparator::Comma,
            DecimalSeparator::Comma => DecimalSeparator::Point,
        }
    }
}

/// A number parsed from a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParsedNumber {
    /// Finite. A percentage is already divided by 100.
    pub value: f64,
    pub is_percent: bool,
}

/// Parses the number that the bytes start with, and returns it with its length. The number must be written as a program
/// would write it: `-12.5` or `1e-7`, with no leading zeros. If `decimal` is `None`, no fraction is read.
#[inline(always)]
fn plain_prefix(bytes: &[u8], decimal: Option<DecimalSeparator>) -> Option<(f64, usize)> {
    let negative = *bytes.first()? == b'-';
    let start = usize::from(negative);
    let (mut mantissa, whole_end) = digits(bytes, start, 0);
    if whole_end == start || (bytes[start] == b'0' && whole_end > start + 1) {
        return None;
    }
    let (mut end, mut decimals) = (whole_end, 0);
    if decimal.is_some_and(|decimal| bytes.get(end) == Some(&decimal.byte())) {
        (mantissa, end) = digits(bytes, end + 1, mantissa);
        decimals = end - whole_end - 1;
    }
    let has_exponent = bytes.get(end).is_some_and(|byte| byte | 0x20 == b'e');
    if has_exponent || end - start >= POWERS_OF_TEN.len() || mantissa >> f64::MANTISSA_DIGITS != 0 {
        return long_prefix(bytes, decimal, end);
    }
    // Both numbers are exact, so their quotient is rounded correctly.
    let magnitude = mantissa as i64 as f64 / POWERS_OF_TEN[decimals];
    Some((f64::from_bits(magnitude.to_bits() | u64::from(negative) << 63), end))
}

/// Appends the digits from `at` on to `number`, which may wrap, and returns it with where they end.
#[inline(always)]
fn digits(bytes: &[u8], mut at: usize, mut number: u64) -> (u64, usize) {
    while let Some(word) = bytes.get(at..).and_then(|rest| rest.first_chunk()).map(digit_values)
        && non_digits(word) == 0
    {
        number = number.wrapping_mul(100_000_000).wrapping_add(eight_digits(word));
        at += 8;
    }
    while let Some(digit) = bytes.get(at).map(|byte| byte.wrapping_sub(b'0')).filter(|digit| *digit < 10) {
        number = number.wrapping_mul(10).wrapping_add(u64::from(digit));
        at += 1;
    }
    (number, at)
}

/// A faster [`plain_number`] for numbers with a known count of decimals, as most columns have. It reads a number as one
/// word, and so only those of up to eight characters after the sign.
#[derive(Clone, Copy)]
pub struct FixedPoint {
    /// The length of the shortest number, which has one digit before any separator.
    pub shortest: usize,
    /// A word of zeros with the separator, as they are written.
    zeros: u64,
    /// What to add to each byte so that it reaches 0x80 if it is too large, which for the separator is above 0.
    margins: u64,
    /// The bytes before the separator.
    whole: u64,
    /// Turns what [`FixedPoint::digits`] gives into the number.
    pub divisor: f64,
}

impl FixedPoint {
    /// For numbers with as many decimals as `sample` has.
    pub fn like(sample: &[u8], decimal: Option<DecimalSeparator>) -> FixedPoint {
        let (mut zeros, mut margins) = ([b'0'; 8], [0x80 - 10; 8]);
        let decimals = decimal.and_then(|decimal| sample.iter().rev().take(7).position(|byte| *byte == decimal.byte()));
        if let Some((decimals, decimal)) = decimals.zip(decimal) {
            (zeros[7 - decimals], margins[7 - decimals]) = (decimal.byte(), 0x80 - 1);
        }
        FixedPoint {
            shortest: decimals.map_or(1, |decimals| decimals + 2),
            zeros: u64::from_le_bytes(zeros),
            margins: u64::from_le_bytes(margins),
            whole: decimals.map_or(0, |decimals| (1 << (8 * (7 - decimals))) - 1),
            divisor: POWERS_OF_TEN[decimals.unwrap_or(0)],
        }
    }

    /// The number in `bytes[start..]` without its separator. `None` too if there are fewer than eight bytes in all.
    #[inline(always)]
    pub fn digits(self, bytes: &[u8], start: usize) -> Option<f64> {
        let negative = *bytes.get(start)? == b'-';
        let unsigned = &bytes[start + usize::from(negative)..];
        if unsigned.len() < self.shortest
            || unsigned.len() > 8
            || (unsigned.len() > self.shortest) & (*unsigned.first()? == b'0')
        {
            return None;
        }
        let word = (u64::from_le_bytes(*bytes.last_chunk()?) ^ self.zeros) & (u64::MAX << (64 - 8 * unsigned.len()));
        if (word.wrapping_add(self.margins) | word) & (EACH_BYTE * 0x80) != 0 {
            return None;
        }
        // The digits before the separator move up by a byte, into its place.
        let magnitude = eight_digits(word + (word & self.whole) * 0xff) as i64 as f64;
        Some(f64::from_bits(magnitude.to_bits() | u64::from(negative) << 63))
    }
}

/// A word in which each byte that was a digit holds its value.
#[inline(always)]
fn digit_values(bytes: &[u8; 8]) -> u64 {
    u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'))
}

/// The top bit of each byte of 10 or more. It is exact up to the first byte that was not ASCII.
#[inline(always)]
fn non_digits(word: u64) -> u64 {
    (word.wrapping_add(EACH_BYTE * (0x80 - 10)) | word) & (EACH_BYTE * 0x80)
}

/// The number whose digits are the word's bytes, lowest byte first. Each product joins neighbouring groups.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul((10 << 8) + 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul((10_000 << 32) + 1) >> 32
}

/// The slow path of [`plain_prefix`], for numbers with an exponent or too many digits to convert exactly.
#[inline(never)]
fn long_prefix(bytes: &[u8], decimal: Option<DecimalSeparator>, digits_end: usize) -> Option<(f64, usize)> {
    let (value, length) = fast_float2::parse_partial::<f64, _>(bytes).ok()?;
    let is_right =
        decimal == Some(DecimalSeparator::Point) || (length >= digits_end && !bytes[..length].contains(&b'.'));
    (is_right && value.is_finite()).then_some((value, length))
}

/// Reads a cell, with any sign, brackets, currency, percent sign and grouping of thousands.
pub fn parse(cell: &str, decimal: DecimalSeparator) -> Option<ParsedNumber> {
    let plain = plain_number(cell, Some(decimal)).map(|value| ParsedNumber { value, is_percent: false });
    plain.or_else(|| parse_formatted(cell, decimal))
}

/// Parses a cell that holds a number as a program would write it, and nothing else.
#[inline]
pub fn plain_number(cell: &str, decimal: Option<DecimalSeparator>) -> Option<f64> {
    plain_prefix(cell.as_bytes(), decimal).filter(|(_, length)| *length == cell.len()).map(|(number, _)| number)
}

/// The cell without the flag or footnote mark after its number: `7.9*`, `4.5 p`, `12 (r)`, `30[1]`. `None` if it has none.
pub fn without_flag(cell: &str) -> Option<&str> {
    // Eurostat's letters, which it combines in alphabetical order, and the capitals for estimated, provisional, revised.
    let is_flag = |flag: &str| {
        let are_known = flag.bytes().all(|letter| b"bdefprsu".contains(&letter));
        matches!(flag, "E" | "P" | "R") || (are_known && !flag.is_empty() && flag.bytes().is_sorted_by(|a, b| a < b))
    };
    let marked = Some(cell.trim_end_matches(['*', '†', '‡'])).filter(|rest| rest.len() < cell.len());
    let noted = || cell.strip_suffix(']')?.rsplit_once('[').filter(|(_, note)| note.len() == 1 || is_digits(note));
    let flagged = || {
        let bracketed = cell.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        bracketed.or_else(|| cell.rsplit_once(' ')).filter(|(_, flag)| is_flag(flag))
    };
    marked.or_else(|| Some(noted().or_else(flagged)?.0)).map(str::trim_end)
}

/// Whether a cell has a leading zero, as a postcode or an account number may, which parsing it as a number would lose.
pub fn has_leading_zero(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
}

pub fn is_minus(letter: char) -> bool {
    matches!(letter, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}' | '\u{ff0d}')
}

pub fn is_currency(text: &str) -> bool {
    !text.is_empty() && strip_currency(text).is_empty()
}

/// The currency that a cell names before or after its number. Each has one spelling here, so `USD` gives `$`.
pub fn currency_of(cell: &str) -> Option<&str> {
    let (before, after) = (cell.split(char::is_numeric).next()?, cell.rsplit(char::is_numeric).next()?);
    let is_separator = |letter: char| letter.is_whitespace() || is_minus(letter) || matches!(letter, '(' | ')' | '+');
    let mut words = before.split(is_separator).chain(after.split(is_separator));
    Some(match words.find(|word| is_currency(word))? {
        "USD" | "US$" => "$",
        "EUR" => "€",
        "GBP" => "£",
        "JPY" | "円" | "￥" => "¥",
        "INR" | "Rs." => "₹",
        "AUD" | "AU$" => "A$",
        "CAD" | "CA$" => "C$",
        "BRL" => "R$",
        "PLN" => "zł",
        "CNY" => "元",
        "kr." => "kr",
        other => other,
    })
}

/// The text without a currency at either end.
pub fn strip_currency(text: &str) -> &str {
    let is_sign = |letter| matches!(letter, '$' | '£' | '¥' | '฿' | '￥' | '\u{20a0}'..='\u{20cf}');
    // Every word has a letter, and most cells have none.
    let words = if text.contains(char::is_alphabetic) { CURRENCY_WORDS } else { &[] };
    let by_word = || words.iter().find_map(|word| text.strip_prefix(word).or_else(|| text.strip_suffix(word)));
    text.strip_prefix(is_sign).or_else(by_word).or_else(|| text.strip_suffix(is_sign)).unwrap_or(text).trim()
}

fn parse_formatted(cell: &str, decimal: DecimalSeparator) -> Option<ParsedNumber> {
    let (mut text, mut sign, mut is_percent) = (cell, None, false);
    // These wrap one another in any order: -$5, $-5, ($5), $ (5), 5 €-.
    for _ in 0..2 {
        text = strip_currency(text);
        if let Some(rest) = text.strip_suffix(['%', '％']).filter(|_| !is_percent) {
            (text, is_percent) = (rest.trim_end(), true);
        }
        if let Some((rest, found)) = strip_sign(text).filter(|_| sign.is_none()) {
            (text, sign) = (rest.trim(), Some(found));
        }
    }
    if !text.starts_with(|letter: char| letter.is_numeric() || letter == char::from(decimal.byte())) {
        return None;
    }
    if !is_percent
        && !text.contains(['e', 'E'])
        && let Some(magnitude) = plain_number(text, Some(decimal))
    {
        return Some(ParsedNumber { value: magnitude * sign.unwrap_or(1.0), is_percent });
    }
    let text: String = text.chars().map(to_ascii).collect();
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
        None => (&text[..], 0),
    };
    let (whole, fraction) = mantissa.split_once(char::from(decimal.byte())).unwrap_or((mantissa, ""));
    if !is_digits(fraction) {
        return None;
    }
    // Shifting the exponent keeps 7% exactly 0.07, which dividing would not always do.
    let exponent = i32::from(exponent) - if is_percent { 2 } else { 0 };
    let magnitude: f64 = format!("{}.{fraction}e{exponent}", ungroup(whole, decimal)?).parse().ok()?;
    magnitude.is_finite().then_some(ParsedNumber { value: magnitude * sign.unwrap_or(1.0), is_percent })
}

fn strip_sign(text: &str) -> Option<(&str, f64)> {
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    let negative = text.strip_prefix(is_minus).or_else(|| text.strip_suffix(is_minus)).or_else(bracketed);
    negative.map(|rest| (rest, -1.0)).or_else(|| Some((text.strip_prefix('+')?, 1.0)))
}

fn to_ascii(letter: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '０' as u32 - '0' as u32;
    match letter {
        '０'..='９' | '．' | '，' => char::from_u32(letter as u32 - FULL_WIDTH_OFFSET).unwrap_or(letter),
        '’' => '\'',
        _ if letter.is_whitespace() => ' ',
        _ if is_minus(letter) => '-',
        _ => letter,
    }
}

/// The digits of a whole number, if any grouping in it is by thousands, or by lakhs and crores.
fn ungroup(whole: &str, decimal: DecimalSeparator) -> Option<String> {
    let Some(separator) = whole.chars().find(|letter| !letter.is_ascii_digit()) else { return Some(whole.to_owned()) };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    let all_of = |length| middle.iter().all(|group| group.len() == length);
    let is_grouped = [' ', '\'', char::from(decimal.other().byte())].contains(&separator)
        && groups.iter().all(|group| is_digits(group))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && (all_of(3) || (separator == ',' && all_of(2)));
    is_grouped.then(|| groups.concat())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn value(cell: &str, decimal: DecimalSeparator) -> Option<f64> {
        parse(cell, decimal).map(|number| number.value)
    }

    #[test]
    fn spellings_with_a_decimal_point() {
        let positive = ["1234.5", "+1234.5", "1,234.5", "1 234.5", "1'234.50", "$1,234.50", "1234.5 USD", "1.2345E+03"];
        let negative = ["−1234.5", "(1,234.5)", "1234.5-", "-$1,234.5", "$-1234.5", "($1,234.50)", "$ (1,234.50)"];
        positive.iter().for_each(|cell| assert_eq!(value(cell, DecimalSeparator::Point), Some(1234.5), "{cell}"));
        negative.iter().for_each(|cell| assert_eq!(value(cell, DecimalSeparator::Point), Some(-1234.5), "{cell}"));
        for (cell, expected) in
            [("7%", 0.07), ("(1.1 %)", -0.011), (".5", 0.5), ("１２．５", 12.5), ("₹12,34,567", 1234567.0)]
        {
            assert_eq!(value(cell, DecimalSeparator::Point), Some(expected), "{cell}");
        }
    }

    #[test]
    fn spellings_with_a_decimal_comma() {
        for cell in ["1234,5", "1.234,5", "1\u{a0}234,50\u{a0}€", "1\u{202f}234,5", "R$ 1.234,50", "1,2345E3"] {
            assert_eq!(value(cell, DecimalSeparator::Comma), Some(1234.5), "{cell}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        for cell in
            ["", "-", ".", "1,23", "0,123", "1234,567", "1.2.3", "5 kg", "1-2", "--1", "65+", "inf", "1e999", "1e"]
        {
            assert_eq!(value(cell, DecimalSeparator::Point), None, "{cell}");
        }
    }

    proptest! {
        #[test]
        fn plain_numbers_are_rounded_as_the_standard_library_does(cell in "-?(0|[1-9][0-9]{0,20})(\\.[0-9]{1,20})?(e-?[0-9]{1,2})?") {
            let expected = cell.parse::<f64>().ok().map(f64::to_bits);
            prop_assert_eq!(value(&cell, DecimalSeparator::Point).map(f64::to_bits), expected);
            let followed = plain_prefix(format!("{cell},é12345678").as_bytes(), Some(DecimalSeparator::Point));
            prop_assert_eq!(followed.map(|(value, length)| (value.to_bits(), length)), expected.zip(Some(cell.len())));
            prop_assert_eq!(value(&cell.replace('.', ","), DecimalSeparator::Comma).map(f64::to_bits), expected);
        }

        #[test]
        fn fixed_point_numbers_are_read_as_any_other(cell in "-?([0-9]{0,8}|[0-9]{0,4}[.,][0-9]{0,3})é?", other in "1(\\.0{0,8})?") {
            let bytes = format!("1234567;{cell}").into_bytes();
            for decimal in [None, Some(DecimalSeparator::Point), Some(DecimalSeparator::Comma)] {
                let expected = plain_number(&cell, decimal);
                let parse = |sample: &str| {
                    let format = FixedPoint::like(sample.as_bytes(), decimal);
                    Some(format.digits(&bytes, 8)? / format.divisor)
                };
                prop_assert_eq!(parse(&cell), expected);
                prop_assert!(parse(&other).is_none_or(|number| Some(number) == expected));
            }
        }

        #[test]
        fn any_number_read_is_finite(cell in "[-+(),.'%$€ e0-9０−]{0,12}") {
            prop_assert!([DecimalSeparator::Point, DecimalSeparator::Comma].iter().filter_map(|&decimal| value(&cell, decimal)).all(f64::is_finite));
        }
    }
}
