//! Writes XML that is well formed whatever text and numbers it is given.

use crate::render::outline::MAX_COORDINATE;

/// A placeholder for the prefix of ids, until the document is complete. Escaping removes it from any other text.
pub const ID_PREFIX: char = '\0';

pub const MAX_DECIMALS: u32 = 9;

/// An XML document that is being written.
#[derive(Default)]
pub struct Xml(pub String);

impl Xml {
    pub fn raw(&mut self, markup: &str) -> &mut Xml {
        self.0.push_str(markup);
        self
    }

    /// Writes text for an element or an attribute, without the characters that XML forbids or that control a terminal.
    pub fn escaped(&mut self, text: &str) -> &mut Xml {
        for character in text.chars() {
            match character {
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '&' => self.0.push_str("&amp;"),
                '"' => self.0.push_str("&quot;"),
                '\t' | '\n' | '\r' => self.0.push(' '),
                '\u{fffe}' | '\u{ffff}' => {}
                _ if character.is_control() => {}
                _ => self.0.push(character),
            }
        }
        self
    }

    /// Writes a rounded number with no trailing zeros. NaN is written as 0.
    pub fn number(&mut self, value: f64, decimals: u32) -> &mut Xml {
        let units = rounded(value, decimals);
        let (mut rest, mut decimals) = (units.unsigned_abs(), decimals as usize);
        while decimals > 0 && rest.is_multiple_of(10) {
            (rest, decimals) = (rest / 10, decimals - 1);
        }
        let (mut digits, mut count) = ([0; 20], 0);
        while rest > 0 || count <= decimals {
            digits[count] = b'0' + (rest % 10) as u8;
            (rest, count) = (rest / 10, count + 1);
        }
        if units < 0 {
            self.0.push('-');
        }
        for place in (0..count).rev() {
            if place + 1 == decimals {
                self.0.push('.');
            }
            self.0.push(digits[place].into());
        }
        self
    }

    /// Writes numbers with a space between them.
    pub fn numbers(&mut self, values: &[f64], decimals: u32) -> &mut Xml {
        for (index, value) in values.iter().enumerate() {
            self.raw(if index == 0 { "" } else { " " }).number(*value, decimals);
        }
        self
    }

    /// Opens an attribute, which [`Xml::end_value`] closes.
    pub fn name(&mut self, name: &str) -> &mut Xml {
        self.raw(" ").raw(name).raw("=\"")
    }

    pub fn end_value(&mut self) {
        self.0.push('"');
    }

    pub fn attribute(&mut self, name: &str, value: &str) {
        self.name(name).escaped(value).end_value();
    }

    pub fn numeric(&mut self, name: &str, value: f64, decimals: u32) {
        self.name(name).number(value, decimals).end_value();
    }

    /// Writes a numeric attribute unless it has its default value.
    pub fn numeric_unless(&mut self, default: f64, name: &str, value: f64, decimals: u32) {
        if rounded(value, decimals) != rounded(default, decimals) {
            self.numeric(name, value, decimals);
        }
    }

    /// Writes an element that holds only text.
    pub fn text_element(&mut self, tag: &str, text: &str) -> &mut Xml {
        self.raw("<").raw(tag).raw(">").escaped(text).raw("</").raw(tag).raw(">")
    }
}

/// A number in units of its last decimal.
pub fn rounded(value: f64, decimals: u32) -> i64 {
    (value.clamp(-MAX_COORDINATE, MAX_COORDINATE) * 10_i64.pow(decimals) as f64 + 0.5_f64.copysign(value)) as i64
}

/// Whether this can name an element or an attribute with no namespace to declare.
pub fn is_name(name: &str) -> bool {
    let local = name.strip_prefix("xml:").unwrap_or(name);
    local.starts_with(|first: char| first.is_ascii_alphabetic())
        && local.chars().all(|it| it.is_ascii_alphanumeric() || matches!(it, '-' | '_' | '.'))
        && name != "xmlns"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_finite() {
        let mut xml = Xml::default();
        xml.numbers(&[0.0, -0.001, 0.05, -1.5, 100.0, 12.345_6, 9.999, f64::NAN, f64::NEG_INFINITY], 2);
        assert_eq!(xml.0, "0 0 0.05 -1.5 100 12.35 10 0 -1000000000");
    }
}
