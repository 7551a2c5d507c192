//! The unit that labels give their numbers, so that an axis can write its ticks in the same one.

const CURRENCY_SIGNS: [&str; 5] = ["$", "€", "£", "¥", "₹"];
const SI_MULTIPLES: [(f64, &str); 4] = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];

/// What a format adds to the digits of a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NumberUnit {
    pub prefix: &'static str,
    pub suffix: &'static str,
    /// Whether the number is multiplied by 100.
    pub is_share: bool,
    /// Whether large numbers have SI prefixes.
    pub is_si: bool,
}

impl NumberUnit {
    pub const NONE: NumberUnit = NumberUnit { prefix: "", suffix: "", is_share: false, is_si: false };

    /// This unit, with a currency or a percent sign that the text on either side of the number gives it.
    #[must_use]
    pub fn between(self, before: &str, after: &str) -> NumberUnit {
        let prefix = CURRENCY_SIGNS.into_iter().find(|sign| before.trim_start().strip_suffix(sign) == Some(""));
        let suffix = CURRENCY_SIGNS.into_iter().chain(["%"]).find(|sign| after.trim_start().starts_with(sign));
        NumberUnit { prefix: prefix.unwrap_or(self.prefix), suffix: suffix.unwrap_or(self.suffix), ..self }
    }

    /// What ticks up to `largest` are divided by, and the SI prefix that says so.
    pub fn multiple(self, largest: f64) -> (f64, &'static str) {
        let si = SI_MULTIPLES.into_iter().find(|(size, _)| self.is_si && (*size..size * 1e3).contains(&largest));
        si.unwrap_or((if self.is_share { 0.01 } else { 1.0 }, ""))
    }

    /// A tick's label with this unit's signs round its digits.
    pub fn apply(self, label: &str) -> String {
        let digits = label.trim_start_matches('\u{2212}');
        [&label[..label.len() - digits.len()], self.prefix, digits, self.suffix].concat()
    }
}
