//! Formats any value, plainly or by a number or date specifier.

use super::{DatePattern, Locale, NumberFormat, NumberStyle, NumberUnit, iso_date, number, parse_iso_date};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::Value;

/// A value as a template prints it with no specifier: as JavaScript's `String` does, but a date as `YYYY-MM-DD`.
pub fn plain(value: &Value) -> String {
    match value {
        Value::Undefined => "undefined".to_owned(),
        Value::Null => "null".to_owned(),
        Value::Bool(flag) => flag.to_string(),
        Value::Number(value) => number(*value),
        Value::Text(text) => text.to_string(),
        Value::Date(time) => iso_date(*time),
        Value::List(items) => {
            let words = items.iter().map(|item| if item.is_nil() { String::new() } else { plain(item) });
            words.collect::<Vec<_>>().join(",")
        }
        Value::Function(_) | Value::Expr(_) => "[object Function]".to_owned(),
        Value::Map(_) | Value::Opaque(_) => "[object Object]".to_owned(),
    }
}

/// As [`plain`], for a reader: a number has the locale's decimal mark and numerals.
pub fn plain_in(locale: Locale, value: &Value) -> String {
    if let Value::Number(value) = value { locale.number(*value) } else { plain(value) }
}

/// A d3-format or d3-time-format specifier.
#[derive(Clone, Debug, PartialEq)]
pub struct Specifier {
    source: String,
    format_type: FormatType,
}

#[derive(Clone, Debug, PartialEq)]
enum FormatType {
    Number(NumberFormat),
    Date(DatePattern),
}

impl Specifier {
    /// Text with a `%` and a letter after it is a date pattern. Any other is a number format.
    pub fn parse(source: &str) -> Result<Specifier> {
        let starts_directive = |rest: &str| {
            rest.trim_start_matches(['-', '_', '0']).starts_with(|character: char| character.is_ascii_alphabetic())
        };
        let format_type = if source.split('%').skip(1).any(starts_directive) {
            FormatType::Date(DatePattern::parse(source)?)
        } else {
            FormatType::Number(NumberFormat::parse(source)?)
        };
        Ok(Specifier { source: source.to_owned(), format_type })
    }

    pub fn is_date(&self) -> bool {
        matches!(self.format_type, FormatType::Date(_))
    }

    /// The same specifier, with the minus sign and the locale of a style.
    #[must_use]
    pub fn in_style(mut self, style: NumberStyle) -> Specifier {
        if let FormatType::Number(format) = &mut self.format_type
            && style.true_minus
        {
            *format = format.with_typographic_minus();
        }
        self.in_locale(style.locale)
    }

    #[must_use]
    pub fn in_locale(self, locale: Locale) -> Specifier {
        let format_type = match self.format_type {
            FormatType::Number(format) => FormatType::Number(format.in_locale(locale)),
            FormatType::Date(pattern) => FormatType::Date(pattern.in_locale(locale)),
        };
        Specifier { format_type, ..self }
    }

    pub fn unit(&self) -> NumberUnit {
        if let FormatType::Number(format) = &self.format_type { format.unit() } else { NumberUnit::NONE }
    }

    /// Whether it says how many digits to write.
    pub fn has_precision(&self) -> bool {
        self.source.contains('.')
    }

    /// Formats a value. Null and undefined give no text. A date pattern takes a number as milliseconds, and text is
    /// accepted if it parses as the number or date that the specifier needs.
    pub fn apply(&self, value: &Value) -> Result<String> {
        let text = match (&self.format_type, value) {
            (_, Value::Undefined | Value::Null) => Some(String::new()),
            (FormatType::Number(format), _) if format.is_verbatim() => Some(format.pad_text(&plain(value))),
            (FormatType::Number(format), Value::Number(number)) => Some(format.apply(*number)),
            (FormatType::Number(format), Value::Text(text)) => {
                text.trim().parse().ok().filter(|number: &f64| number.is_finite()).map(|number| format.apply(number))
            }
            (FormatType::Date(pattern), Value::Date(time) | Value::Number(time)) => Some(pattern.apply(*time)),
            (FormatType::Date(pattern), Value::Text(text)) => parse_iso_date(text).map(|time| pattern.apply(time)),
            _ => None,
        };
        text.ok_or_else(|| self.mismatch(value))
    }

    fn mismatch(&self, value: &Value) -> Diagnostic {
        const MAX_QUOTED: usize = 60;
        let found = match value {
            Value::Text(text) => format!("the text \"{}\"", text.chars().take(MAX_QUOTED).collect::<String>()),
            Value::Date(time) => format!("the date {}", iso_date(*time)),
            other => other.kind().to_owned(),
        };
        let (wanted, hint) = match (&self.format_type, value) {
            (FormatType::Number(_), Value::Date(_)) => ("a number", "a date takes a format such as \"%b %Y\""),
            (FormatType::Number(_), _) => ("a number", "leave the format out to print the value as it is"),
            (FormatType::Date(_), _) => {
                ("a date", "write dates as YYYY-MM-DD, or give the column's pattern in `types`")
            }
        };
        Diagnostic::error(format!("the format \"{}\" needs {wanted}, but got {found}", self.source)).hint(hint)
    }
}
